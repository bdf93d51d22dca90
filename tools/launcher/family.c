#include "tools/launcher/family.h"

#include <dirent.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static FILE *open_file_of(pid_t pid, const char *name)
{
    char path[64];

    snprintf(path, sizeof path, "/proc/%d/%s", pid, name);
    return fopen(path, "re");
}

/* 0 if there is none. The file reads "PID (NAME) STATE PARENT", and a name may hold anything. */
static pid_t parent_of(pid_t pid)
{
    char text[256] = "";
    FILE *file = open_file_of(pid, "stat");

    if (!file)
        return 0;
    size_t length = fread(text, 1, sizeof text - 1, file);
    fclose(file);

    const char *name_end = memrchr(text, ')', length);
    return name_end ? (pid_t)strtol(name_end + strlen(") S"), NULL, 10) : 0;
}

static bool is_member(pid_t pid, pid_t outsider)
{
    while (pid > 0 && pid != outsider) {
        pid = parent_of(pid);
        if (pid == getpid())
            return true;
    }
    return false;
}

/* NULL if /proc is that of another PID namespace, whose numbers would mean other processes here. */
static DIR *open_processes(void)
{
    char self[32] = "";

    return readlink("/proc/self", self, sizeof self - 1) > 0 && strtol(self, NULL, 10) == getpid()
               ? opendir("/proc")
               : NULL;
}

/* Returns how many members `test` holds for. */
static int count_members(pid_t outsider, bool (*test)(pid_t, const void *), const void *argument)
{
    DIR *processes = open_processes();
    int count = 0;

    if (!processes)
        return 0;
    for (const struct dirent *entry; (entry = readdir(processes));) {
        pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);

        count += is_member(pid, outsider) && test(pid, argument);
    }
    closedir(processes);
    return count;
}

static bool takes_signal(pid_t pid, const void *number)
{
    return kill(pid, *(const int *)number) == 0;
}

int family_signal(pid_t outsider, int number)
{
    return count_members(outsider, takes_signal, &number);
}

static bool has_mapped(pid_t pid, const void *text)
{
    char line[PATH_MAX + 128];
    FILE *maps = open_file_of(pid, "maps");
    bool found = false;

    if (!maps)
        return false;
    while (!found && fgets(line, sizeof line, maps))
        found = strstr(line, text);
    fclose(maps);
    return found;
}

bool family_has_mapped(pid_t outsider, const char *text)
{
    return count_members(outsider, has_mapped, text) > 0;
}
