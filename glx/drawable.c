/* GLX windows, pixmaps and pbuffers, and plain X windows, which become drawables on first use. */
#include "glx/glx.h"
#include "xshm/connection/link.h"

#include <limits.h>

static struct ts_canvas *find(const struct ts_glx_display *glx, XID id)
{
    return glx ? ts_object_find(TS_OBJECT_CANVAS, glx->link->server, id) : NULL;
}

struct ts_canvas *ts_glx_find_drawable(const struct ts_glx_display *glx, GLXDrawable id)
{
    return find(glx, id);
}

static bool is_plain_window(const struct ts_canvas *canvas)
{
    return canvas->object.name == canvas->object.alias;
}

/* A window that is gone has given its memory back. Its name stays until the next window comes, so
 * that a late swap or bind is answered as for a window, and not as for an unknown id. */
static void forget_dead_windows(const struct ts_glx_display *glx)
{
    struct ts_object *object = NULL;

    ts_notice_destroyed_windows(glx->link);
    while ((object = ts_object_next(glx->link->server, object)))
        if (object->alias && ts_drawable_is_gone(((struct ts_canvas *)object)->drawable))
            ts_object_withdraw(object);
}

void ts_glx_end_drawables(const struct ts_glx_display *glx)
{
    struct ts_object *object = NULL;

    while ((object = ts_object_next(glx->link->server, object)))
        if (((struct ts_canvas *)object)->keeper == glx)
            ts_object_withdraw(object);
}

static struct ts_canvas *create(struct ts_glx_display *glx, XID id,
                                const struct ts_fbconfig *config, const struct ts_native *native)
{
    if (native->type == TS_WINDOW)
        forget_dead_windows(glx);

    struct ts_canvas *canvas =
        ts_canvas_create(glx->link->server, id, glx->display, config, native);
    if (canvas)
        canvas->keeper = glx;
    return canvas;
}

/* ---- Plain windows */

/* Adds the buffers of `other`, if they are of the same colour model. */
static struct ts_config merge_buffers(struct ts_config buffers, struct ts_config other)
{
    if (buffers.index_mode == other.index_mode) {
        buffers.double_buffered |= other.double_buffered;
        buffers.alpha_bits |= other.alpha_bits;
        buffers.depth_bits = ts_max(buffers.depth_bits, other.depth_bits);
        buffers.stencil_bits |= other.stencil_bits;
        buffers.accum_bits |= other.accum_bits;
        buffers.samples |= other.samples;
        buffers.srgb |= other.srgb;
    }
    return buffers;
}

static bool has_buffers_of(const struct ts_canvas *canvas, const struct ts_fbconfig *config)
{
    struct ts_config merged = merge_buffers(config->buffers, canvas->config.buffers);
    return memcmp(&merged, &canvas->config.buffers, sizeof merged) == 0;
}

/* A visual does not say which buffers a window has, so it has those of every context that was
 * bound to it. `old` is what it had so far, or NULL. */
static struct ts_canvas *adopt_window(struct ts_glx_call call, const struct ts_native *window,
                                      const struct ts_fbconfig *config, struct ts_canvas *old)
{
    if (!config)
        config = ts_glx_config_of_window(call.glx, window);
    if (!config || !ts_display_fits(call.glx->display, config, window)) {
        ts_glx_fail(call, BadMatch, window->id, "the window has another visual");
        return NULL;
    }

    struct ts_fbconfig merged = *config;
    if (old) {
        merged.buffers = merge_buffers(config->buffers, old->config.buffers);
        ts_object_withdraw(&old->object);
    }
    struct ts_canvas *canvas = create(call.glx, window->id, &merged, window);
    if (!canvas)
        canvas = find(call.glx, window->id); /* Another thread may have come first. */
    if (!canvas)
        ts_glx_fail(call, BadAlloc, window->id, "out of memory");
    else if (old)
        ts_drawable_set_swap_interval(canvas->drawable, ts_drawable_swap_interval(old->drawable));
    return canvas;
}

/* The id of a window that is gone may have come to name another. */
static bool will_do(const struct ts_canvas *canvas, const struct ts_fbconfig *config)
{
    return !config || !is_plain_window(canvas) ||
           (has_buffers_of(canvas, config) && !ts_drawable_is_gone(canvas->drawable));
}

struct ts_canvas *ts_glx_need_drawable(struct ts_glx_call call, GLXDrawable id,
                                       const struct ts_fbconfig *config)
{
    struct ts_canvas *canvas TS_HELD = find(call.glx, id);
    struct ts_native native;

    if (canvas && will_do(canvas, config)) {
        if (config &&
            is_plain_window(canvas)) /* It outlasts the connections that used it before. */
            canvas->keeper = call.glx;
        return ts_object_hold(canvas);
    }
    if (call.glx && ts_display_describe(call.glx->display, id, &native) && native.type == TS_WINDOW)
        return adopt_window(call, &native, config, canvas);
    if (canvas)
        ts_glx_fail(call, TS_GLX_ERROR + GLXBadWindow, id, "the window is gone");
    else
        ts_glx_fail(call, TS_GLX_ERROR + GLXBadDrawable, id, "no such drawable");
    return NULL;
}

