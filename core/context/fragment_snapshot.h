/* The context's state, in the form that the rasterizer and the fragment stages read, for a
 * framebuffer of the given format. On the context's thread. */
#ifndef TS_CONTEXT_FRAGMENT_SNAPSHOT_H
#define TS_CONTEXT_FRAGMENT_SNAPSHOT_H

#include "core/context/context.h"

void ts_derive_raster_state(const struct ts_context *ctx,
                            const struct ts_framebuffer_format *format,
                            struct ts_raster_state *raster);
/* Leaves the texture units alone. */
void ts_derive_fragment_state(const struct ts_context *ctx,
                              const struct ts_framebuffer_format *format,
                              struct ts_fragment_state *fragment);

/* The pixels that pass the scissor test. */
struct ts_box ts_scissor_box(const struct ts_context *ctx,
                             const struct ts_framebuffer_format *format);
/* The colour or index mask, as bits of a pixel. Unless it is 0, it takes in the bits that mean
 * nothing, since whole words are the quickest to write. */
uint32_t ts_write_mask(const struct ts_context *ctx, const struct ts_framebuffer_format *format);
/* Takes red, green, blue and alpha, each from 0 to 1. */
uint32_t ts_color_word(const float color[4]);

#endif
