/* A drawable's colour buffers, and how they get to the target and back.
 *
 * Each buffer is made on first use. Where the visual's format is the core's, a buffer is itself
 * the image that the server reads; otherwise it is encoded into one more frame. The front buffer
 * is a cache of what the target shows, with the alpha and precision that the target lacks.
 * The drawable owns its buffers, and its surface's lock guards them. */
#ifndef TS_XSHM_PRESENT_COLOR_BUFFERS_H
#define TS_XSHM_PRESENT_COLOR_BUFFERS_H

#include "xshm/present/codec.h"
#include "xshm/present/destination.h"

struct ts_buffers {
    struct ts_destination *target; /* The drawable sets these three. */
    XVisualInfo visual;
    bool index_mode;

    int width, height;
    struct ts_ximage frames[2]; /* By enum ts_side */
    struct ts_image images[2];

    /* Set by ts_buffers_use_colormap. */
    struct ts_codec *codec;
    struct ts_rgb_colormap colors;
    Colormap colormap;
    int bytes_per_pixel;
    struct ts_ximage encoded; /* What was last sent, unless the codec is the identity */

    struct ts_box damage; /* Drawn to the front buffer, and not yet shown */
    bool dither;
    bool back_is_shown;  /* So it can serve to make a front buffer. */
    bool front_is_stale; /* After glXWaitX */
    bool front_has_xlib_pixels;
    unsigned front_known_at; /* The program's requests, when front and target last agreed */
    int swaps_since_front_used;
};

/* Gets ready to show pixels through that colormap. False if there is no memory; acquiring a
 * buffer then tries again. Through either call, the contents stay. */
bool ts_buffers_use_colormap(struct ts_buffers *buffers, Colormap colormap);
void ts_buffers_forget_colormap(struct ts_buffers *buffers);
/* Frees all frames. They come back empty, at this size. */
void ts_buffers_reset(struct ts_buffers *buffers, int width, int height);

/* As in ts_surface_ops. */
const struct ts_image *ts_buffers_acquire(struct ts_buffers *buffers, enum ts_side side);
void ts_buffers_release(struct ts_buffers *buffers, enum ts_side side, struct ts_box written);

static inline bool ts_buffers_has(const struct ts_buffers *buffers, enum ts_side side)
{
    return buffers->frames[side].memory != NULL;
}

/* Shows what was drawn to the front buffer, and returns whether there was anything. */
bool ts_buffers_show_front(struct ts_buffers *buffers);
/* Copies part of the back buffer to the front, and shows it. */
void ts_buffers_show_back(struct ts_buffers *buffers, struct ts_box box);
/* Shows the front buffer again, if its palette has changed, and returns whether it did. */
bool ts_buffers_recolor(struct ts_buffers *buffers);

static inline bool ts_buffers_have_palette(const struct ts_buffers *buffers)
{
    return buffers->codec && ts_codec_palette(buffers->codec);
}

#endif
