/* The cells of a server's colormap through which an RGBA drawable is shown.
 *
 * PseudoColor and StaticColor get a colour cube, the grey classes a ramp, and DirectColor a ramp
 * for each channel. Cells are shared, so windows with one colormap take no more than one window
 * does. The drawable owns its colours, and its surface's lock guards them. */
#ifndef TS_XSHM_PRESENT_RGB_COLORMAP_H
#define TS_XSHM_PRESENT_RGB_COLORMAP_H

#include "xshm/connection/display.h"
#include "xshm/connection/link.h"
#include "xshm/visual/pixel_layout.h"

enum {
    TS_MAX_LEVELS = 1024, /* Of a channel */
    TS_INDEXED_BITS = 5,  /* Of each channel, by which pixman looks up a c8 pixel */
};

/* Between a channel's level and its field in a DirectColor pixel. */
struct ts_ramps {
    uint16_t field[TS_CHANNELS][TS_MAX_LEVELS];
    uint16_t level[TS_CHANNELS][TS_MAX_LEVELS];
};

struct ts_rgb_colormap {
    struct ts_chore chore; /* The freeing of its cells, once it is destroyed */
    struct ts_link *link;  /* Whose cells they are */
    Colormap colormap;
    bool owns_colormap;
    int cube[TS_CHANNELS];     /* Levels, which stand for themselves in `indexed`; 0 if none. */
    pixman_indexed_t *indexed; /* For c8 and g8 */
    struct ts_ramps *ramps;    /* NULL if each level is its own field. */
    uint32_t *cells;           /* Those to be freed */
    int cell_count;
};

/* Waits for the server, so hold no lock. A pixmap has no colormap, and gets the screen's default
 * or a new one. NULL if there is no memory. */
struct ts_rgb_colormap *ts_rgb_colormap_create(struct ts_link *link, const XVisualInfo *visual,
                                               const struct ts_layout *layout,
                                               const struct ts_native *drawable);
/* Accepts NULL. */
void ts_rgb_colormap_destroy(struct ts_rgb_colormap *colors);

/* To read Xlib's pixels takes the colours of all cells of an indexed colormap, as they are now. */
void ts_rgb_colormap_ask(const struct ts_rgb_colormap *colors, struct ts_exchange *exchange,
                         struct ts_answer *answer);
void ts_rgb_colormap_learn(struct ts_rgb_colormap *colors, const struct ts_answer *answer);

#endif
