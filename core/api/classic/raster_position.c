/* The current raster position (section 2.13). */
#include "core/api/state_table.h"
#include "core/api/vertex/submit.h"
#include "core/context/fragment_snapshot.h"
#include "core/context/frame.h"
#include "core/context/shader_snapshot.h"

/* `had_secondary` is what ts_raster_has_secondary gave before the change. */
static void announce(struct ts_context *ctx, bool had_secondary)
{
    ctx->dirty |= TS_DIRTY_RASTER_POSITION;
    if (ts_raster_has_secondary(&ctx->vertex.raster) != had_secondary)
        ctx->dirty |= TS_DIRTY_FRAGMENT;
    if (ctx->vertex.render_mode == GL_SELECT && ctx->vertex.raster.valid)
        ts_add_hit(&ctx->vertex.selection.hit, ctx->vertex.raster.window[2]);
}

/* Of the colour and the index, the one that the mode does not use keeps its initial value. */
static void get_color(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    static const float ones[] = {1, 1, 1, 1};
    bool index = pname == GL_CURRENT_RASTER_INDEX;
    const float *color = index == ctx->config.index_mode
                             ? (const float *)&ctx->vertex.raster.varyings[TS_VARYING_COLOR]
                             : ones;
    if (index)
        ts_reply_float(reply, *color);
    else
        ts_reply_colors(reply, color, 4);
}

void ts_RasterPos4f(struct ts_context *ctx, GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    static const struct ts_run point = {GL_POINTS, 0, 1};
    ts_vec4 position = {x, y, z, w};
    struct ts_source source;
    ts_set_float_source(&source, &position, 0, 4);
    struct ts_vertices vertices = {
        {.sources = &source, .attributes = 1 << TS_POSITION}, &point, 1, .instance_count = 1};
    /* A shader may write the coordinates of any unit. */
    if (ts_current_code(ctx, TS_VERTEX_SHADER))
        ts_use_texture_units(ctx, TS_MAX_TEXTURE_UNITS);
    unsigned varyings = (1U << (TS_VARYING_TEXCOORD + ctx->texture.used_units)) - 1;
    struct ts_draw draw;
    if (!ts_draw_in_place(ctx, &vertices, varyings & ~TS_BACK_COLORS, &draw))
        return;
    struct ts_geometry_shaders shaders;
    if (draw.state.shaders) {
        shaders = (struct ts_geometry_shaders){.vertex = draw.state.shaders->vertex};
        draw.state.shaders = &shaders;
    }

    struct ts_raster_position *raster = &ctx->vertex.raster;
    bool had_secondary = ts_raster_has_secondary(raster);
    if (!ts_find_raster_position(&draw, position, raster))
        ts_out_of_memory(ctx);
    struct ts_depth_interval depths = ts_depth_interval(&ctx->viewport);
    if (raster->valid)
        raster->window[2] = ts_clampf(raster->window[2], depths.least, depths.greatest);
    announce(ctx, had_secondary);
}

static ts_vec4 clamp_color(struct ts_context *ctx, ts_vec4 color)
{
    ts_copy_color((float *)&color, (float *)&color,
                  ts_clamps_colors(ctx, ctx->color.clamp_vertices, TS_DRAW));
    return color;
}

void ts_WindowPos4fMESA(struct ts_context *ctx, GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    struct ts_raster_position *raster = &ctx->vertex.raster;
    const ts_vec4 *current = ctx->vertex.immediate.current;
    const double *range = ctx->viewport.depth_range;
    bool had_secondary = ts_raster_has_secondary(raster);
    raster->valid = true;
    raster->window =
        (ts_vec4){x, y, (float)(range[0] + ts_clampf(z, 0, 1) * (range[1] - range[0])), w};
    raster->varyings[TS_VARYING_COLOR] =
        ctx->config.index_mode ? current[TS_COLOR_INDEX] : clamp_color(ctx, current[TS_COLOR]);
    raster->varyings[TS_VARYING_SECONDARY] = clamp_color(ctx, current[TS_SECONDARY_COLOR]);
    raster->varyings[TS_VARYING_FOG] =
        ctx->fog.source == GL_FOG_COORD ? current[TS_FOG_COORD] : (ts_vec4){0};
    for (int unit = 0; unit < ctx->texture.used_units; unit++)
        raster->varyings[TS_VARYING_TEXCOORD + unit] = current[TS_TEXCOORD + unit];
    announce(ctx, had_secondary);
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_CURRENT_RASTER_POSITION, FLOAT, 4, vertex.raster.window, 0, 0),
    TS_STATE(GL_CURRENT_RASTER_POSITION_VALID, BOOL, 1, vertex.raster.valid, 0, 0),
    TS_STATE(GL_CURRENT_RASTER_DISTANCE, FLOAT, 1, vertex.raster.varyings[TS_VARYING_FOG], 0, 0),
    TS_STATE(GL_CURRENT_RASTER_SECONDARY_COLOR, COLOR, 4,
             vertex.raster.varyings[TS_VARYING_SECONDARY], 0, 0),
    TS_STATE(GL_CURRENT_RASTER_TEXTURE_COORDS, FLOAT, 4,
             vertex.raster.varyings[TS_VARYING_TEXCOORD], GL_CURRENT_BIT, TS_DIRTY_RASTER_POSITION,
             .unit_stride = sizeof(ts_vec4)),
    TS_COMPUTED(GL_CURRENT_RASTER_COLOR, get_color),
    TS_COMPUTED(GL_CURRENT_RASTER_INDEX, get_color),
    TS_STATE(0, BYTES, offsetof(struct ts_raster_position, varyings[TS_VARYING_TEXCOORD]),
             vertex.raster, GL_CURRENT_BIT, TS_DIRTY_RASTER_POSITION),
    TS_SAVED(vertex.raster.valid, GL_CURRENT_BIT, TS_DIRTY_RASTER_POSITION),
    TS_SAVED(vertex.raster.varyings[TS_VARYING_SECONDARY], GL_CURRENT_BIT, TS_DIRTY_FRAGMENT),
};

const struct ts_state_table ts_raster_position_table = {TS_ROWS(rows)};
