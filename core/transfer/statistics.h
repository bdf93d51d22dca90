/* Histogram and minmax. They see every pixel of an image once, whatever is clipped or zoomed
 * afterwards, so they have a pass of their own. */
#ifndef TS_TRANSFER_STATISTICS_H
#define TS_TRANSFER_STATISTICS_H

#include "core/transfer/convert.h"

/* Adds the result of a conversion to whichever is given. False if there is no memory. */
bool ts_gather_statistics(const struct ts_conversion *conversion, struct ts_histogram *histogram,
                          struct ts_minmax *minmax);

void ts_reset_minmax(struct ts_minmax *minmax);

/* One thread's share. */
struct ts_tally {
    struct ts_histogram histogram; /* Of width 0 for none. */
    struct ts_minmax minmax;
};

typedef void ts_tally_fn(const struct ts_conversion *conversion, const struct ts_patch *patch,
                         struct ts_tally *tally);
TS_DECLARE_KERNEL(ts_tally_fn, ts_tally);

#endif
