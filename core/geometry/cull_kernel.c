/* Finds where vertices are in the window, then drops the primitives that cannot be seen, a vector
 * of them at a time. */
#include "core/geometry/lanes.h"
#include "core/geometry/primitives.h"
#include "core/geometry/shading.h"
#include "core/raster/shape.h"

/* This lies inside what the clipper cuts to, so that the two agree in spite of rounding. */
enum {
    GUARD_CENTER = (TS_GUARD_MIN + TS_GUARD_MAX) / 2,
    GUARD_REACH = (TS_GUARD_MAX - TS_GUARD_MIN) / 2 - 4,
};

TS_INLINE i32v outside_pair(f32v coordinate, f32v low, f32v high, int shift)
{
    return ((coordinate < low) & 1 << shift) | ((coordinate > high) & 2 << shift);
}

/* Gives the clip coordinates, and the outcodes of the user's planes. */
TS_INLINE i32v transform(const struct ts_primitives *primitives, int first, struct ts_vec4v *clip)
{
    const struct ts_vertex_plan *plan = &primitives->plan;
    struct ts_vec4v object = ts_fetch(plan, TS_POSITION, &primitives->numbers[first]);
    *clip = ts_vtransform(&plan->to_clip, object);
    i32v outcodes = {0};
    for (int i = 0; i < plan->view->plane_count; i++)
        outcodes |= (ts_vdot4(&plan->planes[i], object) < 0) & 1 << (TS_OUTSIDE_USER_SHIFT + i);
    return outcodes;
}

/* The same after a shader. */
TS_INLINE i32v load_shaded(const struct ts_primitives *primitives, int first, struct ts_vec4v *clip)
{
    const struct ts_outputs *outputs = primitives->shading->outputs;
    const struct ts_view *view = primitives->plan.view;
    *clip = ts_load_output(outputs, TS_SLOT_POSITION, first);
    clip->y *= view->y_sign;
    i32v outcodes = {0};
    for (int i = 0; i < view->plane_count; i++) {
        f32v distance = (f32v)ts_load(ts_column(outputs, outputs->plane_columns[i]) + first);
        outcodes |= (distance < 0) & 1 << (TS_OUTSIDE_USER_SHIFT + i);
    }
    return outcodes;
}

TS_INLINE i32v project_lanes(struct ts_primitives *primitives, int first, bool shaded)
{
    const struct ts_view *view = primitives->plan.view;
    struct ts_vec4v clip;
    i32v outcodes =
        shaded ? load_shaded(primitives, first, &clip) : transform(primitives, first, &clip);
    if (TS_LIKELY(!view->keeps_outliers || primitives->corner_count == 3))
        outcodes |=
            outside_pair(clip.x, -clip.w, clip.w, 0) | outside_pair(clip.y, -clip.w, clip.w, 2);
    if (TS_LIKELY(view->clips_depth))
        outcodes |= outside_pair(clip.z, clip.w * view->near_plane, clip.w, 4);

    f32v inverse_w = 1 / clip.w;
    struct ts_vec3v window =
        ts_vadd3(ts_vmultiply3(ts_vscale3(ts_xyz(clip), inverse_w), ts_splat3(&view->scale)),
                 ts_splat3(&view->offset));
    i32v projected = (inverse_w > 0) & (ts_vabsf(window.x - GUARD_CENTER) < GUARD_REACH) &
                     (ts_vabsf(window.y - GUARD_CENTER) < GUARD_REACH) &
                     (ts_vabsf(window.z) < __builtin_inff());
    struct ts_vec4v position = {(f32v)(ts_round(window.x * TS_SUBPIXELS) & projected),
                                (f32v)(ts_round(window.y * TS_SUBPIXELS) & projected),
                                ts_vclampf(window.z, view->least_depth, view->greatest_depth),
                                inverse_w};
    ts_store_transposed(&primitives->positions[first], sizeof(struct ts_position), position);
    outcodes |= ~projected & TS_UNPROJECTED;
    ts_store(&primitives->outcodes[first], (u32v)outcodes);
    return outcodes;
}

/* False if all the vertices are outside one plane. */
TS_INLINE bool project(struct ts_primitives *primitives, bool shaded)
{
    i32v any = ts_splat(0), all = ts_splat(TS_OUTSIDE_ANY);
    for (int i = 0; i < primitives->vertex_count; i += TS_LANES) {
        i32v outcodes = project_lanes(primitives, i, shaded);
        any |= outcodes;
        all &= outcodes;
    }
    primitives->any_outside = ts_bits(any != 0);
    if (ts_bits(all == 0))
        return true;
    int common = TS_OUTSIDE_ANY;
    for (int i = 0; i < TS_LANES; i++)
        common &= all[i];
    return !common;
}

/* The flags that follow from the outcodes. */
TS_INLINE i32v test_outcodes(const struct ts_primitives *primitives, int first, int corner_count)
{
    if (!primitives->any_outside)
        return ts_splat(TS_ALIVE);
    i32v any = ts_splat(0), all = ts_splat(TS_OUTSIDE_ANY);
#pragma GCC unroll 3
    for (int k = 0; k < corner_count; k++) {
        /* Loading the neighbours too is quicker than loading single words. */
        i32v outcodes = (i32v)ts_load_transposed(primitives->outcodes, sizeof(uint32_t),
                                                 &primitives->corners[k][first])
                            .x;
        any |= outcodes;
        all &= outcodes;
    }
    int needs_clipping = primitives->clips_to_sides ? ~0 : ~TS_OUTSIDE_SIDES;
    return ((all == 0) & TS_ALIVE) | (((any & needs_clipping) != 0) & TS_NEEDS_CLIPPING) |
           (((any & TS_UNPROJECTED) != 0) & TS_FACE_UNKNOWN);
}

