/* From texture coordinates to a face and its levels (sections 3.8.6 to 3.8.9).
 *
 * Each fragment has its own level of detail, from the exact derivatives. The lanes of a block
 * nearly always agree on the face and the level, so each that occurs is sampled for all lanes. */
#include "core/fragment/filter.h"
#include "core/fragment/stages.h"

enum { S, T, R, Q };

/* What is worked out once for a batch. */
struct sampling {
    const struct ts_sampler *sampler;
    float texels_across[3]; /* Of the base level, for each unit of s, t and r. */
    float normalize[2];     /* Takes a rectangle's coordinates to 0 to 1. */
    float switch_over;      /* The level of detail up to which the texture is magnified. */
    bool one_filter;        /* Then the level of detail makes no difference. */
    bool magnify_linear, minify_linear, between_levels;
};

static struct sampling prepare(const struct ts_sampler *sampler)
{
    const struct ts_texture_level *base = sampler->levels[0];
    GLenum min = sampler->min_filter;
    struct sampling sampling = {
        .sampler = sampler,
        .texels_across = {(float)base->width, (float)base->height, (float)base->depth},
        .normalize = {1, 1},
        .magnify_linear = sampler->mag_filter == GL_LINEAR,
        .minify_linear =
            min == GL_LINEAR || min == GL_LINEAR_MIPMAP_NEAREST || min == GL_LINEAR_MIPMAP_LINEAR,
        .between_levels = min == GL_NEAREST_MIPMAP_LINEAR || min == GL_LINEAR_MIPMAP_LINEAR,
    };
    sampling.one_filter = !sampler->last_level && sampling.magnify_linear == sampling.minify_linear;
    if (sampling.magnify_linear && !sampling.minify_linear && min != GL_NEAREST)
        sampling.switch_over = 0.5F;
    for (int axis = 0; axis < 2 && sampler->target == GL_TEXTURE_RECTANGLE; axis++) {
        sampling.normalize[axis] = 1 / sampling.texels_across[axis];
        sampling.texels_across[axis] = 1;
    }
    return sampling;
}

/* Within 0.008, and exact at powers of two: enough for a level of detail. */
TS_INLINE f32v rough_log2(f32v value)
{
    f32v fraction = (f32v)(((i32v)value & 0x7FFFFF) | 0x3F800000) - 1;
    f32v linear = ts_to_float((i32v)((u32v)value - 0x3F800000U)) * 0x1p-23F;
    return linear + 0.346F * fraction * (1 - fraction);
}

/* `s` holds the coordinates, which are planes over the plane q; `scale` is 1 / q. */
TS_INLINE f32v level_of_detail(const struct sampling *sampling, const struct ts_planes *planes,
                               const f32v s[3], f32v scale, int axes)
{
    f32v along_x = {0}, along_y = {0};
#pragma GCC unroll 3
    for (int axis = 0; axis < axes; axis++) {
        float texels = sampling->texels_across[axis];
        f32v per_x = (planes->per_x[axis] - s[axis] * planes->per_x[Q]) * texels;
        f32v per_y = (planes->per_y[axis] - s[axis] * planes->per_y[Q]) * texels;
        along_x += per_x * per_x;
        along_y += per_y * per_y;
    }
    const struct ts_sampler *sampler = sampling->sampler;
    f32v squared = ts_vmaxf(ts_vmaxf(along_x, along_y) * (scale * scale), (f32v){0});
    return ts_vclampf(0.5F * rough_log2(squared) + sampler->lod_bias, sampler->min_lod,
                      sampler->max_lod);
}

/* -1 where the texture is magnified; elsewhere the level, with the next one's weight after the
 * point. */
TS_INLINE i32v choose_levels(const struct sampling *sampling, f32v lod)
{
    f32v limited = ts_vclampf(lod, 0, (float)sampling->sampler->last_level);
    i32v level = ts_round(limited * TS_TEXEL);
    if (!sampling->between_levels)
        level = (level + (TS_TEXEL / 2 - 1)) & -TS_TEXEL;
    if (sampling->magnify_linear == sampling->minify_linear)
        return level;
    return level | ~(lod > sampling->switch_over);
}

TS_INLINE u32v filter_level(const struct ts_sampler *sampler, const struct ts_texture_level *level,
                            const struct ts_coordinates *coordinates, bool linear, unsigned bits,
                            bool plain)
{
    if (!plain)
        return TS_KERNEL(ts_filter_level)(sampler, level, coordinates, linear);
    return linear ? ts_filter_plain_level(sampler, level, coordinates, true, bits)
                  : ts_filter_plain_level(sampler, level, coordinates, false, bits);
}

