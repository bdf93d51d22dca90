/* The three convolution filters of the imaging subset. */
#include "core/api/classic/imaging.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_WEIGHTS = TS_MAX_FILTER * TS_MAX_FILTER };

static bool check_target(struct ts_context *ctx, GLenum target, GLenum first, GLenum last)
{
    if (target < first || target > last)
        ts_bad_enum(ctx, "target", target);
    return target >= first && target <= last;
}

static struct ts_filter *filter_of(struct ts_context *ctx, GLenum target)
{
    return &ctx->pixel.transfer.filters[target - GL_CONVOLUTION_1D];
}

static struct ts_filter_mode *mode_of(struct ts_context *ctx, GLenum target)
{
    return &ctx->pixel.transfer.filter_modes[target - GL_CONVOLUTION_1D];
}

static bool check_part(struct ts_context *ctx, const struct ts_pixel_request *request)
{
    if (!ts_check_color_request(ctx, request))
        return false;
    int size = ts_max(request->width, request->height);
    if (size > TS_MAX_FILTER)
        ts_error(ctx, GL_INVALID_VALUE, "a size of %d is above %d", size, TS_MAX_FILTER);
    return size <= TS_MAX_FILTER;
}

/* A separable filter has two parts, its row and its column. The others have one. */
static void define_filter(struct ts_context *ctx, GLenum target, GLenum expected_target,
                          GLenum internal_format, const struct ts_definition *parts)
{
    bool separable = expected_target == GL_SEPARABLE_2D;
    struct ts_filter defined = {.width = parts[0].request.width,
                                .height =
                                    separable ? parts[1].request.width : parts[0].request.height};
    if (!check_target(ctx, target, expected_target, expected_target) ||
        !ts_check_table_format(ctx, internal_format, true, &defined.format) ||
        !check_part(ctx, &parts[0].request) || (separable && !check_part(ctx, &parts[1].request)))
        return;

    float weights[MAX_WEIGHTS][TS_CHANNELS] = {0};
    for (ptrdiff_t i = 0; i <= separable; i++)
        if (!ts_load_definition(ctx, &parts[i], &mode_of(ctx, target)->definition,
                                defined.format.base, weights + i * TS_MAX_FILTER))
            return;
    defined.weights = realloc(filter_of(ctx, target)->weights, sizeof weights);
    if (!defined.weights) {
        ts_out_of_memory(ctx);
        return;
    }
    memcpy(defined.weights, weights, sizeof weights);
    *filter_of(ctx, target) = defined;
}

static void define_from_call(struct ts_context *ctx, const void *payload)
{
    const struct ts_pixel_call *call = payload;
    const struct ts_definition parts[] = {{.request = call->images[0]},
                                          {.request = call->images[1]}};
    GLenum expected_target = call->images[1].dimensions        ? GL_SEPARABLE_2D
                             : call->images[0].dimensions == 2 ? GL_CONVOLUTION_2D
                                                               : GL_CONVOLUTION_1D;
    define_filter(ctx, call->target, expected_target, call->internal_format, parts);
}

static void record_call(struct ts_context *ctx, struct ts_pixel_call call)
{
    static const struct ts_node_type node = {"glConvolutionFilter", define_from_call,
                                             ts_destroy_pixel_call, false};
    ts_record_table_call(ctx, &node, call, TS_MAX_FILTER);
}

void ts_ConvolutionFilter1D(struct ts_context *ctx, GLenum target, GLenum internalformat,
                            GLsizei width, GLenum format, GLenum type, const void *image)
{
    struct ts_pixel_request row = ts_request_row(width, format, type, image);
    define_from_call(ctx, &(struct ts_pixel_call){target, internalformat, 0, {row}});
}

void ts_save_ConvolutionFilter1D(struct ts_context *ctx, GLenum target, GLenum internalformat,
                                 GLsizei width, GLenum format, GLenum type, const void *image)
{
    struct ts_pixel_request row = ts_request_row(width, format, type, image);
    record_call(ctx, (struct ts_pixel_call){target, internalformat, 0, {row}});
}

void ts_ConvolutionFilter2D(struct ts_context *ctx, GLenum target, GLenum internalformat,
                            GLsizei width, GLsizei height, GLenum format, GLenum type,
                            const void *image)
{
    struct ts_pixel_request rows = ts_request_image(width, height, format, type, image);
    define_from_call(ctx, &(struct ts_pixel_call){target, internalformat, 0, {rows}});
}

void ts_save_ConvolutionFilter2D(struct ts_context *ctx, GLenum target, GLenum internalformat,
                                 GLsizei width, GLsizei height, GLenum format, GLenum type,
                                 const void *image)
{
    struct ts_pixel_request rows = ts_request_image(width, height, format, type, image);
    record_call(ctx, (struct ts_pixel_call){target, internalformat, 0, {rows}});
}

void ts_SeparableFilter2D(struct ts_context *ctx, GLenum target, GLenum internalformat,
                          GLsizei width, GLsizei height, GLenum format, GLenum type,
                          const void *row, const void *column)
{
    struct ts_pixel_request across = ts_request_row(width, format, type, row);
    struct ts_pixel_request up = ts_request_row(height, format, type, column);
    define_from_call(ctx, &(struct ts_pixel_call){target, internalformat, 0, {across, up}});
}

