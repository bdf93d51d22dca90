/* What observer.c shares with subscription.c. */
#ifndef TS_XSHM_CONNECTION_OBSERVER_INTERNAL_H
#define TS_XSHM_CONNECTION_OBSERVER_INTERNAL_H

#include "xshm/connection/cookie.h"
#include "xshm/connection/observer.h"

#include <pthread.h>

/* For what is asked once. A busy machine takes less, so a server that is this silent is grabbed. */
enum { TS_LONG_PATIENCE = TS_SECOND / 2 };

enum ts_observer_state { TS_CONNECTING, TS_CONNECTED, TS_ENDED };

struct ts_observer {
    struct ts_ref ref;
    struct ts_marker marker;
    struct ts_cookie cookie;
    pthread_t thread;
    bool has_thread;

    /* Constant once it is connected */
    xcb_connection_t *xcb;
    xcb_window_t mailbox; /* To which it sends itself events */
    bool takes_descriptors, has_damage;
    uint8_t present; /* The major opcode, or 0 */

    /* Guards the rest, and the subscriptions. Requests are made under it, and only while the state
     * is TS_CONNECTED, so that none is written to a socket that was shut down. */
    pthread_mutex_t lock;
    pthread_cond_t news;
    _Atomic enum ts_observer_state state;
    unsigned heard;       /* The sequence number of the last event that was dealt with */
    unsigned awaited;     /* That of the last message to the mailbox */
    int64_t silent_since; /* While one is on its way, or while connecting */
    struct ts_subscription *subscriptions;
    struct ts_refresh_wait *waits;
    uint32_t last_serial;

    char display_name[];
};

static inline bool ts_has_reached(unsigned sequence, unsigned mark)
{
    return (int)(sequence - mark) >= 0;
}

/* These three are called under the lock, and are false if the server is silent or gone. */
bool ts_observer_await_news(struct ts_observer *observer, int64_t deadline);
/* Whether a request is worth making. */
bool ts_observer_is_responsive(struct ts_observer *observer, int64_t patience);
/* Sends the requests so far, and waits until the thread has dealt with their events. */
bool ts_observer_await_echo(struct ts_observer *observer, int64_t patience);

/* On the observer's thread, with no lock held. */
void ts_tell_subscriptions(struct ts_observer *observer, const xcb_generic_event_t *event);

#endif
