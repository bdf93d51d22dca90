#include "xshm/present/watch.h"

#include "core/base/settings.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

static pthread_once_t once = PTHREAD_ONCE_INIT;
static bool shows_rate;
static struct sockaddr_un watcher = {.sun_family = AF_UNIX};

static void read_environment(void)
{
    const char *watch = secure_getenv("TESSERA_WATCH");

    shows_rate = ts_read_setting("TESSERA_FPS", 0, 1, 0);
    if (watch)
        snprintf(watcher.sun_path, sizeof watcher.sun_path, "%s", watch);
}

/* Of the threads that find a second gone, the one that moves `start` on reports it. */
static void report_rate(long frame)
{
    static _Atomic double start;
    static atomic_long start_frame;
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    double now = (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
    double then = start;
    if (now - then < 1 || !atomic_compare_exchange_strong(&start, &then, now))
        return;

    double frames = (double)(frame - atomic_exchange(&start_frame, frame));
    if (then > 0)
        ts_log("%.1f frames/s, %.2f ms each", frames / (now - then), (now - then) * 1e3 / frames);
}

static void report(Display *display, Window window, long frame)
{
    int peer = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
    char message[256];

    if (peer < 0)
        return;
    snprintf(message, sizeof message, "%ld %lu %s", frame, window, DisplayString(display));
    if (connect(peer, (const struct sockaddr *)&watcher, sizeof watcher) == 0 &&
        send(peer, message, strlen(message), MSG_NOSIGNAL) > 0)
        TEMP_FAILURE_RETRY(recv(peer, message, 1, 0));
    close(peer);
}

static void pose(struct ts_link *link, Window window, long frame)
{
    if (!watcher.sun_path[0] || !ts_link_enter(link))
        return;
    ts_round_trip(link);
    report(link->dpy, window, frame);
    ts_link_leave(link);
}

void ts_watch_coming_frame(struct ts_link *link, Window window)
{
    pthread_once(&once, read_environment);
    pose(link, window, 0);
}

void ts_watch_frame(struct ts_link *link, Window window)
{
    static atomic_long frames;
    long frame = ++frames;

    pthread_once(&once, read_environment);
    if (shows_rate)
        report_rate(frame);
    pose(link, window, frame);
}
