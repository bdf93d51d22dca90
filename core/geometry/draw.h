/* A draw: vertices, wherever they come from, and the primitives that they form. Immediate mode,
 * lists, client arrays and buffer objects all end here. Whoever makes a draw keeps all that it
 * points to unchanged until it has been processed, which may be on any thread. */
#ifndef TS_GEOMETRY_DRAW_H
#define TS_GEOMETRY_DRAW_H

#include "core/base/kernel.h"
#include "core/geometry/vertex.h"
#include "core/raster/scene.h"

/* Where one attribute is. The components that it lacks are those of (0, 0, 0, 1). */
struct ts_source {
    const char *data; /* Of vertex 0, with any alignment. */
    uint32_t stride;  /* 0 for a constant. */
    uint16_t type;
    uint8_t size;
    bool normalized;
};

struct ts_vertex_input {
    unsigned attributes;
    /* Greater vertex numbers are read as this one, and nothing past this one is touched. */
    uint32_t last_vertex;
    const char *indices;        /* With any alignment. NULL if element i is vertex i. */
    int index_size;             /* 1, 2 or 4 */
    struct ts_source sources[]; /* For each of the attributes, in their order. */
};

/* What lies between a glBegin and its glEnd, cut by ts_usable_count to something above 0. */
struct ts_run {
    uint32_t mode, first, count; /* In elements. */
};

/* A place between two primitives. */
struct ts_cursor {
    const struct ts_run *run;
    uint32_t done; /* Elements of the run; 0 at its start. */
};

struct ts_draw {
    struct ts_item item;
    const struct ts_pipeline *pipeline; /* NULL unless it is to be rasterized. */
    struct ts_geometry_state state;
    const struct ts_vertex_input *input;
    struct ts_cursor begin, end;
    unsigned constant_attributes; /* Those that are needed, and that the input lacks. */
    const ts_vec4 *constants;     /* Their values, in their order. */
};

#endif
