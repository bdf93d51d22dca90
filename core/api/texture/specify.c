#include "core/api/texture/specify.h"

#include "core/api/framebuffer/attachment.h"
#include "core/api/texture/texture.h"
#include "core/context/frame.h"
#include "core/format/blocks.h"

static bool holds_depth(const struct ts_texture_image *image)
{
    return ts_image_components(image) & TS_HAS_DEPTH;
}

static bool check_size(struct ts_context *ctx, const struct ts_pixel_request *request)
{
    if (request->width >= 0 && request->height >= 0 && request->depth >= 0)
        return true;
    ts_error(ctx, GL_INVALID_VALUE, "size %d by %d by %d is negative", request->width,
             request->height, request->depth);
    return false;
}

/* What a volume copies from the framebuffer is one slice, and is convolved as such. */
static int source_dimensions(const struct ts_image_call *call)
{
    return call->copies ? ts_min(call->request.dimensions, 2) : call->request.dimensions;
}

/* The size that the pixels have when they reach the image. */
static void find_size(struct ts_context *ctx, const struct ts_image_call *call,
                      const struct ts_texture_image *image, int size[TS_AXES])
{
    size[0] = call->request.width;
    size[1] = call->request.height;
    size[2] = call->request.depth;
    if (!holds_depth(image) && !ts_is_integer(image->format) &&
        (call->copies || call->request.format))
        ts_transferred_size(ctx, source_dimensions(call), &size[0], &size[1]);
}

static bool check_source(struct ts_context *ctx, const struct ts_image_call *call,
                         const struct ts_texture_image *image)
{
    unsigned components = ts_image_components(image);
    if (call->compressed)
        return ts_check_blocks(ctx, call, image);
    if (image->format->compression && !image->format->compression->encode) {
        ts_error(ctx, GL_INVALID_OPERATION, "%s takes only compressed data",
                 ts_enum_name(ctx, image->format->name));
        return false;
    }
    if (call->copies)
        return ts_check_readable(ctx,
                                 components & TS_HAS_STENCIL ? TS_PIXELS_DEPTH_STENCIL
                                 : components & TS_HAS_DEPTH ? TS_PIXELS_DEPTH
                                                             : TS_PIXELS_COLOR,
                                 ts_is_integer(image->format));
    GLenum format = call->request.format;
    if (!ts_check_enum(ctx, format != GL_STENCIL_INDEX || holds_depth(image), "format", format))
        return false;
    if (holds_depth(image) == (format == GL_DEPTH_COMPONENT || format == GL_DEPTH_STENCIL) &&
        ts_find_pixel_format(format)->integer == ts_is_integer(image->format))
        return true;
    ts_error(ctx, GL_INVALID_OPERATION, "format %s does not suit internal format %s",
             ts_enum_name(ctx, format), ts_enum_name(ctx, image->format->name));
    return false;
}

static bool transfer(struct ts_context *ctx, const struct ts_image_call *call,
                     const struct ts_pixels *from, const struct ts_pixels *to)
{
    const struct ts_pixel_request *request = &call->request;
    if (call->copies)
        return ts_read_framebuffer(ctx, call->x, call->y, request->width, request->height,
                                   source_dimensions(call), to);
    return ts_transfer_pixels(ctx, from, source_dimensions(call), to);
}

static bool take_draft(struct ts_context *ctx, const struct ts_image_call *call,
                       const struct ts_image_site *site, enum ts_draft_contents contents,
                       struct ts_texture_image *draft)
{
    if (!call->copies)
        return ts_draft_image(ctx, site, contents, draft);

    /* The copy would render anyway, and after that the store is free to be written in place.
     * That must not happen to an image that is being read, so it is made to look shared. */
    ts_context_render(ctx);
    bool is_source = ts_is_attached(ctx->framebuffer.bound[TS_READ], site->texture);
    struct ts_store *source = is_source ? ts_rebind(NULL, ts_site_image(site)->store) : NULL;
    bool drafted = ts_draft_image(ctx, site, contents, draft);
    ts_store_release(source);
    return drafted;
}

