/* What the kernels for a shader's look-ups share. */
#ifndef TS_SHADER_LOOKUP_H
#define TS_SHADER_LOOKUP_H

#include "core/sampler/sample.h"
#include "core/shader/interface.h"

TS_INLINE int ts_vectors_of(const struct ts_lookup *lookup)
{
    return (lookup->lanes + TS_LANES - 1) / TS_LANES;
}

TS_INLINE struct ts_sample_results ts_results_of(const struct ts_lookup *lookup)
{
    void *const *to = lookup->results;
    return (struct ts_sample_results){{to[0], to[1], to[2], to[3]}, 1};
}

/* False if it does not apply. */
bool TS_KERNEL(ts_look_up_plain)(const struct ts_sampled_texture *texture,
                                 const struct ts_lookup *lookup);

#endif
