/* Programs put the position on a pixel's corner, or on a plane of the view volume, through matrices
 * that floats hold only nearly. That must not cost a pixel, or the whole image. So the position is
 * worked out in doubles, along with how far off the matrices' rounding could have put it. */
#include "core/geometry/raster_position.h"

#include "core/base/pool.h"
#include "core/geometry/primitives.h"

#include <math.h>

/* What an entry of a matrix may be off by, as a part of itself, after a few products. */
#define ROUNDING 0x1p-22
/* The least that is allowed for, in normalized device coordinates. */
#define LEAST_ERROR 0x1p-20

struct bounded_point {
    double value[4];
    double magnitude[4]; /* The sum of the sizes of each value's terms. */
};

static struct bounded_point transform(const struct ts_matrix *matrix,
                                      const struct bounded_point *point)
{
    struct bounded_point result = {0};
    for (int column = 0; column < 4; column++)
        for (int row = 0; row < 4; row++) {
            double entry = matrix->column[column][row];
            result.value[row] += entry * point->value[column];
            result.magnitude[row] += fabs(entry) * point->magnitude[column];
        }
    return result;
}

/* In normalized device coordinates. */
static double error_of(const struct bounded_point *clip, int axis)
{
    double error = ROUNDING * (clip->magnitude[axis] + clip->magnitude[3]) / clip->value[3];
    return error > LEAST_ERROR ? error : LEAST_ERROR;
}

static bool is_in_view(const struct ts_view *view, const struct bounded_point *clip,
                       const struct ts_vertex *vertex)
{
    double w = clip->value[3];
    bool inside = vertex->clip[3] > 0 && w > 0 &&
                  isfinite(vertex->clip[0] + vertex->clip[1] + vertex->clip[2] + vertex->clip[3]);
    for (int axis = 0; inside && axis < 2 + view->clips_depth; axis++) {
        double place = clip->value[axis] / w, error = error_of(clip, axis);
        inside = place >= (axis == 2 ? view->near_plane : -1) - error && place <= 1 + error;
    }
    for (int i = 0; i < view->plane_count; i++)
        inside &= vertex->plane_distance[i] >= 0;
    return inside;
}

static double snap(double coordinate, int steps_in_pixel, double tolerance)
{
    double nearest = floor(coordinate * steps_in_pixel + 0.5) / steps_in_pixel;
    return fabs(coordinate - nearest) <= tolerance ? nearest : coordinate;
}

/* Whole and half pixels decide where an image lands, so they attract from half a subpixel away. */
static float window_coordinate(const struct ts_view *view, const struct bounded_point *clip,
                               int axis)
{
    double coordinate = clip->value[axis] / clip->value[3] * view->scale[axis] + view->offset[axis];
    coordinate = snap(coordinate, 2, 0.5 / TS_SUBPIXELS);
    return (float)snap(coordinate, TS_SUBPIXELS, error_of(clip, axis) * view->scale[axis]);
}

struct raster_task {
    const struct ts_draw *draw;
    ts_vec4 object;
    struct ts_raster_position *position;
    bool done;
};

static struct bounded_point exact_point(double x, double y, double z, double w)
{
    return (struct bounded_point){{x, y, z, w}, {fabs(x), fabs(y), fabs(z), fabs(w)}};
}

static bool run_shader(const struct ts_draw *draw, struct ts_vertex *vertex)
{
    struct ts_primitives *primitives = ts_begin_primitives(draw);
    if (!primitives)
        return false;
    ts_produce_primitives(primitives, false);
    ts_load_vertices(primitives, (const uint32_t[]){0}, 1, draw->varyings, vertex);
    ts_end_primitives(primitives);
    return true;
}

static void find_position(void *data, int index)
{
    (void)index;
    struct raster_task *task = data;
    const struct ts_draw *draw = task->draw;
    const struct ts_view *view = draw->state.view;
    struct ts_vertex vertex;
    struct bounded_point point;
    if (draw->state.shaders) {
        if (!run_shader(draw, &vertex))
            return;
        point = exact_point(vertex.clip[0], vertex.clip[1], vertex.clip[2], vertex.clip[3]);
    } else {
        struct ts_vertex_plan plan;
        ts_plan_vertices(&plan, draw);
        TS_CHOOSE_KERNEL(ts_process_vertices)
        (&plan, (const uint32_t[]){0}, 1, draw->varyings, &vertex);
        point = exact_point(task->object[0], task->object[1], task->object[2], task->object[3]);
        point = transform(&draw->state.modelview, &point);
        point = transform(&view->projection, &point);
    }
    task->done = true;

    struct ts_raster_position *position = task->position;
    position->valid = is_in_view(view, &point, &vertex);
    if (!position->valid)
        return;
    position->window = ts_window_position(view, &vertex);
    for (int axis = 0; axis < 2; axis++)
        position->window[axis] = window_coordinate(view, &point, axis);
    memcpy(position->varyings, vertex.varyings,
           (32 - __builtin_clz(draw->varyings)) * sizeof(ts_vec4));
    if (!view->fog_from_coordinate && !draw->state.shaders)
        position->varyings[TS_VARYING_FOG][0] = position->varyings[TS_VARYING_DISTANCE][1];
}

/* The pool sets the floating-point mode, so the results agree with what would be drawn. */
bool ts_find_raster_position(const struct ts_draw *draw, ts_vec4 object,
                             struct ts_raster_position *position)
{
    struct raster_task task = {draw, object, position, false};
    ts_serial_for(1, find_position, &task);
    return task.done;
}
