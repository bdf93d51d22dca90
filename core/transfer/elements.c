#include "core/transfer/elements.h"

#include "core/base/simd/kernel.h"

#include <string.h>

#define REVERSE2(n) (n), (n) + 128, (n) + 64, (n) + 192
#define REVERSE4(n) REVERSE2(n), REVERSE2((n) + 32), REVERSE2((n) + 16), REVERSE2((n) + 48)
#define REVERSE6(n) REVERSE4(n), REVERSE4((n) + 8), REVERSE4((n) + 4), REVERSE4((n) + 12)

static const uint8_t reversed[256] = {REVERSE6(0), REVERSE6(2), REVERSE6(1), REVERSE6(3)};

static uint8_t *find_bit(const struct ts_pixels *pixels, uint8_t *row, int x, int *shift)
{
    size_t bit = (size_t)x + pixels->first_bit;
    *shift = (int)(pixels->lsb_first ? bit % 8 : 7 - bit % 8);
    return row + bit / 8;
}

TS_INLINE void load(const uint8_t *from, ptrdiff_t step, int count, uint32_t *values, int size,
                    bool swap)
{
#pragma GCC unroll 4
    for (int i = 0; i < count; i++) {
        if (size == 1) {
            values[i] = from[i * step];
        } else if (size == 2) {
            uint16_t value;
            memcpy(&value, from + i * step, sizeof value);
            values[i] = swap ? __builtin_bswap16(value) : value;
        } else {
            uint32_t value;
            memcpy(&value, from + i * step, sizeof value);
            values[i] = swap ? __builtin_bswap32(value) : value;
        }
    }
}

TS_INLINE void store(uint8_t *to, ptrdiff_t step, int count, const uint32_t *values, int size,
                     bool swap)
{
#pragma GCC unroll 4
    for (int i = 0; i < count; i++) {
        if (size == 1) {
            to[i * step] = (uint8_t)values[i];
        } else if (size == 2) {
            uint16_t value = swap ? __builtin_bswap16((uint16_t)values[i]) : (uint16_t)values[i];
            memcpy(to + i * step, &value, sizeof value);
        } else {
            uint32_t value = swap ? __builtin_bswap32(values[i]) : values[i];
            memcpy(to + i * step, &value, sizeof value);
        }
    }
}

void ts_load_elements(const struct ts_pixels *pixels, struct ts_span span, int element,
                      uint32_t *values)
{
    int size = pixels->type->size;
    ptrdiff_t step = ts_pixel_size(pixels);
    const uint8_t *from = span.row + span.x * step + (ptrdiff_t)element * size;

    if (pixels->type->number == TS_BIT) {
        for (int i = 0, shift; i < span.count; i++) {
            const uint8_t *byte = find_bit(pixels, span.row, span.x + i, &shift);
            values[i] = *byte >> shift & 1;
        }
    } else if (pixels->swap_bytes) {
        load(from, step, span.count, values, size, true);
    } else if (size == 1) {
        load(from, step, span.count, values, 1, false);
    } else if (size == 2) {
        load(from, step, span.count, values, 2, false);
    } else if (step == 4) {
        memcpy(values, from, span.count * sizeof *values);
    } else {
        load(from, step, span.count, values, 4, false);
    }

    if (pixels->type->number == TS_SIGNED) {
        uint32_t sign = 1U << (pixels->type->bits[0] - 1);
        for (int i = 0; i < span.count; i++)
            values[i] = (values[i] ^ sign) - sign;
    }
}

void ts_store_elements(const struct ts_pixels *pixels, struct ts_span span, int element,
                       const uint32_t *values)
{
    int size = pixels->type->size;
    ptrdiff_t step = ts_pixel_size(pixels);
    uint8_t *to = span.row + span.x * step + (ptrdiff_t)element * size;

    if (pixels->type->number == TS_BIT) {
        for (int i = 0, shift; i < span.count; i++) {
            uint8_t *byte = find_bit(pixels, span.row, span.x + i, &shift);
            *byte = (uint8_t)((*byte & ~(1U << shift)) | (values[i] & 1) << shift);
        }
    } else if (pixels->swap_bytes) {
        store(to, step, span.count, values, size, true);
    } else if (size == 1) {
        store(to, step, span.count, values, 1, false);
    } else if (size == 2) {
        store(to, step, span.count, values, 2, false);
    } else if (step == 4) {
        memcpy(to, values, span.count * sizeof *values);
    } else {
        store(to, step, span.count, values, 4, false);
    }
}

/* One word of each row: `count` pixels, which touch `bytes` bytes. */
TS_INLINE void load_column(const struct ts_pixels *pixels, const uint8_t *from, int count,
                           int bytes, bool lsb_first, int first_bit, uint32_t *words)
{
    size_t stride = ts_bitmap_words(pixels->width);
    ptrdiff_t row_stride = pixels->row_stride;
    uint32_t mask = ~0U >> (32 - count);
    for (int y = 0, height = pixels->height; y < height; y++) {
        const uint8_t *row = from + y * row_stride;
        uint64_t bits = 0;
        for (int i = 0; i < bytes; i++)
            bits |= (uint64_t)(lsb_first ? row[i] : reversed[row[i]]) << 8 * i;
        words[y * stride] = (uint32_t)(bits >> first_bit) & mask;
    }
}

void ts_load_bitmap(const struct ts_pixels *pixels, uint32_t *words)
{
    /* Most glyphs are one or two bytes wide. */
    bool plain = !pixels->lsb_first && pixels->first_bit == 0;
    if (plain && pixels->width <= 8) {
        load_column(pixels, pixels->data, pixels->width, 1, false, 0, words);
    } else if (plain && pixels->width <= 16) {
        load_column(pixels, pixels->data, pixels->width, 2, false, 0, words);
    } else {
        for (size_t i = 0; i < ts_bitmap_words(pixels->width); i++) {
            int count = ts_min(pixels->width - (int)(32 * i), 32);
            load_column(pixels, pixels->data + 4 * i, count, (pixels->first_bit + count + 7) / 8,
                        pixels->lsb_first, pixels->first_bit, words + i);
        }
    }
}
