/* glDrawPixels, and the way of any image to the scene.
 *
 * A small image is converted at once, into the scene. A large one is not copied: each tile
 * converts its own part, and the scene is rendered before the call returns. */
#include "core/context/prepare.h"

#include "core/api/classic/render_mode.h"
#include "core/api/pixels/internal.h"
#include "core/context/frame.h"
#include "core/geometry/vertex.h"
#include "core/raster/pixel_rectangle.h"
#include "core/transfer/bands.h"

#include <math.h>

bool ts_check_drawable(struct ts_context *ctx, enum ts_pixel_kind kind)
{
    struct ts_framebuffer_shape shape = ts_framebuffer_shape(ctx, TS_DRAW);
    if (!ts_check_framebuffer(ctx, &shape))
        return false;
    if (kind == TS_PIXELS_COLOR && shape.config.index_mode) {
        ts_error(ctx, GL_INVALID_OPERATION, "an RGBA format is not for colour index mode");
        return false;
    }
    /* Depths alone become fragments, which need no depth buffer. */
    return kind == TS_PIXELS_DEPTH || ts_check_buffers(ctx, &shape.config, kind);
}

bool ts_rasterizes(struct ts_context *ctx, GLenum token)
{
    if (ctx->query.discards)
        return false;
    if (ctx->vertex.raster.valid && ctx->vertex.render_mode != GL_RENDER)
        ts_report_raster_position(ctx, token);
    return ctx->vertex.raster.valid && ctx->vertex.render_mode == GL_RENDER;
}

const struct ts_mesh *ts_raster_mesh(struct ts_context *ctx)
{
    const unsigned changes = TS_DIRTY_PIXEL_PIPELINE | TS_DIRTY_RASTER_POSITION;
    ts_close_item(ctx);
    const struct ts_pipeline *pipeline = ts_prepare_draw(ctx);
    if (!pipeline)
        return NULL;
    if (ctx->dirty & changes) {
        struct ts_mesh *mesh = ts_pixel_memory(ctx, ts_mesh_size(pipeline, 1));
        if (!mesh)
            return NULL;
        ts_vec4 window = {0, 0, ctx->vertex.raster.window[2], 1};
        mesh->pipeline = pipeline;
        mesh->layer = 0;
        ts_pack_vertex(pipeline, window, ctx->vertex.raster.varyings, mesh->slots);
        ctx->pixel.mesh = mesh;
        ctx->dirty &= ~changes;
    }
    return ctx->pixel.mesh;
}

static void read_part(const void *source, struct ts_box part, uint32_t *to, ptrdiff_t stride)
{
    const struct ts_conversion *conversion = source;
    conversion->run(conversion, &(struct ts_patch){part, 0, (uint8_t *)to,
                                                   stride * ts_pixel_size(&conversion->to)});
}

static void store_words(const void *data, struct ts_box part)
{
    const struct ts_image_draw *draw = data;
    read_part(draw->source, part, (uint32_t *)draw->words, part.x1 - part.x0);
}

/* Returns whether the scene has yet to read the image. */
static bool add_to_scene(struct ts_context *ctx, const struct ts_image_draw *prototype)
{
    struct ts_box part = ts_source_box(prototype->axes, prototype->box);
    size_t count = (size_t)(part.x1 - part.x0) * (size_t)(part.y1 - part.y0);
    size_t size = count * ts_pixel_size(&((const struct ts_conversion *)prototype->source)->to);
    bool small = size <= TS_PARALLEL_PIXELS * sizeof(uint32_t);
    struct ts_image_draw *draw = ts_pixel_memory(ctx, sizeof *draw + (small ? size : 0));
    if (!draw)
        return false;
    *draw = *prototype;
    if (small) {
        draw->words = (const uint32_t *)(draw + 1);
        draw->stored = part;
        ts_as_one_band(part, store_words, draw);
    }
    ts_scene_add_image(ctx->scene, draw);
    return !small;
}

static struct ts_image_axis find_axis(const struct ts_context *ctx, int axis, double skipped,
                                      int size)
{
    double origin = ctx->vertex.raster.window[axis], zoom = ctx->pixel.zoom[axis];
    return (struct ts_image_axis){skipped > 0 ? origin + zoom * skipped : origin, zoom, size};
}

static bool is_whole(double number)
{
    return number == floor(number);
}

/* When multisampling, each sample takes the pixel that it lies in (section 3.6.6). So unless the
 * edges all fall between the window's pixels, the image is drawn once for each. */
static void add_for_samples(struct ts_context *ctx, struct ts_image_draw draw)
{
    const struct ts_raster_snapshot *raster = &draw.mesh->pipeline->raster;
    const struct ts_image_axis x = draw.axes[0], y = draw.axes[1];
    bool apart =
        raster->multisample && draw.role <= TS_IMAGE_DEPTHS &&
        !(is_whole(x.origin) && is_whole(x.zoom) && is_whole(y.origin) && is_whole(y.zoom));
    bool unread = false;
    for (int s = 0; s < (apart ? TS_SAMPLES : 1); s++) {
        draw.samples = apart ? 1U << s : TS_ALL_SAMPLES;
        if (apart) {
            draw.axes[0].origin = x.origin - ts_sample_x(s) / 8.0;
            draw.axes[1].origin = y.origin - ts_sample_y(s) / 8.0;
        }
        draw.box = ts_zoomed_box(draw.axes, raster->scissor);
        if (!ts_box_is_empty(draw.box))
            unread |= add_to_scene(ctx, &draw);
    }
    if (unread)
        ts_context_render(ctx);
}

