/* Vectors of the width that the instruction set has, for kernels.
 *
 * Every function gives the same bits in each lane on every set. That rules out fused
 * multiply-adds and reciprocal estimates, and a lane's result must never depend on TS_LANES.
 * A comparison gives a mask: -1 in the lanes where it holds, else 0. "Bits" are the same as one
 * bit a lane. Intrinsics appear only in this directory. */
#ifndef TS_BASE_SIMD_VECTOR_H
#define TS_BASE_SIMD_VECTOR_H

#include "core/base/simd/kernel.h"

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__AVX512F__)
#include <immintrin.h>
#define TS_LANES 16
#define TS_X86(operation) _mm512_##operation
typedef __m512i ts_native;
#elif defined(__AVX2__)
#include <immintrin.h>
#define TS_LANES 8
#define TS_X86(operation) _mm256_##operation
typedef __m256i ts_native;
#elif defined(__SSE2__)
#include <emmintrin.h>
#define TS_LANES 4
#define TS_X86(operation) _mm_##operation
typedef __m128i ts_native;
#else
#define TS_LANES 4
#ifdef __aarch64__
#include <arm_neon.h>
#endif
#endif

enum { TS_MAX_LANES = 16, TS_ALL_LANES = (1 << TS_LANES) - 1 };

typedef float f32v __attribute__((vector_size(4 * TS_LANES)));
typedef int32_t i32v __attribute__((vector_size(4 * TS_LANES)));
typedef uint32_t u32v __attribute__((vector_size(4 * TS_LANES)));
typedef int16_t i16v __attribute__((vector_size(4 * TS_LANES)));
typedef uint16_t u16v __attribute__((vector_size(4 * TS_LANES)));
typedef uint8_t u8v __attribute__((vector_size(4 * TS_LANES)));

typedef float f32x4 __attribute__((vector_size(16)));
typedef int32_t i32x4 __attribute__((vector_size(16)));

/* Making vectors */

TS_INLINE i32v ts_splat(int32_t value)
{
    return (i32v){0} + value;
}

TS_INLINE f32v ts_splatf(float value)
{
    return value - (f32v){0};
}

TS_INLINE u32v ts_load(const void *from)
{
    u32v value;
    memcpy(&value, from, sizeof value);
    return value;
}

TS_INLINE void ts_store(void *to, u32v value)
{
    memcpy(to, &value, sizeof value);
}

/* 0, 1, 2 ... */
TS_INLINE i32v ts_lane_numbers(void)
{
    static const int32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return (i32v)ts_load(numbers);
}

/* Masks */

TS_INLINE u32v ts_select(i32v mask, u32v yes, u32v no)
{
    return ((u32v)mask & yes) | (~(u32v)mask & no);
}

TS_INLINE i32v ts_selecti(i32v mask, i32v yes, i32v no)
{
    return (i32v)ts_select(mask, (u32v)yes, (u32v)no);
}

TS_INLINE f32v ts_selectf(i32v mask, f32v yes, f32v no)
{
    return (f32v)ts_select(mask, (u32v)yes, (u32v)no);
}

/* The sign bit of each lane. */
TS_INLINE unsigned ts_bits(i32v mask)
{
#if TS_LANES == 16
    return _mm512_movepi32_mask((ts_native)mask);
#elif defined(TS_X86)
    return (unsigned)TS_X86(movemask_ps)((f32v)mask);
#else
    i32v bits = (mask >> 31) & (i32v){1, 2, 4, 8};
    return (unsigned)(bits[0] + bits[1] + bits[2] + bits[3]);
#endif
}

/* Whether any lane is not 0. */
TS_INLINE bool ts_any(i32v value)
{
#if TS_LANES == 16
    return _mm512_test_epi32_mask((ts_native)value, (ts_native)value);
#elif TS_LANES == 8
    return !_mm256_testz_si256((ts_native)value, (ts_native)value);
#else
    return ts_bits(value != 0);
#endif
}

TS_INLINE i32v ts_mask(unsigned bits)
{
    i32v own = 1 << ts_lane_numbers();
    return (ts_splat((int32_t)bits) & own) == own;
}

/* Like ts_mask, but only the sign of each lane counts. */
TS_INLINE i32v ts_signs(unsigned bits)
{
    return (i32v)((u32v)ts_splat((int32_t)bits) << (u32v)(31 - ts_lane_numbers()));
}

