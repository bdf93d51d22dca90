#include "xshm/connection/observer.h"

#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>
#include <xcb/damage.h>
#include <xcb/present.h>
#include <xcb/shm.h>
#include <xcb/xcbext.h>

/* For what is asked once. A busy machine takes less, so a server that is this silent is grabbed. */
enum { LONG_PATIENCE = TS_SECOND / 2 };

enum state { CONNECTING, CONNECTED, ENDED };

struct refresh_wait {
    struct refresh_wait *next;
    XID selection;
    uint32_t serial;
    bool has_come;
    uint64_t refresh;
};

struct ts_observer {
    struct ts_ref ref;
    struct ts_marker marker;
    pthread_t thread;
    bool has_thread;

    /* Constant once it is connected */
    xcb_connection_t *xcb;
    xcb_window_t mailbox; /* To which it sends itself events */
    bool takes_descriptors, has_damage;
    uint8_t present; /* The major opcode, or 0 */

    /* Guards the rest, and the subscriptions. Requests are made under it, and only while the state
     * is CONNECTED, so that none is written to a socket that was shut down. */
    pthread_mutex_t lock;
    pthread_cond_t news;
    _Atomic enum state state;
    unsigned heard;       /* The sequence number of the last event that was dealt with */
    unsigned awaited;     /* That of the last message to the mailbox */
    int64_t silent_since; /* While one is on its way, or while connecting */
    struct ts_subscription *subscriptions;
    struct refresh_wait *waits;
    uint32_t last_serial;

    char display_name[];
};

static void (*_Atomic on_end)(void);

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

static bool has_reached(unsigned sequence, unsigned mark)
{
    return (int)(sequence - mark) >= 0;
}

/* ---- The thread */

static void note_exposure(struct ts_observer *observer, const xcb_expose_event_t *event)
{
    struct ts_box box = {event->x, event->y, event->x + event->width, event->y + event->height};

    for (struct ts_subscription *each = observer->subscriptions; each; each = each->next)
        if (each->drawable == event->window)
            each->exposed = ts_box_union(each->exposed, box);
}

/* A later subscription to that id is to another window. */
static bool note_destruction(struct ts_observer *observer, xcb_window_t window, unsigned sequence)
{
    bool any = false;

    for (struct ts_subscription *each = observer->subscriptions; each; each = each->next) {
        if (each->drawable == window && has_reached(sequence, each->first_request)) {
            each->ended = true;
            any = true;
        }
    }
    return any;
}

static void note_refresh(struct ts_observer *observer,
                         const xcb_present_complete_notify_event_t *event)
{
    if (event->extension != observer->present || event->event_type != XCB_PRESENT_COMPLETE_NOTIFY)
        return;
    for (struct refresh_wait *wait = observer->waits; wait; wait = wait->next) {
        if (wait->selection == event->event && wait->serial == event->serial) {
            wait->has_come = true;
            wait->refresh = event->msc;
        }
    }
}

/* Errors come this way too, and need nothing done. What other clients send is not believed. */
static void deal_with(struct ts_observer *observer, const xcb_generic_event_t *event)
{
    pthread_mutex_lock(&observer->lock);
    if (event->response_type == XCB_EXPOSE) {
        note_exposure(observer, (const void *)event);
    } else if (event->response_type == XCB_GE_GENERIC) {
        note_refresh(observer, (const void *)event);
    } else if (event->response_type == XCB_DESTROY_NOTIFY) {
        const xcb_destroy_notify_event_t *notice = (const void *)event;
        if (note_destruction(observer, notice->window, event->full_sequence) && on_end) {
            pthread_mutex_unlock(&observer->lock);
            on_end();
            pthread_mutex_lock(&observer->lock);
        }
    }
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
    xcb_connection_t *xcb = observer->xcb = xcb_connect(observer->display_name, NULL);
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
static bool enter_state(struct ts_observer *observer, enum state state)
{
    pthread_mutex_lock(&observer->lock);
    bool running = observer->state != ENDED;
    if (running)
        observer->state = state;
    pthread_cond_broadcast(&observer->news);
    pthread_mutex_unlock(&observer->lock);
    return running;
}

static void *observe(void *argument)
{
    struct ts_observer *observer = argument;

    if (connect_to_server(observer) && enter_state(observer, CONNECTED))
        for (xcb_generic_event_t *event; (event = xcb_wait_for_event(observer->xcb)); free(event))
            deal_with(observer, event);
    enter_state(observer, ENDED);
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

struct ts_observer *ts_observer_start(const char *display_name, struct ts_marker marker)
{
    size_t name_size = strlen(display_name) + 1;
    struct ts_observer *observer = ts_create_counted(sizeof *observer + name_size, destroy);
    pthread_condattr_t monotonic;

    if (!observer)
        return NULL;
    memcpy(observer->display_name, display_name, name_size);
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
        observer->state = ENDED;
        ts_release(&observer->ref);
    }
    return observer;
}

void ts_observer_stop(struct ts_observer *observer)
{
    if (!observer || !observer->has_thread)
        return;
    pthread_mutex_lock(&observer->lock);
    enum state state = atomic_exchange(&observer->state, ENDED);
    if (state == CONNECTED)
        shutdown(xcb_get_file_descriptor(observer->xcb), SHUT_RDWR);
    pthread_cond_broadcast(&observer->news);
    pthread_mutex_unlock(&observer->lock);

    if (state == CONNECTING) /* That cannot be interrupted. */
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
        observer->state = ENDED;
        close(xcb_get_file_descriptor(observer->xcb));
    }
}

