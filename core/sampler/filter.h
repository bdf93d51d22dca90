/* Wrapping and filtering within one level of a texture (sections 3.8.7 and 3.8.8). */
#ifndef TS_SAMPLER_FILTER_H
#define TS_SAMPLER_FILTER_H

#include "core/base/simd/bilinear.h"
#include "core/format/color.h"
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

/* Samples a level of any texture. */
u32v TS_KERNEL(ts_filter_level)(const struct ts_sampled_texture *texture,
                                const struct ts_texture_level *level,
                                const struct ts_coordinates *coordinates, bool linear);

static inline int ts_texture_axes(const struct ts_sampled_texture *texture)
{
    return texture->target == GL_TEXTURE_1D ? 1 : texture->target == GL_TEXTURE_3D ? 3 : 2;
}

#endif
