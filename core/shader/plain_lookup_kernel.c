/* The fast path for a shader's look-ups in narrow colour textures with two axes. It works on the
 * registers where they are, and gives the same bits as ts_sample. */
#include "core/base/simd/quad.h"
#include "core/base/workspace.h"
#include "core/sampler/axis.h"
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

/* Image filters take many look-ups of this kind for each pixel, and each is so little work that the
 * sampler's set-up would be a third of it. */
static bool takes_nearest_words(const struct ts_sampled_texture *texture)
{
    return texture->min_filter == GL_NEAREST && texture->mag_filter == GL_NEAREST &&
           texture->target == GL_TEXTURE_2D && texture->format->size == 4 && !texture->rearranges &&
           texture->wrap[0] == texture->wrap[1] &&
           (texture->wrap[0] == GL_CLAMP_TO_EDGE || texture->wrap[0] == GL_REPEAT);
}

TS_INLINE void take_nearest_words(const struct ts_sampled_texture *texture,
                                  const struct ts_lookup *lookup, GLenum wrap)
{
    const struct ts_texture_level *level = texture->levels[0];
    const struct ts_axis axes[] = {ts_axis_of(level->width, wrap, false),
                                   ts_axis_of(level->height, wrap, false)};
    const f32v *s = lookup->coordinates[0], *t = lookup->coordinates[1];
    i16v stride = (i16v)ts_splat(level->row_stride);
    struct ts_lanes indices[TS_LOOKUP_VECTORS];
    ptrdiff_t count = ts_vectors_of(lookup);
#pragma GCC unroll 2
    for (ptrdiff_t i = 0; i < count; i++)
        ts_store(indices[i].at, (u32v)ts_nearest_texel(axes, stride, s[i], t[i]));

    const uint32_t *texels = level->texels;
    f32v *red = lookup->results[TS_RED], *green = lookup->results[TS_GREEN],
         *blue = lookup->results[TS_BLUE], *alpha = lookup->results[TS_ALPHA];
    u32v ones = ts_splat_color(texture->ones);
    for (ptrdiff_t i = 0; i < count; i++) {
        u32v color = ts_fetch_mostly_in_strips(texels, &indices[i]) | ones;
        if (red)
            red[i] = ts_widen_channel(color, TS_RED);
        if (green)
            green[i] = ts_widen_channel(color, TS_GREEN);
        if (blue)
            blue[i] = ts_widen_channel(color, TS_BLUE);
        if (alpha)
            alpha[i] = ts_widen_channel(color, TS_ALPHA);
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
    if (takes_nearest_words(texture)) {
        if (texture->wrap[0] == GL_REPEAT)
            take_nearest_words(texture, lookup, GL_REPEAT);
        else
            take_nearest_words(texture, lookup, GL_CLAMP_TO_EDGE);
        return true;
    }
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
