/* What the pixel calls share among themselves. A function that returns false has set the error. */
#ifndef TS_API_PIXELS_INTERNAL_H
#define TS_API_PIXELS_INTERNAL_H

#include "core/api/api.h"
#include "core/api/pixels/client.h"
#include "core/base/prefetch.h"
#include "core/context/prepare.h"
#include "core/transfer/convert.h"

/* client.c */

static inline void ts_end_hold(struct ts_context *const *holder)
{
    if (*holder)
        ts_unlock_shared(*holder);
}

/* If a buffer object is bound there, locks the share group until the end of the block, so that no
 * other context replaces the bytes that this call reads or writes. */
#define TS_HOLD_BUFFER(ctx, binding)                                                \
    __attribute__((cleanup(ts_end_hold), unused)) struct ts_context *const holder = \
        (ctx)->buffer.binding ? (ts_lock_shared(ctx), (ctx)) : NULL

bool ts_check_size(struct ts_context *ctx, GLsizei width, GLsizei height);

/* Call before reading every pixel of an image, as lists and the histogram do. glPixelStore can make
 * rows overlap, so that a few bytes pose as billions of pixels; such an image is refused. */
bool ts_check_whole_read(struct ts_context *ctx, const struct ts_pixels *pixels);

/* ts_unpack_source for a bitmap, with the format and type folded in, since text needs it quick. */
bool ts_unpack_bitmap(struct ts_context *ctx, GLsizei width, GLsizei height, const GLubyte *pointer,
                      struct ts_pixels *pixels);

static inline struct ts_pixel_request ts_request_row(GLsizei width, GLenum format, GLenum type,
                                                     const void *pointer)
{
    return (struct ts_pixel_request){1, width, 1, 1, format, type, .pointer = pointer};
}

static inline struct ts_pixel_request ts_request_image(GLsizei width, GLsizei height, GLenum format,
                                                       GLenum type, const void *pointer)
{
    return (struct ts_pixel_request){2, width, height, 1, format, type, .pointer = pointer};
}

/* A call's arguments in a display list, with its images captured. */
struct ts_pixel_call {
    GLenum target, internal_format;
    GLint start;
    struct ts_pixel_request images[2];
};

/* The node's type has ts_destroy_pixel_call. An unused image is zeroed. */
void ts_record_pixel_call(struct ts_context *ctx, const struct ts_node_type *type,
                          struct ts_pixel_call call);
void ts_destroy_pixel_call(void *payload);

/* transfer.c */

/* Plans a conversion with the context's transfer, and feeds the histogram and minmax. Under a
 * sink, its result is empty. */
bool ts_begin_transfer(struct ts_context *ctx, struct ts_conversion *conversion,
                       const struct ts_pixels *from, const struct ts_pixels *to, int dimensions);

/* Pixel transfer would neither change an RGBA image nor take note of it. */
bool ts_keeps_colors(struct ts_context *ctx);

/* draw.c */

/* The draw framebuffer is complete, and can take this kind of image. */
bool ts_check_drawable(struct ts_context *ctx, enum ts_pixel_kind kind);

/* Whether a bitmap or an image is to make fragments. In feedback and selection, reports it. */
bool ts_rasterizes(struct ts_context *ctx, GLenum token);

/* Closes the open item, and returns the raster position as a vertex of the current pipeline.
 * NULL if nothing can be drawn. Like ts_prepare_draw, it may render the scene. */
const struct ts_mesh *ts_raster_mesh(struct ts_context *ctx);

/* Transfers and draws an image whose lower left pixel is pixel (x, y) of the call's rectangle.
 * The image is not needed afterwards. */
void ts_draw_image(struct ts_context *ctx, const struct ts_pixels *from, double x, double y);

/* ts_scene_memory for glyphs and sprites, which come by the thousand. The arena was last read by
 * other cores, so this also sends for as much again, a page further on. */
static inline void *ts_pixel_memory(struct ts_context *ctx, size_t size)
{
    enum { AHEAD = 4096, MOST = 2 * AHEAD };
    void *memory = ts_scene_memory(ctx, size);
    if (size <= MOST && (size_t)(ctx->arena->end - ctx->arena->next) >= AHEAD + size)
        ts_prefetch_for_writing(ctx->arena->next + AHEAD, size);
    return memory;
}

/* read.c */

/* Gives GL_INVALID_OPERATION unless the config has the buffers for this kind of image. */
bool ts_check_buffers(struct ts_context *ctx, const struct ts_config *config,
                      enum ts_pixel_kind kind);
GLbitfield ts_buffers_for(enum ts_pixel_kind kind);
/* The frame's depth, its stencil, or else its first colour buffer. */
struct ts_pixels ts_pixels_of_frame(const struct ts_frame *frame, enum ts_pixel_kind kind);
/* The part of a rectangle that lies within `bounds`. */
struct ts_box ts_clip_rectangle(struct ts_rectangle rectangle, struct ts_box bounds);
/* Crops a buffer to what it has of `area`, and `to` to where that goes. False if it has none. */
bool ts_clip_reading(struct ts_rectangle area, struct ts_pixels *from, struct ts_pixels *to);

#endif
