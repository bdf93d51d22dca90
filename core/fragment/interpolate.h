/* A primitive's attributes at the fragments of a block. */
#ifndef TS_FRAGMENT_INTERPOLATE_H
#define TS_FRAGMENT_INTERPOLATE_H

#include "core/format/color.h"
#include "core/fragment/batch.h"

enum { TS_WHOLE_WEIGHT = INT16_MAX };

/* Takes the planes' values. Correct in perspective; outside the primitive they may be anything. */
TS_INLINE struct ts_weights ts_weights_from(f32v inverse_w, f32v second, f32v third)
{
    f32v w = TS_WHOLE_WEIGHT / inverse_w;
    return (struct ts_weights){second * w, third * w};
}

TS_INLINE f32v ts_interpolate(const float ramp[3], const struct ts_weights *weights)
{
    return ramp[0] + (ramp[1] * ts_vclampf(weights->second, 0, TS_WHOLE_WEIGHT) +
                      ramp[2] * ts_vclampf(weights->third, 0, TS_WHOLE_WEIGHT)) *
                         (1.0F / TS_WHOLE_WEIGHT);
}

/* One colour of a ts_color_ramp, in each lane. */
struct ts_ramp_lanes {
    u32v first[2], step[2][2];
};

TS_INLINE struct ts_ramp_lanes ts_splat_ramp(const struct ts_color_ramp *ramp,
                                             enum ts_color_kind kind)
{
    struct ts_ramp_lanes lanes;
#pragma GCC unroll 2
    for (int pair = 0; pair < 2; pair++) {
        lanes.first[pair] = ts_splat_color(ramp->first[kind + pair]);
        lanes.step[0][pair] = ts_splat_color(ramp->step[0][kind + pair]);
        lanes.step[1][pair] = ts_splat_color(ramp->step[1][kind + pair]);
    }
    return lanes;
}

TS_INLINE i16v ts_interpolate_pair(const struct ts_ramp_lanes *ramp, int pair,
                                   const i16v weights[2])
{
    return ((i16v)ramp->first[pair] + ts_multiply_high((i16v)ramp->step[0][pair], weights[0]) +
            ts_multiply_high((i16v)ramp->step[1][pair], weights[1])) >>
           TS_COLOR_FRACTION_BITS;
}

TS_INLINE u32v ts_interpolate_color(const struct ts_ramp_lanes *ramp,
                                    const struct ts_weights *weights)
{
    i16v fixed[2];
    ts_narrow_and_double(ts_round(weights->second), ts_round(weights->third), fixed);
    return ts_narrow_and_interleave(ts_interpolate_pair(ramp, 0, fixed),
                                    ts_interpolate_pair(ramp, 1, fixed));
}

/* What ts_interpolate_color gives for a primary colour with no steps. */
TS_INLINE u32v ts_flat_color(const struct ts_color_ramp *ramp)
{
    return ts_join_channels((u16v)ts_splat_color(ramp->first[0]) >> TS_COLOR_FRACTION_BITS,
                            (u16v)ts_splat_color(ramp->first[1]) >> TS_COLOR_FRACTION_BITS);
}

#endif
