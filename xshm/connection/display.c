#include "xshm/connection/display.h"

#include "xshm/connection/extensions.h"
#include "xshm/index/client_palette.h"

#include <stdlib.h>

enum { MAX_LISTENERS = 4 }; /* One for each module that has state on a display */

struct ts_display {
    struct ts_display *next;
    Display *dpy;
    struct ts_link *link; /* Both NULL without a server */
    void (*listeners[MAX_LISTENERS])(struct ts_display *display);
    int screen_count;
    struct ts_screen screens[];
};

/* Guards the list and the listeners. Xlib is never called under it. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct ts_display *displays;

static void unlock_in_child(void)
{
    pthread_mutex_init(&lock, NULL);
}

__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(NULL, NULL, unlock_in_child);
}

static struct ts_display **place_of(const Display *dpy)
{
    struct ts_display **place = &displays;

    while (*place && (*place)->dpy != dpy)
        place = &(*place)->next;
    return place;
}

static struct ts_display *find(const Display *dpy)
{
    pthread_mutex_lock(&lock);
    struct ts_display *display = *place_of(dpy);
    pthread_mutex_unlock(&lock);
    return display;
}

static void destroy(struct ts_display *display)
{
    for (int i = 0; i < display->screen_count; i++)
        free(display->screens[i].configs);
    free(display);
}

static int closing(Display *dpy, XExtCodes *codes)
{
    (void)codes;
    struct ts_display *display = find(dpy);
    if (!display)
        return 0;

    for (int i = 0; i < MAX_LISTENERS && display->listeners[i]; i++)
        display->listeners[i](display);
    ts_palette_forget_display(dpy);
    ts_link_close(display->link);

    pthread_mutex_lock(&lock);
    *place_of(dpy) = display->next;
    pthread_mutex_unlock(&lock);
    destroy(display);
    return 0;
}

/* Our hook still uses libXext, so it is added after the link has had libXext add its own. */
static bool connect_to(struct ts_display *display, Display *dpy)
{
    display->dpy = dpy;
    display->link = ts_link_open(dpy);
    if (!display->link)
        return false;

    if (ts_call_on_close(dpy, closing))
        return true;
    ts_link_close(display->link);
    return false;
}

static struct ts_display *create(Display *dpy)
{
    int count = dpy ? ScreenCount(dpy) : 1, next_id = 1;
    struct ts_display *display = calloc(1, sizeof *display + count * sizeof display->screens[0]);
    if (!display)
        return NULL;

    bool succeeded = true;
    display->screen_count = count;
    for (int i = 0; succeeded && i < count; next_id += display->screens[i++].count)
        succeeded = ts_screen_init(&display->screens[i], dpy, i, next_id);
    if (succeeded && (!dpy || connect_to(display, dpy)))
        return display;
    destroy(display);
    return NULL;
}

struct ts_display *ts_display_get(Display *dpy)
{
    struct ts_display *display = find(dpy);
    if (display)
        return display;

    struct ts_display *created = create(dpy);
    if (!created)
        return NULL;

    /* If another thread was quicker, this one only waits in the list for its call of `closing`. */
    pthread_mutex_lock(&lock);
    struct ts_display **end = &displays;
    while (*end)
        end = &(*end)->next;
    *end = created;
    display = *place_of(dpy);
    pthread_mutex_unlock(&lock);
    return display;
}

void ts_display_on_close(struct ts_display *display, void (*closing)(struct ts_display *display))
{
    pthread_mutex_lock(&lock);
    for (int i = 0; i < MAX_LISTENERS && display->listeners[i] != closing; i++) {
        if (!display->listeners[i]) {
            display->listeners[i] = closing;
            break;
        }
    }
    pthread_mutex_unlock(&lock);
}

/* All connections to a server list the same configs, in the same order. */
static const struct ts_fbconfig *counterpart(const struct ts_display *display,
                                             const struct ts_display *other, const void *handle)
{
    for (int i = 0; i < ts_min(display->screen_count, other->screen_count); i++) {
        size_t offset = (uintptr_t)handle - (uintptr_t)other->screens[i].configs;
        size_t index = offset / sizeof(struct ts_fbconfig);

        if (offset % sizeof(struct ts_fbconfig) == 0 &&
            index < (size_t)ts_min(display->screens[i].count, other->screens[i].count))
            return &display->screens[i].configs[index];
    }
    return NULL;
}

struct ts_link *ts_display_link(struct ts_display *display)
{
    return display->link;
}

const struct ts_fbconfig *ts_display_find_config(struct ts_display *display, const void *handle)
{
    const struct ts_fbconfig *found = NULL;

    pthread_mutex_lock(&lock);
    for (const struct ts_display *each = displays; each && !found; each = each->next)
        if (each == display ||
            (each->link && display->link && each->link->server == display->link->server))
            found = counterpart(display, each, handle);
    pthread_mutex_unlock(&lock);
    return found;
}

struct ts_config_list ts_display_configs(struct ts_display *display, int screen)
{
    if (screen < 0 || screen >= display->screen_count)
        return (struct ts_config_list){0};
    return (struct ts_config_list){display->screens[screen].configs,
                                   display->screens[screen].count};
}

static int screen_of(Display *dpy, Window root)
{
    int screen = ScreenCount(dpy) - 1;

    while (screen > 0 && RootWindow(dpy, screen) != root)
        screen--;
    return screen;
}

bool ts_display_describe(struct ts_display *display, XID id, struct ts_native *native)
{
    struct ts_answer first = {0}, second = {0};
    struct ts_exchange exchange;

    ts_link_take_over(display->link);
    if (id > UINT32_MAX || !ts_exchange_begin(&exchange, display->link))
        return false;
    TS_ASK(&exchange, &first, xResourceReq, X_GetGeometry, .id = id);
    TS_ASK(&exchange, &second, xResourceReq, X_GetWindowAttributes, .id = id);
    ts_exchange_wait(&exchange);

    const xGetGeometryReply *geometry = first.reply;
    const xGetWindowAttributesReply *window = second.reply;
    if (!geometry || geometry->depth == 0) /* An InputOnly window has no depth. */
        return false;
    *native = (struct ts_native){
        .id = id,
        .type = window ? TS_WINDOW : TS_PIXMAP,
        .screen = screen_of(display->dpy, geometry->root),
        .depth = geometry->depth,
        .width = geometry->width,
        .height = geometry->height,
        .visual = window ? window->visualID : None,
        .colormap = window ? window->colormap : None,
    };
    return true;
}

bool ts_display_fits(struct ts_display *display, const struct ts_fbconfig *config,
                     const struct ts_native *native)
{
    const XVisualInfo *ours = &config->visual;

    if (!(config->drawable_types & native->type) || ours->screen != native->screen ||
        ours->depth != native->depth)
        return false;
    if (native->type == TS_PIXMAP)
        return true;

    /* Through its id, a stand-in gives the visual under it. */
    const Visual *a = _XVIDtoVisual(display->dpy, ours->visualid);
    const Visual *b = _XVIDtoVisual(display->dpy, native->visual);
    return a && b && a->class == b->class && a->red_mask == b->red_mask &&
           a->green_mask == b->green_mask && a->blue_mask == b->blue_mask;
}
