/* Vertices in window coordinates, as the rasterizer reads them. A vertex is a run of 16-byte
 * slots, laid out as its pipeline says, and is named by the index of its first slot. */
#ifndef TS_RASTER_MESH_H
#define TS_RASTER_MESH_H

#include "core/raster/pipeline.h"

enum {
    TS_SUBPIXEL_BITS = 8,
    TS_SUBPIXELS = 1 << TS_SUBPIXEL_BITS,
    /* The guard band, in pixels. Within it, edge functions fit 32 bits across a tile. */
    TS_GUARD_MIN = -4096,
    TS_GUARD_MAX = TS_MAX_IMAGE_SIZE + 4096,
    TS_COLOR_ONE = 255 << TS_COLOR_FRACTION_BITS,
    TS_MAX_MESH_SLOTS = 1 << 16,
};

struct ts_position {
    int32_t x, y; /* In subpixels, inside the guard band. Pixel 0 has its centre at 128. */
    float z;      /* 0 to 1, unless depths are clamped. */
    float inverse_w;
};

/* Each from 0 to TS_COLOR_ONE. Shading works on the pairs (blue, red) and (green, alpha). */
struct ts_fixed_color {
    uint16_t blue, red, green, alpha;
};

union ts_slot {
    _Alignas(16) struct ts_position position;
    struct {
        struct ts_fixed_color primary;
        struct ts_fixed_color secondary; /* Read only for the colour sum. Its alpha is 0. */
    };
    float wide_color[TS_CHANNELS];
    float index;       /* In the colour slot, in index mode. */
    float fog;         /* The eye distance, or the fog coordinate. */
    float texcoord[4]; /* s, t, r and q, not divided by anything. */
};

struct ts_mesh {
    const struct ts_pipeline *pipeline;
    int layer; /* As a geometry shader gave it, or 0. The target may lack it. */
    union ts_slot slots[];
};

static inline size_t ts_mesh_size(const struct ts_pipeline *pipeline, int vertex_count)
{
    return sizeof(struct ts_mesh) +
           (size_t)vertex_count * pipeline->layout.slot_count * sizeof(union ts_slot);
}

#endif
