#include "core/object/store.h"

#include "core/base/prefetch.h"

static void destroy_store(struct ts_ref *ref)
{
    free(ref);
}

struct ts_store *ts_store_create(size_t size)
{
    if (size > INT32_MAX)
        return NULL;
    struct ts_store *store =
        ts_create_counted(sizeof *store + TS_CACHE_LINE + size + TS_STORE_SLACK, destroy_store);
    if (store) {
        uint8_t *after = (uint8_t *)(store + 1);
        store->size = size;
        store->bytes = after + (-(uintptr_t)after & (TS_CACHE_LINE - 1));
    }
    return store;
}

static void destroy_view(struct ts_ref *ref)
{
    struct ts_store *viewed = ((struct ts_store *)ref)->viewed;
    viewed->views--;
    ts_store_release(viewed);
    free(ref);
}

struct ts_store *ts_store_create_view(struct ts_store *viewed, size_t offset, size_t size)
{
    assert(offset + size <= viewed->size);
    struct ts_store *view = ts_create_counted(sizeof *view, destroy_view);
    if (view) {
        view->size = size;
        view->bytes = viewed->bytes + offset;
        view->viewed = ts_rebind(NULL, viewed);
        viewed->views++;
    }
    return view;
}
