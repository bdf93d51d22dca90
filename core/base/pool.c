#include "core/base/pool.h"

#include "core/base/box.h"
#include "core/base/float_mode.h"
#include "core/base/settings.h"
#include "core/base/workspace.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdint.h>
#include <time.h>

enum {
    WORKER_STACK_BYTES = TS_WORKSPACE_BYTES + 384 * 1024,
    BACKLOG_PER_WORKER = 4,
    /* Waking a thread takes tens of microseconds, which is long within a frame. So a thread with
     * nothing to do first watches for this long, while yielding to any other. */
    WATCH_NANOSECONDS = 200 * 1000,
};

_Thread_local char *ts_workspace;

static struct {
    pthread_mutex_t lock;
    pthread_cond_t job_queued, job_finished;
    struct ts_job *first, *last;
    atomic_int queued;
    int running;
    int workers, workers_tried;
} pool = {.lock = PTHREAD_MUTEX_INITIALIZER,
          .job_queued = PTHREAD_COND_INITIALIZER,
          .job_finished = PTHREAD_COND_INITIALIZER};

static int64_t nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

static bool is_finished(struct ts_job_group *group)
{
    return group && atomic_load_explicit(&group->unfinished, memory_order_acquire) == 0;
}

/* Returns when there is a job, or the group, if any, is finished. Called with the lock. */
static void await_news(struct ts_job_group *group)
{
    pthread_mutex_unlock(&pool.lock);
    int64_t deadline = nanoseconds() + WATCH_NANOSECONDS;
    while (!pool.queued && !is_finished(group) && nanoseconds() < deadline)
        sched_yield();
    pthread_mutex_lock(&pool.lock);
    while (!pool.first && !is_finished(group))
        pthread_cond_wait(group ? &pool.job_finished : &pool.job_queued, &pool.lock);
}

void ts_run_job(struct ts_job *job)
{
    ts_float_mode saved = ts_enter_float_mode();
    job->run(job);
    ts_leave_float_mode(saved);
}

/* Called with the lock, which it gives up meanwhile. */
static void run_first_job(void)
{
    struct ts_job *job = pool.first;
    pool.first = job->next;
    pool.queued--;
    pool.running++;
    pthread_mutex_unlock(&pool.lock);
    ts_run_job(job);
    pthread_mutex_lock(&pool.lock);
    pool.running--;
    if (atomic_fetch_sub_explicit(&job->group->unfinished, 1, memory_order_release) == 1 ||
        pool.running == 0)
        pthread_cond_broadcast(&pool.job_finished);
}

static void serve(struct ts_job_group *until_finished)
{
    pthread_mutex_lock(&pool.lock);
    while (!is_finished(until_finished)) {
        if (pool.first)
            run_first_job();
        else
            await_news(until_finished);
    }
    pthread_mutex_unlock(&pool.lock);
}

static void *work(void *unused)
{
    _Alignas(TS_WORKSPACE_ALIGNMENT) char workspace[TS_WORKSPACE_BYTES];
    ts_workspace = workspace;
    pthread_setname_np(pthread_self(), "tessera");
    serve(NULL);
    ts_workspace = NULL;
    return unused;
}

/* A child has no workers to finish the jobs, so none may be under way at a fork. */
static void before_fork(void)
{
    pthread_mutex_lock(&pool.lock);
    while (pool.first || pool.running)
        pthread_cond_wait(&pool.job_finished, &pool.lock);
}

static void after_fork_in_parent(void)
{
    pthread_mutex_unlock(&pool.lock);
}

static void after_fork_in_child(void)
{
    pool.workers = pool.workers_tried = 0;
    pthread_cond_init(&pool.job_queued, NULL);
    pthread_cond_init(&pool.job_finished, NULL);
    pthread_mutex_unlock(&pool.lock);
}

__attribute__((constructor(TS_POOL_FORK_PRIORITY))) static void watch_forks(void)
{
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

/* The program's signals are not for workers, so they start with all of them blocked. */
static bool start_worker(void)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    /* The program's thread-local data comes out of the stack, and the default size allows for it.
     */
    size_t default_size = 0;
    pthread_attr_getstacksize(&attributes, &default_size);
    pthread_attr_setstacksize(&attributes, default_size + WORKER_STACK_BYTES);
    sigset_t all, saved;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &saved);
    pthread_t thread;
    bool started = pthread_create(&thread, &attributes, work, NULL) == 0;
    pthread_sigmask(SIG_SETMASK, &saved, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

static bool try_to_queue(struct ts_job *job)
{
    pthread_mutex_lock(&pool.lock);
    for (; pool.workers_tried < ts_settings.threads - 1; pool.workers_tried++)
        pool.workers += start_worker();
    bool has_room = pool.queued < BACKLOG_PER_WORKER * pool.workers;
    if (has_room) {
        atomic_fetch_add_explicit(&job->group->unfinished, 1, memory_order_relaxed);
        *(pool.first ? &pool.last->next : &pool.first) = job;
        pool.last = job;
        pool.queued++;
    }
    pthread_mutex_unlock(&pool.lock);
    if (has_room)
        pthread_cond_signal(&pool.job_queued);
    return has_room;
}

void ts_pool_submit(struct ts_job_group *group, struct ts_job *job)
{
    job->group = group;
    job->next = NULL;
    if (ts_settings.threads <= 1 || !try_to_queue(job))
        ts_run_job(job);
}

void ts_pool_wait(struct ts_job_group *group)
{
    if (!is_finished(group))
        serve(group);
}

/* One thread's run of a loop's indices, on a cache line of its own. */
struct share {
    _Alignas(64) struct ts_job job;
    struct loop *loop;
    atomic_int next;
    int end;
};

struct loop {
    ts_task_fn *task;
    void *data;
    int share_count;
    struct share shares[TS_MAX_THREADS];
};

/* Works through its own share, and then helps with each of the others. */
static void run_share(struct ts_job *job)
{
    struct share *own = (struct share *)job;
    struct loop *loop = own->loop;
    for (int i = 0; i < loop->share_count; i++) {
        struct share *share = &loop->shares[(own - loop->shares + i) % loop->share_count];
        for (int index; (index = atomic_fetch_add(&share->next, 1)) < share->end;)
            loop->task(loop->data, index);
    }
}

static void run_loop(int count, ts_task_fn *task, void *data, int threads)
{
    struct loop loop;
    loop.task = task;
    loop.data = data;
    loop.share_count = threads;
    for (int i = 0; i < threads; i++)
        loop.shares[i] = (struct share){.job.run = run_share,
                                        .loop = &loop,
                                        .next = (int)((int64_t)count * i / threads),
                                        .end = (int)((int64_t)count * (i + 1) / threads)};
    struct ts_job_group group = {0};
    for (int i = 1; i < threads; i++)
        ts_pool_submit(&group, &loop.shares[i].job);
    ts_run_job(&loop.shares[0].job);
    ts_pool_wait(&group);
}

void ts_parallel_for(int count, ts_task_fn *task, void *data)
{
    run_loop(count, task, data, ts_max(1, ts_min(count, ts_settings.threads)));
}

void ts_serial_for(int count, ts_task_fn *task, void *data)
{
    run_loop(count, task, data, 1);
}
