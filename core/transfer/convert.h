/* A conversion takes an image through unpacking, transfer and packing. It is planned once, and
 * then any patch of it can be run, on any thread, for as long as the image and the transfer state
 * stay as they are. */
#ifndef TS_TRANSFER_CONVERT_H
#define TS_TRANSFER_CONVERT_H

#include "core/base/simd/kernel.h"
#include "core/transfer/transfer.h"

enum { TS_LITTLE_ENDIAN = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ };

/* The steps of section 3.6.5 for colours, in their order. */
enum ts_transfer_step {
    TS_STEP_SCALE,
    TS_STEP_MAP,
    TS_STEP_TABLE,
    TS_STEP_CONVOLVE,
    TS_STEP_CONVOLVED_SCALE,
    TS_STEP_CONVOLVED_TABLE,
    TS_STEP_MATRIX,
    TS_STEP_MATRIX_SCALE,
    TS_STEP_MATRIX_TABLE,
    TS_STEPS,
};

/* A part of the result. `to` is the place of its lower left pixel. */
struct ts_patch {
    struct ts_box box;
    int image;
    uint8_t *to;
    ptrdiff_t stride;
};

struct ts_conversion;

typedef void ts_convert_fn(const struct ts_conversion *conversion, const struct ts_patch *patch);

struct ts_conversion {
    ts_convert_fn *run;
    struct ts_pixels from;
    struct ts_pixels to;                /* Only for how a pixel is written, not where. */
    const struct ts_transfer *transfer; /* NULL for none; then not even floats are clamped. */
    unsigned steps;                     /* A bit for each that changes anything. */
    int filter;                         /* Under TS_STEP_CONVOLVE. */
    int width, height;                  /* Of the result. */

    /* For the fast paths. */
    uint8_t bytes[4]; /* The byte of a pixel that each byte of the result is from, or TS_ZERO. */
    uint32_t ones;    /* ORed to the result. */
    uint32_t lookup[256]; /* The result for a byte of each value. */
};

/* Neither image is TS_PIXELS_DEPTH_STENCIL. `dimensions` chooses the convolution filter. */
void ts_plan_conversion(struct ts_conversion *conversion, const struct ts_pixels *from,
                        const struct ts_pixels *to, const struct ts_transfer *transfer,
                        int dimensions);

/* Writes the result to `to`, with all threads if that is worth while. */
void ts_run_conversion(const struct ts_conversion *conversion, const struct ts_pixels *to);

/* The filter that applies to a colour image, or -1. Shrinks the size as that filter will. */
int ts_choose_filter(const struct ts_transfer *transfer, int dimensions, int *width, int *height);

/* A bit for each step that changes anything. */
unsigned ts_find_steps(const struct ts_transfer *transfer, bool from_indices, bool convolves);

/* The channels that a table or a filter of this base format changes, a bit for each. */
unsigned ts_channels_of(GLenum base_format);

/* The integer part, modulo 2^32; 0 for what is not finite. */
uint32_t ts_index_from_double(double value);

/* The start of the source's row for row `y` of a patch. */
static inline uint8_t *ts_source_row(const struct ts_conversion *conversion,
                                     const struct ts_patch *patch, int y)
{
    const struct ts_pixels *from = &conversion->from;
    return from->data + patch->image * from->image_stride + y * from->row_stride;
}

/* The general paths. */
TS_DECLARE_KERNEL(ts_convert_fn, ts_convert_indices);
TS_DECLARE_KERNEL(ts_convert_fn, ts_convert_depths);
TS_DECLARE_KERNEL(ts_convert_fn, ts_convert_colors);

#endif
