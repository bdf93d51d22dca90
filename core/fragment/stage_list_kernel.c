#include "core/fragment/stages.h"

static void add_if(struct ts_program *program, bool needed, ts_stage_fn *stage)
{
    if (needed)
        program->stages[program->stage_count++] = stage;
}

static void add_shading(struct ts_program *program, const struct ts_fragment_state *state)
{
    add_if(program, true, TS_KERNEL(ts_weigh_vertices));
    add_if(program, true,
           state->index_mode ? TS_KERNEL(ts_shade_index) : TS_KERNEL(ts_shade_color));
    if (state->index_mode)
        return;
    add_if(program, state->enabled_units, TS_KERNEL(ts_sample_textures));
    add_if(program, state->enabled_units, TS_KERNEL(ts_choose_combiner)(state));
    add_if(program, state->color_sum, TS_KERNEL(ts_add_secondary_color));
    add_if(program, state->fog.mode, TS_KERNEL(ts_fog_color));
}

void TS_KERNEL(ts_compile_program)(struct ts_program *program,
                                   const struct ts_fragment_state *state, bool antialiased)
{
    bool tests_alpha = state->alpha_function != GL_ALWAYS && !state->index_mode;
    bool tests_buffers = state->depth_test || state->stencil_test;
    /* Nothing else in shading can reject a fragment, so hidden ones need not be shaded. */
    ts_stage_fn *buffer_test = TS_KERNEL(ts_choose_depth_stencil)(state, !tests_alpha);

    program->stage_count = 0;
    program->needs_color = tests_alpha || state->write_mask;
    add_if(program, tests_buffers && !tests_alpha, buffer_test);
    if (program->needs_color) {
        add_shading(program, state);
        add_if(program, antialiased, TS_KERNEL(ts_apply_coverage));
    }
    add_if(program, tests_alpha, TS_KERNEL(ts_test_alpha));
    add_if(program, tests_buffers && tests_alpha, buffer_test);
    add_if(program, state->samples_passed, TS_KERNEL(ts_count_samples));
    add_if(program, state->write_mask, TS_KERNEL(ts_choose_output)(state));
}
