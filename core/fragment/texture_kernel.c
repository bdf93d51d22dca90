/* Sampling any texture: from its coordinates to a face and levels (sections 3.8.6 to 3.8.9).
 * The lanes of a block nearly always agree on both, so each that occurs is sampled in full. */
#include "core/fragment/stages.h"
#include "core/sampler/lod.h"

static u32v filter_levels(const struct ts_sampling *sampling, const struct ts_texture_level *levels,
                          const struct ts_coordinates *coordinates, i32v chosen, unsigned bits)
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

static u32v sample_face(const struct ts_sampling *sampling, int face,
                        const struct ts_planes *planes, const struct ts_block *block, unsigned bits)
{
    const struct ts_sampled_texture *texture = sampling->texture;
    f32v scale = 1 / ts_evaluate(planes, TS_Q, block), s[3];
    struct ts_coordinates coordinates;
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        s[axis] = ts_evaluate(planes, axis, block) * scale;
        f32v normalized = axis == TS_R ? s[axis] : s[axis] * sampling->normalize[axis];
        coordinates.at[axis] = ts_wrap_coordinate(texture->wrap[axis], normalized);
    }
    coordinates.reference = s[TS_R];

    const struct ts_texture_level *levels = texture->levels[face];
    if (sampling->one_filter)
        return TS_KERNEL(ts_filter_level)(texture, levels, &coordinates, sampling->minify_linear);
    f32v lod = ts_level_of_detail(sampling, planes, s, scale, ts_texture_axes(texture));
    return filter_levels(sampling, levels, &coordinates, ts_choose_levels(sampling, lod), bits);
}

/* Table 3.19 makes a face a projective texture: the major axis plays the part of q. */
static f32x4 project_to_face(f32x4 direction, int face)
{
    float x = direction[TS_S], y = direction[TS_T], z = direction[TS_R];
    const float faces[TS_CUBE_FACES][3] = {{-z, -y, x}, {z, -y, -x}, {x, z, y},
                                           {x, -z, -y}, {x, -y, z},  {-x, -y, -z}};
    float major = faces[face][2];
    return (f32x4){(faces[face][TS_S] + major) / 2, (faces[face][TS_T] + major) / 2, 0, major};
}

static u32v sample_cube(const struct ts_sampling *sampling, const struct ts_planes *planes,
                        const struct ts_block *block)
{
    f32v x = ts_evaluate(planes, TS_S, block), y = ts_evaluate(planes, TS_T, block);
    f32v z = ts_evaluate(planes, TS_R, block);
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
        u32v color = sample_face(sampling, face, &projected, block, bits);
        result = ts_select_bits(bits, color, result);
    }
    return result;
}

static void sample_unit(struct ts_batch *batch, int unit)
{
    const struct ts_sampled_texture *texture = &batch->state->units[unit].texture;
    const struct ts_sampling sampling = ts_prepare_sampling(texture);
    bool cube = texture->target == GL_TEXTURE_CUBE_MAP;
    if (ts_settings.fast_paths && !cube && ts_texture_axes(texture) == 2 && !texture->depth_mode) {
        TS_KERNEL(ts_sample_plain)(batch, unit, &sampling);
        return;
    }
    for (int i = 0; i < batch->count; i++) {
        const struct ts_block *block = &batch->blocks[i];
        const struct ts_planes *planes = &ts_primitive_of(batch, block)->texcoord[unit];
        u32v texel = cube ? sample_cube(&sampling, planes, block)
                          : sample_face(&sampling, 0, planes, block, block->bits);
        batch->texel[unit][i] = texel | texture->opaque_bits;
    }
}

void TS_KERNEL(ts_sample_textures)(struct ts_batch *batch)
{
    for (unsigned units = batch->state->enabled_units; units;)
        sample_unit(batch, ts_take_member(&units));
}
