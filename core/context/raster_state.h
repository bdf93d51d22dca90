/* The state of rasterization and of the per-fragment operations, as the program set it. Members
 * of one attribute group lie together, so that the attribute stack copies them in one piece. */
#ifndef TS_CONTEXT_RASTER_STATE_H
#define TS_CONTEXT_RASTER_STATE_H

#include "core/fragment/snapshot.h"

struct ts_context;

struct ts_rectangle {
    GLint x, y, width, height;
};

struct ts_viewport_state {
    struct ts_rectangle area; /* The size is at most TS_MAX_IMAGE_SIZE; x and y may be anything. */
    double depth_range[2];    /* Near and far, each 0 to 1. */
};

struct ts_depth_interval {
    float least, greatest;
};

/* The depth range, in order. */
static inline struct ts_depth_interval ts_depth_interval(const struct ts_viewport_state *viewport)
{
    float near = (float)viewport->depth_range[0], far = (float)viewport->depth_range[1];
    return near < far ? (struct ts_depth_interval){near, far}
                      : (struct ts_depth_interval){far, near};
}

struct ts_scissor_state {
    struct ts_rectangle area;
    bool enabled;
};

struct ts_point_state {
    float size, min_size, max_size, fade_threshold;
    float attenuation[3];
    GLenum sprite_origin;
    bool smooth, sprite;
};

struct ts_line_state {
    float width;
    GLint pattern, factor;
    bool smooth, stipple;
};

struct ts_polygon_state {
    GLenum mode[2]; /* Front and back. */
    GLenum cull_face, front_face;
    float offset_factor, offset_units;
    bool cull, smooth, stipple;
    bool offset_point, offset_line, offset_fill;
    uint32_t pattern[32]; /* Bit x of row y. */
};

struct ts_fog_state {
    GLenum mode;
    GLenum source; /* GL_FOG_COORD or GL_FRAGMENT_DEPTH */
    float color[4];
    float density, start, end, index;
    bool enabled, color_sum;
};

struct ts_stencil_face {
    GLenum function, fail, depth_fail, depth_pass;
    GLint reference;
    GLuint value_mask, write_mask;
};

/* While EXT_stencil_two_side is on, back faces have state that only that extension sets. */
enum { TS_STENCIL_FRONT, TS_STENCIL_BACK, TS_STENCIL_TWO_SIDED_BACK, TS_STENCIL_FACES };

struct ts_stencil_state {
    struct ts_stencil_face face[TS_STENCIL_FACES];
    GLenum active_face;
    GLint clear_value;
    bool enabled, two_sided;
};

struct ts_depth_state {
    double clear_value;
    GLenum function;
    bool enabled, write;
};

/* Colours and the reference are kept as they were given, and clamped where they are used. */
struct ts_color_state {
    GLenum alpha_function;
    float alpha_reference;
    GLenum rgb_equation, rgb_source, rgb_destination;
    GLenum alpha_equation, alpha_source, alpha_destination;
    float blend_color[4];
    GLenum logic_op;
    float clear_color[4];
    float clear_index;
    GLuint index_mask;
    GLenum clamp_vertices, clamp_fragments, clamp_reading; /* GL_TRUE, GL_FALSE or GL_FIXED_ONLY */
    bool mask[TS_MAX_DRAW_BUFFERS][TS_CHANNELS], blend[TS_MAX_DRAW_BUFFERS];
    bool alpha_test, srgb, dither, index_logic_op, color_logic_op;
};

static inline bool ts_is_second_source(GLenum factor)
{
    return factor == GL_SRC1_COLOR || factor == GL_ONE_MINUS_SRC1_COLOR ||
           factor == GL_SRC1_ALPHA || factor == GL_ONE_MINUS_SRC1_ALPHA;
}

static inline bool ts_blends_second_source(const struct ts_color_state *color)
{
    return ts_is_second_source(color->rgb_source) || ts_is_second_source(color->rgb_destination) ||
           ts_is_second_source(color->alpha_source) ||
           ts_is_second_source(color->alpha_destination);
}

struct ts_multisample_state {
    float coverage;
    GLbitfield mask;
    bool invert;
    bool enabled, alpha_to_coverage, alpha_to_one, sample_coverage, sample_mask;
};

struct ts_hint_state {
    GLenum perspective_correction, point_smooth, line_smooth, polygon_smooth, fog;
    GLenum generate_mipmap, texture_compression, derivative;
};

/* These set the initial values that are not 0. */
void ts_rasterization_init(struct ts_context *ctx);
void ts_fragment_init(struct ts_context *ctx);

#endif
