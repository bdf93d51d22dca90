/* Linear functions of a pixel's position. For kernels. */
#ifndef TS_BASE_SIMD_PLANES_H
#define TS_BASE_SIMD_PLANES_H

#include "core/base/simd/vector.h"

/* Four linear functions of the position, in pixels from the primitive's origin. */
struct ts_planes {
    f32x4 at_origin, per_x, per_y;
};

/* One of them, along the rows that a vector's lanes are in. */
struct ts_plane_row {
    f32v at_origin, per_x, rise;
};

TS_INLINE struct ts_plane_row ts_plane_row(const struct ts_planes *planes, int which, f32v y)
{
    return (struct ts_plane_row){ts_splatf(planes->at_origin[which]),
                                 ts_splatf(planes->per_x[which]), planes->per_y[which] * y};
}

/* Every attribute comes from this one formula, and so has the same bits on every path. */
TS_INLINE f32v ts_along(struct ts_plane_row row, f32v x)
{
    return row.at_origin + (row.per_x * x + row.rise);
}

TS_INLINE f32v ts_plane_at(const struct ts_planes *planes, int which, f32v x, f32v y)
{
    return ts_along(ts_plane_row(planes, which, y), x);
}

#endif
