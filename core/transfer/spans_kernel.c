#include "core/transfer/spans.h"

static bool loads_as_vectors(const struct ts_pixels *pixels)
{
    enum ts_number number = pixels->type->number;
    return (number == TS_UNSIGNED || ts_is_real(number)) && ts_fits_a_word(pixels) &&
           !pixels->swap_bytes;
}

TS_INLINE void load(struct ts_span span, int size, u32v *vectors)
{
    const uint8_t *from = span.row + (ptrdiff_t)span.x * size;
    ptrdiff_t whole = span.count / TS_LANES;
    for (ptrdiff_t i = 0; i < whole; i++)
        vectors[i] = ts_load_pixels(from + i * TS_LANES * size, size);
    if (span.count % TS_LANES)
        vectors[whole] = ts_load_some(from + whole * TS_LANES * size, size, span.count % TS_LANES);
}

TS_INLINE void store(struct ts_span span, int size, const u32v *vectors)
{
    uint8_t *to = span.row + (ptrdiff_t)span.x * size;
    ptrdiff_t whole = span.count / TS_LANES;
    for (ptrdiff_t i = 0; i < whole; i++)
        ts_store_pixels(to + i * TS_LANES * size, vectors[i], size);
    if (span.count % TS_LANES)
        ts_store_some(to + whole * TS_LANES * size, vectors[whole], size, span.count % TS_LANES);
}

void TS_KERNEL(ts_load_words)(const struct ts_pixels *pixels, struct ts_span span, int element,
                              union ts_words *words)
{
    int size = ts_pixel_size(pixels);
    if (!loads_as_vectors(pixels)) {
        words->vectors[(span.count - 1) / TS_LANES] = (u32v){0};
        ts_load_elements(pixels, span, element, words->values);
    } else if (size == 4) {
        load(span, 4, words->vectors);
    } else {
        load(span, size, words->vectors);
    }
}

void TS_KERNEL(ts_store_words)(const struct ts_pixels *pixels, struct ts_span span, int element,
                               const union ts_words *words)
{
    int size = ts_pixel_size(pixels);
    if (!loads_as_vectors(pixels))
        ts_store_elements(pixels, span, element, words->values);
    else if (size == 4)
        store(span, 4, words->vectors);
    else
        store(span, size, words->vectors);
}
