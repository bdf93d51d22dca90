/* Blending, logic ops, and the colour and index masks (sections 4.1.8 to 4.2.2). */
#include "core/api/state_table.h"

static bool check_equation(struct ts_context *ctx, GLenum mode)
{
    bool valid = mode == GL_FUNC_ADD || mode == GL_FUNC_SUBTRACT ||
                 mode == GL_FUNC_REVERSE_SUBTRACT || mode == GL_MIN || mode == GL_MAX;
    return ts_check_enum(ctx, valid, "mode", mode);
}

void ts_BlendEquationSeparate(struct ts_context *ctx, GLenum rgb, GLenum alpha)
{
    if (!check_equation(ctx, rgb) || !check_equation(ctx, alpha))
        return;
    TS_UPDATE(ctx, color.rgb_equation, rgb, TS_DIRTY_FRAGMENT);
    TS_UPDATE(ctx, color.alpha_equation, alpha, TS_DIRTY_FRAGMENT);
}

void ts_BlendEquation(struct ts_context *ctx, GLenum mode)
{
    ts_BlendEquationSeparate(ctx, mode, mode);
}

static bool is_factor(const struct ts_context *ctx, GLenum factor)
{
    return factor == GL_ZERO || factor == GL_ONE ||
           (factor >= GL_SRC_COLOR && factor <= GL_ONE_MINUS_DST_COLOR) ||
           (factor >= GL_CONSTANT_COLOR && factor <= GL_ONE_MINUS_CONSTANT_ALPHA) ||
           (ts_is_second_source(factor) && !ts_is_es(ctx) && ctx->version >= 30);
}

/* Saturation is a destination's factor only with ARB_blend_func_extended, and in ES 3.0. */
static bool check_factors(struct ts_context *ctx, GLenum source, GLenum destination)
{
    bool saturates = destination == GL_SRC_ALPHA_SATURATE && ctx->version >= 30;
    return ts_check_enum(ctx, is_factor(ctx, source) || source == GL_SRC_ALPHA_SATURATE,
                         "source factor", source) &&
           ts_check_enum(ctx, is_factor(ctx, destination) || saturates, "destination factor",
                         destination);
}

void ts_BlendFuncSeparate(struct ts_context *ctx, GLenum rgb_source, GLenum rgb_destination,
                          GLenum alpha_source, GLenum alpha_destination)
{
    if (!check_factors(ctx, rgb_source, rgb_destination) ||
        !check_factors(ctx, alpha_source, alpha_destination))
        return;
    TS_UPDATE(ctx, color.rgb_source, rgb_source, TS_DIRTY_FRAGMENT);
    TS_UPDATE(ctx, color.rgb_destination, rgb_destination, TS_DIRTY_FRAGMENT);
    TS_UPDATE(ctx, color.alpha_source, alpha_source, TS_DIRTY_FRAGMENT);
    TS_UPDATE(ctx, color.alpha_destination, alpha_destination, TS_DIRTY_FRAGMENT);
}

void ts_BlendFunc(struct ts_context *ctx, GLenum source, GLenum destination)
{
    ts_BlendFuncSeparate(ctx, source, destination, source, destination);
}

void ts_BlendColor(struct ts_context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const float color[] = {red, green, blue, alpha};
    for (int i = 0; i < 4; i++)
        TS_UPDATE(ctx, color.blend_color[i], color[i], TS_DIRTY_FRAGMENT);
}

void ts_LogicOp(struct ts_context *ctx, GLenum opcode)
{
    if (ts_check_enum(ctx, opcode >= GL_CLEAR && opcode <= GL_SET, "opcode", opcode))
        TS_UPDATE(ctx, color.logic_op, opcode, TS_DIRTY_FRAGMENT);
}

void ts_ColorMask(struct ts_context *ctx, GLboolean red, GLboolean green, GLboolean blue,
                  GLboolean alpha)
{
    for (GLuint i = 0; i < TS_MAX_DRAW_BUFFERS; i++)
        ts_ColorMaski(ctx, i, red, green, blue, alpha);
}

