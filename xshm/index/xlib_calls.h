/* The Xlib calls for which Tessera stands in, to give colour-index programs a writable colormap
 * on a TrueColor screen.
 *
 * libtessera-colormap.so is preloaded, and defines them ahead of libX11. It passes each on
 * untouched until the GL library, if one is ever loaded, gives it something else to call. */
#ifndef TS_XSHM_INDEX_XLIB_CALLS_H
#define TS_XSHM_INDEX_XLIB_CALLS_H

#include <X11/Xlib.h>

typedef Bool (*ts_event_predicate)(Display *, XEvent *, XPointer);

/* Each row is: result, name, parameters, arguments. */
/* clang-format off */
#define TS_COLORMAP_CALLS(X)                                                                     \
    X(Colormap, XCreateColormap, (Display *d, Window w, Visual *v, int a), (d, w, v, a))         \
    X(Colormap, XCopyColormapAndFree, (Display *d, Colormap m), (d, m))                          \
    X(int, XFreeColormap, (Display *d, Colormap m), (d, m))                                      \
    X(int, XStoreColor, (Display *d, Colormap m, XColor *c), (d, m, c))                          \
    X(int, XStoreColors, (Display *d, Colormap m, XColor *c, int n), (d, m, c, n))               \
    X(int, XStoreNamedColor, (Display *d, Colormap m, const char *s, unsigned long p, int f),    \
      (d, m, s, p, f))                                                                           \
    X(int, XQueryColor, (Display *d, Colormap m, XColor *c), (d, m, c))                          \
    X(int, XQueryColors, (Display *d, Colormap m, XColor *c, int n), (d, m, c, n))               \
    X(Status, XAllocColor, (Display *d, Colormap m, XColor *c), (d, m, c))                       \
    X(Status, XAllocNamedColor, (Display *d, Colormap m, const char *s, XColor *c, XColor *e),   \
      (d, m, s, c, e))                                                                           \
    X(Status, XAllocColorCells, (Display *d, Colormap m, Bool t, unsigned long *k, unsigned j,   \
                                 unsigned long *p, unsigned n), (d, m, t, k, j, p, n))           \
    X(Status, XAllocColorPlanes, (Display *d, Colormap m, Bool t, unsigned long *p, int n,       \
                                  int r, int g, int b, unsigned long *x, unsigned long *y,       \
                                  unsigned long *z), (d, m, t, p, n, r, g, b, x, y, z))          \
    X(int, XFreeColors, (Display *d, Colormap m, unsigned long *p, int n, unsigned long k),      \
      (d, m, p, n, k))                                                                           \
    X(int, XSetWindowColormap, (Display *d, Window w, Colormap m), (d, w, m))                    \
    X(int, XChangeWindowAttributes, (Display *d, Window w, unsigned long k,                      \
                                     XSetWindowAttributes *a), (d, w, k, a))

/* The calls at which a change to a real colormap would leave Xlib's buffer, and be seen. */
#define TS_FLUSHING_CALLS(X)                                                                     \
    X(int, XFlush, (Display *d), (d))                                                            \
    X(int, XSync, (Display *d, Bool b), (d, b))                                                  \
    X(int, XPending, (Display *d), (d))                                                          \
    X(int, XEventsQueued, (Display *d, int m), (d, m))                                           \
    X(int, XNextEvent, (Display *d, XEvent *e), (d, e))                                          \
    X(int, XPeekEvent, (Display *d, XEvent *e), (d, e))                                          \
    X(int, XMaskEvent, (Display *d, long k, XEvent *e), (d, k, e))                               \
    X(int, XWindowEvent, (Display *d, Window w, long k, XEvent *e), (d, w, k, e))                \
    X(int, XIfEvent, (Display *d, XEvent *e, ts_event_predicate f, XPointer p), (d, e, f, p))    \
    X(Bool, XCheckMaskEvent, (Display *d, long k, XEvent *e), (d, k, e))                         \
    X(Bool, XCheckWindowEvent, (Display *d, Window w, long k, XEvent *e), (d, w, k, e))          \
    X(Bool, XCheckTypedEvent, (Display *d, int t, XEvent *e), (d, t, e))                         \
    X(Bool, XCheckTypedWindowEvent, (Display *d, Window w, int t, XEvent *e), (d, w, t, e))      \
    X(Bool, XCheckIfEvent, (Display *d, XEvent *e, ts_event_predicate f, XPointer p),            \
      (d, e, f, p))                                                                              \
    X(XImage *, XGetImage, (Display *d, Drawable w, int x, int y, unsigned a, unsigned b,        \
                            unsigned long k, int f), (d, w, x, y, a, b, k, f))
/* clang-format on */

#define TS_XLIB_POINTER(result, name, parameters, arguments) result(*name) parameters;

struct ts_xlib_calls {
    TS_COLORMAP_CALLS(TS_XLIB_POINTER)
    void (*before_flush)(Display *dpy);
};

/* Fills `xlib` with Xlib's own colormap calls, and from then on calls `stand_ins` in their place.
 * It is weak, and so NULL where the library has not been preloaded. */
__attribute__((weak, visibility("default"))) void
tessera_stand_in_for_xlib(const struct ts_xlib_calls *stand_ins, struct ts_xlib_calls *xlib);

#endif
