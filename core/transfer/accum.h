/* The accumulation buffer (section 4.2.4): blue, green, red and alpha in 16 signed bits each, in
 * which TS_ACCUM_ONE stands for 1. Results saturate. */
#ifndef TS_TRANSFER_ACCUM_H
#define TS_TRANSFER_ACCUM_H

#include "core/base/simd/kernel.h"
#include "core/transfer/bands.h"
#include "core/transfer/pixels.h"

enum { TS_ACCUM_ONE = INT16_MAX };

struct ts_accumulation {
    struct ts_image accum; /* Two words a pixel. */
    struct ts_image color; /* Without pixels if the operation has no use for it. */
    bool keeps;            /* The colours are added, and not loaded. */
    float gain;
    float add[TS_CHANNELS];
    uint32_t opaque_bits;    /* ORed to the colours that are read. */
    uint32_t write_masks[4]; /* Of each word of the colours that are returned. */
};

/* `data` is a struct ts_accumulation. */
TS_DECLARE_KERNEL(ts_band_fn, ts_accumulate);   /* accum = or += colour * gain */
TS_DECLARE_KERNEL(ts_band_fn, ts_scale_accum);  /* accum = accum * gain + add */
TS_DECLARE_KERNEL(ts_band_fn, ts_return_accum); /* colour = accum * gain */

/* The same for a colour buffer that does not hold words. */
TS_DECLARE_KERNEL(ts_band_fn, ts_accumulate_texels);
TS_DECLARE_KERNEL(ts_band_fn, ts_return_texels);

#endif
