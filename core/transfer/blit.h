/* Copies a rectangle from one image to another, stretched and perhaps filtered. A blit
 * belongs to the thread that begins it, and uses the workers if it is large. */
#ifndef TS_TRANSFER_BLIT_H
#define TS_TRANSFER_BLIT_H

#include "core/format/format.h"
#include "core/transfer/resample.h"

/* One axis of the two rectangles. Either may run backwards. */
struct ts_blit_axis {
    int source[2], destination[2];
};

/* The pixels that are written on one axis, from `start` to before `end`, and their sources. */
struct ts_blit_mapping {
    int start, end;
    struct ts_taps taps;
};

struct ts_blit {
    struct ts_blit_mapping x, y;
    bool linear;
    bool shifted; /* Each row is only moved. */
    bool moved;   /* The whole rectangle is. */
};

/* Finds the pixels of `bounds` whose source exists. False if there is no memory. */
bool ts_begin_blit(struct ts_blit *blit, const struct ts_blit_axis axes[2], int source_width,
                   int source_height, struct ts_box bounds, bool linear);
/* These two do nothing if either image is missing. Samples are kept apart where both have them, in
 * the same layout, and the rectangle is only moved. Otherwise they are resolved. */

/* With `decodes`, sRGB colours are taken as light. */
void ts_blit_colors(const struct ts_blit *blit, const struct ts_image *from,
                    const struct ts_image *to, bool decodes);
/* Copies the bits of `mask`, between images of words. */
void ts_blit_bits(const struct ts_blit *blit, const struct ts_image *from,
                  const struct ts_image *to, uint32_t mask);
/* Returns the pixels that it writes. */
struct ts_box ts_end_blit(struct ts_blit *blit);

#endif
