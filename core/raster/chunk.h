/* A run of a scene's items, and the commands that they became, sorted by tile. One thread bins a
 * chunk; after that it is only read. */
#ifndef TS_RASTER_CHUNK_H
#define TS_RASTER_CHUNK_H

#include "core/base/pool.h"
#include "core/raster/scene.h"
#include "core/raster/tile.h"

struct ts_chunk {
    struct ts_job job;
    struct ts_scene *scene;
    struct ts_chunk *next;
    const struct ts_item *items;

    bool has_cover, out_of_memory;
    /* Tile first_tile + i has the commands from starts[i] up to starts[i + 1]. */
    int first_tile, tile_count;
    const int *starts;
    const struct ts_command *commands;
};

void ts_bin_chunk(struct ts_chunk *chunk, struct ts_binner *binner);

struct ts_command_run {
    const struct ts_command *first, *end;
};

static inline struct ts_command_run ts_commands_in(const struct ts_chunk *chunk, int tile)
{
    int i = tile - chunk->first_tile;
    if (i < 0 || i >= chunk->tile_count)
        return (struct ts_command_run){0};
    return (struct ts_command_run){chunk->commands + chunk->starts[i],
                                   chunk->commands + chunk->starts[i + 1]};
}

/* Plays a tile's commands, from this chunk on. `box` is the tile's, and not empty. False if some
 * drawing was lost for want of memory. */
typedef bool ts_play_tile_fn(const struct ts_chunk *chunks, int tile, struct ts_box box,
                             const struct ts_target *target, struct ts_tile_memory *memory);
TS_DECLARE_KERNEL(ts_play_tile_fn, ts_play_tile);

#endif
