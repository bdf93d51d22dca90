/* Weighing a square of four 8-bit colours. `across` goes from 0 to 127 in 128ths, and `up` from 0
 * to 255 in 256ths. Rows are weighed exactly, in 15 bits, so the result is rounded only once. */
#ifndef TS_BASE_SIMD_BILINEAR_H
#define TS_BASE_SIMD_BILINEAR_H

#include "core/base/simd/quad.h"

/* Takes the rows negated, as ts_weigh_pairs gives them. */
TS_INLINE u16v ts_weigh_rows(i16v low, i16v high, i16v up)
{
    return (u16v)(2 * ts_multiply_high(low - high, up) + (64 - low)) >> 7;
}

TS_INLINE i32x4 ts_load_two_pairs(const uint32_t *low, const uint32_t *high)
{
#ifdef TS_X86
    return (i32x4)_mm_loadh_pi((__m128)_mm_loadl_epi64((const __m128i *)low), (const __m64 *)high);
#else
    uint64_t first, second;
    memcpy(&first, low, sizeof first);
    memcpy(&second, high, sizeof second);
    return (i32x4)(uint64_t __attribute__((vector_size(16)))){first, second};
#endif
}

/* For two lanes of each four, words[index] and words[index + 1], with one load for the pair. */
TS_INLINE u32v ts_load_pairs(const uint32_t *words, const int32_t *index)
{
    i32x4 quads[TS_QUADS];
#pragma GCC unroll 4
    for (ptrdiff_t i = 0; i < TS_QUADS; i++)
        quads[i] = ts_load_two_pairs(words + index[4 * i], words + index[4 * i + 1]);
    return ts_join_quads(quads);
}

/* words[index] and words[index + 1] in each lane. */
TS_INLINE void ts_fetch_pairs(const uint32_t *words, const struct ts_lanes *index, u32v pair[2])
{
    f32v a = (f32v)ts_load_pairs(words, index->at), b = (f32v)ts_load_pairs(words, index->at + 2);
#ifdef TS_X86
    pair[0] = (u32v)TS_X86(shuffle_ps)(a, b, 0x88);
    pair[1] = (u32v)TS_X86(shuffle_ps)(a, b, 0xDD);
#else
    pair[0] = (u32v)__builtin_shufflevector(a, b, 0, 2, 4, 6);
    pair[1] = (u32v)__builtin_shufflevector(a, b, 1, 3, 5, 7);
#endif
}

/* The pairs at words[index]. */
struct ts_row_of_pairs {
    const void *words;
    const struct ts_lanes *index;
};

#if TS_LANES > 4

/* The weights are negative, because a signed byte holds -128 and not 128. */
TS_INLINE i16v ts_weigh_pairs(u32v pairs, ts_native weights)
{
    u32v interleave = (u32v)(ts_lane_numbers() & 1) * 0x02020202 +
                      (u32v)(ts_lane_numbers() & 2) * 0x04040404 + 0x05010400;
    return (i16v)TS_X86(maddubs_epi16)(
        TS_X86(shuffle_epi8)((ts_native)pairs, (ts_native)interleave), weights);
}

/* The low half of each of the first two lanes of each four, four times over; or of the last two. */
TS_INLINE ts_native ts_spread_halves(u16v values, bool last_two)
{
    u32v control =
        (u32v)(ts_lane_numbers() & 2) * 0x02020202 + (last_two ? 0x09080908 : 0x01000100);
    return TS_X86(shuffle_epi8)((ts_native)values, (ts_native)control);
}

/* Takes pairs as ts_load_pairs gives them: those of the first two lanes of each
 * four, and those of the last two. */
TS_INLINE u32v ts_filter_loaded_pairs(const u32v low[2], const u32v high[2], i32v across, i32v up)
{
    u16v weights = (u16v)across + 128 - ((u16v)across << 8), upper = (u16v)up << 7, halves[2];
#pragma GCC unroll 2
    for (int n = 0; n < 2; n++) {
        ts_native own = ts_spread_halves(weights, n);
        halves[n] = ts_weigh_rows(ts_weigh_pairs(low[n], own), ts_weigh_pairs(high[n], own),
                                  (i16v)ts_spread_halves(upper, n));
    }
    return (u32v)TS_X86(packus_epi16)((ts_native)halves[0], (ts_native)halves[1]);
}

TS_INLINE u32v ts_filter_square(const u32v low[2], const u32v high[2], i32v across, i32v up)
{
    u32v pairs[2][2];
#pragma GCC unroll 2
    for (int row = 0; row < 2; row++) {
        const u32v *texels = row ? high : low;
        pairs[row][0] = (u32v)TS_X86(unpacklo_epi32)((ts_native)texels[0], (ts_native)texels[1]);
        pairs[row][1] = (u32v)TS_X86(unpackhi_epi32)((ts_native)texels[0], (ts_native)texels[1]);
    }
    return ts_filter_loaded_pairs(pairs[0], pairs[1], across, up);
}

TS_INLINE u32v ts_filter_pairs(struct ts_row_of_pairs low, struct ts_row_of_pairs high, i32v across,
                               i32v up)
{
    return ts_filter_loaded_pairs((const u32v[]){ts_load_pairs(low.words, low.index->at),
                                                 ts_load_pairs(low.words, low.index->at + 2)},
                                  (const u32v[]){ts_load_pairs(high.words, high.index->at),
                                                 ts_load_pairs(high.words, high.index->at + 2)},
                                  across, up);
}

#else

TS_INLINE u32v ts_filter_square(const u32v low[2], const u32v high[2], i32v across, i32v up)
{
    i16v right = (i16v)(across | across << 16), upper = (i16v)(up << 7 | up << 23);
    u16v halves[2];
#pragma GCC unroll 2
    for (int odd = 0; odd < 2; odd++) {
        i16v a = (i16v)((u16v)low[0] >> 8 * odd & 255), b = (i16v)((u16v)low[1] >> 8 * odd & 255);
        i16v c = (i16v)((u16v)high[0] >> 8 * odd & 255), d = (i16v)((u16v)high[1] >> 8 * odd & 255);
        halves[odd] = ts_weigh_rows((a - b) * right - (a << 7), (c - d) * right - (c << 7), upper);
    }
    return (u32v)(halves[0] | halves[1] << 8);
}

TS_INLINE u32v ts_filter_pairs(struct ts_row_of_pairs low, struct ts_row_of_pairs high, i32v across,
                               i32v up)
{
    u32v rows[2][2];
    ts_fetch_pairs(low.words, low.index, rows[0]);
    ts_fetch_pairs(high.words, high.index, rows[1]);
    return ts_filter_square(rows[0], rows[1], across, up);
}

#endif
#endif
