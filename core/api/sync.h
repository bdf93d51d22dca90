/* A GLsync is a name among the share group's syncs. It is never followed as a pointer. */
#ifndef TS_API_SYNC_H
#define TS_API_SYNC_H

#include <stdint.h>

/* 0 for a handle that cannot be a name. */
static inline uint32_t ts_sync_name(const void *sync)
{
    return (uintptr_t)sync == (uint32_t)(uintptr_t)sync ? (uint32_t)(uintptr_t)sync : 0;
}

#endif
