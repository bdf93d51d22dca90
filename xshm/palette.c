#include "xshm/palette.h"

#include "xshm/drawable.h"
#include "xshm/layout.h"
#include "xshm/xlib_calls.h"

#include <stdlib.h>

enum { CELLS = TS_COLORMAP_SIZE, WRITABLE = -1 };

struct cell {
    unsigned short red, green, blue;
    int users; /* 0 if free, or WRITABLE */
};

struct palette {
    struct palette *next;
    Display *dpy;
    Colormap id;
    bool changed;  /* Since Xlib's buffer was last flushed */
    bool attached; /* To a window, since then */
    struct cell cells[CELLS];
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* No other is taken under it. */
static struct palette *_Atomic palettes;
static struct ts_xlib_calls xlib;
static XExtData stand_in_mark;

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

    Colormap id = xlib.XCreateColormap(dpy, window, visual, AllocNone);
    palette->dpy = dpy;
    palette->id = id;
    for (int i = 0; alloc == AllocAll && i < CELLS; i++)
        palette->cells[i].users = WRITABLE;

    pthread_mutex_lock(&lock);
    palette->next = palettes;
    palettes = palette;
    pthread_mutex_unlock(&lock);
    return id;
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
    if (changed || attached)
        ts_drawables_recolor(dpy, attached);
}

/* ---- Storing and querying. For an error, the server is sent a request that has the same one. */

/* To TrueColor, a pixel with bits outside the masks is BadValue, and any store is BadAccess. */
static int refuse(Display *dpy, Colormap id, unsigned long pixel)
{
    if (pixel < CELLS)
        return xlib.XStoreColor(dpy, id, &(XColor){.pixel = pixel, .flags = DoRed});
    return xlib.XQueryColor(dpy, id, &(XColor){.pixel = UINT32_MAX});
}

static void set_cell(struct palette *palette, struct cell *cell, const XColor *color, int flags)
{
    /* As on a screen with 8 bits a channel. */
    if (flags & DoRed)
        cell->red = (color->red >> 8) * 0x101;
    if (flags & DoGreen)
        cell->green = (color->green >> 8) * 0x101;
    if (flags & DoBlue)
        cell->blue = (color->blue >> 8) * 0x101;
    palette->changed = true;
}

static void get_cell(const struct cell *cell, XColor *color)
{
    color->red = cell->red;
    color->green = cell->green;
    color->blue = cell->blue;
    color->flags = DoRed | DoGreen | DoBlue;
}

static int store_colors(Display *dpy, Colormap id, XColor *colors, int count)
{
    struct palette *palette = open_palette(dpy, id);
    if (!palette)
        return xlib.XStoreColors(dpy, id, colors, count);

    const XColor *refused = NULL;
    for (const XColor *color = colors; color < colors + count; color++) {
        if (color->pixel < CELLS && palette->cells[color->pixel].users == WRITABLE)
            set_cell(palette, &palette->cells[color->pixel], color, color->flags);
        else
            refused = color;
    }
    close_palette();
    return refused ? refuse(dpy, id, refused->pixel) : 1;
}

static int store_color(Display *dpy, Colormap id, XColor *color)
{
    return store_colors(dpy, id, color, 1);
}

static bool has_palette(Display *dpy, Colormap id)
{
    bool found = open_palette(dpy, id) != NULL;

    if (found)
        close_palette();
    return found;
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
    if (!palette)
        return xlib.XQueryColors(dpy, id, colors, count);

    const XColor *refused = NULL;
    for (XColor *color = colors; color < colors + count; color++) {
        if (color->pixel < CELLS)
            get_cell(&palette->cells[color->pixel], color);
        else
            refused = color;
    }
    close_palette();
    return refused ? refuse(dpy, id, refused->pixel) : 1;
}

static int query_color(Display *dpy, Colormap id, XColor *color)
{
    return query_colors(dpy, id, color, 1);
}

/* ---- Allocating cells */

/* A shared cell with that colour, or else a free one, or else NULL. */
static struct cell *cell_for(struct palette *palette, const XColor *color)
{
    struct cell *vacant = NULL;

