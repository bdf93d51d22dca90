/* For tests of the way to the server: a TCP relay, and what a process holds of the system. */
#ifndef TS_TESTS_SERVER_H
#define TS_TESTS_SERVER_H

#include <sys/types.h>

struct traffic {
    _Atomic long to_server, to_client; /* Bytes */
};

enum relay_clients { MANY_CLIENTS, ONE_CLIENT }; /* The latter hangs up on all others. */

/* Points $DISPLAY at a port on the loopback interface, from which threads relay connections to the
 * present server, as ssh does. Returns the counts of the first, which go on growing. */
const struct traffic *relay_start(enum relay_clients clients);

/* The lines of /proc/PID/maps that contain `text`. */
int count_mappings(pid_t pid, const char *text);
/* Frames shared by descriptor or by System V. */
int count_segments(pid_t pid);
int count_descriptors(pid_t pid);

#endif
