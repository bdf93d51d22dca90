/* A lane holds half a pixel: blue and green in the even lanes, red and alpha in the odd ones. */
#include "core/base/simd/bytes.h"
#include "core/format/texels.h"
#include "core/transfer/accum.h"

#include <math.h>

typedef void pairs_fn(const void *constants, uint32_t *accum, uint8_t *colors, int count);

TS_INLINE void for_pairs(const struct ts_accumulation *job, struct ts_box band, pairs_fn *work,
                         const void *constants)
{
    ptrdiff_t pairs = 2 * (ptrdiff_t)(band.x1 - band.x0), tail = pairs % TS_LANES;
    for (int y = band.y0; y < band.y1; y++) {
        uint32_t *accum = ts_image_at(&job->accum, 2 * band.x0, y);
        uint8_t *colors = (uint8_t *)(job->color.pixels ? ts_image_at(&job->color, band.x0, y)
                                                        : accum); /* Then it is not read. */
        for (ptrdiff_t i = 0; i < pairs - tail; i += TS_LANES)
            work(constants, accum + i, colors + 2 * i, TS_LANES);
        if (tail)
            work(constants, accum + pairs - tail, colors + 2 * (pairs - tail), (int)tail);
    }
}

TS_INLINE u32v alternate(uint32_t even, uint32_t odd)
{
    return ts_select((ts_lane_numbers() & 1) == 0, (u32v){0} + even, (u32v){0} + odd);
}

/* Adding colours is most of the work, so it is done in 16 bits. The sum is offset to be unsigned,
 * and inverted for a negative gain, which makes it one saturating addition. */
struct addition {
    u16v opaque, factor, flip;
    int doublings; /* For a gain above 2, which the factor cannot hold. */
};

TS_INLINE void add_pairs(const struct addition *a, uint32_t *accum, const uint8_t *colors,
                         int count, bool keeps)
{
    u32v last = {0};
    if (count < TS_LANES)
        ts_copy_tail(&last, colors, 2 * count);
    u16v color = ts_load_bytes_wide(count < TS_LANES ? (const void *)&last : colors) | a->opaque;
    color |= color << 8;
    u16v term = ts_multiply_high_unsigned(color, a->factor) + (color * a->factor >> 15);
    for (int i = 0; TS_UNLIKELY(i < a->doublings); i++)
        term = ts_add_shorts(term, term);
    u16v old = keeps ? (u16v)ts_load_some(accum, 4, count) : (u16v){0};
    ts_store_some(accum, (u32v)(ts_add_shorts(old ^ a->flip, term) ^ a->flip), 4, count);
}

TS_INLINE void add_to_zero(const void *constants, uint32_t *accum, uint8_t *colors, int count)
{
    add_pairs(constants, accum, colors, count, false);
}

TS_INLINE void add_to_old(const void *constants, uint32_t *accum, uint8_t *colors, int count)
{
    add_pairs(constants, accum, colors, count, true);
}

void TS_KERNEL(ts_accumulate)(const void *data, struct ts_box band)
{
    const struct ts_accumulation *job = data;
    struct addition addition = {.opaque = (u16v)alternate(0, job->opaque_bits >> 8),
                                .flip = (u16v){0} + (uint16_t)(job->gain < 0 ? 0x7FFF : 0x8000)};
    float gain = ts_clampf(fabsf(job->gain), 0, 512);
    for (; gain > 2; addition.doublings++)
        gain /= 2;
    addition.factor = (u16v){0} + (uint16_t)lrintf(gain * TS_ACCUM_ONE);
    if (job->keeps)
        for_pairs(job, band, add_to_old, &addition);
    else
        for_pairs(job, band, add_to_zero, &addition);
}

struct scaling {
    float gain;
    f32v add[2]; /* To the low and the high channel of a pair. */
    u32v write_mask;
};

TS_INLINE u32v scale_channel(const struct scaling *scaling, u32v pair, int high, float least,
                             float most)
{
    f32v value = ts_to_float((i32v)(high ? pair : pair << 16) >> 16);
    return (u32v)ts_round(ts_vclampf(value * scaling->gain + scaling->add[high], least, most));
}

