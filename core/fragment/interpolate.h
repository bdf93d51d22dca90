/* A primitive's attributes at the fragments of a block. */
#ifndef TS_FRAGMENT_INTERPOLATE_H
#define TS_FRAGMENT_INTERPOLATE_H

#include "core/format/color.h"
#include "core/fragment/batch.h"

enum { TS_WHOLE_WEIGHT = INT16_MAX };

/* Correct in perspective. Outside the primitive they may be anything. */
TS_INLINE struct ts_weights ts_weights_at(const struct ts_primitive *primitive,
                                          const struct ts_block *block)
{
    const struct ts_planes *planes = &primitive->position;
    f32v w = TS_WHOLE_WEIGHT / ts_evaluate(planes, TS_PLANE_INVERSE_W, block);
    return (struct ts_weights){ts_evaluate(planes, TS_PLANE_WEIGHT1, block) * w,
                               ts_evaluate(planes, TS_PLANE_WEIGHT2, block) * w};
}

TS_INLINE f32v ts_interpolate(const float ramp[3], const struct ts_weights *weights)
{
    return ramp[0] + (ramp[1] * ts_vclampf(weights->second, 0, TS_WHOLE_WEIGHT) +
                      ramp[2] * ts_vclampf(weights->third, 0, TS_WHOLE_WEIGHT)) *
                         (1.0F / TS_WHOLE_WEIGHT);
}

TS_INLINE i16v ts_interpolate_pair(const struct ts_color_ramp *ramp, int pair,
                                   const i16v weights[2])
{
    return ((i16v)ts_splat_color(ramp->first[pair]) +
            ts_multiply_high((i16v)ts_splat_color(ramp->step[0][pair]), weights[0]) +
            ts_multiply_high((i16v)ts_splat_color(ramp->step[1][pair]), weights[1])) >>
           TS_COLOR_FRACTION_BITS;
}

TS_INLINE u32v ts_interpolate_color(const struct ts_color_ramp *ramp, enum ts_color_kind kind,
                                    const struct ts_weights *weights)
{
    i16v fixed[2];
    ts_narrow_and_double(ts_round(weights->second), ts_round(weights->third), fixed);
    return ts_narrow_and_interleave(ts_interpolate_pair(ramp, (int)kind, fixed),
                                    ts_interpolate_pair(ramp, (int)kind + 1, fixed));
}

/* What ts_interpolate_color gives for a primary colour with no steps. */
TS_INLINE u32v ts_flat_color(const struct ts_color_ramp *ramp)
{
    return ts_join_channels((u16v)ts_splat_color(ramp->first[0]) >> TS_COLOR_FRACTION_BITS,
                            (u16v)ts_splat_color(ramp->first[1]) >> TS_COLOR_FRACTION_BITS);
}

#endif
