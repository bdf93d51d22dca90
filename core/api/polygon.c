/* The state of the viewport (section 2.11.1), points, lines, polygons and fog (chapter 3). */
#include "core/api/pixels/client.h"
#include "core/api/state_table.h"
#include "core/context/frame.h"
#include "core/raster/mesh.h"

enum {
    RASTER = TS_DIRTY_RASTER,
    SETUP = TS_DIRTY_SETUP,
    FRAGMENT = TS_DIRTY_FRAGMENT,
    /* Sprites replace the units' coordinates. */
    SPRITE = RASTER | SETUP | TS_DIRTY_TEXTURE,
};

void ts_rasterization_init(struct ts_context *ctx)
{
    ctx->viewport.depth_range[1] = 1;
    ctx->point = (struct ts_point_state){
        .size = 1, .max_size = TS_MAX_POINT_SIZE, .fade_threshold = 1, .attenuation = {1, 0, 0}};
    ctx->line = (struct ts_line_state){.width = 1, .pattern = 0xFFFF, .factor = 1};
    ctx->polygon = (struct ts_polygon_state){
        .mode = {GL_FILL, GL_FILL}, .cull_face = GL_BACK, .front_face = GL_CCW};
    memset(ctx->polygon.pattern, 0xFF, sizeof ctx->polygon.pattern);
    ctx->shade_model = GL_SMOOTH;
    ctx->fog =
        (struct ts_fog_state){.mode = GL_EXP, .source = GL_FRAGMENT_DEPTH, .density = 1, .end = 1};
    ctx->multisample = (struct ts_multisample_state){.enabled = true, .coverage = 1};
}

void ts_Viewport(struct ts_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    if (width < 0 || height < 0) {
        ts_error(ctx, GL_INVALID_VALUE, "size %dx%d is negative", width, height);
        return;
    }
    struct ts_rectangle area = {x, y, ts_min(width, TS_MAX_IMAGE_SIZE),
                                ts_min(height, TS_MAX_IMAGE_SIZE)};
    TS_UPDATE(ctx, viewport.area, area, RASTER | SETUP);
    ts_refresh_surfaces(ctx);
}

void ts_DepthRange(struct ts_context *ctx, GLdouble near, GLdouble far)
{
    TS_UPDATE(ctx, viewport.depth_range[0], ts_clamp_depth(near), SETUP);
    TS_UPDATE(ctx, viewport.depth_range[1], ts_clamp_depth(far), SETUP);
}

void ts_ShadeModel(struct ts_context *ctx, GLenum mode)
{
    if (mode == GL_FLAT || mode == GL_SMOOTH)
        TS_UPDATE(ctx, shade_model, mode, RASTER | SETUP);
    else
        ts_bad_enum(ctx, "mode", mode);
}

void ts_SampleCoverage(struct ts_context *ctx, GLfloat value, GLboolean invert)
{
    ctx->multisample.coverage = ts_clampf(value, 0, 1);
    ctx->multisample.invert = invert;
}

static void set_not_negative(struct ts_context *ctx, float *state, float value, unsigned dirty)
{
    if (value >= 0)
        ts_update(ctx, state, &value, sizeof value, dirty);
    else
        ts_error(ctx, GL_INVALID_VALUE, "param %g is negative", value);
}

/* ---- Points and lines */

void ts_PointSize(struct ts_context *ctx, GLfloat size)
{
    if (size > 0)
        TS_UPDATE(ctx, point.size, size, SETUP);
    else
        ts_error(ctx, GL_INVALID_VALUE, "size %g is not positive", size);
}

void ts_PointParameterfv(struct ts_context *ctx, GLenum pname, const GLfloat *params)
{
    switch (pname) {
    case GL_POINT_SIZE_MIN:
        set_not_negative(ctx, &ctx->point.min_size, params[0], SETUP);
        break;
    case GL_POINT_SIZE_MAX:
        set_not_negative(ctx, &ctx->point.max_size, params[0], SETUP);
        break;
    case GL_POINT_FADE_THRESHOLD_SIZE:
        set_not_negative(ctx, &ctx->point.fade_threshold, params[0], SETUP);
        break;
    case GL_POINT_DISTANCE_ATTENUATION:
        ts_update(ctx, ctx->point.attenuation, params, sizeof ctx->point.attenuation, SETUP);
        break;
    default:
        ts_bad_enum(ctx, "pname", pname);
    }
}

