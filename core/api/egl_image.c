/* Images that textures and renderbuffers of any share group have in common: the core's part of
 * EGL's images (core/tessera.h), and OES_EGL_image. */
#include "core/api/framebuffer/attachment.h"
#include "core/api/texture/texture.h"

struct ts_shared_image {
    struct ts_ref ref;
    struct ts_texture_image image; /* Its store is a view. */
};

static ts_shared_image_finder *_Atomic finder;

void ts_find_shared_images_with(ts_shared_image_finder *function)
{
    finder = function;
}

struct ts_shared_image *ts_shared_image_retain(struct ts_shared_image *image)
{
    return ts_rebind(NULL, image);
}

void ts_shared_image_release(struct ts_shared_image *image)
{
    ts_rebind(image, NULL);
}

static void destroy_shared_image(struct ts_ref *ref)
{
    ts_store_release(((struct ts_shared_image *)ref)->image.store);
    free(ref);
}

/* ---- Sources. The rules are those of EGL 1.5, section 3.9. */

static bool has_only_first_level(struct ts_texture *texture)
{
    for (int face = 0; face < ts_texture_targets[texture->target].faces; face++)
        for (int level = 0; level < TS_MAX_LEVELS; level++)
            if ((ts_texture_image(texture, face, level)->store != NULL) != (level == 0))
                return false;
    return true;
}

static enum ts_sharing find_source(struct ts_share_group *group,
                                   const struct ts_image_source *source,
                                   const struct ts_texture_image **image)
{
    if (source->target == GL_RENDERBUFFER) {
        const struct ts_renderbuffer *renderbuffer =
            ts_names_find(&group->renderbuffers, source->name);
        *image = renderbuffer ? &renderbuffer->image : NULL;
        return *image && (*image)->store && !(*image)->samples ? TS_SHARED : TS_NO_SUCH_SOURCE;
    }

    struct ts_texture *texture = ts_names_find(&group->textures, source->name);
    enum ts_texture_target target;
    int face;
    bool proxy;
    if (!texture || !ts_decode_image_target(source->target, &target, &face, &proxy) ||
        texture->target != target)
        return TS_NO_SUCH_SOURCE;
    if (!ts_check_completeness(texture, &texture->parameters.sampler, TS_CLASSIC_DEPTHS))
        return TS_NO_MEMORY_TO_SHARE;
    if (texture->completeness != TS_TEXTURE_COMPLETE &&
        (source->level || !has_only_first_level(texture)))
        return TS_NO_SUCH_SOURCE;
    if (source->level < 0 || source->level >= TS_MAX_LEVELS)
        return TS_NO_SUCH_LEVEL;
    *image = ts_texture_image(texture, face, source->level);
    if (!(*image)->store)
        return TS_NO_SUCH_LEVEL;
    return source->slice >= 0 && source->slice < ts_inner_size(*image, 2) ? TS_SHARED
                                                                          : TS_NO_SUCH_SOURCE;
}

static struct ts_shared_image *share_slice(const struct ts_texture_image *source, int slice)
{
    struct ts_shared_image *shared = ts_create_counted(sizeof *shared, destroy_shared_image);
    if (!shared)
        return NULL;

    struct ts_texture_image *image = &shared->image;
    *image = *source;
    image->size[2] = 1;
    image->border[2] = 0;
    size_t size = ts_image_bytes(image);
    image->store = ts_store_create_view(source->store, (slice + source->border[2]) * size, size);
    return image->store ? shared : ts_rebind(shared, NULL);
}

enum ts_sharing ts_share_image(struct ts_context *ctx, const struct ts_image_source *source,
                               struct ts_shared_image **shared)
{
    const struct ts_texture_image *image = NULL;

    ts_lock_shared(ctx);
    enum ts_sharing result = find_source(ctx->shared, source, &image);
    /* The slices of a volume are in one store. */
    if (result == TS_SHARED && image->size[2] == 1 && ts_store_has_siblings(image->store))
        result = TS_SHARED_ALREADY;
    if (result == TS_SHARED && !(*shared = share_slice(image, source->slice)))
        result = TS_NO_MEMORY_TO_SHARE;
    ts_unlock_shared(ctx);
    return result;
}

/* ---- Targets */

/* Gives `image` a reference to the store. */
static bool find_image(struct ts_context *ctx, GLeglImageOES handle, struct ts_texture_image *image)
{
    ts_shared_image_finder *find = finder;
    struct ts_shared_image *shared = find ? find(handle) : NULL;
    if (!shared) {
        ts_error(ctx, GL_INVALID_VALUE, "no such image");
        return false;
    }
    *image = shared->image;
    ts_retain(&image->store->ref);
    ts_shared_image_release(shared);
    return true;
}

static void replace_levels(struct ts_context *ctx, struct ts_texture *texture,
                           const struct ts_texture_image *first)
{
    static const struct ts_texture_image none;

    ts_finish_drawing_to(ctx, texture);
    texture->level_set = ts_rebind(texture->level_set, NULL);
    ts_texture_changed(ctx, texture);
    for (int level = 0; level < TS_MAX_LEVELS; level++)
        ts_commit_image(&(struct ts_image_site){texture, .level = level}, level ? &none : first);
}

void ts_EGLImageTargetTexture2DOES(struct ts_context *ctx, GLenum target, GLeglImageOES image)
{
    struct ts_texture_image sibling;
    if (!ts_check_enum(ctx, target == GL_TEXTURE_2D, "target", target) ||
        !find_image(ctx, image, &sibling))
        return;
    if (ts_image_components(&sibling) == TS_HAS_STENCIL) {
        ts_error(ctx, GL_INVALID_OPERATION, "a texture cannot hold stencil values alone");
        ts_store_release(sibling.store);
        return;
    }
    ts_lock_shared(ctx);
    struct ts_texture *texture = ts_bound_texture(ctx, target);
    if (ts_check_mutable(ctx, texture))
        replace_levels(ctx, texture, &sibling);
    else
        ts_store_release(sibling.store);
    ts_unlock_shared(ctx);
}

void ts_EGLImageTargetRenderbufferStorageOES(struct ts_context *ctx, GLenum target,
                                             GLeglImageOES image)
{
    struct ts_renderbuffer *renderbuffer = ctx->framebuffer.renderbuffer;
    struct ts_texture_image sibling;
    if (!ts_check_enum(ctx, target == GL_RENDERBUFFER, "target", target) ||
        !find_image(ctx, image, &sibling))
        return;
    if (!renderbuffer || sibling.border[0]) {
        ts_error(ctx, GL_INVALID_OPERATION, "no renderbuffer is bound, or the image has a border");
        ts_store_release(sibling.store);
        return;
    }
    ts_replace_renderbuffer_image(ctx, renderbuffer, &sibling);
}
