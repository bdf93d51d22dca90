/* Hints to the cache. They never fault, and change no result. */
#ifndef TS_BASE_PREFETCH_H
#define TS_BASE_PREFETCH_H

#include <stddef.h>

enum { TS_CACHE_LINE = 64 };

static inline void ts_prefetch(const void *start, size_t size)
{
    for (size_t i = 0; i < size; i += TS_CACHE_LINE)
        __builtin_prefetch((const char *)start + i);
}

/* Also takes the lines away from the other cores that have read them. */
static inline void ts_prefetch_for_writing(void *start, size_t size)
{
    for (size_t i = 0; i < size; i += TS_CACHE_LINE) {
#ifdef __x86_64__
        __asm__("prefetchw (%0)" : : "r"((char *)start + i));
#else
        __builtin_prefetch((char *)start + i, 1);
#endif
    }
}

#endif
