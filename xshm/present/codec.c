#include "xshm/present/codec.h"

#include <stdlib.h>
#include <string.h>

enum { RUN = 1024, DITHER_SIZE = 4, BYTES_PER_WORD = 4 };

/* The channels of DITHER_SIZE pixels. */
typedef uint8_t bytes __attribute__((vector_size(DITHER_SIZE * BYTES_PER_WORD), aligned(1)));
typedef uint16_t lanes __attribute__((vector_size(2 * sizeof(bytes)), aligned(2)));
typedef uint32_t quad __attribute__((vector_size(sizeof(bytes)), aligned(4)));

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

    /* One run at each stage, and pixman's view of it. */
    uint32_t words[RUN], packed[RUN], indices[RUN / BYTES_PER_WORD];
    pixman_image_t *words_image, *packed_image, *indices_image;
    pixman_indexed_t *palette;

    uint32_t shown[RUN]; /* What a run held before, when encoding sparingly */
};

/* ---- Bytes */

/* A pixel of 1 to 4 bytes, in our byte order, as a number. */
static uint32_t load(const uint8_t *pixel, int size)
{
    uint32_t value = 0;
    bool big = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;

    for (int i = 0; i < size; i++)
        value |= (uint32_t)pixel[big ? size - 1 - i : i] << 8 * i;
    return value;
}

static void store(uint8_t *pixel, int size, uint32_t value)
{
    bool big = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;

    for (int i = 0; i < size; i++)
        pixel[big ? size - 1 - i : i] = value >> 8 * i;
}

/* Copies pixels from our byte order to the server's, or back. */
static void copy_ordered(const struct ts_codec *codec, void *to, const void *from, int count)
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

/* ---- Making a codec */

static void set_significant_bits(struct ts_codec *codec)
{
    const struct ts_layout *layout = &codec->layout;
    int size = layout->bytes_per_pixel;
    uint8_t ours[BYTES_PER_WORD], servers[BYTES_PER_WORD];

    codec->depth_mask = UINT32_MAX >> (32 - PIXMAN_FORMAT_BPP(layout->format));
    if (!ts_layout_is_indexed(layout) && !PIXMAN_FORMAT_A(layout->format))
        codec->depth_mask = layout->masks[0] | layout->masks[1] | layout->masks[2];
    store(ours, size, codec->depth_mask);
    copy_ordered(codec, servers, ours, 1);
    for (int i = 0; i < (int)sizeof(bytes); i++)
        codec->significant[i] = servers[i % size];
}

static void set_thresholds(struct ts_codec *codec)
{
    static const uint8_t bayer[DITHER_SIZE][DITHER_SIZE] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};

    for (int lane = 0; lane < (int)sizeof(bytes); lane++) {
        for (int y = 0; y < DITHER_SIZE; y++)
            codec->thresholds[y][lane] = bayer[y][lane / BYTES_PER_WORD] * 16 + 7;
        codec->thresholds[DITHER_SIZE][lane] = 127;
    }
}

static void set_levels(struct ts_codec *codec)
{
    /* Where each byte of a word lies in memory: alpha is channel TS_CHANNELS. */
    const union {
        uint32_t word;
        uint8_t channel[BYTES_PER_WORD];
    } order = {0x03000102};

    for (int lane = 0; lane < (int)sizeof(bytes); lane++) {
        int c = order.channel[lane % BYTES_PER_WORD], levels = 256, step = 1;

        if (c < TS_CHANNELS && codec->colors->cube[c]) {
            levels = codec->colors->cube[c];
            step = 256 >> TS_INDEXED_BITS;
        } else if (c < TS_CHANNELS && codec->layout.masks[c]) {
            levels = ts_min(ts_mask_levels(codec->layout.masks[c]), 256);
            step = 256 / levels;
        }
        codec->highest[lane] = levels - 1;
        codec->step[lane] = step;
        codec->coarse = codec->coarse || step > 1;
    }
}

static pixman_image_t *view(pixman_format_code_t format, uint32_t *run,
                            const pixman_indexed_t *indexed)
{
    pixman_image_t *image =
        pixman_image_create_bits(format, RUN, 1, run, RUN * PIXMAN_FORMAT_BPP(format) / 8);

    if (image && indexed)
        pixman_image_set_indexed(image, indexed);
    return image;
}

static bool make_views(struct ts_codec *codec)
{
    if (codec->index_mode && !ts_layout_is_indexed(&codec->layout)) {
        codec->palette = calloc(1, sizeof *codec->palette);
        codec->indices_image = view(PIXMAN_c8, codec->indices, codec->palette);
        if (!codec->palette || !codec->indices_image)
            return false;
    }
    codec->words_image = view(PIXMAN_a8r8g8b8, codec->words, NULL);
    codec->packed_image = view(codec->layout.format, codec->packed, codec->colors->indexed);
    return codec->words_image && codec->packed_image;
}

