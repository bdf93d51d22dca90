#include "core/base/arena.h"

#include <stdint.h>
#include <stdlib.h>

/* Blocks of this size are kept from one use of the store to the next. */
enum { BLOCK_SIZE = 256 * 1024 };

struct ts_arena_block {
    struct ts_arena_block *next;
    size_t size;
    _Alignas(TS_ARENA_ALIGNMENT) char bytes[];
};

static void push(struct ts_arena_block **list, struct ts_arena_block *block)
{
    block->next = *list;
    *list = block;
}

static struct ts_arena_block *pop(struct ts_arena_block **list)
{
    struct ts_arena_block *block = *list;
    if (block)
        *list = block->next;
    return block;
}

void ts_block_store_init(struct ts_block_store *store)
{
    *store = (struct ts_block_store){.lock = PTHREAD_MUTEX_INITIALIZER};
}

void ts_block_store_reset(struct ts_block_store *store)
{
    for (struct ts_arena_block *block; (block = pop(&store->used));) {
        if (block->size == BLOCK_SIZE)
            push(&store->spare, block);
        else
            free(block);
    }
    atomic_store_explicit(&store->bytes_used, 0, memory_order_relaxed);
}

void ts_block_store_destroy(struct ts_block_store *store)
{
    ts_block_store_reset(store);
    while (store->spare)
        free(pop(&store->spare));
    pthread_mutex_destroy(&store->lock);
}

static char *take_block(struct ts_block_store *store, size_t size)
{
    pthread_mutex_lock(&store->lock);
    struct ts_arena_block *block = size == BLOCK_SIZE ? pop(&store->spare) : NULL;
    if (!block && size < PTRDIFF_MAX / 2)
        block = malloc(sizeof *block + size + TS_ARENA_SLACK);
    if (block) {
        block->size = size;
        push(&store->used, block);
        atomic_fetch_add_explicit(&store->bytes_used, size, memory_order_relaxed);
    }
    pthread_mutex_unlock(&store->lock);
    return block ? block->bytes : NULL;
}

void *ts_arena_grow(struct ts_arena *arena, size_t size)
{
    if (size > BLOCK_SIZE)
        return take_block(arena->store, size);
    char *bytes = take_block(arena->store, BLOCK_SIZE);
    if (bytes) {
        arena->next = bytes + ts_arena_rounded(size);
        arena->end = bytes + BLOCK_SIZE;
    }
    return bytes;
}
