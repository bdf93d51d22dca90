/* Runs a vertex shader over full batches, which it makes of any groups of vertices. */
#include "core/geometry/lanes.h"
#include "core/geometry/shading.h"

enum { GROUPS = TS_SHADER_LANES / TS_VERTEX_GROUP };
_Static_assert((int)TS_VERTEX_GROUP == (int)TS_LANE_GROUP, "a group fills whole lanes of a shader");

struct batch {
    _Alignas(64) uint32_t numbers[TS_SHADER_LANES];
    uint32_t instances[TS_SHADER_LANES];
    int firsts[GROUPS]; /* The first vertex of each group. */
    int lanes;
};

TS_INLINE void fill_register(void *lanes, int count, uint32_t word)
{
    for (int i = 0; i < count / TS_LANES; i++)
        ((u32v *)lanes)[i] = (u32v){0} + word;
}

TS_INLINE void load_constant(const struct ts_pass_input *input, int lanes, const void *value)
{
    uint32_t words[4];
    memcpy(words, value, sizeof words);
    for (int i = 0; i < 4; i++)
        fill_register(input->registers[i], lanes, words[i]);
}

static void load_instanced(const struct ts_vertex_plan *plan, const struct ts_pass_input *input,
                           const struct batch *batch)
{
    const struct ts_source *source = &plan->sources[input->attribute];
    uint32_t numbers[TS_SHADER_LANES], first = ts_instance_value(source, batch->instances[0]);
    if (first == ts_instance_value(source, batch->instances[batch->lanes - 1])) {
        ts_vec4 value = ts_read_attribute(source, first);
        load_constant(input, batch->lanes, &value);
        return;
    }
    if (source->divisor == 1)
        for (int i = 0; i < batch->lanes; i += TS_LANES)
            ts_store(&numbers[i], (u32v)ts_vmin((i32v)ts_load(&batch->instances[i]),
                                                ts_splat((int)source->last_value)));
    else
        for (int i = 0; i < batch->lanes; i++)
            numbers[i] = ts_instance_value(source, batch->instances[i]);
    TS_KERNEL(ts_gather_batch)(plan, input->attribute, numbers, batch->lanes, input->registers);
}

TS_INLINE void load_inputs(const struct ts_vertex_plan *plan, const struct ts_vertex_pass *pass,
                           const struct batch *batch)
{
    for (int i = 0; i < pass->input_count; i++) {
        const struct ts_pass_input *input = &pass->inputs[i];
        const struct ts_source *source = &plan->sources[input->attribute];
        if (source->stride == 0)
            load_constant(input, batch->lanes, source->data);
        else if (source->divisor)
            load_instanced(plan, input, batch);
        else
            TS_KERNEL(ts_gather_batch)
        (plan, input->attribute, batch->numbers, batch->lanes, input->registers);
    }
    for (int i = 0; pass->vertex_ids && i < batch->lanes; i += TS_LANES)
        ts_store((uint32_t *)pass->vertex_ids + i,
                 ts_load(&batch->numbers[i]) + plan->draw->input.first_id);
    if (pass->instance_ids)
        memcpy(pass->instance_ids, batch->instances, batch->lanes * sizeof(uint32_t));
}

TS_INLINE void store_output(uint32_t *column, const f32v *lanes, const struct batch *batch,
                            bool clamps)
{
    for (int group = 0; group < batch->lanes / TS_VERTEX_GROUP; group++) {
        f32v *to = (f32v *)&column[batch->firsts[group]];
        for (int i = 0; i < TS_VERTEX_GROUP / TS_LANES; i++, lanes++)
            to[i] = clamps ? ts_vclampf(*lanes, 0, 1) : *lanes;
    }
}

/* Outputs before `first_slot` are there already. */
static void run_batch(const struct ts_primitives *primitives, const struct ts_vertex_pass *pass,
                      const struct batch *batch, int first_slot)
{
    const struct ts_outputs *outputs = &primitives->shading->vertex_outputs;
    const struct ts_shader_code *code = pass->execution->code;
    load_inputs(&primitives->plan, pass, batch);
    ts_run_shader(pass->execution, batch->lanes);
    for (int i = 0; i < code->output_count; i++) {
        int slot = code->outputs[i].slot;
        const f32v *lanes = ts_port_lanes(pass->execution, &code->outputs[i]);
        if (outputs->clamps_colors && ts_is_color_slot(slot))
            store_output(ts_output(outputs, slot), lanes, batch, true);
        else if (slot >= first_slot)
            store_output(ts_output(outputs, slot), lanes, batch, false);
    }
}

/* The lanes after the last vertex repeat it. */
TS_INLINE void add_group(struct batch *batch, const struct ts_primitives *primitives, int first)
{
    int last = primitives->vertex_count - 1;
    for (int i = 0; i < TS_VERTEX_GROUP; i += TS_LANES) {
        i32v exists = ts_lane_numbers() + first + i <= last;
        ts_store(&batch->numbers[batch->lanes + i],
                 ts_select(exists, ts_load(&primitives->numbers[first + i]),
                           (u32v){0} + primitives->numbers[last]));
        u32v instances = (u32v){0} + (primitives->plan.instance + primitives->instance_count - 1);
        if (primitives->instance_count > 1)
            instances = ts_select(exists, ts_load(&primitives->instances[first + i]), instances);
        ts_store(&batch->instances[batch->lanes + i], instances);
    }
    batch->firsts[batch->lanes / TS_VERTEX_GROUP] = first;
    batch->lanes += TS_VERTEX_GROUP;
}

void TS_KERNEL(ts_run_pass)(struct ts_primitives *primitives, const struct ts_vertex_pass *pass,
                            const bool *used)
{
    int first_slot = used ? TS_SLOT_POINT_SIZE : 0;
    struct batch batch;
    batch.lanes = 0;
    for (int first = 0; first < primitives->vertex_count; first += TS_VERTEX_GROUP) {
        if (!used || used[first / TS_VERTEX_GROUP])
            add_group(&batch, primitives, first);
        if (batch.lanes == TS_SHADER_LANES) {
            run_batch(primitives, pass, &batch, first_slot);
            batch.lanes = 0;
        }
    }
    if (batch.lanes)
        run_batch(primitives, pass, &batch, first_slot);
}

/* GLSL 1.30 has the position stand in for a clip vertex that is not written. */
void TS_KERNEL(ts_complete_outputs)(const struct ts_outputs *outputs, const struct ts_view *view,
                                    int count)
{
    for (int i = 0; i < count; i += TS_LANES) {
        ts_store(ts_column(outputs, TS_ZERO_COLUMN) + i, (u32v){0});
        ts_store(ts_column(outputs, TS_ONE_COLUMN) + i, (u32v)ts_splatf(1));
    }
    int slot = ts_has_output(outputs, TS_SLOT_CLIP_VERTEX) ? TS_SLOT_CLIP_VERTEX : TS_SLOT_POSITION;
    for (int plane = 0; outputs->finds_distances && plane < view->plane_count; plane++)
        for (int i = 0; i < count; i += TS_LANES)
            ts_store(ts_column(outputs, outputs->plane_columns[plane]) + i,
                     (u32v)ts_vdot4(&view->planes[plane], ts_load_output(outputs, slot, i)));
}
