#include "winsys/binding.h"

#include <stdatomic.h>
#include <stdlib.h>

static _Thread_local struct ts_binding bound;
static _Thread_local void (*leave_cover)(void);

static pthread_key_t thread_end;
static bool has_thread_end;

static void destroy(struct ts_object *object)
{
    ts_context_destroy(((struct ts_client *)object)->context);
}

struct ts_client *ts_client_create(enum ts_window_api api, const void *owner,
                                   const struct ts_fbconfig *config, const struct ts_client *share,
                                   struct ts_context_kind kind)
{
    struct ts_client *client = malloc(sizeof *client);
    if (!client)
        return NULL;

    *client = (struct ts_client){
        .object = {.type = TS_OBJECT_CONTEXT,
                   .destroy = destroy,
                   .owner = owner,
                   .name = (uintptr_t)client},
        .api = api,
        .kind = kind,
        .config = *config,
        .context = ts_context_create(&config->buffers, share ? share->context : NULL),
    };
    if (!client->context) {
        free(client);
        return NULL;
    }
    ts_context_set_kind(client->context, kind);
    ts_object_publish(&client->object);
    return client;
}

struct ts_client *ts_client_find(enum ts_window_api api, const void *owner, const void *handle)
{
    struct ts_client *client = ts_object_find(TS_OBJECT_CONTEXT, owner, (uintptr_t)handle);
    if (client && client->api != api) {
        ts_object_release(client);
        return NULL;
    }
    return client;
}

struct ts_binding ts_bound(enum ts_window_api api)
{
    return bound.client && bound.client->api == api ? bound : (struct ts_binding){0};
}

static struct ts_drawable *drawable_of(const struct ts_canvas *canvas)
{
    return canvas ? canvas->drawable : NULL;
}

static void rebind(struct ts_client *client, struct ts_canvas *draw, struct ts_canvas *read)
{
    struct ts_binding old = bound;

    ts_drawable_bind(drawable_of(draw));
    ts_drawable_bind(drawable_of(read));
    if (client && leave_cover) {
        leave_cover();
        leave_cover = NULL;
    }
    if (!leave_cover)
        ts_make_current(client ? client->context : NULL, ts_canvas_surface(draw),
                        ts_canvas_surface(read));
    bound = (struct ts_binding){ts_object_hold(client), ts_object_hold(draw), ts_object_hold(read)};

    if (old.client && old.client != client) {
        old.client->color_buffers = 0;
        old.client->claimed = false;
    }
    ts_drawable_unbind(drawable_of(old.draw));
    ts_drawable_unbind(drawable_of(old.read));
    if (!client)
        ts_set_thread_link(NULL);
    ts_object_release(old.client);
    ts_object_release(old.draw);
    ts_object_release(old.read);
}

static void unbind_ending_thread(void *unused)
{
    (void)unused;
    if (bound.client)
        rebind(NULL, NULL, NULL);
}

__attribute__((constructor)) static void watch_for_ending_threads(void)
{
    has_thread_end = pthread_key_create(&thread_end, unbind_ending_thread) == 0;
}

bool ts_bind(struct ts_client *client, struct ts_canvas *draw, struct ts_canvas *read)
{
    if (bound.client && bound.client->api != client->api)
        return false;
    if ((!bound.client || bound.client != client) && atomic_exchange(&client->claimed, true))
        return false;
    if (has_thread_end)
        pthread_setspecific(thread_end, &bound);
    client->color_buffers = draw ? 1 + draw->config.buffers.double_buffered : 0;
    rebind(client, draw, read);
    return true;
}

void ts_unbind(enum ts_window_api api)
{
    if (ts_bound(api).client)
        rebind(NULL, NULL, NULL);
}

void ts_cover_binding(void (*leave)(void))
{
    leave_cover = leave;
}

void ts_uncover_binding(void)
{
    if (!leave_cover)
        return;
    leave_cover = NULL;
    if (bound.client)
        rebind(bound.client, bound.draw, bound.read);
}

bool ts_binding_is_covered(void)
{
    return leave_cover != NULL;
}

bool ts_render_pending(const struct ts_canvas *canvas)
{
    if (bound.draw != canvas)
        return true; /* The initial state of GL_DITHER. */
    ts_context_render(bound.client->context);
    return ts_context_dithers(bound.client->context);
}

void ts_wait_for_gl(enum ts_window_api api)
{
    const struct ts_client *client = ts_bound(api).client;
    if (client)
        ts_context_flush(client->context, true);
}

void ts_wait_for_x(enum ts_window_api api)
{
    struct ts_binding binding = ts_bound(api);
    if (!binding.draw)
        return;

    ts_context_flush(binding.client->context, false);
    ts_drawable_wait_x(binding.draw->drawable, ts_thread_link());
    if (binding.read != binding.draw)
        ts_drawable_wait_x(binding.read->drawable, ts_thread_link());
}
