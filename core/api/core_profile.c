#include "core/api/core_profile.h"

#include "core/api/api.h"
#include "core/api/lifetime.h"
#include "core/format/format.h"

void ts_core_profile_init(struct ts_context *ctx)
{
    ts_Enable(ctx, GL_POINT_SPRITE);
    ts_ClampColor(ctx, GL_CLAMP_VERTEX_COLOR, GL_FALSE);
    ts_ClampColor(ctx, GL_CLAMP_FRAGMENT_COLOR, GL_FALSE);
}

bool ts_core_check_array_object(struct ts_context *ctx)
{
    if (!ctx->vertex.array_objects.bound)
        ts_error(ctx, GL_INVALID_OPERATION, "the core profile needs a vertex array object");
    return ctx->vertex.array_objects.bound;
}

static bool is_classic_format(GLenum internal_format)
{
    const struct ts_format *format = ts_find_format(internal_format, TS_FOR_TEX_IMAGE);
    GLenum base = format ? format->base : GL_NONE;
    return (internal_format >= 1 && internal_format <= 4) || base == GL_ALPHA ||
           base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA || base == GL_INTENSITY;
}

bool ts_core_check_image(struct ts_context *ctx, GLenum internal_format, GLint border)
{
    if (border)
        ts_error(ctx, GL_INVALID_VALUE, "the core profile has no borders");
    return !border && ts_check_enum(ctx, !is_classic_format(internal_format), "internal format",
                                    internal_format);
}

bool ts_core_check_wrap(struct ts_context *ctx, GLenum pname, const GLfloat *values)
{
    bool wraps =
        pname == GL_TEXTURE_WRAP_S || pname == GL_TEXTURE_WRAP_T || pname == GL_TEXTURE_WRAP_R;
    return ts_check_enum(ctx, !wraps || values[0] != GL_CLAMP, "wrap mode", GL_CLAMP);
}

/* The profile has these only as targets and as kinds of object, or has no use for them. */
bool ts_core_check_state(struct ts_context *ctx, GLenum name)
{
    bool is_classic = name == GL_TEXTURE_1D || name == GL_TEXTURE_2D || name == GL_TEXTURE_3D ||
                      name == GL_TEXTURE_CUBE_MAP || name == GL_TEXTURE_RECTANGLE ||
                      name == GL_VERTEX_ARRAY ||
                      name == GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION;
    return ts_check_enum(ctx, !is_classic, "state", name);
}

bool ts_core_check_string(struct ts_context *ctx, GLenum name)
{
    if (name == GL_EXTENSIONS)
        ts_error(ctx, GL_INVALID_ENUM,
                 "the core profile names its extensions through glGetStringi");
    return name != GL_EXTENSIONS;
}

bool ts_core_check_face(struct ts_context *ctx, GLenum face)
{
    return ts_check_enum(ctx, face == GL_FRONT_AND_BACK, "face", face);
}

/* Wide lines are all that is deprecated and still in the profile. */
bool ts_core_check_line_width(struct ts_context *ctx, GLfloat width)
{
    bool refused = width > 1 && ctx->flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT;
    if (refused)
        ts_error(ctx, GL_INVALID_VALUE, "a forward-compatible context has no wide lines");
    return !refused;
}

bool ts_core_check_clear_mask(struct ts_context *ctx, GLbitfield mask)
{
    if (mask & GL_ACCUM_BUFFER_BIT)
        ts_error(ctx, GL_INVALID_VALUE, "the core profile has no accumulation buffer");
    return !(mask & GL_ACCUM_BUFFER_BIT);
}
