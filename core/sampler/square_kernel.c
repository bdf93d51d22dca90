#include "core/sampler/square.h"

#include "core/base/simd/bilinear.h"

TS_INLINE void fetch_pair(const void *texels, i32v index, int size, struct ts_texels pair[2])
{
    struct ts_lanes lanes;
    u32v words[2];
    if (size == 16) {
        ts_fetch_texels(texels, index, 16, &pair[0]);
        ts_fetch_texels((const char *)texels + 16, index, 16, &pair[1]);
    } else if (size == 8) {
        ts_fetch_texels(texels, index, 8, &pair[0]);
        pair[1] = (struct ts_texels){{pair[0].word[2], pair[0].word[3]}};
    } else if (size == 4) {
        ts_spill(&lanes, index);
        ts_fetch_pairs(texels, &lanes, words);
        pair[0].word[0] = words[0];
        pair[1].word[0] = words[1];
    } else {
        ts_fetch_texels(texels, index, 2, &pair[0]);
        pair[1].word[0] = pair[0].word[0] >> 16;
    }
}

TS_INLINE void filter(const struct ts_format *layout, const struct ts_square *square,
                      struct ts_rgba *colors)
{
    struct ts_rgba rows[2], right;
#pragma GCC unroll 2
    for (int n = 0; n < 2; n++) {
        struct ts_texels pair[2] = {0};
        fetch_pair(square->texels, square->pairs[n], layout->size, pair);
        ts_decode_known(layout, true, &pair[0], &rows[n]);
        ts_decode_known(layout, true, &pair[1], &right);
        ts_mix_rgba(&rows[n], &right, square->across);
    }
    ts_mix_rgba(&rows[0], &rows[1], square->up);
#pragma GCC unroll 4
    for (int c = 0; c < TS_CHANNELS; c++)
        colors->channel[c] = layout->bits[c] ? rows[0].channel[c] : ts_splatf(0);
}

/* A layout also serves the formats that lack its alpha. */
#define FILTER(name, ...)                                                       \
    static const struct ts_format name##_layout = {0, 0, __VA_ARGS__, 0, NULL}; \
    static void name(const struct ts_square *square, struct ts_rgba *colors)    \
    {                                                                           \
        filter(&name##_layout, square, colors);                                 \
    }

FILTER(four_halves, TS_REAL, 8, {16, 16, 16, 16}, {0, 16, 32, 48})
FILTER(srgb_words, TS_SRGB, 4, {8, 8, 8, 8}, {16, 8, 0, 24})
FILTER(four_floats, TS_REAL, 16, {32, 32, 32, 32}, {0, 32, 64, 96})
FILTER(one_float, TS_REAL, 4, {32}, {0})
FILTER(one_short, TS_UNORM, 2, {16}, {0})
FILTER(one_half, TS_REAL, 2, {16}, {0})
FILTER(two_halves, TS_REAL, 4, {16, 16}, {0, 16})
FILTER(fixed_depth, TS_UNORM, 4, {24}, {0})

static const struct {
    const struct ts_format *layout;
    ts_square_filter *filter;
} filters[] = {
    {&four_halves_layout, four_halves}, {&srgb_words_layout, srgb_words},
    {&four_floats_layout, four_floats}, {&one_float_layout, one_float},
    {&one_short_layout, one_short},     {&one_half_layout, one_half},
    {&two_halves_layout, two_halves},   {&fixed_depth_layout, fixed_depth},
};

static bool serves(const struct ts_format *layout, const struct ts_format *format)
{
    return format->size == layout->size && format->encoding == layout->encoding &&
           memcmp(format->bits, layout->bits, TS_ALPHA) == 0 &&
           (!format->bits[TS_ALPHA] || layout->bits[TS_ALPHA]);
}

ts_square_filter *TS_KERNEL(ts_find_square_filter)(const struct ts_sampled_texture *texture)
{
    for (int i = 0; ts_settings.fast_paths && !texture->narrow && i < TS_COUNT(filters); i++)
        if (serves(filters[i].layout, texture->format))
            return filters[i].filter;
    return NULL;
}
