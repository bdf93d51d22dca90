/* Where the texels of a look-up lie in one level of a plain texture, away from its edges. For this
 * directory's kernels. `size` is a texel's, in bytes. */
#ifndef TS_SAMPLER_ADDRESS_H
#define TS_SAMPLER_ADDRESS_H

#include "core/sampler/filter.h"

/* Words are counted as such, and smaller texels in bytes. */
struct ts_texel_address {
    struct ts_lanes low, high;
    i32v across, up;
};

/* In fixed point, but for the stride. */
struct ts_level_extent {
    f32v size[2];
    i32v last[2]; /* The last position that needs no texel beyond the edge. */
    i32v stride;
};

TS_INLINE struct ts_level_extent ts_extent_of(const struct ts_texture_level *level, bool linear)
{
    int width = level->width * TS_TEXEL, height = level->height * TS_TEXEL;
    int margin = linear ? TS_TEXEL : 1;
    return (struct ts_level_extent){{ts_splatf((float)width), ts_splatf((float)height)},
                                    {ts_splat(width - margin), ts_splat(height - margin)},
                                    ts_splat(level->row_stride)};
}

/* Whether a wrapped coordinate needs no more at the edge than to be clamped. */
static inline bool ts_only_clamps(GLenum wrap, bool linear)
{
    return wrap == GL_CLAMP_TO_EDGE || wrap == GL_MIRRORED_REPEAT || (wrap == GL_CLAMP && !linear);
}

/* Takes wrapped coordinates. Returns the lanes that need the general filter; their addresses are
 * safe all the same. */
TS_INLINE unsigned ts_find_address(const struct ts_level_extent *extent, f32v s, f32v t,
                                   bool linear, int size, const bool only_clamps[2],
                                   struct ts_texel_address *address)
{
    i32v at[2], outside = {0};
#pragma GCC unroll 2
    for (int axis = 0; axis < 2; axis++) {
        at[axis] = ts_texel_position(axis ? t : s, extent->size[axis], linear);
        if (!only_clamps[axis])
            outside |= at[axis] | (extent->last[axis] - at[axis]);
        at[axis] = ts_vclamp(at[axis], ts_splat(0), extent->last[axis]);
    }
    int unit = size == 2 ? 2 : 1;
    i32v index = (ts_multiply_pairs((i16v)(at[1] >> TS_TEXEL_BITS), (i16v)extent->stride) +
                  (at[0] >> TS_TEXEL_BITS)) *
                 unit;
    ts_store(address->low.at, (u32v)index);
    if (linear) {
        address->across = ts_fraction_across(at[0]);
        address->up = ts_fraction_up(at[1]);
        /* A row with no weight may not exist. */
        ts_store(address->high.at,
                 (u32v)(index + (-ts_fraction_up(at[1]) >> 31 & extent->stride * unit)));
    }
    return only_clamps[0] && only_clamps[1] ? 0 : ts_bits(outside);
}

TS_INLINE u32v ts_filter_inside(const void *texels, const struct ts_texel_address *at, bool linear,
                                int size)
{
    if (size < 4)
        return linear ? ts_filter_small_pairs(texels, size, &at->low, &at->high, at->across, at->up)
                      : ts_fetch_unaligned(texels, &at->low);
    return linear ? ts_filter_pairs(texels, &at->low, &at->high, at->across, at->up)
                  : ts_fetch_spilled(texels, &at->low);
}

#endif
