#include "core/raster/clear.h"

#include "core/format/samples.h"
#include "core/format/texels.h"
#include "core/raster/tile.h"

struct clear_item {
    struct ts_item item;
    struct ts_painter painter;
    struct ts_clear clear;
    bool covers; /* It replaces all colour. */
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
    if (!mask)
        return;
    for (int y = box.y0; y < box.y1; y++)
        fill_row(ts_image_at(image, box.x0, y), box.x1 - box.x0, value, mask);
    ts_spread_to_samples(image, box, mask == UINT32_MAX ? NULL : &mask);
}

/* For texels of any size. */
static void fill_texels(const struct ts_image *image, struct ts_box box, const uint32_t value[4],
                        const uint32_t masks[4], bool whole)
{
    enum { PERIOD = 16 };
    typedef uint8_t period __attribute__((vector_size(PERIOD)));
    period pattern, mask;
    int size = image->format->size, length = (box.x1 - box.x0) * size;
    for (int i = 0; i < PERIOD; i++) {
        mask[i] = ((const uint8_t *)masks)[i % size];
        pattern[i] = ((const uint8_t *)value)[i % size] & mask[i];
    }
    for (int y = box.y0; y < box.y1; y++) {
        uint8_t *row = ts_texel_at(image, box.x0, y);
        int i = 0;
        for (period bytes; i + PERIOD <= length; i += PERIOD) {
            memcpy(&bytes, row + i, PERIOD);
            bytes = (bytes & ~mask) | pattern;
            memcpy(row + i, &bytes, PERIOD);
        }
        for (; i < length; i++)
            row[i] = (row[i] & ~mask[i % PERIOD]) | pattern[i % PERIOD];
    }
    ts_spread_to_samples(image, box, whole ? NULL : masks);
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

static void clear_color(const struct ts_clear *clear, struct ts_tile *tile, struct ts_box box,
                        int buffer)
{
    const struct ts_image *image = &tile->target->color[buffer];
    const struct ts_format *format = image->format;
    uint32_t mask = clear->color_masks[buffer];
    if (!mask)
        return;
    if (ts_has_color_words(format) && !(clear->encodes_srgb && format->encoding == TS_SRGB)) {
        if (tile->target->color_count > 1 ||
            is_news(tile, ts_box_contains(box, tile->box), TS_WRITES_COLOR, &tile->memory->color,
                    clear->color, mask))
            fill(image, box, clear->color, mask);
        return;
    }
    struct ts_rgba color = ts_splat_rgba(clear->wide_color);
    struct ts_texels texels;
    uint32_t value[4], masks[4];
    TS_KERNEL(ts_encode)(format, clear->encodes_srgb, &color, &texels);
    for (int i = 0; i < 4; i++)
        value[i] = texels.word[i][0];
    ts_channel_masks(format, ts_masked_channels(mask), masks);
    fill_texels(image, box, value, masks, mask == UINT32_MAX);
}

/* In an image of its own, the rest of each word means nothing and need not be read. */
static uint32_t widen_mask(const struct ts_image *image, uint32_t mask, uint32_t own_bits)
{
    bool alone =
        mask && (image->format->base != GL_DEPTH_STENCIL || ts_has_stencil_plane(image->format));
    return alone ? mask | ~own_bits : mask;
}

static void clear_layer(const struct ts_clear *clear, struct ts_tile *tile, struct ts_box box)
{
    const struct ts_target *target = tile->target;
    struct ts_tile_memory *memory = tile->memory;
    bool whole = ts_box_contains(box, tile->box);
    for (int i = 0; !tile->color_is_covered && i < target->color_count; i++)
        clear_color(clear, tile, box, i);

    if (target->depth.pixels == target->stencil.pixels) {
        fill(&target->depth, box, clear->depth | clear->stencil,
             clear->depth_mask | clear->stencil_mask);
        return;
    }
    uint32_t depth_mask = widen_mask(&target->depth, clear->depth_mask, clear->depth_mask);
    uint32_t stencil_mask = widen_mask(&target->stencil, clear->stencil_mask, TS_STENCIL_MASK);
    if (is_news(tile, whole, TS_WRITES_DEPTH, &memory->depth, clear->depth, depth_mask))
        fill(&target->depth, box, clear->depth, depth_mask);
    if (is_news(tile, whole, TS_WRITES_STENCIL, &memory->stencil, clear->stencil, stencil_mask))
        fill(&target->stencil, box, clear->stencil, stencil_mask);
}

static void paint(const struct ts_command *command, struct ts_tile *tile)
{
    const struct ts_clear *clear = &item_of(command->painter)->clear;
    struct ts_box box = ts_box_intersect(clear->box, tile->box);
    if (ts_box_is_empty(box))
        return;
    TS_KERNEL(ts_settle)(tile);
    for (int layer = 0; layer < ts_max(tile->target->layers, 1); layer++) {
        TS_KERNEL(ts_select_layer)(tile, layer);
        clear_layer(clear, tile, box);
    }
}

static void bin(const struct ts_item *item, struct ts_binner *binner)
{
    const struct clear_item *own = (const struct clear_item *)item;
    struct ts_command command = {.painter = &own->painter, .flags = TS_COMMAND_PAINT};
    if (own->covers)
        ts_bin_cover(binner, command, own->clear.box);
    else
        ts_bin_to_tiles(binner, command, own->clear.box);
}

bool TS_KERNEL(ts_add_clear)(struct ts_scene *scene, const struct ts_clear *clear, int color_count)
{
    enum { COST = 64 };
    struct clear_item *item = ts_arena_allocate(ts_scene_arena(scene), sizeof *item);
    if (!item)
        return false;
    uint32_t any_color = 0, all_color = color_count ? UINT32_MAX : 0;
    for (int i = 0; i < color_count; i++) {
        any_color |= clear->color_masks[i];
        all_color &= clear->color_masks[i];
    }
    uint8_t effects = (any_color ? TS_WRITES_COLOR : 0) |
                      (clear->depth_mask ? TS_WRITES_DEPTH : 0) |
                      (clear->stencil_mask ? TS_WRITES_STENCIL : 0);
    *item = (struct clear_item){{.bin = bin}, {paint, effects}, *clear, all_color == UINT32_MAX};
    if (effects)
        ts_scene_add(scene, &item->item, COST);
    return true;
}
