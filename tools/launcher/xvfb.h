/* A private Xvfb on a free display, for the launcher and the tests. */
#ifndef TS_LAUNCHER_XVFB_H
#define TS_LAUNCHER_XVFB_H

#include <stdbool.h>
#include <sys/types.h>

struct xvfb {
    pid_t pid;
    char display[16];    /* As for $DISPLAY. */
    char complaint[256]; /* Why it did not start, as one line. */
};

/* Returns when the server accepts clients, or false if it does not start. `options` ends with
 * NULL. The server also ends when the calling thread does, however that comes about. */
bool xvfb_start(struct xvfb *server, const char *const *options);
/* Likewise with another server, or with a command in front of it. `command` ends with NULL. */
bool xvfb_start_as(struct xvfb *server, const char *const *command, const char *const *options);
void xvfb_stop(struct xvfb *server);

#endif
