/* Look-ups in all textures but the plain ones. For kernels.
 *
 * Neighbouring vectors nearly always read the same level of the same face, so they are filtered
 * together, as a *run*, in a few short passes. As in one_level_kernel.c, texels are loaded in
 * pairs, and a vector that needs more than that takes the general filter. */
#ifndef TS_SAMPLER_RUN_H
#define TS_SAMPLER_RUN_H

#include "core/sampler/lod.h"
#include "core/sampler/sample.h"

/* Arrays with `count` vectors each, which is at most TS_LOOKUP_VECTORS. */
struct ts_lookups {
    const struct ts_sampling *sampling;
    int count;
    const uint16_t *live; /* The lanes that matter. */
    const struct ts_coordinates *coordinates;
    const i32v *chosen; /* From ts_choose_levels. */
    const int *offset;  /* In texels. A narrow filter takes none. */
};

/* The results of these are yet to be rearranged or swizzled. They borrow from the workspace. */
void TS_KERNEL(ts_sample_narrow)(const struct ts_lookups *lookups, u32v *colors);
void TS_KERNEL(ts_sample_wide)(const struct ts_lookups *lookups, struct ts_rgba *colors);

struct ts_texel_run {
    const struct ts_sampled_texture *texture;
    const struct ts_coordinates *coordinates;
    const int *offset;
    int count, face, level;
    bool linear;
};

TS_INLINE const struct ts_texture_level *ts_level_of(const struct ts_texel_run *run)
{
    return &run->texture->levels[run->face][run->level];
}

void TS_KERNEL(ts_filter_narrow_run)(const struct ts_texel_run *run, u32v *colors);
void TS_KERNEL(ts_filter_wide_run)(const struct ts_texel_run *run, struct ts_rgba *colors);

/* Loads and decodes a texel for each lane of `count` vectors of indices. Of the channels that the
 * format lacks, the results mean nothing. With `linear`, sRGB is taken off its curve. */
void TS_KERNEL(ts_read_texels)(const struct ts_format *format, bool linear, const void *texels,
                               const struct ts_lanes *indices, int count, struct ts_rgba *colors);

#endif
