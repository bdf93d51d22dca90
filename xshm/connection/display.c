#include "xshm/connection/display.h"

#include "xshm/connection/link.h"
#include "xshm/index/client_palette.h"

#include <X11/Xlibint.h>
#include <stdlib.h>

enum { MAX_LISTENERS = 4 }; /* One for each module that has state on a display */

struct ts_display {
    struct ts_display *next;
    struct ts_link link; /* All zero without a server */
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

    while (*place && (*place)->link.dpy != dpy)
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

    pthread_mutex_lock(&lock);
    *place_of(dpy) = display->next;
    pthread_mutex_unlock(&lock);
    destroy(display);
    return 0;
}

static bool connect_to(struct ts_display *display, Display *dpy)
{
    const XExtCodes *codes = XAddExtension(dpy);
    if (!codes)
        return false;

    XESetCloseDisplay(dpy, codes->extension, closing);
    ts_link_init(&display->link, dpy);
    return true;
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

    /* Another thread may have been quicker. */
    pthread_mutex_lock(&lock);
    struct ts_display **place = place_of(dpy);
    if (*place)
        destroy(created);
    else
        *place = created;
    display = *place;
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

struct ts_link *ts_display_link(struct ts_display *display)
{
    return &display->link;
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
    struct ts_link *link = &display->link;
    if (!link->dpy || id > UINT32_MAX)
        return false;

    unsigned first = xcb_get_geometry(link->xcb, id).sequence;
    unsigned second = xcb_get_window_attributes(link->xcb, id).sequence;
    ts_link_note(link, first);
    ts_link_note(link, second);
    xcb_get_geometry_reply_t *geometry = ts_link_reply(link, first);
    xcb_get_window_attributes_reply_t *window = ts_link_reply(link, second);

    bool drawable = geometry && geometry->depth > 0; /* An InputOnly window has no depth. */
    if (drawable)
        *native = (struct ts_native){
            .id = id,
            .type = window ? TS_WINDOW : TS_PIXMAP,
            .screen = screen_of(link->dpy, geometry->root),
            .depth = geometry->depth,
            .width = geometry->width,
            .height = geometry->height,
            .visual = window ? window->visual : None,
            .colormap = window ? window->colormap : None,
        };
    free(geometry);
    free(window);
    return drawable;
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
    const Visual *a = _XVIDtoVisual(display->link.dpy, ours->visualid);
    const Visual *b = _XVIDtoVisual(display->link.dpy, native->visual);
    return a && b && a->class == b->class && a->red_mask == b->red_mask &&
           a->green_mask == b->green_mask && a->blue_mask == b->blue_mask;
}