TS_INLINE u32v ts_select_bits(unsigned bits, u32v yes, u32v no)
{
#if TS_LANES == 16
    return (u32v)_mm512_mask_blend_epi32((__mmask16)bits, (ts_native)no, (ts_native)yes);
#elif TS_LANES == 8
    return (u32v)_mm256_blendv_ps((f32v)no, (f32v)yes, (f32v)ts_signs(bits));
#else
    return ts_select(ts_mask(bits), yes, no);
#endif
}

TS_INLINE u32v ts_select_by_sign(i32v signs, u32v yes, u32v no)
{
#if TS_LANES == 8
    return (u32v)_mm256_blendv_ps((f32v)no, (f32v)yes, (f32v)signs);
#else
    return ts_select(signs >> 31, yes, no);
#endif
}

/* Takes `yes` in those lanes of *bits where a < b, and leaves just them in *bits. */
TS_INLINE u32v ts_select_less(unsigned *bits, i32v a, i32v b, u32v yes, u32v no)
{
#if TS_LANES == 16
    *bits = _mm512_mask_cmplt_epi32_mask((__mmask16)*bits, (ts_native)a, (ts_native)b);
    return ts_select_bits(*bits, yes, no);
#elif TS_LANES == 8
    i32v signs =
        __builtin_constant_p(*bits) && *bits == TS_ALL_LANES ? b > a : (b > a) & ts_signs(*bits);
    *bits = ts_bits(signs);
    return (u32v)_mm256_blendv_ps((f32v)no, (f32v)yes, (f32v)signs);
#else
    i32v mask = (a < b) & ts_mask(*bits);
    *bits = ts_bits(mask);
    return ts_select(mask, yes, no);
#endif
}

/* Floats */

/* Gives b if either is NaN; so does ts_vmaxf. */
TS_INLINE f32v ts_vminf(f32v a, f32v b)
{
#ifdef TS_X86
    return TS_X86(min_ps)(a, b);
#else
    return ts_selectf(a < b, a, b);
#endif
}

TS_INLINE f32v ts_vmaxf(f32v a, f32v b)
{
#ifdef TS_X86
    return TS_X86(max_ps)(a, b);
#else
    return ts_selectf(a > b, a, b);
#endif
}

/* NaN gives `low`. */
TS_INLINE f32v ts_vclampf(f32v value, float low, float high)
{
    return ts_vminf(ts_vmaxf(value, ts_splatf(low)), ts_splatf(high));
}

TS_INLINE f32v ts_vabsf(f32v value)
{
    return (f32v)((i32v)value & INT32_MAX);
}

TS_INLINE f32v ts_vsqrt(f32v value)
{
#ifdef TS_X86
    return TS_X86(sqrt_ps)(value);
#else
    for (int i = 0; i < TS_LANES; i++)
        value[i] = __builtin_sqrtf(value[i]);
    return value;
#endif
}

TS_INLINE f32v ts_to_float(i32v value)
{
    return __builtin_convertvector(value, f32v);
}

/* The three conversions to integers give some integer for a value out of range, or NaN. */
TS_INLINE i32v ts_truncate(f32v value)
{
#ifdef TS_X86
    return (i32v)TS_X86(cvttps_epi32)(value);
#else
    return __builtin_convertvector(ts_vclampf(value, -0x1p31F, 0x1.fffffep30F), i32v);
#endif
}

/* To nearest, ties to even. */
TS_INLINE i32v ts_round(f32v value)
{
#if defined(TS_X86)
    return (i32v)TS_X86(cvtps_epi32)(value);
#elif defined(__aarch64__)
    return vcvtnq_s32_f32(value);
#else
    for (int i = 0; i < TS_LANES; i++)
        value[i] = __builtin_rintf(value[i]);
    return ts_truncate(value);
#endif
}

TS_INLINE i32v ts_floor(f32v value)
{
#if TS_LANES == 16
    return (i32v)_mm512_cvt_roundps_epi32(value, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC);
#elif TS_LANES == 8
    return ts_truncate(_mm256_floor_ps(value));
#else
    i32v whole = ts_truncate(value);
    return (i32v)((u32v)whole + (u32v)(ts_to_float(whole) > value));
#endif
}

