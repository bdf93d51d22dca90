#include "core/raster/scene.h"

#include "core/raster/chunk.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum {
    SCENE_BYTES = 24 << 20,
    /* Less work than this is done sooner by one thread. A tile counts as several commands. */
    SHARED_WORK = 256,
    TILE_WORK = 8,
    MAX_TILES = (TS_MAX_IMAGE_SIZE / TS_TILE_WIDTH) * (TS_MAX_IMAGE_SIZE / TS_TILE_HEIGHT),
};
_Static_assert(MAX_TILES - 1 <= UINT16_MAX, "tiles are numbered in 16 bits");

struct retained {
    struct ts_ref *ref;
    struct retained *next;
};

/* Binners keep their buffers from one chunk to the next. There are as many as ever ran at once. */
struct spare_binner {
    struct ts_binner binner;
    struct spare_binner *next;
};

struct ts_scene {
    struct ts_arena arena;
    uint64_t serial; /* Never used twice in the process. */
    struct retained *retained;
    struct ts_box bounds;
    int tiles_across;
    _Atomic bool out_of_memory;

    struct ts_chunk *first, *last;
    struct ts_item *last_item; /* Of the last chunk, while that still takes items. */
    int open_cost;

    /* Shared with the workers. */
    _Alignas(64) struct ts_job_group binning;
    struct ts_block_store store;
    pthread_mutex_t binners_lock;
    struct spare_binner *binners;

    /* What each tile held after the scene with this serial. */
    uint64_t memory_serial;
    struct ts_tile_memory memory[MAX_TILES];
    uint16_t busy_tiles[MAX_TILES]; /* Those that have commands, while they are played. */
};

static void reset(struct ts_scene *scene)
{
    static _Atomic uint64_t serials;
    for (struct retained *retained = scene->retained; retained; retained = retained->next)
        ts_release(retained->ref);
    ts_block_store_reset(&scene->store);
    scene->arena = (struct ts_arena){.store = &scene->store};
    for (struct spare_binner *spare = scene->binners; spare; spare = spare->next)
        spare->binner.arena = scene->arena;
    scene->serial = ++serials;
    scene->retained = NULL;
    scene->first = scene->last = NULL;
    scene->last_item = NULL;
    scene->out_of_memory = false;
}

struct ts_scene *ts_scene_create(void)
{
    struct ts_scene *scene = aligned_alloc(_Alignof(struct ts_scene), sizeof *scene);
    if (!scene)
        return NULL;
    /* The tables cost no memory until they are touched. */
    memset(scene, 0, offsetof(struct ts_scene, memory));
    pthread_mutex_init(&scene->binners_lock, NULL);
    ts_block_store_init(&scene->store);
    reset(scene);
    return scene;
}

void ts_scene_destroy(struct ts_scene *scene)
{
    if (!scene)
        return;
    ts_scene_render(scene, NULL);
    while (scene->binners) {
        struct spare_binner *spare = scene->binners;
        scene->binners = spare->next;
        free(spare->binner.commands);
        free(spare->binner.tiles);
        free(spare);
    }
    ts_block_store_destroy(&scene->store);
    pthread_mutex_destroy(&scene->binners_lock);
    free(scene);
}

void ts_scene_set_size(struct ts_scene *scene, int width, int height)
{
    assert(ts_scene_is_empty(scene));
    assert(width <= TS_MAX_IMAGE_SIZE && height <= TS_MAX_IMAGE_SIZE);
    scene->bounds = (struct ts_box){0, 0, width, height};
    scene->tiles_across = (width + TS_TILE_WIDTH - 1) / TS_TILE_WIDTH;
}

struct ts_arena *ts_scene_arena(struct ts_scene *scene)
{
    return &scene->arena;
}

bool ts_scene_retain(struct ts_scene *scene, struct ts_ref *ref)
{
    if (atomic_load_explicit(&ref->scene_serial, memory_order_relaxed) == scene->serial)
        return true;
    struct retained *retained = ts_arena_allocate(&scene->arena, sizeof *retained);
    if (!retained)
        return false;
    ts_retain(ref);
    atomic_store_explicit(&ref->scene_serial, scene->serial, memory_order_relaxed);
    *retained = (struct retained){ref, scene->retained};
    scene->retained = retained;
    return true;
}

bool ts_scene_alone_retains(const struct ts_scene *scene, struct ts_ref *ref)
{
    return atomic_load_explicit(&ref->scene_serial, memory_order_relaxed) == scene->serial &&
           atomic_load_explicit(&ref->count, memory_order_acquire) == 2;
}

static void bin_chunk(struct ts_job *job)
{
    struct ts_chunk *chunk = (struct ts_chunk *)job;
    struct ts_scene *scene = chunk->scene;
    pthread_mutex_lock(&scene->binners_lock);
    struct spare_binner *spare = scene->binners;
    if (spare)
        scene->binners = spare->next;
    pthread_mutex_unlock(&scene->binners_lock);
    if (!spare)
        spare = calloc(1, sizeof *spare);
    if (!spare) {
        chunk->out_of_memory = true;
        return;
    }

    spare->binner.arena.store = &scene->store;
    spare->binner.bounds = scene->bounds;
    spare->binner.tiles_across = scene->tiles_across;
    ts_bin_chunk(chunk, &spare->binner);

    pthread_mutex_lock(&scene->binners_lock);
    spare->next = scene->binners;
    scene->binners = spare;
    pthread_mutex_unlock(&scene->binners_lock);
}

