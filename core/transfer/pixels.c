#include "core/transfer/pixels.h"

#include "core/base/simd/kernel.h"

enum { R = TS_RED, G = TS_GREEN, B = TS_BLUE, A = TS_ALPHA, ZERO = TS_ZERO, ONE = TS_ONE };

/* Table 3.6 */
static const struct ts_pixel_format formats[] = {
    {GL_RGBA, TS_PIXELS_COLOR, 4, {0, 1, 2, 3}, {R, G, B, A}},
    {GL_RGB, TS_PIXELS_COLOR, 3, {0, 1, 2, ONE}, {R, G, B}},
    {GL_BGRA, TS_PIXELS_COLOR, 4, {2, 1, 0, 3}, {B, G, R, A}},
    {GL_BGR, TS_PIXELS_COLOR, 3, {2, 1, 0, ONE}, {B, G, R}},
    {GL_ABGR_EXT, TS_PIXELS_COLOR, 4, {3, 2, 1, 0}, {A, B, G, R}},
    {GL_RED, TS_PIXELS_COLOR, 1, {0, ZERO, ZERO, ONE}, {R}},
    {GL_GREEN, TS_PIXELS_COLOR, 1, {ZERO, 0, ZERO, ONE}, {G}},
    {GL_BLUE, TS_PIXELS_COLOR, 1, {ZERO, ZERO, 0, ONE}, {B}},
    {GL_ALPHA, TS_PIXELS_COLOR, 1, {ZERO, ZERO, ZERO, 0}, {A}},
    {GL_LUMINANCE, TS_PIXELS_COLOR, 1, {0, 0, 0, ONE}, {TS_SUM}},
    {GL_LUMINANCE_ALPHA, TS_PIXELS_COLOR, 2, {0, 0, 0, 1}, {TS_SUM, A}},
    {GL_COLOR_INDEX, TS_PIXELS_INDEX, 1, {0}, {0}},
    {GL_STENCIL_INDEX, TS_PIXELS_STENCIL, 1, {0}, {0}},
    {GL_DEPTH_COMPONENT, TS_PIXELS_DEPTH, 1, {0}, {0}},
    {GL_DEPTH_STENCIL, TS_PIXELS_DEPTH_STENCIL, 2, {0}, {0}},
};

/* Written as tables 3.15 and 3.20 say, and read as table 6.1 says. */
static const struct ts_pixel_format base_formats[] = {
    {GL_RGBA, TS_PIXELS_COLOR, 4, {0, 1, 2, 3}, {R, G, B, A}},
    {GL_RGB, TS_PIXELS_COLOR, 4, {0, 1, 2, ONE}, {R, G, B, ONE}},
    {GL_ALPHA, TS_PIXELS_COLOR, 4, {ZERO, ZERO, ZERO, 3}, {ZERO, ZERO, ZERO, A}},
    {GL_LUMINANCE, TS_PIXELS_COLOR, 4, {0, ZERO, ZERO, ONE}, {R, R, R, ONE}},
    {GL_LUMINANCE_ALPHA, TS_PIXELS_COLOR, 4, {0, ZERO, ZERO, 3}, {R, R, R, A}},
    {GL_INTENSITY, TS_PIXELS_COLOR, 4, {0, ZERO, ZERO, ONE}, {R, R, R, R}},
};

/* Tables 3.5 and 3.8 to 3.11 */
static const struct ts_pixel_type types[] = {
    {GL_UNSIGNED_BYTE, TS_UNSIGNED, 1, 0, {8}, {0}},
    {GL_BITMAP, TS_BIT, 0, 0, {1}, {0}},
    {GL_FLOAT, TS_FLOAT, 4, 0, {32}, {0}},
    {GL_BYTE, TS_SIGNED, 1, 0, {8}, {0}},
    {GL_UNSIGNED_SHORT, TS_UNSIGNED, 2, 0, {16}, {0}},
    {GL_SHORT, TS_SIGNED, 2, 0, {16}, {0}},
    {GL_UNSIGNED_INT, TS_UNSIGNED, 4, 0, {32}, {0}},
    {GL_INT, TS_SIGNED, 4, 0, {32}, {0}},
    {GL_UNSIGNED_BYTE_3_3_2, TS_UNSIGNED, 1, 3, {3, 3, 2}, {5, 2, 0}},
    {GL_UNSIGNED_BYTE_2_3_3_REV, TS_UNSIGNED, 1, 3, {3, 3, 2}, {0, 3, 6}},
    {GL_UNSIGNED_SHORT_5_6_5, TS_UNSIGNED, 2, 3, {5, 6, 5}, {11, 5, 0}},
    {GL_UNSIGNED_SHORT_5_6_5_REV, TS_UNSIGNED, 2, 3, {5, 6, 5}, {0, 5, 11}},
    {GL_UNSIGNED_SHORT_4_4_4_4, TS_UNSIGNED, 2, 4, {4, 4, 4, 4}, {12, 8, 4, 0}},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, TS_UNSIGNED, 2, 4, {4, 4, 4, 4}, {0, 4, 8, 12}},
    {GL_UNSIGNED_SHORT_5_5_5_1, TS_UNSIGNED, 2, 4, {5, 5, 5, 1}, {11, 6, 1, 0}},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, TS_UNSIGNED, 2, 4, {5, 5, 5, 1}, {0, 5, 10, 15}},
    {GL_UNSIGNED_INT_8_8_8_8, TS_UNSIGNED, 4, 4, {8, 8, 8, 8}, {24, 16, 8, 0}},
    {GL_UNSIGNED_INT_8_8_8_8_REV, TS_UNSIGNED, 4, 4, {8, 8, 8, 8}, {0, 8, 16, 24}},
    {GL_UNSIGNED_INT_10_10_10_2, TS_UNSIGNED, 4, 4, {10, 10, 10, 2}, {22, 12, 2, 0}},
    {GL_UNSIGNED_INT_2_10_10_10_REV, TS_UNSIGNED, 4, 4, {10, 10, 10, 2}, {0, 10, 20, 30}},
    {GL_UNSIGNED_INT_24_8, TS_UNSIGNED, 4, 2, {24, 8}, {8, 0}},
};

