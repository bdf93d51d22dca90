/* Compressed texture images (section 3.8.3). Their blocks are kept for read-back, beside the texels
 * that they decode to. glPixelStore does not apply to them. */
#include "core/api/buffer/buffer.h"
#include "core/api/framebuffer/attachment.h"
#include "core/api/state_table.h"
#include "core/api/subset.h"
#include "core/api/texture/specify.h"
#include "core/api/texture/texture.h"
#include "core/format/blocks.h"
#include "core/transfer/compression.h"

bool ts_check_blocks(struct ts_context *ctx, const struct ts_image_call *call,
                     const struct ts_texture_image *image)
{
    const struct ts_format *format = ts_find_format(call->internal_format, TS_FOR_STORAGE);
    const struct ts_pixel_request *size = &call->request;
    if (!ts_check_enum(ctx, format && format->compression, "compressed format",
                       call->internal_format))
        return false;
    if (format != image->format) {
        ts_error(ctx, GL_INVALID_OPERATION, "the image has the format %s",
                 ts_enum_name(ctx, image->format->name));
        return false;
    }
    size_t expected;
    if (__builtin_mul_overflow(ts_compressed_size(format, size->width, size->height), size->depth,
                               &expected) ||
        call->byte_count < 0 || (size_t)call->byte_count != expected) {
        ts_error(ctx, GL_INVALID_VALUE, "imageSize %d is not that of the blocks", call->byte_count);
        return false;
    }
    return true;
}

/* Applies a buffer object, if one is bound there. With the share group locked. */
static bool locate(struct ts_context *ctx, struct ts_buffer *buffer, bool packs, size_t size,
                   uint8_t **pointer)
{
    if (!buffer)
        return true;
    const struct ts_store *store = ts_buffer_store(ctx, buffer, packs);
    if (!store || !ts_check_buffer_range(ctx, store, (uintptr_t)*pointer, size))
        return false;
    *pointer = store->bytes + (uintptr_t)*pointer;
    return true;
}

bool ts_find_blocks(struct ts_context *ctx, const struct ts_image_call *call,
                    const uint8_t **blocks)
{
    *blocks = call->request.pointer;
    return call->request.captured ||
           locate(ctx, ctx->buffer.pixel_unpack, false, call->byte_count, (uint8_t **)blocks);
}

void ts_load_blocks(const uint8_t *blocks, const struct ts_texture_image *image,
                    struct ts_region region)
{
    const struct ts_format *format = image->format;
    struct ts_box box = ts_region_box(region);
    size_t row_size = ts_compressed_size(format, region.size[0], 1);
    for (int z = region.offset[2]; z < region.offset[2] + region.size[2]; z++) {
        uint8_t *kept = ts_slice_blocks(image, z),
                *left = kept + ts_compressed_size(format, box.x0, 1);
        for (int y = box.y0; y < box.y1; y += TS_COMPRESSED_SIDE, blocks += row_size)
            memcpy(left + ts_compressed_size(format, image->size[0], y), blocks, row_size);
        struct ts_image slice = ts_image_slice(image, z);
        ts_decode_blocks(&slice, kept, box);
    }
}

/* ---- The calls, and their recording in display lists */

static struct ts_image_call blocks(GLenum target, GLint level, int dimensions,
                                   const int size[TS_AXES], GLenum format, GLsizei byte_count,
                                   const void *data)
{
    return (struct ts_image_call){target,
                                  level,
                                  {dimensions, size[0], size[1], size[2], .pointer = data},
                                  .compressed = true,
                                  .byte_count = byte_count,
                                  .internal_format = format};
}

static struct ts_image_call whole(struct ts_image_call call, GLint border)
{
    call.border = border;
    return call;
}

static struct ts_image_call part(struct ts_image_call call, GLint x, GLint y, GLint z)
{
    call.partial = true;
    memcpy(call.offset, (GLint[]){x, y, z}, sizeof call.offset);
    return call;
}

static void run(struct ts_context *ctx, struct ts_image_call call)
{
    ts_specify_image(ctx, &call);
}

