/* Pixel memory, with row 0 at the bottom as in OpenGL. Most images are 32-bit words:
 *
 *   colour    0xAARRGGBB; without an alpha channel, the top byte is undefined
 *   index     the low 8 bits; the rest is undefined
 *   depth     the low bits, as many as its format has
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

struct ts_format;

/* What a multisampled image has besides its pixels: see core/format/samples.h. */
struct ts_samples {
    uint16_t *split; /* NULL for an image with one sample. */
    uint32_t *cells;
    int across; /* Cells in a row. */
};

struct ts_image {
    uint32_t *pixels; /* The bottom left pixel; NULL for a buffer that does not exist. */
    ptrdiff_t stride; /* In pixels. Negative where the top row comes first, as in an XImage. */
    int width, height;
    const struct ts_format *format; /* A window system may leave these two to the core. */
    struct ts_samples samples;
    /* For the first layer of a layered target: the bytes to the next one, or to each face. */
    ptrdiff_t layer_stride;
    const ptrdiff_t *face_offsets;
};

/* Gives an image that is not layered as it is. */
struct ts_image ts_image_layer(const struct ts_image *first, int layer);

static inline int ts_padded(int size)
{
    return (size + TS_IMAGE_PADDING - 1) & -TS_IMAGE_PADDING;
}

/* For an image of words. */
static inline uint32_t *ts_image_at(const struct ts_image *image, int x, int y)
{
    return image->pixels + y * image->stride + x;
}

static inline uint32_t ts_color_byte(float value)
{
    return (uint32_t)(ts_clampf(value, 0, 1) * 255 + 0.5F);
}

/* Takes red, green, blue and alpha, and clamps them. */
static inline uint32_t ts_color_word(const float color[4])
{
    return ts_color_byte(color[3]) << 24 | ts_color_byte(color[0]) << 16 |
           ts_color_byte(color[1]) << 8 | ts_color_byte(color[2]);
}

/* Makes a zeroed, padded image of words, with a positive stride. Pages cost nothing until they are
 * used. Leaves `image` alone if there is no memory. */
bool ts_image_create(struct ts_image *image, int width, int height);
void ts_image_destroy(struct ts_image *image);

#endif
