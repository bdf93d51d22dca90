/* Multisampled images. Most pixels lie inside one primitive, so their samples are alike.
 *
 * The image's own pixels are always resolved: they hold the mean of a colour's samples, and the
 * first sample of a depth, a stencil or an integer. So whatever only reads sees a plain image.
 * Only a pixel whose samples differ is *split*, and has them all in its cell of 4x4 pixels. */
#ifndef TS_FORMAT_SAMPLES_H
#define TS_FORMAT_SAMPLES_H

#include "core/format/format.h"

enum {
    TS_SAMPLES = 4,
    TS_ALL_SAMPLES = (1 << TS_SAMPLES) - 1,
    TS_CELL_SIDE = 4,
    TS_CELL_PIXELS = 16,
    /* A cell has a run of this many words for each word of a texel: sample after sample, each row
     * after row. Its pixels' bits in `split` are in the same order. */
    TS_CELL_WORDS = TS_SAMPLES * TS_CELL_PIXELS,
    TS_SAMPLE_REACH = 3, /* In eighths of a pixel, like the offsets below. */
};

/* From the pixel's centre. A turned grid gives four steps to edges that are nearly level. */
static inline int ts_sample_x(int sample)
{
    return (const int8_t[]){-1, 3, -3, 1}[sample];
}

static inline int ts_sample_y(int sample)
{
    return (const int8_t[]){-3, -1, 1, 3}[sample];
}

static inline ptrdiff_t ts_cell_of(const struct ts_samples *samples, int x, int y)
{
    return (ptrdiff_t)(y >> 2) * samples->across + (x >> 2);
}

/* The memory that the samples of an image need, and their places in it. It starts zeroed, and is
 * aligned to a cache line, as the size is. */
size_t ts_samples_size(const struct ts_image *image);
struct ts_samples ts_samples_in(void *memory, const struct ts_image *image);

/* Call after writing some bits of the pixels in a box, to give their samples the same bits.
 * `masks` has those of each word; NULL stands for all. Does nothing without samples. */
void ts_spread_to_samples(const struct ts_image *image, struct ts_box box, const uint32_t *masks);

/* After the same, gives the samples those of the pixels at an offset in an image of that format. */
void ts_copy_samples(const struct ts_image *from, int dx, int dy, const struct ts_image *to,
                     struct ts_box box, const uint32_t *masks);

/* Gives every sample the value of its pixel. */
void ts_forget_samples(const struct ts_image *image);

#endif
