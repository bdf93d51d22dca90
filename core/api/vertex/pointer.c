/* The state of vertex arrays (sections 2.8 and 2.9). */
#include "core/api/buffer/buffer.h"
#include "core/api/state_table.h"
#include "core/api/vertex/arrays.h"

#define TYPE(name) (1 << (GL_##name - GL_BYTE))

enum {
    REALS = TYPE(HALF_FLOAT) | TYPE(FLOAT) | TYPE(DOUBLE),
    COORDINATES = TYPE(SHORT) | TYPE(INT) | REALS,
    COLORS =
        COORDINATES | TYPE(BYTE) | TYPE(UNSIGNED_BYTE) | TYPE(UNSIGNED_SHORT) | TYPE(UNSIGNED_INT),
    PACKED = 1 << 15, /* Both of the packed types. */
    GENERIC_KIND = TS_TEXCOORD + 1,
};

/* Table 2.4. The greatest size is the initial one. */
static const struct kind {
    uint8_t least_size, greatest_size;
    uint16_t types;
    GLenum pointer_name, binding_name;
} kinds[] = {
    [TS_POSITION] = {2, 4, COORDINATES | PACKED, GL_VERTEX_ARRAY_POINTER,
                     GL_VERTEX_ARRAY_BUFFER_BINDING},
    [TS_NORMAL] = {3, 3, COORDINATES | TYPE(BYTE) | PACKED, GL_NORMAL_ARRAY_POINTER,
                   GL_NORMAL_ARRAY_BUFFER_BINDING},
    [TS_COLOR] = {3, 4, COLORS | PACKED, GL_COLOR_ARRAY_POINTER, GL_COLOR_ARRAY_BUFFER_BINDING},
    [TS_SECONDARY_COLOR] = {3, 3, COLORS | PACKED, GL_SECONDARY_COLOR_ARRAY_POINTER,
                            GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING},
    [TS_FOG_COORD] = {1, 1, REALS, GL_FOG_COORD_ARRAY_POINTER, GL_FOG_COORD_ARRAY_BUFFER_BINDING},
    [TS_COLOR_INDEX] = {1, 1, (COORDINATES & ~TYPE(HALF_FLOAT)) | TYPE(UNSIGNED_BYTE),
                        GL_INDEX_ARRAY_POINTER, GL_INDEX_ARRAY_BUFFER_BINDING},
    [TS_EDGE_FLAG] = {1, 1, TYPE(UNSIGNED_BYTE), GL_EDGE_FLAG_ARRAY_POINTER,
                      GL_EDGE_FLAG_ARRAY_BUFFER_BINDING},
    [TS_TEXCOORD] = {1, 4, COORDINATES | PACKED, GL_TEXTURE_COORD_ARRAY_POINTER,
                     GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING},
    [GENERIC_KIND] = {1, 4, COLORS | TYPE(FIXED) | PACKED, GL_NONE, GL_NONE},
};

static int kind_of(int number)
{
    return number >= TS_GENERIC_ARRAY ? GENERIC_KIND : ts_min(number, TS_TEXCOORD);
}

void ts_array_set_init(struct ts_array_set *set)
{
    for (int i = 0; i < TS_ARRAYS; i++) {
        set->arrays[i].size = kinds[kind_of(i)].greatest_size;
        set->arrays[i].type = i == TS_EDGE_FLAG ? GL_UNSIGNED_BYTE : GL_FLOAT;
    }
}

static bool check_pointer(struct ts_context *ctx, const void *pointer)
{
    bool valid = !ctx->vertex.array_objects.bound || ctx->buffer.array || !pointer;
    if (!valid)
        ts_error(ctx, GL_INVALID_OPERATION, "a vertex array object takes only arrays in buffers");
    return valid;
}

static int attribute_of(const struct ts_context *ctx, int kind)
{
    return kind == TS_TEXCOORD ? TS_TEXCOORD + ctx->vertex.client.active_unit : kind;
}

