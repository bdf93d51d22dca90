/* A fragment's colour or index, but for texturing: shading, colour sum, fog and antialiasing. */
#include "core/fragment/interpolate.h"
#include "core/fragment/stages.h"

#include <math.h>

void TS_KERNEL(ts_shade_color)(struct ts_batch *batch)
{
    const struct ts_block *blocks = batch->blocks;
    int count = batch->count;
    if (batch->staged_colors.words) {
        for (int i = 0; i < count; i++)
            batch->color[i] = ts_load_staged(&batch->staged_colors, &blocks[i]);
    } else if (batch->colors_vary) {
        for (int i = 0; i < count; i++) {
            const struct ts_primitive *primitive = ts_primitive_of(batch, &blocks[i]);
            batch->color[i] = ts_interpolate_color(TS_PRIMARY, primitive, &blocks[i]);
        }
    } else {
        for (int i = 0; i < count; i++)
            batch->color[i] = ts_flat_color(&ts_primitive_of(batch, &blocks[i])->colors);
    }
}

void TS_KERNEL(ts_add_secondary_color)(struct ts_batch *batch)
{
    for (int i = 0; i < batch->count; i++) {
        const struct ts_block *block = &batch->blocks[i];
        const struct ts_primitive *primitive = ts_primitive_of(batch, block);
        u32v secondary = ts_interpolate_color(TS_SECONDARY, primitive, block);
        batch->color[i] = ts_add_bytes(batch->color[i], secondary);
    }
}

/* The share of its own colour that a fragment keeps (section 3.10). */
TS_INLINE f32v fog_factor(const struct ts_fog_stage *fog, const struct ts_primitive *primitive,
                          const struct ts_block *block)
{
    f32v distance = ts_interpolate(primitive->fog, primitive, block);
    if (fog->mode == GL_LINEAR)
        return ts_vclampf((fog->end - distance) * (1 / (fog->end - fog->start)), 0, 1);
    f32v depth = fog->density * distance;
    if (fog->mode == GL_EXP2)
        depth *= depth;
    return ts_vminf(ts_vexp2(depth * -(float)M_LOG2E), ts_splatf(1));
}

void TS_KERNEL(ts_fog_color)(struct ts_batch *batch)
{
    const struct ts_fog_stage fog = batch->state->fog;
    for (int i = 0; i < batch->count; i++) {
        const struct ts_block *block = &batch->blocks[i];
        f32v factor = fog_factor(&fog, ts_primitive_of(batch, block), block);
        u32v weight = ts_all_channels(ts_round(factor * 255)) | TS_ALPHA_MASK;
        batch->color[i] = ts_mix_colors(batch->color[i], ts_splat_color(fog.color), weight);
    }
}

/* Fog is part of this stage, so that an index is rounded only once. */
void TS_KERNEL(ts_shade_index)(struct ts_batch *batch)
{
    const struct ts_fog_stage *fog = &batch->state->fog;
    for (int i = 0; i < batch->count; i++) {
        const struct ts_block *block = &batch->blocks[i];
        const struct ts_primitive *primitive = ts_primitive_of(batch, block);
        f32v index = batch->staged_colors.words
                         ? ts_to_float((i32v)ts_load_staged(&batch->staged_colors, block) & 0xFF)
                         : ts_interpolate(primitive->index, primitive, block);
        if (fog->mode)
            index += (1 - fog_factor(fog, primitive, block)) * fog->index;
        batch->color[i] = (u32v)ts_floor(ts_vclampf(index + 0.5F, -0x1p30F, 0x1p30F));
    }
}

/* Coverage scales alpha, or takes the place of an index's low four bits (section 3.11). */
void TS_KERNEL(ts_apply_coverage)(struct ts_batch *batch)
{
    if (!batch->coverage)
        return;
    for (int i = 0; i < batch->count; i++) {
        const struct ts_block *block = &batch->blocks[i];
        f32v coverage = batch->coverage(ts_primitive_of(batch, block), block);
        u32v color = batch->color[i];
        if (batch->state->index_mode) {
            batch->color[i] = (color & ~15U) | (u32v)ts_round(coverage * 15);
        } else {
            u32v alpha = (u32v)ts_round(coverage * ts_to_float(ts_alpha(color)));
            batch->color[i] = ts_with_alpha_of(color, alpha << 24);
        }
    }
}
