/* Creating, destroying, querying and copying contexts. A handle is a struct ts_client's address. */
#include "glx/glx.h"
#include "winsys/version.h"

struct ts_client *ts_glx_need_context(struct ts_glx_call call, GLXContext handle)
{
    if (handle && handle == glXGetCurrentContext())
        return ts_object_hold(handle); /* Even if it has been destroyed. */

    /* Of any owner: threads often bind a context through connections of their own. */
    struct ts_client *client = ts_client_find(TS_GLX, NULL, handle);
    if (!client)
        ts_glx_fail(call, TS_GLX_ERROR + GLXBadContext, None, "no such context");
    return client;
}

static bool check_same_screen(struct ts_glx_call call, const struct ts_fbconfig *a,
                              const struct ts_fbconfig *b)
{
    return a->visual.screen == b->visual.screen ||
           ts_glx_fail(call, BadMatch, None, "the contexts are on different screens");
}

static const struct ts_context_kind plain = {.api = TS_API_COMPATIBILITY};

static GLXContext create(struct ts_glx_call call, const struct ts_fbconfig *config,
                         GLXContext share_handle, struct ts_context_kind kind)
{
    struct ts_client *share TS_HELD = share_handle ? ts_glx_need_context(call, share_handle) : NULL;
    if (share_handle && (!share || !check_same_screen(call, config, &share->config)))
        return NULL;
    if (share && share->kind.notifies_reset != kind.notifies_reset) {
        ts_glx_fail(call, BadMatch, None, "the contexts have different reset strategies");
        return NULL;
    }

    struct ts_client *client TS_HELD = ts_client_create(TS_GLX, call.glx, config, share, kind);
    if (!client)
        ts_glx_fail(call, BadAlloc, None, "out of memory");
    return (GLXContext)client;
}

static int render_type_of(const struct ts_fbconfig *config)
{
    return config->buffers.index_mode ? GLX_COLOR_INDEX_TYPE : GLX_RGBA_TYPE;
}

static bool check_render_type(struct ts_glx_call call, const struct ts_fbconfig *config, int type)
{
    if (type != GLX_RGBA_TYPE && type != GLX_COLOR_INDEX_TYPE)
        return ts_glx_fail(call, BadValue, type, "unknown render type");
    return type == render_type_of(config) ||
           ts_glx_fail(call, BadMatch, None, "the config has the other render type");
}

/* `direct` is ignored throughout: drawing in the program's process works with every server. */
GLXContext glXCreateContext(Display *dpy, XVisualInfo *visual, GLXContext share, Bool direct)
{
    struct ts_glx_call call = TS_GLX_CALL(dpy, X_GLXCreateContext);
    const struct ts_fbconfig *config = ts_glx_need_visual(call, visual);

    (void)direct;
    return config ? create(call, config, share, plain) : NULL;
}

GLXContext glXCreateNewContext(Display *dpy, GLXFBConfig handle, int render_type, GLXContext share,
                               Bool direct)
{
    struct ts_glx_call call = TS_GLX_CALL(dpy, X_GLXCreateNewContext);
    const struct ts_fbconfig *config = ts_glx_need_config(call, handle);

    (void)direct;
    if (!config || !check_render_type(call, config, render_type))
        return NULL;
    return create(call, config, share, plain);
}

enum { MAJOR, MINOR, FLAGS, PROFILE, RESET, RENDER_TYPE, ATTRIBUTES };

static bool parse_attributes(struct ts_glx_call call, const int *list, int values[ATTRIBUTES])
{
    static const int places[][2] = {
        {GLX_CONTEXT_MAJOR_VERSION_ARB, MAJOR},
        {GLX_CONTEXT_MINOR_VERSION_ARB, MINOR},
        {GLX_CONTEXT_FLAGS_ARB, FLAGS},
        {GLX_CONTEXT_PROFILE_MASK_ARB, PROFILE},
        {GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB, RESET},
        {GLX_RENDER_TYPE, RENDER_TYPE},
    };

    for (int place; list && *list != None; list += 2) {
        if (!ts_look_up(places, TS_COUNT(places), list[0], &place))
            return ts_glx_fail(call, BadValue, list[0], "unknown attribute");
        values[place] = list[1];
    }
    return true;
}

static bool find_kind(struct ts_glx_call call, const int values[ATTRIBUTES],
                      struct ts_context_kind *kind)
{
    enum {
        DEBUG = GLX_CONTEXT_DEBUG_BIT_ARB,
        FORWARD = GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB,
        ROBUST = GLX_CONTEXT_ROBUST_ACCESS_BIT_ARB,
    };
    static const int apis[][2] = {
        {GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB, TS_API_COMPATIBILITY},
        {GLX_CONTEXT_CORE_PROFILE_BIT_ARB, TS_API_CORE},
        {GLX_CONTEXT_ES_PROFILE_BIT_EXT, TS_API_ES},
    };
    int flags = values[FLAGS], api;
    bool notifies = values[RESET] == GLX_LOSE_CONTEXT_ON_RESET_ARB;

