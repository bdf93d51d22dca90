/* Buffer objects (section 2.9, ARB_pixel_buffer_object). */
#include "core/api/buffer/buffer.h"

#include "core/api/lifetime.h"
#include "core/api/objects.h"
#include "core/api/state_table.h"
#include "core/api/vertex/arrays.h"
#include "core/context/stores.h"

#include <string.h>

void ts_buffer_destroy(struct ts_context *ctx)
{
    for (int i = 0; i < TS_BUFFER_TARGETS; i++)
        ts_buffer_bind(&ctx->buffer.bound[i], NULL);
}

static bool check_unmapped(struct ts_context *ctx, struct ts_buffer *buffer)
{
    bool mapped = buffer->mapped;
    if (mapped)
        ts_error(ctx, GL_INVALID_OPERATION, "buffer %u is mapped", buffer->name);
    return !mapped;
}

/* Takes over the reference to `store`, which is NULL after a failure. */
static bool replace_store(struct ts_buffer *buffer, struct ts_store *store)
{
    if (store) {
        ts_store_release(buffer->store);
        buffer->store = store;
    }
    return store;
}

static bool make_writable(struct ts_context *ctx, struct ts_buffer *buffer, bool keep)
{
    return replace_store(buffer, ts_store_for_writing(ctx, buffer->store, keep));
}

struct ts_store *ts_buffer_store(struct ts_context *ctx, struct ts_buffer *buffer, bool writes)
{
    bool usable = check_unmapped(ctx, buffer) && (!writes || make_writable(ctx, buffer, true));
    return usable ? buffer->store : NULL;
}

struct ts_store *ts_buffer_read(struct ts_context *ctx, struct ts_buffer *buffer)
{
    ts_lock_shared(ctx);
    struct ts_store *store = ts_rebind(NULL, ts_buffer_store(ctx, buffer, false));
    ts_unlock_shared(ctx);
    return store;
}

static bool holds_range(const struct ts_store *store, size_t offset, size_t size)
{
    return offset <= store->size && size <= store->size - offset;
}

bool ts_check_buffer_range(struct ts_context *ctx, const struct ts_store *store, uintptr_t offset,
                           size_t size)
{
    if (holds_range(store, offset, size))
        return true;
    ts_error(ctx, GL_INVALID_OPERATION, "%zu bytes at offset %zu pass the buffer's size, %zu", size,
             (size_t)offset, store->size);
    return false;
}

/* Names and bindings */

static struct ts_buffer **find_binding(struct ts_context *ctx, GLenum target)
{
    switch (target) {
    case GL_ARRAY_BUFFER:
        return &ctx->buffer.array;
    case GL_ELEMENT_ARRAY_BUFFER:
        return &ctx->buffer.element_array;
    case GL_PIXEL_PACK_BUFFER:
        return &ctx->buffer.pixel_pack;
    case GL_PIXEL_UNPACK_BUFFER:
        return &ctx->buffer.pixel_unpack;
    default:
        ts_bad_enum(ctx, "target", target);
        return NULL;
    }
}

static struct ts_buffer *bound_buffer(struct ts_context *ctx, GLenum target)
{
    struct ts_buffer **binding = find_binding(ctx, target);
    if (binding && !*binding)
        ts_error(ctx, GL_INVALID_OPERATION, "no buffer is bound to target 0x%04X", target);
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
    buffer->mapped = false;
    for (int i = 0; i < TS_BUFFER_TARGETS; i++)
        if (ctx->buffer.bound[i] == buffer)
            ts_buffer_bind(&ctx->buffer.bound[i], NULL);
    ts_arrays_unbind_buffer(ctx, buffer);
}

void ts_DeleteBuffers(struct ts_context *ctx, GLsizei n, const GLuint *buffers)
{
    ts_delete_objects(ctx, &ctx->shared->buffers, n, buffers, unbind_buffer);
}

GLboolean ts_IsBuffer(struct ts_context *ctx, GLuint buffer)
{
    return ts_is_object(ctx, &ctx->shared->buffers, buffer);
}

