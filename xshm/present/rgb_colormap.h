/* The cells of a server's colormap through which an RGBA drawable is shown.
 *
 * PseudoColor and StaticColor get a colour cube, the grey classes a ramp, and DirectColor a ramp
 * for each channel. Cells are shared, so windows with one colormap take no more than one window
 * does. The drawable owns its colours, and its surface's lock guards them. */
#ifndef TS_XSHM_PRESENT_RGB_COLORMAP_H
#define TS_XSHM_PRESENT_RGB_COLORMAP_H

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
    xcb_colormap_t colormap;
    int cube[TS_CHANNELS];     /* Levels, which stand for themselves in `indexed`; 0 if none. */
    pixman_indexed_t *indexed; /* For c8 and g8 */
    struct ts_ramps *ramps;    /* NULL if each level is its own field. */
    uint32_t *cells;           /* Those to be freed */
    int cell_count;
};

/* False if there is no memory. It needs ts_rgb_colormap_free either way. */
bool ts_rgb_colormap_allocate(struct ts_rgb_colormap *colors, struct ts_link *link,
                              const XVisualInfo *visual, const struct ts_layout *layout,
                              xcb_colormap_t colormap);
/* With a NULL `link`, the server is not told. */
void ts_rgb_colormap_free(struct ts_rgb_colormap *colors, struct ts_link *link);

/* Learns the colours of all cells of an indexed colormap, so that Xlib's pixels can be read. */
void ts_rgb_colormap_reload(struct ts_rgb_colormap *colors, struct ts_link *link);

#endif
