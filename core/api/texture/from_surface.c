/* Texture images that a window system takes from its surfaces (core/tessera.h). */
#include "core/api/texture/texture.h"

/* False, with the error set, if there is no memory. */
static bool copy_surface(struct ts_context *ctx, struct ts_surface *surface, bool top_row_first,
                         const struct ts_image *to)
{
    enum ts_side side = surface->config.double_buffered ? TS_BACK : TS_FRONT;

    pthread_mutex_lock(&surface->lock);
    const struct ts_image *from = surface->ops->acquire(surface, side, false);
    if (from) {
        assert(from->width == to->width && from->height == to->height);
        for (int y = 0; y < to->height; y++)
            memcpy(ts_image_at(to, 0, top_row_first ? to->height - 1 - y : y),
                   ts_image_at(from, 0, y), to->width * sizeof(uint32_t));
        surface->ops->release(surface, side, (struct ts_box){0});
    }
    pthread_mutex_unlock(&surface->lock);
    if (!from)
        ts_out_of_memory(ctx);
    return from;
}

static void replace_image(struct ts_context *ctx, const struct ts_image_site *site,
                          struct ts_texture_image draft, struct ts_surface *surface,
                          bool top_row_first)
{
    if (!ts_check_mutable(ctx, site->texture) ||
        !ts_draft_image(ctx, site, TS_DRAFT_OVERWRITTEN, &draft))
        return;
    if (draft.store) {
        struct ts_image texels = ts_image_slice(&draft, 0);
        if (!copy_surface(ctx, surface, top_row_first, &texels)) {
            ts_store_release(draft.store);
            return;
        }
    }
    ts_commit_image(site, &draft);

    const struct ts_texture_parameters *parameters = &site->texture->parameters;
    if (parameters->generate_mipmap && parameters->base_level == 0)
        ts_generate_mipmaps(ctx, *site, false);
}

void ts_texture_from_surface(struct ts_context *ctx, unsigned target, unsigned format,
                             struct ts_surface *surface, bool top_row_first)
{
    const struct ts_texture_image shape = {
        .format = ts_find_format(format == GL_RGBA ? GL_RGBA8 : GL_RGB8, TS_FOR_TEX_IMAGE),
        .size = {surface->width, surface->height, 1},
    };
    enum ts_side side = surface->config.double_buffered ? TS_BACK : TS_FRONT;
    struct ts_image_site site;

    if (!ts_find_image_site(ctx, target, 0, 0, TS_SITE_FILTERED, &site))
        return;
    if (surface->ops->prepare && !surface->ops->prepare(surface, 1 << side, TS_READING))
        ts_out_of_memory(ctx);
    ts_lock_shared(ctx);
    replace_image(ctx, &site, shape, surface, top_row_first);
    ts_unlock_shared(ctx);
}
