#include "xshm/present/codec.h"

#include "core/base/pool.h"
#include "core/base/settings.h"

#include <stdlib.h>
#include <string.h>

enum {
    RUN = 1024,
    DITHER_SIZE = 4,
    BYTES_PER_WORD = 4,
    MAX_BANDS = 16,
    BAND_PIXELS = 1 << 15, /* Fewer are not worth a thread. */
};

/* The channels of DITHER_SIZE pixels. */
typedef uint8_t bytes __attribute__((vector_size(DITHER_SIZE * BYTES_PER_WORD), aligned(1)));
typedef uint16_t lanes __attribute__((vector_size(2 * sizeof(bytes)), aligned(2)));
typedef uint32_t quad __attribute__((vector_size(sizeof(bytes)), aligned(4)));

/* One run at each step, and pixman's views of them. A view is for one thread at a time. */
struct scratch {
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
    struct scratch scratches[];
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

static bool make_views(const struct ts_codec *codec, struct scratch *scratch)
{
    if (codec->palette)
        scratch->indices_image = view(PIXMAN_c8, scratch->indices, codec->palette);
    scratch->words_image = view(PIXMAN_a8r8g8b8, scratch->words, NULL);
    scratch->packed_image = view(codec->layout.format, scratch->packed, codec->colors->indexed);
    return scratch->words_image && scratch->packed_image &&
           (scratch->indices_image || !codec->palette);
}

static bool is_identity(const struct ts_layout *layout, bool index_mode,
                        const struct ts_rgb_colormap *colors)
{
    return (layout->format == PIXMAN_x8r8g8b8 || layout->format == PIXMAN_a8r8g8b8) &&
           !index_mode && !layout->swapped && !colors->ramps;
}

struct ts_codec *ts_codec_create(const struct ts_layout *layout, bool index_mode,
                                 const struct ts_rgb_colormap *colors)
{
    static const struct ts_rgb_colormap no_colors;

    ts_settings_load();
    colors = colors ? colors : &no_colors;
    int count =
        is_identity(layout, index_mode, colors) ? 1 : ts_min(ts_settings.threads, MAX_BANDS);
    struct ts_codec *codec = calloc(1, sizeof *codec + count * sizeof *codec->scratches);
    if (!codec)
        return NULL;

    codec->layout = *layout;
    codec->colors = colors;
    codec->index_mode = index_mode;
    codec->scratch_count = count;
    set_significant_bits(codec);
    set_thresholds(codec);
    set_levels(codec);

    bool succeeded = true;
    if (index_mode && !ts_layout_is_indexed(layout)) {
        codec->palette = calloc(1, sizeof *codec->palette);
        succeeded = codec->palette != NULL;
    }
    for (int i = 0; succeeded && i < count; i++)
        succeeded = make_views(codec, &codec->scratches[i]);
    if (succeeded)
        return codec;
    ts_codec_destroy(codec);
    return NULL;
}

static void drop_view(pixman_image_t *image)
{
    if (image)
        pixman_image_unref(image);
}

void ts_codec_destroy(struct ts_codec *codec)
{
    if (!codec)
        return;
    for (int i = 0; i < codec->scratch_count; i++) {
        drop_view(codec->scratches[i].words_image);
        drop_view(codec->scratches[i].packed_image);
        drop_view(codec->scratches[i].indices_image);
    }
    free(codec->palette);
    free(codec);
}

bool ts_codec_is_identity(const struct ts_codec *codec)
{
    return is_identity(&codec->layout, codec->index_mode, codec->colors);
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
    enum {
        GROUP = 16
    }; /* Of a fixed size, so that it is vectorized. An image's pitch allows it. */

    for (int start = 0; start < count; start += GROUP, indices += GROUP, words += GROUP)
        for (int i = 0; i < GROUP; i++)
            indices[i] = words[i];
}

/* pixman reaches 10 bits a channel only through floating point, at 20 times the cost. */
static void pack_deep(const struct ts_codec *codec, uint32_t *packed, const uint32_t *words,
                      int count)
{
    int red = ts_mask_shift(codec->layout.masks[0]), blue = ts_mask_shift(codec->layout.masks[2]);

    for (int i = 0; i < count; i += DITHER_SIZE) {
        quad color = *(const quad *)&words[i];
        quad high = (color >> 16 & 0xFF) << red | (color & 0xFF00) << 2 | (color & 0xFF) << blue;
        *(quad *)&packed[i] = high << 2 | (high >> 6 & 0x00300C03);
    }
}

/* The run starts at a multiple of DITHER_SIZE, and may be read on to the next one. */
static void quantize(const struct ts_codec *codec, struct scratch *scratch, const uint32_t *words,
                     int count, int pattern)
{
    const lanes highest = codec->highest, step = codec->step;
    const lanes threshold = codec->thresholds[pattern];

    for (int i = 0; i < count; i += DITHER_SIZE) {
        lanes sum = __builtin_convertvector(*(const bytes *)&words[i], lanes) * highest + threshold;
        lanes level = (sum + 1 + (sum >> 8)) >> 8;
        *(bytes *)&scratch->words[i] = __builtin_convertvector(level * step, bytes);
    }
}

static void look_up_fields(const struct ts_codec *codec, struct scratch *scratch,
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

/* From the core's pixels to `packed`, in our byte order. */
static void pack(const struct ts_codec *codec, struct scratch *scratch, const uint32_t *words,
                 int count, int pattern)
{
    if (codec->palette) {
        narrow((uint8_t *)scratch->indices, words, count);
        convert(scratch->words_image, scratch->indices_image, count);
        words = scratch->words;
    } else if (codec->index_mode) {
        narrow((uint8_t *)scratch->packed, words, count);
        return;
    }

    if (PIXMAN_FORMAT_G(codec->layout.format) > 8) {
        pack_deep(codec, scratch->packed, words, count);
    } else {
        if (codec->coarse)
            quantize(codec, scratch, words, count, pattern);
        else if (words != scratch->words)
            memcpy(scratch->words, words, count * sizeof *words);
        convert(scratch->packed_image, scratch->words_image, count);
    }
    if (codec->colors->ramps)
        look_up_fields(codec, scratch, codec->colors->ramps->field, count);
}

/* From the server's pixels to `words`. A program that believes in its stand-in for PseudoColor
 * gives Xlib indices as pixel values, so those are what it reads back. */
static void unpack(const struct ts_codec *codec, struct scratch *scratch, const uint8_t *pixels,
                   int count)
{
    int size = codec->layout.bytes_per_pixel;

    copy_ordered(codec, scratch->packed, pixels, count);
    if (codec->index_mode) {
        for (int i = 0; i < count; i++) {
            uint32_t value = load((uint8_t *)scratch->packed + i * size, size) & codec->depth_mask;
            scratch->words[i] = value < TS_COLORMAP_SIZE ? value : 0;
        }
        return;
    }
    if (codec->colors->ramps)
        look_up_fields(codec, scratch, codec->colors->ramps->level, count);
    convert(scratch->words_image, scratch->packed_image, count);
}

/* ---- Encoding */

struct encoding {
    struct ts_codec *codec;
    struct ts_ximage *to;
    const struct ts_ximage *from;
    struct ts_box box;
    bool dither, sparingly;
    int bands;
};

/* Decodes pixels to `shown`, and returns the bits in which the visual can differ from the core. */
static uint32_t look_at(const struct ts_codec *codec, struct scratch *scratch,
                        const uint8_t *pixels, int count)
{
    unpack(codec, scratch, pixels, count);
    memcpy(scratch->shown, scratch->words, count * sizeof *scratch->shown);
    return PIXMAN_FORMAT_A(codec->layout.format) ? UINT32_MAX : ~TS_ALPHA_MASK;
}

/* A run starts where the dither pattern does, which may be left of the box. */
static void encode_run(const struct encoding *job, struct scratch *scratch, int x, int y)
{
    const struct ts_codec *codec = job->codec;
    const uint32_t *words = (const uint32_t *)ts_ximage_at(job->from, x, y);
    const uint8_t *packed = (uint8_t *)scratch->packed;
    uint8_t *pixels = ts_ximage_at(job->to, x, y);
    size_t size = codec->layout.bytes_per_pixel;
    int first = ts_max(job->box.x0 - x, 0), count = ts_min(RUN, job->box.x1 - x);
    int pattern = job->dither ? y % DITHER_SIZE : DITHER_SIZE;

    if (!job->sparingly) {
        pack(codec, scratch, words, count, pattern);
        copy_ordered(codec, pixels + first * size, packed + first * size, count - first);
        return;
    }
    uint32_t mask = look_at(codec, scratch, pixels, count);
    pack(codec, scratch, words, count, pattern);
    for (int i = first; i < count; i++)
        if ((scratch->shown[i] ^ words[i]) & mask)
            copy_ordered(codec, pixels + i * size, packed + i * size, 1);
}

static pixman_image_t *view_whole(pixman_format_code_t format, const struct ts_ximage *image)
{
    return pixman_image_create_bits(format, image->width, image->height,
                                    (uint32_t *)(image->memory + image->offset),
                                    (int)image->stride);
}

/* Whole groups of DITHER_SIZE pixels, which need no step after packing, are packed in place. */
static bool can_pack_in_place(const struct encoding *job)
{
    const struct ts_codec *codec = job->codec;

    return !job->sparingly && !codec->index_mode && !codec->layout.swapped &&
           !codec->colors->ramps && !codec->colors->indexed && job->box.x0 % DITHER_SIZE == 0 &&
           (job->box.x1 % DITHER_SIZE == 0 || job->box.x1 == job->to->width);
}

static void composite(pixman_image_t *to, int x, int y, pixman_image_t *from, int from_x,
                      int from_y, int width, int height)
{
    pixman_image_composite32(PIXMAN_OP_SRC, from, NULL, to, from_x, from_y, 0, 0, x, y, width,
                             height);
}

static void pack_coarse_in_place(const struct encoding *job, struct scratch *scratch,
                                 pixman_image_t *to, struct ts_box band)
{
    for (int y = band.y1 - 1; y >= band.y0; y--) {
        for (int x = band.x0; x < band.x1; x += RUN) {
            int count = ts_min(RUN, band.x1 - x);

            quantize(job->codec, scratch, (const uint32_t *)ts_ximage_at(job->from, x, y), count,
                     job->dither ? y % DITHER_SIZE : DITHER_SIZE);
            composite(to, x, job->to->height - 1 - y, scratch->words_image, 0, 0, count, 1);
        }
    }
}

/* False if there is no memory for pixman's views. */
static bool pack_in_place(const struct encoding *job, struct scratch *scratch, struct ts_box band)
{
    const struct ts_codec *codec = job->codec;
    int top = job->to->height - band.y1, width = band.x1 - band.x0;

    if (PIXMAN_FORMAT_G(codec->layout.format) > 8) {
        for (int y = band.y1 - 1; y >= band.y0; y--)
            pack_deep(codec, (uint32_t *)ts_ximage_at(job->to, band.x0, y),
                      (const uint32_t *)ts_ximage_at(job->from, band.x0, y), width);
        return true;
    }
    pixman_image_t *from = view_whole(PIXMAN_a8r8g8b8, job->from);
    pixman_image_t *to = view_whole(codec->layout.format, job->to);
    bool possible = from && to;
    if (possible && codec->coarse)
        pack_coarse_in_place(job, scratch, to, band);
    else if (possible)
        composite(to, band.x0, top, from, band.x0, top, width, band.y1 - band.y0);
    drop_view(from);
    drop_view(to);
    return possible;
}

static void encode_band(void *data, int index)
{
    const struct encoding *job = data;
    struct ts_box band = job->box;
    int rows = band.y1 - band.y0;

    band.y0 = job->box.y0 + rows * index / job->bands;
    band.y1 = job->box.y0 + rows * (index + 1) / job->bands;
    if (can_pack_in_place(job) && pack_in_place(job, &job->codec->scratches[index], band))
        return;
    for (int y = band.y1 - 1; y >= band.y0; y--)
        for (int x = band.x0 & -DITHER_SIZE; x < band.x1; x += RUN)
            encode_run(job, &job->codec->scratches[index], x, y);
}

void ts_codec_encode(struct ts_codec *codec, struct ts_ximage *to, const struct ts_ximage *from,
                     struct ts_box box, unsigned flags)
{
    int pixels = (box.x1 - box.x0) * (box.y1 - box.y0);
    struct encoding job = {
        codec,
        to,
        from,
        box,
        .dither = flags & TS_ENCODE_DITHER,
        .sparingly = flags & TS_ENCODE_SPARINGLY && !codec->index_mode,
        .bands = ts_clamp(pixels / BAND_PIXELS, 1, codec->scratch_count),
    };

    assert(to != from && ts_box_contains(ts_ximage_box(to), box));
    (job.bands > 1 ? ts_parallel_for : ts_serial_for)(job.bands, encode_band, &job);
}

/* ---- Decoding */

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

static bool merge_run(struct ts_codec *codec, uint32_t *words, uint8_t *sent, const uint8_t *seen,
                      int count, bool all)
{
    struct scratch *scratch = &codec->scratches[0];
    size_t size = codec->layout.bytes_per_pixel;

    if (!all && same_pixels(codec, seen, sent, count))
        return false;
    unpack(codec, scratch, seen, count);
    if (all) {
        memcpy(sent, seen, count * size);
        memcpy(words, scratch->words, count * sizeof *words);
        return true;
    }
    for (int i = 0; i < count; i++, seen += size, sent += size) {
        if (!same_pixels(codec, seen, sent, 1)) {
            memcpy(sent, seen, size);
            words[i] = scratch->words[i];
        }
    }
    return true;
}

bool ts_codec_merge(struct ts_codec *codec, struct ts_ximage *to, struct ts_ximage *sent,
                    const struct ts_seen_pixels *seen, struct ts_box box, bool all)
{
    size_t size = codec->layout.bytes_per_pixel;
    bool any = false;

    assert(ts_box_contains(seen->box, box) && ts_box_contains(ts_ximage_box(to), box));
    for (int y = box.y0; y < box.y1; y++) {
        const uint8_t *row = seen->top_row + (size_t)(seen->box.y1 - 1 - y) * seen->stride;

        for (int x = box.x0; x < box.x1; x += RUN)
            any |= merge_run(codec, (uint32_t *)ts_ximage_at(to, x, y), ts_ximage_at(sent, x, y),
                             row + (x - seen->box.x0) * size, ts_min(RUN, box.x1 - x), all);
    }
    return any;
}
