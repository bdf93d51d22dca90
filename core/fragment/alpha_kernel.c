/* What a fragment's alpha decides: its coverage of samples, and the alpha test (sections 4.1.3 and
 * 4.1.4). */
#include "core/fragment/samples.h"
#include "core/fragment/stages.h"

void TS_KERNEL(ts_cover_by_alpha)(struct ts_batch *batch)
{
    const struct ts_fragment_snapshot *state = batch->state;
    for (int i = 0; i < batch->count; i++) {
        f32v alpha = state->wide_outputs ? batch->wide_color[i].channel[TS_ALPHA]
                                         : ts_to_float(ts_alpha(batch->color[i])) / 255;
        for (int s = 0; state->alpha_to_coverage && s < TS_SAMPLES; s++) {
            uint64_t lost = TS_ALL_LANES ^ ts_bits(alpha > ((float)s + 0.5F) / TS_SAMPLES);
            batch->covered[i] &= ~(lost << 16 * s);
        }
        batch->blocks[i].bits &= ts_lanes_with_any(batch->covered[i]);
    }
    for (int which = 0; state->alpha_to_one && which < state->color_count; which++) {
        for (int i = 0; !(state->integer_colors >> which & 1) && i < batch->count; i++) {
            if (state->wide_outputs)
                ts_wide_colors_of(batch, which)[i].channel[TS_ALPHA] = ts_splatf(1);
            else
                ts_colors_of(batch, which)[i] |= TS_ALPHA_MASK;
        }
    }
}

void TS_KERNEL(ts_test_alpha)(struct ts_batch *batch)
{
    const struct ts_fragment_snapshot *state = batch->state;
    GLenum function = state->alpha_function;
    if (state->wide_outputs) {
        f32v reference = ts_splatf(state->wide_alpha_reference);
        for (int i = 0; i < batch->count; i++)
            batch->blocks[i].bits &=
                ts_compare_floats(function, batch->wide_color[i].channel[TS_ALPHA], reference);
        return;
    }
    i32v reference = ts_splat(state->alpha_reference);
    for (int i = 0; i < batch->count; i++)
        batch->blocks[i].bits &= ts_compare(function, ts_alpha(batch->color[i]), reference);
}
