/* The texels of each fragment (sections 3.8.6 to 3.8.9). A fragment's coordinates are planes, so
 * their derivatives are exact, and need no neighbours. */
#include "core/base/workspace.h"
#include "core/fragment/stages.h"
#include "core/sampler/plain.h"
#include "core/sampler/sample.h"

_Static_assert((int)TS_BATCH_BLOCKS <= TS_MAX_PLAIN_VECTORS, "a batch is sampled at once");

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
    bool has_rows = ts_texture_axes(sampling.texture) > 1;
    for (int i = 0, count = batch->count; i < count; i++) {
        const struct ts_planes *planes = &ts_primitive_of(batch, &batch->blocks[i])->texcoord[unit];
        if (planes == uniform) {
            work->chosen[i] = work->chosen[i - 1];
            continue;
        }
        f32v s[3] = {work->s[i], work->t[i]};
        work->chosen[i] = ts_choose_levels(
            &sampling, has_rows ? ts_level_of_detail(&sampling, planes, s, work->scales[i], 2)
                                : ts_level_of_detail(&sampling, planes, s, work->scales[i], 1));
        /* With no perspective, the level of detail is the same all over a primitive. */
        bool affine = planes->per_x[TS_Q] == 0 && planes->per_y[TS_Q] == 0;
        uniform = affine && ts_settings.fast_paths ? planes : NULL;
    }
}

TS_INLINE void find_coordinates(const struct ts_batch *batch, int width, int unit,
                                struct plain_work *restrict work)
{
    const struct ts_block *blocks = batch->blocks;
    for (int i = 0, count = batch->count; i < count; i += width) {
        const struct ts_planes *planes = &ts_primitive_of(batch, &blocks[i])->texcoord[unit];
        f32v y = ts_block_y(&blocks[i]);
        const struct ts_plane_row s = ts_plane_row(planes, TS_S, y),
                                  t = ts_plane_row(planes, TS_T, y),
                                  q = ts_plane_row(planes, TS_Q, y);
#pragma GCC unroll 4
        for (int n = 0; n < width; n++) {
            f32v x = ts_block_x(&blocks[i], n), scale = 1 / ts_along(q, x);
            work->scales[i + n] = scale;
            work->s[i + n] = ts_along(s, x) * scale;
            work->t[i + n] = ts_along(t, x) * scale;
            work->live[i + n] = blocks[i + n].bits;
        }
    }
}

static void sample_plain(struct ts_batch *batch, int unit, const struct ts_sampling *sampling)
{
    struct plain_work *work = ts_borrow(sizeof *work);
    int count = batch->count;
    TS_BY_BARS(find_coordinates, batch, unit, work);
    if (!sampling->one_filter)
        choose_levels(work, *sampling, batch, unit);
    ts_normalize_coordinates(sampling, 0, work->s, count, work->s);
    ts_normalize_coordinates(sampling, 1, work->t, count, work->t);
    TS_KERNEL(ts_sample_plain)
    (&(struct ts_plain_lookups){sampling, count, work->live, work->s, work->t, work->chosen,
                                batch->texel[unit]});
    ts_give_back(work);
}

TS_INLINE void find_lookup(const struct ts_primitive *primitive, int unit,
                           const struct ts_block *block, bool cube, bool slopes,
                           struct ts_sample_vector *restrict lookup)
{
    const struct ts_planes *planes = &primitive->texcoord[unit];
    /* A direction needs no division. */
    f32v scale = cube ? ts_splatf(1) : 1 / ts_evaluate(planes, TS_Q, block);
    float q_per_x = cube ? 0 : planes->per_x[TS_Q], q_per_y = cube ? 0 : planes->per_y[TS_Q];
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        f32v s = lookup->at[axis] = ts_evaluate(planes, axis, block) * scale;
        if (slopes) {
            lookup->per_x[axis] = (planes->per_x[axis] - s * q_per_x) * scale;
            lookup->per_y[axis] = (planes->per_y[axis] - s * q_per_y) * scale;
            lookup->lod = ts_splatf(0);
        }
    }
    lookup->reference = lookup->at[TS_R];
    lookup->live = block->bits;
}

/* The caller gives back its vectors. */
static struct ts_sample_request find_lookups(const struct ts_batch *batch, int unit, int first,
                                             int count)
{
    const struct ts_sampled_texture *texture = &batch->state->units[unit].texture;
    const struct ts_block *blocks = &batch->blocks[first];
    struct ts_sample_vector *lookups = ts_borrow(count * sizeof *lookups);
    bool cube = texture->target == GL_TEXTURE_CUBE_MAP, slopes = ts_needs_detail(texture);
    for (int i = 0; i < count; i++)
        find_lookup(ts_primitive_of(batch, &blocks[i]), unit, &blocks[i], cube, slopes,
                    &lookups[i]);
    /* A cube map's depths are compared with q. */
    for (int i = 0; cube && texture->compare_function && i < count; i++) {
        const struct ts_primitive *primitive = ts_primitive_of(batch, &blocks[i]);
        lookups[i].reference = ts_evaluate(&primitive->texcoord[unit], TS_Q, &blocks[i]) /
                               ts_evaluate(&primitive->position, TS_PLANE_INVERSE_W, &blocks[i]);
    }
    return (struct ts_sample_request){texture, lookups, count, .has_slopes = true};
}

void TS_KERNEL(ts_sample_blocks)(const struct ts_batch *batch, int unit, int first, int count,
                                 struct ts_rgba *colors)
{
    struct ts_sample_request request = find_lookups(batch, unit, first, count);
    struct ts_sample_results results = ts_results_in(colors);
    TS_KERNEL(ts_sample)(&request, &results);
    ts_give_back((void *)request.vectors);
}

static void sample_unit(struct ts_batch *batch, int unit)
{
    const struct ts_sampled_texture *texture = &batch->state->units[unit].texture;
    if (ts_is_plain(texture) && texture->anisotropy <= 1) {
        const struct ts_sampling sampling = ts_prepare_sampling(texture);
        sample_plain(batch, unit, &sampling);
        return;
    }
    for (int first = 0; first < batch->count; first += TS_LOOKUP_VECTORS) {
        struct ts_sample_request request =
            find_lookups(batch, unit, first, ts_min(batch->count - first, TS_LOOKUP_VECTORS));
        TS_KERNEL(ts_sample_colors)(&request, &batch->texel[unit][first]);
        ts_give_back((void *)request.vectors);
    }
}

void TS_KERNEL(ts_sample_textures)(struct ts_batch *batch)
{
    for (unsigned units = batch->state->enabled_units; units;)
        sample_unit(batch, ts_take_member(&units));
}
