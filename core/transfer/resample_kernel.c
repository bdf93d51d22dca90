#include "core/base/simd/bilinear.h"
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

TS_INLINE u32_half halve_vector(const uint32_t *const rows[], int row_count, ptrdiff_t x)
{
    u16v blue_red = {0}, green_alpha = {0};
    for (int row = 0; row < row_count; row++) {
        u16v texels = (u16v)ts_load(rows[row] + 2 * x);
        blue_red += texels & 0xFF;
        green_alpha += texels >> 8;
    }
    u16v means = mean_of_pairs(blue_red, row_count) | mean_of_pairs(green_alpha, row_count) << 8;
    return __builtin_convertvector((u64v)means, u32_half);
}

TS_INLINE void halve(uint32_t *to, const uint32_t *const rows[], int row_count, int count)
{
    int x = 0;
    for (; x + PAIRS <= count; x += PAIRS) {
        u32_half means = halve_vector(rows, row_count, x);
        memcpy(to + x, &means, sizeof means);
    }
    if (x < count) {
        u32_half means = halve_vector(rows, row_count, x);
        memcpy(to + x, &means, (count - x) * sizeof *to);
    }
}

void TS_KERNEL(ts_halve)(uint32_t *to, const uint32_t *const rows[], int row_count, int count)
{
    if (row_count == 2)
        halve(to, rows, 2, count);
    else
        halve(to, rows, 4, count);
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
