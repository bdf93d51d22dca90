/* Writes vertices as the rasterizer reads them. ts_pack_vertex does the same for a single one. */
#include "core/geometry/lanes.h"
#include "core/geometry/shading.h"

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
    for (int side = 0; side < 2 && varyings >> (TS_VARYING_COLOR + side) & 1; side++) {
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
    for (int word = 0; word < layout->generic_count; word += 4)
        ts_store_transposed(slots + layout->generic + word / 4, stride, (struct ts_vec4v){0});
}

/* The fixed fragment stages may want their colours packed. */
TS_INLINE void store_packed_colors(const struct ts_outputs *outputs, int first,
                                   struct ts_vertex_lanes *lanes, unsigned varyings,
                                   const struct ts_vertex_layout *layout, union ts_slot *slots)
{
    for (int side = 0; side <= !!(varyings & TS_BACK_COLORS); side++) {
        int slot = side ? TS_SLOT_BACK_COLOR : TS_SLOT_COLOR;
        lanes->varyings[TS_VARYING_COLOR + side] = ts_load_output(outputs, slot, first);
        lanes->varyings[TS_VARYING_SECONDARY + side] =
            varyings & 1 << TS_VARYING_SECONDARY ? ts_load_output(outputs, slot + 4, first)
                                                 : (struct ts_vec4v){0};
        ts_store_transposed(slots + layout->color[side], layout->slot_count * sizeof *slots,
                            pack_colors(lanes, varyings, side));
    }
}

TS_INLINE void store_outputs(const struct ts_shading *shading, int first,
                             struct ts_vertex_lanes *lanes, unsigned varyings,
                             const struct ts_pipeline *pipeline, union ts_slot *slots)
{
    const struct ts_vertex_layout *layout = &pipeline->layout;
    const struct ts_outputs *outputs = shading->outputs;
    size_t slot = 1, slot_count = layout->slot_count;
    if (layout->color[0] && !pipeline->fragment.wide_colors) {
        store_packed_colors(outputs, first, lanes, varyings, layout, slots);
        slot = layout->color[1] + 1U;
    }
    for (; slot < slot_count; slot++) {
        const uint8_t *sources = &shading->mesh_sources[4 * slot];
        ts_store_transposed(
            slots + slot, slot_count * sizeof *slots,
            (struct ts_vec4v){(f32v)ts_load(ts_output(outputs, sources[0]) + first),
                              (f32v)ts_load(ts_output(outputs, sources[1]) + first),
                              (f32v)ts_load(ts_output(outputs, sources[2]) + first),
                              (f32v)ts_load(ts_output(outputs, sources[3]) + first)});
    }
    if (varyings & 1 << TS_VARYING_DISTANCE)
        lanes->varyings[TS_VARYING_DISTANCE].x =
            (f32v)ts_load(ts_output(outputs, TS_SLOT_POINT_SIZE) + first);
}

TS_INLINE void fill(struct ts_primitives *primitives, struct ts_mesh *mesh, unsigned varyings,
                    bool shaded)
{
    size_t slot_count = mesh->pipeline->layout.slot_count;
    struct ts_vertex_lanes lanes;
    lanes.plan = &primitives->plan;
    for (int first = 0; first < primitives->vertex_count; first += TS_LANES) {
        if (!primitives->group_is_used[first / TS_VERTEX_GROUP])
            continue;
        /* The last vector is written whole only here, so that small meshes stay small. */
        union ts_slot *last = primitives->last_vertices;
        size_t count = (size_t)(primitives->vertex_count - first);
        union ts_slot *slots = count < TS_LANES ? last : &mesh->slots[first * slot_count];
#pragma GCC unroll 16
        for (int i = 0; i < TS_LANES; i++)
            slots[i * slot_count].position = primitives->positions[first + i];
        if (shaded) {
            store_outputs(primitives->shading, first, &lanes, varyings, mesh->pipeline, slots);
        } else {
            lanes.numbers = &primitives->numbers[first];
            TS_KERNEL(ts_shade)(&lanes, varyings);
            store_varyings(&lanes, varyings, mesh->pipeline, slots);
        }
        if (count < TS_LANES)
            for (size_t i = 0; i < count * slot_count; i++)
                mesh->slots[first * slot_count + i] = last[i];
        if (varyings & 1 << TS_VARYING_DISTANCE)
            ts_store(&primitives->sizes[first], (u32v)lanes.varyings[TS_VARYING_DISTANCE].x);
    }
}

void TS_KERNEL(ts_fill_mesh)(struct ts_primitives *primitives, struct ts_mesh *mesh)
{
    const struct ts_view *view = primitives->plan.view;
    unsigned varyings = primitives->plan.draw->varyings;
    if (!primitives->any_back_facing)
        varyings &= ~TS_BACK_COLORS;
    if (ts_point_size_varies(&view->point) && (primitives->corner_count == 1 || view->outlines))
        varyings |= 1 << TS_VARYING_DISTANCE;
    if (primitives->shading)
        fill(primitives, mesh, varyings, true);
    else
        fill(primitives, mesh, varyings, false);
}
