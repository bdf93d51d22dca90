#include "core/transfer/pixels.h"

#include "core/base/simd/kernel.h"

enum { R = TS_RED, G = TS_GREEN, B = TS_BLUE, A = TS_ALPHA, ZERO = TS_ZERO, ONE = TS_ONE };

/* Table 3.6 */
static const struct ts_pixel_format formats[] = {
    {GL_RGBA, TS_PIXELS_COLOR, 4, {0, 1, 2, 3}, {R, G, B, A}, false},
    {GL_RGB, TS_PIXELS_COLOR, 3, {0, 1, 2, ONE}, {R, G, B}, false},
    {GL_BGRA, TS_PIXELS_COLOR, 4, {2, 1, 0, 3}, {B, G, R, A}, false},
    {GL_BGR, TS_PIXELS_COLOR, 3, {2, 1, 0, ONE}, {B, G, R}, false},
    {GL_ABGR_EXT, TS_PIXELS_COLOR, 4, {3, 2, 1, 0}, {A, B, G, R}, false},
    {GL_RG, TS_PIXELS_COLOR, 2, {0, 1, ZERO, ONE}, {R, G}, false},
    {GL_RED, TS_PIXELS_COLOR, 1, {0, ZERO, ZERO, ONE}, {R}, false},
    {GL_GREEN, TS_PIXELS_COLOR, 1, {ZERO, 0, ZERO, ONE}, {G}, false},
    {GL_BLUE, TS_PIXELS_COLOR, 1, {ZERO, ZERO, 0, ONE}, {B}, false},
    {GL_ALPHA, TS_PIXELS_COLOR, 1, {ZERO, ZERO, ZERO, 0}, {A}, false},
    {GL_LUMINANCE, TS_PIXELS_COLOR, 1, {0, 0, 0, ONE}, {TS_SUM}, false},
    {GL_LUMINANCE_ALPHA, TS_PIXELS_COLOR, 2, {0, 0, 0, 1}, {TS_SUM, A}, false},
    {GL_COLOR_INDEX, TS_PIXELS_INDEX, 1, {0}, {0}, false},
    {GL_STENCIL_INDEX, TS_PIXELS_STENCIL, 1, {0}, {0}, false},
    {GL_DEPTH_COMPONENT, TS_PIXELS_DEPTH, 1, {0}, {0}, false},
    {GL_DEPTH_STENCIL, TS_PIXELS_DEPTH_STENCIL, 2, {0}, {0}, false},
    {GL_RGBA_INTEGER, TS_PIXELS_COLOR, 4, {0, 1, 2, 3}, {R, G, B, A}, true},
    {GL_RGB_INTEGER, TS_PIXELS_COLOR, 3, {0, 1, 2, ONE}, {R, G, B}, true},
    {GL_BGRA_INTEGER, TS_PIXELS_COLOR, 4, {2, 1, 0, 3}, {B, G, R, A}, true},
    {GL_BGR_INTEGER, TS_PIXELS_COLOR, 3, {2, 1, 0, ONE}, {B, G, R}, true},
    {GL_RG_INTEGER, TS_PIXELS_COLOR, 2, {0, 1, ZERO, ONE}, {R, G}, true},
    {GL_RED_INTEGER, TS_PIXELS_COLOR, 1, {0, ZERO, ZERO, ONE}, {R}, true},
    {GL_GREEN_INTEGER, TS_PIXELS_COLOR, 1, {ZERO, 0, ZERO, ONE}, {G}, true},
    {GL_BLUE_INTEGER, TS_PIXELS_COLOR, 1, {ZERO, ZERO, 0, ONE}, {B}, true},
    {GL_ALPHA_INTEGER, TS_PIXELS_COLOR, 1, {ZERO, ZERO, ZERO, 0}, {A}, true},
    {GL_LUMINANCE_INTEGER_EXT, TS_PIXELS_COLOR, 1, {0, 0, 0, ONE}, {TS_SUM}, true},
    {GL_LUMINANCE_ALPHA_INTEGER_EXT, TS_PIXELS_COLOR, 2, {0, 0, 0, 1}, {TS_SUM, A}, true},
};

