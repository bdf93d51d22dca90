/* Lines (section 3.4). */
#include "core/api/state_table.h"
#include "core/raster/mesh.h"

void ts_LineWidth(struct ts_context *ctx, GLfloat width)
{
    if (width > 0)
        TS_UPDATE(ctx, line.width, width, TS_DIRTY_RASTER);
    else
        ts_error(ctx, GL_INVALID_VALUE, "width %g is not positive", width);
}

void ts_LineStipple(struct ts_context *ctx, GLint factor, GLushort pattern)
{
    TS_UPDATE(ctx, line.factor, ts_clamp(factor, 1, 256), TS_DIRTY_RASTER);
    TS_UPDATE(ctx, line.pattern, pattern, TS_DIRTY_RASTER);
}

static void get_width_limit(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)ctx;
    if (pname == GL_SMOOTH_LINE_WIDTH_GRANULARITY)
        ts_reply_float(reply, 1.0F / TS_SUBPIXELS);
    else
        ts_reply_floats(reply, (const float[]){1, TS_MAX_LINE_WIDTH}, 2);
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_LINE_WIDTH, FLOAT, 1, line.width, GL_LINE_BIT, TS_DIRTY_RASTER),
    TS_STATE(GL_LINE_STIPPLE_PATTERN, INT, 1, line.pattern, GL_LINE_BIT, TS_DIRTY_RASTER),
    TS_STATE(GL_LINE_STIPPLE_REPEAT, INT, 1, line.factor, GL_LINE_BIT, TS_DIRTY_RASTER),
    TS_FLAG(GL_LINE_SMOOTH, line.smooth, GL_LINE_BIT, TS_DIRTY_RASTER),
    TS_FLAG(GL_LINE_STIPPLE, line.stipple, GL_LINE_BIT, TS_DIRTY_RASTER),
    TS_COMPUTED(GL_ALIASED_LINE_WIDTH_RANGE, get_width_limit),
    TS_COMPUTED(GL_SMOOTH_LINE_WIDTH_RANGE, get_width_limit),
    TS_COMPUTED(GL_SMOOTH_LINE_WIDTH_GRANULARITY, get_width_limit),
};

const struct ts_state_table ts_line_table = {TS_ROWS(rows)};
