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
/* The colour or index mask, as bits of a pixel. Unless it is 0, it takes in the bits that mean
 * nothing, since whole words are the quickest to write. */
uint32_t ts_write_mask(const struct ts_context *ctx, const struct ts_framebuffer_shape *shape);

/* Sets `enabled_units` and those units, and has the scene retain their texels: so it is called
 * again for each scene, and after each TS_DIRTY_TEXTURE. False if there is no memory. */
bool ts_snapshot_textures(struct ts_context *ctx, bool point_sprite,
                          struct ts_fragment_snapshot *fragment);

#endif
