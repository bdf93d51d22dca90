/* EGL contexts, and making them current. */
#include "egl/egl.h"

/* A current context can outlast its owner, so the thread remembers the handle. */
static _Thread_local EGLDisplay current_display;

struct ts_client *ts_egl_need_context(const struct ts_egl_display *egl, EGLContext handle)
{
    struct ts_client *client = egl ? ts_client_find(TS_EGL, egl, handle) : NULL;
    if (egl && !client)
        ts_egl_fail(EGL_BAD_CONTEXT, "no such context");
    return client;
}

enum {
    DEBUG = EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR,
    FORWARD = EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR,
    ROBUST = EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR,
    ALL_FLAGS = DEBUG | FORWARD | ROBUST,
};

/* EGL 1.5 has an attribute for each flag of EGL_KHR_create_context. */
static bool parse_flag(EGLint name, EGLint value, int *flags)
{
    static const int attributes[][2] = {
        {EGL_CONTEXT_OPENGL_DEBUG, DEBUG},
        {EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, FORWARD},
        {EGL_CONTEXT_OPENGL_ROBUST_ACCESS, ROBUST},
    };
    int flag;

    if (!ts_look_up(attributes, TS_COUNT(attributes), name, &flag) ||
        (value != EGL_TRUE && value != EGL_FALSE))
        return false;
    *flags = value ? *flags | flag : *flags & ~flag;
    return true;
}

/* Profiles begin with OpenGL 3.2, and are ignored before it. */
static bool check_attributes(const EGLint *list, struct ts_context_kind *kind)
{
    bool is_es = kind->api == TS_API_ES;
    int major = 1;
    int minor = 0;
    int flags = 0;
    int reset = EGL_NO_RESET_NOTIFICATION_KHR;

    for (; list && *list != EGL_NONE; list += 2) {
        if (list[0] == EGL_CONTEXT_MAJOR_VERSION_KHR)
            major = list[1];
        else if (list[0] == EGL_CONTEXT_MINOR_VERSION_KHR)
            minor = list[1];
        else if (list[0] == EGL_CONTEXT_FLAGS_KHR)
            flags |= list[1];
        else if (list[0] == EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR)
            reset = list[1];
        else if (list[0] == EGL_CONTEXT_OPENGL_PROFILE_MASK_KHR ? is_es : !parse_flag(list[0], list[1], &flags))
            return ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown attribute or value");
    }
    if (flags & ~ALL_FLAGS || (is_es && flags & FORWARD))
        return ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown flag");
    if (reset != EGL_NO_RESET_NOTIFICATION_KHR && reset != EGL_LOSE_CONTEXT_ON_RESET_KHR)
        return ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown reset strategy");
    if (flags & ROBUST || reset != EGL_NO_RESET_NOTIFICATION_KHR)
        return ts_egl_fail(EGL_BAD_MATCH, "GL_ARB_robustness is not offered");
    if (ts_version_support(kind->api, major, minor, flags & FORWARD) != TS_VERSION_OFFERED)
        return ts_egl_fail(EGL_BAD_MATCH, "that version is not offered");
    kind->debugs = flags & DEBUG;
    return true;
}

EGLContext eglCreateContext(EGLDisplay display, EGLConfig config_handle, EGLContext share_handle,
                            const EGLint *list)
{
    EGLenum api = eglQueryAPI();
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    if (!egl)
        return EGL_NO_CONTEXT;

    /* The surface decides on the buffers, so a context needs of its config only what all share. */
    const struct ts_fbconfig none = {.buffers.double_buffered = true, .visual.screen = egl->screen};
    const struct ts_fbconfig *config =
        config_handle == EGL_NO_CONFIG_KHR ? &none : ts_egl_need_config(egl, config_handle);
    if (!config)
        return EGL_NO_CONTEXT;
    if (api == EGL_NONE) {
        ts_egl_fail(EGL_BAD_MATCH, "eglBindAPI(EGL_OPENGL_API) has to come first");
        return EGL_NO_CONTEXT;
    }

    struct ts_client *share TS_HELD = share_handle ? ts_egl_need_context(egl, share_handle) : NULL;
    struct ts_context_kind kind = {.api = api == EGL_OPENGL_ES_API ? TS_API_ES : TS_API_COMPATIBILITY};
    if ((share_handle && !share) || !check_attributes(list, &kind))
        return EGL_NO_CONTEXT;

    struct ts_client *client TS_HELD = ts_client_create(TS_EGL, egl, config, share, kind);
    if (!client)
        ts_egl_fail(EGL_BAD_ALLOC, "out of memory");
    return client;
}

