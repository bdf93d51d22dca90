#include "xshm/present/drawable.h"

#include "xshm/index/client_palette.h"
#include "xshm/present/color_buffers.h"
#include "xshm/present/pacer.h"
#include "xshm/present/watch.h"

#include <stdlib.h>
#include <string.h>

struct ts_drawable {
    struct ts_surface surface; /* Its lock guards all that is not atomic or constant. */
    _Atomic int swap_interval;
    struct ts_drawable *next;

    struct ts_display *display; /* NULL for a pbuffer, and once the display is closed */
    struct ts_native native;
    xcb_colormap_t own_colormap; /* For a pixmap, which has none */
    bool inherited;              /* Through fork, and not touched since */

    struct ts_destination target;
    struct ts_buffers buffers;
    struct ts_pacer pacer;

    struct ts_box first_viewport; /* Of the last frame that had one */
    bool frame_has_viewport;
};

/* Guards the list. It is taken before a surface's lock, never under one. */
static pthread_mutex_t list_lock = PTHREAD_MUTEX_INITIALIZER;
static struct ts_drawable *drawables;

static int default_swap_interval;

static const struct ts_box everything = {0, 0, TS_MAX_IMAGE_SIZE, TS_MAX_IMAGE_SIZE};

/* ---- Joining and leaving the server */

static Colormap choose_colormap(struct ts_drawable *drawable)
{
    struct ts_link *link = ts_display_link(drawable->display);
    const XVisualInfo *visual = &drawable->buffers.visual;

    if (drawable->native.type == TS_WINDOW || visual->class == TrueColor)
        return drawable->native.colormap;
    if (visual->visual == DefaultVisual(link->dpy, visual->screen))
        return DefaultColormap(link->dpy, visual->screen);

    drawable->own_colormap = xcb_generate_id(link->xcb);
    ts_link_send(link, xcb_create_colormap_checked(link->xcb, AllocNone, drawable->own_colormap,
                                                   RootWindow(link->dpy, visual->screen),
                                                   visual->visualid));
    return drawable->own_colormap;
}

static bool attach(struct ts_drawable *drawable)
{
    ts_destination_init(&drawable->target, ts_display_link(drawable->display), &drawable->native);
    return ts_buffers_use_colormap(&drawable->buffers, choose_colormap(drawable));
}

static void detach(struct ts_drawable *drawable)
{
    struct ts_link *link = drawable->target.link;

    ts_pacer_stop(&drawable->pacer, link, drawable->native.id);
    ts_buffers_forget_colormap(&drawable->buffers);
    if (link && drawable->own_colormap)
        ts_link_send(link, xcb_free_colormap_checked(link->xcb, drawable->own_colormap));
    drawable->own_colormap = XCB_NONE;
    ts_destination_close(&drawable->target);
}

static void drop_contents(struct ts_drawable *drawable)
{
    ts_buffers_reset(&drawable->buffers, drawable->surface.width, drawable->surface.height);
    drawable->surface.last_scene = 0;
}

/* In a child, the connection and the shared memory are still the parent's. */
static void disown_if_inherited(struct ts_drawable *drawable)
{
    if (!drawable->inherited || drawable->native.type == TS_PBUFFER)
        return;
    drawable->inherited = false;
    drawable->target.link = NULL;
    drop_contents(drawable);
    detach(drawable);
}

static void lock(struct ts_drawable *drawable)
{
    pthread_mutex_lock(&drawable->surface.lock);
    disown_if_inherited(drawable);
}

/* For a call that names the drawable. A child that makes one has taken over its parent's
 * connection, as a program does that goes into the background. */
static void lock_and_attach(struct ts_drawable *drawable)
{
    lock(drawable);
    if (drawable->display && !drawable->target.link)
        attach(drawable);
}

static void unlock(struct ts_drawable *drawable)
{
    pthread_mutex_unlock(&drawable->surface.lock);
}

/* A thread that the child does not have was in the middle of changing it. What it held cannot
 * safely be freed or used, so it starts again with nothing. */
static void start_afresh(struct ts_drawable *drawable)
{
    struct ts_surface *surface = &drawable->surface;
    const struct ts_config config = surface->config;

    ts_surface_init(surface, surface->ops, &config, surface->width, surface->height);
    memset(&drawable->target, 0, sizeof drawable->target);
    drawable->pacer = (struct ts_pacer){0};
    drawable->buffers = (struct ts_buffers){.target = &drawable->target,
                                            .visual = drawable->buffers.visual,
                                            .index_mode = config.index_mode};
    drop_contents(drawable);
}

/* Taking the locks before the fork would have it wait for the server, or a swap interval. */
static void mark_inherited(void)
{
    pthread_mutex_init(&list_lock, NULL);
    for (struct ts_drawable *drawable = drawables; drawable; drawable = drawable->next) {
        if (pthread_mutex_trylock(&drawable->surface.lock) == 0)
            unlock(drawable);
        else
            start_afresh(drawable);
        drawable->inherited = true;
    }
}

