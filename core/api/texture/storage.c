/* Textures whose images are all made at once, and then keep their shape (ARB_texture_storage). */
#include "core/api/framebuffer/attachment.h"
#include "core/api/texture/specify.h"
#include "core/api/texture/texture.h"
#include "core/context/stores.h"

static int count_mipmaps(struct ts_texture_image shape, enum ts_texture_target target)
{
    int count = 1;
    while (count < ts_texture_targets[target].levels && ts_next_mipmap(&shape))
        count++;
    return count;
}

/* `images` are the texture's new ones. False, with none left, if there is no memory. */
static bool allocate_all(struct ts_context *ctx, struct ts_texture_image *images, int count)
{
    for (int i = 0; i < count; i++) {
        if (!images[i].format || ts_allocate_texels(ctx, &images[i]))
            continue;
        while (i--)
            ts_store_release(images[i].store);
        return false;
    }
    return true;
}

/* With no levels, it leaves the texture empty. */
static void replace_images(struct ts_context *ctx, struct ts_texture *texture, bool proxy,
                           struct ts_texture_image shape, int levels)
{
    struct ts_texture_image images[TS_CUBE_FACES * TS_MAX_LEVELS] = {0};
    int faces = ts_texture_targets[texture->target].faces, count = faces * TS_MAX_LEVELS;
    for (int level = 0; level < levels; level++) {
        for (int face = 0; face < faces; face++)
            images[face * TS_MAX_LEVELS + level] = shape;
        ts_next_mipmap(&shape);
    }
    if (!proxy) {
        if (!allocate_all(ctx, images, count))
            return;
        ts_finish_drawing_to(ctx, texture);
        texture->level_set = ts_rebind(texture->level_set, NULL);
        texture->immutable_levels = levels;
        ts_texture_changed(ctx, texture);
    }
    for (int i = 0; i < count; i++) {
        ts_store_release(texture->images[i].store);
        texture->images[i] = images[i];
    }
}

static void make_storage(struct ts_context *ctx, const struct ts_image_site *site, GLsizei levels,
                         const struct ts_image_call *call)
{
    const struct ts_pixel_request *size = &call->request;
    struct ts_texture *texture = site->texture;
    struct ts_texture_image shape = {0};
    if (levels < 1 || size->width < 1 || size->height < 1 || size->depth < 1) {
        ts_error(ctx, GL_INVALID_VALUE, "levels or a size is less than 1");
        return;
    }
    if (!ts_find_shape(ctx, call, TS_FOR_STORAGE, texture->target, &shape) ||
        !ts_check_mutable(ctx, texture))
        return;
    GLenum error = ts_check_limits(&shape, 0);
    if (levels > count_mipmaps(shape, texture->target))
        ts_error(ctx, GL_INVALID_OPERATION, "the size does not have %d levels", levels);
    else if (!site->proxy && !texture->name)
        ts_error(ctx, GL_INVALID_OPERATION, "the default texture is bound");
    else if (error && !site->proxy)
        ts_error(ctx, error, "size %d by %d by %d is too large", size->width, size->height,
                 size->depth);
    else
        replace_images(ctx, texture, site->proxy, shape, error ? 0 : levels);
}

static void store(struct ts_context *ctx, GLenum target, GLsizei levels, GLenum internal_format,
                  struct ts_pixel_request size)
{
    /* A cube map is named as a whole here, and not by its faces. */
    bool is_face = target - GL_TEXTURE_CUBE_MAP_POSITIVE_X < TS_CUBE_FACES;
    GLenum first = target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : target;
    struct ts_image_site site;
    if (!ts_check_enum(ctx, !is_face, "target", target) ||
        !ts_find_image_site(ctx, first, 0, size.dimensions, TS_SITE_FILTERED | TS_SITE_PROXY,
                            &site))
        return;
    ts_lock_shared(ctx);
    make_storage(ctx, &site, levels,
                 &(struct ts_image_call){target, 0, size, .internal_format = internal_format});
    ts_unlock_shared(ctx);
}

void ts_TexStorage1D(struct ts_context *ctx, GLenum target, GLsizei levels, GLenum internalformat,
                     GLsizei width)
{
    store(ctx, target, levels, internalformat, (struct ts_pixel_request){1, width, 1, .depth = 1});
}

void ts_TexStorage2D(struct ts_context *ctx, GLenum target, GLsizei levels, GLenum internalformat,
                     GLsizei width, GLsizei height)
{
    store(ctx, target, levels, internalformat,
          (struct ts_pixel_request){2, width, height, .depth = 1});
}

void ts_TexStorage3D(struct ts_context *ctx, GLenum target, GLsizei levels, GLenum internalformat,
                     GLsizei width, GLsizei height, GLsizei depth)
{
    store(ctx, target, levels, internalformat,
          (struct ts_pixel_request){3, width, height, .depth = depth});
}
