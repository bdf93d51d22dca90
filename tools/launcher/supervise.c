/* Stays beside the program, and leaves nothing behind when it ends.
 *
 * The launcher forks a keeper, which starts the server and the program. The keeper adopts the
 * program's orphans, so its descendants are exactly the server and the program's family. It also
 * lets the launcher end while a program that has gone into the background keeps its server. */
#include "tools/launcher/family.h"
#include "tools/launcher/launcher.h"
#include "tools/launcher/screenshot.h"
#include "tools/launcher/xvfb.h"

#include <errno.h>
#include <fcntl.h>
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

/* Programs have GRACE_SECONDS to obey SIGTERM after a screenshot. */
enum { GRACE_SECONDS = 2, COOKIE_SIZE = 16 };

static struct xvfb server;
static char *scratch;
static char *authority_path;
static char *socket_path;

static int signals; /* A signalfd */

/* The launcher's is the keeper, and the keeper's is the program. */
static struct {
    pid_t pid;  /* 0 once it has ended. */
    int status; /* As from waitpid. */
} child;

/* ---- The private server, and scratch files */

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
    const char *const options[] = {"-screen", "0", screen, "-auth", authority_path, "+iglx", NULL};

    write_authority();
    choose_plugin();
    if (!xvfb_start(&server, options))
        fail("Xvfb does not start with a %s screen: %s", screen, server.complaint);
    forget_plugin();
    setenv("DISPLAY", server.display, 1);
    setenv("XAUTHORITY", authority_path, 1);
    unsetenv("WAYLAND_DISPLAY");
}

/* ---- Children and signals */

/* From here on, the signals that matter come through `signals`, in a forked child too. */
static void catch_signals(sigset_t *old_mask)
{
    static const int caught[] = {SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2};
    sigset_t set;

    sigemptyset(&set);
    for (size_t i = 0; i < sizeof caught / sizeof *caught; i++)
        sigaddset(&set, caught[i]);
    signal(SIGCHLD, SIG_DFL);
    sigprocmask(SIG_BLOCK, &set, old_mask);
    signals = signalfd(-1, &set, SFD_CLOEXEC);
    if (signals < 0)
        fail("cannot catch signals: %s", strerror(errno));
}

/* Returns true in the child, which does not outlive its parent. */
static bool fork_child(const char *name)
{
    child.pid = fork();
    if (child.pid < 0)
        fail("cannot start %s: %s", name, strerror(errno));
    if (child.pid == 0)
        prctl(PR_SET_PDEATHSIG, SIGKILL);
    return child.pid == 0;
}

static void reap(void)
{
    int status;

    for (pid_t pid; (pid = waitpid(-1, &status, WNOHANG)) > 0;) {
        if (pid == child.pid) {
            child.pid = 0;
            child.status = status;
        } else if (pid == server.pid) {
            server.pid = 0;
        }
    }
}

/* What the terminal sends has reached the child already. With no child left to take it, a signal
 * counts as the child's end. */
static void take_signal(void)
{
    struct signalfd_siginfo info;

    if (read(signals, &info, sizeof info) != sizeof info)
        return;
    if (info.ssi_signo == SIGCHLD)
        reap();
    else if (!child.pid)
        child.status = W_EXITCODE(0, (int)info.ssi_signo);
    else if (info.ssi_code != SI_KERNEL)
        kill(child.pid, (int)info.ssi_signo);
}

/* Waits for a signal, for input on `descriptor`, or for so many seconds. Either may be -1, for
 * none. Returns whether there is input. */
static bool await(int descriptor, double seconds)
{
    struct pollfd events[] = {{signals, POLLIN, 0}, {descriptor, POLLIN, 0}};

    if (poll(events, 2, seconds < 0 ? -1 : (int)(seconds * 1000) + 1) <= 0)
        return false;
    if (events[0].revents)
        take_signal();
    return events[1].revents;
}

/* A shell goes by how its child ended, not by the number: only a death by SIGINT stops its loop.
 * The core that is worth having is the program's, so the launcher dumps none. */
static _Noreturn void end_with(int status)
{
    if (WIFSIGNALED(status)) {
        sigset_t fatal;

        prctl(PR_SET_DUMPABLE, 0);
        signal(WTERMSIG(status), SIG_DFL);
        sigemptyset(&fatal);
        sigaddset(&fatal, WTERMSIG(status));
        sigprocmask(SIG_UNBLOCK, &fatal, NULL);
        raise(WTERMSIG(status));
    }
    _exit(WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status));
}

static bool family_lives(void)
{
    return child.pid || family_signal(server.pid, 0) > 0;
}

static void signal_everyone(int number)
{
    if (family_signal(server.pid, number) == 0 && child.pid)
        kill(child.pid, number);
}

/* Follows a SIGTERM. Killing is repeated, since the family may still grow. */
static void await_family(void)
{
    double deadline = seconds_now() + GRACE_SECONDS;

    while (family_lives() && seconds_now() < deadline + GRACE_SECONDS) {
        if (seconds_now() > deadline)
            signal_everyone(SIGKILL);
        await(-1, 0.05);
    }
}

