#include "xshm/connection/subscription.h"

#include "xshm/connection/observer_internal.h"

#include <xcb/damage.h>
#include <xcb/present.h>

struct ts_refresh_wait {
    struct ts_refresh_wait *next;
    XID selection;
    uint32_t serial;
    bool has_come;
    uint64_t refresh;
};

static void (*_Atomic on_end)(void);

/* ---- Events */

void ts_observer_listen(void (*listener)(void))
{
    on_end = listener;
}

static void note_exposure(struct ts_observer *observer, const xcb_expose_event_t *event)
{
    struct ts_box box = {event->x, event->y, event->x + event->width, event->y + event->height};

    for (struct ts_subscription *each = observer->subscriptions; each; each = each->next)
        if (each->drawable == event->window)
            each->exposed = ts_box_union(each->exposed, box);
}

/* A later subscription to that id is to another window. */
static bool note_destruction(struct ts_observer *observer, const xcb_destroy_notify_event_t *event,
                             unsigned sequence)
{
    bool any = false;

    for (struct ts_subscription *each = observer->subscriptions; each; each = each->next) {
        if (each->drawable == event->window && ts_has_reached(sequence, each->first_request)) {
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
    for (struct ts_refresh_wait *wait = observer->waits; wait; wait = wait->next) {
        if (wait->selection == event->event && wait->serial == event->serial) {
            wait->has_come = true;
            wait->refresh = event->msc;
        }
    }
}

/* Errors come this way too, and need nothing done. What other clients send is not believed. */
void ts_tell_subscriptions(struct ts_observer *observer, const xcb_generic_event_t *event)
{
    bool any_ended = false;

    pthread_mutex_lock(&observer->lock);
    if (event->response_type == XCB_EXPOSE)
        note_exposure(observer, (const void *)event);
    else if (event->response_type == XCB_GE_GENERIC)
        note_refresh(observer, (const void *)event);
    else if (event->response_type == XCB_DESTROY_NOTIFY)
        any_ended = note_destruction(observer, (const void *)event, event->full_sequence);
    pthread_mutex_unlock(&observer->lock);
    if (any_ended && on_end)
        on_end();
}

/* ---- Subscribing */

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
    struct ts_subscription *subscription = ts_observer_is_responsive(observer, TS_LONG_PATIENCE)
                                               ? subscribe(observer, drawable, is_window)
                                               : NULL;
    bool confirmed = subscription && ts_observer_await_echo(observer, TS_LONG_PATIENCE);
    pthread_mutex_unlock(&observer->lock);
    return confirmed ? subscription : ts_rebind(subscription, NULL);
}

/* ---- Asking */

struct ts_box ts_subscription_take_exposed(struct ts_subscription *subscription)
{
    pthread_mutex_lock(&subscription->observer->lock);
    struct ts_box exposed = subscription->exposed;
    subscription->exposed = (struct ts_box){0};
    pthread_mutex_unlock(&subscription->observer->lock);
    return exposed;
}

/* Under the lock */
static void await_refresh(struct ts_observer *observer, struct ts_refresh_wait *wait,
                          int64_t deadline)
{
    wait->next = observer->waits;
    observer->waits = wait;
    while (!wait->has_come && ts_observer_await_news(observer, deadline))
        continue;

    struct ts_refresh_wait **place = &observer->waits;
    while (*place != wait)
        place = &(*place)->next;
    *place = wait->next;
}

bool ts_subscription_await_refresh(struct ts_subscription *subscription, uint64_t target,
                                   unsigned divisor, unsigned remainder, int64_t deadline,
                                   uint64_t *refresh)
{
    struct ts_refresh_wait wait = {0};

    if (!ts_subscription_is_live(subscription) || !subscription->is_window)
        return false;
    struct ts_observer *observer = subscription->observer;
    xcb_connection_t *xcb = observer->xcb;

    pthread_mutex_lock(&observer->lock);
    if (observer->present && ts_observer_is_responsive(observer, TS_LONG_PATIENCE)) {
        if (!subscription->refreshes) {
            subscription->refreshes = xcb_generate_id(xcb);
            xcb_present_select_input(xcb, subscription->refreshes, subscription->drawable,
                                     XCB_PRESENT_EVENT_MASK_COMPLETE_NOTIFY);
        }
        wait.selection = subscription->refreshes;
        wait.serial = ++observer->last_serial;
        xcb_present_notify_msc(xcb, subscription->drawable, wait.serial, target, divisor,
                               remainder);
        ts_observer_await_echo(observer,
                               0); /* A grab then shows as silence, and ends the requests. */
        await_refresh(observer, &wait, deadline);
    }
    pthread_mutex_unlock(&observer->lock);
    *refresh = wait.refresh;
    return wait.has_come;
}
