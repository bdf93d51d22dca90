/* Surfaces on X windows and pixmaps, and off the screen.
 *
 * The caller owns a drawable, and keeps it for as long as it is bound to a context. It stays
 * usable after its window is destroyed or its display is closed; it then shows nothing. Any
 * thread may call these functions. They know nothing of contexts, so call ts_context_render
 * first where the current context's drawing is to be included. */
#ifndef TS_XSHM_PRESENT_DRAWABLE_H
#define TS_XSHM_PRESENT_DRAWABLE_H

#include "xshm/connection/display.h"

enum { TS_MAX_SWAP_INTERVAL = 1000 };

struct ts_drawable;

/* Both return NULL if there is no memory. The config must fit `native`. A
 * pbuffer's sizes are 0 to TS_MAX_IMAGE_SIZE; it needs no server, and has no XID here. */
struct ts_drawable *ts_drawable_create(struct ts_display *display, const struct ts_fbconfig *config,
                                       const struct ts_native *native);
struct ts_drawable *ts_drawable_create_pbuffer(const struct ts_fbconfig *config, int width,
                                               int height);
void ts_drawable_destroy(struct ts_drawable *drawable);

/* For ts_make_current, and for the size. */
struct ts_surface *ts_drawable_surface(struct ts_drawable *drawable);

/* Brings the surface's size up to date, for a query or before making it current. False if the
 * window or pixmap no longer exists. At most one round trip. */
bool ts_drawable_update(struct ts_drawable *drawable);
/* The same for making it current, at no cost unless the program has used the connection since
 * the size was last learnt. */
bool ts_drawable_refresh(struct ts_drawable *drawable);
/* Whether it is known to exist no longer. The server is not asked. */
bool ts_drawable_is_gone(struct ts_drawable *drawable);

/* Shows the back buffer, which keeps its contents, after waiting out the swap interval. A
 * single-buffered drawable only shows what was drawn. False if the window is known to be gone. */
bool ts_drawable_swap(struct ts_drawable *drawable, bool dither);
/* Copies part of the back buffer to the front, and shows it. The box has row 0 at the bottom,
 * and is clipped here. */
void ts_drawable_copy_sub_buffer(struct ts_drawable *drawable, struct ts_box box, bool dither);
/* eglCopyBuffers: copies the back buffer, or else the front, to the top left of a pixmap that
 * fits `config`. False if there is no memory. */
bool ts_drawable_copy_to_pixmap(struct ts_drawable *drawable, struct ts_display *display,
                                const struct ts_fbconfig *config, const struct ts_native *pixmap);

/* glXWaitX: waits for the server, and has GL see what Xlib drew in the front buffer.
 * glXWaitGL needs nothing from here: it is ts_context_flush with `finish`. */
void ts_drawable_wait_x(struct ts_drawable *drawable);

/* Starts at TESSERA_SWAP_INTERVAL, or 0. Clamped to 0 … TS_MAX_SWAP_INTERVAL. */
int ts_drawable_swap_interval(const struct ts_drawable *drawable);
void ts_drawable_set_swap_interval(struct ts_drawable *drawable, int interval);

#endif
