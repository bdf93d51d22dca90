/* glCopyPixels. In general it sets the source aside, so that any overlap is safe, and draws that
 * as an image. A plain copy of colours within one surface moves the rows in place. */
#include "core/api/pixels/internal.h"
#include "core/base/pool.h"
#include "core/context/frame.h"
#include "core/raster/pixel_rectangle.h"
#include "core/transfer/bands.h"

#include <stdlib.h>
#include <string.h>

static struct ts_box bounds_of(const struct ts_frame *frame)
{
    return (struct ts_box){0, 0, frame->target.width, frame->target.height};
}

static void copy_rows(const struct ts_pixels *from, struct ts_box box, uint8_t *to, size_t row_size)
{
    for (int y = box.y0; y < box.y1; y++)
        memcpy(to + (y - box.y0) * row_size, ts_pixel_address(from, box.x0, y), row_size);
}

/* The pixels of a box as they are, in memory to be freed. `data` is NULL if there is none. */
static struct ts_pixels set_aside(const struct ts_frame *frame, enum ts_pixel_kind kind,
                                  struct ts_box box)
{
    bool both = kind == TS_PIXELS_DEPTH_STENCIL;
    struct ts_pixels from = ts_pixels_of_frame(frame, both ? TS_PIXELS_DEPTH : kind);
    if (!from.data)
        return from;
    struct ts_pixels copy = ts_crop_pixels(&from, box);
    size_t row_size = (size_t)copy.width * ts_pixel_size(&copy), size = row_size * copy.height;
    copy.row_stride = (ptrdiff_t)row_size;
    copy.data = malloc(both ? 2 * size : size);
    if (copy.data)
        copy_rows(&from, box, copy.data, row_size);
    if (copy.data && both) {
        from = ts_pixels_of_frame(frame, TS_PIXELS_STENCIL);
        copy_rows(&from, box, copy.data + size, row_size);
        copy.format = ts_find_pixel_format(GL_DEPTH_STENCIL);
        copy.stencil_offset = (ptrdiff_t)size;
    }
    return copy;
}

static void copy_as_image(struct ts_context *ctx, struct ts_rectangle area, enum ts_pixel_kind kind)
{
    struct ts_frame frame;
    if (!ts_lock_frame(ctx, TS_READ, ts_buffers_for(kind), &frame))
        return;
    struct ts_box box = ts_clip_rectangle(area, bounds_of(&frame));
    struct ts_pixels copy = {0};
    if (!ts_box_is_empty(box))
        copy = set_aside(&frame, kind, box);
    ts_unlock_frame(&frame, (struct ts_box){0});

    if (copy.data)
        ts_draw_image(ctx, &copy, (double)box.x0 - area.x, (double)box.y0 - area.y);
    else if (!ts_box_is_empty(box))
        ts_out_of_memory(ctx);
    free(copy.data);
}

/* A row must be moved before the row `dy` behind it overwrites it. So rows that are |dy| apart
 * form a chain, which is taken from its leading end, and the chains are independent. */
struct move {
    const struct ts_image *from, *to;
    struct ts_box box; /* The destination. */
    int dx, dy, chains;
};

static void move_chain(void *data, int chain)
{
    const struct move *move = data;
    struct ts_box box = move->box;
    for (int i = chain; i < box.y1 - box.y0; i += move->chains) {
        int y = move->dy > 0 ? box.y1 - 1 - i : box.y0 + i;
        memmove(ts_image_at(move->to, box.x0, y),
                ts_image_at(move->from, box.x0 - move->dx, y - move->dy),
                (box.x1 - box.x0) * sizeof(uint32_t));
    }
}