static bool open_chunk(struct ts_scene *scene, const struct ts_item *first_item)
{
    struct ts_chunk *chunk = ts_arena_allocate(&scene->arena, sizeof *chunk);
    if (!chunk)
        return false;
    *chunk = (struct ts_chunk){.job.run = bin_chunk, .scene = scene, .items = first_item};
    *(scene->last ? &scene->last->next : &scene->first) = chunk;
    scene->last = chunk;
    scene->open_cost = 0;
    return true;
}

void ts_scene_add(struct ts_scene *scene, struct ts_item *item, int cost)
{
    item->next = NULL;
    if (scene->last_item) {
        scene->last_item->next = item;
    } else if (!open_chunk(scene, item)) {
        scene->out_of_memory = true;
        return;
    }
    scene->last_item = item;
    scene->open_cost += ts_clamp(cost, 1, TS_CHUNK_COST);
    if (scene->open_cost >= TS_CHUNK_COST) {
        scene->last_item = NULL;
        ts_pool_submit(&scene->binning, &scene->last->job);
    }
}

void ts_scene_finish_binning(struct ts_scene *scene)
{
    if (scene->last_item)
        ts_run_job(&scene->last->job);
    scene->last_item = NULL;
    ts_pool_wait(&scene->binning);
}

void ts_scene_wait_for_workers(struct ts_scene *scene)
{
    ts_pool_wait(&scene->binning);
}

bool ts_scene_is_empty(const struct ts_scene *scene)
{
    return !scene->first;
}

bool ts_scene_is_full(const struct ts_scene *scene)
{
    return atomic_load_explicit(&scene->store.bytes_used, memory_order_relaxed) >= SCENE_BYTES;
}

struct playing {
    struct ts_scene *scene;
    const struct ts_target *target;
    struct ts_tile_memory *memory; /* May be NULL. */
    struct ts_box bounds;
};

static struct ts_box box_of_tile(const struct playing *playing, int tile)
{
    int across = playing->scene->tiles_across;
    return ts_tile_box(tile % across, tile / across, playing->bounds);
}

static void play_tile(void *data, int index)
{
    const struct playing *playing = data;
    int tile = playing->scene->busy_tiles[index];
    ts_play_tile_fn *play = TS_CHOOSE_KERNEL(ts_play_tile);
    struct ts_tile_memory memory =
        playing->memory ? playing->memory[tile] : (struct ts_tile_memory){0};
    if (!play(playing->scene->first, tile, box_of_tile(playing, tile), playing->target, &memory))
        playing->scene->out_of_memory = true;
    if (!playing->memory)
        return;
    memory.kept_colors = memory.cleared & playing->memory[tile].cleared & TS_WRITES_COLOR &&
                         memory.color == playing->memory[tile].color;
    playing->memory[tile] = memory;
}

static bool has_commands(const struct ts_scene *scene, int tile)
{
    for (const struct ts_chunk *chunk = scene->first; chunk; chunk = chunk->next) {
        struct ts_command_run run = ts_commands_in(chunk, tile);
        if (run.first != run.end)
            return true;
    }
    return false;
}

/* What the target's tiles hold, or NULL if that is not to be kept track of. */
static struct ts_tile_memory *recall(struct ts_scene *scene, const struct ts_target *target)
{
    if (!target->last_scene)
        return NULL;
    bool unchanged = scene->memory_serial && *target->last_scene == scene->memory_serial;
    *target->last_scene = 0;
    if (!ts_settings.fast_paths || target->width != scene->bounds.x1 ||
        target->height != scene->bounds.y1)
        return NULL;
    if (!unchanged) {
        int rows = (target->height + TS_TILE_HEIGHT - 1) / TS_TILE_HEIGHT;
        memset(scene->memory, 0, (size_t)rows * scene->tiles_across * sizeof *scene->memory);
    }
    *target->last_scene = scene->memory_serial = scene->serial;
    return scene->memory;
}

static struct ts_box play(struct ts_scene *scene, const struct ts_target *target)
{
    struct ts_box size = {0, 0, target->width, target->height}, written = {0};
    struct playing playing = {scene, target, recall(scene, target),
                              ts_box_intersect(scene->bounds, size)};
    int first = MAX_TILES, end = 0, count = 0;
    int64_t work = 0;
    for (const struct ts_chunk *chunk = scene->first; chunk; chunk = chunk->next) {
        if (!chunk->tile_count)
            continue;
        first = ts_min(first, chunk->first_tile);
        end = ts_max(end, chunk->first_tile + chunk->tile_count);
        work += chunk->starts[chunk->tile_count];
    }
    for (int tile = first; tile < end; tile++) {
        struct ts_box box = box_of_tile(&playing, tile);
        if (ts_box_is_empty(box) || !has_commands(scene, tile))
            continue;
        scene->busy_tiles[count++] = (uint16_t)tile;
        work += TILE_WORK;
    }
    (work < SHARED_WORK ? ts_serial_for : ts_parallel_for)(count, play_tile, &playing);
    for (int i = 0; i < count; i++)
        if (!playing.memory || !playing.memory[scene->busy_tiles[i]].kept_colors)
            written = ts_box_union(written, box_of_tile(&playing, scene->busy_tiles[i]));
    return written;
}

struct ts_render_result ts_scene_render(struct ts_scene *scene, const struct ts_target *target)
{
    if (!target)
        scene->last_item = NULL;
    ts_scene_finish_binning(scene);
    struct ts_render_result result = {.written = target ? play(scene, target) : (struct ts_box){0}};
    result.out_of_memory = scene->out_of_memory;
    for (const struct ts_chunk *chunk = scene->first; chunk; chunk = chunk->next)
        result.out_of_memory |= chunk->out_of_memory;
    reset(scene);
    return result;
}
