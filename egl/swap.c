/* Posting a surface's colour buffer to its window, or to a pixmap. */
#include "egl/egl.h"

static struct ts_canvas *need_current_surface(const struct ts_egl_display *egl, EGLSurface handle)
{
    struct ts_canvas *canvas TS_HELD = ts_egl_need_surface(egl, handle);

    if (canvas && canvas != ts_bound(TS_EGL).draw) {
        ts_egl_fail(EGL_BAD_SURFACE, "the surface is not current");
        return NULL;
    }
    return canvas; /* The binding holds it. */
}

EGLBoolean eglSwapBuffers(EGLDisplay display, EGLSurface handle)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    const struct ts_canvas *canvas = need_current_surface(egl, handle);
    if (!canvas)
        return EGL_FALSE;

    if (canvas->type == TS_WINDOW && !ts_drawable_swap(canvas->drawable, ts_render_pending(canvas)))
        return ts_egl_fail(EGL_BAD_NATIVE_WINDOW, "the window is gone");
    return ts_egl_succeed();
}

EGLBoolean eglSwapInterval(EGLDisplay display, EGLint interval)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    struct ts_binding binding = ts_bound(TS_EGL);

    if (!egl)
        return EGL_FALSE;
    if (eglGetCurrentDisplay() != display)
        return ts_egl_fail(EGL_BAD_CONTEXT, "no context is current");
    if (!binding.draw)
        return ts_egl_fail(EGL_BAD_SURFACE, "no surface is current");
    ts_drawable_set_swap_interval(binding.draw->drawable, interval);
    return ts_egl_succeed();
}

EGLBoolean eglCopyBuffers(EGLDisplay display, EGLSurface handle, EGLNativePixmapType pixmap)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    const struct ts_canvas *canvas = need_current_surface(egl, handle);
    struct ts_native native;

    if (!canvas || !ts_egl_describe(egl, pixmap, TS_PIXMAP, &native))
        return EGL_FALSE;

    const struct ts_surface *surface = ts_canvas_surface(canvas);
    if (!ts_display_fits(egl->display, &canvas->config, &native) ||
        native.width != surface->width || native.height != surface->height)
        return ts_egl_fail(EGL_BAD_MATCH, "the pixmap has another depth or size");

    ts_render_pending(canvas);
    if (!ts_drawable_copy_to_pixmap(canvas->drawable, egl->display, &canvas->config, &native))
        return ts_egl_fail(EGL_BAD_ALLOC, "out of memory");
    return ts_egl_succeed();
}
