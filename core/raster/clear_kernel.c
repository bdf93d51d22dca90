#include "core/raster/clear.h"

#include "core/base/simd/vector.h"
#include "core/raster/tile.h"

struct clear_item {
    struct ts_item item;
    struct ts_painter painter;
    struct ts_clear clear;
};

static void fill_row(uint32_t *words, int count, uint32_t value, uint32_t mask)
{
    int i = 0;
    if (mask == UINT32_MAX) {
        for (; i + TS_LANES <= count; i += TS_LANES)
            ts_store(&words[i], (u32v){0} + value);
    } else {
        for (; i + TS_LANES <= count; i += TS_LANES)
            ts_store(&words[i], (ts_load(&words[i]) & ~mask) | (value & mask));
    }
    for (; i < count; i++)
        words[i] = (words[i] & ~mask) | (value & mask);
}

static void fill(const struct ts_image *image, struct ts_box box, uint32_t value, uint32_t mask)
{
    for (int y = box.y0; mask && y < box.y1; y++)
        fill_row(ts_image_at(image, box.x0, y), box.x1 - box.x0, value, mask);
}

/* False if the tile's buffer holds this clear already. */
static bool is_news(struct ts_tile *tile, bool whole_tile, enum ts_effect buffer,
                    uint32_t *remembered, uint32_t value, uint32_t mask)
{
    if (!mask)
        return false;
    bool same = tile->was_cleared & buffer && *remembered == value;
    if (same || (whole_tile && mask == UINT32_MAX)) {
        tile->memory->cleared |= buffer;
        *remembered = value;
    }
    return !same;
}

static const struct clear_item *item_of(const struct ts_painter *painter)
{
    return (const void *)((const char *)painter - offsetof(struct clear_item, painter));
}

static void paint(const struct ts_command *command, struct ts_tile *tile)
{
    const struct ts_clear *clear = &item_of(command->painter)->clear;
    const struct ts_target *target = tile->target;
    struct ts_tile_memory *memory = tile->memory;
    struct ts_box box = ts_box_intersect(clear->box, tile->box);
    if (ts_box_is_empty(box))
        return;
    TS_KERNEL(ts_settle)(tile);
    bool whole = ts_box_contains(box, tile->box);
    if (!tile->color_is_covered &&
        is_news(tile, whole, TS_WRITES_COLOR, &memory->color, clear->color, clear->color_mask))
        for (int i = 0; i < target->color_count; i++)
            fill(&target->color[i], box, clear->color, clear->color_mask);
    if (target->depth.pixels == target->stencil.pixels) {
        fill(&target->depth, box,
             (clear->depth & TS_DEPTH_MAX) | (clear->stencil & TS_STENCIL_MASK),
             (clear->depth_mask & TS_DEPTH_MAX) | (clear->stencil_mask & TS_STENCIL_MASK));
        return;
    }
    /* In an image of its own, the rest of each word means nothing and need not be read. */
    uint32_t depth_mask = clear->depth_mask ? clear->depth_mask | TS_STENCIL_MASK : 0;
    uint32_t stencil_mask = clear->stencil_mask ? clear->stencil_mask | TS_DEPTH_MAX : 0;
    if (is_news(tile, whole, TS_WRITES_DEPTH, &memory->depth, clear->depth, depth_mask))
        fill(&target->depth, box, clear->depth, depth_mask);
    if (is_news(tile, whole, TS_WRITES_STENCIL, &memory->stencil, clear->stencil, stencil_mask))
        fill(&target->stencil, box, clear->stencil, stencil_mask);
}

static void bin(const struct ts_item *item, struct ts_binner *binner)
{
    const struct clear_item *own = (const struct clear_item *)item;
    struct ts_command command = {.painter = &own->painter, .flags = TS_COMMAND_PAINT};
    if (own->clear.color_mask == UINT32_MAX)
        ts_bin_cover(binner, command, own->clear.box);
    else
        ts_bin_to_tiles(binner, command, own->clear.box);
}

bool TS_KERNEL(ts_add_clear)(struct ts_scene *scene, const struct ts_clear *clear)
{
    enum { COST = 64 };
    struct clear_item *item = ts_arena_allocate(ts_scene_arena(scene), sizeof *item);
    if (!item)
        return false;
    uint8_t effects = (clear->color_mask ? TS_WRITES_COLOR : 0) |
                      (clear->depth_mask ? TS_WRITES_DEPTH : 0) |
                      (clear->stencil_mask ? TS_WRITES_STENCIL : 0);
    *item = (struct clear_item){{.bin = bin}, {paint, effects}, *clear};
    ts_scene_add(scene, &item->item, COST);
    return true;
}
