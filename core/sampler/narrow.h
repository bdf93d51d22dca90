/* Look-ups in the narrow textures that are not plain: those with one axis or three, cube maps,
 * arrays, and depths that are compared. For kernels. */
#ifndef TS_SAMPLER_NARROW_H
#define TS_SAMPLER_NARROW_H

#include "core/sampler/lod.h"

/* Arrays with `count` vectors each, which is at most TS_LOOKUP_VECTORS. */
struct ts_narrow_lookups {
    const struct ts_sampling *sampling;
    int count;
    const uint16_t *live; /* The lanes that matter. */
    const struct ts_coordinates *coordinates;
    const i32v *chosen; /* From ts_choose_levels; not read if there is one filter. */
    u32v *colors;
};

/* Borrows from the workspace. */
void TS_KERNEL(ts_sample_narrow)(const struct ts_narrow_lookups *lookups);

#endif
