/* Clearing the buffers (section 4.2.3). */
#include "core/api/clear.h"

#include "core/api/classic/accum.h"
#include "core/api/state_table.h"
#include "core/base/normalize.h"
#include "core/context/fragment_snapshot.h"
#include "core/context/frame.h"
#include "core/context/prepare.h"
#include "core/raster/clear.h"

#include <limits.h>
#include <math.h>

enum { SCENE_BUFFERS = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT };

void ts_ClearColor(struct ts_context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const float color[] = {red, green, blue, alpha};
    for (int i = 0; i < 4; i++)
        ctx->color.clear_color[i] = color[i];
}

void ts_ClearColorIuiEXT(struct ts_context *ctx, GLuint red, GLuint green, GLuint blue,
                         GLuint alpha)
{
    ts_ClearColor(ctx, ts_float_with_bits(red), ts_float_with_bits(green), ts_float_with_bits(blue),
                  ts_float_with_bits(alpha));
}

void ts_ClearColorIiEXT(struct ts_context *ctx, GLint red, GLint green, GLint blue, GLint alpha)
{
    ts_ClearColorIuiEXT(ctx, red, green, blue, alpha);
}

void ts_ClearIndex(struct ts_context *ctx, GLfloat index)
{
    ctx->color.clear_index = index;
}

void ts_ClearDepth(struct ts_context *ctx, GLdouble depth)
{
    ctx->depth.clear_value = ts_clamp_depth(depth);
}

void ts_ClearDepthf(struct ts_context *ctx, GLfloat depth)
{
    ts_ClearDepth(ctx, depth);
}

void ts_ClearStencil(struct ts_context *ctx, GLint value)
{
    ctx->stencil.clear_value = value;
}

static uint32_t index_word(float index)
{
    int64_t whole = (int64_t)floorf(ts_clampf(index, -0x1p32F, 0x1p32F) + 0.5F);
    return whole & ((1 << TS_INDEX_BITS) - 1);
}

static uint32_t color_mask(const struct ts_context *ctx, const struct ts_clear_call *call,
                           const struct ts_framebuffer_shape *shape, int color)
{
    bool chosen =
        call->mask & GL_COLOR_BUFFER_BIT && call->draw_buffers >> shape->draw_buffers[color] & 1;
    return chosen ? ts_write_mask(ctx, shape, color) : 0;
}

static struct ts_clear describe_clear(const struct ts_context *ctx,
                                      const struct ts_clear_call *call,
                                      const struct ts_framebuffer_shape *shape)
{
    const struct ts_config *config = &shape->config;
    struct ts_clear clear = {
        .box = ts_scissor_box(ctx, shape),
        .color =
            config->index_mode ? index_word(ctx->color.clear_index) : ts_color_word(call->color),
        .encodes_srgb = ctx->color.srgb,
        .depth = ts_depth_word(shape->depth, call->depth),
        .stencil = (uint32_t)call->stencil << TS_STENCIL_SHIFT,
    };
    memcpy(clear.wide_color, call->color, sizeof clear.wide_color);
    for (int i = 0; i < shape->color_count; i++)
        clear.color_masks[i] = color_mask(ctx, call, shape, i);
    if ((call->mask & GL_DEPTH_BUFFER_BIT) && config->depth_bits && ctx->depth.write)
        clear.depth_mask = ts_depth_mask(shape->depth);
    if ((call->mask & GL_STENCIL_BUFFER_BIT) && config->stencil_bits)
        clear.stencil_mask = ctx->stencil.face[0].write_mask << TS_STENCIL_SHIFT;
    return clear;
}

static bool replaces_surface_colors(struct ts_context *ctx, const struct ts_clear_call *call)
{
    if (!(call->mask & GL_COLOR_BUFFER_BIT) || ctx->framebuffer.bound[TS_DRAW] ||
        ctx->scissor.enabled || ctx->vertex.render_mode != GL_RENDER || ctx->query.discards)
        return false;
    struct ts_framebuffer_shape shape = ts_framebuffer_shape(ctx, TS_DRAW);
    bool whole = shape.color_count > 0;
    for (int i = 0; i < shape.color_count; i++)
        whole &= color_mask(ctx, call, &shape, i) == UINT32_MAX;
    return whole;
}

void ts_clear_buffers(struct ts_context *ctx, const struct ts_clear_call *call)
{
    if (replaces_surface_colors(ctx, call))
        ts_replace_surface_colors(ctx);
    const struct ts_framebuffer_shape *shape = ts_prepare_target(ctx);
    if (!shape || ctx->vertex.render_mode != GL_RENDER)
        return;

    struct ts_clear clear = describe_clear(ctx, call, shape);
    if (!ts_box_is_empty(clear.box)) {
        ts_close_item(ctx);
        if (!ts_scene_clear(ctx->scene, &clear, shape->color_count))
            ts_out_of_memory(ctx);
    }
    if (call->mask & GL_ACCUM_BUFFER_BIT)
        ts_clear_accum(ctx);
}

void ts_Clear(struct ts_context *ctx, GLbitfield mask)
{
    if (mask & ~(SCENE_BUFFERS | GL_ACCUM_BUFFER_BIT)) {
        ts_error(ctx, GL_INVALID_VALUE, "mask 0x%X has unknown bits", mask);
        return;
    }
    struct ts_clear_call call = {mask, UINT_MAX, .depth = ctx->depth.clear_value,
                                 ctx->stencil.clear_value};
    memcpy(call.color, ctx->color.clear_color, sizeof call.color);
    ts_clear_buffers(ctx, &call);
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_COLOR_CLEAR_VALUE, FRAGMENT_COLOR, 4, color.clear_color, GL_COLOR_BUFFER_BIT, 0),
    TS_STATE(GL_INDEX_CLEAR_VALUE, FLOAT, 1, color.clear_index, GL_COLOR_BUFFER_BIT, 0),
    TS_STATE(GL_DEPTH_CLEAR_VALUE, DEPTH, 1, depth.clear_value, GL_DEPTH_BUFFER_BIT, 0),
    TS_STATE(GL_STENCIL_CLEAR_VALUE, INT, 1, stencil.clear_value, GL_STENCIL_BUFFER_BIT, 0),
};

const struct ts_state_table ts_clear_table = {TS_ROWS(rows)};
