/* The rows of the table of formats (core/format/format.h). */
#include "core/base/compiler.h"
#include "core/format/blocks.h"
#include "core/format/format.h"

#include <stddef.h>

enum { ETC1_RGB8_OES = 0x8D64 }; /* Only the headers of OpenGL ES have it. */

enum {
    COUNTED = TS_FOR_TEX_IMAGE | TS_FOR_DRAWING, /* OpenGL 1.0's numbers of components. */
    TEXTURE = TS_FOR_TEX_IMAGE | TS_FOR_COPY,
    RENDERBUFFER = TS_FOR_RENDERBUFFER | TS_FOR_DRAWING,
    SAMPLED = TEXTURE | TS_FOR_STORAGE,
    DECODED = TS_FOR_STORAGE,
    UNSIZED = TEXTURE | RENDERBUFFER,
    SIZED = SAMPLED | RENDERBUFFER,
    BUFFERED = SIZED | TS_FOR_BUFFER,
};

static const struct ts_compression dxt1_rgb = {8, ts_decode_dxt1_rgb, ts_encode_dxt1_rgb, 0, 0};
static const struct ts_compression dxt1_rgba = {8, ts_decode_dxt1_rgba, ts_encode_dxt1_rgba, 0, 1};
static const struct ts_compression dxt3 = {16, ts_decode_dxt3, ts_encode_dxt3, 0, 4};
static const struct ts_compression dxt5 = {16, ts_decode_dxt5, ts_encode_dxt5, 0, 0};
static const struct ts_compression rgtc1 = {8, ts_decode_rgtc1, ts_encode_rgtc1, 8, 0};
static const struct ts_compression rgtc1_signed = {8, ts_decode_rgtc1_signed,
                                                   ts_encode_rgtc1_signed, 8, 0};
static const struct ts_compression rgtc2 = {16, ts_decode_rgtc2, ts_encode_rgtc2, 8, 0};
static const struct ts_compression rgtc2_signed = {16, ts_decode_rgtc2_signed,
                                                   ts_encode_rgtc2_signed, 8, 0};
static const struct ts_compression etc2_rgb = {8, ts_decode_etc2_rgb, NULL, 0, 0};
static const struct ts_compression etc2_punchthrough = {8, ts_decode_etc2_punchthrough, NULL, 0, 1};
static const struct ts_compression etc2_rgba = {16, ts_decode_etc2_rgba, NULL, 0, 0};
static const struct ts_compression eac_r11 = {8, ts_decode_eac_r11, NULL, 11, 0};
static const struct ts_compression eac_r11_signed = {8, ts_decode_eac_r11_signed, NULL, 11, 0};
static const struct ts_compression eac_rg11 = {16, ts_decode_eac_rg11, NULL, 11, 0};
static const struct ts_compression eac_rg11_signed = {16, ts_decode_eac_rg11_signed, NULL, 11, 0};

/* Each gives a row's base format, encoding, size, bits and offsets, for channels of n bits. Three
 * channels take the room of four, so that every size is a power of two. */
// clang-format off
#define A(kind, n)    GL_ALPHA,           TS_##kind, n / 8, {0, 0, 0, n}, {0}
#define L(kind, n)    GL_LUMINANCE,       TS_##kind, n / 8, {n},          {0}
#define I(kind, n)    GL_INTENSITY,       TS_##kind, n / 8, {n},          {0}
#define R(kind, n)    GL_RED,             TS_##kind, n / 8, {n},          {0}
#define LA(kind, n)   GL_LUMINANCE_ALPHA, TS_##kind, n / 4, {n, 0, 0, n}, {0, 0, 0, n}
#define RG(kind, n)   GL_RG,              TS_##kind, n / 4, {n, n},       {0, n}
#define RGB(kind, n)  GL_RGB,             TS_##kind, n / 2, {n, n, n},    {0, n, 2 * n}
#define RGBA(kind, n) GL_RGBA,            TS_##kind, n / 2, {n, n, n, n}, {0, n, 2 * n, 3 * n}
#define WORDS(base, kind, alpha) GL_##base,          TS_##kind, 4, {8, 8, 8, alpha}, {16, 8, 0, 24}
#define DEPTH(kind, n)           GL_DEPTH_COMPONENT, TS_##kind, 4, {n}, {0}
#define DEPTH_STENCIL(kind, n)   GL_DEPTH_STENCIL,   TS_##kind, 4, {n}, {0}
#define STENCIL                  GL_STENCIL_INDEX,   TS_UINT,   4, {0}, {0}
// clang-format on

