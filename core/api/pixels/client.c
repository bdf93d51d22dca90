/* Finding the program's images: validation, glPixelStore, buffer objects and display lists. */
#include "core/api/buffer/buffer.h"
#include "core/api/pixels/internal.h"
#include "core/transfer/elements.h"
#include "core/transfer/layout.h"

#include <stdlib.h>
#include <string.h>

static const struct ts_pixel_store tight_store = {.alignment = 1};

/* The error for a format and a type that are both known. */
static GLenum mismatch(const struct ts_pixel_format *format, const struct ts_pixel_type *type)
{
    if (type->number == TS_BIT)
        return format->kind == TS_PIXELS_INDEX || format->kind == TS_PIXELS_STENCIL
                   ? GL_NO_ERROR
                   : GL_INVALID_ENUM;
    bool holds_both =
        type->name == GL_UNSIGNED_INT_24_8 || type->name == GL_FLOAT_32_UNSIGNED_INT_24_8_REV;
    if (format->kind == TS_PIXELS_DEPTH_STENCIL)
        return holds_both ? GL_NO_ERROR : GL_INVALID_ENUM;
    if (format->integer && !holds_both && ts_is_real(type->number))
        return GL_INVALID_ENUM;
    if (holds_both || (format->integer && type->number > TS_SIGNED))
        return GL_INVALID_OPERATION;
    bool rgb = format->name == GL_RGB || format->name == GL_RGB_INTEGER;
    bool fits = type->fields == 0 || (type->fields == 3 && rgb) ||
                (type->fields == 4 && format->count == 4);
    return fits ? GL_NO_ERROR : GL_INVALID_OPERATION;
}

static bool check_encoding(struct ts_context *ctx, GLenum format, GLenum type,
                           struct ts_pixels *pixels)
{
    pixels->format = ts_find_pixel_format(format);
    pixels->type = ts_find_pixel_type(type);
    /* With a packed type, an unknown format is also the wrong one, and either error would do. */
    if (!pixels->type || (!pixels->format && !pixels->type->fields)) {
        ts_bad_enum(ctx, pixels->type ? "format" : "type", pixels->type ? format : type);
        return false;
    }
    GLenum error = pixels->format ? mismatch(pixels->format, pixels->type) : GL_INVALID_OPERATION;
    if (error)
        ts_error(ctx, error, "type %s does not go with format %s", ts_enum_name(ctx, type),
                 ts_enum_name(ctx, format));
    else
        ts_find_texels(pixels);
    return !error;
}

bool ts_check_format_and_type(struct ts_context *ctx, GLenum format, GLenum type)
{
    struct ts_pixels pixels = {0};
    return check_encoding(ctx, format, type, &pixels);
}

bool ts_check_size(struct ts_context *ctx, GLsizei width, GLsizei height)
{
    if (width < 0 || height < 0)
        ts_error(ctx, GL_INVALID_VALUE, "the size %d x %d is negative", width, height);
    return width >= 0 && height >= 0;
}

static bool locate_in_buffer(struct ts_context *ctx, struct ts_buffer *buffer, bool packs,
                             uintptr_t offset, struct ts_pixel_extent extent,
                             struct ts_pixels *pixels)
{
    if (pixels->type->size && offset % pixels->type->size) {
        ts_error(ctx, GL_INVALID_OPERATION, "offset %zu is not a multiple of the type's size",
                 (size_t)offset);
        return false;
    }
    const struct ts_store *store = ts_buffer_store(ctx, buffer, packs);
    bool fits = store && (!extent.end || ts_check_buffer_range(ctx, store, offset, extent.end));
    if (fits && extent.end)
        pixels->data = store->bytes + offset + extent.first;
    return fits;
}

