/* The server's end of a drawable: a window or pixmap to put frames on and to read back.
 *
 * Nothing here waits for a put. A request for the geometry follows it instead, and the reply,
 * collected as late as can be, tells both that the put is done and what the size is now.
 * The drawable owns its target, and its surface's lock guards it. */
#ifndef TS_XSHM_PRESENT_DESTINATION_H
#define TS_XSHM_PRESENT_DESTINATION_H

#include "xshm/connection/display.h"
#include "xshm/present/ximage.h"

/* Every server takes a request of this size and a header, so no frame is too large to be sent. */
enum { TS_RUN_BYTES = 15 * 1024 };

struct ts_destination {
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
    struct ts_ximage mirrored;

    uint8_t run[TS_RUN_BYTES]; /* Pixels on their way to the socket; too many for a small stack. */
};

void ts_destination_init(struct ts_destination *target, struct ts_link *link,
                         const struct ts_native *native);
/* Frees what it has on the server, unless `link` has been set to NULL. It keeps its size. */
void ts_destination_close(struct ts_destination *target);

static inline bool ts_destination_is_live(const struct ts_destination *target)
{
    return target->link && !target->gone;
}

/* Sends part of a frame. The server may read a shared frame until ts_destination_settle. */
void ts_destination_put(struct ts_destination *target, const struct ts_ximage *frame,
                        struct ts_box box);
/* Reads what the target shows. What the server has not kept, being covered or off the screen,
 * reads as 0. */
bool ts_destination_read(struct ts_destination *target, struct ts_ximage *frame);
/* Likewise, but takes those parts from `sent`. The result lasts until the next call of this
 * module; NULL on failure. */
const struct ts_ximage *ts_destination_read_over(struct ts_destination *target,
                                                 const struct ts_ximage *sent);

/* Waits for the last put, if that has not been done yet. */
void ts_destination_settle(struct ts_destination *target);
/* Learns the size, by a round trip. */
void ts_destination_measure(struct ts_destination *target);
/* Learns all that the program can know of the size through this connection. */
void ts_destination_catch_up(struct ts_destination *target);

#endif
