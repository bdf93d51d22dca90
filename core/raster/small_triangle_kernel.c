/* The fast path for meshes: small triangles are set up a vector of them at a time.
 *
 * Their edges fit 16 bits, and no scissor cuts them, so a block's coverage takes three multiplies
 * and no box. Each float is worked out just as triangle_kernel.c does, and so has the same bits. */
#include "core/base/workspace.h"
#include "core/raster/scan.h"
#include "core/raster/setup.h"
#include "core/raster/specks.h"

enum {
    MAX_EXTENT = 96 * TS_SUBPIXELS,
    /* In a larger box, most blocks are empty, and finding each row's ends is quicker. */
    MAX_BLOCKS = 64,
    /* The mean size of their boxes, in pixels, up to which triangles are quicker as specks. */
    SPECK_PIXELS = 24,
    /* So many vectors go through each step together, and so their long chains overlap. */
    GROUPS = 4,
};
_Static_assert((SPECK_PIXELS + 1) * TS_LANES * GROUPS <= TS_MAX_LISTED, "the pixels of all fit");
_Static_assert(MAX_BLOCKS *TS_LANES <= TS_MAX_LISTED, "the blocks of a vector of triangles fit");

/* A triangle in each lane. Pairs of 16-bit numbers have x, or a, in the low half. */
struct triangles {
    struct ts_command_lanes commands;
    unsigned small;
    i32v first_block;      /* Its column and row. */
    f32v first_x, first_y; /* As in struct ts_block. */
    i32v across, block_count;
    f32v per_block;            /* 1 / across */
    i32v slopes[3], values[3]; /* Each edge's a and b, and its value at the first block. */
    i32v to_samples[3][TS_SAMPLES];
    f32v per_x[2], per_y[2];
    struct ts_plane_lanes planes;
    i32v origin_x, origin_y;
    i32v first_pixel, width, pixel_count; /* Of the box. */
};

/* The pixels of the triangles along one axis, within the tile. */
struct lane_span {
    i32v low, high;
    i32v fits; /* It is small, and the bounds take nothing more from it. */
};

TS_INLINE struct lane_span find_span(i32v a, i32v b, i32v c, int tile, int size, int low, int high,
                                     int reach)
{
    i32v least = ts_vmin(ts_vmin(a, b), c) - reach, most = ts_vmax(ts_vmax(a, b), c) + reach;
    struct lane_span span = {.low = ts_vmax(ts_pixels_from(least), ts_splat(tile)),
                             .high = ts_vmin(ts_pixels_from(most), ts_splat(tile + size))};
    span.fits = ~((MAX_EXTENT - (most - least)) | (span.low - low) | (high - span.high) |
                  (span.high - span.low - 1));
    return span;
}

/* As ts_triangle_edge. `flip` is -1 for a clockwise triangle, and (x, y) is the first block. */
TS_INLINE void find_edge(struct triangles *triangles, int n, struct ts_corner_lanes from,
                         struct ts_corner_lanes to, i32v flip, i32v x, i32v y, bool smooth,
                         bool multisample)
{
    i32v a = ((from.y - to.y) ^ flip) - flip, b = ((to.x - from.x) ^ flip) - flip;
    i32v loses_ties = (2 * a - (b > 0) - 1) >> 31;
    triangles->slopes[n] = ts_pair(a, b);
    u32v value =
        (u32v)ts_multiply_pairs((i16v)ts_pair(a, b), (i16v)ts_pair(x - from.x, y - from.y));
    value += (u32v)loses_ties;
    if (smooth)
        value += (u32v)(ts_vmax(a, -a) + ts_vmax(b, -b)) * TS_HALF_PIXEL;
    triangles->values[n] = (i32v)value >> TS_SUBPIXEL_BITS;
#pragma GCC unroll 4
    for (int s = 0; multisample && s < TS_SAMPLES; s++) {
        i32v eighths = ts_multiply_pairs(
            (i16v)ts_pair(a, b), (i16v)ts_pair(ts_splat(ts_sample_x(s)), ts_splat(ts_sample_y(s))));
        triangles->to_samples[n][s] =
            (eighths + (i32v)(value % TS_SUBPIXELS / (TS_SUBPIXELS / 8))) >> 3;
    }
}

TS_INLINE struct ts_vec4v find_slopes(const f32v per[2], struct ts_corner_lanes a,
                                      struct ts_corner_lanes b, struct ts_corner_lanes c)
{
    return (struct ts_vec4v){(b.depth - a.depth) * per[0] + (c.depth - a.depth) * per[1],
                             (b.inverse_w - a.inverse_w) * per[0] +
                                 (c.inverse_w - a.inverse_w) * per[1],
                             b.inverse_w * per[0], c.inverse_w * per[1]};
}

