/* Gives the running shaders their uniform blocks. Each is a copy in the scene, so a program can
 * rewrite a buffer between draws at no other cost. Draws and programs share a copy until its buffer
 * is written or its binding changes. On the context's thread. */
#ifndef TS_CONTEXT_UNIFORM_BLOCKS_H
#define TS_CONTEXT_UNIFORM_BLOCKS_H

#include "core/context/context.h"

static inline bool ts_has_blocks(const struct ts_context *ctx)
{
    return ctx->shading.executable && ctx->shading.executable->linked->block_count;
}

static inline void ts_uniform_range_changed(struct ts_context *ctx, GLuint index)
{
    ctx->shading.copied_ranges &= ~(UINT64_C(1) << index);
}

/* Before each draw, if ts_has_blocks. Gives a bit for each enum ts_shader_type whose blocks
 * changed. */
unsigned ts_update_blocks(struct ts_context *ctx);

#endif