/* ---- Drawables with names of their own */

static struct ts_canvas *create_named(struct ts_glx_call call, const struct ts_fbconfig *config,
                                      const struct ts_native *native)
{
    ts_link_take_over(call.glx->link);
    struct ts_reserved_id *name = ts_link_reserve_id(call.glx->link);
    struct ts_canvas *canvas = name ? create(call.glx, name->id, config, native) : NULL;

    if (!canvas) {
        ts_reserved_id_release(name);
        ts_glx_fail(call, BadAlloc, native->id, "out of memory, or the window is in use");
        return NULL;
    }
    canvas->reserved = name;
    return canvas;
}

static GLXDrawable create_on(struct ts_glx_call call, const struct ts_fbconfig *config, XID id,
                             enum ts_drawable_type type, const int *list)
{
    struct ts_native native;
    struct ts_texture_use texture;

    if (!config)
        return None;
    if (!ts_display_describe(call.glx->display, id, &native) || native.type != type)
        return ts_glx_fail(call, type == TS_WINDOW ? BadWindow : BadPixmap, id, "no such drawable");

    struct ts_fbconfig fitted = *config;
    if (type == TS_WINDOW ? !ts_display_fits(call.glx->display, config, &native)
                          : !ts_fit_config(call.glx->display, &fitted, &native))
        return ts_glx_fail(call, BadMatch, id, "the drawable does not fit the config");
    if (!ts_glx_parse_texture(call, config, &native, list, &texture))
        return None;

    struct ts_canvas *old TS_HELD = find(call.glx, id);
    if (old && (is_plain_window(old) || ts_drawable_is_gone(old->drawable)))
        ts_object_withdraw(&old->object);
    struct ts_canvas *canvas TS_HELD = create_named(call, &fitted, &native);
    if (!canvas)
        return None;
    canvas->texture = texture;
    return canvas->object.name;
}

GLXWindow glXCreateWindow(Display *dpy, GLXFBConfig config, Window window, const int *list)
{
    struct ts_glx_call call = TS_GLX_CALL(dpy, X_GLXCreateWindow);

    (void)list;
    return create_on(call, ts_glx_need_config(call, config), window, TS_WINDOW, NULL);
}

GLXPixmap glXCreatePixmap(Display *dpy, GLXFBConfig config, Pixmap pixmap, const int *list)
{
    struct ts_glx_call call = TS_GLX_CALL(dpy, X_GLXCreatePixmap);
    return create_on(call, ts_glx_need_config(call, config), pixmap, TS_PIXMAP, list);
}

GLXPixmap glXCreateGLXPixmap(Display *dpy, XVisualInfo *visual, Pixmap pixmap)
{
    struct ts_glx_call call = TS_GLX_CALL(dpy, X_GLXCreateGLXPixmap);
    return create_on(call, ts_glx_need_visual(call, visual), pixmap, TS_PIXMAP, NULL);
}

static int listed(const int *list, int name, int value)
{
    for (; list && *list != None; list += 2)
        if (list[0] == name)
            value = list[1];
    return value;
}

static GLXPbuffer create_pbuffer(struct ts_glx_call call, GLXFBConfig handle, int width, int height,
                                 const int *list)
{
    const struct ts_fbconfig *config = ts_glx_need_config(call, handle);
    bool largest = listed(list, GLX_LARGEST_PBUFFER, False);
    struct ts_native native;

    if (!config)
        return None;
    if (width < 0 || height < 0)
        return ts_glx_fail(call, BadValue, ts_min(width, height), "negative size");
    if (!ts_describe_pbuffer(width, height, largest, &native))
        return ts_glx_fail(call, BadAlloc, None, "the size is past the limit");

    struct ts_canvas *canvas TS_HELD = create_named(call, config, &native);
    if (!canvas)
        return None;
    canvas->largest = largest;
    canvas->preserved = listed(list, GLX_PRESERVED_CONTENTS, True);
    return canvas->object.name;
}

GLXPbuffer glXCreatePbuffer(Display *dpy, GLXFBConfig config, const int *list)
{
    return create_pbuffer(TS_GLX_CALL(dpy, X_GLXCreatePbuffer), config,
                          listed(list, GLX_PBUFFER_WIDTH, 0), listed(list, GLX_PBUFFER_HEIGHT, 0),
                          list);
}

