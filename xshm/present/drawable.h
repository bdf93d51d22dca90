/* Surfaces on X windows and pixmaps, and off the screen.
 *
 * The caller owns a drawable, and keeps it for as long as it is bound to a context. It stays
 * usable after its window is destroyed or its display is closed; it then shows nothing. Any
 * thread may call these functions, with no surface locked. They know nothing of contexts, so call
 * ts_context_render first where the current context's drawing is to be included.
 *
 * A drawable can be reached through any connection to its server. `via` is the link on which the
 * program made the call, so that Tessera's requests keep their order with the program's. NULL
 * means the link that the drawable was made with. */
#ifndef TS_XSHM_PRESENT_DRAWABLE_H
#define TS_XSHM_PRESENT_DRAWABLE_H

#include "xshm/connection/display.h"

enum { TS_MAX_SWAP_INTERVAL = 1000 };

struct ts_drawable;
struct ts_link;

/* ---- Lifetime */

/* Both return NULL if there is no memory. The config must fit `native`. A
 * pbuffer's sizes are 0 to TS_MAX_IMAGE_SIZE; it needs no server, and has no XID here. */
struct ts_drawable *ts_drawable_create(struct ts_display *display, const struct ts_fbconfig *config,
                                       const struct ts_native *native);
struct ts_drawable *ts_drawable_create_pbuffer(const struct ts_fbconfig *config, int width,
                                               int height);
void ts_drawable_destroy(struct ts_drawable *drawable);

/* For ts_make_current, and for the size. */
struct ts_surface *ts_drawable_surface(struct ts_drawable *drawable);

/* Bracket the time for which it is bound to a context. Outside of that, a drawable whose window is
 * destroyed gives its memory back. Both accept NULL. */
void ts_drawable_bind(struct ts_drawable *drawable);
void ts_drawable_unbind(struct ts_drawable *drawable);

/* The `via` of the GL calls on this thread. The thread holds the link until it sets another. */
void ts_set_thread_link(struct ts_link *link);
struct ts_link *ts_thread_link(void);

/* Finds out which of the link's windows are destroyed by now, at a cost that does not depend on
 * how many there are. */
void ts_notice_destroyed_windows(struct ts_link *link);
/* Whether it is known to exist no longer. The server is not asked. */
bool ts_drawable_is_gone(const struct ts_drawable *drawable);

/* ---- Keeping up with the server */

/* Brings the surface's size up to date, for a query or before making it current. False if the
 * window or pixmap no longer exists. One round trip. */
bool ts_drawable_update(struct ts_drawable *drawable, struct ts_link *via);

/* glXWaitX: waits for the server, and has GL see what Xlib drew in the front buffer.
 * glXWaitGL needs nothing from here: it is ts_context_flush with `finish`. */
void ts_drawable_wait_x(struct ts_drawable *drawable, struct ts_link *via);

/* 1 if the back buffer holds the frame that was last swapped, and else 0. This begins a frame, so
 * the answer stays true while that is drawn. */
int ts_drawable_buffer_age(struct ts_drawable *drawable, struct ts_link *via);

/* ---- Showing. Boxes have row 0 at the bottom, and are clipped here. */

struct ts_swap {
    bool dither;
    /* Where the frame differs from the last, if the program says so; else the count is 0 */
    const struct ts_box *damage;
    int damage_count;
};

/* Shows the back buffer, which keeps its contents, after waiting out the swap interval. A
 * single-buffered drawable only shows what was drawn. False if the window is known to be gone. */
bool ts_drawable_swap(struct ts_drawable *drawable, struct ts_link *via, struct ts_swap swap);
/* Copies part of the back buffer to the front, and shows it. */
void ts_drawable_copy_sub_buffer(struct ts_drawable *drawable, struct ts_link *via,
                                 struct ts_box box, bool dither);
/* eglCopyBuffers: copies the back buffer, or else the front, to the top left of a pixmap that
 * fits `config`. False if there is no memory. */
bool ts_drawable_copy_to_pixmap(struct ts_drawable *drawable, struct ts_display *display,
                                const struct ts_fbconfig *config, const struct ts_native *pixmap);

/* Starts at TESSERA_SWAP_INTERVAL, or 0. Clamped to 0 … TS_MAX_SWAP_INTERVAL. */
int ts_drawable_swap_interval(const struct ts_drawable *drawable);
void ts_drawable_set_swap_interval(struct ts_drawable *drawable, int interval);

/* As ts_pacer_await_count, on the drawable's screen. */
uint64_t ts_drawable_await_refresh(struct ts_drawable *drawable, unsigned divisor,
                                   unsigned remainder);

#endif
