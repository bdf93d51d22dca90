/* The contents of buffer objects: section 2.9, ARB_copy_buffer, ARB_map_buffer_range and
 * ARB_invalidate_subdata. A mapping points straight into the store. */
#include "core/api/buffer/buffer.h"
#include "core/api/state_table.h"
#include "core/base/prefetch.h"
#include "core/context/stores.h"
#include "core/object/edition.h"

enum {
    READ_OR_WRITE = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT,
    NOT_FOR_READING =
        GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT,
    ALL_ACCESS_BITS = READ_OR_WRITE | NOT_FOR_READING | GL_MAP_FLUSH_EXPLICIT_BIT,
};

/* The static functions here need the share group's lock. */

static bool check_unmapped(struct ts_context *ctx, const struct ts_buffer *buffer)
{
    if (buffer->mapping.access)
        ts_error(ctx, GL_INVALID_OPERATION, "buffer %u is mapped", buffer->name);
    return !buffer->mapping.access;
}

static bool holds_range(size_t total, size_t offset, size_t size)
{
    return offset <= total && size <= total - offset;
}

static bool check_range(struct ts_context *ctx, size_t total, GLintptr offset, GLsizeiptr size)
{
    if (holds_range(total, offset, size))
        return true;
    ts_error(ctx, GL_INVALID_VALUE, "offset %td and size %td are outside the %zu bytes",
             (ptrdiff_t)offset, (ptrdiff_t)size, total);
    return false;
}

static bool check_unmapped_range(struct ts_context *ctx, const struct ts_buffer *buffer,
                                 GLintptr offset, GLsizeiptr size)
{
    return check_range(ctx, buffer->store->size, offset, size) && check_unmapped(ctx, buffer);
}

static struct ts_byte_range range_of(size_t offset, size_t size)
{
    return (struct ts_byte_range){offset, offset + size};
}

/* Takes over the reference to `store`, which is NULL after a failure. */
static bool replace_store(struct ts_context *ctx, struct ts_buffer *buffer, struct ts_store *store)
{
    if (buffer->store->is_sampled)
        ctx->dirty |= TS_DIRTY_TEXTURE;
    if (store) {
        ts_store_release(buffer->store);
        buffer->store = store;
        buffer->writes++;
        atomic_store_explicit(&store->edition, ts_new_edition(), memory_order_relaxed);
    }
    return store;
}

/* Without `keep`, what the range held may be lost. */
static bool make_writable(struct ts_context *ctx, struct ts_buffer *buffer, size_t offset,
                          size_t size, bool keep)
{
    keep |= size < buffer->store->size;
    return replace_store(
        ctx, buffer, ts_buffer_store_for_writing(ctx, buffer->store, range_of(offset, size), keep));
}

struct ts_store *ts_buffer_store(struct ts_context *ctx, struct ts_buffer *buffer, bool writes)
{
    bool usable = check_unmapped(ctx, buffer) &&
                  (!writes || make_writable(ctx, buffer, 0, buffer->store->size, true));
    return usable ? buffer->store : NULL;
}

struct ts_store *ts_buffer_read(struct ts_context *ctx, struct ts_buffer *buffer)
{
    ts_lock_shared(ctx);
    struct ts_store *store = ts_rebind(NULL, ts_buffer_store(ctx, buffer, false));
    ts_unlock_shared(ctx);
    return store;
}

bool ts_check_buffer_range(struct ts_context *ctx, const struct ts_store *store, uintptr_t offset,
                           size_t size)
{
    if (holds_range(store->size, offset, size))
        return true;
    ts_error(ctx, GL_INVALID_OPERATION, "%zu bytes at offset %zu pass the buffer's size, %zu", size,
             (size_t)offset, store->size);
    return false;
}

/* Copying in, out and across */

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
    if (!ts_check_enum(ctx, is_usage(usage), "usage", usage))
        return;
    struct ts_buffer *buffer = ts_bound_buffer(ctx, target);
    if (!buffer)
        return;

    ts_lock_shared(ctx);
    bool reuse = data && buffer->store->size == (size_t)size;
    if (reuse ? make_writable(ctx, buffer, 0, size, false)
              : replace_store(ctx, buffer, ts_new_store(ctx, size))) {
        if (data)
            memcpy(buffer->store->bytes, data, size);
        buffer->usage = usage;
        buffer->access = GL_READ_WRITE;
        buffer->mapping = (struct ts_buffer_mapping){0};
    }
    ts_unlock_shared(ctx);
}

void ts_BufferSubData(struct ts_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                      const void *data)
{
    struct ts_buffer *buffer = ts_bound_buffer(ctx, target);
    if (!buffer)
        return;
    ts_lock_shared(ctx);
    if (check_unmapped_range(ctx, buffer, offset, size) && size && data &&
        make_writable(ctx, buffer, offset, size, false))
        memcpy(buffer->store->bytes + offset, data, size);
    ts_unlock_shared(ctx);
}

