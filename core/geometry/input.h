/* Vertices as they lie in memory. One description serves immediate mode, lists, client arrays and
 * buffer objects. It owns nothing, and any thread may read through it. */
#ifndef TS_GEOMETRY_INPUT_H
#define TS_GEOMETRY_INPUT_H

#include "core/base/set.h"
#include "core/geometry/snapshot.h"

#include <string.h>

/* Types beside those of GL. In those with BGRA, the first and third components are exchanged. */
enum {
    TS_BGRA_BYTE = GL_FIXED + 1,
    /* Components of 10, 10, 10 and 2 bits in a word. The size is always 4. */
    TS_PACKED_SIGNED,
    TS_PACKED_UNSIGNED,
    TS_BGRA_PACKED_SIGNED,
    TS_BGRA_PACKED_UNSIGNED,
};

/* What becomes of a component c of b bits that is an integer. */
enum ts_integer_reading {
    TS_AS_FLOAT,
    TS_NORMALIZED,        /* If it is signed, (2c + 1) / (2^b - 1). */
    TS_NORMALIZED_EVENLY, /* If it is signed, c / (2^(b - 1) - 1), and at least -1: ES's rule. */
    TS_AS_INTEGER,        /* It travels in the bits of a float. */
};

/* Where one attribute is. The components that it lacks are those of (0, 0, 0, 1). */
struct ts_source {
    const char *data; /* Of the first vertex, with any alignment. */
    uint32_t stride;  /* 0 for a constant, which is always four floats. */
    uint16_t type;
    uint8_t size;
    uint8_t reading; /* enum ts_integer_reading */
    /* Unless it is 0, the array has a value for each so many instances, and not for each vertex.
     * No value after number `last_value` is read. */
    uint32_t divisor, last_value;
};

struct ts_vertex_input {
    const struct ts_source *sources; /* For each of the attributes, in their order. */
    const char *indices;             /* With any alignment. NULL if element i has index i. */
    ts_attribute_set attributes;
    /* A vertex's number is its index less `first_index`. Any number that is out of range is read
     * as `last_vertex`, which is below 2^31. */
    uint32_t first_index, last_vertex;
    uint32_t first_id;  /* The gl_VertexID of vertex 0. */
    uint8_t index_size; /* 1, 2 or 4 */
    bool padded;        /* A 16-byte load at the last vertex is safe. */
};

/* In place, since compilers build a returned one on the stack, and then stall on copying it. */
static inline void ts_set_float_source(struct ts_source *source, const void *data, size_t stride,
                                       int size)
{
    source->data = data;
    source->stride = (uint32_t)stride;
    source->type = GL_FLOAT;
    source->size = (uint8_t)size;
    source->reading = TS_AS_FLOAT;
    source->divisor = source->last_value = 0;
}

/* Of GL_BYTE to GL_FLOAT, and GL_DOUBLE on. A packed word counts as four bytes. */
static inline size_t ts_component_size(GLenum type)
{
    static const uint8_t sizes[] = {1, 1, 2, 2, 4, 4, 4, [GL_DOUBLE - GL_BYTE] = 8,
                                    2, 4, 1, 1, 1, 1, 1};
    return sizes[type - GL_BYTE];
}

/* Of a type of integers. */
static inline bool ts_is_signed(GLenum type)
{
    return type == GL_BYTE || type == GL_SHORT || type == GL_INT || type == TS_PACKED_SIGNED ||
           type == TS_BGRA_PACKED_SIGNED;
}

static inline bool ts_is_bgra(GLenum type)
{
    return type == TS_BGRA_BYTE || type >= TS_BGRA_PACKED_SIGNED;
}

static inline size_t ts_attribute_size(const struct ts_source *source)
{
    return source->size * ts_component_size(source->type);
}

/* Of an attribute that the input has. */
static inline const struct ts_source *ts_source_of(const struct ts_vertex_input *input,
                                                   int attribute)
{
    return &input->sources[ts_count_members(input->attributes & (ts_attribute_bit(attribute) - 1))];
}

static inline uint32_t ts_read_index(const struct ts_vertex_input *input, size_t element)
{
    uint16_t half;
    uint32_t word;
    switch (input->index_size) {
    case 1:
        return (uint8_t)input->indices[element];
    case 2:
        memcpy(&half, input->indices + 2 * element, sizeof half);
        return half;
    default:
        memcpy(&word, input->indices + 4 * element, sizeof word);
        return word;
    }
}

static inline uint32_t ts_vertex_number(const struct ts_vertex_input *input, uint32_t index)
{
    uint32_t number = index - input->first_index;
    return number < input->last_vertex ? number : input->last_vertex;
}

/* The value that an instance reads of a source with a divisor. */
static inline uint32_t ts_instance_value(const struct ts_source *source, uint32_t instance)
{
    uint32_t number = source->divisor == 1 ? instance : instance / source->divisor;
    return number < source->last_value ? number : source->last_value;
}

ts_vec4 ts_read_attribute(const struct ts_source *source, uint32_t number);

#endif
