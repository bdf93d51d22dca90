/* What OpenGL ES refuses of texture parameters and mipmaps (ES 3.0.6, sections 3.8.7 and 3.8.10).
 */
#include "core/api/texture/texture.h"
#include "core/api/es/formats.h"
#include "core/api/subset.h"

/* Of the choices that parameters have, ES lacks only some ways of wrapping. */
static bool check_wrap(struct ts_context *ctx, GLenum pname, GLfloat value)
{
    bool wraps =
        pname == GL_TEXTURE_WRAP_S || pname == GL_TEXTURE_WRAP_T || pname == GL_TEXTURE_WRAP_R;
    return !wraps || ts_admit_enum(ctx, "param", ts_enum_from_float(value));
}

void ts_es_TexParameterfv(struct ts_context *ctx, GLenum target, GLenum pname,
                          const GLfloat *params)
{
    if (check_wrap(ctx, pname, params[0]))
        ts_TexParameterfv(ctx, target, pname, params);
}

void ts_es_SamplerParameterfv(struct ts_context *ctx, GLuint name, GLenum pname,
                              const GLfloat *param)
{
    if (!ts_IsSampler(ctx, name) || check_wrap(ctx, pname, param[0]))
        ts_SamplerParameterfv(ctx, name, pname, param);
}

/* Luminance and alpha cannot be drawn to, but have mipmaps since they have no size. */
static bool has_mipmaps(const struct ts_format *format)
{
    unsigned components = format ? ts_base_components(format->base) : 0;
    if (!(components & TS_HAS_COLOR) || format->compression || ts_is_integer(format))
        return false;
    return ts_es_draws_to(format) || !(components & TS_HAS_RED) ||
           format->name == GL_RGB32F; /* OES_texture_float makes it of GL_RGB. */
}

void ts_es_GenerateMipmap(struct ts_context *ctx, GLenum target)
{
    struct ts_texture *texture = ts_bound_texture(ctx, target);
    if (!texture)
        return;
    ts_lock_shared(ctx);
    int level = ts_base_level(texture);
    bool valid = level < TS_MAX_LEVELS && has_mipmaps(ts_texture_image(texture, 0, level)->format);
    ts_unlock_shared(ctx);
    if (valid)
        ts_GenerateMipmap(ctx, target);
    else
        ts_error(ctx, GL_INVALID_OPERATION, "the base level has no format to make mipmaps in");
}
