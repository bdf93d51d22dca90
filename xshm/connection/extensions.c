#include "xshm/connection/extensions.h"

#include "core/base/settings.h"

#include <X11/extensions/XShm.h>
#include <pthread.h>
#include <string.h>
#include <strings.h>
#include <time.h>

/* The server keeps one version for a connection, so Tessera must not lower the program's. */
enum { NEWEST_VERSION = 0xFFFF, XFIXES_WITH_REGIONS = 2 };

/* ---- libXext
 *
 * It has a table of displays, which it makes for the first and frees with the last, under no lock.
 * So a display is added to it, and removed by XCloseDisplay, under this one. Adding waits for a
 * server, which the closing display may have grabbed, so the wait for the lock has a limit. */

static pthread_mutex_t table_lock = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local bool holds_table_lock;

static void unlock_in_child(void)
{
    pthread_mutex_init(&table_lock, NULL);
}

__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(NULL, NULL, unlock_in_child);
}

static int lock_table(Display *dpy, XExtCodes *codes)
{
    struct timespec deadline;

    (void)dpy, (void)codes;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += 2;
    holds_table_lock = pthread_mutex_timedlock(&table_lock, &deadline) == 0;
    return 0;
}

static int unlock_table(Display *dpy, XExtCodes *codes)
{
    (void)dpy, (void)codes;
    if (holds_table_lock)
        pthread_mutex_unlock(&table_lock);
    holds_table_lock = false;
    return 0;
}

bool ts_call_on_close(Display *dpy, int (*hook)(Display *dpy, XExtCodes *codes))
{
    const XExtCodes *codes = XAddExtension(dpy);

    if (codes)
        XESetCloseDisplay(dpy, codes->extension, hook);
    return codes != NULL;
}

static bool has_shared_memory(Display *dpy)
{
    if (!ts_call_on_close(dpy, unlock_table))
        return false;
    lock_table(dpy, NULL);
    bool has = XShmQueryExtension(dpy);
    unlock_table(dpy, NULL);
    return ts_call_on_close(dpy, lock_table) && has;
}

/* ---- Transports */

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

/* Servers list MIT-SHM to remote clients too. */
static enum ts_transport best_transport(Display *dpy)
{
    enum ts_transport allowed = best_allowed_transport();
    int major, minor;
    Bool pixmaps;

    if (allowed == TS_SOCKET || !ts_socket_is_local(ConnectionNumber(dpy)) ||
        !has_shared_memory(dpy) || !XShmQueryVersion(dpy, &major, &minor, &pixmaps))
        return TS_SOCKET;
    return major > 1 || minor >= 2 ? allowed : TS_SYSTEM_V;
}

/* ---- Regions */

static void ask_for_extension(struct ts_exchange *exchange, struct ts_answer *answer,
                              const char *name)
{
    const xQueryExtensionReq request = {X_QueryExtension, .nbytes = strlen(name)};

    ts_exchange_send(exchange, answer, &request, sizeof request, name, request.nbytes);
}

static uint8_t opcode_in(const struct ts_answer *answer)
{
    const xQueryExtensionReply *reply = answer->reply;

    return reply && reply->present ? reply->major_opcode : 0;
}

/* XFIXES and DAMAGE take no other request before the one for their version. */
static bool start_regions(struct ts_link *link, uint8_t xfixes, uint8_t damage)
{
    struct ts_answer xfixes_version = {0}, damage_version = {0};
    struct ts_exchange exchange;

    if (!xfixes || !ts_exchange_begin(&exchange, link))
        return false;
    TS_ASK(&exchange, &xfixes_version, xXFixesQueryVersionReq, xfixes, X_XFixesQueryVersion,
           .majorVersion = NEWEST_VERSION);
    if (damage)
        TS_ASK(&exchange, &damage_version, xDamageQueryVersionReq, damage, X_DamageQueryVersion,
               .majorVersion = NEWEST_VERSION);
    for (int i = 0; i < TS_SCRATCH_REGIONS; i++) {
        link->regions[i] = ts_exchange_new_id(&exchange);
        TS_SEND(&exchange, xXFixesCreateRegionReq, xfixes, X_XFixesCreateRegion,
                .region = link->regions[i]);
    }
    ts_exchange_wait(&exchange);

    const xXFixesQueryVersionReply *version = xfixes_version.reply;
    return version && version->majorVersion >= XFIXES_WITH_REGIONS;
}

void ts_find_extensions(struct ts_link *link)
{
    struct ts_answer shm = {0}, xfixes = {0}, damage = {0}, composite = {0};
    struct ts_exchange exchange;

    if (!ts_exchange_begin(&exchange, link))
        return;
    ask_for_extension(&exchange, &shm, SHMNAME);
    ask_for_extension(&exchange, &xfixes, XFIXES_NAME);
    ask_for_extension(&exchange, &damage, DAMAGE_NAME);
    ask_for_extension(&exchange, &composite, COMPOSITE_NAME);
    ts_exchange_wait(&exchange);

    link->shm = opcode_in(&shm);
    link->transport = link->shm ? best_transport(link->dpy) : TS_SOCKET;
    if (start_regions(link, opcode_in(&xfixes), opcode_in(&damage))) {
        link->xfixes = opcode_in(&xfixes);
        link->damage = opcode_in(&damage);
        link->composite = opcode_in(&composite);
    }
}
