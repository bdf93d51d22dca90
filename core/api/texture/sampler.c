/* Sampler objects, and the parameters that they have in common with textures (OpenGL 3.3, section
 * 3.8.2). */
#include "core/api/objects.h"
#include "core/api/state_table.h"
#include "core/api/texture/setting.h"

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
static const uint16_t decodings[] = {GL_DECODE_EXT, GL_SKIP_DECODE_EXT, TS_END_OF_CHOICES};
static const uint16_t compare_modes[] = {GL_NONE, GL_COMPARE_R_TO_TEXTURE, TS_END_OF_CHOICES};
static const uint16_t compare_functions[] = {GL_NEVER,  GL_LESS,    GL_EQUAL,
                                             GL_LEQUAL, GL_GREATER, GL_NOTEQUAL,
                                             GL_GEQUAL, GL_ALWAYS,  TS_END_OF_CHOICES};

#define AT(member) offsetof(struct ts_sampler_parameters, member)

const struct ts_setting ts_sampler_settings[] = {
    {GL_TEXTURE_MIN_FILTER, TS_SETTING_ENUM, AT(min_filter), min_filters},
    {GL_TEXTURE_MAG_FILTER, TS_SETTING_ENUM, AT(mag_filter), mag_filters},
    {GL_TEXTURE_WRAP_S, TS_SETTING_ENUM, AT(wrap[0]), wraps},
    {GL_TEXTURE_WRAP_T, TS_SETTING_ENUM, AT(wrap[1]), wraps},
    {GL_TEXTURE_WRAP_R, TS_SETTING_ENUM, AT(wrap[2]), wraps},
    {GL_TEXTURE_BORDER_COLOR, TS_SETTING_COLOR, AT(border_color), NULL},
    {GL_TEXTURE_MIN_LOD, TS_SETTING_FLOAT, AT(min_lod), NULL},
    {GL_TEXTURE_MAX_LOD, TS_SETTING_FLOAT, AT(max_lod), NULL},
    {GL_TEXTURE_LOD_BIAS, TS_SETTING_FLOAT, AT(lod_bias), NULL},
    {GL_TEXTURE_COMPARE_MODE, TS_SETTING_ENUM, AT(compare_mode), compare_modes},
    {GL_TEXTURE_COMPARE_FUNC, TS_SETTING_ENUM, AT(compare_function), compare_functions},
    {GL_TEXTURE_SRGB_DECODE_EXT, TS_SETTING_ENUM, AT(srgb_decode), decodings},
    {GL_TEXTURE_MAX_ANISOTROPY, TS_SETTING_FROM_ONE, AT(anisotropy), NULL},
    {0},
};

/* Names and bindings */

static void unbind_sampler(struct ts_context *ctx, void *sampler)
{
    for (int unit = 0; unit < TS_SHADER_MAX_TEXTURE_UNITS; unit++) {
        if (ctx->texture.units[unit].sampler == sampler) {
            ctx->texture.units[unit].sampler = ts_rebind(sampler, NULL);
            ctx->dirty |= TS_DIRTY_TEXTURE;
        }
    }
}

/* Unlike a texture, a sampler exists as soon as it has a name. */
void ts_GenSamplers(struct ts_context *ctx, GLsizei count, GLuint *samplers)
{
    if (!ts_check_count(ctx, count) || count == 0 || !samplers)
        return;
    struct ts_names *names = &ctx->shared->samplers;
    ts_lock_shared(ctx);
    GLuint first = ts_names_generate(names, count);
    bool made = first;
    for (int i = 0; made && i < count; i++)
        made = ts_name_object(ctx, names, first + i, ts_sampler_create(first + i));
    for (int i = 0; first && i < count; i++) {
        if (made)
            samplers[i] = first + i;
        else
            ts_rebind(ts_names_remove(names, first + i), NULL);
    }
    ts_unlock_shared(ctx);
    if (!first)
        ts_out_of_memory(ctx);
}

