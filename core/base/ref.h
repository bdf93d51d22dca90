/* Reference counts, for memory that both its owner and scenes, on any thread, may need. */
#ifndef TS_BASE_REF_H
#define TS_BASE_REF_H

#include <assert.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

struct ts_ref {
    atomic_int count;
    _Atomic uint64_t scene_serial; /* Of the last scene to retain it, so that it does so once. */
    void (*destroy)(struct ts_ref *ref);
};

static inline void ts_ref_init(struct ts_ref *ref, void (*destroy)(struct ts_ref *))
{
    atomic_init(&ref->count, 1);
    atomic_init(&ref->scene_serial, 0);
    ref->destroy = destroy;
}

static inline void ts_retain(struct ts_ref *ref)
{
    atomic_fetch_add_explicit(&ref->count, 1, memory_order_relaxed);
}

static inline void ts_release(struct ts_ref *ref)
{
    int count = atomic_fetch_sub_explicit(&ref->count, 1, memory_order_acq_rel);
    assert(count > 0);
    if (count == 1)
        ref->destroy(ref);
}

/* If so, its owner must copy it, or have the scenes drawn, before a change. */
static inline bool ts_is_shared(struct ts_ref *ref)
{
    return atomic_load_explicit(&ref->count, memory_order_acquire) > 1;
}

/* For `binding = ts_rebind(binding, object)`. Either may be NULL. */
static inline void *ts_rebind(void *old, void *object)
{
    if (object)
        ts_retain(object);
    if (old)
        ts_release(old);
    return object;
}

/* Zeroed, with one reference, for a struct that begins with one. NULL if there is no memory. */
static inline void *ts_create_counted(size_t size, void (*destroy)(struct ts_ref *))
{
    struct ts_ref *ref = calloc(1, size);
    if (ref)
        ts_ref_init(ref, destroy);
    return ref;
}

/* The `destroy` of a struct that holds nothing else. */
static inline void ts_free_counted(struct ts_ref *ref)
{
    free(ref);
}

#endif
