#include "core/raster/chunk.h"

#include <string.h>

static void find_range(const uint16_t *tiles, int count, int *first, int *last)
{
    enum { STEP = 8 }; /* Compilers make vectors of loops this long. */
    uint16_t least[STEP], most[STEP];
    for (int k = 0; k < STEP; k++)
        least[k] = most[k] = tiles[ts_max(count - 1 - k, 0)];
    for (int i = 0; i + STEP <= count; i += STEP) {
        for (int k = 0; k < STEP; k++) {
            least[k] = tiles[i + k] < least[k] ? tiles[i + k] : least[k];
            most[k] = tiles[i + k] > most[k] ? tiles[i + k] : most[k];
        }
    }
    *first = *last = tiles[0];
    for (int k = 0; k < STEP; k++) {
        *first = ts_min(*first, least[k]);
        *last = ts_max(*last, most[k]);
    }
}

/* A counting sort, which keeps each tile's commands in order. */
static void sort_by_tile(struct ts_chunk *chunk, struct ts_binner *binner)
{
    const uint16_t *tiles = binner->tiles;
    int count = binner->count, first, last;
    find_range(tiles, count, &first, &last);
    int tile_count = last - first + 1;
    size_t table_size = (size_t)(tile_count + 2) * sizeof(int);
    int *starts = ts_binner_allocate(binner, table_size);
    struct ts_command *sorted = ts_binner_allocate(binner, (size_t)count * sizeof *sorted);
    if (!starts || !sorted)
        return;

    /* The starts are built one place further on, and placing the commands moves them back. */
    memset(starts, 0, table_size);
    for (int i = 0; i < count; i++) {
        starts[tiles[i] - first + 2]++;
        __builtin_prefetch(&sorted[i], 1);
    }
    for (int i = 2; i <= tile_count; i++)
        starts[i] += starts[i - 1];
    for (int i = 0; i < count; i++)
        sorted[starts[tiles[i] - first + 1]++] = binner->commands[i];

    chunk->first_tile = first;
    chunk->tile_count = tile_count;
    chunk->starts = starts;
    chunk->commands = sorted;
}

void ts_bin_chunk(struct ts_chunk *chunk, struct ts_binner *binner)
{
    binner->count = 0;
    binner->has_cover = binner->out_of_memory = false;
    for (const struct ts_item *item = chunk->items; item; item = item->next)
        item->bin(item, binner);
    if (binner->count)
        sort_by_tile(chunk, binner);
    chunk->has_cover = binner->has_cover;
    chunk->out_of_memory = binner->out_of_memory;
}
