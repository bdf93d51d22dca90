/* Brings the front buffer up to date with the window or pixmap, where that has pixels it lacks. */
#include "xshm/present/internal.h"

/* Fewer come through the socket sooner than a shared image can be made. */
enum { SHARED_PIXELS = 1 << 15 };

/* Under the lock. As far as was last heard, GetImage gives the window's own pixels there. */
static bool shows_itself(const struct ts_drawable *drawable, struct ts_box box)
{
    return !drawable->has_children && !ts_region_meets(&drawable->buffers.hidden, box);
}

/* Under the lock. False if nothing has to be read, or can be. */
static bool plan(struct ts_drawable *drawable, const struct ts_link *link, struct ts_route *route,
                 struct ts_reading *reading)
{
    struct ts_color_buffers *buffers = &drawable->buffers;
    bool is_blank;

    if (!ts_buffers_acquire(buffers, TS_FRONT, false) ||
        !ts_drawable_route(drawable, link, TS_FRONT, route))
        return false;
    reading->box = ts_buffers_stale_front(buffers, &is_blank);
    reading->way = is_blank ? TS_OVER_ZEROS : TS_OVER_IMAGE;
    if (drawable->native.type == TS_PIXMAP ||
        (link->composite && shows_itself(drawable, reading->box)))
        reading->way = TS_AS_IT_IS;
    return !ts_box_is_empty(reading->box);
}

/* The inbox leaves the drawable while the server writes to it, and so is one thread's at a time.
 * Returns false if there is nothing to read. */
static bool borrow_inbox(struct ts_drawable *drawable, struct ts_link *link,
                         struct ts_ximage **inbox)
{
    struct ts_reading reading = {0};
    struct ts_route route;

    ts_drawable_lock(drawable);
    bool any = plan(drawable, link, &route, &reading);
    int width = drawable->buffers.width, height = drawable->buffers.height;
    int pixels = (reading.box.x1 - reading.box.x0) * (reading.box.y1 - reading.box.y0);
    bool wanted = any && pixels >= SHARED_PIXELS && ts_ximage_is_shared(route.image, link);
    if (wanted) {
        *inbox = drawable->inbox;
        drawable->inbox = NULL;
    }
    ts_drawable_unlock(drawable);

    if (wanted && !(*inbox && ts_ximage_suits(*inbox, link))) {
        ts_ximage_destroy(*inbox);
        *inbox = ts_ximage_create_for(link, drawable->native.depth, width, height,
                                      drawable->layout.bytes_per_pixel);
    }
    return any;
}

/* Under the lock */
static bool fits(const struct ts_ximage *inbox, const struct ts_color_buffers *buffers)
{
    return inbox && inbox->width == buffers->width && inbox->height == buffers->height;
}

enum outcome { READ, HIDDEN_AFTER_ALL, NO_MEMORY };

struct attempt {
    struct ts_reading reading;
    struct ts_answer cells;
    struct ts_news news;
    bool asks_what_is_visible;
    unsigned version;
};

/* Under the lock. If another thread has drawn meanwhile, the pixels stay stale until next time. */
static enum outcome take_in(struct ts_drawable *drawable, const struct attempt *attempt)
{
    struct ts_color_buffers *buffers = &drawable->buffers;
    const struct ts_reading *reading = &attempt->reading;
    struct ts_seen_pixels seen;

    if (reading->answer.out_of_memory || attempt->cells.out_of_memory)
        return NO_MEMORY;
    if (attempt->version != buffers->version)
        return READ;
    if (attempt->asks_what_is_visible) {
        ts_news_hidden(&attempt->news, ts_buffers_box(buffers), &buffers->hidden);
        drawable->has_children = ts_news_has_children(&attempt->news);
        if (reading->way == TS_AS_IT_IS && !shows_itself(drawable, reading->box))
            return HIDDEN_AFTER_ALL;
    }
    if (ts_pixels_read(reading, drawable->layout.bytes_per_pixel, &seen)) {
        if (buffers->colors)
            ts_rgb_colormap_learn(buffers->colors, &attempt->cells);
        ts_buffers_merge(buffers, &seen);
    }
    return READ;
}

static enum outcome try_to_read(struct ts_drawable *drawable, struct ts_link *link,
                                const struct ts_ximage *inbox)
{
    struct ts_color_buffers *buffers = &drawable->buffers;
    struct attempt attempt = {0};
    struct ts_route route;
    struct ts_exchange exchange;

    if (!ts_exchange_begin(&exchange, link))
        return READ;
    ts_drawable_lock(drawable);
    if (plan(drawable, link, &route, &attempt.reading)) {
        if (fits(inbox, buffers) && ts_ximage_is_shared(inbox, link))
            attempt.reading.inbox = inbox;
        ts_ask_for_pixels(&exchange, &route, &attempt.reading);
        attempt.asks_what_is_visible = drawable->native.type == TS_WINDOW && link->composite;
        if (attempt.asks_what_is_visible)
            ts_ask_about(&exchange, &drawable->native, TS_VISIBLE_TOPIC | TS_CHILDREN_TOPIC, None,
                         &attempt.news);
        if (buffers->colors)
            ts_rgb_colormap_ask(buffers->colors, &exchange, &attempt.cells);
    }
    attempt.version = buffers->version;
    ts_drawable_unlock(drawable);
    ts_exchange_wait(&exchange);

    ts_drawable_lock(drawable);
    enum outcome outcome = take_in(drawable, &attempt);
    ts_drawable_unlock(drawable);
    ts_answer_free(&attempt.reading.answer);
    ts_answer_free(&attempt.cells);
    ts_news_free(&attempt.news);
    return outcome;
}

bool ts_drawable_read_front(struct ts_drawable *drawable, struct ts_link *link)
{
    struct ts_ximage *inbox = NULL;

    if (!ts_link_is_open(link) || !borrow_inbox(drawable, link, &inbox))
        return true;
    enum outcome outcome = try_to_read(drawable, link, inbox);
    if (outcome == HIDDEN_AFTER_ALL) /* Now that is known, the plan is another. */
        outcome = try_to_read(drawable, link, inbox);

    /* Most windows are read once, when their front buffer is first used. */
    ts_drawable_lock(drawable);
    if (inbox && drawable->large_reads++ > 0 && !drawable->inbox && fits(inbox, &drawable->buffers))
        drawable->inbox = inbox;
    else
        ts_ximage_destroy(inbox);
    ts_drawable_unlock(drawable);
    return outcome != NO_MEMORY;
}
