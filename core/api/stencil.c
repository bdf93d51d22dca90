/* The stencil test (section 4.1.5), and its write mask (4.2.2). */
#include "core/api/state_table.h"

static int active_face(const struct ts_context *ctx)
{
    return ctx->stencil.active_face == GL_BACK;
}

void ts_ActiveStencilFaceEXT(struct ts_context *ctx, GLenum face)
{
    if (ts_check_enum(ctx, face == GL_FRONT || face == GL_BACK, "face", face))
        ctx->stencil.active_face = face;
}

void ts_StencilFunc(struct ts_context *ctx, GLenum function, GLint reference, GLuint mask)
{
    if (!ts_check_comparison(ctx, function))
        return;
    int face = active_face(ctx);
    TS_UPDATE(ctx, stencil.face[face].function, function, TS_DIRTY_FRAGMENT);
    TS_UPDATE(ctx, stencil.face[face].reference, ts_clamp(reference, 0, UINT8_MAX),
              TS_DIRTY_FRAGMENT);
    TS_UPDATE(ctx, stencil.face[face].value_mask, mask, TS_DIRTY_FRAGMENT);
}

static bool check_stencil_op(struct ts_context *ctx, GLenum op)
{
    bool valid = op == GL_ZERO || op == GL_INVERT || (op >= GL_KEEP && op <= GL_DECR) ||
                 op == GL_INCR_WRAP || op == GL_DECR_WRAP;
    return ts_check_enum(ctx, valid, "stencil operation", op);
}

void ts_StencilOp(struct ts_context *ctx, GLenum fail, GLenum depth_fail, GLenum depth_pass)
{
    if (!check_stencil_op(ctx, fail) || !check_stencil_op(ctx, depth_fail) ||
        !check_stencil_op(ctx, depth_pass))
        return;
    int face = active_face(ctx);
    TS_UPDATE(ctx, stencil.face[face].fail, fail, TS_DIRTY_FRAGMENT);
    TS_UPDATE(ctx, stencil.face[face].depth_fail, depth_fail, TS_DIRTY_FRAGMENT);
    TS_UPDATE(ctx, stencil.face[face].depth_pass, depth_pass, TS_DIRTY_FRAGMENT);
}

void ts_StencilMask(struct ts_context *ctx, GLuint mask)
{
    TS_UPDATE(ctx, stencil.face[active_face(ctx)].write_mask, mask, TS_DIRTY_FRAGMENT);
}

static void get_stencil(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    const struct ts_stencil_face *face = &ctx->stencil.face[active_face(ctx)];
    /* In the order of their names, which are consecutive. */
    const GLuint values[] = {face->function,   face->value_mask, face->fail,      face->depth_fail,
                             face->depth_pass, face->reference,  face->write_mask};
    ts_reply_int(reply, (GLint)values[pname - GL_STENCIL_FUNC]);
}

static const struct ts_state_row rows[] = {
    TS_SAVED(stencil.face, GL_STENCIL_BUFFER_BIT, TS_DIRTY_FRAGMENT),
    TS_COMPUTED(GL_STENCIL_FUNC, get_stencil),
    TS_COMPUTED(GL_STENCIL_VALUE_MASK, get_stencil),
    TS_COMPUTED(GL_STENCIL_FAIL, get_stencil),
    TS_COMPUTED(GL_STENCIL_PASS_DEPTH_FAIL, get_stencil),
    TS_COMPUTED(GL_STENCIL_PASS_DEPTH_PASS, get_stencil),
    TS_COMPUTED(GL_STENCIL_REF, get_stencil),
    TS_COMPUTED(GL_STENCIL_WRITEMASK, get_stencil),
    TS_STATE(GL_ACTIVE_STENCIL_FACE_EXT, INT, 1, stencil.active_face, GL_STENCIL_BUFFER_BIT, 0),
    TS_FLAG(GL_STENCIL_TEST, stencil.enabled, GL_STENCIL_BUFFER_BIT, TS_DIRTY_FRAGMENT),
    TS_FLAG(GL_STENCIL_TEST_TWO_SIDE_EXT, stencil.two_sided, GL_STENCIL_BUFFER_BIT,
            TS_DIRTY_FRAGMENT),
};

const struct ts_state_table ts_stencil_table = {TS_ROWS(rows)};
