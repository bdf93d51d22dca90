/* The process's worker threads. The thread that waits for work does its share of it, so all of
 * this works with no workers too. Work always runs in the default floating-point mode, whatever
 * the program chose. Keep its stack frames small, and borrow the rest (core/base/workspace.h). */
#ifndef TS_BASE_POOL_H
#define TS_BASE_POOL_H

#include <stdatomic.h>

/* Of the constructor that has fork() wait for all jobs. A later one's handlers prepare earlier. */
#define TS_POOL_FORK_PRIORITY 101

/* Jobs that one thread submits and waits for. Starts zeroed. */
struct ts_job_group {
    atomic_int unfinished;
};

struct ts_job {
    void (*run)(struct ts_job *job);
    struct ts_job_group *group;
    struct ts_job *next;
};

/* Runs the job on the calling thread. */
void ts_run_job(struct ts_job *job);
/* Queues the job. If the workers are far behind, runs it at once instead. */
void ts_pool_submit(struct ts_job_group *group, struct ts_job *job);
/* Runs queued jobs meanwhile, of any group. */
void ts_pool_wait(struct ts_job_group *group);

typedef void ts_task_fn(void *data, int index);

/* Calls task(data, i) for each i below `count`, in any order, on all threads. Each thread starts
 * on its own run of neighbouring indices. Worth it from about 20 microseconds of work. */
void ts_parallel_for(int count, ts_task_fn *task, void *data);
/* The same on the calling thread alone. */
void ts_serial_for(int count, ts_task_fn *task, void *data);

#endif
