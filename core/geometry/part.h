/* Cuts a draw into parts, which threads can process in any order. */
#ifndef TS_GEOMETRY_PART_H
#define TS_GEOMETRY_PART_H
#include "core/geometry/topology.h"

#include <stddef.h>

/* The primitives between two cursors, for each of some instances. */
struct ts_part {
    struct ts_cursor begin, end;
    uint32_t first_instance, instance_count;
    uint32_t first_primitive; /* The gl_PrimitiveID at `begin`, if a shader reads that. */
};

static inline struct ts_part ts_whole_part(const struct ts_run *runs, size_t run_count,
                                           uint32_t instance_count)
{
    return (struct ts_part){{runs, 0}, {runs + run_count, 0}, 0, instance_count, 0};
}

struct ts_splitter {
    struct ts_part whole;
    uint32_t room; /* The elements of a part, over all its instances. At least TS_LEAST_PART. */
    bool numbers_primitives;
    struct ts_part part; /* The latest. Starts zeroed. */
    uint32_t elements;   /* Of that. */
};

enum { TS_LEAST_PART = 16 }; /* Any topology makes progress with so many elements. */

/* False if there is no more. */
bool ts_next_part(struct ts_splitter *splitter);

/* The points, lines and triangles of a part, over all its instances. */
uint64_t ts_count_primitives(const struct ts_part *part);

#endif
