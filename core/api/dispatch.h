/* What the generated entry points are made of. On the context's thread. */
#ifndef TS_API_DISPATCH_H
#define TS_API_DISPATCH_H

#include "core/api/api.h"
#include "core/api/subset.h"
#include "core/base/normalize.h"

/* Gives GL_INVALID_OPERATION between glBegin and glEnd. */
static inline bool ts_outside_primitive(struct ts_context *ctx)
{
    if (TS_LIKELY(!(ctx->mode & TS_MODE_IN_PRIMITIVE)))
        return true;
    ts_error(ctx, GL_INVALID_OPERATION, "called between glBegin and glEnd");
    return false;
}

/* What a recorded call does as it is executed must not be recorded again. Returns the bit to put
 * back in the mode afterwards. */
static inline unsigned ts_suspend_compiling(struct ts_context *ctx)
{
    unsigned compiling = ctx->mode & TS_MODE_COMPILING;
    ctx->mode ^= compiling;
    return compiling;
}

static inline bool ts_is_proxy(GLenum target)
{
    switch (target) {
    case GL_PROXY_TEXTURE_1D:
    case GL_PROXY_TEXTURE_2D:
    case GL_PROXY_TEXTURE_3D:
    case GL_PROXY_TEXTURE_CUBE_MAP:
    case GL_PROXY_TEXTURE_RECTANGLE:
    case GL_PROXY_COLOR_TABLE:
    case GL_PROXY_POST_CONVOLUTION_COLOR_TABLE:
    case GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE:
    case GL_PROXY_HISTOGRAM:
        return true;
    default:
        return false;
    }
}

/* For a setter's scalar form, given a pname that takes several values. */
static inline void ts_reject_vector(struct ts_context *ctx, GLenum pname)
{
    if (ts_is_compiling(ctx))
        ts_list_append_error(ctx, GL_INVALID_ENUM, "pname takes more than one value");
    if (ts_executes(ctx))
        ts_error(ctx, GL_INVALID_ENUM, "pname %s takes more than one value",
                 ts_enum_name(ctx, pname));
}

#endif
