/* The general path for colours: a span of floats, a plane for each channel, that goes through
 * the steps of transfer. For kernels only. Lanes past the count hold anything. */
#ifndef TS_TRANSFER_COLORS_H
#define TS_TRANSFER_COLORS_H

#include "core/transfer/spans.h"

struct ts_colors {
    f32v planes[TS_CHANNELS][TS_SPAN / TS_LANES];
    int count;
};

/* The nearest of the entries that are spread from 0 to 1. */
TS_INLINE i32v ts_table_index(f32v value, int size)
{
    return ts_truncate(ts_vclampf(value, 0, 1) * (float)(size - 1) + 0.5F);
}

void TS_KERNEL(ts_unpack_colors)(const struct ts_conversion *conversion, struct ts_span span,
                                 struct ts_colors *colors);

/* Those of the conversion's steps from `first` to before `end`, which leaves out convolution. */
void TS_KERNEL(ts_apply_steps)(const struct ts_conversion *conversion, enum ts_transfer_step first,
                               enum ts_transfer_step end, struct ts_colors *colors);

/* Takes the span of the result that starts at (x, y). */
typedef void ts_colors_fn(const void *data, int x, int y, struct ts_colors *colors);

/* Takes a patch through all the steps, and hands each span over. `patch->to` is not used. */
void TS_KERNEL(ts_transfer_colors)(const struct ts_conversion *conversion,
                                   const struct ts_patch *patch, ts_colors_fn *take,
                                   const void *data);
/* The same under TS_STEP_CONVOLVE. */
void TS_KERNEL(ts_convolve_colors)(const struct ts_conversion *conversion,
                                   const struct ts_patch *patch, ts_colors_fn *take,
                                   const void *data);

#endif
