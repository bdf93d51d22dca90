/* The names and bindings of buffer objects (section 2.9). */
#include "core/api/buffer/buffer.h"

#include "core/api/lifetime.h"
#include "core/api/objects.h"
#include "core/api/state_table.h"
#include "core/api/vertex/arrays.h"

#define AT(member) offsetof(struct ts_context, member)

static const struct {
    GLenum target, pname;
    size_t offset;
} targets[] = {
    {GL_ARRAY_BUFFER, GL_ARRAY_BUFFER_BINDING, AT(buffer.array)},
    {GL_ELEMENT_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER_BINDING, AT(vertex.client.set.elements)},
    {GL_PIXEL_PACK_BUFFER, GL_PIXEL_PACK_BUFFER_BINDING, AT(buffer.pixel_pack)},
    {GL_PIXEL_UNPACK_BUFFER, GL_PIXEL_UNPACK_BUFFER_BINDING, AT(buffer.pixel_unpack)},
    {GL_COPY_READ_BUFFER, GL_COPY_READ_BUFFER_BINDING, AT(buffer.copy_read)},
    {GL_COPY_WRITE_BUFFER, GL_COPY_WRITE_BUFFER_BINDING, AT(buffer.copy_write)},
    {GL_TEXTURE_BUFFER, GL_TEXTURE_BUFFER_BINDING, AT(buffer.texture)},
    {GL_UNIFORM_BUFFER, GL_UNIFORM_BUFFER_BINDING, AT(buffer.uniform)},
    {GL_TRANSFORM_FEEDBACK_BUFFER, GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, AT(buffer.feedback)},
};

static struct ts_buffer **binding_of(struct ts_context *ctx, int row)
{
    return (struct ts_buffer **)((char *)ctx + targets[row].offset);
}

void ts_buffer_destroy(struct ts_context *ctx)
{
    for (int i = 0; i < TS_COUNT(targets); i++)
        ts_buffer_bind(binding_of(ctx, i), NULL);
    ts_unbind_ranges(ctx, NULL);
}

static struct ts_buffer **find_binding(struct ts_context *ctx, GLenum target)
{
    for (int i = 0; i < TS_COUNT(targets); i++)
        if (targets[i].target == target)
            return binding_of(ctx, i);
    ts_bad_enum(ctx, "target", target);
    return NULL;
}

struct ts_buffer *ts_bound_buffer(struct ts_context *ctx, GLenum target)
{
    struct ts_buffer **binding = find_binding(ctx, target);
    if (binding && !*binding)
        ts_error(ctx, GL_INVALID_OPERATION, "no buffer is bound to %s", ts_enum_name(ctx, target));
    return binding ? *binding : NULL;
}

void ts_GenBuffers(struct ts_context *ctx, GLsizei n, GLuint *buffers)
{
    ts_generate_objects(ctx, &ctx->shared->buffers, n, buffers);
}

static void unbind_buffer(struct ts_context *ctx, void *object)
{
    struct ts_buffer *buffer = object;
    buffer->deleted = true;
    buffer->mapping = (struct ts_buffer_mapping){0};
    for (int i = 0; i < TS_COUNT(targets); i++)
        if (*binding_of(ctx, i) == buffer)
            ts_buffer_bind(binding_of(ctx, i), NULL);
    ts_arrays_unbind_buffer(ctx, buffer);
    ts_unbind_ranges(ctx, buffer);
}

void ts_DeleteBuffers(struct ts_context *ctx, GLsizei n, const GLuint *buffers)
{
    ts_delete_objects(ctx, &ctx->shared->buffers, n, buffers, unbind_buffer);
}

GLboolean ts_IsBuffer(struct ts_context *ctx, GLuint buffer)
{
    return ts_is_object(ctx, &ctx->shared->buffers, buffer);
}

struct ts_buffer **ts_bind_buffer(struct ts_context *ctx, GLenum target, GLuint name)
{
    struct ts_buffer **binding = find_binding(ctx, target);
    if (!binding)
        return NULL;
    ts_lock_shared(ctx);
    struct ts_buffer *buffer = ts_names_find(&ctx->shared->buffers, name);
    if (name && !buffer)
        buffer = ts_name_object(ctx, &ctx->shared->buffers, name, ts_buffer_create(name));
    if (buffer || !name)
        ts_buffer_bind(binding, buffer);
    ts_unlock_shared(ctx);
    return buffer || !name ? binding : NULL;
}

void ts_BindBuffer(struct ts_context *ctx, GLenum target, GLuint name)
{
    ts_bind_buffer(ctx, target, name);
}

static void get_binding(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    for (int i = 0; i < TS_COUNT(targets); i++)
        if (targets[i].pname == pname)
            ts_reply_int(reply, (GLint)ts_buffer_name(*binding_of(ctx, i)));
}

struct pixel_bindings {
    struct ts_buffer *pack, *unpack;
};

static void save_pixel_bindings(const struct ts_context *ctx, void *saved)
{
    *(struct pixel_bindings *)saved = (struct pixel_bindings){
        ts_rebind(NULL, ctx->buffer.pixel_pack), ts_rebind(NULL, ctx->buffer.pixel_unpack)};
}

static void restore_pixel_bindings(struct ts_context *ctx, const void *data)
{
    const struct pixel_bindings *saved = data;
    ts_buffer_restore(&ctx->buffer.pixel_pack, saved->pack);
    ts_buffer_restore(&ctx->buffer.pixel_unpack, saved->unpack);
}

static void discard_pixel_bindings(void *data)
{
    struct pixel_bindings *saved = data;
    ts_buffer_bind(&saved->pack, NULL);
    ts_buffer_bind(&saved->unpack, NULL);
}

static const struct ts_state_row rows[] = {
    TS_COMPUTED(GL_ARRAY_BUFFER_BINDING, get_binding),
    TS_COMPUTED(GL_ELEMENT_ARRAY_BUFFER_BINDING, get_binding),
    TS_COMPUTED(GL_PIXEL_PACK_BUFFER_BINDING, get_binding),
    TS_COMPUTED(GL_PIXEL_UNPACK_BUFFER_BINDING, get_binding),
    TS_COMPUTED(GL_COPY_READ_BUFFER_BINDING, get_binding),
    TS_COMPUTED(GL_COPY_WRITE_BUFFER_BINDING, get_binding),
    TS_COMPUTED(GL_TEXTURE_BUFFER_BINDING, get_binding),
    TS_COMPUTED(GL_UNIFORM_BUFFER_BINDING, get_binding),
    TS_COMPUTED(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, get_binding),
};

static const struct ts_attrib_hook hooks[] = {
    {TS_PIXEL_STORE_GROUP, sizeof(struct pixel_bindings), save_pixel_bindings,
     restore_pixel_bindings, discard_pixel_bindings},
};

const struct ts_state_table ts_buffer_table = {TS_ROWS(rows), TS_HOOKS(hooks)};