/* To nearest, ties to even, as a float. */
TS_INLINE f32v ts_vroundf(f32v value)
{
    f32v size = ts_vabsf(value);
    f32v whole = ts_selectf(size < 0x1p23F, size + 0x1p23F - 0x1p23F, size);
    return (f32v)((i32v)whole | ((i32v)value & INT32_MIN));
}

TS_INLINE f32v ts_vfloorf(f32v value)
{
#if TS_LANES == 16
    return _mm512_floor_ps(value);
#elif TS_LANES == 8
    return _mm256_floor_ps(value);
#else
    f32v nearest = ts_vroundf(value);
    return nearest - (f32v)((nearest > value) & (i32v)ts_splatf(1));
#endif
}

/* value - floor(value), or 0 if that is not a number. */
TS_INLINE f32v ts_vfraction(f32v value)
{
#if TS_LANES == 16
    return ts_vmaxf(value - _mm512_floor_ps(value), (f32v){0});
#elif TS_LANES == 8
    return ts_vmaxf(value - _mm256_floor_ps(value), (f32v){0});
#else
    value = ts_vclampf(value, -0x1p23F, 0x1p23F);
    return value - ts_to_float(ts_floor(value));
#endif
}

/* Of a positive value, within 1e-6, and exact at powers of two. Gives -127 for 0. */
TS_INLINE f32v ts_vlog2(f32v value)
{
    /* Splits into 2^exponent times m in [0.707, 1.414), where the series of atanh is short. */
    i32v exponent = (i32v)((u32v)value - 0x3F3504F3U) >> 23;
    f32v m = (f32v)((u32v)value - ((u32v)exponent << 23));
    f32v s = (m - 1) / (m + 1), s2 = s * s;
    return ts_to_float(exponent) + s * (2.8853913F + s2 * (0.9614706F + s2 * 0.5989738F));
}

/* Within 1e-5 of the result, and exact at whole numbers. Below -126.5, and for NaN, it gives 0. */
TS_INLINE f32v ts_vexp2(f32v value)
{
    value = ts_vclampf(value, -127, 127);
    i32v whole = ts_round(value);
    f32v f = value - ts_to_float(whole);
    f32v power = 1 + f * (0.6931242F + f * (0.2402410F + f * (0.0559064F + f * 0.0095829F)));
    return power * (f32v)((u32v)(whole + 127) << 23);
}

/* Integers */

TS_INLINE i32v ts_vmin(i32v a, i32v b)
{
#if TS_LANES > 4
    return (i32v)TS_X86(min_epi32)((ts_native)a, (ts_native)b);
#else
    return ts_selecti(a < b, a, b);
#endif
}

TS_INLINE i32v ts_vmax(i32v a, i32v b)
{
#if TS_LANES > 4
    return (i32v)TS_X86(max_epi32)((ts_native)a, (ts_native)b);
#else
    return ts_selecti(a > b, a, b);
#endif
}

TS_INLINE i32v ts_vclamp(i32v value, i32v low, i32v high)
{
    return ts_vmin(ts_vmax(value, low), high);
}

TS_INLINE i16v ts_vmin16(i16v a, i16v b)
{
#ifdef TS_X86
    return (i16v)TS_X86(min_epi16)((ts_native)a, (ts_native)b);
#else
    return (i16v)ts_select((i32v)(a < b), (u32v)a, (u32v)b);
#endif
}

TS_INLINE i16v ts_vmax16(i16v a, i16v b)
{
#ifdef TS_X86
    return (i16v)TS_X86(max_epi16)((ts_native)a, (ts_native)b);
#else
    return (i16v)ts_select((i32v)(a > b), (u32v)a, (u32v)b);
#endif
}

/* (a * b) >> 16 */
TS_INLINE i16v ts_multiply_high(i16v a, i16v b)
{
#ifdef TS_X86
    return (i16v)TS_X86(mulhi_epi16)((ts_native)a, (ts_native)b);
#else
    typedef int32_t wide __attribute__((vector_size(8 * TS_LANES)));
    wide product = __builtin_convertvector(a, wide) * __builtin_convertvector(b, wide);
    return __builtin_convertvector(product >> 16, i16v);
#endif
}

