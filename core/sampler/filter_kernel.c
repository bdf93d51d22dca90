#include "core/sampler/filter.h"

#include "core/base/simd/compare.h"

/* Along one axis: the texel at a position, and for a linear filter the next one too. */
struct taps {
    i32v position;
    i32v offset[2];  /* Always of a texel that exists. */
    i32v outside[2]; /* The lanes that take the border colour instead. */
};

TS_INLINE struct taps find_taps(const struct ts_sampled_texture *texture, int axis, f32v s,
                                int size, int stride, bool linear)
{
    GLenum wrap = texture->wrap[axis];
    bool reaches_border = wrap == GL_CLAMP_TO_BORDER || (wrap == GL_CLAMP && linear);
    int border = reaches_border ? texture->border : 0;
    struct taps taps = {.position =
                            ts_texel_position(s, ts_splatf((float)(size * TS_TEXEL)), linear)};
#pragma GCC unroll 2
    for (int n = 0; n <= linear; n++) {
        i32v wanted = (taps.position >> TS_TEXEL_BITS) + n;
        if (wrap == GL_REPEAT)
            wanted += ((wanted < 0) & size) - ((wanted >= size) & size);
        i32v index = ts_vclamp(wanted, ts_splat(-border), ts_splat(size - 1 + border));
        taps.offset[n] = index * stride;
        if (reaches_border && !border)
            taps.outside[n] = index != wanted;
    }
    return taps;
}

/* Each depth is compared before it is filtered (section 3.8.14). */
static u32v color_of_depth(const struct ts_sampled_texture *texture, u32v texel, f32v reference)
{
    i32v depth = (i32v)texel & TS_DEPTH_MAX;
    u32v gray = ts_all_channels(ts_round(ts_to_float(depth) * (255.0F / TS_DEPTH_MAX)));
    if (texture->compare_function) {
        i32v scaled = ts_round(ts_vclampf(reference, 0, 1) * TS_DEPTH_MAX);
        gray = (u32v)ts_mask(ts_compare(texture->compare_function, scaled, depth));
    }
    return texture->depth_mode == GL_LUMINANCE ? gray | TS_ALPHA_MASK
           : texture->depth_mode == GL_ALPHA   ? gray & TS_ALPHA_MASK
                                               : gray;
}

struct footprint {
    const struct ts_sampled_texture *texture;
    const uint32_t *texels;
    f32v reference;
    struct taps s, t, r;
};

TS_INLINE u32v fetch(const struct footprint *footprint, int i, int j, int k)
{
    const struct ts_sampled_texture *texture = footprint->texture;
    i32v offset = footprint->s.offset[i] + footprint->t.offset[j] + footprint->r.offset[k];
    i32v outside = footprint->s.outside[i] | footprint->t.outside[j] | footprint->r.outside[k];
    u32v texel = ts_select(outside, ts_splat_color(texture->border_texel),
                           ts_fetch_words(footprint->texels, offset));
    return texture->depth_mode ? color_of_depth(texture, texel, footprint->reference) : texel;
}

TS_INLINE u32v filter_slice(const struct footprint *footprint, int k)
{
    u32v low[2] = {fetch(footprint, 0, 0, k), fetch(footprint, 1, 0, k)};
    u32v high[2] = {fetch(footprint, 0, 1, k), fetch(footprint, 1, 1, k)};
    return ts_filter_square(low, high, ts_fraction_across(footprint->s.position),
                            ts_fraction_up(footprint->t.position));
}

TS_INLINE u32v filter(const struct ts_sampled_texture *texture,
                      const struct ts_texture_level *level,
                      const struct ts_coordinates *coordinates, int axes, bool linear)
{
    const f32v *at = coordinates->at;
    const struct taps none = {0};
    struct footprint footprint = {
        texture,
        level->texels,
        coordinates->reference,
        find_taps(texture, 0, at[0], level->width, 1, linear),
        axes > 1 ? find_taps(texture, 1, at[1], level->height, level->row_stride, linear) : none,
        axes > 2 ? find_taps(texture, 2, at[2], level->depth, level->image_stride, linear) : none};
    if (!linear)
        return fetch(&footprint, 0, 0, 0);
    if (axes == 1)
        return ts_lerp_colors(fetch(&footprint, 0, 0, 0), fetch(&footprint, 1, 0, 0),
                              ts_fraction_up(footprint.s.position));
    if (axes == 2)
        return filter_slice(&footprint, 0);
    return ts_lerp_colors(filter_slice(&footprint, 0), filter_slice(&footprint, 1),
                          ts_fraction_up(footprint.r.position));
}

u32v TS_KERNEL(ts_filter_level)(const struct ts_sampled_texture *texture,
                                const struct ts_texture_level *level,
                                const struct ts_coordinates *coordinates, bool linear)
{
    int axes = ts_texture_axes(texture);
    if (!linear)
        return filter(texture, level, coordinates, axes, false);
    return axes == 1   ? filter(texture, level, coordinates, 1, true)
           : axes == 2 ? filter(texture, level, coordinates, 2, true)
                       : filter(texture, level, coordinates, 3, true);
}
