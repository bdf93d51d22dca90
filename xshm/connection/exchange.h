/* Sends Tessera's requests on a program's connection, and keeps their errors and replies from it.
 *
 * Every request goes through Xlib. One made through XCB would have to wait for XLockDisplay while
 * it holds up all other requests, and so could deadlock with the program. Two rules keep Tessera's
 * own locks out of such a circle:
 *
 *   - ts_exchange_begin takes the display's lock, so call it with no other lock held. A surface
 *     may be locked within the exchange.
 *   - Nothing waits for the server under any lock. The display's is released before the wait.
 *
 * An exchange that asks something ends with the wait for its answers, so no reply is ever left on
 * the socket to wake the program. An exchange lives on the stack of one thread. */
#ifndef TS_XSHM_CONNECTION_EXCHANGE_H
#define TS_XSHM_CONNECTION_EXCHANGE_H

#include <X11/Xlibint.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct ts_link;

/* The place for one reply. Starts zeroed, and stays where it is until the exchange has ended. */
struct ts_answer {
    void *reply; /* NULL after an error, or if there was no memory for a long one */
    size_t size;
    bool out_of_memory;

    struct ts_answer *next;
    unsigned long serial;
    uint32_t short_reply[16];
};

struct ts_exchange {
    struct ts_link *link;
    Display *dpy;
    unsigned program_requests; /* How many the program had sent before this exchange. It wraps. */

    struct ts_answer *awaited, **last; /* Both NULL until something is asked */
    _XAsyncHandler handler;
};

/* False if the link is NULL, closed or lost. Otherwise Xlib and libXext may be called for requests
 * that have no reply, until one of the next two functions ends the exchange. */
bool ts_exchange_begin(struct ts_exchange *exchange, struct ts_link *link);
/* Flushes. The exchange must have asked nothing. */
void ts_exchange_end(struct ts_exchange *exchange);
/* Returns when the server has done all that was sent on the connection, by anyone. */
void ts_exchange_wait(struct ts_exchange *exchange);

/* Sends a request that Xlib and libXext have no call for, or none that leaves the reply for later.
 * Its length is filled in here. `data` follows the fixed part. `answer` may be NULL. */
void ts_exchange_send(struct ts_exchange *exchange, struct ts_answer *answer, const void *request,
                      size_t size, const void *data, size_t data_size);

#define TS_ASK(exchange, answer, type, ...) \
    ts_exchange_send(exchange, answer, &(type){__VA_ARGS__}, sizeof(type), NULL, 0)
#define TS_SEND(exchange, type, ...) TS_ASK(exchange, NULL, type, __VA_ARGS__)

/* Needed only where the reply can be longer than `short_reply`. */
void ts_answer_free(struct ts_answer *answer);

XID ts_exchange_new_id(struct ts_exchange *exchange);
/* A GC of default values that causes no exposure events. Leave it so. It lasts until the next
 * call. NULL if there is no memory. */
GC ts_exchange_gc(struct ts_exchange *exchange, int screen, int depth);

/* An empty exchange, waited for. Accepts NULL. */
void ts_round_trip(struct ts_link *link);
/* The count that an exchange would have if it began now. Hold no lock. */
unsigned ts_program_requests(struct ts_link *link);

/* ---- For link.c */

enum {
    TS_SERIALS = 1 << 16, /* An error names its request by 16 bits of its serial number. */
    TS_CACHED_GCS = 8,
};

struct ts_cached_gc {
    int screen, depth;
    GC gc;
};

/* Xlib's lock guards it. */
struct ts_exchange_state {
    int open;                     /* Exchanges. An error handler can begin one within another. */
    unsigned long accounted;      /* The serial up to which the next two are filled in */
    uint8_t ours[TS_SERIALS / 8]; /* A bit for each of the latest requests */
    unsigned program_requests;
    struct ts_cached_gc gcs[TS_CACHED_GCS];
    unsigned gcs_made;
};

bool ts_exchange_state_has_sent(const struct ts_exchange_state *state, unsigned long serial);
void ts_exchange_free_gcs(struct ts_link *link);

#endif
