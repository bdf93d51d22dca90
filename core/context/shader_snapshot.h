/* Which shaders run, and the snapshots of all that they read. On the context's thread. */
#ifndef TS_CONTEXT_SHADER_SNAPSHOT_H
#define TS_CONTEXT_SHADER_SNAPSHOT_H

#include "core/context/context.h"

/* These bring the snapshots up to date, and are cheap while nothing that the shader reads has
 * changed. The results are in the scene. False, with the error set, if the draw must not happen.
 *
 * After ts_prepare_draw, the vertex shader's are as before unless TS_DIRTY_VERTEX_PIPELINE is set.
 * In selection and feedback, ts_snapshot_vertex_shader may render the scene. */
bool ts_snapshot_vertex_shader(struct ts_context *ctx, const struct ts_shader_snapshot **shader);
/* Only straight after ts_snapshot_vertex_shader. */
bool ts_snapshot_geometry_shader(struct ts_context *ctx, const struct ts_shader_snapshot **shader);
bool ts_snapshot_fragment_shader(struct ts_context *ctx, const struct ts_shader_snapshot **shader);
/* What culling needs of a vertex shader whose snapshot is up to date. Only large draws have a use
 * for it. NULL, with no error, if there is no such code or no memory. */
const struct ts_shader_snapshot *ts_snapshot_position(struct ts_context *ctx);

/* The code in force, or NULL. */
static inline const struct ts_shader_code *ts_current_code(const struct ts_context *ctx,
                                                           enum ts_shader_type type)
{
    const struct ts_executable *executable = ctx->shading.running[type].executable;
    return executable ? executable->code[type] : NULL;
}

/* Follows every change of the current program, or of an ARB target's enable, binding or text. */
void ts_choose_shaders(struct ts_context *ctx);

/* In these two, `readers` has a bit for each enum ts_shader_type. */

static inline void ts_uniforms_changed(struct ts_context *ctx, unsigned readers)
{
    if (readers & 1 << TS_VERTEX_SHADER) {
        ctx->shading.running[TS_VERTEX_SHADER].whole = NULL;
        ctx->dirty |= TS_DIRTY_VERTEX_PIPELINE;
    }
    if (readers & 1 << TS_GEOMETRY_SHADER) {
        ctx->shading.running[TS_GEOMETRY_SHADER].whole = NULL;
        ctx->dirty |= TS_DIRTY_VERTEX_PIPELINE;
    }
    if (readers & 1 << TS_FRAGMENT_SHADER) {
        ctx->shading.running[TS_FRAGMENT_SHADER].whole = NULL;
        ctx->dirty |= TS_DIRTY_FRAGMENT_SHADER;
    }
}

void ts_samplers_changed(struct ts_context *ctx, unsigned readers);

/* While TS_DIRTY_BUILTINS is set: looks for changes of the fixed state and the uniform buffers that
 * shaders read. */
void ts_watch_builtins(struct ts_context *ctx);

/* For the end of a scene. */
void ts_forget_shader_snapshots(struct ts_context *ctx);

#endif