TS_INLINE void set_up(struct triangles *triangles, const struct ts_tile *tile, struct ts_box bounds,
                      bool multisample)
{
    const struct ts_command_lanes *commands = &triangles->commands;
    const struct ts_pipeline *pipeline = tile->queue->pipeline;
    float depth_scale = pipeline->fragment.depth_scale;
    int reach = pipeline->polygon_reach;
    bool smooth = !multisample && pipeline->raster.polygon_smooth;
    struct ts_corner_lanes a = ts_load_corners(commands, 0, depth_scale),
                           b = ts_load_corners(commands, 1, depth_scale);
    struct ts_corner_lanes c = ts_load_corners(commands, 2, depth_scale);
    struct lane_span x =
        find_span(a.x, b.x, c.x, tile->box.x0, TS_TILE_WIDTH, bounds.x0, bounds.x1, reach);
    struct lane_span y =
        find_span(a.y, b.y, c.y, tile->box.y0, TS_TILE_HEIGHT, bounds.y0, bounds.y1, reach);
    i32v area =
        ts_multiply_pairs((i16v)ts_pair(b.x - a.x, a.x - c.x), (i16v)ts_pair(c.y - a.y, b.y - a.y));

    triangles->first_pixel = ts_pair(x.low, y.low);
    triangles->width = (x.high - x.low) & 0xFFFF;
    triangles->pixel_count = ts_multiply_pairs((i16v)triangles->width, (i16v)(y.high - y.low));
    i32v left = x.low & -TS_BLOCK_WIDTH, width = (x.high - left + 3) & -TS_BLOCK_WIDTH;
    y.low &= ts_row_mask(pipeline);
    i32v height = (y.high - y.low + (TS_BLOCK_HEIGHT - 1)) & -TS_BLOCK_HEIGHT;
    i32v bottom = ts_vmin(y.low, ts_padded(tile->box.y1) - height);
    triangles->first_block = ts_pair(left, bottom);
    triangles->across = width >> 2 & 0xFFFF;
    triangles->per_block = 1 / ts_to_float(triangles->across);
    triangles->block_count =
        (i32v)((u32v)ts_multiply_pairs((i16v)width, (i16v)(height & 0xFFFF)) / TS_LANES);
    triangles->small =
        ts_bits(x.fits & y.fits & (area != 0) & (triangles->block_count <= MAX_BLOCKS));

    i32v centre_x = left * TS_SUBPIXELS + TS_HALF_PIXEL,
         centre_y = bottom * TS_SUBPIXELS + TS_HALF_PIXEL;
    triangles->first_x = ts_to_float(centre_x - a.x) / TS_SUBPIXELS;
    triangles->first_y = ts_to_float(centre_y - a.y) / TS_SUBPIXELS;
    find_edge(triangles, 0, a, b, area >> 31, centre_x, centre_y, smooth, multisample);
    find_edge(triangles, 1, b, c, area >> 31, centre_x, centre_y, smooth, multisample);
    find_edge(triangles, 2, c, a, area >> 31, centre_x, centre_y, smooth, multisample);

    f32v scale = TS_SUBPIXELS / ts_to_float(area);
    triangles->per_x[0] = ts_to_float(c.y - a.y) * scale;
    triangles->per_x[1] = ts_to_float(a.y - b.y) * scale;
    triangles->per_y[0] = ts_to_float(a.x - c.x) * scale;
    triangles->per_y[1] = ts_to_float(b.x - a.x) * scale;
    triangles->origin_x = a.x;
    triangles->origin_y = a.y;
    triangles->planes = (struct ts_plane_lanes){{.x = a.depth, .y = a.inverse_w},
                                                find_slopes(triangles->per_x, a, b, c),
                                                find_slopes(triangles->per_y, a, b, c)};
}

/* As specks */

TS_INLINE bool suit_specks(const struct triangles *triangles)
{
    int pixels = 0, count = triangles->commands.count;
    i32v counts = triangles->pixel_count & (ts_lane_numbers() < count);
    for (int i = 0; i < TS_LANES; i++)
        pixels += counts[i];
    return triangles->small == TS_ALL_LANES && pixels <= SPECK_PIXELS * count;
}

