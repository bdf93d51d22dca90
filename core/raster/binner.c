#include "core/raster/binner.h"

#include "core/raster/line_shape.h"

#include <stdlib.h>

bool ts_binner_grow(struct ts_binner *binner)
{
    enum { FIRST_CAPACITY = 2048 };
    size_t capacity = binner->capacity ? 2 * (size_t)binner->capacity : FIRST_CAPACITY;
    void *commands = capacity <= INT32_MAX
                         ? realloc(binner->commands, capacity * sizeof *binner->commands)
                         : NULL;
    if (commands)
        binner->commands = commands;
    void *tiles = commands ? realloc(binner->tiles, capacity * sizeof *binner->tiles) : NULL;
    if (!tiles) {
        binner->out_of_memory = true;
        return false;
    }
    binner->tiles = tiles;
    binner->capacity = (int)capacity;
    return true;
}

/* The columns and rows of the tiles that a box touches. */
static struct ts_box tiles_under(struct ts_box box)
{
    return (struct ts_box){box.x0 >> TS_TILE_WIDTH_BITS, box.y0 >> TS_TILE_HEIGHT_BITS,
                           (box.x1 + TS_TILE_WIDTH - 1) >> TS_TILE_WIDTH_BITS,
                           (box.y1 + TS_TILE_HEIGHT - 1) >> TS_TILE_HEIGHT_BITS};
}

/* An edge's value at the corner of a tile that is farthest inside it. */
struct tile_edge {
    int64_t at_first, per_column, per_row;
};

static struct tile_edge tile_edge_of(const struct ts_edge *edge, struct ts_box tiles,
                                     bool multisample)
{
    /* A tile's samples lie between the centres of the pixels around it. */
    int x =
        tiles.x0 * TS_TILE_WIDTH + (edge->a > 0 ? TS_TILE_WIDTH - 1 + multisample : -multisample);
    int y =
        tiles.y0 * TS_TILE_HEIGHT + (edge->b > 0 ? TS_TILE_HEIGHT - 1 + multisample : -multisample);
    return (struct tile_edge){ts_edge_at(edge, x, y), (int64_t)edge->a * TS_TILE_WIDTH,
                              (int64_t)edge->b * TS_TILE_HEIGHT};
}

/* `may_cover` says that the command replaces the colour of its pixels. */
TS_INLINE void bin_shape(struct ts_binner *binner, struct ts_command command,
                         const struct ts_shape *shape, int edge_count, bool multisample,
                         bool may_cover)
{
    struct ts_box tiles = tiles_under(shape->box);
    struct tile_edge edges[TS_MAX_EDGES];
#pragma GCC unroll 4
    for (int i = 0; i < edge_count; i++)
        edges[i] = tile_edge_of(&shape->edges[i], tiles, multisample);
    for (int row = tiles.y0; row < tiles.y1; row++) {
        for (int column = tiles.x0; column < tiles.x1; column++) {
            int64_t signs = 0;
#pragma GCC unroll 4
            for (int i = 0; i < edge_count; i++)
                signs |= edges[i].at_first + edges[i].per_row * (row - tiles.y0) +
                         edges[i].per_column * (column - tiles.x0);
            if (signs < 0)
                continue;
            ts_bin_to_tile(binner, command, row * binner->tiles_across + column);
            if (may_cover && !binner->out_of_memory &&
                ts_overlap_of(shape, ts_tile_box(column, row, binner->bounds), multisample) ==
                    TS_INSIDE_SHAPE) {
                binner->commands[binner->count - 1].flags |= TS_COMMAND_COVERS;
                binner->has_cover = true;
            }
        }
    }
}

static void find_line(struct ts_line *line, const struct ts_command *command)
{
    ts_find_line(line, command, ts_line_style(&command->mesh->pipeline->raster));
}

/* In a box this small, looking for tiles that the edges miss costs more than it saves. */
static bool is_small(struct ts_box box)
{
    return box.x1 - box.x0 <= TS_TILE_HEIGHT && box.y1 - box.y0 <= TS_TILE_HEIGHT;
}

