/* What the general paths share: a span of pixels as vectors of words. For kernels only. */
#ifndef TS_TRANSFER_SPANS_H
#define TS_TRANSFER_SPANS_H

#include "core/base/simd/bytes.h"
#include "core/format/texels.h"
#include "core/transfer/convert.h"
#include "core/transfer/elements.h"

enum { TS_SPAN = 128 }; /* The most pixels that are handled at once. */

/* Lanes past the span's count hold anything. */
union ts_words {
    u32v vectors[TS_SPAN / TS_LANES];
    uint32_t values[TS_SPAN];
};

TS_INLINE int ts_vectors_for(int count)
{
    return (count + TS_LANES - 1) / TS_LANES;
}

/* Each pixel as a whole fits a word, in which component i is at ts_field_shift. */
TS_INLINE bool ts_fits_a_word(const struct ts_pixels *pixels)
{
    return pixels->type->fields || pixels->format->count == 1 ||
           (pixels->type->name == GL_UNSIGNED_BYTE && TS_LITTLE_ENDIAN);
}

TS_INLINE int ts_field_shift(const struct ts_pixels *pixels, int component)
{
    return pixels->type->fields     ? pixels->type->shift[component]
           : ts_fits_a_word(pixels) ? 8 * component
                                    : 0;
}

/* Whole pixels if they fit a word, and otherwise one of their elements. */
void TS_KERNEL(ts_load_words)(const struct ts_pixels *pixels, struct ts_span span, int element,
                              union ts_words *words);
void TS_KERNEL(ts_store_words)(const struct ts_pixels *pixels, struct ts_span span, int element,
                               const union ts_words *words);

/* The integer part of each index after the shift and the offset, modulo 2^32. */
void TS_KERNEL(ts_load_indices)(const struct ts_conversion *conversion, struct ts_span span,
                                union ts_words *indices);

#endif
