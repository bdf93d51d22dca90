/* What Tessera knows of one connection to an X server, and of the configs on its screens.
 *
 * A display lasts from its first use until XCloseDisplay. Any thread may call these functions.
 * None of them raises an X error, or puts an event in the program's queue. */
#ifndef TS_XSHM_CONNECTION_DISPLAY_H
#define TS_XSHM_CONNECTION_DISPLAY_H

#include "xshm/visual/fbconfig.h"

struct ts_display;

/* The same object for each call with one `dpy`; NULL if there is no memory. A NULL `dpy` gives
 * the display without a server, which never closes and has one screen, of pbuffer configs. */
struct ts_display *ts_display_get(Display *dpy);

/* Has XCloseDisplay call `closing`, once however often it is registered, while the connection
 * still works and with no lock of this module held. Afterwards the display and its configs are
 * gone. Drawables that are left stay usable, but show nothing. */
void ts_display_on_close(struct ts_display *display, void (*closing)(struct ts_display *display));

/* NULL for the display without a server. */
struct ts_link *ts_display_link(struct ts_display *display);

/* The screen's configs, in the order of their ids. The list is empty for a screen that does not
 * exist, or if there is no memory. */
struct ts_config_list ts_display_configs(struct ts_display *display, int screen);

/* The display's own config for one of any connection to its server. NULL for another address. */
const struct ts_fbconfig *ts_display_find_config(struct ts_display *display, const void *handle);

/* A window or pixmap, as the server describes it. */
struct ts_native {
    XID id;
    enum ts_drawable_type type;
    int screen, depth, width, height;
    VisualID visual;   /* Windows only. */
    Colormap colormap; /* Likewise. */
};

/* One round trip. False if `id` is neither a pixmap nor a window that can be drawn on. */
bool ts_display_describe(struct ts_display *display, XID id, struct ts_native *native);

/* Whether the window has a visual like the config's, or the pixmap has the config's depth. */
bool ts_display_fits(struct ts_display *display, const struct ts_fbconfig *config,
                     const struct ts_native *native);

#endif
