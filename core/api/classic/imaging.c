#include "core/api/classic/imaging.h"

#include "core/context/frame.h"

#include <string.h>

/* Tables 3.15 and 3.16. The sized formats of a base format have consecutive names. */
static const struct {
    GLenum base, first_sized, last_sized;
    uint8_t parts; /* A bit for each index of ts_table_bits. */
} table_formats[] = {
    {GL_ALPHA, GL_ALPHA4, GL_ALPHA16, 0x08},
    {GL_LUMINANCE, GL_LUMINANCE4, GL_LUMINANCE16, 0x10},
    {GL_LUMINANCE_ALPHA, GL_LUMINANCE4_ALPHA4, GL_LUMINANCE16_ALPHA16, 0x18},
    {GL_INTENSITY, GL_INTENSITY4, GL_INTENSITY16, 0x20},
    {GL_RGB, GL_R3_G3_B2, GL_R3_G3_B2, 0x07},
    {GL_RGB, GL_RGB4, GL_RGB16, 0x07},
    {GL_RGBA, GL_RGBA2, GL_RGBA16, 0x0F},
};

bool ts_check_table_format(struct ts_context *ctx, GLenum internal_format, bool allows_intensity,
                           struct ts_table_format *format)
{
    for (int i = 0; i < TS_COUNT(table_formats); i++) {
        GLenum base = table_formats[i].base;
        bool sized = internal_format >= table_formats[i].first_sized &&
                     internal_format <= table_formats[i].last_sized;
        if ((sized || internal_format == base) && (allows_intensity || base != GL_INTENSITY)) {
            *format = (struct ts_table_format){internal_format, base};
            return true;
        }
    }
    ts_bad_enum(ctx, "internalformat", internal_format);
    return false;
}

GLint ts_table_bits(GLenum base_format, unsigned index)
{
    for (int i = 0; i < TS_COUNT(table_formats); i++)
        if (table_formats[i].base == base_format && table_formats[i].parts >> index & 1)
            return 32;
    return 0;
}

bool ts_check_power_of_two(struct ts_context *ctx, GLsizei width)
{
    bool valid = width >= 0 && (width & (width - 1)) == 0;
    if (!valid)
        ts_error(ctx, GL_INVALID_VALUE, "width %d is not a power of two", width);
    return valid;
}

void ts_record_table_call(struct ts_context *ctx, const struct ts_node_type *type,
                          struct ts_pixel_call call, int limit)
{
    for (int i = 0; i < TS_COUNT(call.images); i++)
        if (ts_max(call.images[i].width, call.images[i].height) > limit)
            ts_forget_pixels(&call.images[i]);
    ts_record_pixel_call(ctx, type, call);
}

bool ts_check_color_request(struct ts_context *ctx, const struct ts_pixel_request *request)
{
    const struct ts_pixel_format *format = ts_find_pixel_format(request->format);
    if (format && (format->kind != TS_PIXELS_COLOR || format->integer)) {
        ts_bad_enum(ctx, "format", request->format);
        return false;
    }
    return ts_check_format_and_type(ctx, request->format, request->type) &&
           ts_check_size(ctx, request->width, request->height);
}

static bool read_colors(struct ts_context *ctx, struct ts_rectangle area,
                        const struct ts_pixels *to)
{
    struct ts_frame frame;
    if (ts_framebuffer_shape(ctx, TS_READ).config.index_mode) {
        ts_error(ctx, GL_INVALID_OPERATION, "an index buffer holds no colours");
        return false;
    }
    if (!ts_check_readable(ctx, TS_PIXELS_COLOR, false) ||
        !ts_lock_frame(ctx, TS_READ, GL_COLOR_BUFFER_BIT, &frame))
        return false;
    struct ts_pixels from = ts_pixels_of_frame(&frame, TS_PIXELS_COLOR), place = *to;
    if (ts_clip_reading(area, &from, &place))
        ts_copy_pixels(&from, &place);
    ts_unlock_frame(&frame, (struct ts_box){0});
    return true;
}

bool ts_load_definition(struct ts_context *ctx, const struct ts_definition *definition,
                        const struct ts_scale_bias *step, GLenum base_format,
                        float (*colors)[TS_CHANNELS])
{
    TS_HOLD_BUFFER(ctx, pixel_unpack);
    GLsizei width = definition->request.width, height = definition->request.height;
    struct ts_pixels from, to = ts_pixels_of_floats(colors, width, height, GL_RGBA);
    memset(colors, 0, (size_t)width * height * sizeof *colors);
    if (definition->from_framebuffer) {
        if (!read_colors(ctx, (struct ts_rectangle){definition->x, definition->y, width, height},
                         &to))
            return false;
    } else {
        if (!ts_unpack_source(ctx, &definition->request, &from))
            return false;
        ts_copy_pixels(&from, &to);
    }

    const uint8_t *kept = ts_find_base_format(base_format)->pack;
    for (int i = 0; i < width * height; i++) {
        float channels[] = {[TS_ZERO] = 0, [TS_ONE] = 1};
        for (int c = 0; c < TS_CHANNELS; c++)
            channels[c] = colors[i][c] * step->scale[c] + step->bias[c];
        for (int c = 0; c < TS_CHANNELS; c++)
            colors[i][c] = channels[kept[c]];
    }
    return true;
}

bool ts_pack_color_destination(struct ts_context *ctx, const struct ts_pixel_request *request,
                               struct ts_pixels *to)
{
    return ts_check_color_request(ctx, request) && ts_pack_destination(ctx, request, to);
}

void ts_return_colors(const struct ts_pixels *to, float (*colors)[TS_CHANNELS], GLenum base_format)
{
    struct ts_pixels from = ts_pixels_of_floats(colors, to->width, to->height, base_format);
    ts_copy_pixels(&from, to);
}
