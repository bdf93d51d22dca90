/* A primitive's attributes at the fragments of a block. */
#ifndef TS_FRAGMENT_INTERPOLATE_H
#define TS_FRAGMENT_INTERPOLATE_H

#include "core/fragment/batch.h"
#include "core/fragment/color.h"

/* The shares of the second and third vertex, correct in perspective, from 0 to `scale`. */
struct ts_weights {
    f32v second, third;
};

TS_INLINE struct ts_weights ts_weights_at(const struct ts_primitive *primitive,
                                          const struct ts_block *block, float scale)
{
    const struct ts_planes *planes = &primitive->position;
    f32v w = scale / ts_evaluate(planes, TS_PLANE_INVERSE_W, block);
    return (struct ts_weights){
        ts_vclampf(ts_evaluate(planes, TS_PLANE_WEIGHT1, block) * w, 0, scale),
        ts_vclampf(ts_evaluate(planes, TS_PLANE_WEIGHT2, block) * w, 0, scale)};
}

TS_INLINE f32v ts_interpolate(const float ramp[3], const struct ts_primitive *primitive,
                              const struct ts_block *block)
{
    struct ts_weights weights = ts_weights_at(primitive, block, 1);
    return ramp[0] + ramp[1] * weights.second + ramp[2] * weights.third;
}

TS_INLINE u16v ts_interpolate_pair(const struct ts_color_ramp *ramp, int pair, i16v second,
                                   i16v third)
{
    enum { GREATEST = (256 << TS_COLOR_FRACTION_BITS) - 1 };
    i16v sum = (i16v)ts_splat_color(ramp->first[pair]) +
               ts_multiply_high((i16v)ts_splat_color(ramp->step[0][pair]), second) +
               ts_multiply_high((i16v)ts_splat_color(ramp->step[1][pair]), third);
    sum = ts_vmin16(ts_vmax16(sum, (i16v){0}), (i16v){0} + GREATEST);
    return (u16v)sum >> TS_COLOR_FRACTION_BITS;
}

TS_INLINE u32v ts_interpolate_color(enum ts_color_kind kind, const struct ts_primitive *primitive,
                                    const struct ts_block *block)
{
    struct ts_weights weights = ts_weights_at(primitive, block, INT16_MAX);
    i16v second = (i16v)ts_both_halves(ts_round(weights.second));
    i16v third = (i16v)ts_both_halves(ts_round(weights.third));
    return ts_join_channels(ts_interpolate_pair(&primitive->colors, (int)kind, second, third),
                            ts_interpolate_pair(&primitive->colors, (int)kind + 1, second, third));
}

/* What ts_interpolate_color gives for a primary colour with no steps. */
TS_INLINE u32v ts_flat_color(const struct ts_color_ramp *ramp)
{
    return ts_join_channels((u16v)ts_splat_color(ramp->first[0]) >> TS_COLOR_FRACTION_BITS,
                            (u16v)ts_splat_color(ramp->first[1]) >> TS_COLOR_FRACTION_BITS);
}

TS_INLINE i32v ts_interpolate_depth(const struct ts_primitive *primitive,
                                    const struct ts_block *block)
{
    f32v depth = ts_evaluate(&primitive->position, TS_PLANE_DEPTH, block);
    return ts_round(ts_vclampf(depth, 0, TS_DEPTH_MAX));
}

#endif
