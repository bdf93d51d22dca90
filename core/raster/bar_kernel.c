/* The fast path for wide triangles, whose blocks come in bars (core/fragment/batch.h). */
#include "core/raster/scan.h"

/* The lanes of each block of a bar that lie in the columns of a box, in 16 bits each. */
static uint64_t columns_within(int x, struct ts_box box)
{
    uint64_t columns = (1U << ts_min(box.x1 - x, TS_BAR_WIDTH)) - (1U << ts_max(box.x0 - x, 0));
    columns = (columns | columns << 24) & UINT64_C(0x000000FF000000FF);
    return ((columns | columns << 12) & UINT64_C(0x000F000F000F000F)) * TS_FIRST_COLUMN;
}

/* `first` has no fragments yet. `values` are the edges' at its lanes, and move on to the next bar.
 */
TS_INLINE struct ts_block *add_bar(struct ts_block *next, struct ts_block first, uint64_t within,
                                   i32v *values, const i32v *steps, int edge_count)
{
    uint64_t any = !edge_count;
#pragma GCC unroll 4
    for (int n = 0; n < TS_BAR_BLOCKS; n++) {
        i32v outside = {0};
#pragma GCC unroll 3
        for (int i = 0; i < edge_count; i++) {
            outside |= values[i];
            values[i] += steps[i];
        }
        uint64_t bits = within >> 16 * n & (edge_count ? ts_bits(outside) ^ TS_ALL_LANES : 0xFFFF);
        next[n].x = first.x + (float)(n * TS_BLOCK_WIDTH);
        next[n].y = first.y;
        next[n].packed =
            first.packed + (uint64_t)n * TS_BLOCK_WIDTH + (bits << TS_PACKED_BITS_SHIFT);
        any |= bits;
    }
    return next + (any ? TS_BAR_BLOCKS : 0);
}

TS_INLINE void scan(struct ts_queue *queue, const struct ts_position *origin, struct ts_box box,
                    const struct ts_edge *edges, int edge_count)
{
    int left = box.x0 & -TS_BAR_WIDTH, bottom = box.y0 & -TS_BLOCK_HEIGHT;
    uint64_t columns[TS_TILE_WIDTH / TS_BAR_WIDTH];
    for (int x = left; x < box.x1; x += TS_BAR_WIDTH)
        columns[(unsigned)(x - left) / TS_BAR_WIDTH] = columns_within(x, box);
    int32_t corner_values[3];
    i32v lane_values[3], steps[3];
#pragma GCC unroll 3
    for (int i = 0; i < edge_count; i++) {
        corner_values[i] = ts_edge_in_tile(&edges[i], left, bottom);
        lane_values[i] =
            corner_values[i] + edges[i].a * ts_lane_columns() + edges[i].b * ts_lane_rows();
        steps[i] = ts_splat(edges[i].a * TS_BLOCK_WIDTH);
    }

    int row_count = (box.y1 - bottom + TS_BLOCK_HEIGHT - 1) / TS_BLOCK_HEIGHT;
    uint32_t rows = UINT32_MAX >> (32 - row_count);
    struct ts_row_ends ends;
    if (edge_count)
        rows &= ts_find_row_ends(&ends, box, left, row_count, edges, corner_values, edge_count);
    while (rows) {
        int row = ts_take_member(&rows), y = bottom + row * TS_BLOCK_HEIGHT;
        int x = edge_count ? ends.x0[row] & -TS_BAR_WIDTH : left,
            x1 = edge_count ? ends.x1[row] : box.x1;
        i32v values[3];
#pragma GCC unroll 3
        for (int i = 0; i < edge_count; i++)
            values[i] = lane_values[i] + (edges[i].a * (x - left) + edges[i].b * (y - bottom));

        ts_make_room_for_row(queue);
        struct ts_block block = ts_block_at(queue, origin, x, y);
        struct ts_block *next = &queue->batch.blocks[queue->batch.count];
        uint64_t in_rows = ts_at_all_samples(ts_rows_within(y, box));
        for (; x < x1; x += TS_BAR_WIDTH) {
            next = add_bar(next, block, in_rows & columns[(unsigned)(x - left) / TS_BAR_WIDTH],
                           values, steps, edge_count);
            block.x += TS_BAR_WIDTH;
            block.packed += TS_BAR_WIDTH;
        }
        queue->batch.count = (int)(next - queue->batch.blocks);
    }
}

void TS_KERNEL(ts_scan_bars)(struct ts_tile *tile, const struct ts_position *origin,
                             struct ts_box box, const struct ts_shape *triangle)
{
    ts_scan_bars_next(tile->queue, true);
    if (ts_overlap_of(triangle, box, false) == TS_INSIDE_SHAPE)
        scan(tile->queue, origin, box, NULL, 0);
    else
        scan(tile->queue, origin, box, triangle->edges, 3);
}
