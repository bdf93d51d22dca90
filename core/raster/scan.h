/* From a shape to blocks of fragments. For this directory's kernels. */
#ifndef TS_RASTER_SCAN_H
#define TS_RASTER_SCAN_H

#include "core/raster/queue.h"
#include "core/raster/shape.h"

enum {
    TS_BLOCK_ROWS = TS_TILE_HEIGHT / TS_BLOCK_HEIGHT,
    TS_FIRST_COLUMN = 0x1111 & TS_ALL_LANES, /* Times four bits, it puts them in every row. */
    /* In a wider box, it pays to work out where each row of blocks starts and ends. */
    TS_NARROW = 3 * TS_BLOCK_WIDTH,
};

TS_INLINE int ts_row_mask(const struct ts_pipeline *pipeline)
{
    return -ts_min(pipeline->row_alignment, TS_BLOCK_HEIGHT);
}

/* The blocks of a short shape may mostly start on any row, which often saves a row of them. But
 * they must stay within the tile, whose padded height is a multiple of theirs. */
TS_INLINE int ts_first_block_row(const struct ts_tile *tile, struct ts_box box)
{
    bool is_short = box.y1 - box.y0 <= 2 * TS_BLOCK_HEIGHT + 1;
    int bottom = box.y0 & (is_short ? ts_row_mask(tile->queue->pipeline) : -TS_BLOCK_HEIGHT);
    int height = (box.y1 - bottom + TS_BLOCK_HEIGHT - 1) & -TS_BLOCK_HEIGHT;
    return ts_min(bottom, ts_padded(tile->box.y1) - height);
}

/* The lanes of a block at height `y` that are in the rows of a box. */
TS_INLINE unsigned ts_rows_within(int y, struct ts_box box)
{
    return (1U << TS_BLOCK_WIDTH * ts_min(box.y1 - y, TS_BLOCK_HEIGHT)) -
           (1U << TS_BLOCK_WIDTH * ts_max(box.y0 - y, 0));
}

TS_INLINE uint64_t ts_pack_last_primitive(const struct ts_queue *queue)
{
    return (uint64_t)(queue->primitive_count - 1) * sizeof(struct ts_primitive)
           << TS_PACKED_PRIMITIVE_SHIFT;
}

/* The block at (x, y) of the queue's last primitive, with no fragments yet. */
TS_INLINE struct ts_block ts_block_at(const struct ts_queue *queue,
                                      const struct ts_position *origin, int x, int y)
{
    return (struct ts_block){
        .x = (float)(x * TS_SUBPIXELS + TS_HALF_PIXEL - origin->x) / TS_SUBPIXELS,
        .y = (float)(y * TS_SUBPIXELS + TS_HALF_PIXEL - origin->y) / TS_SUBPIXELS,
        .packed = ts_pack_last_primitive(queue) | (uint32_t)(y << 16 | x)};
}

TS_INLINE void ts_make_room_for_row(struct ts_queue *queue)
{
    if (TS_UNLIKELY(queue->batch.count > TS_BATCH_BLOCKS - TS_BLOCKS_ACROSS))
        TS_KERNEL(ts_drain)(queue);
}

/* For each row of blocks, the columns that all edges may let in. */
struct ts_row_ends {
    _Alignas(sizeof(i32v)) int32_t x0[TS_TILE_HEIGHT], x1[TS_TILE_HEIGHT];
};

/* Returns a bit for each row that has some. `values` are the edges' at column `left` of the lowest
 * row of pixels. */
TS_INLINE uint32_t ts_find_row_ends(struct ts_row_ends *ends, struct ts_box box, int left, int rows,
                                    const struct ts_edge *edges, const int32_t *values,
                                    int edge_count)
{
    uint32_t found = 0;
    for (int row = 0; row < rows; row += TS_LANES) {
        i32v x0 = ts_splat(box.x0), x1 = ts_splat(box.x1);
        i32v heights = ((ts_lane_numbers() + row) & (TS_BLOCK_ROWS - 1)) * TS_BLOCK_HEIGHT;
#pragma GCC unroll 4
        for (int i = 0; i < edge_count; i++) {
            const struct ts_edge *edge = &edges[i];
            i32v best = values[i] + ts_max(edge->b, 0) * (TS_BLOCK_HEIGHT - 1) + edge->b * heights;
            f32v crossing = ts_vclampf(ts_to_float(best) / (float)-edge->a, -2, TS_TILE_WIDTH + 2);
            /* Both round up, but for what the quotient may be wrong by. */
            x0 = ts_vmax(x0, (left + ts_truncate(crossing + 0.99F)) & -(edge->a > 0));
            x1 = ts_vmin(x1, (left + ts_truncate(crossing + 1.01F)) | (edge->a < 0 ? 0 : 1 << 30));
        }
        ts_store(&ends->x0[row], (u32v)x0);
        ts_store(&ends->x1[row], (u32v)x1);
        found |= ts_bits(x0 - x1) << row;
    }
    return found;
}

