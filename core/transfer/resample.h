/* The inner loops that resample images. For any thread. */
#ifndef TS_TRANSFER_RESAMPLE_H
#define TS_TRANSFER_RESAMPLE_H

#include "core/base/simd/kernel.h"
#include "core/format/format.h"

#include <stdint.h>

/* Each of `count` texels of `size` bytes becomes, byte by byte, the rounded mean of two neighbours
 * in each of 2 or 4 rows. A vector past the end of those must be readable. */
typedef void ts_halve_fn(uint8_t *to, const uint8_t *const rows[], int row_count, int count,
                         int size);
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

/* ts_halve for any format, from the columns `near` and `far`. */
typedef void ts_halve_texels_fn(const struct ts_format *format, bool linear, uint8_t *to,
                                const uint8_t *const rows[], int row_count,
                                const struct ts_taps *taps, int count);
TS_DECLARE_KERNEL(ts_halve_texels_fn, ts_halve_texels);

/* Between any two formats of colours that are both integers, or neither. */
struct ts_restretch {
    const struct ts_format *from, *to;
    bool filters;
    bool linear; /* sRGB colours are taken as light. */
};

/* ts_stretch for any formats. It reads nothing but the texels that it needs. */
typedef void ts_stretch_texels_fn(const struct ts_restretch *how, uint8_t *to,
                                  const uint8_t *const rows[2], int row_weight,
                                  const struct ts_taps *taps, int count);
TS_DECLARE_KERNEL(ts_stretch_texels_fn, ts_stretch_texels);

#endif
