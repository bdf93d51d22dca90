/* Showing what was drawn: flushes, swaps and copies, and their pace. */
#include "xshm/index/client_palette.h"
#include "xshm/present/internal.h"
#include "xshm/present/watch.h"

#include <string.h>

enum {
    /* The server copies this many pixels in the time that it takes to ask the observer. */
    PIXELS_PER_ROUND_TRIP = 1 << 17,
    PATIENCE = TS_SECOND / 200, /* For that answer. Without it, the whole frame is put. */
};

static const struct ts_box everything = {0, 0, TS_MAX_IMAGE_SIZE, TS_MAX_IMAGE_SIZE};

/* ---- One showing */

struct showing {
    struct ts_drawable *drawable;
    struct ts_link *link;
    struct ts_exchange exchange;
    bool connected, routed;
    struct ts_route route;
    struct ts_pixman_region changed;
};

/* Under the lock */
static void load_palette(struct ts_drawable *drawable)
{
    struct ts_color_buffers *buffers = &drawable->buffers;
    uint32_t *palette = buffers->codec ? ts_codec_palette(buffers->codec) : NULL;

    if (palette && ts_link_is_open(drawable->link) &&
        ts_palette_read(drawable->link->dpy, drawable->native.colormap, palette))
        ts_buffers_recolor(buffers);
}

/* Waiting for the last put also keeps a program from running more than a frame ahead. */
static void get_ready(struct ts_drawable *drawable, struct ts_link *link, enum ts_side side)
{
    ts_drawable_settle(drawable, link);
    ts_drawable_equip(drawable, link, side);
}

/* Begins an exchange if it can, and locks the drawable. */
static void begin_showing(struct showing *showing, struct ts_drawable *drawable,
                          struct ts_link *link, enum ts_side side)
{
    showing->drawable = drawable;
    showing->link = link;
    showing->connected = ts_exchange_begin(&showing->exchange, link);
    ts_region_init(&showing->changed, (struct ts_box){0});
    ts_drawable_lock(drawable);
    load_palette(drawable);
    showing->routed =
        showing->connected && ts_drawable_route(drawable, link, side, &showing->route);
}

/* Only the program's later requests on the same connection are sure to come after the put. And to
 * wait for it from another would take this one's lock, which could deadlock with the program. */
static bool can_leave_put_under_way(const struct showing *showing)
{
    return ts_link_is_alone(showing->link) &&
           ts_link_has_made(showing->link, showing->route.native->id);
}

static void end_showing(struct showing *showing, bool finish)
{
    struct ts_drawable *drawable = showing->drawable;
    bool waits = showing->routed && (finish || !can_leave_put_under_way(showing));
    unsigned shows = ++drawable->shows;

    drawable->size_in_doubt = drawable->front_in_doubt = true;
    if (showing->routed)
        drawable->putting = ts_rebind(drawable->putting, showing->link);
    else
        ts_buffers_mistrust_window(&drawable->buffers);
    ts_drawable_unlock(drawable);
    ts_region_clear(&showing->changed);
    if (!waits) {
        if (showing->connected)
            ts_exchange_end(&showing->exchange);
        return;
    }

    ts_exchange_wait(&showing->exchange);
    ts_drawable_lock(drawable);
    if (drawable->shows == shows)
        drawable->putting = ts_rebind(drawable->putting, NULL);
    ts_drawable_unlock(drawable);
}

static bool is_watched(const struct ts_drawable *drawable, const struct ts_link *link)
{
    return drawable->native.type == TS_WINDOW && !drawable->gone && ts_link_is_open(link);
}

/* ---- Flushing */

