/* Makes the system fail the core on demand, in core tests, where the linker wraps its calls.
 *
 * Check's own assertions allocate, so use `expect` and its kin while a failure is pending. */
#ifndef TS_TESTS_FAULTS_H
#define TS_TESTS_FAULTS_H

#include <stdbool.h>

/* After `successes` more calls of malloc, calloc, realloc, aligned_alloc, mmap or mremap on any
 * thread, one fails. */
void fail_allocation_after(long successes);
/* Every allocation fails. */
void fail_all_allocations(void);
/* Ends either of those, and tells whether an allocation did fail. */
bool stop_failing_allocations(void);

/* After `successes` more calls of pthread_create, all fail. A negative number ends that. */
void fail_threads_after(int successes);

#endif
