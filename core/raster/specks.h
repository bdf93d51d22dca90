/* The fast path for primitives of few pixels, whose blocks would be mostly empty. For this
 * directory's kernels.
 *
 * A *speck* is a fragment that needs only a depth test and the colours of its vertices. Those of
 * several primitives are shaded together, one in each lane, and then go into the target one by one,
 * in order. Each number is worked out just as the stages do, and so has the same bits. */
#ifndef TS_RASTER_SPECKS_H
#define TS_RASTER_SPECKS_H

#include "core/base/simd/compact.h"
#include "core/raster/primitive_lanes.h"

/* Appends those of `kept`. An offset is from the tile's corner, with the row in its high half. */
TS_INLINE int ts_list_specks(int32_t *listed, int count, i32v offsets, i32v lanes, unsigned kept)
{
    ts_store(&listed[count], ts_permute((u32v)offsets | (u32v)lanes << 8, ts_list_lanes(kept)));
    return count + __builtin_popcount(kept);
}

struct ts_speck_source {
    const struct ts_command_lanes *commands;
    int corner_count;
    const struct ts_plane_lanes *planes;
    const int32_t *listed;
    int count;
    i32v origin_x, origin_y;
};

/* The sources have at most TS_MAX_LISTED specks in all. */
void TS_KERNEL(ts_draw_specks)(struct ts_tile *tile, const struct ts_speck_source *sources,
                               int count);

/* Each draws what it can from the start of a run, and returns the first command that it leaves. */
typedef const struct ts_command *ts_draw_specks_fn(struct ts_tile *tile,
                                                   const struct ts_command *first,
                                                   const struct ts_command *end);
ts_draw_specks_fn TS_KERNEL(ts_draw_point_specks), TS_KERNEL(ts_draw_line_specks);

#endif
