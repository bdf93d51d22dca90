/* The faces of cube maps (section 3.8.6), a face for each lane. For kernels. */
#ifndef TS_SAMPLER_CUBE_H
#define TS_SAMPLER_CUBE_H

#include "core/format/texels.h"
#include "core/sampler/texture.h"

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

/* Takes texels that lie one past an edge of their face to the face that has them. Counted in half
 * texels from the cube's centre, every number here is exact. */
TS_INLINE void ts_cross_edges(int size, i32v *face, i32v *i, i32v *j)
{
    f32v side = ts_splatf((float)size), direction[3];
    f32v parts[3] = {ts_to_float(2 * *i + 1) - side, ts_to_float(2 * *j + 1) - side, side};
    ts_turn_from_faces(*face, parts, direction);
    *face = ts_choose_faces(direction);
    ts_turn_to_faces(*face, direction, parts);
    *i = ts_vclamp((ts_truncate(parts[0]) + size) >> 1, ts_splat(0), ts_splat(size - 1));
    *j = ts_vclamp((ts_truncate(parts[1]) + size) >> 1, ts_splat(0), ts_splat(size - 1));
}

TS_INLINE void ts_fetch_from_faces(const struct ts_sampled_texture *texture, int level, i32v faces,
                                   i32v i, i32v j, struct ts_texels *texels)
{
    const struct ts_texture_level *any = &texture->levels[0][level];
    int size = texture->format->size, last = any->width - 1;
    if (texture->seamless && ts_bits(i | j | (last - i) | (last - j)))
        ts_cross_edges(any->width, &faces, &i, &j);

    struct ts_lanes face, offset;
    const void *addresses[TS_LANES];
    ts_spill(&face, faces);
    ts_spill(&offset, (j * any->row_stride + i) * size);
    for (int lane = 0; lane < TS_LANES; lane++)
        addresses[lane] =
            (const char *)texture->levels[face.at[lane]][level].texels + offset.at[lane];
    ts_gather_texels(addresses, size, texels);
}

#endif
