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
        return *(bool *)ts_state_value(ctx, row);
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
    bool *flag = ts_state_value(ctx, row);
    if (*flag == on)
        return;
    *flag = on;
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
