/* How a running shader meets the rest of the pipeline: the slots of its inputs and outputs, the
 * buffers that hold its uniforms, and the look-ups that it asks of textures.
 *
 * Every value is a 32-bit word: a float, an integer, or a Boolean with all bits set for true. */
#ifndef TS_SHADER_INTERFACE_H
#define TS_SHADER_INTERFACE_H

#include <stdbool.h>
#include <stdint.h>

enum ts_shader_type { TS_VERTEX_SHADER, TS_GEOMETRY_SHADER, TS_FRAGMENT_SHADER, TS_SHADER_TYPES };

/* What the languages' gl_Max… constants say, and what the linker holds programs to. */
enum {
    TS_SHADER_MAX_ATTRIBUTES = 16,
    TS_SHADER_MAX_VARYING_WORDS = 128,
    TS_SHADER_MAX_UNIFORM_WORDS = 16384, /* In one shader, outside blocks. */
    TS_SHADER_MAX_BLOCKS = 12,           /* In one shader. */
    TS_SHADER_MAX_BLOCK_BYTES = 65536,
    TS_SHADER_MAX_SAMPLERS = 16, /* In one shader. */
    TS_SHADER_MAX_TEXTURE_UNITS = TS_SHADER_TYPES * TS_SHADER_MAX_SAMPLERS,
    TS_SHADER_MAX_TEXCOORDS = 8,
    TS_SHADER_MAX_LIGHTS = 8,
    TS_SHADER_MAX_CLIP_PLANES = 8,
    TS_SHADER_MAX_DRAW_BUFFERS = 8,
    TS_SHADER_MAX_EMITTED_VERTICES = 256,
    TS_SHADER_MAX_EMITTED_WORDS = 1024,
    TS_SHADER_MIN_TEXEL_OFFSET = -8,
    TS_SHADER_MAX_TEXEL_OFFSET = 7,
};

/* A slot is one word of a vertex or a fragment. A vector takes consecutive slots. */
enum ts_shader_slot {
    /* From one shader to the next, or to and from the fixed pipeline. */
    TS_SLOT_POSITION = 0,
    TS_SLOT_CLIP_VERTEX = TS_SLOT_POSITION + 4,
    TS_SLOT_CLIP_DISTANCE = TS_SLOT_CLIP_VERTEX + 4,
    TS_SLOT_POINT_SIZE = TS_SLOT_CLIP_DISTANCE + TS_SHADER_MAX_CLIP_PLANES,
    TS_SLOT_LAYER,
    TS_SLOT_PRIMITIVE_ID,
    TS_SLOT_FOG_COORD,
    TS_SLOT_COLOR, /* The front's, as an output. A fragment gets that of the side that is seen. */
    TS_SLOT_SECONDARY_COLOR = TS_SLOT_COLOR + 4,
    TS_SLOT_BACK_COLOR = TS_SLOT_SECONDARY_COLOR + 4,
    TS_SLOT_BACK_SECONDARY_COLOR = TS_SLOT_BACK_COLOR + 4,
    TS_SLOT_TEXCOORD = TS_SLOT_BACK_SECONDARY_COLOR + 4,
    TS_SLOT_VARYING = TS_SLOT_TEXCOORD + 4 * TS_SHADER_MAX_TEXCOORDS, /* The program's own. */

    /* Into a vertex shader. Generic attribute 0 and TS_SLOT_IN_VERTEX are the same in GL. */
    TS_SLOT_IN_VERTEX = TS_SLOT_VARYING + TS_SHADER_MAX_VARYING_WORDS,
    TS_SLOT_IN_NORMAL = TS_SLOT_IN_VERTEX + 4,
    TS_SLOT_IN_FOG_COORD = TS_SLOT_IN_NORMAL + 3,
    TS_SLOT_IN_COLOR,
    TS_SLOT_IN_SECONDARY_COLOR = TS_SLOT_IN_COLOR + 4,
    TS_SLOT_IN_TEXCOORD = TS_SLOT_IN_SECONDARY_COLOR + 4,
    TS_SLOT_IN_GENERIC = TS_SLOT_IN_TEXCOORD + 4 * TS_SHADER_MAX_TEXCOORDS, /* 4 a location. */
    TS_SLOT_VERTEX_ID = TS_SLOT_IN_GENERIC + 4 * TS_SHADER_MAX_ATTRIBUTES,
    TS_SLOT_INSTANCE_ID,

