#include "xshm/connection/exchange.h"

#include "xshm/connection/link.h"

#include <string.h>

/* ---- Whose request it was */

/* Notes the sender of the requests since the last call, up to that one. Call it under LockDisplay.
 */
static void account_up_to(struct ts_link *link, unsigned long latest, bool ours)
{
    struct ts_exchange_state *state = &link->exchanges;
    unsigned long count = latest - state->accounted;

    if (!ours)
        state->program_requests += count;
    for (unsigned long age = 0; age < count && age < TS_SERIALS; age++) {
        unsigned bit = (latest - age) % TS_SERIALS;
        state->ours[bit / 8] = (state->ours[bit / 8] & ~(1 << bit % 8)) | ours << bit % 8;
    }
    state->accounted = latest;
}

/* Xlib learns of XCB's requests when it takes the socket back, as XNextRequest has it do. */
static void account(struct ts_link *link, bool ours)
{
    account_up_to(link, NextRequest(link->dpy) - 1, ours);
}

bool ts_exchange_state_has_sent(const struct ts_exchange_state *state, unsigned long serial)
{
    long age = (long)(state->accounted - serial);
    unsigned bit = serial % TS_SERIALS;

    if (age < 0)
        return state->open > 0;
    return age < TS_SERIALS && state->ours[bit / 8] >> bit % 8 & 1;
}

unsigned ts_program_requests(struct ts_link *link)
{
    if (!ts_link_enter(link))
        return 0;
    XNextRequest(link->dpy);
    LockDisplay(link->dpy);
    account(link, link->exchanges.open > 0);
    unsigned count = link->exchanges.program_requests;
    UnlockDisplay(link->dpy);
    ts_link_leave(link);
    return count;
}

/* ---- Requests and replies */

/* Xlib calls this under its lock, on whichever thread reads the connection. */
static Bool take_reply(Display *dpy, xReply *reply, char *bytes, int size, XPointer data)
{
    struct ts_exchange *exchange = (struct ts_exchange *)data;
    unsigned long serial = LastKnownRequestProcessed(dpy);

    if (reply->generic.type != X_Reply)
        return False;
    while (exchange->awaited && (long)(exchange->awaited->serial - serial) < 0)
        exchange->awaited = exchange->awaited->next;

    struct ts_answer *answer = exchange->awaited;
    if (!answer || answer->serial != serial)
        return False;
    answer->reply = (size_t)size <= sizeof answer->short_reply ? answer->short_reply : malloc(size);
    answer->out_of_memory = !answer->reply;
    if (answer->reply) {
        memcpy(answer->reply, bytes, size);
        answer->size = size;
    }
    return True;
}

static void await_reply(struct ts_exchange *exchange, struct ts_answer *answer)
{
    Display *dpy = exchange->dpy;

    if (!exchange->last) {
        exchange->handler = (_XAsyncHandler){dpy->async_handlers, take_reply, (XPointer)exchange};
        dpy->async_handlers = &exchange->handler;
    }
    *answer = (struct ts_answer){.serial = NextRequest(dpy) - 1};
    if (!exchange->last || !exchange->awaited)
        exchange->last = &exchange->awaited;
    *exchange->last = answer;
    exchange->last = &answer->next;
}

void ts_exchange_send(struct ts_exchange *exchange, struct ts_answer *answer, const void *request,
                      size_t size, const void *data, size_t data_size)
{
    Display *dpy = exchange->dpy;

    assert(size % 4 == 0 && (long)(size + data_size) / 4 < XMaxRequestSize(dpy));
    LockDisplay(dpy);
    xReq *sent = _XGetRequest(dpy, *(const uint8_t *)request, size);
    if (sent) {
        memcpy(sent, request, size);
        sent->length = (size + data_size + 3) / 4;
        if (answer)
            await_reply(exchange, answer);
        if (data_size > 0)
            Data(dpy, data, (long)data_size);
    }
    UnlockDisplay(dpy);
}

