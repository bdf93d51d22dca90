#include "xshm/connection/observer_internal.h"

#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>
#include <xcb/damage.h>
#include <xcb/present.h>
#include <xcb/shm.h>
#include <xcb/xcbext.h>

int64_t ts_now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (int64_t)time.tv_sec * TS_SECOND + time.tv_nsec;
}

bool ts_socket_is_local(int descriptor)
{
    struct sockaddr_storage address = {0};
    socklen_t size = sizeof address;

    return getsockname(descriptor, (struct sockaddr *)&address, &size) == 0 &&
           address.ss_family == AF_UNIX;
}

/* ---- The thread */

static void deal_with(struct ts_observer *observer, const xcb_generic_event_t *event)
{
    ts_tell_subscriptions(observer, event);
    pthread_mutex_lock(&observer->lock);
    observer->heard = event->full_sequence;
    observer->silent_since = ts_now();
    pthread_mutex_unlock(&observer->lock);
    pthread_cond_broadcast(&observer->news);
}

/* 0 if the server lacks it. A request to such an extension would end the connection. */
static uint8_t opcode_of(xcb_connection_t *xcb, xcb_extension_t *extension)
{
    const xcb_query_extension_reply_t *reply = xcb_get_extension_data(xcb, extension);

    return reply && reply->present ? reply->major_opcode : 0;
}

static bool connect_to_server(struct ts_observer *observer)
{
    xcb_auth_info_t authority = ts_cookie_as_authority(&observer->cookie);
    xcb_connection_t *xcb = observer->xcb =
        xcb_connect_to_display_with_auth_info(observer->display_name, &authority, NULL);
    if (xcb_connection_has_error(xcb))
        return false;

    xcb_prefetch_extension_data(xcb, &xcb_shm_id);
    xcb_prefetch_extension_data(xcb, &xcb_damage_id);
    xcb_prefetch_extension_data(xcb, &xcb_present_id);
    xcb_get_geometry_reply_t *marker =
        xcb_get_geometry_reply(xcb, xcb_get_geometry(xcb, observer->marker.id), NULL);
    if (!marker)
        return false;

    bool same_server =
        ts_marker_matches(observer->marker, marker->width, marker->height, marker->depth);
    observer->mailbox = xcb_generate_id(xcb);
    xcb_create_window(xcb, 0, observer->mailbox, marker->root, -1, -1, 1, 1, 0,
                      XCB_WINDOW_CLASS_INPUT_ONLY, XCB_COPY_FROM_PARENT, XCB_CW_OVERRIDE_REDIRECT,
                      &(uint32_t){true});
    free(marker);

    observer->takes_descriptors =
        opcode_of(xcb, &xcb_shm_id) && ts_socket_is_local(xcb_get_file_descriptor(xcb));
    observer->has_damage = opcode_of(xcb, &xcb_damage_id);
    observer->present = opcode_of(xcb, &xcb_present_id);
    if (observer->has_damage)
        xcb_discard_reply(xcb, xcb_damage_query_version(xcb, 1, 1).sequence);
    if (observer->present)
        xcb_discard_reply(xcb, xcb_present_query_version(xcb, 1, 0).sequence);
    return same_server;
}

/* False if it was stopped meanwhile. */
static bool enter_state(struct ts_observer *observer, enum ts_observer_state state)
{
    pthread_mutex_lock(&observer->lock);
    bool running = observer->state != TS_ENDED;
    if (running)
        observer->state = state;
    pthread_cond_broadcast(&observer->news);
    pthread_mutex_unlock(&observer->lock);
    return running;
}

static void *observe(void *argument)
{
    struct ts_observer *observer = argument;

    if (connect_to_server(observer) && enter_state(observer, TS_CONNECTED))
        for (xcb_generic_event_t *event; (event = xcb_wait_for_event(observer->xcb)); free(event))
            deal_with(observer, event);
    enter_state(observer, TS_ENDED);
    ts_release(&observer->ref);
    return NULL;
}

/* ---- Starting and stopping */

static void destroy(struct ts_ref *ref)
{
    struct ts_observer *observer = (struct ts_observer *)ref;

    assert(!observer->subscriptions && !observer->waits);
    if (observer->xcb)
        xcb_disconnect(observer->xcb);
    pthread_cond_destroy(&observer->news);
    pthread_mutex_destroy(&observer->lock);
    free(observer);
}

/* The program's signals are for its own threads. */
static bool start_thread(struct ts_observer *observer)
{
    sigset_t all, callers;

    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &callers);
    bool started = pthread_create(&observer->thread, NULL, observe, observer) == 0;
    pthread_sigmask(SIG_SETMASK, &callers, NULL);
    if (started)
        pthread_setname_np(observer->thread, "tessera-x11");
    return started;
}

struct ts_observer *ts_observer_start(const char *display_name, int socket, struct ts_marker marker)
{
    size_t name_size = strlen(display_name) + 1;
    struct ts_observer *observer = ts_create_counted(sizeof *observer + name_size, destroy);
    pthread_condattr_t monotonic;

