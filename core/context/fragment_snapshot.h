/* The context's state, in the form that the rasterizer and the fragment stages read, for a
 * framebuffer of the given shape. On the context's thread. */
#ifndef TS_CONTEXT_FRAGMENT_SNAPSHOT_H
#define TS_CONTEXT_FRAGMENT_SNAPSHOT_H

#include "core/context/context.h"

void ts_snapshot_raster(const struct ts_context *ctx, const struct ts_framebuffer_shape *shape,
                        struct ts_raster_snapshot *raster);
/* Leaves the texture units alone. */
void ts_snapshot_fragment(const struct ts_context *ctx, const struct ts_framebuffer_shape *shape,
                          struct ts_fragment_snapshot *fragment);

/* The pixels that pass the scissor test. */
struct ts_box ts_scissor_box(const struct ts_context *ctx,
                             const struct ts_framebuffer_shape *shape);
/* That of one of the shape's colour buffers, as in struct ts_output. */
uint32_t ts_write_mask(const struct ts_context *ctx, const struct ts_framebuffer_shape *shape,
                       int color);
void ts_copy_color(float to[TS_CHANNELS], const float from[TS_CHANNELS], bool clamps);

/* What the fixed state does to a fragment shader's inputs. */
void ts_snapshot_shader_inputs(const struct ts_context *ctx, struct ts_fragment_snapshot *fragment);

/* Follows the other two, and says whether colours are wide. */
void ts_choose_precision(const struct ts_context *ctx, const struct ts_framebuffer_shape *shape,
                         struct ts_fragment_snapshot *fragment);

/* Sets `enabled_units` and those units, and has the scene retain their texels: so it is called
 * again for each scene, and after each TS_DIRTY_TEXTURE. False if there is no memory. */
bool ts_snapshot_textures(struct ts_context *ctx, bool point_sprite,
                          struct ts_fragment_snapshot *fragment);
/* The texture of one target, as a shader reads it: in the scene, or NULL if it is not complete.
 * False if there is no memory. */
bool ts_snapshot_image_unit(struct ts_context *ctx, int unit, enum ts_texture_target target,
                            const struct ts_sampled_texture **sampled);

#endif