const struct ts_format ts_formats[] = {
    [TS_FORMAT_RGBA8] = {GL_RGBA8, WORDS(RGBA, UNORM, 8), BUFFERED, NULL},
    [TS_FORMAT_RGB8] = {GL_RGB8, WORDS(RGB, UNORM, 0), SIZED, NULL},
    [TS_FORMAT_SRGB8_ALPHA8] = {GL_SRGB8_ALPHA8, WORDS(RGBA, SRGB, 8), SIZED, NULL},
    [TS_FORMAT_SRGB8] = {GL_SRGB8, WORDS(RGB, SRGB, 0), SIZED, NULL},
    [TS_FORMAT_RGBA32F] = {GL_RGBA32F, RGBA(REAL, 32), BUFFERED, NULL},
    [TS_FORMAT_DEPTH24] = {GL_DEPTH_COMPONENT24, DEPTH(UNORM, 24), SIZED, NULL},
    [TS_FORMAT_DEPTH32] = {GL_DEPTH_COMPONENT32, DEPTH(UNORM, 32), SIZED, NULL},
    [TS_FORMAT_STENCIL8] = {GL_STENCIL_INDEX8, STENCIL, RENDERBUFFER, NULL},

    /* Sizes are left to Tessera. */
    {GL_RGBA, WORDS(RGBA, UNORM, 8), UNSIZED, NULL},
    {GL_RGB, WORDS(RGB, UNORM, 0), UNSIZED, NULL},
    {GL_ALPHA, A(UNORM, 8), UNSIZED, NULL},
    {GL_LUMINANCE, L(UNORM, 8), UNSIZED, NULL},
    {GL_LUMINANCE_ALPHA, LA(UNORM, 8), UNSIZED, NULL},
    {GL_INTENSITY, I(UNORM, 8), UNSIZED, NULL},
    {GL_RED, R(UNORM, 8), UNSIZED, NULL},
    {GL_RG, RG(UNORM, 8), UNSIZED, NULL},
    {1, L(UNORM, 8), COUNTED, NULL},
    {2, LA(UNORM, 8), COUNTED, NULL},
    {3, WORDS(RGB, UNORM, 0), COUNTED, NULL},
    {4, WORDS(RGBA, UNORM, 8), COUNTED, NULL},

    /* Those of fewer than 8 bits get 8, since words are the quickest to sample and draw to. */
    {GL_RGBA2, WORDS(RGBA, UNORM, 8), SIZED, NULL},
    {GL_RGBA4, WORDS(RGBA, UNORM, 8), SIZED, NULL},
    {GL_RGB5_A1, WORDS(RGBA, UNORM, 8), SIZED, NULL},
    {GL_R3_G3_B2, WORDS(RGB, UNORM, 0), SIZED, NULL},
    {GL_RGB4, WORDS(RGB, UNORM, 0), SIZED, NULL},
    {GL_RGB5, WORDS(RGB, UNORM, 0), SIZED, NULL},
    {GL_ALPHA4, A(UNORM, 8), SIZED, NULL},
    {GL_LUMINANCE4, L(UNORM, 8), SIZED, NULL},
    {GL_INTENSITY4, I(UNORM, 8), SIZED, NULL},
    {GL_LUMINANCE4_ALPHA4, LA(UNORM, 8), SIZED, NULL},
    {GL_LUMINANCE6_ALPHA2, LA(UNORM, 8), SIZED, NULL},

    /* Unsigned and normalized */
    {GL_ALPHA8, A(UNORM, 8), BUFFERED, NULL},
    {GL_LUMINANCE8, L(UNORM, 8), BUFFERED, NULL},
    {GL_INTENSITY8, I(UNORM, 8), BUFFERED, NULL},
    {GL_LUMINANCE8_ALPHA8, LA(UNORM, 8), BUFFERED, NULL},
    {GL_R8, R(UNORM, 8), BUFFERED, NULL},
    {GL_RG8, RG(UNORM, 8), BUFFERED, NULL},
    {GL_ALPHA12, A(UNORM, 16), SIZED, NULL},
    {GL_ALPHA16, A(UNORM, 16), BUFFERED, NULL},
    {GL_LUMINANCE12, L(UNORM, 16), SIZED, NULL},
    {GL_LUMINANCE16, L(UNORM, 16), BUFFERED, NULL},
    {GL_INTENSITY12, I(UNORM, 16), SIZED, NULL},
    {GL_INTENSITY16, I(UNORM, 16), BUFFERED, NULL},
    {GL_LUMINANCE12_ALPHA4, LA(UNORM, 16), SIZED, NULL},
    {GL_LUMINANCE12_ALPHA12, LA(UNORM, 16), SIZED, NULL},
    {GL_LUMINANCE16_ALPHA16, LA(UNORM, 16), BUFFERED, NULL},
    {GL_R16, R(UNORM, 16), BUFFERED, NULL},
    {GL_RG16, RG(UNORM, 16), BUFFERED, NULL},
    {GL_RGB12, RGB(UNORM, 16), SIZED, NULL},
    {GL_RGB16, RGB(UNORM, 16), SIZED, NULL},
    {GL_RGBA12, RGBA(UNORM, 16), SIZED, NULL},
    {GL_RGBA16, RGBA(UNORM, 16), BUFFERED, NULL},

    /* Packed */
    {GL_RGB565, GL_RGB, TS_UNORM, 2, {5, 6, 5}, {11, 5, 0}, SIZED, NULL},
    {GL_RGB10, GL_RGB, TS_UNORM, 4, {10, 10, 10}, {0, 10, 20}, SIZED, NULL},
    {GL_RGB10_A2, GL_RGBA, TS_UNORM, 4, {10, 10, 10, 2}, {0, 10, 20, 30}, SIZED, NULL},
    {GL_RGB10_A2UI, GL_RGBA, TS_UINT, 4, {10, 10, 10, 2}, {0, 10, 20, 30}, SIZED, NULL},
    {GL_R11F_G11F_B10F, GL_RGB, TS_REAL, 4, {11, 11, 10}, {0, 11, 22}, SIZED, NULL},
    {GL_RGB9_E5,
     GL_RGB,
     TS_SHARED_EXPONENT,
     4,
     {9, 9, 9},
     {0, 9, 18},
     SAMPLED | TS_FOR_RENDERBUFFER,
     NULL},

    /* sRGB */
    {GL_SRGB, WORDS(RGB, SRGB, 0), UNSIZED, NULL},
    {GL_SRGB_ALPHA, WORDS(RGBA, SRGB, 8), UNSIZED, NULL},
    {GL_SLUMINANCE, L(SRGB, 8), TEXTURE, NULL},
    {GL_SLUMINANCE8, L(SRGB, 8), SAMPLED, NULL},
    {GL_SLUMINANCE_ALPHA, LA(SRGB, 8), TEXTURE, NULL},
    {GL_SLUMINANCE8_ALPHA8, LA(SRGB, 8), SAMPLED, NULL},
    {GL_COMPRESSED_SRGB, WORDS(RGB, SRGB, 0), TEXTURE, NULL},
    {GL_COMPRESSED_SRGB_ALPHA, WORDS(RGBA, SRGB, 8), TEXTURE, NULL},
    {GL_COMPRESSED_SLUMINANCE, L(SRGB, 8), TEXTURE, NULL},
    {GL_COMPRESSED_SLUMINANCE_ALPHA, LA(SRGB, 8), TEXTURE, NULL},

    /* Signed and normalized */
    {GL_ALPHA_SNORM, A(SNORM, 8), UNSIZED, NULL},
    {GL_ALPHA8_SNORM, A(SNORM, 8), SIZED, NULL},
    {GL_ALPHA16_SNORM, A(SNORM, 16), SIZED, NULL},
    {GL_LUMINANCE_SNORM, L(SNORM, 8), UNSIZED, NULL},
    {GL_LUMINANCE8_SNORM, L(SNORM, 8), SIZED, NULL},
    {GL_LUMINANCE16_SNORM, L(SNORM, 16), SIZED, NULL},
    {GL_LUMINANCE_ALPHA_SNORM, LA(SNORM, 8), UNSIZED, NULL},
    {GL_LUMINANCE8_ALPHA8_SNORM, LA(SNORM, 8), SIZED, NULL},
    {GL_LUMINANCE16_ALPHA16_SNORM, LA(SNORM, 16), SIZED, NULL},
    {GL_INTENSITY_SNORM, I(SNORM, 8), UNSIZED, NULL},
    {GL_INTENSITY8_SNORM, I(SNORM, 8), SIZED, NULL},
    {GL_INTENSITY16_SNORM, I(SNORM, 16), SIZED, NULL},
    {GL_RED_SNORM, R(SNORM, 8), UNSIZED, NULL},
    {GL_R8_SNORM, R(SNORM, 8), SIZED, NULL},
    {GL_R16_SNORM, R(SNORM, 16), SIZED, NULL},
    {GL_RG_SNORM, RG(SNORM, 8), UNSIZED, NULL},
    {GL_RG8_SNORM, RG(SNORM, 8), SIZED, NULL},
    {GL_RG16_SNORM, RG(SNORM, 16), SIZED, NULL},
    {GL_RGB_SNORM, RGB(SNORM, 8), UNSIZED, NULL},
    {GL_RGB8_SNORM, RGB(SNORM, 8), SIZED, NULL},
    {GL_RGB16_SNORM, RGB(SNORM, 16), SIZED, NULL},
    {GL_RGBA_SNORM, RGBA(SNORM, 8), UNSIZED, NULL},
    {GL_RGBA8_SNORM, RGBA(SNORM, 8), SIZED, NULL},
    {GL_RGBA16_SNORM, RGBA(SNORM, 16), SIZED, NULL},

    /* Floats */
    {GL_ALPHA16F_ARB, A(REAL, 16), BUFFERED, NULL},
    {GL_ALPHA32F_ARB, A(REAL, 32), BUFFERED, NULL},
    {GL_LUMINANCE16F_ARB, L(REAL, 16), BUFFERED, NULL},
    {GL_LUMINANCE32F_ARB, L(REAL, 32), BUFFERED, NULL},
    {GL_LUMINANCE_ALPHA16F_ARB, LA(REAL, 16), BUFFERED, NULL},
    {GL_LUMINANCE_ALPHA32F_ARB, LA(REAL, 32), BUFFERED, NULL},
    {GL_INTENSITY16F_ARB, I(REAL, 16), BUFFERED, NULL},
    {GL_INTENSITY32F_ARB, I(REAL, 32), BUFFERED, NULL},
    {GL_R16F, R(REAL, 16), BUFFERED, NULL},
    {GL_R32F, R(REAL, 32), BUFFERED, NULL},
    {GL_RG16F, RG(REAL, 16), BUFFERED, NULL},
    {GL_RG32F, RG(REAL, 32), BUFFERED, NULL},
    {GL_RGB16F, RGB(REAL, 16), SIZED, NULL},
    {GL_RGB32F, RGB(REAL, 32), SIZED, NULL},
    {GL_RGBA16F, RGBA(REAL, 16), BUFFERED, NULL},

    /* Integers */
    {GL_ALPHA8UI_EXT, A(UINT, 8), BUFFERED, NULL},
    {GL_ALPHA8I_EXT, A(SINT, 8), BUFFERED, NULL},
    {GL_ALPHA16UI_EXT, A(UINT, 16), BUFFERED, NULL},
    {GL_ALPHA16I_EXT, A(SINT, 16), BUFFERED, NULL},
    {GL_ALPHA32UI_EXT, A(UINT, 32), BUFFERED, NULL},
    {GL_ALPHA32I_EXT, A(SINT, 32), BUFFERED, NULL},
    {GL_LUMINANCE8UI_EXT, L(UINT, 8), BUFFERED, NULL},
    {GL_LUMINANCE8I_EXT, L(SINT, 8), BUFFERED, NULL},
    {GL_LUMINANCE16UI_EXT, L(UINT, 16), BUFFERED, NULL},
    {GL_LUMINANCE16I_EXT, L(SINT, 16), BUFFERED, NULL},
    {GL_LUMINANCE32UI_EXT, L(UINT, 32), BUFFERED, NULL},
    {GL_LUMINANCE32I_EXT, L(SINT, 32), BUFFERED, NULL},
    {GL_LUMINANCE_ALPHA8UI_EXT, LA(UINT, 8), BUFFERED, NULL},
    {GL_LUMINANCE_ALPHA8I_EXT, LA(SINT, 8), BUFFERED, NULL},
    {GL_LUMINANCE_ALPHA16UI_EXT, LA(UINT, 16), BUFFERED, NULL},
    {GL_LUMINANCE_ALPHA16I_EXT, LA(SINT, 16), BUFFERED, NULL},
    {GL_LUMINANCE_ALPHA32UI_EXT, LA(UINT, 32), BUFFERED, NULL},
    {GL_LUMINANCE_ALPHA32I_EXT, LA(SINT, 32), BUFFERED, NULL},
    {GL_INTENSITY8UI_EXT, I(UINT, 8), BUFFERED, NULL},
    {GL_INTENSITY8I_EXT, I(SINT, 8), BUFFERED, NULL},
    {GL_INTENSITY16UI_EXT, I(UINT, 16), BUFFERED, NULL},
    {GL_INTENSITY16I_EXT, I(SINT, 16), BUFFERED, NULL},
    {GL_INTENSITY32UI_EXT, I(UINT, 32), BUFFERED, NULL},
    {GL_INTENSITY32I_EXT, I(SINT, 32), BUFFERED, NULL},
    {GL_R8UI, R(UINT, 8), BUFFERED, NULL},
    {GL_R8I, R(SINT, 8), BUFFERED, NULL},
    {GL_R16UI, R(UINT, 16), BUFFERED, NULL},
    {GL_R16I, R(SINT, 16), BUFFERED, NULL},
    {GL_R32UI, R(UINT, 32), BUFFERED, NULL},
    {GL_R32I, R(SINT, 32), BUFFERED, NULL},
    {GL_RG8UI, RG(UINT, 8), BUFFERED, NULL},
    {GL_RG8I, RG(SINT, 8), BUFFERED, NULL},
    {GL_RG16UI, RG(UINT, 16), BUFFERED, NULL},
    {GL_RG16I, RG(SINT, 16), BUFFERED, NULL},
    {GL_RG32UI, RG(UINT, 32), BUFFERED, NULL},
    {GL_RG32I, RG(SINT, 32), BUFFERED, NULL},
    {GL_RGB8UI, RGB(UINT, 8), SIZED, NULL},
    {GL_RGB8I, RGB(SINT, 8), SIZED, NULL},
    {GL_RGB16UI, RGB(UINT, 16), SIZED, NULL},
    {GL_RGB16I, RGB(SINT, 16), SIZED, NULL},
    {GL_RGB32UI, RGB(UINT, 32), SIZED, NULL},
    {GL_RGB32I, RGB(SINT, 32), SIZED, NULL},
    {GL_RGBA8UI, RGBA(UINT, 8), BUFFERED, NULL},
    {GL_RGBA8I, RGBA(SINT, 8), BUFFERED, NULL},
    {GL_RGBA16UI, RGBA(UINT, 16), BUFFERED, NULL},
    {GL_RGBA16I, RGBA(SINT, 16), BUFFERED, NULL},
    {GL_RGBA32UI, RGBA(UINT, 32), BUFFERED, NULL},
    {GL_RGBA32I, RGBA(SINT, 32), BUFFERED, NULL},

    /* Depth and stencil. Each is in a word, so that one test serves them all. */
    {GL_DEPTH_COMPONENT, DEPTH(UNORM, 24), UNSIZED, NULL},
    {GL_DEPTH_COMPONENT16, DEPTH(UNORM, 16), SIZED, NULL},
    {GL_DEPTH_COMPONENT32F, DEPTH(REAL, 32), SIZED, NULL},
    {GL_DEPTH_STENCIL, DEPTH_STENCIL(UNORM, 24), UNSIZED, NULL},
    {GL_DEPTH24_STENCIL8, DEPTH_STENCIL(UNORM, 24), SIZED, NULL},
    {GL_DEPTH32F_STENCIL8, DEPTH_STENCIL(REAL, 32), SIZED, NULL},
    {GL_STENCIL_INDEX, STENCIL, RENDERBUFFER, NULL},
    {GL_STENCIL_INDEX1, STENCIL, RENDERBUFFER, NULL},
    {GL_STENCIL_INDEX4, STENCIL, RENDERBUFFER, NULL},
    {GL_STENCIL_INDEX16, STENCIL, RENDERBUFFER, NULL},

    /* Compressed */
    {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, WORDS(RGB, UNORM, 0), SAMPLED, &dxt1_rgb},
    {GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, WORDS(RGBA, UNORM, 8), SAMPLED, &dxt1_rgba},
    {GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, WORDS(RGBA, UNORM, 8), SAMPLED, &dxt3},
    {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, WORDS(RGBA, UNORM, 8), SAMPLED, &dxt5},
    {GL_COMPRESSED_SRGB_S3TC_DXT1_EXT, WORDS(RGB, SRGB, 0), SAMPLED, &dxt1_rgb},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, WORDS(RGBA, SRGB, 8), SAMPLED, &dxt1_rgba},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, WORDS(RGBA, SRGB, 8), SAMPLED, &dxt3},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, WORDS(RGBA, SRGB, 8), SAMPLED, &dxt5},
    {GL_COMPRESSED_RED_RGTC1, R(UNORM, 16), SAMPLED, &rgtc1},
    {GL_COMPRESSED_SIGNED_RED_RGTC1, R(SNORM, 16), SAMPLED, &rgtc1_signed},
    {GL_COMPRESSED_RG_RGTC2, RG(UNORM, 16), SAMPLED, &rgtc2},
    {GL_COMPRESSED_SIGNED_RG_RGTC2, RG(SNORM, 16), SAMPLED, &rgtc2_signed},
    {ETC1_RGB8_OES, WORDS(RGB, UNORM, 0), DECODED, &etc2_rgb},
    {GL_COMPRESSED_RGB8_ETC2, WORDS(RGB, UNORM, 0), DECODED, &etc2_rgb},
    {GL_COMPRESSED_SRGB8_ETC2, WORDS(RGB, SRGB, 0), DECODED, &etc2_rgb},
    {GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, WORDS(RGBA, UNORM, 8), DECODED,
     &etc2_punchthrough},
    {GL_COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2, WORDS(RGBA, SRGB, 8), DECODED,
     &etc2_punchthrough},
    {GL_COMPRESSED_RGBA8_ETC2_EAC, WORDS(RGBA, UNORM, 8), DECODED, &etc2_rgba},
    {GL_COMPRESSED_SRGB8_ALPHA8_ETC2_EAC, WORDS(RGBA, SRGB, 8), DECODED, &etc2_rgba},
    {GL_COMPRESSED_R11_EAC, R(UNORM, 16), DECODED, &eac_r11},
    {GL_COMPRESSED_SIGNED_R11_EAC, R(SNORM, 16), DECODED, &eac_r11_signed},
    {GL_COMPRESSED_RG11_EAC, RG(UNORM, 16), DECODED, &eac_rg11},
    {GL_COMPRESSED_SIGNED_RG11_EAC, RG(SNORM, 16), DECODED, &eac_rg11_signed},
};

const int ts_format_count = TS_COUNT(ts_formats);
