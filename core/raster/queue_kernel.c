/* Sending a tile's fragments through the stages.
 *
 * Opaque triangles are tested at once, but their blocks then wait until something needs their
 * colour. By then later ones may have covered them, and so each pixel is shaded only once. */
#include "core/raster/queue.h"

#include <assert.h>

static void find_samples(struct ts_queue *queue)
{
    struct ts_batch *batch = &queue->batch;
    unsigned samples = queue->sample_mask & batch->state->sample_mask;
    if (queue->scans_samples && samples == TS_ALL_SAMPLES && !queue->trim)
        return;
    int kept = 0;
    for (int i = 0; i < batch->count; i++) {
        const struct ts_block *block = &batch->blocks[i];
        const struct ts_primitive *primitive = ts_primitive_of(batch, block);
        uint64_t covered = ts_at_samples(samples) & ts_at_all_samples(block->bits);
        if (queue->scans_samples)
            covered &= batch->covered[i];
        if (queue->cover_samples)
            covered &= queue->cover_samples(primitive, block);
        if (queue->trim)
            covered &=
                ts_at_all_samples(queue->trim(queue->pipeline, primitive, block) & TS_ALL_LANES);
        kept = ts_keep_samples(batch, kept, block, covered);
    }
    batch->count = kept;
}

static void trim_blocks(struct ts_queue *queue)
{
    struct ts_batch *batch = &queue->batch;
    int kept = 0;
    for (int i = 0; i < batch->count; i++) {
        const struct ts_block *block = &batch->blocks[i];
        unsigned bits = queue->trim(queue->pipeline, ts_primitive_of(batch, block), block);
        kept = ts_keep_block(batch, kept, block, block->bits & bits);
    }
    batch->count = kept;
}

static void run_stages(struct ts_batch *batch, const struct ts_stage_list *stages, int first,
                       int end)
{
    for (int i = first; batch->count && i < end; i++)
        stages->run[i](batch);
}

/* Going backwards, takes out the fragments under later ones, and moves the blocks that are left to
 * the end. Returns the first of them. Blocks off the grid are few, and simply stay. */
TS_INLINE struct ts_block *drop_hidden(struct ts_queue *queue, bool has_samples)
{
    enum { ROWS = TS_TILE_HEIGHT / TS_BLOCK_HEIGHT };
    uint16_t covered[ROWS][TS_BLOCKS_ACROSS] = {0};
    struct ts_block *kept = queue->batch.blocks, *block = kept;
    for (int run = queue->run_count - 1; run >= 0; run--) {
        const struct ts_block *first = run ? queue->runs[run - 1].end : queue->blocks;
        queue->runs[run].end = kept;
        while (block != first) {
            const struct ts_block own = *--block;
            unsigned bits = own.bits;
            uint64_t samples = has_samples ? queue->covered[block - queue->blocks] : 0;
            if (own.row % TS_BLOCK_HEIGHT == 0) {
                uint16_t *above = &covered[own.row / TS_BLOCK_HEIGHT % ROWS]
                                          [own.column / TS_BLOCK_WIDTH % TS_BLOCKS_ACROSS];
                bits &= ~*above;
                *above |= has_samples ? ts_lanes_with_all(samples) & bits : bits;
            }
            if (has_samples)
                queue->covered[kept - 1 - queue->blocks] = samples;
            kept[-1] = own;
            kept[-1].bits = (uint16_t)bits;
            kept -= bits != 0;
        }
    }
    return kept;
}

static void shade_waiting(struct ts_queue *queue)
{
    struct ts_batch *batch = &queue->batch;
    /* Fewer blocks than this hardly overlap. Each primitive adds some along its edges. */
    bool overlap =
        batch->blocks - queue->blocks > TS_TILE_BLOCKS * 5 / 4 + 4 * queue->primitive_count;
    struct ts_block *next = !overlap                    ? queue->blocks
                            : batch->state->has_samples ? drop_hidden(queue, true)
                                                        : drop_hidden(queue, false);
    for (const struct ts_waiting_run *run = queue->runs; run < queue->runs + queue->run_count;
         run++) {
        const struct ts_stage_list *stages = &run->pipeline->stages;
        ts_set_batch_state(batch, run->pipeline);
        while (next != run->end) {
            ts_start_batch_at(queue, next);
            batch->count = ts_min((int)(run->end - next), TS_BATCH_BLOCKS);
            next += batch->count;
            run_stages(batch, stages, stages->first_of_color, stages->count);
        }
    }
    ts_set_batch_state(batch, queue->pipeline);
    ts_start_batch_at(queue, queue->blocks);
    batch->count = queue->run_count = 0;
}

static void let_wait(struct ts_queue *queue)
{
    struct ts_batch *batch = &queue->batch;
    ts_start_batch_at(queue, batch->blocks + batch->count);
    if (queue->run_count && queue->runs[queue->run_count - 1].pipeline == queue->pipeline)
        queue->run_count--;
    assert(queue->run_count < TS_COUNT(queue->runs));
    queue->runs[queue->run_count++] = (struct ts_waiting_run){queue->pipeline, batch->blocks};
    if (batch->blocks - queue->blocks > TS_WAITING_BLOCKS)
        shade_waiting(queue);
}

void TS_KERNEL(ts_drain)(struct ts_queue *queue)
{
    struct ts_batch *batch = &queue->batch;
    const struct ts_stage_list *stages = &queue->pipeline->stages;
    assert(batch->count <= TS_BATCH_BLOCKS);
    queue->depths.work += batch->count;
    if (batch->state->has_samples)
        find_samples(queue);
    else if (queue->trim)
        trim_blocks(queue);
    run_stages(batch, stages, 0, queue->defers ? stages->first_of_color : stages->count);
    if (queue->defers && batch->count)
        let_wait(queue);
    batch->count = 0;
}

void TS_KERNEL(ts_settle)(struct ts_tile *tile)
{
    struct ts_queue *queue = tile->queue;
    if (queue->batch.count)
        TS_KERNEL(ts_drain)(queue);
    if (queue->run_count)
        shade_waiting(queue);
    queue->primitive_count = 0;
    queue->batch.colors_vary = false;
}
