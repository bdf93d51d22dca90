/* The calls that name a config by an XVisualInfo.
 *
 * GLX expects a visual for each config, and a visual's id and screen then say all. But Tessera
 * cannot add visuals to a server, and one without GLX has just a few, which configs have to share.
 * A structure that Tessera gave out for a shared visual means the config that it was given for. Any
 * other means the visual's richest config that draws like one that was given out. That is settled
 * when the program first uses it, and never changes. */
#include "glx/glx.h"

#include <stdlib.h>

/* It holds no records on a server that has visuals enough. ts_winsys_lock guards it. */
struct ts_glx_shared_visuals {
    int count, capacity;
    struct record {
        enum { GIVEN, SETTLED } event;
        uintptr_t address; /* Of the structure that was given out, until another has it; or 0 */
        const struct ts_fbconfig *config;
    } records[];
};

enum { FIRST_CAPACITY = 8 };

static bool same_visual(const struct ts_fbconfig *a, const struct ts_fbconfig *b)
{
    return a->visual.visual == b->visual.visual;
}

static bool shares_visual(struct ts_glx_display *glx, const struct ts_fbconfig *config)
{
    struct ts_config_list list = ts_display_configs(glx->display, config->visual.screen);

    for (int i = 0; i < list.count; i++)
        if (&list.configs[i] != config && same_visual(&list.configs[i], config))
            return true;
    return false;
}

/* ---- The records. Call these under the lock. */

static int record_count(const struct ts_glx_display *glx)
{
    return glx->shared_visuals ? glx->shared_visuals->count : 0;
}

static bool add_record(struct ts_glx_display *glx, struct record record)
{
    struct ts_glx_shared_visuals *shared = glx->shared_visuals;
    int count = record_count(glx);

    if (!shared || count == shared->capacity) {
        int capacity = ts_max(2 * count, FIRST_CAPACITY);
        shared = realloc(shared, sizeof *shared + capacity * sizeof record);
        if (!shared)
            return false;
        shared->capacity = capacity;
        glx->shared_visuals = shared;
    }
    shared->records[count] = record;
    shared->count = count + 1;
    return true;
}

static bool record_gift(struct ts_glx_display *glx, const struct ts_fbconfig *config,
                        uintptr_t address)
{
    struct record *vacant = NULL;

    for (int i = 0; i < record_count(glx); i++) {
        struct record *record = &glx->shared_visuals->records[i];
        if (record->address == address)
            record->address = 0; /* The program has freed that one. */
        if (record->event == GIVEN && record->config == config && !record->address)
            vacant = record;
    }
    if (vacant)
        vacant->address = address;
    return vacant || add_record(glx, (struct record){GIVEN, address, config});
}

/* What is on record for the visual of `sharer`: with an address, what was given out there, and
 * without, what is settled. */
static const struct ts_fbconfig *recall(const struct ts_glx_display *glx,
                                        const struct ts_fbconfig *sharer, uintptr_t address)
{
    for (int i = 0; i < record_count(glx); i++) {
        const struct record *record = &glx->shared_visuals->records[i];
        if (same_visual(record->config, sharer) &&
            (address ? record->address == address : record->event == SETTLED))
            return record->config;
    }
    return NULL;
}

/* What the id of a visual means, given its first config. */
static const struct ts_fbconfig *meaning(struct ts_glx_display *glx,
                                         const struct ts_fbconfig *first)
{
    const struct ts_fbconfig *settled = recall(glx, first, 0), *best_given = NULL;
    if (settled)
        return settled;

    for (int i = 0; i < record_count(glx); i++) {
        const struct ts_fbconfig *given = glx->shared_visuals->records[i].config;
        if (same_visual(given, first) && (!best_given || given < best_given))
            best_given = given;
    }
    const struct ts_fbconfig *config = first;
    while (best_given && !(same_visual(config, first) &&
                           ts_configs_draw_alike(&config->buffers, &best_given->buffers)))
        config++;
    return config;
}

/* ---- Between visuals and configs */

/* The first config of a visual. The stand-in for colour index has the id of a TrueColor visual, and
 * is found by its class. */
static const struct ts_fbconfig *first_config(struct ts_glx_display *glx, int screen, VisualID id,
                                              int class)
{
    struct ts_config_list list = ts_display_configs(glx->display, screen);
    const struct ts_fbconfig *first = NULL;

    for (int i = 0; i < list.count; i++) {
        const struct ts_fbconfig *each = &list.configs[i];
        if (each->visual.visualid == id && each->visual.class == class)
            return each;
        if (each->visual.visualid == id && !first)
            first = each;
    }
    return first;
}

static const struct ts_fbconfig *meaning_so_far(struct ts_glx_display *glx, int screen, VisualID id)
{
    const struct ts_fbconfig *config = first_config(glx, screen, id, TrueColor);

    ts_winsys_lock();
    config = config ? meaning(glx, config) : NULL;
    ts_winsys_unlock();
    return config;
}

static XVisualInfo *give_visual(struct ts_glx_display *glx, const struct ts_fbconfig *config)
{
    /* Twice the size, so that once it is freed, malloc does not put a copy of another here. */
    XVisualInfo *visual = malloc(2 * sizeof *visual);
    if (!visual)
        return NULL;
    *visual = config->visual;
    if (!shares_visual(glx, config))
        return visual;

    ts_winsys_lock();
    bool recorded = record_gift(glx, config, (uintptr_t)visual);
    ts_winsys_unlock();
    if (recorded)
        return visual;
    free(visual);
    return NULL;
}

const struct ts_fbconfig *ts_glx_config_of_visual(struct ts_glx_display *glx,
                                                  const XVisualInfo *visual)
{
    const struct ts_fbconfig *first =
        glx && visual ? first_config(glx, visual->screen, visual->visualid, visual->class) : NULL;
    if (!first || !shares_visual(glx, first))
        return first;

    ts_winsys_lock();
    const struct ts_fbconfig *config = recall(glx, first, (uintptr_t)visual);
    if (!config) {
        config = meaning(glx, first);
        if (!recall(glx, first, 0))
            add_record(glx, (struct record){SETTLED, 0, config}); /* Or else the next time. */
    }
    ts_winsys_unlock();
    return config;
}

bool ts_glx_is_meant(struct ts_glx_display *glx, const struct ts_fbconfig *config)
{
    return config == meaning_so_far(glx, config->visual.screen, config->visual.visualid);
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
    return meaning_so_far(glx, window->screen, window->visual);
}

static bool asks_for_colors(const struct ts_request *request)
{
    static const int sizes[] = {GLX_RED_SIZE, GLX_GREEN_SIZE, GLX_BLUE_SIZE, GLX_ALPHA_SIZE};

    for (int i = 0; i < TS_COUNT(sizes); i++)
        if (ts_request_get(request, sizes[i]) > 0)
            return true;
    return false;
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
    /* No index config has colour sizes, so a list with some has only forgotten GLX_RGBA. */
    if (ts_request_get(request, GLX_RGBA) || asks_for_colors(request) ||
        ts_request_get(request, GLX_RENDER_TYPE) == GLX_RGBA_TYPE) {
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
