/* Points (section 3.3). */
#include "core/api/state_table.h"
#include "core/raster/mesh.h"

/* Sprites replace the units' coordinates. */
enum { SPRITE_DIRTIES = TS_DIRTY_RASTER | TS_DIRTY_SETUP | TS_DIRTY_TEXTURE };

void ts_PointSize(struct ts_context *ctx, GLfloat size)
{
    if (size > 0)
        TS_UPDATE(ctx, point.size, size, TS_DIRTY_SETUP);
    else
        ts_error(ctx, GL_INVALID_VALUE, "size %g is not positive", size);
}

static void set_sprite_origin(struct ts_context *ctx, GLenum origin)
{
    if (ts_check_enum(ctx, origin == GL_LOWER_LEFT || origin == GL_UPPER_LEFT, "origin", origin))
        TS_UPDATE(ctx, point.sprite_origin, origin, TS_DIRTY_RASTER);
}

void ts_PointParameterfv(struct ts_context *ctx, GLenum pname, const GLfloat *params)
{
    switch (pname) {
    case GL_POINT_SIZE_MIN:
        ts_set_not_negative(ctx, &ctx->point.min_size, params[0], TS_DIRTY_SETUP);
        break;
    case GL_POINT_SIZE_MAX:
        ts_set_not_negative(ctx, &ctx->point.max_size, params[0], TS_DIRTY_SETUP);
        break;
    case GL_POINT_FADE_THRESHOLD_SIZE:
        ts_set_not_negative(ctx, &ctx->point.fade_threshold, params[0], TS_DIRTY_RASTER);
        break;
    case GL_POINT_DISTANCE_ATTENUATION:
        ts_update(ctx, ctx->point.attenuation, params, sizeof ctx->point.attenuation,
                  TS_DIRTY_SETUP);
        break;
    case GL_POINT_SPRITE_COORD_ORIGIN:
        set_sprite_origin(ctx, ts_enum_from_float(params[0]));
        break;
    default:
        ts_bad_enum(ctx, "pname", pname);
    }
}

static void get_size_limit(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)ctx;
    if (pname == GL_SMOOTH_POINT_SIZE_GRANULARITY)
        ts_reply_float(reply, 1.0F / TS_SUBPIXELS);
    else
        ts_reply_floats(reply, (const float[]){1, TS_MAX_POINT_SIZE}, 2);
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_POINT_SIZE, FLOAT, 1, point.size, GL_POINT_BIT, TS_DIRTY_SETUP),
    TS_STATE(GL_POINT_SIZE_MIN, FLOAT, 1, point.min_size, GL_POINT_BIT, TS_DIRTY_SETUP),
    TS_STATE(GL_POINT_SIZE_MAX, FLOAT, 1, point.max_size, GL_POINT_BIT, TS_DIRTY_SETUP),
    TS_STATE(GL_POINT_FADE_THRESHOLD_SIZE, FLOAT, 1, point.fade_threshold, GL_POINT_BIT,
             TS_DIRTY_RASTER),
    TS_STATE(GL_POINT_DISTANCE_ATTENUATION, FLOAT, 3, point.attenuation, GL_POINT_BIT,
             TS_DIRTY_SETUP),
    TS_STATE(GL_POINT_SPRITE_COORD_ORIGIN, INT, 1, point.sprite_origin, GL_POINT_BIT,
             TS_DIRTY_RASTER),
    TS_FLAG(GL_POINT_SMOOTH, point.smooth, GL_POINT_BIT, TS_DIRTY_RASTER | TS_DIRTY_SETUP),
    TS_FLAG(GL_POINT_SPRITE, point.sprite, GL_POINT_BIT, SPRITE_DIRTIES),
    TS_COMPUTED(GL_ALIASED_POINT_SIZE_RANGE, get_size_limit),
    TS_COMPUTED(GL_SMOOTH_POINT_SIZE_RANGE, get_size_limit),
    TS_COMPUTED(GL_SMOOTH_POINT_SIZE_GRANULARITY, get_size_limit),
};

const struct ts_state_table ts_point_table = {TS_ROWS(rows)};