void ts_ColorMaski(struct ts_context *ctx, GLuint index, GLboolean red, GLboolean green,
                   GLboolean blue, GLboolean alpha)
{
    const bool mask[] = {red, green, blue, alpha};
    if (ts_check_index(ctx, index, TS_MAX_DRAW_BUFFERS))
        ts_update(ctx, ctx->color.mask[index], mask, sizeof mask, TS_DIRTY_FRAGMENT);
}

void ts_IndexMask(struct ts_context *ctx, GLuint mask)
{
    TS_UPDATE(ctx, color.index_mask, mask, TS_DIRTY_FRAGMENT);
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_BLEND_EQUATION_RGB, INT, 1, color.rgb_equation, GL_COLOR_BUFFER_BIT,
             TS_DIRTY_FRAGMENT),
    TS_STATE(GL_BLEND_SRC, INT, 1, color.rgb_source, GL_COLOR_BUFFER_BIT, TS_DIRTY_FRAGMENT),
    TS_STATE(GL_BLEND_DST, INT, 1, color.rgb_destination, GL_COLOR_BUFFER_BIT, TS_DIRTY_FRAGMENT),
    TS_STATE(GL_BLEND_SRC_RGB, INT, 1, color.rgb_source, GL_COLOR_BUFFER_BIT, TS_DIRTY_FRAGMENT),
    TS_STATE(GL_BLEND_DST_RGB, INT, 1, color.rgb_destination, GL_COLOR_BUFFER_BIT,
             TS_DIRTY_FRAGMENT),
    TS_STATE(GL_BLEND_EQUATION_ALPHA, INT, 1, color.alpha_equation, GL_COLOR_BUFFER_BIT,
             TS_DIRTY_FRAGMENT),
    TS_STATE(GL_BLEND_SRC_ALPHA, INT, 1, color.alpha_source, GL_COLOR_BUFFER_BIT,
             TS_DIRTY_FRAGMENT),
    TS_STATE(GL_BLEND_DST_ALPHA, INT, 1, color.alpha_destination, GL_COLOR_BUFFER_BIT,
             TS_DIRTY_FRAGMENT),
    TS_STATE(GL_BLEND_COLOR, FRAGMENT_COLOR, 4, color.blend_color, GL_COLOR_BUFFER_BIT,
             TS_DIRTY_FRAGMENT),
    TS_STATE(GL_LOGIC_OP_MODE, INT, 1, color.logic_op, GL_COLOR_BUFFER_BIT, TS_DIRTY_FRAGMENT),
    TS_STATE(GL_INDEX_WRITEMASK, INT, 1, color.index_mask, GL_COLOR_BUFFER_BIT, TS_DIRTY_FRAGMENT),
    TS_STATE(GL_COLOR_WRITEMASK, BOOL, 4, color.mask, GL_COLOR_BUFFER_BIT, TS_DIRTY_FRAGMENT),
    TS_SAVED(color.mask, GL_COLOR_BUFFER_BIT, TS_DIRTY_FRAGMENT),
    TS_STATE(GL_BLEND, FLAG, TS_MAX_DRAW_BUFFERS, color.blend, GL_COLOR_BUFFER_BIT | GL_ENABLE_BIT,
             TS_DIRTY_FRAGMENT),
    TS_FLAG(GL_FRAMEBUFFER_SRGB, color.srgb, GL_COLOR_BUFFER_BIT, TS_DIRTY_FRAGMENT),
    TS_CONSTANT(GL_MAX_DUAL_SOURCE_DRAW_BUFFERS, 1),
    TS_FLAG(GL_DITHER, color.dither, GL_COLOR_BUFFER_BIT, 0),
    TS_FLAG(GL_INDEX_LOGIC_OP, color.index_logic_op, GL_COLOR_BUFFER_BIT, TS_DIRTY_FRAGMENT),
    TS_FLAG(GL_COLOR_LOGIC_OP, color.color_logic_op, GL_COLOR_BUFFER_BIT, TS_DIRTY_FRAGMENT),
};

const struct ts_state_table ts_blend_table = {TS_ROWS(rows)};
