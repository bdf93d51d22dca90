#include "core/sampler/filter.h"

#include "core/sampler/lod.h"

/* Along one axis: the texel at a position, and for a linear filter the next one too. */
struct taps {
    i32v position;
    i32v offset[2];  /* In bytes, and always of a texel that exists. */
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

struct footprint {
    const struct ts_sampled_texture *texture;
    const void *texels;
    struct ts_depth_comparison comparison;
    struct taps s, t, r;
};

TS_INLINE u32v fetch(const struct footprint *footprint, int i, int j, int k)
{
    const struct ts_sampled_texture *texture = footprint->texture;
    i32v offset = footprint->s.offset[i] + footprint->t.offset[j] + footprint->r.offset[k];
    i32v outside = footprint->s.outside[i] | footprint->t.outside[j] | footprint->r.outside[k];
    struct ts_lanes offsets;
    ts_spill(&offsets, offset);
    u32v texel = ts_select(outside, ts_splat_color(texture->border_texel),
                           ts_fetch_unaligned(footprint->texels, &offsets));
    /* Each depth is compared before it is filtered. */
    if (texture->compare_function)
        return ts_compare_depths(&footprint->comparison, texel);
    return texel;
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
    int size = texture->format->size;
    const struct taps none = {0},
                      layer = {.offset = {coordinates->layer * (level->image_stride * size)}};
    struct footprint footprint = {
        texture,
        level->texels,
        texture->compare_function ? ts_prepare_comparison(texture, coordinates->reference)
                                  : (struct ts_depth_comparison){.mask = 0},
        find_taps(texture, 0, at[0], level->width, size, linear),
        axes > 1 ? find_taps(texture, 1, at[1], level->height, level->row_stride * size, linear)
                 : none,
        axes > 2 ? find_taps(texture, 2, at[2], level->depth, level->image_stride * size, linear)
                 : layer};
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

u32v TS_KERNEL(ts_filter_levels)(const struct ts_sampling *sampling,
                                 const struct ts_texture_level *levels,
                                 const struct ts_coordinates *coordinates, i32v chosen,
                                 unsigned bits)
{
    const struct ts_sampled_texture *texture = sampling->texture;
    i32v whole = chosen >> TS_TEXEL_BITS, weight = chosen & (TS_TEXEL - 1);
    u32v result = {0};
    while (bits) {
        int level = whole[__builtin_ctz(bits)];
        unsigned these = bits & ts_bits(whole == level);
        bool linear = level < 0 ? sampling->magnify_linear : sampling->minify_linear;
        u32v color =
            TS_KERNEL(ts_filter_level)(texture, &levels[ts_max(level, 0)], coordinates, linear);
        if (level >= 0 && (ts_bits(-weight) & these)) {
            u32v next =
                TS_KERNEL(ts_filter_level)(texture, &levels[level + 1], coordinates, linear);
            color = ts_lerp_colors(color, next, weight);
        }
        result = ts_select_bits(these, color, result);
        bits &= ~these;
    }
    return result;
}
