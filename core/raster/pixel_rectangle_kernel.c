/* The painters of pixel rectangles. The table at the end chooses one for each. */
#include "core/base/prefetch.h"
#include "core/base/simd/bytes.h"
#include "core/base/workspace.h"
#include "core/format/color.h"
#include "core/raster/pixel_rectangle.h"
#include "core/raster/tile.h"

#include <math.h>

enum {
    /* Holds the source of a whole tile at any zoom of 1 or more. */
    SCRATCH_WORDS = (TS_TILE_WIDTH + 2) * (TS_TILE_HEIGHT + 2),
    /* Past this many source pixels to each that shows, it is quicker to fetch those one by one. */
    MAX_SKIPPED = 128,
};

/* Rows of words, from the lower left pixel of some box. */
struct rows {
    uint32_t *first;
    ptrdiff_t stride;
};

static struct rows rows_of(const struct ts_image *image, struct ts_box box)
{
    return (struct rows){ts_image_at(image, box.x0, box.y0), image->stride};
}

static struct rows stored_rows(const struct ts_image_draw *draw, struct ts_box part)
{
    ptrdiff_t stride = draw->stored.x1 - draw->stored.x0;
    const uint32_t *row = draw->words + (part.y0 - draw->stored.y0) * stride;
    return (struct rows){(uint32_t *)row + (part.x0 - draw->stored.x0), stride};
}

static struct rows upside_down(struct rows rows, int height)
{
    return (struct rows){rows.first + (height - 1) * rows.stride, -rows.stride};
}

typedef u32v merge_fn(u32v source, u32v destination, uint32_t mask);

TS_INLINE void merge_rows(struct rows from, struct rows to, int width, int height, merge_fn *merge,
                          uint32_t mask)
{
    int tail = width % TS_LANES, end = width - tail;
    for (int y = 0; y < height; y++) {
        const uint32_t *source = from.first + y * from.stride;
        uint32_t *row = to.first + y * to.stride;
        for (int x = 0; x < end; x += TS_LANES)
            ts_store(row + x, merge(ts_load(source + x), ts_load(row + x), mask));
        if (tail) {
            u32v old = ts_load_some(row + end, 4, tail);
            ts_store_some(row + end, merge(ts_load_some(source + end, 4, tail), old, mask), 4,
                          tail);
        }
    }
}

TS_INLINE u32v replace(u32v source, u32v destination, uint32_t mask)
{
    (void)destination, (void)mask;
    return source;
}

TS_INLINE u32v replace_bits(u32v source, u32v destination, uint32_t mask)
{
    return (source & mask) | (destination & ~mask);
}

TS_INLINE u32v blend_over(u32v source, u32v destination, uint32_t mask)
{
    (void)mask;
    return ts_blend_over(source, destination);
}

static void copy_rows(struct rows from, struct rows to, int width, int height)
{
    merge_rows(from, to, width, height, replace, 0);
}

/* `source` is a row of `part`. A vector's load may run past its end. */
static void stretch(const uint32_t *source, struct ts_box part, const int *columns, int width,
                    uint32_t *line)
{
    int i = 0;
    for (; TS_LANES > 4 && i + TS_LANES <= width; i += TS_LANES) {
        int first = ts_min(columns[i], columns[i + TS_LANES - 1]);
        if (ts_max(columns[i], columns[i + TS_LANES - 1]) - first >= TS_LANES)
            break;
        ts_store(line + i, ts_permute(ts_load(source + (first - part.x0)),
                                      (i32v)ts_load(columns + i) - first));
    }
#pragma GCC unroll 4
    for (; i < width; i++)
        line[i] = source[columns[i] - part.x0];
}

/* The source of the box fits the scratch. */
static void zoom_piece(const struct ts_image_draw *draw, struct ts_box box, const int *columns,
                       struct rows to)
{
    uint32_t *scratch = ts_borrow((SCRATCH_WORDS + TS_LANES) * sizeof *scratch);
    struct ts_box part = ts_source_box(draw->axes, box);
    struct rows from = {scratch, part.x1 - part.x0};
    if (draw->words)
        from = stored_rows(draw, part);
    else
        draw->read(draw->source, part, from.first, from.stride);

    uint32_t line[TS_TILE_WIDTH];
    int width = box.x1 - box.x0;
    for (int y = box.y0, previous = -1; y < box.y1; y++) {
        int source_y = ts_source_pixel(&draw->axes[1], y);
        if (source_y != previous)
            stretch(from.first + (source_y - part.y0) * from.stride, part, columns, width, line);
        previous = source_y;
        copy_rows((struct rows){line, 0}, (struct rows){to.first + (y - box.y0) * to.stride, 0},
                  width, 1);
    }
    ts_give_back(scratch);
}

