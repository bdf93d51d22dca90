/* A plain model of glDrawPixels and glReadPixels, a pixel at a time in doubles. It is written from
 * the reference pages, and shares nothing with the library. */
#ifndef TS_TESTS_CORE_TRANSFER_MODEL_H
#define TS_TESTS_CORE_TRANSFER_MODEL_H

#include "tests/support/canvas.h"

struct model_format {
    GLenum name;
    const char *components; /* Of R, G, B, A and L; or one of I (index), S (stencil), D (depth). */
};

struct model_type {
    GLenum name;
    int bits;      /* Of an element. */
    int fields[4]; /* The widths in a packed type's name, from the most significant. */
    bool reversed, is_signed;
};

enum { MODEL_FORMATS = 14, MODEL_TYPES = 20, MODEL_MAP = 32 };

extern const struct model_format model_formats[MODEL_FORMATS];
extern const struct model_type model_types[MODEL_TYPES];

struct model_image {
    const struct model_format *format;
    const struct model_type *type;
    int width, height;
    int alignment, row_length, skip_rows, skip_pixels;
    bool swap_bytes, lsb_first, invert;
    uint8_t *bytes; /* Exactly `size` of them, so that a sanitizer sees any access beyond. */
    size_t size;
};

struct model_transfer {
    float scale[4], bias[4], depth_scale, depth_bias;
    int shift, offset;
    bool map_color, map_stencil;
    int map_sizes[10];
    float maps[10][MODEL_MAP];
};

struct model_placement {
    float raster[2], zoom[2];
};

/* The error that the pair gives. */
GLenum model_mismatch(const struct model_format *format, const struct model_type *type);

/* A random store and random contents, to be freed; and the same with any type that suits. */
struct model_image model_image_of(const struct model_format *format, const struct model_type *type,
                                  int width, int height);
struct model_image model_random_image(const struct model_format *format, int width, int height);
void model_set_store(const struct model_image *image, bool packs);
/* Sets it in the GL too. Much of the time it is the identity. */
struct model_transfer model_random_transfer(void);
/* Likewise the raster position, mostly within that size, and the zoom. */
struct model_placement model_random_placement(int width, int height);
const struct model_format *model_random_format(bool index_mode);

/* The offset in bits of the element that holds a component. */
size_t model_place(const struct model_image *image, int x, int y, int component);
/* A component as the number that it is, and as a fraction of its type's range. */
double model_number(const struct model_image *image, int x, int y, int component);
double model_fraction(const struct model_image *image, int x, int y, int component);
/* The distance between two neighbouring fractions. */
double model_step(const struct model_image *image, int component);

/* These give false where a value is too near the edge between two entries of a map to be sure. */
bool model_transfer_color(const struct model_transfer *transfer, double color[4]);
bool model_color(const struct model_image *image, const struct model_transfer *transfer, int x,
                 int y, double color[4]);
/* `map` is GL_PIXEL_MAP_I_TO_I or GL_PIXEL_MAP_S_TO_S. */
int64_t model_index(const struct model_transfer *transfer, double index, bool is_float, GLenum map);
double model_depth(const struct model_transfer *transfer, double depth);

/* The source pixel whose zoomed rectangle holds the centre of a window pixel, or -1. */
int model_source(double raster, double zoom, int size, int window);

uint32_t model_word(const double color[4]);

#endif
