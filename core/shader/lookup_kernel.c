/* A shader's look-ups, from its registers to the sampler and back. */
#include "core/base/simd/quad.h"
#include "core/base/workspace.h"
#include "core/sampler/sample.h"
#include "core/shader/lookup.h"
#include "core/shader/run.h"

TS_INLINE f32v read_vector(const void *lanes, int number)
{
    return lanes ? ((const f32v *)lanes)[number] : (f32v){0};
}

TS_INLINE void write_results(const struct ts_lookup *lookup, int number,
                             const struct ts_rgba *color)
{
    for (int c = 0; c < TS_CHANNELS; c++)
        if (lookup->results[c])
            ((f32v *)lookup->results[c])[number] = color->channel[c];
}

/* An incomplete texture is opaque black, and has no size. */
static void give_nothing(const struct ts_lookup *lookup)
{
    struct ts_rgba black = {.channel[TS_ALPHA] = ts_splatf(1)};
    for (int i = 0; i < ts_vectors_of(lookup); i++)
        write_results(lookup, i, &black);
}

static void give_size(const struct ts_sampled_texture *texture, const struct ts_lookup *lookup)
{
    const struct ts_texture_level *base = texture->levels[0];
    const int sizes[] = {base->width, base->height, base->depth}, axes = ts_texture_axes(texture);
    for (int i = 0; i < ts_vectors_of(lookup); i++) {
        i32v level = ts_vclamp((i32v)read_vector(lookup->level, i), ts_splat(0), ts_splat(31));
        struct ts_rgba size = {0};
        for (int axis = 0; axis < axes; axis++)
            size.channel[axis] = (f32v)ts_vmax(sizes[axis] >> level, ts_splat(sizes[axis] > 0));
        size.channel[axes] = (f32v)ts_splat(base->depth);
        write_results(lookup, i, &size);
    }
}

static void fetch(const struct ts_sampled_texture *texture, const struct ts_lookup *lookup)
{
    const int offsets[] = {lookup->form.offset_s, lookup->form.offset_t, lookup->form.offset_r};
    const void *coordinates[] = {lookup->coordinates[0], lookup->coordinates[1],
                                 lookup->coordinates[2]};
    if (texture->target == GL_TEXTURE_1D_ARRAY) {
        coordinates[2] = coordinates[1];
        coordinates[1] = NULL;
    }
    int count = ts_vectors_of(lookup);
    struct ts_fetch_vector *vectors = ts_borrow(count * sizeof *vectors);
    for (int i = 0; i < count; i++) {
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++)
            vectors[i].at[axis] =
                (i32v)((u32v)read_vector(coordinates[axis], i) + (uint32_t)offsets[axis]);
        vectors[i].level = (i32v)read_vector(lookup->level, i);
    }
    struct ts_sample_results results = ts_results_of(lookup);
    TS_KERNEL(ts_fetch)(texture, vectors, count, &results);
    ts_give_back(vectors);
}

TS_INLINE void read_detail(const struct ts_lookup *lookup, int number,
                           struct ts_sample_vector *vector)
{
    vector->lod = read_vector(lookup->level, number);
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        f32v at = vector->at[axis];
        if (lookup->form.kind == TS_LOOKUP_GRADIENTS) {
            vector->per_x[axis] = read_vector(lookup->per_x[axis], number);
            vector->per_y[axis] = read_vector(lookup->per_y[axis], number);
        } else if (lookup->form.kind != TS_LOOKUP_LEVEL) {
            vector->per_x[axis] = ts_quad_difference(at, 1);
            vector->per_y[axis] = ts_quad_difference(at, 2);
        }
    }
}

static void sample(const struct ts_sampled_texture *texture, const struct ts_lookup *lookup)
{
    int count = ts_vectors_of(lookup);
    struct ts_sample_vector *vectors = ts_borrow(count * sizeof *vectors);
    for (int i = 0; i < count; i++) {
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++)
            vectors[i].at[axis] = read_vector(lookup->coordinates[axis], i);
        vectors[i].reference = read_vector(lookup->reference, i);
        vectors[i].live = TS_ALL_LANES >> ts_max((i + 1) * TS_LANES - lookup->lanes, 0);
    }
    for (int i = 0; ts_needs_detail(texture) && i < count; i++)
        read_detail(lookup, i, &vectors[i]);
    struct ts_lookup_form form = lookup->form;
    struct ts_sample_request request = {texture,
                                        vectors,
                                        count,
                                        form.kind != TS_LOOKUP_LEVEL,
                                        {form.offset_s, form.offset_t, form.offset_r}};
    struct ts_sample_results results = ts_results_of(lookup);
    TS_KERNEL(ts_sample)(&request, &results);
    ts_give_back(vectors);
}

void TS_KERNEL(ts_look_up)(struct ts_execution *execution, const struct ts_lookup *lookup)
{
    const struct ts_sampled_texture *texture =
        lookup->unit < execution->texture_count ? execution->textures[lookup->unit] : NULL;
    if (texture && lookup->form.scalar && texture->as_luminance)
        texture = texture->as_luminance;
    if (!texture)
        give_nothing(lookup);
    else if (lookup->form.kind == TS_LOOKUP_SIZE)
        give_size(texture, lookup);
    else if (lookup->form.kind == TS_LOOKUP_FETCH)
        fetch(texture, lookup);
    else if (!TS_KERNEL(ts_look_up_plain)(texture, lookup))
        sample(texture, lookup);
}