bool ts_observer_is_connected(const struct ts_observer *observer)
{
    return observer && observer->state == CONNECTED;
}

void ts_observer_listen(void (*listener)(void))
{
    on_end = listener;
}

/* ---- Waiting. All of these are called under the lock. */

static bool await_news(struct ts_observer *observer, int64_t deadline)
{
    const struct timespec until = {deadline / TS_SECOND, deadline % TS_SECOND};

    if (observer->state == ENDED || ts_now() >= deadline)
        return false;
    pthread_cond_timedwait(&observer->news, &observer->lock, &until);
    return true;
}

/* Whether a request is worth making. */
static bool is_responsive(struct ts_observer *observer, int64_t patience)
{
    while (observer->state == CONNECTING)
        if (!await_news(observer, observer->silent_since + patience))
            return false;
    if (has_reached(observer->heard, observer->awaited))
        observer->silent_since = ts_now();
    return observer->state == CONNECTED && ts_now() < observer->silent_since + patience;
}

/* A reply could overtake the events that the thread has yet to deal with, but an event cannot. */
static bool await_echo(struct ts_observer *observer, int64_t patience)
{
    const xcb_client_message_event_t message = {XCB_CLIENT_MESSAGE, .format = 32};
    unsigned sent = observer->awaited =
        xcb_send_event(observer->xcb, false, observer->mailbox, 0, (const char *)&message).sequence;

    xcb_flush(observer->xcb);
    while (!has_reached(observer->heard, sent))
        if (!await_news(observer, observer->silent_since + patience))
            return false;
    return true;
}

/* ---- Services */

