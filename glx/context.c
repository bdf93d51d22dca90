/* Creating, destroying, querying and copying contexts. A handle is a struct ts_client's address. */
#include "glx/glx.h"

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

static const struct ts_context_kind plain = {TS_API_COMPATIBILITY, .debugs = false};

static GLXContext create(struct ts_glx_call call, const struct ts_fbconfig *config,
                         GLXContext share_handle, struct ts_context_kind kind)
{
    struct ts_client *share TS_HELD = share_handle ? ts_glx_need_context(call, share_handle) : NULL;
    if (share_handle && (!share || !check_same_screen(call, config, &share->config)))
        return NULL;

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

struct context_request {
    int major, minor, flags, profile, render_type;
};

static bool parse_request(struct ts_glx_call call, const int *list, struct context_request *request)
{
    for (; list && *list != None; list += 2) {
        switch (list[0]) {
        case GLX_CONTEXT_MAJOR_VERSION_ARB:
            request->major = list[1];
            break;
        case GLX_CONTEXT_MINOR_VERSION_ARB:
            request->minor = list[1];
            break;
        case GLX_CONTEXT_FLAGS_ARB:
            request->flags = list[1];
            break;
        case GLX_CONTEXT_PROFILE_MASK_ARB:
            request->profile = list[1];
            break;
        case GLX_RENDER_TYPE:
            request->render_type = list[1];
            break;
        default:
            return ts_glx_fail(call, BadValue, list[0], "unknown attribute");
        }
    }
    return true;
}

/* The other profiles begin with OpenGL 3.2, and are ignored before it. */
static enum ts_gl_api api_of(const struct context_request *request)
{
    bool is_es = request->profile == GLX_CONTEXT_ES2_PROFILE_BIT_EXT && ts_offered_version(TS_API_ES);
    return is_es ? TS_API_ES : TS_API_COMPATIBILITY;
}

static bool check_version(struct ts_glx_call call, const struct context_request *request)
{
    if (request->flags & ~(GLX_CONTEXT_DEBUG_BIT_ARB | GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB))
        return ts_glx_fail(call, BadValue, request->flags, "unknown flag");
    bool is_es = api_of(request) == TS_API_ES;
    if (!is_es && request->profile != GLX_CONTEXT_CORE_PROFILE_BIT_ARB &&
        request->profile != GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB)
        return ts_glx_fail(call, TS_GLX_ERROR + GLXBadProfileARB, None, "no such profile");
    if (is_es && request->render_type != GLX_RGBA_TYPE)
        return ts_glx_fail(call, BadMatch, None, "OpenGL ES has no colour indices");

    switch (ts_version_support(api_of(request), request->major, request->minor,
                               request->flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB)) {
    case TS_VERSION_UNDEFINED:
        return ts_glx_fail(call, is_es ? TS_GLX_ERROR + GLXBadProfileARB : BadMatch, None, "no such version");
    case TS_VERSION_LACKING:
        return ts_glx_fail(call, TS_GLX_ERROR + GLXBadFBConfig, None, "the version is not offered");
    default:
        return true;
    }
}

GLXContext glXCreateContextAttribsARB(Display *dpy, GLXFBConfig handle, GLXContext share,
                                      Bool direct, const int *list)
{
    struct ts_glx_call call = TS_GLX_CALL(dpy, X_GLXCreateContextAttribsARB);
    const struct ts_fbconfig *config = ts_glx_need_config(call, handle);
    struct context_request request = {1, 0, 0, GLX_CONTEXT_CORE_PROFILE_BIT_ARB, GLX_RGBA_TYPE};

    (void)direct;
    if (!config || !parse_request(call, list, &request) ||
        !check_render_type(call, config, request.render_type) || !check_version(call, &request))
        return NULL;
    return create(call, config, share, (struct ts_context_kind){api_of(&request), request.flags & GLX_CONTEXT_DEBUG_BIT_ARB});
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
