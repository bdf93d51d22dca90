/* Makes a mipmap from the next larger one, with a box filter. For any thread; it uses the workers
 * if the image is large. */
#ifndef TS_TRANSFER_REDUCE_H
#define TS_TRANSFER_REDUCE_H

#include "core/format/format.h"

/* Slices of one size, borders included. */
struct ts_volume {
    struct ts_image first;
    ptrdiff_t slice_stride; /* In texels. */
    int slices;
};

/* Both have the same format, and the same `border`, 0 or 1 on each axis. A vector past the end of
 * `from` must be readable. With `linear`, sRGB colours are averaged as light. */
void ts_reduce(struct ts_volume from, struct ts_volume to, const int border[3], bool linear);

#endif
