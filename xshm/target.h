/* The server's end of a drawable: a window or pixmap to put frames on and to read back.
 *
 * Nothing here waits for a put. A request for the geometry follows it instead, and the reply,
 * collected as late as can be, tells both that the put is done and what the size is now.
 * The drawable owns its target, and its surface's lock guards it. */
#ifndef TS_XSHM_TARGET_H
#define TS_XSHM_TARGET_H

#include "xshm/display.h"
#include "xshm/frame.h"

/* Every server takes a request of this size and a header, so no frame is too large to be sent. */
enum { TS_RUN_BYTES = 15 * 1024 };

struct ts_target {
    struct ts_link *link; /* NULL if there is no server to talk to. */
    xcb_drawable_t id;
    xcb_gcontext_t gc;
    int depth;

    int width, height; /* As last heard */
    bool gone;
    bool asking;       /* A request for the geometry is under way. */
    unsigned question; /* Its sequence number */
    unsigned asked_at; /* The program's activity up to that request */
    unsigned heard_at; /* Likewise, for the last one that was answered */

    /* A pixmap that no expose can damage, and a copy of what it holds. Made on first use. */
    xcb_pixmap_t mirror;
    struct ts_frame mirrored;

    uint8_t run[TS_RUN_BYTES]; /* Pixels on their way to the socket; too many for a small stack. */
};

void ts_target_init(struct ts_target *target, struct ts_link *link, const struct ts_native *native);
/* Frees what it has on the server, unless `link` has been set to NULL. It keeps its size. */
void ts_target_close(struct ts_target *target);

static inline bool ts_target_is_live(const struct ts_target *target)
{
    return target->link && !target->gone;
}

/* Sends part of a frame. The server may read a shared frame until ts_target_settle. */
void ts_target_put(struct ts_target *target, const struct ts_frame *frame, struct ts_box box);
/* Reads what the target shows. What the server has not kept, being covered or off the screen,
 * reads as 0. */
bool ts_target_read(struct ts_target *target, struct ts_frame *frame);
/* Likewise, but takes those parts from `sent`. The result lasts until the next call of this
 * module; NULL on failure. */
const struct ts_frame *ts_target_read_over(struct ts_target *target, const struct ts_frame *sent);

/* Waits for the last put, if that has not been done yet. */
void ts_target_settle(struct ts_target *target);
/* Learns the size, by a round trip. */
void ts_target_measure(struct ts_target *target);
/* Learns all that the program can know of the size through this connection. */
void ts_target_catch_up(struct ts_target *target);

#endif
