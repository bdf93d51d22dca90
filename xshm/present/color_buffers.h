/* A drawable's colour buffers, and the record of where they and the window differ.
 *
 * Each buffer is made on first use. Where the visual's format is the core's, a buffer is itself
 * the image that the server reads; otherwise what changed is encoded into one more image. The
 * front buffer is a cache of what the window shows, with the alpha and precision that the window
 * lacks. A swap does not fill it: that waits until it is used, or the pixels would be lost.
 *
 * Nothing here talks to the server, and "the window" may be a pixmap, or nothing. The drawable owns
 * its buffers, and its surface's lock guards them. */
#ifndef TS_XSHM_PRESENT_COLOR_BUFFERS_H
#define TS_XSHM_PRESENT_COLOR_BUFFERS_H

#include "xshm/present/codec.h"
#include "xshm/present/region.h"

enum { TS_ENCODED = TS_BACK + 1, TS_IMAGES };

struct ts_color_buffers {
    int width, height;
    struct ts_ximage *images[TS_IMAGES]; /* By enum ts_side, and then the encoded one */
    struct ts_image lent[2];
    struct ts_codec *codec;         /* NULL until there is a server to show them on */
    struct ts_rgb_colormap *colors; /* The codec's, or NULL */

    /* Where the window, or the encoded image, may differ from a buffer */
    struct ts_pixman_region unswapped; /* From the back buffer */
    struct ts_pixman_region unflushed; /* From the front buffer, which was drawn on */
    struct ts_pixman_region foreign;   /* From the front buffer, since others drew on the window */
    /* Where the front buffer has yet to get what was swapped */
    struct ts_pixman_region in_back;   /* The back buffer still has it. */
    struct ts_pixman_region in_window; /* Only the window has it. */
    /* What the window does not keep, being covered, unmapped or off the screen */
    struct ts_pixman_region hidden;

    unsigned version;       /* Changes with the front buffer, and with what is shown. */
    bool has_swapped;       /* The back buffer holds the last frame. */
    bool only_back_changed; /* `unswapped` is all the program's own drawing. */
    bool dither;            /* As it was for the encoded image */
    bool has_foreign_pixels;
    int front_swaps_left; /* For this many more swaps, the front buffer counts as in use. */
};

void ts_buffers_init(struct ts_color_buffers *buffers, int width, int height);
/* Frees all images. They come back empty, at this size. */
void ts_buffers_reset(struct ts_color_buffers *buffers, int width, int height);
void ts_buffers_destroy(struct ts_color_buffers *buffers);

static inline struct ts_box ts_buffers_box(const struct ts_color_buffers *buffers)
{
    return (struct ts_box){0, 0, buffers->width, buffers->height};
}

/* These take over their arguments, and the buffers keep their contents. */
void ts_buffers_set_codec(struct ts_color_buffers *buffers, struct ts_codec *codec,
                          struct ts_rgb_colormap *colors);
void ts_buffers_set_image(struct ts_color_buffers *buffers, int which, struct ts_ximage *image);

/* Which of the images goes to the server for that side. There must be a codec. */
static inline int ts_buffers_outgoing(const struct ts_color_buffers *buffers, enum ts_side side)
{
    return ts_codec_is_identity(buffers->codec) ? (int)side : TS_ENCODED;
}

/* As in ts_surface_ops. */
const struct ts_image *ts_buffers_acquire(struct ts_color_buffers *buffers, enum ts_side side,
                                          bool writing);
void ts_buffers_release(struct ts_color_buffers *buffers, enum ts_side side, struct ts_box written);

/* ---- To the window. Each adds to `changed` what is to be put, from the outgoing image. */

/* The next swap is to send everything. */
void ts_buffers_mistrust_window(struct ts_color_buffers *buffers);
/* The palette has changed, and with it the colour of every pixel. */
void ts_buffers_recolor(struct ts_color_buffers *buffers);

void ts_buffers_flush(struct ts_color_buffers *buffers, bool dither,
                      struct ts_pixman_region *changed);
/* `damage`, if not NULL, is where the program says that the frame differs from the last. */
void ts_buffers_swap(struct ts_color_buffers *buffers, bool dither,
                     const struct ts_pixman_region *damage, struct ts_pixman_region *changed);
void ts_buffers_copy_to_front(struct ts_color_buffers *buffers, bool dither, struct ts_box box,
                              struct ts_pixman_region *changed);

/* ---- From the window */

void ts_buffers_note_foreign(struct ts_color_buffers *buffers,
                             const struct ts_pixman_region *region);
/* All of the front buffer is about to be overwritten, so none of it has to be fetched. */
void ts_buffers_discard_front(struct ts_color_buffers *buffers);
/* What has to be read from the window to bring the front buffer up to date. Unless `is_blank` is
 * then set, the outgoing image has the pixels of the parts that the window will not give. */
struct ts_box ts_buffers_stale_front(struct ts_color_buffers *buffers, bool *is_blank);
/* `seen` is that box, and the version has not changed since. */
void ts_buffers_merge(struct ts_color_buffers *buffers, const struct ts_seen_pixels *seen);

#endif