    /* Into a fragment shader. */
    TS_SLOT_FRAG_COORD,
    TS_SLOT_FRONT_FACING = TS_SLOT_FRAG_COORD + 4,
    TS_SLOT_POINT_COORD,

    /* Out of it. */
    TS_SLOT_FRAG_DEPTH = TS_SLOT_POINT_COORD + 2,
    TS_SLOT_FRAG_COLOR,                         /* For all draw buffers. */
    TS_SLOT_FRAG_DATA = TS_SLOT_FRAG_COLOR + 4, /* 4 a draw buffer. */
    TS_SLOT_SECOND_SOURCE = TS_SLOT_FRAG_DATA + 4 * TS_SHADER_MAX_DRAW_BUFFERS,
    TS_SLOTS = TS_SLOT_SECOND_SOURCE + 4,
};

enum ts_interpolation {
    TS_INTERPOLATE_SMOOTH,
    TS_INTERPOLATE_FLAT,
    TS_INTERPOLATE_NOPERSPECTIVE,
    TS_INTERPOLATE_BY_SHADE_MODEL, /* The built-in colours, unless they are declared again. */
    TS_INTERPOLATE_CENTROID = 4,   /* Added to any of those. */
};

/* Where uniforms come from. A word beyond a buffer's end reads as 0. */
enum ts_uniform_source {
    TS_UNIFORMS_DEFAULT,     /* Those outside blocks, or an ARB program's local parameters. */
    TS_UNIFORMS_STATE,       /* A struct ts_builtin_uniforms (core/glsl/state.h). */
    TS_UNIFORMS_ENVIRONMENT, /* The ARB programs' shared parameters. */
    TS_UNIFORMS_TABLE,       /* The code's own constant arrays. The executor supplies it. */
    TS_UNIFORMS_BLOCK,       /* The first of the program's blocks. */
    TS_UNIFORM_SOURCES = TS_UNIFORMS_BLOCK + TS_SHADER_TYPES * TS_SHADER_MAX_BLOCKS,
};

struct ts_uniform_words {
    const void *words; /* They need no alignment. */
    uint32_t count;
};

/* Texture look-ups */

enum ts_lookup_target {
    TS_LOOKUP_1D,
    TS_LOOKUP_2D,
    TS_LOOKUP_3D,
    TS_LOOKUP_CUBE,
    TS_LOOKUP_RECTANGLE,
    TS_LOOKUP_1D_ARRAY,
    TS_LOOKUP_2D_ARRAY,
    TS_LOOKUP_BUFFER,
    TS_LOOKUP_MULTISAMPLE,
    TS_LOOKUP_MULTISAMPLE_ARRAY,
    TS_LOOKUP_TARGETS,
};

enum ts_lookup_kind {
    TS_LOOKUP_IMPLICIT,  /* The level of detail comes from the differences within each quad. */
    TS_LOOKUP_BIAS,      /* The same, with `level` added. */
    TS_LOOKUP_LEVEL,     /* `level` is the level of detail. */
    TS_LOOKUP_GRADIENTS, /* It comes from `per_x` and `per_y`. */
    TS_LOOKUP_FETCH,     /* The coordinates are integers, and so is `level`: a level or a sample. */
    TS_LOOKUP_SIZE,      /* Gives the size of the integer `level`, as integers. */
};

/* What is known of a look-up when it is compiled. */
struct ts_lookup_form {
    unsigned target : 4, kind : 3;
    unsigned compares : 1; /* Depths are compared with `reference`. */
    unsigned scalar : 1;   /* GLSL 1.30's shadow look-ups give one float, in the place of red. */
    unsigned channels : 4; /* A bit for each result that is used. */
    int offset_s : 4, offset_t : 4, offset_r : 4;
    unsigned padding : 7; /* Zero, so that forms compare as words. */
};

/* One look-up for some lanes of a batch. Each pointer is into a register (core/shader/code.h), or
 * NULL where the form has no use for it. Lanes that take no part may hold any bits, such as NaNs.
 */
struct ts_lookup {
    struct ts_lookup_form form;
    int unit;  /* Below TS_SHADER_MAX_TEXTURE_UNITS. */
    int lanes; /* That matter. The rest of their last group may be read and written too. */
    const void *coordinates[3]; /* Already divided by q. An array's layer is the last. */
    const void *reference, *level;
    const void *per_x[3], *per_y[3];
    void *results[4]; /* Red, green, blue and alpha. None is also an argument. */
};

#endif
