/* From the core's pixels to a visual's. */
#include "core/base/pool.h"
#include "xshm/present/codec_internal.h"

enum { BAND_PIXELS = 1 << 15 }; /* Fewer are not worth a thread. */

/* ---- The steps */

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
static void quantize(const struct ts_codec *codec, struct ts_codec_scratch *scratch,
                     const uint32_t *words, int count, int pattern)
{
    const lanes highest = codec->highest, step = codec->step;
    const lanes threshold = codec->thresholds[pattern];

    for (int i = 0; i < count; i += DITHER_SIZE) {
        lanes sum = __builtin_convertvector(*(const bytes *)&words[i], lanes) * highest + threshold;
        lanes level = (sum + 1 + (sum >> 8)) >> 8;
        *(bytes *)&scratch->words[i] = __builtin_convertvector(level * step, bytes);
    }
}

/* From the core's pixels to `packed`, in our byte order. */
static void pack(const struct ts_codec *codec, struct ts_codec_scratch *scratch,
                 const uint32_t *words, int count, int pattern)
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

/* ---- Runs and bands */

struct encoding {
    struct ts_codec *codec;
    struct ts_ximage *to;
    const struct ts_ximage *from;
    struct ts_box box;
    bool dither, sparingly;
    int bands;
};

/* Decodes pixels to `shown`, and returns the bits in which the visual can differ from the core. */
static uint32_t look_at(const struct ts_codec *codec, struct ts_codec_scratch *scratch,
                        const uint8_t *pixels, int count)
{
    ts_codec_unpack(codec, scratch, pixels, count);
    memcpy(scratch->shown, scratch->words, count * sizeof *scratch->shown);
    return PIXMAN_FORMAT_A(codec->layout.format) ? UINT32_MAX : ~TS_ALPHA_MASK;
}

/* A run starts where the dither pattern does, which may be left of the box. */
static void encode_run(const struct encoding *job, struct ts_codec_scratch *scratch, int x, int y)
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

static void pack_coarse_in_place(const struct encoding *job, struct ts_codec_scratch *scratch,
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
static bool pack_in_place(const struct encoding *job, struct ts_codec_scratch *scratch,
                          struct ts_box band)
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
