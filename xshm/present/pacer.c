#include "xshm/present/pacer.h"

#include <errno.h>
#include <time.h>

enum {
    CLOCK_PERIOD = TS_SECOND / 60,
    /* No screen is slower. Present is, at 1 Hz, for a window that no screen shows. */
    LONGEST_PERIOD = TS_SECOND / 20,
};

static void count_by_clock(struct ts_pacer *pacer)
{
    int64_t periods = (ts_now() - pacer->time) / CLOCK_PERIOD;

    pacer->refresh += periods;
    pacer->time += periods * CLOCK_PERIOD;
}

static void sleep_until_refresh(struct ts_pacer *pacer, uint64_t refresh)
{
    assert(refresh >= pacer->refresh);
    pacer->time += (int64_t)(refresh - pacer->refresh) * CLOCK_PERIOD;
    pacer->refresh = refresh;

    const struct timespec until = {pacer->time / TS_SECOND, pacer->time % TS_SECOND};
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) == EINTR)
        continue;
}

static bool await_present(struct ts_pacer *pacer, struct ts_subscription *window, uint64_t target,
                          unsigned divisor, unsigned remainder, int64_t most_refreshes)
{
    int64_t deadline = ts_now() + most_refreshes * LONGEST_PERIOD;
    uint64_t refresh;

    if (!ts_subscription_await_refresh(window, target, divisor, remainder, deadline, &refresh))
        return false;
    pacer->refresh = refresh;
    pacer->time = ts_now();
    return true;
}

/* After a time-out the count is the clock's, which Present might take years to reach. A pacer that
 * is to ask for a refresh by its number first learns the true one. */
void ts_pacer_await_swap(struct ts_pacer *pacer, struct ts_subscription *window, int interval)
{
    uint64_t due = pacer->swapped + interval;

    pacer->has_true_count =
        await_present(pacer, window, pacer->has_true_count ? due : 0, 0, 0, interval);
    if (!pacer->has_true_count) {
        count_by_clock(pacer);
        if (due > pacer->refresh && due - pacer->refresh <= (uint64_t)interval)
            sleep_until_refresh(pacer, due);
    }
    pacer->swapped = pacer->refresh;
}

static void await_remainder(struct ts_pacer *pacer, struct ts_subscription *window,
                            unsigned divisor, unsigned remainder)
{
    if (await_present(pacer, window, 0, divisor, remainder, (int64_t)divisor + 1))
        return;
    pacer->has_true_count = false;
    count_by_clock(pacer);
    if (divisor > 0) {
        uint64_t next = pacer->refresh + 1;
        sleep_until_refresh(pacer, next + (remainder + divisor - next % divisor) % divisor);
    }
}

/* While a window is hidden, the clock gets ahead of Present. */
uint64_t ts_pacer_await_count(struct ts_pacer *pacer, struct ts_subscription *window,
                              unsigned divisor, unsigned remainder)
{
    uint64_t step = divisor > 0 ? divisor : 1;

    assert(remainder < step);
    await_remainder(pacer, window, divisor, (remainder + step - pacer->lead % step) % step);
    if (pacer->refresh + pacer->lead < pacer->told)
        pacer->lead += (pacer->told - pacer->refresh - pacer->lead + step - 1) / step * step;
    pacer->told = pacer->refresh + pacer->lead;
    return pacer->told;
}