/* ---- The screenshot */

static int end_screenshot(bool saved, int peer)
{
    /* A program that waits in its frame is told to end before it can go on. */
    signal_everyone(SIGTERM);
    if (peer >= 0)
        close(peer);
    return W_EXITCODE(saved ? EXIT_SUCCESS : EXIT_LAUNCHER, 0);
}

static void explain_timeout(const struct options *options, long frame)
{
    const char *name = options->command[0];

    if (frame && options->frame)
        say("%s showed no frame for %g s after frame %ld; if it draws on demand, use --after", name,
            options->timeout, frame);
    else if (screenshot_heard_of_frames())
        say("%s had no window on the screen for %g s, so there is no screenshot", name,
            options->timeout);
    else
        say("%s showed no frame in %g s; if it needs longer, use --timeout", name,
            options->timeout);
}

static int explain_early_end(const struct options *options)
{
    int status = child.status;
    int code = WIFEXITED(status) ? WEXITSTATUS(status) : -1;

    if (code == EXIT_CANNOT_RUN || code == EXIT_NOT_FOUND)
        return status;
    if (options->frame)
        say("%s ended before frame %d, so there is no screenshot", options->command[0],
            options->frame);
    else
        say("%s ended too early, so there is no screenshot", options->command[0]);
    signal_everyone(SIGTERM);
    return code == EXIT_SUCCESS ? W_EXITCODE(EXIT_LAUNCHER, 0) : status;
}

/* Returns the launcher's status, once the family has been told to end. A program that succeeds
 * may have left the drawing to a process in the background. */
static int take_screenshot(const struct options *options, int listener)
{
    double due = seconds_now() + options->after;
    double deadline = due + options->timeout;
    long last_frame = 0;

    while (child.pid || (child.status == 0 && family_lives())) {
        double now = seconds_now();

        if (options->after && now >= due && screenshot_has_subject())
            return end_screenshot(screenshot_save(options->screenshot), -1);
        if (now >= deadline) {
            explain_timeout(options, last_frame);
            return end_screenshot(false, -1);
        }
        if (!await(listener, (now < due ? due : deadline) - now))
            continue;

        int peer = accept4(listener, NULL, NULL, SOCK_CLOEXEC);
        long frame = screenshot_hear(peer);
        if (frame && frame >= options->frame && seconds_now() >= due)
            return end_screenshot(screenshot_save(options->screenshot), peer);
        close(peer);
        if (frame && options->frame) {
            last_frame = frame;
            deadline = seconds_now() + options->timeout;
        }
    }
    return explain_early_end(options);
}

/* ---- The keeper */

/* Lets the launcher end, and keeps the server for what the program has left in the background. A
 * window manager or a bus would stay for ever, so only those count that have Tessera loaded. */
static void linger(int launcher, double timeout)
{
    int nothing = open("/dev/null", O_RDWR);
    double last_use = seconds_now();

    prctl(PR_SET_PDEATHSIG, 0);
    setsid();
    if (write(launcher, &child.status, sizeof child.status) < 0)
        return;
    /* Whoever reads the launcher's output waits for all who could still write to it. */
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        dup2(nothing, stream);
    while (server.pid && WIFEXITED(child.status) && family_lives() &&
           seconds_now() < last_use + timeout) {
        await(-1, timeout < 4 ? timeout / 4 : 1);
        if (family_has_mapped(server.pid, "/libtessera.so"))
            last_use = seconds_now();
    }
}

static _Noreturn void keep(const struct options *options, const sigset_t *mask, int launcher)
{
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    make_scratch();
    if (options->screen)
        start_server(options->screen);

    int listener = options->screenshot ? screenshot_listen(socket_path) : -1;
    if (fork_child(options->command[0])) {
        sigprocmask(SIG_SETMASK, mask, NULL);
        become_program(options->command);
    }

    int status;
    if (options->screenshot) {
        status = take_screenshot(options, listener);
        close(listener);
        await_family();
    } else {
        while (child.pid)
            await(-1, -1);
        status = child.status;
        if (WIFEXITED(status) && family_lives())
            linger(launcher, options->timeout);
    }
    clean_up();
    end_with(status);
}

void supervise(const struct options *options)
{
    sigset_t old_mask;
    int ends[2];
    int status;

    catch_signals(&old_mask);
    if (pipe2(ends, O_CLOEXEC) != 0)
        fail("cannot make a pipe: %s", strerror(errno));
    if (fork_child(options->command[0]))
        keep(options, &old_mask, ends[1]);
    close(ends[1]);

    /* The keeper either ends as the program did, or writes how that was and stays. */
    while (child.pid && !await(ends[0], -1))
        continue;
    if (read(ends[0], &status, sizeof status) == sizeof status)
        end_with(status);
    while (child.pid)
        await(-1, -1);
    end_with(child.status);
}
