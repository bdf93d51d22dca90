/* Texture objects, their targets and their bindings (section 3.8.12). */
#include "core/api/texture/texture.h"

#include "core/api/framebuffer/attachment.h"
#include "core/api/lifetime.h"
#include "core/context/stores.h"

bool ts_texture_init(struct ts_context *ctx)
{
    struct ts_texture_state *state = &ctx->texture;
    state->used_units = state->used_image_units = 1;
    for (int target = 0; target < TS_TEXTURE_TARGETS; target++) {
        state->defaults[target] = ts_texture_create(target, 0);
        if (!state->defaults[target])
            return false;
        for (int unit = 0; unit < TS_SHADER_MAX_TEXTURE_UNITS; unit++)
            state->units[unit].bound[target] = ts_rebind(NULL, state->defaults[target]);
    }
    for (int unit = 0; unit < TS_SHADER_MAX_TEXTURE_UNITS; unit++)
        ts_environment_init(&state->units[unit].environment);
    return true;
}

void ts_texture_destroy(struct ts_context *ctx)
{
    struct ts_texture_state *state = &ctx->texture;
    for (int target = 0; target < TS_TEXTURE_TARGETS; target++) {
        for (int unit = 0; unit < TS_SHADER_MAX_TEXTURE_UNITS; unit++)
            ts_rebind(state->units[unit].bound[target], NULL);
        ts_rebind(state->defaults[target], NULL);
        ts_rebind(state->proxies[target], NULL);
    }
    for (int unit = 0; unit < TS_SHADER_MAX_TEXTURE_UNITS; unit++)
        ts_rebind(state->units[unit].sampler, NULL);
}

void ts_texture_changed(struct ts_context *ctx, struct ts_texture *texture)
{
    texture->completeness = TS_TEXTURE_UNCHECKED;
    atomic_fetch_add_explicit(&ctx->shared->texture_epoch, 1, memory_order_relaxed);
    ctx->dirty |= TS_DIRTY_TEXTURE;
}

/* Targets */

struct ts_texture *ts_bound_texture(struct ts_context *ctx, GLenum target)
{
    for (int i = 0; i < TS_TEXTURE_TARGETS; i++)
        if (ts_texture_targets[i].name == target)
            return ts_active_unit(ctx)->bound[i];
    ts_bad_enum(ctx, "target", target);
    return NULL;
}

bool ts_decode_image_target(GLenum name, enum ts_texture_target *target, int *face, bool *proxy)
{
    for (int i = 0; i < TS_TEXTURE_TARGETS; i++) {
        const struct ts_texture_target_info *info = &ts_texture_targets[i];
        GLenum first = info->faces > 1 ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : info->name;
        *proxy = name && name == info->proxy;
        if (*proxy || name - first < (GLenum)info->faces) {
            *target = i;
            *face = *proxy ? 0 : (int)(name - first);
            return true;
        }
    }
    return false;
}

bool ts_check_level(struct ts_context *ctx, enum ts_texture_target target, GLint level)
{
    int levels = ts_texture_targets[target].levels;
    if (level >= 0 && level < levels)
        return true;
    ts_error(ctx, GL_INVALID_VALUE, "level %d is not from 0 to %d", level, levels - 1);
    return false;
}

bool ts_find_image_site(struct ts_context *ctx, GLenum target, GLint level, int dimensions,
                        unsigned allowed, struct ts_image_site *site)
{
    enum ts_texture_target kind;
    if (!ts_decode_image_target(target, &kind, &site->face, &site->proxy) ||
        (site->proxy && !(allowed & TS_SITE_PROXY)) ||
        !(allowed & (kind < TS_FILTERED_TARGETS ? TS_SITE_FILTERED : TS_SITE_FETCHED)) ||
        (dimensions && dimensions != ts_texture_targets[kind].dimensions)) {
        ts_bad_enum(ctx, "target", target);
        return false;
    }
    if (!ts_check_level(ctx, kind, level))
        return false;
    if (site->proxy && !ctx->texture.proxies[kind])
        ctx->texture.proxies[kind] = ts_texture_create(kind, 0);
    site->texture = site->proxy ? ctx->texture.proxies[kind] : ts_active_unit(ctx)->bound[kind];
    site->level = level;
    if (!site->texture)
        ts_out_of_memory(ctx);
    return site->texture;
}

/* Images */

bool ts_check_mutable(struct ts_context *ctx, const struct ts_texture *texture)
{
    if (texture->immutable_levels)
        ts_error(ctx, GL_INVALID_OPERATION, "texture %u has immutable storage", texture->name);
    return !texture->immutable_levels;
}

bool ts_draft_image(struct ts_context *ctx, const struct ts_image_site *site,
                    enum ts_draft_contents contents, struct ts_texture_image *draft)
{
    struct ts_texture *texture = site->texture;
    ts_finish_drawing_to(ctx, texture);
    /* Once this reference is gone, a store is shared only if a scene needs it. */
    texture->level_set = ts_rebind(texture->level_set, NULL);
    ts_texture_changed(ctx, texture);

    const struct ts_texture_image *image = ts_site_image(site);
    if (contents == TS_DRAFT_ZEROED || !image->store || !ts_same_shape(image, draft))
        return ts_allocate_texels(ctx, draft);
    /* An image that is specified anew leaves its siblings. */
    if (draft->store != image->store && ts_store_has_siblings(image->store))
        return ts_allocate_texels(ctx, draft);
    draft->store = ts_store_for_writing(ctx, image->store, contents == TS_DRAFT_KEPT);
    return draft->store;
}

