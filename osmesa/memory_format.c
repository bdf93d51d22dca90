#include "osmesa/memory_format.h"

#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the core's words are BGRA in memory");

enum { CHANNELS = 4, WORD = 4 };

/* `order` tells, for each of a pixel's channels in the program's memory, its place in the core's.
 */
static inline void store_channels(uint8_t *to, const uint8_t *from, int count, size_t size,
                                  int channels, const uint8_t *order)
{
    for (; count > 0; count--, to += channels * size, from += CHANNELS * size)
#pragma GCC unroll 4
        for (int i = 0; i < channels; i++)
            memcpy(to + i * size, from + order[i] * size, size);
}

static inline void load_channels(uint8_t *to, const uint8_t *from, int count, size_t size,
                                 int channels, const uint8_t *order)
{
    for (; count > 0; count--, to += CHANNELS * size, from += channels * size)
#pragma GCC unroll 4
        for (int i = 0; i < channels; i++)
            memcpy(to + order[i] * size, from + i * size, size);
}

#define REORDER(name, type, ...)                                                          \
    static const uint8_t name##_order[] = {__VA_ARGS__};                                  \
    static void store_##name(uint8_t *to, const uint8_t *from, int count)                 \
    {                                                                                     \
        store_channels(to, from, count, sizeof(type), sizeof name##_order, name##_order); \
    }                                                                                     \
    static void load_##name(uint8_t *to, const uint8_t *from, int count)                  \
    {                                                                                     \
        load_channels(to, from, count, sizeof(type), sizeof name##_order, name##_order);  \
    }

/* The core's bytes are in the order BGRA, and its deeper channels in the order RGBA. */
REORDER(argb8, uint8_t, 3, 2, 1, 0)
REORDER(rgb8, uint8_t, 2, 1, 0)
REORDER(bgr8, uint8_t, 0, 1, 2)
REORDER(index8, uint8_t, 0)
REORDER(bgra16, uint16_t, 2, 1, 0, 3)
REORDER(argb16, uint16_t, 3, 0, 1, 2)
REORDER(rgb16, uint16_t, 0, 1, 2)
REORDER(bgr16, uint16_t, 2, 1, 0)
REORDER(bgra32, float, 2, 1, 0, 3)
REORDER(argb32, float, 3, 0, 1, 2)
REORDER(rgb32, float, 0, 1, 2)
REORDER(bgr32, float, 2, 1, 0)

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
    store_channels(to, from, count, 1, CHANNELS, (const uint8_t[]){2, 1, 0, 3});
}

static const struct ts_memory_format formats[] = {
    {OSMESA_BGRA, GL_UNSIGNED_BYTE, 4, GL_RGBA8, NULL, NULL},
    {OSMESA_RGBA, GL_UNSIGNED_BYTE, 4, GL_RGBA8, swap_red_and_blue, swap_red_and_blue},
    {OSMESA_ARGB, GL_UNSIGNED_BYTE, 4, GL_RGBA8, store_argb8, load_argb8},
    {OSMESA_RGB, GL_UNSIGNED_BYTE, 3, GL_RGB8, store_rgb8, load_rgb8},
    {OSMESA_BGR, GL_UNSIGNED_BYTE, 3, GL_RGB8, store_bgr8, load_bgr8},
    {OSMESA_COLOR_INDEX, GL_UNSIGNED_BYTE, 1, GL_RGB8, store_index8, load_index8},
    {OSMESA_RGB_565, GL_UNSIGNED_SHORT_5_6_5, 2, GL_RGB565, NULL, NULL},
    {OSMESA_RGBA, GL_UNSIGNED_SHORT, 8, GL_RGBA16, NULL, NULL},
    {OSMESA_BGRA, GL_UNSIGNED_SHORT, 8, GL_RGBA16, store_bgra16, load_bgra16},
    {OSMESA_ARGB, GL_UNSIGNED_SHORT, 8, GL_RGBA16, store_argb16, load_argb16},
    {OSMESA_RGB, GL_UNSIGNED_SHORT, 6, GL_RGB16, store_rgb16, load_rgb16},
    {OSMESA_BGR, GL_UNSIGNED_SHORT, 6, GL_RGB16, store_bgr16, load_bgr16},
    {OSMESA_RGBA, GL_FLOAT, 16, GL_RGBA32F, NULL, NULL},
    {OSMESA_BGRA, GL_FLOAT, 16, GL_RGBA32F, store_bgra32, load_bgra32},
    {OSMESA_ARGB, GL_FLOAT, 16, GL_RGBA32F, store_argb32, load_argb32},
    {OSMESA_RGB, GL_FLOAT, 12, GL_RGB32F, store_rgb32, load_rgb32},
    {OSMESA_BGR, GL_FLOAT, 12, GL_RGB32F, store_bgr32, load_bgr32},
};

const struct ts_memory_format *ts_find_memory_format(GLenum name, GLenum type)
{
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (formats[i].name == name && (!type || formats[i].type == type))
            return &formats[i];
    return NULL;
}
