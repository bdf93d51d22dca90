/* The fast path for primitives of few pixels, whose blocks would be mostly empty. For this
 * directory's kernels.
 *
 * A *speck* is a fragment that needs only a depth test and the colours of its vertices. Those of
 * several primitives are shaded together, one in each lane, and then go into the target one by one,
 * in order. Each number is worked out just as the stages do, and so has the same bits. */
#ifndef TS_RASTER_SPECKS_H
#define TS_RASTER_SPECKS_H

#include "core/base/simd/compact.h"
#include "core/base/simd/transpose.h"
#include "core/fragment/depth.h"
#include "core/fragment/interpolate.h"
#include "core/raster/queue.h"
#include "core/raster/shape.h"

/* A primitive in each lane */

TS_INLINE i32v ts_pick(i32v values, i32v lanes)
{
    return (i32v)ts_permute((u32v)values, lanes);
}

TS_INLINE f32v ts_pickf(f32v values, i32v lanes)
{
    return (f32v)ts_permute((u32v)values, lanes);
}

TS_INLINE i32v ts_pair(i32v low, i32v high)
{
    return (i32v)(((u32v)low & 0xFFFF) | (u32v)high << 16);
}

/* Lanes beyond the count repeat the first. */
struct ts_command_lanes {
    const struct ts_command *at[TS_LANES];
    int count;
};

TS_INLINE void ts_take_commands(struct ts_command_lanes *commands, const struct ts_command *first,
                                const struct ts_command *end)
{
    commands->count = end - first < TS_LANES ? (int)(end - first) : TS_LANES;
#pragma GCC unroll 16
    for (int i = 0; i < TS_LANES; i++)
        commands->at[i] = i < commands->count ? first + i : first;
    for (int i = 0; end - first >= TS_PREFETCH_DISTANCE + TS_LANES && i < TS_LANES; i++)
        ts_prefetch_vertices(first + TS_PREFETCH_DISTANCE + i);
}

struct ts_corner_lanes {
    i32v x, y;
    f32v depth, inverse_w;
};

TS_INLINE struct ts_corner_lanes ts_load_corners(const struct ts_command_lanes *commands, int n,
                                                 float depth_scale)
{
    const void *positions[TS_LANES];
#pragma GCC unroll 16
    for (int i = 0; i < TS_LANES; i++)
        positions[i] = ts_position_of(commands->at[i], n);
    struct ts_vec4v v = ts_load_scattered(positions);
    return (struct ts_corner_lanes){(i32v)v.x, (i32v)v.y, v.z * depth_scale, v.w};
}

/* As the position of struct ts_primitive: x is the depth, y is 1 / w, and z and w the weights. */
struct ts_plane_lanes {
    struct ts_vec4v at_origin, per_x, per_y;
};

/* Appends `length` entries to a list. Each has this lane in its high half, and counts up from 0. */
TS_INLINE int ts_list_for_lane(int32_t *listed, int count, int lane, int length)
{
    int i = 0;
    do
        ts_store(&listed[count + i], (u32v)(ts_lane_numbers() + (lane << 16 | i)));
    while ((i += TS_LANES) < length);
    return count + length;
}

/* Specks */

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