/* With `counts`, the launcher takes it for a frame. */
static void show_front(struct ts_drawable *drawable, struct ts_link *link, bool finish, bool dither,
                       bool counts)
{
    struct showing showing;

    counts = counts && is_watched(drawable, link);
    if (counts)
        ts_watch_coming_frame(link, drawable->native.id);
    get_ready(drawable, link, TS_FRONT);
    begin_showing(&showing, drawable, link, TS_FRONT);
    ts_buffers_flush(&drawable->buffers, dither, &showing.changed);
    if (showing.routed)
        ts_put_region(&showing.exchange, &showing.route, &showing.changed);
    end_showing(&showing, finish);
    if (counts)
        ts_watch_frame(link, drawable->native.id);
}

static bool has_unflushed_pixels(struct ts_drawable *drawable, bool *has_back)
{
    ts_drawable_lock(drawable);
    load_palette(drawable);
    bool any = !ts_region_is_empty(&drawable->buffers.unflushed);
    *has_back = drawable->buffers.images[TS_BACK] != NULL;
    ts_drawable_unlock(drawable);
    return any;
}

void ts_drawable_flush(struct ts_drawable *drawable, struct ts_link *link, bool finish, bool dither)
{
    bool has_back;

    if (!ts_link_is_open(link))
        return;
    if (has_unflushed_pixels(drawable, &has_back))
        show_front(drawable, link, finish, dither, !has_back);
    else if (finish)
        ts_drawable_settle(drawable, link);
}

static void recolor(struct ts_drawable *drawable, bool attached)
{
    struct ts_link *link = drawable->link;
    bool has_back;

    ts_drawable_lock(drawable);
    bool is_shown = drawable->shows > 0, dither = drawable->buffers.dither;
    ts_drawable_unlock(drawable);
    if (attached)
        ts_drawable_ask(drawable, link, 0);
    if (is_shown && ts_drawable_prepare(drawable, link, 1 << TS_FRONT, TS_READING) &&
        has_unflushed_pixels(drawable, &has_back))
        show_front(drawable, link, false, dither, true);
}

void ts_recolor_drawables(Display *dpy, bool attached)
{
    for (struct ts_drawable *drawable = NULL; (drawable = ts_drawable_next(drawable));)
        if (ts_link_is_open(drawable->link) && drawable->link->dpy == dpy &&
            drawable->surface.config.index_mode && !ts_layout_is_indexed(&drawable->layout))
            recolor(drawable, attached);
}

/* ---- Pace */

/* Copies the pacer, and returns a hold on the subscription, or NULL. */
static struct ts_subscription *borrow_pacer(struct ts_drawable *drawable, struct ts_pacer *pacer)
{
    ts_drawable_lock(drawable);
    *pacer = drawable->pacer;
    struct ts_subscription *subscription = ts_rebind(NULL, drawable->subscription);
    ts_drawable_unlock(drawable);
    return subscription;
}

static void return_pacer(struct ts_drawable *drawable, const struct ts_pacer *pacer,
                         struct ts_subscription *subscription)
{
    ts_drawable_lock(drawable);
    drawable->pacer = *pacer;
    ts_drawable_unlock(drawable);
    ts_rebind(subscription, NULL);
}

static void await_swap_interval(struct ts_drawable *drawable)
{
    int interval = drawable->swap_interval;
    struct ts_pacer pacer;

    if (interval == 0)
        return;
    struct ts_subscription *subscription = borrow_pacer(drawable, &pacer);
    ts_pacer_await_swap(&pacer, subscription, interval);
    return_pacer(drawable, &pacer, subscription);
}

uint64_t ts_drawable_await_refresh(struct ts_drawable *drawable, unsigned divisor,
                                   unsigned remainder)
{
    struct ts_pacer pacer;

    /* That subscribes, so that the count does not begin as the clock's. */
    ts_drawable_prepare(drawable, ts_link_for_gl(drawable), 0, TS_READING);
    struct ts_subscription *subscription = borrow_pacer(drawable, &pacer);
    uint64_t refresh = ts_pacer_await_count(&pacer, subscription, divisor, remainder);
    return_pacer(drawable, &pacer, subscription);
    return refresh;
}

