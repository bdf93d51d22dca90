#include "core/api/vertex/capture.h"

#include "core/api/buffer/buffer.h"

static size_t vertex_size(const struct ts_capture_object *object, int buffer)
{
    return object->formats[buffer].word_count * sizeof(uint32_t);
}

/* With the share group locked. Buffers may have shrunk, or been deleted, since the beginning. */
static uint64_t find_room(const struct ts_context *ctx)
{
    const struct ts_capture_object *object = ctx->capture.bound;
    uint64_t capacity = UINT64_MAX;
    for (int i = 0; i < object->buffer_count; i++) {
        uint64_t own = ts_bound_size(&ctx->buffer.feedback_ranges[i]) / vertex_size(object, i);
        capacity = own < capacity ? own : capacity;
    }
    return capacity > object->count ? capacity - object->count : 0;
}

uint64_t ts_capture_room(struct ts_context *ctx)
{
    ts_lock_shared(ctx);
    uint64_t room = find_room(ctx);
    ts_unlock_shared(ctx);
    return room;
}

/* Retains a store for each of the capture's buffers. That waits until all are writable, since two
 * ranges may be in one buffer. */
static bool open_buffers(struct ts_context *ctx, struct ts_capture *capture,
                         struct ts_store **stores)
{
    const struct ts_capture_object *object = ctx->capture.bound;
    const struct ts_buffer_binding *ranges = ctx->buffer.feedback_ranges;
    bool writable = true;
    ts_lock_shared(ctx);
    for (int i = 0; writable && i < object->buffer_count; i++)
        writable = !ranges[i].buffer || ts_buffer_store(ctx, ranges[i].buffer, true);
    capture->room = writable ? find_room(ctx) / ts_topologies[object->mode].corner_count : 0;
    capture->buffer_count = capture->room ? object->buffer_count : 0;
    capture->formats = object->formats;
    for (int i = 0; i < capture->buffer_count; i++) {
        assert(ranges[i].buffer); /* Or there would be no room. */
        stores[i] = ts_rebind(NULL, ranges[i].buffer->store);
        capture->starts[i] =
            stores[i]->bytes + ranges[i].offset + object->count * vertex_size(object, i);
    }
    ts_unlock_shared(ctx);
    return writable;
}

/* The draw's own snapshot may have copied one of the buffers, for uniforms, before the write. */
static void close_buffers(struct ts_context *ctx, int count, struct ts_store **stores)
{
    ts_lock_shared(ctx);
    for (int i = 0; i < count; i++) {
        ctx->buffer.feedback_ranges[i].buffer->writes++;
        ts_store_release(stores[i]);
    }
    ts_unlock_shared(ctx);
}

static void count_primitives(struct ts_context *ctx, const struct ts_capture *capture)
{
    uint64_t written = capture->generated < capture->room ? capture->generated : capture->room;
    struct ts_capture_object *object = ctx->capture.bound;
    object->count += written * ts_topologies[object->mode].corner_count;
    if (ctx->query.generated)
        ctx->query.generated->primitives += capture->generated;
    if (ctx->query.written)
        ctx->query.written->primitives += written;
}

bool ts_capture_vertices(struct ts_context *ctx, const struct ts_vertices *vertices)
{
    struct ts_capture capture = {0};
    struct ts_store *stores[TS_MAX_CAPTURE_BUFFERS] = {0};
    if (ts_is_capturing(&ctx->capture) && !open_buffers(ctx, &capture, stores))
        return false;
    struct ts_draw draw;
    bool runs = ts_draw_in_place(ctx, vertices, 0, &draw);
    bool done = runs && ts_capture_draw(&draw, &capture);
    close_buffers(ctx, capture.buffer_count, stores);
    if (done)
        count_primitives(ctx, &capture);
    else if (runs)
        ts_out_of_memory(ctx);
    return done;
}