/* Given the format, type and size, finds the rest. */
TS_INLINE bool locate(struct ts_context *ctx, const void *pointer, struct ts_buffer *buffer,
                      const struct ts_pixel_store *store, bool packs, bool has_images,
                      struct ts_pixels *pixels)
{
    struct ts_pixel_extent extent;
    bool fits = ts_lay_out_pixels(pixels, store, has_images, &extent);
    if (!buffer && !pointer)
        return true;
    if (!fits || (uintptr_t)pointer > UINTPTR_MAX - extent.end) {
        ts_error(ctx, GL_INVALID_OPERATION, "the image reaches past the end of memory");
        return false;
    }
    if (buffer)
        return locate_in_buffer(ctx, buffer, packs, (uintptr_t)pointer, extent, pixels);
    if (packs && !ts_check_answer(ctx, pointer, extent.end))
        return false;
    if (extent.end)
        pixels->data = (uint8_t *)pointer + extent.first;
    return true;
}

static bool locate_request(struct ts_context *ctx, const struct ts_pixel_request *request,
                           bool packs, struct ts_pixels *pixels)
{
    *pixels = (struct ts_pixels){
        .width = request->width, .height = request->height, .depth = request->depth};
    if (request->depth < 0) {
        ts_error(ctx, GL_INVALID_VALUE, "depth %d is negative", request->depth);
        return false;
    }
    struct ts_buffer *buffer = packs ? ctx->buffer.pixel_pack : ctx->buffer.pixel_unpack;
    const struct ts_pixel_store *store = packs ? &ctx->pixel.pack : &ctx->pixel.unpack;
    return ts_check_size(ctx, request->width, request->height) &&
           check_encoding(ctx, request->format, request->type, pixels) &&
           locate(ctx, request->pointer, request->captured ? NULL : buffer,
                  request->captured || request->tight ? &tight_store : store, packs,
                  request->dimensions == 3, pixels);
}

bool ts_unpack_bitmap(struct ts_context *ctx, GLsizei width, GLsizei height, const GLubyte *pointer,
                      struct ts_pixels *pixels)
{
    static const struct ts_pixel_format index = {GL_COLOR_INDEX, TS_PIXELS_INDEX, 1, {0}, {0},
                                                 false};
    static const struct ts_pixel_type bit = {GL_BITMAP, TS_BIT, 0, 0, {1}, {0}};
    *pixels = (struct ts_pixels){&index, &bit, .width = width, .height = height, .depth = 1};
    return ts_check_size(ctx, width, height) &&
           locate(ctx, pointer, ctx->buffer.pixel_unpack, &ctx->pixel.unpack, false, false, pixels);
}

bool ts_unpack_source(struct ts_context *ctx, const struct ts_pixel_request *request,
                      struct ts_pixels *pixels)
{
    return locate_request(ctx, request, false, pixels);
}

bool ts_pack_destination(struct ts_context *ctx, const struct ts_pixel_request *request,
                         struct ts_pixels *pixels)
{
    return locate_request(ctx, request, true, pixels);
}

bool ts_check_whole_read(struct ts_context *ctx, const struct ts_pixels *pixels)
{
    enum { MAX_OVERLAPPING_PIXELS = 1 << 24 };
    int64_t row_bits = pixels->width * (pixels->type->size ? 8LL * ts_pixel_size(pixels) : 1);
    if ((int64_t)pixels->width * pixels->height <= MAX_OVERLAPPING_PIXELS ||
        8 * llabs(pixels->row_stride) >= row_bits)
        return true;
    ts_error(ctx, GL_OUT_OF_MEMORY, "%d x %d is too large for an image whose rows overlap",
             pixels->width, pixels->height);
    return false;
}

/* Display lists */

static bool is_well_formed(const struct ts_pixel_request *request)
{
    const struct ts_pixel_format *format = ts_find_pixel_format(request->format);
    const struct ts_pixel_type *type = ts_find_pixel_type(request->type);
    return request->width >= 0 && request->height >= 0 && request->depth >= 0 && format && type &&
           !mismatch(format, type);
}