/* Gives the site an image of the draft's shape, with the call's pixels in `region`. */
static void write_image(struct ts_context *ctx, const struct ts_image_call *call,
                        const struct ts_image_site *site, struct ts_texture_image draft,
                        struct ts_region region)
{
    struct ts_pixels from = {0};
    const uint8_t *blocks = NULL;
    if (call->compressed ? !ts_find_blocks(ctx, call, &blocks)
                         : !call->copies && !ts_unpack_source(ctx, &call->request, &from))
        return;
    bool blank = (!call->copies && !from.data && !blocks) || !region.size[0] || !region.size[1] ||
                 !region.size[2];
    if (blank && call->partial)
        return;

    /* A copy may reach outside the framebuffer, and a sink lets no pixel through. */
    bool writes_all = !call->partial && !call->copies && !ts_sinks_colors(ctx);
    enum ts_draft_contents contents = blank        ? TS_DRAFT_ZEROED
                                      : writes_all ? TS_DRAFT_OVERWRITTEN
                                                   : TS_DRAFT_KEPT;
    if (!take_draft(ctx, call, site, contents, &draft))
        return;
    if (!blank && blocks) {
        ts_load_blocks(blocks, &draft, region);
    } else if (!blank) {
        struct ts_pixels to = ts_region_pixels(&draft, region);
        if (!transfer(ctx, call, &from, &to)) {
            ts_store_release(draft.store);
            return;
        }
        ts_compress_region(&draft, region);
    }
    ts_commit_image(site, &draft);

    const struct ts_texture_parameters *parameters = &site->texture->parameters;
    if (parameters->generate_mipmap && site->level == ts_base_level(site->texture))
        ts_generate_mipmaps(ctx, *site, blank);
}

/* Whole images */

bool ts_find_shape(struct ts_context *ctx, const struct ts_image_call *call, enum ts_format_use use,
                   enum ts_texture_target target, struct ts_texture_image *shape)
{
    const struct ts_texture_target_info *info = &ts_texture_targets[target];
    shape->format = ts_find_format(call->internal_format, use);
    if (!shape->format || (call->compressed && !shape->format->compression)) {
        ts_error(ctx, use == TS_FOR_TEX_IMAGE ? GL_INVALID_VALUE : GL_INVALID_ENUM,
                 "%s is not a valid internalformat", ts_enum_name(ctx, call->internal_format));
        return false;
    }
    if (holds_depth(shape) && target == TS_TEXTURE_3D) {
        ts_error(ctx, GL_INVALID_OPERATION, "target %s cannot hold depths",
                 ts_enum_name(ctx, call->target));
        return false;
    }
    bool holds_blocks =
        target == TS_TEXTURE_2D || target == TS_TEXTURE_CUBE_MAP || target == TS_TEXTURE_2D_ARRAY;
    if (shape->format->compression && !holds_blocks) {
        ts_error(ctx, info->dimensions == 3 ? GL_INVALID_OPERATION : GL_INVALID_ENUM,
                 "target %s cannot hold blocks", ts_enum_name(ctx, call->target));
        return false;
    }
    if (shape->format->compression && call->border) {
        ts_error(ctx, GL_INVALID_OPERATION, "a compressed image cannot have a border");
        return false;
    }
    if (call->border != 0 && (call->border != 1 || target == TS_TEXTURE_RECTANGLE)) {
        ts_error(ctx, GL_INVALID_VALUE, "border %d is out of range", call->border);
        return false;
    }
    shape->layer_axis = (uint8_t)info->layer_axis;
    find_size(ctx, call, shape, shape->size);
    for (int axis = 0; axis < info->dimensions; axis++) {
        shape->border[axis] = ts_is_layer_axis(shape, axis) ? 0 : call->border;
        if (ts_inner_size(shape, axis) < 0) {
            ts_error(ctx, GL_INVALID_VALUE, "size %d is less than its border", shape->size[axis]);
            return false;
        }
    }
    if (info->faces > 1 && shape->size[0] != shape->size[1]) {
        ts_error(ctx, GL_INVALID_VALUE, "a face of %d by %d is not square", shape->size[0],
                 shape->size[1]);
        return false;
    }
    return true;
}

GLenum ts_check_limits(const struct ts_texture_image *shape, int level)
{
    int64_t texels = 1;
    for (int axis = 0; axis < TS_AXES; axis++) {
        int most = ts_is_layer_axis(shape, axis) ? TS_MAX_LAYERS : TS_MAX_IMAGE_SIZE >> level;
        if (ts_inner_size(shape, axis) > most)
            return GL_INVALID_VALUE;
        texels *= ts_inner_size(shape, axis);
    }
    bool too_large = texels > TS_MAX_TEXELS || (shape->format && ts_image_bytes(shape) > INT32_MAX);
    return too_large ? GL_OUT_OF_MEMORY : GL_NO_ERROR;
}

