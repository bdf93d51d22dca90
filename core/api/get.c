/* glGet, from the state tables (section 6.1.1), and glGetError (2.5). */
#include "core/api/buffer/buffer.h"
#include "core/api/state_table.h"
#include "core/context/frame.h"

static void reply_bools(struct ts_reply reply, const bool *values, int count)
{
    GLint ints[4];
    for (int i = 0; i < count; i++)
        ints[i] = values[i];
    ts_reply_ints(reply, ints, count);
}

void ts_reply_fragment_colors(struct ts_context *ctx, struct ts_reply reply, const float *values,
                              int count)
{
    bool clamps = ts_clamps_colors(ctx, ctx->color.clamp_fragments, TS_DRAW);
    float shown[TS_CHANNELS];
    for (int i = 0; i < count; i++)
        shown[i] = clamps ? ts_clampf(values[i], 0, 1) : values[i];
    ts_reply_colors(reply, shown, count);
}

void ts_Get(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    const struct ts_state_row *row = ts_find_state(pname);
    if (!row) {
        ts_bad_enum(ctx, "pname", pname);
        return;
    }
    if (!ts_check_state_unit(ctx, row))
        return;
    switch (row->type) {
    case TS_STATE_INT:
        ts_reply_ints(reply, ts_state_value(ctx, row), row->count);
        break;
    case TS_STATE_FLOAT:
        ts_reply_floats(reply, ts_state_value(ctx, row), row->count);
        break;
    case TS_STATE_COLOR:
        ts_reply_colors(reply, ts_state_value(ctx, row), row->count);
        break;
    case TS_STATE_FRAGMENT_COLOR:
        ts_reply_fragment_colors(ctx, reply, ts_state_value(ctx, row), row->count);
        break;
    case TS_STATE_FLAG:
        reply_bools(reply, ts_state_value(ctx, row), 1);
        break;
    case TS_STATE_DEPTH:
        ts_reply_depths(reply, ts_state_value(ctx, row), row->count);
        break;
    case TS_STATE_CONSTANT:
        ts_reply_int(reply, (GLint)row->offset);
        break;
    case TS_STATE_COMPUTED:
        row->get(ctx, pname, reply);
        break;
    default:
        reply_bools(reply, ts_state_value(ctx, row), row->count);
    }
}

static void get_indexed(struct ts_context *ctx, GLenum target, GLuint index, struct ts_reply reply)
{
    if (ts_get_range(ctx, target, index, reply))
        return;
    if (target == GL_SAMPLE_MASK_VALUE) {
        if (ts_check_index(ctx, index, 1))
            ts_reply_int(reply, (GLint)ctx->multisample.mask);
        return;
    }
    if (!ts_check_enum(ctx, target == GL_BLEND || target == GL_COLOR_WRITEMASK, "target", target) ||
        !ts_check_index(ctx, index, TS_MAX_DRAW_BUFFERS))
        return;
    if (target == GL_BLEND)
        reply_bools(reply, &ctx->color.blend[index], 1);
    else
        reply_bools(reply, ctx->color.mask[index], TS_CHANNELS);
}

void ts_GetBooleani_v(struct ts_context *ctx, GLenum target, GLuint index, GLboolean *data)
{
    get_indexed(ctx, target, index, (struct ts_reply){data, TS_REPLY_BOOLEAN});
}

void ts_GetIntegeri_v(struct ts_context *ctx, GLenum target, GLuint index, GLint *data)
{
    get_indexed(ctx, target, index, (struct ts_reply){data, TS_REPLY_INT});
}

void ts_GetInteger64i_v(struct ts_context *ctx, GLenum target, GLuint index, GLint64 *data)
{
    get_indexed(ctx, target, index, (struct ts_reply){data, TS_REPLY_INT64});
}

GLenum ts_GetError(struct ts_context *ctx)
{
    GLenum error = ctx->error;
    ctx->error = GL_NO_ERROR;
    return error;
}