/* Turns a list of the boxes' pixels into one of specks, and returns their number. */
TS_INLINE int scan_pixels(const struct ts_tile *tile, const struct triangles *triangles,
                          int32_t *listed, int count)
{
    int kept = 0;
    i32v corner = ts_splat(tile->box.y0 << 16 | tile->box.x0), at_corner[3];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        at_corner[i] =
            triangles->values[i] -
            ts_multiply_pairs((i16v)triangles->slopes[i], (i16v)(triangles->first_block - corner));
    i32v first_offsets = triangles->first_pixel - corner,
         to_next_row = (1 << 16) - triangles->width;
    f32v per_pixel = 1 / ts_to_float(triangles->width);
    for (int done = 0; done < count; done += TS_LANES) {
        i32v is_listed = ts_lane_numbers() < count - done;
        i32v entries = (i32v)ts_load(&listed[done]) & is_listed, lanes = entries >> 16,
             numbers = entries & 0xFFFF;
        i32v rows = ts_truncate((ts_to_float(numbers) + 0.5F) * ts_pickf(per_pixel, lanes));
        i32v offsets = ts_pick(first_offsets, lanes) + numbers + rows * ts_pick(to_next_row, lanes),
             outside = {0};
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++)
            outside |= ts_pick(at_corner[i], lanes) +
                       ts_multiply_pairs((i16v)ts_pick(triangles->slopes[i], lanes), (i16v)offsets);
        kept = ts_list_specks(listed, kept, offsets, lanes, ts_bits(is_listed & ~outside));
    }
    return kept;
}

/* As ts_offset_depth. */
TS_INLINE void offset_depths(struct ts_plane_lanes *planes, const struct ts_pipeline *pipeline)
{
    planes->at_origin.x +=
        ts_vmaxf(ts_vabsf(planes->per_x.x), ts_vabsf(planes->per_y.x)) *
            pipeline->raster.offset_factor +
        pipeline->depth_resolution * pipeline->fragment.depth_scale * pipeline->raster.offset_units;
}

static void draw_specks(struct ts_tile *tile, struct triangles *groups, int count)
{
    struct ts_speck_source sources[GROUPS];
    int32_t *lists[GROUPS], *next = tile->queue->listed;
    int lengths[GROUPS];
    for (int g = 0; g < count; g++) {
        int length = 0;
        for (int n = 0; n < groups[g].commands.count; n++)
            length = ts_list_for_lane(next, length, n, groups[g].pixel_count[n]);
        lists[g] = next;
        lengths[g] = length;
        next += (length + TS_LANES - 1) & -TS_LANES;
    }
    for (int g = 0; g < count; g++) {
        struct triangles *triangles = &groups[g];
        if (tile->queue->pipeline->offsets_polygons)
            offset_depths(&triangles->planes, tile->queue->pipeline);
        sources[g] = (struct ts_speck_source){&triangles->commands,
                                              3,
                                              &triangles->planes,
                                              lists[g],
                                              scan_pixels(tile, triangles, lists[g], lengths[g]),
                                              triangles->origin_x,
                                              triangles->origin_y};
    }
    TS_KERNEL(ts_draw_specks)(tile, sources, count);
}

/* As blocks */

/* Without a quick permutation, each vector of the list is padded to have one triangle only. */
TS_INLINE int length_in_list(int blocks)
{
    return TS_PERMUTES_QUICKLY ? blocks : (blocks + TS_LANES - 1) & -TS_LANES;
}

TS_INLINE i32v pick(i32v values, i32v lanes)
{
    return TS_PERMUTES_QUICKLY ? ts_pick(values, lanes) : ts_splat(values[lanes[0]]);
}

/* `first_primitive` is the number of the first lane's. */
TS_INLINE void scan(struct ts_queue *queue, const struct triangles *triangles, int first_primitive,
                    int count, bool multisample)
{
    ts_scan_bars_next(queue, false);
    i32v primitives = (ts_lane_numbers() + first_primitive) * (int)sizeof(struct ts_primitive);
    for (int done = 0; done < count; done += TS_LANES) {
        i32v is_listed = ts_lane_numbers() < count - done;
        i32v entries = (i32v)ts_load(&queue->listed[done]) & is_listed, lanes = entries >> 16;
        i32v offsets = ts_offsets_of_blocks(entries & 0xFFFF, pick(triangles->across, lanes),
                                            (f32v)pick((i32v)triangles->per_block, lanes));
        struct ts_block_lanes blocks;
        ts_place_blocks(&blocks, pick(triangles->first_block, lanes),
                        (f32v)pick((i32v)triangles->first_x, lanes),
                        (f32v)pick((i32v)triangles->first_y, lanes), offsets);
        blocks.primitive = pick(primitives, lanes);
        if (!TS_PERMUTES_QUICKLY)
            is_listed = (entries & 0xFFFF) < pick(triangles->block_count, lanes);
        blocks.within = is_listed & TS_ALL_LANES;
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++) {
            i32v slopes = pick(triangles->slopes[i], lanes);
            blocks.a[i] = (i32v)((u32v)slopes << 16) >> 16;
            blocks.b[i] = slopes >> 16;
            blocks.values[i] = (u32v)pick(triangles->values[i], lanes) +
                               (u32v)ts_multiply_pairs((i16v)slopes, (i16v)offsets);
#pragma GCC unroll 4
            for (int s = 0; multisample && s < TS_SAMPLES; s++)
                blocks.to_samples[i][s] = pick(triangles->to_samples[i][s], lanes);
        }
        ts_add_blocks(queue, &blocks, 3, multisample);
    }
}

