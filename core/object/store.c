#include "core/object/store.h"

#include "core/context/context.h"

#include <stdlib.h>
#include <string.h>

enum {
    CACHE_LINE = 64,
    /* Up to this size, a new store costs less than cutting the scene short. */
    MAX_COPIED_BYTES = 8 << 10,
    /* A scene keeps replaced stores alive. Rendering it after this much lets their memory be used
     * again while it is warm, and bounds what they can pile up. */
    MAX_NEW_BYTES = 1 << 20,
};

static void destroy_store(struct ts_ref *ref)
{
    free(ref);
}

struct ts_store *ts_store_create(struct ts_context *ctx, size_t size)
{
    if (ctx->buffer.new_bytes > MAX_NEW_BYTES)
        ts_context_render(ctx);

    struct ts_store *store = NULL;
    if (size <= INT32_MAX)
        store = calloc(1, sizeof *store + CACHE_LINE + size + TS_STORE_SLACK);
    if (!store) {
        ts_out_of_memory(ctx);
        return NULL;
    }
    uint8_t *after = (uint8_t *)(store + 1);
    ts_ref_init(&store->ref, destroy_store);
    store->size = size;
    store->bytes = after + (-(uintptr_t)after & (CACHE_LINE - 1));
    ctx->buffer.new_bytes += size;
    return store;
}

struct ts_store *ts_store_for_writing(struct ts_context *ctx, struct ts_store *store, bool keep)
{
    if (store->size > MAX_COPIED_BYTES && ts_is_shared(&store->ref))
        ts_context_render(ctx);
    if (!ts_is_shared(&store->ref)) {
        ts_retain(&store->ref);
        return store;
    }
    struct ts_store *successor = ts_store_create(ctx, store->size);
    if (successor && keep)
        memcpy(successor->bytes, store->bytes, store->size);
    return successor;
}
