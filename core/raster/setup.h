/* From vertices to the planes and ramps that the stages interpolate. For this directory's kernels.
 * A line is a triangle whose third vertex has no weight, and a point one with only the first. */
#ifndef TS_RASTER_SETUP_H
#define TS_RASTER_SETUP_H

#include "core/raster/queue.h"

#include <math.h>

typedef int16_t i16x8 __attribute__((vector_size(16)));

struct ts_corners {
    const union ts_slot *vertex[3]; /* The first is the origin. */
    const union ts_slot *provoking;
    /* How the weights of the second and third vertex grow across the window, for each pixel. */
    float per_x[2], per_y[2];
    float inverse_w[3];
    bool back;
};

TS_INLINE struct ts_planes ts_planes_through(const struct ts_corners *corners, f32x4 first,
                                             f32x4 second, f32x4 third)
{
    second -= first;
    third -= first;
    return (struct ts_planes){first, second * corners->per_x[0] + third * corners->per_x[1],
                              second * corners->per_y[0] + third * corners->per_y[1]};
}

TS_INLINE i32x4 ts_load_slot(const union ts_slot *slot)
{
    i32x4 value;
    memcpy(&value, slot, sizeof value);
    return value;
}

TS_INLINE void ts_set_up_ramp(float ramp[3], float first, float second, float third)
{
    ramp[0] = first;
    ramp[1] = second - first;
    ramp[2] = third - first;
}

__attribute__((noinline, unused)) static void
ts_set_up_wide_colors(struct ts_primitive *primitive, const union ts_slot *const slots[3],
                      bool has_secondary)
{
    for (int kind = 0; kind <= has_secondary; kind++)
        for (int c = 0; c < TS_CHANNELS; c++)
            ts_set_up_ramp(primitive->wide_colors[kind][c], slots[0][kind].wide_color[c],
                           slots[1][kind].wide_color[c], slots[2][kind].wide_color[c]);
}

TS_INLINE void ts_set_up_colors(struct ts_queue *queue, struct ts_primitive *primitive,
                                const struct ts_corners *corners)
{
    const struct ts_pipeline *pipeline = queue->pipeline;
    const union ts_slot *slots[3];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        slots[i] = (pipeline->raster.flat ? corners->provoking : corners->vertex[i]) +
                   pipeline->layout.color[corners->back];
    if (pipeline->fragment.index_mode) {
        ts_set_up_ramp(primitive->index, slots[0]->index, slots[1]->index, slots[2]->index);
        return;
    }
    if (TS_UNLIKELY(pipeline->fragment.wide_colors)) {
        ts_set_up_wide_colors(primitive, slots, pipeline->fragment.color_sum);
        return;
    }
    i16x8 first = (i16x8)ts_load_slot(slots[0]);
    i32x4 to_second = (i32x4)(((i16x8)ts_load_slot(slots[1]) - first) * 2);
    i32x4 to_third = (i32x4)(((i16x8)ts_load_slot(slots[2]) - first) * 2);
    i32x4 rounding = (i32x4)(first + (1 << (TS_COLOR_FRACTION_BITS - 1)));
    memcpy(primitive->colors.first, &rounding, sizeof rounding);
    memcpy(primitive->colors.step[0], &to_second, sizeof to_second);
    memcpy(primitive->colors.step[1], &to_third, sizeof to_third);
    uint64_t primary_steps;
    memcpy(&primary_steps, &(i32x4[]){to_second | to_third}, sizeof primary_steps);
    queue->batch.colors_vary |= primary_steps != 0;
}

/* All but the planes of the position. */
TS_INLINE void ts_set_up_shading(struct ts_queue *queue, struct ts_primitive *primitive,
                                 const struct ts_corners *corners)
{
    const struct ts_pipeline *pipeline = queue->pipeline;
    const union ts_slot *a = corners->vertex[0], *b = corners->vertex[1], *c = corners->vertex[2];
    const float *q = corners->inverse_w;
    primitive->back = corners->back;
    if (!pipeline->stages.needs_color)
        return;
    if (pipeline->fragment.shader) {
        primitive->shaded =
            (struct ts_shaded_primitive){{(const float *)a, (const float *)b, (const float *)c},
                                         (const float *)corners->provoking,
                                         {q[0], q[1], q[2]},
                                         {0, 0}};
        return;
    }

    ts_set_up_colors(queue, primitive, corners);
    int fog = pipeline->layout.fog;
    if (fog)
        ts_set_up_ramp(primitive->fog, a[fog].fog, b[fog].fog, c[fog].fog);
    for (unsigned units = pipeline->fragment.enabled_units; units;) {
        int unit = ts_take_member(&units), slot = pipeline->layout.texcoord[unit];
        primitive->texcoord[unit] = ts_planes_through(corners, (f32x4)ts_load_slot(a + slot) * q[0],
                                                      (f32x4)ts_load_slot(b + slot) * q[1],
                                                      (f32x4)ts_load_slot(c + slot) * q[2]);
    }
}

