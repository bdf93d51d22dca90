#include "core/raster/pixel_rectangle.h"

/* The first pixel whose centre is at or after `edge`, kept from `low` to `high`. */
static int pixel_from(double edge, int low, int high)
{
    double place = edge - 0.5;
    if (!(place > low))
        return low;
    if (place >= high)
        return high;
    int whole = (int)place;
    return whole + (whole < place);
}

static void find_range(const struct ts_image_axis *axis, int *low, int *high)
{
    double start = axis->origin, end = start + axis->zoom * axis->size;
    int first = pixel_from(axis->zoom < 0 ? end : start, *low, *high);
    bool is_a_number = start <= end || start > end;
    *high = is_a_number ? pixel_from(axis->zoom < 0 ? start : end, *low, *high) : first;
    *low = first;
}

struct ts_box ts_zoomed_box(const struct ts_image_axis axes[2], struct ts_box clip)
{
    if (!ts_box_is_empty(clip)) {
        find_range(&axes[0], &clip.x0, &clip.x1);
        find_range(&axes[1], &clip.y0, &clip.y1);
    }
    return clip;
}

struct ts_box ts_source_box(const struct ts_image_axis axes[2], struct ts_box box)
{
    int x0 = ts_source_pixel(&axes[0], box.x0), x1 = ts_source_pixel(&axes[0], box.x1 - 1);
    int y0 = ts_source_pixel(&axes[1], box.y0), y1 = ts_source_pixel(&axes[1], box.y1 - 1);
    return (struct ts_box){ts_min(x0, x1), ts_min(y0, y1), ts_max(x0, x1) + 1, ts_max(y0, y1) + 1};
}

static void bin_image(const struct ts_item *item, struct ts_binner *binner)
{
    const struct ts_image_draw *draw =
        (const void *)((const char *)item - offsetof(struct ts_image_draw, item));
    struct ts_command command = {.painter = &draw->painter, .flags = TS_COMMAND_PAINT};
    if (draw->role <= TS_IMAGE_DEPTHS && draw->mesh->pipeline->opaque &&
        draw->samples == TS_ALL_SAMPLES)
        ts_bin_cover(binner, command, draw->box);
    else
        ts_bin(binner, command, draw->box);
}

void ts_scene_add_image(struct ts_scene *scene, struct ts_image_draw *draw)
{
    draw->painter.paint = TS_CHOOSE_KERNEL(ts_paint_image);
    draw->painter.effects = draw->role == TS_IMAGE_RAW_DEPTHS    ? TS_WRITES_DEPTH
                            : draw->role == TS_IMAGE_RAW_STENCIL ? TS_WRITES_STENCIL
                                                                 : draw->mesh->pipeline->effects;
    draw->item = (struct ts_item){.bin = bin_image};
    ts_scene_add(scene, &draw->item, 1);
}