int ts_drawable_swap_interval(const struct ts_drawable *drawable)
{
    return drawable->swap_interval;
}

void ts_drawable_set_swap_interval(struct ts_drawable *drawable, int interval)
{
    drawable->swap_interval = ts_clamp(interval, 0, TS_MAX_SWAP_INTERVAL);
}

/* ---- Swapping */

/* A swap may leave the rest of the window alone only if all that happened to it is known: what was
 * drawn, from the damage object, and what was exposed, from the observer. */
struct exposures {
    struct ts_subscription *subscription; /* Held; NULL if they are not known */
    unsigned program_requests;            /* Those that they take in */
};

static struct exposures learn_exposures(struct ts_drawable *drawable, struct ts_link *link,
                                        const struct ts_pixman_region *damage)
{
    const struct ts_color_buffers *buffers = &drawable->buffers;
    struct exposures known = {0};
    struct ts_route route;

    ts_drawable_lock(drawable);
    int64_t changed = ts_region_area(&buffers->unswapped);
    if (damage && buffers->only_back_changed && ts_region_area(damage) < changed)
        changed = ts_region_area(damage);
    if ((int64_t)buffers->width * buffers->height - changed >= PIXELS_PER_ROUND_TRIP &&
        ts_link_is_open(link) && drawable->heard_via == link &&
        ts_drawable_route(drawable, link, TS_BACK, &route) && route.damage && !route.mirror &&
        ts_ximage_is_shared(route.image, link))
        known = (struct exposures){ts_rebind(NULL, drawable->subscription), drawable->heard_at};
    ts_drawable_unlock(drawable);

    if (known.subscription && (known.program_requests != ts_program_requests(link) ||
                               !ts_observer_catch_up(known.subscription->observer, PATIENCE)))
        known.subscription = ts_rebind(known.subscription, NULL);
    return known;
}

static void put_frame(struct showing *showing, const struct exposures *known)
{
    struct ts_drawable *drawable = showing->drawable;
    struct ts_color_buffers *buffers = &drawable->buffers;
    struct ts_route *route = &showing->route;
    struct ts_box exposed = {0};

    if (ts_subscription_is_live(drawable->subscription))
        exposed = ts_subscription_take_exposed(drawable->subscription);
    drawable->front_heard_at = showing->exchange.program_requests;

    if (known->subscription && known->subscription == drawable->subscription && route->damage &&
        !route->mirror && known->program_requests == showing->exchange.program_requests) {
        exposed = (struct ts_box){exposed.x0, buffers->height - exposed.y1, exposed.x1,
                                  buffers->height - exposed.y0};
        ts_region_add_box(&showing->changed, ts_box_intersect(exposed, ts_buffers_box(buffers)));
        ts_put_frame_changes(&showing->exchange, route, &showing->changed);
        return;
    }
    /* A damage object that is left full sends no events, so an animation never wakes the observer.
     * It costs the first frame that changes less a whole put. */
    if (buffers->front_swaps_left == 0)
        route->damage = None;
    ts_put_frame(&showing->exchange, route, &showing->changed);
}

static void swap_buffers(struct ts_drawable *drawable, struct ts_link *link, bool dither,
                         const struct ts_pixman_region *damage)
{
    bool watched = is_watched(drawable, link);
    struct showing showing;

    if (watched) {
        await_swap_interval(drawable);
        ts_watch_coming_frame(link, drawable->native.id);
    }
    get_ready(drawable, link, TS_BACK);
    struct exposures known = learn_exposures(drawable, link, damage);

    begin_showing(&showing, drawable, link, TS_BACK);
    if (drawable->buffers.images[TS_BACK]) { /* Another thread may have met a new size. */
        ts_buffers_swap(&drawable->buffers, dither, damage, &showing.changed);
        if (showing.routed)
            put_frame(&showing, &known);
    }
    end_showing(&showing, false);
    ts_rebind(known.subscription, NULL);
    if (watched)
        ts_watch_frame(link, drawable->native.id);
}

