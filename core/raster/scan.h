/* From a shape to blocks of fragments. For this directory's kernels. */
#ifndef TS_RASTER_SCAN_H
#define TS_RASTER_SCAN_H

#include "core/raster/queue.h"
#include "core/raster/shape.h"

enum {
    TS_BLOCKS_ACROSS = TS_TILE_WIDTH / TS_BLOCK_WIDTH,
    TS_FIRST_COLUMN = 0x1111 & TS_ALL_LANES, /* Times four bits, it puts them in every row. */
    /* In a wider box, it pays to work out where each row of blocks starts and ends. */
    TS_NARROW = 6 * TS_BLOCK_WIDTH,
};

/* Blocks may start on any row, so a short shape needs only one row of them. But they must stay
 * within the tile, whose padded height is a multiple of theirs. */
TS_INLINE int ts_first_block_row(const struct ts_tile *tile, struct ts_box box)
{
    int height = (box.y1 - box.y0 + TS_BLOCK_HEIGHT - 1) & -TS_BLOCK_HEIGHT;
    return ts_min(box.y0, ts_padded(tile->box.y1) - height);
}

/* Of `count` columns or rows from `first`, each of `step` bits, those from `low` up to `high`. */
TS_INLINE unsigned ts_bits_between(int first, int count, int step, int low, int high)
{
    return (1U << step * ts_min(high - first, count)) - (1U << step * ts_max(low - first, 0));
}

/* The block at (x, y) of the queue's last primitive, with no fragments yet. */
TS_INLINE struct ts_block ts_block_at(const struct ts_queue *queue,
                                      const struct ts_position *origin, int x, int y)
{
    return (struct ts_block){
        .x = (float)(x * TS_SUBPIXELS + TS_HALF_PIXEL - origin->x) / TS_SUBPIXELS,
        .y = (float)(y * TS_SUBPIXELS + TS_HALF_PIXEL - origin->y) / TS_SUBPIXELS,
        .column = (uint16_t)x,
        .row = (uint16_t)y,
        .primitive = (uint16_t)((queue->primitive_count - 1) * sizeof(struct ts_primitive))};
}

TS_INLINE void ts_make_room_for_row(struct ts_queue *queue)
{
    if (TS_UNLIKELY(queue->batch.count > TS_BATCH_BLOCKS - TS_BLOCKS_ACROSS))
        TS_KERNEL(ts_drain)(queue);
}

/* Narrows the columns from *x0 up to *x1 to those that an edge may let in, in a row of blocks.
 * `value` is the edge's at column `x` of the lowest row. */
TS_INLINE void ts_narrow_row(const struct ts_edge *edge, int32_t value, int x, int *x0, int *x1)
{
    float best = (float)(value + ts_max(edge->b, 0) * (TS_BLOCK_HEIGHT - 1));
    int crossing = x + (int)ts_clampf(-best / (float)edge->a, -2, TS_TILE_WIDTH + 2);
    if (edge->a > 0)
        *x0 = ts_max(*x0, crossing);
    else if (edge->a < 0)
        *x1 = ts_min(*x1, crossing + 2);
}

/* Adds the blocks of the queue's last primitive. `box` is the shape's, cut to the tile and the
 * scissor, and not empty. `edge_count` is a constant. */
TS_INLINE void ts_scan(struct ts_tile *tile, const struct ts_position *origin, struct ts_box box,
                       const struct ts_edge *edges, int edge_count)
{
    struct ts_queue *queue = tile->queue;
    int left = box.x0 & -TS_BLOCK_WIDTH, bottom = ts_first_block_row(tile, box);
    int32_t row_values[TS_MAX_EDGES];
    i32v lane_steps[TS_MAX_EDGES];
#pragma GCC unroll 4
    for (int i = 0; i < edge_count; i++) {
        /* An edge changes by less than 2^30 across a tile, so beyond that only the sign counts. */
        int64_t value = ts_edge_at(&edges[i], left, bottom), limit = 1 << 30;
        row_values[i] = (int32_t)(value > limit ? limit : value < -limit ? -limit : value);
        lane_steps[i] = edges[i].a * ts_lane_columns() + edges[i].b * ts_lane_rows();
    }

    for (int y = bottom; y < box.y1; y += TS_BLOCK_HEIGHT) {
        int x0 = box.x0, x1 = box.x1;
        if (box.x1 - left > TS_NARROW) {
#pragma GCC unroll 4
            for (int i = 0; i < edge_count; i++)
                ts_narrow_row(&edges[i], row_values[i], left, &x0, &x1);
        }
        int x = x0 & -TS_BLOCK_WIDTH;
        i32v values[TS_MAX_EDGES];
#pragma GCC unroll 4
        for (int i = 0; i < edge_count; i++) {
            values[i] = row_values[i] + edges[i].a * (x - left) + lane_steps[i];
            row_values[i] += edges[i].b * TS_BLOCK_HEIGHT;
        }

        ts_make_room_for_row(queue);
        struct ts_block block = ts_block_at(queue, origin, x, y);
        struct ts_block *next = &queue->batch.blocks[queue->batch.count];
        unsigned rows = ts_bits_between(y, TS_BLOCK_HEIGHT, TS_BLOCK_WIDTH, box.y0, box.y1);
        for (; x < x1; x += TS_BLOCK_WIDTH) {
            i32v outside = {0};
#pragma GCC unroll 4
            for (int i = 0; i < edge_count; i++) {
                outside |= values[i];
                values[i] += edges[i].a * TS_BLOCK_WIDTH;
            }
            unsigned columns = ts_bits_between(x, TS_BLOCK_WIDTH, 1, box.x0, box.x1);
            block.bits = (uint16_t)(columns * TS_FIRST_COLUMN & rows & ~ts_bits(outside));
            *next = block;
            next += block.bits != 0;
            block.x += TS_BLOCK_WIDTH;
            block.column += TS_BLOCK_WIDTH;
        }
        queue->batch.count = (int)(next - queue->batch.blocks);
    }
}

#endif