void ts_BindBuffer(struct ts_context *ctx, GLenum target, GLuint name)
{
    struct ts_buffer **binding = find_binding(ctx, target);
    if (!binding)
        return;
    ts_lock_shared(ctx);
    struct ts_buffer *buffer = ts_names_find(&ctx->shared->buffers, name);
    if (name && !buffer)
        buffer = ts_name_object(ctx, &ctx->shared->buffers, name, ts_buffer_create(name));
    if (buffer || !name)
        ts_buffer_bind(binding, buffer);
    ts_unlock_shared(ctx);
}

/* Contents */

static bool is_usage(GLenum usage)
{
    /* Each frequency has DRAW, READ and COPY, and then a gap. */
    return usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && (usage - GL_STREAM_DRAW) % 4 < 3;
}

void ts_BufferData(struct ts_context *ctx, GLenum target, GLsizeiptr size, const void *data,
                   GLenum usage)
{
    if (size < 0) {
        ts_error(ctx, GL_INVALID_VALUE, "size %td is negative", (ptrdiff_t)size);
        return;
    }
    if (!is_usage(usage)) {
        ts_bad_enum(ctx, "usage", usage);
        return;
    }
    struct ts_buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return;

    ts_lock_shared(ctx);
    bool reuse = data && buffer->store->size == (size_t)size;
    if (reuse ? make_writable(ctx, buffer, false)
              : replace_store(buffer, ts_new_store(ctx, size))) {
        if (data)
            memcpy(buffer->store->bytes, data, size);
        buffer->usage = usage;
        buffer->access = GL_READ_WRITE;
        buffer->mapped = false;
    }
    ts_unlock_shared(ctx);
}

static bool check_sub_data(struct ts_context *ctx, struct ts_buffer *buffer, GLintptr offset,
                           GLsizeiptr size)
{
    if (holds_range(buffer->store, offset, size))
        return check_unmapped(ctx, buffer);
    ts_error(ctx, GL_INVALID_VALUE, "offset %td and size %td are outside the buffer's %zu bytes",
             (ptrdiff_t)offset, (ptrdiff_t)size, buffer->store->size);
    return false;
}

void ts_BufferSubData(struct ts_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                      const void *data)
{
    struct ts_buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return;
    ts_lock_shared(ctx);
    if (check_sub_data(ctx, buffer, offset, size) && size && data &&
        make_writable(ctx, buffer, (size_t)size < buffer->store->size))
        memcpy(buffer->store->bytes + offset, data, size);
    ts_unlock_shared(ctx);
}

void ts_GetBufferSubData(struct ts_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                         void *data)
{
    struct ts_buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return;
    ts_lock_shared(ctx);
    if (check_sub_data(ctx, buffer, offset, size) && data)
        memcpy(data, buffer->store->bytes + offset, size);
    ts_unlock_shared(ctx);
}

void *ts_MapBuffer(struct ts_context *ctx, GLenum target, GLenum access)
{
    if (access != GL_READ_ONLY && access != GL_WRITE_ONLY && access != GL_READ_WRITE) {
        ts_bad_enum(ctx, "access", access);
        return NULL;
    }
    struct ts_buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return NULL;

    void *pointer = NULL;
    ts_lock_shared(ctx);
    if (ts_buffer_store(ctx, buffer, access != GL_READ_ONLY)) {
        buffer->access = access;
        buffer->mapped = true;
        pointer = buffer->store->bytes;
    }
    ts_unlock_shared(ctx);
    return pointer;
}

GLboolean ts_UnmapBuffer(struct ts_context *ctx, GLenum target)
{
    struct ts_buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return GL_FALSE;
    bool was_mapped = atomic_exchange(&buffer->mapped, false);
    if (!was_mapped)
        ts_error(ctx, GL_INVALID_OPERATION, "buffer %u is not mapped", buffer->name);
    return was_mapped;
}

/* Queries and attributes */

