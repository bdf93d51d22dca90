/* texelFetch (OpenGL 3.3, section 2.11.7). */
#include "core/base/workspace.h"
#include "core/format/samples.h"
#include "core/sampler/run.h"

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

TS_INLINE i32v is_within(const struct ts_texture_level *level, const i32v at[3])
{
    return is_below(at[0], level->width) & is_below(at[1], level->height) &
           is_below(at[2], level->depth);
}

TS_INLINE i32v index_of(const struct ts_texture_level *level, const i32v at[3])
{
    return at[0] + at[1] * level->row_stride + at[2] * level->image_stride;
}

/* Sets the lanes of `wanted` whose texels exist, and returns those. */
TS_INLINE i32v fetch_from_level(const struct ts_sampled_texture *texture, int number,
                                const i32v at[3], i32v sample, i32v wanted,
                                struct ts_texels *texels)
{
    const struct ts_texture_level *level = &texture->levels[0][number];
    i32v found = wanted & is_within(level, at);
    const i32v safe[3] = {at[0] & found, at[1] & found, at[2] & found};
    struct ts_texels fetched;
    ts_fetch_texels(level->texels, index_of(level, safe), texture->format->size, &fetched);
    if (texture->samples.split)
        take_samples(texture, safe, sample & (TS_SAMPLES - 1), &fetched);
    for (int i = 0; i < ts_texel_words(texture->format); i++)
        texels->word[i] = ts_select(found, fetched.word[i], texels->word[i]);
    return found;
}

/* Returns the lanes whose texels exist. */
static i32v fetch_generally(const struct ts_sampled_texture *texture,
                            const struct ts_fetch_vector *vector, struct ts_rgba *colors)
{
    i32v numbers = texture->samples.split ? ts_splat(0) : vector->level, found = {0};
    struct ts_texels texels = {0};
    for (unsigned left = ts_bits(is_below(numbers, texture->last_fetched_level + 1)); left;) {
        int number = numbers[__builtin_ctz(left)];
        found |= fetch_from_level(texture, number, vector->at, vector->level, numbers == number,
                                  &texels);
        left &= ~ts_bits(numbers == number);
    }
    TS_KERNEL(ts_decode)(texture->format, true, &texels, colors);
    return found;
}

struct fetch_work {
    struct ts_rgba colors[TS_LOOKUP_VECTORS];
    struct ts_lanes indices[TS_LOOKUP_VECTORS];
    i32v found[TS_LOOKUP_VECTORS];
};

/* False unless all lanes read the same level. */
static bool fetch_together(const struct ts_sampled_texture *texture,
                           const struct ts_fetch_vector *vectors, int count,
                           struct fetch_work *restrict work)
{
    int number = vectors[0].level[0];
    if (!ts_settings.fast_paths || texture->samples.split || number < 0 ||
        number > texture->last_fetched_level)
        return false;
    const struct ts_texture_level level = texture->levels[0][number];
    i32v differs = {0};
    for (int i = 0; i < count; i++) {
        const i32v *at = vectors[i].at, found = work->found[i] = is_within(&level, at);
        ts_store(&work->indices[i],
                 (u32v)index_of(&level, (i32v[]){at[0] & found, at[1] & found, at[2] & found}));
        differs |= vectors[i].level != number;
    }
    if (ts_bits(differs))
        return false;
    TS_KERNEL(ts_read_texels)
    (texture->format, true, level.texels, work->indices, count, work->colors);
    return true;
}

void TS_KERNEL(ts_fetch)(const struct ts_sampled_texture *texture,
                         const struct ts_fetch_vector *vectors, int count,
                         const struct ts_sample_results *results)
{
    struct fetch_work *work = ts_borrow(sizeof *work);
    if (!fetch_together(texture, vectors, count, work))
        for (int i = 0; i < count; i++)
            work->found[i] = fetch_generally(texture, &vectors[i], &work->colors[i]);
    ts_give_results(texture, work->colors, count, results);
    for (int i = 0; i < count; i++) {
        for (int c = 0; ts_bits(~work->found[i]) && c < TS_CHANNELS; c++) {
            if (!results->channels[c])
                continue;
            f32v *result = &results->channels[c][i * results->stride];
            *result = (f32v)((i32v)*result & work->found[i]);
        }
    }
    ts_give_back(work);
}
