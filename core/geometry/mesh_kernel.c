/* Writes vertices as the rasterizer reads them. ts_pack_vertex does the same for a single one. */
#include "core/geometry/lanes.h"
#include "core/geometry/primitives.h"

enum { MAX_SLOTS = 1 + TS_VARYINGS };
_Static_assert(TS_MAX_ELEMENTS *MAX_SLOTS <= TS_MAX_MESH_SLOTS, "commands name slots in 16 bits");

TS_INLINE f32v fix_pair(f32v low, f32v high)
{
    return (f32v)(ts_round(low * TS_COLOR_ONE) | ts_round(high * TS_COLOR_ONE) << 16);
}

TS_INLINE struct ts_vec4v pack_colors(const struct ts_vertex_lanes *lanes, unsigned varyings,
                                      int side)
{
    const struct ts_vec4v *primary = &lanes->varyings[TS_VARYING_COLOR + side];
    const struct ts_vec4v *secondary = &lanes->varyings[TS_VARYING_SECONDARY + side];
    f32v zero = ts_splatf(0);
    if (lanes->plan->view->index_mode)
        return (struct ts_vec4v){primary->x, zero, zero, zero};
    struct ts_vec4v slot = {fix_pair(primary->z, primary->x), fix_pair(primary->y, primary->w),
                            zero, zero};
    if (varyings & 1 << TS_VARYING_SECONDARY) {
        slot.z = fix_pair(secondary->z, secondary->x);
        slot.w = fix_pair(secondary->y, zero);
    }
    return slot;
}

TS_INLINE void store_varyings(const struct ts_vertex_lanes *lanes, unsigned varyings,
                              const struct ts_pipeline *pipeline, union ts_slot *slots)
{
    const struct ts_vertex_layout *layout = &pipeline->layout;
    size_t stride = layout->slot_count * sizeof *slots;
    for (int side = 0; side <= !!(varyings & TS_BACK_COLORS); side++) {
        union ts_slot *colors = slots + layout->color[side];
        bool wide = pipeline->fragment.wide_colors;
        ts_store_transposed(colors, stride,
                            wide ? lanes->varyings[TS_VARYING_COLOR + side]
                                 : pack_colors(lanes, varyings, side));
        if (wide && varyings & 1 << TS_VARYING_SECONDARY)
            ts_store_transposed(colors + 1, stride, lanes->varyings[TS_VARYING_SECONDARY + side]);
    }
    if (varyings & 1 << TS_VARYING_FOG)
        ts_store_transposed(slots + layout->fog, stride, lanes->varyings[TS_VARYING_FOG]);
    for (unsigned units = varyings >> TS_VARYING_TEXCOORD; units;) {
        int unit = ts_take_member(&units);
        ts_store_transposed(slots + layout->texcoord[unit], stride,
                            lanes->varyings[TS_VARYING_TEXCOORD + unit]);
    }
}

void TS_KERNEL(ts_fill_mesh)(struct ts_primitives *primitives, struct ts_mesh *mesh)
{
    const struct ts_vertex_layout *layout = &mesh->pipeline->layout;
    const struct ts_view *view = primitives->plan.view;
    size_t slot_count = layout->slot_count;
    unsigned varyings = primitives->plan.draw->varyings;
    if (!primitives->any_back_facing)
        varyings &= ~TS_BACK_COLORS;
    if (view->point.attenuated && (primitives->corner_count == 1 || view->outlines))
        varyings |= 1 << TS_VARYING_DISTANCE;

    struct ts_vertex_lanes lanes;
    lanes.plan = &primitives->plan;
    for (int first = 0; first < primitives->vertex_count; first += TS_LANES) {
        if (!primitives->group_is_used[first / TS_VERTEX_GROUP])
            continue;
        lanes.numbers = &primitives->numbers[first];
        TS_KERNEL(ts_shade)(&lanes, varyings);
        /* The last vector is written whole only here, so that small meshes stay small. */
        union ts_slot last[TS_LANES * MAX_SLOTS];
        size_t count = (size_t)(primitives->vertex_count - first);
        union ts_slot *slots = count < TS_LANES ? last : &mesh->slots[first * slot_count];
#pragma GCC unroll 16
        for (int i = 0; i < TS_LANES; i++)
            slots[i * slot_count].position = primitives->positions[first + i];
        store_varyings(&lanes, varyings, mesh->pipeline, slots);
        if (count < TS_LANES)
            for (size_t i = 0; i < count * slot_count; i++)
                mesh->slots[first * slot_count + i] = last[i];
        if (varyings & 1 << TS_VARYING_DISTANCE)
            ts_store(&primitives->eye_depths[first], (u32v)lanes.varyings[TS_VARYING_DISTANCE].x);
    }
}