void ts_save_SeparableFilter2D(struct ts_context *ctx, GLenum target, GLenum internalformat,
                               GLsizei width, GLsizei height, GLenum format, GLenum type,
                               const void *row, const void *column)
{
    struct ts_pixel_request across = ts_request_row(width, format, type, row);
    struct ts_pixel_request up = ts_request_row(height, format, type, column);
    record_call(ctx, (struct ts_pixel_call){target, internalformat, 0, {across, up}});
}

void ts_CopyConvolutionFilter1D(struct ts_context *ctx, GLenum target, GLenum internalformat,
                                GLint x, GLint y, GLsizei width)
{
    struct ts_definition definition = ts_copied_definition(x, y, width, 1);
    define_filter(ctx, target, GL_CONVOLUTION_1D, internalformat, &definition);
}

void ts_CopyConvolutionFilter2D(struct ts_context *ctx, GLenum target, GLenum internalformat,
                                GLint x, GLint y, GLsizei width, GLsizei height)
{
    struct ts_definition definition = ts_copied_definition(x, y, width, height);
    define_filter(ctx, target, GL_CONVOLUTION_2D, internalformat, &definition);
}

/* A parameter of four values, or NULL. */
static float *find_vector(struct ts_context *ctx, GLenum target, GLenum pname)
{
    struct ts_filter_mode *mode = mode_of(ctx, target);
    switch (pname) {
    case GL_CONVOLUTION_BORDER_COLOR:
        return mode->border_color;
    case GL_CONVOLUTION_FILTER_SCALE:
        return mode->definition.scale;
    case GL_CONVOLUTION_FILTER_BIAS:
        return mode->definition.bias;
    default:
        ts_bad_enum(ctx, "pname", pname);
        return NULL;
    }
}

void ts_ConvolutionParameterfv(struct ts_context *ctx, GLenum target, GLenum pname,
                               const GLfloat *params)
{
    if (!check_target(ctx, target, GL_CONVOLUTION_1D, GL_SEPARABLE_2D))
        return;
    if (pname == GL_CONVOLUTION_BORDER_MODE) {
        GLenum mode = ts_enum_from_float(params[0]);
        if (mode == GL_REDUCE || mode == GL_CONSTANT_BORDER || mode == GL_REPLICATE_BORDER)
            mode_of(ctx, target)->border_mode = mode;
        else
            ts_bad_enum(ctx, "border mode", mode);
        return;
    }
    float *vector = find_vector(ctx, target, pname);
    for (int i = 0; vector && i < TS_CHANNELS; i++)
        vector[i] = pname == GL_CONVOLUTION_BORDER_COLOR ? ts_clampf(params[i], 0, 1) : params[i];
}

void ts_GetConvolutionParameter(struct ts_context *ctx, GLenum target, GLenum pname,
                                struct ts_reply reply)
{
    if (!check_target(ctx, target, GL_CONVOLUTION_1D, GL_SEPARABLE_2D))
        return;
    const struct ts_filter *filter = filter_of(ctx, target);
    if (pname == GL_CONVOLUTION_BORDER_MODE) {
        ts_reply_int(reply, (GLint)mode_of(ctx, target)->border_mode);
    } else if (pname == GL_CONVOLUTION_FORMAT) {
        ts_reply_int(reply, (GLint)filter->format.internal);
    } else if (pname == GL_CONVOLUTION_WIDTH || pname == GL_CONVOLUTION_HEIGHT) {
        ts_reply_int(reply, pname == GL_CONVOLUTION_WIDTH ? filter->width : filter->height);
    } else if (pname == GL_MAX_CONVOLUTION_WIDTH || pname == GL_MAX_CONVOLUTION_HEIGHT) {
        ts_reply_int(reply, TS_MAX_FILTER);
    } else {
        const float *vector = find_vector(ctx, target, pname);
        if (vector && pname == GL_CONVOLUTION_BORDER_COLOR)
            ts_reply_colors(reply, vector, TS_CHANNELS);
        else if (vector)
            ts_reply_floats(reply, vector, TS_CHANNELS);
    }
}

void ts_GetConvolutionFilter(struct ts_context *ctx, GLenum target, GLenum format, GLenum type,
                             void *image)
{
    TS_HOLD_BUFFER(ctx, pixel_pack);
    if (!check_target(ctx, target, GL_CONVOLUTION_1D, GL_CONVOLUTION_2D))
        return;
    const struct ts_filter *filter = filter_of(ctx, target);
    struct ts_pixel_request request =
        ts_request_image(filter->width, filter->height, format, type, image);
    struct ts_pixels to;
    if (ts_pack_color_destination(ctx, &request, &to))
        ts_return_colors(&to, filter->weights, filter->format.base);
}

void ts_GetSeparableFilter(struct ts_context *ctx, GLenum target, GLenum format, GLenum type,
                           void *row, void *column, void *span)
{
    TS_HOLD_BUFFER(ctx, pixel_pack);
    (void)span; /* Reserved by the specification. */
    if (!check_target(ctx, target, GL_SEPARABLE_2D, GL_SEPARABLE_2D))
        return;
    const struct ts_filter *filter = filter_of(ctx, target);
    const struct ts_pixel_request requests[] = {
        ts_request_row(filter->width, format, type, row),
        ts_request_row(filter->height, format, type, column)};
    struct ts_pixels to[2];
    if (ts_pack_color_destination(ctx, &requests[0], &to[0]) &&
        ts_pack_color_destination(ctx, &requests[1], &to[1]) && filter->weights) {
        ts_return_colors(&to[0], filter->weights, filter->format.base);
        ts_return_colors(&to[1], filter->weights + TS_MAX_FILTER, filter->format.base);
    }
}
