/* The lifetime of drawables, the list of them all, and what a fork does to them. */
#include "xshm/index/client_palette.h"
#include "xshm/present/internal.h"

/* With no observer, this many windows are asked about whenever destroyed ones are looked for. */
enum { WINDOWS_POLLED = 2 };

/* Guards the list. It is taken before a surface's lock, never under one. */
static pthread_mutex_t list_lock = PTHREAD_MUTEX_INITIALIZER;
static struct ts_drawable *drawables;
static uint64_t last_number;

static int default_swap_interval;

static _Thread_local struct ts_link *thread_link;

/* ---- Links */

void ts_set_thread_link(struct ts_link *link)
{
    thread_link = ts_rebind(thread_link, link);
}

struct ts_link *ts_thread_link(void)
{
    return thread_link;
}

struct ts_link *ts_link_for_gl(const struct ts_drawable *drawable)
{
    return drawable->link && thread_link ? thread_link : drawable->link;
}

struct ts_link *ts_link_for_call(const struct ts_drawable *drawable, struct ts_link *via)
{
    struct ts_link *link = drawable->link && via ? via : drawable->link;

    ts_link_take_over(link);
    return link;
}

/* ---- Forks */

/* In a child, the shared memory and the observer are still the parent's. */
static void disown_if_inherited(struct ts_drawable *drawable)
{
    if (!drawable->inherited)
        return;
    drawable->inherited = false;
    for (int i = 0; i < TS_IMAGES; i++) {
        ts_ximage_abandon(drawable->buffers.images[i]);
        drawable->buffers.images[i] = NULL;
    }
    ts_ximage_abandon(drawable->inbox);
    drawable->inbox = NULL;
    ts_mirror_abandon(drawable->mirror);
    drawable->mirror = NULL;
    drawable->subscription = NULL;
    drawable->putting = ts_rebind(drawable->putting, NULL);
    ts_drawable_reset(drawable, drawable->surface.width, drawable->surface.height);
}

/* A thread that the child does not have was in the middle of changing it. What it held cannot
 * safely be freed or used, so it starts again with nothing. */
static void start_afresh(struct ts_drawable *drawable)
{
    struct ts_surface *surface = &drawable->surface;
    const struct ts_config config = surface->config;

    ts_surface_init(surface, surface->ops, &config, surface->width, surface->height);
    ts_buffers_init(&drawable->buffers, surface->width, surface->height);
    drawable->mirror = NULL;
    drawable->inbox = NULL;
    drawable->putting = NULL;
}

/* Taking the locks before the fork would have it wait for other threads' rendering. */
static void mark_inherited(void)
{
    pthread_mutex_init(&list_lock, NULL);
    for (struct ts_drawable *drawable = drawables; drawable; drawable = drawable->next) {
        if (pthread_mutex_trylock(&drawable->surface.lock) == 0)
            ts_drawable_unlock(drawable);
        else
            start_afresh(drawable);
        drawable->inherited = drawable->link != NULL;
    }
}

void ts_drawable_lock(struct ts_drawable *drawable)
{
    pthread_mutex_lock(&drawable->surface.lock);
    disown_if_inherited(drawable);
}

void ts_drawable_unlock(struct ts_drawable *drawable)
{
    pthread_mutex_unlock(&drawable->surface.lock);
}

/* ---- The list */

struct ts_drawable *ts_drawable_next(struct ts_drawable *previous)
{
    pthread_mutex_lock(&list_lock);
    struct ts_drawable *drawable = drawables;
    while (previous && drawable && drawable->number >= previous->number)
        drawable = drawable->next;
    if (drawable)
        ts_retain(&drawable->ref);
    pthread_mutex_unlock(&list_lock);
    if (previous)
        ts_release(&previous->ref);
    return drawable;
}

/* ---- Destroyed windows */

void ts_drawable_reset(struct ts_drawable *drawable, int width, int height)
{
    ts_surface_resize(&drawable->surface, width, height);
    ts_buffers_reset(&drawable->buffers, width, height);
    ts_mirror_destroy(drawable->mirror);
    drawable->mirror = NULL;
    ts_ximage_destroy(drawable->inbox);
    drawable->inbox = NULL;
    drawable->surface.last_scene = 0;
}

/* The server detaches them only when their link next has an exchange. */
static void give_back_images(struct ts_drawable *drawable)
{
    for (int i = 0; i < TS_IMAGES; i++)
        ts_ximage_give_back_memory(drawable->buffers.images[i]);
    ts_ximage_give_back_memory(drawable->inbox);
}

