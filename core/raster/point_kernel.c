/* Points (section 3.3), and point sprites. */
#include "core/raster/scan.h"
#include "core/raster/setup.h"
#include "core/raster/specks.h"

#include <math.h>

/* What a smooth or multisampled point keeps in its outline. */
enum { REACH, STRENGTH };

/* Coverage falls from 1 to 0 over a pixel's width. Such a rim adds pi / 12 to the area, so the
 * radius is made smaller to match; a point too small for that is made fainter instead. */
static f32x4 shape_of_disc(float size)
{
    float squared = size * size / 4;
    if (squared < 1.0F / 3)
        return (f32x4){1, 3 * squared};
    return (f32x4){sqrtf(squared - 1.0F / 12) + 0.5F, 1};
}

static f32v cover(const struct ts_primitive *primitive, const struct ts_block *block)
{
    f32x4 disc = primitive->outline.at_origin;
    f32v x = block->x + ts_to_float(ts_lane_columns()), y = block->y + ts_to_float(ts_lane_rows());
    return ts_vclampf(disc[REACH] - ts_vsqrt(x * x + y * y), 0, 1) * disc[STRENGTH];
}

static unsigned trim(const struct ts_pipeline *pipeline, const struct ts_primitive *primitive,
                     const struct ts_block *block)
{
    (void)pipeline;
    return ts_bits(cover(primitive, block) > 0);
}

TS_INLINE uint64_t cover_samples(const struct ts_primitive *primitive, const struct ts_block *block,
                                 bool round)
{
    float reach = primitive->outline.at_origin[REACH];
    uint64_t covered = 0;
    for (int s = 0; s < TS_SAMPLES; s++) {
        f32v x = block->x + (float)ts_sample_x(s) / 8 + ts_to_float(ts_lane_columns());
        f32v y = block->y + (float)ts_sample_y(s) / 8 + ts_to_float(ts_lane_rows());
        i32v inside = round ? x * x + y * y <= reach * reach
                            : (x > -reach) & (x <= reach) & (y > -reach) & (y <= reach);
        covered |= (uint64_t)ts_bits(inside) << 16 * s;
    }
    return covered;
}

static uint64_t cover_disc(const struct ts_primitive *primitive, const struct ts_block *block)
{
    return cover_samples(primitive, block, true);
}

static uint64_t cover_square(const struct ts_primitive *primitive, const struct ts_block *block)
{
    return cover_samples(primitive, block, false);
}

static f32v fade(const struct ts_primitive *primitive, const struct ts_block *block)
{
    (void)block;
    return ts_splatf(primitive->outline.at_origin[STRENGTH]);
}

static void select_queue(struct ts_tile *tile, const struct ts_pipeline *pipeline)
{
    struct ts_queue *queue = tile->queue;
    if (!ts_queue_select(tile, pipeline, TS_COMMAND_POINT))
        return;
    if (pipeline->raster.multisample) {
        queue->cover_samples = pipeline->raster.point_sprite ? cover_square : cover_disc;
        queue->batch.coverage = fade;
    } else if (pipeline->raster.point_smooth) {
        queue->trim = trim;
        queue->batch.coverage = cover;
    }
}

/* s runs from 0 to 1 rightwards across the sprite, and t downwards. */
static void set_up_sprite(struct ts_primitive *primitive, const struct ts_pipeline *pipeline,
                          float size)
{
    const struct ts_fragment_snapshot *state = &pipeline->fragment;
    float t_per_y = (pipeline->raster.sprite_origin_lower_left ? 1.0F : -1.0F) / size;
    if (state->shader) {
        primitive->shaded.sprite_step[0] = 1 / size;
        primitive->shaded.sprite_step[1] = t_per_y;
    }
    for (unsigned units = state->enabled_units; units;) {
        int unit = ts_take_member(&units);
        if (state->units[unit].replace_point_coordinates)
            primitive->texcoord[unit] =
                (struct ts_planes){{0.5F, 0.5F, 0, 1}, {1 / size, 0}, {0, t_per_y}};
    }
}

void TS_KERNEL(ts_draw_points)(struct ts_tile *tile, const struct ts_command *first,
                               const struct ts_command *end)
{
    const struct ts_pipeline *pipeline = first->mesh->pipeline;
    bool smooth = pipeline->raster.point_smooth;
    select_queue(tile, pipeline);
    struct ts_box bounds = ts_box_intersect(pipeline->raster.scissor, tile->box);
    if (pipeline->draws_specks && !smooth)
        first = TS_KERNEL(ts_draw_point_specks)(tile, first, end);
    for (const struct ts_command *command = first; command != end; command++) {
        ts_prefetch_ahead(command, end);
        struct ts_box box = ts_box_intersect(ts_point_box(command), bounds);
        if (ts_box_is_empty(box))
            continue;
        const union ts_slot *slots = command->mesh->slots, *vertex = &slots[command->arguments[0]];
        struct ts_primitive *primitive = ts_set_up_constant(
            tile, vertex, &slots[command->arguments[2]], command->flags & TS_COMMAND_BACK);
        float size = (float)ts_point_width(command) / TS_SUBPIXELS;
        if (smooth) {
            primitive->outline.at_origin = shape_of_disc(size);
        } else if (pipeline->raster.multisample) {
            float share = (float)command->arguments[1] / TS_SUBPIXELS / size;
            primitive->outline.at_origin = (f32x4){size / 2, share * share};
        }
        if (pipeline->raster.point_sprite)
            set_up_sprite(primitive, pipeline, size);
        ts_scan(tile, &vertex->position, box, NULL, 0);
    }
}
