/* Copies the vertices that one run uses, into a scene or a list, in their own types. */
#ifndef TS_API_VERTEX_COPY_H
#define TS_API_VERTEX_COPY_H

#include "core/api/vertex/submit.h"

struct ts_vertex_range {
    uint32_t low, high; /* Both included. */
};

/* The numbers of a run's vertices. With indices, it starts at element 0. */
struct ts_vertex_range ts_used_vertices(const struct ts_vertex_input *input,
                                        const struct ts_run *run);

struct ts_copy_plan {
    const struct ts_vertices *vertices; /* Of one run; with indices, it starts at element 0. */
    uint32_t first, count;              /* The vertices to copy. */
    bool expanded;                      /* The indices are sparse, so each element is copied. */
    size_t size;                        /* Of the copy, in bytes; SIZE_MAX if that overflows. */
};

struct ts_copy_plan ts_plan_copy(const struct ts_vertices *vertices);

/* `memory` has the plan's size, is aligned to 16, and has slack after it. The copy starts with
 * its own description, which is returned. */
struct ts_vertices *ts_copy_vertices(const struct ts_copy_plan *plan, void *memory);

#endif
