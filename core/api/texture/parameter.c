/* Texture parameters (section 3.8.4). */
#include "core/api/texture/setting.h"
#include "core/api/texture/texture.h"

static const uint16_t mag_filters[] = {GL_NEAREST, GL_LINEAR, TS_END_OF_CHOICES};
static const uint16_t min_filters[] = {GL_NEAREST,
                                       GL_LINEAR,
                                       GL_NEAREST_MIPMAP_NEAREST,
                                       GL_LINEAR_MIPMAP_NEAREST,
                                       GL_NEAREST_MIPMAP_LINEAR,
                                       GL_LINEAR_MIPMAP_LINEAR,
                                       TS_END_OF_CHOICES};
static const uint16_t wraps[] = {GL_REPEAT,        GL_MIRRORED_REPEAT, GL_CLAMP,
                                 GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, TS_END_OF_CHOICES};
static const uint16_t clamps[] = {GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                                  TS_END_OF_CHOICES};
static const uint16_t depth_modes[] = {GL_LUMINANCE, GL_INTENSITY, GL_ALPHA, GL_RED,
                                       TS_END_OF_CHOICES};
static const uint16_t swizzles[] = {GL_RED,  GL_GREEN, GL_BLUE,          GL_ALPHA,
                                    GL_ZERO, GL_ONE,   TS_END_OF_CHOICES};
static const uint16_t decodings[] = {GL_DECODE_EXT, GL_SKIP_DECODE_EXT, TS_END_OF_CHOICES};
static const uint16_t compare_modes[] = {GL_NONE, GL_COMPARE_R_TO_TEXTURE, TS_END_OF_CHOICES};
static const uint16_t compare_functions[] = {GL_NEVER,  GL_LESS,    GL_EQUAL,
                                             GL_LEQUAL, GL_GREATER, GL_NOTEQUAL,
                                             GL_GEQUAL, GL_ALWAYS,  TS_END_OF_CHOICES};

#define AT(member) offsetof(struct ts_texture_parameters, member)

/* The first rows are the narrower choices of rectangle textures; other targets skip them. */
enum { RECTANGLE_ROWS = 4 };

static const struct ts_setting settings[] = {
    {GL_TEXTURE_MIN_FILTER, TS_SETTING_ENUM, AT(min_filter), mag_filters},
    {GL_TEXTURE_WRAP_S, TS_SETTING_ENUM, AT(wrap[0]), clamps},
    {GL_TEXTURE_WRAP_T, TS_SETTING_ENUM, AT(wrap[1]), clamps},
    {GL_TEXTURE_WRAP_R, TS_SETTING_ENUM, AT(wrap[2]), clamps},

    {GL_TEXTURE_MIN_FILTER, TS_SETTING_ENUM, AT(min_filter), min_filters},
    {GL_TEXTURE_MAG_FILTER, TS_SETTING_ENUM, AT(mag_filter), mag_filters},
    {GL_TEXTURE_WRAP_S, TS_SETTING_ENUM, AT(wrap[0]), wraps},
    {GL_TEXTURE_WRAP_T, TS_SETTING_ENUM, AT(wrap[1]), wraps},
    {GL_TEXTURE_WRAP_R, TS_SETTING_ENUM, AT(wrap[2]), wraps},
    {GL_TEXTURE_BORDER_COLOR, TS_SETTING_COLOR, AT(border_color), NULL},
    {GL_TEXTURE_PRIORITY, TS_SETTING_FRACTION, AT(priority), NULL},
    {GL_TEXTURE_MIN_LOD, TS_SETTING_FLOAT, AT(min_lod), NULL},
    {GL_TEXTURE_MAX_LOD, TS_SETTING_FLOAT, AT(max_lod), NULL},
    {GL_TEXTURE_LOD_BIAS, TS_SETTING_FLOAT, AT(lod_bias), NULL},
    {GL_TEXTURE_BASE_LEVEL, TS_SETTING_LEVEL, AT(base_level), NULL},
    {GL_TEXTURE_MAX_LEVEL, TS_SETTING_LEVEL, AT(max_level), NULL},
    {GL_DEPTH_TEXTURE_MODE, TS_SETTING_ENUM, AT(depth_mode), depth_modes},
    {GL_TEXTURE_COMPARE_MODE, TS_SETTING_ENUM, AT(compare_mode), compare_modes},
    {GL_TEXTURE_COMPARE_FUNC, TS_SETTING_ENUM, AT(compare_function), compare_functions},
    {GL_TEXTURE_SWIZZLE_R, TS_SETTING_ENUM, AT(swizzle[TS_RED]), swizzles},
    {GL_TEXTURE_SWIZZLE_G, TS_SETTING_ENUM, AT(swizzle[TS_GREEN]), swizzles},
    {GL_TEXTURE_SWIZZLE_B, TS_SETTING_ENUM, AT(swizzle[TS_BLUE]), swizzles},
    {GL_TEXTURE_SWIZZLE_A, TS_SETTING_ENUM, AT(swizzle[TS_ALPHA]), swizzles},
    {GL_TEXTURE_SWIZZLE_RGBA, TS_SETTING_FOUR_ENUMS, AT(swizzle), swizzles},
    {GL_TEXTURE_SRGB_DECODE_EXT, TS_SETTING_ENUM, AT(srgb_decode), decodings},
    {GL_TEXTURE_MAX_ANISOTROPY, TS_SETTING_FROM_ONE, AT(anisotropy), NULL},
    {GL_GENERATE_MIPMAP, TS_SETTING_BOOLEAN, AT(generate_mipmap), NULL},
    {0},
};

void ts_TexParameterfv(struct ts_context *ctx, GLenum target, GLenum pname, const GLfloat *params)
{
    struct ts_texture *texture = ts_bound_texture(ctx, target);
    if (!texture)
        return;
    bool rectangle = texture->target == TS_TEXTURE_RECTANGLE;
    const struct ts_setting *setting =
        ts_find_setting(ctx, rectangle ? settings : settings + RECTANGLE_ROWS, pname);
    if (!setting)
        return;
    if (rectangle && pname == GL_TEXTURE_BASE_LEVEL && params[0] != 0) {
        ts_error(ctx, GL_INVALID_OPERATION, "a rectangle texture has no level %g", params[0]);
        return;
    }

    ts_lock_shared(ctx);
    if (ts_write_setting(ctx, setting, &texture->parameters, params))
        ts_texture_changed(ctx, texture);
    ts_unlock_shared(ctx);
}

void ts_GetTexParameter(struct ts_context *ctx, GLenum target, GLenum pname, struct ts_reply reply)
{
    struct ts_texture *texture = ts_bound_texture(ctx, target);
    if (!texture)
        return;
    if (pname == GL_TEXTURE_RESIDENT) {
        ts_reply_int(reply, GL_TRUE);
        return;
    }
    if (pname == GL_TEXTURE_IMMUTABLE_FORMAT || pname == GL_TEXTURE_IMMUTABLE_LEVELS) {
        ts_lock_shared(ctx);
        int levels = texture->immutable_levels;
        ts_unlock_shared(ctx);
        ts_reply_int(reply, pname == GL_TEXTURE_IMMUTABLE_LEVELS ? levels : levels > 0);
        return;
    }
    const struct ts_setting *setting = ts_find_setting(ctx, settings, pname);
    if (!setting)
        return;
    ts_lock_shared(ctx);
    struct ts_texture_parameters parameters = texture->parameters;
    parameters.base_level = ts_base_level(texture);
    parameters.max_level = ts_max_level(texture);
    ts_unlock_shared(ctx);
    ts_reply_setting(ctx, reply, setting, &parameters);
}