TS_INLINE void scale_pairs(const void *constants, uint32_t *accum, uint8_t *colors, int count)
{
    (void)colors;
    u32v old = ts_load_some(accum, 4, count);
    u32v low = scale_channel(constants, old, 0, -TS_ACCUM_ONE, TS_ACCUM_ONE);
    u32v high = scale_channel(constants, old, 1, -TS_ACCUM_ONE, TS_ACCUM_ONE);
    ts_store_some(accum, (low & 0xFFFF) | high << 16, 4, count);
}

void TS_KERNEL(ts_scale_accum)(const void *data, struct ts_box band)
{
    const struct ts_accumulation *job = data;
    i32v even = (ts_lane_numbers() & 1) == 0;
    f32v low = ts_selectf(even, ts_splatf(job->add[TS_BLUE]), ts_splatf(job->add[TS_RED]));
    f32v high = ts_selectf(even, ts_splatf(job->add[TS_GREEN]), ts_splatf(job->add[TS_ALPHA]));
    struct scaling scaling = {.gain = job->gain, .add = {low * TS_ACCUM_ONE, high * TS_ACCUM_ONE}};
    for_pairs(job, band, scale_pairs, &scaling);
}

TS_INLINE void return_pairs(const void *constants, uint32_t *accum, uint8_t *colors, int count)
{
    const struct scaling *scaling = constants;
    u32v old = ts_load_some(accum, 4, count);
    u32v pair = scale_channel(scaling, old, 0, 0, 255) | scale_channel(scaling, old, 1, 0, 255)
                                                             << 8;
    pair = ts_select((i32v)scaling->write_mask, pair, ts_load_some(colors, 2, count));
    ts_store_some(colors, pair, 2, count);
}

void TS_KERNEL(ts_return_accum)(const void *data, struct ts_box band)
{
    const struct ts_accumulation *job = data;
    struct scaling scaling = {.gain = job->gain * (255.0F / TS_ACCUM_ONE),
                              .write_mask =
                                  alternate(job->write_masks[0], job->write_masks[0] >> 16)};
    for_pairs(job, band, return_pairs, &scaling);
}

/* The accumulation buffer, as a format. */
static const struct ts_format accum_format = {
    .encoding = TS_SNORM, .size = 8, .bits = {16, 16, 16, 16}, .offset = {32, 16, 0, 48}};

static void move_texels(const struct ts_accumulation *job, struct ts_box band, bool returns)
{
    const struct ts_format *format = job->color.format;
    for (int y = band.y0; y < band.y1; y++) {
        for (int x = band.x0, count; x < band.x1; x += count) {
            void *places[] = {ts_image_at(&job->accum, 2 * x, y), ts_texel_at(&job->color, x, y)};
            const struct ts_format *formats[] = {&accum_format, format};
            struct ts_texels texels[2], result;
            struct ts_rgba colors[2];
            count = ts_min(band.x1 - x, TS_LANES);
            for (int i = 0; i < 2; i++) {
                TS_KERNEL(ts_load_texels)(places[i], formats[i]->size, count, &texels[i]);
                TS_KERNEL(ts_decode)(formats[i], false, &texels[i], &colors[i]);
            }
            for (int c = 0; c < TS_CHANNELS; c++) {
                f32v *to = &colors[returns].channel[c],
                     term = colors[!returns].channel[c] * job->gain;
                *to = returns ? ts_vclampf(term, 0, 1) : job->keeps ? *to + term : term;
            }
            TS_KERNEL(ts_encode)(formats[returns], false, &colors[returns], &result);
            for (int i = 0; returns && i < ts_texel_words(format); i++)
                result.word[i] = ts_select(ts_splat((int32_t)job->write_masks[i]), result.word[i],
                                           texels[1].word[i]);
            TS_KERNEL(ts_store_texels)(places[returns], formats[returns]->size, count, &result);
        }
    }
}

void TS_KERNEL(ts_accumulate_texels)(const void *data, struct ts_box band)
{
    move_texels(data, band, false);
}

void TS_KERNEL(ts_return_texels)(const void *data, struct ts_box band)
{
    move_texels(data, band, true);
}
