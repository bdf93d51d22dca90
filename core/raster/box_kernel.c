/* The fragments of bitmaps and pixel rectangles, which take the raster position's attributes. */
#include "core/raster/scan.h"
#include "core/raster/setup.h"

static const struct ts_position anywhere;

static void start(struct ts_tile *tile, const struct ts_mesh *mesh, unsigned samples)
{
    ts_queue_select(tile, mesh->pipeline, TS_COMMAND_PAINT);
    if (tile->queue->sample_mask != samples) {
        TS_KERNEL(ts_settle)(tile);
        tile->queue->sample_mask = samples;
    }
    ts_set_up_constant(tile, mesh->slots, mesh->slots, false);
}

void TS_KERNEL(ts_draw_box)(struct ts_tile *tile, const struct ts_mesh *mesh, struct ts_box box,
                            unsigned samples, enum ts_supplied supplied)
{
    if (ts_box_is_empty(box))
        return;
    struct ts_batch *batch = &tile->queue->batch;
    struct ts_supplied_words *words =
        supplied == TS_SUPPLIED_COLORS ? &batch->supplied_colors : &batch->supplied_depths;
    /* Supplied words stand in for all of a batch's primitives, so such a box has one to itself. */
    if (supplied) {
        TS_KERNEL(ts_settle)(tile);
        *words = (struct ts_supplied_words){tile->supplied[0], TS_TILE_WIDTH, tile->box.x0,
                                            tile->box.y0, TS_TILE_WIDTH * TS_TILE_HEIGHT};
    }
    start(tile, mesh, samples);
    ts_scan(tile, &anywhere, box, NULL, 0);
    if (supplied) {
        TS_KERNEL(ts_settle)(tile);
        words->words = NULL;
    }
}

void TS_KERNEL(ts_draw_bits)(struct ts_tile *tile, const struct ts_mesh *mesh, struct ts_box box,
                             unsigned samples, const uint32_t *rows)
{
    if (ts_box_is_empty(box))
        return;
    start(tile, mesh, samples);
    struct ts_queue *queue = tile->queue;
    int left = box.x0 & -TS_BLOCK_WIDTH;
    uint64_t in_width = (UINT64_C(1) << (box.x1 - box.x0)) - 1;
    for (int y = ts_first_block_row(tile, box); y < box.y1; y += TS_BLOCK_HEIGHT) {
        uint64_t aligned[TS_BLOCK_HEIGHT] = {0};
        for (int row = ts_max(y, box.y0); row < ts_min(y + TS_BLOCK_HEIGHT, box.y1); row++)
            aligned[row - y] = (rows[row - box.y0] & in_width) << (box.x0 - left);
        ts_make_room_for_row(queue);
        for (int x = left; x < box.x1; x += TS_BLOCK_WIDTH) {
            unsigned bits = 0;
            for (int row = 0; row < TS_BLOCK_HEIGHT; row++)
                bits |= (unsigned)(aligned[row] >> (x - left) & 15) << row * TS_BLOCK_WIDTH;
            struct ts_block block = ts_block_at(queue, &anywhere, x, y);
            queue->batch.count = ts_keep_block(&queue->batch, queue->batch.count, &block, bits);
        }
    }
}