void ts_GetBufferParameteriv(struct ts_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    struct ts_buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return;
    ts_lock_shared(ctx);
    if (pname == GL_BUFFER_SIZE)
        *params = (GLint)buffer->store->size;
    else if (pname == GL_BUFFER_USAGE)
        *params = (GLint)buffer->usage;
    else if (pname == GL_BUFFER_ACCESS)
        *params = (GLint)buffer->access;
    else if (pname == GL_BUFFER_MAPPED)
        *params = buffer->mapped;
    else
        ts_bad_enum(ctx, "pname", pname);
    ts_unlock_shared(ctx);
}

void ts_GetBufferPointerv(struct ts_context *ctx, GLenum target, GLenum pname, void **params)
{
    if (pname != GL_BUFFER_MAP_POINTER) {
        ts_bad_enum(ctx, "pname", pname);
        return;
    }
    struct ts_buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return;
    ts_lock_shared(ctx);
    *params = buffer->mapped ? buffer->store->bytes : NULL;
    ts_unlock_shared(ctx);
}

static void get_binding(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    static const GLenum pnames[TS_BUFFER_TARGETS] = {
        GL_ARRAY_BUFFER_BINDING, GL_ELEMENT_ARRAY_BUFFER_BINDING, GL_PIXEL_PACK_BUFFER_BINDING,
        GL_PIXEL_UNPACK_BUFFER_BINDING};
    for (int i = 0; i < TS_BUFFER_TARGETS; i++)
        if (pnames[i] == pname)
            ts_reply_int(reply, (GLint)ts_buffer_name(ctx->buffer.bound[i]));
}

/* Each client attribute group has two neighbouring bindings. */
enum { GROUP_BINDINGS = 2, FIRST_ARRAY_BINDING = 0, FIRST_PIXEL_BINDING = 2 };

struct saved_bindings {
    int first;
    struct ts_buffer *buffers[GROUP_BINDINGS];
};

static void save_bindings(const struct ts_context *ctx, struct saved_bindings *saved, int first)
{
    saved->first = first;
    for (int i = 0; i < GROUP_BINDINGS; i++)
        saved->buffers[i] = ts_rebind(NULL, ctx->buffer.bound[first + i]);
}

static void save_array_bindings(const struct ts_context *ctx, void *saved)
{
    save_bindings(ctx, saved, FIRST_ARRAY_BINDING);
}

static void save_pixel_bindings(const struct ts_context *ctx, void *saved)
{
    save_bindings(ctx, saved, FIRST_PIXEL_BINDING);
}

static void restore_bindings(struct ts_context *ctx, const void *data)
{
    const struct saved_bindings *saved = data;
    for (int i = 0; i < GROUP_BINDINGS; i++) {
        struct ts_buffer *buffer = saved->buffers[i];
        ts_buffer_bind(&ctx->buffer.bound[saved->first + i],
                       buffer && !buffer->deleted ? buffer : NULL);
    }
}

static void discard_bindings(void *data)
{
    struct saved_bindings *saved = data;
    for (int i = 0; i < GROUP_BINDINGS; i++)
        ts_buffer_bind(&saved->buffers[i], NULL);
}

static const struct ts_state_row rows[] = {
    TS_COMPUTED(GL_ARRAY_BUFFER_BINDING, get_binding),
    TS_COMPUTED(GL_ELEMENT_ARRAY_BUFFER_BINDING, get_binding),
    TS_COMPUTED(GL_PIXEL_PACK_BUFFER_BINDING, get_binding),
    TS_COMPUTED(GL_PIXEL_UNPACK_BUFFER_BINDING, get_binding),
};

static const struct ts_attrib_hook hooks[] = {
    {TS_VERTEX_ARRAY_GROUP, sizeof(struct saved_bindings), save_array_bindings, restore_bindings,
     discard_bindings},
    {TS_PIXEL_STORE_GROUP, sizeof(struct saved_bindings), save_pixel_bindings, restore_bindings,
     discard_bindings},
};

const struct ts_state_table ts_buffer_table = {TS_ROWS(rows), TS_HOOKS(hooks)};