void ts_commit_image(const struct ts_image_site *site, const struct ts_texture_image *draft)
{
    struct ts_texture_image *image = ts_site_image(site);
    ts_store_release(image->store);
    *image = *draft;
}

/* Names and bindings */

void ts_GenTextures(struct ts_context *ctx, GLsizei n, GLuint *textures)
{
    ts_generate_objects(ctx, &ctx->shared->textures, n, textures);
}

static void unbind_texture(struct ts_context *ctx, void *object)
{
    struct ts_texture *texture = object;
    texture->deleted = true;
    ts_detach_everywhere(ctx, texture);
    for (int unit = 0; unit < ctx->texture.used_image_units; unit++) {
        struct ts_texture **binding = &ctx->texture.units[unit].bound[texture->target];
        if (*binding == texture) {
            *binding = ts_rebind(texture, ctx->texture.defaults[texture->target]);
            ctx->dirty |= TS_DIRTY_TEXTURE;
        }
    }
}

void ts_DeleteTextures(struct ts_context *ctx, GLsizei n, const GLuint *textures)
{
    ts_delete_objects(ctx, &ctx->shared->textures, n, textures, unbind_texture);
}

GLboolean ts_IsTexture(struct ts_context *ctx, GLuint texture)
{
    return ts_is_object(ctx, &ctx->shared->textures, texture);
}

static struct ts_texture *texture_to_bind(struct ts_context *ctx, enum ts_texture_target target,
                                          GLuint name)
{
    if (!name)
        return ctx->texture.defaults[target];
    struct ts_texture *texture = ts_names_find(&ctx->shared->textures, name);
    if (!texture)
        return ts_name_object(ctx, &ctx->shared->textures, name, ts_texture_create(target, name));
    if (texture->target == target)
        return texture;
    ts_error(ctx, GL_INVALID_OPERATION, "texture %u belongs to another target", name);
    return NULL;
}

void ts_BindTexture(struct ts_context *ctx, GLenum target, GLuint name)
{
    struct ts_texture *old = ts_bound_texture(ctx, target);
    if (!old)
        return;
    /* Binding a texture again is how a context picks up the changes of another. */
    if (old->name == name && !old->deleted && ctx->texture.epoch == ctx->shared->texture_epoch)
        return;

    ts_lock_shared(ctx);
    struct ts_texture *texture = texture_to_bind(ctx, old->target, name);
    if (texture) {
        ts_active_unit(ctx)->bound[texture->target] = ts_rebind(old, texture);
        ctx->dirty |= TS_DIRTY_TEXTURE;
    }
    ts_unlock_shared(ctx);
}

void ts_ActiveTexture(struct ts_context *ctx, GLenum texture)
{
    GLenum unit = texture - GL_TEXTURE0;
    if (unit >= TS_MAX_TEXTURE_UNITS && unit < TS_SHADER_MAX_TEXTURE_UNITS && ctx->version >= 20)
        ctx->texture.used_image_units = ts_max(ctx->texture.used_image_units, (int)unit + 1);
    else if (!ts_check_texture_unit(ctx, texture))
        return;
    ctx->texture.active_unit = (int)unit;
}

/* Priorities and residency. Every texture is resident. */

void ts_PrioritizeTextures(struct ts_context *ctx, GLsizei n, const GLuint *textures,
                           const GLfloat *priorities)
{
    if (!ts_check_count(ctx, n) || !textures || !priorities)
        return;
    ts_lock_shared(ctx);
    for (int i = 0; i < n; i++) {
        struct ts_texture *texture = ts_names_find(&ctx->shared->textures, textures[i]);
        if (texture)
            texture->parameters.priority = ts_clampf(priorities[i], 0, 1);
    }
    ts_unlock_shared(ctx);
}

struct priority_node {
    GLuint texture;
    GLfloat priority;
};

static void play_priority(struct ts_context *ctx, const void *payload)
{
    const struct priority_node *node = payload;
    ts_PrioritizeTextures(ctx, 1, &node->texture, &node->priority);
}

void ts_save_PrioritizeTextures(struct ts_context *ctx, GLsizei n, const GLuint *textures,
                                const GLfloat *priorities)
{
    static const struct ts_node_type type = {"glPrioritizeTextures", .execute = play_priority};
    if (n < 0)
        ts_list_append_error(ctx, GL_INVALID_VALUE, "n is negative");
    for (int i = 0; textures && priorities && i < n; i++) {
        struct priority_node *node = ts_list_append(ctx, &type, sizeof *node);
        if (!node)
            return;
        *node = (struct priority_node){textures[i], priorities[i]};
    }
}

GLboolean ts_AreTexturesResident(struct ts_context *ctx, GLsizei n, const GLuint *textures,
                                 GLboolean *residences)
{
    (void)residences; /* Written only if some texture is not resident. */
    if (!ts_check_count(ctx, n) || !textures)
        return GL_FALSE;
    for (int i = 0; i < n; i++) {
        if (!ts_IsTexture(ctx, textures[i])) {
            ts_error(ctx, GL_INVALID_VALUE, "%u is not the name of a texture", textures[i]);
            return GL_FALSE;
        }
    }
    return GL_TRUE;
}
