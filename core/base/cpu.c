#include "core/base/cpu.h"

#include "core/base/box.h"

#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The number in the given column of a one-line file; 0 if it has none, as for "max". */
static long read_number(const char *directory, const char *name, int column)
{
    char path[PATH_MAX], line[64];
    if (snprintf(path, sizeof path, "%s/%s", directory, name) >= (int)sizeof path)
        return 0;
    FILE *file = fopen(path, "re");
    if (!file)
        return 0;
    long number = 0;
    char *rest = fgets(line, sizeof line, file);
    for (int i = 0; rest && i <= column; i++)
        number = strtol(rest, &rest, 10);
    fclose(file);
    return number;
}

static int group_processors(const char *directory, bool unified)
{
    long quota = read_number(directory, unified ? "cpu.max" : "cpu.cfs_quota_us", 0);
    if (quota <= 0)
        return INT_MAX;
    long period = read_number(directory, unified ? "cpu.max" : "cpu.cfs_period_us", unified);
    return period > 0 && quota / period < INT_MAX ? (int)((quota - 1) / period + 1) : INT_MAX;
}

/* The quota of each ancestor binds as well. In a container only the last of them are visible. */
static int hierarchy_processors(const char *root, bool unified, char *group)
{
    for (int least = INT_MAX;;) {
        char directory[PATH_MAX];
        if (snprintf(directory, sizeof directory, "%s%s%s", root, unified ? "" : "/cpu", group) <
            (int)sizeof directory)
            least = ts_min(least, group_processors(directory, unified));
        char *slash = strrchr(group, '/');
        if (!slash)
            return least;
        *slash = '\0';
    }
}

static bool lists_cpu(char *controllers)
{
    for (const char *name; (name = strsep(&controllers, ","));)
        if (strcmp(name, "cpu") == 0)
            return true;
    return false;
}

int ts_cgroup_processors(const char *membership, const char *root)
{
    int least = INT_MAX;
    FILE *file = fopen(membership, "re");
    if (!file)
        return least;
    /* Each line is "id:controllers:group"; that of version 2 names no controllers. */
    for (char line[PATH_MAX]; fgets(line, sizeof line, file);) {
        char *rest = line;
        strsep(&rest, ":");
        char *controllers = strsep(&rest, ":"), *group = strsep(&rest, "\n");
        if (!group)
            continue;
        bool unified = !*controllers;
        if (unified || lists_cpu(controllers))
            least = ts_min(least, hierarchy_processors(root, unified, group));
    }
    fclose(file);
    return least;
}

int ts_usable_processors(void)
{
    cpu_set_t affinity;
    int count = sched_getaffinity(0, sizeof affinity, &affinity) == 0
                    ? CPU_COUNT(&affinity)
                    : (int)sysconf(_SC_NPROCESSORS_ONLN);
    return ts_max(1, ts_min(count, ts_cgroup_processors("/proc/self/cgroup", "/sys/fs/cgroup")));
}
