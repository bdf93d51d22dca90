#include "core/api/vertex/mode.h"

static int corners_of(GLenum mode)
{
    return ts_topologies[mode].corner_count;
}

/* Section 2.12.1 of OpenGL 3.3 */
static bool feeds(GLenum mode, GLenum input)
{
    return (mode < GL_QUADS || mode > GL_POLYGON) &&
           ts_topology_of(mode, ts_adjacency_topologies)->corner_count ==
               ts_topology_of(input, ts_adjacency_topologies)->corner_count;
}

bool ts_check_mode_with_shaders(struct ts_context *ctx, GLenum mode)
{
    const struct ts_executable *emitter = ctx->shading.running[TS_GEOMETRY_SHADER].executable;
    if (emitter && !feeds(mode, emitter->linked->geometry.input)) {
        ts_error(ctx, GL_INVALID_OPERATION, "mode is not what the geometry shader takes");
        return false;
    }
    if (!ts_is_capturing(&ctx->capture))
        return true;
    GLenum made = emitter ? emitter->linked->geometry.output : mode;
    /* ES 3.0 wants the very same mode, but programs rely on what ES 3.2 allows. */
    bool fits = corners_of(made) == corners_of(ctx->capture.bound->mode);
    if (!fits)
        ts_error(ctx, GL_INVALID_OPERATION, "transform feedback is active for other primitives");
    return fits;
}
