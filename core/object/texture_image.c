#include "core/object/texture_image.h"

#include <string.h>

int ts_component_bits(const struct ts_texture_image *image, enum ts_component component)
{
    if (!(ts_image_components(image) & component))
        return 0;
    return component == TS_HAS_DEPTH ? TS_DEPTH_BITS : 8;
}

bool ts_same_shape(const struct ts_texture_image *a, const struct ts_texture_image *b)
{
    return a->format == b->format && a->border[0] == b->border[0] &&
           memcmp(a->size, b->size, sizeof a->size) == 0;
}

/* Rows a multiple of 1 KiB apart share a few cache sets, which makes a walk down a column slow. */
static ptrdiff_t row_stride(const struct ts_texture_image *image)
{
    int stride = ts_padded(image->size[0]);
    return stride % 256 ? stride : stride + 16;
}

ptrdiff_t ts_slice_stride(const struct ts_texture_image *image)
{
    return row_stride(image) * ts_padded(image->size[1]);
}

size_t ts_image_bytes(const struct ts_texture_image *image)
{
    return ts_slice_stride(image) * image->size[2] * sizeof(uint32_t);
}

struct ts_image ts_image_slice(const struct ts_texture_image *image, int z)
{
    uint32_t *texels = (uint32_t *)image->store->bytes;
    return (struct ts_image){texels + z * ts_slice_stride(image), row_stride(image), image->size[0],
                             image->size[1]};
}

struct ts_pixels ts_region_pixels(const struct ts_texture_image *image, struct ts_region region)
{
    struct ts_image slice = ts_image_slice(image, region.offset[2]);
    slice.pixels = ts_image_at(&slice, region.offset[0], region.offset[1]);
    slice.width = region.size[0];
    slice.height = region.size[1];

    struct ts_pixels pixels = ts_pixels_of_image(&slice, image->format->base);
    pixels.depth = region.size[2];
    pixels.image_stride = ts_slice_stride(image) * (ptrdiff_t)sizeof(uint32_t);
    return pixels;
}
