/* Posting a surface's colour buffer to its window, or to a pixmap. */
#include "egl/egl.h"

static struct ts_target *need_current_surface(const struct ts_egl_display *egl, EGLSurface handle)
{
    struct ts_target *target TS_HELD = ts_egl_need_surface(egl, handle);

    if (target && target != ts_bound(TS_EGL).draw) {
        ts_egl_fail(EGL_BAD_SURFACE, "the surface is not current");
        return NULL;
    }
    return target; /* The binding holds it. */
}

EGLBoolean eglSwapBuffers(EGLDisplay display, EGLSurface handle)
{
    const struct ts_target *target = need_current_surface(ts_egl_need_display(display), handle);
    if (!target)
        return EGL_FALSE;

    if (target->type == TS_WINDOW && !ts_drawable_swap(target->drawable, ts_render_pending(target)))
        return ts_egl_fail(EGL_BAD_NATIVE_WINDOW, "the window is gone");
    return ts_egl_succeed();
}

EGLBoolean eglSwapInterval(EGLDisplay display, EGLint interval)
{
    struct ts_binding binding = ts_bound(TS_EGL);

    if (!ts_egl_need_display(display))
        return EGL_FALSE;
    if (!binding.client || binding.client->object.owner != display)
        return ts_egl_fail(EGL_BAD_CONTEXT, "no context is current");
    if (!binding.draw)
        return ts_egl_fail(EGL_BAD_SURFACE, "no surface is current");
    ts_drawable_set_swap_interval(binding.draw->drawable, interval);
    return ts_egl_succeed();
}

/* `to` is the caller's alone, so the order of the locks cannot matter. */
static bool copy_color(struct ts_surface *to, struct ts_surface *from, bool dither)
{
    enum ts_side side = from->config.double_buffered ? TS_BACK : TS_FRONT;

    pthread_mutex_lock(&from->lock);
    pthread_mutex_lock(&to->lock);
    const struct ts_image *source = from->ops->acquire(from, side);
    const struct ts_image *destination = source ? to->ops->acquire(to, TS_FRONT) : NULL;
    if (destination) {
        struct ts_box box = ts_box_intersect(ts_image_box(source), ts_image_box(destination));
        for (int y = 0; y < box.y1; y++)
            memcpy(ts_image_at(destination, 0, y), ts_image_at(source, 0, y),
                   box.x1 * sizeof *source->pixels);
        to->ops->release(to, TS_FRONT, box);
        to->ops->flush(to, true, dither);
    }
    if (source)
        from->ops->release(from, side, (struct ts_box){0});
    pthread_mutex_unlock(&to->lock);
    pthread_mutex_unlock(&from->lock);
    return destination != NULL;
}

EGLBoolean eglCopyBuffers(EGLDisplay display, EGLSurface handle, EGLNativePixmapType pixmap)
{
    const struct ts_egl_display *egl = ts_egl_need_display(display);
    const struct ts_target *target = need_current_surface(egl, handle);
    struct ts_native native;

    if (!target || !ts_egl_describe(egl, pixmap, TS_PIXMAP, &native))
        return EGL_FALSE;

    struct ts_surface *surface = ts_target_surface(target);
    if (!ts_display_fits(egl->display, &target->config, &native) ||
        native.width != surface->width || native.height != surface->height)
        return ts_egl_fail(EGL_BAD_MATCH, "the pixmap has another depth or size");

    struct ts_fbconfig config = target->config;
    config.buffers.double_buffered = false;
    struct ts_drawable *drawable = ts_drawable_create(egl->display, &config, &native);
    bool copied =
        drawable && copy_color(ts_drawable_surface(drawable), surface, ts_render_pending(target));
    ts_drawable_unref(drawable);
    return copied ? ts_egl_succeed() : ts_egl_fail(EGL_BAD_ALLOC, "out of memory");
}
