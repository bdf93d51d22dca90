/* The stencil test (section 4.1.5), and its write mask (4.2.2). */
#include "core/api/state_table.h"

static int active_face(const struct ts_context *ctx)
{
    return ctx->stencil.active_face == GL_BACK ? TS_STENCIL_TWO_SIDED_BACK : TS_STENCIL_FRONT;
}

void ts_ActiveStencilFaceEXT(struct ts_context *ctx, GLenum face)
{
    if (ts_check_enum(ctx, face == GL_FRONT || face == GL_BACK, "face", face))
        ctx->stencil.active_face = face;
}

/* These two give a bit for each face that a call sets: none after an error. */

static unsigned named_faces(struct ts_context *ctx, GLenum face)
{
    if (!ts_check_face(ctx, face))
        return 0;
    return (face != GL_BACK) << TS_STENCIL_FRONT | (face != GL_FRONT) << TS_STENCIL_BACK;
}

static unsigned active_faces(struct ts_context *ctx)
{
    return ctx->stencil.active_face == GL_BACK ? 1 << TS_STENCIL_TWO_SIDED_BACK
                                               : named_faces(ctx, GL_FRONT_AND_BACK);
}

static void set_function(struct ts_context *ctx, unsigned faces, GLenum function, GLint reference,
                         GLuint mask)
{
    if (!ts_check_comparison(ctx, function))
        return;
    while (faces) {
        int face = ts_take_member(&faces);
        TS_UPDATE(ctx, stencil.face[face].function, function, TS_DIRTY_FRAGMENT);
        TS_UPDATE(ctx, stencil.face[face].reference, ts_clamp(reference, 0, UINT8_MAX),
                  TS_DIRTY_FRAGMENT);
        TS_UPDATE(ctx, stencil.face[face].value_mask, mask, TS_DIRTY_FRAGMENT);
    }
}

void ts_StencilFunc(struct ts_context *ctx, GLenum function, GLint reference, GLuint mask)
{
    set_function(ctx, active_faces(ctx), function, reference, mask);
}

void ts_StencilFuncSeparate(struct ts_context *ctx, GLenum face, GLenum function, GLint reference,
                            GLuint mask)
{
    set_function(ctx, named_faces(ctx, face), function, reference, mask);
}

void ts_StencilFuncSeparateATI(struct ts_context *ctx, GLenum front, GLenum back, GLint reference,
                               GLuint mask)
{
    if (!ts_check_comparison(ctx, front) || !ts_check_comparison(ctx, back))
        return;
    set_function(ctx, 1 << TS_STENCIL_FRONT, front, reference, mask);
    set_function(ctx, 1 << TS_STENCIL_BACK, back, reference, mask);
}

static bool check_stencil_op(struct ts_context *ctx, GLenum op)
{
    bool valid = op == GL_ZERO || op == GL_INVERT || (op >= GL_KEEP && op <= GL_DECR) ||
                 op == GL_INCR_WRAP || op == GL_DECR_WRAP;
    return ts_check_enum(ctx, valid, "stencil operation", op);
}

static void set_operations(struct ts_context *ctx, unsigned faces, GLenum fail, GLenum depth_fail,
                           GLenum depth_pass)
{
    if (!check_stencil_op(ctx, fail) || !check_stencil_op(ctx, depth_fail) ||
        !check_stencil_op(ctx, depth_pass))
        return;
    while (faces) {
        int face = ts_take_member(&faces);
        TS_UPDATE(ctx, stencil.face[face].fail, fail, TS_DIRTY_FRAGMENT);
        TS_UPDATE(ctx, stencil.face[face].depth_fail, depth_fail, TS_DIRTY_FRAGMENT);
        TS_UPDATE(ctx, stencil.face[face].depth_pass, depth_pass, TS_DIRTY_FRAGMENT);
    }
}

void ts_StencilOp(struct ts_context *ctx, GLenum fail, GLenum depth_fail, GLenum depth_pass)
{
    set_operations(ctx, active_faces(ctx), fail, depth_fail, depth_pass);
}

