/* How runs of elements form points, lines and triangles, and where a run may be cut. */
#ifndef TS_GEOMETRY_TOPOLOGY_H
#define TS_GEOMETRY_TOPOLOGY_H

#include <GL/gl.h>
#include <GL/glext.h>
#include <stdbool.h>
#include <stdint.h>

enum { TS_MODES = GL_TRIANGLE_STRIP_ADJACENCY + 1, TS_MAX_CORNERS = 6 };

enum ts_primitive_flag {
    /* Of a triangle (a, b, c), the edges that are on its polygon's boundary, in drawing order. */
    TS_EDGE_CA = 1,
    TS_EDGE_AB = 2,
    TS_EDGE_BC = 4,
    TS_ALL_EDGES = 7,
    TS_HAS_EDGE_FLAGS = 8,
    TS_STARTS = 16, /* The first of a polygon or of a strip of lines. */
    /* Culling adds these. */
    TS_ALIVE = 32,
    TS_NEEDS_CLIPPING = 64,
    TS_BACK_FACING = 128,
    TS_FACE_UNKNOWN = 256,
};

/* Primitives repeat in pairs. The last corner of a triangle is the one that gives a flat colour. */
struct ts_topology {
    uint8_t corner_count;
    uint8_t multiple; /* Of the count of elements. */
    uint8_t overlap;  /* The elements that both sides of a cut need. */
    uint8_t step;     /* Elements from one pair to the next. */
    int8_t corners[2][TS_MAX_CORNERS];
    uint8_t flags[2];
    uint8_t first_flags, last_flags; /* More of them, for the ends of the run. */
    uint8_t pivot;                   /* A bit for the corner that is always element 0. */
    bool closed;                     /* Element 0 comes again at the end. */
};

extern const struct ts_topology ts_topologies[TS_MODES];
/* These have rows only for the modes that differ: under the first vertex convention, and as a
 * geometry shader sees them. */
extern const struct ts_topology ts_first_vertex_topologies[TS_MODES];
extern const struct ts_topology ts_adjacency_topologies[TS_MODES];

/* `variants` is one of the tables above. */
static inline const struct ts_topology *ts_topology_of(GLenum mode,
                                                       const struct ts_topology *variants)
{
    return variants[mode].corner_count ? &variants[mode] : &ts_topologies[mode];
}

/* What lies between a glBegin and its glEnd, cut by ts_usable_count to something above 0. */
struct ts_run {
    uint32_t mode, first, count; /* In elements. */
};

/* A place between two primitives. */
struct ts_cursor {
    const struct ts_run *run;
    uint32_t done; /* Elements of the run; 0 at its start. */
};

/* Leaves out the elements at the end that complete no primitive. */
static inline uint32_t ts_usable_count(GLenum mode, uint32_t count)
{
    const struct ts_topology *topology = &ts_topologies[mode];
    count = topology->multiple == 3   ? count / 3 * 3
            : topology->multiple == 6 ? count / 6 * 6
                                      : count & -(uint32_t)topology->multiple;
    return count > topology->overlap ? count : 0;
}

/* The points, lines or triangles in a piece of so many elements. */
static inline uint32_t ts_primitives_in(const struct ts_topology *topology, uint32_t elements)
{
    return 2 * (elements - topology->overlap) / topology->step;
}

static inline bool ts_cursor_is_at(struct ts_cursor cursor, struct ts_cursor end)
{
    return cursor.run == end.run && cursor.done == end.done;
}

/* Moves the cursor towards `end`, within one run. Returns how many elements the primitives that
 * it passed need: at most `room`, and 0 if too few fit. */
static inline uint32_t ts_take_piece(struct ts_cursor *cursor, struct ts_cursor end, uint32_t room)
{
    const struct ts_run *run = cursor->run;
    const struct ts_topology *topology = &ts_topologies[run->mode];
    uint32_t overlap = topology->overlap;
    uint32_t stop = run == end.run ? end.done + overlap : run->count + topology->closed;
    uint32_t count = stop - cursor->done;
    if (count <= room) {
        *cursor = run == end.run ? end : (struct ts_cursor){run + 1, 0};
        return count;
    }
    if (room < overlap + topology->step)
        return 0;
    count = room - (room - overlap) % topology->step;
    cursor->done += count - overlap;
    return count;
}

#endif
