/* The context's state for bitmaps, pixel rectangles and accumulation. On the context's thread. */
#ifndef TS_CONTEXT_PIXEL_STATE_H
#define TS_CONTEXT_PIXEL_STATE_H

#include "core/transfer/transfer.h"

struct ts_mesh;
struct ts_stamp_run;

struct ts_pixel_state {
    struct ts_pixel_store pack, unpack;
    float zoom[2];
    float accum_clear[TS_CHANNELS];
    const struct ts_mesh *mesh; /* In the scene: the raster position as a vertex, or NULL. */
    struct ts_stamp_run *run;   /* In the scene: the bitmaps that are open for joining. */
    struct ts_transfer transfer;
    struct ts_color_table proxy_tables[TS_COLOR_TABLES];
    struct ts_histogram proxy_histogram;
};

#endif
