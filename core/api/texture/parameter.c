/* Texture parameters (section 3.8.4). Those that samplers have too are in sampler.c. */
#include "core/api/texture/setting.h"
#include "core/api/texture/texture.h"

static const uint16_t plain_filters[] = {GL_NEAREST, GL_LINEAR, TS_END_OF_CHOICES};
static const uint16_t clamps[] = {GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                                  TS_END_OF_CHOICES};
static const uint16_t depth_modes[] = {GL_LUMINANCE, GL_INTENSITY, GL_ALPHA, GL_RED,
                                       TS_END_OF_CHOICES};
static const uint16_t swizzles[] = {GL_RED,  GL_GREEN, GL_BLUE,          GL_ALPHA,
                                    GL_ZERO, GL_ONE,   TS_END_OF_CHOICES};

#define AT(member) offsetof(struct ts_texture_parameters, member)

_Static_assert(AT(sampler) == 0, "a sampler's settings serve a texture too");

static const struct ts_setting rectangle_settings[] = {
    {GL_TEXTURE_MIN_FILTER, TS_SETTING_ENUM, AT(sampler.min_filter), plain_filters},
    {GL_TEXTURE_WRAP_S, TS_SETTING_ENUM, AT(sampler.wrap[0]), clamps},
    {GL_TEXTURE_WRAP_T, TS_SETTING_ENUM, AT(sampler.wrap[1]), clamps},
    {GL_TEXTURE_WRAP_R, TS_SETTING_ENUM, AT(sampler.wrap[2]), clamps},
    {0},
};

static const struct ts_setting texture_settings[] = {
    {GL_TEXTURE_PRIORITY, TS_SETTING_FRACTION, AT(priority), NULL},
    {GL_TEXTURE_BASE_LEVEL, TS_SETTING_LEVEL, AT(base_level), NULL},
    {GL_TEXTURE_MAX_LEVEL, TS_SETTING_LEVEL, AT(max_level), NULL},
    {GL_DEPTH_TEXTURE_MODE, TS_SETTING_ENUM, AT(depth_mode), depth_modes},
    {GL_TEXTURE_SWIZZLE_R, TS_SETTING_ENUM, AT(swizzle[TS_RED]), swizzles},
    {GL_TEXTURE_SWIZZLE_G, TS_SETTING_ENUM, AT(swizzle[TS_GREEN]), swizzles},
    {GL_TEXTURE_SWIZZLE_B, TS_SETTING_ENUM, AT(swizzle[TS_BLUE]), swizzles},
    {GL_TEXTURE_SWIZZLE_A, TS_SETTING_ENUM, AT(swizzle[TS_ALPHA]), swizzles},
    {GL_TEXTURE_SWIZZLE_RGBA, TS_SETTING_FOUR_ENUMS, AT(swizzle), swizzles},
    {GL_GENERATE_MIPMAP, TS_SETTING_BOOLEAN, AT(generate_mipmap), NULL},
    {0},
};

/* NULL, with the error set, for a target that has no parameters. */
static struct ts_texture *find_texture(struct ts_context *ctx, GLenum target)
{
    return ts_check_enum(ctx, target != GL_TEXTURE_BUFFER, "target", target)
               ? ts_bound_texture(ctx, target)
               : NULL;
}

static const struct ts_setting *find_setting(struct ts_context *ctx, enum ts_texture_target target,
                                             GLenum pname)
{
    const struct ts_setting *setting =
        target == TS_TEXTURE_RECTANGLE ? ts_search_settings(rectangle_settings, pname) : NULL;
    if (!setting && target < TS_FILTERED_TARGETS)
        setting = ts_search_settings(ts_sampler_settings, pname);
    return setting ? setting : ts_find_setting(ctx, texture_settings, pname);
}

void ts_TexParameterfv(struct ts_context *ctx, GLenum target, GLenum pname, const GLfloat *params)
{
    struct ts_texture *texture = find_texture(ctx, target);
    const struct ts_setting *setting = texture ? find_setting(ctx, texture->target, pname) : NULL;
    if (!setting)
        return;
    if (pname == GL_TEXTURE_BASE_LEVEL && params[0] != 0 &&
        ts_texture_targets[texture->target].levels == 1) {
        ts_error(ctx, GL_INVALID_OPERATION, "such a texture has no level %g", params[0]);
        return;
    }

    ts_lock_shared(ctx);
    if (ts_write_setting(ctx, setting, &texture->parameters, params))
        ts_texture_changed(ctx, texture);
    ts_unlock_shared(ctx);
}

static void get_parameter(struct ts_context *ctx, GLenum target, GLenum pname,
                          struct ts_reply reply, bool integers)
{
    struct ts_texture *texture = find_texture(ctx, target);
    if (!texture)
        return;
    ts_lock_shared(ctx);
    struct ts_texture_parameters parameters = texture->parameters;
    parameters.base_level = ts_base_level(texture);
    parameters.max_level = ts_max_level(texture);
    int levels = texture->immutable_levels;
    ts_unlock_shared(ctx);

    if (pname == GL_TEXTURE_RESIDENT) {
        ts_reply_int(reply, GL_TRUE);
    } else if (pname == GL_TEXTURE_IMMUTABLE_FORMAT || pname == GL_TEXTURE_IMMUTABLE_LEVELS) {
        ts_reply_int(reply, pname == GL_TEXTURE_IMMUTABLE_LEVELS ? levels : levels > 0);
    } else {
        /* What cannot be set for a target can still be read. */
        const struct ts_setting *setting = find_setting(ctx, TS_TEXTURE_2D, pname);
        if (setting)
            (integers ? ts_reply_integer_setting : ts_reply_setting)(ctx, reply, setting,
                                                                     &parameters);
    }
}

void ts_GetTexParameter(struct ts_context *ctx, GLenum target, GLenum pname, struct ts_reply reply)
{
    get_parameter(ctx, target, pname, reply, false);
}

void ts_GetTexParameterIiv(struct ts_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    get_parameter(ctx, target, pname, (struct ts_reply){params, TS_REPLY_INT}, true);
}

void ts_GetTexParameterIuiv(struct ts_context *ctx, GLenum target, GLenum pname, GLuint *params)
{
    get_parameter(ctx, target, pname, (struct ts_reply){params, TS_REPLY_INT}, true);
}
