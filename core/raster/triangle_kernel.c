/* Polygons (section 3.5). */
#include "core/raster/scan.h"
#include "core/raster/setup.h"

#include <math.h>

/* The share of 16 samples that lie inside all three edges. No two are in a row or a column, and
 * each belongs to one of two triangles that meet, so their coverages add up to 1. */
static f32v cover(const struct ts_primitive *primitive, const struct ts_block *block)
{
    enum { SAMPLES = 16, ROW_STEP = 5 };
    const struct ts_planes *edges = &primitive->outline;
    f32v centre[3];
    for (int i = 0; i < 3; i++)
        centre[i] = ts_evaluate(edges, i, block);
    i32v count = {0};
    for (int sample = 0; sample < SAMPLES; sample++) {
        /* The odd offsets keep samples off the lines that programs like to draw along. */
        float x = ((float)sample + 0.53F) / SAMPLES - 0.5F;
        float y = ((float)(sample * ROW_STEP % SAMPLES) + 0.39F) / SAMPLES - 0.5F;
        f32x4 offset = edges->per_x * x + edges->per_y * y;
        count -= (centre[0] > -offset[0]) & (centre[1] > -offset[1]) & (centre[2] > -offset[2]);
    }
    return ts_to_float(count) / SAMPLES;
}

static unsigned trim(const struct ts_pipeline *pipeline, const struct ts_primitive *primitive,
                     const struct ts_block *block)
{
    const struct ts_raster_state *raster = &pipeline->raster;
    unsigned bits = raster->polygon_smooth ? ts_bits(cover(primitive, block) > 0) : TS_ALL_LANES;
    for (int row = 0; raster->polygon_stipple && row < TS_BLOCK_HEIGHT; row++) {
        uint32_t gaps = ~raster->polygon_pattern[(block->row + row) % 32] >> block->column % 32;
        bits &= ~((gaps & 15) << row * TS_BLOCK_WIDTH);
    }
    return bits;
}

TS_INLINE struct ts_corners find_corners(const struct ts_command *command)
{
    const union ts_slot *slots = command->mesh->slots;
    const struct ts_position *a = ts_position_of(command, 0), *b = ts_position_of(command, 1);
    const struct ts_position *c = ts_position_of(command, 2);
    float scale = TS_SUBPIXELS / (float)ts_triangle_area(a, b, c);
    return (struct ts_corners){
        .vertex = {&slots[command->arguments[0]], &slots[command->arguments[1]],
                   &slots[command->arguments[2]]},
        .provoking = &slots[command->arguments[2]],
        .per_x = {(float)(c->y - a->y) * scale, (float)(a->y - b->y) * scale},
        .per_y = {(float)(a->x - c->x) * scale, (float)(b->x - a->x) * scale},
        .inverse_w = {a->inverse_w, b->inverse_w, c->inverse_w},
        .back = command->flags & TS_COMMAND_BACK};
}

static void offset_depth(struct ts_planes *planes, const struct ts_raster_state *raster)
{
    float per_x = fabsf(planes->per_x[TS_PLANE_DEPTH]),
          per_y = fabsf(planes->per_y[TS_PLANE_DEPTH]);
    planes->at_origin[TS_PLANE_DEPTH] += (per_x > per_y ? per_x : per_y) * raster->offset_factor +
                                         TS_DEPTH_RESOLUTION * TS_DEPTH_MAX * raster->offset_units;
}

TS_INLINE void draw(struct ts_tile *tile, const struct ts_command *command, struct ts_box bounds,
                    bool smooth)
{
    const struct ts_raster_state *raster = &tile->queue->pipeline->raster;
    struct ts_shape shape = ts_triangle_shape(command, smooth);
    struct ts_box box = ts_box_intersect(shape.box, bounds);
    if (ts_box_is_empty(box))
        return;
    struct ts_corners corners = find_corners(command);
    struct ts_primitive *primitive = ts_set_up(tile, &corners);
    if (raster->offset_factor != 0 || raster->offset_units != 0)
        offset_depth(&primitive->position, raster);
    if (smooth) /* Each vertex's weight is positive on the inner side of the opposite edge. */
        primitive->outline =
            ts_planes_through(&corners, (f32x4){1, 0, 0}, (f32x4){0, 1, 0}, (f32x4){0, 0, 1});
    ts_scan(tile, ts_position_of(command, 0), box, shape.edges, 3);
}

void TS_KERNEL(ts_draw_triangles)(struct ts_tile *tile, const struct ts_command *first,
                                  const struct ts_command *end)
{
    const struct ts_pipeline *pipeline = first->mesh->pipeline;
    bool smooth = pipeline->raster.polygon_smooth;
    if (ts_queue_select(tile, pipeline, TS_COMMAND_TRIANGLE)) {
        tile->queue->trim = smooth || pipeline->raster.polygon_stipple ? trim : NULL;
        tile->queue->batch.coverage = smooth ? cover : NULL;
    }
    struct ts_box bounds = ts_box_intersect(pipeline->polygon_bounds, tile->box);
    for (const struct ts_command *command = first; command != end; command++) {
        if (TS_UNLIKELY(smooth))
            draw(tile, command, bounds, true);
        else
            draw(tile, command, bounds, false);
    }
}
