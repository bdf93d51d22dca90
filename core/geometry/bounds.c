#include "core/geometry/bounds.h"

#include "core/base/float_mode.h"
#include "core/geometry/slots.h"
#include "core/shader/interval.h"

#include <math.h>

typedef int32_t mask __attribute__((vector_size(sizeof(ts_vec4))));

/* In these two, a component of `b` that is not a number does not count. */

static ts_vec4 lesser(ts_vec4 a, ts_vec4 b)
{
    mask takes = b < a;
    return (ts_vec4)(((mask)b & takes) | ((mask)a & ~takes));
}

static ts_vec4 greater(ts_vec4 a, ts_vec4 b)
{
    mask takes = b > a;
    return (ts_vec4)(((mask)b & takes) | ((mask)a & ~takes));
}

int ts_placing_attribute(const struct ts_geometry_shaders *shaders)
{
    if (!shaders)
        return TS_POSITION;
    const struct ts_shader_code *code = shaders->position ? shaders->position->code : NULL;
    if (!code || code->input_count > TS_MAX_INTERVAL_INPUTS)
        return -1;
    int attribute = -1;
    for (int i = 0; i < code->input_count; i++) {
        int slot = code->inputs[i].slot;
        if (slot >= TS_SLOT_VERTEX_ID || (i && ts_attribute_at(slot).attribute != attribute))
            return -1;
        attribute = ts_attribute_at(slot).attribute;
    }
    return attribute;
}

static void include(struct ts_bounds *bounds, const struct ts_vertex_input *input,
                    const struct ts_source *source, uint32_t element)
{
    uint32_t index = input->indices ? ts_read_index(input, element) : element;
    ts_vec4 position = ts_read_attribute(source, ts_vertex_number(input, index));
    /* No box can speak for a vertex that is not a number, which is outside no plane. */
    if (isnan(ts_dot4(position, position)))
        *bounds = (struct ts_bounds){(ts_vec4){0} - INFINITY, (ts_vec4){0} + INFINITY};
    *bounds = (struct ts_bounds){lesser(bounds->low, position), greater(bounds->high, position)};
}

struct ts_bounds ts_find_bounds(const struct ts_vertex_input *input, const struct ts_source *source,
                                const struct ts_part *part)
{
    struct ts_bounds bounds = {(ts_vec4){0} + INFINITY, (ts_vec4){0} - INFINITY};
    for (struct ts_cursor cursor = part->begin; !ts_cursor_is_at(cursor, part->end);) {
        struct ts_cursor at = cursor;
        uint32_t end = at.done + ts_take_piece(&cursor, part->end, INT32_MAX);
        const struct ts_topology *topology = &ts_topologies[at.run->mode];
        if (topology->pivot || topology->closed)
            include(&bounds, input, source, at.run->first);
        for (uint32_t i = at.done; i < end && i < at.run->count; i++)
            include(&bounds, input, source, at.run->first + i);
    }
    return bounds;
}

/* The sums are those of ts_vtransform, so they round as its do. */
static bool transform(const struct ts_geometry_snapshot *state, const struct ts_bounds *bounds,
                      struct ts_interval clip[4])
{
    struct ts_matrix to_clip = ts_matrix_product(&state->view->projection, &state->modelview);
    ts_vec4 lows[4], highs[4], all = {0};
    for (int i = 0; i < 4; i++) {
        ts_vec4 a = to_clip.column[i] * bounds->low[i], b = to_clip.column[i] * bounds->high[i];
        lows[i] = lesser(a, b);
        highs[i] = greater(a, b);
        all += a + b;
    }
    ts_vec4 low = (lows[0] + lows[1]) + (lows[2] + lows[3]);
    ts_vec4 high = (highs[0] + highs[1]) + (highs[2] + highs[3]);
    for (int i = 0; i < 4; i++)
        clip[i] = (struct ts_interval){low[i], high[i]};
    return isfinite(all[0] + all[1] + all[2] + all[3]);
}

static bool shade(const struct ts_shader_snapshot *shader, const struct ts_bounds *bounds,
                  struct ts_interval clip[4])
{
    struct ts_interval inputs[TS_MAX_INTERVAL_INPUTS];
    if (!shader)
        return false;
    for (int i = 0; i < shader->code->input_count; i++) {
        int component = ts_attribute_at(shader->code->inputs[i].slot).component;
        inputs[i] = (struct ts_interval){bounds->low[component], bounds->high[component]};
    }
    return ts_find_intervals(shader, inputs, TS_SLOT_POSITION, 4, clip);
}

/* Not inlined, so that none of it moves out of the floating-point mode. */
__attribute__((noinline)) static bool is_outside(const struct ts_geometry_snapshot *state,
                                                 const struct ts_bounds *bounds)
{
    struct ts_interval clip[4];
    if (!(state->shaders ? shade(state->shaders->position, bounds, clip)
                         : transform(state, bounds, clip)))
        return false;
    float w = clip[3].high;
    for (int axis = 0; axis < 2 + state->view->clips_depth; axis++)
        if (clip[axis].low > w || clip[axis].high < w * (axis == 2 ? state->view->near_plane : -1))
            return true;
    return false;
}

bool ts_is_out_of_view(const struct ts_geometry_snapshot *state, const struct ts_bounds *bounds)
{
    ts_float_mode mode = ts_enter_float_mode();
    bool outside = is_outside(state, bounds);
    ts_leave_float_mode(mode);
    return outside;
}
