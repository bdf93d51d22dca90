/* Where a tile's fragments wait until there is a batch of them. For this directory's kernels. */
#ifndef TS_RASTER_QUEUE_H
#define TS_RASTER_QUEUE_H

#include "core/fragment/samples.h"
#include "core/raster/depth_bounds.h"
#include "core/raster/tile.h"

/* Takes fragments out before any test: those of a stipple's gaps, and those with no coverage. */
typedef unsigned ts_trim_fn(const struct ts_pipeline *pipeline,
                            const struct ts_primitive *primitive, const struct ts_block *block);

/* The samples of a block that a primitive covers, as in struct ts_batch. */
typedef uint64_t ts_sample_fn(const struct ts_primitive *primitive, const struct ts_block *block);

enum {
    TS_BLOCKS_ACROSS = TS_TILE_WIDTH / TS_BLOCK_WIDTH,
    TS_TILE_BLOCKS = TS_TILE_WIDTH * TS_TILE_HEIGHT / TS_LANES,
    TS_WAITING_BLOCKS = 8 * TS_TILE_BLOCKS,
    TS_WAITING_RUNS = TS_BATCH_PRIMITIVES,
    TS_MAX_LISTED = TS_TILE_WIDTH * TS_MAX_LANES,
};

/* Blocks of one pipeline that have passed the tests, and wait to be shaded. */
struct ts_waiting_run {
    const struct ts_pipeline *pipeline;
    struct ts_block *end;
    bool in_bars;
};

/* All that is in the batch has one pipeline, and one kind of command. */
struct ts_queue {
    const struct ts_pipeline *pipeline;
    enum ts_command_kind kind;
    ts_trim_fn *trim; /* May be NULL. */
    /* For a target with samples. Those of a fragment are all that none of these takes out. */
    bool scans_samples;          /* Blocks come with their coverage. */
    ts_sample_fn *cover_samples; /* May be NULL. */
    unsigned sample_mask;
    bool scans_bars;
    int primitive_count;
    struct ts_depth_bounds depths;
    struct ts_target layer; /* For ts_select_layer. */
    struct ts_batch batch;

    /* The batch's blocks come right after those that wait. */
    bool defers;
    int run_count;
    struct ts_waiting_run runs[TS_WAITING_RUNS];
    struct ts_block blocks[TS_WAITING_BLOCKS + TS_BATCH_BLOCKS];
    uint64_t covered[TS_WAITING_BLOCKS + TS_BATCH_BLOCKS];

    int32_t
        listed[TS_MAX_LISTED + TS_LANES]; /* A scan's list of the blocks or pixels to look at. */
};

TS_INLINE void ts_start_batch_at(struct ts_queue *queue, struct ts_block *first)
{
    queue->batch.blocks = first;
    queue->batch.covered = &queue->covered[first - queue->blocks];
}

TS_INLINE void ts_set_batch_state(struct ts_batch *batch, const struct ts_pipeline *pipeline)
{
    batch->state = &pipeline->fragment;
    batch->layout = &pipeline->layout;
}

/* Empties the batch. The last primitive may go on to add more. */
void TS_KERNEL(ts_drain)(struct ts_queue *queue);

/* A batch is either of bars or of single blocks. */
TS_INLINE void ts_scan_bars_next(struct ts_queue *queue, bool bars)
{
    if (TS_UNLIKELY(queue->scans_bars != bars) && queue->batch.count)
        TS_KERNEL(ts_drain)(queue);
    queue->scans_bars = bars;
}

/* Returns true if the queue had to be changed over; it then has no trim and no coverage of any
 * kind. */
TS_INLINE bool ts_queue_select(struct ts_tile *tile, const struct ts_pipeline *pipeline,
                               enum ts_command_kind kind)
{
    struct ts_queue *queue = tile->queue;
    if (TS_LIKELY(queue->pipeline == pipeline && queue->kind == kind))
        return false;
    bool defers = kind == TS_COMMAND_TRIANGLE && pipeline->defers_color;
    if (!defers || !queue->defers)
        TS_KERNEL(ts_settle)(tile);
    else if (queue->batch.count)
        TS_KERNEL(ts_drain)(queue);
    queue->defers = defers;
    queue->pipeline = pipeline;
    queue->kind = kind;
    queue->trim = NULL;
    queue->scans_samples = queue->scans_bars = false;
    queue->cover_samples = NULL;
    queue->sample_mask = TS_ALL_SAMPLES;
    queue->batch.coverage = NULL;
    queue->batch.coverage_rejects = false;
    ts_set_batch_state(&queue->batch, pipeline);
    return true;
}

TS_INLINE struct ts_primitive *ts_add_primitive(struct ts_tile *tile)
{
    struct ts_queue *queue = tile->queue;
    if (TS_UNLIKELY(queue->primitive_count == TS_BATCH_PRIMITIVES))
        TS_KERNEL(ts_settle)(tile);
    return &queue->batch.primitives[queue->primitive_count++];
}

enum { TS_PREFETCH_DISTANCE = 16 }; /* In commands. */

/* Vertices were written long before, often by another core. */
TS_INLINE void ts_prefetch_vertices(const struct ts_command *command)
{
    __builtin_prefetch(&command->mesh->slots[command->arguments[0]]);
    __builtin_prefetch(&command->mesh->slots[command->arguments[2]]);
    if ((command->flags & TS_COMMAND_KIND_MASK) != TS_COMMAND_POINT)
        __builtin_prefetch(&command->mesh->slots[command->arguments[1]]);
}

TS_INLINE void ts_prefetch_ahead(const struct ts_command *command, const struct ts_command *end)
{
    if (end - command > TS_PREFETCH_DISTANCE)
        ts_prefetch_vertices(command + TS_PREFETCH_DISTANCE);
}

/* Each draws a run of commands of its kind with one pipeline. */
typedef void ts_draw_fn(struct ts_tile *tile, const struct ts_command *first,
                        const struct ts_command *end);
ts_draw_fn TS_KERNEL(ts_draw_triangles), TS_KERNEL(ts_draw_lines), TS_KERNEL(ts_draw_points);

/* These two need the queue to be selected already. */
ts_draw_fn TS_KERNEL(ts_draw_small_triangles);
void TS_KERNEL(ts_draw_triangle)(struct ts_tile *tile, const struct ts_command *command);

#endif
