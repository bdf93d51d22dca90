/* A pipeline is the unchanging snapshot of all state after clipping. It lives in a scene, and
 * tells the geometry what each vertex must hold. */
#ifndef TS_RASTER_PIPELINE_H
#define TS_RASTER_PIPELINE_H

#include "core/fragment/layout.h"
#include "core/fragment/stage_list.h"

enum { TS_MAX_POINT_SIZE = 255, TS_MAX_LINE_WIDTH = 255 };

struct ts_raster_snapshot {
    struct ts_box scissor;  /* The target's bounds, cut by the scissor box if that is on. */
    struct ts_box viewport; /* Polygons are clipped to the guard band only, and cut to this. */
    bool cuts_to_viewport;  /* Wide points and lines too, as OpenGL ES has it. */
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

/* What a command may change, and so what must be covered before it can be dropped. */
enum ts_effect { TS_WRITES_COLOR = 1, TS_WRITES_DEPTH = 2, TS_WRITES_STENCIL = 4, TS_COUNTS = 8 };

struct ts_pipeline {
    struct ts_vertex_layout layout;
    uint8_t effects; /* enum ts_effect */
    bool opaque;     /* Each fragment replaces the colour of its pixel. */
    /* A fragment's colour lands in the target as it is, whole, and nothing else happens. */
    bool stores_color_only;
    /* A triangle's fragment that passes the tests hides what is under it, and can be shaded later.
     */
    bool defers_color;
    /* A fragment that is farther than the stored depth has no effect. */
    bool hides_by_depth;
    bool writes_depth_only; /* And needs nothing but the depth test for that. */
    bool draws_specks;      /* See core/raster/specks.h. */
    bool offsets_polygons;
    float depth_resolution; /* One unit of polygon offset, of a depth near 1. */
    int polygon_reach;      /* In subpixels: how far from its centre a pixel can be touched. */
    int row_alignment; /* Blocks start on multiples of this, or of their height if that is less. */
    struct ts_box polygon_bounds; /* The scissor and the viewport together. */
    int line_width; /* In subpixels; whole pixels unless lines are smooth or multisampled. */
    struct ts_stage_list stages;
    struct ts_raster_snapshot raster;
    struct ts_fragment_snapshot fragment;
};

/* A pipeline ends with the last unit that it uses. */
static inline size_t ts_pipeline_size(const struct ts_fragment_snapshot *fragment)
{
    int units = fragment->enabled_units ? 32 - __builtin_clz(fragment->enabled_units) : 0;
    return offsetof(struct ts_pipeline, fragment.units) + units * sizeof *fragment->units;
}

void ts_pipeline_init(struct ts_pipeline *pipeline, const struct ts_raster_snapshot *raster,
                      const struct ts_fragment_snapshot *fragment);

#endif
