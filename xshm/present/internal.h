/* What the files behind xshm/present/drawable.h share.
 *
 *   drawable.c   its lifetime, the list of all, and forks
 *   refresh.c    before drawing: the size, and what others drew
 *   equip.c      the images and colours to show it with
 *   read_back.c  the front buffer's contents
 *   show.c       after drawing: flushes and swaps
 *
 * Nothing waits for the server under the surface's lock (xshm/connection/exchange.h). So each step
 * decides under the lock, talks to the server without it, and then applies under the lock whatever
 * another thread has not made obsolete. All functions here are called with no lock held, unless
 * they say otherwise. */
#ifndef TS_XSHM_PRESENT_INTERNAL_H
#define TS_XSHM_PRESENT_INTERNAL_H

#include "xshm/present/color_buffers.h"
#include "xshm/present/destination.h"
#include "xshm/present/drawable.h"
#include "xshm/present/pacer.h"

struct ts_drawable {
    struct ts_surface surface; /* Its lock guards all that is not constant or atomic. */

    /* Constant */
    struct ts_link *link; /* NULL for a pbuffer */
    XVisualInfo visual;   /* Its Visual may be gone. */
    struct ts_layout layout;
    bool follows_colormap;

    /* drawable.c's */
    struct ts_ref ref;
    struct ts_drawable *next;
    uint64_t number; /* Newer ones are higher, and come first in the list. */
    uint64_t polled; /* From the same count: when it was last checked for being gone */
    _Atomic int bindings;
    bool inherited; /* Through fork, and not touched since */

    struct ts_color_buffers buffers;
    struct ts_mirror *mirror;
    struct ts_ximage *inbox; /* For reading much of the window, if that keeps happening */
    unsigned large_reads;
    struct ts_subscription *subscription;
    struct ts_pacer pacer;
    _Atomic int swap_interval;

    /* What was last heard from the server */
    struct ts_native native;
    _Atomic bool gone;
    bool gone_for_good; /* If its id is seen again, that is another drawable's. */
    bool has_children;
    unsigned questions, last_answered; /* Counts, by which an overtaken answer is known */
    const struct ts_link *heard_via;   /* Only compared */
    unsigned heard_at;                 /* That link's count of the program's requests */
    unsigned front_heard_at;           /* Likewise, when the front buffer was last asked about */

    /* What has happened since */
    struct ts_box odd_viewport; /* The last that looked like another size of the window */
    unsigned shows;
    bool size_in_doubt, front_in_doubt;
    struct ts_link *putting; /* Holds the link on which a put may be under way. */
};

/* ---- drawable.c */

void ts_drawable_lock(struct ts_drawable *drawable);
void ts_drawable_unlock(struct ts_drawable *drawable);

/* The link for a GL call, and for a call that names the drawable. Either may be NULL or closed. */
struct ts_link *ts_link_for_gl(const struct ts_drawable *drawable);
struct ts_link *ts_link_for_call(const struct ts_drawable *drawable, struct ts_link *via);

/* Under the lock: frees the buffers, which come back empty at this size. */
void ts_drawable_reset(struct ts_drawable *drawable, int width, int height);
/* Under the lock. An answer can go astray between Xlib's threads, so one that is missing is not
 * taken `for_good`. */
void ts_drawable_note_gone(struct ts_drawable *drawable, bool for_good);

/* Walks all drawables: trades a hold on `previous` (NULL at first) for one on the next. */
struct ts_drawable *ts_drawable_next(struct ts_drawable *previous);

/* ---- refresh.c */

enum ts_question {
    TS_ADOPT_SIZE = 1,
    TS_BEGIN_FRAME = 2, /* The size is not asked for again until something is shown. */
    TS_ASK_FRONT = 4,   /* What others have drawn */
};

/* One round trip, after which no put is under way. False if the drawable is gone. */
bool ts_drawable_ask(struct ts_drawable *drawable, struct ts_link *link, unsigned questions);
/* Waits for the last put, if that has not been done yet. */
void ts_drawable_settle(struct ts_drawable *drawable, struct ts_link *link);

/* As in ts_surface_ops. */
bool ts_drawable_prepare(struct ts_drawable *drawable, struct ts_link *link, unsigned sides,
                         enum ts_access access);
void ts_drawable_note_viewport(struct ts_drawable *drawable, struct ts_link *link,
                               struct ts_box viewport);

/* ---- equip.c */

/* Has the link's observer follow it, unless one does. That can fail. */
void ts_drawable_subscribe(struct ts_drawable *drawable, struct ts_link *link);
/* Under the lock: its damage object, or None if there is none that the link can use. */
XID ts_drawable_damage(const struct ts_drawable *drawable, const struct ts_link *link);

/* Makes the codec for its colormap as last heard. False if there is no memory. */
bool ts_drawable_equip_codec(struct ts_drawable *drawable, struct ts_link *link);
/* Makes all that it takes to show that side through the link. False if there is no memory. */
bool ts_drawable_equip(struct ts_drawable *drawable, struct ts_link *link, enum ts_side side);
/* Under the lock: how that side gets to the window. False if it cannot. */
bool ts_drawable_route(struct ts_drawable *drawable, const struct ts_link *link, enum ts_side side,
                       struct ts_route *route);

/* ---- read_back.c */

/* Fetches what the front buffer lacks. False if there is no memory. */
bool ts_drawable_read_front(struct ts_drawable *drawable, struct ts_link *link);

/* ---- show.c */

/* As in ts_surface_ops. */
void ts_drawable_flush(struct ts_drawable *drawable, struct ts_link *link, bool finish,
                       bool dither);
/* A ts_palette_listener: repaints the display's colour-index drawables. */
void ts_recolor_drawables(Display *dpy, bool attached);

#endif
