#include "core/context/stores.h"

enum {
    /* Up to this size, a new store costs less than cutting the scene short. */
    MAX_COPIED_BYTES = 8 << 10,
    /* A scene keeps replaced stores alive. Rendering it after this much lets their memory be used
     * again while it is warm, and bounds what they can pile up. */
    MAX_NEW_BYTES = 1 << 20,
};

struct ts_store *ts_new_store(struct ts_context *ctx, size_t size)
{
    if (ctx->new_store_bytes > MAX_NEW_BYTES)
        ts_context_render(ctx);
    struct ts_store *store = ts_store_create(size);
    if (store)
        ctx->new_store_bytes += size;
    else
        ts_out_of_memory(ctx);
    return store;
}

struct ts_store *ts_store_for_writing(struct ts_context *ctx, struct ts_store *store, bool keep)
{
    bool must_stay = ts_store_has_siblings(store);
    if (must_stay || (store->size > MAX_COPIED_BYTES && ts_is_shared(&store->ref)))
        ts_context_render(ctx);
    if (must_stay || !ts_is_shared(&store->ref)) {
        ts_retain(&store->ref);
        return store;
    }
    struct ts_store *successor = ts_new_store(ctx, store->size);
    if (successor && keep)
        memcpy(successor->bytes, store->bytes, store->size);
    return successor;
}

struct ts_store *ts_buffer_store_for_writing(struct ts_context *ctx, struct ts_store *store,
                                             struct ts_byte_range range, bool keep)
{
    if (!ts_is_shared(&store->ref))
        store->read = (struct ts_byte_range){0};
    if (store->is_sampled || store->size <= MAX_COPIED_BYTES ||
        !ts_scene_alone_retains(ctx->scene, &store->ref))
        return ts_store_for_writing(ctx, store, keep);

    struct ts_byte_range slack = {store->read.end, store->read.end + TS_STORE_SLACK};
    if (!store->streams || ts_ranges_overlap(range, store->read)) {
        ts_scene_finish_binning(ctx->scene);
        store->streams = true;
        store->read = (struct ts_byte_range){0};
    } else if (ts_ranges_overlap(range, slack)) {
        /* What is loaded from there is not used, but it must not change during the load. */
        ts_scene_wait_for_workers(ctx->scene);
    }
    ts_retain(&store->ref);
    return store;
}

void ts_note_reading(struct ts_context *ctx, struct ts_store *store, struct ts_byte_range range)
{
    ts_lock_shared(ctx);
    if (store->read.end == 0 || range.start < store->read.start)
        store->read.start = range.start;
    if (range.end > store->read.end)
        store->read.end = range.end;
    ts_unlock_shared(ctx);
}

bool ts_allocate_texels(struct ts_context *ctx, struct ts_texture_image *image)
{
    size_t size = ts_image_bytes(image);
    image->store = size ? ts_new_store(ctx, size) : NULL;
    return image->store || !size;
}
