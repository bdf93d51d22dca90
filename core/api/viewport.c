/* The viewport and the depth range (section 2.11.1), and the scissor box (4.1.2). */
#include "core/api/state_table.h"
#include "core/context/frame.h"
#include "core/raster/mesh.h"

void ts_Viewport(struct ts_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    if (width < 0 || height < 0) {
        ts_error(ctx, GL_INVALID_VALUE, "size %dx%d is negative", width, height);
        return;
    }
    struct ts_rectangle area = {x, y, ts_min(width, TS_MAX_IMAGE_SIZE),
                                ts_min(height, TS_MAX_IMAGE_SIZE)};
    TS_UPDATE(ctx, viewport.area, area, TS_DIRTY_RASTER | TS_DIRTY_SETUP);
    ts_refresh_surfaces(ctx);
}

void ts_DepthRange(struct ts_context *ctx, GLdouble near, GLdouble far)
{
    TS_UPDATE(ctx, viewport.depth_range[0], ts_clamp_depth(near), TS_DIRTY_SETUP);
    TS_UPDATE(ctx, viewport.depth_range[1], ts_clamp_depth(far), TS_DIRTY_SETUP);
}

void ts_Scissor(struct ts_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    struct ts_rectangle area = {x, y, width, height};
    if (width < 0 || height < 0)
        ts_error(ctx, GL_INVALID_VALUE, "size %dx%d is negative", width, height);
    else
        TS_UPDATE(ctx, scissor.area, area, TS_DIRTY_RASTER);
}

static void get_limit(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)ctx, (void)pname;
    ts_reply_ints(reply, (const GLint[]){TS_MAX_IMAGE_SIZE, TS_MAX_IMAGE_SIZE}, 2);
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_VIEWPORT, INT, 4, viewport.area, GL_VIEWPORT_BIT, TS_DIRTY_RASTER | TS_DIRTY_SETUP),
    TS_STATE(GL_DEPTH_RANGE, DEPTH, 2, viewport.depth_range, GL_VIEWPORT_BIT, TS_DIRTY_SETUP),
    TS_CONSTANT(GL_SUBPIXEL_BITS, TS_SUBPIXEL_BITS),
    TS_COMPUTED(GL_MAX_VIEWPORT_DIMS, get_limit),
    TS_STATE(GL_SCISSOR_BOX, INT, 4, scissor.area, GL_SCISSOR_BIT, TS_DIRTY_RASTER),
    TS_FLAG(GL_SCISSOR_TEST, scissor.enabled, GL_SCISSOR_BIT, TS_DIRTY_RASTER),
};

const struct ts_state_table ts_viewport_table = {TS_ROWS(rows)};