static void play(struct ts_context *ctx, const void *call)
{
    ts_specify_image(ctx, call);
}

/* Whether the size is that of the blocks. If not, the call will fail, and the data is not read. */
static bool is_readable(const struct ts_image_call *call)
{
    const struct ts_format *format = ts_find_format(call->internal_format, TS_FOR_STORAGE);
    const struct ts_pixel_request *size = &call->request;
    return format && format->compression && size->width >= 0 && size->height >= 0 &&
           size->depth >= 0 && !ts_is_too_large(call) &&
           ts_compressed_size(format, size->width, size->height) * size->depth ==
               (size_t)call->byte_count;
}

static void save(struct ts_context *ctx, struct ts_image_call call)
{
    static const struct ts_node_type types[] = {{"glCompressedTexImage", .execute = play},
                                                {"glCompressedTexSubImage", .execute = play}};
    const uint8_t *data = NULL;
    ts_lock_shared(ctx);
    bool found = !is_readable(&call) || ts_find_blocks(ctx, &call, &data);
    size_t size = data ? (size_t)call.byte_count : 0;
    struct ts_image_call *saved =
        found ? ts_list_append(ctx, &types[call.partial], sizeof call + size) : NULL;
    if (saved) {
        *saved = call;
        saved->request.pointer = data ? memcpy(saved + 1, data, size) : NULL;
        saved->request.captured = true;
    }
    ts_unlock_shared(ctx);
}

void ts_CompressedTexImage1D(struct ts_context *ctx, GLenum target, GLint level, GLenum format,
                             GLsizei width, GLint border, GLsizei size, const void *data)
{
    run(ctx, whole(blocks(target, level, 1, (int[]){width, 1, 1}, format, size, data), border));
}

void ts_save_CompressedTexImage1D(struct ts_context *ctx, GLenum target, GLint level, GLenum format,
                                  GLsizei width, GLint border, GLsizei size, const void *data)
{
    save(ctx, whole(blocks(target, level, 1, (int[]){width, 1, 1}, format, size, data), border));
}

void ts_CompressedTexImage2D(struct ts_context *ctx, GLenum target, GLint level, GLenum format,
                             GLsizei width, GLsizei height, GLint border, GLsizei size,
                             const void *data)
{
    run(ctx,
        whole(blocks(target, level, 2, (int[]){width, height, 1}, format, size, data), border));
}

void ts_save_CompressedTexImage2D(struct ts_context *ctx, GLenum target, GLint level, GLenum format,
                                  GLsizei width, GLsizei height, GLint border, GLsizei size,
                                  const void *data)
{
    save(ctx,
         whole(blocks(target, level, 2, (int[]){width, height, 1}, format, size, data), border));
}

void ts_CompressedTexImage3D(struct ts_context *ctx, GLenum target, GLint level, GLenum format,
                             GLsizei width, GLsizei height, GLsizei depth, GLint border,
                             GLsizei size, const void *data)
{
    run(ctx,
        whole(blocks(target, level, 3, (int[]){width, height, depth}, format, size, data), border));
}

void ts_save_CompressedTexImage3D(struct ts_context *ctx, GLenum target, GLint level, GLenum format,
                                  GLsizei width, GLsizei height, GLsizei depth, GLint border,
                                  GLsizei size, const void *data)
{
    save(ctx, whole(blocks(target, level, 3, (int[]){width, height, depth}, format, size, data),
                    border));
}

void ts_CompressedTexSubImage1D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                                GLsizei width, GLenum format, GLsizei size, const void *data)
{
    run(ctx,
        part(blocks(target, level, 1, (int[]){width, 1, 1}, format, size, data), xoffset, 0, 0));
}

void ts_save_CompressedTexSubImage1D(struct ts_context *ctx, GLenum target, GLint level,
                                     GLint xoffset, GLsizei width, GLenum format, GLsizei size,
                                     const void *data)
{
    save(ctx,
         part(blocks(target, level, 1, (int[]){width, 1, 1}, format, size, data), xoffset, 0, 0));
}

