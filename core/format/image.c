#include "core/format/image.h"

#include <sys/mman.h>

enum { LINE_PIXELS = 16 }; /* Rows start on cache lines, so that no two tiles share one. */

static size_t size_in_bytes(ptrdiff_t stride, int height)
{
    /* The line past the end is for vector loads, and keeps an empty image from having size 0. */
    return ((size_t)stride * (size_t)ts_padded(height) + LINE_PIXELS) * sizeof(uint32_t);
}

bool ts_image_create(struct ts_image *image, int width, int height)
{
    ptrdiff_t stride = (width + LINE_PIXELS - 1) & -LINE_PIXELS;
    void *pixels = mmap(NULL, size_in_bytes(stride, height), PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pixels == MAP_FAILED)
        return false;
    *image = (struct ts_image){pixels, stride, width, .height = height};
    return true;
}

void ts_image_destroy(struct ts_image *image)
{
    if (image->pixels)
        munmap(image->pixels, size_in_bytes(image->stride, image->height));
    *image = (struct ts_image){0};
}

static void *move_by(void *memory, ptrdiff_t bytes)
{
    /* Each face of a cube map has a store of its own. */
    return memory ? (void *)((uintptr_t)memory + (uintptr_t)bytes) : NULL; // NOLINT(*-int-to-ptr)
}

struct ts_image ts_image_layer(const struct ts_image *first, int layer)
{
    ptrdiff_t bytes =
        first->face_offsets ? first->face_offsets[layer] : layer * first->layer_stride;
    struct ts_image image = *first;
    image.pixels = move_by(first->pixels, bytes);
    image.samples.split = move_by(first->samples.split, bytes);
    image.samples.cells = move_by(first->samples.cells, bytes);
    return image;
}
