/* texelFetch (OpenGL 3.3, section 2.11.7). */
#include "core/format/samples.h"
#include "core/sampler/sample.h"

TS_INLINE i32v is_below(i32v value, int limit)
{
    return (u32v)value < (uint32_t)limit;
}

/* A pixel that is not split has the value of all its samples. */
static void take_samples(const struct ts_sampled_texture *texture, const i32v at[3], i32v sample,
                         struct ts_texels *texels)
{
    const struct ts_samples *samples = &texture->samples;
    int words = ts_texel_words(texture->format);
    i32v layer = at[2] * (texture->levels[0]->image_stride * texture->format->size);
    i32v cell = (at[1] >> 2) * samples->across + (at[0] >> 2);
    i32v place = (at[1] & 3) * TS_CELL_SIDE + (at[0] & 3);
    struct ts_lanes offsets;
    ts_spill(&offsets, layer + cell * (int)sizeof *samples->split);
    i32v split = -(i32v)(ts_fetch_unaligned(samples->split, &offsets) >> (u32v)place & 1);
    i32v first = (layer >> 2) + cell * (words * TS_CELL_WORDS) + sample * TS_CELL_PIXELS + place;
    for (int i = 0; ts_bits(split) && i < words; i++)
        texels->word[i] =
            ts_select(split, ts_fetch_words(samples->cells, (first + i * TS_CELL_WORDS) & split),
                      texels->word[i]);
}

/* Sets the lanes of `wanted` whose texels exist, and returns those. */
TS_INLINE i32v fetch_from_level(const struct ts_sampled_texture *texture, int number,
                                const i32v at[3], i32v sample, i32v wanted,
                                struct ts_texels *texels)
{
    const struct ts_texture_level *level = &texture->levels[0][number];
    i32v found = wanted & is_below(at[0], level->width) & is_below(at[1], level->height) &
                 is_below(at[2], level->depth);
    const i32v safe[3] = {at[0] & found, at[1] & found, at[2] & found};
    struct ts_texels fetched;
    ts_fetch_texels(level->texels,
                    safe[0] + safe[1] * level->row_stride + safe[2] * level->image_stride,
                    texture->format->size, &fetched);
    if (texture->samples.split)
        take_samples(texture, safe, sample & (TS_SAMPLES - 1), &fetched);
    for (int i = 0; i < ts_texel_words(texture->format); i++)
        texels->word[i] = ts_select(found, fetched.word[i], texels->word[i]);
    return found;
}

void TS_KERNEL(ts_fetch)(const struct ts_sampled_texture *texture, const i32v at[3], i32v level,
                         struct ts_rgba *colors)
{
    i32v numbers = texture->samples.split ? ts_splat(0) : level, found = {0};
    struct ts_texels texels = {0};
    for (unsigned left = ts_bits(is_below(numbers, texture->last_fetched_level + 1)); left;) {
        int number = numbers[__builtin_ctz(left)];
        found |= fetch_from_level(texture, number, at, level, numbers == number, &texels);
        left &= ~ts_bits(numbers == number);
    }
    struct ts_rgba decoded;
    TS_KERNEL(ts_decode)(texture->format, true, &texels, &decoded);
    for (int c = 0; c < TS_CHANNELS; c++)
        colors->channel[c] =
            (f32v)((i32v)ts_pick_channel(texture->format, &decoded, texture->swizzle[c]) & found);
}
