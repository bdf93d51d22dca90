#include "core/api/subset.h"

#include "core/api/api.h"

bool ts_subset_has(const struct ts_context *ctx, GLenum value)
{
    const struct ts_subset_enum *row = ts_subset_enums;
    for (int count = ts_subset_enum_count; count > 1; count -= count / 2)
        row += row[count / 2].value <= value ? count / 2 : 0;
    return row->value == value && ts_context_has(ctx, row->since);
}

bool ts_admit_enum(struct ts_context *ctx, const char *argument, GLenum value)
{
    return ts_check_enum(ctx, ts_subset_has(ctx, value), argument, value);
}

void ts_refuse_call(struct ts_context *ctx)
{
    ts_error(ctx, GL_INVALID_OPERATION, "%s %d.%d has no such function",
             ts_is_es(ctx) ? "OpenGL ES" : "the core profile of OpenGL", ctx->version / 10,
             ctx->version % 10);
}
