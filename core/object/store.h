/* Stores hold the bytes of buffer objects, textures and renderbuffers. Scenes retain them, so a
 * store that is shared is never changed in place: its owner renders, or moves on to a new one. */
#ifndef TS_OBJECT_STORE_H
#define TS_OBJECT_STORE_H

#include "core/base/ref.h"

#include <stddef.h>

enum { TS_STORE_SLACK = 64 }; /* A load may run this far past the end. */

struct ts_store {
    struct ts_ref ref;
    size_t size;
    uint8_t *bytes; /* Aligned to a cache line. */
};

/* Zeroed, and pages cost nothing until they are used. NULL if there is no memory. */
struct ts_store *ts_store_create(size_t size);

/* `store` may be NULL. */
static inline void ts_store_release(struct ts_store *store)
{
    if (store)
        ts_release(&store->ref);
}

#endif
