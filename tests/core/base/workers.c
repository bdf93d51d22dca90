/* The settings, and the threads that they choose. */
#include "core/base/cpu.h"
#include "core/base/pool.h"
#include "tests/support/canvas.h"
#include "tests/support/faults.h"

#include <dirent.h>
#include <limits.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

TEST_EACH(a_bad_setting_gets_one_line_and_the_default, 4)
{
    static const char *const bad[][2] = {{"TESSERA_THREADS", "0"},
                                         {"TESSERA_THREADS", "2x"},
                                         {"TESSERA_THREADS", "99999999999999999999"},
                                         {"TESSERA_ISA", "mmx"}};
    unsetenv("TESSERA_ISA");
    unsetenv("TESSERA_THREADS");
    setenv(bad[_i][0], bad[_i][1], 1);
    capture_stderr();
    ts_settings_reload();
    const char *said = captured_stderr();
    ck_assert_ptr_nonnull(strstr(said, bad[_i][0]));
    ck_assert_str_eq(strchr(said, '\n'), "\n");
    ck_assert_int_eq(ts_settings.isa, ts_best_isa());
    ck_assert_int_eq(ts_settings.threads, ts_min(ts_usable_processors(), 16));
}

TEST(the_environment_chooses_threads_and_instruction_set)
{
    setenv("TESSERA_THREADS", "5", 1);
    setenv("TESSERA_ISA", "baseline", 1);
    ts_settings_reload();
    ck_assert_int_eq(ts_settings.threads, 5);
    ck_assert_int_eq(ts_settings.isa, TS_ISA_BASELINE);
}

TEST(the_thread_count_follows_the_affinity)
{
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    ck_assert_int_eq(sched_setaffinity(0, sizeof one, &one), 0);
    ck_assert_int_eq(ts_usable_processors(), 1);
}

TEST(the_tightest_quota_of_a_cgroup_and_its_ancestors_binds)
{
    static const struct {
        const char *path, *text; /* A directory has no text. */
    } files[] = {{"a", NULL},
                 {"a/b", NULL},
                 {"cpu", NULL},
                 {"a/cpu.max", "250000 100000\n"},
                 {"a/b/cpu.max", "max 100000\n"},
                 {"cpu/cpu.cfs_quota_us", "200000\n"},
                 {"cpu/cpu.cfs_period_us", "100000\n"},
                 {"unified", "0::/a/b\n"},
                 {"legacy", "5:cpuset:/a\n4:cpu,cpuacct:/hidden/group\n"},
                 {"free", "5:cpuset:/a\n0::/\n"}};
    char root[] = "/tmp/tessera-cgroup-XXXXXX";
    ck_assert(mkdtemp(root) && chdir(root) == 0);
    for (int i = 0; i < COUNT_OF(files); i++) {
        FILE *file = files[i].text ? fopen(files[i].path, "w") : NULL;
        ck_assert(file ? fputs(files[i].text, file) >= 0 && fclose(file) == 0
                       : mkdir(files[i].path, 0700) == 0);
    }
    int unified = ts_cgroup_processors("unified", "."),
        legacy = ts_cgroup_processors("legacy", ".");
    int unlimited = ts_cgroup_processors("free", ".");
    for (int i = COUNT_OF(files) - 1; i >= 0; i--)
        remove(files[i].path);
    rmdir(root);
    ck_assert_int_eq(unified, 3);
    ck_assert_int_eq(legacy, 2);
    ck_assert_int_eq(unlimited, INT_MAX);
}

static void count_call(void *calls, int index)
{
    ((atomic_int *)calls)[index]++;
}

static bool calls_each_index_once(int count)
{
    static atomic_int calls[1000];
    memset(calls, 0, sizeof calls);
    ts_parallel_for(count, count_call, calls);
    for (int i = 0; i < COUNT_OF(calls); i++)
        if (calls[i] != (i < count))
            return false;
    return true;
}

TEST(a_parallel_loop_calls_each_index_once)
{
    for (ts_settings.threads = 1; ts_settings.threads < 6; ts_settings.threads++)
        for (int count = 0; count < 1000; count += 1 + count / 2)
            ck_assert(calls_each_index_once(count));
}

static int count_threads(void)
{
    int count = 0;
    DIR *tasks = opendir("/proc/self/task");
    for (const struct dirent *entry; (entry = readdir(tasks));)
        count += entry->d_name[0] != '.';
    closedir(tasks);
    return count;
}

TEST_EACH(a_thread_that_cannot_be_started_means_fewer_threads, 3)
{
    canvas_open(1000, 500);
    ts_settings.threads = 5;
    int before = count_threads();
    fail_threads_after(_i);
    for (int x = 0; x < 1000; x++)
        glRecti(x, 0, x + 1, 500);
    expect_rect(0, 0, 1000, 500, WHITE);
    expect_no_error();
    /* A sanitizer may start one of its own along with the first. */
    int started = count_threads() - before;
    ck_assert(started >= _i && started <= _i + 1);
}

struct mask_probe {
    struct ts_job job;
    sigset_t blocked;
    atomic_bool done;
};

static void read_mask(struct ts_job *job)
{
    struct mask_probe *probe = (struct mask_probe *)job;
    pthread_sigmask(SIG_BLOCK, NULL, &probe->blocked);
    probe->done = true;
}

TEST(workers_block_signals_and_the_program_does_not)
{
    struct ts_job_group group = {0};
    struct mask_probe worker = {.job.run = read_mask}, own = {0};
    ts_settings.threads = 2;
    ts_pool_submit(&group, &worker.job);
    while (!worker.done)
        sched_yield();
    ts_pool_wait(&group);
    read_mask(&own.job);
    ck_assert(sigismember(&worker.blocked, SIGINT) && sigismember(&worker.blocked, SIGALRM));
    ck_assert(!sigismember(&own.blocked, SIGINT));
}