void ts_LineWidth(struct ts_context *ctx, GLfloat width)
{
    if (width > 0)
        TS_UPDATE(ctx, line.width, width, RASTER);
    else
        ts_error(ctx, GL_INVALID_VALUE, "width %g is not positive", width);
}

void ts_LineStipple(struct ts_context *ctx, GLint factor, GLushort pattern)
{
    TS_UPDATE(ctx, line.factor, ts_clamp(factor, 1, 256), RASTER);
    TS_UPDATE(ctx, line.pattern, pattern, RASTER);
}

/* ---- Polygons */

static bool check_face(struct ts_context *ctx, GLenum face)
{
    bool valid = ts_is_face(face);
    if (!valid)
        ts_bad_enum(ctx, "face", face);
    return valid;
}

void ts_CullFace(struct ts_context *ctx, GLenum face)
{
    if (check_face(ctx, face))
        TS_UPDATE(ctx, polygon.cull_face, face, SETUP);
}

void ts_FrontFace(struct ts_context *ctx, GLenum mode)
{
    if (mode == GL_CW || mode == GL_CCW)
        TS_UPDATE(ctx, polygon.front_face, mode, SETUP);
    else
        ts_bad_enum(ctx, "mode", mode);
}

void ts_PolygonMode(struct ts_context *ctx, GLenum face, GLenum mode)
{
    if (!check_face(ctx, face))
        return;
    if (mode != GL_POINT && mode != GL_LINE && mode != GL_FILL) {
        ts_bad_enum(ctx, "mode", mode);
        return;
    }
    if (face != GL_BACK)
        TS_UPDATE(ctx, polygon.mode[0], mode, SETUP);
    if (face != GL_FRONT)
        TS_UPDATE(ctx, polygon.mode[1], mode, SETUP);
}

void ts_PolygonOffset(struct ts_context *ctx, GLfloat factor, GLfloat units)
{
    TS_UPDATE(ctx, polygon.offset_factor, factor, RASTER | SETUP);
    TS_UPDATE(ctx, polygon.offset_units, units, RASTER | SETUP);
}

static void set_stipple(struct ts_context *ctx, const void *pattern)
{
    ts_update(ctx, ctx->polygon.pattern, pattern, sizeof ctx->polygon.pattern, RASTER);
}

static bool unpack_stipple(struct ts_context *ctx, const GLubyte *mask, uint32_t pattern[32])
{
    return (mask || ctx->buffer.pixel_unpack) && ts_unpack_stipple(ctx, mask, pattern);
}

void ts_PolygonStipple(struct ts_context *ctx, const GLubyte *mask)
{
    uint32_t pattern[32];
    if (unpack_stipple(ctx, mask, pattern))
        set_stipple(ctx, pattern);
}

void ts_save_PolygonStipple(struct ts_context *ctx, const GLubyte *mask)
{
    static const struct ts_node_type type = {.function = "glPolygonStipple",
                                             .execute = set_stipple};
    uint32_t pattern[32];
    if (!unpack_stipple(ctx, mask, pattern))
        return;
    void *node = ts_list_append(ctx, &type, sizeof pattern);
    if (node)
        memcpy(node, pattern, sizeof pattern);
}

void ts_GetPolygonStipple(struct ts_context *ctx, GLubyte *mask)
{
    ts_pack_stipple(ctx, ctx->polygon.pattern, mask);
}

/* ---- Fog */

void ts_Fogfv(struct ts_context *ctx, GLenum pname, const GLfloat *params)
{
    GLenum choice = ts_enum_from_float(params[0]);
    switch (pname) {
    case GL_FOG_MODE:
        if (choice == GL_LINEAR || choice == GL_EXP || choice == GL_EXP2)
            TS_UPDATE(ctx, fog.mode, choice, FRAGMENT);
        else
            ts_bad_enum(ctx, "fog mode", choice);
        break;
    case GL_FOG_COORD_SRC:
        if (choice == GL_FOG_COORD || choice == GL_FRAGMENT_DEPTH)
            TS_UPDATE(ctx, fog.source, choice, SETUP);
        else
            ts_bad_enum(ctx, "fog source", choice);
        break;
    case GL_FOG_DENSITY:
        set_not_negative(ctx, &ctx->fog.density, params[0], FRAGMENT);
        break;
    case GL_FOG_START:
        TS_UPDATE(ctx, fog.start, params[0], FRAGMENT);
        break;
    case GL_FOG_END:
        TS_UPDATE(ctx, fog.end, params[0], FRAGMENT);
        break;
    case GL_FOG_INDEX:
        TS_UPDATE(ctx, fog.index, params[0], FRAGMENT);
        break;
    case GL_FOG_COLOR:
        for (int i = 0; i < 4; i++)
            TS_UPDATE(ctx, fog.color[i], ts_clampf(params[i], 0, 1), FRAGMENT);
        break;
    default:
        ts_bad_enum(ctx, "pname", pname);
    }
}

