/* The fast paths of conversion. Each gives the same bits as the general path, which also computes
 * their lookup tables. */
#ifndef TS_TRANSFER_FAST_H
#define TS_TRANSFER_FAST_H

#include "core/transfer/convert.h"

/* Puts a fast path in the place of the general one, if there is one. */
void ts_choose_fast_path(struct ts_conversion *conversion);

enum ts_fast_loop {
    TS_FAST_COPY,
    TS_FAST_SHUFFLE,
    TS_FAST_PALETTE,
    TS_FAST_CURVES,
    TS_FAST_EXPAND,
    TS_FAST_NARROW,
    TS_FAST_WIDEN,
    TS_FAST_WINDOW,
    TS_FAST_DEPTHS_IN,
    TS_FAST_DEPTHS_OUT,
    TS_FAST_LOOPS,
};

struct ts_fast_loops {
    ts_convert_fn *run[TS_FAST_LOOPS];
};

TS_DECLARE_KERNEL(const struct ts_fast_loops, ts_fast_loops);

#endif
