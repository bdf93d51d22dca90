/* Shades specks and stores them. Small points need no more than that. */
#include "core/base/workspace.h"
#include "core/fragment/depth.h"
#include "core/fragment/interpolate.h"
#include "core/raster/specks.h"

enum { MAX_POINT_SIZE = 3 * TS_SUBPIXELS };

struct speck_target {
    uint32_t *colors, *depths; /* At the tile's corner. */
    ptrdiff_t color_stride, depth_stride;
    struct ts_depth_coding coding;
    struct ts_depth_test test;
    uint32_t writes; /* All bits, if depths are written. */
};

/* Waiting fragments come first. */
TS_INLINE struct speck_target open_target(struct ts_tile *tile)
{
    const struct ts_fragment_snapshot *state = &tile->queue->pipeline->fragment;
    const struct ts_image *color = &tile->target->color[0], *depth = &tile->target->depth;
    if (tile->queue->batch.count || tile->queue->run_count)
        TS_KERNEL(ts_settle)(tile);
    struct ts_depth_coding coding = ts_depth_coding_of(state);
    coding.kind = TS_IN_STEPS;
    return (struct speck_target){ts_image_at(color, tile->box.x0, tile->box.y0),
                                 state->depth_test ? ts_image_at(depth, tile->box.x0, tile->box.y0)
                                                   : NULL,
                                 color->stride,
                                 depth->stride,
                                 coding,
                                 ts_depth_test_of(state),
                                 state->depth_write ? UINT32_MAX : 0};
}

/* It has no branch to mispredict. */
TS_INLINE void test_and_store(const struct speck_target *target, uint32_t *pixel, uint32_t *word,
                              uint32_t color, uint32_t depth)
{
    uint32_t stored = *word, difference = depth - (stored & target->coding.mask);
    uint32_t passes = -(uint32_t)((int32_t)(difference + target->test.bias) > target->test.limit);
    *word = stored + (difference & passes & target->writes);
    *pixel ^= (*pixel ^ color) & passes;
}

/* The two pairs of channels of corner `n`. */
TS_INLINE void load_colors(const struct ts_command_lanes *commands,
                           const struct ts_vertex_layout *layout, int n, i16v pairs[2])
{
    const void *slots[TS_LANES];
    bool has_sides = layout->color[0] != layout->color[1];
#pragma GCC unroll 16
    for (int i = 0; i < TS_LANES; i++) {
        const struct ts_command *command = commands->at[i];
        slots[i] =
            &command->mesh->slots[command->arguments[n] +
                                  layout->color[has_sides && command->flags & TS_COMMAND_BACK]];
    }
    struct ts_vec4v words = ts_load_scattered(slots);
    pairs[0] = (i16v)words.x;
    pairs[1] = (i16v)words.y;
}

/* As ts_set_up_colors. False if no colour varies. */
TS_INLINE bool set_up_colors(const struct ts_pipeline *pipeline,
                             const struct ts_command_lanes *commands, int corner_count,
                             struct ts_ramp_lanes *ramp)
{
    enum { PROVOKING = 2 };
    i16v first[2], other[2];
    u32v steps = {0};
    load_colors(commands, &pipeline->layout, pipeline->raster.flat ? PROVOKING : 0, first);
    *ramp =
        (struct ts_ramp_lanes){.first = {(u32v)(first[0] + (1 << (TS_COLOR_FRACTION_BITS - 1))),
                                         (u32v)(first[1] + (1 << (TS_COLOR_FRACTION_BITS - 1)))}};
    for (int n = 1; n < corner_count && !pipeline->raster.flat; n++) {
        load_colors(commands, &pipeline->layout, n, other);
        for (int pair = 0; pair < 2; pair++)
            steps |= ramp->step[n - 1][pair] = (u32v)((other[pair] - first[pair]) * 2);
    }
    return ts_any((i32v)steps);
}

TS_INLINE u32v flat_colors(const struct ts_ramp_lanes *ramp)
{
    return ts_join_channels((u16v)ramp->first[0] >> TS_COLOR_FRACTION_BITS,
                            (u16v)ramp->first[1] >> TS_COLOR_FRACTION_BITS);
}

/* A vector of specks. */
struct specks {
    i32v lanes; /* Of their primitives. */
    f32v x, y;  /* From the origins of those. */
};

TS_INLINE f32v evaluate(const struct specks *specks, f32v at_origin, f32v per_x, f32v per_y)
{
    struct ts_plane_row row = {at_origin, ts_pickf(per_x, specks->lanes),
                               ts_pickf(per_y, specks->lanes) * specks->y};
    return ts_along(row, specks->x);
}

TS_INLINE u32v shade(const struct specks *specks, const struct ts_plane_lanes *planes,
                     const struct ts_ramp_lanes *ramp)
{
    f32v zero = {0};
    struct ts_weights weights =
        ts_weights_from(evaluate(specks, ts_pickf(planes->at_origin.y, specks->lanes),
                                 planes->per_x.y, planes->per_y.y),
                        evaluate(specks, zero, planes->per_x.z, planes->per_y.z),
                        evaluate(specks, zero, planes->per_x.w, planes->per_y.w));
    struct ts_ramp_lanes own;
#pragma GCC unroll 2
    for (int pair = 0; pair < 2; pair++) {
        own.first[pair] = ts_permute(ramp->first[pair], specks->lanes);
        own.step[0][pair] = ts_permute(ramp->step[0][pair], specks->lanes);
        own.step[1][pair] = ts_permute(ramp->step[1][pair], specks->lanes);
    }
    return ts_interpolate_color(&own, &weights);
}

