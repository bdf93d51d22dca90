/* The texels of each fragment (sections 3.8.6 to 3.8.9). A fragment's coordinates are planes, so
 * their derivatives are exact, and need no neighbours. */
#include "core/base/workspace.h"
#include "core/fragment/stages.h"
#include "core/sampler/cube.h"
#include "core/sampler/plain.h"
#include "core/sampler/sample.h"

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
    return TS_KERNEL(ts_filter_levels)(sampling, levels, &coordinates,
                                       ts_choose_levels(sampling, lod), bits);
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
    i32v faces =
        ts_choose_faces((f32v[]){ts_evaluate(planes, TS_S, block), ts_evaluate(planes, TS_T, block),
                                 ts_evaluate(planes, TS_R, block)});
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

struct plain_work {
    f32v s[TS_BATCH_BLOCKS], t[TS_BATCH_BLOCKS];
    f32v scales[TS_BATCH_BLOCKS]; /* 1 / q */
    i32v chosen[TS_BATCH_BLOCKS];
    uint16_t live[TS_BATCH_BLOCKS];
};

static void choose_levels(struct plain_work *work, struct ts_sampling sampling,
                          const struct ts_batch *batch, int unit)
{
    const struct ts_planes *uniform = NULL;
    for (int i = 0, count = batch->count; i < count; i++) {
        const struct ts_planes *planes = &ts_primitive_of(batch, &batch->blocks[i])->texcoord[unit];
        if (planes == uniform) {
            work->chosen[i] = work->chosen[i - 1];
            continue;
        }
        f32v s[3] = {work->s[i], work->t[i]};
        work->chosen[i] = ts_choose_levels(
            &sampling, ts_level_of_detail(&sampling, planes, s, work->scales[i], 2));
        /* With no perspective, the level of detail is the same all over a primitive. */
        uniform = planes->per_x[TS_Q] == 0 && planes->per_y[TS_Q] == 0 ? planes : NULL;
    }
}

static void sample_plain(struct ts_batch *batch, int unit, const struct ts_sampling *sampling)
{
    struct plain_work *restrict work = ts_borrow(sizeof *work);
    int count = batch->count;
    for (int i = 0; i < count; i++) {
        const struct ts_block block = batch->blocks[i];
        const struct ts_planes planes = ts_primitive_of(batch, &block)->texcoord[unit];
        work->scales[i] = 1 / ts_evaluate(&planes, TS_Q, &block);
        work->s[i] = ts_evaluate(&planes, TS_S, &block) * work->scales[i];
        work->t[i] = ts_evaluate(&planes, TS_T, &block) * work->scales[i];
        work->live[i] = block.bits;
    }
    if (!sampling->one_filter)
        choose_levels(work, *sampling, batch, unit);
    ts_wrap_coordinates(work->s, work->s, count, sampling->texture->wrap[0],
                        sampling->normalize[0]);
    ts_wrap_coordinates(work->t, work->t, count, sampling->texture->wrap[1],
                        sampling->normalize[1]);
    TS_KERNEL(ts_sample_plain)
    (&(struct ts_plain_lookups){sampling, count, work->live, work->s, work->t, work->chosen,
                                batch->texel[unit]});
    ts_give_back(work);
}

static void find_lookup(const struct ts_primitive *primitive, int unit,
                        const struct ts_block *block, bool cube, struct ts_sample_vector *lookup)
{
    const struct ts_planes *planes = &primitive->texcoord[unit];
    /* A direction needs no division. */
    f32v scale = cube ? ts_splatf(1) : 1 / ts_evaluate(planes, TS_Q, block);
    float q_per_x = cube ? 0 : planes->per_x[TS_Q], q_per_y = cube ? 0 : planes->per_y[TS_Q];
    for (int axis = 0; axis < 3; axis++) {
        f32v s = lookup->at[axis] = ts_evaluate(planes, axis, block) * scale;
        lookup->per_x[axis] = (planes->per_x[axis] - s * q_per_x) * scale;
        lookup->per_y[axis] = (planes->per_y[axis] - s * q_per_y) * scale;
    }
    lookup->reference = cube ? ts_evaluate(planes, TS_Q, block) /
                                   ts_evaluate(&primitive->position, TS_PLANE_INVERSE_W, block)
                             : lookup->at[TS_R];
    lookup->lod = ts_splatf(0);
    lookup->live = block->bits;
}

void TS_KERNEL(ts_sample_blocks)(const struct ts_batch *batch, int unit, int first, int count,
                                 struct ts_rgba *colors)
{
    const struct ts_sampled_texture *texture = &batch->state->units[unit].texture;
    struct ts_sample_vector *lookups = ts_borrow(count * sizeof *lookups);
    for (int i = 0; i < count; i++) {
        const struct ts_block *block = &batch->blocks[first + i];
        find_lookup(ts_primitive_of(batch, block), unit, block,
                    texture->target == GL_TEXTURE_CUBE_MAP, &lookups[i]);
    }
    TS_KERNEL(ts_sample)
    (&(struct ts_sample_request){texture, lookups, count, .has_slopes = true}, colors);
    ts_give_back(lookups);
}

static void sample_through_floats(struct ts_batch *batch, int unit)
{
    struct ts_rgba *colors = ts_borrow(TS_LOOKUP_VECTORS * sizeof *colors);
    for (int first = 0, count; first < batch->count; first += count) {
        count = ts_min(batch->count - first, TS_LOOKUP_VECTORS);
        TS_KERNEL(ts_sample_blocks)(batch, unit, first, count, colors);
        for (int i = 0; i < count; i++)
            batch->texel[unit][first + i] = ts_narrow_color(&colors[i]);
    }
    ts_give_back(colors);
}

static void sample_unit(struct ts_batch *batch, int unit)
{
    const struct ts_sampled_texture *texture = &batch->state->units[unit].texture;
    bool shadow_cube = texture->compare_function && texture->target == GL_TEXTURE_CUBE_MAP;
    if (texture->anisotropy > 1 || texture->seamless || shadow_cube) {
        sample_through_floats(batch, unit);
        return;
    }
    const struct ts_sampling sampling = ts_prepare_sampling(texture);
    if (ts_settings.fast_paths && ts_is_plain(texture)) {
        sample_plain(batch, unit, &sampling);
        return;
    }
    for (int i = 0; i < batch->count; i++) {
        const struct ts_block *block = &batch->blocks[i];
        const struct ts_planes *planes = &ts_primitive_of(batch, block)->texcoord[unit];
        batch->texel[unit][i] = texture->target == GL_TEXTURE_CUBE_MAP
                                    ? sample_cube(&sampling, planes, block)
                                    : sample_face(&sampling, 0, planes, block, block->bits);
    }
    ts_rearrange(texture, batch->texel[unit], batch->count);
}

void TS_KERNEL(ts_sample_textures)(struct ts_batch *batch)
{
    for (unsigned units = batch->state->enabled_units; units;)
        sample_unit(batch, ts_take_member(&units));
}