GLXPbufferSGIX glXCreateGLXPbufferSGIX(Display *dpy, GLXFBConfigSGIX config, unsigned width,
                                       unsigned height, int *list)
{
    return create_pbuffer(TS_GLX_CALL(dpy, X_GLXCreatePbuffer), config,
                          width < INT_MAX ? (int)width : INT_MAX,
                          height < INT_MAX ? (int)height : INT_MAX, list);
}

static void destroy(struct ts_glx_call call, XID id, enum ts_drawable_type type, int error)
{
    struct ts_canvas *canvas TS_HELD = find(call.glx, id);
    bool named = canvas && canvas->type == type && canvas->object.alias != id;

    if (named)
        ts_object_withdraw(&canvas->object);
    /* A GLXWindow ends with its X window. */
    if (!named || (type == TS_WINDOW && !ts_drawable_update(canvas->drawable, call.glx->link)))
        ts_glx_fail(call, TS_GLX_ERROR + error, id, "no such drawable");
}

void glXDestroyWindow(Display *dpy, GLXWindow window)
{
    destroy(TS_GLX_CALL(dpy, X_GLXDestroyWindow), window, TS_WINDOW, GLXBadWindow);
}

void glXDestroyPixmap(Display *dpy, GLXPixmap pixmap)
{
    destroy(TS_GLX_CALL(dpy, X_GLXDestroyPixmap), pixmap, TS_PIXMAP, GLXBadPixmap);
}

void glXDestroyGLXPixmap(Display *dpy, GLXPixmap pixmap)
{
    destroy(TS_GLX_CALL(dpy, X_GLXDestroyGLXPixmap), pixmap, TS_PIXMAP, GLXBadPixmap);
}

void glXDestroyPbuffer(Display *dpy, GLXPbuffer pbuffer)
{
    destroy(TS_GLX_CALL(dpy, X_GLXDestroyPbuffer), pbuffer, TS_PBUFFER, GLXBadPbuffer);
}

/* ---- Attributes */

static bool query(const struct ts_canvas *canvas, struct ts_link *via, int attribute,
                  unsigned *value)
{
    if (attribute == GLX_WIDTH || attribute == GLX_HEIGHT)
        ts_drawable_update(canvas->drawable, via);

    const struct ts_surface *surface = ts_canvas_surface(canvas);
    const int values[][2] = {
        {GLX_WIDTH, surface->width},
        {GLX_HEIGHT, surface->height},
        {GLX_FBCONFIG_ID, canvas->config.id},
        {GLX_SCREEN, canvas->config.visual.screen},
        {GLX_LARGEST_PBUFFER, canvas->largest},
        {GLX_PRESERVED_CONTENTS, canvas->preserved},
        {GLX_EVENT_MASK, (int)canvas->event_mask},
        {GLX_SWAP_INTERVAL_EXT, ts_drawable_swap_interval(canvas->drawable)},
        {GLX_MAX_SWAP_INTERVAL_EXT, TS_MAX_SWAP_INTERVAL},
    };
    return ts_look_up(values, TS_COUNT(values), attribute, (int *)value) ||
           ts_glx_query_texture(&canvas->texture, attribute, (int *)value);
}

static void query_age(struct ts_glx_call call, const struct ts_canvas *canvas, GLXDrawable id,
                      unsigned *value)
{
    if (canvas == ts_bound(TS_GLX).draw)
        *value = ts_drawable_buffer_age(canvas->drawable, call.glx->link);
    else
        ts_glx_fail(call, TS_GLX_ERROR + GLXBadDrawable, id, "the drawable is not current");
}

void glXQueryDrawable(Display *dpy, GLXDrawable id, int attribute, unsigned *value)
{
    struct ts_glx_call call = TS_GLX_CALL(dpy, X_GLXGetDrawableAttributes);
    struct ts_canvas *canvas TS_HELD = ts_glx_need_drawable(call, id, NULL);

    if (!canvas || !value)
        return;
    if (attribute == GLX_BACK_BUFFER_AGE_EXT)
        query_age(call, canvas, id, value);
    else if (!query(canvas, call.glx->link, attribute, value))
        *value = 0; /* GLX has no error for an unknown attribute. */
}

void glXSelectEvent(Display *dpy, GLXDrawable id, unsigned long mask)
{
    struct ts_canvas *canvas TS_HELD =
        ts_glx_need_drawable(TS_GLX_CALL(dpy, X_GLXChangeDrawableAttributes), id, NULL);

    if (canvas)
        canvas->event_mask = mask;
}

void glXGetSelectedEvent(Display *dpy, GLXDrawable id, unsigned long *mask)
{
    struct ts_canvas *canvas TS_HELD =
        ts_glx_need_drawable(TS_GLX_CALL(dpy, X_GLXGetDrawableAttributes), id, NULL);

    if (canvas && mask)
        *mask = canvas->event_mask;
}