static void specify_whole(struct ts_context *ctx, const struct ts_image_call *call,
                          const struct ts_image_site *site)
{
    struct ts_texture_image shape = {0};
    enum ts_format_use use = call->compressed ? TS_FOR_STORAGE
                             : call->copies   ? TS_FOR_COPY
                                              : TS_FOR_TEX_IMAGE;
    if (!ts_find_shape(ctx, call, use, site->texture->target, &shape) ||
        !check_source(ctx, call, &shape) || !ts_check_mutable(ctx, site->texture))
        return;
    GLenum error = ts_check_limits(&shape, site->level);
    if (site->proxy)
        *ts_site_image(site) = error ? (struct ts_texture_image){0} : shape;
    else if (error)
        ts_error(ctx, error, "size %d by %d by %d is too large for level %d", shape.size[0],
                 shape.size[1], shape.size[2], site->level);
    else
        write_image(ctx, call, site, shape, ts_whole_image(&shape));
}

/* Parts of images */

static bool has_whole_blocks(const struct ts_texture_image *image, struct ts_region region)
{
    for (int axis = 0; axis < 2; axis++) {
        int start = region.offset[axis], end = start + region.size[axis];
        if (start % TS_COMPRESSED_SIDE || (end % TS_COMPRESSED_SIDE && end != image->size[axis]))
            return false;
    }
    return true;
}

static void specify_part(struct ts_context *ctx, const struct ts_image_call *call,
                         const struct ts_image_site *site)
{
    const struct ts_texture_image *image = ts_site_image(site);
    if (!image->format) {
        ts_error(ctx, GL_INVALID_OPERATION, "level %d has no image", site->level);
        return;
    }
    struct ts_region region;
    find_size(ctx, call, image, region.size);
    for (int axis = 0; axis < TS_AXES; axis++) {
        int64_t start = (int64_t)call->offset[axis] + image->border[axis];
        if (start < 0 || start + region.size[axis] > image->size[axis]) {
            ts_error(ctx, GL_INVALID_VALUE, "offset %d and size %d lie outside the image",
                     call->offset[axis], region.size[axis]);
            return;
        }
        region.offset[axis] = (int)start;
    }
    if (image->format->compression && !has_whole_blocks(image, region)) {
        ts_error(ctx, GL_INVALID_OPERATION, "the region cuts through blocks");
        return;
    }
    if (check_source(ctx, call, image))
        write_image(ctx, call, site, *image, region);
}

void ts_specify_image(struct ts_context *ctx, const struct ts_image_call *call)
{
    struct ts_image_site site;
    unsigned allowed = TS_SITE_FILTERED | (call->copies || call->partial ? 0 : TS_SITE_PROXY);
    if (!ts_find_image_site(ctx, call->target, call->level, call->request.dimensions, allowed,
                            &site) ||
        !check_size(ctx, &call->request) ||
        (!call->copies && !call->compressed &&
         !ts_check_format_and_type(ctx, call->request.format, call->request.type)))
        return;
    if (call->copies) {
        ts_context_render(ctx);
        ts_prepare_frame(ctx, TS_READ, GL_COLOR_BUFFER_BIT, TS_READING);
    }
    ts_lock_shared(ctx);
    if (call->partial)
        specify_part(ctx, call, &site);
    else
        specify_whole(ctx, call, &site);
    ts_unlock_shared(ctx);
}

bool ts_is_too_large(const struct ts_image_call *call)
{
    const struct ts_pixel_request *request = &call->request;
    const int sizes[TS_AXES] = {request->width, request->height, request->depth};
    int border = call->partial || call->border,
        reach = request->dimensions < 3 ? TS_MAX_FILTER - 1 : 0;
    struct ts_texture_image least = {0};
    for (int axis = 0; axis < TS_AXES; axis++)
        least.size[axis] = ts_max(sizes[axis], 2 * border + reach) - (2 * border + reach);
    return ts_check_limits(&least, 0) != GL_NO_ERROR;
}