/* The form in which the tiles take an image's pixels. */
static struct ts_pixels supplied_pixels(const struct ts_fragment_snapshot *fragment,
                                        enum ts_image_role role)
{
    struct ts_image image = {
        .format = &ts_formats[fragment->wide_colors ? TS_FORMAT_RGBA32F : TS_FORMAT_RGBA8]};
    if (role == TS_IMAGE_COLORS)
        return fragment->index_mode ? ts_part_of_image(&image, TS_PIXELS_INDEX)
                                    : ts_pixels_of_image(&image);
    image.format = fragment->depth_format;
    struct ts_pixels pixels = ts_part_of_image(
        &image, role == TS_IMAGE_RAW_STENCIL ? TS_PIXELS_STENCIL : TS_PIXELS_DEPTH);
    pixels.shared = false;
    return pixels;
}

static void draw_part(struct ts_context *ctx, const struct ts_pixels *from, double x, double y,
                      enum ts_image_role role)
{
    const struct ts_mesh *mesh = ts_raster_mesh(ctx);
    if (!mesh)
        return;
    const struct ts_fragment_snapshot *fragment = &mesh->pipeline->fragment;
    struct ts_pixels to = supplied_pixels(fragment, role);
    struct ts_conversion conversion;
    if (!ts_begin_transfer(ctx, &conversion, from, &to, 2) || !conversion.width ||
        !conversion.height)
        return;
    add_for_samples(ctx,
                    (struct ts_image_draw){
                        .mesh = mesh,
                        .role = role,
                        .write_mask = role == TS_IMAGE_RAW_DEPTHS
                                          ? ts_depth_mask(fragment->depth_format)
                                          : ctx->stencil.face[0].write_mask << TS_STENCIL_SHIFT,
                        .axes = {find_axis(ctx, 0, x, conversion.width),
                                 find_axis(ctx, 1, y, conversion.height)},
                        .read = read_part,
                        .source = &conversion,
                    });
}

void ts_draw_image(struct ts_context *ctx, const struct ts_pixels *from, double x, double y)
{
    enum ts_pixel_kind kind = from->format->kind;
    if (ts_is_color_or_index(kind) || kind == TS_PIXELS_DEPTH) {
        draw_part(ctx, from, x, y, kind == TS_PIXELS_DEPTH ? TS_IMAGE_DEPTHS : TS_IMAGE_COLORS);
        return;
    }
    /* Section 4.3.1, as EXT_packed_depth_stencil has it. */
    struct ts_pixels stencil = ts_pixels_part(from, TS_PIXELS_STENCIL);
    draw_part(ctx, &stencil, x, y, TS_IMAGE_RAW_STENCIL);
    if (kind == TS_PIXELS_DEPTH_STENCIL && ctx->depth.write) {
        struct ts_pixels depth = ts_pixels_part(from, TS_PIXELS_DEPTH);
        draw_part(ctx, &depth, x, y, TS_IMAGE_RAW_DEPTHS);
    }
}

static void draw_pixels(struct ts_context *ctx, const struct ts_pixel_request *request)
{
    TS_HOLD_BUFFER(ctx, pixel_unpack);
    struct ts_pixels from;
    const struct ts_pixel_format *format = ts_find_pixel_format(request->format);
    if (format && format->integer)
        ts_error(ctx, GL_INVALID_OPERATION, "integers cannot be drawn");
    else if (ts_unpack_source(ctx, request, &from) && ts_check_drawable(ctx, from.format->kind) &&
             ts_rasterizes(ctx, GL_DRAW_PIXEL_TOKEN) && from.data)
        ts_draw_image(ctx, &from, 0, 0);
}

void ts_DrawPixels(struct ts_context *ctx, GLsizei width, GLsizei height, GLenum format,
                   GLenum type, const void *pixels)
{
    struct ts_pixel_request request = ts_request_image(width, height, format, type, pixels);
    draw_pixels(ctx, &request);
}

static void play_pixels(struct ts_context *ctx, const void *payload)
{
    draw_pixels(ctx, &((const struct ts_pixel_call *)payload)->images[0]);
}

void ts_save_DrawPixels(struct ts_context *ctx, GLsizei width, GLsizei height, GLenum format,
                        GLenum type, const void *pixels)
{
    static const struct ts_node_type node = {"glDrawPixels", play_pixels, ts_destroy_pixel_call,
                                             false};
    struct ts_pixel_call call = {.images = {ts_request_image(width, height, format, type, pixels)}};
    ts_record_pixel_call(ctx, &node, call);
}
