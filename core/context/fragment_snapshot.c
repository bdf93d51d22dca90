#include "core/context/fragment_snapshot.h"

#include "core/context/geometry_snapshot.h"
#include "core/format/samples.h"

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

uint32_t ts_write_mask(const struct ts_context *ctx, const struct ts_framebuffer_shape *shape,
                       int color)
{
    static const uint32_t bytes[] = {0xFF0000, 0xFF00, 0xFF, TS_ALPHA_MASK};
    const bool *on = ctx->color.mask[shape->draw_buffers[color]];
    uint32_t mask = 0, meaningful = 0;
    for (int c = 0; c < TS_CHANNELS; c++) {
        mask |= on[c] ? bytes[c] : 0;
        meaningful |= shape->colors[color]->bits[c] ? bytes[c] : 0;
    }
    if (shape->config.index_mode) {
        mask = ctx->color.index_mask;
        meaningful = (1U << TS_INDEX_BITS) - 1;
    }
    return mask & meaningful ? mask | ~meaningful : 0;
}

void ts_copy_color(float to[TS_CHANNELS], const float from[TS_CHANNELS], bool clamps)
{
    for (int c = 0; c < TS_CHANNELS; c++)
        to[c] = clamps ? ts_clampf(from[c], 0, 1) : from[c];
}

void ts_snapshot_raster(const struct ts_context *ctx, const struct ts_framebuffer_shape *shape,
                        struct ts_raster_snapshot *raster)
{
    const struct ts_polygon_state *polygon = &ctx->polygon;
    raster->scissor = ts_scissor_box(ctx, shape);
    raster->viewport = box_within(ctx->viewport.area, shape);
    raster->flat = ctx->shade_model == GL_FLAT;
    raster->two_sided_colors = ts_is_two_sided(ctx);
    bool multisample = raster->multisample = shape->config.samples && ctx->multisample.enabled;
    raster->point_fade_threshold = multisample ? ctx->point.fade_threshold : 0;
    raster->point_smooth = ctx->point.smooth && !multisample && !ctx->point.sprite;
    raster->point_sprite = ctx->point.sprite;
    raster->cuts_to_viewport = ts_is_es(ctx);
    raster->sprite_origin_lower_left = ctx->point.sprite_origin == GL_LOWER_LEFT;
    raster->line_smooth = ctx->line.smooth && !multisample;
    raster->line_stipple = ctx->line.stipple;
    raster->line_width = ctx->line.width;
    raster->line_pattern = (uint16_t)ctx->line.pattern;
    raster->line_factor = (uint16_t)ctx->line.factor;
    raster->polygon_smooth = polygon->smooth && !multisample;
    raster->polygon_stipple = polygon->stipple;
    raster->offset_factor = polygon->offset_fill ? polygon->offset_factor : 0;
    raster->offset_units = polygon->offset_fill ? polygon->offset_units : 0;
    if (polygon->stipple)
        memcpy(raster->polygon_pattern, polygon->pattern, sizeof polygon->pattern);
}

static void derive_fog(const struct ts_fog_state *fog, struct ts_fragment_snapshot *fragment)
{
    fragment->fog = (struct ts_fog_snapshot){0};
    if (!fog->enabled)
        return;
    fragment->fog =
        (struct ts_fog_snapshot){fog->mode, fog->density, fog->start,
                                 fog->end,  fog->index,   .color = ts_color_word(fog->color)};
    ts_copy_color(fragment->fog.wide_color, fog->color, fragment->clamps_colors);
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
                                      .constant = ts_color_word(color->blend_color)};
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

static void derive_shading(const struct ts_context *ctx, struct ts_fragment_snapshot *fragment)
{
    const struct ts_shader_code *code = fragment->shader ? fragment->shader->code : NULL;
    fragment->replaces_depth = code && ts_writes_slots(code, TS_SLOT_FRAG_DEPTH, 1);
    fragment->has_second_source =
        code && ctx->color.blend[0] && ts_blends_second_source(&ctx->color);
    if (code) {
        fragment->color_sum = ts_reads_slots(code, TS_SLOT_SECONDARY_COLOR, 4);
        fragment->fog.mode = 0;
    }
}

/* A shader may write a colour for each draw buffer. Those that it leaves out are undefined, and
 * their buffers are left alone. */
static void choose_color(const struct ts_fragment_snapshot *fragment, struct ts_output *output)
{
    const struct ts_shader_code *code = fragment->shader ? fragment->shader->code : NULL;
    if (!code || ts_writes_slots(code, TS_SLOT_FRAG_COLOR, 4))
        return;
    if (ts_writes_slots(code, TS_SLOT_FRAG_DATA + 4 * output->draw_buffer, 4))
        output->color = output->draw_buffer;
    else
        output->write_mask = 0;
}

static void derive_outputs(const struct ts_context *ctx, const struct ts_framebuffer_shape *shape,
                           bool may_blend, struct ts_fragment_snapshot *fragment)
{
    memset(fragment->outputs, 0, sizeof fragment->outputs);
    fragment->output_count = shape->color_count;
    fragment->writes_color = fragment->blend = false;
    fragment->wide_outputs = fragment->has_second_source;
    fragment->color_count = 1 + fragment->has_second_source;
    fragment->integer_colors = 0;
    fragment->writes_whole_pixels = shape->color_count > 0;
    fragment->outputs_alike = true;
    for (int i = 0; i < shape->color_count; i++) {
        const struct ts_format *format = shape->colors[i];
        struct ts_output *output = &fragment->outputs[i], *first = fragment->outputs;
        output->write_mask = ts_write_mask(ctx, shape, i);
        output->draw_buffer = shape->draw_buffers[i];
        choose_color(fragment, output);
        fragment->color_count = (uint8_t)ts_max(fragment->color_count, output->color + 1);
        fragment->integer_colors |= (output->write_mask && ts_is_integer(format)) << output->color;
        output->blend =
            may_blend && ctx->color.blend[output->draw_buffer] && !ts_is_integer(format);
        output->has_alpha = format->bits[TS_ALPHA];
        fragment->writes_color |= output->write_mask != 0;
        fragment->writes_whole_pixels &= output->write_mask == UINT32_MAX;
        fragment->blend |= output->blend;
        fragment->outputs_alike &=
            output->blend == first->blend && output->has_alpha == first->has_alpha;
        /* sRGB samples are resolved as light, whether or not they are drawn so. */
        bool curved = format->encoding == TS_SRGB && (ctx->color.srgb || shape->config.samples);
        fragment->wide_outputs |= !ts_has_color_words(format) || curved;
    }
}

