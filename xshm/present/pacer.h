/* Counts the refreshes of a window's screen, and waits for them: through Present where the
 * observer has it, and else by a clock of 60 Hz. A pacer is a plain value, so that it can be copied
 * out of its drawable and waited on with no lock held. The subscriptions may be NULL. */
#ifndef TS_XSHM_PRESENT_PACER_H
#define TS_XSHM_PRESENT_PACER_H

#include "xshm/connection/subscription.h"

/* Starts as zeros. */
struct ts_pacer {
    uint64_t refresh;    /* The last that was seen to come */
    int64_t time;        /* When it came */
    uint64_t swapped;    /* The one in which the last swap came */
    bool has_true_count; /* `swapped` is by Present, and not by the clock. */
    uint64_t told;       /* The last count that ts_pacer_await_count returned */
    uint64_t lead;       /* By which those counts are ahead, so that they never go back */
};

/* Returns `interval` refreshes after it last did, or at once if those have passed. */
void ts_pacer_await_swap(struct ts_pacer *pacer, struct ts_subscription *window, int interval);
/* Waits for the next refresh whose number leaves that remainder; with a `divisor` of 0, for none.
 * Returns its number. */
uint64_t ts_pacer_await_count(struct ts_pacer *pacer, struct ts_subscription *window,
                              unsigned divisor, unsigned remainder);

#endif
