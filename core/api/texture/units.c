/* The texture state that glGet, glEnable and the attribute stack know (tables 6.15 to 6.18). */
#include "core/api/state_table.h"
#include "core/api/texture/texture.h"

#include <string.h>

static void get_active_texture(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)pname;
    ts_reply_int(reply, GL_TEXTURE0 + ctx->texture.active_unit);
}

static void get_binding(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    for (int target = 0; target < TS_TEXTURE_TARGETS; target++)
        if (ts_texture_targets[target].binding == pname)
            ts_reply_int(reply, (GLint)ts_active_unit(ctx)->bound[target]->name);
}

/* GL_TEXTURE_BIT holds each binding, and the parameters of the texture that is bound. */
struct saved_textures {
    int unit_count; /* The last of them also stands for those after it. */
    struct saved_texture {
        struct ts_texture *texture;
        struct ts_texture_parameters parameters;
    } units[TS_SHADER_MAX_TEXTURE_UNITS][TS_TEXTURE_TARGETS];
    /* For the units that only shaders read. The rows below save those of the others. */
    struct ts_environment environments[TS_SHADER_MAX_TEXTURE_UNITS];
};

/* The units that have never been used are all alike. */
static int distinct_units(const struct ts_context *ctx)
{
    return ts_min(ctx->texture.used_image_units + 1, TS_SHADER_MAX_TEXTURE_UNITS);
}

static void save_textures(const struct ts_context *ctx, void *data)
{
    struct saved_textures *saved = data;
    saved->unit_count = distinct_units(ctx);
    ts_lock_shared(ctx);
    for (int unit = 0; unit < saved->unit_count; unit++) {
        for (int target = 0; target < TS_TEXTURE_TARGETS; target++) {
            struct ts_texture *texture = ctx->texture.units[unit].bound[target];
            /* A default texture needs no reference: each context restores its own. */
            saved->units[unit][target].texture = texture->name ? ts_rebind(NULL, texture) : NULL;
            saved->units[unit][target].parameters = texture->parameters;
        }
    }
    ts_unlock_shared(ctx);
    for (int unit = TS_MAX_TEXTURE_UNITS; unit < saved->unit_count; unit++)
        saved->environments[unit] = ctx->texture.units[unit].environment;
}

static void restore_texture(struct ts_context *ctx, struct ts_texture **binding,
                            const struct saved_texture *saved)
{
    struct ts_texture *texture = saved->texture;
    /* It may have been deleted, or belong to another share group. */
    bool gone = texture && ts_names_find(&ctx->shared->textures, texture->name) != texture;
    if (!texture || gone)
        texture = ctx->texture.defaults[(*binding)->target];
    const void *old = &texture->parameters;
    if (!gone && memcmp(old, (const void *)&saved->parameters, sizeof saved->parameters) != 0) {
        texture->parameters = saved->parameters;
        ts_texture_changed(ctx, texture);
    }
    if (*binding != texture) {
        *binding = ts_rebind(*binding, texture);
        ctx->dirty |= TS_DIRTY_TEXTURE;
    }
}

static void restore_textures(struct ts_context *ctx, const void *data)
{
    const struct saved_textures *saved = data;
    ts_lock_shared(ctx);
    for (int unit = 0; unit < distinct_units(ctx); unit++)
        for (int target = 0; target < TS_TEXTURE_TARGETS; target++)
            restore_texture(ctx, &ctx->texture.units[unit].bound[target],
                            &saved->units[ts_min(unit, saved->unit_count - 1)][target]);
    ts_unlock_shared(ctx);
    for (int unit = TS_MAX_TEXTURE_UNITS; unit < ctx->texture.used_image_units; unit++) {
        if (unit < saved->unit_count)
            ctx->texture.units[unit].environment = saved->environments[unit];
        else
            ts_environment_init(&ctx->texture.units[unit].environment);
        ctx->dirty |= TS_DIRTY_TEXTURE;
    }
}

