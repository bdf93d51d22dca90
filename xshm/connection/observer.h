/* A connection of Tessera's own to a link's server, through XCB, and a thread that reads it.
 *
 * It does what cannot be done on the program's connection: it receives events, and passes
 * descriptors. A server may refuse it, and ignores it while the program has a grab. So every wait
 * here has a limit, and callers must have another way that gives the same picture.
 *
 * Any thread may call these functions, and a NULL observer or subscription is one that knows
 * nothing. Those that wait must be called with no lock held. */
#ifndef TS_XSHM_CONNECTION_OBSERVER_H
#define TS_XSHM_CONNECTION_OBSERVER_H

#include "core/base/box.h"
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

/* Does not wait for the connection. NULL if there is no memory. */
struct ts_observer *ts_observer_start(const char *display_name, struct ts_marker marker);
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

/* Has the observers' threads call `listener`, with no lock held, when a subscription has ended. */
void ts_observer_listen(void (*listener)(void));

/* The news of one window or pixmap. It is counted. */
struct ts_subscription {
    struct ts_ref ref;
    XID damage;         /* Collects what anyone draws on it. None without that extension. */
    _Atomic bool ended; /* The window is destroyed. */

    /* The rest is this module's. */
    struct ts_observer *observer;
    struct ts_subscription *next;
    XID drawable, refreshes;
    bool is_window;
    unsigned first_request;
    struct ts_box exposed;
};

/* Waits. NULL on failure. */
struct ts_subscription *ts_observer_subscribe(struct ts_observer *observer, XID drawable,
                                              bool is_window);

static inline bool ts_subscription_is_live(const struct ts_subscription *subscription)
{
    return subscription && !subscription->ended && ts_observer_is_connected(subscription->observer);
}

/* Holds all that was exposed since the last call, up to the last catch-up at least. Unlike most
 * boxes, it has row 0 at the top. */
struct ts_box ts_subscription_take_exposed(struct ts_subscription *subscription);

/* As Present's NotifyMSC: waits for refresh number `target` of the window's screen or, if that has
 * passed, for the next that leaves `remainder`. With a `divisor` of 0 it then returns at once.
 * False without Present, or at the deadline. */
bool ts_subscription_await_refresh(struct ts_subscription *subscription, uint64_t target,
                                   unsigned divisor, unsigned remainder, int64_t deadline,
                                   uint64_t *refresh);

#endif
