#include "winsys/target.h"

#include <stdlib.h>

static void destroy(struct ts_object *object)
{
    ts_drawable_unref(((struct ts_target *)object)->drawable);
}

struct ts_target *ts_target_create(const void *owner, uintptr_t name, struct ts_display *display,
                                   const struct ts_fbconfig *config, const struct ts_native *native)
{
    struct ts_target *target = malloc(sizeof *target);
    if (!target)
        return NULL;

    *target = (struct ts_target){
        .object = {.type = TS_OBJECT_TARGET,
                   .destroy = destroy,
                   .owner = owner,
                   .name = name ? name : (uintptr_t)target,
                   .alias = native->type == TS_WINDOW ? native->id : 0},
        .config = *config,
        .type = native->type,
    };
    if (native->type == TS_PBUFFER)
        target->drawable =
            ts_drawable_create_pbuffer(&target->config, native->width, native->height);
    else
        target->drawable = ts_drawable_create(display, &target->config, native);
    if (!target->drawable) {
        free(target);
        return NULL;
    }
    if (!ts_object_publish(&target->object)) {
        ts_object_release(target);
        return NULL;
    }
    return target;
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

bool ts_target_suits(const struct ts_target *target, const struct ts_fbconfig *config)
{
    return target->config.buffers.index_mode == config->buffers.index_mode &&
           target->config.visual.screen == config->visual.screen;
}