TS_INLINE void set_up_shading(struct ts_queue *queue, struct ts_primitive *primitive,
                              const struct triangles *triangles, int n,
                              const struct ts_command *command)
{
    struct ts_corners corners = ts_corners_of_triangle(command);
#pragma GCC unroll 2
    for (int i = 0; i < 2; i++) {
        corners.per_x[i] = triangles->per_x[i][n];
        corners.per_y[i] = triangles->per_y[i][n];
    }
    ts_set_up_shading(queue, primitive, &corners);
    ts_offset_depth(&primitive->position, queue->pipeline, &corners);
    if (TS_UNLIKELY(queue->pipeline->raster.polygon_smooth))
        primitive->outline = ts_outline_of_triangle(&corners);
}

/* Each lane has its place among the primitives, used or not. */
TS_INLINE void draw(struct ts_tile *tile, const struct triangles *triangles, bool multisample)
{
    struct ts_queue *queue = tile->queue;
    const struct ts_command *first = triangles->commands.at[0];
    int count = triangles->commands.count;
    if (queue->primitive_count + TS_LANES > TS_BATCH_PRIMITIVES)
        TS_KERNEL(ts_settle)(tile);
    int place = queue->primitive_count;
    struct ts_planes *planes = &queue->batch.primitives[place].position;
    ts_store_transposed(&planes->at_origin, sizeof(struct ts_primitive),
                        triangles->planes.at_origin);
    ts_store_transposed(&planes->per_x, sizeof(struct ts_primitive), triangles->planes.per_x);
    ts_store_transposed(&planes->per_y, sizeof(struct ts_primitive), triangles->planes.per_y);
    for (int n = 0; n < count; n++) {
        int listed = 0;
        for (; n < count && triangles->small >> n & 1; n++) {
            set_up_shading(queue, &queue->batch.primitives[place + n], triangles, n, first + n);
            listed = ts_list_for_lane(queue->listed, listed, n,
                                      length_in_list(triangles->block_count[n]));
        }
        queue->primitive_count = place + n;
        if (listed)
            scan(queue, triangles, place, listed, multisample);
        if (n < count)
            TS_KERNEL(ts_draw_triangle)(tile, first + n);
    }
    queue->primitive_count = place + count;
}

TS_INLINE void draw_all(struct ts_tile *tile, const struct ts_command *first,
                        const struct ts_command *end, bool multisample)
{
    struct ts_queue *queue = tile->queue;
    struct ts_box bounds = ts_box_intersect(queue->pipeline->polygon_bounds, tile->box);
    bool may_be_specks =
        TS_PERMUTES_QUICKLY && !multisample && queue->pipeline->draws_specks && !queue->trim;
    struct triangles *groups = ts_borrow(GROUPS * sizeof *groups);
    while (first != end) {
        int count = 0;
        unsigned as_specks = 0;
        for (; count < GROUPS && first != end; first += groups[count++].commands.count) {
            ts_take_commands(&groups[count].commands, first, end);
            set_up(&groups[count], tile, bounds, multisample);
            as_specks |= (unsigned)(may_be_specks && suit_specks(&groups[count])) << count;
        }
        for (int g = 0, together; g < count; g += ts_max(together, 1)) {
            together = __builtin_ctz(~as_specks >> g);
            if (together)
                draw_specks(tile, &groups[g], together);
            else
                draw(tile, &groups[g], multisample);
        }
    }
    ts_give_back(groups);
}

void TS_KERNEL(ts_draw_small_triangles)(struct ts_tile *tile, const struct ts_command *first,
                                        const struct ts_command *end)
{
    if (tile->queue->pipeline->raster.multisample)
        draw_all(tile, first, end, true);
    else
        draw_all(tile, first, end, false);
}
