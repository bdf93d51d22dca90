/* From a visual's pixels back to the core's. */
#include "xshm/present/codec_internal.h"

/* A program that believes in its stand-in for PseudoColor gives Xlib indices as pixel values, so
 * those are what it reads back. */
void ts_codec_unpack(const struct ts_codec *codec, struct ts_codec_scratch *scratch,
                     const uint8_t *pixels, int count)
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
    struct ts_codec_scratch *scratch = &codec->scratches[0];
    size_t size = codec->layout.bytes_per_pixel;

    if (!all && same_pixels(codec, seen, sent, count))
        return false;
    ts_codec_unpack(codec, scratch, seen, count);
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
