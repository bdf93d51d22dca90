/* From a shape to blocks of fragments. For this directory's kernels. */
#ifndef TS_RASTER_SCAN_H
#define TS_RASTER_SCAN_H

#include "core/raster/block_lanes.h"
#include "core/raster/shape.h"

enum {
    TS_BLOCK_ROWS = TS_TILE_HEIGHT / TS_BLOCK_HEIGHT,
    TS_FIRST_COLUMN = 0x1111 & TS_ALL_LANES, /* Times four bits, it puts them in every row. */
    /* In a box with more, it pays to work out where each row of blocks starts and ends. */
    TS_FEW_BLOCKS = 3 * TS_LANES,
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

/* The lanes of a box's first and last blocks that lie within it. */
struct ts_box_rim {
    int left, bottom; /* Of the first block. */
    int32_t first_columns, last_columns, first_rows, last_rows;
};

TS_INLINE struct ts_box_rim ts_rim_of(const struct ts_tile *tile, struct ts_box box)
{
    int left = box.x0 & -TS_BLOCK_WIDTH, bottom = ts_first_block_row(tile, box);
    int top = box.y1 - ((box.y1 - bottom) & (TS_BLOCK_HEIGHT - 1));
    return (struct ts_box_rim){left,
                               bottom,
                               (15 << (box.x0 - left) & 15) * TS_FIRST_COLUMN,
                               ((1 << (box.x1 & 3)) - 1) * TS_FIRST_COLUMN,
                               (int32_t)ts_rows_within(bottom, box),
                               (int32_t)ts_rows_within(top, box)};
}

/* An edge changes by less than 2^30 across a tile, so beyond that only the sign counts. */
TS_INLINE int32_t ts_edge_in_tile(const struct ts_edge *edge, int x, int y)
{
    int64_t value = ts_edge_at(edge, x, y), limit = 1 << 30;
    return (int32_t)(value > limit ? limit : value < -limit ? -limit : value);
}

/* Lists the blocks between the ends of each row, by their offsets from the first block of the box.
 * Returns their number. */
TS_INLINE int ts_list_rows(int32_t *listed, const struct ts_row_ends *ends, uint32_t rows, int left)
{
    int count = 0;
    while (rows) {
        int row = ts_take_member(&rows), x = (ends->x0[row] & -TS_BLOCK_WIDTH) - left;
        int blocks =
                (int)((unsigned)(ends->x1[row] - left - x + TS_BLOCK_WIDTH - 1) / TS_BLOCK_WIDTH),
            i = 0;
        i32v offsets = (row * TS_BLOCK_HEIGHT << 16 | x) + ts_lane_numbers() * TS_BLOCK_WIDTH;
        do {
            ts_store(&listed[count + i], (u32v)offsets);
            offsets += TS_LANES * TS_BLOCK_WIDTH;
        } while ((i += TS_LANES) < blocks);
        count += blocks;
    }
    return count;
}

/* For so few blocks that they would leave most lanes idle: a pixel in each lane instead. */
TS_INLINE void ts_scan_each_block(struct ts_queue *queue, const struct ts_position *origin,
                                  struct ts_box box, struct ts_box_rim rim,
                                  const struct ts_edge *edges, int edge_count, int count)
{
    i32v starts[TS_MAX_EDGES];
#pragma GCC unroll 4
    for (int i = 0; i < edge_count; i++)
        starts[i] = ts_edge_in_tile(&edges[i], rim.left, rim.bottom) +
                    edges[i].a * ts_lane_columns() + edges[i].b * ts_lane_rows();
    if (TS_UNLIKELY(queue->batch.count + count > TS_BATCH_BLOCKS))
        TS_KERNEL(ts_drain)(queue);
    int kept = queue->batch.count;
    for (int x = rim.left, y = rim.bottom; count > 0; count--) {
        i32v outside = {0};
#pragma GCC unroll 4
        for (int i = 0; i < edge_count; i++)
            outside |= starts[i] + (edges[i].a * (x - rim.left) + edges[i].b * (y - rim.bottom));
        unsigned bits = ts_rows_within(y, box) & ~ts_bits(outside) &
                        (x == rim.left ? rim.first_columns : ~0) &
                        (x + TS_BLOCK_WIDTH > box.x1 ? rim.last_columns : ~0);
        struct ts_block block = ts_block_at(queue, origin, x, y);
        struct ts_block *next = &queue->batch.blocks[kept];
        next->x = block.x;
        next->y = block.y;
        next->packed = block.packed | (uint64_t)bits << TS_PACKED_BITS_SHIFT;
        kept += bits != 0;
        bool ends_row = x + TS_BLOCK_WIDTH >= box.x1;
        x = ends_row ? rim.left : x + TS_BLOCK_WIDTH;
        y += ends_row * TS_BLOCK_HEIGHT;
    }
    queue->batch.count = kept;
}

TS_INLINE void ts_scan_shape(struct ts_tile *tile, const struct ts_position *origin,
                             struct ts_box box, const struct ts_edge *edges, int edge_count,
                             bool multisample)
{
    struct ts_queue *queue = tile->queue;
    const struct ts_box_rim rim = ts_rim_of(tile, box);
    int across = (int)((unsigned)(box.x1 - rim.left + TS_BLOCK_WIDTH - 1) / TS_BLOCK_WIDTH);
    int rows = (int)((unsigned)(box.y1 - rim.bottom + TS_BLOCK_HEIGHT - 1) / TS_BLOCK_HEIGHT);
    int count = across * rows;
    if (!multisample && count <= TS_LANES / 2) {
        ts_scan_each_block(queue, origin, box, rim, edges, edge_count, count);
        return;
    }

    struct ts_block_lanes blocks;
    int32_t values[TS_MAX_EDGES], best_values[TS_MAX_EDGES];
#pragma GCC unroll 4
    for (int i = 0; i < edge_count; i++) {
        best_values[i] = values[i] = ts_edge_in_tile(&edges[i], rim.left, rim.bottom);
        blocks.a[i] = ts_splat(edges[i].a);
        blocks.b[i] = ts_splat(edges[i].b);
        for (int s = 0; multisample && s < TS_SAMPLES; s++) {
            blocks.to_samples[i][s] = ts_splat(ts_edge_to_sample(&edges[i], s));
            best_values[i] = ts_max(best_values[i], values[i] + ts_edge_to_sample(&edges[i], s));
        }
    }

    bool is_listed = edge_count && across > 2 && count > TS_FEW_BLOCKS;
    if (is_listed) {
        struct ts_row_ends ends;
        uint32_t found =
            ts_find_row_ends(&ends, box, rim.left, rows, edges, best_values, edge_count);
        count = ts_list_rows(queue->listed, &ends, found & UINT32_MAX >> (32 - rows), rim.left);
    }

    const struct ts_block first = ts_block_at(queue, origin, rim.left, rim.bottom);
    blocks.primitive = ts_splat(first.primitive);
    for (int done = 0; done < count; done += TS_LANES) {
        i32v numbers = ts_lane_numbers() + done;
        i32v offsets = is_listed ? (i32v)ts_load(&queue->listed[done]) & (numbers < count)
                                 : ts_offsets_of_blocks(numbers, ts_splat(across),
                                                        ts_splatf(1 / (float)across));
        i32v x = offsets & 0xFFFF, y = offsets >> 16;
        ts_place_blocks(&blocks, ts_splat((int32_t)first.packed), ts_splatf(first.x),
                        ts_splatf(first.y), offsets);
        blocks.within =
            (numbers < count) & ((x > 0) | rim.first_columns) & ((y > 0) | rim.first_rows) &
            ((x <= box.x1 - rim.left - TS_BLOCK_WIDTH) | rim.last_columns) &
            ((y <= box.y1 - rim.bottom - TS_BLOCK_HEIGHT) | rim.last_rows) & TS_ALL_LANES;
#pragma GCC unroll 4
        for (int i = 0; i < edge_count; i++)
            blocks.values[i] =
                (u32v)blocks.a[i] * (u32v)x + (u32v)blocks.b[i] * (u32v)y + (uint32_t)values[i];
        ts_add_blocks(queue, &blocks, edge_count, multisample);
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

/* These are for a wide triangle in a target without samples. The box's bars lie within the target.
 */

void TS_KERNEL(ts_scan_bars)(struct ts_tile *tile, const struct ts_position *origin,
                             struct ts_box box, const struct ts_shape *triangle);
/* Draws it at once, for a pipeline that writes_depth_only. */
void TS_KERNEL(ts_draw_depths)(struct ts_tile *tile, const struct ts_planes *planes,
                               const struct ts_position *origin, struct ts_box box,
                               const struct ts_shape *triangle);

#endif
