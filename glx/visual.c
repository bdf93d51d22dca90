/* The calls that name a config by an XVisualInfo.
 *
 * GLX expects a visual for each config, but Tessera cannot add visuals to a server, so many
 * configs share one. A structure that Tessera gave out means the config that it was given for; a
 * copy, or one from XGetVisualInfo, means the config last given out with that visual; and before
 * any was, a visual means its richest config. */
#include "glx/glx.h"

#include <stdlib.h>

static XVisualInfo *give_visual(struct ts_glx_display *glx, const struct ts_fbconfig *config)
{
    XVisualInfo *visual = malloc(sizeof *visual);
    if (!visual)
        return NULL;
    *visual = config->visual;

    ts_winsys_lock();
    /* An entry for the same address was freed since, and makes room before the oldest does. */
    int last = 0;
    while (last < TS_GLX_REMEMBERED_VISUALS - 1 && glx->visuals[last].address != (uintptr_t)visual)
        last++;
    memmove(&glx->visuals[1], &glx->visuals[0], last * sizeof *glx->visuals);
    glx->visuals[0] = (struct ts_glx_visual){(uintptr_t)visual, config};
    ts_winsys_unlock();
    return visual;
}

static const struct ts_fbconfig *recall(struct ts_glx_display *glx, const XVisualInfo *visual)
{
    const struct ts_fbconfig *found = NULL;

    ts_winsys_lock();
    for (int i = 0; i < TS_GLX_REMEMBERED_VISUALS && glx->visuals[i].config; i++) {
        const struct ts_glx_visual *given = &glx->visuals[i];
        if (given->config->visual.visualid != visual->visualid ||
            given->config->visual.class != visual->class)
            continue;
        if (!found || given->address == (uintptr_t)visual)
            found = given->config;
    }
    ts_winsys_unlock();
    return found;
}

const struct ts_fbconfig *ts_glx_config_of_visual(struct ts_glx_display *glx,
                                                  const XVisualInfo *visual)
{
    if (!glx || !visual)
        return NULL;

    const struct ts_fbconfig *config = recall(glx, visual);
    struct ts_config_list list = ts_display_configs(glx->display, visual->screen);
    for (int i = 0; !config && i < list.count; i++)
        if (ts_visuals_alike(&list.configs[i].visual, visual))
            config = &list.configs[i];
    return config;
}

const struct ts_fbconfig *ts_glx_need_visual(struct ts_glx_call call, const XVisualInfo *visual)
{
    const struct ts_fbconfig *config = ts_glx_config_of_visual(call.glx, visual);
    if (!config)
        ts_glx_fail(call, BadValue, visual ? visual->visualid : None, "the visual has no config");
    return config;
}

const struct ts_fbconfig *ts_glx_config_of_window(struct ts_glx_display *glx,
                                                  const struct ts_native *window)
{
    struct ts_config_list list = ts_display_configs(glx->display, window->screen);

    for (int i = 0; i < list.count; i++)
        if (ts_display_fits(glx->display, &list.configs[i], window))
            return ts_glx_config_of_visual(glx, &list.configs[i].visual);
    return NULL;
}

/* Unlike glXChooseFBConfig's, this list has attributes without values, and defaults to a single
 * buffer of colour indices. */
static bool parse_request(const int *list, struct ts_request *request)
{
    *request = ts_request_defaults(&ts_glx_attributes);
    ts_request_set(request, GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT);
    ts_request_set(request, GLX_DOUBLEBUFFER, False);

    while (list && *list != None) {
        int name = *list++;
        bool flag = name == GLX_USE_GL || name == GLX_RGBA || name == GLX_DOUBLEBUFFER ||
                    name == GLX_STEREO;
        if (!ts_request_set(request, name, flag ? True : *list++))
            return false;
    }
    if (ts_request_get(request, GLX_RGBA)) {
        ts_request_set(request, GLX_RENDER_TYPE, GLX_RGBA_BIT);
        ts_request_set(request, GLX_BUFFER_SIZE, TS_DONT_CARE);
    }
    return true;
}

XVisualInfo *glXChooseVisual(Display *dpy, int screen, int *list)
{
    struct ts_glx_display *glx = ts_glx_display(dpy);
    struct ts_request request;
    int count;

    if (!parse_request(list, &request))
        return NULL;

    const struct ts_fbconfig **configs = ts_glx_choose(glx, screen, &request, &count);
    XVisualInfo *visual = configs ? give_visual(glx, configs[0]) : NULL;
    free(configs);
    return visual;
}

XVisualInfo *glXGetVisualFromFBConfig(Display *dpy, GLXFBConfig handle)
{
    struct ts_glx_display *glx = ts_glx_display(dpy);
    const struct ts_fbconfig *config = ts_glx_find_config(glx, handle);
    return config ? give_visual(glx, config) : NULL;
}

GLXFBConfigSGIX glXGetFBConfigFromVisualSGIX(Display *dpy, XVisualInfo *visual)
{
    return (GLXFBConfigSGIX)ts_glx_config_of_visual(ts_glx_display(dpy), visual);
}

int glXGetConfig(Display *dpy, XVisualInfo *visual, int attribute, int *value)
{
    if (!dpy || !visual || !value)
        return GLX_BAD_VALUE;
    if (visual->screen < 0 || visual->screen >= ScreenCount(dpy))
        return GLX_BAD_SCREEN;

    GLXFBConfig config = glXGetFBConfigFromVisualSGIX(dpy, visual);
    if (config)
        return glXGetFBConfigAttrib(dpy, config, attribute, value);
    if (attribute != GLX_USE_GL)
        return GLX_BAD_VISUAL;
    *value = False;
    return Success;
}