struct ts_codec *ts_codec_create(const struct ts_layout *layout, bool index_mode,
                                 const struct ts_rgb_colormap *colors)
{
    struct ts_codec *codec = calloc(1, sizeof *codec);
    if (!codec)
        return NULL;

    codec->layout = *layout;
    codec->colors = colors;
    codec->index_mode = index_mode;
    set_significant_bits(codec);
    set_thresholds(codec);
    set_levels(codec);
    if (make_views(codec))
        return codec;
    ts_codec_destroy(codec);
    return NULL;
}

void ts_codec_destroy(struct ts_codec *codec)
{
    if (!codec)
        return;
    pixman_image_t *images[] = {codec->words_image, codec->packed_image, codec->indices_image};

    for (size_t i = 0; i < sizeof images / sizeof images[0]; i++)
        if (images[i])
            pixman_image_unref(images[i]);
    free(codec->palette);
    free(codec);
}

bool ts_codec_is_identity(const struct ts_codec *codec)
{
    pixman_format_code_t format = codec->layout.format;

    return (format == PIXMAN_x8r8g8b8 || format == PIXMAN_a8r8g8b8) && !codec->index_mode &&
           !codec->layout.swapped && !codec->colors->ramps;
}

uint32_t *ts_codec_palette(struct ts_codec *codec)
{
    return codec->palette ? codec->palette->rgba : NULL;
}

/* ---- The steps */

static void convert(pixman_image_t *to, pixman_image_t *from, int count)
{
    pixman_image_composite32(PIXMAN_OP_SRC, from, NULL, to, 0, 0, 0, 0, 0, 0, count, 1);
}

static void narrow(uint8_t *restrict indices, const uint32_t *restrict words, int count)
{
    enum { GROUP = 16 }; /* Of a fixed size, so that it is vectorized. A frame's pitch allows it. */

    for (int start = 0; start < count; start += GROUP, indices += GROUP, words += GROUP)
        for (int i = 0; i < GROUP; i++)
            indices[i] = words[i];
}

/* pixman reaches 10 bits a channel only through floating point, at 20 times the cost. */
static void pack_deep(struct ts_codec *codec, const uint32_t *words, int count)
{
    int red = ts_mask_shift(codec->layout.masks[0]), blue = ts_mask_shift(codec->layout.masks[2]);

    for (int i = 0; i < count; i += DITHER_SIZE) {
        quad color = *(const quad *)&words[i];
        quad high = (color >> 16 & 0xFF) << red | (color & 0xFF00) << 2 | (color & 0xFF) << blue;
        *(quad *)&codec->packed[i] = high << 2 | (high >> 6 & 0x00300C03);
    }
}

/* The run starts at a multiple of DITHER_SIZE, and may be read on to the next one. */
static void quantize(struct ts_codec *codec, const uint32_t *words, int count, int pattern)
{
    const lanes highest = codec->highest, step = codec->step;
    const lanes threshold = codec->thresholds[pattern];

    for (int i = 0; i < count; i += DITHER_SIZE) {
        lanes sum = __builtin_convertvector(*(const bytes *)&words[i], lanes) * highest + threshold;
        lanes level = (sum + 1 + (sum >> 8)) >> 8;
        *(bytes *)&codec->words[i] = __builtin_convertvector(level * step, bytes);
    }
}

static void look_up_fields(struct ts_codec *codec, const uint16_t tables[][TS_MAX_LEVELS],
                           int count)
{
    const uint32_t *masks = codec->layout.masks;
    int size = codec->layout.bytes_per_pixel;
    uint8_t *pixel = (uint8_t *)codec->packed;

    for (int i = 0; i < count; i++, pixel += size) {
        uint32_t value = load(pixel, size);
        for (int c = 0; c < TS_CHANNELS; c++) {
            int shift = ts_mask_shift(masks[c]);
            value = (value & ~masks[c]) | (uint32_t)tables[c][(value & masks[c]) >> shift] << shift;
        }
        store(pixel, size, value);
    }
}

/* From the core's pixels to `packed`, in our byte order. */
static void pack(struct ts_codec *codec, const uint32_t *words, int count, int pattern)
{
    if (codec->palette) {
        narrow((uint8_t *)codec->indices, words, count);
        convert(codec->words_image, codec->indices_image, count);
        words = codec->words;
    } else if (codec->index_mode) {
        narrow((uint8_t *)codec->packed, words, count);
        return;
    }

    if (PIXMAN_FORMAT_G(codec->layout.format) > 8) {
        pack_deep(codec, words, count);
    } else {
        if (codec->coarse)
            quantize(codec, words, count, pattern);
        else if (words != codec->words)
            memcpy(codec->words, words, count * sizeof *words);
        convert(codec->packed_image, codec->words_image, count);
    }
    if (codec->colors->ramps)
        look_up_fields(codec, codec->colors->ramps->field, count);
}

