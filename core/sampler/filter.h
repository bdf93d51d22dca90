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

/* s, t and r, already brought near 0 to 1 by ts_wrap_coordinate. */
struct ts_coordinates {
    f32v at[3];
    f32v reference; /* What a depth texture is compared with. */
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

/* The lanes whose texel, a depth, passes the texture's comparison (section 3.8.14). */
TS_INLINE unsigned ts_compare_depths(const struct ts_sampled_texture *texture, u32v texel,
                                     f32v reference)
{
    const struct ts_format *format = texture->format;
    int bits = format->bits[TS_RED];
    if (format->encoding == TS_REAL)
        return ts_compare_floats(texture->compare_function, reference, (f32v)texel);
    /* A float has too few bits for the last of 32 to matter. */
    int dropped = bits == 32;
    return ts_compare(texture->compare_function, (i32v)(ts_to_unorm(reference, bits) >> dropped),
                      (i32v)((texel & ts_ones(bits)) >> dropped));
}

/* Makes colours of filtered texels. */
TS_INLINE void ts_rearrange(const struct ts_sampled_texture *texture, u32v *texels, int count)
{
    struct ts_shuffle shuffle = ts_make_shuffle(texture->bytes);
    for (int i = 0; i < count; i++)
        texels[i] = ts_shuffle(texels[i], &shuffle) | texture->ones;
}

#endif
