/* Showing the back buffer, the three extensions that set the swap interval, and the count of the
 * screen's refreshes. */
#include "glx/glx.h"
#include "xshm/connection/link.h"

#include <limits.h>

/* The current drawable is still there for its thread after it has been destroyed. */
static struct ts_canvas *need_drawable(struct ts_glx_call call, GLXDrawable id)
{
    struct ts_canvas *draw = ts_bound(TS_GLX).draw;

    if (draw && call.glx && draw->object.owner == call.glx->link->server &&
        id == glXGetCurrentDrawable())
        return ts_object_hold(draw);
    return ts_glx_need_drawable(call, id, NULL);
}

/* A window that is gone raises no error here. Its user can close it at any moment, and Xlib's
 * default handler would end the program. But a lost connection is Xlib's to report, or a program
 * that reads no events would draw for ever. */
void glXSwapBuffers(Display *dpy, GLXDrawable id)
{
    struct ts_glx_call call = TS_GLX_CALL(dpy, X_GLXSwapBuffers);
    struct ts_canvas *canvas TS_HELD = need_drawable(call, id);
    if (!canvas)
        return;

    const struct ts_swap swap = {.dither = ts_render_pending(canvas)};
    if (!ts_drawable_swap(canvas->drawable, call.glx->link, swap) &&
        ts_link_is_lost(call.glx->link))
        XSync(dpy, False);
}

static int end_of(int start, int length)
{
    return start < INT_MAX - length ? start + length : INT_MAX;
}

void glXCopySubBufferMESA(Display *dpy, GLXDrawable id, int x, int y, int width, int height)
{
    struct ts_glx_call call = TS_GLX_CALL(dpy, X_GLXVendorPrivate);
    struct ts_canvas *canvas TS_HELD = need_drawable(call, id);

    if (!canvas)
        return;
    if (width < 0 || height < 0) {
        ts_glx_fail(call, BadValue, ts_min(width, height), "negative size");
        return;
    }
    struct ts_box box = {x, y, end_of(x, width), end_of(y, height)};
    ts_drawable_copy_sub_buffer(canvas->drawable, call.glx->link, box, ts_render_pending(canvas));
}

/* The extension returns nothing, but SDL 1.2 reads an int, and takes any but 0 for a failure. */
__attribute__((visibility("default"))) int
ts_glx_swap_interval(Display *dpy, GLXDrawable id, int interval) __asm__("glXSwapIntervalEXT");

int ts_glx_swap_interval(Display *dpy, GLXDrawable id, int interval)
{
    struct ts_glx_call call = {ts_glx_display(dpy), "glXSwapIntervalEXT", X_GLXVendorPrivate};
    struct ts_canvas *canvas TS_HELD = need_drawable(call, id);

    if (!canvas)
        return GLX_BAD_VALUE;
    if (interval < 0) {
        ts_glx_fail(call, BadValue, interval, "negative interval");
        return GLX_BAD_VALUE;
    }
    ts_drawable_set_swap_interval(canvas->drawable, interval);
    return Success;
}

int glXSwapIntervalMESA(unsigned interval)
{
    const struct ts_canvas *draw = ts_bound(TS_GLX).draw;

    if (interval > INT_MAX)
        return GLX_BAD_VALUE;
    if (!draw)
        return GLX_BAD_CONTEXT;
    ts_drawable_set_swap_interval(draw->drawable, (int)interval);
    return Success;
}

int glXSwapIntervalSGI(int interval)
{
    return interval > 0 ? glXSwapIntervalMESA(interval) : GLX_BAD_VALUE;
}

int glXGetSwapIntervalMESA(void)
{
    const struct ts_canvas *draw = ts_bound(TS_GLX).draw;
    return draw ? ts_drawable_swap_interval(draw->drawable) : 0;
}

static int await_refresh(unsigned divisor, unsigned remainder, unsigned *count)
{
    const struct ts_canvas *draw = ts_bound(TS_GLX).draw;
    if (!draw)
        return GLX_BAD_CONTEXT;

    unsigned refresh = (unsigned)ts_drawable_await_refresh(draw->drawable, divisor, remainder);
    if (count)
        *count = refresh;
    return Success;
}

int glXGetVideoSyncSGI(unsigned *count)
{
    return await_refresh(0, 0, count);
}

/* No count leaves a remainder as large as the divisor, so that wait could never end. */
int glXWaitVideoSyncSGI(int divisor, int remainder, unsigned *count)
{
    if (remainder < 0 || divisor <= remainder)
        return GLX_BAD_VALUE;
    return await_refresh(divisor, remainder, count);
}
