/* The clipper of section 2.12, for the few primitives that cross a plane. It is watertight: two
 * primitives that share an edge get the same vertices on it. Any thread may use it. */
#ifndef TS_GEOMETRY_CLIP_H
#define TS_GEOMETRY_CLIP_H

#include "core/geometry/primitives.h"

/* Each plane adds one vertex to a convex polygon, and makes two. */
enum { TS_CLIP_PLANES = 6 + TS_MAX_CLIP_PLANES, TS_MAX_CLIPPED = 3 + TS_CLIP_PLANES };

/* What is left of a point, a line or a triangle. A polygon starts at its first edge to draw. */
struct ts_clipped {
    int count;      /* 0 if nothing is. */
    unsigned edges; /* Bit i: the edge from vertex i to the next is on the boundary. */
    struct ts_vertex *vertices[TS_MAX_CLIPPED];
    int varying_count; /* New vertices have only the first so many. */
    /* The primitive's vertices, in the order of the weights; and the one that gives what is flat.
     */
    uint32_t rows[3], provoking_row;
    int stored;
    struct ts_vertex store[3 + 2 * TS_CLIP_PLANES];
};

/* Shades the primitive's vertices, and clips it. Under flat shading, all get the same colours. */
void ts_clip(const struct ts_primitives *primitives, int primitive, struct ts_clipped *clipped);

/* For a fragment shader: writes a vertex's varyings anew from the outputs of the shader before it,
 * each as it is to be interpolated. */
void ts_pack_clipped_outputs(const struct ts_primitives *primitives,
                             const struct ts_clipped *clipped, const struct ts_vertex *vertex,
                             union ts_slot *slots);

#endif
