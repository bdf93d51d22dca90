#include "winsys/canvas.h"

#include "winsys/choose.h"
#include "xshm/connection/link.h"

#include <stdlib.h>

static void destroy(struct ts_object *object)
{
    struct ts_canvas *canvas = (struct ts_canvas *)object;

    ts_drawable_destroy(canvas->drawable);
    ts_reserved_id_release(canvas->reserved);
}

struct ts_canvas *ts_canvas_create(const void *owner, uintptr_t name, struct ts_display *display,
                                   const struct ts_fbconfig *config, const struct ts_native *native)
{
    struct ts_canvas *canvas = malloc(sizeof *canvas);
    if (!canvas)
        return NULL;

    *canvas = (struct ts_canvas){
        .object = {.type = TS_OBJECT_CANVAS,
                   .destroy = destroy,
                   .owner = owner,
                   .name = name ? name : (uintptr_t)canvas,
                   .alias = native->type == TS_WINDOW ? native->id : 0},
        .config = *config,
        .type = native->type,
    };
    if (native->type == TS_PBUFFER)
        canvas->drawable =
            ts_drawable_create_pbuffer(&canvas->config, native->width, native->height);
    else
        canvas->drawable = ts_drawable_create(display, &canvas->config, native);
    if (!canvas->drawable) {
        free(canvas);
        return NULL;
    }
    if (!ts_object_publish(&canvas->object)) {
        ts_object_release(canvas);
        return NULL;
    }
    return canvas;
}

bool ts_fit_config(struct ts_display *display, struct ts_fbconfig *config,
                   const struct ts_native *native)
{
    if (ts_display_fits(display, config, native))
        return true;
    /* Qt picks a window's visual by the config's sizes alone, with or without its alpha. */
    int bits = ts_buffer_bits(&config->buffers);
    bool drops_alpha = bits == 32 && native->depth == 24 && native->type == TS_WINDOW;
    if (native->depth != bits && !drops_alpha)
        return false;

    struct ts_config_list list = ts_display_configs(display, config->visual.screen);
    for (int i = 0; i < list.count; i++) {
        if (list.configs[i].buffers.index_mode == config->buffers.index_mode &&
            ts_display_fits(display, &list.configs[i], native)) {
            config->visual = list.configs[i].visual;
            return true;
        }
    }
    return false;
}

bool ts_describe_pbuffer(int width, int height, bool largest, struct ts_native *native)
{
    *native = (struct ts_native){
        .type = TS_PBUFFER,
        .width = ts_min(width, TS_MAX_IMAGE_SIZE),
        .height = ts_min(height, TS_MAX_IMAGE_SIZE),
    };
    return largest || (native->width == width && native->height == height);
}

bool ts_canvas_suits(const struct ts_canvas *canvas, const struct ts_fbconfig *config)
{
    return canvas->config.buffers.index_mode == config->buffers.index_mode &&
           canvas->config.visual.screen == config->visual.screen;
}
