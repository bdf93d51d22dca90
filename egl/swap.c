/* Posting a surface's colour buffer to its window, or to a pixmap. */
#include "egl/egl.h"

enum { MAX_DAMAGE_BOXES = 32 };

static struct ts_canvas *need_current_surface(const struct ts_egl_display *egl, EGLSurface handle)
{
    struct ts_canvas *canvas TS_HELD = ts_egl_need_surface(egl, handle);

    if (canvas && canvas != ts_bound(TS_EGL).draw) {
        ts_egl_fail(EGL_BAD_SURFACE, "the surface is not current");
        return NULL;
    }
    return canvas; /* The binding holds it. */
}

static struct ts_box box_of(const EGLint rectangle[4])
{
    int64_t right = (int64_t)rectangle[0] + ts_max(rectangle[2], 0);
    int64_t top = (int64_t)rectangle[1] + ts_max(rectangle[3], 0);

    return (struct ts_box){rectangle[0], rectangle[1], right < INT32_MAX ? (int)right : INT32_MAX,
                           top < INT32_MAX ? (int)top : INT32_MAX};
}

EGLBoolean eglSwapBuffersWithDamageKHR(EGLDisplay display, EGLSurface handle,
                                       const EGLint *rectangles, EGLint count)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    const struct ts_canvas *canvas = need_current_surface(egl, handle);
    struct ts_box damage[MAX_DAMAGE_BOXES] = {0};

    if (!canvas)
        return EGL_FALSE;
    if (count < 0 || (count > 0 && !rectangles))
        return ts_egl_fail(EGL_BAD_PARAMETER, "a negative count, or no rectangles");
    if (canvas->type != TS_WINDOW)
        return ts_egl_succeed();

    for (int i = 0; i < count; i++, rectangles += 4) {
        struct ts_box *box = &damage[ts_min(i, MAX_DAMAGE_BOXES - 1)];
        *box = ts_box_union(*box, box_of(rectangles));
    }
    const struct ts_swap swap = {ts_render_pending(canvas), damage,
                                 ts_min(count, MAX_DAMAGE_BOXES)};
    if (!ts_drawable_swap(canvas->drawable, NULL, swap))
        return ts_egl_fail(EGL_BAD_NATIVE_WINDOW, "the window is gone");
    return ts_egl_succeed();
}

EGLBoolean eglSwapBuffersWithDamageEXT(EGLDisplay display, EGLSurface handle,
                                       const EGLint *rectangles, EGLint count)
{
    return eglSwapBuffersWithDamageKHR(display, handle, rectangles, count);
}

EGLBoolean eglSwapBuffers(EGLDisplay display, EGLSurface handle)
{
    return eglSwapBuffersWithDamageKHR(display, handle, NULL, 0);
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