static void zoom(const struct ts_image_draw *draw, struct ts_box box, struct rows to)
{
    int columns[TS_TILE_WIDTH];
    for (int x = box.x0; x < box.x1; x++)
        columns[x - box.x0] = ts_source_pixel(&draw->axes[0], x);

    /* An image that shrinks is read a row at a time, which skips the rows that do not show. */
    double across = fabs(draw->axes[0].zoom), up = fabs(draw->axes[1].zoom);
    int height = across >= 1 && up >= 1 ? TS_TILE_HEIGHT : 1;
    int width =
        across * MAX_SKIPPED < 1 ? 1 : (int)fmin(across * (SCRATCH_WORDS - 2), TS_TILE_WIDTH);
    for (int y = box.y0; y < box.y1; y += height) {
        for (int x = box.x0; x < box.x1; x += width) {
            struct ts_box piece = {x, y, ts_min(x + width, box.x1), ts_min(y + height, box.y1)};
            struct rows place = {to.first + (y - box.y0) * to.stride + (x - box.x0), to.stride};
            zoom_piece(draw, piece, columns + (x - box.x0), place);
        }
    }
}

static bool keeps_size(const struct ts_image_draw *draw)
{
    return draw->axes[0].zoom == 1 && fabs(draw->axes[1].zoom) == 1;
}

/* Writes the word of each window pixel in a box of one tile. */
static void fill(const struct ts_image_draw *draw, struct ts_box box, struct rows to)
{
    if (!keeps_size(draw)) {
        zoom(draw, box, to);
        return;
    }
    struct ts_box part = ts_source_box(draw->axes, box);
    if (draw->axes[1].zoom < 0)
        to = upside_down(to, box.y1 - box.y0);
    if (draw->words)
        copy_rows(stored_rows(draw, part), to, part.x1 - part.x0, part.y1 - part.y0);
    else
        draw->read(draw->source, part, to.first, to.stride);
}

static struct rows supply(const struct ts_image_draw *draw, struct ts_tile *tile, struct ts_box box)
{
    struct rows supplied = {&tile->supplied[box.y0 - tile->box.y0][box.x0 - tile->box.x0],
                            TS_TILE_WIDTH};
    fill(draw, box, supplied);
    return supplied;
}

/* The same words, where they already are if that is possible. */
static struct rows view(const struct ts_image_draw *draw, struct ts_tile *tile, struct ts_box box)
{
    if (!draw->words || !keeps_size(draw))
        return supply(draw, tile, box);
    struct rows rows = stored_rows(draw, ts_source_box(draw->axes, box));
    return draw->axes[1].zoom < 0 ? upside_down(rows, box.y1 - box.y0) : rows;
}

typedef void paint_box_fn(const struct ts_image_draw *draw, struct ts_tile *tile,
                          struct ts_box box);

/* Reads the source a few pixels at a time, which suits any zoom. */
static void supply_wide(const struct ts_image_draw *draw, struct ts_tile *tile, struct ts_box box)
{
    uint32_t(*scratch)[TS_CHANNELS] = ts_borrow(TS_TILE_WIDTH * sizeof *scratch);
    struct ts_box all = ts_source_box(draw->axes, box),
                  part = draw->words ? draw->stored : (struct ts_box){0};
    const uint32_t *pixels = draw->words ? draw->words : scratch[0];
    int reach = fabs(draw->axes[0].zoom) * MAX_SKIPPED < 1 ? 1 : TS_TILE_WIDTH;
    for (int y = box.y0; y < box.y1; y++) {
        int row = ts_source_pixel(&draw->axes[1], y);
        for (int x = box.x0; x < box.x1; x++) {
            int column = ts_source_pixel(&draw->axes[0], x);
            if (!ts_box_contains(part, (struct ts_box){column, row, column + 1, row + 1})) {
                int start = column - (column - all.x0) % reach;
                part = (struct ts_box){start, row, start + ts_min(all.x1 - start, reach), row + 1};
                draw->read(draw->source, part, scratch[0], 0);
            }
            ptrdiff_t pixel = (ptrdiff_t)(row - part.y0) * (part.x1 - part.x0) + column - part.x0;
            for (int c = 0; c < TS_CHANNELS; c++)
                tile->supplied[c * TS_TILE_HEIGHT + y - tile->box.y0][x - tile->box.x0] =
                    pixels[pixel * TS_CHANNELS + c];
        }
    }
    ts_give_back(scratch);
}