static void discard_textures(void *data)
{
    struct saved_textures *saved = data;
    for (int unit = 0; unit < saved->unit_count; unit++)
        for (int target = 0; target < TS_TEXTURE_TARGETS; target++)
            ts_rebind(saved->units[unit][target].texture, NULL);
}

#define EACH_UNIT .unit_stride = sizeof(struct ts_texture_unit)
#define ENABLE(name, target) \
    TS_FLAG(name, texture.units[0].enabled[target], GL_TEXTURE_BIT, TS_DIRTY_TEXTURE, EACH_UNIT)

static const struct ts_state_row rows[] = {
    ENABLE(GL_TEXTURE_1D, TS_TEXTURE_1D),
    ENABLE(GL_TEXTURE_2D, TS_TEXTURE_2D),
    ENABLE(GL_TEXTURE_RECTANGLE, TS_TEXTURE_RECTANGLE),
    ENABLE(GL_TEXTURE_3D, TS_TEXTURE_3D),
    ENABLE(GL_TEXTURE_CUBE_MAP, TS_TEXTURE_CUBE_MAP),
    TS_STATE(0, BYTES, offsetof(struct ts_environment, coord_replace), texture.units[0].environment,
             GL_TEXTURE_BIT, TS_DIRTY_TEXTURE, EACH_UNIT),
    TS_SAVED(texture.units[0].environment.coord_replace, GL_POINT_BIT, TS_DIRTY_TEXTURE, EACH_UNIT),
    TS_FLAG(GL_TEXTURE_CUBE_MAP_SEAMLESS, texture.seamless_cube_maps, GL_TEXTURE_BIT,
            TS_DIRTY_TEXTURE),
    TS_CONSTANT(GL_MAX_TEXTURE_MAX_ANISOTROPY, TS_MAX_ANISOTROPY),
    TS_SAVED(texture.active_unit, GL_TEXTURE_BIT, 0),
    TS_COMPUTED(GL_ACTIVE_TEXTURE, get_active_texture),
    TS_COMPUTED(GL_TEXTURE_BINDING_1D, get_binding),
    TS_COMPUTED(GL_TEXTURE_BINDING_2D, get_binding),
    TS_COMPUTED(GL_TEXTURE_BINDING_RECTANGLE, get_binding),
    TS_COMPUTED(GL_TEXTURE_BINDING_3D, get_binding),
    TS_COMPUTED(GL_TEXTURE_BINDING_CUBE_MAP, get_binding),
    TS_COMPUTED(GL_TEXTURE_BINDING_1D_ARRAY, get_binding),
    TS_COMPUTED(GL_TEXTURE_BINDING_2D_ARRAY, get_binding),
    TS_COMPUTED(GL_TEXTURE_BINDING_BUFFER, get_binding),
    TS_COMPUTED(GL_TEXTURE_BINDING_2D_MULTISAMPLE, get_binding),
    TS_COMPUTED(GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY, get_binding),
    TS_CONSTANT(GL_MAX_TEXTURE_UNITS, TS_MAX_TEXTURE_UNITS),
    TS_CONSTANT(GL_MAX_TEXTURE_SIZE, TS_MAX_IMAGE_SIZE),
    TS_CONSTANT(GL_MAX_RECTANGLE_TEXTURE_SIZE, TS_MAX_IMAGE_SIZE),
    TS_CONSTANT(GL_MAX_3D_TEXTURE_SIZE, TS_MAX_IMAGE_SIZE),
    TS_CONSTANT(GL_MAX_CUBE_MAP_TEXTURE_SIZE, TS_MAX_IMAGE_SIZE),
    TS_CONSTANT(GL_MAX_ARRAY_TEXTURE_LAYERS, TS_MAX_LAYERS),
    TS_CONSTANT(GL_MAX_TEXTURE_LOD_BIAS, TS_MAX_LOD_BIAS),
};

static const struct ts_attrib_hook hooks[] = {
    {GL_TEXTURE_BIT, sizeof(struct saved_textures), save_textures, restore_textures,
     discard_textures},
};

const struct ts_state_table ts_texture_table = {TS_ROWS(rows), TS_HOOKS(hooks)};
