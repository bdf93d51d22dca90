/* What the entry points of ARB_vertex_program and ARB_fragment_program share. */
#ifndef TS_API_SHADER_ASSEMBLY_H
#define TS_API_SHADER_ASSEMBLY_H

#include "core/api/objects.h"

/* NULL, with the error set, if there is none. */
static inline struct ts_assembly_target *ts_find_assembly_target(struct ts_context *ctx,
                                                                 GLenum target)
{
    if (target == GL_VERTEX_PROGRAM_ARB)
        return &ctx->shading.vertex_assembly;
    if (target == GL_FRAGMENT_PROGRAM_ARB)
        return &ctx->shading.fragment_assembly;
    ts_bad_enum(ctx, "target", target);
    return NULL;
}

#endif
