/* Polygons (section 3.5). */
#include "core/api/pixels/client.h"
#include "core/api/state_table.h"

void ts_CullFace(struct ts_context *ctx, GLenum face)
{
    if (ts_check_face(ctx, face))
        TS_UPDATE(ctx, polygon.cull_face, face, TS_DIRTY_SETUP);
}

void ts_FrontFace(struct ts_context *ctx, GLenum mode)
{
    if (mode == GL_CW || mode == GL_CCW)
        TS_UPDATE(ctx, polygon.front_face, mode, TS_DIRTY_SETUP);
    else
        ts_bad_enum(ctx, "mode", mode);
}

void ts_PolygonMode(struct ts_context *ctx, GLenum face, GLenum mode)
{
    if (!ts_check_face(ctx, face))
        return;
    if (mode != GL_POINT && mode != GL_LINE && mode != GL_FILL) {
        ts_bad_enum(ctx, "mode", mode);
        return;
    }
    if (face != GL_BACK)
        TS_UPDATE(ctx, polygon.mode[0], mode, TS_DIRTY_SETUP);
    if (face != GL_FRONT)
        TS_UPDATE(ctx, polygon.mode[1], mode, TS_DIRTY_SETUP);
}

void ts_PolygonOffset(struct ts_context *ctx, GLfloat factor, GLfloat units)
{
    TS_UPDATE(ctx, polygon.offset_factor, factor, TS_DIRTY_RASTER | TS_DIRTY_SETUP);
    TS_UPDATE(ctx, polygon.offset_units, units, TS_DIRTY_RASTER | TS_DIRTY_SETUP);
}

static void set_stipple(struct ts_context *ctx, const void *pattern)
{
    ts_update(ctx, ctx->polygon.pattern, pattern, sizeof ctx->polygon.pattern, TS_DIRTY_RASTER);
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

static const struct ts_state_row rows[] = {
    TS_STATE(GL_POLYGON_MODE, INT, 2, polygon.mode, GL_POLYGON_BIT, TS_DIRTY_SETUP),
    TS_STATE(GL_CULL_FACE_MODE, INT, 1, polygon.cull_face, GL_POLYGON_BIT, TS_DIRTY_SETUP),
    TS_STATE(GL_FRONT_FACE, INT, 1, polygon.front_face, GL_POLYGON_BIT, TS_DIRTY_SETUP),
    TS_STATE(GL_POLYGON_OFFSET_FACTOR, FLOAT, 1, polygon.offset_factor, GL_POLYGON_BIT,
             TS_DIRTY_RASTER | TS_DIRTY_SETUP),
    TS_STATE(GL_POLYGON_OFFSET_UNITS, FLOAT, 1, polygon.offset_units, GL_POLYGON_BIT,
             TS_DIRTY_RASTER | TS_DIRTY_SETUP),
    TS_FLAG(GL_CULL_FACE, polygon.cull, GL_POLYGON_BIT, TS_DIRTY_SETUP),
    TS_FLAG(GL_POLYGON_SMOOTH, polygon.smooth, GL_POLYGON_BIT, TS_DIRTY_RASTER | TS_DIRTY_SETUP),
    TS_FLAG(GL_POLYGON_STIPPLE, polygon.stipple, GL_POLYGON_BIT, TS_DIRTY_RASTER),
    TS_FLAG(GL_POLYGON_OFFSET_POINT, polygon.offset_point, GL_POLYGON_BIT, TS_DIRTY_SETUP),
    TS_FLAG(GL_POLYGON_OFFSET_LINE, polygon.offset_line, GL_POLYGON_BIT, TS_DIRTY_SETUP),
    TS_FLAG(GL_POLYGON_OFFSET_FILL, polygon.offset_fill, GL_POLYGON_BIT, TS_DIRTY_RASTER),
    TS_SAVED(polygon.pattern, GL_POLYGON_STIPPLE_BIT, TS_DIRTY_RASTER),
};

const struct ts_state_table ts_polygon_table = {TS_ROWS(rows)};
