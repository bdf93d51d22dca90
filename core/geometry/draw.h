/* A draw: vertices, the primitives that they form, and the state to draw them with. Whoever makes
 * one keeps all that it points to unchanged until it has been processed, on whichever thread. */
#ifndef TS_GEOMETRY_DRAW_H
#define TS_GEOMETRY_DRAW_H

#include "core/geometry/input.h"
#include "core/geometry/part.h"
#include "core/geometry/vertex.h"
#include "core/raster/scene.h"

struct ts_draw {
    struct ts_item item;
    const struct ts_pipeline *pipeline; /* NULL unless it is to be rasterized. */
    struct ts_geometry_snapshot state;
    struct ts_vertex_input input;
    struct ts_part part;
    /* If set, the line stipple's counter comes from here and is left here, for the next part. */
    int *stipple_counter;
    unsigned varyings; /* A bit for each that is wanted. */
    /* With the input's, all that are needed. The input's prevail. */
    ts_attribute_set constant_attributes;
    const ts_vec4 *constants; /* Their values, in their order. */
};

unsigned ts_pipeline_varyings(const struct ts_pipeline *pipeline);
/* Where a mesh's vertices have gl_PrimitiveID, in words; 0 if they do not. */
int ts_primitive_id_word(const struct ts_pipeline *pipeline);
/* The attributes that are read to make those varyings, and the primitives. */
ts_attribute_set ts_needed_attributes(const struct ts_geometry_snapshot *state, unsigned varyings);

/* The `bin` function of a draw's item. */
void ts_bin_draw(const struct ts_item *item, struct ts_binner *binner);

#endif
