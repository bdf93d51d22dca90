/* Playing a tile's commands. */
#include "core/base/workspace.h"
#include "core/raster/chunk.h"
#include "core/raster/queue.h"

#include <assert.h>

static const struct ts_command *find_last_cover(const struct ts_chunk *chunks, int tile)
{
    const struct ts_command *cover = NULL;
    for (const struct ts_chunk *chunk = chunks; chunk; chunk = chunk->next) {
        if (!chunk->has_cover)
            continue;
        struct ts_command_run run = ts_commands_in(chunk, tile);
        for (const struct ts_command *command = run.first; command != run.end; command++)
            if (command->flags & TS_COMMAND_COVERS)
                cover = command;
    }
    return cover;
}

static enum ts_command_kind kind_of(const struct ts_command *command)
{
    return command->flags & TS_COMMAND_KIND_MASK;
}

/* False if the command can be dropped. */
static bool start_command(struct ts_tile *tile, unsigned effects)
{
    tile->was_cleared = tile->memory->cleared;
    tile->memory->cleared &= ~effects;
    return effects & (tile->color_is_covered ? ~TS_WRITES_COLOR : ~0);
}

bool TS_KERNEL(ts_select_layer)(struct ts_tile *tile, int layer)
{
    const struct ts_target *first = tile->first_layer;
    if (TS_LIKELY(!first->layers || layer == tile->layer))
        return true;
    if (layer < 0 || layer >= first->layers)
        return false;
    TS_KERNEL(ts_settle)(tile);
    ts_forget_depths(&tile->queue->depths);
    struct ts_target *target = &tile->queue->layer;
    *target = *first;
    for (int i = 0; i < first->color_count; i++)
        target->color[i] = ts_image_layer(&first->color[i], layer);
    target->depth = ts_image_layer(&first->depth, layer);
    target->stencil = ts_image_layer(&first->stencil, layer);
    tile->target = tile->queue->batch.target = target;
    tile->layer = layer;
    tile->was_cleared = tile->memory->cleared = 0;
    return true;
}

/* Plays the first command, and those after it of its pipeline and kind. Returns the next one. */
static const struct ts_command *play_some(struct ts_tile *tile, const struct ts_command *first,
                                          const struct ts_command *limit)
{
    static ts_draw_fn *const draw[] = {[TS_COMMAND_TRIANGLE] = TS_KERNEL(ts_draw_triangles),
                                       [TS_COMMAND_LINE] = TS_KERNEL(ts_draw_lines),
                                       [TS_COMMAND_POINT] = TS_KERNEL(ts_draw_points)};
    const struct ts_command *end = first + 1;
    if (kind_of(first) == TS_COMMAND_PAINT) {
        if (TS_KERNEL(ts_select_layer)(tile, 0) && start_command(tile, first->painter->effects))
            first->painter->paint(first, tile);
        if (first->painter->effects & TS_WRITES_DEPTH)
            ts_forget_depths(&tile->queue->depths);
        return end;
    }
    while (end != limit &&
           (end->flags & (TS_COMMAND_KIND_MASK | TS_COMMAND_COVERS)) == kind_of(first) &&
           (end->mesh == end[-1].mesh || (end->mesh->pipeline == first->mesh->pipeline &&
                                          end->mesh->layer == first->mesh->layer)))
        end++;
    const struct ts_pipeline *pipeline = first->mesh->pipeline;
    if (TS_KERNEL(ts_select_layer)(tile, first->mesh->layer) &&
        start_command(tile, pipeline->effects))
        draw[kind_of(first)](tile, first, end);
    if (pipeline->fragment.depth_write &&
        ts_depth_direction(&pipeline->fragment) != tile->queue->depths.direction)
        ts_forget_depths(&tile->queue->depths);
    return end;
}

/* Moves past the next chunk that has commands for the tile. The run is null if none is left. */
static struct ts_command_run next_run(const struct ts_chunk **chunks, int tile)
{
    while (*chunks) {
        struct ts_command_run run = ts_commands_in(*chunks, tile);
        *chunks = (*chunks)->next;
        for (int i = 0; i < 8 * TS_PREFETCH_DISTANCE && i < run.end - run.first; i += 4)
            __builtin_prefetch(run.first + i);
        if (run.first != run.end)
            return run;
    }
    return (struct ts_command_run){0};
}

TS_INLINE void prefetch_vertices(struct ts_command_run run)
{
    for (int i = 0; i < TS_PREFETCH_DISTANCE && i < run.end - run.first; i++)
        if (kind_of(&run.first[i]) != TS_COMMAND_PAINT)
            ts_prefetch_vertices(&run.first[i]);
}

static struct ts_queue *borrow_queue(const struct ts_target *target)
{
    _Static_assert(sizeof(struct ts_queue) <= TS_WORKSPACE_BYTES / 3,
                   "painters and stages borrow too");
    struct ts_queue *queue = ts_borrow(sizeof *queue);
    queue->pipeline = NULL;
    queue->primitive_count = queue->run_count = queue->batch.count = 0;
    ts_start_batch_at(queue, queue->blocks);
    queue->defers = queue->scans_bars = false;
    queue->depths.direction = 1;
    ts_forget_depths(&queue->depths);
    queue->batch.target = target;
    queue->batch.colors_vary = queue->batch.out_of_memory = false;
    queue->batch.supplied_colors.words = queue->batch.supplied_depths.words = NULL;
    return queue;
}

bool TS_KERNEL(ts_play_tile)(const struct ts_chunk *chunks, int tile_number, struct ts_box box,
                             const struct ts_target *target, struct ts_tile_memory *memory)
{
    struct ts_queue *queue = borrow_queue(target);
    void *supplied = ts_borrow(sizeof(uint32_t[TS_CHANNELS * TS_TILE_HEIGHT][TS_TILE_WIDTH]));
    const struct ts_command *cover =
        ts_settings.fast_paths && !target->layers ? find_last_cover(chunks, tile_number) : NULL;
    struct ts_tile tile = {box, target, target, 0, cover != NULL, supplied, queue, memory, 0};
    /* A run's commands are fetched two runs ahead, and their vertices one run ahead. */
    struct ts_command_run run = next_run(&chunks, tile_number),
                          next = next_run(&chunks, tile_number);
    while (run.first) {
        struct ts_command_run after_next = next_run(&chunks, tile_number);
        prefetch_vertices(next);
        while (run.first != run.end) {
            tile.color_is_covered &= run.first != cover;
            run.first = play_some(&tile, run.first, run.end);
        }
        run = next;
        next = after_next;
    }
    TS_KERNEL(ts_settle)(&tile);
    bool whole = !queue->batch.out_of_memory;
    ts_give_back(queue);
    return whole;
}
