/* Which kinds of primitive can be drawn. On the context's thread. */
#ifndef TS_API_VERTEX_MODE_H
#define TS_API_VERTEX_MODE_H
#include "core/api/api.h"

/* Adjacency came with geometry shaders. */
static inline bool ts_is_primitive_mode(const struct ts_context *ctx, GLenum mode)
{
    return mode <= GL_POLYGON || (mode < TS_MODES && ctx->version >= 32);
}

bool ts_check_mode_with_shaders(struct ts_context *ctx, GLenum mode);

/* Whether the geometry shader and transform feedback take a valid mode. If not, the error is set.
 */
static inline bool ts_check_mode_fits(struct ts_context *ctx, GLenum mode)
{
    return !ctx->shading.is_active || ts_check_mode_with_shaders(ctx, mode);
}

#endif