static void display_closing(struct ts_display *display)
{
    pthread_mutex_lock(&list_lock);
    for (struct ts_drawable *drawable = drawables; drawable; drawable = drawable->next) {
        if (drawable->display != display)
            continue;
        lock(drawable);
        ts_destination_settle(&drawable->target);
        detach(drawable);
        drawable->display = NULL;
        unlock(drawable);
    }
    pthread_mutex_unlock(&list_lock);
}

/* ---- News from the server */

static void adopt_size(struct ts_drawable *drawable)
{
    int width = ts_min(drawable->target.width, TS_MAX_IMAGE_SIZE);
    int height = ts_min(drawable->target.height, TS_MAX_IMAGE_SIZE);

    if (!ts_destination_is_live(&drawable->target) ||
        (width == drawable->surface.width && height == drawable->surface.height))
        return;
    ts_surface_resize(&drawable->surface, width, height);
    drop_contents(drawable);
}

static void follow_colormap(struct ts_drawable *drawable)
{
    struct ts_buffers *buffers = &drawable->buffers;
    bool matters = buffers->index_mode ? ts_palette_is_stand_in(buffers->visual.visual)
                                       : buffers->visual.class != TrueColor;
    struct ts_native now;

    if (drawable->native.type != TS_WINDOW || !ts_destination_is_live(&drawable->target) ||
        !matters || !ts_display_describe(drawable->display, drawable->native.id, &now) ||
        now.colormap == drawable->native.colormap)
        return;
    drawable->native.colormap = now.colormap;
    ts_buffers_use_colormap(buffers, now.colormap);
}

static bool learn(struct ts_drawable *drawable, bool surely)
{
    lock_and_attach(drawable);
    unsigned heard_at = drawable->target.heard_at;

    if (surely)
        ts_destination_measure(&drawable->target);
    else
        ts_destination_catch_up(&drawable->target);
    if (drawable->target.heard_at != heard_at)
        follow_colormap(drawable);
    adopt_size(drawable);

    bool exists = !drawable->target.gone;
    unlock(drawable);
    return exists;
}

bool ts_drawable_update(struct ts_drawable *drawable)
{
    return learn(drawable, true);
}

bool ts_drawable_refresh(struct ts_drawable *drawable)
{
    return learn(drawable, false);
}

bool ts_drawable_is_gone(struct ts_drawable *drawable)
{
    lock(drawable);
    bool gone = drawable->target.gone;
    unlock(drawable);
    return gone;
}

/* Repaints the display's colour-index windows whose colours have changed. */
static void recolor(Display *dpy, bool attached)
{
    pthread_mutex_lock(&list_lock);
    for (struct ts_drawable *drawable = drawables; drawable; drawable = drawable->next) {
        if (!drawable->display || ts_display_link(drawable->display)->dpy != dpy ||
            !drawable->surface.config.index_mode)
            continue;
        lock(drawable);
        if (attached)
            follow_colormap(drawable);
        if (ts_buffers_recolor(&drawable->buffers) && drawable->native.type == TS_WINDOW)
            ts_watch_frame(dpy, drawable->native.id);
        unlock(drawable);
    }
    pthread_mutex_unlock(&list_lock);
}

/* ---- The surface */

static struct ts_drawable *from_surface(struct ts_surface *surface)
{
    struct ts_drawable *drawable = (struct ts_drawable *)surface;

    disown_if_inherited(drawable);
    return drawable;
}

static const struct ts_image *acquire(struct ts_surface *surface, enum ts_side side)
{
    return ts_buffers_acquire(&from_surface(surface)->buffers, side);
}

static void release(struct ts_surface *surface, enum ts_side side, struct ts_box written)
{
    ts_buffers_release(&from_surface(surface)->buffers, side, written);
}

static void begin_showing(struct ts_drawable *drawable)
{
    if (drawable->native.type == TS_WINDOW && ts_destination_is_live(&drawable->target))
        ts_watch_coming_frame(drawable->target.link->dpy, drawable->native.id);
}

/* News of the size that came with the last frame takes effect between frames. */
static void end_frame(struct ts_drawable *drawable)
{
    if (drawable->native.type == TS_WINDOW && ts_destination_is_live(&drawable->target))
        ts_watch_frame(drawable->target.link->dpy, drawable->native.id);
    drawable->frame_has_viewport = false;
    adopt_size(drawable);
}

static void flush(struct ts_surface *surface, bool finish, bool dither)
{
    struct ts_drawable *drawable = from_surface(surface);

    drawable->buffers.dither = dither;
    if (!ts_buffers_has(&drawable->buffers, TS_BACK))
        begin_showing(drawable);
    bool shown = ts_buffers_show_front(&drawable->buffers);
    if (finish)
        ts_destination_settle(&drawable->target);
    if (shown && !ts_buffers_has(&drawable->buffers, TS_BACK))
        end_frame(drawable);
}

