/* The one table of pixel formats. A row says all about an internal format: how a texel lies in
 * memory, what its numbers mean, and what may be done with it. For any thread. */
#ifndef TS_FORMAT_FORMAT_H
#define TS_FORMAT_FORMAT_H

#include "core/format/image.h"

#include <GL/gl.h>
#include <GL/glext.h>

enum ts_channel {
    TS_RED, /* Also holds luminance, intensity or depth. */
    TS_GREEN,
    TS_BLUE,
    TS_ALPHA,
    TS_CHANNELS,
    TS_ZERO = TS_CHANNELS, /* Where a table names a channel or a component, it may name these. */
    TS_ONE,
    TS_SUM, /* Of red, green and blue: what glReadPixels calls luminance. */
};

enum ts_encoding {
    TS_UNORM, /* 0 to 1 */
    TS_SRGB,  /* The same, with red, green and blue on the sRGB curve. */
    TS_SNORM, /* -1 to 1 */
    TS_REAL,  /* Floats of 32, 16, 11 or 10 bits. The last two have no sign. */
    TS_SHARED_EXPONENT,
    TS_UINT,
    TS_SINT,
};

enum ts_format_use {
    TS_FOR_TEX_IMAGE = 1,
    TS_FOR_COPY = 2,
    TS_FOR_STORAGE = 4, /* glTexStorage, which takes only sized formats. */
    TS_FOR_RENDERBUFFER = 8,
    TS_FOR_DRAWING = 16,
    TS_FOR_BUFFER = 32, /* glTexBuffer */
};

/* Blocks of 4x4 texels (core/format/blocks.h). They are decoded once, when they are loaded. */
struct ts_compression {
    int block_size; /* In bytes. */
    void (*decode)(const uint8_t *block, void *texels);
    void (*encode)(const void *texels, uint8_t *block); /* NULL if blocks can only be given. */
    int color_bits, alpha_bits; /* Where blocks keep fewer than their texels have; or else 0. */
};

struct ts_format {
    uint16_t name, base;
    uint8_t encoding; /* enum ts_encoding */
    uint8_t size;     /* Of a texel in bytes: 1, 2, 4, 8 or 16. */
    /* Each channel's field. One of 0 bits is absent, and none crosses from one word to the next. */
    uint8_t bits[TS_CHANNELS], offset[TS_CHANNELS];
    uint8_t uses;                             /* enum ts_format_use */
    const struct ts_compression *compression; /* The rest then describes the decoded texels. */
};

/* The table starts with the formats of a window's buffers. */
enum ts_window_format {
    TS_FORMAT_RGBA8,
    TS_FORMAT_RGB8,
    TS_FORMAT_SRGB8_ALPHA8,
    TS_FORMAT_SRGB8,
    TS_FORMAT_RGBA32F, /* Not of a window, but of colours on their way to one. */
    TS_FORMAT_DEPTH24,
    TS_FORMAT_DEPTH32,
    TS_FORMAT_STENCIL8,
};

extern const struct ts_format ts_formats[];
extern const int ts_format_count;

/* NULL unless `name` is a format for that use. */
const struct ts_format *ts_find_format(GLenum name, enum ts_format_use use);
/* What queries call it: a generic compressed format becomes its base format (section 3.8.1). */
GLenum ts_reported_name(const struct ts_format *format);

enum ts_component {
    TS_HAS_RED = 1,
    TS_HAS_GREEN = 2,
    TS_HAS_BLUE = 4,
    TS_HAS_ALPHA = 8,
    TS_HAS_LUMINANCE = 16,
    TS_HAS_INTENSITY = 32,
    TS_HAS_DEPTH = 64,
    TS_HAS_STENCIL = 128,
    TS_HAS_RGB = TS_HAS_RED | TS_HAS_GREEN | TS_HAS_BLUE,
    TS_HAS_COLOR = TS_HAS_DEPTH - 1,
};

/* The bits of enum ts_component. */
unsigned ts_base_components(GLenum base_format);
/* The channel that each of red, green, blue and alpha is sampled from (table 3.20). */
const uint8_t *ts_base_expansion(GLenum base_format);

/* What queries of a component's size and type answer. `format` may be NULL. */
int ts_component_bits(const struct ts_format *format, enum ts_component component);
GLenum ts_component_type(const struct ts_format *format, enum ts_component component);

/* Sets the bits of a texel's words that hold a set of channels. */
void ts_channel_masks(const struct ts_format *format, unsigned channels, uint32_t masks[4]);

static inline bool ts_is_integer(const struct ts_format *format)
{
    return format->encoding >= TS_UINT;
}

static inline bool ts_is_float(const struct ts_format *format)
{
    return format->encoding == TS_REAL || format->encoding == TS_SHARED_EXPONENT;
}

/* OpenGL ES draws to fewer formats (ES 3.0.6, table 3.13, and the EXT_color_buffer extensions). */
bool ts_es_draws_to(const struct ts_format *format);

/* Each channel is an unsigned byte. */
static inline bool ts_has_byte_channels(const struct ts_format *format)
{
    return format->encoding <= TS_SRGB && (format->bits[TS_RED] | format->bits[TS_ALPHA]) == 8;
}

/* Texels are 0xAARRGGBB: the tuned path. */
static inline bool ts_has_color_words(const struct ts_format *format)
{
    return ts_has_byte_channels(format) && format->size == 4 && format->offset[TS_RED] == 16;
}

/* A depth that fills its word leaves no room for the stencil, which then has words of its own. */
static inline bool ts_has_stencil_plane(const struct ts_format *format)
{
    return format->base == GL_DEPTH_STENCIL && format->bits[TS_RED] == 32;
}

/* The bits of a word that hold the depth. */
static inline uint32_t ts_depth_mask(const struct ts_format *format)
{
    return UINT32_MAX >> (32 - format->bits[TS_RED]);
}

/* Takes a depth from 0 to 1. Such words have the order of their depths, whatever the format. */
uint32_t ts_depth_word(const struct ts_format *format, double depth);

static inline uint8_t *ts_texel_at(const struct ts_image *image, int x, int y)
{
    return (uint8_t *)image->pixels + (y * image->stride + x) * image->format->size;
}

#endif
