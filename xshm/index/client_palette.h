/* PseudoColor colormaps kept on the client's side, for colour index on a TrueColor screen.
 *
 * A colormap that is made for the stand-in visual is a plain TrueColor one to the server, and has
 * a palette here, on which the stand-ins for Xlib's calls work. Any thread may call these. */
#ifndef TS_XSHM_INDEX_CLIENT_PALETTE_H
#define TS_XSHM_INDEX_CLIENT_PALETTE_H

#include <X11/Xlib.h>
#include <stdbool.h>
#include <stdint.h>

/* Starts standing in for Xlib's calls. False if libtessera-colormap.so is not preloaded. */
bool ts_palette_enable(void);

/* Called when Xlib's buffer is about to be flushed and a palette of the display has changed or,
 * with `attached`, been given to a window. No lock is held. There is one listener. */
typedef void ts_palette_listener(Display *dpy, bool attached);
void ts_palette_listen(ts_palette_listener *function);

/* A Visual that passes for PseudoColor, and that the server takes for `real`. */
Visual ts_palette_stand_in(const Visual *real);
bool ts_palette_is_stand_in(const Visual *visual);

/* Updates 256 colours, as 0xAARRGGBB, and returns whether any has changed. A colormap without a
 * palette gives a grey ramp. */
bool ts_palette_read(Display *dpy, Colormap colormap, uint32_t *colors);

/* For XCloseDisplay. */
void ts_palette_forget_display(Display *dpy);

#endif
