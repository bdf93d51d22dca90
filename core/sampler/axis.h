/* From a coordinate to a position along one axis of a level. For kernels. */
#ifndef TS_SAMPLER_AXIS_H
#define TS_SAMPLER_AXIS_H

#include "core/sampler/filter.h"

enum { TS_HALF_TEXEL = TS_TEXEL / 2 };

/* In fixed point. */
struct ts_axis {
    f32v size, last_centre;
    i32v last; /* The last position that needs no texel beyond the edge. */
    GLenum wrap;
};

TS_INLINE struct ts_axis ts_axis_of(int texels, GLenum wrap, bool linear)
{
    int last = texels * TS_TEXEL - (linear ? TS_TEXEL : 1);
    return (struct ts_axis){ts_splatf((float)(texels * TS_TEXEL)),
                            ts_splatf((float)(last + (linear ? TS_HALF_TEXEL : 0))), ts_splat(last),
                            wrap};
}

/* Sets the sign of `outside` where that is not the whole answer. */
TS_INLINE i32v ts_find_position(const struct ts_axis *axis, f32v s, bool linear, i32v *outside)
{
    if (axis->wrap == GL_CLAMP_TO_EDGE) {
        int half = linear ? TS_HALF_TEXEL : 0;
        return ts_round(
                   ts_vminf(ts_vmaxf(s * axis->size, ts_splatf((float)half)), axis->last_centre)) -
               half;
    }
    i32v position = ts_texel_position(ts_wrap_coordinate(axis->wrap, s), axis->size, linear);
    if (axis->wrap == GL_REPEAT && !linear)
        return position & (position <= axis->last);
    if (!ts_stops_at_edge(axis->wrap, linear))
        *outside |= position | (axis->last - position);
    /* Dead lanes may be anywhere, and are read too. */
    return ts_vclamp(position, ts_splat(0), axis->last);
}

/* Its index, for axes that repeat or clamp to the edge. */
TS_INLINE i32v ts_nearest_texel(const struct ts_axis axes[2], i16v stride, f32v s, f32v t)
{
    i32v unused = {0}, x = ts_find_position(&axes[0], s, false, &unused) >> TS_TEXEL_BITS;
    i32v y = ts_find_position(&axes[1], t, false, &unused) >> TS_TEXEL_BITS;
    return x + ts_multiply_pairs((i16v)y, stride);
}

#endif
