/* Goes through a draw, some thousands of primitives of one kind at a time: assembles them, finds
 * where their vertices are, and culls them. Rasterization, selection and both kinds of feedback
 * all start here.
 * The struct is large, and lives in the workspace of the thread that processes the draw. */
#ifndef TS_GEOMETRY_PRIMITIVES_H
#define TS_GEOMETRY_PRIMITIVES_H

#include "core/base/workspace.h"
#include "core/geometry/plan.h"
#include "core/geometry/slots.h"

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

struct ts_shading;

struct ts_primitives {
    struct ts_vertex_plan plan;
    struct ts_shading *shading;           /* NULL for the fixed pipeline. */
    const struct ts_topology *topologies; /* For ts_topology_of. */
    int room;                             /* The most elements to assemble at once. */
    int id_word;                          /* ts_primitive_id_word, if no shader writes that. */
    struct ts_cursor cursor;
    uint32_t next_id;
    uint32_t instance_count; /* How many are at hand together. */

    int corner_count; /* 1, 2 or 3; on the way to a geometry shader, also 4 or 6. */
    int vertex_count, count, survivor_count;
    bool filled;         /* Triangles to rasterize: they have boxes, and are culled one by one. */
    bool clips_to_sides; /* Otherwise to the guard band. */
    bool any_outside, any_back_facing;

    /* For each vertex. */
    _Alignas(64) uint32_t numbers[TS_ELEMENT_ROOM];
    uint32_t instances[TS_ELEMENT_ROOM]; /* Only if there are several. */
    uint32_t outcodes[TS_ELEMENT_ROOM];
    struct ts_position positions[TS_ELEMENT_ROOM];
    float sizes[TS_ELEMENT_ROOM]; /* If those of points vary: TS_VARYING_DISTANCE. */

    /* For each primitive. */
    uint32_t corners[TS_MAX_CORNERS][TS_ELEMENT_ROOM];
    uint32_t ids[TS_ELEMENT_ROOM];      /* gl_PrimitiveID, if a shader reads it. */
    uint32_t flags[TS_ELEMENT_ROOM];    /* enum ts_primitive_flag */
    uint32_t boxes[2][TS_ELEMENT_ROOM]; /* x0 | y0 << 16, and x1 | y1 << 16 */

    uint16_t survivors[TS_ELEMENT_ROOM]; /* In order; all that are alive are among them. */
    bool group_is_used[TS_ELEMENT_ROOM / TS_VERTEX_GROUP];
    union ts_slot last_vertices[TS_VERTEX_GROUP * TS_MAX_VERTEX_SLOTS]; /* For ts_fill_mesh. */
};

/* NULL if there is no memory. */
struct ts_primitives *ts_begin_primitives(const struct ts_draw *draw);
/* Also gives back all that was borrowed since. */
void ts_end_primitives(struct ts_primitives *primitives);

/* False at the end of the draw. */
bool ts_next_primitives(struct ts_primitives *primitives);
/* Its steps before culling. Unless `culls`, all the outputs of shaders are there after it. */
bool ts_produce_primitives(struct ts_primitives *primitives, bool culls);

/* The corner that gives what is flat. */
static inline int ts_provoking_corner(const struct ts_primitives *primitives)
{
    return primitives->corner_count == 2 ? !primitives->plan.view->provokes_first
                                         : primitives->corner_count - 1;
}

/* Up to three of the vertices at hand. Varyings that are not wanted are 0. */
void ts_load_vertices(const struct ts_primitives *primitives, const uint32_t *rows, int count,
                      unsigned varyings, struct ts_vertex *vertices);

/* Kernels read whole vectors of corners, which must all name vertices. */
void ts_pad_corners(struct ts_primitives *primitives);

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
