/* One vertex after transformation and lighting, with all that it can carry. This is the form for
 * the scalar paths: clipping, feedback and the raster position. Any thread may use them. */
#ifndef TS_GEOMETRY_VERTEX_H
#define TS_GEOMETRY_VERTEX_H

#include "core/geometry/state.h"
#include "core/raster/mesh.h"

/* What is interpolated over a primitive. Colours are clamped, front then back. In index mode, the
 * first component of a colour is the index. */
enum ts_varying {
    TS_VARYING_COLOR,
    TS_VARYING_SECONDARY = TS_VARYING_COLOR + 2,
    TS_VARYING_DISTANCE = TS_VARYING_SECONDARY + 2, /* For fog; then from the eye, for points. */
    TS_VARYING_TEXCOORD,
    TS_VARYINGS = TS_VARYING_TEXCOORD + TS_MAX_TEXTURE_UNITS,
};

struct ts_vertex {
    double clip[4];
    double plane_distance[TS_MAX_CLIP_PLANES];
    ts_vec4 varyings[TS_VARYINGS];
};

/* x, y and z in the window, and w in clip coordinates. */
ts_vec4 ts_window_position(const struct ts_view *view, const struct ts_vertex *vertex);

/* Fills one vertex's slots of a mesh. */
void ts_pack_vertex(const struct ts_pipeline *pipeline, ts_vec4 window,
                    const ts_vec4 varyings[TS_VARYINGS], union ts_slot *slots);

#endif
