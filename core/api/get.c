/* glGet, from the state tables (section 6.1.1), and glGetError (2.5). */
#include "core/api/state_table.h"

static void reply_bools(struct ts_reply reply, const bool *values, int count)
{
    GLint ints[4];
    for (int i = 0; i < count; i++)
        ints[i] = values[i];
    ts_reply_ints(reply, ints, count);
}

void ts_Get(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    const struct ts_state_row *row = ts_find_state(pname);
    if (!row) {
        ts_bad_enum(ctx, "pname", pname);
        return;
    }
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

GLenum ts_GetError(struct ts_context *ctx)
{
    GLenum error = ctx->error;
    ctx->error = GL_NO_ERROR;
    return error;
}
