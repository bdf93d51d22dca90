/* Tessera's use of a program's X connection.
 *
 * All requests go through XCB and are checked, so that their errors never reach the program. The
 * link also notices when the program has used the connection: until it does, it can neither have
 * drawn on a window nor know of a new size. A display owns its link; any thread may use it. */
#ifndef TS_XSHM_CONNECTION_LINK_H
#define TS_XSHM_CONNECTION_LINK_H

#include <X11/Xlib.h>
#include <stdbool.h>
#include <xcb/xcb.h>

/* The ways for pixels to reach the server, worst first. */
enum ts_transport { TS_SOCKET, TS_SYSTEM_V, TS_DESCRIPTOR };

struct ts_link {
    Display *dpy;
    xcb_connection_t *xcb;
    enum ts_transport transport; /* The best that is worth trying. */
    _Atomic unsigned last_sequence;
    _Atomic unsigned skipped; /* The sequence numbers between those of our requests */
};

void ts_link_init(struct ts_link *link, Display *dpy);

/* Tells the link of one of Tessera's requests. One that it is not told of passes for the
 * program's, which costs some time and does no harm. */
void ts_link_note(struct ts_link *link, unsigned sequence);
/* For a checked request whose outcome does not matter. */
void ts_link_send(struct ts_link *link, xcb_void_cookie_t request);
/* Waits for the outcome of a checked request. */
bool ts_link_check(struct ts_link *link, xcb_void_cookie_t request);
/* Waits for a reply, which the caller frees. NULL after an error. */
void *ts_link_reply(struct ts_link *link, unsigned sequence);

/* Counts, which wrap, of the requests that the program has sent and the events that Xlib has
 * queued. Neither waits for the server. */
unsigned ts_link_program_requests(struct ts_link *link);
unsigned ts_link_program_events(const struct ts_link *link);

#endif
