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

static void bin_shape(struct ts_binner *binner, struct ts_command command,
                      const struct ts_shape *shape, bool multisample, bool opaque)
{
    struct ts_box tiles = tiles_under(shape->box);
    for (int row = tiles.y0; row < tiles.y1; row++) {
        for (int column = tiles.x0; column < tiles.x1; column++) {
            enum ts_overlap overlap =
                ts_overlap_of(shape, ts_tile_box(column, row, binner->bounds), multisample);
            if (overlap == TS_OUTSIDE_SHAPE)
                continue;
            struct ts_command own = command;
            if (opaque && overlap == TS_INSIDE_SHAPE) {
                own.flags |= TS_COMMAND_COVERS;
                binner->has_cover = true;
            }
            ts_bin_to_tile(binner, own, row * binner->tiles_across + column);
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
        struct ts_shape shape = ts_triangle_shape(&command, raster->polygon_smooth);
        shape.box = ts_box_intersect(shape.box, box);
        if (!ts_box_is_empty(shape.box))
            bin_shape(binner, command, &shape, raster->multisample,
                      pipeline->opaque && !raster->polygon_smooth && !raster->polygon_stipple);
    } else if (kind == TS_COMMAND_LINE && !is_small(box)) {
        struct ts_line line;
        find_line(&line, &command);
        line.shape.box = box;
        bin_shape(binner, command, &line.shape, command.mesh->pipeline->raster.multisample, false);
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
        bin_shape(binner, command, &(struct ts_shape){.box = box}, false, true);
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
