/* Framebuffer configurations: the core's buffers, paired with the visuals that can show them.
 *
 * Visuals of one depth, class and layout are of one kind, and each kind has the whole table of
 * config_table.h, in its order. Kinds come best first. A kind's first config goes with its first
 * visual, or the screen's default, and each further one with the next visual. Configs that are left
 * over share the first visual, and visuals that are left over repeat the first config. */
#ifndef TS_XSHM_VISUAL_FBCONFIG_H
#define TS_XSHM_VISUAL_FBCONFIG_H

#include "xshm/visual/config_table.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>

enum ts_drawable_type { TS_WINDOW = 1, TS_PIXMAP = 2, TS_PBUFFER = 4 }; /* GLX_WINDOW_BIT … */

struct ts_fbconfig {
    struct ts_config buffers;
    int id;                  /* From 1, and unique on the display. */
    unsigned drawable_types; /* Bits of enum ts_drawable_type. */
    /* To be copied for the program as it is; all zero without a server. For colour index on a
     * TrueColor visual it has that visual's id and depth, but the class PseudoColor and a Visual
     * of Tessera's own, by which the stand-ins for Xlib's colormap calls know it. */
    XVisualInfo visual;
    VisualID kind; /* The first visual that is like this one */
    bool repeated; /* An earlier config of its kind has the same buffers. */
};

struct ts_config_list {
    const struct ts_fbconfig *configs;
    int count;
};

/* Whether the two are of one kind. An index config's stand-in is unlike the visual under it. */
bool ts_visuals_alike(const XVisualInfo *a, const XVisualInfo *b);

/* The configs of one screen, and the Visual that some may point to. */
struct ts_screen {
    struct ts_fbconfig *configs;
    int count;
    Visual stand_in;
};

/* For the display: lists the configs, whose ids start at `first_id`. A NULL `dpy` gives those that
 * need no server. False if there is no memory. The caller frees `configs`. */
bool ts_screen_init(struct ts_screen *screen, Display *dpy, int number, int first_id);

#endif