void ts_DeleteSamplers(struct ts_context *ctx, GLsizei count, const GLuint *samplers)
{
    ts_delete_objects(ctx, &ctx->shared->samplers, count, samplers, unbind_sampler);
}

GLboolean ts_IsSampler(struct ts_context *ctx, GLuint sampler)
{
    return ts_is_object(ctx, &ctx->shared->samplers, sampler);
}

/* With the share group locked. NULL, with the error set, if there is none. */
static struct ts_sampler_object *find_sampler(struct ts_context *ctx, GLuint name)
{
    struct ts_sampler_object *sampler = ts_names_find(&ctx->shared->samplers, name);
    if (!sampler)
        ts_error(ctx, GL_INVALID_OPERATION, "%u is not the name of a sampler", name);
    return sampler;
}

void ts_BindSampler(struct ts_context *ctx, GLuint unit, GLuint name)
{
    if (!ts_check_index(ctx, unit, TS_SHADER_MAX_TEXTURE_UNITS))
        return;
    struct ts_sampler_object **binding = &ctx->texture.units[unit].sampler;
    ts_lock_shared(ctx);
    struct ts_sampler_object *sampler = name ? find_sampler(ctx, name) : NULL;
    /* Binding a sampler again is how a context picks up the changes of another. */
    bool is_news = *binding != sampler || ctx->texture.epoch != ctx->shared->texture_epoch;
    if ((sampler || !name) && is_news) {
        *binding = ts_rebind(*binding, sampler);
        ctx->dirty |= TS_DIRTY_TEXTURE;
    }
    ts_unlock_shared(ctx);
}

/* Parameters */

void ts_SamplerParameterfv(struct ts_context *ctx, GLuint name, GLenum pname, const GLfloat *param)
{
    ts_lock_shared(ctx);
    struct ts_sampler_object *sampler = find_sampler(ctx, name);
    const struct ts_setting *setting =
        sampler ? ts_find_setting(ctx, ts_sampler_settings, pname) : NULL;
    if (setting && ts_write_setting(ctx, setting, &sampler->parameters, param)) {
        atomic_fetch_add_explicit(&ctx->shared->texture_epoch, 1, memory_order_relaxed);
        ctx->dirty |= TS_DIRTY_TEXTURE;
    }
    ts_unlock_shared(ctx);
}

static void get_parameter(struct ts_context *ctx, GLuint name, GLenum pname, struct ts_reply reply,
                          bool integers)
{
    ts_lock_shared(ctx);
    const struct ts_sampler_object *sampler = find_sampler(ctx, name);
    const struct ts_setting *setting =
        sampler ? ts_find_setting(ctx, ts_sampler_settings, pname) : NULL;
    if (setting)
        (integers ? ts_reply_integer_setting : ts_reply_setting)(ctx, reply, setting,
                                                                 &sampler->parameters);
    ts_unlock_shared(ctx);
}

void ts_GetSamplerParameter(struct ts_context *ctx, GLuint sampler, GLenum pname,
                            struct ts_reply reply)
{
    get_parameter(ctx, sampler, pname, reply, false);
}

void ts_GetSamplerParameterIiv(struct ts_context *ctx, GLuint sampler, GLenum pname, GLint *params)
{
    get_parameter(ctx, sampler, pname, (struct ts_reply){params, TS_REPLY_INT}, true);
}

void ts_GetSamplerParameterIuiv(struct ts_context *ctx, GLuint sampler, GLenum pname,
                                GLuint *params)
{
    get_parameter(ctx, sampler, pname, (struct ts_reply){params, TS_REPLY_INT}, true);
}

static void get_binding(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)pname;
    const struct ts_sampler_object *sampler = ctx->texture.units[ctx->texture.active_unit].sampler;
    ts_reply_int(reply, sampler ? (GLint)sampler->name : 0);
}

static const struct ts_state_row rows[] = {
    TS_COMPUTED(GL_SAMPLER_BINDING, get_binding),
};

const struct ts_state_table ts_sampler_table = {TS_ROWS(rows)};
