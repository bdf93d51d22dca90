/* The state of the per-fragment operations (section 4.1), and the write masks (4.2.2). */
#include "core/api/state_table.h"

enum { FRAGMENT = TS_DIRTY_FRAGMENT, COLOR_BIT = GL_COLOR_BUFFER_BIT };

void ts_fragment_init(struct ts_context *ctx)
{
    struct ts_stencil_face face = {GL_ALWAYS, GL_KEEP, GL_KEEP, GL_KEEP, 0, ~0U, ~0U};
    ctx->stencil = (struct ts_stencil_state){.face = {face, face}, .active_face = GL_FRONT};
    ctx->depth = (struct ts_depth_state){.clear_value = 1, .function = GL_LESS, .write = true};
    ctx->color = (struct ts_color_state){
        .alpha_function = GL_ALWAYS,
        .rgb_equation = GL_FUNC_ADD,
        .rgb_source = GL_ONE,
        .alpha_equation = GL_FUNC_ADD,
        .alpha_source = GL_ONE,
        .logic_op = GL_COPY,
        .index_mask = ~0U,
        .mask = {true, true, true, true},
        .dither = true,
    };
}

static bool check_enum(struct ts_context *ctx, bool valid, const char *argument, GLenum value)
{
    if (!valid)
        ts_bad_enum(ctx, argument, value);
    return valid;
}

static bool check_comparison(struct ts_context *ctx, GLenum function)
{
    return check_enum(ctx, function >= GL_NEVER && function <= GL_ALWAYS, "func", function);
}

void ts_Scissor(struct ts_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    struct ts_rectangle area = {x, y, width, height};
    if (width < 0 || height < 0)
        ts_error(ctx, GL_INVALID_VALUE, "size %dx%d is negative", width, height);
    else
        TS_UPDATE(ctx, scissor.area, area, TS_DIRTY_RASTER);
}

void ts_AlphaFunc(struct ts_context *ctx, GLenum function, GLfloat reference)
{
    if (!check_comparison(ctx, function))
        return;
    TS_UPDATE(ctx, color.alpha_function, function, FRAGMENT);
    TS_UPDATE(ctx, color.alpha_reference, ts_clampf(reference, 0, 1), FRAGMENT);
}

/* ---- Stencil and depth */

static int active_face(const struct ts_context *ctx)
{
    return ctx->stencil.active_face == GL_BACK;
}

void ts_ActiveStencilFaceEXT(struct ts_context *ctx, GLenum face)
{
    if (check_enum(ctx, face == GL_FRONT || face == GL_BACK, "face", face))
        ctx->stencil.active_face = face;
}

void ts_StencilFunc(struct ts_context *ctx, GLenum function, GLint reference, GLuint mask)
{
    if (!check_comparison(ctx, function))
        return;
    int face = active_face(ctx);
    TS_UPDATE(ctx, stencil.face[face].function, function, FRAGMENT);
    TS_UPDATE(ctx, stencil.face[face].reference, ts_clamp(reference, 0, UINT8_MAX), FRAGMENT);
    TS_UPDATE(ctx, stencil.face[face].value_mask, mask, FRAGMENT);
}

static bool check_stencil_op(struct ts_context *ctx, GLenum op)
{
    bool valid = op == GL_ZERO || op == GL_INVERT || (op >= GL_KEEP && op <= GL_DECR) ||
                 op == GL_INCR_WRAP || op == GL_DECR_WRAP;
    return check_enum(ctx, valid, "stencil operation", op);
}

void ts_StencilOp(struct ts_context *ctx, GLenum fail, GLenum depth_fail, GLenum depth_pass)
{
    if (!check_stencil_op(ctx, fail) || !check_stencil_op(ctx, depth_fail) ||
        !check_stencil_op(ctx, depth_pass))
        return;
    int face = active_face(ctx);
    TS_UPDATE(ctx, stencil.face[face].fail, fail, FRAGMENT);
    TS_UPDATE(ctx, stencil.face[face].depth_fail, depth_fail, FRAGMENT);
    TS_UPDATE(ctx, stencil.face[face].depth_pass, depth_pass, FRAGMENT);
}

void ts_StencilMask(struct ts_context *ctx, GLuint mask)
{
    TS_UPDATE(ctx, stencil.face[active_face(ctx)].write_mask, mask, FRAGMENT);
}

