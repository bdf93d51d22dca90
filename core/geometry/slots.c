#include "core/geometry/slots.h"

#include <string.h>

_Static_assert(TS_NO_SLOT <= UINT8_MAX, "outputs are named in a byte");

struct ts_attribute_word ts_attribute_at(int slot)
{
    static const struct {
        uint16_t first_slot, attribute;
    } starts[] = {
        {TS_SLOT_IN_GENERIC + 4, TS_GENERIC + 1},
        {TS_SLOT_IN_GENERIC, TS_POSITION},
        {TS_SLOT_IN_TEXCOORD, TS_TEXCOORD},
        {TS_SLOT_IN_SECONDARY_COLOR, TS_SECONDARY_COLOR},
        {TS_SLOT_IN_COLOR, TS_COLOR},
        {TS_SLOT_IN_FOG_COORD, TS_FOG_COORD},
        {TS_SLOT_IN_NORMAL, TS_NORMAL},
        {TS_SLOT_IN_VERTEX, TS_POSITION},
    };
    int i = 0;
    while (slot < starts[i].first_slot)
        i++;
    int word = slot - starts[i].first_slot;
    return (struct ts_attribute_word){starts[i].attribute + word / 4, word % 4};
}

int ts_slot_of_varying(int varying, int component)
{
    static const uint8_t slots[] = {
        [TS_VARYING_COLOR] = TS_SLOT_COLOR,
        [TS_VARYING_COLOR + 1] = TS_SLOT_BACK_COLOR,
        [TS_VARYING_SECONDARY] = TS_SLOT_SECONDARY_COLOR,
        [TS_VARYING_SECONDARY + 1] = TS_SLOT_BACK_SECONDARY_COLOR,
        [TS_VARYING_FOG] = TS_SLOT_FOG_COORD,
        [TS_VARYING_DISTANCE] = TS_SLOT_POINT_SIZE,
    };
    if (varying >= TS_VARYING_TEXCOORD)
        return TS_SLOT_TEXCOORD + 4 * (varying - TS_VARYING_TEXCOORD) + component;
    return varying >= TS_VARYING_FOG && component ? TS_NO_SLOT : slots[varying] + component;
}

static void place(uint8_t *slots, int mesh_slot, int varying)
{
    for (int component = 0; mesh_slot && component < 4; component++)
        slots[4 * mesh_slot + component] = (uint8_t)ts_slot_of_varying(varying, component);
}

void ts_find_mesh_sources(const struct ts_pipeline *pipeline, uint8_t *slots)
{
    const struct ts_vertex_layout *layout = &pipeline->layout;
    memset(slots, TS_NO_SLOT, 4 * (size_t)layout->slot_count);
    /* If the sides share a slot, the front has it. */
    for (int side = 1; layout->color[0] && side >= 0; side--) {
        place(slots, layout->color[side], TS_VARYING_COLOR + side);
        if (pipeline->fragment.wide_colors && pipeline->fragment.color_sum)
            place(slots, layout->color[side] + 1, TS_VARYING_SECONDARY + side);
    }
    place(slots, layout->fog, TS_VARYING_FOG);
    for (int unit = 0; unit < TS_MAX_TEXTURE_UNITS; unit++)
        place(slots, layout->texcoord[unit], TS_VARYING_TEXCOORD + unit);
    memcpy(&slots[4 * (size_t)layout->generic], layout->generic_sources, layout->generic_count);
}
