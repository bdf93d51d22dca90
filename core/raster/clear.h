/* Clearing, as an item of a scene. */
#ifndef TS_RASTER_CLEAR_H
#define TS_RASTER_CLEAR_H

#include "core/raster/scene.h"

/* A mask of 0 leaves that buffer alone, and is the mask of a buffer that the target lacks. */
struct ts_clear {
    struct ts_box box;             /* Within the target. */
    uint32_t color;                /* For a buffer of words. */
    float wide_color[TS_CHANNELS]; /* For any other; the bits of integers for a buffer of those. */
    bool encodes_srgb;
    uint32_t color_masks[TS_MAX_DRAW_BUFFERS]; /* As in struct ts_output. */
    /* Values and masks are words as in core/format/image.h. */
    uint32_t depth, depth_mask;
    uint32_t stencil, stencil_mask;
};

typedef bool ts_add_clear_fn(struct ts_scene *scene, const struct ts_clear *clear, int color_count);
TS_DECLARE_KERNEL(ts_add_clear_fn, ts_add_clear);

/* False if there is no memory. */
static inline bool ts_scene_clear(struct ts_scene *scene, const struct ts_clear *clear,
                                  int color_count)
{
    return TS_CHOOSE_KERNEL(ts_add_clear)(scene, clear, color_count);
}

#endif
