#include "tools/launcher/capture.h"

#include <X11/Xutil.h>
#include <stdbool.h>
#include <stdlib.h>

static bool has_channels(const Visual *visual)
{
    return visual->class == TrueColor || visual->class == DirectColor;
}

/* The cell of the colormap that a pixel value selects for the channel under `mask`. */
static unsigned long cell_of(const Visual *visual, unsigned long pixel, unsigned long mask)
{
    return has_channels(visual) ? (pixel & mask) >> __builtin_ctzl(mask) : pixel;
}

static unsigned long bits_of(unsigned long cell, unsigned long mask)
{
    return cell << __builtin_ctzl(mask) & mask;
}

static XColor *query_colormap(Display *display, const XWindowAttributes *window)
{
    const Visual *visual = window->visual;
    XColor *cells = calloc(visual->map_entries, sizeof *cells);

    if (!cells)
        return NULL;
    for (int i = 0; i < visual->map_entries; i++)
        cells[i].pixel = !has_channels(visual)
                             ? (unsigned long)i
                             : bits_of(i, visual->red_mask) | bits_of(i, visual->green_mask) |
                                   bits_of(i, visual->blue_mask);
    XQueryColors(display, window->colormap, cells, visual->map_entries);
    return cells;
}

static uint32_t color_of(const Visual *visual, const XColor *cells, unsigned long pixel)
{
    uint32_t red = cells[cell_of(visual, pixel, visual->red_mask)].red >> 8;
    uint32_t green = cells[cell_of(visual, pixel, visual->green_mask)].green >> 8;
    uint32_t blue = cells[cell_of(visual, pixel, visual->blue_mask)].blue >> 8;

    return red << 16 | green << 8 | blue;
}

uint32_t *capture_window(Display *display, Window window, XRectangle area)
{
    XWindowAttributes attributes;

    if (!XGetWindowAttributes(display, window, &attributes))
        return NULL;
    XImage *image =
        XGetImage(display, window, area.x, area.y, area.width, area.height, AllPlanes, ZPixmap);
    if (!image)
        return NULL;

    XColor *cells = query_colormap(display, &attributes);
    uint32_t *colors = cells ? calloc((size_t)area.width * area.height, sizeof *colors) : NULL;
    for (int y = 0; colors && y < area.height; y++)
        for (int x = 0; x < area.width; x++)
            colors[(size_t)y * area.width + x] =
                color_of(attributes.visual, cells, XGetPixel(image, x, y));
    free(cells);
    XDestroyImage(image);
    return colors;
}
