/* Asks the server about a drawable before that is drawn on or read: its size, its colormap, what is
 * hidden, and where others have drawn.
 *
 * A program can hear of a new size in ways that Tessera cannot see. So the size is asked for when
 * each frame begins, on the program's own connection, where the answer follows all that it did. */
#include "xshm/present/internal.h"

#include <string.h>

/* ---- Asking */

static unsigned topics_for(const struct ts_drawable *drawable, unsigned questions)
{
    unsigned topics = drawable->follows_colormap ? TS_COLORMAP_TOPIC : 0;

    if (questions & TS_BEGIN_FRAME && drawable->native.type == TS_WINDOW &&
        drawable->surface.config.double_buffered)
        topics |= TS_VISIBLE_TOPIC;
    return topics;
}

/* A question, with what the drawable was like when it was asked. */
struct inquiry {
    const struct ts_link *link;
    unsigned questions, topics;
    XID damage;
    unsigned number, shows, program_requests;
    struct ts_news news;
};

static void adopt_size(struct ts_drawable *drawable)
{
    int width = ts_min(drawable->native.width, TS_MAX_IMAGE_SIZE);
    int height = ts_min(drawable->native.height, TS_MAX_IMAGE_SIZE);

    if (width == drawable->surface.width && height == drawable->surface.height)
        return;
    ts_drawable_reset(drawable, width, height);
    drawable->odd_viewport = (struct ts_box){0};
}

/* Without a damage object, all that can be known is whether the program might have drawn. That
 * takes one request and its XSync another. Reading back is too slow to do on suspicion, though,
 * unless the server is on this machine. */
static void note_foreign_drawing(struct ts_drawable *drawable, const struct inquiry *inquiry)
{
    struct ts_color_buffers *buffers = &drawable->buffers;
    bool suspected = inquiry->program_requests - drawable->front_heard_at > 1 &&
                     inquiry->link->transport != TS_SOCKET;
    struct ts_pixman_region foreign;

    ts_region_init(&foreign, suspected ? ts_buffers_box(buffers) : (struct ts_box){0});
    if (inquiry->damage)
        ts_news_foreign(&inquiry->news, ts_buffers_box(buffers), &foreign);
    ts_buffers_note_foreign(buffers, &foreign);
    ts_region_clear(&foreign);
    drawable->front_heard_at = inquiry->program_requests;
}

static void take_in(struct ts_drawable *drawable, const struct inquiry *inquiry)
{
    struct ts_color_buffers *buffers = &drawable->buffers;

    if ((int)(inquiry->number - drawable->last_answered) > 0) {
        drawable->last_answered = inquiry->number;
        drawable->heard_via = inquiry->link;
        drawable->heard_at = inquiry->program_requests;
        if (!drawable->gone_for_good && ts_news_update(&inquiry->news, &drawable->native))
            drawable->gone = false;
        else
            ts_drawable_note_gone(drawable, drawable->gone);
    }
    if (inquiry->questions & TS_ADOPT_SIZE)
        adopt_size(drawable);
    if (inquiry->topics & TS_VISIBLE_TOPIC && !drawable->gone)
        ts_news_hidden(&inquiry->news, ts_buffers_box(buffers), &buffers->hidden);
    if (inquiry->questions & TS_ASK_FRONT && !drawable->gone)
        note_foreign_drawing(drawable, inquiry);

    if (inquiry->shows != drawable->shows)
        return;
    drawable->putting = ts_rebind(drawable->putting, NULL);
    drawable->size_in_doubt &= !(inquiry->questions & TS_BEGIN_FRAME);
    drawable->front_in_doubt &= !(inquiry->questions & TS_ASK_FRONT);
}

bool ts_drawable_ask(struct ts_drawable *drawable, struct ts_link *link, unsigned questions)
{
    struct inquiry inquiry = {link, questions, .topics = topics_for(drawable, questions)};
    struct ts_exchange exchange;

    ts_drawable_lock(drawable);
    inquiry.shows = drawable->shows;
    struct ts_link *other = drawable->putting == link ? NULL : ts_rebind(NULL, drawable->putting);
    ts_drawable_unlock(drawable);
    ts_round_trip(other);
    ts_rebind(other, NULL);

    bool connected = ts_exchange_begin(&exchange, link);
    ts_drawable_lock(drawable);
    if (!connected) {
        ts_region_set(&drawable->buffers.hidden, ts_buffers_box(&drawable->buffers));
        ts_drawable_unlock(drawable);
        return !ts_link_is_open(link) && !drawable->gone; /* An open one is lost. */
    }
    inquiry.number = ++drawable->questions;
    inquiry.program_requests = exchange.program_requests;
    inquiry.damage = questions & TS_ASK_FRONT ? ts_drawable_damage(drawable, link) : None;
    ts_ask_about(&exchange, &drawable->native, inquiry.topics, inquiry.damage, &inquiry.news);
    ts_drawable_unlock(drawable);
    ts_exchange_wait(&exchange);

    ts_drawable_lock(drawable);
    take_in(drawable, &inquiry);
    ts_drawable_unlock(drawable);
    ts_news_free(&inquiry.news);
    return !drawable->gone;
}

