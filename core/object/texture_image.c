#include "core/object/texture_image.h"

#include "core/base/prefetch.h"
#include "core/format/samples.h"
#include "core/transfer/compression.h"

#include <string.h>

bool ts_same_shape(const struct ts_texture_image *a, const struct ts_texture_image *b)
{
    return a->format == b->format && a->samples == b->samples && a->border[0] == b->border[0] &&
           memcmp(a->size, b->size, sizeof a->size) == 0;
}

/* Rows a multiple of 1 KiB apart share a few cache sets, which makes a walk down a column slow. */
static ptrdiff_t row_stride(const struct ts_texture_image *image)
{
    int stride = ts_padded(image->size[0]), size = image->format->size;
    if (image->layer_axis == 1)
        return (ptrdiff_t)stride * TS_IMAGE_PADDING;
    return stride * size % 1024 ? stride : stride + TS_CACHE_LINE / size;
}

static struct ts_image shape_of_plane(const struct ts_texture_image *image)
{
    return (struct ts_image){NULL, row_stride(image), image->size[0], image->size[1],
                             .format = image->format};
}

static size_t whole_lines(size_t size)
{
    return (size + TS_CACHE_LINE - 1) & -(size_t)TS_CACHE_LINE;
}

/* A filter may load the row after the last, and give it no weight. */
static size_t size_of_texels(const struct ts_texture_image *image)
{
    int rows = ts_max(ts_padded(image->size[1]), image->size[1] + (image->layer_axis != 1));
    return whole_lines((size_t)row_stride(image) * rows * image->format->size);
}

static size_t size_of_plane(const struct ts_texture_image *image)
{
    struct ts_image plane = shape_of_plane(image);
    return size_of_texels(image) + (image->samples ? ts_samples_size(&plane) : 0);
}

static size_t size_of_slice(const struct ts_texture_image *image)
{
    const struct ts_format *format = image->format;
    size_t blocks =
        format->compression ? ts_compressed_size(format, image->size[0], image->size[1]) : 0;
    return size_of_plane(image) * (ts_has_stencil_plane(format) ? 2 : 1) + whole_lines(blocks);
}

ptrdiff_t ts_slice_stride(const struct ts_texture_image *image)
{
    return (ptrdiff_t)(size_of_slice(image) / image->format->size);
}

size_t ts_image_bytes(const struct ts_texture_image *image)
{
    return image->size[0] && image->size[1] ? size_of_slice(image) * image->size[2] : 0;
}

static uint8_t *find_plane(const struct ts_texture_image *image, int z, int plane)
{
    return image->store->bytes + z * size_of_slice(image) + plane * size_of_plane(image);
}

static struct ts_image image_of_plane(const struct ts_texture_image *image, int z, int number)
{
    struct ts_image plane = shape_of_plane(image);
    uint8_t *memory = find_plane(image, z, number);
    plane.pixels = (uint32_t *)memory;
    if (image->samples)
        plane.samples = ts_samples_in(memory + size_of_texels(image), &plane);
    return plane;
}

struct ts_image ts_image_slice(const struct ts_texture_image *image, int z)
{
    return image_of_plane(image, z, 0);
}

struct ts_image ts_attached_layer(const struct ts_texture_image *image, int layer, bool stencil)
{
    struct ts_image first =
        image_of_plane(image, 0, stencil && ts_has_stencil_plane(image->format));
    first.layer_stride = (ptrdiff_t)size_of_slice(image);
    if (image->layer_axis == 1) {
        first.layer_stride = first.stride * image->format->size;
        first.stride /= TS_IMAGE_PADDING;
        first.height = 1;
    }
    return ts_image_layer(&first, layer);
}

uint8_t *ts_slice_blocks(const struct ts_texture_image *image, int z)
{
    assert(image->format->compression);
    return find_plane(image, z, 1);
}

struct ts_pixels ts_region_pixels(const struct ts_texture_image *image, struct ts_region region)
{
    struct ts_image slice = ts_image_slice(image, region.offset[2]);
    struct ts_pixels whole = ts_pixels_of_image(&slice);
    struct ts_pixels pixels = ts_crop_pixels(&whole, ts_region_box(region));
    pixels.depth = region.size[2];
    pixels.image_stride = (ptrdiff_t)size_of_slice(image);
    pixels.stencil_offset =
        ts_has_stencil_plane(image->format) ? (ptrdiff_t)size_of_plane(image) : 0;
    return pixels;
}

void ts_compress_region(const struct ts_texture_image *image, struct ts_region region)
{
    const struct ts_compression *compression = image->format->compression;
    for (int i = 0; compression && compression->encode && i < region.size[2]; i++) {
        struct ts_image slice = ts_image_slice(image, region.offset[2] + i);
        ts_encode_blocks(&slice, ts_slice_blocks(image, region.offset[2] + i),
                         ts_region_box(region));
    }
}
