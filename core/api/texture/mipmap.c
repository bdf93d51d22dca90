/* Automatic mipmap generation (section 3.8.8). */
#include "core/api/framebuffer/attachment.h"
#include "core/api/texture/texture.h"
#include "core/transfer/reduce.h"

static struct ts_volume volume_of(const struct ts_texture_image *image)
{
    return (struct ts_volume){ts_image_slice(image, 0), ts_slice_stride(image), image->size[2]};
}

void ts_generate_mipmaps(struct ts_context *ctx, struct ts_image_site site, bool blank)
{
    int last = ts_min(site.texture->parameters.max_level,
                      ts_texture_targets[site.texture->target].levels - 1);
    while (site.level < last) {
        const struct ts_texture_image *from = ts_site_image(&site);
        struct ts_texture_image draft = *from;
        site.level++;
        if (!ts_next_mipmap(&draft) ||
            !ts_draft_image(ctx, &site, blank ? TS_DRAFT_ZEROED : TS_DRAFT_OVERWRITTEN, &draft))
            return;
        if (!blank)
            ts_reduce(volume_of(from), volume_of(&draft), from->border,
                      ts_image_components(from) & TS_HAS_DEPTH);
        ts_commit_image(&site, &draft);
    }
}

void ts_GenerateMipmap(struct ts_context *ctx, GLenum target)
{
    if (target == GL_TEXTURE_RECTANGLE) {
        ts_bad_enum(ctx, "target", target);
        return;
    }
    struct ts_texture *texture = ts_bound_texture(ctx, target);
    if (!texture)
        return;
    ts_lock_shared(ctx);
    struct ts_image_site site = {texture, .level = texture->parameters.base_level};
    if (ts_has_base_level(texture)) {
        for (; site.face < ts_texture_targets[texture->target].faces; site.face++)
            ts_generate_mipmaps(ctx, site, false);
    } else if (target == GL_TEXTURE_CUBE_MAP) {
        ts_error(ctx, GL_INVALID_OPERATION, "the cube map is not cube complete");
    }
    ts_unlock_shared(ctx);
}
