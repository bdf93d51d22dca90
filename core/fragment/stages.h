/* The stages of this directory, as its kernels know each other. They are in OpenGL's order. */
#ifndef TS_FRAGMENT_STAGES_H
#define TS_FRAGMENT_STAGES_H

#include "core/fragment/batch.h"

struct ts_sampling;

ts_stage_fn TS_KERNEL(ts_weigh_vertices), TS_KERNEL(ts_shade_color), TS_KERNEL(ts_shade_index);
ts_stage_fn TS_KERNEL(ts_sample_textures);
/* Its fast path, for one colour texture with two axes. */
void TS_KERNEL(ts_sample_plain)(struct ts_batch *batch, int unit,
                                const struct ts_sampling *sampling);
ts_stage_fn *TS_KERNEL(ts_choose_combiner)(const struct ts_fragment_snapshot *state);
ts_stage_fn TS_KERNEL(ts_add_secondary_color), TS_KERNEL(ts_fog_color);
ts_stage_fn TS_KERNEL(ts_apply_coverage);
ts_stage_fn TS_KERNEL(ts_test_alpha);
/* An early test comes before there are colours, and takes the blocks that fail out of the batch. */
ts_stage_fn *TS_KERNEL(ts_choose_depth_stencil)(const struct ts_fragment_snapshot *state,
                                                bool early);
ts_stage_fn TS_KERNEL(ts_count_samples);
ts_stage_fn *TS_KERNEL(ts_choose_output)(const struct ts_fragment_snapshot *state);

#endif