static bool has_back_buffer(struct ts_drawable *drawable)
{
    ts_drawable_lock(drawable);
    bool has_back = drawable->buffers.images[TS_BACK] != NULL;
    ts_drawable_unlock(drawable);
    return has_back;
}

static bool is_lost(struct ts_link *link)
{
    if (!ts_link_enter(link))
        return ts_link_is_open(link);
    ts_link_leave(link);
    return false;
}

bool ts_drawable_swap(struct ts_drawable *drawable, struct ts_link *via, struct ts_swap swap)
{
    struct ts_link *link = ts_link_for_call(drawable, via);
    struct ts_pixman_region damage;

    ts_region_init(&damage, (struct ts_box){0});
    for (int i = 0; i < swap.damage_count; i++) {
        ts_region_add_box(&damage, ts_box_intersect(swap.damage[i], everything));
        ts_region_simplify(&damage);
    }
    if (has_back_buffer(drawable))
        swap_buffers(drawable, link, swap.dither, swap.damage_count > 0 ? &damage : NULL);
    else
        ts_drawable_flush(drawable, link, false, swap.dither);
    ts_region_clear(&damage);
    return !drawable->gone && !is_lost(link);
}

/* ---- Copying */

void ts_drawable_copy_sub_buffer(struct ts_drawable *drawable, struct ts_link *via,
                                 struct ts_box box, bool dither)
{
    struct ts_link *link = ts_link_for_call(drawable, via);
    struct showing showing;

    ts_drawable_flush(drawable, link, false, dither);
    if (!has_back_buffer(drawable))
        return;
    get_ready(drawable, link, TS_BACK);
    begin_showing(&showing, drawable, link, TS_BACK);
    if (drawable->buffers.images[TS_BACK])
        ts_buffers_copy_to_front(&drawable->buffers, dither, box, &showing.changed);
    if (showing.routed)
        ts_put_region(&showing.exchange, &showing.route, &showing.changed);
    end_showing(&showing, false);
}

static void copy_top_left(const struct ts_image *to, const struct ts_image *from)
{
    size_t size = ts_min(to->width, from->width) * sizeof(uint32_t);

    for (int row = 1; row <= ts_min(to->height, from->height); row++)
        memcpy(ts_image_at(to, 0, to->height - row), ts_image_at(from, 0, from->height - row),
               size);
}

static bool copy_buffer(struct ts_drawable *copy, struct ts_drawable *drawable, enum ts_side side)
{
    ts_drawable_lock(drawable);
    ts_drawable_lock(copy);
    const struct ts_image *from = ts_buffers_acquire(&drawable->buffers, side, false);
    const struct ts_image *to = ts_buffers_acquire(&copy->buffers, TS_FRONT, true);
    if (from && to) {
        copy_top_left(to, from);
        ts_buffers_release(&copy->buffers, TS_FRONT, everything);
    }
    ts_drawable_unlock(copy);
    ts_drawable_unlock(drawable);
    return from && to;
}

bool ts_drawable_copy_to_pixmap(struct ts_drawable *drawable, struct ts_display *display,
                                const struct ts_fbconfig *config, const struct ts_native *pixmap)
{
    struct ts_drawable *copy = ts_drawable_create(display, config, pixmap);
    if (!copy)
        return false;

    enum ts_side side = has_back_buffer(drawable) ? TS_BACK : TS_FRONT;
    bool copied = ts_drawable_prepare(drawable, drawable->link, 1 << side, TS_READING) &&
                  ts_drawable_equip(copy, copy->link, TS_FRONT) &&
                  copy_buffer(copy, drawable, side);
    if (copied)
        ts_drawable_flush(copy, copy->link, true, false);
    ts_drawable_destroy(copy);
    return copied;
}