void ts_answer_free(struct ts_answer *answer)
{
    if (answer->reply != answer->short_reply)
        free(answer->reply);
    answer->reply = NULL;
}

XID ts_exchange_new_id(struct ts_exchange *exchange)
{
    Display *dpy = exchange->dpy;

    LockDisplay(dpy);
    XID id = XAllocID(dpy);
    UnlockDisplay(dpy);
    SyncHandle();
    return id;
}

GC ts_exchange_gc(struct ts_exchange *exchange, int screen, int depth)
{
    struct ts_exchange_state *state = &exchange->link->exchanges;

    for (const struct ts_cached_gc *each = state->gcs; each < state->gcs + TS_CACHED_GCS; each++)
        if (each->gc && each->screen == screen && each->depth == depth)
            return each->gc;

    struct ts_cached_gc *oldest = &state->gcs[state->gcs_made++ % TS_CACHED_GCS];
    if (oldest->gc)
        XFreeGC(exchange->dpy, oldest->gc);
    /* Unlike the program's drawable, this one cannot be gone by the time that the request comes. */
    Pixmap model = XCreatePixmap(exchange->dpy, RootWindow(exchange->dpy, screen), 1, 1, depth);
    *oldest = (struct ts_cached_gc){
        screen, depth, XCreateGC(exchange->dpy, model, GCGraphicsExposures, &(XGCValues){0})};
    XFreePixmap(exchange->dpy, model);
    return oldest->gc;
}

void ts_exchange_free_gcs(struct ts_link *link)
{
    for (int i = 0; i < TS_CACHED_GCS; i++)
        if (link->exchanges.gcs[i].gc)
            XFreeGC(link->dpy, link->exchanges.gcs[i].gc);
}

/* ---- Beginning and ending */

bool ts_exchange_begin(struct ts_exchange *exchange, struct ts_link *link)
{
    if (!ts_link_enter(link))
        return false;

    XLockDisplay(link->dpy);
    XNextRequest(link->dpy);
    LockDisplay(link->dpy);
    account(link, link->exchanges.open > 0);
    link->exchanges.open++;
    *exchange =
        (struct ts_exchange){link, link->dpy, .program_requests = link->exchanges.program_requests};
    UnlockDisplay(link->dpy);
    ts_link_do_chores(link, exchange);
    return true;
}

static void release_display(struct ts_exchange *exchange)
{
    struct ts_link *link = exchange->link;

    LockDisplay(link->dpy);
    assert(link->exchanges.open > 0);
    account(link, true);
    link->exchanges.open--;
    UnlockDisplay(link->dpy);
    XUnlockDisplay(link->dpy);
}

/* XFlush and XSync themselves would have the colormap stand-ins repaint windows. */
void ts_exchange_end(struct ts_exchange *exchange)
{
    assert(!exchange->last);
    release_display(exchange);
    LockDisplay(exchange->dpy);
    _XFlush(exchange->dpy);
    UnlockDisplay(exchange->dpy);
    ts_link_leave(exchange->link);
}

/* Under XLockDisplay, this wait would deadlock with a thread that waits for an earlier reply and
 * meets an error on the way, since Xlib takes that lock to call the error handler. */
void ts_exchange_wait(struct ts_exchange *exchange)
{
    struct ts_link *link = exchange->link;
    Display *dpy = exchange->dpy;
    xGetInputFocusReply reply;

    release_display(exchange);
    LockDisplay(dpy);
    if (_XGetRequest(dpy, X_GetInputFocus, sizeof(xReq))) {
        account_up_to(link, NextRequest(dpy) - 2, link->exchanges.open > 0);
        account(link, true);
        _XReply(dpy, (xReply *)&reply, 0, xTrue);
    }
    if (exchange->last)
        DeqAsyncHandler(dpy, &exchange->handler);
    UnlockDisplay(dpy);
    ts_link_leave(link);
}

void ts_round_trip(struct ts_link *link)
{
    struct ts_exchange exchange;

    if (ts_exchange_begin(&exchange, link))
        ts_exchange_wait(&exchange);
}
