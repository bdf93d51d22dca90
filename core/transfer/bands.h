/* Work on a rectangle, in bands of rows: on all threads if it is large enough to pay for waking
 * them, and always in the default floating-point mode. A band may borrow from the workspace. */
#ifndef TS_TRANSFER_BANDS_H
#define TS_TRANSFER_BANDS_H

#include "core/base/box.h"

enum { TS_PARALLEL_PIXELS = 1 << 16 };

typedef void ts_band_fn(const void *data, struct ts_box band);

void ts_for_bands(struct ts_box box, ts_band_fn *work, const void *data);
/* The whole box as one band, on this thread. */
void ts_as_one_band(struct ts_box box, ts_band_fn *work, const void *data);

#endif