TS_INLINE u16v ts_multiply_high_unsigned(u16v a, u16v b)
{
#ifdef TS_X86
    return (u16v)TS_X86(mulhi_epu16)((ts_native)a, (ts_native)b);
#else
    typedef uint32_t wide __attribute__((vector_size(8 * TS_LANES)));
    wide product = __builtin_convertvector(a, wide) * __builtin_convertvector(b, wide);
    return __builtin_convertvector(product >> 16, u16v);
#endif
}

/* In each 32-bit lane, the sum of the products of its two halves. */
TS_INLINE i32v ts_multiply_pairs(i16v a, i16v b)
{
#ifdef TS_X86
    return (i32v)TS_X86(madd_epi16)((ts_native)a, (ts_native)b);
#else
    return ((i32v)((u32v)a << 16) >> 16) * ((i32v)((u32v)b << 16) >> 16) +
           ((i32v)a >> 16) * ((i32v)b >> 16);
#endif
}

/* Limits each lane of two vectors to 0 to INT16_MAX, and puts it in both halves of the lane. */
TS_INLINE void ts_narrow_and_double(i32v a, i32v b, i16v doubled[2])
{
#ifdef TS_X86
    i16v both = ts_vmax16((i16v)TS_X86(packs_epi32)((ts_native)a, (ts_native)b), (i16v){0});
    doubled[0] = (i16v)TS_X86(unpacklo_epi16)((ts_native)both, (ts_native)both);
    doubled[1] = (i16v)TS_X86(unpackhi_epi16)((ts_native)both, (ts_native)both);
#else
    doubled[0] = (i16v)(ts_vclamp(a, ts_splat(0), ts_splat(INT16_MAX)) * 0x10001);
    doubled[1] = (i16v)(ts_vclamp(b, ts_splat(0), ts_splat(INT16_MAX)) * 0x10001);
#endif
}

/* Limits each to 0 to 255, and interleaves them as bytes. */
TS_INLINE u32v ts_narrow_and_interleave(i16v even, i16v odd)
{
#ifdef TS_X86
    return (u32v)TS_X86(unpacklo_epi8)(TS_X86(packus_epi16)((ts_native)even, (ts_native)even),
                                       TS_X86(packus_epi16)((ts_native)odd, (ts_native)odd));
#else
    i16v none = {0}, all = none + 255;
    return (u32v)((u16v)ts_vmin16(ts_vmax16(even, none), all) |
                  (u16v)ts_vmin16(ts_vmax16(odd, none), all) << 8);
#endif
}

/* Limits each to 0 to 255, and makes them the bytes of a word, the first one lowest. */
TS_INLINE u32v ts_narrow_to_bytes(i32v first, i32v second, i32v third, i32v fourth)
{
#ifdef TS_X86
    ts_native even = TS_X86(packs_epi32)((ts_native)first, (ts_native)third);
    ts_native odd = TS_X86(packs_epi32)((ts_native)second, (ts_native)fourth);
    ts_native pairs =
        TS_X86(packus_epi16)(TS_X86(unpacklo_epi16)(even, odd), TS_X86(unpackhi_epi16)(even, odd));
    return (u32v)TS_X86(unpacklo_epi16)(pairs, TS_X86(unpackhi_epi64)(pairs, pairs));
#else
    const i32v none = {0}, all = none + 255;
    return (u32v)ts_vclamp(first, none, all) | (u32v)ts_vclamp(second, none, all) << 8 |
           (u32v)ts_vclamp(third, none, all) << 16 | (u32v)ts_vclamp(fourth, none, all) << 24;
#endif
}

/* These two work on each byte, and saturate. */
TS_INLINE u32v ts_add_bytes(u32v a, u32v b)
{
#ifdef TS_X86
    return (u32v)TS_X86(adds_epu8)((ts_native)a, (ts_native)b);
#else
    u8v sum = (u8v)a + (u8v)b;
    return (u32v)sum | (u32v)(sum < (u8v)a);
#endif
}

TS_INLINE u32v ts_subtract_bytes(u32v a, u32v b)
{
#ifdef TS_X86
    return (u32v)TS_X86(subs_epu8)((ts_native)a, (ts_native)b);
#else
    return (u32v)((u8v)a - (u8v)b) & (u32v)((u8v)a > (u8v)b);
#endif
}

#endif
