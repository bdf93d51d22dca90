/* The arrays of generic attributes, and their queries (sections 2.8 and 6.1.14). */
#include "core/api/buffer/buffer.h"
#include "core/api/reply.h"
#include "core/api/vertex/arrays.h"

bool ts_check_generic_index(struct ts_context *ctx, GLuint index)
{
    if (index >= TS_GENERIC_ATTRIBUTES)
        ts_error(ctx, GL_INVALID_VALUE, "index %u is not below GL_MAX_VERTEX_ATTRIBS", index);
    return index < TS_GENERIC_ATTRIBUTES;
}

/* The number of a valid array that is about to change. */
static int use_generic_array(struct ts_context *ctx, GLuint index)
{
    ctx->vertex.client.used_generics = ts_max(ctx->vertex.client.used_generics, (int)index + 1);
    return TS_GENERIC_ARRAY + (int)index;
}

void ts_VertexAttribPointer(struct ts_context *ctx, GLuint index, GLint size, GLenum type,
                            GLboolean normalized, GLsizei stride, const void *pointer)
{
    enum ts_integer_reading reading = !normalized     ? TS_AS_FLOAT
                                      : ts_is_es(ctx) ? TS_NORMALIZED_EVENLY
                                                      : TS_NORMALIZED;
    if (ts_check_generic_index(ctx, index))
        ts_set_array(ctx, use_generic_array(ctx, index),
                     (struct ts_array_format){size, type, reading, stride}, 0, pointer);
}

void ts_VertexAttribIPointer(struct ts_context *ctx, GLuint index, GLint size, GLenum type,
                             GLsizei stride, const void *pointer)
{
    if (ts_check_generic_index(ctx, index))
        ts_set_array(ctx, use_generic_array(ctx, index),
                     (struct ts_array_format){size, type, TS_AS_INTEGER, stride}, 0, pointer);
}

void ts_VertexAttribDivisor(struct ts_context *ctx, GLuint index, GLuint divisor)
{
    if (ts_check_generic_index(ctx, index))
        ctx->vertex.client.set.arrays[use_generic_array(ctx, index)].source.divisor = divisor;
}

void ts_EnableVertexAttribArray(struct ts_context *ctx, GLuint index)
{
    if (ts_check_generic_index(ctx, index))
        ctx->vertex.client.set.arrays[use_generic_array(ctx, index)].enabled = true;
}

/* Programs disable all of them just in case, which does not count as using them. */
void ts_DisableVertexAttribArray(struct ts_context *ctx, GLuint index)
{
    if (ts_check_generic_index(ctx, index))
        ctx->vertex.client.set.arrays[TS_GENERIC_ARRAY + index].enabled = false;
}

/* With `integers`, the value is taken to have been given as such. */
static void get_current(struct ts_context *ctx, GLuint index, bool integers, struct ts_reply reply)
{
    const ts_vec4 *value = &ctx->vertex.immediate.current[ts_generic_attribute((int)index)];
    if (index == 0 && ctx->api == TS_API_COMPATIBILITY)
        ts_error(ctx, GL_INVALID_OPERATION, "attribute 0 is the vertex, and has no current value");
    else if (integers)
        memcpy(reply.values, value, sizeof *value);
    else
        ts_reply_floats(reply, (const float *)value, 4);
}

static void get_attribute(struct ts_context *ctx, GLuint index, GLenum pname, bool integers,
                          struct ts_reply reply)
{
    if (!ts_check_generic_index(ctx, index))
        return;
    const struct ts_array_set *set = &ctx->vertex.client.set;
    const struct ts_array_state *array = &set->arrays[TS_GENERIC_ARRAY + index];
    switch (pname) {
    case GL_VERTEX_ATTRIB_ARRAY_ENABLED:
        ts_reply_int(reply, array->enabled);
        break;
    case GL_VERTEX_ATTRIB_ARRAY_SIZE:
        ts_reply_int(reply, array->size);
        break;
    case GL_VERTEX_ATTRIB_ARRAY_STRIDE:
        ts_reply_int(reply, array->stride);
        break;
    case GL_VERTEX_ATTRIB_ARRAY_TYPE:
        ts_reply_int(reply, (GLint)array->type);
        break;
    case GL_VERTEX_ATTRIB_ARRAY_NORMALIZED:
        ts_reply_int(reply, array->source.reading == TS_NORMALIZED ||
                                array->source.reading == TS_NORMALIZED_EVENLY);
        break;
    case GL_VERTEX_ATTRIB_ARRAY_INTEGER:
        ts_reply_int(reply, array->source.reading == TS_AS_INTEGER);
        break;
    case GL_VERTEX_ATTRIB_ARRAY_DIVISOR:
        ts_reply_int64(reply, array->source.divisor);
        break;
    case GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING:
        ts_reply_int(reply, (GLint)ts_buffer_name(set->buffers[TS_GENERIC_ARRAY + index]));
        break;
    case GL_CURRENT_VERTEX_ATTRIB:
        get_current(ctx, index, integers, reply);
        break;
    default:
        ts_bad_enum(ctx, "pname", pname);
    }
}

void ts_GetVertexAttrib(struct ts_context *ctx, GLuint index, GLenum pname, struct ts_reply reply)
{
    get_attribute(ctx, index, pname, false, reply);
}

void ts_GetVertexAttribI(struct ts_context *ctx, GLuint index, GLenum pname, struct ts_reply reply)
{
    get_attribute(ctx, index, pname, true, reply);
}

void ts_GetVertexAttribPointerv(struct ts_context *ctx, GLuint index, GLenum pname, void **pointer)
{
    if (ts_check_generic_index(ctx, index) &&
        ts_check_enum(ctx, pname == GL_VERTEX_ATTRIB_ARRAY_POINTER, "pname", pname))
        *pointer = (void *)ctx->vertex.client.set.arrays[TS_GENERIC_ARRAY + index].source.data;
}
