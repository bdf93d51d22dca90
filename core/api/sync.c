/* Fences (ARB_sync). Only its own thread can have a context's scene rendered, so glFenceSync does
 * that at once. Every fence is then signalled from the start: it needs no state but its name, and
 * no other thread can be left waiting for a context that never flushes. */
#include "core/api/sync.h"

#include "core/api/objects.h"
#include "core/api/state_table.h"

GLsync ts_FenceSync(struct ts_context *ctx, GLenum condition, GLbitfield flags)
{
    if (!ts_check_enum(ctx, condition == GL_SYNC_GPU_COMMANDS_COMPLETE, "condition", condition))
        return NULL;
    if (flags) {
        ts_error(ctx, GL_INVALID_VALUE, "flags 0x%X is not 0", flags);
        return NULL;
    }
    ts_context_flush(ctx, false);
    GLuint name = 0;
    ts_generate_objects(ctx, &ctx->shared->syncs, 1, &name);
    return (GLsync)(uintptr_t)name;
}

GLboolean ts_IsSync(struct ts_context *ctx, GLsync sync)
{
    ts_lock_shared(ctx);
    bool in_use = ts_names_in_use(&ctx->shared->syncs, ts_sync_name(sync));
    ts_unlock_shared(ctx);
    return in_use;
}

static bool check_sync(struct ts_context *ctx, GLsync sync)
{
    bool valid = ts_IsSync(ctx, sync);
    if (!valid)
        ts_error(ctx, GL_INVALID_VALUE, "%p is not a sync object", (void *)sync);
    return valid;
}

void ts_DeleteSync(struct ts_context *ctx, GLsync sync)
{
    ts_lock_shared(ctx);
    if (sync && check_sync(ctx, sync))
        ts_names_remove(&ctx->shared->syncs, ts_sync_name(sync));
    ts_unlock_shared(ctx);
}

GLenum ts_ClientWaitSync(struct ts_context *ctx, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
    (void)timeout;
    if (flags & ~GL_SYNC_FLUSH_COMMANDS_BIT) {
        ts_error(ctx, GL_INVALID_VALUE, "flags 0x%X has unknown bits", flags);
        return GL_WAIT_FAILED;
    }
    return check_sync(ctx, sync) ? GL_ALREADY_SIGNALED : GL_WAIT_FAILED;
}

void ts_WaitSync(struct ts_context *ctx, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
    if (check_sync(ctx, sync) && (flags || timeout != GL_TIMEOUT_IGNORED))
        ts_error(ctx, GL_INVALID_VALUE, "flags must be 0, and timeout GL_TIMEOUT_IGNORED");
}

void ts_GetSynciv(struct ts_context *ctx, GLsync sync, GLenum pname, GLsizei count, GLsizei *length,
                  GLint *values)
{
    /* From GL_OBJECT_TYPE on: the type, the condition, the status and the flags. */
    static const GLint properties[] = {GL_SYNC_FENCE, GL_SYNC_GPU_COMMANDS_COMPLETE, GL_SIGNALED,
                                       0};
    if (!check_sync(ctx, sync) ||
        !ts_check_enum(ctx, pname - GL_OBJECT_TYPE < TS_COUNT(properties), "pname", pname))
        return;
    if (count < 0) {
        ts_error(ctx, GL_INVALID_VALUE, "bufSize %d is negative", count);
        return;
    }
    if (count)
        *values = properties[pname - GL_OBJECT_TYPE];
    if (length)
        *length = count > 0;
}

static const struct ts_state_row rows[] = {
    TS_CONSTANT(GL_MAX_SERVER_WAIT_TIMEOUT, INT32_MAX), /* No wait ever blocks. */
};

const struct ts_state_table ts_sync_table = {TS_ROWS(rows)};
