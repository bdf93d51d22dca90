/* Spans of single values, which are indices or depths, with their transfer. For any thread. */
#ifndef TS_PIXEL_VALUES_H
#define TS_PIXEL_VALUES_H

#include "core/pixel/convert.h"
#include "core/pixel/elements.h"

enum { TS_SPAN = 128 }; /* The most pixels that the general paths handle at once. */

/* The integer part of each index after the shift and the offset, modulo 2^32. */
void ts_load_indices(const struct ts_conversion *conversion, struct ts_span span,
                     uint32_t *indices);

/* The integer part, modulo 2^32; 0 for what is not finite. */
uint32_t ts_index_from_double(double value);

static inline const float *ts_map_values(const struct ts_pixel_map *map)
{
    static const float initial = 0;
    return map->values ? map->values : &initial;
}

#endif
