#include "core/geometry/emitter.h"

#include "core/geometry/shading.h"
#include "core/shader/run.h"

static bool has_lane(const uint64_t lanes[2], int lane)
{
    return lanes[lane / 64] >> lane % 64 & 1;
}

/* Stores `count` lanes of every output, from `lane` on, in the rows from `row` on. */
static void store_lanes(const struct ts_emitter *emitter, int lane, int count, int row)
{
    const struct ts_execution *execution = emitter->execution;
    for (int i = 0; i < execution->code->output_count; i++) {
        uint32_t *to = ts_column(&emitter->outputs, TS_FIRST_PORT_COLUMN + i) + row;
        const uint32_t *from = ts_port_lanes(execution, &execution->code->outputs[i]);
        if (count == 1)
            *to = from[lane];
        else
            memcpy(to, from + lane, count * sizeof *to);
    }
}

static void emit_vertex(struct ts_execution *execution, const uint64_t lanes[2])
{
    struct ts_emitter *emitter = execution->owner;
    int fresh = -1; /* The vertex number that this call is the first to emit. */
    for (int lane = 0; lane < emitter->lanes; lane++) {
        int number = emitter->emitted[lane], row = number * emitter->lanes + lane;
        if (!has_lane(lanes, lane) || number == emitter->shaders->max_emitted)
            continue;
        if (number == emitter->most_emitted) {
            /* The lanes that do not get this far have rows that no primitive uses. */
            fresh = emitter->most_emitted++;
            store_lanes(emitter, 0, emitter->lanes, row - lane);
        } else if (number != fresh) {
            store_lanes(emitter, lane, 1, row);
        }
        emitter->emitted[lane]++;
        emitter->places[row] = (uint8_t)emitter->strip_lengths[lane]++;
    }
}

static void end_primitive(struct ts_execution *execution, const uint64_t lanes[2])
{
    struct ts_emitter *emitter = execution->owner;
    for (int lane = 0; lane < emitter->lanes; lane++)
        if (has_lane(lanes, lane))
            emitter->strip_lengths[lane] = 0;
}

struct ts_emitter *ts_begin_emitter(const struct ts_draw *draw, int room)
{
    const struct ts_geometry_shaders *shaders = draw->state.shaders;
    struct ts_emitter *emitter = ts_borrow(sizeof *emitter);
    ts_borrow_outputs(&emitter->outputs, shaders->geometry->code, draw->state.view, room);
    assert(emitter->outputs.room >= shaders->max_emitted);
    emitter->shaders = shaders;
    emitter->count = emitter->done = 0;
    struct ts_execution *execution = emitter->execution = ts_begin_shader(shaders->geometry);
    if (!execution)
        return NULL;
    execution->emit_vertex = emit_vertex;
    execution->end_primitive = end_primitive;
    execution->owner = emitter;
    return emitter;
}

void ts_feed_emitter(struct ts_emitter *emitter, const struct ts_primitives *primitives)
{
    assert(primitives->count <= TS_MAX_EMITTER_INPUTS);
    emitter->count = primitives->count;
    emitter->done = 0;
    for (int k = 0; k < primitives->corner_count; k++)
        for (int i = 0; i < emitter->count; i++)
            emitter->corners[k][i] = (uint16_t)primitives->corners[k][i];
    memcpy(emitter->ids, primitives->ids, emitter->count * sizeof *emitter->ids);
}

static void load_inputs(const struct ts_emitter *emitter, const struct ts_outputs *inputs)
{
    const struct ts_execution *execution = emitter->execution;
    for (int i = 0; i < execution->code->input_count; i++) {
        const struct ts_port *port = &execution->code->inputs[i];
        uint32_t *to = ts_port_lanes(execution, port);
        if (port->slot == TS_SLOT_PRIMITIVE_ID) {
            memcpy(to, &emitter->ids[emitter->done], emitter->lanes * sizeof *to);
            continue;
        }
        const uint32_t *column = ts_output(inputs, port->slot);
        const uint16_t *corners = &emitter->corners[port->vertex][emitter->done];
        for (int lane = 0, lanes = emitter->lanes; lane < lanes; lane++)
            to[lane] = column[corners[lane]];
    }
}

static void clamp_colors(const struct ts_emitter *emitter, int rows)
{
    const struct ts_shader_code *code = emitter->execution->code;
    for (int i = 0; i < code->output_count; i++) {
        int slot = code->outputs[i].slot;
        for (int row = 0; ts_is_color_slot(slot) && row < rows; row++) {
            float value = ts_clampf(ts_output_float(&emitter->outputs, slot, row), 0, 1);
            memcpy(ts_output(&emitter->outputs, slot) + row, &value, sizeof value);
        }
    }
}

/* Each vertex that is far enough into its strip completes a primitive. */
static void assemble_strips(const struct ts_emitter *emitter, struct ts_primitives *primitives)
{
    static const GLenum modes[] = {[1] = GL_POINTS, GL_LINE_STRIP, GL_TRIANGLE_STRIP};
    const struct ts_topology *topology = ts_topology_of(
        modes[emitter->shaders->emitted_corners],
        primitives->plan.view->provokes_first ? ts_first_vertex_topologies : ts_topologies);
    int count = 0, lanes = emitter->lanes;
    for (int lane = 0; lane < lanes; lane++) {
        for (int number = 0, row = lane; number < emitter->emitted[lane]; number++, row += lanes) {
            int index = emitter->places[row] - topology->overlap, odd = index & 1;
            if (index < 0)
                continue;
            for (int k = 0; k < topology->corner_count; k++)
                primitives->corners[k][count] =
                    (uint32_t)(row + (topology->corners[odd][k] - odd - topology->overlap) * lanes);
            primitives->flags[count++] = topology->flags[odd] | (index ? 0 : topology->first_flags);
        }
    }
    primitives->corner_count = topology->corner_count;
    primitives->count = count;
    primitives->vertex_count = emitter->most_emitted * lanes;
}

bool ts_emit_primitives(struct ts_emitter *emitter, const struct ts_outputs *inputs,
                        struct ts_primitives *primitives)
{
    int most_lanes = emitter->outputs.room / ts_max(emitter->shaders->max_emitted, 1);
    for (primitives->count = 0; !primitives->count; emitter->done += emitter->lanes) {
        if (emitter->done == emitter->count)
            return false;
        emitter->lanes =
            ts_min(emitter->count - emitter->done, ts_min(most_lanes, TS_SHADER_LANES));
        emitter->most_emitted = 0;
        memset(emitter->emitted, 0, sizeof emitter->emitted);
        memset(emitter->strip_lengths, 0, sizeof emitter->strip_lengths);
        load_inputs(emitter, inputs);
        ts_run_shader(emitter->execution, emitter->lanes);
        assemble_strips(emitter, primitives);
    }
    ts_pad_corners(primitives);
    if (emitter->outputs.clamps_colors)
        clamp_colors(emitter, primitives->vertex_count);
    TS_CHOOSE_KERNEL(ts_complete_outputs)
    (&emitter->outputs, primitives->plan.view, primitives->vertex_count);
    return true;
}