/* The samples of a block that are inside all edges, given the edges' values at its pixels. */
TS_INLINE uint64_t ts_samples_inside(const i32v *values, int32_t (*offsets)[TS_SAMPLES],
                                     int edge_count)
{
    uint64_t outside = 0;
#pragma GCC unroll 4
    for (int s = 0; s < TS_SAMPLES; s++) {
        i32v signs = {0};
#pragma GCC unroll 4
        for (int i = 0; i < edge_count; i++)
            signs |= values[i] + offsets[i][s];
        outside |= (uint64_t)(edge_count ? ts_bits(signs) : 0) << 16 * s;
    }
    return ~outside;
}

TS_INLINE void ts_scan_shape(struct ts_tile *tile, const struct ts_position *origin,
                             struct ts_box box, const struct ts_edge *edges, int edge_count,
                             bool multisample)
{
    struct ts_queue *queue = tile->queue;
    int left = box.x0 & -TS_BLOCK_WIDTH, bottom = ts_first_block_row(tile, box);
    unsigned first_columns = (15U << (box.x0 - left) & 15) * TS_FIRST_COLUMN;
    unsigned last_columns = ((1U << (box.x1 & 3)) - 1) * TS_FIRST_COLUMN;
    int32_t corner_values[TS_MAX_EDGES], best_values[TS_MAX_EDGES],
        to_samples[TS_MAX_EDGES][TS_SAMPLES];
    i32v lane_steps[TS_MAX_EDGES];
#pragma GCC unroll 4
    for (int i = 0; i < edge_count; i++) {
        /* An edge changes by less than 2^30 across a tile, so beyond that only the sign counts. */
        int64_t value = ts_edge_at(&edges[i], left, bottom), limit = 1 << 30;
        corner_values[i] = (int32_t)(value > limit ? limit : value < -limit ? -limit : value);
        best_values[i] = corner_values[i];
        lane_steps[i] = edges[i].a * ts_lane_columns() + edges[i].b * ts_lane_rows();
        for (int s = 0; multisample && s < TS_SAMPLES; s++) {
            to_samples[i][s] = ts_edge_to_sample(&edges[i], s);
            best_values[i] = ts_max(best_values[i], corner_values[i] + to_samples[i][s]);
        }
    }

    int row_count = (box.y1 - bottom + TS_BLOCK_HEIGHT - 1) / TS_BLOCK_HEIGHT;
    uint32_t rows_left = UINT32_MAX >> (32 - row_count);
    bool has_ends = edge_count && box.x1 - left > TS_NARROW;
    struct ts_row_ends ends;
    if (has_ends)
        rows_left &= ts_find_row_ends(&ends, box, left, row_count, edges, best_values, edge_count);
    while (rows_left) {
        int row = ts_take_member(&rows_left), y = bottom + row * TS_BLOCK_HEIGHT;
        int x = has_ends ? ends.x0[row] & -TS_BLOCK_WIDTH : left,
            x1 = has_ends ? ends.x1[row] : box.x1;
        i32v values[TS_MAX_EDGES];
#pragma GCC unroll 4
        for (int i = 0; i < edge_count; i++)
            values[i] = corner_values[i] + edges[i].a * (x - left) + edges[i].b * (y - bottom) +
                        lane_steps[i];

        ts_make_room_for_row(queue);
        struct ts_block block = ts_block_at(queue, origin, x, y);
        struct ts_block *next = &queue->batch.blocks[queue->batch.count];
        unsigned rows = ts_rows_within(y, box);
        for (unsigned within = rows & (x == left ? first_columns : ~0U); x < x1; within = rows) {
            uint64_t covered = multisample ? ts_samples_inside(values, to_samples, edge_count) : 0;
            i32v outside = {0};
#pragma GCC unroll 4
            for (int i = 0; i < edge_count; i++) {
                outside |= values[i];
                values[i] += edges[i].a * TS_BLOCK_WIDTH;
            }
            x += TS_BLOCK_WIDTH;
            within &= x > box.x1 ? last_columns : ~0U;
            uint64_t bits = edge_count ? within & ~ts_bits(outside) : within;
            if (multisample) {
                covered &= ts_at_all_samples(within);
                queue->batch.covered[next - queue->batch.blocks] = covered;
                bits = edge_count ? ts_lanes_with_any(covered) : within;
            }
            *next = (struct ts_block){
                block.x, block.y, {.packed = block.packed | bits << TS_PACKED_BITS_SHIFT}};
            next += !edge_count || bits;
            block.x += TS_BLOCK_WIDTH;
            block.packed += TS_BLOCK_WIDTH;
        }
        queue->batch.count = (int)(next - queue->batch.blocks);
    }
}

/* These two add the blocks of the queue's last primitive. `box` is the shape's, cut to the tile and
 * the scissor, and not empty. `edge_count` is a constant. */

TS_INLINE void ts_scan(struct ts_tile *tile, const struct ts_position *origin, struct ts_box box,
                       const struct ts_edge *edges, int edge_count)
{
    ts_scan_shape(tile, origin, box, edges, edge_count, false);
}

TS_INLINE void ts_scan_samples(struct ts_tile *tile, const struct ts_position *origin,
                               struct ts_box box, const struct ts_edge *edges, int edge_count)
{
    ts_scan_shape(tile, origin, box, edges, edge_count, true);
}

#endif