static struct ts_source make_source(int kind, struct ts_array_format format, const void *pointer)
{
    bool blue_first = format.size == GL_BGRA, packed = ts_is_packed_type(format.type);
    struct ts_source source = {.data = pointer, .type = format.type, .size = format.size};
    if (packed || blue_first) {
        source.type = packed ? ts_packed_source_type(format.type, blue_first) : TS_BGRA_BYTE;
        source.size = packed ? 4 : kinds[kind].greatest_size;
    }
    source.reading = format.reading;
    source.stride = format.stride ? (size_t)format.stride
                    : blue_first  ? 4
                                  : ts_attribute_size(&source);
    return source;
}

TS_INLINE bool check_format(struct ts_context *ctx, int kind, struct ts_array_format format)
{
    GLint size = format.size;
    GLenum type = format.type;
    bool integers = format.reading == TS_AS_INTEGER, packed = ts_is_packed_type(type);
    bool blue_first = size == GL_BGRA && (kinds[kind].types & COLORS) == COLORS && !integers;
    unsigned types = integers ? COLORS & ~REALS : kinds[kind].types;
    unsigned bit = packed                                ? PACKED
                   : type >= GL_BYTE && type <= GL_FIXED ? 1U << (type - GL_BYTE)
                                                         : 0;
    if (!blue_first && (size < kinds[kind].least_size || size > kinds[kind].greatest_size))
        ts_error(ctx, GL_INVALID_VALUE, "size %d is not one that this array can have", size);
    else if (!(types & bit))
        ts_bad_enum(ctx, "type", type);
    else if (blue_first ? type != GL_UNSIGNED_BYTE && !packed
                        : packed && size != kinds[kind].greatest_size)
        ts_error(ctx, GL_INVALID_OPERATION, "size %d does not go with type %s", size,
                 ts_enum_name(ctx, type));
    else if (blue_first && format.reading == TS_AS_FLOAT)
        ts_error(ctx, GL_INVALID_OPERATION, "size GL_BGRA must be normalized");
    else if (format.stride < 0)
        ts_error(ctx, GL_INVALID_VALUE, "stride %d is negative", format.stride);
    else
        return true;
    return false;
}

void ts_set_array(struct ts_context *ctx, int number, struct ts_array_format format, GLsizei count,
                  const void *pointer)
{
    if (!check_format(ctx, kind_of(number), format))
        return;
    if (count < 0) {
        ts_error(ctx, GL_INVALID_VALUE, "count %d is negative", count);
    } else if (check_pointer(ctx, pointer)) {
        struct ts_array_state *array = &ctx->vertex.client.set.arrays[number];
        struct ts_source source = make_source(kind_of(number), format, pointer);
        source.divisor = array->source.divisor;
        *array = (struct ts_array_state){source,
                                         format.size,
                                         format.stride,
                                         count,
                                         format.type,
                                         array->enabled,
                                         ctx->buffer.array != NULL};
        ts_buffer_bind(&ctx->vertex.client.set.buffers[number], ctx->buffer.array);
    }
}

static void set_pointer(struct ts_context *ctx, int kind, GLint size, GLenum type, GLsizei stride,
                        GLsizei count, const void *pointer)
{
    bool normalized = kind == TS_NORMAL || kind == TS_COLOR || kind == TS_SECONDARY_COLOR;
    struct ts_array_format format = {size, type, normalized ? TS_NORMALIZED : TS_AS_FLOAT, stride};
    ts_set_array(ctx, attribute_of(ctx, kind), format, count, pointer);
}

void ts_VertexPointer(struct ts_context *ctx, GLint size, GLenum type, GLsizei stride,
                      const void *pointer)
{
    set_pointer(ctx, TS_POSITION, size, type, stride, 0, pointer);
}

void ts_NormalPointer(struct ts_context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(ctx, TS_NORMAL, 3, type, stride, 0, pointer);
}

void ts_ColorPointer(struct ts_context *ctx, GLint size, GLenum type, GLsizei stride,
                     const void *pointer)
{
    set_pointer(ctx, TS_COLOR, size, type, stride, 0, pointer);
}

