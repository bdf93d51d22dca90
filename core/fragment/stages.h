/* The stages of this directory, as its kernels know each other. They are in OpenGL's order. */
#ifndef TS_FRAGMENT_STAGES_H
#define TS_FRAGMENT_STAGES_H

#include "core/fragment/batch.h"

ts_stage_fn TS_KERNEL(ts_weigh_vertices), TS_KERNEL(ts_shade_color), TS_KERNEL(ts_shade_index);
ts_stage_fn TS_KERNEL(ts_sample_textures);
/* The same in floats, for one unit and at most TS_LOOKUP_VECTORS blocks. */
void TS_KERNEL(ts_sample_blocks)(const struct ts_batch *batch, int unit, int first, int count,
                                 struct ts_rgba *colors);
ts_stage_fn *TS_KERNEL(ts_choose_combiner)(const struct ts_fragment_snapshot *state);
ts_stage_fn TS_KERNEL(ts_add_secondary_color), TS_KERNEL(ts_fog_color);
/* The share of its own colour that each fragment keeps (section 3.10). */
void TS_KERNEL(ts_find_fog_factors)(const struct ts_batch *batch, f32v *factors);

/* These take the place of all since ts_shade_color. The last is for narrow outputs. */
ts_stage_fn TS_KERNEL(ts_shade_wide), TS_KERNEL(ts_fog_wide), TS_KERNEL(ts_narrow_colors);

/* And this, the place of all so far. */
ts_stage_fn TS_KERNEL(ts_shade_fragments);

ts_stage_fn TS_KERNEL(ts_apply_coverage), TS_KERNEL(ts_cover_by_alpha);
ts_stage_fn TS_KERNEL(ts_test_alpha);
/* An early test comes before there are colours, and takes the blocks that fail out of the batch. */
ts_stage_fn *TS_KERNEL(ts_choose_depth_stencil)(const struct ts_fragment_snapshot *state,
                                                bool early);
/* Its fast path, or NULL. */
ts_stage_fn *TS_KERNEL(ts_choose_fast_test)(const struct ts_fragment_snapshot *state, bool early);
/* Where the test has to come late: takes out what is sure to fail it, and writes nothing. NULL if
 * that cannot be known. */
ts_stage_fn *TS_KERNEL(ts_choose_depth_preview)(const struct ts_fragment_snapshot *state);
ts_stage_fn TS_KERNEL(ts_count_samples);
ts_stage_fn *TS_KERNEL(ts_choose_output)(const struct ts_fragment_snapshot *state);
ts_stage_fn TS_KERNEL(ts_output_wide);

/* The low four bits of GL_CLEAR to GL_SET are the operation's truth table. */
TS_INLINE u32v ts_apply_logic_op(GLenum operation, u32v source, u32v stored)
{
    return (source & stored & -(operation & 1)) | (source & ~stored & -(operation >> 1 & 1)) |
           (~source & stored & -(operation >> 2 & 1)) | (~source & ~stored & -(operation >> 3 & 1));
}

#endif
