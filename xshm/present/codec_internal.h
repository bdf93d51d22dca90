/* What codec.c, which makes a codec, shares with encode.c and decode.c. */
#ifndef TS_XSHM_PRESENT_CODEC_INTERNAL_H
#define TS_XSHM_PRESENT_CODEC_INTERNAL_H

#include "xshm/present/codec.h"

#include <string.h>

enum {
    RUN = 1024,
    DITHER_SIZE = 4,
    BYTES_PER_WORD = 4,
};

/* The channels of DITHER_SIZE pixels. */
typedef uint8_t bytes __attribute__((vector_size(DITHER_SIZE * BYTES_PER_WORD), aligned(1)));
typedef uint16_t lanes __attribute__((vector_size(2 * sizeof(bytes)), aligned(2)));
typedef uint32_t quad __attribute__((vector_size(sizeof(bytes)), aligned(4)));

/* One run at each step, and pixman's views of them. A view is for one thread at a time. */
struct ts_codec_scratch {
    uint32_t words[RUN], packed[RUN], indices[RUN / BYTES_PER_WORD];
    pixman_image_t *words_image, *packed_image, *indices_image;
    uint32_t shown[RUN]; /* What a run held before, when encoding sparingly */
};

struct ts_codec {
    struct ts_layout layout;
    const struct ts_rgb_colormap *colors;
    bool index_mode;
    uint32_t depth_mask;
    bytes significant; /* The same, repeated, as it lies in an image */

    /* A channel v becomes (v * highest + threshold) / 255 * step, which packs without loss. */
    bool coarse;
    lanes highest, step;
    lanes thresholds[DITHER_SIZE + 1]; /* By row; the last one rounds to nearest. */

    pixman_indexed_t *palette;

    int scratch_count; /* One for each band of rows that is encoded at a time */
    struct ts_codec_scratch scratches[];
};

/* ---- Bytes */

/* A pixel of 1 to 4 bytes, in our byte order, as a number. */
static inline uint32_t load(const uint8_t *pixel, int size)
{
    uint32_t value = 0;
    bool big = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;

    for (int i = 0; i < size; i++)
        value |= (uint32_t)pixel[big ? size - 1 - i : i] << 8 * i;
    return value;
}

static inline void store(uint8_t *pixel, int size, uint32_t value)
{
    bool big = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;

    for (int i = 0; i < size; i++)
        pixel[big ? size - 1 - i : i] = value >> 8 * i;
}

/* Copies pixels from our byte order to the server's, or back. */
static inline void copy_ordered(const struct ts_codec *codec, void *to, const void *from, int count)
{
    size_t size = codec->layout.bytes_per_pixel;

    if (!codec->layout.swapped) {
        memcpy(to, from, count * size);
        return;
    }
    for (size_t start = 0; start < count * size; start += size)
        for (size_t i = 0; i < size; i++)
            ((uint8_t *)to)[start + i] = ((const uint8_t *)from)[start + size - 1 - i];
}

/* ---- Steps of both directions */

static inline void drop_view(pixman_image_t *image)
{
    if (image)
        pixman_image_unref(image);
}

static inline void convert(pixman_image_t *to, pixman_image_t *from, int count)
{
    pixman_image_composite32(PIXMAN_OP_SRC, from, NULL, to, 0, 0, 0, 0, 0, 0, count, 1);
}

static inline void look_up_fields(const struct ts_codec *codec, struct ts_codec_scratch *scratch,
                                  const uint16_t tables[][TS_MAX_LEVELS], int count)
{
    const uint32_t *masks = codec->layout.masks;
    int size = codec->layout.bytes_per_pixel;
    uint8_t *pixel = (uint8_t *)scratch->packed;

    for (int i = 0; i < count; i++, pixel += size) {
        uint32_t value = load(pixel, size);
        for (int c = 0; c < TS_CHANNELS; c++) {
            int shift = ts_mask_shift(masks[c]);
            value = (value & ~masks[c]) | (uint32_t)tables[c][(value & masks[c]) >> shift] << shift;
        }
        store(pixel, size, value);
    }
}

/* From the server's pixels to the scratch's `words`. */
void ts_codec_unpack(const struct ts_codec *codec, struct ts_codec_scratch *scratch,
                     const uint8_t *pixels, int count);

#endif
