/* Derives the geometry snapshot from the context's, on the context's thread. */
#ifndef TS_CONTEXT_GEOMETRY_SNAPSHOT_H
#define TS_CONTEXT_GEOMETRY_SNAPSHOT_H

#include "core/context/context.h"

enum {
    TS_DIRTY_GEOMETRY = TS_DIRTY_SETUP | TS_DIRTY_TRANSFORM | TS_DIRTY_LIGHTING | TS_DIRTY_TEXGEN
};

/* Brings ctx->vertex.derived up to date, and forgets the scene's copies of what changed. */
void ts_derive_geometry(struct ts_context *ctx);

/* The same with the shaders, and gives the state, which points into the context. False, with the
 * error set, if nothing can be drawn. Outside GL_RENDER, it may render the scene. */
bool ts_snapshot_geometry(struct ts_context *ctx, struct ts_geometry_snapshot *state);

/* Whether back faces have colours of their own. */
static inline bool ts_is_two_sided(const struct ts_context *ctx)
{
    if (ctx->shading.running[TS_VERTEX_SHADER].executable)
        return ctx->vertex.transform.shader_two_side;
    return ctx->vertex.lighting.enabled && ctx->vertex.lighting.two_sided;
}

#endif
