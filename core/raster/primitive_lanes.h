/* A vector of primitives, one in each lane, as they are set up together. For this directory's
 * kernels. */
#ifndef TS_RASTER_PRIMITIVE_LANES_H
#define TS_RASTER_PRIMITIVE_LANES_H

#include "core/base/simd/bytes.h"
#include "core/base/simd/transpose.h"
#include "core/raster/queue.h"
#include "core/raster/shape.h"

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

#endif
