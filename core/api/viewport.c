/* The viewport and the depth range (section 2.11.1), the scissor box (4.1.2), ARB_clip_control
 * and ARB_depth_clamp. */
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
    unsigned dirty = TS_DIRTY_SETUP | (ctx->vertex.transform.depth_clamp ? TS_DIRTY_FRAGMENT : 0);
    TS_UPDATE(ctx, viewport.depth_range[0], ts_clamp_depth(near), dirty);
    TS_UPDATE(ctx, viewport.depth_range[1], ts_clamp_depth(far), dirty);
}

void ts_DepthRangef(struct ts_context *ctx, GLfloat near, GLfloat far)
{
    ts_DepthRange(ctx, near, far);
}

enum { CLIP_CONTROL_DIRTIES = TS_DIRTY_SETUP | TS_DIRTY_TRANSFORM };

void ts_ClipControl(struct ts_context *ctx, GLenum origin, GLenum depth)
{
    if (!ts_check_enum(ctx, origin == GL_LOWER_LEFT || origin == GL_UPPER_LEFT, "origin", origin) ||
        !ts_check_enum(ctx, depth == GL_NEGATIVE_ONE_TO_ONE || depth == GL_ZERO_TO_ONE, "depth",
                       depth))
        return;
    TS_UPDATE(ctx, vertex.transform.clip_origin, origin, CLIP_CONTROL_DIRTIES);
    TS_UPDATE(ctx, vertex.transform.clip_depth_mode, depth, CLIP_CONTROL_DIRTIES);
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
    TS_STATE(GL_DEPTH_RANGE, DEPTH, 2, viewport.depth_range, GL_VIEWPORT_BIT,
             TS_DIRTY_SETUP | TS_DIRTY_FRAGMENT),
    TS_STATE(GL_CLIP_ORIGIN, INT, 1, vertex.transform.clip_origin, GL_TRANSFORM_BIT,
             CLIP_CONTROL_DIRTIES),
    TS_STATE(GL_CLIP_DEPTH_MODE, INT, 1, vertex.transform.clip_depth_mode, GL_TRANSFORM_BIT,
             CLIP_CONTROL_DIRTIES),
    TS_FLAG(GL_DEPTH_CLAMP, vertex.transform.depth_clamp, GL_TRANSFORM_BIT,
            TS_DIRTY_SETUP | TS_DIRTY_FRAGMENT),
    TS_CONSTANT(GL_SUBPIXEL_BITS, TS_SUBPIXEL_BITS),
    TS_COMPUTED(GL_MAX_VIEWPORT_DIMS, get_limit),
    TS_STATE(GL_SCISSOR_BOX, INT, 4, scissor.area, GL_SCISSOR_BIT, TS_DIRTY_RASTER),
    TS_FLAG(GL_SCISSOR_TEST, scissor.enabled, GL_SCISSOR_BIT, TS_DIRTY_RASTER),
};

const struct ts_state_table ts_viewport_table = {TS_ROWS(rows)};