    for (struct cell *cell = palette->cells; cell < palette->cells + CELLS; cell++) {
        if (cell->users > 0 && cell->red >> 8 == color->red >> 8 &&
            cell->green >> 8 == color->green >> 8 && cell->blue >> 8 == color->blue >> 8)
            return cell;
        if (cell->users == 0 && !vacant)
            vacant = cell;
    }
    return vacant;
}

static Status alloc_color(Display *dpy, Colormap id, XColor *color)
{
    struct palette *palette = open_palette(dpy, id);
    if (!palette)
        return xlib.XAllocColor(dpy, id, color);

    struct cell *cell = cell_for(palette, color);
    if (cell) {
        cell->users++;
        set_cell(palette, cell, color, DoRed | DoGreen | DoBlue);
        get_cell(cell, color);
        color->pixel = cell - palette->cells;
    }
    close_palette();
    return cell != NULL;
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

/* Whether `pixel`, with each subset of `planes`, names a free cell. */
static bool block_is_free(const struct palette *palette, unsigned pixel, unsigned planes)
{
    for (unsigned other = 0; other < CELLS; other++)
        if ((other & ~planes) == pixel && palette->cells[other].users != 0)
            return false;
    return (pixel & planes) == 0;
}

static bool take_blocks(struct palette *palette, unsigned planes, unsigned long *pixels,
                        unsigned count)
{
    unsigned found = 0;

    for (unsigned pixel = 0; pixel < CELLS && found < count; pixel++)
        if (block_is_free(palette, pixel, planes))
            pixels[found++] = pixel;
    if (found < count)
        return false;
    for (unsigned i = 0; i < count; i++)
        for (unsigned other = 0; other < CELLS; other++)
            if ((other & ~planes) == pixels[i])
                palette->cells[other].users = WRITABLE;
    return true;
}

static Status alloc_color_cells(Display *dpy, Colormap id, Bool contiguous, unsigned long *masks,
                                unsigned plane_count, unsigned long *pixels, unsigned count)
{
    struct palette *palette = count > 0 ? open_palette(dpy, id) : NULL;
    if (!palette)
        return xlib.XAllocColorCells(dpy, id, contiguous, masks, plane_count, pixels, count);

    unsigned planes = 0;
    for (; planes < CELLS; planes++) {
        bool has_gaps = (planes + (planes & -planes)) & planes;
        if ((unsigned)__builtin_popcount(planes) == plane_count && !(contiguous && has_gaps) &&
            take_blocks(palette, planes, pixels, count))
            break;
    }
    close_palette();
    if (planes == CELLS)
        return False;
    for (; planes; planes &= planes - 1)
        *masks++ = planes & -planes;
    return True;
}

static int free_colors(Display *dpy, Colormap id, unsigned long *pixels, int count,
                       unsigned long planes)
{
    struct palette *palette = open_palette(dpy, id);
    if (!palette)
        return xlib.XFreeColors(dpy, id, pixels, count, planes);

    for (int i = 0; i < count; i++) {
        for (unsigned other = 0; other < CELLS; other++) {
            struct cell *cell = &palette->cells[other];
            if ((other & ~planes) == pixels[i])
                cell->users = ts_max(cell->users - 1, 0);
        }
    }
    close_palette();
    return 1;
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
        .XFreeColormap = free_colormap,
        .XStoreColor = store_color,
        .XStoreColors = store_colors,
        .XStoreNamedColor = store_named_color,
        .XQueryColor = query_color,
        .XQueryColors = query_colors,
        .XAllocColor = alloc_color,
        .XAllocNamedColor = alloc_named_color,
        .XAllocColorCells = alloc_color_cells,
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

Visual ts_palette_stand_in(const Visual *real)
{
    Visual visual = *real;

    visual.ext_data = &stand_in_mark;
    visual.class = PseudoColor;
    visual.bits_per_rgb = 8;
    visual.map_entries = CELLS;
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

    for (int i = 0; i < CELLS; i++) {
        uint32_t color = i * 0x010101U;
        if (palette) {
            const struct cell *cell = &palette->cells[i];
            color = (cell->red >> 8) << 16 | (cell->green >> 8) << 8 | cell->blue >> 8;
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