EGLBoolean eglDestroyContext(EGLDisplay display, EGLContext handle)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    return ts_egl_destroy(ts_egl_need_context(egl, handle));
}

EGLBoolean eglQueryContext(EGLDisplay display, EGLContext handle, EGLint attribute, EGLint *value)
{
    static const int render_buffers[] = {EGL_NONE, EGL_SINGLE_BUFFER, EGL_BACK_BUFFER};

    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    struct ts_client *client TS_HELD = ts_egl_need_context(egl, handle);
    if (!client)
        return EGL_FALSE;

    bool is_es = client->gl_api == TS_API_ES;
    const int values[][2] = {
        {EGL_CONFIG_ID, client->config.id},
        {EGL_CONTEXT_CLIENT_TYPE, is_es ? EGL_OPENGL_ES_API : EGL_OPENGL_API},
        {EGL_CONTEXT_CLIENT_VERSION, ts_offered_version(client->gl_api) / 10},
        {EGL_RENDER_BUFFER, render_buffers[client->color_buffers]},
    };
    return ts_egl_answer(values, TS_COUNT(values), attribute, value);
}

static bool check_surface(const struct ts_canvas *canvas, const struct ts_client *client)
{
    if (!ts_canvas_suits(canvas, &client->config))
        return ts_egl_fail(EGL_BAD_MATCH, "the context does not suit the surface");
    return ts_canvas_refresh(canvas, NULL) ||
           ts_egl_fail(EGL_BAD_NATIVE_WINDOW, "the window is gone");
}

static EGLBoolean release(EGLDisplay display)
{
    /* This much is allowed on a display that is terminated. */
    if (!ts_egl_check_handle(display))
        return EGL_FALSE;
    ts_unbind(TS_EGL);
    return ts_egl_succeed();
}

EGLBoolean eglMakeCurrent(EGLDisplay display, EGLSurface draw_handle, EGLSurface read_handle,
                          EGLContext handle)
{
    if (!handle && !draw_handle && !read_handle)
        return release(display);

    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    if (!egl)
        return EGL_FALSE;
    if (!handle || !draw_handle != !read_handle)
        return ts_egl_fail(EGL_BAD_MATCH, "surfaces need each other, and a context");

    struct ts_client *client TS_HELD = ts_egl_need_context(egl, handle);
    if (!client)
        return EGL_FALSE;
    struct ts_canvas *draw TS_HELD = draw_handle ? ts_egl_need_surface(egl, draw_handle) : NULL;
    struct ts_canvas *read TS_HELD = draw ? ts_egl_need_surface(egl, read_handle) : NULL;
    if (draw_handle &&
        (!read || !check_surface(draw, client) || (read != draw && !check_surface(read, client))))
        return EGL_FALSE;
    if (!ts_bind(client, draw, read))
        return ts_egl_fail(EGL_BAD_ACCESS, "the context or the thread is in other use");
    current_display = display;
    return ts_egl_succeed();
}

EGLContext eglGetCurrentContext(void)
{
    ts_egl_succeed();
    return ts_bound(TS_EGL).client;
}

EGLDisplay eglGetCurrentDisplay(void)
{
    return eglGetCurrentContext() ? current_display : EGL_NO_DISPLAY;
}

EGLSurface eglGetCurrentSurface(EGLint which)
{
    if (which != EGL_DRAW && which != EGL_READ) {
        ts_egl_fail(EGL_BAD_PARAMETER, "neither EGL_DRAW nor EGL_READ");
        return EGL_NO_SURFACE;
    }
    ts_egl_succeed();
    return which == EGL_DRAW ? ts_bound(TS_EGL).draw : ts_bound(TS_EGL).read;
}
