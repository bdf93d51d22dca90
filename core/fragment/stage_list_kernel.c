#include "core/fragment/stages.h"

#include <assert.h>

static void add_if(struct ts_stage_list *list, bool needed, ts_stage_fn *stage)
{
    assert(list->count < TS_MAX_STAGES);
    if (needed)
        list->run[list->count++] = stage;
}

static void add_shading(struct ts_stage_list *list, const struct ts_fragment_snapshot *state)
{
    if (state->shader) {
        add_if(list, true, TS_KERNEL(ts_shade_fragments));
        return;
    }
    add_if(list, true, TS_KERNEL(ts_weigh_vertices));
    if (state->wide_colors) {
        add_if(list, true, TS_KERNEL(ts_shade_wide));
        add_if(list, state->fog.mode, TS_KERNEL(ts_fog_wide));
        add_if(list, !state->wide_outputs, TS_KERNEL(ts_narrow_colors));
        return;
    }
    add_if(list, true, state->index_mode ? TS_KERNEL(ts_shade_index) : TS_KERNEL(ts_shade_color));
    if (state->index_mode)
        return;
    add_if(list, state->enabled_units, TS_KERNEL(ts_sample_textures));
    add_if(list, state->enabled_units, TS_KERNEL(ts_choose_combiner)(state));
    add_if(list, state->color_sum, TS_KERNEL(ts_add_secondary_color));
    add_if(list, state->fog.mode, TS_KERNEL(ts_fog_color));
}

void TS_KERNEL(ts_list_stages)(struct ts_stage_list *list, const struct ts_fragment_snapshot *state,
                               enum ts_coverage_use coverage)
{
    bool tests_alpha = state->alpha_function != GL_ALWAYS && !state->index_mode;
    bool tests_buffers = state->depth_test || state->stencil_test;
    /* Unless shading can reject a fragment, hidden ones need not be shaded. */
    bool early = !tests_alpha && coverage != TS_COVERAGE_REJECTS && !state->alpha_to_coverage &&
                 !state->replaces_depth && !(state->shader && state->shader->code->discards);
    ts_stage_fn *preview = early ? NULL : TS_KERNEL(ts_choose_depth_preview)(state);
    ts_stage_fn *buffer_test = TS_KERNEL(ts_choose_depth_stencil)(state, early);

    list->count = 0;
    list->needs_color = !early || state->writes_color;
    add_if(list, tests_buffers && early, buffer_test);
    add_if(list, preview, preview);
    add_if(list, state->samples_passed && early, TS_KERNEL(ts_count_samples));
    list->first_of_color = list->count;
    if (list->needs_color) {
        add_shading(list, state);
        add_if(list, coverage, TS_KERNEL(ts_apply_coverage));
        add_if(list, state->alpha_to_coverage || state->alpha_to_one, TS_KERNEL(ts_cover_by_alpha));
    }
    add_if(list, tests_alpha, TS_KERNEL(ts_test_alpha));
    add_if(list, tests_buffers && !early, buffer_test);
    add_if(list, state->samples_passed && !early, TS_KERNEL(ts_count_samples));
    if (!early)
        list->first_of_color = list->count;
    add_if(list, state->writes_color,
           state->wide_outputs ? TS_KERNEL(ts_output_wide) : TS_KERNEL(ts_choose_output)(state));
}
