#include "core/fragment/depth.h"
#include "core/raster/queue.h"

#include <math.h>

_Static_assert(TS_BOUNDS == 32, "a word has a bit for each cell");

/* As in struct ts_depth_bounds, and never too near. */
static float farthest_in(const struct ts_image *buffer, struct ts_box box,
                         struct ts_depth_coding coding, int direction)
{
    int dropped = coding.kind == TS_IN_32_BITS; /* Which leaves no word negative. */
    int32_t flip = direction < 0 ? INT32_MAX : 0;
    i32v most = {0};
    for (int y = box.y0; y < box.y1; y += TS_BLOCK_HEIGHT) {
        for (int x = box.x0; x < box.x1; x += TS_BLOCK_WIDTH) {
            u32v words = ts_load_rows(ts_image_at(buffer, x, y), buffer->stride) & coding.mask;
            most = ts_vmax(most, (i32v)(words >> dropped) ^ flip);
        }
    }
    int farthest = 0;
    for (int i = 0; i < TS_LANES; i++)
        farthest = ts_max(farthest, most[i]);
    farthest ^= flip;
    if (coding.kind == TS_AS_FLOATS)
        return ((f32x4)(i32x4){farthest})[0] * (float)direction;
    return (float)(farthest * direction) * (dropped ? 0x1p-31F : 1);
}

static void read_bounds(struct ts_tile *tile)
{
    struct ts_queue *queue = tile->queue;
    struct ts_depth_coding coding = ts_depth_coding_of(&queue->pipeline->fragment);
    for (int i = 0; i < TS_BOUNDS; i++) {
        int x = tile->box.x0 + i % TS_BOUNDS_ACROSS * TS_BOUND_WIDTH;
        int y = tile->box.y0 + i / TS_BOUNDS_ACROSS * TS_BOUND_HEIGHT;
        struct ts_box cell = {x, y, ts_min(x + TS_BOUND_WIDTH, tile->box.x1),
                              ts_min(y + TS_BOUND_HEIGHT, tile->box.y1)};
        queue->depths.farthest[i / TS_LANES][i % TS_LANES] =
            farthest_in(&queue->batch.target->depth, cell, coding, queue->depths.direction);
    }
    queue->depths.known = true;
    queue->depths.work = 0;
}

/* The cells that a box touches. It is counted from the tile's corner. */
static uint32_t cells_under(struct ts_box box)
{
    uint32_t columns = (2U << (box.x1 - 1) / TS_BOUND_WIDTH) - (1U << box.x0 / TS_BOUND_WIDTH);
    uint32_t rows = UINT32_MAX << box.y0 / TS_BOUND_HEIGHT * TS_BOUNDS_ACROSS &
                    UINT32_MAX >> (TS_TILE_HEIGHT - box.y1) / TS_BOUND_HEIGHT * TS_BOUNDS_ACROSS;
    return columns * 0x01010101U & rows;
}

static struct ts_box box_around(uint32_t cells, int x, int y)
{
    uint32_t columns = (cells | cells >> 8 | cells >> 16 | cells >> 24) & 0xFF;
    return (struct ts_box){x + __builtin_ctz(columns) * TS_BOUND_WIDTH,
                           y + __builtin_ctz(cells) / TS_BOUNDS_ACROSS * TS_BOUND_HEIGHT,
                           x + (32 - __builtin_clz(columns)) * TS_BOUND_WIDTH,
                           y + TS_TILE_HEIGHT -
                               __builtin_clz(cells) / TS_BOUNDS_ACROSS * TS_BOUND_HEIGHT};
}

struct ts_box TS_KERNEL(ts_unhidden_part)(struct ts_tile *tile, const struct ts_command *triangle,
                                          const struct ts_planes *planes, struct ts_box box)
{
    struct ts_queue *queue = tile->queue;
    const struct ts_fragment_snapshot *state = &queue->pipeline->fragment;
    if (queue->depths.direction != ts_depth_direction(state)) {
        queue->depths.direction = ts_depth_direction(state);
        queue->depths.known = false;
    }
    if (queue->depths.work > TS_TILE_BLOCKS * 3 / 2)
        read_bounds(tile);
    if (!queue->depths.known)
        return box;

    /* The plane itself says how near the corners are, since it is what the fragments go by. */
    const struct ts_position *origin = ts_position_of(triangle, 0);
    float sign = (float)queue->depths.direction;
    float per_x = planes->per_x[TS_PLANE_DEPTH] * sign,
          per_y = planes->per_y[TS_PLANE_DEPTH] * sign;
    float least = 0, size = 0;
    for (int i = 1; i < 3; i++) {
        float across = per_x * ((float)(ts_position_of(triangle, i)->x - origin->x) / TS_SUBPIXELS);
        float up = per_y * ((float)(ts_position_of(triangle, i)->y - origin->y) / TS_SUBPIXELS);
        least = across + up < least ? across + up : least;
        size += fabsf(across) + fabsf(up);
    }
    float at_origin = planes->at_origin[TS_PLANE_DEPTH] * sign;
    size += fabsf(at_origin) + (fabsf(per_x) + fabsf(per_y)) * TS_BOUND_WIDTH;
    /* More than all rounding, here and in the stage. */
    float step = state->depth_scale > 1 ? 1 : 0x1p-22F;
    at_origin -= step + size * 0x1p-20F;
    float far_clamp = (sign > 0 ? state->greatest_depth : -state->least_depth) - step;

    int x0 = tile->box.x0, y0 = tile->box.y0;
    int near_x = x0 + (per_x < 0) * (TS_BOUND_WIDTH - 1),
        near_y = y0 + (per_y < 0) * (TS_BOUND_HEIGHT - 1);
    float x = (float)(near_x * TS_SUBPIXELS + TS_HALF_PIXEL - origin->x) / TS_SUBPIXELS;
    float y = (float)(near_y * TS_SUBPIXELS + TS_HALF_PIXEL - origin->y) / TS_SUBPIXELS;
    uint32_t hidden = 0;
#pragma GCC unroll 8
    for (int i = 0; i < TS_BOUNDS / TS_LANES; i++) {
        u32v cell = (u32v)ts_lane_numbers() + i * TS_LANES;
        f32v rise = per_x * (x + ts_to_float((i32v)(cell % TS_BOUNDS_ACROSS * TS_BOUND_WIDTH))) +
                    per_y * (y + ts_to_float((i32v)(cell / TS_BOUNDS_ACROSS * TS_BOUND_HEIGHT)));
        f32v nearest = ts_vminf(ts_splatf(far_clamp), at_origin + ts_vmaxf(ts_splatf(least), rise));
        hidden |= ts_bits(nearest > queue->depths.farthest[i]) << i * TS_LANES;
    }
    uint32_t seen =
        ~hidden & cells_under((struct ts_box){box.x0 - x0, box.y0 - y0, box.x1 - x0, box.y1 - y0});
    return seen ? ts_box_intersect(box, box_around(seen, x0, y0)) : (struct ts_box){0};
}
