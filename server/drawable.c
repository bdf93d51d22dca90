/* Surfaces on the server's windows and pixmaps. A pbuffer is a pixmap of the server's own.
 *
 * The X drawable is the front buffer. The core gets a copy, which is brought up to date when it is
 * acquired and put back when it is released. No other request runs in between, so drawing by X and
 * by GL mix freely. */
#include "server/transport.h"

#include <stdlib.h>
#include <string.h>

struct color_buffer {
    struct ts_image memory;
    struct ts_image image; /* The same, with its top row first, as the server wants it. */
};

struct __DRIdrawableRec {
    struct ts_surface surface;
    struct ts_plugin_transport transport;
    struct color_buffer buffers[2]; /* By ts_side, and made on first use. */
    bool back_is_shown;             /* It has not been written since the last swap. */
};

static void drop_buffers(__DRIdrawable *drawable)
{
    for (int side = TS_FRONT; side <= TS_BACK; side++) {
        ts_image_destroy(&drawable->buffers[side].memory);
        drawable->buffers[side] = (struct color_buffer){0};
    }
    drawable->back_is_shown = false;
}

static struct ts_box whole(const __DRIdrawable *drawable)
{
    return (struct ts_box){0, 0, drawable->surface.width, drawable->surface.height};
}

static void copy_back_to_front(__DRIdrawable *drawable, struct ts_box box)
{
    for (int y = box.y0; y < box.y1; y++)
        memcpy(ts_image_at(&drawable->buffers[TS_FRONT].image, box.x0, y),
               ts_image_at(&drawable->buffers[TS_BACK].image, box.x0, y),
               (box.x1 - box.x0) * sizeof(uint32_t));
}

static bool make_buffer(__DRIdrawable *drawable, enum ts_side side)
{
    struct color_buffer *buffer = &drawable->buffers[side];
    int width = drawable->surface.width, height = drawable->surface.height;

    if (!width || !height || !ts_image_create(&buffer->memory, width, height))
        return false;
    buffer->image = buffer->memory;
    buffer->image.pixels = ts_image_at(&buffer->memory, 0, ts_padded(height) - 1);
    buffer->image.stride = -buffer->memory.stride;
    if (side == TS_FRONT && drawable->back_is_shown)
        copy_back_to_front(drawable, whole(drawable));
    return true;
}

/* ---- The surface */

static const struct ts_image *acquire(struct ts_surface *surface, enum ts_side side, bool writing)
{
    __DRIdrawable *drawable = (__DRIdrawable *)surface;
    const struct ts_image *image = &drawable->buffers[side].image;

    (void)writing;
    if (!image->pixels && !make_buffer(drawable, side))
        return NULL;
    if (side == TS_FRONT)
        ts_plugin_fetch(&drawable->transport, image);
    return image;
}

static void release(struct ts_surface *surface, enum ts_side side, struct ts_box written)
{
    __DRIdrawable *drawable = (__DRIdrawable *)surface;

    if (side == TS_FRONT)
        ts_plugin_put(&drawable->transport, &drawable->buffers[side].image,
                      ts_box_intersect(written, whole(drawable)));
    else if (!ts_box_is_empty(written))
        drawable->back_is_shown = false;
}

struct ts_surface *ts_plugin_surface(__DRIdrawable *drawable)
{
    struct ts_surface *surface = &drawable->surface;
    int width = ts_min(drawable->transport.drawable->width, TS_MAX_IMAGE_SIZE);
    int height = ts_min(drawable->transport.drawable->height, TS_MAX_IMAGE_SIZE);

    if (width != surface->width || height != surface->height) {
        pthread_mutex_lock(&surface->lock);
        drop_buffers(drawable);
        ts_surface_resize(surface, width, height);
        pthread_mutex_unlock(&surface->lock);
    }
    return surface;
}

/* All that was drawn in front is shown already. */
static void flush(struct ts_surface *surface, bool finish, bool dither)
{
    (void)surface;
    (void)finish;
    (void)dither;
}

/* The size is at hand. Fetching has to wait for `acquire`, since other requests run until then. */
static bool prepare(struct ts_surface *surface, unsigned sides, enum ts_access access)
{
    (void)sides;
    (void)access;
    ts_plugin_surface((__DRIdrawable *)surface);
    return true;
}

/* ---- For the server */

__DRIdrawable *ts_plugin_create_drawable(__DRIscreen *screen, const __DRIconfig *config,
                                         void *loader_private)
{
    static const struct ts_surface_ops ops = {
        .acquire = acquire, .release = release, .flush = flush, .prepare = prepare};
    __DRIdrawable *drawable = calloc(1, sizeof *drawable);

    if (!drawable ||
        !ts_plugin_transport_init(&drawable->transport, screen, config, loader_private)) {
        free(drawable);
        return NULL;
    }

    /* The server swaps only windows, so any other back buffer could never be seen. */
    struct ts_config buffers = config->buffers;
    buffers.double_buffered &= drawable->transport.drawable->type == DRAWABLE_WINDOW;
    ts_surface_init(&drawable->surface, &ops, &buffers, 0, 0);
    return drawable;
}

/* The server has unbound it, and may have freed the X drawable. */
void ts_plugin_destroy_drawable(__DRIdrawable *drawable)
{
    if (!drawable)
        return;
    drop_buffers(drawable);
    ts_surface_destroy(&drawable->surface);
    free(drawable);
}

/* The server has called glFinish. */
static bool show_back(__DRIdrawable *drawable, struct ts_box box)
{
    const struct ts_image *back = &drawable->buffers[TS_BACK].image;

    if (!back->pixels || ts_box_is_empty(box))
        return false;
    ts_plugin_put(&drawable->transport, back, box);
    if (drawable->buffers[TS_FRONT].image.pixels)
        copy_back_to_front(drawable, box);
    return true;
}

void ts_plugin_swap(__DRIdrawable *drawable)
{
    if (drawable)
        drawable->back_is_shown = show_back(drawable, whole(drawable));
}

static int clamp_sum(int a, int b)
{
    int64_t sum = (int64_t)a + b;

    return sum < 0 ? 0 : sum > TS_MAX_IMAGE_SIZE ? TS_MAX_IMAGE_SIZE : (int)sum;
}

void ts_plugin_copy_sub_buffer(__DRIdrawable *drawable, int x, int y, int width, int height)
{
    struct ts_box box = {x, y, clamp_sum(x, width), clamp_sum(y, height)};

    if (drawable)
        show_back(drawable, ts_box_intersect(box, whole(drawable)));
}
