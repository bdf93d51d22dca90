#include "xshm/connection/link.h"

#include "core/base/settings.h"

#include <X11/Xlib-xcb.h>
#include <X11/Xlibint.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/socket.h>
#include <xcb/shm.h>
#include <xcb/xcbext.h>

static enum ts_transport best_allowed_transport(void)
{
    static const char *const names[] = {
        [TS_SOCKET] = "socket", [TS_SYSTEM_V] = "sysv", [TS_DESCRIPTOR] = "descriptor"};
    static atomic_flag complained = ATOMIC_FLAG_INIT;
    const char *name = getenv("TESSERA_TRANSPORT");

    if (!name || !*name)
        return TS_DESCRIPTOR;
    for (enum ts_transport transport = TS_SOCKET; transport <= TS_DESCRIPTOR; transport++)
        if (strcasecmp(name, names[transport]) == 0)
            return transport;
    if (!atomic_flag_test_and_set(&complained))
        ts_log("TESSERA_TRANSPORT=%s is not descriptor, sysv or socket; choosing the best", name);
    return TS_DESCRIPTOR;
}

static bool is_local(xcb_connection_t *xcb)
{
    struct sockaddr_storage address = {0};
    socklen_t size = sizeof address;

    return getsockname(xcb_get_file_descriptor(xcb), (struct sockaddr *)&address, &size) == 0 &&
           address.ss_family == AF_UNIX;
}

/* A descriptor sent over TCP, like a request to an absent extension, ends the connection. */
static enum ts_transport best_offered_transport(struct ts_link *link)
{
    if (!is_local(link->xcb))
        return TS_SOCKET;
    const xcb_query_extension_reply_t *extension = xcb_get_extension_data(link->xcb, &xcb_shm_id);
    if (!extension || !extension->present)
        return TS_SOCKET;

    xcb_shm_query_version_reply_t *version =
        ts_link_reply(link, xcb_shm_query_version(link->xcb).sequence);
    if (!version)
        return TS_SOCKET;
    bool takes_descriptors = version->major_version > 1 || version->minor_version >= 2;
    free(version);
    return takes_descriptors ? TS_DESCRIPTOR : TS_SYSTEM_V;
}

void ts_link_init(struct ts_link *link, Display *dpy)
{
    link->dpy = dpy;
    link->xcb = XGetXCBConnection(dpy);

    enum ts_transport allowed = best_allowed_transport(), offered = best_offered_transport(link);
    link->transport = allowed < offered ? allowed : offered;
}

void ts_link_note(struct ts_link *link, unsigned sequence)
{
    link->skipped += sequence - atomic_exchange(&link->last_sequence, sequence) - 1;
}

void ts_link_send(struct ts_link *link, xcb_void_cookie_t request)
{
    ts_link_note(link, request.sequence);
    xcb_discard_reply(link->xcb, request.sequence);
}

bool ts_link_check(struct ts_link *link, xcb_void_cookie_t request)
{
    xcb_generic_error_t *error = xcb_request_check(link->xcb, request);
    bool succeeded = !error && !xcb_connection_has_error(link->xcb);

    free(error);
    return succeeded;
}

void *ts_link_reply(struct ts_link *link, unsigned sequence)
{
    xcb_generic_error_t *error = NULL;
    void *reply = xcb_wait_for_reply(link->xcb, sequence, &error);

    free(error);
    return reply;
}

/* XCB tells the sequence number only to one who makes a request. */
unsigned ts_link_program_requests(struct ts_link *link)
{
    ts_link_note(link, xcb_no_operation(link->xcb).sequence);
    return link->skipped;
}

/* Taking Xlib's lock here, under a surface's, could deadlock with XLockDisplay. */
unsigned ts_link_program_events(const struct ts_link *link)
{
    return __atomic_load_n(&link->dpy->next_event_serial_num, __ATOMIC_RELAXED);
}
