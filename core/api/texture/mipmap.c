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
    int last =
        ts_min(ts_max_level(site.texture), ts_texture_targets[site.texture->target].levels - 1);
    int first = site.level + 1, end = first;
    for (; end <= last; end++) {
        const struct ts_texture_image *from = ts_site_image(&site);
        struct ts_texture_image draft = *from;
        site.level = end;
        if (!ts_next_mipmap(&draft) ||
            !ts_draft_image(ctx, &site, blank ? TS_DRAFT_ZEROED : TS_DRAFT_OVERWRITTEN, &draft))
            break;
        if (!blank)
            ts_reduce(volume_of(from), volume_of(&draft), from->border,
                      site.texture->parameters.sampler.srgb_decode == GL_DECODE_EXT);
        ts_commit_image(&site, &draft);
    }
    /* Last, so that no level inherits what compression has lost from the one before. */
    for (site.level = first; !blank && site.level < end; site.level++)
        ts_compress_region(ts_site_image(&site), ts_whole_image(ts_site_image(&site)));
}

static bool has_means(const struct ts_format *format)
{
    return !ts_is_integer(format) && format->base != GL_DEPTH_STENCIL &&
           (!format->compression || format->compression->encode);
}

void ts_GenerateMipmap(struct ts_context *ctx, GLenum target)
{
    struct ts_texture *texture = ts_bound_texture(ctx, target);
    if (!texture ||
        !ts_check_enum(ctx, ts_texture_targets[texture->target].levels > 1, "target", target))
        return;
    ts_lock_shared(ctx);
    struct ts_image_site site = {texture, .level = ts_base_level(texture)};
    if (ts_has_base_level(texture) && !has_means(ts_site_image(&site)->format)) {
        ts_error(ctx, GL_INVALID_OPERATION, "mipmaps cannot be made in this format");
    } else if (ts_has_base_level(texture)) {
        for (; site.face < ts_texture_targets[texture->target].faces; site.face++)
            ts_generate_mipmaps(ctx, site, false);
    } else if (target == GL_TEXTURE_CUBE_MAP) {
        ts_error(ctx, GL_INVALID_OPERATION, "the cube map is not cube complete");
    }
    ts_unlock_shared(ctx);
}
