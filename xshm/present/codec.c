#include "xshm/present/codec_internal.h"

#include "core/base/settings.h"

#include <stdlib.h>

enum { MAX_BANDS = 16 };

static void set_significant_bits(struct ts_codec *codec)
{
    const struct ts_layout *layout = &codec->layout;
    int size = layout->bytes_per_pixel;
    uint8_t ours[BYTES_PER_WORD], servers[BYTES_PER_WORD] = {0};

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

static bool make_views(const struct ts_codec *codec, struct ts_codec_scratch *scratch)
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