    if (!observer)
        return NULL;
    memcpy(observer->display_name, display_name, name_size);
    ts_find_cookie(display_name, socket, &observer->cookie);
    observer->marker = marker;
    observer->silent_since = ts_now();
    pthread_mutex_init(&observer->lock, NULL);
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&observer->news, &monotonic);
    pthread_condattr_destroy(&monotonic);

    ts_retain(&observer->ref); /* The thread's */
    observer->has_thread = start_thread(observer);
    if (!observer->has_thread) {
        observer->state = TS_ENDED;
        ts_release(&observer->ref);
    }
    return observer;
}

void ts_observer_stop(struct ts_observer *observer)
{
    if (!observer || !observer->has_thread)
        return;
    pthread_mutex_lock(&observer->lock);
    enum ts_observer_state state = atomic_exchange(&observer->state, TS_ENDED);
    if (state == TS_CONNECTED)
        shutdown(xcb_get_file_descriptor(observer->xcb), SHUT_RDWR);
    pthread_cond_broadcast(&observer->news);
    pthread_mutex_unlock(&observer->lock);

    if (state == TS_CONNECTING) /* That cannot be interrupted. */
        pthread_detach(observer->thread);
    else
        pthread_join(observer->thread, NULL);
}

void ts_observer_release(struct ts_observer *observer)
{
    ts_rebind(observer, NULL);
}

/* The server is to see the connection end with the parent. */
void ts_observer_abandon(struct ts_observer *observer)
{
    if (ts_observer_is_connected(observer)) {
        observer->state = TS_ENDED;
        close(xcb_get_file_descriptor(observer->xcb));
    }
}

bool ts_observer_is_connected(const struct ts_observer *observer)
{
    return observer && observer->state == TS_CONNECTED;
}

/* ---- Waiting */

bool ts_observer_await_news(struct ts_observer *observer, int64_t deadline)
{
    const struct timespec until = {deadline / TS_SECOND, deadline % TS_SECOND};

    if (observer->state == TS_ENDED || ts_now() >= deadline)
        return false;
    pthread_cond_timedwait(&observer->news, &observer->lock, &until);
    return true;
}

bool ts_observer_is_responsive(struct ts_observer *observer, int64_t patience)
{
    while (observer->state == TS_CONNECTING)
        if (!ts_observer_await_news(observer, observer->silent_since + patience))
            return false;
    if (ts_has_reached(observer->heard, observer->awaited))
        observer->silent_since = ts_now();
    return observer->state == TS_CONNECTED && ts_now() < observer->silent_since + patience;
}

/* A reply could overtake the events that the thread has yet to deal with, but an event cannot. */
bool ts_observer_await_echo(struct ts_observer *observer, int64_t patience)
{
    const xcb_client_message_event_t message = {XCB_CLIENT_MESSAGE, .format = 32};
    unsigned sent = observer->awaited =
        xcb_send_event(observer->xcb, false, observer->mailbox, 0, (const char *)&message).sequence;

    xcb_flush(observer->xcb);
    while (!ts_has_reached(observer->heard, sent))
        if (!ts_observer_await_news(observer, observer->silent_since + patience))
            return false;
    return true;
}

/* ---- Services */

bool ts_observer_catch_up(struct ts_observer *observer, int64_t patience)
{
    if (!observer)
        return false;
    pthread_mutex_lock(&observer->lock);
    bool caught_up =
        ts_observer_is_responsive(observer, patience) && ts_observer_await_echo(observer, patience);
    pthread_mutex_unlock(&observer->lock);
    return caught_up;
}

static XID attach(struct ts_observer *observer, int descriptor)
{
    xcb_connection_t *xcb = observer->xcb;
    xcb_shm_seg_t segment = xcb_generate_id(xcb);
    unsigned request = xcb_shm_attach_fd_checked(xcb, segment, descriptor, false).sequence;
    xcb_generic_error_t *error = NULL;
    void *no_reply;

    if (ts_observer_await_echo(observer, TS_LONG_PATIENCE) &&
        xcb_poll_for_reply(xcb, request, &no_reply, &error)) {
        segment = error ? None : segment;
        free(error);
        return segment;
    }
    if (observer->state == TS_CONNECTED) {
        xcb_discard_reply(xcb, request);
        xcb_shm_detach(xcb, segment);
        xcb_flush(xcb);
    }
    return None;
}

XID ts_observer_attach(struct ts_observer *observer, int descriptor)
{
    XID segment = None;

    if (!observer) {
        close(descriptor);
        return None;
    }
    pthread_mutex_lock(&observer->lock);
    if (ts_observer_is_responsive(observer, TS_LONG_PATIENCE) && observer->takes_descriptors)
        segment = attach(observer, descriptor); /* XCB closes it. */
    else
        close(descriptor);
    pthread_mutex_unlock(&observer->lock);
    return segment;
}