bool ts_observer_catch_up(struct ts_observer *observer, int64_t patience)
{
    if (!observer)
        return false;
    pthread_mutex_lock(&observer->lock);
    bool caught_up = is_responsive(observer, patience) && await_echo(observer, patience);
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

    if (await_echo(observer, LONG_PATIENCE) &&
        xcb_poll_for_reply(xcb, request, &no_reply, &error)) {
        segment = error ? None : segment;
        free(error);
        return segment;
    }
    if (observer->state == CONNECTED) {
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
    if (is_responsive(observer, LONG_PATIENCE) && observer->takes_descriptors)
        segment = attach(observer, descriptor); /* XCB closes it. */
    else
        close(descriptor);
    pthread_mutex_unlock(&observer->lock);
    return segment;
}

/* ---- Subscriptions */

static unsigned select_events(struct ts_observer *observer, xcb_window_t window, uint32_t mask)
{
    return xcb_change_window_attributes(observer->xcb, window, XCB_CW_EVENT_MASK, &mask).sequence;
}

static void cancel(struct ts_subscription *subscription)
{
    struct ts_observer *observer = subscription->observer;
    bool is_last = true;

    for (const struct ts_subscription *each = observer->subscriptions; each; each = each->next)
        is_last = is_last && each->drawable != subscription->drawable;
    if (subscription->is_window && is_last)
        select_events(observer, subscription->drawable, XCB_EVENT_MASK_NO_EVENT);
    if (subscription->damage)
        xcb_damage_destroy(observer->xcb, subscription->damage);
    if (subscription->refreshes)
        xcb_present_select_input(observer->xcb, subscription->refreshes, subscription->drawable,
                                 XCB_PRESENT_EVENT_MASK_NO_EVENT);
    xcb_flush(observer->xcb);
}

static void unsubscribe(struct ts_ref *ref)
{
    struct ts_subscription *subscription = (struct ts_subscription *)ref;
    struct ts_observer *observer = subscription->observer;

    pthread_mutex_lock(&observer->lock);
    struct ts_subscription **place = &observer->subscriptions;
    while (*place != subscription)
        place = &(*place)->next;
    *place = subscription->next;
    if (ts_subscription_is_live(subscription))
        cancel(subscription);
    pthread_mutex_unlock(&observer->lock);
    ts_release(&observer->ref);
    free(subscription);
}

/* Under the lock */
static struct ts_subscription *subscribe(struct ts_observer *observer, XID drawable, bool is_window)
{
    struct ts_subscription *subscription = ts_create_counted(sizeof *subscription, unsubscribe);
    if (!subscription)
        return NULL;

    subscription->observer = ts_rebind(NULL, observer);
    subscription->drawable = drawable;
    subscription->is_window = is_window;
    subscription->next = observer->subscriptions;
    observer->subscriptions = subscription;
    if (is_window)
        subscription->first_request = select_events(
            observer, drawable, XCB_EVENT_MASK_EXPOSURE | XCB_EVENT_MASK_STRUCTURE_NOTIFY);
    if (observer->has_damage) {
        /* The region is read through the program's connection, so the fewest events will do. */
        subscription->damage = xcb_generate_id(observer->xcb);
        xcb_damage_create(observer->xcb, subscription->damage, drawable,
                          XCB_DAMAGE_REPORT_LEVEL_NON_EMPTY);
    }
    return subscription;
}

struct ts_subscription *ts_observer_subscribe(struct ts_observer *observer, XID drawable,
                                              bool is_window)
{
    if (!observer)
        return NULL;
    pthread_mutex_lock(&observer->lock);
    struct ts_subscription *subscription =
        is_responsive(observer, LONG_PATIENCE) ? subscribe(observer, drawable, is_window) : NULL;
    bool confirmed = subscription && await_echo(observer, LONG_PATIENCE);
    pthread_mutex_unlock(&observer->lock);
    return confirmed ? subscription : ts_rebind(subscription, NULL);
}

struct ts_box ts_subscription_take_exposed(struct ts_subscription *subscription)
{
    pthread_mutex_lock(&subscription->observer->lock);
    struct ts_box exposed = subscription->exposed;
    subscription->exposed = (struct ts_box){0};
    pthread_mutex_unlock(&subscription->observer->lock);
    return exposed;
}

/* Under the lock */
static void await_refresh(struct ts_observer *observer, struct refresh_wait *wait, int64_t deadline)
{
    wait->next = observer->waits;
    observer->waits = wait;
    while (!wait->has_come && await_news(observer, deadline))
        continue;

    struct refresh_wait **place = &observer->waits;
    while (*place != wait)
        place = &(*place)->next;
    *place = wait->next;
}

bool ts_subscription_await_refresh(struct ts_subscription *subscription, uint64_t target,
                                   unsigned divisor, unsigned remainder, int64_t deadline,
                                   uint64_t *refresh)
{
    struct refresh_wait wait = {0};

    if (!ts_subscription_is_live(subscription) || !subscription->is_window)
        return false;
    struct ts_observer *observer = subscription->observer;
    xcb_connection_t *xcb = observer->xcb;

    pthread_mutex_lock(&observer->lock);
    if (observer->present && is_responsive(observer, LONG_PATIENCE)) {
        if (!subscription->refreshes) {
            subscription->refreshes = xcb_generate_id(xcb);
            xcb_present_select_input(xcb, subscription->refreshes, subscription->drawable,
                                     XCB_PRESENT_EVENT_MASK_COMPLETE_NOTIFY);
        }
        wait.selection = subscription->refreshes;
        wait.serial = ++observer->last_serial;
        xcb_present_notify_msc(xcb, subscription->drawable, wait.serial, target, divisor,
                               remainder);
        await_echo(observer, 0); /* A grab then shows as silence, and ends the requests. */
        await_refresh(observer, &wait, deadline);
    }
    pthread_mutex_unlock(&observer->lock);
    *refresh = wait.refresh;
    return wait.has_come;
}
