#include "core/geometry/plan.h"

#include <math.h>

static void find_sources(struct ts_vertex_plan *plan, const struct ts_draw *draw)
{
    const ts_vec4 *constant = draw->constants;
    for (ts_attribute_set left = draw->constant_attributes; left;)
        ts_set_float_source(&plan->sources[ts_take_attribute(&left)], constant++, 0, 4);
    const struct ts_source *source = draw->input.sources;
    for (ts_attribute_set left = draw->input.attributes; left;)
        plan->sources[ts_take_attribute(&left)] = *source++;
    if (draw->state.lighting)
        for (unsigned left = draw->state.lighting->tracked; left;)
            plan->sources[ts_take_member(&left)] = plan->sources[TS_COLOR];
}

/* Section 2.11.3 */
static void find_normal_matrix(struct ts_vertex_plan *plan, const struct ts_matrix *modelview)
{
    plan->normal_matrix = ts_normal_matrix(modelview);
    if (!plan->view->rescale_normal)
        return;
    ts_vec4 *column = plan->normal_matrix.column;
    float scale = 1 / sqrtf(ts_dot3(column[2], column[2]));
    for (int i = 0; i < 3; i++)
        column[i] *= scale;
}

/* Of the fixed pipeline's attributes, only the position can come from a generic array. */
void ts_plan_instance(struct ts_vertex_plan *plan, uint32_t instance)
{
    const struct ts_vertex_input *input = &plan->draw->input;
    plan->instance = instance;
    if (plan->draw->state.shaders || !(input->attributes & 1 << TS_POSITION) ||
        TS_LIKELY(!input->sources->divisor))
        return;
    plan->instance_position =
        ts_read_attribute(input->sources, ts_instance_value(input->sources, instance));
    ts_set_float_source(&plan->sources[TS_POSITION], &plan->instance_position, 0, 4);
}

void ts_plan_vertices(struct ts_vertex_plan *plan, const struct ts_draw *draw)
{
    const struct ts_view *view = draw->state.view;
    const struct ts_matrix *modelview = &draw->state.modelview;
    plan->draw = draw;
    plan->view = view;
    plan->last_vertex = draw->input.last_vertex;
    find_sources(plan, draw);
    ts_plan_instance(plan, draw->part.first_instance);
    if (draw->state.shaders)
        return;
    plan->to_clip = ts_matrix_product(&view->projection, modelview);
    for (int i = 0; i < view->plane_count; i++)
        plan->planes[i] = ts_pull_back(view->planes[i], modelview);
    if ((draw->constant_attributes | draw->input.attributes) & 1 << TS_NORMAL)
        find_normal_matrix(plan, modelview);
}
