/* The images of textures and renderbuffers. An image belongs to its object, and the share group's
 * lock guards it.
 *
 * Its store has a part for each slice: the texels, padded so that they can be drawn to, and their
 * samples; then the same for a stencil plane; or, if it is compressed, the blocks.
 * The layers of a 2D array are its slices. Those of a 1D array are its rows, each padded too. */
#ifndef TS_OBJECT_TEXTURE_IMAGE_H
#define TS_OBJECT_TEXTURE_IMAGE_H

#include "core/format/format.h"
#include "core/object/store.h"
#include "core/transfer/pixels.h"

enum { TS_AXES = 3 };

struct ts_texture_image {
    const struct ts_format *format; /* NULL until it is specified. */
    int size[TS_AXES];              /* With the border; 1 on an axis that it lacks. */
    int border[TS_AXES];            /* 0 on an axis that it lacks. */
    int samples;                    /* 0 or TS_SAMPLES */
    uint8_t layer_axis;             /* 1 or 2 in an array, and else 0. */
    bool free_locations;            /* The program did not ask for fixed sample locations. */
    struct ts_store *store;         /* NULL for an empty image, and for a proxy. */
};

/* A block of texels, counted from the border's corner. */
struct ts_region {
    int offset[TS_AXES], size[TS_AXES];
};

static inline struct ts_box ts_region_box(struct ts_region region)
{
    int x = region.offset[0], y = region.offset[1];
    return (struct ts_box){x, y, x + region.size[0], y + region.size[1]};
}

static inline struct ts_region ts_whole_image(const struct ts_texture_image *image)
{
    return (struct ts_region){{0}, {image->size[0], image->size[1], image->size[2]}};
}

static inline int ts_inner_size(const struct ts_texture_image *image, int axis)
{
    return image->size[axis] - 2 * image->border[axis];
}

static inline bool ts_is_layer_axis(const struct ts_texture_image *image, int axis)
{
    return axis && axis == image->layer_axis;
}

/* The slices of a volume count as layers too. */
static inline int ts_layer_count(const struct ts_texture_image *image)
{
    return image->size[image->layer_axis == 1 ? 1 : 2];
}

static inline unsigned ts_image_components(const struct ts_texture_image *image)
{
    return image->format ? ts_base_components(image->format->base) : 0;
}

/* The same format, size and border. */
bool ts_same_shape(const struct ts_texture_image *a, const struct ts_texture_image *b);

/* The size of the store that a shape needs; 0 if it is empty. */
size_t ts_image_bytes(const struct ts_texture_image *image);

/* These are for an image with a store. */
ptrdiff_t ts_slice_stride(const struct ts_texture_image *image); /* In texels. */
struct ts_image ts_image_slice(const struct ts_texture_image *image, int z);
/* One layer, to draw to or read. With `stencil`, it is the image whose words hold that. */
struct ts_image ts_attached_layer(const struct ts_texture_image *image, int layer, bool stencil);
uint8_t *ts_slice_blocks(const struct ts_texture_image *image, int z);
struct ts_pixels ts_region_pixels(const struct ts_texture_image *image, struct ts_region region);

/* For a compressed format, after texels were written: makes their blocks, and shows those. */
void ts_compress_region(const struct ts_texture_image *image, struct ts_region region);

#endif
