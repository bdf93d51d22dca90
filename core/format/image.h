/* The one kind of pixel memory: 32-bit words, row 0 at the bottom as in OpenGL.
 *
 *   colour    0xAARRGGBB; without an alpha channel, the top byte is undefined
 *   index     the low 8 bits; the rest is undefined
 *   depth     the low 24 bits
 *   stencil   the top 8 bits, so that a packed depth and stencil image serves as both
 *
 * Fragments are drawn in whole 4x4 blocks, so the memory reaches on to the next multiple of
 * TS_IMAGE_PADDING columns and rows. What lies in that padding means nothing. */
#ifndef TS_FORMAT_IMAGE_H
#define TS_FORMAT_IMAGE_H

#include "core/base/box.h"

#include <stddef.h>
#include <stdint.h>

enum {
    TS_MAX_IMAGE_SIZE = 16384, /* Of drawables, viewports, renderbuffers and textures. */
    TS_IMAGE_PADDING = 4,
    TS_INDEX_BITS = 8,
    TS_DEPTH_BITS = 24,
    TS_DEPTH_MAX = (1 << TS_DEPTH_BITS) - 1,
    TS_STENCIL_BITS = 8,
    TS_STENCIL_SHIFT = 24,
};

#define TS_ALPHA_MASK 0xFF000000U
#define TS_STENCIL_MASK 0xFF000000U

struct ts_image {
    uint32_t *pixels; /* The bottom left pixel; NULL for a buffer that does not exist. */
    ptrdiff_t stride; /* In pixels. Negative where the top row comes first, as in an XImage. */
    int width, height;
};

static inline int ts_padded(int size)
{
    return (size + TS_IMAGE_PADDING - 1) & -TS_IMAGE_PADDING;
}

static inline uint32_t *ts_image_at(const struct ts_image *image, int x, int y)
{
    return image->pixels + y * image->stride + x;
}

/* Of a value from 0 to 1. */
static inline uint32_t ts_color_byte(float value)
{
    return (uint32_t)(value * 255 + 0.5F);
}

/* Takes red, green, blue and alpha, each from 0 to 1. */
static inline uint32_t ts_color_word(const float color[4])
{
    return ts_color_byte(color[3]) << 24 | ts_color_byte(color[0]) << 16 |
           ts_color_byte(color[1]) << 8 | ts_color_byte(color[2]);
}

/* Makes a zeroed, padded image with a positive stride. Pages cost nothing until they are used.
 * Leaves `image` alone if there is no memory. */
bool ts_image_create(struct ts_image *image, int width, int height);
void ts_image_destroy(struct ts_image *image);

#endif