TS_INLINE struct ts_planes ts_position_planes(const struct ts_pipeline *pipeline,
                                              const struct ts_corners *corners)
{
    const union ts_slot *a = corners->vertex[0], *b = corners->vertex[1], *c = corners->vertex[2];
    const float *q = corners->inverse_w, scale = pipeline->fragment.depth_scale;
    return ts_planes_through(corners, (f32x4){a->position.z * scale, q[0], 0, 0},
                             (f32x4){b->position.z * scale, q[1], q[1], 0},
                             (f32x4){c->position.z * scale, q[2], 0, q[2]});
}

TS_INLINE struct ts_primitive *ts_set_up(struct ts_tile *tile, const struct ts_corners *corners,
                                         struct ts_planes position)
{
    struct ts_primitive *primitive = ts_add_primitive(tile);
    primitive->position = position;
    ts_set_up_shading(tile->queue, primitive, corners);
    return primitive;
}

/* The caller adds the weights' slopes. */
TS_INLINE struct ts_corners ts_corners_of_triangle(const struct ts_command *command)
{
    const union ts_slot *slots = command->mesh->slots, *a = &slots[command->arguments[0]];
    const union ts_slot *b = &slots[command->arguments[1]], *c = &slots[command->arguments[2]];
    return (struct ts_corners){
        .vertex = {a, b, c},
        .provoking = c,
        .inverse_w = {a->position.inverse_w, b->position.inverse_w, c->position.inverse_w},
        .back = command->flags & TS_COMMAND_BACK};
}

enum { TS_ON_OUTLINE = 1 << 14 };

/* A plane for each edge, which grows inwards. It is TS_ON_OUTLINE on the edge, and changes by as
 * much from one corner of a pixel to the opposite one. */
TS_INLINE struct ts_planes ts_outline_of_triangle(const struct ts_corners *corners)
{
    struct ts_planes weights =
        ts_planes_through(corners, (f32x4){1, 0, 0, 0}, (f32x4){0, 1, 0, 1}, (f32x4){0, 0, 1, 0});
    f32x4 scale = TS_ON_OUTLINE / ((f32x4)((i32x4)weights.per_x & INT32_MAX) +
                                   (f32x4)((i32x4)weights.per_y & INT32_MAX));
    return (struct ts_planes){weights.at_origin * scale + TS_ON_OUTLINE, weights.per_x * scale,
                              weights.per_y * scale};
}

/* One unit of polygon offset, as depths are interpolated. Floats have finer steps near 0. */
TS_INLINE float ts_offset_unit(const struct ts_pipeline *pipeline, const struct ts_corners *corners)
{
    float unit = pipeline->depth_resolution * pipeline->fragment.depth_scale;
    if (pipeline->fragment.depth_format->encoding != TS_REAL)
        return unit;
    int32_t exponent = 0;
    for (int i = 0; i < 3; i++)
        exponent = ts_max(exponent, ts_load_slot(corners->vertex[i])[2] & 0x7F800000);
    return ((f32x4)(i32x4){exponent})[0] * 2 * unit;
}

/* Section 3.5.5. */
TS_INLINE void ts_offset_depth(struct ts_planes *planes, const struct ts_pipeline *pipeline,
                               const struct ts_corners *corners)
{
    if (TS_LIKELY(!pipeline->offsets_polygons))
        return;
    float per_x = fabsf(planes->per_x[TS_PLANE_DEPTH]),
          per_y = fabsf(planes->per_y[TS_PLANE_DEPTH]);
    planes->at_origin[TS_PLANE_DEPTH] +=
        (per_x > per_y ? per_x : per_y) * pipeline->raster.offset_factor +
        ts_offset_unit(pipeline, corners) * pipeline->raster.offset_units;
}

/* For a primitive whose attributes are the same everywhere. */
TS_INLINE struct ts_primitive *ts_set_up_constant(struct ts_tile *tile, const union ts_slot *vertex,
                                                  const union ts_slot *provoking, bool back)
{
    struct ts_corners corners = {.vertex = {vertex, vertex, vertex},
                                 .provoking = provoking,
                                 .inverse_w = {1, 1, 1},
                                 .back = back};
    struct ts_primitive *primitive = ts_add_primitive(tile);
    primitive->position = (struct ts_planes){
        .at_origin = {vertex->position.z * tile->queue->pipeline->fragment.depth_scale, 1}};
    ts_set_up_shading(tile->queue, primitive, &corners);
    return primitive;
}

#endif
