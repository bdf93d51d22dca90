/* Wrapping, and filtering within one level of a narrow texture (sections 3.8.7 and 3.8.8). */
#ifndef TS_SAMPLER_FILTER_H
#define TS_SAMPLER_FILTER_H

#include "core/base/simd/bilinear.h"
#include "core/base/simd/bytes.h"
#include "core/base/simd/compare.h"
#include "core/format/color.h"
#include "core/format/numbers.h"
#include "core/sampler/texture.h"

/* Positions within a level are in fixed point, with this many bits after the point. */
enum { TS_TEXEL_BITS = 8, TS_TEXEL = 1 << TS_TEXEL_BITS };

/* s, t and r, from 0 to 1 across an image. A narrow filter takes them from ts_wrap_coordinate. */
struct ts_coordinates {
    f32v at[3];
    f32v reference;   /* What a depth texture is compared with. */
    i32v face, layer; /* Of a cube map and of an array; 0 for other textures. */
};

/* The part of wrapping that is the same for every level. It leaves no NaN and nothing huge. */
TS_INLINE f32v ts_wrap_coordinate(GLenum wrap, f32v s)
{
    if (wrap == GL_REPEAT)
        return ts_vfraction(s);
    if (wrap == GL_MIRRORED_REPEAT) {
        s = ts_vclampf(s, -0x1p22F, 0x1p22F);
        return ts_vabsf(s - 2 * ts_to_float(ts_round(s * 0.5F)));
    }
    return wrap == GL_CLAMP_TO_BORDER ? ts_vclampf(s, -1, 2) : ts_vclampf(s, 0, 1);
}

/* Whether clamping a position to the edge texels is all that is left of wrapping. */
TS_INLINE bool ts_stops_at_edge(GLenum wrap, bool linear)
{
    return wrap == GL_CLAMP_TO_EDGE || wrap == GL_MIRRORED_REPEAT || (wrap == GL_CLAMP && !linear);
}

/* For a linear filter, the position is counted from the first texel's centre. The size is in fixed
 * point too. */
TS_INLINE i32v ts_texel_position(f32v s, f32v size, bool linear)
{
    return ts_round(s * size) - (linear ? TS_TEXEL / 2 : 0);
}

TS_INLINE i32v ts_fraction_up(i32v position)
{
    return position & (TS_TEXEL - 1);
}

/* A position's fraction, as core/base/simd/bilinear.h takes it. */
TS_INLINE i32v ts_fraction_across(i32v position)
{
    return ts_fraction_up(position) >> 1;
}

/* Samples a level of any narrow texture. The result is yet to be rearranged. */
u32v TS_KERNEL(ts_filter_level)(const struct ts_sampled_texture *texture,
                                const struct ts_texture_level *level,
                                const struct ts_coordinates *coordinates, bool linear);

/* Depths are compared (section 3.8.14) as integers. Those of floats have the same order, since a
 * texel is not negative. Of 32 fixed bits, the last is dropped: a float has too few for it to
 * matter. */
struct ts_depth_comparison {
    i32v reference;
    uint32_t mask;
    int dropped;
    int32_t if_less, if_equal, if_greater;
};

TS_INLINE struct ts_depth_comparison ts_prepare_comparison(const struct ts_sampled_texture *texture,
                                                           f32v reference)
{
    bool real = texture->format->encoding == TS_REAL;
    int bits = texture->format->bits[TS_RED], dropped = bits == 32 && !real;
    int function = (int)texture->compare_function;
    i32v word = real ? ts_selecti(reference > 0, (i32v)reference, reference < 0)
                     : (i32v)(ts_to_unorm(reference, bits) >> dropped);
    return (struct ts_depth_comparison){word,
                                        real ? INT32_MAX : ts_ones(bits),
                                        dropped,
                                        -(function & 1),
                                        -(function >> 1 & 1),
                                        -(function >> 2 & 1)};
}

/* A mask of the lanes that pass. */
TS_INLINE u32v ts_compare_depths(const struct ts_depth_comparison *how, u32v texel)
{
    i32v depth = (i32v)((texel & how->mask) >> how->dropped);
    return (u32v)(how->if_equal ^ ((how->reference < depth) & (how->if_less ^ how->if_equal)) ^
                  ((how->reference > depth) & (how->if_greater ^ how->if_equal)));
}

/* ts_filter_square for two channels, each in a half of the lane. They come out as the low bytes. */
TS_INLINE u32v ts_filter_halves(const i16v square[4], i32v across, i32v up)
{
    i16v a = square[0], b = square[1], c = square[2], d = square[3];
    i16v right = (i16v)ts_both_halves(across), upper = (i16v)ts_both_halves(up << 7);
    u32v halves =
        (u32v)ts_weigh_rows((a - b) * right - (a << 7), (c - d) * right - (c << 7), upper);
    return halves | halves >> 8;
}

TS_INLINE i16v ts_spread_bytes(u32v texel)
{
    return (i16v)((texel & 0xFF) | (texel << 8 & 0xFF0000));
}

/* ts_filter_pairs for texels of 1 or 2 bytes, of which one word holds a pair. */
TS_INLINE u32v ts_filter_small_pairs(struct ts_row_of_pairs low, struct ts_row_of_pairs high,
                                     int size, i32v across, i32v up)
{
    u32v lower = ts_fetch_unaligned(low.words, low.index),
         upper = ts_fetch_unaligned(high.words, high.index);
    const i16v square[] = {ts_spread_bytes(lower), ts_spread_bytes(lower >> 8 * size),
                           ts_spread_bytes(upper), ts_spread_bytes(upper >> 8 * size)};
    return ts_filter_halves(square, across, up);
}

/* For a texture with one axis. `fraction` is in 256ths. */
TS_INLINE u32v ts_filter_along_row(struct ts_row_of_pairs row, int size, i32v fraction)
{
    u32v pair[2];
    if (size == 4) {
        ts_fetch_pairs(row.words, row.index, pair);
    } else {
        pair[0] = ts_fetch_unaligned(row.words, row.index);
        pair[1] = pair[0] >> 8 * size;
    }
    return ts_lerp_colors(pair[0], pair[1], fraction);
}

/* Makes colours of filtered texels. */
TS_INLINE void ts_rearrange(const struct ts_sampled_texture *texture, u32v *texels, int count)
{
    struct ts_shuffle shuffle = ts_make_shuffle(texture->bytes);
    for (int i = 0; i < count; i++)
        texels[i] = ts_shuffle(texels[i], &shuffle) | texture->ones;
}

#endif
