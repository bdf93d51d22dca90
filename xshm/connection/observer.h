/* A connection of Tessera's own to a link's server, through XCB, and a thread that reads it.
 *
 * It does what cannot be done on the program's connection: it receives events, and passes
 * descriptors. A server may refuse it, and ignores it while the program has a grab. So every wait
 * here has a limit, and callers must have another way that gives the same picture.
 *
 * Any thread may call these functions, and a NULL observer is one that knows nothing. Those that
 * wait must be called with no lock held. */
#ifndef TS_XSHM_CONNECTION_OBSERVER_H
#define TS_XSHM_CONNECTION_OBSERVER_H

#include "core/base/ref.h"

#include <X11/X.h>

/* A bitmap whose size no other has. Whoever can see it is connected to the same server. */
struct ts_marker {
    XID id;
    int width, height;
};

static inline bool ts_marker_matches(struct ts_marker marker, int width, int height, int depth)
{
    return width == marker.width && height == marker.height && depth == 1;
}

/* Times are in nanoseconds, by CLOCK_MONOTONIC. */
enum { TS_SECOND = 1000000000 };
int64_t ts_now(void);

/* Whether memory and descriptors can go over it, unless it is forwarded. */
bool ts_socket_is_local(int descriptor);

struct ts_observer;

/* Does not wait for the connection. `socket` is the program's to that display. NULL if there is no
 * memory. */
struct ts_observer *ts_observer_start(const char *display_name, int socket,
                                      struct ts_marker marker);
/* Hangs up. The observer then knows nothing, until it is released. */
void ts_observer_stop(struct ts_observer *observer);
void ts_observer_release(struct ts_observer *observer);
/* For a forked child, which must not touch the observer or its subscriptions again. */
void ts_observer_abandon(struct ts_observer *observer);

bool ts_observer_is_connected(const struct ts_observer *observer);

/* Waits until the observer has dealt with every event that the server has made so far. False if
 * it has been silent for longer than `patience`; it then stays so at no further cost. */
bool ts_observer_catch_up(struct ts_observer *observer, int64_t patience);

/* Has the server attach memory, and closes the descriptor. Waits. Returns a segment that
 * any local connection can use and detach while the observer is connected, or None. */
XID ts_observer_attach(struct ts_observer *observer, int descriptor);

#endif
