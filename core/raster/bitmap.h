/* Bitmaps as items of a scene. Neighbours with one raster colour and state share an item, as the
 * glyphs of a line of text do. A run belongs to the context's thread until it is added. */
#ifndef TS_RASTER_BITMAP_H
#define TS_RASTER_BITMAP_H

#include "core/raster/binner.h"
#include "core/raster/scene.h"

struct ts_stamp {
    struct ts_box box;     /* In the window. It may reach past the scissor. */
    const uint32_t *words; /* From the bottom row up; bit i of a word is its i-th pixel. */
    int stride;            /* In words. */
    /* When multisampling: the samples that find it a pixel further to the right, and further up. */
    uint8_t late[2];
};

enum { TS_RUN_STAMPS = 16 };

struct ts_stamp_run {
    struct ts_painter painter;
    struct ts_item item;
    const struct ts_mesh *mesh; /* Its one vertex is the raster position. */
    struct ts_box bounds;
    int count;
    struct ts_stamp stamps[TS_RUN_STAMPS];
};

void ts_open_stamp_run(struct ts_stamp_run *run, const struct ts_mesh *mesh, struct ts_box bounds);
void ts_scene_add_stamps(struct ts_scene *scene, struct ts_stamp_run *run);

/* Widens the run's bounds, if it has room and the box is near: each tile that a run reaches looks
 * at all of its stamps. */
static inline bool ts_run_admits(struct ts_stamp_run *run, struct ts_box box)
{
    struct ts_box bounds = {ts_min(run->bounds.x0, box.x0), ts_min(run->bounds.y0, box.y0),
                            ts_max(run->bounds.x1, box.x1), ts_max(run->bounds.y1, box.y1)};
    if (run->count == TS_RUN_STAMPS || bounds.x1 - bounds.x0 > 2 * TS_TILE_WIDTH ||
        bounds.y1 - bounds.y0 > 2 * TS_TILE_HEIGHT)
        return false;
    run->bounds = bounds;
    return true;
}

typedef void ts_paint_stamps_fn(const struct ts_command *command, struct ts_tile *tile);
TS_DECLARE_KERNEL(ts_paint_stamps_fn, ts_paint_stamps);

#endif