void ts_GetBufferSubData(struct ts_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                         void *data)
{
    struct ts_buffer *buffer = ts_bound_buffer(ctx, target);
    if (!buffer)
        return;
    ts_lock_shared(ctx);
    if (check_unmapped_range(ctx, buffer, offset, size) && data)
        memcpy(data, buffer->store->bytes + offset, size);
    ts_unlock_shared(ctx);
}

void ts_CopyBufferSubData(struct ts_context *ctx, GLenum readTarget, GLenum writeTarget,
                          GLintptr readOffset, GLintptr writeOffset, GLsizeiptr size)
{
    struct ts_buffer *from = ts_bound_buffer(ctx, readTarget);
    struct ts_buffer *to = from ? ts_bound_buffer(ctx, writeTarget) : NULL;
    if (!to)
        return;
    ts_lock_shared(ctx);
    if (check_unmapped_range(ctx, from, readOffset, size) &&
        check_unmapped_range(ctx, to, writeOffset, size) && size) {
        if (from == to &&
            ts_ranges_overlap(range_of(readOffset, size), range_of(writeOffset, size)))
            ts_error(ctx, GL_INVALID_VALUE, "the ranges overlap");
        else if (make_writable(ctx, to, writeOffset, size, false))
            memcpy(to->store->bytes + writeOffset, from->store->bytes + readOffset, size);
    }
    ts_unlock_shared(ctx);
}

/* Mapping */

/* With GL_MAP_UNSYNCHRONIZED_BIT, the program answers for what scenes still read. But if it also
 * gives up the whole buffer, it counts on those draws keeping the old contents. */
static bool prepare_mapping(struct ts_context *ctx, struct ts_buffer *buffer,
                            struct ts_buffer_mapping mapping)
{
    size_t total = buffer->store->size;
    if (mapping.access & GL_MAP_INVALIDATE_BUFFER_BIT ||
        (mapping.access & GL_MAP_INVALIDATE_RANGE_BIT && mapping.length == total))
        return make_writable(ctx, buffer, 0, total, false);
    return !(mapping.access & GL_MAP_WRITE_BIT) || mapping.access & GL_MAP_UNSYNCHRONIZED_BIT ||
           make_writable(ctx, buffer, mapping.offset, mapping.length, true);
}

static void *map(struct ts_context *ctx, struct ts_buffer *buffer, struct ts_buffer_mapping mapping)
{
    if (!check_unmapped(ctx, buffer) || !prepare_mapping(ctx, buffer, mapping))
        return NULL;
    buffer->mapping = mapping;
    buffer->access = GL_READ_ONLY - 1 + (mapping.access & READ_OR_WRITE);
    return buffer->store->bytes + mapping.offset;
}

void *ts_MapBuffer(struct ts_context *ctx, GLenum target, GLenum access)
{
    _Static_assert(GL_READ_ONLY - 1 + GL_MAP_WRITE_BIT == GL_WRITE_ONLY &&
                       GL_READ_ONLY - 1 + READ_OR_WRITE == GL_READ_WRITE,
                   "the enumerants count as the bits do");
    if (!ts_check_enum(ctx, access >= GL_READ_ONLY && access <= GL_READ_WRITE, "access", access))
        return NULL;
    struct ts_buffer *buffer = ts_bound_buffer(ctx, target);
    if (!buffer)
        return NULL;
    ts_lock_shared(ctx);
    void *pointer = map(
        ctx, buffer, (struct ts_buffer_mapping){access - GL_READ_ONLY + 1, 0, buffer->store->size});
    ts_unlock_shared(ctx);
    return pointer;
}

static bool check_access(struct ts_context *ctx, GLbitfield access, GLsizeiptr length)
{
    if (access & ~ALL_ACCESS_BITS)
        ts_error(ctx, GL_INVALID_VALUE, "access 0x%X has unknown bits", access);
    else if (!(access & READ_OR_WRITE))
        ts_error(ctx, GL_INVALID_OPERATION, "access has neither reading nor writing");
    else if (access & GL_MAP_READ_BIT && access & NOT_FOR_READING)
        ts_error(ctx, GL_INVALID_OPERATION, "what is read cannot be invalidated or unsynchronized");
    else if (access & GL_MAP_FLUSH_EXPLICIT_BIT && !(access & GL_MAP_WRITE_BIT))
        ts_error(ctx, GL_INVALID_OPERATION, "only what is written can be flushed");
    else if (length == 0)
        ts_error(ctx, GL_INVALID_OPERATION, "length is 0");
    else
        return true;
    return false;
}

void *ts_MapBufferRange(struct ts_context *ctx, GLenum target, GLintptr offset, GLsizeiptr length,
                        GLbitfield access)
{
    struct ts_buffer *buffer = ts_bound_buffer(ctx, target);
    if (!buffer)
        return NULL;
    void *pointer = NULL;
    ts_lock_shared(ctx);
    if (check_range(ctx, buffer->store->size, offset, length) && check_access(ctx, access, length))
        pointer = map(ctx, buffer, (struct ts_buffer_mapping){access, offset, length});
    ts_unlock_shared(ctx);
    return pointer;
}

