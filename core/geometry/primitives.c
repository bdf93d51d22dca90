#include "core/geometry/primitives.h"

#include "core/geometry/shading.h"
#include "core/raster/shape.h"

void ts_load_vertices(const struct ts_primitives *primitives, const uint32_t *rows, int count,
                      unsigned varyings, struct ts_vertex *vertices)
{
    const struct ts_vertex_plan *plan = &primitives->plan;
    if (primitives->shading) {
        for (int i = 0; i < count; i++)
            ts_load_output_vertex(primitives->shading->outputs, plan->view, rows[i], varyings,
                                  &vertices[i]);
        return;
    }
    uint32_t numbers[3] = {0};
    for (int i = 0; i < count; i++)
        numbers[i] = primitives->numbers[rows[i]];
    TS_CHOOSE_KERNEL(ts_process_vertices)(plan, numbers, count, varyings, vertices);
}

/* The determinant of x, y and w has the sign of the area of whatever part is in view. */
static double homogeneous_area(const struct ts_primitives *primitives, int triangle)
{
    uint32_t rows[3];
    for (int k = 0; k < 3; k++)
        rows[k] = primitives->corners[k][triangle];
    struct ts_vertex vertices[3];
    ts_load_vertices(primitives, rows, 3, 0, vertices);
    const double *a = vertices[0].clip, *b = vertices[1].clip, *c = vertices[2].clip;
    return a[3] * (b[0] * c[1] - c[0] * b[1]) + b[3] * (c[0] * a[1] - a[0] * c[1]) +
           c[3] * (a[0] * b[1] - b[0] * a[1]);
}

static double signed_area(const struct ts_primitives *primitives, int triangle)
{
    if (primitives->flags[triangle] & TS_FACE_UNKNOWN)
        return homogeneous_area(primitives, triangle);
    return (double)ts_triangle_area(&primitives->positions[primitives->corners[0][triangle]],
                                    &primitives->positions[primitives->corners[1][triangle]],
                                    &primitives->positions[primitives->corners[2][triangle]]);
}

void ts_face_polygon(struct ts_primitives *primitives, int first, int end)
{
    const struct ts_view *view = primitives->plan.view;
    double area = 0;
    for (int i = first; i < end; i++)
        if (primitives->flags[i] & TS_ALIVE)
            area += signed_area(primitives, i);
    bool back = !(view->clockwise_front ? area < 0 : area > 0);
    uint32_t kept = ~(uint32_t)(TS_BACK_FACING | (view->polygon_mode[back] ? 0 : TS_ALIVE));
    for (int i = first; i < end; i++)
        primitives->flags[i] = (primitives->flags[i] & kept) | (back ? TS_BACK_FACING : 0);
    primitives->any_back_facing |= back;
}

/* An outline must not lose the edges of a triangle that has no area, or that is folded over, so
 * the triangles of one polygon face one way. */
static void face_polygons(struct ts_primitives *primitives)
{
    for (int first = 0, end = 1; first < primitives->count; first = end++) {
        while (end < primitives->count && !(primitives->flags[end] & TS_STARTS))
            end++;
        ts_face_polygon(primitives, first, end);
    }
}

/* A vertex's flag is for the edge that starts there. */
static void apply_edge_flags(struct ts_primitives *primitives)
{
    static const uint32_t edge_from[] = {TS_EDGE_AB, TS_EDGE_BC, TS_EDGE_CA};
    const struct ts_source *source = &primitives->plan.sources[TS_EDGE_FLAG];
    if (source->stride == 0 && ts_read_attribute(source, 0)[0] != 0)
        return;
    for (int i = 0; i < primitives->count; i++) {
        uint32_t *flags = &primitives->flags[i];
        for (int k = 0; k < 3 && *flags & TS_HAS_EDGE_FLAGS; k++)
            if (ts_read_attribute(source, primitives->numbers[primitives->corners[k][i]])[0] == 0)
                *flags &= ~edge_from[k];
    }
}

static bool faces_matter(const struct ts_draw *draw)
{
    const struct ts_view *view = draw->state.view;
    if (view->polygon_mode[0] != view->polygon_mode[1] || !view->polygon_mode[0] ||
        draw->varyings & TS_BACK_COLORS)
        return true;
    const struct ts_fragment_snapshot *fragment = draw->pipeline ? &draw->pipeline->fragment : NULL;
    return fragment && fragment->stencil_test;
}

bool ts_next_primitives(struct ts_primitives *primitives)
{
    const struct ts_draw *draw = primitives->plan.draw;
    const struct ts_pipeline *pipeline = draw->pipeline;
    bool outlines = primitives->plan.view->outlines;
    if (!ts_produce_primitives(primitives, true))
        return false;
    bool triangles = primitives->corner_count == 3;
    primitives->filled = triangles && pipeline && !outlines;
    /* The rasterizer cuts triangles to the viewport, and everything to the scissor. */
    primitives->clips_to_sides =
        !primitives->filled &&
        !(pipeline && ts_box_contains(pipeline->raster.viewport, pipeline->raster.scissor));
    TS_CHOOSE_KERNEL(ts_project_and_cull)(primitives);
    if (triangles && !primitives->filled && primitives->survivor_count) {
        if (faces_matter(draw))
            face_polygons(primitives);
        if (outlines)
            apply_edge_flags(primitives);
    }
    if (primitives->shading && primitives->survivor_count && (pipeline || draw->varyings))
        ts_shade_survivors(primitives);
    return true;
}
