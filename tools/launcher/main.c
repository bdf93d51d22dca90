#include "tools/launcher/launcher.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

void say(const char *format, ...)
{
    char text[1024];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    fprintf(stderr, "tessera-run: %s\n", text);
}

char *format_text(const char *format, ...)
{
    char *text;
    va_list arguments;

    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0)
        fail("out of memory");
    return text;
}

double seconds_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Finds the file as execvp does. */
static bool stat_program(const char *name, struct stat *file)
{
    if (strchr(name, '/'))
        return stat(name, file) == 0;

    const char *search_path = getenv("PATH");
    char *rest = search_path ? strdupa(search_path) : NULL;
    bool found = false;
    while (rest && !found) {
        const char *directory = strsep(&rest, ":");
        char *path = format_text("%s/%s", *directory ? directory : ".", name);

        found = access(path, X_OK) == 0 && stat(path, file) == 0 && S_ISREG(file->st_mode);
        free(path);
    }
    return found;
}

/* The dynamic linker ignores the launcher's variables for such a program, so not even the
 * lookout gets in. */
static bool gains_privileges(const char *name)
{
    struct stat file;

    return stat_program(name, &file) && S_ISREG(file.st_mode) &&
           ((file.st_mode & S_ISUID && file.st_uid != getuid()) ||
            (file.st_mode & S_ISGID && file.st_gid != getgid()));
}

void become_program(char **command)
{
    if (gains_privileges(command[0]))
        say("%s is set-user-ID or set-group-ID, so it keeps the system's OpenGL", command[0]);
    execvp(command[0], command);

    int error = errno;
    struct stat file;
    if (error == ENOENT && !stat_program(command[0], &file)) {
        say("cannot run %s: no such program", command[0]);
        _exit(EXIT_NOT_FOUND);
    }
    say("cannot run %s: %s", command[0],
        error == ENOENT ? "its interpreter is missing" : strerror(error));
    _exit(EXIT_CANNOT_RUN);
}

int main(int argc, char **argv)
{
    struct options options = parse_options(argc, argv);

    choose_tessera(options.glvnd);
    if (options.server && !choose_plugin())
        fail("this Tessera was built without the X server's plugin");
    if (options.screen || options.screenshot)
        supervise(&options);
    become_program(options.command);
}