/* Section 4.1.3 */
static void derive_multisampling(const struct ts_multisample_state *state, bool has_alpha,
                                 const struct ts_framebuffer_shape *shape,
                                 struct ts_fragment_snapshot *fragment)
{
    fragment->has_samples = shape->config.samples;
    fragment->multisample = fragment->has_samples && state->enabled;
    fragment->alpha_to_coverage = fragment->multisample && has_alpha && state->alpha_to_coverage;
    fragment->alpha_to_one = fragment->multisample && has_alpha && state->alpha_to_one;
    fragment->sample_mask = TS_ALL_SAMPLES;
    if (fragment->multisample && state->sample_mask)
        fragment->sample_mask &= state->mask;
    if (fragment->multisample && state->sample_coverage) {
        unsigned covered = (1U << (int)(state->coverage * TS_SAMPLES + 0.5F)) - 1;
        fragment->sample_mask &= state->invert ? ~covered : covered;
    }
}

void ts_snapshot_fragment(const struct ts_context *ctx, const struct ts_framebuffer_shape *shape,
                          struct ts_fragment_snapshot *fragment)
{
    const struct ts_color_state *color = &ctx->color;
    bool rgba = !shape->config.index_mode;
    bool logic_op = rgba ? color->color_logic_op : color->index_logic_op;

    fragment->index_mode = !rgba;
    fragment->clamps_colors =
        color->clamp_fragments == GL_FIXED_ONLY ? !shape->has_floats : color->clamp_fragments;
    fragment->encodes_srgb = color->srgb;
    fragment->color_sum = rgba && sums_colors(ctx);
    derive_fog(&ctx->fog, fragment);
    bool has_alpha = rgba && !(shape->color_count && ts_is_integer(shape->colors[0]));
    derive_multisampling(&ctx->multisample, has_alpha, shape, fragment);
    fragment->alpha_function = has_alpha && color->alpha_test ? color->alpha_function : GL_ALWAYS;
    fragment->alpha_reference = (uint8_t)ts_color_byte(color->alpha_reference);
    fragment->wide_alpha_reference =
        fragment->clamps_colors ? ts_clampf(color->alpha_reference, 0, 1) : color->alpha_reference;
    fragment->stencil_test = ctx->stencil.enabled && shape->config.stencil_bits;
    fragment->stencil[0] = derive_stencil(&ctx->stencil.face[TS_STENCIL_FRONT]);
    int back = ctx->stencil.two_sided ? TS_STENCIL_TWO_SIDED_BACK : TS_STENCIL_BACK;
    fragment->stencil[1] = derive_stencil(&ctx->stencil.face[back]);
    fragment->depth_test = ctx->depth.enabled && shape->config.depth_bits;
    fragment->depth_write = fragment->depth_test && ctx->depth.write;
    fragment->depth_function = ctx->depth.function;
    struct ts_depth_interval depths = ctx->vertex.transform.depth_clamp
                                          ? ts_depth_interval(&ctx->viewport)
                                          : (struct ts_depth_interval){0, 1};
    fragment->depth_format = shape->depth;
    fragment->depth_scale =
        shape->depth->bits[TS_RED] < 32 ? (float)ts_depth_mask(shape->depth) : 1;
    fragment->least_depth = depths.least * fragment->depth_scale;
    fragment->greatest_depth = depths.greatest * fragment->depth_scale;
    fragment->samples_passed = ctx->query.active ? &ctx->query.active->samples_passed : NULL;
    fragment->blending = derive_blending(color);
    memcpy(fragment->blending.wide_constant, color->blend_color, sizeof color->blend_color);
    fragment->logic_op = logic_op ? color->logic_op : GL_COPY;
    derive_shading(ctx, fragment);
    derive_outputs(ctx, shape, rgba && !logic_op, fragment);
}

void ts_choose_precision(const struct ts_context *ctx, const struct ts_framebuffer_shape *shape,
                         struct ts_fragment_snapshot *fragment)
{
    GLenum vertices = ctx->color.clamp_vertices;
    bool wide = fragment->shader || fragment->wide_outputs || !fragment->clamps_colors ||
                !vertices || (vertices == GL_FIXED_ONLY && shape->has_floats);
    for (unsigned units = fragment->enabled_units; units;)
        wide |= !fragment->units[ts_take_member(&units)].texture.narrow;
    fragment->wide_colors = wide && !fragment->index_mode;
}

void ts_snapshot_shader_inputs(const struct ts_context *ctx, struct ts_fragment_snapshot *fragment)
{
    fragment->flat = fragment->shader && ctx->shade_model == GL_FLAT;
    fragment->replaced_texcoords = 0;
    for (int i = 0; fragment->shader && ctx->point.sprite && i < TS_MAX_TEXTURE_UNITS; i++)
        fragment->replaced_texcoords |= (ctx->texture.units[i].environment.coord_replace != 0) << i;
}
