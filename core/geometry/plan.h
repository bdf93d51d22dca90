/* The work on vertices, made ready for one draw: where each attribute is, and the matrices that
 * follow from the state. A plan belongs to the thread that processes the draw. */
#ifndef TS_GEOMETRY_PLAN_H
#define TS_GEOMETRY_PLAN_H

#include "core/base/simd/kernel.h"
#include "core/geometry/draw.h"

struct ts_vertex_plan {
    const struct ts_draw *draw;
    const struct ts_view *view;
    struct ts_source sources[TS_ATTRIBUTES]; /* Only those that are needed. */
    uint32_t last_vertex;                    /* Is known to exist, and no greater one is read. */
    uint32_t instance; /* The one at hand; with a shader, the first of several. */
    /* For the fixed pipeline. */
    ts_vec4 instance_position;          /* If the position has a divisor. */
    struct ts_matrix to_clip;           /* Every position goes through this one product. */
    struct ts_matrix normal_matrix;     /* Only if normals are needed. */
    ts_vec4 planes[TS_MAX_CLIP_PLANES]; /* In object coordinates. */
};

void ts_plan_vertices(struct ts_vertex_plan *plan, const struct ts_draw *draw);
void ts_plan_instance(struct ts_vertex_plan *plan, uint32_t instance);

/* Transforms and shades up to three vertices. Varyings that are not wanted are 0. */
typedef void ts_process_vertices_fn(const struct ts_vertex_plan *plan, const uint32_t *numbers,
                                    int count, unsigned varyings, struct ts_vertex *vertices);
TS_DECLARE_KERNEL(ts_process_vertices_fn, ts_process_vertices);

#endif