/* The words of core/format/image.h, for each kind. */
static const struct ts_pixel_type word_types[] = {
    [TS_PIXELS_COLOR] = {0, TS_UNSIGNED, 4, 4, {8, 8, 8, 8}, {16, 8, 0, 24}},
    [TS_PIXELS_INDEX] = {0, TS_UNSIGNED, 4, 1, {TS_INDEX_BITS}, {0}},
    [TS_PIXELS_STENCIL] = {0, TS_UNSIGNED, 4, 1, {TS_STENCIL_BITS}, {TS_STENCIL_SHIFT}},
    [TS_PIXELS_DEPTH] = {0, TS_UNSIGNED, 4, 1, {TS_DEPTH_BITS}, {0}},
    [TS_PIXELS_DEPTH_STENCIL] = {0, TS_UNSIGNED, 4, 2, {24, 8}, {0, TS_STENCIL_SHIFT}},
};

static const struct ts_pixel_type parts_of_24_8[] = {
    [TS_PIXELS_STENCIL] = {0, TS_UNSIGNED, 4, 1, {8}, {0}},
    [TS_PIXELS_DEPTH] = {0, TS_UNSIGNED, 4, 1, {24}, {8}},
};

static const struct ts_pixel_format *find_format(const struct ts_pixel_format *table, int count,
                                                 GLenum name)
{
    for (int i = 0; i < count; i++)
        if (table[i].name == name)
            return &table[i];
    return NULL;
}

const struct ts_pixel_format *ts_find_pixel_format(GLenum name)
{
    return find_format(formats, TS_COUNT(formats), name);
}

const struct ts_pixel_format *ts_find_base_format(GLenum name)
{
    return find_format(base_formats, TS_COUNT(base_formats), name);
}

const struct ts_pixel_type *ts_find_pixel_type(GLenum name)
{
    for (int i = 0; i < TS_COUNT(types); i++)
        if (types[i].name == name)
            return &types[i];
    return NULL;
}

struct ts_pixels ts_pixels_of_image(const struct ts_image *image, GLenum base_format)
{
    const struct ts_pixel_format *format = ts_find_base_format(base_format);
    if (!format)
        format = ts_find_pixel_format(base_format);
    return (struct ts_pixels){
        .format = format,
        .type = &word_types[format->kind],
        .data = (uint8_t *)image->pixels,
        .row_stride = image->stride * (ptrdiff_t)sizeof(uint32_t),
        .width = image->width,
        .height = image->height,
        .depth = 1,
        .shared = !ts_is_color_or_index(format->kind),
    };
}

struct ts_pixels ts_pixels_of_floats(float (*colors)[TS_CHANNELS], int width, int height,
                                     GLenum base_format)
{
    return (struct ts_pixels){
        .format = ts_find_base_format(base_format),
        .type = ts_find_pixel_type(GL_FLOAT),
        .data = (uint8_t *)colors,
        .row_stride = width * (ptrdiff_t)sizeof *colors,
        .width = width,
        .height = height,
        .depth = 1,
    };
}

struct ts_pixels ts_crop_pixels(const struct ts_pixels *pixels, struct ts_box box)
{
    struct ts_pixels part = *pixels;
    part.width = box.x1 - box.x0;
    part.height = box.y1 - box.y0;
    if (!part.data)
        return part;
    part.data = ts_pixel_address(pixels, box.x0, box.y0);
    if (part.type->number == TS_BIT) {
        size_t bit = (size_t)box.x0 + part.first_bit;
        part.data += bit / 8;
        part.first_bit = bit % 8;
    }
    return part;
}

struct ts_pixels ts_pixels_part(const struct ts_pixels *pixels, enum ts_pixel_kind kind)
{
    struct ts_pixels part = *pixels;
    if (pixels->format->kind == TS_PIXELS_DEPTH_STENCIL) {
        part.format =
            ts_find_pixel_format(kind == TS_PIXELS_DEPTH ? GL_DEPTH_COMPONENT : GL_STENCIL_INDEX);
        part.type = pixels->type->name ? &parts_of_24_8[kind] : &word_types[kind];
        part.shared = true;
    }
    return part;
}
