/* The kinds of number that a texel's or a pixel's fields hold, to and from floats. For kernels.
 * A field is in the low bits of its lane. */
#ifndef TS_FORMAT_NUMBERS_H
#define TS_FORMAT_NUMBERS_H

#include "core/base/simd/half.h"

TS_INLINE uint32_t ts_ones(int bits)
{
    return UINT32_MAX >> (32 - bits);
}

TS_INLINE i32v ts_extend_sign(u32v field, int bits)
{
    return (i32v)(field << (32 - bits)) >> (32 - bits);
}

TS_INLINE f32v ts_power_of_two(i32v exponent)
{
    return (f32v)((u32v)(exponent + 127) << 23);
}

/* NaN gives 0. */
TS_INLINE f32v ts_vclamp_signed(f32v value)
{
    return (f32v)((i32v)ts_vclampf(value, -1, 1) & (value >= -__builtin_inff()));
}

TS_INLINE f32v ts_from_unorm(u32v field, int bits)
{
    f32v whole = bits < 32 ? ts_to_float((i32v)field) : __builtin_convertvector(field, f32v);
    return whole / (float)ts_ones(bits);
}

TS_INLINE u32v ts_to_unorm(f32v value, int bits)
{
    value = ts_vclampf(value, 0, 1);
    if (bits < 32)
        return (u32v)ts_round(value * (float)ts_ones(bits));
    /* A float cannot hold the largest integer, so 1 is a case of its own. */
    u32v half = (u32v)ts_truncate(ts_vminf(value, ts_splatf(0x1.fffffep-1F)) * 0x1p31F);
    return half << 1 | (u32v)(value == 1);
}

/* Unlike table 2.9, these two keep 0 exact, as signed textures need. */
TS_INLINE f32v ts_from_snorm(i32v field, int bits)
{
    return ts_vmaxf(ts_to_float(field) / (float)ts_ones(bits - 1), ts_splatf(-1));
}

TS_INLINE i32v ts_to_snorm(f32v value, int bits)
{
    value = ts_vclamp_signed(value);
    if (bits < 32)
        return ts_round(value * (float)ts_ones(bits - 1));
    i32v negative = value < 0, size = (i32v)(ts_to_unorm(ts_vabsf(value), 32) >> 1);
    return (size ^ negative) - negative;
}

/* Floats of 16, 11 and 10 bits have 5 of exponent. Only the first has a sign. */
enum { TS_SMALL_FLOAT_REBIAS = (127 - 15) << 23 };

TS_INLINE int ts_mantissa_bits(int bits)
{
    return bits == 16 ? 10 : bits - 5;
}

TS_INLINE f32v ts_from_real(u32v field, int bits)
{
    if (bits == 32)
        return (f32v)field;
#ifdef TS_WIDENS_HALVES
    if (bits == 16)
        return ts_widen_halves(field);
#endif
    int mantissa = ts_mantissa_bits(bits);
    i32v size = (i32v)(field & ts_ones(mantissa + 5)), exponent = size >> mantissa;
    i32v normal = (size << (23 - mantissa)) + TS_SMALL_FLOAT_REBIAS;
    normal += (exponent == 31) & TS_SMALL_FLOAT_REBIAS;
    f32v tiny = ts_to_float(size) * ts_power_of_two(ts_splat(-14 - mantissa));
    return (f32v)(ts_select(exponent == 0, (u32v)tiny, (u32v)normal) | (field & 0x8000) << 16);
}

/* To nearest even. Too large a value becomes infinity, or without a sign the largest number. */
TS_INLINE u32v ts_to_real(f32v value, int bits)
{
    enum { INFINITE = 0x7F800000, LEAST_NORMAL = TS_SMALL_FLOAT_REBIAS + (1 << 23) };
    if (bits == 32)
        return (u32v)value;
    int mantissa = ts_mantissa_bits(bits), dropped = 23 - mantissa, infinite = 31 << mantissa;
    i32v size = (i32v)value & INT32_MAX;
    u32v rounding = (u32v)(size >> dropped & 1) + ((1U << (dropped - 1)) - 1);
    i32v normal = (i32v)((u32v)size - TS_SMALL_FLOAT_REBIAS + rounding);
    normal = ts_vmin(normal >> dropped, infinite + ((size < INFINITE) & (bits == 16 ? 0 : -1)));
    i32v tiny = ts_round((f32v)size * ts_power_of_two(ts_splat(14 + mantissa)));
    u32v field = (u32v)ts_selecti(size < LEAST_NORMAL, tiny, normal);
    field = bits == 16 ? field | ((u32v)value >> 16 & 0x8000) : field & (u32v)((i32v)value >= 0);
    return ts_select(size > INFINITE, (u32v)ts_splat(infinite | 1 << (mantissa - 1)), field);
}

/* Three mantissas of 9 bits, and one exponent (EXT_texture_shared_exponent). */
TS_INLINE f32v ts_from_shared_exponent(u32v word, int channel)
{
    return ts_to_float((i32v)(word >> 9 * channel & 511)) *
           ts_power_of_two((i32v)(word >> 27) - 24);
}

TS_INLINE u32v ts_to_shared_exponent(f32v red, f32v green, f32v blue)
{
    const float largest = 511 * 128;
    f32v rgb[] = {ts_vclampf(red, 0, largest), ts_vclampf(green, 0, largest),
                  ts_vclampf(blue, 0, largest)};
    f32v most = ts_vmaxf(ts_vmaxf(rgb[0], rgb[1]), rgb[2]);
    i32v exponent = ts_vmax(((i32v)most >> 23) - 127 + 16, ts_splat(0));
    exponent -= most * ts_power_of_two(24 - exponent) >= 511.5F;
    u32v word = (u32v)exponent << 27;
    for (int i = 0; i < 3; i++)
        word |= (u32v)ts_truncate(rgb[i] * ts_power_of_two(24 - exponent) + 0.5F) << 9 * i;
    return word;
}

/* Limits integers, which may be signed, to the range of a field, which may be. */
TS_INLINE u32v ts_limit_integer(u32v value, bool is_signed, int bits, bool field_is_signed)
{
    uint32_t most = ts_ones(bits - field_is_signed);
    if (is_signed)
        return (u32v)ts_vclamp((i32v)value, ts_splat(field_is_signed ? -(int32_t)most - 1 : 0),
                               ts_splat(most < INT32_MAX ? (int32_t)most : INT32_MAX));
    return ts_select(value < most, value, (u32v){0} + most);
}

/* Within 3e-5, and exact for 0 and 255. */
TS_INLINE f32v ts_from_srgb(u32v byte)
{
    static const float terms[] = {0.15455268F, -0.18089791F, -0.12410118F, 1.50702563F,
                                  -2.28277577F};
    f32v value = ts_to_float((i32v)byte), d = (255 - value) * (1.0F / 256),
         sum = ts_splatf(-0.07303687F);
#pragma GCC unroll 5
    for (int i = 0; i < 5; i++)
        sum = sum * d + terms[i];
    return ts_selectf(value > 10, sum * d + 1, value * (1 / (255 * 12.92F)));
}

/* Takes a value from 0 to 1. */
TS_INLINE f32v ts_to_srgb(f32v value)
{
    f32v curve = 1.055F * ts_vexp2(ts_vlog2(value) * (1 / 2.4F)) - 0.055F;
    return ts_selectf(value >= 0.0031308F, curve, value * 12.92F);
}

#endif
