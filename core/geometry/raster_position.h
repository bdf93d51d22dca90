/* The raster position (section 2.13). It is found at once, on the calling thread. */
#ifndef TS_GEOMETRY_RASTER_POSITION_H
#define TS_GEOMETRY_RASTER_POSITION_H

#include "core/geometry/draw.h"

struct ts_raster_position {
    ts_vec4 window; /* x, y and z; w is in clip coordinates. */
    ts_vec4 varyings[TS_VARYINGS];
    bool valid;
};

/* Whether the colour sum would change the fragments of an image or a bitmap. */
static inline bool ts_raster_has_secondary(const struct ts_raster_position *position)
{
    ts_vec4 color = position->varyings[TS_VARYING_SECONDARY];
    return color[0] != 0 || color[1] != 0 || color[2] != 0;
}

/* The draw is of one point, at `object`. If that is clipped, only `valid` changes. Varyings after
 * the draw's last stay too. The depth is a vertex's, and may lie outside the depth range. False
 * if there is no memory. */
bool ts_find_raster_position(const struct ts_draw *draw, ts_vec4 object,
                             struct ts_raster_position *position);

#endif