    if (flags & ~(DEBUG | FORWARD | ROBUST))
        return ts_glx_fail(call, BadValue, flags, "unknown flag");
    if (!notifies && values[RESET] != GLX_NO_RESET_NOTIFICATION_ARB)
        return ts_glx_fail(call, BadValue, values[RESET], "unknown reset strategy");
    if (!ts_look_up(apis, TS_COUNT(apis), values[PROFILE], &api) ||
        (api == TS_API_ES && !ts_offered_version(TS_API_ES)))
        return ts_glx_fail(call, TS_GLX_ERROR + GLXBadProfileARB, None, "no such profile");
    *kind = (struct ts_context_kind){api, flags & DEBUG, flags & FORWARD, flags & ROBUST, notifies};
    return true;
}

static bool check_request(struct ts_glx_call call, struct ts_context_request *request)
{
    enum ts_verdict verdict = ts_judge_request(request);
    int error = BadMatch;

    if (verdict == TS_NOT_OFFERED)
        error = TS_GLX_ERROR + GLXBadFBConfig; /* Programs fall back on this one. */
    else if (verdict == TS_NO_SUCH_VERSION && request->kind.api == TS_API_ES)
        error = TS_GLX_ERROR + GLXBadProfileARB;
    return verdict == TS_GRANTED || ts_glx_fail(call, error, None, ts_verdict_reason(verdict));
}

GLXContext glXCreateContextAttribsARB(Display *dpy, GLXFBConfig handle, GLXContext share,
                                      Bool direct, const int *list)
{
    struct ts_glx_call call = TS_GLX_CALL(dpy, X_GLXCreateContextAttribsARB);
    const struct ts_fbconfig *config = ts_glx_need_config(call, handle);
    int values[ATTRIBUTES] = {
        [MAJOR] = 1,
        [PROFILE] = GLX_CONTEXT_CORE_PROFILE_BIT_ARB,
        [RESET] = GLX_NO_RESET_NOTIFICATION_ARB,
        [RENDER_TYPE] = GLX_RGBA_TYPE,
    };

    (void)direct;
    if (!config || !parse_attributes(call, list, values) ||
        !check_render_type(call, config, values[RENDER_TYPE]))
        return NULL;

    struct ts_context_request request = {
        .major = values[MAJOR], .minor = values[MINOR], .index_mode = config->buffers.index_mode};
    if (!find_kind(call, values, &request.kind) || !check_request(call, &request))
        return NULL;
    return create(call, config, share, request.kind);
}

void glXDestroyContext(Display *dpy, GLXContext handle)
{
    if (!handle)
        return; /* An error by the specification, but programs rely on its being let pass. */

    struct ts_glx_call call = TS_GLX_CALL(dpy, X_GLXDestroyContext);
    struct ts_client *client TS_HELD = ts_glx_need_context(call, handle);
    if (client)
        ts_object_withdraw(&client->object);
    if (call.glx) /* This is often a window's last word to GLX. */
        ts_notice_destroyed_windows(call.glx->link);
}

Bool glXIsDirect(Display *dpy, GLXContext handle)
{
    struct ts_client *client TS_HELD = ts_glx_need_context(TS_GLX_CALL(dpy, X_GLXIsDirect), handle);
    return client != NULL;
}

int glXQueryContext(Display *dpy, GLXContext handle, int attribute, int *value)
{
    struct ts_client *client TS_HELD =
        ts_glx_need_context(TS_GLX_CALL(dpy, X_GLXQueryContext), handle);
    if (!client)
        return GLX_BAD_CONTEXT;
    if (!value)
        return GLX_BAD_VALUE;

    switch (attribute) {
    case GLX_RENDER_TYPE:
        *value = render_type_of(&client->config);
        return Success;
    case GLX_FBCONFIG_ID:
    case GLX_SCREEN:
    case GLX_VISUAL_ID:
        ts_config_attribute(&ts_glx_attributes, &client->config, attribute, value);
        return Success;
    default:
        return GLX_BAD_ATTRIBUTE;
    }
}

void glXCopyContext(Display *dpy, GLXContext source, GLXContext destination, unsigned long mask)
{
    struct ts_glx_call call = TS_GLX_CALL(dpy, X_GLXCopyContext);
    struct ts_client *from TS_HELD = ts_glx_need_context(call, source);
    struct ts_client *to TS_HELD = from ? ts_glx_need_context(call, destination) : NULL;

    if (!to || !check_same_screen(call, &from->config, &to->config))
        return;
    if (atomic_exchange(&to->claimed, true)) {
        ts_glx_fail(call, BadAccess, None, "the destination is current");
        return;
    }
    if (from == ts_bound(TS_GLX).client)
        ts_context_flush(from->context, false);
    if (from != to)
        ts_context_copy(to->context, from->context, (unsigned)mask);
    to->claimed = false;
}
