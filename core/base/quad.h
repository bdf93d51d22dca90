/* A vector as groups of four lanes: the rows of a block of pixels, or words fetched one by one.
 * Loads and inserts are quicker than the gather instructions of today's processors. */
#ifndef TS_BASE_QUAD_H
#define TS_BASE_QUAD_H

#include "core/base/vector.h"

enum { TS_QUADS = TS_LANES / 4 };

TS_INLINE u32v ts_join_quads(const i32x4 quads[TS_QUADS])
{
#if TS_LANES == 16
    __m512i joined = _mm512_castsi128_si512((__m128i)quads[0]);
    joined = _mm512_inserti32x4(joined, (__m128i)quads[1], 1);
    joined = _mm512_inserti32x4(joined, (__m128i)quads[2], 2);
    return (u32v)_mm512_inserti32x4(joined, (__m128i)quads[3], 3);
#elif TS_LANES == 8
    return (u32v)_mm256_set_m128i((__m128i)quads[1], (__m128i)quads[0]);
#else
    return (u32v)quads[0];
#endif
}

/* Four words from each of TS_QUADS rows. */
TS_INLINE u32v ts_load_rows(const uint32_t *first, ptrdiff_t stride)
{
    i32x4 quads[TS_QUADS];
#pragma GCC unroll 4
    for (int i = 0; i < TS_QUADS; i++)
        memcpy(&quads[i], first + i * stride, sizeof quads[i]);
    return ts_join_quads(quads);
}

TS_INLINE void ts_store_rows(uint32_t *first, ptrdiff_t stride, u32v value)
{
#if TS_LANES == 16
    _mm_storeu_ps((float *)first, _mm512_castps512_ps128((f32v)value));
    _mm_storeu_ps((float *)(first + stride), _mm512_extractf32x4_ps((f32v)value, 1));
    _mm_storeu_ps((float *)(first + 2 * stride), _mm512_extractf32x4_ps((f32v)value, 2));
    _mm_storeu_ps((float *)(first + 3 * stride), _mm512_extractf32x4_ps((f32v)value, 3));
#elif TS_LANES == 8
    _mm256_storeu2_m128((float *)(first + stride), (float *)first, (f32v)value);
#else
    (void)stride;
    ts_store(first, value);
#endif
}

/* Lanes as numbers in memory. Left to itself, a compiler would extract them one at a time. */
struct ts_lanes {
    _Alignas(sizeof(i32v)) int32_t at[TS_LANES];
};

TS_INLINE void ts_spill(struct ts_lanes *lanes, i32v value)
{
    ts_store(lanes->at, (u32v)value);
    __asm__("" : "+m"(*lanes));
}

/* words[index] in each lane. */
TS_INLINE u32v ts_fetch_words(const uint32_t *words, i32v index)
{
    struct ts_lanes lanes;
    ts_spill(&lanes, index);
    i32x4 quads[TS_QUADS];
#pragma GCC unroll 4
    for (ptrdiff_t i = 0; i < TS_QUADS; i++) {
        const int32_t *at = &lanes.at[4 * i];
        quads[i] = (i32x4){(int32_t)words[at[0]], (int32_t)words[at[1]], (int32_t)words[at[2]],
                           (int32_t)words[at[3]]};
    }
    return ts_join_quads(quads);
}

TS_INLINE i32x4 ts_load_two_pairs(const uint32_t *low, const uint32_t *high)
{
#ifdef TS_X86
    return (i32x4)_mm_loadh_pi((__m128)_mm_loadl_epi64((const __m128i *)low), (const __m64 *)high);
#else
    uint64_t __attribute__((vector_size(16))) pairs;
    uint64_t first, second;
    memcpy(&first, low, sizeof first);
    memcpy(&second, high, sizeof second);
    pairs[0] = first;
    pairs[1] = second;
    return (i32x4)pairs;
#endif
}

/* words[index] and words[index + 1] in each lane, with one load for the two. */
TS_INLINE void ts_fetch_pairs(const uint32_t *words, const struct ts_lanes *index, u32v pair[2])
{
    i32x4 low[TS_QUADS], high[TS_QUADS];
#pragma GCC unroll 4
    for (ptrdiff_t i = 0; i < TS_QUADS; i++) {
        const int32_t *at = &index->at[4 * i];
        low[i] = ts_load_two_pairs(words + at[0], words + at[1]);
        high[i] = ts_load_two_pairs(words + at[2], words + at[3]);
    }
    f32v a = (f32v)ts_join_quads(low), b = (f32v)ts_join_quads(high);
#ifdef TS_X86
    pair[0] = (u32v)TS_X86(shuffle_ps)(a, b, _MM_SHUFFLE(2, 0, 2, 0));
    pair[1] = (u32v)TS_X86(shuffle_ps)(a, b, _MM_SHUFFLE(3, 1, 3, 1));
#else
    pair[0] = (u32v)__builtin_shufflevector(a, b, 0, 2, 4, 6);
    pair[1] = (u32v)__builtin_shufflevector(a, b, 1, 3, 5, 7);
#endif
}

#endif