/* ---- Tables 6.9 to 6.14 */

static void get_limit(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    static const struct {
        GLenum pname;
        int count;
        float values[2];
    } limits[] = {
        {GL_MAX_VIEWPORT_DIMS, 2, {TS_MAX_IMAGE_SIZE, TS_MAX_IMAGE_SIZE}},
        {GL_ALIASED_POINT_SIZE_RANGE, 2, {1, TS_MAX_POINT_SIZE}},
        {GL_SMOOTH_POINT_SIZE_RANGE, 2, {1, TS_MAX_POINT_SIZE}},
        {GL_SMOOTH_POINT_SIZE_GRANULARITY, 1, {1.0F / TS_SUBPIXELS}},
        {GL_ALIASED_LINE_WIDTH_RANGE, 2, {1, TS_MAX_LINE_WIDTH}},
        {GL_SMOOTH_LINE_WIDTH_RANGE, 2, {1, TS_MAX_LINE_WIDTH}},
        {GL_SMOOTH_LINE_WIDTH_GRANULARITY, 1, {1.0F / TS_SUBPIXELS}},
    };
    (void)ctx;
    for (int i = 0; i < TS_COUNT(limits); i++)
        if (limits[i].pname == pname)
            ts_reply_floats(reply, limits[i].values, limits[i].count);
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_VIEWPORT, INT, 4, viewport.area, GL_VIEWPORT_BIT, RASTER | SETUP),
    TS_STATE(GL_DEPTH_RANGE, DEPTH, 2, viewport.depth_range, GL_VIEWPORT_BIT, SETUP),
    TS_STATE(GL_SHADE_MODEL, INT, 1, shade_model, GL_LIGHTING_BIT, RASTER | SETUP),

    TS_STATE(GL_POINT_SIZE, FLOAT, 1, point.size, GL_POINT_BIT, SETUP),
    TS_STATE(GL_POINT_SIZE_MIN, FLOAT, 1, point.min_size, GL_POINT_BIT, SETUP),
    TS_STATE(GL_POINT_SIZE_MAX, FLOAT, 1, point.max_size, GL_POINT_BIT, SETUP),
    TS_STATE(GL_POINT_FADE_THRESHOLD_SIZE, FLOAT, 1, point.fade_threshold, GL_POINT_BIT, SETUP),
    TS_STATE(GL_POINT_DISTANCE_ATTENUATION, FLOAT, 3, point.attenuation, GL_POINT_BIT, SETUP),
    TS_FLAG(GL_POINT_SMOOTH, point.smooth, GL_POINT_BIT, RASTER | SETUP),
    TS_FLAG(GL_POINT_SPRITE, point.sprite, GL_POINT_BIT, SPRITE),

    TS_STATE(GL_LINE_WIDTH, FLOAT, 1, line.width, GL_LINE_BIT, RASTER),
    TS_STATE(GL_LINE_STIPPLE_PATTERN, INT, 1, line.pattern, GL_LINE_BIT, RASTER),
    TS_STATE(GL_LINE_STIPPLE_REPEAT, INT, 1, line.factor, GL_LINE_BIT, RASTER),
    TS_FLAG(GL_LINE_SMOOTH, line.smooth, GL_LINE_BIT, RASTER),
    TS_FLAG(GL_LINE_STIPPLE, line.stipple, GL_LINE_BIT, RASTER),

    TS_STATE(GL_POLYGON_MODE, INT, 2, polygon.mode, GL_POLYGON_BIT, SETUP),
    TS_STATE(GL_CULL_FACE_MODE, INT, 1, polygon.cull_face, GL_POLYGON_BIT, SETUP),
    TS_STATE(GL_FRONT_FACE, INT, 1, polygon.front_face, GL_POLYGON_BIT, SETUP),
    TS_STATE(GL_POLYGON_OFFSET_FACTOR, FLOAT, 1, polygon.offset_factor, GL_POLYGON_BIT,
             RASTER | SETUP),
    TS_STATE(GL_POLYGON_OFFSET_UNITS, FLOAT, 1, polygon.offset_units, GL_POLYGON_BIT,
             RASTER | SETUP),
    TS_FLAG(GL_CULL_FACE, polygon.cull, GL_POLYGON_BIT, SETUP),
    TS_FLAG(GL_POLYGON_SMOOTH, polygon.smooth, GL_POLYGON_BIT, RASTER | SETUP),
    TS_FLAG(GL_POLYGON_STIPPLE, polygon.stipple, GL_POLYGON_BIT, RASTER),
    TS_FLAG(GL_POLYGON_OFFSET_POINT, polygon.offset_point, GL_POLYGON_BIT, SETUP),
    TS_FLAG(GL_POLYGON_OFFSET_LINE, polygon.offset_line, GL_POLYGON_BIT, SETUP),
    TS_FLAG(GL_POLYGON_OFFSET_FILL, polygon.offset_fill, GL_POLYGON_BIT, RASTER),
    TS_SAVED(polygon.pattern, GL_POLYGON_STIPPLE_BIT, RASTER),

    TS_STATE(GL_FOG_MODE, INT, 1, fog.mode, GL_FOG_BIT, FRAGMENT),
    TS_STATE(GL_FOG_COORD_SRC, INT, 1, fog.source, GL_FOG_BIT, SETUP),
    TS_STATE(GL_FOG_COLOR, COLOR, 4, fog.color, GL_FOG_BIT, FRAGMENT),
    TS_STATE(GL_FOG_DENSITY, FLOAT, 1, fog.density, GL_FOG_BIT, FRAGMENT),
    TS_STATE(GL_FOG_START, FLOAT, 1, fog.start, GL_FOG_BIT, FRAGMENT),
    TS_STATE(GL_FOG_END, FLOAT, 1, fog.end, GL_FOG_BIT, FRAGMENT),
    TS_STATE(GL_FOG_INDEX, FLOAT, 1, fog.index, GL_FOG_BIT, FRAGMENT),
    TS_FLAG(GL_FOG, fog.enabled, GL_FOG_BIT, FRAGMENT),
    TS_FLAG(GL_COLOR_SUM, fog.color_sum, GL_FOG_BIT, FRAGMENT),

    TS_STATE(GL_SAMPLE_COVERAGE_VALUE, FLOAT, 1, multisample.coverage, GL_MULTISAMPLE_BIT, 0),
    TS_STATE(GL_SAMPLE_COVERAGE_INVERT, BOOL, 1, multisample.invert, GL_MULTISAMPLE_BIT, 0),
    TS_FLAG(GL_MULTISAMPLE, multisample.enabled, GL_MULTISAMPLE_BIT, 0),
    TS_FLAG(GL_SAMPLE_ALPHA_TO_COVERAGE, multisample.alpha_to_coverage, GL_MULTISAMPLE_BIT, 0),
    TS_FLAG(GL_SAMPLE_ALPHA_TO_ONE, multisample.alpha_to_one, GL_MULTISAMPLE_BIT, 0),
    TS_FLAG(GL_SAMPLE_COVERAGE, multisample.sample_coverage, GL_MULTISAMPLE_BIT, 0),
    TS_CONSTANT(GL_SAMPLE_BUFFERS, 0),
    TS_CONSTANT(GL_SAMPLES, 0),

    TS_CONSTANT(GL_SUBPIXEL_BITS, TS_SUBPIXEL_BITS),
    TS_COMPUTED(GL_MAX_VIEWPORT_DIMS, get_limit),
    TS_COMPUTED(GL_ALIASED_POINT_SIZE_RANGE, get_limit),
    TS_COMPUTED(GL_SMOOTH_POINT_SIZE_RANGE, get_limit),
    TS_COMPUTED(GL_SMOOTH_POINT_SIZE_GRANULARITY, get_limit),
    TS_COMPUTED(GL_ALIASED_LINE_WIDTH_RANGE, get_limit),
    TS_COMPUTED(GL_SMOOTH_LINE_WIDTH_RANGE, get_limit),
    TS_COMPUTED(GL_SMOOTH_LINE_WIDTH_GRANULARITY, get_limit),
};

const struct ts_state_table ts_rasterization_table = {TS_ROWS(rows)};
