#include "tools/launcher/launcher.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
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

void become_program(char **command)
{
    execvp(command[0], command);

    bool missing = errno == ENOENT;
    say("cannot run %s: %s", command[0], missing ? "no such program" : strerror(errno));
    _exit(missing ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN);
}

/* Connecting would be surer, but a server resets itself when its last client leaves. */
static bool display_is_local(void)
{
    const char *name = getenv("DISPLAY");
    char socket[64];

    if (!name || name[0] != ':')
        return false;
    snprintf(socket, sizeof socket, "/tmp/.X11-unix/X%ld", strtol(name + 1, NULL, 10));
    return access(socket, F_OK) == 0;
}

int main(int argc, char **argv)
{
    struct options options = parse_options(argc, argv);

    if (options.screen || options.screenshot || !display_is_local())
        return supervise(&options);
    choose_tessera(options.glvnd);
    become_program(options.command);
}
