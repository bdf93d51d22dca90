/* Finds the coverage of a vector of blocks at once, with a block in each lane, and queues those
 * that have any. So one loop serves all rows of a shape, or several small triangles, and few
 * branches depend on their sizes. For this directory's kernels. */
#ifndef TS_RASTER_BLOCK_LANES_H
#define TS_RASTER_BLOCK_LANES_H

#include "core/base/simd/compact.h"
#include "core/base/simd/transpose.h"
#include "core/raster/queue.h"
#include "core/raster/shape.h"

struct ts_block_lanes {
    f32v x, y;             /* As in struct ts_block. */
    i32v place, primitive; /* A place, like an offset, has the row in its high half. */
    i32v within;           /* The pixels that may be covered. */
    i32v a[TS_MAX_EDGES], b[TS_MAX_EDGES];
    u32v values[TS_MAX_EDGES]; /* At the lower left pixel. */
    i32v to_samples[TS_MAX_EDGES][TS_SAMPLES];
};

/* In a box whose blocks are numbered row by row. `per_block` is 1 / across. */
TS_INLINE i32v ts_offsets_of_blocks(i32v numbers, i32v across, f32v per_block)
{
    i32v rows = ts_truncate((ts_to_float(numbers) + 0.5F) * per_block);
    i32v columns = numbers - ts_multiply_pairs((i16v)rows, (i16v)across);
    return rows * (TS_BLOCK_HEIGHT << 16) + columns * TS_BLOCK_WIDTH;
}

/* Takes the place and the position of the block that the offsets are from. */
TS_INLINE void ts_place_blocks(struct ts_block_lanes *blocks, i32v place, f32v x, f32v y,
                               i32v offsets)
{
    blocks->place = place + offsets;
    blocks->x = x + ts_to_float(offsets & 0xFFFF);
    blocks->y = y + ts_to_float(offsets >> 16);
}

/* A bit for each pixel of each block, where its centre is inside all edges, or one of its samples.
 */
TS_INLINE i32v ts_pixels_inside(const struct ts_block_lanes *blocks, int edge_count, int sample)
{
    u32v outside = {0}, starts[TS_MAX_EDGES];
#pragma GCC unroll 4
    for (int i = 0; i < edge_count; i++)
        starts[i] =
            blocks->values[i] + (sample < 0 ? (u32v){0} : (u32v)blocks->to_samples[i][sample]);
#pragma GCC unroll 4
    for (int row = 0; edge_count && row < TS_BLOCK_HEIGHT; row++) {
        u32v signs[TS_BLOCK_WIDTH] = {0};
#pragma GCC unroll 4
        for (int i = 0; i < edge_count; i++) {
            u32v value = starts[i];
#pragma GCC unroll 4
            for (int column = 0; column < TS_BLOCK_WIDTH; column++, value += (u32v)blocks->a[i])
                signs[column] |= value;
            starts[i] += (u32v)blocks->b[i];
        }
#pragma GCC unroll 4
        for (int column = 0; column < TS_BLOCK_WIDTH; column++)
            outside = outside >> 1 | (signs[column] & 1U << 31);
    }
    return blocks->within & ~(i32v)(outside >> (32 - TS_LANES));
}

/* `edge_count` and `multisample` are constants. */
TS_INLINE void ts_add_blocks(struct ts_queue *queue, const struct ts_block_lanes *blocks,
                             int edge_count, bool multisample)
{
    i32v covered[TS_SAMPLES],
        bits = multisample ? (i32v){0} : ts_pixels_inside(blocks, edge_count, -1);
    for (int s = 0; multisample && s < TS_SAMPLES; s++)
        bits |= covered[s] = ts_pixels_inside(blocks, edge_count, s);
    unsigned kept = ts_bits(-bits);

    struct ts_batch *batch = &queue->batch;
    if (TS_UNLIKELY(batch->count > TS_BATCH_BLOCKS - TS_LANES))
        TS_KERNEL(ts_drain)(queue);
    int count = batch->count;
    u32v rest = (u32v)blocks->primitive | (u32v)bits << 16;
    if (!TS_PERMUTES_QUICKLY && !multisample) {
        struct ts_block all[TS_LANES];
        ts_store_transposed(
            all, sizeof *all,
            (struct ts_vec4v){blocks->x, blocks->y, (f32v)blocks->place, (f32v)rest});
#pragma GCC unroll 4
        for (int i = 0; i < TS_LANES; count += (int)(kept >> i++ & 1))
            batch->blocks[count] = all[i];
        batch->count = count;
        return;
    }
    i32v order = ts_list_lanes(kept);
    ts_store_transposed(&batch->blocks[count], sizeof(struct ts_block),
                        (struct ts_vec4v){(f32v)ts_permute((u32v)blocks->x, order),
                                          (f32v)ts_permute((u32v)blocks->y, order),
                                          (f32v)ts_permute((u32v)blocks->place, order),
                                          (f32v)ts_permute(rest, order)});
    if (multisample)
        ts_store_pairs(&batch->covered[count],
                       ts_permute((u32v)covered[0] | (u32v)covered[1] << 16, order),
                       ts_permute((u32v)covered[2] | (u32v)covered[3] << 16, order));
    batch->count = count + __builtin_popcount(kept);
}

#endif
