/* Vertices as they lie in memory. One description serves immediate mode, lists, client arrays and
 * buffer objects. It owns nothing, and any thread may read through it. */
#ifndef TS_GEOMETRY_INPUT_H
#define TS_GEOMETRY_INPUT_H

#include "core/geometry/snapshot.h"

#include <string.h>

/* A type beside those of GL: unsigned bytes, of which the first and the third are exchanged. */
enum { TS_BGRA_BYTE = GL_FIXED + 1 };

/* Where one attribute is. The components that it lacks are those of (0, 0, 0, 1). */
struct ts_source {
    const char *data; /* Of the first vertex, with any alignment. */
    uint32_t stride;  /* 0 for a constant, which is always four floats. */
    uint16_t type;
    uint8_t size;
    bool normalized;
};

struct ts_vertex_input {
    const struct ts_source *sources; /* For each of the attributes, in their order. */
    const char *indices;             /* With any alignment. NULL if element i has index i. */
    ts_attribute_set attributes;
    /* A vertex's number is its index less `first_index`. Any number that is out of range is read
     * as `last_vertex`, which is below 2^31. */
    uint32_t first_index, last_vertex;
    uint8_t index_size; /* 1, 2 or 4 */
    bool padded;        /* A 16-byte load at the last vertex is safe. */
};

static inline struct ts_source ts_float_source(const void *data, size_t stride, int size)
{
    return (struct ts_source){data, (uint32_t)stride, GL_FLOAT, (uint8_t)size, false};
}

/* Of GL_BYTE to GL_FLOAT, and GL_DOUBLE to TS_BGRA_BYTE. */
static inline size_t ts_component_size(GLenum type)
{
    static const uint8_t sizes[] = {1, 1, 2, 2, 4, 4, 4, [GL_DOUBLE - GL_BYTE] = 8, 2, 4, 1};
    return sizes[type - GL_BYTE];
}

static inline size_t ts_attribute_size(const struct ts_source *source)
{
    return source->size * ts_component_size(source->type);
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

ts_vec4 ts_read_attribute(const struct ts_source *source, uint32_t number);

#endif