static void copy_elements(const struct ts_pixels *from, const struct ts_pixels *to)
{
    size_t size = from->type->size, length = (size_t)to->row_stride;
    for (int image = 0; image < from->depth; image++) {
        for (int y = 0; y < from->height; y++) {
            const uint8_t *source = ts_pixel_address(from, 0, y) + image * from->image_stride;
            uint8_t *row = ts_pixel_address(to, 0, y) + image * to->image_stride;
            if (!from->swap_bytes)
                memcpy(row, source, length);
            for (size_t i = 0; from->swap_bytes && i < length; i++)
                row[i] = source[i ^ (size - 1)];
        }
    }
}

bool ts_capture_pixels(struct ts_context *ctx, struct ts_pixel_request *request)
{
    TS_HOLD_BUFFER(ctx, pixel_unpack);
    struct ts_pixels from = {0};
    bool readable = !is_well_formed(request) || ts_unpack_source(ctx, request, &from);
    ts_forget_pixels(request);
    if (!readable || !from.data)
        return readable;
    if (!ts_check_whole_read(ctx, &from))
        return false;

    struct ts_pixels to = from;
    struct ts_pixel_extent extent;
    bool fits = ts_lay_out_pixels(&to, &tight_store, true, &extent);
    request->pointer = to.data = fits && extent.end ? calloc(1, extent.end) : NULL;
    if (!to.data) {
        ts_out_of_memory(ctx);
        return false;
    }
    if (from.type->number == TS_BIT)
        ts_copy_pixels(&from, &to);
    else
        copy_elements(&from, &to);
    return true;
}

void ts_free_captured_pixels(struct ts_pixel_request *request)
{
    if (request->captured)
        free((void *)request->pointer);
    request->pointer = NULL;
}

void ts_destroy_pixel_call(void *payload)
{
    struct ts_pixel_call *call = payload;
    for (int i = 0; i < TS_COUNT(call->images); i++)
        ts_free_captured_pixels(&call->images[i]);
}

void ts_record_pixel_call(struct ts_context *ctx, const struct ts_node_type *type,
                          struct ts_pixel_call call)
{
    struct ts_pixel_call *payload = NULL;
    if (ts_capture_pixels(ctx, &call.images[0]) && ts_capture_pixels(ctx, &call.images[1]))
        payload = ts_list_append(ctx, type, sizeof call);
    if (payload)
        *payload = call;
    else
        ts_destroy_pixel_call(&call);
}

/* The polygon stipple */

enum { STIPPLE_SIZE = 32 };

bool ts_unpack_stipple(struct ts_context *ctx, const GLubyte *pointer, uint32_t rows[32])
{
    TS_HOLD_BUFFER(ctx, pixel_unpack);
    struct ts_pixels from;
    if (!ts_unpack_bitmap(ctx, STIPPLE_SIZE, STIPPLE_SIZE, pointer, &from))
        return false;
    if (from.data)
        ts_load_bitmap(&from, rows);
    return true;
}

void ts_pack_stipple(struct ts_context *ctx, const uint32_t rows[32], GLubyte *pointer)
{
    TS_HOLD_BUFFER(ctx, pixel_pack);
    struct ts_pixel_request request =
        ts_request_image(STIPPLE_SIZE, STIPPLE_SIZE, GL_COLOR_INDEX, GL_BITMAP, pointer);
    struct ts_pixels to;
    if (!ts_pack_destination(ctx, &request, &to) || !to.data)
        return;
    for (int y = 0; y < STIPPLE_SIZE; y++) {
        uint32_t bits[STIPPLE_SIZE];
        for (int x = 0; x < STIPPLE_SIZE; x++)
            bits[x] = rows[y] >> x;
        ts_store_elements(&to, (struct ts_span){ts_pixel_address(&to, 0, y), 0, STIPPLE_SIZE}, 0,
                          bits);
    }
}
