/* The depth test (section 4.1.6), and its write mask (4.2.2). */
#include "core/api/state_table.h"

void ts_DepthFunc(struct ts_context *ctx, GLenum function)
{
    if (ts_check_comparison(ctx, function))
        TS_UPDATE(ctx, depth.function, function, TS_DIRTY_FRAGMENT);
}

void ts_DepthMask(struct ts_context *ctx, GLboolean flag)
{
    TS_UPDATE(ctx, depth.write, flag, TS_DIRTY_FRAGMENT);
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_DEPTH_FUNC, INT, 1, depth.function, GL_DEPTH_BUFFER_BIT, TS_DIRTY_FRAGMENT),
    TS_STATE(GL_DEPTH_WRITEMASK, BOOL, 1, depth.write, GL_DEPTH_BUFFER_BIT, TS_DIRTY_FRAGMENT),
    TS_FLAG(GL_DEPTH_TEST, depth.enabled, GL_DEPTH_BUFFER_BIT, TS_DIRTY_FRAGMENT),
};

const struct ts_state_table ts_depth_table = {TS_ROWS(rows)};
