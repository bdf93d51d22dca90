/* Texture environments (section 3.8.13), as the program sets them. */
#include "core/api/texture/setting.h"
#include "core/api/texture/texture.h"

static const uint16_t modes[] = {GL_MODULATE, GL_REPLACE, GL_DECAL,         GL_BLEND,
                                 GL_ADD,      GL_COMBINE, TS_END_OF_CHOICES};

/* Alpha has the same choices, less the first few. */
enum { RGB_ONLY_FUNCTIONS = 4, RGB_ONLY_OPERANDS = 2 };

static const uint16_t functions[] = {
    GL_DOT3_RGB, GL_DOT3_RGBA,  GL_DOT3_RGB_EXT, GL_DOT3_RGBA_EXT, GL_REPLACE,       GL_MODULATE,
    GL_ADD,      GL_ADD_SIGNED, GL_INTERPOLATE,  GL_SUBTRACT,      TS_END_OF_CHOICES};
static const uint16_t operands[] = {GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA,
                                    GL_ONE_MINUS_SRC_ALPHA, TS_END_OF_CHOICES};
static const uint16_t sources[] = {GL_TEXTURE,       GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS,
                                   GL_TEXTURE0,      GL_TEXTURE1, GL_TEXTURE2,      GL_TEXTURE3,
                                   GL_TEXTURE4,      GL_TEXTURE5, GL_TEXTURE6,      GL_TEXTURE7,
                                   TS_END_OF_CHOICES};
_Static_assert(TS_MAX_TEXTURE_UNITS == 8, "each unit is a source");

#define AT(member) offsetof(struct ts_environment, member)

static const struct ts_setting environment_settings[] = {
    {GL_TEXTURE_ENV_MODE, TS_SETTING_ENUM, AT(mode), modes},
    {GL_TEXTURE_ENV_COLOR, TS_SETTING_COLOR, AT(color), NULL},
    {GL_COMBINE_RGB, TS_SETTING_ENUM, AT(rgb.function), functions},
    {GL_SRC0_RGB, TS_SETTING_ENUM, AT(rgb.source[0]), sources},
    {GL_SRC1_RGB, TS_SETTING_ENUM, AT(rgb.source[1]), sources},
    {GL_SRC2_RGB, TS_SETTING_ENUM, AT(rgb.source[2]), sources},
    {GL_OPERAND0_RGB, TS_SETTING_ENUM, AT(rgb.operand[0]), operands},
    {GL_OPERAND1_RGB, TS_SETTING_ENUM, AT(rgb.operand[1]), operands},
    {GL_OPERAND2_RGB, TS_SETTING_ENUM, AT(rgb.operand[2]), operands},
    {GL_RGB_SCALE, TS_SETTING_SCALE, AT(rgb.scale), NULL},
    {GL_COMBINE_ALPHA, TS_SETTING_ENUM, AT(alpha.function), functions + RGB_ONLY_FUNCTIONS},
    {GL_SRC0_ALPHA, TS_SETTING_ENUM, AT(alpha.source[0]), sources},
    {GL_SRC1_ALPHA, TS_SETTING_ENUM, AT(alpha.source[1]), sources},
    {GL_SRC2_ALPHA, TS_SETTING_ENUM, AT(alpha.source[2]), sources},
    {GL_OPERAND0_ALPHA, TS_SETTING_ENUM, AT(alpha.operand[0]), operands + RGB_ONLY_OPERANDS},
    {GL_OPERAND1_ALPHA, TS_SETTING_ENUM, AT(alpha.operand[1]), operands + RGB_ONLY_OPERANDS},
    {GL_OPERAND2_ALPHA, TS_SETTING_ENUM, AT(alpha.operand[2]), operands + RGB_ONLY_OPERANDS},
    {GL_ALPHA_SCALE, TS_SETTING_SCALE, AT(alpha.scale), NULL},
    {0},
};

static const struct ts_setting filter_settings[] = {
    {GL_TEXTURE_LOD_BIAS, TS_SETTING_FLOAT, AT(lod_bias), NULL},
    {0},
};

static const struct ts_setting sprite_settings[] = {
    {GL_COORD_REPLACE, TS_SETTING_BOOLEAN, AT(coord_replace), NULL},
    {0},
};

void ts_environment_init(struct ts_environment *environment)
{
    *environment = (struct ts_environment){
        .mode = GL_MODULATE,
        .rgb = {GL_MODULATE,
                {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT},
                {GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA},
                1},
        .alpha = {GL_MODULATE,
                  {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT},
                  {GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA},
                  1},
    };
}

static const struct ts_setting *find_setting(struct ts_context *ctx, GLenum target, GLenum pname)
{
    switch (target) {
    case GL_TEXTURE_ENV:
        return ts_find_setting(ctx, environment_settings, pname);
    case GL_TEXTURE_FILTER_CONTROL:
        return ts_find_setting(ctx, filter_settings, pname);
    case GL_POINT_SPRITE:
        return ts_check_fixed_unit(ctx) ? ts_find_setting(ctx, sprite_settings, pname) : NULL;
    default:
        ts_bad_enum(ctx, "target", target);
        return NULL;
    }
}

void ts_TexEnvfv(struct ts_context *ctx, GLenum target, GLenum pname, const GLfloat *params)
{
    const struct ts_setting *setting = find_setting(ctx, target, pname);
    if (setting && ts_write_setting(ctx, setting, &ts_active_unit(ctx)->environment, params))
        ctx->dirty |= TS_DIRTY_TEXTURE;
}

void ts_GetTexEnv(struct ts_context *ctx, GLenum target, GLenum pname, struct ts_reply reply)
{
    const struct ts_setting *setting = find_setting(ctx, target, pname);
    if (setting)
        ts_reply_setting(ctx, reply, setting, &ts_active_unit(ctx)->environment);
}