/* A program may hear of a new size over another connection. A frame then starts differently. */
static void refresh(struct ts_surface *surface, struct ts_box viewport)
{
    struct ts_drawable *drawable = from_surface(surface);
    bool differs = false;

    if (!drawable->frame_has_viewport) {
        differs = memcmp(&viewport, &drawable->first_viewport, sizeof viewport) != 0;
        drawable->first_viewport = viewport;
        drawable->frame_has_viewport = true;
    }
    learn(drawable, differs);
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
    ts_palette_listen(recolor);
}

static struct ts_drawable *create(struct ts_display *display, const struct ts_fbconfig *config,
                                  const struct ts_native *native)
{
    static const struct ts_surface_ops ops = {acquire, release, flush, refresh};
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
    drawable->swap_interval = default_swap_interval;
    drawable->display = display;
    drawable->native = *native;
    drawable->buffers.target = &drawable->target;
    drawable->buffers.visual = config->visual;
    drawable->buffers.index_mode = buffers.index_mode;
    drop_contents(drawable);

    pthread_mutex_lock(&list_lock);
    drawable->next = drawables;
    drawables = drawable;
    pthread_mutex_unlock(&list_lock);
    return drawable;
}

struct ts_drawable *ts_drawable_create(struct ts_display *display, const struct ts_fbconfig *config,
                                       const struct ts_native *native)
{
    struct ts_drawable *drawable = create(display, config, native);
    if (!drawable)
        return NULL;

    ts_display_on_close(display, display_closing);
    lock(drawable);
    bool attached = attach(drawable);
    unlock(drawable);
    if (attached)
        return drawable;
    ts_drawable_destroy(drawable);
    return NULL;
}

struct ts_drawable *ts_drawable_create_pbuffer(const struct ts_fbconfig *config, int width,
                                               int height)
{
    return create(NULL, config,
                  &(struct ts_native){.type = TS_PBUFFER, .width = width, .height = height});
}

/* The list's lock keeps the display from closing meanwhile. */
void ts_drawable_destroy(struct ts_drawable *drawable)
{
    pthread_mutex_lock(&list_lock);
    struct ts_drawable **place = &drawables;
    while (*place != drawable)
        place = &(*place)->next;
    *place = drawable->next;
    disown_if_inherited(drawable);
    drop_contents(drawable);
    detach(drawable);
    pthread_mutex_unlock(&list_lock);

    ts_surface_destroy(&drawable->surface);
    free(drawable);
}

/* ---- Showing */

bool ts_drawable_swap(struct ts_drawable *drawable, bool dither)
{
    struct ts_destination *target = &drawable->target;
    int interval = drawable->swap_interval;

    lock_and_attach(drawable);
    if (ts_buffers_has(&drawable->buffers, TS_BACK)) {
        if (interval > 0 && ts_destination_is_live(target))
            ts_pacer_wait(&drawable->pacer, target->link, target->id, interval);
        drawable->buffers.dither = dither;
        begin_showing(drawable);
        ts_buffers_show_back(&drawable->buffers, everything);
        end_frame(drawable);
    } else {
        flush(&drawable->surface, false, dither);
    }

    bool exists = !target->gone;
    unlock(drawable);
    return exists;
}

void ts_drawable_copy_sub_buffer(struct ts_drawable *drawable, struct ts_box box, bool dither)
{
    lock_and_attach(drawable);
    drawable->buffers.dither = dither;
    ts_buffers_show_back(&drawable->buffers, box);
    unlock(drawable);
}

static void copy_top_left(const struct ts_image *to, const struct ts_image *from)
{
    size_t size = ts_min(to->width, from->width) * sizeof(uint32_t);

    for (int row = 1; row <= ts_min(to->height, from->height); row++)
        memcpy(ts_image_at(to, 0, to->height - row), ts_image_at(from, 0, from->height - row),
               size);
}

bool ts_drawable_copy_to_pixmap(struct ts_drawable *drawable, struct ts_display *display,
                                const struct ts_fbconfig *config, const struct ts_native *pixmap)
{
    struct ts_drawable *copy = ts_drawable_create(display, config, pixmap);
    if (!copy)
        return false;

    lock(drawable);
    lock(copy);
    enum ts_side side = ts_buffers_has(&drawable->buffers, TS_BACK) ? TS_BACK : TS_FRONT;
    const struct ts_image *from = ts_buffers_acquire(&drawable->buffers, side);
    const struct ts_image *to = ts_buffers_acquire(&copy->buffers, TS_FRONT);
    if (from && to) {
        copy_top_left(to, from);
        ts_buffers_release(&copy->buffers, TS_FRONT, everything);
        flush(&copy->surface, true, false);
    }
    unlock(copy);
    unlock(drawable);
    ts_drawable_destroy(copy);
    return from && to;
}

void ts_drawable_wait_x(struct ts_drawable *drawable)
{
    lock_and_attach(drawable);
    drawable->buffers.front_is_stale = true;
    ts_drawable_update(drawable);
    unlock(drawable);
}

int ts_drawable_swap_interval(const struct ts_drawable *drawable)
{
    return drawable->swap_interval;
}

void ts_drawable_set_swap_interval(struct ts_drawable *drawable, int interval)
{
    drawable->swap_interval = ts_clamp(interval, 0, TS_MAX_SWAP_INTERVAL);
}
