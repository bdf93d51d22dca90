/* Polygons (section 3.5). */
#include "core/format/color.h"
#include "core/raster/scan.h"
#include "core/raster/setup.h"
#include <stdlib.h>

enum {
    SMOOTH_SAMPLES = 16,
    BAR_ROW_WIDTH = 48, /* The mean width of a row, in pixels, from which bars pay. */
};

/* What an edge's distance at a pixel's centre has to exceed, for each sample to be inside. A word
 * holds two. No two samples are in a row or a column. */
TS_INLINE void find_limits(const struct ts_planes *outline, int edge, uint32_t *limits)
{
    enum { ROW_STEP = 5 };
    for (int first = 0; first < SMOOTH_SAMPLES / 2; first += TS_LANES) {
        i32v halves[2];
#pragma GCC unroll 2
        for (int half = 0; half < 2; half++) {
            /* The odd offsets keep samples off the lines that programs like to draw along. */
            i32v sample = ts_lane_numbers() + first + half * SMOOTH_SAMPLES / 2;
            f32v x = (ts_to_float(sample) + 0.53F) / SMOOTH_SAMPLES - 0.5F;
            f32v y =
                (ts_to_float(sample * ROW_STEP & (SMOOTH_SAMPLES - 1)) + 0.39F) / SMOOTH_SAMPLES -
                0.5F;
            halves[half] =
                ts_round(TS_ON_OUTLINE - (outline->per_x[edge] * x + outline->per_y[edge] * y));
        }
        ts_store(&limits[first], (u32v)halves[0] | (u32v)halves[1] << 16);
    }
}

/* The share of 16 samples that lie inside all three edges. Each belongs to one of two triangles
 * that meet, so their coverages add up to 1. */
static f32v cover(const struct ts_primitive *primitive, const struct ts_block *block)
{
    const struct ts_planes *outline = &primitive->outline;
    uint32_t limits[3][TS_MAX_LANES];
    i32v distances[3];
#pragma GCC unroll 3
    for (int edge = 0; edge < 3; edge++)
        distances[edge] =
            ts_round(ts_vminf(ts_evaluate(outline, edge, block), ts_splatf(INT16_MAX)));
    if (!ts_bits(ts_vmin(ts_vmin(distances[0], distances[1]), distances[2]) -
                 3 * TS_ON_OUTLINE / 2))
        return ts_splatf(1);
#pragma GCC unroll 3
    for (int edge = 0; edge < 3; edge++)
        find_limits(outline, edge, limits[edge]);
    __asm__("" : "+m"(limits)); /* Loading each again is quicker than taking it from its vector. */

    i16v doubled[4], inside = {0};
    ts_narrow_and_double(distances[0], distances[1], doubled);
    ts_narrow_and_double(distances[2], distances[2], doubled + 2);
#pragma GCC unroll 8
    for (int i = 0; i < SMOOTH_SAMPLES / 2; i++)
        inside -= (doubled[0] > (i16v)ts_splat_color(limits[0][i])) &
                  (doubled[1] > (i16v)ts_splat_color(limits[1][i])) &
                  (doubled[2] > (i16v)ts_splat_color(limits[2][i]));
    return ts_to_float(ts_multiply_pairs(inside, (i16v){0} + 1)) / SMOOTH_SAMPLES;
}

static unsigned stipple(const struct ts_pipeline *pipeline, const struct ts_primitive *primitive,
                        const struct ts_block *block)
{
    (void)primitive;
    unsigned bits = TS_ALL_LANES;
    for (int row = 0; row < TS_BLOCK_HEIGHT; row++) {
        uint32_t gaps =
            ~pipeline->raster.polygon_pattern[(block->row + row) % 32] >> block->column % 32;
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

/* Whether its bars would lie within the target, and few of them have empty blocks. */
TS_INLINE bool suits_bars(const struct ts_tile *tile, const struct ts_command *command,
                          const struct ts_shape *shape, struct ts_box box)
{
    if (!ts_settings.fast_paths || box.x1 - box.x0 < BAR_ROW_WIDTH ||
        tile->queue->pipeline->fragment.has_samples || tile->queue->trim ||
        ((box.x1 + TS_BAR_WIDTH - 1) & -TS_BAR_WIDTH) > ts_padded(tile->box.x1))
        return false;
    int64_t area = ts_triangle_area(ts_position_of(command, 0), ts_position_of(command, 1),
                                    ts_position_of(command, 2));
    int64_t least =
        (int64_t)(shape->box.y1 - shape->box.y0) * BAR_ROW_WIDTH * 2 * TS_SUBPIXELS * TS_SUBPIXELS;
    return llabs(area) >= least;
}

void TS_KERNEL(ts_draw_triangle)(struct ts_tile *tile, const struct ts_command *command)
{
    const struct ts_pipeline *pipeline = tile->queue->pipeline;
    struct ts_shape shape;
    ts_find_triangle(&shape, command, pipeline->raster.polygon_smooth);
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
    if (pipeline->raster.polygon_smooth)
        primitive->outline = ts_outline_of_triangle(&corners);
    const struct ts_position *origin = ts_position_of(command, 0);
    bool multisample = pipeline->raster.multisample;
    if (suits_bars(tile, command, &shape, box)) {
        if (pipeline->writes_depth_only)
            TS_KERNEL(ts_draw_depths)(tile, &primitive->position, origin, box, &shape);
        else
            TS_KERNEL(ts_scan_bars)(tile, origin, box, &shape);
        return;
    }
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
        tile->queue->trim = pipeline->raster.polygon_stipple ? stipple : NULL;
        tile->queue->batch.coverage = smooth ? cover : NULL;
        tile->queue->batch.coverage_rejects = smooth;
        tile->queue->scans_samples = pipeline->raster.multisample;
    }
    if (ts_settings.fast_paths && end - first > 1) {
        TS_KERNEL(ts_draw_small_triangles)(tile, first, end);
        return;
    }
    for (const struct ts_command *command = first; command != end; command++)
        TS_KERNEL(ts_draw_triangle)(tile, command);
}