/* Under the lock */
static void give_back_memory_if_unused(struct ts_drawable *drawable)
{
    int width = drawable->surface.width, height = drawable->surface.height;

    if (!drawable->gone || drawable->bindings > 0 || drawable->native.type != TS_WINDOW)
        return;
    give_back_images(drawable);
    ts_surface_resize(&drawable->surface, 0, 0); /* That frees the core's buffers. */
    ts_drawable_reset(drawable, width, height);
}

void ts_drawable_note_gone(struct ts_drawable *drawable, bool for_good)
{
    drawable->gone = true;
    drawable->gone_for_good |= for_good;
    drawable->subscription = ts_rebind(drawable->subscription, NULL);
    ts_region_set(&drawable->buffers.hidden, ts_buffers_box(&drawable->buffers));
    give_back_memory_if_unused(drawable);
}

bool ts_drawable_is_gone(const struct ts_drawable *drawable)
{
    return drawable->gone;
}

/* On an observer's thread. A drawable that is bound finds out for itself, at its next frame. */
static void note_ended_subscriptions(void)
{
    pthread_mutex_lock(&list_lock);
    for (struct ts_drawable *drawable = drawables; drawable; drawable = drawable->next) {
        if (drawable->bindings > 0)
            continue;
        ts_drawable_lock(drawable);
        if (drawable->bindings == 0 && drawable->subscription && drawable->subscription->ended)
            ts_drawable_note_gone(drawable, true);
        ts_drawable_unlock(drawable);
    }
    pthread_mutex_unlock(&list_lock);
}

void ts_drawable_bind(struct ts_drawable *drawable)
{
    if (!drawable)
        return;
    ts_drawable_lock(drawable);
    drawable->bindings++;
    drawable->size_in_doubt = drawable->front_in_doubt = true;
    ts_drawable_unlock(drawable);
}

void ts_drawable_unbind(struct ts_drawable *drawable)
{
    if (!drawable)
        return;
    ts_drawable_lock(drawable);
    assert(drawable->bindings > 0);
    drawable->bindings--;
    if (drawable->subscription && drawable->subscription->ended)
        ts_drawable_note_gone(drawable, true);
    else
        give_back_memory_if_unused(drawable);
    ts_drawable_unlock(drawable);
}

static bool is_idle_window(const struct ts_drawable *drawable, const struct ts_link *link)
{
    return drawable->link == link && drawable->native.type == TS_WINDOW && !drawable->gone &&
           drawable->bindings == 0;
}

/* Returns a hold on the link's idle window that was polled longest ago, or NULL. */
static struct ts_drawable *next_to_poll(const struct ts_link *link)
{
    struct ts_drawable *oldest = NULL;

    pthread_mutex_lock(&list_lock);
    for (struct ts_drawable *drawable = drawables; drawable; drawable = drawable->next)
        if (is_idle_window(drawable, link) && (!oldest || drawable->polled < oldest->polled))
            oldest = drawable;
    if (oldest) {
        oldest->polled = ++last_number;
        ts_retain(&oldest->ref);
    }
    pthread_mutex_unlock(&list_lock);
    return oldest;
}

void ts_notice_destroyed_windows(struct ts_link *link)
{
    enum { PATIENCE = TS_SECOND / 10 };

    for (int i = 0; i < WINDOWS_POLLED; i++) {
        struct ts_drawable *window = next_to_poll(link);
        if (!window)
            break;
        /* That also sends the program's XDestroyWindow, so the observer can then tell of all. */
        ts_drawable_ask(window, link, 0);
        ts_release(&window->ref);
        if (ts_observer_catch_up(ts_link_observer(link), PATIENCE))
            break;
    }
    ts_link_tidy(link);
}

/* ---- The surface */

static struct ts_drawable *from_surface(struct ts_surface *surface)
{
    return (struct ts_drawable *)surface;
}

static bool prepare(struct ts_surface *surface, unsigned sides, enum ts_access access)
{
    struct ts_drawable *drawable = from_surface(surface);

    return ts_drawable_prepare(drawable, ts_link_for_gl(drawable), sides, access);
}

static const struct ts_image *acquire(struct ts_surface *surface, enum ts_side side, bool writing)
{
    disown_if_inherited(from_surface(surface));
    return ts_buffers_acquire(&from_surface(surface)->buffers, side, writing);
}

static void release(struct ts_surface *surface, enum ts_side side, struct ts_box written)
{
    ts_buffers_release(&from_surface(surface)->buffers, side, written);
}