void ts_StencilOpSeparate(struct ts_context *ctx, GLenum face, GLenum fail, GLenum depth_fail,
                          GLenum depth_pass)
{
    set_operations(ctx, named_faces(ctx, face), fail, depth_fail, depth_pass);
}

static void set_write_mask(struct ts_context *ctx, unsigned faces, GLuint mask)
{
    while (faces) {
        int face = ts_take_member(&faces);
        TS_UPDATE(ctx, stencil.face[face].write_mask, mask, TS_DIRTY_FRAGMENT);
    }
}

void ts_StencilMask(struct ts_context *ctx, GLuint mask)
{
    set_write_mask(ctx, active_faces(ctx), mask);
}

void ts_StencilMaskSeparate(struct ts_context *ctx, GLenum face, GLuint mask)
{
    set_write_mask(ctx, named_faces(ctx, face), mask);
}

/* A mask has no sign, but glGetIntegerv gives all of its bits. */
static void reply_unsigned(struct ts_reply reply, GLuint value)
{
    if (reply.type == TS_REPLY_INT)
        ts_reply_int(reply, (GLint)value);
    else
        ts_reply_int64(reply, value);
}

static void get_mask(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    bool back = pname == GL_STENCIL_BACK_VALUE_MASK || pname == GL_STENCIL_BACK_WRITEMASK;
    bool writes = pname == GL_STENCIL_WRITEMASK || pname == GL_STENCIL_BACK_WRITEMASK;
    const struct ts_stencil_face *face =
        &ctx->stencil.face[back ? TS_STENCIL_BACK : active_face(ctx)];
    reply_unsigned(reply, writes ? face->write_mask : face->value_mask);
}

static void get_stencil(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    const struct ts_stencil_face *face = &ctx->stencil.face[active_face(ctx)];
    /* In the order of their names, which are consecutive. */
    const GLuint values[] = {face->function,   face->value_mask, face->fail,
                             face->depth_fail, face->depth_pass, face->reference};
    ts_reply_int(reply, (GLint)values[pname - GL_STENCIL_FUNC]);
}

#define BACK(name, member) TS_STATE(name, INT, 1, stencil.face[TS_STENCIL_BACK].member, 0, 0)

static const struct ts_state_row rows[] = {
    TS_SAVED(stencil.face, GL_STENCIL_BUFFER_BIT, TS_DIRTY_FRAGMENT),
    TS_COMPUTED(GL_STENCIL_FUNC, get_stencil),
    TS_COMPUTED(GL_STENCIL_VALUE_MASK, get_mask),
    TS_COMPUTED(GL_STENCIL_FAIL, get_stencil),
    TS_COMPUTED(GL_STENCIL_PASS_DEPTH_FAIL, get_stencil),
    TS_COMPUTED(GL_STENCIL_PASS_DEPTH_PASS, get_stencil),
    TS_COMPUTED(GL_STENCIL_REF, get_stencil),
    TS_COMPUTED(GL_STENCIL_WRITEMASK, get_mask),
    BACK(GL_STENCIL_BACK_FUNC, function),
    TS_COMPUTED(GL_STENCIL_BACK_VALUE_MASK, get_mask),
    BACK(GL_STENCIL_BACK_FAIL, fail),
    BACK(GL_STENCIL_BACK_PASS_DEPTH_FAIL, depth_fail),
    BACK(GL_STENCIL_BACK_PASS_DEPTH_PASS, depth_pass),
    BACK(GL_STENCIL_BACK_REF, reference),
    TS_COMPUTED(GL_STENCIL_BACK_WRITEMASK, get_mask),
    TS_STATE(GL_ACTIVE_STENCIL_FACE_EXT, INT, 1, stencil.active_face, GL_STENCIL_BUFFER_BIT, 0),
    TS_FLAG(GL_STENCIL_TEST, stencil.enabled, GL_STENCIL_BUFFER_BIT, TS_DIRTY_FRAGMENT),
    TS_FLAG(GL_STENCIL_TEST_TWO_SIDE_EXT, stencil.two_sided, GL_STENCIL_BUFFER_BIT,
            TS_DIRTY_FRAGMENT),
};

const struct ts_state_table ts_stencil_table = {TS_ROWS(rows)};
