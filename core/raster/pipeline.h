/* A pipeline is the unchanging snapshot of all state after clipping. It lives in a scene, and
 * tells the geometry what each vertex must hold. */
#ifndef TS_RASTER_PIPELINE_H
#define TS_RASTER_PIPELINE_H

#include "core/fragment/stage_list.h"

enum {
    TS_MAX_POINT_SIZE = 255,
    TS_MAX_LINE_WIDTH = 255,
    /* The program's own varyings, the clip distances, the layer and the primitive's number. */
    TS_MAX_GENERIC_WORDS = TS_SHADER_MAX_VARYING_WORDS + TS_SHADER_MAX_CLIP_PLANES + 2,
};

struct ts_raster_snapshot {
    struct ts_box scissor;  /* The target's bounds, cut by the scissor box if that is on. */
    struct ts_box viewport; /* Polygons are clipped to the guard band only, and cut to this. */
    bool flat;
    bool two_sided_colors; /* Lighting is on, and two-sided. */
    bool point_smooth;     /* Off while sprites are on. */
    bool point_sprite, sprite_origin_lower_left;
    bool multisample; /* Coverage is found at the samples, and nothing is smooth. */
    bool line_smooth, line_stipple, polygon_smooth, polygon_stipple;
    float point_fade_threshold; /* 0 unless multisample. */
    float line_width;           /* As given; it is rounded and limited here. */
    uint16_t line_pattern, line_factor;
    float offset_factor, offset_units; /* For filled polygons; 0 while that is off. */
    uint32_t polygon_pattern[32];      /* Bit x of row y. */
};

/* Where each attribute is among a vertex's slots; 0, the position's slot, if it is not needed. */
struct ts_vertex_layout {
    uint8_t slot_count;
    /* Front and back: the same slot unless two-sided. Only a shader can do without them. A wide
     * secondary colour follows in a slot of its own. */
    uint8_t color[2];
    uint8_t fog;
    uint8_t texcoord[TS_MAX_TEXTURE_UNITS];
    /* A fragment shader's other inputs are words, four to a slot. generic_sources has the
     * enum ts_shader_slot of each. A flat one is read from the provoking vertex. */
    uint8_t generic, generic_count;
    uint8_t generic_sources[TS_MAX_GENERIC_WORDS];
};

/* What a command may change, and so what must be covered before it can be dropped. */
enum ts_effect { TS_WRITES_COLOR = 1, TS_WRITES_DEPTH = 2, TS_WRITES_STENCIL = 4, TS_COUNTS = 8 };

struct ts_pipeline {
    struct ts_vertex_layout layout;
    uint8_t effects; /* enum ts_effect */
    bool opaque;     /* Each fragment replaces the colour of its pixel. */
    /* A fragment's colour lands in the target as it is, whole, and nothing else happens. */
    bool stores_color_only;
    bool offsets_polygons;
    float depth_resolution; /* One unit of polygon offset, of a depth near 1. */
    int polygon_reach;      /* In subpixels: how far from its centre a pixel can be touched. */
    struct ts_box polygon_bounds; /* The scissor and the viewport together. */
    int line_width; /* In subpixels; whole pixels unless lines are smooth or multisampled. */
    struct ts_stage_list stages;
    struct ts_raster_snapshot raster;
    struct ts_fragment_snapshot fragment;
};

void ts_pipeline_init(struct ts_pipeline *pipeline, const struct ts_raster_snapshot *raster,
                      const struct ts_fragment_snapshot *fragment);

#endif