void ts_SecondaryColorPointer(struct ts_context *ctx, GLint size, GLenum type, GLsizei stride,
                              const void *pointer)
{
    set_pointer(ctx, TS_SECONDARY_COLOR, size, type, stride, 0, pointer);
}

void ts_FogCoordPointer(struct ts_context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(ctx, TS_FOG_COORD, 1, type, stride, 0, pointer);
}

void ts_IndexPointer(struct ts_context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(ctx, TS_COLOR_INDEX, 1, type, stride, 0, pointer);
}

void ts_EdgeFlagPointer(struct ts_context *ctx, GLsizei stride, const void *pointer)
{
    set_pointer(ctx, TS_EDGE_FLAG, 1, GL_UNSIGNED_BYTE, stride, 0, pointer);
}

void ts_TexCoordPointer(struct ts_context *ctx, GLint size, GLenum type, GLsizei stride,
                        const void *pointer)
{
    set_pointer(ctx, TS_TEXCOORD, size, type, stride, 0, pointer);
}

/* The forms of EXT_vertex_array. */

void ts_VertexPointerEXT(struct ts_context *ctx, GLint size, GLenum type, GLsizei stride,
                         GLsizei count, const void *pointer)
{
    set_pointer(ctx, TS_POSITION, size, type, stride, count, pointer);
}

void ts_NormalPointerEXT(struct ts_context *ctx, GLenum type, GLsizei stride, GLsizei count,
                         const void *pointer)
{
    set_pointer(ctx, TS_NORMAL, 3, type, stride, count, pointer);
}

void ts_ColorPointerEXT(struct ts_context *ctx, GLint size, GLenum type, GLsizei stride,
                        GLsizei count, const void *pointer)
{
    set_pointer(ctx, TS_COLOR, size, type, stride, count, pointer);
}

void ts_IndexPointerEXT(struct ts_context *ctx, GLenum type, GLsizei stride, GLsizei count,
                        const void *pointer)
{
    set_pointer(ctx, TS_COLOR_INDEX, 1, type, stride, count, pointer);
}

void ts_EdgeFlagPointerEXT(struct ts_context *ctx, GLsizei stride, GLsizei count,
                           const GLboolean *pointer)
{
    set_pointer(ctx, TS_EDGE_FLAG, 1, GL_UNSIGNED_BYTE, stride, count, pointer);
}

void ts_TexCoordPointerEXT(struct ts_context *ctx, GLint size, GLenum type, GLsizei stride,
                           GLsizei count, const void *pointer)
{
    set_pointer(ctx, TS_TEXCOORD, size, type, stride, count, pointer);
}

void ts_InterleavedArrays(struct ts_context *ctx, GLenum format, GLsizei stride,
                          const void *pointer)
{
    /* Table 2.5, from GL_V2F on: the size of each of these, in the order that they lie in. */
    static const int order[] = {TS_TEXCOORD, TS_COLOR, TS_NORMAL, TS_POSITION};
    static const struct {
        uint8_t sizes[4];
        bool byte_colors;
    } formats[] = {
        {{0, 0, 0, 2}, false}, {{0, 0, 0, 3}, false}, {{0, 4, 0, 2}, true},  {{0, 4, 0, 3}, true},
        {{0, 3, 0, 3}, false}, {{0, 0, 3, 3}, false}, {{0, 4, 3, 3}, false}, {{2, 0, 0, 3}, false},
        {{4, 0, 0, 4}, false}, {{2, 4, 0, 3}, true},  {{2, 3, 0, 3}, false}, {{2, 0, 3, 3}, false},
        {{2, 4, 3, 3}, false}, {{4, 4, 3, 4}, false},
    };
    if (stride < 0) {
        ts_error(ctx, GL_INVALID_VALUE, "stride %d is negative", stride);
        return;
    }
    if (format - GL_V2F >= TS_COUNT(formats)) {
        ts_bad_enum(ctx, "format", format);
        return;
    }
    if (!check_pointer(ctx, pointer))
        return;
    const uint8_t *sizes = formats[format - GL_V2F].sizes;
    GLenum types[4];
    size_t offsets[5] = {0};
    for (int i = 0; i < 4; i++) {
        bool bytes = order[i] == TS_COLOR && formats[format - GL_V2F].byte_colors;
        types[i] = bytes ? GL_UNSIGNED_BYTE : GL_FLOAT;
        offsets[i + 1] = offsets[i] + sizes[i] * ts_component_size(types[i]);
    }
    struct ts_array_state *arrays = ctx->vertex.client.set.arrays;
    for (int attribute = 0; attribute < TS_TEXCOORD; attribute++)
        arrays[attribute].enabled = false;
    for (int i = 0; i < 4; i++) {
        arrays[attribute_of(ctx, order[i])].enabled = sizes[i] > 0;
        /* In a buffer the pointer is a number, and often null. */
        const void *start = (const void *)((uintptr_t)pointer + offsets[i]); // NOLINT(*-int-to-ptr)
        if (sizes[i])
            set_pointer(ctx, order[i], sizes[i], types[i], stride ? stride : (GLsizei)offsets[4], 0,
                        start);
    }
}

