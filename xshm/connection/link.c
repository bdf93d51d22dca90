#include "xshm/connection/link.h"

#include "xshm/connection/extensions.h"

#include <X11/Xlib-xcb.h>
#include <poll.h>
#include <pthread.h>
#include <time.h>

enum {
    ERROR_CODES = 256,
    MARKER_SIDE = 128, /* Markers have up to this many pixels each way. */
};

typedef Bool error_hook(Display *dpy, XErrorEvent *error, xError *wire);

struct hooked_link {
    struct ts_link link;
    error_hook *earlier_hooks[ERROR_CODES];
};

/* Guards the list, and each link's users, chores and observer. Xlib is never called under it. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t link_has_changed = PTHREAD_COND_INITIALIZER;
static struct ts_link *links;

/* The child has none of the other threads, and what was to be freed is still the parent's. */
static void mark_inherited(void)
{
    pthread_mutex_init(&lock, NULL);
    pthread_cond_init(&link_has_changed, NULL);
    for (struct ts_link *link = links; link; link = link->next) {
        link->inherited = true;
        link->users = 0;
        link->chores = NULL;
        ts_observer_abandon(link->observer);
        link->observer = NULL;
    }
}

__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(NULL, NULL, mark_inherited);
}

/* ---- Use */

void ts_link_take_over(struct ts_link *link)
{
    if (link && link->inherited)
        link->inherited = false;
}

/* Asking Xlib would end the program. */
bool ts_link_is_lost(const struct ts_link *link)
{
    struct pollfd socket = {.fd = ConnectionNumber(link->dpy), .events = POLLRDHUP};

    return xcb_connection_has_error(XGetXCBConnection(link->dpy)) || poll(&socket, 1, 0) > 0;
}

bool ts_link_has_made(const struct ts_link *link, XID id)
{
    const xcb_setup_t *setup = xcb_get_setup(XGetXCBConnection(link->dpy));

    return (id & ~(XID)setup->resource_id_mask) == setup->resource_id_base;
}

bool ts_link_enter(struct ts_link *link)
{
    pthread_mutex_lock(&lock);
    bool open = ts_link_is_open(link);
    if (open)
        link->users++;
    pthread_mutex_unlock(&lock);

    if (open && ts_link_is_lost(link)) {
        ts_link_leave(link);
        return false;
    }
    return open;
}

void ts_link_leave(struct ts_link *link)
{
    pthread_mutex_lock(&lock);
    assert(link->users > 0);
    if (--link->users == 0 && link->closed)
        pthread_cond_broadcast(&link_has_changed);
    pthread_mutex_unlock(&lock);
}

struct ts_observer *ts_link_observer(struct ts_link *link)
{
    pthread_mutex_lock(&lock);
    if (!link->observer && ts_link_is_open(link))
        link->observer =
            ts_observer_start(DisplayString(link->dpy), ConnectionNumber(link->dpy), link->marker);
    struct ts_observer *observer = link->observer;
    pthread_mutex_unlock(&lock);
    return observer;
}

/* ---- Chores */

void ts_link_defer(struct ts_link *link, struct ts_chore *chore)
{
    pthread_mutex_lock(&lock);
    bool closed = link->closed;
    if (!closed) {
        chore->next = link->chores;
        link->chores = chore;
    }
    pthread_mutex_unlock(&lock);
    if (closed)
        chore->run(chore, NULL);
}

void ts_link_do_chores(struct ts_link *link, struct ts_exchange *exchange)
{
    pthread_mutex_lock(&lock);
    struct ts_chore *chore = link->chores;
    link->chores = NULL;
    pthread_mutex_unlock(&lock);

    while (chore) {
        struct ts_chore *next = chore->next;
        chore->run(chore, exchange);
        chore = next;
    }
}

void ts_link_tidy(struct ts_link *link)
{
    struct ts_exchange exchange;

    pthread_mutex_lock(&lock);
    bool has_chores = link && link->chores;
    pthread_mutex_unlock(&lock);
    if (has_chores && ts_exchange_begin(&exchange, link))
        ts_exchange_end(&exchange);
}

void ts_link_tidy_if_alone(struct ts_link *link)
{
    if (link && ts_link_is_alone(link))
        ts_link_tidy(link);
}

static void free_reserved_id(struct ts_chore *chore, struct ts_exchange *exchange)
{
    struct ts_reserved_id *reserved = (struct ts_reserved_id *)chore;

    if (exchange)
        TS_SEND(exchange, xResourceReq, X_FreeGC, .id = reserved->id);
    ts_release(&reserved->link->ref);
    free(reserved);
}

/* A GC is small, and cannot be taken for a drawable. */
struct ts_reserved_id *ts_link_reserve_id(struct ts_link *link)
{
    struct ts_reserved_id *reserved = malloc(sizeof *reserved);
    struct ts_exchange exchange;

    if (!reserved || !ts_exchange_begin(&exchange, link)) {
        free(reserved);
        return NULL;
    }
    *reserved = (struct ts_reserved_id){
        {.run = free_reserved_id}, ts_rebind(NULL, link), ts_exchange_new_id(&exchange)};
    TS_SEND(&exchange, xCreateGCReq, X_CreateGC, .gc = reserved->id,
            .drawable = DefaultRootWindow(exchange.dpy));
    ts_exchange_end(&exchange);
    return reserved;
}

void ts_reserved_id_release(struct ts_reserved_id *reserved)
{
    if (!reserved)
        return;
    struct ts_link *link = ts_rebind(NULL, reserved->link);

    ts_link_defer(link, &reserved->chore);
    ts_link_tidy_if_alone(link);
    ts_release(&link->ref);
}