static void paint_fragments(const struct ts_image_draw *draw, struct ts_tile *tile,
                            struct ts_box box)
{
    bool colors = draw->role == TS_IMAGE_COLORS;
    if (colors && draw->mesh->pipeline->fragment.wide_colors)
        supply_wide(draw, tile, box);
    else
        supply(draw, tile, box);
    TS_KERNEL(ts_draw_box)
    (tile, draw->mesh, box, draw->samples, colors ? TS_SUPPLIED_COLORS : TS_SUPPLIED_DEPTHS);
}

static void paint_raw(const struct ts_image_draw *draw, struct ts_tile *tile, struct ts_box box)
{
    const struct ts_image *image =
        draw->role == TS_IMAGE_RAW_DEPTHS ? &tile->target->depth : &tile->target->stencil;
    TS_KERNEL(ts_settle)(tile);
    if (image->pixels)
        merge_rows(view(draw, tile, box), rows_of(image, box), box.x1 - box.x0, box.y1 - box.y0,
                   replace_bits, draw->write_mask);
    ts_spread_to_samples(image, box, &draw->write_mask);
}

static void paint_opaque(const struct ts_image_draw *draw, struct ts_tile *tile, struct ts_box box)
{
    TS_KERNEL(ts_settle)(tile);
    for (int i = 0; i < tile->target->color_count; i++)
        fill(draw, box, rows_of(&tile->target->color[i], box));
}

static void paint_over(const struct ts_image_draw *draw, struct ts_tile *tile, struct ts_box box)
{
    TS_KERNEL(ts_settle)(tile);
    struct rows source = view(draw, tile, box);
    /* A sprite's rows are too short for the processor to see them coming. */
    for (int y = 0; y < box.y1 - box.y0; y++)
        ts_prefetch(source.first + y * source.stride, (box.x1 - box.x0) * sizeof *source.first);
    for (int i = 0; i < tile->target->color_count; i++)
        merge_rows(source, rows_of(&tile->target->color[i], box), box.x1 - box.x0, box.y1 - box.y0,
                   blend_over, 0);
}

static bool is_opaque(const struct ts_pipeline *pipeline)
{
    return pipeline->stores_color_only;
}

static bool only_blends_over(const struct ts_pipeline *pipeline)
{
    const struct ts_fragment_snapshot *state = &pipeline->fragment;
    const struct ts_blend_snapshot *blend = &state->blending;
    return state->blend && blend->rgb_equation == GL_FUNC_ADD &&
           blend->alpha_equation == GL_FUNC_ADD && blend->rgb_source == GL_SRC_ALPHA &&
           blend->alpha_source == GL_SRC_ALPHA &&
           blend->rgb_destination == GL_ONE_MINUS_SRC_ALPHA &&
           blend->alpha_destination == GL_ONE_MINUS_SRC_ALPHA && !state->index_mode &&
           state->writes_whole_pixels && state->outputs_alike && !state->wide_colors &&
           !state->has_samples && !state->enabled_units && !state->color_sum && !state->fog.mode &&
           state->alpha_function == GL_ALWAYS && !state->stencil_test && !state->depth_test &&
           !state->samples_passed;
}

static const struct {
    bool (*suits)(const struct ts_pipeline *pipeline);
    paint_box_fn *paint;
} fast_paths[] = {
    {is_opaque, paint_opaque},
    {only_blends_over, paint_over},
};

static paint_box_fn *choose_painter(const struct ts_image_draw *draw)
{
    if (draw->role == TS_IMAGE_RAW_DEPTHS || draw->role == TS_IMAGE_RAW_STENCIL)
        return paint_raw;
    for (int i = 0; i < TS_COUNT(fast_paths); i++)
        if (ts_settings.fast_paths && draw->role == TS_IMAGE_COLORS &&
            fast_paths[i].suits(draw->mesh->pipeline))
            return fast_paths[i].paint;
    return paint_fragments;
}

void TS_KERNEL(ts_paint_image)(const struct ts_command *command, struct ts_tile *tile)
{
    const struct ts_image_draw *draw = (const struct ts_image_draw *)command->painter;
    struct ts_box box = ts_box_intersect(draw->box, tile->box);
    if (!ts_box_is_empty(box))
        choose_painter(draw)(draw, tile, box);
}
