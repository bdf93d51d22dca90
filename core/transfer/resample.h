/* The inner loops that resample images of colour words. For any thread. */
#ifndef TS_TRANSFER_RESAMPLE_H
#define TS_TRANSFER_RESAMPLE_H

#include "core/base/simd/kernel.h"

#include <stdint.h>

/* Each of `count` texels becomes the rounded mean of two neighbours in each of 2 or 4 rows. A
 * vector past the end of those must be readable. */
typedef void ts_halve_fn(uint32_t *to, const uint32_t *const rows[], int row_count, int count);
TS_DECLARE_KERNEL(ts_halve_fn, ts_halve);

enum { TS_TAP_SLACK = 16 }; /* This many zeros follow the last tap. */

/* Where each pixel is taken from on one axis: `weight` 256ths of the way from `near` to `far`. */
struct ts_taps {
    int32_t *near, *far, *weight;
};

/* Bilinear filtering between two rows, for `count` pixels. */
typedef void ts_stretch_fn(uint32_t *to, const uint32_t *const rows[2], int row_weight,
                           const struct ts_taps *taps, int count, uint32_t opaque_bits);
TS_DECLARE_KERNEL(ts_stretch_fn, ts_stretch);

#endif
