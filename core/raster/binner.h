/* Sorting commands into tiles. A binner belongs to the thread that works on a chunk. When it
 * runs out of memory it notes that for the scene, so callers just go on. */
#ifndef TS_RASTER_BINNER_H
#define TS_RASTER_BINNER_H

#include "core/base/arena.h"
#include "core/base/compiler.h"
#include "core/raster/mesh.h"

#include <assert.h>

enum {
    TS_TILE_WIDTH_BITS = 7,
    TS_TILE_HEIGHT_BITS = 5,
    TS_TILE_WIDTH = 1 << TS_TILE_WIDTH_BITS,
    TS_TILE_HEIGHT = 1 << TS_TILE_HEIGHT_BITS,
};

static inline struct ts_box ts_tile_box(int column, int row, struct ts_box bounds)
{
    int x = column * TS_TILE_WIDTH, y = row * TS_TILE_HEIGHT;
    return ts_box_intersect((struct ts_box){x, y, x + TS_TILE_WIDTH, y + TS_TILE_HEIGHT}, bounds);
}

struct ts_command;
struct ts_tile;

/* The first member of a command's data for all but triangles, lines and points. */
struct ts_painter {
    /* Runs on any thread, once for each tile that the command was binned to. */
    void (*paint)(const struct ts_command *command, struct ts_tile *tile);
    /* enum ts_effect. It must name every buffer that is written, or a later clear is skipped. */
    uint8_t effects;
};

enum ts_command_kind { TS_COMMAND_TRIANGLE, TS_COMMAND_LINE, TS_COMMAND_POINT, TS_COMMAND_PAINT };

enum {
    TS_COMMAND_KIND_MASK = 3,
    TS_COMMAND_BACK = 4,         /* From a back-facing polygon: its colours and stencil state. */
    TS_COMMAND_COVERS = 8,       /* Replaces the colour of the whole tile, whatever it was. */
    TS_COMMAND_STIPPLE_SHIFT = 4 /* A line's stipple counter is in the bits from here up. */
};

struct ts_command {
    union {
        const struct ts_mesh *mesh;
        const struct ts_painter *painter;
    };
    /* A triangle's vertices, a line's two, or a point's one and its size in subpixels. The last
     * is always the vertex that gives a flat colour. A painter may use all three as it likes. */
    uint16_t arguments[3];
    uint16_t flags;
};

struct ts_binner {
    struct ts_arena arena;
    struct ts_box bounds; /* The target's. */
    int tiles_across;
    bool out_of_memory, has_cover;
    /* The commands so far, each with its tile. They are sorted when the chunk ends. */
    struct ts_command *commands;
    uint16_t *tiles;
    int count, capacity;
};

/* Memory that lasts as long as the scene, or NULL. */
static inline void *ts_binner_allocate(struct ts_binner *binner, size_t size)
{
    void *memory = ts_arena_allocate(&binner->arena, size);
    binner->out_of_memory |= !memory;
    return memory;
}

bool ts_binner_grow(struct ts_binner *binner);

static inline void ts_bin_to_tile(struct ts_binner *binner, struct ts_command command, int tile)
{
    assert(tile >= 0 && tile <= UINT16_MAX);
    if (TS_UNLIKELY(binner->count == binner->capacity) && !ts_binner_grow(binner))
        return;
    binner->commands[binner->count] = command;
    binner->tiles[binner->count++] = (uint16_t)tile;
}

/* Adds the command to each tile that it reaches in `box`, which lies within the scissor. */
void ts_bin_to_tiles(struct ts_binner *binner, struct ts_command command, struct ts_box box);

/* The same, and quick for a box in one tile. The box is not empty. */
static inline void ts_bin(struct ts_binner *binner, struct ts_command command, struct ts_box box)
{
    int column = box.x0 >> TS_TILE_WIDTH_BITS, row = box.y0 >> TS_TILE_HEIGHT_BITS;
    if (column == (box.x1 - 1) >> TS_TILE_WIDTH_BITS && row == (box.y1 - 1) >> TS_TILE_HEIGHT_BITS)
        ts_bin_to_tile(binner, command, row * binner->tiles_across + column);
    else
        ts_bin_to_tiles(binner, command, box);
}

/* Bins a painter that replaces the colour of every pixel in `box`, whatever was there. In the
 * tiles that it fills, earlier commands that only write colour are dropped. */
void ts_bin_cover(struct ts_binner *binner, struct ts_command command, struct ts_box box);

/* A triangle has either winding, and is not culled here. `box` holds its pixels: ts_pixel_from of
 * the least and greatest coordinates, each moved out by the polygon_reach, cut to the
 * pipeline's polygon_bounds. Callers find that a vector at a time, and drop the empty ones. */
static inline void ts_bin_triangle(struct ts_binner *binner, const struct ts_mesh *mesh, int a,
                                   int b, int provoking, bool back, struct ts_box box)
{
    struct ts_command command = {.mesh = mesh,
                                 .arguments = {(uint16_t)a, (uint16_t)b, (uint16_t)provoking},
                                 .flags = TS_COMMAND_TRIANGLE | (back ? TS_COMMAND_BACK : 0)};
    ts_bin(binner, command, box);
}

/* Takes the stipple counter at the line's start, 0 for a new strip, and returns it at the end. */
int ts_bin_line(struct ts_binner *binner, const struct ts_mesh *mesh, int from, int to,
                int provoking, bool back, int stipple_counter);

/* `size` is after attenuation; it is rounded and limited here. */
struct ts_command ts_point_command(const struct ts_mesh *mesh, int vertex, int provoking, bool back,
                                   float size);
void ts_bin_point(struct ts_binner *binner, struct ts_command point);

#endif
