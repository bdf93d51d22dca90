/* What an observer hears of a window or pixmap: exposures, damage, refreshes and its end.
 *
 * Any thread may call these functions, and a NULL subscription is one that knows nothing. Those
 * that wait must be called with no lock held. */
#ifndef TS_XSHM_CONNECTION_SUBSCRIPTION_H
#define TS_XSHM_CONNECTION_SUBSCRIPTION_H

#include "core/base/box.h"
#include "xshm/connection/observer.h"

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
