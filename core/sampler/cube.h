/* The faces of cube maps (section 3.8.6), a face for each lane. For kernels. */
#ifndef TS_SAMPLER_CUBE_H
#define TS_SAMPLER_CUBE_H

#include "core/base/simd/vector.h"

TS_INLINE i32v ts_choose_faces(const f32v direction[3])
{
    f32v x = direction[0], y = direction[1], z = direction[2];
    i32v along_x = ts_vabsf(x) >= ts_vmaxf(ts_vabsf(y), ts_vabsf(z));
    return ts_selecti(along_x, 0 - (x < 0),
                      ts_selecti(ts_vabsf(y) >= ts_vabsf(z), 2 - (y < 0), 4 - (z < 0)));
}

TS_INLINE f32v ts_negate_where(i32v mask, f32v value)
{
    return (f32v)((i32v)value ^ (mask & INT32_MIN));
}

/* Table 3.19: a vector's parts across a face, up it, and out of it. */
TS_INLINE void ts_turn_to_faces(i32v faces, const f32v vector[3], f32v parts[3])
{
    i32v on_x = faces < 2, on_z = faces >= 4, on_y = ~(on_x | on_z), negative = -(faces & 1);
    f32v x = vector[0], y = vector[1], z = vector[2];
    parts[0] = ts_selectf(on_x, ts_negate_where(~negative, z), ts_negate_where(on_z & negative, x));
    parts[1] = ts_selectf(on_y, ts_negate_where(negative, z), -y);
    parts[2] = ts_negate_where(negative, ts_selectf(on_x, x, ts_selectf(on_y, y, z)));
}

/* Its inverse. */
TS_INLINE void ts_turn_from_faces(i32v faces, const f32v parts[3], f32v vector[3])
{
    i32v on_x = faces < 2, on_z = faces >= 4, on_y = ~(on_x | on_z), negative = -(faces & 1);
    f32v out = ts_negate_where(negative, parts[2]);
    vector[0] = ts_selectf(on_x, out, ts_negate_where(on_z & negative, parts[0]));
    vector[1] = ts_selectf(on_y, out, -parts[1]);
    vector[2] = ts_selectf(on_z, out,
                           ts_selectf(on_x, ts_negate_where(~negative, parts[0]),
                                      ts_negate_where(negative, parts[1])));
}

#endif