/* From the server's pixels to `words`. A program that believes in its stand-in for PseudoColor
 * gives Xlib indices as pixel values, so those are what it reads back. */
static void unpack(struct ts_codec *codec, const uint8_t *pixels, int count)
{
    int size = codec->layout.bytes_per_pixel;

    copy_ordered(codec, codec->packed, pixels, count);
    if (codec->index_mode) {
        for (int i = 0; i < count; i++) {
            uint32_t value = load((uint8_t *)codec->packed + i * size, size) & codec->depth_mask;
            codec->words[i] = value < TS_COLORMAP_SIZE ? value : 0;
        }
        return;
    }
    if (codec->colors->ramps)
        look_up_fields(codec, codec->colors->ramps->level, count);
    convert(codec->words_image, codec->packed_image, count);
}

/* ---- Frames */

/* Decodes pixels to `shown`, and returns the bits in which the visual can differ from the core. */
static uint32_t look_at(struct ts_codec *codec, const uint8_t *pixels, int count)
{
    unpack(codec, pixels, count);
    memcpy(codec->shown, codec->words, count * sizeof *codec->shown);
    return PIXMAN_FORMAT_A(codec->layout.format) ? UINT32_MAX : ~TS_ALPHA_MASK;
}

/* Encodes pixels `first` to `count` - 1 of a run. */
static void encode_run(struct ts_codec *codec, uint8_t *pixels, const uint32_t *words, int first,
                       int count, int pattern, bool sparingly)
{
    const uint8_t *packed = (uint8_t *)codec->packed;
    size_t size = codec->layout.bytes_per_pixel;

    if (!sparingly) {
        pack(codec, words, count, pattern);
        copy_ordered(codec, pixels + first * size, packed + first * size, count - first);
        return;
    }
    uint32_t mask = look_at(codec, pixels, count);
    pack(codec, words, count, pattern);
    for (int i = first; i < count; i++)
        if ((codec->shown[i] ^ words[i]) & mask)
            copy_ordered(codec, pixels + i * size, packed + i * size, 1);
}

void ts_codec_encode(struct ts_codec *codec, struct ts_ximage *to, const struct ts_ximage *from,
                     struct ts_box box, unsigned flags)
{
    bool sparingly = flags & TS_ENCODE_SPARINGLY && !codec->index_mode;

    for (int y = box.y1 - 1; y >= box.y0; y--) {
        int pattern = flags & TS_ENCODE_DITHER ? y % DITHER_SIZE : DITHER_SIZE;

        for (int x = box.x0 & -DITHER_SIZE; x < box.x1; x += RUN)
            encode_run(codec, ts_ximage_at(to, x, y), (const uint32_t *)ts_ximage_at(from, x, y),
                       ts_max(box.x0 - x, 0), ts_min(RUN, box.x1 - x), pattern, sparingly);
    }
}

/* Bits beyond the depth mean nothing, and a server may clear them. */
static bool same_pixels(const struct ts_codec *codec, const uint8_t *a, const uint8_t *b, int count)
{
    size_t size = (size_t)count * codec->layout.bytes_per_pixel, i = 0;
    bytes differences = {0};
    uint64_t halves[2];

    for (; i + sizeof(bytes) <= size; i += sizeof(bytes))
        differences |= *(const bytes *)&a[i] ^ *(const bytes *)&b[i];
    for (; i < size; i++)
        differences[i % sizeof(bytes)] |= a[i] ^ b[i];
    differences &= codec->significant;
    memcpy(halves, &differences, sizeof halves);
    return !(halves[0] | halves[1]);
}

bool ts_codec_merge(struct ts_codec *codec, struct ts_ximage *to, const struct ts_ximage *seen,
                    const struct ts_ximage *sent)
{
    bool any = false;

    for (int y = 0; y < to->height; y++) {
        for (int x = 0; x < to->width; x += RUN) {
            int count = ts_min(RUN, to->width - x);
            if (sent &&
                same_pixels(codec, ts_ximage_at(seen, x, y), ts_ximage_at(sent, x, y), count))
                continue;

            uint32_t *words = (uint32_t *)ts_ximage_at(to, x, y);
            unpack(codec, ts_ximage_at(seen, x, y), count);
            for (int i = 0; i < count; i++)
                if (!sent || !same_pixels(codec, ts_ximage_at(seen, x + i, y),
                                          ts_ximage_at(sent, x + i, y), 1))
                    words[i] = codec->words[i];
            any = true;
        }
    }
    return any;
}
