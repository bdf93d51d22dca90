/* What decides the fate of a fragment, in the form that the stages read. The API derives it from
 * the context, and a scene keeps a copy that never changes. Narrow colours are 0xAARRGGBB. */
#ifndef TS_FRAGMENT_SNAPSHOT_H
#define TS_FRAGMENT_SNAPSHOT_H

#include "core/base/set.h"
#include "core/shader/snapshot.h"

enum { TS_MAX_TEXTURE_UNITS = 8, TS_MAX_DRAW_BUFFERS = 8 };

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
    float wide_constant[TS_CHANNELS];
    bool replace_point_coordinates; /* GL_COORD_REPLACE, while GL_POINT_SPRITE is on. */
};

struct ts_fog_snapshot {
    GLenum mode; /* 0 for no fog. */
    float density, start, end, index;
    uint32_t color;
    float wide_color[TS_CHANNELS];
};

struct ts_stencil_snapshot {
    GLenum function, fail, depth_fail, depth_pass;
    uint8_t reference, value_mask, write_mask;
};

struct ts_blend_snapshot {
    GLenum rgb_equation, rgb_source, rgb_destination;
    GLenum alpha_equation, alpha_source, alpha_destination;
    uint32_t constant;
    float wide_constant[TS_CHANNELS];
};

/* How colours go into one of the target's colour buffers. */
struct ts_output {
    /* The colour or index mask, as bits of a word. Unless it is 0, it has those of the channels
     * that the buffer lacks, since whole pixels are the quickest to write. */
    uint32_t write_mask;
    uint8_t draw_buffer; /* Its place among those of glDrawBuffers. */
    uint8_t color;       /* Which of a fragment's colours it takes. */
    bool blend;          /* Off while a logic op is on. */
    bool has_alpha;
};

/* The channels that a write mask lets through, a bit for each. */
static inline unsigned ts_masked_channels(uint32_t write_mask)
{
    return (write_mask >> 16 & 1) << TS_RED | (write_mask >> 8 & 1) << TS_GREEN |
           (write_mask & 1) << TS_BLUE | (write_mask >> 24 & 1) << TS_ALPHA;
}

/* A test whose buffer the target lacks is off. Colours are *narrow*, with 8 bits a channel, unless
 * a texture, a buffer or the lack of clamping needs them *wide*, as floats. */
struct ts_fragment_snapshot {
    bool index_mode;
    bool flat; /* Only for a shader: other colours are made flat as they are set up. */
    bool color_sum;
    bool stencil_test, depth_test, depth_write; /* No write without the test. */
    bool wide_colors;                           /* While they are shaded. */
    bool wide_outputs;                          /* From then on too. */
    bool clamps_colors, encodes_srgb;
    bool has_samples; /* The target has. */
    bool multisample; /* And GL_MULTISAMPLE is on. */
    bool alpha_to_coverage, alpha_to_one;
    uint8_t sample_mask; /* The samples that glSampleCoverage leaves. */
    uint8_t alpha_reference;
    float wide_alpha_reference;
    GLenum alpha_function; /* GL_ALWAYS for no test. */
    struct ts_fog_snapshot fog;
    struct ts_stencil_snapshot stencil[2]; /* Front and back; the same unless two-sided. */
    GLenum depth_function;
    float depth_scale; /* Depths are interpolated in a buffer's own steps, if a float has those. */
    float least_depth, greatest_depth;    /* What they are clamped to, on that scale. */
    const struct ts_format *depth_format; /* Never NULL. */
    _Atomic uint64_t *samples_passed;     /* The active query's count, or NULL. */
    struct ts_blend_snapshot blending;
    GLenum logic_op; /* GL_COPY for none. */
    int output_count;
    struct ts_output outputs[TS_MAX_DRAW_BUFFERS];
    /* These sum up the outputs. */
    bool writes_color, writes_whole_pixels, blend;
    bool outputs_alike;
    /* If there is one, it takes the place of the units, the colour sum and fog. */
    const struct ts_shader_snapshot *shader;
    bool replaces_depth, has_second_source;
    uint8_t color_count;        /* Of each fragment: more than one only with a shader. */
    uint8_t integer_colors;     /* A bit for each of those that is never clamped. */
    uint8_t replaced_texcoords; /* A bit for each set that a point sprite replaces. */
    unsigned enabled_units;     /* A bit for each unit. None in index mode. */
    struct ts_unit_snapshot units[TS_MAX_TEXTURE_UNITS];
};

/* 1 if the depth test takes lesser depths for the nearer ones, -1 if greater ones, and else 0. */
static inline int ts_depth_direction(const struct ts_fragment_snapshot *state)
{
    GLenum function = state->depth_test ? state->depth_function : GL_ALWAYS;
    return (function == GL_LESS || function == GL_LEQUAL) -
           (function == GL_GREATER || function == GL_GEQUAL);
}

/* For a fragment that fails either test. */
static inline bool ts_failure_writes(const struct ts_stencil_snapshot *face)
{
    return face->write_mask &&
           (face->depth_fail != GL_KEEP || (face->fail != GL_KEEP && face->function != GL_ALWAYS));
}

static inline bool ts_writes_stencil(const struct ts_fragment_snapshot *state)
{
    bool writes = false;
    for (const struct ts_stencil_snapshot *face = state->stencil; face < state->stencil + 2; face++)
        writes |= ts_failure_writes(face) || (face->write_mask && face->depth_pass != GL_KEEP);
    return state->stencil_test && writes;
}

/* The buffers that a scene is drawn to, each at least of this size, and all with as
 * many samples. Depth and stencil may be one image. */
struct ts_target {
    int width, height;
    int color_count;
    struct ts_image color[TS_MAX_DRAW_BUFFERS];
    struct ts_image depth, stencil;
    int layers; /* 0 unless it is layered. Then ts_image_layer gives each image's others. */
    /* The serial of the last scene that was drawn here. Any other write to these buffers sets it
     * to 0. A scene that finds its own serial knows which tiles still hold a clear. May be NULL. */
    uint64_t *last_scene;
};

#endif
