/* Queries of texture images (sections 6.1.3 and 6.1.4). */
#include "core/api/framebuffer/attachment.h"
#include "core/api/pixels/client.h"
#include "core/api/reply.h"
#include "core/api/texture/texture.h"
#include "core/transfer/compression.h"

static const struct {
    uint16_t size, type;
    uint8_t component;
} components[] = {
    {GL_TEXTURE_RED_SIZE, GL_TEXTURE_RED_TYPE, TS_HAS_RED},
    {GL_TEXTURE_GREEN_SIZE, GL_TEXTURE_GREEN_TYPE, TS_HAS_GREEN},
    {GL_TEXTURE_BLUE_SIZE, GL_TEXTURE_BLUE_TYPE, TS_HAS_BLUE},
    {GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_ALPHA_TYPE, TS_HAS_ALPHA},
    {GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_LUMINANCE_TYPE, TS_HAS_LUMINANCE},
    {GL_TEXTURE_INTENSITY_SIZE, GL_TEXTURE_INTENSITY_TYPE, TS_HAS_INTENSITY},
    {GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_DEPTH_TYPE, TS_HAS_DEPTH},
    {GL_TEXTURE_STENCIL_SIZE, GL_TEXTURE_STENCIL_SIZE, TS_HAS_STENCIL},
};

/* -1 for an unknown name. */
static int level_parameter(const struct ts_context *ctx, const struct ts_image_site *site,
                           GLenum pname)
{
    const struct ts_texture_image *image = ts_site_image(site);
    bool proxy = site->proxy;
    const struct ts_format *format = image->format;
    for (int i = 0; i < TS_COUNT(components); i++) {
        if (components[i].size == pname)
            return ts_component_bits(format, components[i].component);
        if (components[i].type == pname)
            return (int)ts_component_type(format, components[i].component);
    }
    switch (pname) {
    case GL_TEXTURE_WIDTH:
        return site->texture->buffer ? ts_buffer_texels(site->texture) : image->size[0];
    case GL_TEXTURE_HEIGHT:
        return image->size[1];
    case GL_TEXTURE_DEPTH:
        return image->size[2];
    case GL_TEXTURE_BORDER:
        return image->border[0];
    case GL_TEXTURE_INTERNAL_FORMAT:
        /* All of a proxy that failed is 0. */
        return (int)(format  ? ts_reported_name(format)
                     : proxy ? 0
                             : ts_initial_format(ctx, site->texture));
    case GL_TEXTURE_SAMPLES:
        return image->samples;
    case GL_TEXTURE_FIXED_SAMPLE_LOCATIONS:
        return !image->free_locations;
    case GL_TEXTURE_BUFFER_DATA_STORE_BINDING:
        return (int)ts_buffer_name(site->texture->buffer);
    case GL_TEXTURE_COMPRESSED:
        return format && format->compression;
    case GL_TEXTURE_COMPRESSED_IMAGE_SIZE:
        return format && format->compression && !proxy
                   ? (int)ts_compressed_size(format, image->size[0], image->size[1]) *
                         image->size[2]
                   : -1;
    case GL_TEXTURE_SHARED_SIZE:
        return format && format->encoding == TS_SHARED_EXPONENT ? 5 : 0;
    default:
        return -1;
    }
}

void ts_GetTexLevelParameter(struct ts_context *ctx, GLenum target, GLint level, GLenum pname,
                             struct ts_reply reply)
{
    struct ts_image_site site;
    if (!ts_find_image_site(ctx, target, level, 0,
                            TS_SITE_FILTERED | TS_SITE_FETCHED | TS_SITE_PROXY, &site))
        return;
    ts_lock_shared(ctx);
    int value = level_parameter(ctx, &site, pname);
    ts_unlock_shared(ctx);

    if (value >= 0)
        ts_reply_int(reply, value);
    else if (pname == GL_TEXTURE_COMPRESSED_IMAGE_SIZE)
        ts_error(ctx, GL_INVALID_OPERATION, "level %d is not compressed", level);
    else
        ts_bad_enum(ctx, "pname", pname);
}

static bool can_be_read_as(const struct ts_texture_image *image, GLenum format)
{
    unsigned held = ts_image_components(image);
    if (format == GL_DEPTH_STENCIL)
        return held & TS_HAS_STENCIL;
    return (format == GL_DEPTH_COMPONENT) == !!(held & TS_HAS_DEPTH) &&
           ts_find_pixel_format(format)->integer == ts_is_integer(image->format);
}

static void read_image(struct ts_context *ctx, const struct ts_image_site *site, GLenum format,
                       GLenum type, void *pointer)
{
    const struct ts_texture_image *image = ts_site_image(site);
    if (!image->format)
        return;
    if (!can_be_read_as(image, format)) {
        ts_error(ctx, GL_INVALID_OPERATION, "internal format %s cannot be read as %s",
                 ts_enum_name(ctx, image->format->name), ts_enum_name(ctx, format));
        return;
    }
    ts_finish_drawing_to(ctx, site->texture);

    struct ts_pixel_request request = {ts_texture_targets[site->texture->target].dimensions,
                                       image->size[0],
                                       image->size[1],
                                       image->size[2],
                                       format,
                                       type,
                                       .pointer = pointer};
    struct ts_pixels to;
    if (ts_pack_destination(ctx, &request, &to) && to.data) {
        struct ts_pixels from = ts_region_pixels(image, ts_whole_image(image));
        ts_copy_pixels(&from, &to);
    }
}

void ts_GetTexImage(struct ts_context *ctx, GLenum target, GLint level, GLenum format, GLenum type,
                    void *pixels)
{
    struct ts_image_site site;
    if (!ts_find_image_site(ctx, target, level, 0, TS_SITE_FILTERED, &site))
        return;
    if (format == GL_COLOR_INDEX || format == GL_STENCIL_INDEX) {
        ts_bad_enum(ctx, "format", format);
        return;
    }
    if (!ts_check_format_and_type(ctx, format, type))
        return;
    ts_lock_shared(ctx);
    read_image(ctx, &site, format, type, pixels);
    ts_unlock_shared(ctx);
}
