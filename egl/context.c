/* EGL contexts, and making them current. */
#include "egl/egl.h"
#include "winsys/version.h"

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
};

enum { MAJOR, MINOR, FLAGS, PROFILE, RESET, ATTRIBUTES };

static bool parse_attribute(EGLint name, EGLint value, int values[ATTRIBUTES])
{
    static const int places[][2] = {
        {EGL_CONTEXT_MAJOR_VERSION, MAJOR},
        {EGL_CONTEXT_MINOR_VERSION, MINOR},
        {EGL_CONTEXT_FLAGS_KHR, FLAGS},
        {EGL_CONTEXT_OPENGL_PROFILE_MASK, PROFILE},
        {EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, RESET},
        {EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT, RESET},
    };
    /* EGL 1.5 has an attribute for each flag of EGL_KHR_create_context. */
    static const int flags[][2] = {
        {EGL_CONTEXT_OPENGL_DEBUG, DEBUG},
        {EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, FORWARD},
        {EGL_CONTEXT_OPENGL_ROBUST_ACCESS, ROBUST},
        {EGL_CONTEXT_OPENGL_ROBUST_ACCESS_EXT, ROBUST},
    };
    int found;

    if (ts_look_up(places, TS_COUNT(places), name, &found)) {
        values[found] = found == FLAGS ? values[FLAGS] | value : value;
        return true;
    }
    if (!ts_look_up(flags, TS_COUNT(flags), name, &found) ||
        (value != EGL_TRUE && value != EGL_FALSE))
        return false;
    values[FLAGS] = value ? values[FLAGS] | found : values[FLAGS] & ~found;
    return true;
}

static bool parse_request(const EGLint *list, bool is_es, struct ts_context_request *request)
{
    enum {
        CORE = EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
        COMPATIBILITY = EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT,
    };
    int values[ATTRIBUTES] = {[MAJOR] = 1, [PROFILE] = CORE, [RESET] = EGL_NO_RESET_NOTIFICATION};

    for (; list && *list != EGL_NONE; list += 2)
        if (!parse_attribute(list[0], list[1], values) ||
            (is_es && list[0] == EGL_CONTEXT_OPENGL_PROFILE_MASK))
            return ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown attribute or value");

    int flags = values[FLAGS];
    bool notifies = values[RESET] == EGL_LOSE_CONTEXT_ON_RESET;
    bool has_profiles = values[MAJOR] > 3 || (values[MAJOR] == 3 && values[MINOR] >= 2);
    if (flags & ~(DEBUG | ROBUST | (is_es ? 0 : FORWARD)))
        return ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown flag");
    if (!notifies && values[RESET] != EGL_NO_RESET_NOTIFICATION)
        return ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown reset strategy");
    if (has_profiles && values[PROFILE] != CORE && values[PROFILE] != COMPATIBILITY)
        return ts_egl_fail(EGL_BAD_MATCH, "no such profile");

    /* OpenGL 3.1 may be answered by a later core profile, but by no later compatibility profile. */
    if (!is_es && values[MAJOR] == 3 && values[MINOR] == 1 && values[PROFILE] == CORE &&
        ts_offered_version(TS_API_CORE) >= 32)
        values[MINOR] = 2;

    enum ts_gl_api profile = values[PROFILE] == CORE ? TS_API_CORE : TS_API_COMPATIBILITY;
    *request = (struct ts_context_request){
        .kind = {is_es ? TS_API_ES : profile, flags & DEBUG, flags & FORWARD, flags & ROBUST,
                 notifies},
        .major = values[MAJOR],
        .minor = values[MINOR],
    };
    return true;
}

static bool check_request(struct ts_context_request *request, const struct ts_client *share)
{
    enum ts_verdict verdict = ts_judge_request(request);
    if (verdict != TS_GRANTED)
        return ts_egl_fail(EGL_BAD_MATCH, ts_verdict_reason(verdict));
    return !share || share->kind.notifies_reset == request->kind.notifies_reset ||
           ts_egl_fail(EGL_BAD_MATCH, "the contexts have different reset strategies");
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
    struct ts_context_request request = {0};
    if ((share_handle && !share) || !parse_request(list, api == EGL_OPENGL_ES_API, &request) ||
        !check_request(&request, share))
        return EGL_NO_CONTEXT;

    struct ts_client *client TS_HELD = ts_client_create(TS_EGL, egl, config, share, request.kind);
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

    bool is_es = client->kind.api == TS_API_ES;
    const int values[][2] = {
        {EGL_CONFIG_ID, client->config.id},
        {EGL_CONTEXT_CLIENT_TYPE, is_es ? EGL_OPENGL_ES_API : EGL_OPENGL_API},
        {EGL_CONTEXT_CLIENT_VERSION, ts_offered_version(client->kind.api) / 10},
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
    ts_set_thread_link(ts_display_link(egl->display));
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
