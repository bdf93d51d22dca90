/* The level of detail (section 3.8.8). Each fragment has its own, from exact derivatives. */
#ifndef TS_SAMPLER_LOD_H
#define TS_SAMPLER_LOD_H

#include "core/base/simd/planes.h"
#include "core/sampler/filter.h"

enum { TS_S, TS_T, TS_R, TS_Q };

/* What is worked out once for a batch. */
struct ts_sampling {
    const struct ts_sampled_texture *texture;
    float texels_across[3]; /* Of the base level, for each unit of s, t and r. */
    float normalize[2];     /* Takes a rectangle's coordinates to 0 to 1. */
    bool one_filter;        /* Then the level of detail makes no difference. */
    bool magnify_linear, minify_linear, between_levels;
};

static inline struct ts_sampling ts_prepare_sampling(const struct ts_sampled_texture *texture)
{
    const struct ts_texture_level *base = texture->levels[0];
    GLenum min = texture->min_filter;
    struct ts_sampling sampling = {
        .texture = texture,
        .texels_across = {(float)base->width, (float)base->height, (float)base->depth},
        .normalize = {1, 1},
        .magnify_linear = texture->mag_filter == GL_LINEAR,
        .minify_linear =
            min == GL_LINEAR || min == GL_LINEAR_MIPMAP_NEAREST || min == GL_LINEAR_MIPMAP_LINEAR,
        .between_levels = min == GL_NEAREST_MIPMAP_LINEAR || min == GL_LINEAR_MIPMAP_LINEAR,
    };
    sampling.one_filter = !texture->last_level && sampling.magnify_linear == sampling.minify_linear;
    for (int axis = 0; axis < 2 && texture->target == GL_TEXTURE_RECTANGLE; axis++) {
        sampling.normalize[axis] = 1 / sampling.texels_across[axis];
        sampling.texels_across[axis] = 1;
    }
    return sampling;
}

/* Within 0.008, and exact at powers of two: enough for a level of detail. */
TS_INLINE f32v ts_rough_log2(f32v value)
{
    f32v fraction = (f32v)(((i32v)value & 0x7FFFFF) | 0x3F800000) - 1;
    f32v linear = ts_to_float((i32v)((u32v)value - 0x3F800000U)) * 0x1p-23F;
    return linear + 0.346F * fraction * (1 - fraction);
}

/* `s` holds the coordinates, which are planes over the plane q; `scale` is 1 / q. */
TS_INLINE f32v ts_level_of_detail(const struct ts_sampling *sampling,
                                  const struct ts_planes *planes, const f32v s[3], f32v scale,
                                  int axes)
{
    f32v along_x = {0}, along_y = {0};
#pragma GCC unroll 3
    for (int axis = 0; axis < axes; axis++) {
        float texels = sampling->texels_across[axis];
        f32v per_x = (planes->per_x[axis] - s[axis] * planes->per_x[TS_Q]) * texels;
        f32v per_y = (planes->per_y[axis] - s[axis] * planes->per_y[TS_Q]) * texels;
        along_x += per_x * per_x;
        along_y += per_y * per_y;
    }
    const struct ts_sampled_texture *texture = sampling->texture;
    f32v squared = ts_vmaxf(ts_vmaxf(along_x, along_y) * (scale * scale), (f32v){0});
    return ts_vclampf(0.5F * ts_rough_log2(squared) + texture->lod_bias, texture->min_lod,
                      texture->max_lod);
}

/* -1 where the texture is magnified; elsewhere the level, with the next one's weight after the
 * point. The switch-over is always at 0, which OpenGL 3.1 came to allow and ES 3.0 demands. */
TS_INLINE i32v ts_choose_levels(const struct ts_sampling *sampling, f32v lod)
{
    f32v limited = ts_vclampf(lod, 0, (float)sampling->texture->last_level);
    i32v level = ts_round(limited * TS_TEXEL);
    if (!sampling->between_levels)
        level = (level + (TS_TEXEL / 2 - 1)) & -TS_TEXEL;
    if (sampling->magnify_linear == sampling->minify_linear)
        return level;
    return level | ~(lod > 0);
}

/* Samples the levels that were chosen, of a narrow texture, in the lanes of `bits`. The lanes
 * nearly always agree, so each level that occurs is sampled in full. The result is yet to be
 * rearranged. */
u32v TS_KERNEL(ts_filter_levels)(const struct ts_sampling *sampling,
                                 const struct ts_texture_level *levels,
                                 const struct ts_coordinates *coordinates, i32v chosen,
                                 unsigned bits);

#endif
