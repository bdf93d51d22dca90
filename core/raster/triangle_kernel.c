/* Polygons (section 3.5). */
#include "core/raster/scan.h"
#include "core/raster/setup.h"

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
    const struct ts_raster_snapshot *raster = &pipeline->raster;
    unsigned bits = raster->polygon_smooth ? ts_bits(cover(primitive, block) > 0) : TS_ALL_LANES;
    for (int row = 0; raster->polygon_stipple && row < TS_BLOCK_HEIGHT; row++) {
        uint32_t gaps = ~raster->polygon_pattern[(block->row + row) % 32] >> block->column % 32;
        bits &= ~((gaps & 15) << row * TS_BLOCK_WIDTH);
    }
    return bits;
}

TS_INLINE struct ts_corners find_corners(const struct ts_command *command)
{
    const struct ts_position *a = ts_position_of(command, 0), *b = ts_position_of(command, 1);
    const struct ts_position *c = ts_position_of(command, 2);
    float scale = TS_SUBPIXELS / (float)ts_triangle_area(a, b, c);
    struct ts_corners corners = ts_corners_of_triangle(command);
    corners.per_x[0] = (float)(c->y - a->y) * scale;
    corners.per_x[1] = (float)(a->y - b->y) * scale;
    corners.per_y[0] = (float)(a->x - c->x) * scale;
    corners.per_y[1] = (float)(b->x - a->x) * scale;
    return corners;
}

void TS_KERNEL(ts_draw_triangle)(struct ts_tile *tile, const struct ts_command *command)
{
    const struct ts_pipeline *pipeline = tile->queue->pipeline;
    struct ts_shape shape = ts_triangle_shape(command, pipeline->raster.polygon_smooth);
    struct ts_box box =
        ts_box_intersect(shape.box, ts_box_intersect(pipeline->polygon_bounds, tile->box));
    if (ts_box_is_empty(box))
        return;
    struct ts_corners corners = find_corners(command);
    struct ts_primitive *primitive = ts_set_up(tile, &corners);
    ts_offset_depth(&primitive->position, pipeline, &corners);
    /* Each vertex's weight is positive on the inner side of the opposite edge. */
    if (pipeline->raster.polygon_smooth)
        primitive->outline =
            ts_planes_through(&corners, (f32x4){1, 0, 0}, (f32x4){0, 1, 0}, (f32x4){0, 0, 1});
    const struct ts_position *origin = ts_position_of(command, 0);
    bool multisample = pipeline->raster.multisample;
    bool fills =
        box.x1 - box.x0 > TS_NARROW && ts_overlap_of(&shape, box, multisample) == TS_INSIDE_SHAPE;
    if (multisample && fills)
        ts_scan_samples(tile, origin, box, NULL, 0);
    else if (multisample)
        ts_scan_samples(tile, origin, box, shape.edges, 3);
    else if (fills)
        ts_scan(tile, origin, box, NULL, 0);
    else
        ts_scan(tile, origin, box, shape.edges, 3);
}

void TS_KERNEL(ts_draw_triangles)(struct ts_tile *tile, const struct ts_command *first,
                                  const struct ts_command *end)
{
    const struct ts_pipeline *pipeline = first->mesh->pipeline;
    bool smooth = pipeline->raster.polygon_smooth;
    if (ts_queue_select(tile, pipeline, TS_COMMAND_TRIANGLE)) {
        tile->queue->trim = smooth || pipeline->raster.polygon_stipple ? trim : NULL;
        tile->queue->batch.coverage = smooth ? cover : NULL;
        tile->queue->scans_samples = pipeline->raster.multisample;
    }
    if (ts_settings.fast_paths && !smooth && end - first > 1) {
        TS_KERNEL(ts_draw_small_triangles)(tile, first, end);
        return;
    }
    for (const struct ts_command *command = first; command != end; command++)
        TS_KERNEL(ts_draw_triangle)(tile, command);
}
