/* Wrapping and filtering within one level of a texture (sections 3.8.7 and 3.8.8). */
#ifndef TS_FRAGMENT_FILTER_H
#define TS_FRAGMENT_FILTER_H

#include "core/fragment/batch.h"
#include "core/fragment/color.h"

/* Positions within a level are in fixed point, with this many bits after the point. */
enum { TS_TEXEL_BITS = 8, TS_TEXEL = 1 << TS_TEXEL_BITS };

/* s, t and r, already brought near 0 to 1 by ts_wrap_coordinate. */
struct ts_coordinates {
    f32v at[3];
    f32v reference; /* What a depth texture is compared with. */
};

/* The part of wrapping that is the same for every level. It leaves no NaN and nothing huge. */
TS_INLINE f32v ts_wrap_coordinate(GLenum wrap, f32v s)
{
    if (wrap == GL_REPEAT) {
        s = ts_vclampf(s, -0x1p22F, 0x1p22F);
        return s - ts_to_float(ts_floor(s));
    }
    if (wrap == GL_MIRRORED_REPEAT) {
        s = ts_vclampf(s, -0x1p22F, 0x1p22F);
        return ts_vabsf(s - 2 * ts_to_float(ts_round(s * 0.5F)));
    }
    return wrap == GL_CLAMP_TO_BORDER ? ts_vclampf(s, -1, 2) : ts_vclampf(s, 0, 1);
}

/* For a linear filter, the position is counted from the first texel's centre. */
TS_INLINE i32v ts_texel_position(f32v s, int size, bool linear)
{
    return ts_round(s * (float)(size * TS_TEXEL)) - (linear ? TS_TEXEL / 2 : 0);
}

/* Goes from a to b as `weight` goes from 0 to TS_TEXEL. The sum wraps only on the way. */
TS_INLINE u16v ts_lerp_channels(u16v a, u16v b, u16v weight)
{
    return ((a << TS_TEXEL_BITS) + TS_TEXEL / 2 + (b - a) * weight) >> TS_TEXEL_BITS;
}

TS_INLINE u32v ts_lerp_colors(u32v a, u32v b, i32v weight)
{
    u16v halves = ts_both_halves(weight);
    return ts_join_channels(ts_lerp_channels(ts_even_channels(a), ts_even_channels(b), halves),
                            ts_lerp_channels(ts_odd_channels(a), ts_odd_channels(b), halves));
}

/* Weighs two texels of each of two rows by the fractions of a position. */
TS_INLINE u32v ts_filter_square(const u32v low[2], const u32v high[2], i32v u, i32v v)
{
    u16v across = ts_both_halves(u & (TS_TEXEL - 1)), up = ts_both_halves(v & (TS_TEXEL - 1));
    u16v even = ts_lerp_channels(
        ts_lerp_channels(ts_even_channels(low[0]), ts_even_channels(low[1]), across),
        ts_lerp_channels(ts_even_channels(high[0]), ts_even_channels(high[1]), across), up);
    u16v odd = ts_lerp_channels(
        ts_lerp_channels(ts_odd_channels(low[0]), ts_odd_channels(low[1]), across),
        ts_lerp_channels(ts_odd_channels(high[0]), ts_odd_channels(high[1]), across), up);
    return ts_join_channels(even, odd);
}

/* Samples a level of any texture. */
u32v TS_KERNEL(ts_filter_level)(const struct ts_sampler *sampler,
                                const struct ts_texture_level *level,
                                const struct ts_coordinates *coordinates, bool linear);

/* The same for a colour texture with two axes, in the lanes of `bits`. It is quick where no edge
 * is near, since wrapping then does nothing and the texels lie in pairs. */
TS_INLINE u32v ts_filter_plain_level(const struct ts_sampler *sampler,
                                     const struct ts_texture_level *level,
                                     const struct ts_coordinates *coordinates, bool linear,
                                     unsigned bits)
{
    i32v u = ts_texel_position(coordinates->at[0], level->width, linear);
    i32v v = ts_texel_position(coordinates->at[1], level->height, linear);
    i32v i = u >> TS_TEXEL_BITS, j = v >> TS_TEXEL_BITS;
    i32v outside = i | j | (level->width - 1 - linear - i) | (level->height - 1 - linear - j);
    if (TS_UNLIKELY(ts_bits(outside) & bits))
        return TS_KERNEL(ts_filter_level)(sampler, level, coordinates, linear);

    i32v index = (j * level->row_stride + i) & ~(outside >> 31);
    if (!linear)
        return ts_fetch_words(level->texels, index);
    struct ts_lanes lanes;
    u32v low[2], high[2];
    ts_spill(&lanes, index);
    ts_fetch_pairs(level->texels, &lanes, low);
    ts_fetch_pairs(level->texels + level->row_stride, &lanes, high);
    return ts_filter_square(low, high, u, v);
}

static inline int ts_sampler_axes(const struct ts_sampler *sampler)
{
    return sampler->target == GL_TEXTURE_1D ? 1 : sampler->target == GL_TEXTURE_3D ? 3 : 2;
}

#endif
