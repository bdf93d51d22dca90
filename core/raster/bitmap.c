#include "core/raster/bitmap.h"

static void bin_run(const struct ts_item *item, struct ts_binner *binner)
{
    const struct ts_stamp_run *run =
        (const void *)((const char *)item - offsetof(struct ts_stamp_run, item));
    struct ts_command command = {.painter = &run->painter, .flags = TS_COMMAND_PAINT};
    const struct ts_raster_snapshot *raster = &run->mesh->pipeline->raster;
    struct ts_box box = run->bounds;
    box.x1 += raster->multisample;
    box.y1 += raster->multisample;
    box = ts_box_intersect(box, raster->scissor);
    if (!ts_box_is_empty(box))
        ts_bin(binner, command, box);
}

void ts_open_stamp_run(struct ts_stamp_run *run, const struct ts_mesh *mesh, struct ts_box bounds)
{
    run->painter = (struct ts_painter){TS_CHOOSE_KERNEL(ts_paint_stamps), mesh->pipeline->effects};
    run->item = (struct ts_item){.bin = bin_run};
    run->mesh = mesh;
    run->bounds = bounds;
    run->count = 0;
}

void ts_scene_add_stamps(struct ts_scene *scene, struct ts_stamp_run *run)
{
    ts_scene_add(scene, &run->item, 1);
}
