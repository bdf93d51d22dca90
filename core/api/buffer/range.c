/* The indexed bindings of buffer objects (OpenGL 3.3, section 2.9.1). */
#include "core/api/buffer/buffer.h"
#include "core/api/state_table.h"
#include "core/context/uniform_blocks.h"

enum { UNIFORM_ALIGNMENT = 16 };

static const struct indexed_target {
    GLenum target, binding, start, size;
    GLuint count;
    int offset_alignment, size_alignment;
    size_t ranges; /* Their offset in the context. */
} targets[] = {
    {GL_UNIFORM_BUFFER, GL_UNIFORM_BUFFER_BINDING, GL_UNIFORM_BUFFER_START, GL_UNIFORM_BUFFER_SIZE,
     TS_MAX_UNIFORM_BUFFERS, UNIFORM_ALIGNMENT, 1,
     offsetof(struct ts_context, buffer.uniform_ranges)},
    {GL_TRANSFORM_FEEDBACK_BUFFER, GL_TRANSFORM_FEEDBACK_BUFFER_BINDING,
     GL_TRANSFORM_FEEDBACK_BUFFER_START, GL_TRANSFORM_FEEDBACK_BUFFER_SIZE, TS_MAX_FEEDBACK_BUFFERS,
     4, 4, offsetof(struct ts_context, buffer.feedback_ranges)},
};

static struct ts_buffer_binding *ranges_of(struct ts_context *ctx, const struct indexed_target *row)
{
    return (struct ts_buffer_binding *)((char *)ctx + row->ranges);
}

static void set_range(struct ts_context *ctx, const struct indexed_target *row, GLuint index,
                      struct ts_buffer_binding to)
{
    struct ts_buffer_binding *range = &ranges_of(ctx, row)[index];
    if (memcmp(range, &to, sizeof to) == 0)
        return;
    ts_buffer_bind(&range->buffer, to.buffer);
    *range = to;
    if (row->target == GL_UNIFORM_BUFFER)
        ts_uniform_range_changed(ctx, index);
}

void ts_unbind_ranges(struct ts_context *ctx, const struct ts_buffer *buffer)
{
    for (const struct indexed_target *row = targets; row < targets + TS_COUNT(targets); row++)
        for (GLuint i = 0; i < row->count; i++)
            if (!buffer || ranges_of(ctx, row)[i].buffer == buffer)
                set_range(ctx, row, i, (struct ts_buffer_binding){0});
}

/* NULL, with the error set, unless the target has that index. */
static const struct indexed_target *find_target(struct ts_context *ctx, GLenum target, GLuint index)
{
    for (const struct indexed_target *row = targets; row < targets + TS_COUNT(targets); row++)
        if (row->target == target)
            return ts_check_index(ctx, index, row->count) ? row : NULL;
    ts_bad_enum(ctx, "target", target);
    return NULL;
}

static void bind(struct ts_context *ctx, const struct indexed_target *row, GLuint index,
                 GLuint name, size_t offset, size_t size)
{
    if (row->target == GL_TRANSFORM_FEEDBACK_BUFFER && ctx->capture.bound->executable) {
        ts_error(ctx, GL_INVALID_OPERATION, "transform feedback is active");
        return;
    }
    struct ts_buffer **general = ts_bind_buffer(ctx, row->target, name);
    if (general)
        set_range(ctx, row, index, (struct ts_buffer_binding){*general, offset, size});
}

static bool check_offset(struct ts_context *ctx, const struct indexed_target *row, GLintptr offset)
{
    if (offset >= 0 && offset % row->offset_alignment == 0)
        return true;
    ts_error(ctx, GL_INVALID_VALUE, "offset %td is negative, or no multiple of %d",
             (ptrdiff_t)offset, row->offset_alignment);
    return false;
}

void ts_BindBufferBase(struct ts_context *ctx, GLenum target, GLuint index, GLuint buffer)
{
    const struct indexed_target *row = find_target(ctx, target, index);
    if (row)
        bind(ctx, row, index, buffer, 0, 0);
}

/* The range may pass the buffer's end, as OpenGL 4.2 came to allow. */
void ts_BindBufferRange(struct ts_context *ctx, GLenum target, GLuint index, GLuint buffer,
                        GLintptr offset, GLsizeiptr size)
{
    const struct indexed_target *row = find_target(ctx, target, index);
    if (!row)
        return;
    if (!buffer)
        bind(ctx, row, index, 0, 0, 0);
    else if (size <= 0 || size % row->size_alignment)
        ts_error(ctx, GL_INVALID_VALUE, "size %td is not a positive multiple of %d",
                 (ptrdiff_t)size, row->size_alignment);
    else if (check_offset(ctx, row, offset))
        bind(ctx, row, index, buffer, offset, size);
}

void ts_BindBufferOffsetEXT(struct ts_context *ctx, GLenum target, GLuint index, GLuint buffer,
                            GLintptr offset)
{
    if (!ts_check_enum(ctx, target == GL_TRANSFORM_FEEDBACK_BUFFER, "target", target))
        return;
    const struct indexed_target *row = find_target(ctx, target, index);
    if (row && check_offset(ctx, row, offset))
        bind(ctx, row, index, buffer, offset, 0);
}

bool ts_get_range(struct ts_context *ctx, GLenum pname, GLuint index, struct ts_reply reply)
{
    for (const struct indexed_target *row = targets; row < targets + TS_COUNT(targets); row++) {
        if (pname != row->binding && pname != row->start && pname != row->size)
            continue;
        if (ts_check_index(ctx, index, row->count)) {
            const struct ts_buffer_binding *range = &ranges_of(ctx, row)[index];
            size_t bytes = pname == row->start ? range->offset : range->size;
            ts_reply_int64(reply,
                           pname == row->binding ? ts_buffer_name(range->buffer) : (int64_t)bytes);
        }
        return true;
    }
    return false;
}

static const struct ts_state_row rows[] = {
    TS_CONSTANT(GL_MAX_UNIFORM_BUFFER_BINDINGS, TS_MAX_UNIFORM_BUFFERS),
    TS_CONSTANT(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT, UNIFORM_ALIGNMENT),
};

const struct ts_state_table ts_buffer_range_table = {TS_ROWS(rows)};