/* ---- Errors */

/* Xlib calls this under its lock for each error, and drops those for which it returns False.
 * A Display has two links if two threads were the first to use it. */
static Bool filter_error(Display *dpy, XErrorEvent *error, xError *wire)
{
    error_hook *earlier = NULL;
    bool ours = false;

    pthread_mutex_lock(&lock);
    for (const struct ts_link *link = links; link; link = link->next) {
        error_hook *hook = ((const struct hooked_link *)link)->earlier_hooks[wire->errorCode];
        if (link->dpy != dpy)
            continue;
        ours = ours || ts_exchange_state_has_sent(&link->exchanges, error->serial);
        if (hook != filter_error)
            earlier = hook;
    }
    pthread_mutex_unlock(&lock);
    return !ours && (!earlier || earlier(dpy, error, wire));
}

/* ---- Opening and closing */

static void free_counted(struct ts_ref *ref)
{
    free(ref);
}

static void destroy(struct ts_ref *ref)
{
    struct ts_link *link = (struct ts_link *)ref;

    assert(!link->chores && !link->users);
    ts_observer_release(link->observer);
    ts_release(link->server);
    free(link);
}

static void make_marker(struct ts_link *link)
{
    static atomic_uint count;
    unsigned number = count++;
    struct ts_marker marker = {None, 1 + number % MARKER_SIDE,
                               1 + (number / MARKER_SIDE + MARKER_SIDE / 3) % MARKER_SIDE};
    struct ts_exchange exchange;

    if (!ts_exchange_begin(&exchange, link))
        return;
    marker.id = XCreatePixmap(exchange.dpy, DefaultRootWindow(exchange.dpy), marker.width,
                              marker.height, 1);
    ts_exchange_wait(&exchange);
    pthread_mutex_lock(&lock);
    link->marker = marker;
    pthread_cond_broadcast(&link_has_changed);
    pthread_mutex_unlock(&lock);
}

static bool sees_marker(struct ts_link *link, struct ts_marker marker)
{
    struct ts_answer answer = {0};
    struct ts_exchange exchange;

    if (!ts_exchange_begin(&exchange, link))
        return false;
    TS_ASK(&exchange, &answer, xResourceReq, X_GetGeometry, .id = marker.id);
    ts_exchange_wait(&exchange);

    const xGetGeometryReply *found = answer.reply;
    return found && ts_marker_matches(marker, found->width, found->height, found->depth);
}

/* Under the lock. Another thread may still be opening that link, but not if its server is grabbed.
 */
static void await_marker(const struct ts_link *link)
{
    struct timespec deadline;

    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec++;
    while (!link->marker.id && ts_link_is_open(link) &&
           pthread_cond_timedwait(&link_has_changed, &lock, &deadline) == 0)
        continue;
}

/* The oldest link that is newer than `after` and older than `link`, held; with NULL, the oldest. */
static struct ts_link *hold_next_older(const struct ts_link *link, const struct ts_link *after,
                                       struct ts_marker *marker)
{
    struct ts_link *found = NULL;

    pthread_mutex_lock(&lock);
    for (struct ts_link *other = link->next; other && other != after; other = other->next)
        found = other;
    if (found) {
        ts_retain(&found->ref);
        await_marker(found);
        *marker = found->marker;
    }
    pthread_mutex_unlock(&lock);
    return found;
}

/* Names say little: :0, unix:0.1 and a forwarded port may all be one server. */
static void recognize_server(struct ts_link *link)
{
    struct ts_link *other = NULL;
    struct ts_marker marker;
    bool same = false;

    while (!same) {
        struct ts_link *next = hold_next_older(link, other, &marker);
        ts_rebind(other, NULL);
        other = next;
        if (!other)
            return;
        same = marker.id && sees_marker(link, marker);
    }
    link->server = ts_rebind(link->server, other->server);
    ts_release(&other->ref);
}

struct ts_link *ts_link_open(Display *dpy)
{
    struct hooked_link *hooked = ts_create_counted(sizeof *hooked, destroy);
    struct ts_ref *server = ts_create_counted(sizeof *server, free_counted);
    if (!hooked || !server) {
        free(hooked);
        free(server);
        return NULL;
    }

    struct ts_link *link = &hooked->link;
    link->dpy = dpy;
    link->server = server;
    link->exchanges.accounted = XNextRequest(dpy) - 1;
    for (int code = 1; code < ERROR_CODES; code++)
        hooked->earlier_hooks[code] = XESetWireToError(dpy, code, filter_error);
    pthread_mutex_lock(&lock);
    link->next = links;
    links = link;
    pthread_mutex_unlock(&lock);

    recognize_server(link);
    make_marker(link); /* This publishes `server` to the links that are opened later. */
    ts_find_extensions(link);
    return link;
}

void ts_link_close(struct ts_link *link)
{
    ts_round_trip(link);       /* For the chores, and for errors that are still on their way */
    XUnlockDisplay(link->dpy); /* If the program has locked it, no other exchange could end. */

    pthread_mutex_lock(&lock);
    link->closed = true;
    while (link->users > 0)
        pthread_cond_wait(&link_has_changed, &lock);
    pthread_mutex_unlock(&lock);

    ts_link_do_chores(link, NULL);
    ts_observer_stop(link->observer);
    ts_exchange_free_gcs(link);
    XSync(link->dpy, True); /* Another thread's last exchange may have failed. */

    pthread_mutex_lock(&lock);
    struct ts_link **place = &links;
    while (*place != link)
        place = &(*place)->next;
    *place = link->next;
    pthread_mutex_unlock(&lock);
    ts_release(&link->ref);
}
