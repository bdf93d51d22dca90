/* A lane holds half a pixel: blue and green in the even lanes, red and alpha in the odd ones. */
#include "core/base/bytes.h"
#include "core/pixel/accum.h"

TS_INLINE f32v low_channel(u32v pair)
{
    return ts_to_float((i32v)(pair << 16) >> 16);
}

TS_INLINE f32v high_channel(u32v pair)
{
    return ts_to_float((i32v)pair >> 16);
}

TS_INLINE u32v to_integer(f32v value, float low, float high)
{
    return (u32v)ts_round(ts_vclampf(value, low, high));
}

TS_INLINE f32v alternate(float even, float odd)
{
    return ts_selectf((ts_lane_numbers() & 1) == 0, ts_splatf(even), ts_splatf(odd));
}

TS_INLINE u32v halves_of(uint32_t color)
{
    return (u32v)ts_splat((int32_t)color) >> 16 * ((u32v)ts_lane_numbers() & 1) & 0xFFFF;
}

struct terms {
    float keep, gain;
    f32v add_low, add_high;
    u32v bits; /* Those that are opaque, or those that may be written. */
};

typedef void pairs_fn(const struct terms *terms, uint32_t *accum, uint8_t *colors, int count);

TS_INLINE void for_pairs(const struct ts_accumulation *job, struct ts_box band, pairs_fn *work,
                         const struct terms *terms)
{
    ptrdiff_t pairs = 2 * (ptrdiff_t)(band.x1 - band.x0), tail = pairs % TS_LANES;
    for (int y = band.y0; y < band.y1; y++) {
        uint32_t *accum = ts_image_at(&job->accum, 2 * band.x0, y);
        uint8_t *colors = (uint8_t *)(job->color.pixels ? ts_image_at(&job->color, band.x0, y)
                                                        : accum); /* Then it is not read. */
        for (ptrdiff_t i = 0; i < pairs - tail; i += TS_LANES)
            work(terms, accum + i, colors + 2 * i, TS_LANES);
        if (tail)
            work(terms, accum + pairs - tail, colors + 2 * (pairs - tail), (int)tail);
    }
}

TS_INLINE void combine(const struct terms *terms, uint32_t *accum, const uint8_t *colors, int count,
                       bool keeps)
{
    f32v low = terms->add_low, high = terms->add_high;
    if (colors) {
        u32v pair = ts_load_some(colors, 2, count) | terms->bits;
        low = ts_to_float((i32v)pair & 0xFF) * terms->gain;
        high = ts_to_float((i32v)pair >> 8) * terms->gain;
    }
    if (keeps) {
        u32v old = ts_load_some(accum, 4, count);
        low += colors ? low_channel(old) : low_channel(old) * terms->keep;
        high += colors ? high_channel(old) : high_channel(old) * terms->keep;
    }
    u32v pair = (to_integer(low, -TS_ACCUM_ONE, TS_ACCUM_ONE) & 0xFFFF) |
                to_integer(high, -TS_ACCUM_ONE, TS_ACCUM_ONE) << 16;
    ts_store_some(accum, pair, 4, count);
}

TS_INLINE void load_pairs(const struct terms *terms, uint32_t *accum, uint8_t *colors, int count)
{
    combine(terms, accum, colors, count, false);
}

TS_INLINE void add_pairs(const struct terms *terms, uint32_t *accum, uint8_t *colors, int count)
{
    combine(terms, accum, colors, count, true);
}

TS_INLINE void scale_pairs(const struct terms *terms, uint32_t *accum, uint8_t *colors, int count)
{
    (void)colors;
    combine(terms, accum, NULL, count, true);
}

TS_INLINE void return_pairs(const struct terms *terms, uint32_t *accum, uint8_t *colors, int count)
{
    u32v old = ts_load_some(accum, 4, count);
    u32v pair = to_integer(low_channel(old) * terms->gain, 0, 255) |
                to_integer(high_channel(old) * terms->gain, 0, 255) << 8;
    ts_store_some(colors, ts_select((i32v)terms->bits, pair, ts_load_some(colors, 2, count)), 2,
                  count);
}

void TS_KERNEL(ts_accumulate)(const void *data, struct ts_box band)
{
    const struct ts_accumulation *job = data;
    struct terms terms = {job->keep, job->gain * (TS_ACCUM_ONE / 255.0F),
                          alternate(job->add[TS_BLUE], job->add[TS_RED]) * TS_ACCUM_ONE,
                          alternate(job->add[TS_GREEN], job->add[TS_ALPHA]) * TS_ACCUM_ONE,
                          halves_of(job->opaque_bits)};
    if (!job->color.pixels)
        for_pairs(job, band, scale_pairs, &terms);
    else if (job->keep == 0)
        for_pairs(job, band, load_pairs, &terms);
    else
        for_pairs(job, band, add_pairs, &terms);
}

void TS_KERNEL(ts_return_accum)(const void *data, struct ts_box band)
{
    const struct ts_accumulation *job = data;
    struct terms terms = {.gain = job->gain * (255.0F / TS_ACCUM_ONE),
                          .bits = halves_of(job->write_mask)};
    for_pairs(job, band, return_pairs, &terms);
}
