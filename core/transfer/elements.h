/* Moves the elements of a row between memory and an array of words: the one place that knows of
 * element sizes, byte swapping and bit order. For any thread. */
#ifndef TS_TRANSFER_ELEMENTS_H
#define TS_TRANSFER_ELEMENTS_H

#include "core/transfer/pixels.h"

/* `count` pixels from column `x` of the row that starts at `row`. */
struct ts_span {
    uint8_t *row;
    int x, count;
};

/* Element number `element` of each pixel. Signed ones are sign-extended. */
void ts_load_elements(const struct ts_pixels *pixels, struct ts_span span, int element,
                      uint32_t *values);
/* Stores the low bits of each value. */
void ts_store_elements(const struct ts_pixels *pixels, struct ts_span span, int element,
                       const uint32_t *values);

/* Bit i of a word is the i-th of its 32 pixels, and those past the width are 0. Each row takes
 * ts_bitmap_words. */
void ts_load_bitmap(const struct ts_pixels *pixels, uint32_t *words);

static inline size_t ts_bitmap_words(int width)
{
    return ((size_t)width + 31) / 32;
}

#endif