void ts_ClientActiveTexture(struct ts_context *ctx, GLenum texture)
{
    if (ts_check_texture_unit(ctx, texture))
        ctx->vertex.client.active_unit = (GLint)(texture - GL_TEXTURE0);
}

/* Locking is a promise that need not be used. */
void ts_LockArraysEXT(struct ts_context *ctx, GLint first, GLsizei count)
{
    struct ts_arrays_state *client = &ctx->vertex.client;
    if (first < 0 || count <= 0) {
        ts_error(ctx, GL_INVALID_VALUE, "first %d and count %d are not a range", first, count);
    } else if (client->locked_count) {
        ts_error(ctx, GL_INVALID_OPERATION, "the arrays are locked already");
    } else {
        client->locked_first = first;
        client->locked_count = count;
    }
}

void ts_UnlockArraysEXT(struct ts_context *ctx)
{
    if (!ctx->vertex.client.locked_count)
        ts_error(ctx, GL_INVALID_OPERATION, "the arrays are not locked");
    ctx->vertex.client.locked_first = ctx->vertex.client.locked_count = 0;
}

void ts_GetPointerv(struct ts_context *ctx, GLenum pname, void **params)
{
    for (int kind = 0; kind < GENERIC_KIND; kind++) {
        if (kinds[kind].pointer_name == pname) {
            *params = (void *)ctx->vertex.client.set.arrays[attribute_of(ctx, kind)].source.data;
            return;
        }
    }
    if (pname == GL_FEEDBACK_BUFFER_POINTER)
        *params = ctx->vertex.feedback.buffer;
    else if (pname == GL_SELECTION_BUFFER_POINTER)
        *params = ctx->vertex.selection.buffer;
    else if (pname == GL_DEBUG_CALLBACK_FUNCTION)
        *params = (void *)ctx->debug.callback;
    else if (pname == GL_DEBUG_CALLBACK_USER_PARAM)
        *params = (void *)ctx->debug.user_parameter;
    else
        ts_bad_enum(ctx, "pname", pname);
}

static void get_binding(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    for (int kind = 0; kind < GENERIC_KIND; kind++)
        if (kinds[kind].binding_name == pname)
            ts_reply_int(reply, (GLint)ts_buffer_name(
                                    ctx->vertex.client.set.buffers[attribute_of(ctx, kind)]));
}

static void get_active_unit(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)pname;
    ts_reply_int(reply, GL_TEXTURE0 + ctx->vertex.client.active_unit);
}

/* The attribute stack saves these with their vertex array object. */
#define FIELD_OF(kind, name, attribute, field)                               \
    TS_STATE(name, kind, 1, vertex.client.set.arrays[attribute].field, 0, 0, \
             .by_client_unit = true,                                         \
             .unit_stride = (attribute) == TS_TEXCOORD ? sizeof(struct ts_array_state) : 0)
