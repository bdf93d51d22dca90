/* The descendants of this process, as /proc lists them, but for `outsider` and its own. */
#ifndef TS_LAUNCHER_FAMILY_H
#define TS_LAUNCHER_FAMILY_H

#include <stdbool.h>
#include <sys/types.h>

/* Sends each the signal, or with 0 none. Returns how many there were. */
int family_signal(pid_t outsider, int number);

/* Whether any has mapped a file with `text` in its path. */
bool family_has_mapped(pid_t outsider, const char *text);

#endif