TS_INLINE u32v filter_levels(const struct sampling *sampling, const struct ts_texture_level *levels,
                             const struct ts_coordinates *coordinates, i32v chosen, unsigned bits,
                             bool plain)
{
    const struct ts_sampler *sampler = sampling->sampler;
    i32v whole = chosen >> TS_TEXEL_BITS, weight = chosen & (TS_TEXEL - 1);
    struct ts_lanes lanes;
    ts_spill(&lanes, whole);
    u32v result = {0};
    while (bits) {
        int level = lanes.at[__builtin_ctz(bits)];
        unsigned these = bits & ts_bits(whole == level);
        bool linear = level < 0 ? sampling->magnify_linear : sampling->minify_linear;
        u32v color =
            filter_level(sampler, &levels[ts_max(level, 0)], coordinates, linear, these, plain);
        if (level >= 0 && (ts_bits(-weight) & these)) {
            u32v next =
                filter_level(sampler, &levels[level + 1], coordinates, linear, these, plain);
            color = ts_lerp_colors(color, next, weight);
        }
        result = ts_select_bits(these, color, result);
        bits &= ~these;
    }
    return result;
}

/* `plain` promises a colour texture with two axes. `bits` is not 0. */
TS_INLINE u32v sample_face(const struct sampling *sampling, int face,
                           const struct ts_planes *planes, const struct ts_block *block,
                           unsigned bits, bool plain)
{
    const struct ts_sampler *sampler = sampling->sampler;
    int axes = plain ? 2 : ts_sampler_axes(sampler);
    f32v scale = 1 / ts_evaluate(planes, Q, block), s[3] = {0};
    struct ts_coordinates coordinates;
    int count = plain ? 2 : 3; /* Even with fewer axes, r may be a depth to compare. */
#pragma GCC unroll 3
    for (int axis = 0; axis < count; axis++) {
        s[axis] = ts_evaluate(planes, axis, block) * scale;
        f32v normalized = axis == R ? s[axis] : s[axis] * sampling->normalize[axis];
        coordinates.at[axis] = ts_wrap_coordinate(sampler->wrap[axis], normalized);
    }
    coordinates.reference = s[R];

    const struct ts_texture_level *levels = sampler->levels[face];
    if (sampling->one_filter)
        return filter_level(sampler, levels, &coordinates, sampling->minify_linear, bits, plain);
    i32v chosen = choose_levels(sampling, level_of_detail(sampling, planes, s, scale, axes));
    return filter_levels(sampling, levels, &coordinates, chosen, bits, plain);
}

static u32v sample_any_face(const struct sampling *sampling, int face,
                            const struct ts_planes *planes, const struct ts_block *block,
                            unsigned bits)
{
    return sample_face(sampling, face, planes, block, bits, false);
}

/* Table 3.19 makes a face a projective texture: the major axis plays the part of q. */
static f32x4 project_to_face(f32x4 direction, int face)
{
    float x = direction[S], y = direction[T], z = direction[R];
    const float faces[TS_CUBE_FACES][3] = {{-z, -y, x}, {z, -y, -x}, {x, z, y},
                                           {x, -z, -y}, {x, -y, z},  {-x, -y, -z}};
    float major = faces[face][2];
    return (f32x4){(faces[face][S] + major) / 2, (faces[face][T] + major) / 2, 0, major};
}

static u32v sample_cube(const struct sampling *sampling, const struct ts_planes *planes,
                        const struct ts_block *block)
{
    f32v x = ts_evaluate(planes, S, block), y = ts_evaluate(planes, T, block);
    f32v z = ts_evaluate(planes, R, block);
    i32v along_x = ts_vabsf(x) >= ts_vmaxf(ts_vabsf(y), ts_vabsf(z));
    i32v faces = ts_selecti(along_x, 0 - (x < 0),
                            ts_selecti(ts_vabsf(y) >= ts_vabsf(z), 2 - (y < 0), 4 - (z < 0)));
    u32v result = {0};
    for (int face = 0; face < TS_CUBE_FACES; face++) {
        unsigned bits = block->bits & ts_bits(faces == face);
        if (!bits)
            continue;
        struct ts_planes projected = {project_to_face(planes->at_origin, face),
                                      project_to_face(planes->per_x, face),
                                      project_to_face(planes->per_y, face)};
        u32v color = sample_any_face(sampling, face, &projected, block, bits);
        result = ts_select_bits(bits, color, result);
    }
    return result;
}

static void sample_unit(struct ts_batch *batch, int unit)
{
    const struct ts_sampler *sampler = &batch->state->units[unit].sampler;
    const struct sampling sampling = prepare(sampler);
    bool cube = sampler->target == GL_TEXTURE_CUBE_MAP;
    bool plain =
        ts_settings.fast_paths && !cube && ts_sampler_axes(sampler) == 2 && !sampler->depth_mode;
    uint32_t opaque_bits = sampler->opaque_bits;
    for (int i = 0; i < batch->count; i++) {
        const struct ts_block *block = &batch->blocks[i];
        const struct ts_planes *planes = &ts_primitive_of(batch, block)->texcoord[unit];
        u32v texel = plain  ? sample_face(&sampling, 0, planes, block, block->bits, true)
                     : cube ? sample_cube(&sampling, planes, block)
                            : sample_any_face(&sampling, 0, planes, block, block->bits);
        batch->texel[unit][i] = texel | opaque_bits;
    }
}

void TS_KERNEL(ts_sample_textures)(struct ts_batch *batch)
{
    for (unsigned units = batch->state->enabled_units; units; units &= units - 1)
        sample_unit(batch, __builtin_ctz(units));
}
