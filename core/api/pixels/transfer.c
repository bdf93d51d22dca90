/* Running images through the context's pixel transfer. */
#include "core/api/pixels/internal.h"
#include "core/transfer/statistics.h"

#include <string.h>

void ts_transferred_size(const struct ts_context *ctx, int dimensions, GLsizei *width,
                         GLsizei *height)
{
    ts_choose_filter(&ctx->pixel.transfer, dimensions, width, height);
}

static bool counts(const struct ts_transfer *transfer)
{
    return transfer->histogram_on && transfer->histogram.width > 0;
}

bool ts_sinks_colors(const struct ts_context *ctx)
{
    const struct ts_transfer *transfer = &ctx->pixel.transfer;
    return (counts(transfer) && transfer->histogram.sink) ||
           (transfer->minmax_on && transfer->minmax.sink);
}

static bool take_statistics(struct ts_context *ctx, struct ts_conversion *conversion)
{
    struct ts_transfer *transfer = &ctx->pixel.transfer;
    struct ts_histogram *histogram = counts(transfer) ? &transfer->histogram : NULL;
    bool compares = transfer->minmax_on && !(histogram && histogram->sink);
    if (!histogram && !compares)
        return true;
    if (!ts_check_whole_read(ctx, &conversion->from))
        return false;
    if (!ts_gather_statistics(conversion, histogram, compares ? &transfer->minmax : NULL)) {
        ts_out_of_memory(ctx);
        return false;
    }
    if (ts_sinks_colors(ctx))
        conversion->width = conversion->height = 0;
    return true;
}

static const struct ts_transfer *current_transfer(struct ts_context *ctx)
{
    struct ts_transfer *transfer = &ctx->pixel.transfer;
    memcpy(transfer->color_matrix, &ctx->vertex.color_matrix.top, sizeof transfer->color_matrix);
    return transfer;
}

bool ts_keeps_colors(struct ts_context *ctx)
{
    const struct ts_transfer *transfer = current_transfer(ctx);
    int width = 0, height = 0;
    return !transfer->histogram_on && !transfer->minmax_on &&
           !ts_find_steps(transfer, false, ts_choose_filter(transfer, 2, &width, &height) >= 0);
}

bool ts_begin_transfer(struct ts_context *ctx, struct ts_conversion *conversion,
                       const struct ts_pixels *from, const struct ts_pixels *to, int dimensions)
{
    ts_plan_conversion(conversion, from, to, current_transfer(ctx), dimensions);
    return to->format->kind != TS_PIXELS_COLOR || to->format->integer ||
           take_statistics(ctx, conversion);
}

/* Splits depth and stencil where either side has both. Returns the number of parts. */
static int split(const struct ts_pixels *from, const struct ts_pixels *to,
                 struct ts_pixels parts[2][2])
{
    enum ts_pixel_kind kind = to->format->kind;
    if (kind == TS_PIXELS_DEPTH_STENCIL)
        kind = from->format->kind;
    bool both = kind == TS_PIXELS_DEPTH_STENCIL;
    int count = from->data && to->data ? 1 + both : 0;
    for (int i = 0; i < count; i++) {
        enum ts_pixel_kind part = !both ? kind : i ? TS_PIXELS_STENCIL : TS_PIXELS_DEPTH;
        parts[i][0] = ts_pixels_part(from, part);
        parts[i][1] = ts_pixels_part(to, part);
    }
    return count;
}

bool ts_transfer_pixels(struct ts_context *ctx, const struct ts_pixels *from, int dimensions,
                        const struct ts_pixels *to)
{
    struct ts_pixels parts[2][2];
    struct ts_conversion conversion;
    for (int i = 0, count = split(from, to, parts); i < count; i++) {
        if (!ts_begin_transfer(ctx, &conversion, &parts[i][0], &parts[i][1], dimensions))
            return false;
        ts_run_conversion(&conversion, &parts[i][1]);
    }
    return true;
}

void ts_copy_pixels(const struct ts_pixels *from, const struct ts_pixels *to)
{
    struct ts_pixels parts[2][2];
    struct ts_conversion conversion;
    for (int i = 0, count = split(from, to, parts); i < count; i++) {
        ts_plan_conversion(&conversion, &parts[i][0], &parts[i][1], NULL, 2);
        ts_run_conversion(&conversion, &parts[i][1]);
    }
}
