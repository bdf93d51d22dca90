#include "core/api/vertex/bounds_cache.h"

#include "core/base/pool.h"

#include <stdlib.h>

enum {
    ENTRY_BITS = 10,
    /* Finding bounds costs about as much as a draw, so it waits until that seems likely to pay. */
    TRUSTED = 4,
    MOST_TRUST = 16,
};

/* All that the parts and their positions follow from. It has no padding. */
struct key {
    uint64_t edition, data, indices;
    uint32_t stride, format, first_index, last_vertex, room;
    struct ts_run run;
};
_Static_assert(sizeof(struct key) == 56, "keys are compared as bytes");

struct entry {
    struct key key;
    int trust; /* It grows when its draw comes, and shrinks when another wants its place. */
    struct ts_bounds *bounds;
};

struct ts_bounds_cache {
    struct entry entries[1 << ENTRY_BITS];
};

void ts_bounds_cache_destroy(struct ts_bounds_cache *cache)
{
    for (int i = 0; cache && i < TS_COUNT(cache->entries); i++)
        free(cache->entries[i].bounds);
    free(cache);
}

struct search {
    const struct ts_vertex_input *input;
    const struct ts_source *source;
    struct ts_part *parts;
    struct ts_bounds *bounds;
};

static void bound_part(void *data, int index)
{
    const struct search *search = data;
    search->bounds[index] = ts_find_bounds(search->input, search->source, &search->parts[index]);
}

/* NULL if there is no memory, which only costs time. */
static struct ts_bounds *find_all(const struct ts_vertex_input *input,
                                  const struct ts_source *source, struct ts_splitter splitter)
{
    int count = 0;
    for (struct ts_splitter counter = splitter; ts_next_part(&counter);)
        count++;
    if (!count)
        return NULL;
    struct search search = {input, source, calloc(count, sizeof *search.parts), NULL};
    search.bounds = search.parts ? calloc(count, sizeof *search.bounds) : NULL;
    if (search.bounds) {
        for (int i = 0; ts_next_part(&splitter); i++)
            search.parts[i] = splitter.part;
        (count > 1 ? ts_parallel_for : ts_serial_for)(count, bound_part, &search);
    }
    free(search.parts);
    return search.bounds;
}

/* The edition is left out, so that a buffer which keeps changing fills only one entry. */
static struct entry *entry_for(struct ts_bounds_cache *cache, const struct key *key)
{
    static const uint64_t golden = 0x9E3779B97F4A7C15;
    uint64_t hash = ((key->data * golden + key->indices) * golden + key->run.first) * golden;
    return &cache->entries[(hash + key->first_index) * golden >> (64 - ENTRY_BITS)];
}

const struct ts_bounds *ts_recall_bounds(struct ts_context *ctx, const struct ts_vertices *vertices,
                                         int attribute, const struct ts_splitter *splitter)
{
    const struct ts_vertex_input *input = &vertices->input;
    if (attribute < 0 || !(input->attributes >> attribute & 1))
        return NULL;
    const struct ts_source *source = ts_source_of(input, attribute);
    if (!ctx->vertex.bounds)
        ctx->vertex.bounds = calloc(1, sizeof *ctx->vertex.bounds);
    if (!ctx->vertex.bounds || source->divisor || source->reading == TS_AS_INTEGER)
        return NULL;

    uint32_t format =
        (uint32_t)source->type << 16 | source->size << 8 | source->reading << 4 | input->index_size;
    struct key key = {vertices->edition,
                      (uintptr_t)source->data,
                      (uintptr_t)input->indices,
                      source->stride,
                      format,
                      input->first_index,
                      input->last_vertex,
                      splitter->room,
                      *vertices->runs};
    struct entry *entry = entry_for(ctx->vertex.bounds, &key);
    if (memcmp(&entry->key, &key, sizeof key) == 0) {
        entry->trust = ts_min(entry->trust + 1, MOST_TRUST);
        if (!entry->bounds && entry->trust >= TRUSTED)
            entry->bounds = find_all(input, source, *splitter);
        return entry->bounds;
    }
    if (--entry->trust <= 0) {
        free(entry->bounds);
        *entry = (struct entry){key, 1, NULL};
    }
    return NULL;
}
