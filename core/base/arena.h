/* Memory that is handed out by moving a pointer, and given back all at once. An arena belongs to
 * one thread at a time; arenas on several threads may draw on one store of blocks. */
#ifndef TS_BASE_ARENA_H
#define TS_BASE_ARENA_H

#include <pthread.h>
#include <stdatomic.h>
#include <stddef.h>

enum {
    TS_ARENA_ALIGNMENT = 16,
    TS_ARENA_SLACK = 64, /* A vector load may run this far past the end of any allocation. */
};

struct ts_arena_block;

struct ts_block_store {
    pthread_mutex_t lock;
    struct ts_arena_block *used, *spare;
    atomic_size_t bytes_used;
};

struct ts_arena {
    char *next, *end;
    struct ts_block_store *store;
};

void ts_block_store_init(struct ts_block_store *store);
/* Takes back all that its arenas have handed out. They must be made anew. */
void ts_block_store_reset(struct ts_block_store *store);
void ts_block_store_destroy(struct ts_block_store *store);

void *ts_arena_grow(struct ts_arena *arena, size_t size);

static inline size_t ts_arena_rounded(size_t size)
{
    return (size + TS_ARENA_ALIGNMENT - 1) & -(size_t)TS_ARENA_ALIGNMENT;
}

/* Uninitialised memory, or NULL. `size` is above 0. */
static inline void *ts_arena_allocate(struct ts_arena *arena, size_t size)
{
    if (size > (size_t)(arena->end - arena->next))
        return ts_arena_grow(arena, size);
    void *memory = arena->next;
    arena->next += ts_arena_rounded(size);
    return memory;
}

#endif
