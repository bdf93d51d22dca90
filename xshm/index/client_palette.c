#include "xshm/index/client_palette.h"

#include "core/format/image.h"
#include "xshm/index/cell_allocator.h"
#include "xshm/index/xlib_calls.h"

#include <pthread.h>
#include <stdlib.h>

struct palette {
    struct palette *next;
    Display *dpy;
    Colormap id;
    bool changed;  /* Since Xlib's buffer was last flushed */
    bool attached; /* To a window, since then */
    struct ts_cells map;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* No other is taken under it. */
static struct palette *_Atomic palettes;
static struct ts_xlib_calls xlib;
static XExtData stand_in_mark;
static ts_palette_listener *_Atomic listener;

/* Returns the palette with the lock held, or NULL without. */
static struct palette *open_palette(Display *dpy, Colormap id)
{
    pthread_mutex_lock(&lock);
    for (struct palette *palette = palettes; palette; palette = palette->next)
        if (palette->dpy == dpy && palette->id == id)
            return palette;
    pthread_mutex_unlock(&lock);
    return NULL;
}

static void close_palette(void)
{
    pthread_mutex_unlock(&lock);
}

static bool has_palette(Display *dpy, Colormap id)
{
    bool found = open_palette(dpy, id) != NULL;

    if (found)
        close_palette();
    return found;
}

static Colormap remember(struct palette *palette, Display *dpy, Colormap id)
{
    palette->dpy = dpy;
    palette->id = id;
    pthread_mutex_lock(&lock);
    palette->next = palettes;
    palettes = palette;
    pthread_mutex_unlock(&lock);
    return id;
}

/* With None, all of the display's. */
static void forget(Display *dpy, Colormap id)
{
    pthread_mutex_lock(&lock);
    struct palette *first = palettes;

    for (struct palette **place = &first, *palette; (palette = *place);) {
        if (palette->dpy == dpy && (id == None || palette->id == id)) {
            *place = palette->next;
            palettes = first;
            free(palette);
        } else {
            place = &palette->next;
        }
    }
    pthread_mutex_unlock(&lock);
}

/* ---- Making, freeing and attaching colormaps */

/* Without memory for a palette, AllocAll goes to the server, and gets the program an error. */
static Colormap create_colormap(Display *dpy, Window window, Visual *visual, int alloc)
{
    struct palette *palette = ts_palette_is_stand_in(visual) ? calloc(1, sizeof *palette) : NULL;
    if (!palette)
        return xlib.XCreateColormap(dpy, window, visual, alloc);

    ts_cells_init(&palette->map, alloc == AllocAll);
    return remember(palette, dpy, xlib.XCreateColormap(dpy, window, visual, AllocNone));
}

/* Every cell is this client's, so all move. Without memory none does. */
static Colormap copy_colormap_and_free(Display *dpy, Colormap id)
{
    Colormap copy_id = xlib.XCopyColormapAndFree(dpy, id);
    struct palette *palette = open_palette(dpy, id);
    if (!palette)
        return copy_id;

    struct palette *copy = calloc(1, sizeof *copy);
    if (copy)
        ts_cells_move(&copy->map, &palette->map);
    close_palette();
    return copy ? remember(copy, dpy, copy_id) : copy_id;
}

static int free_colormap(Display *dpy, Colormap id)
{
    if (id != None)
        forget(dpy, id);
    return xlib.XFreeColormap(dpy, id);
}

static void note_attached(Display *dpy, Colormap id)
{
    struct palette *palette = open_palette(dpy, id);

    if (palette) {
        palette->attached = true;
        close_palette();
    }
}

static int set_window_colormap(Display *dpy, Window window, Colormap id)
{
    int result = xlib.XSetWindowColormap(dpy, window, id);

    note_attached(dpy, id);
    return result;
}

static int change_window_attributes(Display *dpy, Window window, unsigned long mask,
                                    XSetWindowAttributes *attributes)
{
    int result = xlib.XChangeWindowAttributes(dpy, window, mask, attributes);

    if (mask & CWColormap)
        note_attached(dpy, attributes->colormap);
    return result;
}

/* Programs store a whole palette a cell at a time, so windows are repainted only here. */
static void before_flush(Display *dpy)
{
    bool changed = false, attached = false;

    if (!palettes)
        return;
    pthread_mutex_lock(&lock);
    for (struct palette *palette = palettes; palette; palette = palette->next) {
        if (palette->dpy == dpy) {
            changed = changed || palette->changed;
            attached = attached || palette->attached;
            palette->changed = palette->attached = false;
        }
    }
    pthread_mutex_unlock(&lock);
    if ((changed || attached) && listener)
        listener(dpy, attached);
}

/* ---- Storing and querying */

/* Raises an error by sending the server a request that has the same one. To TrueColor, any store
 * is BadAccess, and a pixel with bits outside the masks is BadValue. */
static int report(Display *dpy, Colormap id, int error)
{
    if (error == BadAccess)
        return xlib.XStoreColor(dpy, id, &(XColor){.flags = DoRed});
    return error == Success ? 1 : xlib.XQueryColor(dpy, id, &(XColor){.pixel = UINT32_MAX});
}

/* Closes the palette. A colour that is refused does not stop the others. */
static int apply(int (*request)(struct ts_cells *, XColor *), struct palette *palette,
                 XColor *colors, int count)
{
    Display *dpy = palette->dpy;
    Colormap id = palette->id;
    int error = Success;

    for (int i = 0; i < count; i++)
        error = ts_max(error, request(&palette->map, &colors[i]));
    close_palette();
    return report(dpy, id, error);
}

static int store_colors(Display *dpy, Colormap id, XColor *colors, int count)
{
    struct palette *palette = open_palette(dpy, id);
    if (!palette)
        return xlib.XStoreColors(dpy, id, colors, count);

    palette->changed = true;
    return apply(ts_cells_store, palette, colors, count);
}

static int store_color(Display *dpy, Colormap id, XColor *color)
{
    return store_colors(dpy, id, color, 1);
}

static int store_named_color(Display *dpy, Colormap id, const char *name, unsigned long pixel,
                             int flags)
{
    XColor color;

    if (!has_palette(dpy, id) || !XParseColor(dpy, id, name, &color))
        return xlib.XStoreNamedColor(dpy, id, name, pixel, flags);
    color.pixel = pixel;
    color.flags = (char)flags;
    return store_colors(dpy, id, &color, 1);
}

static int query_colors(Display *dpy, Colormap id, XColor *colors, int count)
{
    struct palette *palette = open_palette(dpy, id);
    return palette ? apply(ts_cells_query, palette, colors, count)
                   : xlib.XQueryColors(dpy, id, colors, count);
}

static int query_color(Display *dpy, Colormap id, XColor *color)
{
    return query_colors(dpy, id, color, 1);
}

/* ---- Allocating cells */

static Status alloc_color(Display *dpy, Colormap id, XColor *color)
{
    struct palette *palette = open_palette(dpy, id);
    if (!palette)
        return xlib.XAllocColor(dpy, id, color);

    bool granted = ts_cells_share(&palette->map, color);
    palette->changed = true;
    close_palette();
    return granted;
}

static Status alloc_named_color(Display *dpy, Colormap id, const char *name, XColor *shown,
                                XColor *exact)
{
    if (!has_palette(dpy, id))
        return xlib.XAllocNamedColor(dpy, id, name, shown, exact);
    if (!XParseColor(dpy, id, name, exact))
        return False;
    *shown = *exact;
    Status status = alloc_color(dpy, id, shown);
    exact->pixel = shown->pixel;
    return status;
}

static Status alloc_color_cells(Display *dpy, Colormap id, Bool contiguous, unsigned long *masks,
                                unsigned plane_count, unsigned long *pixels, unsigned count)
{
    struct palette *palette = count > 0 ? open_palette(dpy, id) : NULL;
    if (!palette)
        return xlib.XAllocColorCells(dpy, id, contiguous, masks, plane_count, pixels, count);

    int planes = ts_cells_take(&palette->map, contiguous, plane_count, pixels, count);
    close_palette();
    for (int rest = planes; rest > 0; rest &= rest - 1)
        *masks++ = rest & -rest;
    return planes >= 0;
}

static Status alloc_color_planes(Display *dpy, Colormap id, Bool contiguous, unsigned long *pixels,
                                 int count, int reds, int greens, int blues, unsigned long *red,
                                 unsigned long *green, unsigned long *blue)
{
    struct palette *palette = count > 0 ? open_palette(dpy, id) : NULL;
    if (!palette)
        return xlib.XAllocColorPlanes(dpy, id, contiguous, pixels, count, reds, greens, blues, red,
                                      green, blue);

    uint8_t planes[TS_CHANNELS] = {0};
    bool granted = ts_cells_take_planes(&palette->map, contiguous,
                                        (unsigned[]){reds, greens, blues}, pixels, count, planes);
    close_palette();
    *red = planes[0];
    *green = planes[1];
    *blue = planes[2];
    return granted;
}

static int free_colors(Display *dpy, Colormap id, unsigned long *pixels, int count,
                       unsigned long planes)
{
    struct palette *palette = open_palette(dpy, id);
    if (!palette)
        return xlib.XFreeColors(dpy, id, pixels, count, planes);

    int error = Success;
    for (int i = 0; i < count; i++)
        error = ts_max(error, ts_cells_release(&palette->map, pixels[i], planes));
    close_palette();
    return report(dpy, id, error);
}

/* ---- For the rest of Tessera */

static void unlock_in_child(void)
{
    pthread_mutex_init(&lock, NULL);
}

static void stand_in(void)
{
    static const struct ts_xlib_calls stand_ins = {
        .XCreateColormap = create_colormap,
        .XCopyColormapAndFree = copy_colormap_and_free,
        .XFreeColormap = free_colormap,
        .XStoreColor = store_color,
        .XStoreColors = store_colors,
        .XStoreNamedColor = store_named_color,
        .XQueryColor = query_color,
        .XQueryColors = query_colors,
        .XAllocColor = alloc_color,
        .XAllocNamedColor = alloc_named_color,
        .XAllocColorCells = alloc_color_cells,
        .XAllocColorPlanes = alloc_color_planes,
        .XFreeColors = free_colors,
        .XSetWindowColormap = set_window_colormap,
        .XChangeWindowAttributes = change_window_attributes,
        .before_flush = before_flush,
    };

    pthread_atfork(NULL, NULL, unlock_in_child);
    tessera_stand_in_for_xlib(&stand_ins, &xlib);
}

bool ts_palette_enable(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    if (!tessera_stand_in_for_xlib)
        return false;
    pthread_once(&once, stand_in);
    return true;
}

void ts_palette_listen(ts_palette_listener *function)
{
    listener = function;
}

Visual ts_palette_stand_in(const Visual *real)
{
    Visual visual = *real;

    visual.ext_data = &stand_in_mark;
    visual.class = PseudoColor;
    visual.bits_per_rgb = 8;
    visual.map_entries = TS_COLORMAP_SIZE;
    return visual;
}

bool ts_palette_is_stand_in(const Visual *visual)
{
    return visual && visual->ext_data == &stand_in_mark;
}

bool ts_palette_read(Display *dpy, Colormap colormap, uint32_t *colors)
{
    struct palette *palette = open_palette(dpy, colormap);
    bool changed = false;

    for (int i = 0; i < TS_COLORMAP_SIZE; i++) {
        uint32_t color = i * 0x010101U;
        if (palette) {
            const uint8_t *rgb = palette->map.cells[i].rgb;
            color = rgb[0] << 16 | rgb[1] << 8 | rgb[2];
        }
        changed = changed || colors[i] != (color | TS_ALPHA_MASK);
        colors[i] = color | TS_ALPHA_MASK;
    }
    if (palette)
        close_palette();
    return changed;
}

void ts_palette_forget_display(Display *dpy)
{
    forget(dpy, None);
}
