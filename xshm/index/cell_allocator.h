/* The cells of an 8-bit PseudoColor colormap that has one client, by the X protocol's rules.
 * Nothing here talks to a server, or locks. An `int` result is Success or the protocol's error. */
#ifndef TS_XSHM_INDEX_CELL_ALLOCATOR_H
#define TS_XSHM_INDEX_CELL_ALLOCATOR_H

#include <X11/Xlib.h>
#include <stdbool.h>
#include <stdint.h>

enum { TS_CHANNELS = 3, TS_COLORMAP_SIZE = 256 };

struct ts_cells {
    bool all; /* Made with AllocAll */
    struct ts_cell {
        uint8_t rgb[TS_CHANNELS];
        uint8_t planes[TS_CHANNELS]; /* Those of AllocColorPlanes; else 0. */
        int users;                   /* 0 if free, and negative if writable */
    } cells[TS_COLORMAP_SIZE];
};

/* Makes every cell black, and free or, with `all`, writable. */
void ts_cells_init(struct ts_cells *map, bool all);
/* CopyColormapAndFree. */
void ts_cells_move(struct ts_cells *to, struct ts_cells *from);

/* StoreColors and QueryColors, for one colour. */
int ts_cells_store(struct ts_cells *map, XColor *color);
int ts_cells_query(struct ts_cells *map, XColor *color);

/* AllocColor. False if there is no room. */
bool ts_cells_share(struct ts_cells *map, XColor *color);
/* AllocColorCells. Returns the planes as one mask, or -1 if there is no room. */
int ts_cells_take(struct ts_cells *map, bool contiguous, unsigned plane_count,
                  unsigned long *pixels, unsigned count);
/* AllocColorPlanes. False if there is no room. */
bool ts_cells_take_planes(struct ts_cells *map, bool contiguous,
                          const unsigned plane_counts[TS_CHANNELS], unsigned long *pixels,
                          unsigned count, uint8_t planes[TS_CHANNELS]);
/* FreeColors, for one pixel. */
int ts_cells_release(struct ts_cells *map, unsigned long pixel, unsigned long planes);

#endif
