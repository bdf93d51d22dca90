/* A linked program: its code, and all that GL's queries and the pipeline ask about it.
 *
 * It never changes. The values of its uniforms are the caller's, who starts from `initial_values`
 * and hands them to the code as TS_UNIFORMS_DEFAULT. */
#ifndef TS_GLSL_PROGRAM_H
#define TS_GLSL_PROGRAM_H

#include "core/shader/code.h"

#include <GL/gl.h>

enum {
    TS_GLSL_MAX_CAPTURED_WORDS = 64, /* Interleaved, or in one separate variable. */
    TS_GLSL_MAX_CAPTURED_SEPARATELY = 4,
};

/* An active attribute, uniform, fragment output or captured varying. Structures are taken apart,
 * so each is a scalar, vector, matrix or sampler, or an array of one of those. */
struct ts_glsl_resource {
    const char *name; /* With no "[0]" at its end. */
    GLenum type;      /* Such as GL_FLOAT_VEC3. */
    GLenum base; /* GL_FLOAT, GL_INT, GL_UNSIGNED_INT or GL_BOOL; for a sampler, its texels'. */
    uint8_t rows, columns;
    bool is_array;
    int size; /* Its elements; 1 if it is no array. */

    /* -1 for what is built in, captured or in a block. Each further element has the next location,
     * and so has each column of an attribute. */
    int location;
    int index; /* Of a fragment output: 1 for the second source of blending. */
    int slot;  /* Of a captured varying's first word. The others follow. */

    /* Uniforms. Outside blocks, the offset counts words, which have no gaps: a matrix is its
     * columns, a Boolean is true unless 0, and a sampler is its texture unit. In a block, the
     * offset and the strides count bytes, by the rules of std140. */
    int block; /* Its index, or -1. */
    int offset, array_stride, matrix_stride;
    bool row_major;
    bool is_sampler, compares;
    uint8_t target;  /* A sampler's enum ts_lookup_target. */
    uint8_t readers; /* A bit for each enum ts_shader_type. */
};

struct ts_glsl_resources {
    const struct ts_glsl_resource *at;
    int count;
};

/* Block number i is read from TS_UNIFORMS_BLOCK + i. An array has one for each element, and the
 * members' `block` is that of the first. */
struct ts_glsl_block {
    const char *name; /* With its subscript, if it has one. */
    int bytes;
    int first_uniform, uniform_count;
    uint8_t readers;
};

struct ts_glsl_program {
    struct ts_ref ref;

    /* NULL where the pipeline stays fixed. A built-in input that the shader before does not write
     * is undefined, and the pipeline should give it zeros. */
    struct ts_shader_code *code[TS_SHADER_TYPES];
    /* The vertex shader with only the outputs that clipping and culling need. It has its own
     * prologue. NULL if there is no vertex shader, or if there is a geometry shader. */
    struct ts_shader_code *position_code;

    struct ts_glsl_resources attributes, uniforms, fragment_outputs, captured;
    const struct ts_glsl_block *blocks;
    int block_count;

    const uint32_t *initial_values;
    int value_count;
    const int *uniform_at_location; /* An index into `uniforms`. */
    int location_count;
    uint64_t state_read[TS_SHADER_TYPES]; /* A bit for each enum ts_state_group (state.h). */

    int varying_words;               /* The slots from TS_SLOT_VARYING that any shader uses. */
    uint8_t interpolation[TS_SLOTS]; /* Of the fragment shader's inputs. */
    int clip_distances;              /* The size of gl_ClipDistance, if it is written. */
    bool captured_separately;

    struct {
        GLenum input, output; /* Such as GL_TRIANGLES and GL_TRIANGLE_STRIP. */
        int max_vertices;
    } geometry;

    /* The pipeline applies these to TS_SLOT_FRAG_COORD. */
    bool origin_upper_left, pixel_center_integer;

    struct ts_glsl_allocation *allocations; /* Private. */
};

/* Finds "name", or "name[3]" of an array, and sets `element`. Gives NULL if there is none. */
const struct ts_glsl_resource *ts_glsl_find(const struct ts_glsl_resources *resources,
                                            const char *name, int *element);

#endif
