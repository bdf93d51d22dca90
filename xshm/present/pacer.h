/* Holds swaps to an interval: by the screen's refreshes where the server has Present, and else by
 * a clock of 60 Hz. The drawable owns its pacer, and its surface's lock guards it. */
#ifndef TS_XSHM_PRESENT_PACER_H
#define TS_XSHM_PRESENT_PACER_H

#include "xshm/connection/link.h"

#include <stdint.h>

/* Starts as zeros, and costs nothing until it first waits. */
struct ts_pacer {
    bool started;
    xcb_special_event_t *events; /* Our own queue; NULL without Present. */
    uint32_t selection;
    uint32_t serial;
    uint64_t refresh; /* The number of the refresh in which the last swap came */
    int64_t time;     /* When it was due, in nanoseconds */
};

/* Returns `interval` refreshes after it last did, or at once if those have passed. */
void ts_pacer_wait(struct ts_pacer *pacer, struct ts_link *link, xcb_window_t window, int interval);
/* With a NULL `link`, the server is not told. */
void ts_pacer_stop(struct ts_pacer *pacer, struct ts_link *link, xcb_window_t window);

#endif
