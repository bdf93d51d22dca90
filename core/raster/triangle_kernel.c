/* Polygons (section 3.5). */
#include "core/raster/scan.h"
#include "core/raster/setup.h"
#include <stdlib.h>

enum {
    SMOOTH_SAMPLES = 16,
    BAR_ROW_WIDTH = 48, /* The mean width of a row, in pixels, from which bars pay. */
};

/* For each pixel, a bit for each of 16 samples that lies inside all three edges. No two are in a
 * row or a column, and each belongs to one of two triangles that meet, so their coverages add up
 * to 1. */
static i32v find_smooth_samples(const struct ts_primitive *primitive, const struct ts_block *block)
{
    enum { ROW_STEP = 5 };
    const struct ts_planes *edges = &primitive->outline;
    i32v inside = ts_splat((1 << SMOOTH_SAMPLES) - 1);
    for (int edge = 0; edge < 3; edge++) {
        float per_x = edges->per_x[edge], per_y = edges->per_y[edge];
        f32v centre = ts_evaluate(edges, edge, block);
        if (ts_bits(centre > (fabsf(per_x) + fabsf(per_y)) / 2) == TS_ALL_LANES)
            continue;
        float limits[SMOOTH_SAMPLES];
        for (int first = 0; first < SMOOTH_SAMPLES; first += TS_LANES) {
            /* The odd offsets keep samples off the lines that programs like to draw along. */
            i32v sample = ts_lane_numbers() + first;
            f32v x = (ts_to_float(sample) + 0.53F) / SMOOTH_SAMPLES - 0.5F;
            f32v y =
                (ts_to_float(sample * ROW_STEP & (SMOOTH_SAMPLES - 1)) + 0.39F) / SMOOTH_SAMPLES -
                0.5F;
            ts_store(&limits[first], (u32v) - (per_x * x + per_y * y));
        }
        i32v samples = {0};
#pragma GCC unroll 16
        for (int i = 0; i < SMOOTH_SAMPLES; i++)
            samples |= (centre > limits[i]) & 1 << i;
        inside &= samples;
    }
    return inside;
}

static f32v cover(const struct ts_primitive *primitive, const struct ts_block *block)
{
    i32v count = find_smooth_samples(primitive, block);
    count -= count >> 1 & 0x5555;
    count = (count & 0x3333) + (count >> 2 & 0x3333);
    count = (count + (count >> 4)) & 0x0F0F;
    return ts_to_float((count + (count >> 8)) & 0xFF) / SMOOTH_SAMPLES;
}

static unsigned trim(const struct ts_pipeline *pipeline, const struct ts_primitive *primitive,
                     const struct ts_block *block)
{
    const struct ts_raster_snapshot *raster = &pipeline->raster;
    unsigned bits =
        raster->polygon_smooth ? ts_bits(-find_smooth_samples(primitive, block)) : TS_ALL_LANES;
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

/* Whether few of its bars would have empty blocks. */
static bool suits_bars(const struct ts_command *command, const struct ts_shape *shape,
                       struct ts_box box)
{
    int64_t area = ts_triangle_area(ts_position_of(command, 0), ts_position_of(command, 1),
                                    ts_position_of(command, 2));
    int64_t least =
        (int64_t)(shape->box.y1 - shape->box.y0) * BAR_ROW_WIDTH * 2 * TS_SUBPIXELS * TS_SUBPIXELS;
    return box.x1 - box.x0 >= BAR_ROW_WIDTH && llabs(area) >= least;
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
    struct ts_planes position = ts_position_planes(pipeline, &corners);
    ts_offset_depth(&position, pipeline, &corners);
    if (pipeline->hides_by_depth) {
        box = TS_KERNEL(ts_unhidden_part)(tile, command, &position, box);
        if (ts_box_is_empty(box))
            return;
    }
    struct ts_primitive *primitive = ts_set_up(tile, &corners, position);
    /* Each vertex's weight is positive on the inner side of the opposite edge. */
    if (pipeline->raster.polygon_smooth)
        primitive->outline =
            ts_planes_through(&corners, (f32x4){1, 0, 0}, (f32x4){0, 1, 0}, (f32x4){0, 0, 1});
    const struct ts_position *origin = ts_position_of(command, 0);
    bool multisample = pipeline->raster.multisample;
    if (ts_settings.fast_paths && !pipeline->fragment.has_samples && !tile->queue->trim &&
        suits_bars(command, &shape, box) && TS_KERNEL(ts_scan_bars)(tile, origin, box, &shape))
        return;
    ts_scan_bars_next(tile->queue, false);
    bool fills = box.x1 - box.x0 > TS_BAR_WIDTH &&
                 ts_overlap_of(&shape, box, multisample) == TS_INSIDE_SHAPE;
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
