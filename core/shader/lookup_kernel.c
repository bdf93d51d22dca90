/* A shader's look-ups, from its registers to the sampler and back. */
#include "core/base/simd/quad.h"
#include "core/base/workspace.h"
#include "core/sampler/sample.h"
#include "core/shader/run.h"

TS_INLINE f32v read_vector(const void *lanes, int number)
{
    return lanes ? ((const f32v *)lanes)[number] : (f32v){0};
}

static void give_opaque_black(const struct ts_lookup *lookup)
{
    for (int c = 0; c < TS_CHANNELS; c++)
        for (int i = 0; lookup->results[c] && i < lookup->lanes / TS_LANES; i++)
            ((f32v *)lookup->results[c])[i] = ts_splatf(c == TS_ALPHA);
}

static void read_arguments(const struct ts_lookup *lookup, int number, unsigned live,
                           struct ts_sample_vector *vector)
{
    for (int axis = 0; axis < 3; axis++) {
        f32v at = vector->at[axis] = read_vector(lookup->coordinates[axis], number);
        if (lookup->form.kind == TS_LOOKUP_GRADIENTS) {
            vector->per_x[axis] = read_vector(lookup->per_x[axis], number);
            vector->per_y[axis] = read_vector(lookup->per_y[axis], number);
        } else {
            vector->per_x[axis] = ts_spread_in_quads(at, 1) - ts_spread_in_quads(at, 0);
            vector->per_y[axis] = ts_spread_in_quads(at, 2) - ts_spread_in_quads(at, 0);
        }
    }
    vector->reference = read_vector(lookup->reference, number);
    vector->lod = read_vector(lookup->level, number);
    vector->live = live;
}

static void sample(const struct ts_sampled_texture *texture, const struct ts_lookup *lookup)
{
    int count = lookup->lanes / TS_LANES;
    struct ts_sample_vector *vectors = ts_borrow(count * sizeof *vectors);
    struct ts_rgba *colors = ts_borrow(count * sizeof *colors);
    for (int i = 0; i < count; i++)
        read_arguments(lookup, i, (1U << TS_LANES) - 1, &vectors[i]);
    TS_KERNEL(ts_sample)
    (&(struct ts_sample_request){texture, vectors, count, lookup->form.kind != TS_LOOKUP_LEVEL},
     colors);
    for (int c = 0; c < TS_CHANNELS; c++)
        for (int i = 0; lookup->results[c] && i < count; i++)
            ((f32v *)lookup->results[c])[i] = colors[i].channel[c];
    ts_give_back(vectors);
}

void TS_KERNEL(ts_look_up)(struct ts_execution *execution, const struct ts_lookup *lookup)
{
    const struct ts_sampled_texture *texture =
        lookup->unit < execution->texture_count ? execution->textures[lookup->unit] : NULL;
    if (texture && TS_KERNEL(ts_look_up_plain)(execution, texture, lookup))
        return;
    if (texture)
        sample(texture, lookup);
    else
        give_opaque_black(lookup);
}
