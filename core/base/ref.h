/* Reference counts, for memory that both its owner and scenes, on any thread, may need. */
#ifndef TS_BASE_REF_H
#define TS_BASE_REF_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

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
    if (atomic_fetch_sub_explicit(&ref->count, 1, memory_order_acq_rel) == 1)
        ref->destroy(ref);
}

/* If so, its owner must copy it, or have the scenes drawn, before a change. */
static inline bool ts_is_shared(struct ts_ref *ref)
{
    return atomic_load_explicit(&ref->count, memory_order_acquire) > 1;
}

#endif
