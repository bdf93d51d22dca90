/* A fragment's colour or index, but for texturing: shading, colour sum, fog and antialiasing. */
#include "core/base/workspace.h"
#include "core/fragment/interpolate.h"
#include "core/fragment/stages.h"

#include <math.h>

TS_INLINE void weigh_vertices(struct ts_batch *batch, int width)
{
    const struct ts_block *blocks = batch->blocks;
    for (int i = 0, count = batch->count; i < count; i += width) {
        const struct ts_block first = blocks[i];
        const struct ts_planes *planes = &ts_primitive_of(batch, &first)->position;
        f32v y = ts_block_y(&first);
        const struct ts_plane_row inverse_w = ts_plane_row(planes, TS_PLANE_INVERSE_W, y),
                                  second = ts_plane_row(planes, TS_PLANE_WEIGHT1, y),
                                  third = ts_plane_row(planes, TS_PLANE_WEIGHT2, y);
#pragma GCC unroll 4
        for (int n = 0; n < width; n++) {
            f32v x = ts_block_x(&first, n);
            batch->weights[i + n] =
                ts_weights_from(ts_along(inverse_w, x), ts_along(second, x), ts_along(third, x));
        }
    }
}

void TS_KERNEL(ts_weigh_vertices)(struct ts_batch *batch)
{
    const struct ts_fragment_snapshot *state = batch->state;
    if (batch->colors_vary || state->fog.mode || state->color_sum || state->index_mode ||
        state->wide_colors)
        TS_BY_BARS(weigh_vertices, batch);
}

TS_INLINE void shade_color(struct ts_batch *batch, int width, bool varies)
{
    const struct ts_block *blocks = batch->blocks;
    u32v shared = ts_splat_color(varies ? 0 : UINT32_MAX);
    for (int i = 0, count = batch->count; i < count; i += width) {
        const struct ts_color_ramp *colors = &ts_primitive_of(batch, &blocks[i])->colors;
        const struct ts_ramp_lanes ramp = ts_splat_ramp(colors, TS_PRIMARY);
        u32v flat = ts_flat_color(colors);
        shared &= flat;
#pragma GCC unroll 4
        for (int n = i; n < i + width; n++)
            batch->color[n] = varies ? ts_interpolate_color(&ramp, &batch->weights[n]) : flat;
    }
    batch->white_channels = ((u32v)((u8v)shared == UINT8_MAX))[0];
}

void TS_KERNEL(ts_shade_color)(struct ts_batch *batch)
{
    batch->white_channels = 0;
    if (batch->supplied_colors.words)
        for (int i = 0, count = batch->count; i < count; i++)
            batch->color[i] = ts_load_supplied(&batch->supplied_colors, &batch->blocks[i]);
    else if (batch->colors_vary)
        TS_BY_BARS(shade_color, batch, true);
    else
        TS_BY_BARS(shade_color, batch, false);
}

void TS_KERNEL(ts_add_secondary_color)(struct ts_batch *batch)
{
    for (int i = 0, count = batch->count; i < count; i++) {
        const struct ts_ramp_lanes ramp =
            ts_splat_ramp(&ts_primitive_of(batch, &batch->blocks[i])->colors, TS_SECONDARY);
        batch->color[i] =
            ts_add_bytes(batch->color[i], ts_interpolate_color(&ramp, &batch->weights[i]));
    }
}

void TS_KERNEL(ts_find_fog_factors)(const struct ts_batch *batch, f32v *factors)
{
    const struct ts_fog_snapshot fog = batch->state->fog;
    int count = batch->count;
    float scale = fog.mode == GL_LINEAR ? 1 / (fog.end - fog.start) : fog.density;
    for (int i = 0; i < count; i++) {
        const struct ts_primitive *primitive = ts_primitive_of(batch, &batch->blocks[i]);
        f32v distance = ts_interpolate(primitive->fog, &batch->weights[i]);
        factors[i] = fog.mode == GL_LINEAR ? ts_vclampf((fog.end - distance) * scale, 0, 1)
                                           : distance * scale;
    }
    for (int i = 0; fog.mode != GL_LINEAR && i < count; i++) {
        f32v depth = fog.mode == GL_EXP2 ? factors[i] * factors[i] : factors[i];
        factors[i] = ts_vminf(ts_vexp2(depth * -(float)M_LOG2E), ts_splatf(1));
    }
}

void TS_KERNEL(ts_fog_color)(struct ts_batch *batch)
{
    f32v factors[TS_BATCH_BLOCKS];
    TS_KERNEL(ts_find_fog_factors)(batch, factors);
    u32v fog = ts_splat_color(batch->state->fog.color);
    for (int i = 0, count = batch->count; i < count; i++) {
        u32v fogged = ts_lerp_colors(fog, batch->color[i], ts_round(factors[i] * 256));
        batch->color[i] = ts_with_alpha_of(fogged, batch->color[i]);
    }
}

/* Fog is part of this stage, so that an index is rounded only once. */
void TS_KERNEL(ts_shade_index)(struct ts_batch *batch)
{
    const struct ts_fog_snapshot fog = batch->state->fog;
    f32v factors[TS_BATCH_BLOCKS];
    if (fog.mode)
        TS_KERNEL(ts_find_fog_factors)(batch, factors);
    for (int i = 0, count = batch->count; i < count; i++) {
        const struct ts_block *block = &batch->blocks[i];
        f32v index =
            batch->supplied_colors.words
                ? ts_to_float((i32v)ts_load_supplied(&batch->supplied_colors, block) & 0xFF)
                : ts_interpolate(ts_primitive_of(batch, block)->index, &batch->weights[i]);
        if (fog.mode)
            index += (1 - factors[i]) * fog.index;
        batch->color[i] = (u32v)ts_floor(ts_vclampf(index + 0.5F, -0x1p30F, 0x1p30F));
    }
}

/* Coverage scales alpha, or takes the place of an index's low four bits (section 3.11). */
void TS_KERNEL(ts_apply_coverage)(struct ts_batch *batch)
{
    const struct ts_fragment_snapshot *state = batch->state;
    if (!batch->coverage)
        return;
    int count = batch->count;
    f32v *coverages = ts_borrow(count * sizeof *coverages);
    for (int i = 0; i < count; i++)
        coverages[i] =
            batch->coverage(ts_primitive_of(batch, &batch->blocks[i]), &batch->blocks[i]);
    for (int i = 0; batch->coverage_rejects && i < count; i++)
        batch->blocks[i].bits &= ts_bits(coverages[i] > 0);
    for (int which = 0; which < state->color_count; which++) {
        u32v *colors = ts_colors_of(batch, which);
        for (int i = 0; !(state->integer_colors >> which & 1) && i < count; i++) {
            if (state->index_mode) {
                colors[i] = (colors[i] & ~15U) | (u32v)ts_round(coverages[i] * 15);
            } else if (state->wide_outputs) {
                ts_wide_colors_of(batch, which)[i].channel[TS_ALPHA] *= coverages[i];
            } else {
                u32v alpha = (u32v)ts_round(coverages[i] * ts_to_float(ts_alpha(colors[i])));
                colors[i] = ts_with_alpha_of(colors[i], alpha << 24);
            }
        }
    }
    ts_give_back(coverages);
}