/* Written as tables 3.15 and 3.20 say, and read as table 6.1 says. */
static const struct ts_pixel_format base_formats[] = {
    {GL_RGBA, TS_PIXELS_COLOR, 4, {0, 1, 2, 3}, {R, G, B, A}, false},
    {GL_RGB, TS_PIXELS_COLOR, 4, {0, 1, 2, ONE}, {R, G, B, ONE}, false},
    {GL_ALPHA, TS_PIXELS_COLOR, 4, {ZERO, ZERO, ZERO, 3}, {ZERO, ZERO, ZERO, A}, false},
    {GL_LUMINANCE, TS_PIXELS_COLOR, 4, {0, ZERO, ZERO, ONE}, {R, R, R, ONE}, false},
    {GL_LUMINANCE_ALPHA, TS_PIXELS_COLOR, 4, {0, ZERO, ZERO, 3}, {R, R, R, A}, false},
    {GL_INTENSITY, TS_PIXELS_COLOR, 4, {0, ZERO, ZERO, ONE}, {R, R, R, R}, false},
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
    {GL_FLOAT_32_UNSIGNED_INT_24_8_REV, TS_FLOAT, 4, 0, {32}, {0}},
    {GL_HALF_FLOAT, TS_HALF, 2, 0, {16}, {0}},
    {GL_UNSIGNED_INT_10F_11F_11F_REV, TS_TEXELS, 4, 3, {11, 11, 10}, {0}},
    {GL_UNSIGNED_INT_5_9_9_9_REV, TS_TEXELS, 4, 3, {9, 9, 9}, {0}},
};

/* The words of core/format/image.h. */
static const struct ts_pixel_type color_words = {0, TS_UNSIGNED,  4,
                                                 4, {8, 8, 8, 8}, {16, 8, 0, 24}};
static const struct ts_pixel_type index_words = {0, TS_UNSIGNED, 4, 1, {TS_INDEX_BITS}, {0}};
static const struct ts_pixel_type stencil_words = {0, TS_UNSIGNED,       4,
                                                   1, {TS_STENCIL_BITS}, {TS_STENCIL_SHIFT}};
static const struct ts_pixel_type depth_words[] = {
    {0, TS_UNSIGNED, 4, 1, {16}, {0}},
    {0, TS_UNSIGNED, 4, 1, {24}, {0}},
    {0, TS_UNSIGNED, 4, 1, {32}, {0}},
};

/* Texels of other formats, by their size. */
static const struct ts_pixel_type whole_texels[] = {
    {0, TS_TEXELS, 1, 4, {8}, {0}}, {0, TS_TEXELS, 2, 4, {8}, {0}},  {0, TS_TEXELS, 4, 4, {8}, {0}},
    {0, TS_TEXELS, 8, 4, {8}, {0}}, {0, TS_TEXELS, 16, 4, {8}, {0}},
};

static const struct ts_pixel_format luminance_alpha_bytes = {
    GL_LUMINANCE_ALPHA, TS_PIXELS_COLOR, 2, {0, ZERO, ZERO, 1}, {R, A}, false};

/* Each has half of a pixel of GL_FLOAT_32_UNSIGNED_INT_24_8_REV, whose size they keep. */
static const struct ts_pixel_format halves_of_64[] = {
    [TS_PIXELS_STENCIL] = {GL_STENCIL_INDEX, TS_PIXELS_STENCIL, 2, {0}, {0}, false},
    [TS_PIXELS_DEPTH] = {GL_DEPTH_COMPONENT, TS_PIXELS_DEPTH, 2, {0}, {0}, false},
};
static const struct ts_pixel_type stencil_of_64 = {0, TS_UNSIGNED, 4, 0, {8}, {0}};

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

static const struct ts_pixel_type *type_of_depths(const struct ts_format *format)
{
    return format->encoding == TS_REAL ? ts_find_pixel_type(GL_FLOAT)
                                       : &depth_words[format->bits[TS_RED] / 8 - 2];
}