#define FIELD(name, attribute, field) FIELD_OF(INT, name, attribute, field)
#define ARRAY(name, attribute)                                                                \
    FIELD_OF(CLIENT_FLAG, name, attribute, enabled), FIELD(name##_STRIDE, attribute, stride), \
        TS_COMPUTED(name##_BUFFER_BINDING, get_binding)

static const struct ts_state_row rows[] = {
    ARRAY(GL_VERTEX_ARRAY, TS_POSITION),
    ARRAY(GL_NORMAL_ARRAY, TS_NORMAL),
    ARRAY(GL_COLOR_ARRAY, TS_COLOR),
    ARRAY(GL_SECONDARY_COLOR_ARRAY, TS_SECONDARY_COLOR),
    ARRAY(GL_FOG_COORD_ARRAY, TS_FOG_COORD),
    ARRAY(GL_INDEX_ARRAY, TS_COLOR_INDEX),
    ARRAY(GL_EDGE_FLAG_ARRAY, TS_EDGE_FLAG),
    ARRAY(GL_TEXTURE_COORD_ARRAY, TS_TEXCOORD),
    FIELD(GL_VERTEX_ARRAY_SIZE, TS_POSITION, size),
    FIELD(GL_COLOR_ARRAY_SIZE, TS_COLOR, size),
    FIELD(GL_SECONDARY_COLOR_ARRAY_SIZE, TS_SECONDARY_COLOR, size),
    FIELD(GL_TEXTURE_COORD_ARRAY_SIZE, TS_TEXCOORD, size),
    FIELD(GL_VERTEX_ARRAY_TYPE, TS_POSITION, type),
    FIELD(GL_NORMAL_ARRAY_TYPE, TS_NORMAL, type),
    FIELD(GL_COLOR_ARRAY_TYPE, TS_COLOR, type),
    FIELD(GL_SECONDARY_COLOR_ARRAY_TYPE, TS_SECONDARY_COLOR, type),
    FIELD(GL_FOG_COORD_ARRAY_TYPE, TS_FOG_COORD, type),
    FIELD(GL_INDEX_ARRAY_TYPE, TS_COLOR_INDEX, type),
    FIELD(GL_TEXTURE_COORD_ARRAY_TYPE, TS_TEXCOORD, type),
    FIELD(GL_VERTEX_ARRAY_COUNT_EXT, TS_POSITION, count),
    FIELD(GL_NORMAL_ARRAY_COUNT_EXT, TS_NORMAL, count),
    FIELD(GL_COLOR_ARRAY_COUNT_EXT, TS_COLOR, count),
    FIELD(GL_INDEX_ARRAY_COUNT_EXT, TS_COLOR_INDEX, count),
    FIELD(GL_EDGE_FLAG_ARRAY_COUNT_EXT, TS_EDGE_FLAG, count),
    FIELD(GL_TEXTURE_COORD_ARRAY_COUNT_EXT, TS_TEXCOORD, count),
    TS_SAVED(vertex.client.active_unit, TS_VERTEX_ARRAY_GROUP, 0),
    TS_COMPUTED(GL_CLIENT_ACTIVE_TEXTURE, get_active_unit),
    TS_STATE(GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, INT, 1, vertex.client.locked_first,
             TS_VERTEX_ARRAY_GROUP, 0),
    TS_STATE(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, INT, 1, vertex.client.locked_count,
             TS_VERTEX_ARRAY_GROUP, 0),
    TS_CONSTANT(GL_MAX_ELEMENT_INDEX, INT32_MAX),
    TS_CONSTANT(GL_MAX_VERTEX_ATTRIBS, TS_GENERIC_ATTRIBUTES),
    /* Only advice: a draw may be of any size. */
    TS_CONSTANT(GL_MAX_ELEMENTS_VERTICES, 1 << 24),
    TS_CONSTANT(GL_MAX_ELEMENTS_INDICES, 1 << 24),
};

const struct ts_state_table ts_array_table = {TS_ROWS(rows)};
