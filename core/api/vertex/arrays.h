/* Vertex arrays as a draw reads them (section 2.8), on the context's thread. */
#ifndef TS_API_VERTEX_ARRAYS_H
#define TS_API_VERTEX_ARRAYS_H

#include "core/api/api.h"

/* Holds a reference to each buffer's store, from ts_open_arrays until ts_close_arrays. */
struct ts_open_arrays {
    struct ts_vertex_input input;
    struct ts_source sources[TS_ARRAYS];
    struct ts_ref *stores[TS_ARRAYS + 1]; /* With room for that of the indices. */
    int store_count;
    uint64_t edition; /* The latest of theirs, which a write to any of them changes. */
    bool streams;     /* One of the stores does. */
};

/* Takes those of the `wanted` arrays that are enabled. The input's range is what all their buffers
 * hold, and it is padded if they are all in buffers. False if no vertex can be read; close the
 * arrays even then. */
bool ts_open_arrays(struct ts_context *ctx, ts_attribute_set wanted, uint32_t instance_count,
                    struct ts_open_arrays *arrays);
/* Adds `count` indices, from the program's memory or the element array buffer. Each names the
 * vertex that is `base_vertex` further on. */
bool ts_open_indices(struct ts_context *ctx, struct ts_open_arrays *arrays, const void *indices,
                     GLenum type, size_t count, GLint base_vertex);
void ts_close_arrays(struct ts_open_arrays *arrays);

/* For runs that the scene is to read from the buffers, if one of them streams. */
void ts_note_runs(struct ts_context *ctx, const struct ts_open_arrays *arrays,
                  const struct ts_run *runs, size_t count);

/* The arrays from this one on are as they were at the start. */
static inline int ts_used_arrays(const struct ts_context *ctx)
{
    int generics = ctx->vertex.client.used_generics;
    return generics ? TS_GENERIC_ARRAY + generics : TS_TEXCOORD + ctx->texture.used_units;
}

static inline bool ts_is_packed_type(GLenum type)
{
    return type == GL_INT_2_10_10_10_REV || type == GL_UNSIGNED_INT_2_10_10_10_REV;
}

/* For struct ts_source. */
static inline uint16_t ts_packed_source_type(GLenum type, bool blue_first)
{
    if (type == GL_INT_2_10_10_10_REV)
        return blue_first ? TS_BGRA_PACKED_SIGNED : TS_PACKED_SIGNED;
    return blue_first ? TS_BGRA_PACKED_UNSIGNED : TS_PACKED_UNSIGNED;
}

/* How an array is laid out, as a pointer call gives it. */
struct ts_array_format {
    GLint size;
    GLenum type;
    enum ts_integer_reading reading;
    GLsizei stride;
};

/* Validates and sets one of the arrays. `count` is EXT_vertex_array's. */
void ts_set_array(struct ts_context *ctx, int number, struct ts_array_format format, GLsizei count,
                  const void *pointer);

bool ts_check_generic_index(struct ts_context *ctx, GLuint index);

/* Starts from zeroed memory. */
void ts_array_set_init(struct ts_array_set *set);
void ts_arrays_destroy(struct ts_context *ctx);

/* For glDeleteBuffers. */
void ts_arrays_unbind_buffer(struct ts_context *ctx, const struct ts_buffer *buffer);

#endif
