#include "osmesa/memory_format.h"

#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the core's words are BGRA in memory");

enum { BLUE, GREEN, RED, ALPHA, WORD };

/* `order` names the channel of each of a pixel's `size` bytes. */
static inline void store_bytes(uint8_t *to, const uint8_t *from, int count, int size,
                               const uint8_t *order)
{
    for (; count > 0; count--, to += size, from += WORD)
#pragma GCC unroll 4
        for (int i = 0; i < size; i++)
            to[i] = from[order[i]];
}

static inline void load_bytes(uint8_t *to, const uint8_t *from, int count, int size,
                              const uint8_t *order)
{
    for (; count > 0; count--, to += WORD, from += size)
#pragma GCC unroll 4
        for (int i = 0; i < size; i++)
            to[order[i]] = from[i];
}

#define BYTES(name, ...)                                                  \
    static const uint8_t name##_order[] = {__VA_ARGS__};                  \
    static void store_##name(uint8_t *to, const uint8_t *from, int count) \
    {                                                                     \
        store_bytes(to, from, count, sizeof name##_order, name##_order);  \
    }                                                                     \
    static void load_##name(uint8_t *to, const uint8_t *from, int count)  \
    {                                                                     \
        load_bytes(to, from, count, sizeof name##_order, name##_order);   \
    }
BYTES(argb, ALPHA, RED, GREEN, BLUE)
BYTES(rgb, RED, GREEN, BLUE)
BYTES(bgr, BLUE, GREEN, RED)
BYTES(index, BLUE)

static void copy_words(uint8_t *to, const uint8_t *from, int count)
{
    memcpy(to, from, (size_t)count * WORD);
}

/* Nearly every program asks for RGBA, so this one works on vectors. */
static void swap_red_and_blue(uint8_t *to, const uint8_t *from, int count)
{
    enum { LANES = 4 };
    uint32_t words __attribute__((vector_size(LANES * WORD)));

    for (; count >= LANES; count -= LANES, to += sizeof words, from += sizeof words) {
        memcpy(&words, from, sizeof words);
        words = (words & 0xFF00FF00) | (words >> 16 & 0xFF) | (words & 0xFF) << 16;
        memcpy(to, &words, sizeof words);
    }
    store_bytes(to, from, count, WORD, (const uint8_t[]){RED, GREEN, BLUE, ALPHA});
}

static unsigned rescale(unsigned value, unsigned old_max, unsigned new_max)
{
    return (value * new_max + old_max / 2) / old_max;
}

static void store_565(uint8_t *to, const uint8_t *from, int count)
{
    for (uint16_t pixel; count > 0; count--, to += sizeof pixel, from += WORD) {
        pixel = rescale(from[RED], 255, 31) << 11 | rescale(from[GREEN], 255, 63) << 5 |
                rescale(from[BLUE], 255, 31);
        memcpy(to, &pixel, sizeof pixel);
    }
}

static void load_565(uint8_t *to, const uint8_t *from, int count)
{
    for (uint16_t pixel; count > 0; count--, to += WORD, from += sizeof pixel) {
        memcpy(&pixel, from, sizeof pixel);
        to[RED] = rescale(pixel >> 11, 31, 255);
        to[GREEN] = rescale(pixel >> 5 & 63, 63, 255);
        to[BLUE] = rescale(pixel & 31, 31, 255);
    }
}

static const struct ts_memory_format formats[] = {
    {OSMESA_BGRA, GL_UNSIGNED_BYTE, 4, true, copy_words, copy_words},
    {OSMESA_RGBA, GL_UNSIGNED_BYTE, 4, false, swap_red_and_blue, swap_red_and_blue},
    {OSMESA_ARGB, GL_UNSIGNED_BYTE, 4, false, store_argb, load_argb},
    {OSMESA_RGB, GL_UNSIGNED_BYTE, 3, false, store_rgb, load_rgb},
    {OSMESA_BGR, GL_UNSIGNED_BYTE, 3, false, store_bgr, load_bgr},
    {OSMESA_COLOR_INDEX, GL_UNSIGNED_BYTE, 1, false, store_index, load_index},
    {OSMESA_RGB_565, GL_UNSIGNED_SHORT_5_6_5, 2, false, store_565, load_565},
};

const struct ts_memory_format *ts_find_memory_format(GLenum name, GLenum type)
{
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (formats[i].name == name && (!type || formats[i].type == type))
            return &formats[i];
    return NULL;
}
