#include "xshm/present/pacer.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <time.h>
#include <xcb/present.h>

enum {
    SECOND = 1000000000,
    CLOCK_PERIOD = SECOND / 60,
    /* No screen is slower. Present is, at 1 Hz, for a window that no screen shows. */
    LONGEST_PERIOD = SECOND / 20,
    /* Another thread may take our event off the socket, and poll would not tell. */
    POLL_MILLISECONDS = 2,
};

static int64_t now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (int64_t)time.tv_sec * SECOND + time.tv_nsec;
}

static void start(struct ts_pacer *pacer, struct ts_link *link, xcb_window_t window)
{
    xcb_connection_t *xcb = link->xcb;
    const xcb_query_extension_reply_t *extension = xcb_get_extension_data(xcb, &xcb_present_id);

    pacer->started = true;
    if (!extension || !extension->present)
        return;
    xcb_discard_reply(xcb, xcb_present_query_version(xcb, 1, 0).sequence);
    pacer->selection = xcb_generate_id(xcb);
    pacer->events = xcb_register_for_special_xge(xcb, &xcb_present_id, pacer->selection, NULL);
    if (pacer->events)
        ts_link_send(link,
                     xcb_present_select_input_checked(xcb, pacer->selection, window,
                                                      XCB_PRESENT_EVENT_MASK_COMPLETE_NOTIFY));
}

void ts_pacer_stop(struct ts_pacer *pacer, struct ts_link *link, xcb_window_t window)
{
    if (link && pacer->events) {
        /* After this round trip no event is on its way, to land in the program's queue. */
        ts_link_check(link, xcb_present_select_input_checked(link->xcb, pacer->selection, window,
                                                             XCB_PRESENT_EVENT_MASK_NO_EVENT));
        xcb_unregister_for_special_event(link->xcb, pacer->events);
    }
    *pacer = (struct ts_pacer){0};
}

static bool refresh_has_come(struct ts_pacer *pacer, xcb_connection_t *xcb)
{
    bool found = false;

    for (xcb_generic_event_t *event; (event = xcb_poll_for_special_event(xcb, pacer->events));
         free(event)) {
        const xcb_present_complete_notify_event_t *notice = (void *)event;
        if (notice->serial == pacer->serial) {
            pacer->refresh = notice->msc;
            found = true;
        }
    }
    return found;
}

static void wait_for_refresh(struct ts_pacer *pacer, struct ts_link *link, xcb_window_t window,
                             int interval)
{
    xcb_connection_t *xcb = link->xcb;
    struct pollfd socket = {.fd = xcb_get_file_descriptor(xcb), .events = POLLIN};
    int64_t deadline = now() + (int64_t)interval * LONGEST_PERIOD;

    ts_link_send(link, xcb_present_notify_msc_checked(xcb, window, ++pacer->serial,
                                                      pacer->refresh + interval, 0, 0));
    xcb_flush(xcb);
    while (!refresh_has_come(pacer, xcb)) {
        if (now() > deadline || xcb_connection_has_error(xcb)) {
            pacer->refresh = 0; /* The next answer comes at once, with the true count. */
            return;
        }
        poll(&socket, 1, POLL_MILLISECONDS);
    }
}

static void wait_for_clock(struct ts_pacer *pacer, int interval)
{
    int64_t due = pacer->time + (int64_t)interval * CLOCK_PERIOD, time = now();
    const struct timespec until = {due / SECOND, due % SECOND};

    pacer->time = due > time ? due : time;
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) == EINTR)
        continue;
}

void ts_pacer_wait(struct ts_pacer *pacer, struct ts_link *link, xcb_window_t window, int interval)
{
    if (!pacer->started)
        start(pacer, link, window);
    if (pacer->events)
        wait_for_refresh(pacer, link, window, interval);
    else
        wait_for_clock(pacer, interval);
}
