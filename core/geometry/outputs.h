/* What a shader has made of the vertices at hand: a column of words for each of its outputs, and
 * a row for each vertex. It lives in the workspace. */
#ifndef TS_GEOMETRY_OUTPUTS_H
#define TS_GEOMETRY_OUTPUTS_H
#include "core/geometry/slots.h"

enum {
    TS_ZERO_COLUMN,
    TS_ONE_COLUMN,
    TS_FIRST_PORT_COLUMN, /* Those of the code's outputs follow in their order, then the planes'. */
};

struct ts_outputs {
    uint32_t *words;
    int room;   /* The most vertices. A multiple of TS_LANE_GROUP. */
    int stride; /* From one column to the next, in words. */
    bool clamps_colors;
    uint8_t columns[TS_NO_SLOT + 1]; /* Of each slot. What is not written has a constant one. */
    /* The distances from the enabled planes, and whether the pipeline is to work them out. */
    uint8_t plane_columns[TS_MAX_CLIP_PLANES];
    bool finds_distances;
};

/* Takes room for up to `most` vertices. `view` is NULL for a shader that is not the last. */
void ts_borrow_outputs(struct ts_outputs *outputs, const struct ts_shader_code *code,
                       const struct ts_view *view, int most);

static inline uint32_t *ts_column(const struct ts_outputs *outputs, int column)
{
    return outputs->words + (ptrdiff_t)column * outputs->stride;
}

static inline uint32_t *ts_output(const struct ts_outputs *outputs, int slot)
{
    return ts_column(outputs, outputs->columns[slot]);
}

static inline bool ts_has_output(const struct ts_outputs *outputs, int slot)
{
    return outputs->columns[slot] >= TS_FIRST_PORT_COLUMN;
}

static inline bool ts_is_color_slot(int slot)
{
    return slot >= TS_SLOT_COLOR && slot < TS_SLOT_TEXCOORD;
}

float ts_output_float(const struct ts_outputs *outputs, int slot, uint32_t vertex);

/* One row, in the form of the scalar paths. Varyings that are not wanted are 0. */
void ts_load_output_vertex(const struct ts_outputs *outputs, const struct ts_view *view,
                           uint32_t row, unsigned varyings, struct ts_vertex *vertex);

#endif
