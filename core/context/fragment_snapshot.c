#include "core/context/fragment_snapshot.h"

static int edge_within(int64_t edge, int size)
{
    return edge < 0 ? 0 : edge > size ? size : (int)edge;
}

static struct ts_box box_within(struct ts_rectangle area, const struct ts_framebuffer_shape *shape)
{
    return (struct ts_box){edge_within(area.x, shape->width), edge_within(area.y, shape->height),
                           edge_within((int64_t)area.x + area.width, shape->width),
                           edge_within((int64_t)area.y + area.height, shape->height)};
}

struct ts_box ts_scissor_box(const struct ts_context *ctx, const struct ts_framebuffer_shape *shape)
{
    return ctx->scissor.enabled ? box_within(ctx->scissor.area, shape)
                                : (struct ts_box){0, 0, shape->width, shape->height};
}

uint32_t ts_write_mask(const struct ts_context *ctx, const struct ts_framebuffer_shape *shape)
{
    const bool *on = ctx->color.mask;
    uint32_t mask = on[3] * TS_ALPHA_MASK | on[0] * 0xFF0000U | on[1] * 0xFF00U | on[2] * 0xFFU;
    uint32_t meaningful = shape->config.alpha_bits ? ~0U : ~TS_ALPHA_MASK;
    if (shape->config.index_mode) {
        mask = ctx->color.index_mask;
        meaningful = (1U << TS_INDEX_BITS) - 1;
    }
    return shape->color_count && (mask & meaningful) ? mask | ~meaningful : 0;
}

void ts_snapshot_raster(const struct ts_context *ctx, const struct ts_framebuffer_shape *shape,
                        struct ts_raster_snapshot *raster)
{
    const struct ts_polygon_state *polygon = &ctx->polygon;
    raster->scissor = ts_scissor_box(ctx, shape);
    raster->viewport = box_within(ctx->viewport.area, shape);
    raster->flat = ctx->shade_model == GL_FLAT;
    raster->two_sided_colors = ctx->vertex.lighting.enabled && ctx->vertex.lighting.two_sided;
    raster->point_smooth = ctx->point.smooth && !ctx->point.sprite;
    raster->point_sprite = ctx->point.sprite;
    raster->line_smooth = ctx->line.smooth;
    raster->line_stipple = ctx->line.stipple;
    raster->line_width = ctx->line.width;
    raster->line_pattern = (uint16_t)ctx->line.pattern;
    raster->line_factor = (uint16_t)ctx->line.factor;
    raster->polygon_smooth = polygon->smooth;
    raster->polygon_stipple = polygon->stipple;
    raster->offset_factor = polygon->offset_fill ? polygon->offset_factor : 0;
    raster->offset_units = polygon->offset_fill ? polygon->offset_units : 0;
    if (polygon->stipple)
        memcpy(raster->polygon_pattern, polygon->pattern, sizeof polygon->pattern);
}

static struct ts_fog_snapshot derive_fog(const struct ts_fog_state *fog)
{
    if (!fog->enabled)
        return (struct ts_fog_snapshot){0};
    return (struct ts_fog_snapshot){fog->mode, fog->density, fog->start,
                                    fog->end,  fog->index,   ts_color_word(fog->color)};
}

static struct ts_stencil_snapshot derive_stencil(const struct ts_stencil_face *face)
{
    return (struct ts_stencil_snapshot){face->function,           face->fail,
                                        face->depth_fail,         face->depth_pass,
                                        (uint8_t)face->reference, (uint8_t)face->value_mask,
                                        (uint8_t)face->write_mask};
}

static struct ts_blend_snapshot derive_blending(const struct ts_color_state *color)
{
    return (struct ts_blend_snapshot){color->rgb_equation,
                                      color->rgb_source,
                                      color->rgb_destination,
                                      color->alpha_equation,
                                      color->alpha_source,
                                      color->alpha_destination,
                                      ts_color_word(color->blend_color)};
}

/* Section 3.9: while lighting is on, there is always a sum. All that it can add is a separate
 * specular colour, or a raster position's secondary colour that did not come from this lighting. */
static bool sums_colors(const struct ts_context *ctx)
{
    const struct ts_lighting_state *lighting = &ctx->vertex.lighting;
    if (!lighting->enabled)
        return ctx->fog.color_sum;
    return lighting->color_control == GL_SEPARATE_SPECULAR_COLOR ||
           ts_raster_has_secondary(&ctx->vertex.raster);
}

void ts_snapshot_fragment(const struct ts_context *ctx, const struct ts_framebuffer_shape *shape,
                          struct ts_fragment_snapshot *fragment)
{
    const struct ts_color_state *color = &ctx->color;
    bool rgba = !shape->config.index_mode;
    bool logic_op = rgba ? color->color_logic_op : color->index_logic_op;

    fragment->index_mode = !rgba;
    fragment->target_has_alpha = shape->config.alpha_bits;
    fragment->color_sum = rgba && sums_colors(ctx);
    fragment->fog = derive_fog(&ctx->fog);
    fragment->alpha_function = rgba && color->alpha_test ? color->alpha_function : GL_ALWAYS;
    fragment->alpha_reference = (uint8_t)ts_color_byte(color->alpha_reference);
    fragment->stencil_test = ctx->stencil.enabled && shape->config.stencil_bits;
    fragment->stencil[0] = derive_stencil(&ctx->stencil.face[0]);
    fragment->stencil[1] = derive_stencil(&ctx->stencil.face[ctx->stencil.two_sided]);
    fragment->depth_test = ctx->depth.enabled && shape->config.depth_bits;
    fragment->depth_write = fragment->depth_test && ctx->depth.write;
    fragment->depth_function = ctx->depth.function;
    struct ts_depth_interval depths = ctx->vertex.transform.depth_clamp
                                          ? ts_depth_interval(&ctx->viewport)
                                          : (struct ts_depth_interval){0, 1};
    fragment->least_depth = depths.least * TS_DEPTH_MAX;
    fragment->greatest_depth = depths.greatest * TS_DEPTH_MAX;
    fragment->samples_passed = ctx->query.active ? &ctx->query.active->samples_passed : NULL;
    fragment->blend = rgba && color->blend && !logic_op;
    fragment->blending = derive_blending(color);
    fragment->logic_op = logic_op ? color->logic_op : GL_COPY;
    fragment->write_mask = ts_write_mask(ctx, shape);
}
