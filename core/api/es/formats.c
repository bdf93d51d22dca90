#include "core/api/es/formats.h"

#include "core/api/subset.h"

/* ES 2.0 lacks many of the enumerants, which keeps it from their rows. */
static const struct ts_es_upload uploads[] = {
    /* Without a size */
    {GL_RGBA, GL_RGBA, GL_UNSIGNED_BYTE, 0},
    {GL_RGBA, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 0},
    {GL_RGBA, GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 0},
    {GL_RGB, GL_RGB, GL_UNSIGNED_BYTE, 0},
    {GL_RGB, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 0},
    {GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, 0},
    {GL_LUMINANCE, GL_LUMINANCE, GL_UNSIGNED_BYTE, 0},
    {GL_ALPHA, GL_ALPHA, GL_UNSIGNED_BYTE, 0},

    /* The same, from extensions. With floats, the type decides on the size. */
    {GL_BGRA, GL_BGRA, GL_UNSIGNED_BYTE, GL_RGBA},
    {GL_RG, GL_RG, GL_UNSIGNED_BYTE, 0},
    {GL_RED, GL_RED, GL_UNSIGNED_BYTE, 0},
    {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, 0},
    {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, 0},
    {GL_DEPTH_STENCIL, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, 0},
    {GL_RGBA, GL_RGBA, GL_FLOAT, GL_RGBA32F},
    {GL_RGB, GL_RGB, GL_FLOAT, GL_RGB32F},
    {GL_RG, GL_RG, GL_FLOAT, GL_RG32F},
    {GL_RED, GL_RED, GL_FLOAT, GL_R32F},
    {GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, GL_FLOAT, GL_LUMINANCE_ALPHA32F_ARB},
    {GL_LUMINANCE, GL_LUMINANCE, GL_FLOAT, GL_LUMINANCE32F_ARB},
    {GL_ALPHA, GL_ALPHA, GL_FLOAT, GL_ALPHA32F_ARB},
    {GL_RGBA, GL_RGBA, TS_HALF_FLOAT_OES, GL_RGBA16F},
    {GL_RGB, GL_RGB, TS_HALF_FLOAT_OES, GL_RGB16F},
    {GL_RG, GL_RG, TS_HALF_FLOAT_OES, GL_RG16F},
    {GL_RED, GL_RED, TS_HALF_FLOAT_OES, GL_R16F},
    {GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, TS_HALF_FLOAT_OES, GL_LUMINANCE_ALPHA16F_ARB},
    {GL_LUMINANCE, GL_LUMINANCE, TS_HALF_FLOAT_OES, GL_LUMINANCE16F_ARB},
    {GL_ALPHA, GL_ALPHA, TS_HALF_FLOAT_OES, GL_ALPHA16F_ARB},

    /* Normalized */
    {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, 0},
    {GL_RGB8, GL_RGB, GL_UNSIGNED_BYTE, 0},
    {GL_RG8, GL_RG, GL_UNSIGNED_BYTE, 0},
    {GL_R8, GL_RED, GL_UNSIGNED_BYTE, 0},
    {GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE, 0},
    {GL_SRGB8, GL_RGB, GL_UNSIGNED_BYTE, 0},
    {GL_RGBA4, GL_RGBA, GL_UNSIGNED_BYTE, 0},
    {GL_RGBA4, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 0},
    {GL_RGB5_A1, GL_RGBA, GL_UNSIGNED_BYTE, 0},
    {GL_RGB5_A1, GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 0},
    {GL_RGB5_A1, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, 0},
    {GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, 0},
    {GL_RGB565, GL_RGB, GL_UNSIGNED_BYTE, 0},
    {GL_RGB565, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 0},
    {GL_RGBA8_SNORM, GL_RGBA, GL_BYTE, 0},
    {GL_RGB8_SNORM, GL_RGB, GL_BYTE, 0},
    {GL_RG8_SNORM, GL_RG, GL_BYTE, 0},
    {GL_R8_SNORM, GL_RED, GL_BYTE, 0},

    /* Floats */
    {GL_RGBA32F, GL_RGBA, GL_FLOAT, 0},
    {GL_RGB32F, GL_RGB, GL_FLOAT, 0},
    {GL_RG32F, GL_RG, GL_FLOAT, 0},
    {GL_R32F, GL_RED, GL_FLOAT, 0},
    {GL_RGBA16F, GL_RGBA, GL_HALF_FLOAT, 0},
    {GL_RGBA16F, GL_RGBA, GL_FLOAT, 0},
    {GL_RGB16F, GL_RGB, GL_HALF_FLOAT, 0},
    {GL_RGB16F, GL_RGB, GL_FLOAT, 0},
    {GL_RG16F, GL_RG, GL_HALF_FLOAT, 0},
    {GL_RG16F, GL_RG, GL_FLOAT, 0},
    {GL_R16F, GL_RED, GL_HALF_FLOAT, 0},
    {GL_R16F, GL_RED, GL_FLOAT, 0},
    {GL_R11F_G11F_B10F, GL_RGB, GL_UNSIGNED_INT_10F_11F_11F_REV, 0},
    {GL_R11F_G11F_B10F, GL_RGB, GL_HALF_FLOAT, 0},
    {GL_R11F_G11F_B10F, GL_RGB, GL_FLOAT, 0},
    {GL_RGB9_E5, GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV, 0},
    {GL_RGB9_E5, GL_RGB, GL_HALF_FLOAT, 0},
    {GL_RGB9_E5, GL_RGB, GL_FLOAT, 0},

    /* Integers */
    {GL_RGBA8UI, GL_RGBA_INTEGER, GL_UNSIGNED_BYTE, 0},
    {GL_RGBA8I, GL_RGBA_INTEGER, GL_BYTE, 0},
    {GL_RGBA16UI, GL_RGBA_INTEGER, GL_UNSIGNED_SHORT, 0},
    {GL_RGBA16I, GL_RGBA_INTEGER, GL_SHORT, 0},
    {GL_RGBA32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT, 0},
    {GL_RGBA32I, GL_RGBA_INTEGER, GL_INT, 0},
    {GL_RGB8UI, GL_RGB_INTEGER, GL_UNSIGNED_BYTE, 0},
    {GL_RGB8I, GL_RGB_INTEGER, GL_BYTE, 0},
    {GL_RGB16UI, GL_RGB_INTEGER, GL_UNSIGNED_SHORT, 0},
    {GL_RGB16I, GL_RGB_INTEGER, GL_SHORT, 0},
    {GL_RGB32UI, GL_RGB_INTEGER, GL_UNSIGNED_INT, 0},
    {GL_RGB32I, GL_RGB_INTEGER, GL_INT, 0},
    {GL_RG8UI, GL_RG_INTEGER, GL_UNSIGNED_BYTE, 0},
    {GL_RG8I, GL_RG_INTEGER, GL_BYTE, 0},
    {GL_RG16UI, GL_RG_INTEGER, GL_UNSIGNED_SHORT, 0},
    {GL_RG16I, GL_RG_INTEGER, GL_SHORT, 0},
    {GL_RG32UI, GL_RG_INTEGER, GL_UNSIGNED_INT, 0},
    {GL_RG32I, GL_RG_INTEGER, GL_INT, 0},
    {GL_R8UI, GL_RED_INTEGER, GL_UNSIGNED_BYTE, 0},
    {GL_R8I, GL_RED_INTEGER, GL_BYTE, 0},
    {GL_R16UI, GL_RED_INTEGER, GL_UNSIGNED_SHORT, 0},
    {GL_R16I, GL_RED_INTEGER, GL_SHORT, 0},
    {GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT, 0},
    {GL_R32I, GL_RED_INTEGER, GL_INT, 0},
    {GL_RGB10_A2UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT_2_10_10_10_REV, 0},

    /* Depth and stencil */
    {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, 0},
    {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, 0},
    {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, 0},
    {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT, 0},
    {GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, 0},
    {GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV, 0},

    /* The extensions for S3TC and RGTC compress what they are given. */
    {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_RGB, GL_UNSIGNED_BYTE, 0},
    {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_RGBA, GL_UNSIGNED_BYTE, 0},
    {GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, GL_RGBA, GL_UNSIGNED_BYTE, 0},
    {GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_RGBA, GL_UNSIGNED_BYTE, 0},
    {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_RGBA, GL_UNSIGNED_BYTE, 0},
    {GL_COMPRESSED_RED_RGTC1, GL_RED, GL_UNSIGNED_BYTE, 0},
    {GL_COMPRESSED_SIGNED_RED_RGTC1, GL_RED, GL_BYTE, 0},
    {GL_COMPRESSED_RG_RGTC2, GL_RG, GL_UNSIGNED_BYTE, 0},
    {GL_COMPRESSED_SIGNED_RG_RGTC2, GL_RG, GL_BYTE, 0},
};

static bool matches(GLenum wanted, GLenum value)
{
    return !wanted || wanted == value;
}

const struct ts_es_upload *ts_find_es_upload(struct ts_es_upload wanted)
{
    for (const struct ts_es_upload *row = uploads; row < uploads + TS_COUNT(uploads); row++)
        if (matches(wanted.internal_format, row->internal_format) &&
            matches(wanted.format, row->format) && matches(wanted.type, row->type) &&
            matches(wanted.stored, ts_stored_format(row)))
            return row;
    return NULL;
}

bool ts_is_sized_es_format(const struct ts_context *ctx, GLenum name)
{
    const struct ts_format *format = ts_find_format(name, TS_FOR_STORAGE);
    return format && !format->compression && ts_subset_has(ctx, name) &&
           ts_find_es_upload((struct ts_es_upload){.internal_format = name});
}

bool ts_check_es_pixels(struct ts_context *ctx, GLenum format, GLenum type)
{
    return ts_check_enum(ctx, format && ts_find_es_upload((struct ts_es_upload){.format = format}),
                         "format", format) &&
           ts_check_enum(ctx, ts_find_pixel_type(ts_plain_type(type)), "type", type);
}