/* Bytes are described as the program's would be, so that the same fast paths serve them. */
static void describe_colors(struct ts_pixels *pixels)
{
    const struct ts_format *format = pixels->texels;
    if (ts_has_color_words(format)) {
        pixels->format = ts_find_base_format(format->base);
        pixels->type = &color_words;
    } else if (ts_has_byte_channels(format) && format->size <= 2) {
        bool gray = format->base == GL_LUMINANCE || format->base == GL_INTENSITY;
        pixels->format = format->base == GL_LUMINANCE_ALPHA
                             ? &luminance_alpha_bytes
                             : ts_find_pixel_format(gray ? GL_RED : format->base);
        pixels->type = ts_find_pixel_type(GL_UNSIGNED_BYTE);
    } else {
        pixels->format = ts_find_pixel_format(ts_is_integer(format) ? GL_RGBA_INTEGER : GL_RGBA);
        pixels->type = &whole_texels[__builtin_ctz(format->size)];
    }
}

static struct ts_pixels memory_of(const struct ts_image *image)
{
    return (struct ts_pixels){
        .texels = image->format,
        .data = (uint8_t *)image->pixels,
        .row_stride = image->stride * image->format->size,
        .width = image->width,
        .height = image->height,
        .depth = 1,
    };
}

struct ts_pixels ts_part_of_image(const struct ts_image *image, enum ts_pixel_kind kind)
{
    struct ts_pixels pixels = memory_of(image);
    bool depths = kind == TS_PIXELS_DEPTH, indices = kind == TS_PIXELS_INDEX;
    pixels.format = ts_find_pixel_format(depths    ? GL_DEPTH_COMPONENT
                                         : indices ? GL_COLOR_INDEX
                                                   : GL_STENCIL_INDEX);
    pixels.type = depths ? type_of_depths(image->format) : indices ? &index_words : &stencil_words;
    pixels.shared = image->format->base == GL_DEPTH_STENCIL && !ts_has_stencil_plane(image->format);
    return pixels;
}

struct ts_pixels ts_pixels_of_image(const struct ts_image *image)
{
    GLenum base = image->format->base;
    if (base == GL_DEPTH_COMPONENT || base == GL_STENCIL_INDEX)
        return ts_part_of_image(image,
                                base == GL_STENCIL_INDEX ? TS_PIXELS_STENCIL : TS_PIXELS_DEPTH);
    struct ts_pixels pixels = memory_of(image);
    if (base == GL_DEPTH_STENCIL) {
        pixels.format = ts_find_pixel_format(base);
        pixels.type = &depth_words[0]; /* Only for its size: each part has a type of its own. */
    } else {
        describe_colors(&pixels);
    }
    return pixels;
}

void ts_find_texels(struct ts_pixels *pixels)
{
    if (pixels->type->number == TS_TEXELS)
        pixels->texels = ts_find_format(
            pixels->type->name == GL_UNSIGNED_INT_5_9_9_9_REV ? GL_RGB9_E5 : GL_R11F_G11F_B10F,
            TS_FOR_STORAGE);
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
    bool depths = kind == TS_PIXELS_DEPTH;
    if (pixels->format->kind != TS_PIXELS_DEPTH_STENCIL)
        return part;
    part.format = ts_find_pixel_format(depths ? GL_DEPTH_COMPONENT : GL_STENCIL_INDEX);
    if (pixels->texels) {
        part.type = depths ? type_of_depths(pixels->texels) : &stencil_words;
    } else if (pixels->type->fields) {
        part.type = &parts_of_24_8[kind];
    } else {
        part.format = &halves_of_64[kind];
        part.type = depths ? ts_find_pixel_type(GL_FLOAT) : &stencil_of_64;
        part.stencil_offset = sizeof(float);
    }
    part.shared = !part.stencil_offset;
    if (part.data && !depths)
        part.data += part.stencil_offset;
    return part;
}
