/* Contexts as GLX and EGL see them, and the one binding that each thread has between the two.
 *
 * A binding holds references to its context and canvases, and is released when its thread ends.
 * The rules of winsys/object.h apply. */
#ifndef TS_WINSYS_BINDING_H
#define TS_WINSYS_BINDING_H

#include "winsys/canvas.h"

enum ts_window_api { TS_GLX, TS_EGL };

struct ts_client {
    struct ts_object object; /* Named by its address. */
    enum ts_window_api api;
    struct ts_context_kind kind;
    struct ts_fbconfig config;
    struct ts_context *context;
    _Atomic bool claimed;      /* By the thread on which it is current. */
    _Atomic int color_buffers; /* Of the canvas that it draws on: 0 for none, 1 or 2. */
};

struct ts_binding {
    struct ts_client *client;
    struct ts_canvas *draw, *read;
};

/* Returns a reference to a new context, or NULL if there is no memory. `share` may be NULL. */
struct ts_client *ts_client_create(enum ts_window_api api, const void *owner,
                                   const struct ts_fbconfig *config, const struct ts_client *share,
                                   struct ts_context_kind kind);
/* Returns a reference, or NULL if `handle` is not a context of that API and owner. */
struct ts_client *ts_client_find(enum ts_window_api api, const void *owner, const void *handle);

/* The calling thread's binding; all NULL if it has none of that API. No references are added. */
struct ts_binding ts_bound(enum ts_window_api api);

/* False, with nothing changed, if the context is current on another thread, or this thread has a
 * context of the other API. Both canvases may be NULL. */
bool ts_bind(struct ts_client *client, struct ts_canvas *draw, struct ts_canvas *read);
void ts_unbind(enum ts_window_api api);

/* A context of OSMesa covers the thread's binding: GL calls go to it, but GLX and EGL answer as
 * they did. The next ts_bind calls `leave` first, and ts_uncover_binding gives GL calls back. */
void ts_cover_binding(void (*leave)(void));
void ts_uncover_binding(void);
bool ts_binding_is_covered(void);

/* Completes what the thread's context has drawn, if it draws on `canvas`: the step before that is
 * shown or copied. Returns whether to dither it. */
bool ts_render_pending(const struct ts_canvas *canvas);

/* glXWaitGL and eglWaitClient; glXWaitX and eglWaitNative. */
void ts_wait_for_gl(enum ts_window_api api);
void ts_wait_for_x(enum ts_window_api api);

#endif
