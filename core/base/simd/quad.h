/* A vector as groups of four lanes: the rows of a block of pixels, or words fetched one by one.
 * Loads and inserts are quicker than the gather instructions of today's processors. */
#ifndef TS_BASE_SIMD_QUAD_H
#define TS_BASE_SIMD_QUAD_H

#include "core/base/simd/vector.h"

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

/* Each lane gets the one of its own four that `from` names. */
TS_INLINE f32v ts_permute_in_quads(f32v value, i32v from)
{
#if TS_LANES > 4
    return TS_X86(permutevar_ps)(value, (ts_native)from);
#else
    return (f32v){value[from[0]], value[from[1]], value[from[2]], value[from[3]]};
#endif
}

TS_INLINE f32v ts_spread_in_quads(f32v value, int which)
{
    return ts_permute_in_quads(value, ts_splat(which));
}

/* Within each four lanes, the one with this bit in its number less the one without. */
TS_INLINE f32v ts_quad_difference(f32v x, int bit)
{
    i32v lanes = ts_lane_numbers() & 3;
    return ts_permute_in_quads(x, lanes | bit) - ts_permute_in_quads(x, lanes & ~bit);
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
TS_INLINE u32v ts_fetch_spilled(const uint32_t *words, const struct ts_lanes *index)
{
    i32x4 quads[TS_QUADS];
#pragma GCC unroll 4
    for (ptrdiff_t i = 0; i < TS_QUADS; i++) {
        const int32_t *at = &index->at[4 * i];
        quads[i] = (i32x4){(int32_t)words[at[0]], (int32_t)words[at[1]], (int32_t)words[at[2]],
                           (int32_t)words[at[3]]};
    }
    return ts_join_quads(quads);
}

TS_INLINE int32_t ts_load_word(const void *address)
{
    int32_t word;
    memcpy(&word, address, sizeof word);
    return word;
}

/* Lane i gets the word at addresses[i], which needs no alignment. */
TS_INLINE u32v ts_load_scattered_words(const void *const addresses[TS_LANES])
{
    i32x4 quads[TS_QUADS];
#pragma GCC unroll 4
    for (ptrdiff_t i = 0; i < TS_QUADS; i++) {
        const void *const *at = &addresses[4 * i];
        quads[i] = (i32x4){ts_load_word(at[0]), ts_load_word(at[1]), ts_load_word(at[2]),
                           ts_load_word(at[3])};
    }
    return ts_join_quads(quads);
}

/* The word at each lane's offset in bytes. */
TS_INLINE u32v ts_fetch_unaligned(const void *bytes, const struct ts_lanes *offset)
{
    const void *addresses[TS_LANES];
#pragma GCC unroll 16
    for (int i = 0; i < TS_LANES; i++)
        addresses[i] = (const char *)bytes + offset->at[i];
    return ts_load_scattered_words(addresses);
}

TS_INLINE u32v ts_fetch_words(const uint32_t *words, i32v index)
{
    struct ts_lanes lanes;
    ts_spill(&lanes, index);
    return ts_fetch_spilled(words, &lanes);
}

/* The same. Where each four lanes read within a *strip* of four words that starts at the first
 * one's index, one load serves them all. That is so for images that are upright and not shrunk. */
TS_INLINE u32v ts_fetch_mostly_in_strips(const uint32_t *words, const struct ts_lanes *index)
{
#if TS_LANES > 4
    i32v lanes = (i32v)ts_load(index->at),
         places = lanes - (i32v)ts_spread_in_quads((f32v)lanes, 0);
    if (TS_LIKELY(!ts_any(places & ~3))) {
        i32x4 strips[TS_QUADS];
#pragma GCC unroll 4
        for (ptrdiff_t i = 0; i < TS_QUADS; i++)
            memcpy(&strips[i], words + index->at[4 * i], sizeof strips[i]);
        return (u32v)ts_permute_in_quads((f32v)ts_join_quads(strips), places);
    }
#endif
    return ts_fetch_spilled(words, index);
}

#endif
