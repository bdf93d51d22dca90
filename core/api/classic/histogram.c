/* The histogram and minmax of the imaging subset. */
#include "core/api/classic/imaging.h"
#include "core/transfer/elements.h"
#include "core/transfer/statistics.h"

#include <stdlib.h>
#include <string.h>

static bool check_target(struct ts_context *ctx, GLenum target, GLenum expected)
{
    if (target != expected)
        ts_bad_enum(ctx, "target", target);
    return target == expected;
}

void ts_Histogram(struct ts_context *ctx, GLenum target, GLsizei width, GLenum internalformat,
                  GLboolean sink)
{
    struct ts_histogram defined = {.width = width, .sink = sink};
    if ((target != GL_PROXY_HISTOGRAM && !check_target(ctx, target, GL_HISTOGRAM)) ||
        !ts_check_table_format(ctx, internalformat, false, &defined.format) ||
        !ts_check_power_of_two(ctx, width))
        return;
    if (target == GL_PROXY_HISTOGRAM) {
        ctx->pixel.proxy_histogram = width <= TS_MAX_HISTOGRAM ? defined : (struct ts_histogram){0};
        return;
    }
    if (width > TS_MAX_HISTOGRAM) {
        ts_error(ctx, GL_TABLE_TOO_LARGE, "width %d is above %d", width, TS_MAX_HISTOGRAM);
        return;
    }
    defined.counts = calloc(width + 1, sizeof *defined.counts);
    if (!defined.counts) {
        ts_out_of_memory(ctx);
        return;
    }
    free(ctx->pixel.transfer.histogram.counts);
    ctx->pixel.transfer.histogram = defined;
}

void ts_ResetHistogram(struct ts_context *ctx, GLenum target)
{
    struct ts_histogram *histogram = &ctx->pixel.transfer.histogram;
    if (check_target(ctx, target, GL_HISTOGRAM) && histogram->counts)
        memset(histogram->counts, 0, histogram->width * sizeof *histogram->counts);
}

/* A count is not scaled, and stops at the most that its component can hold. */
static uint32_t count_as_field(const struct ts_pixel_type *type, int component, uint32_t count)
{
    if (type->number == TS_FLOAT) {
        float real = (float)count;
        memcpy(&count, &real, sizeof count);
        return count;
    }
    uint32_t most = ts_field_mask(type, component) >> (type->number == TS_SIGNED);
    return (count < most ? count : most) << type->shift[component];
}

static void pack_counts(const struct ts_histogram *histogram, const struct ts_pixels *to)
{
    const uint8_t *kept = ts_find_base_format(histogram->format.base)->unpack;
    for (int i = 0; i < histogram->width; i++) {
        struct ts_span span = {to->data, i, 1};
        uint32_t element = 0;
        for (int component = 0; component < to->format->count; component++) {
            int channel = to->format->pack[component];
            channel = kept[channel == TS_SUM ? TS_RED : channel];
            uint32_t count = channel < TS_CHANNELS ? histogram->counts[i][channel] : 0;
            element = (to->type->fields ? element : 0) | count_as_field(to->type, component, count);
            ts_store_elements(to, span, to->type->fields ? 0 : component, &element);
        }
    }
}

void ts_GetHistogram(struct ts_context *ctx, GLenum target, GLboolean reset, GLenum format,
                     GLenum type, void *values)
{
    TS_HOLD_BUFFER(ctx, pixel_pack);
    const struct ts_histogram *histogram = &ctx->pixel.transfer.histogram;
    struct ts_pixel_request request = ts_request_row(histogram->width, format, type, values);
    struct ts_pixels to;
    if (!check_target(ctx, target, GL_HISTOGRAM) || !ts_pack_color_destination(ctx, &request, &to))
        return;
    if (to.data)
        pack_counts(histogram, &to);
    if (reset)
        ts_ResetHistogram(ctx, target);
}

void ts_GetHistogramParameter(struct ts_context *ctx, GLenum target, GLenum pname,
                              struct ts_reply reply)
{
    bool proxy = target == GL_PROXY_HISTOGRAM;
    const struct ts_histogram *histogram =
        proxy ? &ctx->pixel.proxy_histogram : &ctx->pixel.transfer.histogram;
    if (!proxy && !check_target(ctx, target, GL_HISTOGRAM))
        return;
    if (pname == GL_HISTOGRAM_WIDTH)
        ts_reply_int(reply, histogram->width);
    else if (pname == GL_HISTOGRAM_FORMAT)
        ts_reply_int(reply, (GLint)histogram->format.internal);
    else if (pname == GL_HISTOGRAM_SINK)
        ts_reply_int(reply, histogram->sink);
    else if (pname >= GL_HISTOGRAM_RED_SIZE && pname <= GL_HISTOGRAM_LUMINANCE_SIZE)
        ts_reply_int(reply, ts_table_bits(histogram->width ? histogram->format.base : 0,
                                          pname - GL_HISTOGRAM_RED_SIZE));
    else
        ts_bad_enum(ctx, "pname", pname);
}

void ts_Minmax(struct ts_context *ctx, GLenum target, GLenum internalformat, GLboolean sink)
{
    struct ts_minmax *minmax = &ctx->pixel.transfer.minmax;
    if (check_target(ctx, target, GL_MINMAX) &&
        ts_check_table_format(ctx, internalformat, false, &minmax->format)) {
        minmax->sink = sink;
        ts_reset_minmax(minmax);
    }
}

void ts_ResetMinmax(struct ts_context *ctx, GLenum target)
{
    if (check_target(ctx, target, GL_MINMAX))
        ts_reset_minmax(&ctx->pixel.transfer.minmax);
}

void ts_GetMinmax(struct ts_context *ctx, GLenum target, GLboolean reset, GLenum format,
                  GLenum type, void *values)
{
    TS_HOLD_BUFFER(ctx, pixel_pack);
    struct ts_minmax *minmax = &ctx->pixel.transfer.minmax;
    struct ts_pixel_request request = ts_request_row(2, format, type, values);
    struct ts_pixels to;
    if (!check_target(ctx, target, GL_MINMAX) || !ts_pack_color_destination(ctx, &request, &to))
        return;
    ts_return_colors(&to, minmax->extremes, minmax->format.base);
    if (reset)
        ts_reset_minmax(minmax);
}

void ts_GetMinmaxParameter(struct ts_context *ctx, GLenum target, GLenum pname,
                           struct ts_reply reply)
{
    const struct ts_minmax *minmax = &ctx->pixel.transfer.minmax;
    if (!check_target(ctx, target, GL_MINMAX))
        return;
    if (pname == GL_MINMAX_FORMAT)
        ts_reply_int(reply, (GLint)minmax->format.internal);
    else if (pname == GL_MINMAX_SINK)
        ts_reply_int(reply, minmax->sink);
    else
        ts_bad_enum(ctx, "pname", pname);
}