struct point {
    i32v x, y;
};

TS_INLINE struct point load_corner(const struct ts_primitives *primitives, int k, int first)
{
    struct ts_vec4v rows = ts_load_transposed(primitives->positions, sizeof(struct ts_position),
                                              &primitives->corners[k][first]);
    return (struct point){(i32v)rows.x, (i32v)rows.y};
}

/* A number with the exact sign of the area. The area takes 47 bits: floats give its sign where it
 * is large, and integers that wrap around give all of it where it is not. */
TS_INLINE i32v orientation(struct point a, struct point b, struct point c)
{
    i32v ux = b.x - a.x, uy = b.y - a.y, vx = c.x - a.x, vy = c.y - a.y;
    f32v rough = ts_to_float(ux) * ts_to_float(vy) - ts_to_float(vx) * ts_to_float(uy);
    u32v wrapped = (u32v)ux * (u32v)vy - (u32v)vx * (u32v)uy;
    return ts_selecti(ts_vabsf(rough) < 0x1p30F, (i32v)wrapped, (i32v)rough);
}

/* Stores the boxes, and gives a mask of those that hold a pixel. */
TS_INLINE i32v find_boxes(struct ts_primitives *primitives, int first, struct point a,
                          struct point b, struct point c)
{
    const struct ts_pipeline *pipeline = primitives->plan.draw->pipeline;
    const struct ts_box *bounds = &pipeline->polygon_bounds;
    int reach = pipeline->polygon_reach;
    i32v x0 =
        ts_vmax(ts_pixels_from(ts_vmin(ts_vmin(a.x, b.x), c.x) - reach), ts_splat(bounds->x0));
    i32v y0 =
        ts_vmax(ts_pixels_from(ts_vmin(ts_vmin(a.y, b.y), c.y) - reach), ts_splat(bounds->y0));
    i32v x1 =
        ts_vmin(ts_pixels_from(ts_vmax(ts_vmax(a.x, b.x), c.x) + reach), ts_splat(bounds->x1));
    i32v y1 =
        ts_vmin(ts_pixels_from(ts_vmax(ts_vmax(a.y, b.y), c.y) + reach), ts_splat(bounds->y1));
    ts_store(&primitives->boxes[0][first], (u32v)x0 | (u32v)y0 << 16);
    ts_store(&primitives->boxes[1][first], (u32v)x1 | (u32v)y1 << 16);
    return (x0 < x1) & (y0 < y1);
}

TS_INLINE i32v test_triangles(struct ts_primitives *primitives, int first, i32v flags)
{
    const struct ts_view *view = primitives->plan.view;
    struct point a = load_corner(primitives, 0, first), b = load_corner(primitives, 1, first),
                 c = load_corner(primitives, 2, first);
    i32v area = orientation(a, b, c);
    i32v back = view->clockwise_front ? area > 0 : area < 0;
    i32v visible = ts_selecti(back, ts_splat(view->polygon_mode[1] ? -1 : 0),
                              ts_splat(view->polygon_mode[0] ? -1 : 0));
    visible &= (area != 0) & find_boxes(primitives, first, a, b, c);
    visible |= (flags & TS_FACE_UNKNOWN) != 0;
    return (flags | (back & TS_BACK_FACING)) & visible;
}

TS_INLINE void cull(struct ts_primitives *primitives, int corner_count, bool filled)
{
    int survivor_count = 0, count = primitives->count;
    i32v all_flags = ts_splat(0);
    for (int first = 0; first < count; first += TS_LANES) {
        i32v flags = test_outcodes(primitives, first, corner_count);
        if (filled)
            flags = test_triangles(primitives, first, flags);
        else
            flags |= (i32v)ts_load(&primitives->flags[first]);
        ts_store(&primitives->flags[first], (u32v)flags);
        all_flags |= flags;
        unsigned alive = ts_bits(((flags & TS_ALIVE) != 0) & (ts_lane_numbers() < count - first));
        while (alive) {
            int i = first + ts_take_member(&alive);
            primitives->survivors[survivor_count++] = (uint16_t)i;
#pragma GCC unroll 3
            for (int k = 0; k < corner_count; k++)
                primitives->group_is_used[primitives->corners[k][i] / TS_VERTEX_GROUP] = true;
        }
    }
    primitives->survivor_count = survivor_count;
    primitives->any_back_facing = ts_bits((all_flags & TS_BACK_FACING) != 0);
}

void TS_KERNEL(ts_project_and_cull)(struct ts_primitives *primitives)
{
    primitives->survivor_count = 0;
    if (!(primitives->shading ? project(primitives, true) : project(primitives, false)))
        return;
    memset(primitives->group_is_used, 0, sizeof primitives->group_is_used);
    if (primitives->filled)
        cull(primitives, 3, true);
    else
        cull(primitives, primitives->corner_count, false);
}
