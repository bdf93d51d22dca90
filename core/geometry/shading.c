#include "core/geometry/shading.h"

#include "core/geometry/emitter.h"
#include "core/shader/run.h"

static void connect_input(struct ts_shading *shading, struct ts_vertex_pass *pass, int slot,
                          void *lanes)
{
    struct ts_attribute_word word = ts_attribute_at(slot);
    void *spare = shading->spare_register;
    struct ts_pass_input *input = pass->inputs, *end = input + pass->input_count;
    /* A shader may read the position under both of its names. */
    while (input < end &&
           (input->attribute != word.attribute || input->registers[word.component] != spare))
        input++;
    if (input == end)
        pass->inputs[pass->input_count++] =
            (struct ts_pass_input){word.attribute, {spare, spare, spare, spare}};
    input->registers[word.component] = lanes;
}

static bool begin_pass(struct ts_shading *shading, struct ts_vertex_pass *pass,
                       const struct ts_shader_snapshot *shader)
{
    pass->execution = ts_begin_shader(shader);
    pass->input_count = 0;
    pass->vertex_ids = pass->instance_ids = NULL;
    for (int i = 0; pass->execution && i < shader->code->input_count; i++) {
        const struct ts_port *port = &shader->code->inputs[i];
        void *lanes = ts_port_lanes(pass->execution, port);
        if (port->slot == TS_SLOT_VERTEX_ID)
            pass->vertex_ids = lanes;
        else if (port->slot == TS_SLOT_INSTANCE_ID)
            pass->instance_ids = lanes;
        else
            connect_input(shading, pass, port->slot, lanes);
    }
    return pass->execution;
}

bool ts_begin_shading(struct ts_primitives *primitives)
{
    const struct ts_draw *draw = primitives->plan.draw;
    const struct ts_geometry_shaders *shaders = draw->state.shaders;
    struct ts_shading *shading = primitives->shading = ts_borrow(sizeof *shading);
    shading->shaders = shaders;
    shading->whole.execution = shading->position.execution = NULL;
    shading->emitter = NULL;
    shading->owes_varyings = false;
    if (draw->pipeline)
        ts_find_mesh_sources(draw->pipeline, shading->mesh_sources);

    struct ts_outputs *outputs = &shading->vertex_outputs;
    if (shaders->geometry)
        ts_borrow_outputs(outputs, shaders->vertex->code, NULL, TS_MAX_EMITTER_INPUTS);
    else
        ts_borrow_outputs(outputs, shaders->vertex->code, draw->state.view, primitives->room);
    shading->outputs = outputs;
    if (!begin_pass(shading, &shading->whole, shaders->vertex))
        return false;
    if (shaders->geometry) {
        shading->emitter = ts_begin_emitter(draw, primitives->room);
        if (!shading->emitter)
            return false;
        shading->outputs = &shading->emitter->outputs;
    }
    primitives->room = outputs->room;
    return true;
}

void ts_end_shading(struct ts_shading *shading)
{
    if (shading->position.execution)
        ts_end_shader(shading->position.execution);
    if (shading->emitter)
        ts_end_shader(shading->emitter->execution);
    if (shading->whole.execution)
        ts_end_shader(shading->whole.execution);
}

static int cost_of(const struct ts_shader_code *code)
{
    return code->body_length + code->input_count + code->output_count;
}

/* Survivors have their positions found twice. Culling faces drops about half of the vertices, and
 * without it there are still those that are out of view or between the pixels. */
static bool pays_to_wait(const struct ts_primitives *primitives)
{
    const struct ts_geometry_shaders *shaders = primitives->shading->shaders;
    const struct ts_view *view = primitives->plan.view;
    if (!shaders->position || primitives->vertex_count <= TS_SHADER_LANES ||
        !ts_settings.fast_paths)
        return false;
    int factor = view->polygon_mode[0] && view->polygon_mode[1] ? 5 : 2;
    return factor * cost_of(shaders->position->code) < cost_of(shaders->vertex->code);
}

void ts_shade_vertices(struct ts_primitives *primitives, bool culls)
{
    struct ts_shading *shading = primitives->shading;
    struct ts_vertex_pass *position = &shading->position;
    shading->owes_varyings =
        culls && pays_to_wait(primitives) &&
        (position->execution || begin_pass(shading, position, shading->shaders->position));
    TS_CHOOSE_KERNEL(ts_run_pass)
    (primitives, shading->owes_varyings ? position : &shading->whole, NULL);
    TS_CHOOSE_KERNEL(ts_complete_outputs)
    (&shading->vertex_outputs, primitives->plan.view, primitives->vertex_count);
}

void ts_shade_survivors(struct ts_primitives *primitives)
{
    struct ts_shading *shading = primitives->shading;
    if (shading->owes_varyings)
        TS_CHOOSE_KERNEL(ts_run_pass)(primitives, &shading->whole, primitives->group_is_used);
}