void ts_CompressedTexSubImage2D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                                GLint yoffset, GLsizei width, GLsizei height, GLenum format,
                                GLsizei size, const void *data)
{
    run(ctx, part(blocks(target, level, 2, (int[]){width, height, 1}, format, size, data), xoffset,
                  yoffset, 0));
}

void ts_save_CompressedTexSubImage2D(struct ts_context *ctx, GLenum target, GLint level,
                                     GLint xoffset, GLint yoffset, GLsizei width, GLsizei height,
                                     GLenum format, GLsizei size, const void *data)
{
    save(ctx, part(blocks(target, level, 2, (int[]){width, height, 1}, format, size, data), xoffset,
                   yoffset, 0));
}

void ts_CompressedTexSubImage3D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                                GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                                GLsizei depth, GLenum format, GLsizei size, const void *data)
{
    run(ctx, part(blocks(target, level, 3, (int[]){width, height, depth}, format, size, data),
                  xoffset, yoffset, zoffset));
}

void ts_save_CompressedTexSubImage3D(struct ts_context *ctx, GLenum target, GLint level,
                                     GLint xoffset, GLint yoffset, GLint zoffset, GLsizei width,
                                     GLsizei height, GLsizei depth, GLenum format, GLsizei size,
                                     const void *data)
{
    save(ctx, part(blocks(target, level, 3, (int[]){width, height, depth}, format, size, data),
                   xoffset, yoffset, zoffset));
}

/* ---- Queries */

static void read_blocks(struct ts_context *ctx, const struct ts_texture_image *image, uint8_t *to)
{
    if (!image->format || !image->format->compression) {
        ts_error(ctx, GL_INVALID_OPERATION, "the image is not compressed");
        return;
    }
    size_t size = ts_compressed_size(image->format, image->size[0], image->size[1]);
    if (!ctx->buffer.pixel_pack && !ts_check_answer(ctx, to, size * image->size[2]))
        return;
    if (!locate(ctx, ctx->buffer.pixel_pack, true, size * image->size[2], &to) || !to ||
        !image->store)
        return;
    for (int z = 0; z < image->size[2]; z++)
        memcpy(to + z * size, ts_slice_blocks(image, z), size);
}

void ts_GetCompressedTexImage(struct ts_context *ctx, GLenum target, GLint level, void *img)
{
    struct ts_image_site site;
    if (!ts_find_image_site(ctx, target, level, 0, TS_SITE_FILTERED, &site))
        return;
    ts_lock_shared(ctx);
    read_blocks(ctx, ts_site_image(&site), img);
    ts_unlock_shared(ctx);
}

/* OpenGL lists the formats that suit any picture, and OpenGL ES all that it has. */
static bool is_listed(const struct ts_context *ctx, GLenum name)
{
    if (ts_is_es(ctx))
        return ts_subset_has(ctx, name);
    if (name >= GL_COMPRESSED_R11_EAC && name <= GL_COMPRESSED_SRGB8_ALPHA8_ETC2_EAC)
        return ctx->version >= 33; /* ARB_ES3_compatibility */
    return name == GL_COMPRESSED_RGB_S3TC_DXT1_EXT || name == GL_COMPRESSED_RGBA_S3TC_DXT3_EXT ||
           name == GL_COMPRESSED_RGBA_S3TC_DXT5_EXT;
}

static void get_formats(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    GLint names[32];
    int count = 0;
    for (int i = 0; i < ts_format_count && count < TS_COUNT(names); i++)
        if (ts_formats[i].compression && is_listed(ctx, ts_formats[i].name))
            names[count++] = ts_formats[i].name;
    if (pname == GL_COMPRESSED_TEXTURE_FORMATS)
        ts_reply_ints(reply, names, count);
    else
        ts_reply_int(reply, count);
}

static const struct ts_state_row rows[] = {
    TS_COMPUTED(GL_NUM_COMPRESSED_TEXTURE_FORMATS, get_formats),
    TS_COMPUTED(GL_COMPRESSED_TEXTURE_FORMATS, get_formats),
};

const struct ts_state_table ts_compressed_table = {TS_ROWS(rows)};
