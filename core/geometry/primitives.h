/* Goes through a draw, some thousands of primitives of one kind at a time: assembles them, finds
 * where their vertices are, and culls them. Rasterization, selection and feedback all start here.
 * The struct is large, and lives in the workspace of the thread that processes the draw. */
#ifndef TS_GEOMETRY_PRIMITIVES_H
#define TS_GEOMETRY_PRIMITIVES_H

#include "core/base/workspace.h"
#include "core/geometry/plan.h"

enum {
    TS_MAX_ELEMENTS = 3072,
    TS_ELEMENT_ROOM = TS_MAX_ELEMENTS + 16, /* Kernels write whole vectors. */
    TS_VERTEX_GROUP = 16,                   /* So many vertices are shaded or skipped together. */
};

/* A bit for each plane that a vertex is outside. */
enum ts_outcode {
    TS_OUTSIDE_SIDES = 15,     /* Left, right, bottom and top. */
    TS_OUTSIDE_USER_SHIFT = 6, /* After near and far. */
    TS_OUTSIDE_ANY = (1 << (TS_OUTSIDE_USER_SHIFT + TS_MAX_CLIP_PLANES)) - 1,
    /* Not a plane: the position is beyond the guard band, behind the eye or not a number. */
    TS_UNPROJECTED = TS_OUTSIDE_ANY + 1,
};

struct ts_primitives {
    struct ts_vertex_plan plan;
    struct ts_cursor cursor;
    int corner_count; /* 1, 2 or 3 */
    int vertex_count, count, survivor_count;
    bool filled;         /* Triangles to rasterize: they have boxes, and are culled one by one. */
    bool clips_to_sides; /* Otherwise to the guard band. */
    bool any_outside, any_back_facing;

    /* For each vertex. */
    _Alignas(64) uint32_t numbers[TS_ELEMENT_ROOM];
    uint32_t outcodes[TS_ELEMENT_ROOM];
    struct ts_position positions[TS_ELEMENT_ROOM];
    float eye_depths[TS_ELEMENT_ROOM]; /* Only for attenuated points. */

    /* For each primitive. */
    uint32_t corners[3][TS_ELEMENT_ROOM];
    uint32_t flags[TS_ELEMENT_ROOM];    /* enum ts_primitive_flag */
    uint32_t boxes[2][TS_ELEMENT_ROOM]; /* x0 | y0 << 16, and x1 | y1 << 16 */

    uint16_t survivors[TS_ELEMENT_ROOM]; /* In order; all that are alive are among them. */
    bool group_is_used[TS_ELEMENT_ROOM / TS_VERTEX_GROUP];
};

/* The caller gives it back with ts_give_back. */
struct ts_primitives *ts_borrow_primitives(const struct ts_draw *draw);
/* False at the end of the draw. */
bool ts_next_primitives(struct ts_primitives *primitives);

/* Finds which way the triangles from `first` to before `end` face as one, and culls them by it. */
void ts_face_polygon(struct ts_primitives *primitives, int first, int end);

/* The steps of ts_next_primitives. */
typedef void ts_primitives_fn(struct ts_primitives *primitives);
TS_DECLARE_KERNEL(ts_primitives_fn, ts_assemble);
TS_DECLARE_KERNEL(ts_primitives_fn, ts_project_and_cull);

/* Shades the vertices that survivors use, into a mesh with room for all. */
typedef void ts_fill_mesh_fn(struct ts_primitives *primitives, struct ts_mesh *mesh);
TS_DECLARE_KERNEL(ts_fill_mesh_fn, ts_fill_mesh);

#endif
