#include "core/geometry/vertex.h"

#include <math.h>
#include <string.h>

ts_vec4 ts_window_position(const struct ts_view *view, const struct ts_vertex *vertex)
{
    const double *c = vertex->clip;
    ts_vec4 clip = {(float)c[0], (float)c[1], (float)c[2], (float)c[3]};
    ts_vec4 window = clip * (1 / clip[3]) * view->scale + view->offset;
    return (ts_vec4){window[0], window[1],
                     ts_clampf(window[2], view->least_depth, view->greatest_depth), clip[3]};
}

static int32_t snap(float coordinate)
{
    return (int32_t)lrintf(ts_clampf(coordinate, TS_GUARD_MIN + 1, TS_GUARD_MAX - 1) *
                           TS_SUBPIXELS);
}

static uint16_t fix(float component)
{
    return (uint16_t)lrintf(ts_clampf(component, 0, 1) * TS_COLOR_ONE);
}

static void pack_colors(const struct ts_pipeline *pipeline, ts_vec4 primary, ts_vec4 secondary,
                        union ts_slot *slot)
{
    *slot = (union ts_slot){.index = primary[0]};
    if (pipeline->fragment.index_mode)
        return;
    if (pipeline->fragment.wide_colors) {
        memcpy(slot, &primary, sizeof *slot);
        if (pipeline->fragment.color_sum)
            memcpy(slot + 1, &secondary, sizeof *slot);
        return;
    }
    slot->primary =
        (struct ts_fixed_color){fix(primary[2]), fix(primary[0]), fix(primary[1]), fix(primary[3])};
    if (pipeline->fragment.color_sum)
        slot->secondary =
            (struct ts_fixed_color){fix(secondary[2]), fix(secondary[0]), fix(secondary[1]), 0};
}

void ts_pack_vertex(const struct ts_pipeline *pipeline, ts_vec4 window,
                    const ts_vec4 varyings[TS_VARYINGS], union ts_slot *slots)
{
    const struct ts_vertex_layout *layout = &pipeline->layout;
    slots[0].position =
        (struct ts_position){snap(window[0]), snap(window[1]), window[2], 1 / window[3]};
    for (int side = layout->color[1] != layout->color[0]; layout->color[0] && side >= 0; side--)
        pack_colors(pipeline, varyings[TS_VARYING_COLOR + side],
                    varyings[TS_VARYING_SECONDARY + side], &slots[layout->color[side]]);
    if (layout->fog)
        memcpy(&slots[layout->fog], &varyings[TS_VARYING_FOG], sizeof *slots);
    for (int unit = 0; unit < TS_MAX_TEXTURE_UNITS; unit++)
        if (layout->texcoord[unit])
            memcpy(&slots[layout->texcoord[unit]], &varyings[TS_VARYING_TEXCOORD + unit],
                   sizeof *slots);
    if (layout->generic)
        memset(&slots[layout->generic], 0, (layout->generic_count + 3U) / 4 * sizeof *slots);
}