struct shaded_specks {
    uint32_t colors[TS_MAX_LISTED + TS_LANES], depths[TS_MAX_LISTED + TS_LANES];
    int32_t pixels[TS_MAX_LISTED + TS_LANES], words[TS_MAX_LISTED + TS_LANES];
};

/* Puts the results in from place `first` on. */
TS_INLINE void shade_source(const struct ts_tile *tile, const struct speck_target *target,
                            const struct ts_speck_source *source,
                            struct shaded_specks *restrict shaded, int first)
{
    const struct ts_plane_lanes *planes = source->planes;
    struct ts_ramp_lanes ramp;
    bool varies =
        set_up_colors(tile->queue->pipeline, source->commands, source->corner_count, &ramp);
    f32v corner_x =
        ts_to_float(tile->box.x0 * TS_SUBPIXELS + TS_HALF_PIXEL - source->origin_x) / TS_SUBPIXELS;
    f32v corner_y =
        ts_to_float(tile->box.y0 * TS_SUBPIXELS + TS_HALF_PIXEL - source->origin_y) / TS_SUBPIXELS;
    for (int i = first, end = first + source->count; i < end; i += TS_LANES) {
        i32v entries = (i32v)ts_load(&source->listed[i - first]);
        i32v columns = entries & 0xFF, rows = entries >> 16, lanes = entries >> 8 & (TS_LANES - 1);
        const struct specks specks = {lanes, ts_pickf(corner_x, lanes) + ts_to_float(columns),
                                      ts_pickf(corner_y, lanes) + ts_to_float(rows)};
        ts_store(&shaded->colors[i],
                 varies ? shade(&specks, planes, &ramp) : ts_permute(flat_colors(&ramp), lanes));
        ts_store(&shaded->pixels[i], (u32v)rows * (uint32_t)target->color_stride + (u32v)columns);
        if (!target->depths)
            continue;
        f32v depths = evaluate(&specks, ts_pickf(planes->at_origin.x, lanes), planes->per_x.x,
                               planes->per_y.x);
        ts_store(&shaded->depths[i], ts_encode_depths(target->coding, depths));
        ts_store(&shaded->words[i], (u32v)rows * (uint32_t)target->depth_stride + (u32v)columns);
    }
}

void TS_KERNEL(ts_draw_specks)(struct ts_tile *tile, const struct ts_speck_source *sources,
                               int count)
{
    const struct speck_target target = open_target(tile);
    struct shaded_specks *shaded = ts_borrow(sizeof *shaded);
    int total = 0;
    for (int n = 0; n < count; total += sources[n++].count)
        shade_source(tile, &target, &sources[n], shaded, total);
    for (int i = 0; !target.depths && i < total; i++)
        target.colors[shaded->pixels[i]] = shaded->colors[i];
    for (int i = 0; target.depths && i < total; i++)
        test_and_store(&target, &target.colors[shaded->pixels[i]], &target.depths[shaded->words[i]],
                       shaded->colors[i], shaded->depths[i]);
    ts_give_back(shaded);
    tile->queue->depths.work += total / TS_LANES;
}

/* `box` is counted from the tile's corner. */
TS_INLINE void fill_box(const struct speck_target *target, struct ts_box box, uint32_t color,
                        uint32_t depth)
{
    for (int y = box.y0; y < box.y1; y++) {
        uint32_t *pixels = target->colors + y * target->color_stride;
        for (int x = box.x0; x < box.x1; x++) {
            if (target->depths)
                test_and_store(target, &pixels[x], &target->depths[y * target->depth_stride + x],
                               color, depth);
            else
                pixels[x] = color;
        }
    }
}

const struct ts_command *TS_KERNEL(ts_draw_point_specks)(struct ts_tile *tile,
                                                         const struct ts_command *first,
                                                         const struct ts_command *end)
{
    const struct ts_pipeline *pipeline = tile->queue->pipeline;
    const struct speck_target target = open_target(tile);
    const struct ts_box bounds = ts_box_intersect(pipeline->raster.scissor, tile->box),
                        own = tile->box;
    const uint8_t color_slots[] = {pipeline->layout.color[0], pipeline->layout.color[1]};
    float depth_scale = pipeline->fragment.depth_scale;
    int colored = pipeline->raster.flat ? 2 : 0;
    for (; first != end && first->arguments[1] <= MAX_POINT_SIZE; first++) {
        ts_prefetch_ahead(first, end);
        const struct ts_position *centre = ts_position_of(first, 0);
        struct ts_box box =
            ts_box_intersect(ts_box_of_point(centre, first->arguments[1] / 2), bounds);
        const struct ts_fixed_color *fixed =
            &first->mesh
                 ->slots[first->arguments[colored] +
                         color_slots[!!(first->flags & TS_COMMAND_BACK)]]
                 .primary;
        uint32_t pairs[2], half = 0x10001 << (TS_COLOR_FRACTION_BITS - 1);
        memcpy(pairs, fixed, sizeof pairs);
        uint32_t color = ((pairs[0] + half) >> TS_COLOR_FRACTION_BITS & 0xFF00FF) |
                         ((pairs[1] + half) >> TS_COLOR_FRACTION_BITS & 0xFF00FF) << 8;
        fill_box(
            &target,
            (struct ts_box){box.x0 - own.x0, box.y0 - own.y0, box.x1 - own.x0, box.y1 - own.y0},
            color, ts_encode_depths(target.coding, ts_splatf(centre->z * depth_scale))[0]);
    }
    return first;
}