/* What was written is in the store already. */
void ts_FlushMappedBufferRange(struct ts_context *ctx, GLenum target, GLintptr offset,
                               GLsizeiptr length)
{
    struct ts_buffer *buffer = ts_bound_buffer(ctx, target);
    if (!buffer)
        return;
    ts_lock_shared(ctx);
    if (buffer->mapping.access & GL_MAP_FLUSH_EXPLICIT_BIT)
        check_range(ctx, buffer->mapping.length, offset, length);
    else
        ts_error(ctx, GL_INVALID_OPERATION, "buffer %u is not mapped for explicit flushing",
                 buffer->name);
    ts_unlock_shared(ctx);
}

GLboolean ts_UnmapBuffer(struct ts_context *ctx, GLenum target)
{
    struct ts_buffer *buffer = ts_bound_buffer(ctx, target);
    if (!buffer)
        return GL_FALSE;
    ts_lock_shared(ctx);
    bool was_mapped = buffer->mapping.access;
    buffer->writes++;
    buffer->mapping = (struct ts_buffer_mapping){0};
    ts_unlock_shared(ctx);
    if (!was_mapped)
        ts_error(ctx, GL_INVALID_OPERATION, "buffer %u is not mapped", buffer->name);
    return was_mapped;
}

/* Invalidating */

/* `length` is NULL for all of the buffer. A program that has given up all of it may next write
 * with no synchronization, so the draws so far must be done with the store. */
static void invalidate(struct ts_context *ctx, GLuint name, GLintptr offset,
                       const GLsizeiptr *length)
{
    struct ts_buffer *buffer = ts_names_find(&ctx->shared->buffers, name);
    if (!buffer) {
        ts_error(ctx, GL_INVALID_VALUE, "%u is not the name of a buffer", name);
        return;
    }
    size_t total = buffer->store->size, size = length ? (size_t)*length : total;
    if (!check_range(ctx, total, offset, (GLsizeiptr)size))
        return;
    struct ts_byte_range mapped = range_of(buffer->mapping.offset, buffer->mapping.length);
    bool matters = size == total || ts_ranges_overlap(range_of(offset, size), mapped);
    if (matters && check_unmapped(ctx, buffer))
        make_writable(ctx, buffer, 0, total, false);
}

void ts_InvalidateBufferSubData(struct ts_context *ctx, GLuint buffer, GLintptr offset,
                                GLsizeiptr length)
{
    ts_lock_shared(ctx);
    invalidate(ctx, buffer, offset, &length);
    ts_unlock_shared(ctx);
}

void ts_InvalidateBufferData(struct ts_context *ctx, GLuint buffer)
{
    ts_lock_shared(ctx);
    invalidate(ctx, buffer, 0, NULL);
    ts_unlock_shared(ctx);
}

/* Queries */

void ts_GetBufferParameter(struct ts_context *ctx, GLenum target, GLenum pname,
                           struct ts_reply reply)
{
    struct ts_buffer *buffer = ts_bound_buffer(ctx, target);
    if (!buffer)
        return;
    ts_lock_shared(ctx);
    if (pname == GL_BUFFER_SIZE)
        ts_reply_int(reply, (GLint)buffer->store->size);
    else if (pname == GL_BUFFER_USAGE)
        ts_reply_int(reply, (GLint)buffer->usage);
    else if (pname == GL_BUFFER_ACCESS)
        ts_reply_int(reply, (GLint)buffer->access);
    else if (pname == GL_BUFFER_ACCESS_FLAGS)
        ts_reply_int(reply, (GLint)buffer->mapping.access);
    else if (pname == GL_BUFFER_MAPPED)
        ts_reply_int(reply, buffer->mapping.access != 0);
    else if (pname == GL_BUFFER_MAP_OFFSET)
        ts_reply_int(reply, (GLint)buffer->mapping.offset);
    else if (pname == GL_BUFFER_MAP_LENGTH)
        ts_reply_int(reply, (GLint)buffer->mapping.length);
    else
        ts_bad_enum(ctx, "pname", pname);
    ts_unlock_shared(ctx);
}

void ts_GetBufferPointerv(struct ts_context *ctx, GLenum target, GLenum pname, void **params)
{
    if (!ts_check_enum(ctx, pname == GL_BUFFER_MAP_POINTER, "pname", pname))
        return;
    struct ts_buffer *buffer = ts_bound_buffer(ctx, target);
    if (!buffer)
        return;
    ts_lock_shared(ctx);
    *params = buffer->mapping.access ? buffer->store->bytes + buffer->mapping.offset : NULL;
    ts_unlock_shared(ctx);
}

static const struct ts_state_row rows[] = {
    TS_CONSTANT(GL_MIN_MAP_BUFFER_ALIGNMENT, TS_CACHE_LINE),
};

const struct ts_state_table ts_buffer_contents_table = {TS_ROWS(rows)};