void ts_drawable_settle(struct ts_drawable *drawable, struct ts_link *link)
{
    ts_drawable_lock(drawable);
    bool putting = drawable->putting != NULL;
    ts_drawable_unlock(drawable);
    if (putting)
        ts_drawable_ask(drawable, link, 0);
}

/* ---- For the core, and the window systems */

static unsigned questions_for(struct ts_drawable *drawable, struct ts_link *link, unsigned sides,
                              enum ts_access access)
{
    bool uses_front = sides & 1 << TS_FRONT;
    unsigned requests = uses_front ? ts_program_requests(link) : 0, questions = 0;

    ts_drawable_lock(drawable);
    if (access == TS_REPLACING || (access == TS_DRAWING && drawable->size_in_doubt))
        questions = TS_ADOPT_SIZE | TS_BEGIN_FRAME;
    /* GLX lets XSync do for glXWaitX, so any request may have made Xlib's drawing due. */
    if (uses_front && (questions || drawable->front_in_doubt || drawable->heard_via != link ||
                       requests != drawable->front_heard_at))
        questions |= TS_ASK_FRONT;
    ts_drawable_unlock(drawable);
    return questions;
}

bool ts_drawable_prepare(struct ts_drawable *drawable, struct ts_link *link, unsigned sides,
                         enum ts_access access)
{
    if (!link)
        return true;
    if (ts_link_is_open(link))
        ts_drawable_subscribe(drawable, link);

    unsigned questions = questions_for(drawable, link, sides, access);
    if (questions)
        ts_drawable_ask(drawable, link, questions);
    if (sides & 1 << TS_BACK && access != TS_READING && !ts_drawable_equip(drawable, link, TS_BACK))
        return false;
    if (!(sides & 1 << TS_FRONT))
        return true;
    if (!ts_drawable_equip(drawable, link, TS_FRONT))
        return false;
    if (access != TS_REPLACING)
        return ts_drawable_read_front(drawable, link);
    ts_drawable_lock(drawable);
    ts_buffers_discard_front(&drawable->buffers);
    ts_drawable_unlock(drawable);
    return true;
}

/* Under the lock */
static bool tells_of_new_size(const struct ts_drawable *drawable, struct ts_box viewport)
{
    const struct ts_box whole = ts_buffers_box(&drawable->buffers);

    return viewport.x0 == 0 && viewport.y0 == 0 && !drawable->size_in_doubt &&
           memcmp(&viewport, &whole, sizeof viewport) != 0 &&
           memcmp(&viewport, &drawable->odd_viewport, sizeof viewport) != 0;
}

/* With the colours of a new colormap, the next flush shows the front buffer again. */
static void ask_for_size_and_colormap(struct ts_drawable *drawable, struct ts_link *link)
{
    if (ts_drawable_ask(drawable, link, TS_ADOPT_SIZE) && drawable->follows_colormap &&
        ts_link_is_open(link))
        ts_drawable_equip_codec(drawable, link);
}

/* Some programs draw part of a frame, wait for events, and go on without a clear. */
void ts_drawable_note_viewport(struct ts_drawable *drawable, struct ts_link *link,
                               struct ts_box viewport)
{
    if (drawable->native.type != TS_WINDOW)
        return;
    unsigned requests = drawable->follows_colormap ? ts_program_requests(link) : 0;

    ts_drawable_lock(drawable);
    bool resized = tells_of_new_size(drawable, viewport);
    bool recolored = drawable->follows_colormap && requests != drawable->heard_at;
    if (resized)
        drawable->odd_viewport = viewport;
    ts_drawable_unlock(drawable);
    if (resized || recolored)
        ask_for_size_and_colormap(drawable, link);
}

bool ts_drawable_update(struct ts_drawable *drawable, struct ts_link *via)
{
    struct ts_link *link = ts_link_for_call(drawable, via);

    return !link || ts_drawable_ask(drawable, link, TS_ADOPT_SIZE);
}

/* A pixmap can be in shared memory, and change without the server's knowing. */
void ts_drawable_wait_x(struct ts_drawable *drawable, struct ts_link *via)
{
    struct ts_link *link = ts_link_for_call(drawable, via);
    struct ts_pixman_region whole;

    if (!ts_link_is_open(link))
        return;
    ask_for_size_and_colormap(drawable, link);
    ts_drawable_lock(drawable);
    drawable->front_in_doubt = true;
    ts_region_init(&whole, ts_buffers_box(&drawable->buffers));
    if (!ts_drawable_damage(drawable, link) || drawable->native.type == TS_PIXMAP)
        ts_buffers_note_foreign(&drawable->buffers, &whole);
    ts_drawable_unlock(drawable);
}

int ts_drawable_buffer_age(struct ts_drawable *drawable, struct ts_link *via)
{
    struct ts_link *link = ts_link_for_call(drawable, via);

    if (link)
        ts_drawable_ask(drawable, link, TS_ADOPT_SIZE | TS_BEGIN_FRAME);
    ts_drawable_lock(drawable);
    int age = drawable->buffers.has_swapped;
    ts_drawable_unlock(drawable);
    return age;
}
