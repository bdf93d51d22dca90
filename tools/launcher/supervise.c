/* Stays beside the program as its parent, and leaves nothing behind when it ends. */
#include "tools/launcher/launcher.h"
#include "tools/launcher/xvfb.h"

#include <X11/Xlib.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/random.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* How long a program has to obey SIGTERM after its screenshot. */
enum { GRACE_MS = 2000, COOKIE_SIZE = 16 };

static struct xvfb server;
static char *scratch;
static char *authority_path;
static char *socket_path;

static void clean_up(void)
{
    xvfb_stop(&server);
    unlink(authority_path);
    unlink(socket_path);
    rmdir(scratch);
}

static void make_scratch(void)
{
    const char *parent = getenv("TMPDIR");

    if (!parent || parent[0] != '/')
        parent = "/tmp";
    scratch = format_text("%s/tessera-XXXXXX", parent);
    if (!mkdtemp(scratch))
        fail("cannot make a directory in %s: %s", parent, strerror(errno));
    authority_path = format_text("%s/authority", scratch);
    socket_path = format_text("%s/watch", scratch);
    atexit(clean_up);
}

/* Keeps other users off the server. An entry of an Xauthority file is a family, here "any", and
 * four counted strings: address, display, protocol and cookie. */
static void write_authority(void)
{
    static const char entry[] = "\xFF\xFF\0\0\0\0\0\x12MIT-MAGIC-COOKIE-1\0\x10";
    char cookie[COOKIE_SIZE];
    FILE *file = fopen(authority_path, "we");

    if (!file || getentropy(cookie, sizeof cookie) != 0 ||
        !fwrite(entry, sizeof entry - 1, 1, file) || !fwrite(cookie, sizeof cookie, 1, file) ||
        fclose(file) != 0)
        fail("cannot write %s: %s", authority_path, strerror(errno));
}

static void start_server(const char *screen)
{
    const char *const options[] = {"-screen", "0", screen, "-auth", authority_path, NULL};

    write_authority();
    if (!xvfb_start(&server, options))
        fail("Xvfb does not start with a %s screen. Is it installed (Debian: xvfb)?", screen);
    setenv("DISPLAY", server.display, 1);
    setenv("XAUTHORITY", authority_path, 1);
    unsetenv("WAYLAND_DISPLAY");
}

/* From here on, the signals that matter come through the descriptor that this returns. */
static int catch_signals(sigset_t *old_mask)
{
    static const int caught[] = {SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2};
    sigset_t set;

    sigemptyset(&set);
    for (size_t i = 0; i < sizeof caught / sizeof *caught; i++)
        sigaddset(&set, caught[i]);
    signal(SIGCHLD, SIG_DFL);
    sigprocmask(SIG_BLOCK, &set, old_mask);

    int signals = signalfd(-1, &set, SFD_CLOEXEC);
    if (signals < 0)
        fail("cannot catch signals: %s", strerror(errno));
    return signals;
}

static pid_t start_program(char **command, const sigset_t *mask)
{
    pid_t program = fork();

    if (program < 0)
        fail("cannot start %s: %s", command[0], strerror(errno));
    if (program == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        sigprocmask(SIG_SETMASK, mask, NULL);
        become_program(command);
    }
    return program;
}

/* What the terminal sends has reached the program already. */
static void forward_signal(int signals, pid_t program)
{
    struct signalfd_siginfo info;

    if (read(signals, &info, sizeof info) == sizeof info && info.ssi_signo != SIGCHLD &&
        info.ssi_code != SI_KERNEL)
        kill(program, (int)info.ssi_signo);
}

/* Returns the program's status as a shell gives it, or -1 as soon as `listener` has a caller or
 * nothing has happened for `timeout_ms`. Either may be -1, for none. */
static int wait_for(pid_t program, int signals, int listener, int timeout_ms)
{
    int status;

    while (waitpid(program, &status, WNOHANG) != program) {
        struct pollfd events[] = {{signals, POLLIN, 0}, {listener, POLLIN, 0}};

        if (TEMP_FAILURE_RETRY(poll(events, 2, timeout_ms)) <= 0 || events[1].revents)
            return -1;
        forward_signal(signals, program);
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

/* The program may be a script that has started the one that draws. */
static void end_peer(int peer, pid_t program)
{
    struct ucred credentials;
    socklen_t size = sizeof credentials;

    if (getsockopt(peer, SOL_SOCKET, SO_PEERCRED, &credentials, &size) == 0 &&
        credentials.pid > 0 && credentials.pid != program)
        kill(credentials.pid, SIGTERM);
    close(peer);
}

static int take_screenshot(const struct options *options, pid_t program, int signals, int listener)
{
    int peer = accept4(listener, NULL, NULL, SOCK_CLOEXEC);
    bool saved = screenshot_save(peer, options->screenshot);

    if (saved)
        say("saved frame %d in %s", options->frame, options->screenshot);
    kill(program, SIGTERM);
    end_peer(peer, program);
    if (wait_for(program, signals, -1, GRACE_MS) < 0) {
        kill(program, SIGKILL);
        wait_for(program, signals, -1, -1);
    }
    return saved ? EXIT_SUCCESS : EXIT_LAUNCHER;
}

/* A program may do without a display, as on EGL's surfaceless platform, so the lack of one is
 * brought up only after a failure. Returns whether it was. */
static bool explain_missing_display(void)
{
    const char *name = getenv("DISPLAY");

    if (!name || !*name) {
        say("there is no display: set DISPLAY, or use --headless");
        return true;
    }
    Display *display = XOpenDisplay(name);
    if (display)
        XCloseDisplay(display);
    else
        say("cannot open the display %s: set DISPLAY, or use --headless", name);
    return !display;
}

int supervise(const struct options *options)
{
    sigset_t old_mask;
    int signals = catch_signals(&old_mask);

    if (options->screen || options->screenshot)
        make_scratch();
    if (options->screen)
        start_server(options->screen);
    choose_tessera(options->glvnd);

    int listener = options->screenshot ? screenshot_listen(socket_path, options->frame) : -1;
    pid_t program = start_program(options->command, &old_mask);
    int status = wait_for(program, signals, listener, -1);
    if (status < 0)
        return take_screenshot(options, program, signals, listener);
    if (status == EXIT_CANNOT_RUN || status == EXIT_NOT_FOUND ||
        (status != EXIT_SUCCESS && explain_missing_display()) || !options->screenshot)
        return status;
    say("%s ended before frame %d, so there is no screenshot", options->command[0], options->frame);
    return status != EXIT_SUCCESS ? status : EXIT_LAUNCHER;
}
