#include "xshm/index/cell_allocator.h"

#include <string.h>

enum { WRITABLE = -1 };

/* Counts through the subsets of a mask, from 0 and back to 0. */
static unsigned next_subset(unsigned subset, unsigned mask)
{
    return (subset - mask) & mask;
}

void ts_cells_init(struct ts_cells *map, bool all)
{
    map->all = all;
    for (int i = 0; i < TS_COLORMAP_SIZE; i++)
        map->cells[i] = (struct ts_cell){.users = all ? WRITABLE : 0};
}

static void make_free(struct ts_cell *cell)
{
    cell->users = 0;
    memset(cell->planes, 0, sizeof cell->planes);
}

void ts_cells_move(struct ts_cells *to, struct ts_cells *from)
{
    *to = *from;
    from->all = false;
    for (int i = 0; i < TS_COLORMAP_SIZE; i++)
        make_free(&from->cells[i]);
}

/* ---- Colours, which are kept as on a screen with 8 bits a channel */

static struct ts_cell cell_of(const XColor *color)
{
    return (struct ts_cell){.rgb = {color->red >> 8, color->green >> 8, color->blue >> 8}};
}

/* Pixels that differ only in the other channels' planes have one entry for this channel. */
static void store_channel(struct ts_cells *map, unsigned pixel, int channel, uint8_t value)
{
    const uint8_t *planes = map->cells[pixel].planes;
    unsigned others = (planes[0] | planes[1] | planes[2]) & ~planes[channel], subset = 0;

    do {
        struct ts_cell *cell = &map->cells[(pixel & ~others) | subset];
        if (memcmp(cell->planes, planes, sizeof cell->planes) == 0)
            cell->rgb[channel] = value;
    } while ((subset = next_subset(subset, others)));
}

int ts_cells_store(struct ts_cells *map, XColor *color)
{
    static const int flags[TS_CHANNELS] = {DoRed, DoGreen, DoBlue};

    if (color->pixel >= TS_COLORMAP_SIZE)
        return BadValue;
    if (map->cells[color->pixel].users != WRITABLE)
        return BadAccess;
    for (int c = 0; c < TS_CHANNELS; c++)
        if (color->flags & flags[c])
            store_channel(map, color->pixel, c, cell_of(color).rgb[c]);
    return Success;
}

int ts_cells_query(struct ts_cells *map, XColor *color)
{
    if (color->pixel >= TS_COLORMAP_SIZE)
        return BadValue;

    const uint8_t *rgb = map->cells[color->pixel].rgb;
    color->red = rgb[0] * 0x101;
    color->green = rgb[1] * 0x101;
    color->blue = rgb[2] * 0x101;
    color->flags = DoRed | DoGreen | DoBlue;
    return Success;
}

/* ---- Allocation */

/* A shared cell with that colour, or else a free one, or else NULL. */
static struct ts_cell *cell_for(struct ts_cells *map, const uint8_t rgb[TS_CHANNELS])
{
    struct ts_cell *vacant = NULL;

    for (struct ts_cell *cell = map->cells; cell < map->cells + TS_COLORMAP_SIZE; cell++) {
        if (cell->users > 0 && memcmp(cell->rgb, rgb, sizeof cell->rgb) == 0)
            return cell;
        if (cell->users == 0 && !vacant)
            vacant = cell;
    }
    return vacant;
}

bool ts_cells_share(struct ts_cells *map, XColor *color)
{
    struct ts_cell wanted = cell_of(color), *cell = cell_for(map, wanted.rgb);
    if (!cell)
        return false;

    wanted.users = cell->users + 1;
    *cell = wanted;
    color->pixel = cell - map->cells;
    ts_cells_query(map, color);
    return true;
}

/* A block is a pixel with each subset of the planes. */
static bool block_is_free(const struct ts_cells *map, unsigned pixel, unsigned planes)
{
    unsigned subset = 0;

    do {
        if (pixel & planes || map->cells[pixel | subset].users != 0)
            return false;
    } while ((subset = next_subset(subset, planes)));
    return true;
}

static bool find_blocks(const struct ts_cells *map, unsigned planes, unsigned long *pixels,
                        unsigned count)
{
    unsigned found = 0;

    for (unsigned pixel = 0; pixel < TS_COLORMAP_SIZE && found < count; pixel++)
        if (block_is_free(map, pixel, planes))
            pixels[found++] = pixel;
    return found == count;
}

static int find_planes(const struct ts_cells *map, bool contiguous, uint64_t plane_count,
                       unsigned long *pixels, unsigned count)
{
    for (unsigned planes = 0; planes < TS_COLORMAP_SIZE; planes++) {
        bool has_gaps = (planes + (planes & -planes)) & planes;
        if ((unsigned)__builtin_popcount(planes) == plane_count && !(contiguous && has_gaps) &&
            find_blocks(map, planes, pixels, count))
            return (int)planes;
    }
    return -1;
}

static void fill_blocks(struct ts_cells *map, unsigned planes, const unsigned long *pixels,
                        unsigned count, struct ts_cell cell)
{
    for (unsigned i = 0, subset = 0; i < count; i++) {
        do
            map->cells[pixels[i] | subset] = cell;
        while ((subset = next_subset(subset, planes)));
    }
}

int ts_cells_take(struct ts_cells *map, bool contiguous, unsigned plane_count,
                  unsigned long *pixels, unsigned count)
{
    int planes = find_planes(map, contiguous, plane_count, pixels, count);

    if (planes >= 0)
        fill_blocks(map, planes, pixels, count, (struct ts_cell){.users = WRITABLE});
    return planes;
}

bool ts_cells_take_planes(struct ts_cells *map, bool contiguous,
                          const unsigned plane_counts[TS_CHANNELS], unsigned long *pixels,
                          unsigned count, uint8_t planes[TS_CHANNELS])
{
    uint64_t plane_count = (uint64_t)plane_counts[0] + plane_counts[1] + plane_counts[2];
    int all = find_planes(map, contiguous, plane_count, pixels, count);
    if (all < 0)
        return false;

    struct ts_cell cell = {.users = WRITABLE};
    for (int c = 0, rest = all; c < TS_CHANNELS; c++)
        for (unsigned i = 0; i < plane_counts[c]; i++, rest &= rest - 1)
            cell.planes[c] |= rest & -rest;
    fill_blocks(map, all, pixels, count, cell);
    memcpy(planes, cell.planes, sizeof cell.planes);
    return true;
}

int ts_cells_release(struct ts_cells *map, unsigned long pixel, unsigned long planes)
{
    unsigned subset = 0;
    int error = planes < TS_COLORMAP_SIZE ? Success : BadValue;

    if (map->all)
        return BadAccess;
    if (pixel >= TS_COLORMAP_SIZE)
        return BadValue;
    do {
        struct ts_cell *cell = &map->cells[pixel | subset];
        if (cell->users == 0)
            error = BadAccess;
        if (--cell->users <= 0)
            make_free(cell);
    } while ((subset = next_subset(subset, planes % TS_COLORMAP_SIZE)));
    return error;
}
