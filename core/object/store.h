/* Stores hold the bytes of buffer objects, textures and renderbuffers. Scenes retain them, so a
 * store is never changed while one may read it: its owner waits, or moves on to a new one. */
#ifndef TS_OBJECT_STORE_H
#define TS_OBJECT_STORE_H

#include "core/base/ref.h"

#include <stddef.h>

enum { TS_STORE_SLACK = 64 }; /* A load may run this far past the end. */

struct ts_byte_range {
    size_t start, end;
};

static inline bool ts_ranges_overlap(struct ts_byte_range a, struct ts_byte_range b)
{
    return a.start < a.end && b.start < b.end && a.start < b.end && b.start < a.end;
}

struct ts_store {
    struct ts_ref ref;
    size_t size;
    uint8_t *bytes;          /* Aligned to a cache line. */
    struct ts_store *viewed; /* The store whose bytes these are, or NULL */
    atomic_int views;
    _Atomic uint64_t edition; /* Of a buffer's (core/object/edition.h). */
    /* Once a buffer's store has been written between draws, they widen `read` to hold all that they
     * read of it, with the share group locked. */
    bool streams;
    struct ts_byte_range read;
    bool is_sampled; /* Through a buffer texture, so a scene reads it until its last fragment. */
};

/* Zeroed, and pages cost nothing until they are used. NULL if there is no memory. */
struct ts_store *ts_store_create(size_t size);

/* A store for some of the bytes of another. NULL if there is no memory. */
struct ts_store *ts_store_create_view(struct ts_store *viewed, size_t offset, size_t size);

/* Other objects are to see what is written here (EGL's images), so it is changed in place. */
static inline bool ts_store_has_siblings(const struct ts_store *store)
{
    return store->viewed || store->views > 0;
}

/* `store` may be NULL. */
static inline void ts_store_release(struct ts_store *store)
{
    if (store)
        ts_release(&store->ref);
}

#endif
