#include "tools/launcher/xvfb.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_ARGUMENTS = 64 };

/* The server picks a display, and writes its number to `ready` when it is listening. */
static _Noreturn void become_server(int ready, int log, const char *const *command,
                                    const char *const *options)
{
    static const char *const always[] = {"-displayfd", "1", "-noreset", "-nolisten", "tcp", NULL};
    const char *const *parts[] = {command, always, options};
    const char *arguments[MAX_ARGUMENTS + 1] = {command[0]};
    sigset_t none;

    for (int part = 0, count = 0; part < 3; part++)
        for (const char *const *word = parts[part]; *word && count < MAX_ARGUMENTS; word++)
            arguments[count++] = *word;
    dup2(ready, STDOUT_FILENO);
    dup2(log, STDERR_FILENO);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    /* In a session of its own, it outlives a Ctrl-C for as long as its clients need it. */
    setsid();
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    unsetenv("LD_PRELOAD");
    execvp(arguments[0], (char **)arguments);
    dprintf(log, "%s\n", errno == ENOENT ? "it is not installed (Debian: xvfb)" : strerror(errno));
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

/* The reason follows the server's "Fatal server error:", or else is the last that it said. */
static void read_complaint(int log, struct xvfb *server)
{
    char text[4096] = "";
    off_t start = lseek(log, 0, SEEK_END) - (off_t)sizeof text + 1;
    const char *reason = "it gave no reason";
    bool fatal = false;

    if (pread(log, text, sizeof text - 1, start > 0 ? start : 0) < 0)
        text[0] = '\0';
    for (char *rest = text, *line; (line = strsep(&rest, "\n"));) {
        char *mark = strstr(line, "(EE)");

        if (mark == line)
            line += strlen("(EE)");
        line += strspn(line, " ");
        if ((mark = strstr(line, "(EE)")))
            *mark = '\0';
        if (!*line)
            continue;
        reason = line;
        if (fatal)
            break;
        fatal = strstr(line, "Fatal server error");
    }
    snprintf(server->complaint, sizeof server->complaint, "%s", reason);
}

bool xvfb_start_as(struct xvfb *server, const char *const *command, const char *const *options)
{
    int log = memfd_create("Xvfb's messages", MFD_CLOEXEC);
    int ends[2];

    if (log < 0 || pipe2(ends, O_CLOEXEC) != 0) {
        snprintf(server->complaint, sizeof server->complaint, "%s", strerror(errno));
        close(log);
        return false;
    }
    server->pid = fork();
    if (server->pid == 0)
        become_server(ends[1], log, command, options);
    close(ends[1]);

    bool started = read_display(ends[0], server);
    close(ends[0]);
    if (!started) {
        xvfb_stop(server);
        read_complaint(log, server);
    }
    close(log);
    return started;
}

bool xvfb_start(struct xvfb *server, const char *const *options)
{
    return xvfb_start_as(server, (const char *const[]){"Xvfb", NULL}, options);
}

void xvfb_stop(struct xvfb *server)
{
    if (server->pid > 0) {
        kill(server->pid, SIGTERM);
        TEMP_FAILURE_RETRY(waitpid(server->pid, NULL, 0));
    }
    server->pid = 0;
}
