/* The fast path for a shader's look-ups in narrow colour textures with two axes. It works on the
 * registers where they are, and gives the same bits as ts_sample. */
#include "core/base/simd/quad.h"
#include "core/base/workspace.h"
#include "core/sampler/plain.h"
#include "core/sampler/sample.h"
#include "core/shader/lookup.h"

struct plain_lookup_work {
    f32v room[2 * TS_LOOKUP_VECTORS];
    i32v chosen[TS_LOOKUP_VECTORS];
    u32v colors[TS_LOOKUP_VECTORS];
    uint16_t live[TS_LOOKUP_VECTORS];
};

TS_INLINE f32v square_of_footprint(const struct ts_sampling *sampling, f32v s, f32v t)
{
    f32v squares[2];
#pragma GCC unroll 2
    for (int way = 0; way < 2; way++) {
        f32v across = ts_quad_difference(s, 1 + way) * sampling->texels_across[0];
        f32v up = ts_quad_difference(t, 1 + way) * sampling->texels_across[1];
        squares[way] = across * across + up * up;
    }
    return ts_vmaxf(ts_vmaxf(squares[0], squares[1]), (f32v){0});
}

static void choose_levels(struct plain_lookup_work *restrict work,
                          const struct ts_sampling *sampling, const struct ts_lookup *lookup,
                          int count)
{
    const struct ts_sampled_texture *texture = sampling->texture;
    const f32v *s = lookup->coordinates[0], *t = lookup->coordinates[1], *given = lookup->level;
    for (int i = 0; i < count; i++) {
        f32v lod = (given ? given[i] : (f32v){0}) + texture->lod_bias;
        if (lookup->form.kind != TS_LOOKUP_LEVEL)
            lod += 0.5F * ts_rough_log2(square_of_footprint(sampling, s[i], t[i]));
        work->chosen[i] =
            ts_choose_levels(sampling, ts_vclampf(lod, texture->min_lod, texture->max_lod));
    }
}

static bool applies(const struct ts_sampled_texture *texture, struct ts_lookup_form form)
{
    return ts_settings.fast_paths && form.kind <= TS_LOOKUP_LEVEL &&
           (form.target == TS_LOOKUP_2D || form.target == TS_LOOKUP_RECTANGLE) &&
           !(form.offset_s | form.offset_t) && ts_is_plain(texture) && texture->anisotropy <= 1;
}

bool TS_KERNEL(ts_look_up_plain)(const struct ts_sampled_texture *texture,
                                 const struct ts_lookup *lookup)
{
    if (!applies(texture, lookup->form))
        return false;
    const struct ts_sampling sampling = ts_prepare_sampling(texture);
    struct plain_lookup_work *work = ts_borrow(sizeof *work);
    int count = ts_vectors_of(lookup);
    for (int i = 0; i < TS_LOOKUP_VECTORS; i++)
        work->live[i] = TS_ALL_LANES;
    work->live[count - 1] = TS_ALL_LANES >> (count * TS_LANES - lookup->lanes);

    if (!sampling.one_filter)
        choose_levels(work, &sampling, lookup, count);
    TS_KERNEL(ts_sample_plain)
    (&(struct ts_plain_lookups){
        &sampling, count, work->live,
        ts_normalize_coordinates(&sampling, 0, lookup->coordinates[0], count, work->room),
        ts_normalize_coordinates(&sampling, 1, lookup->coordinates[1], count, work->room + count),
        work->chosen, work->colors});
    struct ts_sample_results results = ts_results_of(lookup);
    ts_give_colors(work->colors, count, &results);
    ts_give_back(work);
    return true;
}
