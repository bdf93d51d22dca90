/* For tests of the way to the server: a TCP relay, and what a process holds of the system. */
#ifndef TS_TESTS_SERVER_H
#define TS_TESTS_SERVER_H

#include <sys/types.h>

struct traffic {
    _Atomic long to_server, to_client; /* Bytes */
};

/* Points $DISPLAY at a port on the loopback interface, from which a thread relays one connection
 * to the present server, as ssh does. Returns the counts, which go on growing. */
const struct traffic *relay_start(void);

/* The lines of /proc/PID/maps that contain `text`. */
int count_mappings(pid_t pid, const char *text);
/* Frames shared by descriptor or by System V. */
int count_segments(pid_t pid);
int count_descriptors(pid_t pid);

#endif
