/* Making a context current, and what acts on the one that is. */
#include "glx/glx.h"
#include "xshm/connection/link.h"

/* The binding as the program spelled it: a GLXWindow and its X window name one canvas. */
static _Thread_local struct spelling {
    Display *dpy;
    GLXDrawable draw, read;
} current;

static bool check_drawable(struct ts_glx_call call, const struct ts_canvas *canvas,
                           const struct ts_client *client)
{
    if (!ts_canvas_suits(canvas, &client->config))
        return ts_glx_fail(call, BadMatch, canvas->object.name, "the context does not suit it");
    return ts_canvas_refresh(canvas, call.glx->link) ||
           ts_glx_fail(call, TS_GLX_ERROR + GLXBadWindow, canvas->object.name,
                       "the window is gone");
}

static struct ts_canvas *need_drawable_for(struct ts_glx_call call, GLXDrawable id,
                                           const struct ts_client *client)
{
    struct ts_canvas *canvas TS_HELD = ts_glx_need_drawable(call, id, &client->config);
    return canvas && check_drawable(call, canvas, client) ? ts_object_hold(canvas) : NULL;
}

static bool make_current(struct ts_glx_call call, struct spelling wanted, GLXContext handle)
{
    if (!wanted.draw != !wanted.read || (wanted.draw && !handle))
        return ts_glx_fail(call, BadMatch, None, "a drawable needs the other one, and a context");
    if (!handle) {
        ts_unbind(TS_GLX);
        return true;
    }
    if (handle == glXGetCurrentContext() && wanted.dpy == glXGetCurrentDisplay() &&
        wanted.draw == current.draw && wanted.read == current.read && !ts_binding_is_covered())
        return true;

    struct ts_client *client TS_HELD = ts_glx_need_context(call, handle);
    if (!client)
        return false;
    bool draws = wanted.draw != None;
    if (!draws && (client->config.buffers.index_mode || ts_offered_version(client->kind.api) < 30))
        return ts_glx_fail(call, BadMatch, None, "before OpenGL 3.0, a context needs a drawable");
    struct ts_canvas *draw TS_HELD = draws ? need_drawable_for(call, wanted.draw, client) : NULL;
    struct ts_canvas *read TS_HELD = !draw ? NULL
                                     : wanted.read == wanted.draw
                                         ? ts_object_hold(draw)
                                         : need_drawable_for(call, wanted.read, client);
    if (draws && !read)
        return false;
    if (!ts_bind(client, draw, read))
        return ts_glx_fail(call, BadAccess, None, "the context or the thread is in other use");
    if (draw && draw->keeper != call.glx)
        ts_glx_introduce_drawable(wanted.dpy, wanted.draw, draw);
    ts_set_thread_link(call.glx->link);
    current = wanted;
    return true;
}

Bool glXMakeCurrent(Display *dpy, GLXDrawable drawable, GLXContext handle)
{
    return make_current(TS_GLX_CALL(dpy, X_GLXMakeCurrent),
                        (struct spelling){dpy, drawable, drawable}, handle);
}

Bool glXMakeContextCurrent(Display *dpy, GLXDrawable draw, GLXDrawable read, GLXContext handle)
{
    return make_current(TS_GLX_CALL(dpy, X_GLXMakeContextCurrent),
                        (struct spelling){dpy, draw, read}, handle);
}

GLXContext glXGetCurrentContext(void)
{
    return (GLXContext)ts_bound(TS_GLX).client;
}

GLXDrawable glXGetCurrentDrawable(void)
{
    return glXGetCurrentContext() ? current.draw : None;
}

GLXDrawable glXGetCurrentReadDrawable(void)
{
    return glXGetCurrentContext() ? current.read : None;
}

/* Where the server lacks GLX, Qt turns to EGL, and GLEW still fails unless this gives a display. */
Display *glXGetCurrentDisplay(void)
{
    const struct ts_link *link = ts_thread_link();
    if (!link || link->closed) /* Another thread may have closed it. */
        return NULL;
    return glXGetCurrentContext() ? current.dpy : link->dpy;
}

void glXWaitGL(void)
{
    ts_wait_for_gl(TS_GLX);
}

void glXWaitX(void)
{
    ts_wait_for_x(TS_GLX);
}
