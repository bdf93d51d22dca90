#include "core/base/box.h"
#include "core/base/simd/bilinear.h"
#include "core/base/simd/bytes.h"
#include "core/format/texels.h"
#include "core/transfer/resample.h"

typedef uint64_t u64v __attribute__((vector_size(4 * TS_LANES)));
typedef uint32_t u32_half __attribute__((vector_size(2 * TS_LANES)));

enum { PAIRS = TS_LANES / 2 };

/* Adds the upper texel of each pair to the lower, and divides. */
TS_INLINE u16v mean_of_pairs(u16v sums, int row_count)
{
    sums += (u16v)((u64v)sums >> 32);
    return (sums + (uint16_t)row_count) >> (row_count == 2 ? 2 : 3);
}

TS_INLINE u32_half halve_vector(const uint8_t *const rows[], int row_count, ptrdiff_t x)
{
    u16v blue_red = {0}, green_alpha = {0};
    for (int row = 0; row < row_count; row++) {
        u16v texels = (u16v)ts_load(rows[row] + 8 * x);
        blue_red += texels & 0xFF;
        green_alpha += texels >> 8;
    }
    u16v means = mean_of_pairs(blue_red, row_count) | mean_of_pairs(green_alpha, row_count) << 8;
    return __builtin_convertvector((u64v)means, u32_half);
}

TS_INLINE void halve(uint8_t *to, const uint8_t *const rows[], int row_count, int count)
{
    ptrdiff_t x = 0;
    for (; x + PAIRS <= count; x += PAIRS) {
        u32_half means = halve_vector(rows, row_count, x);
        memcpy(to + 4 * x, &means, sizeof means);
    }
    if (x < count) {
        u32_half means = halve_vector(rows, row_count, x);
        memcpy(to + 4 * x, &means, 4 * (count - x));
    }
}

/* A lane holds a pair of texels of 1 or 2 bytes. */
static void halve_small(uint8_t *to, const uint8_t *const rows[], int row_count, int count,
                        int size)
{
    for (ptrdiff_t x = 0; x < count; x += TS_LANES) {
        u32v first = {0}, second = {0};
        for (int row = 0; row < row_count; row++) {
            u32v pairs = ts_load_pixels(rows[row] + 2 * x * size, 2 * size),
                 right = pairs >> 8 * size;
            first += (pairs & 0xFF) + (right & 0xFF);
            second += (pairs & 0xFF00) + (right & 0xFF00);
        }
        int shift = row_count == 2 ? 2 : 3;
        u32v means = (first + row_count) >> shift | ((second + (row_count << 8)) >> shift & 0xFF00);
        ts_store_some(to + x * size, means, size, ts_min(count - (int)x, TS_LANES));
    }
}

void TS_KERNEL(ts_halve)(uint8_t *to, const uint8_t *const rows[], int row_count, int count,
                         int size)
{
    if (size < 4)
        halve_small(to, rows, row_count, count, size);
    else if (row_count == 2)
        halve(to, rows, 2, count);
    else
        halve(to, rows, 4, count);
}

void TS_KERNEL(ts_halve_texels)(const struct ts_format *format, bool linear, uint8_t *to,
                                const uint8_t *const rows[], int row_count,
                                const struct ts_taps *taps, int count)
{
    /* Integers have no mean. */
    int tap_count = ts_is_integer(format) ? 1 : 2 * row_count;
    for (ptrdiff_t x = 0; x < count; x += TS_LANES) {
        struct ts_texels texels;
        struct ts_rgba mean, color;
        for (int i = 0; i < tap_count; i++) {
            i32v columns = (i32v)ts_load((i % 2 ? taps->far : taps->near) + x);
            ts_fetch_texels(rows[i / 2], columns, format->size, &texels);
            TS_KERNEL(ts_decode)(format, linear, &texels, &color);
            for (int c = 0; c < TS_CHANNELS; c++) {
                f32v share = tap_count > 1 ? color.channel[c] / (float)tap_count : color.channel[c];
                mean.channel[c] = i ? mean.channel[c] + share : share;
            }
        }
        TS_KERNEL(ts_encode)(format, linear, &mean, &texels);
        TS_KERNEL(ts_store_texels)
        (to + x * format->size, format->size, ts_min(count - (int)x, TS_LANES), &texels);
    }
}

void TS_KERNEL(ts_stretch)(uint32_t *to, const uint32_t *const rows[2], int row_weight,
                           const struct ts_taps *taps, int count, uint32_t opaque_bits)
{
    for (int x = 0; x < count; x += TS_LANES) {
        i32v near = (i32v)ts_load(taps->near + x), far = (i32v)ts_load(taps->far + x);
        u32v low[] = {ts_fetch_words(rows[0], near), ts_fetch_words(rows[0], far)};
        u32v high[] = {ts_fetch_words(rows[1], near), ts_fetch_words(rows[1], far)};
        i32v across = (i32v)ts_load(taps->weight + x) >> 1;
        u32v colors = ts_filter_square(low, high, across, ts_splat(row_weight)) | opaque_bits;
        if (x + TS_LANES <= count)
            ts_store(to + x, colors);
        else
            memcpy(to + x, &colors, (count - x) * sizeof *to);
    }
}

static void fetch_colors(const struct ts_restretch *how, const uint8_t *row, const int32_t *columns,
                         struct ts_rgba *colors)
{
    /* The row may be the program's own memory, with nothing readable after it. */
    uint8_t copies[TS_LANES][16] = {0};
    size_t size = how->from->size;
    for (int lane = 0; lane < TS_LANES; lane++)
        memcpy(copies[lane], row + columns[lane] * size, size);
    struct ts_texels texels;
    TS_KERNEL(ts_load_texels)(copies, sizeof copies[0], TS_LANES, &texels);
    TS_KERNEL(ts_decode)(how->from, how->linear, &texels, colors);
}

void TS_KERNEL(ts_stretch_texels)(const struct ts_restretch *how, uint8_t *to,
                                  const uint8_t *const rows[2], int row_weight,
                                  const struct ts_taps *taps, int count)
{
    for (ptrdiff_t x = 0; x < count; x += TS_LANES) {
        struct ts_rgba square[4];
        for (int i = 0; i < (how->filters ? 4 : 1); i++)
            fetch_colors(how, rows[i / 2], (i % 2 ? taps->far : taps->near) + x, &square[i]);
        if (how->filters) {
            f32v across = ts_to_float((i32v)ts_load(taps->weight + x)) / 256;
            ts_mix_rgba(&square[0], &square[1], across);
            ts_mix_rgba(&square[2], &square[3], across);
            ts_mix_rgba(&square[0], &square[2], ts_splatf((float)row_weight / 256));
        }
        struct ts_texels texels;
        TS_KERNEL(ts_encode)(how->to, how->linear, &square[0], &texels);
        TS_KERNEL(ts_store_texels)
        (to + x * how->to->size, how->to->size, ts_min(count - (int)x, TS_LANES), &texels);
    }
}
