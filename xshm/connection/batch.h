/* Sends Tessera's requests on a program's connection, and keeps their errors and replies from it.
 *
 * Every request goes through Xlib. One made through XCB would have to wait for XLockDisplay while
 * it holds up all other requests, and so could deadlock with the program. Two rules keep Tessera's
 * own locks out of such a circle:
 *
 *   - ts_batch_begin takes the display's lock, so call it with no other lock held. Between it and
 *     the batch's end, a surface may be locked.
 *   - Nothing waits for the server under any lock. The display's is released before the wait.
 *
 * A batch that asks something ends with the wait for its answers, so no reply is ever left on the
 * socket to wake the program. A batch lives on the stack of one thread. */
#ifndef TS_XSHM_CONNECTION_BATCH_H
#define TS_XSHM_CONNECTION_BATCH_H

#include <X11/Xlib.h>
#include <X11/Xproto.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Xlibint.h comes last, since it defines min and max. */
#include <X11/Xlibint.h>

struct ts_link;

/* The place for one reply. Starts zeroed, and stays where it is until the batch has ended. */
struct ts_answer {
    void *reply; /* NULL after an error, or if there was no memory for a long one */
    size_t size;
    bool out_of_memory;

    struct ts_answer *next;
    unsigned long serial;
    uint32_t short_reply[16];
};

struct ts_batch {
    struct ts_link *link;
    Display *dpy;
    unsigned program_requests; /* How many the program had sent before this batch. It wraps. */

    struct ts_answer *awaited, **last; /* Both NULL until something is asked */
    _XAsyncHandler handler;
};

/* False if the link is NULL, closed or lost. Otherwise Xlib and libXext may be called for requests
 * that have no reply, until one of the next two functions ends the batch. */
bool ts_batch_begin(struct ts_batch *batch, struct ts_link *link);
/* Flushes. The batch must have asked nothing. */
void ts_batch_end(struct ts_batch *batch);
/* Returns when the server has done all that was sent on the connection, by anyone. */
void ts_batch_wait(struct ts_batch *batch);

/* Sends a request that Xlib and libXext have no call for, or none that leaves the reply for later.
 * Its length is filled in here. `data` follows the fixed part. `answer` may be NULL. */
void ts_batch_send(struct ts_batch *batch, struct ts_answer *answer, const void *request,
                   size_t size, const void *data, size_t data_size);

#define TS_ASK(batch, answer, type, ...) \
    ts_batch_send(batch, answer, &(type){__VA_ARGS__}, sizeof(type), NULL, 0)
#define TS_SEND(batch, type, ...) TS_ASK(batch, NULL, type, __VA_ARGS__)

/* Needed only where the reply can be longer than `short_reply`. */
void ts_answer_free(struct ts_answer *answer);

XID ts_batch_new_id(struct ts_batch *batch);
/* A GC of default values that causes no exposure events. Leave it so. It lasts until the next
 * call. NULL if there is no memory. */
GC ts_batch_gc(struct ts_batch *batch, int screen, int depth);

/* An empty batch, waited for. Accepts NULL. */
void ts_round_trip(struct ts_link *link);
/* The count that a batch would have if it began now. Hold no lock. */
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
struct ts_batch_state {
    int open;                     /* Batches. An error handler can begin one within another. */
    unsigned long accounted;      /* The serial up to which the next two are filled in */
    uint8_t ours[TS_SERIALS / 8]; /* A bit for each of the latest requests */
    unsigned program_requests;
    struct ts_cached_gc gcs[TS_CACHED_GCS];
    unsigned gcs_made;
};

bool ts_batch_state_has_sent(const struct ts_batch_state *state, unsigned long serial);
void ts_batch_free_gcs(struct ts_link *link);

#endif
