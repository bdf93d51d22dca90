/* The fast path for wide triangles that write nothing but depth, as in a shadow map. With no later
 * stage to tell what passed, it needs no blocks, and goes along the rows. */
#include "core/base/prefetch.h"
#include "core/fragment/depth.h"
#include "core/raster/scan.h"

enum { ROW_VECTORS = TS_TILE_WIDTH / TS_LANES };

/* What the vectors of a column have in common. */
struct columns {
    f32v run[ROW_VECTORS];     /* The depth's change along x. */
    i32v outside[ROW_VECTORS]; /* The box, in the sign. */
};

TS_INLINE void draw_rows(const struct ts_tile *tile, const struct ts_planes *planes,
                         const struct ts_position *origin, struct ts_box box,
                         const struct ts_edge *edges, int edge_count, enum ts_depth_kind kind)
{
    const struct ts_fragment_snapshot *state = &tile->queue->pipeline->fragment;
    const struct ts_image buffer = tile->target->depth;
    const struct ts_depth_test test = ts_depth_test_of(state);
    struct ts_depth_coding coding = ts_depth_coding_of(state);
    coding.kind = kind;
    uint32_t mask = kind == TS_IN_STEPS ? coding.mask : UINT32_MAX;

    int left = box.x0 & -TS_LANES, count = (box.x1 - left + TS_LANES - 1) / TS_LANES;
    const struct ts_block first = ts_block_at(tile->queue, origin, left, box.y0);
    struct columns columns;
    for (int i = 0; i < count; i++) {
        i32v x = ts_lane_numbers() + i * TS_LANES;
        columns.run[i] = planes->per_x[TS_PLANE_DEPTH] * (first.x + ts_to_float(x));
        columns.outside[i] = (x + (left - box.x0)) | (box.x1 - 1 - left - x);
    }
    i32v starts[3];
#pragma GCC unroll 3
    for (int e = 0; e < edge_count; e++)
        starts[e] = ts_edge_in_tile(&edges[e], left, box.y0) + edges[e].a * ts_lane_numbers();

    f32v at_origin = ts_splatf(planes->at_origin[TS_PLANE_DEPTH]);
    for (int row = 0; row < box.y1 - box.y0; row++) {
        uint32_t *words = ts_image_at(&buffer, left, box.y0 + row);
        f32v rise = ts_splatf(planes->per_y[TS_PLANE_DEPTH] * (first.y + (float)row));
        i32v values[3], steps[3];
#pragma GCC unroll 3
        for (int e = 0; e < edge_count; e++) {
            values[e] = starts[e] + edges[e].b * row;
            steps[e] = ts_splat(edges[e].a * TS_LANES);
        }
        for (int i = 0; i < count; i++, words += TS_LANES) {
            i32v outside = columns.outside[i];
#pragma GCC unroll 3
            for (int e = 0; e < edge_count; e++) {
                outside |= values[e];
                values[e] += steps[e];
            }
            u32v depth = ts_encode_depths(coding, at_origin + (columns.run[i] + rise));
            u32v stored = ts_load(words), difference = depth - (stored & mask);
            i32v passes = (i32v)(difference + test.bias) > test.limit;
            ts_store(words,
                     ts_select_by_sign(passes & ~outside,
                                       kind == TS_IN_STEPS ? stored + difference : depth, stored));
            /* Such buffers are too large for the caches, and the next tile is mostly this thread's.
             */
            ts_prefetch((const char *)words + TS_TILE_WIDTH * sizeof *words, 1);
        }
    }
}

TS_INLINE void draw_as(const struct ts_tile *tile, const struct ts_planes *planes,
                       const struct ts_position *origin, struct ts_box box,
                       const struct ts_shape *triangle, enum ts_depth_kind kind)
{
    if (ts_overlap_of(triangle, box, false) == TS_INSIDE_SHAPE)
        draw_rows(tile, planes, origin, box, NULL, 0, kind);
    else
        draw_rows(tile, planes, origin, box, triangle->edges, 3, kind);
}

void TS_KERNEL(ts_draw_depths)(struct ts_tile *tile, const struct ts_planes *planes,
                               const struct ts_position *origin, struct ts_box box,
                               const struct ts_shape *triangle)
{
    struct ts_queue *queue = tile->queue;
    if (queue->batch.count)
        TS_KERNEL(ts_drain)(queue);
    if (ts_depth_coding_of(&queue->pipeline->fragment).kind == TS_IN_STEPS)
        draw_as(tile, planes, origin, box, triangle, TS_IN_STEPS);
    else
        draw_as(tile, planes, origin, box, triangle, TS_AS_FLOATS);
    queue->depths.work += (box.x1 - box.x0) * (box.y1 - box.y0) / TS_LANES;
}
