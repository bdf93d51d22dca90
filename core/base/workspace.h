/* Room for what is too large for a stack, since the program's own threads may have small ones.
 *
 * A worker has a workspace of its own, and another thread that of its current context. Only jobs
 * and tasks borrow from it (core/base/pool.h). They never wait for each other, so each finds all of
 * it free, and borrowing cannot fail. */
#ifndef TS_BASE_WORKSPACE_H
#define TS_BASE_WORKSPACE_H

#include <assert.h>
#include <stddef.h>

enum { TS_WORKSPACE_BYTES = 2 * 1024 * 1024, TS_WORKSPACE_ALIGNMENT = 64 };

/* The start of the part that is free; NULL on a thread with no workspace. */
extern _Thread_local char *ts_workspace;

/* Uninitialised memory, aligned for any vector. */
static inline void *ts_borrow(size_t size)
{
    assert(ts_workspace && size <= TS_WORKSPACE_BYTES);
    char *memory = __builtin_assume_aligned(ts_workspace, TS_WORKSPACE_ALIGNMENT);
    ts_workspace = memory + ((size + TS_WORKSPACE_ALIGNMENT - 1) & -(size_t)TS_WORKSPACE_ALIGNMENT);
    return memory;
}

/* Also gives back all that was borrowed after it. */
static inline void ts_give_back(void *memory)
{
    assert((char *)memory <= ts_workspace);
    ts_workspace = memory;
}

#endif
