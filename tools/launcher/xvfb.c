#include "tools/launcher/xvfb.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_ARGUMENTS = 64, FIXED_ARGUMENTS = 6 };

/* The server picks a display, and writes its number to `ready` when it is listening. */
static _Noreturn void become_server(int ready, const char *const *options)
{
    const char *arguments[MAX_ARGUMENTS + 1] = {"Xvfb",     "-displayfd", "1",
                                                "-noreset", "-nolisten",  "tcp"};
    sigset_t none;

    for (int i = 0; options[i] && FIXED_ARGUMENTS + i < MAX_ARGUMENTS; i++)
        arguments[FIXED_ARGUMENTS + i] = options[i];
    dup2(ready, STDOUT_FILENO);
    dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDERR_FILENO);
    /* In a session of its own, it outlives a Ctrl-C for as long as its clients need it. */
    setsid();
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    unsetenv("LD_PRELOAD");
    execvp(arguments[0], (char **)arguments);
    _exit(EXIT_FAILURE);
}

/* Reads up to the newline: the server gives up if the pipe closes before it has written that. */
static bool read_display(int pipe_end, struct xvfb *server)
{
    char *text = server->display;

    text[0] = ':';
    for (size_t i = 1; i < sizeof server->display; i++) {
        if (TEMP_FAILURE_RETRY(read(pipe_end, &text[i], 1)) != 1)
            return false;
        if (text[i] == '\n') {
            text[i] = '\0';
            return true;
        }
    }
    return false;
}

bool xvfb_start(struct xvfb *server, const char *const *options)
{
    int ends[2];

    if (pipe2(ends, O_CLOEXEC) != 0)
        return false;
    server->pid = fork();
    if (server->pid == 0)
        become_server(ends[1], options);
    close(ends[1]);

    bool started = read_display(ends[0], server);
    close(ends[0]);
    if (!started)
        xvfb_stop(server);
    return started;
}

void xvfb_stop(struct xvfb *server)
{
    if (server->pid > 0) {
        kill(server->pid, SIGTERM);
        TEMP_FAILURE_RETRY(waitpid(server->pid, NULL, 0));
    }
    server->pid = 0;
}
