/* Coarse depth: the farthest that is stored in each cell of a tile. For this directory's kernels.
 *
 * The usual tests only bring depths nearer, so old bounds stay true. They are read from the buffer
 * anew when enough has been drawn to make that cheap, and so cost nothing in a light scene. */
#ifndef TS_RASTER_DEPTH_BOUNDS_H
#define TS_RASTER_DEPTH_BOUNDS_H

#include "core/fragment/batch.h"
#include "core/raster/shape.h"
#include "core/raster/tile.h"

enum {
    TS_BOUND_WIDTH = 16,
    TS_BOUND_HEIGHT = 8,
    TS_BOUNDS_ACROSS = TS_TILE_WIDTH / TS_BOUND_WIDTH,
    TS_BOUNDS = TS_BOUNDS_ACROSS * TS_TILE_HEIGHT / TS_BOUND_HEIGHT,
};

struct ts_depth_bounds {
    /* On the scale that depths are interpolated in, and times the direction. */
    f32v farthest[TS_BOUNDS / TS_LANES];
    int direction; /* As ts_depth_direction, and never 0. */
    bool known;
    int work; /* The blocks that were drawn since. */
};

/* For when depths may have moved away. */
TS_INLINE void ts_forget_depths(struct ts_depth_bounds *bounds)
{
    bounds->known = false;
    bounds->work = 0;
}

/* Cuts `box` to the cells where a triangle with these planes may pass the test of a pipeline that
 * hides_by_depth. The result may be empty. */
struct ts_box TS_KERNEL(ts_unhidden_part)(struct ts_tile *tile, const struct ts_command *triangle,
                                          const struct ts_planes *planes, struct ts_box box);

#endif
