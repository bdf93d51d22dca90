/* What decides the fate of a fragment, in the form that the stages read. The API derives it from
 * the context, and a scene keeps a copy that never changes. Colours are 0xAARRGGBB. */
#ifndef TS_FRAGMENT_SNAPSHOT_H
#define TS_FRAGMENT_SNAPSHOT_H

#include "core/base/set.h"
#include "core/sampler/texture.h"

enum { TS_MAX_TEXTURE_UNITS = 8 };

/* While a channel is interpolated, it has 8 bits before the point and these after it. */
enum { TS_COLOR_FRACTION_BITS = 6 };

enum ts_combiner_source {
    TS_SOURCE_PREVIOUS,
    TS_SOURCE_PRIMARY,
    TS_SOURCE_CONSTANT,
    TS_SOURCE_TEXTURE0, /* Plus the number of an enabled unit. */
};

/* Every environment is expressed as GL_COMBINE. A part that it leaves alone is GL_REPLACE of
 * TS_SOURCE_PREVIOUS; GL_MODULATE has the unit's texture first, and TS_SOURCE_PREVIOUS second. */
struct ts_combiner {
    GLenum function;
    uint8_t source[3]; /* enum ts_combiner_source; any valid one where it is not used. */
    uint8_t shift;     /* log2 of the scale */
    GLenum operand[3];
};

struct ts_unit_snapshot {
    struct ts_sampled_texture texture;
    struct ts_combiner rgb, alpha;
    uint32_t constant;
    bool replace_point_coordinates; /* GL_COORD_REPLACE, while GL_POINT_SPRITE is on. */
};

struct ts_fog_snapshot {
    GLenum mode; /* 0 for no fog. */
    float density, start, end, index;
    uint32_t color;
};

struct ts_stencil_snapshot {
    GLenum function, fail, depth_fail, depth_pass;
    uint8_t reference, value_mask, write_mask;
};

struct ts_blend_snapshot {
    GLenum rgb_equation, rgb_source, rgb_destination;
    GLenum alpha_equation, alpha_source, alpha_destination;
    uint32_t constant;
};

/* A test whose buffer the target lacks is off. */
struct ts_fragment_snapshot {
    bool index_mode;
    bool color_sum;
    bool stencil_test, depth_test, depth_write; /* No write without the test. */
    bool blend;                                 /* Off while a logic op is on. */
    bool target_has_alpha;
    struct ts_fog_snapshot fog;
    GLenum alpha_function; /* GL_ALWAYS for no test. */
    uint8_t alpha_reference;
    struct ts_stencil_snapshot stencil[2]; /* Front and back; the same unless two-sided. */
    GLenum depth_function;
    float least_depth, greatest_depth; /* What depths are clamped to, from 0 to TS_DEPTH_MAX. */
    _Atomic uint64_t *samples_passed;  /* The active query's count, or NULL. */
    struct ts_blend_snapshot blending;
    GLenum logic_op;     /* GL_COPY for none. */
    uint32_t write_mask; /* The colour or index mask as bits of a pixel; 0 with no draw buffer. */
    unsigned enabled_units; /* A bit for each unit. None in index mode. */
    struct ts_unit_snapshot units[TS_MAX_TEXTURE_UNITS];
};

/* Whether the write mask lets through every bit of a pixel that means something. */
static inline bool ts_writes_whole_pixels(const struct ts_fragment_snapshot *state)
{
    uint32_t meaningful = state->index_mode         ? (1U << TS_INDEX_BITS) - 1
                          : state->target_has_alpha ? UINT32_MAX
                                                    : ~TS_ALPHA_MASK;
    return (state->write_mask & meaningful) == meaningful;
}

enum { TS_MAX_DRAW_BUFFERS = 2 }; /* GL_FRONT_AND_BACK */

/* The buffers that a scene is drawn to, all of one size. Depth and stencil may be one image. */
struct ts_target {
    int width, height;
    int color_count;
    struct ts_image color[TS_MAX_DRAW_BUFFERS];
    struct ts_image depth, stencil;
    /* The serial of the last scene that was drawn here. Any other write to these buffers sets it
     * to 0. A scene that finds its own serial knows which tiles still hold a clear. May be NULL. */
    uint64_t *last_scene;
};

#endif
