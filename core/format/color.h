/* Arithmetic on vectors of 0xAARRGGBB colours. It is done in 16-bit lanes, on the even channels
 * (blue, red) and the odd ones (green, alpha) in turn, so that nothing moves between lanes. */
#ifndef TS_FORMAT_COLOR_H
#define TS_FORMAT_COLOR_H

#include "core/base/simd/vector.h"
#include "core/format/image.h"

TS_INLINE u32v ts_splat_color(uint32_t color)
{
    return (u32v){0} + color;
}

TS_INLINE u16v ts_even_channels(u32v color)
{
    return (u16v)color & 0xFF;
}

TS_INLINE u16v ts_odd_channels(u32v color)
{
    return (u16v)color >> 8;
}

TS_INLINE u32v ts_join_channels(u16v even, u16v odd)
{
    return (u32v)(even | odd << 8);
}

/* A 16-bit value of each lane, in both of its halves. */
TS_INLINE u16v ts_both_halves(i32v value)
{
    return (u16v)((u32v)value | (u32v)value << 16);
}

/* An 8-bit value of each lane, in all four channels. */
TS_INLINE u32v ts_all_channels(i32v value)
{
    u16v halves = ts_both_halves(value);
    return ts_join_channels(halves, halves);
}

TS_INLINE i32v ts_alpha(u32v color)
{
    return (i32v)(color >> 24);
}

/* Red, green and blue of one colour with the alpha of another. */
TS_INLINE u32v ts_with_alpha_of(u32v rgb, u32v alpha)
{
    return (rgb & ~TS_ALPHA_MASK) | (alpha & TS_ALPHA_MASK);
}

/* round(value / 255), exactly, up to 255 * 255. */
TS_INLINE u16v ts_divide_by_255(u16v value)
{
    return ts_multiply_high_unsigned(value + 128, (u16v){0} + 257);
}

TS_INLINE u32v ts_multiply_channels(u32v color, u16v even, u16v odd)
{
    return ts_join_channels(ts_divide_by_255(ts_even_channels(color) * even),
                            ts_divide_by_255(ts_odd_channels(color) * odd));
}

/* round(a * b / 255) in each channel. */
TS_INLINE u32v ts_multiply_colors(u32v a, u32v b)
{
    return ts_multiply_channels(a, ts_even_channels(b), ts_odd_channels(b));
}

/* The same with one factor, 0 to 255, for all channels. */
TS_INLINE u32v ts_scale_color(u32v color, i32v factor)
{
    u16v halves = ts_both_halves(factor);
    return ts_multiply_channels(color, halves, halves);
}

/* Goes from a to b as `weight` goes from 0 to 256. The sum wraps only on the way. */
TS_INLINE u16v ts_lerp_channels(u16v a, u16v b, u16v weight)
{
    return ((a << 8) + 128 + (b - a) * weight) >> 8;
}

TS_INLINE u32v ts_lerp_colors(u32v a, u32v b, i32v weight)
{
    u16v halves = ts_both_halves(weight);
    return ts_join_channels(ts_lerp_channels(ts_even_channels(a), ts_even_channels(b), halves),
                            ts_lerp_channels(ts_odd_channels(a), ts_odd_channels(b), halves));
}

/* Blending by GL_SRC_ALPHA and GL_ONE_MINUS_SRC_ALPHA. */
TS_INLINE u32v ts_blend_over(u32v source, u32v destination)
{
    i32v alpha = ts_alpha(source);
    return ts_add_bytes(ts_scale_color(source, alpha), ts_scale_color(destination, alpha ^ 255));
}

#endif
