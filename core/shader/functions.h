/* The functions behind the formulas of operations.h. For kernels only.
 *
 * They use nothing but IEEE's basic operations, so every instruction set gives the same bits. */
#ifndef TS_SHADER_FUNCTIONS_H
#define TS_SHADER_FUNCTIONS_H

#include "core/base/simd/quad.h"

/* Adding this to a float of less than 2^22 leaves the nearest integer in the sum's low bits. */
#define TS_ROUNDING_BIAS 0x1.8p23F

TS_INLINE f32v ts_unless_nan(f32v tested, f32v usual, f32v otherwise)
{
    return ts_selectf(tested <= __builtin_inff(), usual, otherwise);
}

/* Saturates. NaN gives the least integer. */
TS_INLINE i32v ts_shader_to_int(f32v x)
{
    return ts_truncate(ts_vclampf(x, -0x1p31F, 0x1.fffffep30F));
}

/* A negative value wraps around, as it does by way of an int. */
TS_INLINE u32v ts_shader_to_uint(f32v x)
{
    i32v high = x >= 0x1p31F;
    return (u32v)(ts_shader_to_int(ts_selectf(high, x - 0x1p31F, x)) | (high & INT32_MIN));
}

TS_INLINE f32v ts_shader_from_uint(u32v x)
{
    return ts_to_float((i32v)(x >> 16)) * 65536 + ts_to_float((i32v)(x & 0xFFFF));
}

/* What smoothstep makes of the fraction of the way between its edges. */
TS_INLINE f32v ts_shader_smooth(f32v x)
{
    f32v t = ts_vclampf(x, 0, 1);
    return t * t * (3 - t * 2);
}

/* Dividing by 0 sets all bits. */
static inline u32v ts_shader_divide_unsigned(u32v a, u32v b)
{
    for (int i = 0; i < TS_LANES; i++)
        a[i] = b[i] ? a[i] / b[i] : UINT32_MAX;
    return a;
}

TS_INLINE u32v ts_shader_divide(i32v a, i32v b)
{
    u32v a_sign = (u32v)(a >> 31), b_sign = (u32v)(b >> 31), sign = a_sign ^ b_sign;
    u32v size = ts_shader_divide_unsigned(((u32v)a ^ a_sign) - a_sign, ((u32v)b ^ b_sign) - b_sign);
    return (size ^ sign) - sign;
}

/* The sine of x less `turns` half turns, which has to be within a quarter turn of 0. Pi is in three
 * parts, so that the first products are exact. The limits are for absurd angles. */
TS_INLINE f32v ts_reduced_sine(f32v x, f32v turns)
{
    f32v r = x - turns * 3.140625F - turns * 9.67502594e-4F - turns * 1.50995799e-7F, s = r * r;
    f32v tail = -0.16666657F + s * (8.3330251e-3F + s * (-1.9807419e-4F + s * 2.6019030e-6F));
    return ts_vclampf(r + r * s * tail, -1, 1);
}

/* This and the cosine are within 1e-6 for angles up to 10,000, and keep their digits near 0. */
TS_INLINE f32v ts_shader_sin(f32v x)
{
    f32v biased = x * 0.31830987F + TS_ROUNDING_BIAS;
    return (f32v)((u32v)ts_reduced_sine(x, biased - TS_ROUNDING_BIAS) ^ (u32v)biased << 31);
}

TS_INLINE f32v ts_shader_cos(f32v x)
{
    f32v biased = x * 0.31830987F + 0.5F + TS_ROUNDING_BIAS;
    return (f32v)((u32v)ts_reduced_sine(x, biased - TS_ROUNDING_BIAS - 0.5F) ^ (u32v)biased << 31);
}

/* Within 3e-7 of the result, and exact at whole numbers. It overflows from 127.5. */
TS_INLINE f32v ts_shader_exp2(f32v x)
{
    x = ts_vclampf(x, -127, 128);
    f32v biased = x + TS_ROUNDING_BIAS, f = x - (biased - TS_ROUNDING_BIAS), s = f * f;
    f32v high = (5.5503325e-2F + f * 9.6184374e-3F) + s * (1.3398874e-3F + f * 1.5353362e-4F);
    f32v power = 1 + f * ((0.6931472F + f * 0.24022648F) + s * high);
    return power * (f32v)(((u32v)biased + 127) << 23);
}

/* Of the absolute value. Exact at powers of two. */
TS_INLINE f32v ts_shader_log2(f32v x)
{
    /* Splits into 2^exponent times m in [0.707, 1.414), where the series of atanh is short. */
    x = ts_vabsf(x);
    i32v exponent = ((i32v)x - 0x3F3504F3) >> 23;
    f32v m = (f32v)((u32v)x - ((u32v)exponent << 23));
    f32v r = (m - 1) / (m + 1), s = r * r;
    f32v series = r * (2.88539F + s * (0.9617988F + s * (0.5767144F + s * 0.4317359F)));
    f32v infinity = ts_splatf(__builtin_inff());
    f32v finite = ts_selectf(x < 0x1p-126F, -infinity, ts_to_float(exponent) + series);
    return ts_selectf(x < infinity, finite, x);
}

/* GLSL leaves a negative base undefined, but programs square with pow, and expect pow(0, 0) = 1. */
TS_INLINE f32v ts_shader_pow(f32v x, f32v y)
{
    f32v power = ts_shader_exp2((f32v)((i32v)(y * ts_shader_log2(x)) & (y != 0)));
    return ts_selectf(y == 2, x * x, ts_selectf(y == 1, x, power));
}

#endif
