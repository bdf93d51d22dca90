/* Evaluators' maps (section 5.1), which belong to the context. They are indexed by their number of
 * dimensions less 1, and by their target's place among the enumerants. */
#ifndef TS_API_CLASSIC_EVALUATOR_MAP_H
#define TS_API_CLASSIC_EVALUATOR_MAP_H

#include "core/api/api.h"

/* Table 5.1. Where two give the same attribute, the later prevails. */
extern const struct ts_map_kind {
    uint8_t attribute, size;
    ts_vec4 initial;
} ts_map_kinds[TS_MAP_KINDS];

static inline const ts_vec4 *ts_map_points(const struct ts_map *map, int kind)
{
    return map->points ? map->points : &ts_map_kinds[kind].initial;
}

#endif
