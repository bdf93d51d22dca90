/* ARB_robustness. Its queries are the plain ones, which ask ts_check_answer before they write.
 * Access to buffers is checked in every context, and only a shader that runs away can cause a
 * reset. */
#include "core/api/state_table.h"

/* A reset is over as soon as it is reported. */
GLenum ts_GetGraphicsResetStatus(struct ts_context *ctx)
{
    if (!ctx->shared->was_reset || ctx->reported_reset)
        return GL_NO_ERROR;
    ctx->reported_reset = true;
    return ctx->shared->contexts == 1 ? GL_GUILTY_CONTEXT_RESET : GL_UNKNOWN_CONTEXT_RESET;
}

GLenum ts_GetGraphicsResetStatusARB(struct ts_context *ctx)
{
    return ts_GetGraphicsResetStatus(ctx);
}

bool ts_check_answer(struct ts_context *ctx, const void *start, size_t needed)
{
    for (int i = 0; i < TS_COUNT(ctx->rooms); i++) {
        GLsizei size = ctx->rooms[i].size;
        if (start && start == ctx->rooms[i].start && needed > (size_t)ts_max(size, 0)) {
            ts_error(ctx, GL_INVALID_OPERATION, "the answer has %zu bytes, and bufSize is %d",
                     needed, size);
            return false;
        }
    }
    return true;
}

static void limit(struct ts_context *ctx, const void *start, GLsizei size)
{
    ctx->rooms[0] = (struct ts_answer_room){start, size};
}

static void lift_limits(struct ts_context *ctx)
{
    memset(ctx->rooms, 0, sizeof ctx->rooms);
}

void ts_ReadnPixels(struct ts_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                    GLenum format, GLenum type, GLsizei bufSize, void *data)
{
    limit(ctx, data, bufSize);
    ts_ReadPixels(ctx, x, y, width, height, format, type, data);
    lift_limits(ctx);
}

void ts_GetnTexImageARB(struct ts_context *ctx, GLenum target, GLint level, GLenum format,
                        GLenum type, GLsizei bufSize, void *img)
{
    limit(ctx, img, bufSize);
    ts_GetTexImage(ctx, target, level, format, type, img);
    lift_limits(ctx);
}

void ts_GetnCompressedTexImageARB(struct ts_context *ctx, GLenum target, GLint lod, GLsizei bufSize,
                                  void *img)
{
    limit(ctx, img, bufSize);
    ts_GetCompressedTexImage(ctx, target, lod, img);
    lift_limits(ctx);
}

void ts_GetnUniform(struct ts_context *ctx, GLuint program, GLint location, GLsizei bufSize,
                    struct ts_reply reply)
{
    limit(ctx, reply.values, bufSize);
    ts_GetUniform(ctx, program, location, reply);
    lift_limits(ctx);
}

void ts_GetnMap(struct ts_context *ctx, GLenum target, GLenum query, GLsizei bufSize,
                struct ts_reply reply)
{
    limit(ctx, reply.values, bufSize);
    ts_GetMap(ctx, target, query, reply);
    lift_limits(ctx);
}

void ts_GetnPixelMapfvARB(struct ts_context *ctx, GLenum map, GLsizei bufSize, GLfloat *values)
{
    limit(ctx, values, bufSize);
    ts_GetPixelMapfv(ctx, map, values);
    lift_limits(ctx);
}

void ts_GetnPixelMapuivARB(struct ts_context *ctx, GLenum map, GLsizei bufSize, GLuint *values)
{
    limit(ctx, values, bufSize);
    ts_GetPixelMapuiv(ctx, map, values);
    lift_limits(ctx);
}

void ts_GetnPixelMapusvARB(struct ts_context *ctx, GLenum map, GLsizei bufSize, GLushort *values)
{
    limit(ctx, values, bufSize);
    ts_GetPixelMapusv(ctx, map, values);
    lift_limits(ctx);
}

void ts_GetnPolygonStippleARB(struct ts_context *ctx, GLsizei bufSize, GLubyte *pattern)
{
    limit(ctx, pattern, bufSize);
    ts_GetPolygonStipple(ctx, pattern);
    lift_limits(ctx);
}

void ts_GetnColorTableARB(struct ts_context *ctx, GLenum target, GLenum format, GLenum type,
                          GLsizei bufSize, void *table)
{
    limit(ctx, table, bufSize);
    ts_GetColorTable(ctx, target, format, type, table);
    lift_limits(ctx);
}

void ts_GetnConvolutionFilterARB(struct ts_context *ctx, GLenum target, GLenum format, GLenum type,
                                 GLsizei bufSize, void *image)
{
    limit(ctx, image, bufSize);
    ts_GetConvolutionFilter(ctx, target, format, type, image);
    lift_limits(ctx);
}

void ts_GetnHistogramARB(struct ts_context *ctx, GLenum target, GLboolean reset, GLenum format,
                         GLenum type, GLsizei bufSize, void *values)
{
    limit(ctx, values, bufSize);
    ts_GetHistogram(ctx, target, reset, format, type, values);
    lift_limits(ctx);
}

void ts_GetnMinmaxARB(struct ts_context *ctx, GLenum target, GLboolean reset, GLenum format,
                      GLenum type, GLsizei bufSize, void *values)
{
    limit(ctx, values, bufSize);
    ts_GetMinmax(ctx, target, reset, format, type, values);
    lift_limits(ctx);
}

void ts_GetnSeparableFilterARB(struct ts_context *ctx, GLenum target, GLenum format, GLenum type,
                               GLsizei rowBufSize, void *row, GLsizei columnBufSize, void *column,
                               void *span)
{
    limit(ctx, row, rowBufSize);
    ctx->rooms[1] = (struct ts_answer_room){column, columnBufSize};
    ts_GetSeparableFilter(ctx, target, format, type, row, column, span);
    lift_limits(ctx);
}

static void get_robust_access(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)pname;
    ts_reply_int(reply, (ctx->flags & GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT) != 0);
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_RESET_NOTIFICATION_STRATEGY, INT, 1, reset_strategy, 0, 0),
    TS_COMPUTED(GL_CONTEXT_ROBUST_ACCESS, get_robust_access),
};

const struct ts_state_table ts_robustness_table = {TS_ROWS(rows)};
