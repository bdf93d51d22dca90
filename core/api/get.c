/* Finding state by name: glGet, glEnable and glIsEnabled. */
#include "core/api/state_table.h"

/* A hash table of the rows, of which there are some 450. */
enum { INDEX_BITS = 10, INDEX_SIZE = 1 << INDEX_BITS };
static const struct ts_state_row *index_of_rows[INDEX_SIZE];

static const struct ts_state_row **slot_for(GLenum pname)
{
    uint32_t index = pname * 0x9E3779B9U >> (32 - INDEX_BITS);
    while (index_of_rows[index] && index_of_rows[index]->pname != pname)
        index = (index + 1) % INDEX_SIZE;
    return &index_of_rows[index];
}

static void build_index(void)
{
    for (const struct ts_state_table *const *table = ts_state_tables; *table; table++) {
        for (int i = 0; i < (*table)->row_count; i++) {
            const struct ts_state_row *row = &(*table)->rows[i];
            if (row->type != TS_STATE_BYTES)
                *slot_for(row->pname) = row;
        }
    }
}

void ts_index_state(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, build_index);
}

const struct ts_state_row *ts_find_state(GLenum pname)
{
    return *slot_for(pname);
}

static void *value_of(struct ts_context *ctx, const struct ts_state_row *row)
{
    int unit = row->groups & TS_VERTEX_ARRAY_GROUP ? ctx->vertex.client.active_unit
                                                   : ctx->texture.active_unit;
    return (char *)ctx + row->offset + unit * row->unit_stride;
}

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
        ts_reply_ints(reply, value_of(ctx, row), row->count);
        break;
    case TS_STATE_FLOAT:
        ts_reply_floats(reply, value_of(ctx, row), row->count);
        break;
    case TS_STATE_COLOR:
        ts_reply_colors(reply, value_of(ctx, row), row->count);
        break;
    case TS_STATE_DEPTH:
        ts_reply_depths(reply, value_of(ctx, row), row->count);
        break;
    case TS_STATE_CONSTANT:
        ts_reply_int(reply, (GLint)row->offset);
        break;
    case TS_STATE_COMPUTED:
        row->get(ctx, pname, reply);
        break;
    default:
        reply_bools(reply, value_of(ctx, row), row->count);
    }
}

static bool is_flag(const struct ts_state_row *row)
{
    return row && (row->type == TS_STATE_FLAG || row->type == TS_STATE_CLIENT_FLAG);
}

GLboolean ts_IsEnabled(struct ts_context *ctx, GLenum cap)
{
    const struct ts_state_row *row = ts_find_state(cap);
    if (is_flag(row))
        return *(bool *)value_of(ctx, row);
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
    bool *flag = value_of(ctx, row);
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
