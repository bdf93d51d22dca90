#include "tests/support/faults.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>

static atomic_long allocations_left = -1;
static atomic_bool failing_all;
static atomic_bool has_failed;
static atomic_int threads_left = -1;

void fail_allocation_after(long successes)
{
    allocations_left = successes;
}

void fail_all_allocations(void)
{
    failing_all = true;
}

bool stop_failing_allocations(void)
{
    allocations_left = -1;
    failing_all = false;
    return atomic_exchange(&has_failed, false);
}

void fail_threads_after(int successes)
{
    threads_left = successes;
}

/* Relaxed, lest the count order the core's threads and hide their races from TSan. */
static bool allocation_fails(void)
{
    if (atomic_fetch_sub_explicit(&allocations_left, 1, memory_order_relaxed) != 0 &&
        !atomic_load_explicit(&failing_all, memory_order_relaxed))
        return false;
    has_failed = true;
    errno = ENOMEM;
    return true;
}

/* The names are those that the linker's --wrap gives. */
#define WRAP(type, name, parameters) \
    type __real_##name parameters;   \
    type __wrap_##name parameters

WRAP(void *, malloc, (size_t size))
{
    return allocation_fails() ? NULL : __real_malloc(size);
}

WRAP(void *, calloc, (size_t count, size_t size))
{
    return allocation_fails() ? NULL : __real_calloc(count, size);
}

WRAP(void *, realloc, (void *memory, size_t size))
{
    return allocation_fails() ? NULL : __real_realloc(memory, size);
}

WRAP(void *, aligned_alloc, (size_t alignment, size_t size))
{
    return allocation_fails() ? NULL : __real_aligned_alloc(alignment, size);
}

WRAP(void *, mmap, (void *address, size_t size, int access, int flags, int file, off_t offset))
{
    return allocation_fails() ? MAP_FAILED
                              : __real_mmap(address, size, access, flags, file, offset);
}

WRAP(void *, mremap, (void *address, size_t old_size, size_t size, int flags))
{
    return allocation_fails() ? MAP_FAILED : __real_mremap(address, old_size, size, flags);
}

WRAP(int, pthread_create,
     (pthread_t * thread, const pthread_attr_t *attributes, void *(*run)(void *), void *data))
{
    if (threads_left == 0)
        return EAGAIN;
    if (threads_left > 0)
        threads_left--;
    return __real_pthread_create(thread, attributes, run, data);
}
