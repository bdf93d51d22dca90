/* One vertex after transformation and lighting, with all that it can carry. This is the form for
 * the scalar paths: clipping, feedback and the raster position. Any thread may use them. */
#ifndef TS_GEOMETRY_VERTEX_H
#define TS_GEOMETRY_VERTEX_H

#include "core/geometry/snapshot.h"
#include "core/raster/mesh.h"

/* What is interpolated over a primitive. Colours are clamped, and come in pairs: front and back.
 * In index mode, the first component of a colour is the index. */
enum ts_varying {
    TS_VARYING_COLOR,
    TS_VARYING_SECONDARY = TS_VARYING_COLOR + 2,
    TS_VARYING_FOG = TS_VARYING_SECONDARY + 2, /* The depth from the eye, or the fog coordinate. */
    TS_VARYING_DISTANCE, /* That depth, then the true distance; or a shader's point size. */
    TS_VARYING_TEXCOORD, /* Plus the unit. */
    TS_VARYINGS = TS_VARYING_TEXCOORD + TS_MAX_TEXTURE_UNITS,
};

/* A set of varyings has a bit for each. */
enum {
    TS_FRONT_COLORS = 1 << TS_VARYING_COLOR | 1 << TS_VARYING_SECONDARY,
    TS_BACK_COLORS = TS_FRONT_COLORS << 1,
};

struct ts_vertex {
    double clip[4];
    double plane_distance[TS_MAX_CLIP_PLANES];
    double weights[3]; /* For the clipper: how much of each of the primitive's vertices it is. */
    ts_vec4 varyings[TS_VARYINGS];
};

/* x, y and z in the window, and w in clip coordinates. Followed by ts_pack_vertex, it gives the
 * same bits as the vector path, so that clipped and unclipped neighbours meet. */
ts_vec4 ts_window_position(const struct ts_view *view, const struct ts_vertex *vertex);

/* Fills one vertex's slots of a mesh. The generic words are 0. */
void ts_pack_vertex(const struct ts_pipeline *pipeline, ts_vec4 window,
                    const ts_vec4 varyings[TS_VARYINGS], union ts_slot *slots);

#endif
