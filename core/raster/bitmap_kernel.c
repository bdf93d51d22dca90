#include "core/base/simd/bytes.h"
#include "core/format/samples.h"
#include "core/raster/bitmap.h"
#include "core/raster/tile.h"

enum { WORD_BITS = 32, GROUP = 8 };

/* Up to 32 pixels of a row, from column `x` of the stamp. */
TS_INLINE uint32_t load_bits(const uint32_t *row, int x, int count)
{
    const uint32_t *word = row + x / WORD_BITS;
    int shift = x % WORD_BITS;
    uint32_t bits = word[0] >> shift;
    return shift + count > WORD_BITS ? bits | word[1] << (WORD_BITS - shift) : bits;
}

static void make_fragments(struct ts_tile *tile, const struct ts_mesh *mesh,
                           const struct ts_stamp *stamp, struct ts_box box, unsigned samples)
{
    ptrdiff_t stride = stamp->stride;
    const uint32_t *bottom = stamp->words + (box.y0 - stamp->box.y0) * stride;
    for (int x = box.x0; x < box.x1; x += WORD_BITS) {
        uint32_t rows[TS_TILE_HEIGHT];
        int count = ts_min(box.x1 - x, WORD_BITS);
        for (int i = 0; i < box.y1 - box.y0; i++)
            rows[i] = load_bits(bottom + i * stride, x - stamp->box.x0, count);
        TS_KERNEL(ts_draw_bits)
        (tile, mesh, (struct ts_box){x, box.y0, x + count, box.y1}, samples, rows);
    }
}

/* Samples that find the stamp in the same place share their fragments. */
static void make_samples(struct ts_tile *tile, const struct ts_mesh *mesh,
                         const struct ts_stamp *stamp, struct ts_box clip)
{
    for (int i = 0; i < 4; i++) {
        int dx = i & 1, dy = i >> 1;
        unsigned samples = (dx ? stamp->late[0] : ~stamp->late[0]) &
                           (dy ? stamp->late[1] : ~stamp->late[1]) & TS_ALL_SAMPLES;
        struct ts_stamp moved = *stamp;
        moved.box = (struct ts_box){stamp->box.x0 + dx, stamp->box.y0 + dy, stamp->box.x1 + dx,
                                    stamp->box.y1 + dy};
        struct ts_box box = ts_box_intersect(moved.box, clip);
        if (samples && !ts_box_is_empty(box))
            make_fragments(tile, mesh, &moved, box, samples);
    }
}

/* Goes up columns of eight pixels. They stay inside the tile, which other threads leave alone. */
TS_INLINE void store_color(const struct ts_image *image, int tile_end, uint32_t color,
                           const struct ts_stamp *stamp, struct ts_box box)
{
    ptrdiff_t stride = stamp->stride, image_stride = image->stride;
    const uint32_t *bottom = stamp->words + (box.y0 - stamp->box.y0) * stride;
    for (int x = box.x0, count; x < box.x1; x += count) {
        unsigned column = (unsigned)(x - stamp->box.x0), shift = column % WORD_BITS;
        count = ts_min(ts_min(box.x1 - x, GROUP), (int)(WORD_BITS - shift));
        int start = ts_min(x, tile_end - GROUP);
        const uint32_t *words = bottom + column / WORD_BITS;
        uint32_t *pixels = ts_image_at(image, start, box.y0), mask = (1U << count) - 1;
        for (int i = 0; i < box.y1 - box.y0; i++)
            ts_stamp_eight(pixels + i * image_stride, color,
                           (words[i * stride] >> shift & mask) << (x - start));
    }
}

static uint32_t raster_color(const struct ts_mesh *mesh)
{
    struct ts_fixed_color color = mesh->slots[mesh->pipeline->layout.color[0]].primary;
    const uint32_t channels[] = {color.blue, color.green, color.red, color.alpha};
    uint32_t word = 0;
    for (int i = 0; i < 4; i++)
        word |= (channels[i] + (1U << TS_COLOR_FRACTION_BITS) / 2) >> TS_COLOR_FRACTION_BITS
                                                                          << 8 * i;
    return word;
}

void TS_KERNEL(ts_paint_stamps)(const struct ts_command *command, struct ts_tile *tile)
{
    const struct ts_stamp_run *run = (const struct ts_stamp_run *)command->painter;
    const struct ts_pipeline *pipeline = run->mesh->pipeline;
    struct ts_box clip = ts_box_intersect(tile->box, pipeline->raster.scissor);
    bool direct = ts_settings.fast_paths && pipeline->stores_color_only &&
                  !pipeline->fragment.index_mode && tile->target->color_count == 1 &&
                  tile->box.x1 - tile->box.x0 >= GROUP;
    uint32_t color = direct ? raster_color(run->mesh) : 0;

    if (direct)
        TS_KERNEL(ts_settle)(tile);
    for (int i = 0; i < run->count; i++) {
        struct ts_box box = ts_box_intersect(run->stamps[i].box, clip);
        if (!direct)
            make_samples(tile, run->mesh, &run->stamps[i], clip);
        else if (!ts_box_is_empty(box))
            store_color(&tile->target->color[0], tile->box.x1, color, &run->stamps[i], box);
    }
}
