/* glFlush and glFinish (section 5.5). */
#include "core/api/api.h"

void ts_Flush(struct ts_context *ctx)
{
    ts_context_flush(ctx, false);
}

void ts_Finish(struct ts_context *ctx)
{
    ts_context_flush(ctx, true);
}