static void get_stencil(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    const struct ts_stencil_face *face = &ctx->stencil.face[active_face(ctx)];
    /* In the order of their names, which are consecutive. */
    const GLuint values[] = {face->function,   face->value_mask, face->fail,      face->depth_fail,
                             face->depth_pass, face->reference,  face->write_mask};
    ts_reply_int(reply, (GLint)values[pname - GL_STENCIL_FUNC]);
}

void ts_DepthFunc(struct ts_context *ctx, GLenum function)
{
    if (check_comparison(ctx, function))
        TS_UPDATE(ctx, depth.function, function, FRAGMENT);
}

void ts_DepthMask(struct ts_context *ctx, GLboolean flag)
{
    TS_UPDATE(ctx, depth.write, flag, FRAGMENT);
}

/* ---- Blending, logic ops and colour masks */

static bool check_equation(struct ts_context *ctx, GLenum mode)
{
    bool valid = mode == GL_FUNC_ADD || mode == GL_FUNC_SUBTRACT ||
                 mode == GL_FUNC_REVERSE_SUBTRACT || mode == GL_MIN || mode == GL_MAX;
    return check_enum(ctx, valid, "mode", mode);
}

void ts_BlendEquationSeparate(struct ts_context *ctx, GLenum rgb, GLenum alpha)
{
    if (!check_equation(ctx, rgb) || !check_equation(ctx, alpha))
        return;
    TS_UPDATE(ctx, color.rgb_equation, rgb, FRAGMENT);
    TS_UPDATE(ctx, color.alpha_equation, alpha, FRAGMENT);
}

void ts_BlendEquation(struct ts_context *ctx, GLenum mode)
{
    ts_BlendEquationSeparate(ctx, mode, mode);
}

static bool is_factor(GLenum factor)
{
    return factor == GL_ZERO || factor == GL_ONE ||
           (factor >= GL_SRC_COLOR && factor <= GL_ONE_MINUS_DST_COLOR) ||
           (factor >= GL_CONSTANT_COLOR && factor <= GL_ONE_MINUS_CONSTANT_ALPHA);
}

static bool check_factors(struct ts_context *ctx, GLenum source, GLenum destination)
{
    return check_enum(ctx, is_factor(source) || source == GL_SRC_ALPHA_SATURATE, "source factor",
                      source) &&
           check_enum(ctx, is_factor(destination), "destination factor", destination);
}

void ts_BlendFuncSeparate(struct ts_context *ctx, GLenum rgb_source, GLenum rgb_destination,
                          GLenum alpha_source, GLenum alpha_destination)
{
    if (!check_factors(ctx, rgb_source, rgb_destination) ||
        !check_factors(ctx, alpha_source, alpha_destination))
        return;
    TS_UPDATE(ctx, color.rgb_source, rgb_source, FRAGMENT);
    TS_UPDATE(ctx, color.rgb_destination, rgb_destination, FRAGMENT);
    TS_UPDATE(ctx, color.alpha_source, alpha_source, FRAGMENT);
    TS_UPDATE(ctx, color.alpha_destination, alpha_destination, FRAGMENT);
}

void ts_BlendFunc(struct ts_context *ctx, GLenum source, GLenum destination)
{
    ts_BlendFuncSeparate(ctx, source, destination, source, destination);
}

void ts_BlendColor(struct ts_context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const float color[] = {red, green, blue, alpha};
    for (int i = 0; i < 4; i++)
        TS_UPDATE(ctx, color.blend_color[i], ts_clampf(color[i], 0, 1), FRAGMENT);
}

void ts_LogicOp(struct ts_context *ctx, GLenum opcode)
{
    if (check_enum(ctx, opcode >= GL_CLEAR && opcode <= GL_SET, "opcode", opcode))
        TS_UPDATE(ctx, color.logic_op, opcode, FRAGMENT);
}

void ts_ColorMask(struct ts_context *ctx, GLboolean red, GLboolean green, GLboolean blue,
                  GLboolean alpha)
{
    const bool mask[] = {red, green, blue, alpha};
    ts_update(ctx, ctx->color.mask, mask, sizeof mask, FRAGMENT);
}

void ts_IndexMask(struct ts_context *ctx, GLuint mask)
{
    TS_UPDATE(ctx, color.index_mask, mask, FRAGMENT);
}

/* ---- Tables 6.20 and 6.21 */

