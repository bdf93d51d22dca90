/* glReadPixels, and reading the framebuffer for others. */
#include "core/api/pixels/internal.h"
#include "core/context/frame.h"

GLbitfield ts_buffers_for(enum ts_pixel_kind kind)
{
    static const GLbitfield buffers[] = {
        [TS_PIXELS_COLOR] = GL_COLOR_BUFFER_BIT,
        [TS_PIXELS_INDEX] = GL_COLOR_BUFFER_BIT,
        [TS_PIXELS_STENCIL] = GL_STENCIL_BUFFER_BIT,
        [TS_PIXELS_DEPTH] = GL_DEPTH_BUFFER_BIT,
        [TS_PIXELS_DEPTH_STENCIL] = GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT,
    };
    return buffers[kind];
}

bool ts_check_buffers(struct ts_context *ctx, const struct ts_config *config,
                      enum ts_pixel_kind kind)
{
    bool lacks_depth = ts_buffers_for(kind) & GL_DEPTH_BUFFER_BIT && !config->depth_bits;
    bool lacks_stencil = ts_buffers_for(kind) & GL_STENCIL_BUFFER_BIT && !config->stencil_bits;
    if (lacks_depth || lacks_stencil)
        ts_error(ctx, GL_INVALID_OPERATION, "there is no %s buffer",
                 lacks_depth ? "depth" : "stencil");
    return !lacks_depth && !lacks_stencil;
}

bool ts_check_readable(struct ts_context *ctx, enum ts_pixel_kind kind, bool integers)
{
    struct ts_framebuffer_shape shape = ts_framebuffer_shape(ctx, TS_READ);
    if (!ts_check_framebuffer(ctx, &shape))
        return false;
    if (ts_is_color_or_index(kind) && shape.color_count == 0) {
        ts_error(ctx, GL_INVALID_OPERATION, "there is no colour buffer to read");
        return false;
    }
    if (shape.config.samples && ctx->framebuffer.bound[TS_READ]) {
        ts_error(ctx, GL_INVALID_OPERATION,
                 "a multisampled framebuffer object must be resolved first");
        return false;
    }
    if (kind == TS_PIXELS_COLOR && integers != ts_is_integer(shape.colors[0])) {
        ts_error(ctx, GL_INVALID_OPERATION, "integers are read only from, and only as, integers");
        return false;
    }
    if (kind == TS_PIXELS_INDEX && !shape.config.index_mode) {
        ts_error(ctx, GL_INVALID_OPERATION, "an RGBA buffer holds no indices");
        return false;
    }
    return ts_check_buffers(ctx, &shape.config, kind);
}

struct ts_pixels ts_pixels_of_frame(const struct ts_frame *frame, enum ts_pixel_kind kind)
{
    const struct ts_target *target = &frame->target;
    const struct ts_image *image = kind == TS_PIXELS_DEPTH     ? &target->depth
                                   : kind == TS_PIXELS_STENCIL ? &target->stencil
                                                               : &target->color[0];
    if (!image->pixels)
        return (struct ts_pixels){0};
    if (ts_is_color_or_index(kind))
        kind = frame->shape.config.index_mode ? TS_PIXELS_INDEX : TS_PIXELS_COLOR;
    struct ts_pixels pixels =
        kind == TS_PIXELS_COLOR ? ts_pixels_of_image(image) : ts_part_of_image(image, kind);
    return ts_crop_pixels(&pixels, (struct ts_box){0, 0, target->width, target->height});
}

static int clip_edge(int64_t edge, int low, int high)
{
    return edge < low ? low : edge > high ? high : (int)edge;
}

struct ts_box ts_clip_rectangle(struct ts_rectangle rectangle, struct ts_box bounds)
{
    int64_t x = rectangle.x, y = rectangle.y;
    return (struct ts_box){clip_edge(x, bounds.x0, bounds.x1), clip_edge(y, bounds.y0, bounds.y1),
                           clip_edge(x + rectangle.width, bounds.x0, bounds.x1),
                           clip_edge(y + rectangle.height, bounds.y0, bounds.y1)};
}

bool ts_clip_reading(struct ts_rectangle area, struct ts_pixels *from, struct ts_pixels *to)
{
    struct ts_box box = ts_clip_rectangle(area, (struct ts_box){0, 0, from->width, from->height});
    if (ts_box_is_empty(box))
        return false;
    struct ts_box place = {box.x0 - area.x, box.y0 - area.y, to->width, to->height};
    if (ts_box_is_empty(place))
        return false;
    *from = ts_crop_pixels(from, box);
    *to = ts_crop_pixels(to, place);
    return true;
}

static bool read_part(struct ts_context *ctx, const struct ts_frame *frame, enum ts_pixel_kind kind,
                      struct ts_rectangle area, int dimensions, struct ts_pixels to)
{
    struct ts_pixels from = ts_pixels_of_frame(frame, kind);
    return !ts_clip_reading(area, &from, &to) || ts_transfer_pixels(ctx, &from, dimensions, &to);
}

bool ts_read_framebuffer(struct ts_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                         int dimensions, const struct ts_pixels *to)
{
    enum ts_pixel_kind kind = to->format->kind;
    struct ts_rectangle area = {x, y, width, height};
    struct ts_frame frame;
    if (!ts_check_readable(ctx, kind, to->format->integer))
        return false;
    if (!to->data)
        return true;
    if (!ts_lock_frame(ctx, TS_READ, ts_buffers_for(kind), &frame))
        return false;
    bool both = kind == TS_PIXELS_DEPTH_STENCIL;
    bool done = read_part(ctx, &frame, both ? TS_PIXELS_DEPTH : kind, area, dimensions, *to) &&
                (!both || read_part(ctx, &frame, TS_PIXELS_STENCIL, area, dimensions, *to));
    ts_unlock_frame(&frame, (struct ts_box){0});
    return done;
}

void ts_ReadPixels(struct ts_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                   GLenum format, GLenum type, void *pixels)
{
    TS_HOLD_BUFFER(ctx, pixel_pack);
    struct ts_pixel_request request = ts_request_image(width, height, format, type, pixels);
    struct ts_pixels to;
    if (!ts_check_size(ctx, width, height) || !ts_check_format_and_type(ctx, format, type))
        return;
    const struct ts_pixel_format *layout = ts_find_pixel_format(format);
    if (layout->kind == TS_PIXELS_COLOR && !layout->integer)
        ts_transferred_size(ctx, 2, &request.width, &request.height);
    if (!ts_pack_destination(ctx, &request, &to))
        return;
    to.unclamped = layout->kind == TS_PIXELS_COLOR &&
                   !ts_clamps_colors(ctx, ctx->color.clamp_reading, TS_READ);
    ts_read_framebuffer(ctx, x, y, width, height, 2, &to);
}
