#include "core/geometry/outputs.h"

#include "core/base/workspace.h"

#include <string.h>

enum { MOST_WORDS = TS_WORKSPACE_BYTES * 3 / 16 / sizeof(uint32_t) };

/* Colours and texture coordinates start as (0, 0, 0, 1), and the back is like the front. */
static void assign_columns(struct ts_outputs *outputs, const struct ts_shader_code *code)
{
    enum { SIDE = TS_SLOT_BACK_COLOR - TS_SLOT_COLOR };
    uint8_t *columns = outputs->columns;
    memset(columns, TS_ZERO_COLUMN, sizeof outputs->columns);
    for (int slot = TS_SLOT_COLOR + 3; slot < TS_SLOT_VARYING; slot += 4)
        columns[slot] = TS_ONE_COLUMN;
    for (int i = 0; i < code->output_count; i++)
        columns[code->outputs[i].slot] = (uint8_t)(TS_FIRST_PORT_COLUMN + i);
    for (int slot = TS_SLOT_BACK_COLOR; slot < TS_SLOT_BACK_COLOR + SIDE; slot++)
        if (!ts_has_output(outputs, slot))
            columns[slot] = columns[slot - SIDE];
}

void ts_borrow_outputs(struct ts_outputs *outputs, const struct ts_shader_code *code,
                       const struct ts_view *view, int most)
{
    assign_columns(outputs, code);
    int count = TS_FIRST_PORT_COLUMN + code->output_count;
    unsigned planes = view ? view->enabled_planes : 0;
    outputs->clamps_colors = view && view->clamps_colors;
    outputs->finds_distances =
        planes && !ts_writes_slots(code, TS_SLOT_CLIP_DISTANCE, TS_MAX_CLIP_PLANES);
    for (int i = 0; planes; i++) {
        int slot = TS_SLOT_CLIP_DISTANCE + ts_take_member(&planes);
        outputs->plane_columns[i] =
            outputs->finds_distances ? (uint8_t)count++ : outputs->columns[slot];
    }
    /* The spare group also keeps the columns from falling on the same lines of the cache. */
    outputs->room = ts_min(most, (int)MOST_WORDS / count - TS_LANE_GROUP) & -TS_LANE_GROUP;
    outputs->stride = outputs->room + TS_LANE_GROUP;
    outputs->words = ts_borrow((size_t)count * outputs->stride * sizeof *outputs->words);
}

static float to_float(uint32_t word)
{
    float value;
    memcpy(&value, &word, sizeof value);
    return value;
}

float ts_output_float(const struct ts_outputs *outputs, int slot, uint32_t vertex)
{
    return to_float(ts_output(outputs, slot)[vertex]);
}

void ts_load_output_vertex(const struct ts_outputs *outputs, const struct ts_view *view,
                           uint32_t row, unsigned varyings, struct ts_vertex *vertex)
{
    *vertex = (struct ts_vertex){0};
    for (int i = 0; i < 4; i++)
        vertex->clip[i] = ts_output_float(outputs, TS_SLOT_POSITION + i, row);
    vertex->clip[1] *= view->y_sign;
    for (int i = 0; i < view->plane_count; i++)
        vertex->plane_distance[i] = to_float(ts_column(outputs, outputs->plane_columns[i])[row]);
    while (varyings) {
        int varying = ts_take_member(&varyings);
        for (int i = 0; i < 4; i++)
            vertex->varyings[varying][i] =
                ts_output_float(outputs, ts_slot_of_varying(varying, i), row);
    }
}