static const struct ts_state_row rows[] = {
    TS_STATE(GL_SCISSOR_BOX, INT, 4, scissor.area, GL_SCISSOR_BIT, TS_DIRTY_RASTER),
    TS_FLAG(GL_SCISSOR_TEST, scissor.enabled, GL_SCISSOR_BIT, TS_DIRTY_RASTER),

    TS_SAVED(stencil.face, GL_STENCIL_BUFFER_BIT, FRAGMENT),
    TS_COMPUTED(GL_STENCIL_FUNC, get_stencil),
    TS_COMPUTED(GL_STENCIL_VALUE_MASK, get_stencil),
    TS_COMPUTED(GL_STENCIL_FAIL, get_stencil),
    TS_COMPUTED(GL_STENCIL_PASS_DEPTH_FAIL, get_stencil),
    TS_COMPUTED(GL_STENCIL_PASS_DEPTH_PASS, get_stencil),
    TS_COMPUTED(GL_STENCIL_REF, get_stencil),
    TS_COMPUTED(GL_STENCIL_WRITEMASK, get_stencil),
    TS_STATE(GL_ACTIVE_STENCIL_FACE_EXT, INT, 1, stencil.active_face, GL_STENCIL_BUFFER_BIT, 0),
    TS_FLAG(GL_STENCIL_TEST, stencil.enabled, GL_STENCIL_BUFFER_BIT, FRAGMENT),
    TS_FLAG(GL_STENCIL_TEST_TWO_SIDE_EXT, stencil.two_sided, GL_STENCIL_BUFFER_BIT, FRAGMENT),

    TS_STATE(GL_DEPTH_FUNC, INT, 1, depth.function, GL_DEPTH_BUFFER_BIT, FRAGMENT),
    TS_STATE(GL_DEPTH_WRITEMASK, BOOL, 1, depth.write, GL_DEPTH_BUFFER_BIT, FRAGMENT),
    TS_FLAG(GL_DEPTH_TEST, depth.enabled, GL_DEPTH_BUFFER_BIT, FRAGMENT),

    TS_STATE(GL_ALPHA_TEST_FUNC, INT, 1, color.alpha_function, COLOR_BIT, FRAGMENT),
    TS_STATE(GL_ALPHA_TEST_REF, COLOR, 1, color.alpha_reference, COLOR_BIT, FRAGMENT),
    TS_STATE(GL_BLEND_EQUATION_RGB, INT, 1, color.rgb_equation, COLOR_BIT, FRAGMENT),
    TS_STATE(GL_BLEND_SRC, INT, 1, color.rgb_source, COLOR_BIT, FRAGMENT),
    TS_STATE(GL_BLEND_DST, INT, 1, color.rgb_destination, COLOR_BIT, FRAGMENT),
    TS_STATE(GL_BLEND_SRC_RGB, INT, 1, color.rgb_source, COLOR_BIT, FRAGMENT),
    TS_STATE(GL_BLEND_DST_RGB, INT, 1, color.rgb_destination, COLOR_BIT, FRAGMENT),
    TS_STATE(GL_BLEND_EQUATION_ALPHA, INT, 1, color.alpha_equation, COLOR_BIT, FRAGMENT),
    TS_STATE(GL_BLEND_SRC_ALPHA, INT, 1, color.alpha_source, COLOR_BIT, FRAGMENT),
    TS_STATE(GL_BLEND_DST_ALPHA, INT, 1, color.alpha_destination, COLOR_BIT, FRAGMENT),
    TS_STATE(GL_BLEND_COLOR, COLOR, 4, color.blend_color, COLOR_BIT, FRAGMENT),
    TS_STATE(GL_LOGIC_OP_MODE, INT, 1, color.logic_op, COLOR_BIT, FRAGMENT),
    TS_STATE(GL_INDEX_WRITEMASK, INT, 1, color.index_mask, COLOR_BIT, FRAGMENT),
    TS_STATE(GL_COLOR_WRITEMASK, BOOL, 4, color.mask, COLOR_BIT, FRAGMENT),
    TS_FLAG(GL_ALPHA_TEST, color.alpha_test, COLOR_BIT, FRAGMENT),
    TS_FLAG(GL_BLEND, color.blend, COLOR_BIT, FRAGMENT),
    TS_FLAG(GL_DITHER, color.dither, COLOR_BIT, 0),
    TS_FLAG(GL_INDEX_LOGIC_OP, color.index_logic_op, COLOR_BIT, FRAGMENT),
    TS_FLAG(GL_COLOR_LOGIC_OP, color.color_logic_op, COLOR_BIT, FRAGMENT),
};

const struct ts_state_table ts_fragment_table = {TS_ROWS(rows)};
