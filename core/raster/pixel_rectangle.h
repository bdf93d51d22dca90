/* Pixel rectangles as items of a scene, with the zoom of section 3.6.4. Their pixels are words as
 * in core/format/image.h, or four floats each while colours are wide. They are either in the scene,
 * or made on demand by whoever paints a tile. */
#ifndef TS_RASTER_PIXEL_RECTANGLE_H
#define TS_RASTER_PIXEL_RECTANGLE_H

#include "core/format/samples.h"
#include "core/raster/binner.h"
#include "core/raster/scene.h"

/* Source pixel n lies between origin + zoom * n and origin + zoom * (n + 1). */
struct ts_image_axis {
    double origin, zoom;
    int size;
};

/* The source pixel that holds the centre of a window pixel, or else the nearest. */
static inline int ts_source_pixel(const struct ts_image_axis *axis, int window)
{
    double place = (window + 0.5 - axis->origin) / axis->zoom;
    if (!(place > 0))
        return 0;
    if (place >= axis->size)
        return axis->size - 1;
    /* A centre on an edge goes to the pixel to its right, or above it. */
    int whole = (int)place;
    return axis->zoom < 0 && whole == place ? whole - 1 : whole;
}

/* The window pixels of `clip` that get a fragment. */
struct ts_box ts_zoomed_box(const struct ts_image_axis axes[2], struct ts_box clip);
/* The source pixels that they come from. `box` is not empty. */
struct ts_box ts_source_box(const struct ts_image_axis axes[2], struct ts_box box);

enum ts_image_role {
    TS_IMAGE_COLORS, /* These two make fragments. */
    TS_IMAGE_DEPTHS,
    TS_IMAGE_RAW_DEPTHS, /* These two are only scissored and masked. */
    TS_IMAGE_RAW_STENCIL,
};

/* Writes a part of the source, on any thread. The stride is in pixels. */
typedef void ts_image_reader_fn(const void *source, struct ts_box part, uint32_t *to,
                                ptrdiff_t stride);

struct ts_image_draw {
    struct ts_painter painter;
    struct ts_item item;

    const struct ts_mesh *mesh; /* Its one vertex is the raster position. */
    enum ts_image_role role;
    uint32_t write_mask; /* Of a raw image. */
    unsigned samples;    /* That its fragments cover. */
    struct ts_image_axis axes[2];
    struct ts_box box; /* From ts_zoomed_box and the scissor; not empty. */

    const uint32_t *words; /* The pixels of `stored`, with nothing between rows; or NULL. */
    struct ts_box stored;
    ts_image_reader_fn *read; /* If there are no words. */
    const void *source;
};

/* Fills in the painter and the item. */
void ts_scene_add_image(struct ts_scene *scene, struct ts_image_draw *draw);

typedef void ts_paint_image_fn(const struct ts_command *command, struct ts_tile *tile);
TS_DECLARE_KERNEL(ts_paint_image_fn, ts_paint_image);

#endif
