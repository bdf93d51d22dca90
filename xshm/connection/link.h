/* Tessera's use of one of the program's X connections: what its server offers, and how long it
 * lasts. Requests go out in exchanges (xshm/connection/exchange.h).
 *
 * A link is counted, so that it can outlive its Display. Once that is closed no exchange begins,
 * and whatever was made through the link is gone from the server. Any thread may use a link. */
#ifndef TS_XSHM_CONNECTION_LINK_H
#define TS_XSHM_CONNECTION_LINK_H

#include "core/base/ref.h"
#include "xshm/connection/exchange.h"
#include "xshm/connection/observer.h"

/* The ways for pixels to reach the server, worst first. */
enum ts_transport { TS_SOCKET, TS_SYSTEM_V, TS_DESCRIPTOR };

enum { TS_SCRATCH_REGIONS = 2 };

/* Frees something on the server. A chore waits for the link's next exchange, so it can be left
 * under any lock, and it comes after the requests that still use the thing. */
struct ts_chore {
    struct ts_chore *next;
    /* `exchange` is NULL if the link is closed. It may free the chore. */
    void (*run)(struct ts_chore *chore, struct ts_exchange *exchange);
};

struct ts_link {
    struct ts_ref ref;

    /* Constant once the link is open */
    Display *dpy;
    struct ts_ref *server; /* The same for all links to one server, whatever they call it */
    struct ts_marker marker;
    enum ts_transport transport; /* The best that is worth trying */
    /* Major opcodes, or 0. The last two are of no use without XFIXES, and then 0 as well. */
    uint8_t shm, xfixes, damage, composite;
    XID regions[TS_SCRATCH_REGIONS]; /* For use within one exchange */

    struct ts_exchange_state exchanges;

    /* The rest is this module's. */
    struct ts_link *next;
    int users;
    _Atomic bool closed, inherited;
    struct ts_chore *chores;
    struct ts_observer *observer;
};

/* Returns the first reference, or NULL if there is no memory. */
struct ts_link *ts_link_open(Display *dpy);
/* For XCloseDisplay. Waits for other threads' exchanges, and drops the first reference. */
void ts_link_close(struct ts_link *link);

/* False for NULL, after closing, and in a forked child until ts_link_take_over. */
static inline bool ts_link_is_open(const struct ts_link *link)
{
    return link && !link->closed && !link->inherited;
}

/* Whether the process has no other link to that server. */
static inline bool ts_link_is_alone(const struct ts_link *link)
{
    return !ts_is_shared(link->server);
}

/* For a call that names a drawable. A forked child that makes one on its parent's connection has
 * taken that over, as a program does that goes into the background. Accepts NULL. */
void ts_link_take_over(struct ts_link *link);

/* Keeps the Display from closing until ts_link_leave. False if it is not open, or lost. */
bool ts_link_enter(struct ts_link *link);
void ts_link_leave(struct ts_link *link);

/* Whether the server has hung up. */
bool ts_link_is_lost(const struct ts_link *link);
/* Whether that resource was made through this connection. Call it within an exchange. */
bool ts_link_has_made(const struct ts_link *link, XID id);

/* Starts the link's observer on first use. It lasts as long as the link; NULL if there is none. */
struct ts_observer *ts_link_observer(struct ts_link *link);

void ts_link_defer(struct ts_link *link, struct ts_chore *chore);
/* Sends the chores now, if there are any. Hold no lock. Accepts NULL. */
void ts_link_tidy(struct ts_link *link);
/* For a caller that may have come through another link, and so must not wait for this one's lock.
 */
void ts_link_tidy_if_alone(struct ts_link *link);

/* An id that nothing else will get, since the server knows of it. */
struct ts_reserved_id {
    struct ts_chore chore;
    struct ts_link *link;
    XID id;
};

/* NULL on failure. Hold no lock. */
struct ts_reserved_id *ts_link_reserve_id(struct ts_link *link);
/* Hold no lock. Accepts NULL. */
void ts_reserved_id_release(struct ts_reserved_id *reserved);

/* For ts_exchange_begin. */
void ts_link_do_chores(struct ts_link *link, struct ts_exchange *exchange);

#endif