/* Returns the pixels that it wrote. */
static struct ts_box move_rows(const struct ts_context *ctx, struct ts_rectangle area,
                               struct ts_box scissor, const struct ts_frame *from,
                               const struct ts_frame *to)
{
    struct ts_box source = ts_clip_rectangle(area, bounds_of(from));
    const struct ts_image_axis axes[] = {
        {ctx->vertex.raster.window[0] + ((double)source.x0 - area.x), 1, source.x1 - source.x0},
        {ctx->vertex.raster.window[1] + ((double)source.y0 - area.y), 1, source.y1 - source.y0}};
    struct ts_box box = ts_zoomed_box(axes, ts_box_intersect(scissor, bounds_of(to)));
    if (ts_box_is_empty(box))
        return (struct ts_box){0};

    struct ts_box part = ts_source_box(axes, box);
    struct move move = {.from = &from->target.color[0],
                        .to = &to->target.color[0],
                        .box = box,
                        .dx = box.x0 - (source.x0 + part.x0),
                        .dy = box.y0 - (source.y0 + part.y0),
                        .chains = box.y1 - box.y0};
    if (move.from->pixels == move.to->pixels && move.dy != 0)
        move.chains = ts_min(move.chains, abs(move.dy));
    bool large = (box.x1 - box.x0) * (box.y1 - box.y0) >= TS_PARALLEL_PIXELS;
    (large ? ts_parallel_for : ts_serial_for)(move.chains, move_chain, &move);
    return box;
}

static bool is_plain_copy(struct ts_context *ctx, const struct ts_pipeline *pipeline)
{
    const struct ts_framebuffer_state *state = &ctx->framebuffer;
    return pipeline->stores_color_only && !pipeline->fragment.index_mode &&
           ctx->pixel.zoom[0] == 1 && ctx->pixel.zoom[1] == 1 && !state->bound[TS_DRAW] &&
           !state->bound[TS_READ] && state->surfaces[TS_DRAW] == state->surfaces[TS_READ] &&
           ts_framebuffer_shape(ctx, TS_DRAW).color_count == 1 && ts_keeps_colors(ctx);
}

/* False if this is not a case for it. */
static bool copy_in_place(struct ts_context *ctx, const struct ts_pipeline *pipeline,
                          struct ts_rectangle area)
{
    if (!is_plain_copy(ctx, pipeline))
        return false;
    struct ts_box scissor = pipeline->raster.scissor;
    struct ts_frame from, to;
    if (ts_lock_frame(ctx, TS_READ, GL_COLOR_BUFFER_BIT, &from)) {
        if (ts_lock_frame(ctx, TS_DRAW, GL_COLOR_BUFFER_BIT, &to))
            ts_unlock_frame(&to, move_rows(ctx, area, scissor, &from, &to));
        ts_unlock_frame(&from, (struct ts_box){0});
    }
    return true;
}

void ts_CopyPixels(struct ts_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                   GLenum type)
{
    struct ts_rectangle area = {x, y, width, height};
    enum ts_pixel_kind kind = type == GL_COLOR     ? TS_PIXELS_COLOR
                              : type == GL_DEPTH   ? TS_PIXELS_DEPTH
                              : type == GL_STENCIL ? TS_PIXELS_STENCIL
                                                   : TS_PIXELS_DEPTH_STENCIL;
    if (!ts_check_size(ctx, width, height))
        return;
    if (kind == TS_PIXELS_DEPTH_STENCIL && type != GL_DEPTH_STENCIL) {
        ts_bad_enum(ctx, "type", type);
        return;
    }
    if (kind == TS_PIXELS_COLOR && ts_framebuffer_shape(ctx, TS_READ).config.index_mode)
        kind = TS_PIXELS_INDEX;
    if (!ts_check_drawable(ctx, kind) || !ts_check_readable(ctx, kind, false) ||
        !ts_rasterizes(ctx, GL_COPY_PIXEL_TOKEN))
        return;
    /* State that cannot be drawn with gives its error here, once, even if no pixel is copied. */
    const struct ts_mesh *mesh = ts_raster_mesh(ctx);
    if (mesh && !(ts_settings.fast_paths && kind == TS_PIXELS_COLOR &&
                  copy_in_place(ctx, mesh->pipeline, area)))
        copy_as_image(ctx, area, kind);
}
