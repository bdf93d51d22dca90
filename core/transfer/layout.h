/* Where glPixelStore puts an image (section 3.6.4). Inline, so that it shrinks to little for a
 * known format and type, such as a glyph's. */
#ifndef TS_TRANSFER_LAYOUT_H
#define TS_TRANSFER_LAYOUT_H

#include "core/base/simd/kernel.h"
#include "core/transfer/pixels.h"

/* Where an image lies, in bytes from the pointer that the program gave. */
struct ts_pixel_extent {
    size_t first; /* The offset of `data`. */
    size_t end;   /* Just past the last byte that is touched; 0 for an empty image. */
};

/* *total += count * size, unless that overflows. */
TS_INLINE bool ts_advance(ptrdiff_t *total, int64_t count, int64_t size)
{
    ptrdiff_t bytes;
    return !__builtin_mul_overflow(count, size, &bytes) &&
           !__builtin_add_overflow(*total, bytes, total);
}

/* Given the format, type and size, fills in all else but `data`. False if it overflows. */
TS_INLINE bool ts_lay_out_pixels(struct ts_pixels *pixels, const struct ts_pixel_store *store,
                                 bool has_images, struct ts_pixel_extent *extent)
{
    int64_t bits = pixels->type->size ? 8 * ts_pixel_size(pixels) : 1;
    int64_t length = store->row_length ? store->row_length : pixels->width;
    int64_t stride = ((length * bits + 7) / 8 + store->alignment - 1) & -store->alignment;
    int64_t rows = has_images && store->image_height ? store->image_height : pixels->height;
    int64_t skipped_bits = store->skip_pixels * bits;

    pixels->first_bit = (uint8_t)(skipped_bits % 8);
    pixels->swap_bytes = store->swap_bytes && pixels->type->size > 1;
    pixels->lsb_first = store->lsb_first;
    pixels->row_stride = pixels->image_stride = 0;
    *extent = (struct ts_pixel_extent){0, 0};
    if (pixels->width == 0 || pixels->height == 0 || pixels->depth == 0)
        return true;

    ptrdiff_t first = 0, end = 0;
    bool fits = ts_advance(&pixels->row_stride, 1, stride) &&
                ts_advance(&pixels->image_stride, rows, stride) &&
                ts_advance(&first, has_images ? store->skip_images : 0, pixels->image_stride) &&
                ts_advance(&first, store->skip_rows, stride) &&
                ts_advance(&first, 1, skipped_bits / 8) && ts_advance(&end, 1, first) &&
                ts_advance(&end, pixels->depth - 1, pixels->image_stride) &&
                ts_advance(&end, pixels->height - 1, stride) &&
                ts_advance(&end, 1, (pixels->first_bit + pixels->width * bits + 7) / 8);
    if (fits && store->invert) {
        first += (pixels->height - 1) * pixels->row_stride;
        pixels->row_stride = -pixels->row_stride;
    }
    *extent = (struct ts_pixel_extent){(size_t)first, (size_t)end};
    return fits;
}

#endif
