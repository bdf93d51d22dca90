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
    ts_set_kept(batch, kept);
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
    ts_set_kept(batch, kept);
}

static void run_stages(struct ts_batch *batch, const struct ts_stage_list *stages, int first,
                       int end)
{
    for (int i = first; batch->count && i < end; i++)
        stages->run[i](batch);
}

/* For each block of the tile, the lanes that later fragments have covered. */
struct cover {
    uint16_t lanes[TS_TILE_HEIGHT / TS_BLOCK_HEIGHT][TS_BLOCKS_ACROSS];
};

TS_INLINE uint16_t *cover_of(struct cover *cover, const struct ts_block *block)
{
    return &cover->lanes[block->row / TS_BLOCK_HEIGHT % TS_COUNT(cover->lanes)]
                        [block->column / TS_BLOCK_WIDTH % TS_BLOCKS_ACROSS];
}

/* These two go backwards from `end`, take out the fragments under later ones, and put what is left
 * before `kept`. They return the first of that. Blocks off the grid are few, and simply stay. */

TS_INLINE struct ts_block *drop_hidden_blocks(struct ts_queue *queue, struct cover *cover,
                                              const struct ts_block *first,
                                              const struct ts_block *end, struct ts_block *kept,
                                              bool has_samples)
{
    while (end != first) {
        const struct ts_block own = *--end;
        unsigned bits = own.bits;
        uint64_t samples = has_samples ? queue->covered[end - queue->blocks] : 0;
        if (own.row % TS_BLOCK_HEIGHT == 0) {
            uint16_t *above = cover_of(cover, &own);
            bits &= ~*above;
            *above |= has_samples ? ts_lanes_with_all(samples) & bits : bits;
        }
        if (has_samples)
            queue->covered[kept - 1 - queue->blocks] = samples;
        kept[-1] = own;
        kept[-1].bits = (uint16_t)bits;
        kept -= bits != 0;
    }
    return kept;
}

static struct ts_block *drop_hidden_bars(struct cover *cover, const struct ts_block *first,
                                         const struct ts_block *end, struct ts_block *kept)
{
    while (end != first) {
        end -= TS_BAR_BLOCKS;
        uint16_t *place = cover_of(cover, end);
        uint64_t above, bits = 0;
        memcpy(&above, place, sizeof above);
        if (above == ts_at_all_samples(TS_ALL_LANES))
            continue;
#pragma GCC unroll 4
        for (int n = 0; n < TS_BAR_BLOCKS; n++)
            bits |= (uint64_t)end[n].bits << 16 * n;
        bits &= ~above;
        above |= bits;
        memcpy(place, &above, sizeof above);
        if (!bits)
            continue;
#pragma GCC unroll 4
        for (int n = TS_BAR_BLOCKS - 1; n >= 0; n--) {
            *--kept = end[n];
            kept->bits = (uint16_t)(bits >> 16 * n);
        }
    }
    return kept;
}

/* Moves the waiting blocks that can be seen to the end, and returns the first of them. */
static struct ts_block *drop_hidden(struct ts_queue *queue)
{
    struct cover cover = {0};
    struct ts_block *kept = queue->batch.blocks;
    for (int run = queue->run_count - 1; run >= 0; run--) {
        const struct ts_block *first = run ? queue->runs[run - 1].end : queue->blocks;
        const struct ts_block *end = queue->runs[run].end;
        queue->runs[run].end = kept;
        if (queue->runs[run].in_bars)
            kept = drop_hidden_bars(&cover, first, end, kept);
        else if (queue->batch.state->has_samples)
            kept = drop_hidden_blocks(queue, &cover, first, end, kept, true);
        else
            kept = drop_hidden_blocks(queue, &cover, first, end, kept, false);
    }
    return kept;
}

static void shade_waiting(struct ts_queue *queue)
{
    struct ts_batch *batch = &queue->batch;
    /* Fewer blocks than this hardly overlap. Each primitive adds some along its edges. */
    bool overlap =
        batch->blocks - queue->blocks > TS_TILE_BLOCKS * 5 / 4 + 4 * queue->primitive_count;
    struct ts_block *next = overlap ? drop_hidden(queue) : queue->blocks;
    for (const struct ts_waiting_run *run = queue->runs; run < queue->runs + queue->run_count;
         run++) {
        const struct ts_stage_list *stages = &run->pipeline->stages;
        ts_set_batch_state(batch, run->pipeline);
        while (next != run->end) {
            ts_start_batch_at(queue, next);
            batch->count = ts_min((int)(run->end - next), TS_BATCH_BLOCKS);
            batch->in_bars = run->in_bars;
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
    const struct ts_waiting_run *last = &queue->runs[ts_max(queue->run_count - 1, 0)];
    if (queue->run_count && last->pipeline == queue->pipeline && last->in_bars == batch->in_bars)
        queue->run_count--;
    queue->runs[queue->run_count++] =
        (struct ts_waiting_run){queue->pipeline, batch->blocks, batch->in_bars};
    if (batch->blocks - queue->blocks > TS_WAITING_BLOCKS || queue->run_count == TS_WAITING_RUNS)
        shade_waiting(queue);
}

void TS_KERNEL(ts_drain)(struct ts_queue *queue)
{
    struct ts_batch *batch = &queue->batch;
    const struct ts_stage_list *stages = &queue->pipeline->stages;
    assert(batch->count <= TS_BATCH_BLOCKS);
    queue->depths.work += batch->count;
    batch->in_bars = queue->scans_bars;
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
