/* Making a context current, and what acts on the one that is. */
#include "glx/glx.h"

/* The binding as the program spelled it: a GLXWindow and its X window name one target. */
static _Thread_local struct spelling {
    Display *dpy;
    GLXDrawable draw, read;
} current;

static bool check_drawable(struct ts_glx_call call, const struct ts_target *target,
                           const struct ts_client *client)
{
    if (!ts_target_suits(target, &client->config))
        return ts_glx_fail(call, BadMatch, target->object.name, "the context does not suit it");
    return ts_target_update(target) || ts_glx_fail(call, TS_GLX_ERROR + GLXBadWindow,
                                                   target->object.name, "the window is gone");
}

static struct ts_target *need_drawable_for(struct ts_glx_call call, GLXDrawable id,
                                           const struct ts_client *client)
{
    struct ts_target *target TS_HELD = ts_glx_need_drawable(call, id, &client->config);
    return target && check_drawable(call, target, client) ? ts_object_hold(target) : NULL;
}

static bool make_current(struct ts_glx_call call, struct spelling wanted, GLXContext handle)
{
    if (!handle != !wanted.draw || !handle != !wanted.read)
        return ts_glx_fail(call, BadMatch, None, "a context and both drawables go together");
    if (!handle) {
        ts_unbind(TS_GLX);
        return true;
    }
    if (handle == glXGetCurrentContext() && wanted.dpy == glXGetCurrentDisplay() &&
        wanted.draw == current.draw && wanted.read == current.read)
        return true;

    struct ts_client *client TS_HELD = ts_glx_need_context(call, handle);
    struct ts_target *draw TS_HELD = client ? need_drawable_for(call, wanted.draw, client) : NULL;
    if (!draw)
        return false;
    struct ts_target *read TS_HELD = wanted.read == wanted.draw
                                         ? ts_object_hold(draw)
                                         : need_drawable_for(call, wanted.read, client);
    if (!read)
        return false;
    if (!ts_bind(client, draw, read))
        return ts_glx_fail(call, BadAccess, None, "the context or the thread is in other use");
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

Display *glXGetCurrentDisplay(void)
{
    const struct ts_target *draw = ts_bound(TS_GLX).draw;
    return draw && draw->object.owner ? current.dpy : NULL; /* Another thread may have closed it. */
}

void glXWaitGL(void)
{
    ts_wait_for_gl(TS_GLX);
}

void glXWaitX(void)
{
    ts_wait_for_x(TS_GLX);
}
