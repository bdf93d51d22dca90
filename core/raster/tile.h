/* One tile while its commands are played, on one thread, as painters see it. Coordinates are the
 * window's. */
#ifndef TS_RASTER_TILE_H
#define TS_RASTER_TILE_H

#include "core/raster/binner.h"

struct ts_queue;

/* Which of a tile's buffers hold nothing but a clear value. It is kept from scene to scene, since
 * most frames leave many tiles untouched, and those need not be cleared again. */
struct ts_tile_memory {
    uint8_t cleared;  /* enum ts_effect */
    bool kept_colors; /* The last scene to play it only cleared it to the colour that it had. */
    uint32_t color, depth, stencil;
};

struct ts_tile {
    struct ts_box box;              /* Cut to the target. Its lower left corner is the tile's. */
    const struct ts_target *target; /* Of the layer that is being drawn to. */
    const struct ts_target *first_layer;
    int layer;
    bool color_is_covered; /* A later command replaces all colour here. */
    /* For ts_draw_box to read. Pixel (x, y) is at [y - box.y0][x - box.x0]. Wide colours have each
     * further channel TS_TILE_HEIGHT rows on. */
    uint32_t (*supplied)[TS_TILE_WIDTH];
    struct ts_queue *queue;
    struct ts_tile_memory *memory;
    unsigned was_cleared; /* memory->cleared, before the command that is being played. */
};

/* Fragments wait in a batch. A painter that reads or writes the target itself calls this first. */
typedef void ts_settle_fn(struct ts_tile *tile);
TS_DECLARE_KERNEL(ts_settle_fn, ts_settle);

/* Turns to another layer of a layered target. A painter starts at layer 0. False if there is no
 * such layer; a target that is not layered takes any. */
typedef bool ts_select_layer_fn(struct ts_tile *tile, int layer);
TS_DECLARE_KERNEL(ts_select_layer_fn, ts_select_layer);

/* What varies over a box. The rest comes from the one vertex of a mesh: the raster position,
 * of which x, y and w are not read. */
enum ts_supplied { TS_SUPPLIED_NOTHING, TS_SUPPLIED_COLORS, TS_SUPPLIED_DEPTHS };

/* Sends a fragment for each pixel of `box` through all the stages, to cover those `samples`. The
 * box lies within the tile and the scissor. The supplied words, as in core/format/image.h, may be
 * reused on return. */
typedef void ts_draw_box_fn(struct ts_tile *tile, const struct ts_mesh *mesh, struct ts_box box,
                            unsigned samples, enum ts_supplied supplied);
TS_DECLARE_KERNEL(ts_draw_box_fn, ts_draw_box);

/* The same for the pixels whose bits are set: bit i of rows[j] is pixel (x0 + i, y0 + j). The box
 * is at most 32 wide, and the bits past its width are ignored. */
typedef void ts_draw_bits_fn(struct ts_tile *tile, const struct ts_mesh *mesh, struct ts_box box,
                             unsigned samples, const uint32_t *rows);
TS_DECLARE_KERNEL(ts_draw_bits_fn, ts_draw_bits);

#endif
