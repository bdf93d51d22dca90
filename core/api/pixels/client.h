/* The way between the program's images and Tessera's, for every call that takes or returns
 * pixels. On the context's thread. A function that returns false has set the GL error.
 *
 *     in:    ts_unpack_source, then ts_transfer_pixels to ts_pixels_of_image(...)
 *     out:   ts_pack_destination, then ts_copy_pixels from ts_pixels_of_image(...)
 *     lists: ts_capture_pixels when compiled, and the way in when executed */
#ifndef TS_API_PIXELS_CLIENT_H
#define TS_API_PIXELS_CLIENT_H

#include "core/transfer/pixels.h"

struct ts_context;

/* The arguments of a call, not yet checked. */
struct ts_pixel_request {
    int dimensions;               /* 1, 2 or 3 */
    GLsizei width, height, depth; /* 1 where there is no such axis. */
    GLenum format, type;
    const void *pointer;
    bool captured; /* `pointer` is from ts_capture_pixels. */
    bool tight;    /* glPixelStore does not apply. */
};

/* Both are known, and go together. Which kinds of format it takes is the caller's to check. */
bool ts_check_format_and_type(struct ts_context *ctx, GLenum format, GLenum type);

/* Check the size, format, type and buffer object, and apply glPixelStore. `pixels->data` is NULL
 * if there is nothing to do: an empty image, or a NULL pointer with no buffer object bound.
 * While one is bound, hold the share group's lock from here until the pixels have been used. */
bool ts_unpack_source(struct ts_context *ctx, const struct ts_pixel_request *request,
                      struct ts_pixels *pixels);
bool ts_pack_destination(struct ts_context *ctx, const struct ts_pixel_request *request,
                         struct ts_pixels *pixels);

/* For a display list: points the request at a copy that no longer depends on glPixelStore or on a
 * buffer object. Bad arguments are kept, to fail on execution. False if there is no memory, or
 * the buffer object cannot be read: then record nothing. */
bool ts_capture_pixels(struct ts_context *ctx, struct ts_pixel_request *request);
void ts_free_captured_pixels(struct ts_pixel_request *request);

/* Keeps ts_capture_pixels from reading an image that its call is sure to refuse. */
static inline void ts_forget_pixels(struct ts_pixel_request *request)
{
    request->pointer = NULL;
    request->captured = true;
}

/* Shrinks the size of a colour image as an enabled convolution will. Sizes below 0 stay. */
void ts_transferred_size(const struct ts_context *ctx, int dimensions, GLsizei *width,
                         GLsizei *height);

/* The histogram or minmax would discard a colour image. */
bool ts_sinks_colors(const struct ts_context *ctx);

/* Converts with all of pixel transfer; `to` has the transferred size. Colour comes from colour or
 * index, and other kinds from their own. Depth and stencil together also go to, or come from,
 * either alone. Does nothing if either `data` is NULL, and leaves `to` alone under a sink. */
bool ts_transfer_pixels(struct ts_context *ctx, const struct ts_pixels *from, int dimensions,
                        const struct ts_pixels *to);

/* The same with no transfer, as for glGetTexImage. */
void ts_copy_pixels(const struct ts_pixels *from, const struct ts_pixels *to);

/* Transfers from the read framebuffer, at (x, y), a rectangle of the size before convolution.
 * `to` decides which buffer is read, and it is an error if that is missing or the framebuffer is
 * incomplete; ts_check_readable tells ahead. Renders the scene first, so call it with nothing
 * locked. What lies outside the framebuffer leaves `to` alone. */
bool ts_check_readable(struct ts_context *ctx, enum ts_pixel_kind kind, bool integers);
bool ts_read_framebuffer(struct ts_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                         int dimensions, const struct ts_pixels *to);

/* The polygon stipple, as bit x of row y. A NULL pointer leaves the other side alone. */
bool ts_unpack_stipple(struct ts_context *ctx, const GLubyte *pointer, uint32_t rows[32]);
void ts_pack_stipple(struct ts_context *ctx, const uint32_t rows[32], GLubyte *pointer);

#endif
