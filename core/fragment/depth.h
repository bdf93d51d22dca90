/* A fragment's depth, as a word of the buffer. For this directory's kernels. */
#ifndef TS_FRAGMENT_DEPTH_H
#define TS_FRAGMENT_DEPTH_H

#include "core/fragment/samples.h"

enum ts_depth_kind { TS_IN_STEPS, TS_AS_FLOATS, TS_IN_32_BITS };

/* How depths become words of the buffer. */
struct ts_depth_coding {
    float least, greatest;
    uint32_t mask;
    enum ts_depth_kind kind;
    bool from_shader;
};

TS_INLINE struct ts_depth_coding ts_depth_coding_of(const struct ts_fragment_snapshot *state)
{
    const struct ts_format *format = state->depth_format;
    return (struct ts_depth_coding){state->least_depth, state->greatest_depth,
                                    ts_depth_mask(format),
                                    format->bits[TS_RED] < 32     ? TS_IN_STEPS
                                    : format->encoding == TS_REAL ? TS_AS_FLOATS
                                                                  : TS_IN_32_BITS,
                                    state->replaces_depth};
}

TS_INLINE u32v ts_encode_depths(struct ts_depth_coding coding, f32v depths)
{
    depths = ts_vclampf(depths, coding.least, coding.greatest);
    return coding.kind == TS_IN_STEPS    ? (u32v)ts_round(depths)
           : coding.kind == TS_AS_FLOATS ? (u32v)depths
                                         : ts_to_unorm(depths, 32);
}

/* Any depth function, for words below 2^31. It passes one range of the differences from what is
 * stored, and adding a bias that wraps around puts just that range above a limit. */
struct ts_depth_test {
    uint32_t bias;
    int32_t limit;
};

TS_INLINE struct ts_depth_test ts_depth_test_of(const struct ts_fragment_snapshot *state)
{
    static const struct ts_depth_test tests[] = {
        [GL_NEVER % 8] = {0, INT32_MAX},
        [GL_LESS % 8] = {1U << 31, 0},
        [GL_EQUAL % 8] = {INT32_MAX, INT32_MAX - 1},
        [GL_LEQUAL % 8] = {INT32_MAX, -1},
        [GL_GREATER % 8] = {0, 0},
        [GL_NOTEQUAL % 8] = {1U << 31, INT32_MIN},
        [GL_GEQUAL % 8] = {0, -1},
        [GL_ALWAYS % 8] = {0, INT32_MIN},
    };
    return tests[state->depth_function % 8];
}

/* An image's depths are words of the buffer already, and must not lose a bit. */
TS_INLINE u32v ts_supplied_depths(const struct ts_batch *batch, struct ts_depth_coding coding,
                                  const struct ts_block *block)
{
    u32v words = ts_load_supplied(&batch->supplied_depths, block) & coding.mask;
    u32v least = ts_encode_depths(coding, ts_splatf(coding.least));
    u32v greatest = ts_encode_depths(coding, ts_splatf(coding.greatest));
    return ts_select(words < least, least, ts_select(words > greatest, greatest, words));
}

TS_INLINE u32v ts_depths_of(const struct ts_batch *batch, struct ts_depth_coding coding,
                            const struct ts_block *block)
{
    if (TS_UNLIKELY(coding.from_shader))
        return ts_encode_depths(coding,
                                batch->depth[block - batch->blocks] * batch->state->depth_scale);
    if (TS_UNLIKELY(batch->supplied_depths.words))
        return ts_supplied_depths(batch, coding, block);
    return ts_encode_depths(
        coding, ts_evaluate(&ts_primitive_of(batch, block)->position, TS_PLANE_DEPTH, block));
}

TS_INLINE void ts_depths_of_samples(const struct ts_batch *batch, struct ts_depth_coding coding,
                                    const struct ts_block *block, u32v depths[TS_SAMPLES])
{
    if (TS_UNLIKELY(coding.from_shader || batch->supplied_depths.words ||
                    !batch->state->multisample)) {
        depths[0] = depths[1] = depths[2] = depths[3] = ts_depths_of(batch, coding, block);
        return;
    }
    const struct ts_planes *planes = &ts_primitive_of(batch, block)->position;
    f32v centre = ts_evaluate(planes, TS_PLANE_DEPTH, block);
    f32v per_x = ts_splatf(planes->per_x[TS_PLANE_DEPTH]),
         per_y = ts_splatf(planes->per_y[TS_PLANE_DEPTH]);
    /* The last two samples mirror the first two. */
#pragma GCC unroll 2
    for (int s = 0; s < TS_SAMPLES / 2; s++) {
        f32v offset = per_x * ((float)ts_sample_x(s) / 8) + per_y * ((float)ts_sample_y(s) / 8);
        depths[s] = ts_encode_depths(coding, centre + offset);
        depths[TS_SAMPLES - 1 - s] = ts_encode_depths(coding, centre - offset);
    }
}

#endif
