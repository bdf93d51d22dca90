/* Images in memory, the program's and Tessera's own alike: formats, types and addressing.
 * A struct ts_pixels is a view, and owns nothing. For any thread. */
#ifndef TS_TRANSFER_PIXELS_H
#define TS_TRANSFER_PIXELS_H

#include "core/format/format.h"

#include <GL/gl.h>
#include <GL/glext.h>

enum ts_pixel_kind {
    TS_PIXELS_COLOR,
    TS_PIXELS_INDEX,
    TS_PIXELS_STENCIL,
    TS_PIXELS_DEPTH,
    TS_PIXELS_DEPTH_STENCIL, /* Never converted as such, but as its two parts. */
};

struct ts_pixel_format {
    GLenum name;
    enum ts_pixel_kind kind;
    uint8_t count;               /* Of components. */
    uint8_t unpack[TS_CHANNELS]; /* The component that each channel is read from. */
    uint8_t pack[TS_CHANNELS];   /* The channel that each component is written from. */
    bool integer;                /* Its components are not scaled, and skip transfer. */
};

enum ts_number {
    TS_UNSIGNED,
    TS_SIGNED,
    TS_FLOAT,
    TS_BIT,
    TS_HALF,
    TS_TEXELS, /* Whole pixels are as a row of the table of formats says. */
};

struct ts_pixel_type {
    GLenum name;
    enum ts_number number;
    uint8_t size;   /* Of an element, in bytes; 0 for GL_BITMAP. */
    uint8_t fields; /* Components packed into an element; 0 if each has one to itself. */
    uint8_t bits[TS_CHANNELS], shift[TS_CHANNELS];
};

struct ts_pixels {
    const struct ts_pixel_format *format;
    const struct ts_pixel_type *type;
    const struct ts_format *texels;     /* Of Tessera's own images, and of TS_TEXELS; or NULL. */
    uint8_t *data;                      /* The first pixel of the bottom row. */
    ptrdiff_t row_stride, image_stride; /* In bytes. */
    int width, height, depth;
    uint8_t first_bit; /* Of each row of a bitmap. */
    bool swap_bytes, lsb_first;
    bool shared;    /* The other bits of an element belong to another image, and are kept. */
    bool unclamped; /* Colours that are packed here may lie outside 0 to 1. */
    /* For depth and stencil: the bytes from a pixel to the word with its stencil, if that is apart.
     */
    ptrdiff_t stencil_offset;
};

/* glPixelStore, for one direction. */
struct ts_pixel_store {
    GLint alignment, row_length, image_height, skip_pixels, skip_rows, skip_images;
    bool swap_bytes, lsb_first, invert;
};

/* NULL for an unknown name. */
const struct ts_pixel_format *ts_find_pixel_format(GLenum name);
const struct ts_pixel_type *ts_find_pixel_type(GLenum name);
/* Four components, of which a texture or a table of that base format keeps some. */
const struct ts_pixel_format *ts_find_base_format(GLenum name);

static inline bool ts_is_real(enum ts_number number)
{
    return number == TS_FLOAT || number == TS_HALF;
}

static inline bool ts_is_color_or_index(enum ts_pixel_kind kind)
{
    return kind == TS_PIXELS_COLOR || kind == TS_PIXELS_INDEX;
}

/* As many ones as the component has bits. */
static inline uint32_t ts_field_mask(const struct ts_pixel_type *type, int component)
{
    return ~0U >> (32 - type->bits[type->fields ? component : 0]);
}

/* In bytes; 0 for GL_BITMAP. */
static inline int ts_pixel_size(const struct ts_pixels *pixels)
{
    return pixels->type->size * (pixels->type->fields ? 1 : pixels->format->count);
}

/* Of a bitmap, the start of the row. */
static inline uint8_t *ts_pixel_address(const struct ts_pixels *pixels, int x, int y)
{
    return pixels->data + y * pixels->row_stride + (ptrdiff_t)x * ts_pixel_size(pixels);
}

/* An image of any format. Its colours are read as glGetTexImage does. For a volume, set `depth` and
 * `image_stride` afterwards. */
struct ts_pixels ts_pixels_of_image(const struct ts_image *image);
/* The same for one part of its words: the index, the depth or the stencil. */
struct ts_pixels ts_part_of_image(const struct ts_image *image, enum ts_pixel_kind kind);
/* Sets `texels` where the format and the type are the program's. */
void ts_find_texels(struct ts_pixels *pixels);

/* Rows of colours, with nothing between them. */
struct ts_pixels ts_pixels_of_floats(float (*colors)[TS_CHANNELS], int width, int height,
                                     GLenum base_format);

/* The box lies within the image. */
struct ts_pixels ts_crop_pixels(const struct ts_pixels *pixels, struct ts_box box);

/* The depth or the stencil of TS_PIXELS_DEPTH_STENCIL; any other image as it is. */
struct ts_pixels ts_pixels_part(const struct ts_pixels *pixels, enum ts_pixel_kind kind);

#endif
