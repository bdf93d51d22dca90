/* glEnable, glDisable and glIsEnabled, from the state tables. */
#include "core/api/state_table.h"

static bool is_flag(const struct ts_state_row *row)
{
    return row && (row->type == TS_STATE_FLAG || row->type == TS_STATE_CLIENT_FLAG);
}

GLboolean ts_IsEnabled(struct ts_context *ctx, GLenum cap)
{
    const struct ts_state_row *row = ts_find_state(cap);
    if (is_flag(row))
        return ts_check_state_unit(ctx, row) && *(bool *)ts_state_value(ctx, row);
    ts_bad_enum(ctx, "capability", cap);
    return GL_FALSE;
}

static void set_flag(struct ts_context *ctx, GLenum cap, bool client_only, bool on)
{
    const struct ts_state_row *row = ts_find_state(cap);
    if (!is_flag(row) || (client_only && row->type != TS_STATE_CLIENT_FLAG)) {
        ts_bad_enum(ctx, client_only ? "array" : "capability", cap);
        return;
    }
    if (!ts_check_state_unit(ctx, row))
        return;
    bool *flag = ts_state_value(ctx, row);
    if (*flag == on && (row->count == 1 || !memchr(flag, !on, row->count)))
        return;
    for (int i = 0; i < row->count; i++)
        flag[i] = on;
    ctx->dirty |= row->dirty;
    if (row->toggled)
        row->toggled(ctx);
}

/* These two take arrays as well, as EXT_vertex_array has it. */
void ts_Enable(struct ts_context *ctx, GLenum cap)
{
    set_flag(ctx, cap, false, true);
}

void ts_Disable(struct ts_context *ctx, GLenum cap)
{
    set_flag(ctx, cap, false, false);
}

void ts_EnableClientState(struct ts_context *ctx, GLenum array)
{
    set_flag(ctx, array, true, true);
}

void ts_DisableClientState(struct ts_context *ctx, GLenum array)
{
    set_flag(ctx, array, true, false);
}

/* NULL, with the error set, if there is no such flag. */
static bool *find_indexed_flag(struct ts_context *ctx, GLenum target, GLuint index)
{
    const struct ts_state_row *row = ts_find_state(target);
    if (!ts_check_enum(ctx, is_flag(row) && row->count > 1, "target", target) ||
        !ts_check_index(ctx, index, row->count))
        return NULL;
    return (bool *)ts_state_value(ctx, row) + index;
}

static void set_indexed_flag(struct ts_context *ctx, GLenum target, GLuint index, bool on)
{
    bool *flag = find_indexed_flag(ctx, target, index);
    if (flag)
        ts_update(ctx, flag, &on, sizeof on, ts_find_state(target)->dirty);
}

void ts_Enablei(struct ts_context *ctx, GLenum target, GLuint index)
{
    set_indexed_flag(ctx, target, index, true);
}

void ts_Disablei(struct ts_context *ctx, GLenum target, GLuint index)
{
    set_indexed_flag(ctx, target, index, false);
}

GLboolean ts_IsEnabledi(struct ts_context *ctx, GLenum target, GLuint index)
{
    const bool *flag = find_indexed_flag(ctx, target, index);
    return flag && *flag;
}
