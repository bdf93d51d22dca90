/* Boxes around the positions of a draw's parts, by which a part that is out of view can be dropped
 * unread. That never changes a picture: culling would have dropped each of its primitives. */
#ifndef TS_GEOMETRY_BOUNDS_H
#define TS_GEOMETRY_BOUNDS_H
#include "core/geometry/input.h"
#include "core/geometry/part.h"

/* In object coordinates, with w. */
struct ts_bounds {
    ts_vec4 low, high;
};

/* The one attribute that the clip coordinates come from, or -1. */
int ts_placing_attribute(const struct ts_geometry_shaders *shaders);

struct ts_bounds ts_find_bounds(const struct ts_vertex_input *input, const struct ts_source *source,
                                const struct ts_part *part);

/* Whether every position in the box is outside one and the same plane of the view volume. */
bool ts_is_out_of_view(const struct ts_geometry_snapshot *state, const struct ts_bounds *bounds);

#endif
