/* Converts between the core's pixels and a visual's, a run of one row at a time.
 *
 * Encoding: expand the palette, quantize with dither, pack with pixman, apply DirectColor's
 * ramps, swap bytes; each step only where it is needed. pixman's own dither takes its
 * floating-point path and does not do c8, so the pixels reach it already quantized.
 * A large box is encoded on all threads. The drawable owns its codec, and its surface's lock guards
 * it. */
#ifndef TS_XSHM_PRESENT_CODEC_H
#define TS_XSHM_PRESENT_CODEC_H

#include "xshm/present/rgb_colormap.h"
#include "xshm/present/ximage.h"

struct ts_codec;

/* `colors` is borrowed, and may be NULL. Returns NULL if there is no memory. */
struct ts_codec *ts_codec_create(const struct ts_layout *layout, bool index_mode,
                                 const struct ts_rgb_colormap *colors);
void ts_codec_destroy(struct ts_codec *codec);

/* Whether the core's pixels are the visual's as they stand. */
bool ts_codec_is_identity(const struct ts_codec *codec);

/* For indices on a TrueColor visual: the 0xAARRGGBB colours that they stand for. Else NULL. */
uint32_t *ts_codec_palette(struct ts_codec *codec);

enum {
    TS_ENCODE_DITHER = 1,
    /* Leaves alone the pixels that already decode to the right colour. Those that Xlib drew then
     * survive, although the core's 8 bits a channel may not lead back to them. */
    TS_ENCODE_SPARINGLY = 2,
};

void ts_codec_encode(struct ts_codec *codec, struct ts_ximage *to, const struct ts_ximage *from,
                     struct ts_box box, unsigned flags);

/* Pixels that were read from the server. */
struct ts_seen_pixels {
    struct ts_box box;
    const uint8_t *top_row;
    size_t stride; /* In bytes */
};

/* Within `box`, takes those of the seen pixels that differ from `sent`, or else `all`. They are
 * copied to `sent`, and decoded into `to`, which may be the same image. The other pixels keep their
 * alpha and precision. Returns whether any was taken. */
bool ts_codec_merge(struct ts_codec *codec, struct ts_ximage *to, struct ts_ximage *sent,
                    const struct ts_seen_pixels *seen, struct ts_box box, bool all);

#endif