void ts_bin_to_tiles(struct ts_binner *binner, struct ts_command command, struct ts_box box)
{
    int kind = command.flags & TS_COMMAND_KIND_MASK;
    if (ts_box_is_empty(box))
        return;
    if (kind == TS_COMMAND_TRIANGLE && !is_small(box)) {
        const struct ts_pipeline *pipeline = command.mesh->pipeline;
        const struct ts_raster_snapshot *raster = &pipeline->raster;
        struct ts_shape shape;
        ts_find_triangle(&shape, &command, raster->polygon_smooth);
        shape.box = ts_box_intersect(shape.box, box);
        bool is_large =
            llabs(ts_triangle_area(ts_position_of(&command, 0), ts_position_of(&command, 1),
                                   ts_position_of(&command, 2))) >=
            2LL * TS_TILE_WIDTH * TS_TILE_HEIGHT * TS_SUBPIXELS * TS_SUBPIXELS;
        if (!ts_box_is_empty(shape.box))
            bin_shape(binner, command, &shape, 3, raster->multisample,
                      pipeline->opaque && is_large && !raster->polygon_smooth &&
                          !raster->polygon_stipple);
    } else if (kind == TS_COMMAND_LINE && !is_small(box)) {
        struct ts_line line;
        find_line(&line, &command);
        line.shape.box = box;
        if (line.shape.edge_count == TS_MAX_EDGES)
            bin_shape(binner, command, &line.shape, TS_MAX_EDGES,
                      command.mesh->pipeline->raster.multisample, false);
        else if (line.shape.edge_count)
            bin_shape(binner, command, &line.shape, 2, false, false);
    } else {
        struct ts_box tiles = tiles_under(box);
        for (int row = tiles.y0; row < tiles.y1; row++)
            for (int column = tiles.x0; column < tiles.x1; column++)
                ts_bin_to_tile(binner, command, row * binner->tiles_across + column);
    }
}

void ts_bin_cover(struct ts_binner *binner, struct ts_command command, struct ts_box box)
{
    if (!ts_box_is_empty(box))
        bin_shape(binner, command, &(struct ts_shape){.box = box}, 0, false, true);
}

int ts_bin_line(struct ts_binner *binner, const struct ts_mesh *mesh, int from, int to,
                int provoking, bool back, int stipple_counter)
{
    const struct ts_pipeline *pipeline = mesh->pipeline;
    struct ts_command command = {.mesh = mesh,
                                 .arguments = {(uint16_t)from, (uint16_t)to, (uint16_t)provoking},
                                 .flags = TS_COMMAND_LINE | (back ? TS_COMMAND_BACK : 0)};
    if (pipeline->raster.line_stipple) {
        struct ts_line line;
        find_line(&line, &command);
        int period = 16 * pipeline->raster.line_factor;
        command.flags |= (stipple_counter % period) << TS_COMMAND_STIPPLE_SHIFT;
        stipple_counter = (stipple_counter + line.length) % period;
    }
    struct ts_box box = ts_box_around(ts_position_of(&command, 0), ts_position_of(&command, 1),
                                      pipeline->line_width / 2 + TS_SUBPIXELS);
    box = ts_box_intersect(box, pipeline->raster.scissor);
    if (!ts_box_is_empty(box))
        ts_bin(binner, command, box);
    return stipple_counter;
}

struct ts_command ts_point_command(const struct ts_mesh *mesh, int vertex, int provoking, bool back,
                                   float size)
{
    const struct ts_raster_snapshot *raster = &mesh->pipeline->raster;
    int subpixels = raster->point_sprite
                        ? ts_max(TS_SUBPIXELS, ts_size_in_subpixels(size, true))
                        : ts_size_in_subpixels(size, raster->point_smooth || raster->multisample);
    return (struct ts_command){
        .mesh = mesh,
        .arguments = {(uint16_t)vertex, (uint16_t)subpixels, (uint16_t)provoking},
        .flags = TS_COMMAND_POINT | (back ? TS_COMMAND_BACK : 0)};
}

void ts_bin_point(struct ts_binner *binner, struct ts_command point)
{
    struct ts_box box =
        ts_box_intersect(ts_point_box(&point), point.mesh->pipeline->raster.scissor);
    if (!ts_box_is_empty(box))
        ts_bin(binner, point, box);
}