static void flush(struct ts_surface *surface, bool finish, bool dither)
{
    struct ts_drawable *drawable = from_surface(surface);

    ts_drawable_flush(drawable, ts_link_for_gl(drawable), finish, dither);
}

static void refresh(struct ts_surface *surface, struct ts_box viewport)
{
    struct ts_drawable *drawable = from_surface(surface);

    ts_drawable_note_viewport(drawable, ts_link_for_call(drawable, thread_link), viewport);
}

struct ts_surface *ts_drawable_surface(struct ts_drawable *drawable)
{
    return &drawable->surface;
}

/* ---- Making and destroying */

static void set_up_process(void)
{
    default_swap_interval = ts_read_setting("TESSERA_SWAP_INTERVAL", 0, TS_MAX_SWAP_INTERVAL, 0);
    pthread_atfork(NULL, NULL, mark_inherited);
    ts_palette_listen(ts_recolor_drawables);
    ts_observer_listen(note_ended_subscriptions);
}

static void destroy(struct ts_ref *ref)
{
    struct ts_drawable *drawable =
        (struct ts_drawable *)((char *)ref - offsetof(struct ts_drawable, ref));

    disown_if_inherited(drawable);
    if (!drawable->putting)
        give_back_images(drawable);
    ts_buffers_destroy(&drawable->buffers);
    ts_mirror_destroy(drawable->mirror);
    ts_ximage_destroy(drawable->inbox);
    ts_rebind(drawable->subscription, NULL);
    ts_rebind(drawable->putting, NULL);
    ts_link_tidy_if_alone(drawable->link);
    ts_rebind(drawable->link, NULL);
    ts_surface_destroy(&drawable->surface);
    free(drawable);
}

static struct ts_drawable *create(struct ts_link *link, const struct ts_fbconfig *config,
                                  const struct ts_native *native, const struct ts_layout *layout)
{
    static const struct ts_surface_ops ops = {acquire, release, flush, refresh, prepare};
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    struct ts_drawable *drawable = calloc(1, sizeof *drawable);
    if (!drawable)
        return NULL;

    pthread_once(&once, set_up_process);
    /* GLX ignores swaps of a pixmap, so what was drawn to a back buffer could never be seen. */
    struct ts_config buffers = config->buffers;
    buffers.double_buffered &= native->type != TS_PIXMAP;
    ts_surface_init(&drawable->surface, &ops, &buffers,
                    ts_clamp(native->width, 0, TS_MAX_IMAGE_SIZE),
                    ts_clamp(native->height, 0, TS_MAX_IMAGE_SIZE));
    ts_buffers_init(&drawable->buffers, drawable->surface.width, drawable->surface.height);
    ts_ref_init(&drawable->ref, destroy);
    drawable->link = ts_rebind(NULL, link);
    drawable->visual = config->visual;
    drawable->layout = *layout;
    drawable->follows_colormap =
        native->type == TS_WINDOW &&
        (buffers.index_mode ? !ts_layout_is_indexed(layout) : config->visual.class != TrueColor);
    drawable->native = *native;
    drawable->swap_interval = default_swap_interval;

    pthread_mutex_lock(&list_lock);
    drawable->number = drawable->polled = ++last_number;
    drawable->next = drawables;
    drawables = drawable;
    pthread_mutex_unlock(&list_lock);
    return drawable;
}

struct ts_drawable *ts_drawable_create(struct ts_display *display, const struct ts_fbconfig *config,
                                       const struct ts_native *native)
{
    struct ts_link *link = ts_display_link(display);
    struct ts_layout layout;

    if (!ts_layout_find(link->dpy, &config->visual, &layout))
        return NULL;
    ts_link_observer(link); /* It connects while the program gets ready for its first frame. */
    return create(link, config, native, &layout);
}

struct ts_drawable *ts_drawable_create_pbuffer(const struct ts_fbconfig *config, int width,
                                               int height)
{
    return create(NULL, config,
                  &(struct ts_native){.type = TS_PBUFFER, .width = width, .height = height},
                  &(struct ts_layout){0});
}

void ts_drawable_destroy(struct ts_drawable *drawable)
{
    pthread_mutex_lock(&list_lock);
    struct ts_drawable **place = &drawables;
    while (*place != drawable)
        place = &(*place)->next;
    *place = drawable->next;
    pthread_mutex_unlock(&list_lock);
    assert(drawable->bindings == 0);
    ts_release(&drawable->ref);
}
