/* Hands a draw's surviving primitives to the binner, in order. */
#include "core/geometry/clip.h"
#include "core/raster/shape.h"

#include <math.h>

struct output {
    struct ts_binner *binner;
    const struct ts_pipeline *pipeline;
    const struct ts_view *view;
    int stipple_counter;
};

/* A convex polygon in a mesh. Its first vertex is the provoking one. */
struct polygon {
    const struct ts_mesh *mesh;
    int count;
    unsigned edges; /* As in struct ts_clipped. */
    bool back;
    int vertices[TS_MAX_CLIPPED];
    float eye_depths[TS_MAX_CLIPPED]; /* Only for attenuated points. */
};

static struct ts_mesh *new_mesh(const struct output *output, int vertex_count)
{
    struct ts_mesh *mesh =
        ts_binner_allocate(output->binner, ts_mesh_size(output->pipeline, vertex_count));
    if (mesh)
        mesh->pipeline = output->pipeline;
    return mesh;
}

static const struct ts_position *position_of(const struct polygon *polygon, int i)
{
    return &polygon->mesh->slots[polygon->vertices[i]].position;
}

/* Section 3.3. As for fog, the depth stands in for the distance from the eye. */
static float point_size(const struct ts_point_sizing *point, const float *eye_depth)
{
    float size = point->size;
    if (point->attenuated) {
        const float *k = point->attenuation, d = *eye_depth;
        size /= sqrtf(fabsf(k[0] + d * (k[1] + d * k[2])));
    }
    return ts_clampf(size, point->min_size, point->max_size);
}

static void bin_fan(const struct output *output, const struct polygon *polygon)
{
    const int *vertices = polygon->vertices;
    for (int i = 1; i + 1 < polygon->count; i++) {
        struct ts_command corners = {.mesh = polygon->mesh,
                                     .arguments = {vertices[i], vertices[i + 1], vertices[0]}};
        struct ts_box box =
            ts_triangle_shape(&corners, output->pipeline->raster.polygon_smooth).box;
        box = ts_box_intersect(box, output->pipeline->polygon_bounds);
        if (!ts_box_is_empty(box))
            ts_bin_triangle(output->binner, polygon->mesh, vertices[i], vertices[i + 1],
                            vertices[0], polygon->back, box);
    }
}

/* Section 3.5.5. The polygon's normal in the window is summed over its edges. */
static float polygon_offset(const struct output *output, const struct polygon *polygon)
{
    double x = 0, y = 0, z = 0;
    for (int i = 0; i < polygon->count; i++) {
        const struct ts_position *a = position_of(polygon, i);
        const struct ts_position *b = position_of(polygon, (i + 1) % polygon->count);
        x += (a->y - b->y) * ((double)a->z + b->z);
        y += ((double)a->z - b->z) * (a->x + b->x);
        z += (double)(a->x - b->x) * (a->y + b->y);
    }
    double slope = z == 0 ? 0 : fmax(fabs(x), fabs(y)) / fabs(z) * TS_SUBPIXELS;
    return (float)(slope * output->view->offset_factor +
                   output->view->offset_units * output->pipeline->depth_resolution);
}

/* Moves the polygon to a mesh of its own. */
static bool apply_offset(const struct output *output, struct polygon *polygon)
{
    struct ts_mesh *mesh = new_mesh(output, polygon->count);
    if (!mesh)
        return false;
    float offset = polygon_offset(output, polygon);
    int slot_count = output->pipeline->layout.slot_count;
    for (int i = 0, vertex = 0; i < polygon->count; i++, vertex += slot_count) {
        union ts_slot *slots = &mesh->slots[vertex];
        memcpy(slots, &polygon->mesh->slots[polygon->vertices[i]], slot_count * sizeof *slots);
        slots->position.z = ts_clampf(slots->position.z + offset, output->view->least_depth,
                                      output->view->greatest_depth);
        polygon->vertices[i] = vertex;
    }
    polygon->mesh = mesh;
    return true;
}

static void bin_line(struct output *output, const struct ts_mesh *mesh, int from, int to,
                     int provoking, bool back)
{
    output->stipple_counter =
        ts_bin_line(output->binner, mesh, from, to, provoking, back, output->stipple_counter);
}

static void bin_polygon(struct output *output, struct polygon *polygon)
{
    GLenum mode = output->view->polygon_mode[polygon->back];
    if (mode == GL_FILL) {
        bin_fan(output, polygon);
        return;
    }
    if (output->view->offset_outline[polygon->back] && !apply_offset(output, polygon))
        return;
    const int *vertices = polygon->vertices;
    while (polygon->edges) {
        int i = ts_take_member(&polygon->edges), next = i + 1 < polygon->count ? i + 1 : 0;
        if (mode == GL_LINE)
            bin_line(output, polygon->mesh, vertices[i], vertices[next], vertices[0],
                     polygon->back);
        else
            ts_bin_point(output->binner, polygon->mesh, vertices[i], vertices[0], polygon->back,
                         point_size(&output->view->point, &polygon->eye_depths[i]));
    }
}

static void bin_clipped(struct output *output, const struct ts_primitives *primitives, int i)
{
    struct ts_clipped clipped;
    ts_clip(primitives, i, &clipped);
    struct ts_mesh *mesh = clipped.count ? new_mesh(output, clipped.count) : NULL;
    if (!mesh)
        return;
    struct polygon polygon = {.mesh = mesh,
                              .count = clipped.count,
                              .edges = clipped.edges,
                              .back = primitives->flags[i] & TS_BACK_FACING};
    for (int k = 0; k < clipped.count; k++) {
        const struct ts_vertex *vertex = clipped.vertices[k];
        polygon.vertices[k] = k * output->pipeline->layout.slot_count;
        polygon.eye_depths[k] = vertex->varyings[TS_VARYING_DISTANCE][0];
        ts_pack_vertex(output->pipeline, ts_window_position(output->view, vertex), vertex->varyings,
                       &mesh->slots[polygon.vertices[k]]);
    }
    if (clipped.count == 2)
        bin_line(output, mesh, 0, polygon.vertices[1], polygon.vertices[1], false);
    else
        bin_polygon(output, &polygon);
}

static void bin_filled(struct output *output, struct ts_primitives *primitives,
                       const struct ts_mesh *mesh)
{
    struct ts_binner *binner = output->binner;
    int slot_count = output->pipeline->layout.slot_count;
    for (int n = 0, count = primitives->survivor_count; n < count; n++) {
        int i = primitives->survivors[n];
        uint32_t flags = primitives->flags[i];
        if (TS_UNLIKELY(flags & TS_NEEDS_CLIPPING)) {
            if (flags & TS_FACE_UNKNOWN)
                ts_face_polygon(primitives, i, i + 1);
            if (primitives->flags[i] & TS_ALIVE)
                bin_clipped(output, primitives, i);
            continue;
        }
        int low = (int)primitives->boxes[0][i], high = (int)primitives->boxes[1][i];
        ts_bin_triangle(binner, mesh, (int)primitives->corners[0][i] * slot_count,
                        (int)primitives->corners[1][i] * slot_count,
                        (int)primitives->corners[2][i] * slot_count, flags & TS_BACK_FACING,
                        (struct ts_box){low & 0xFFFF, low >> 16, high & 0xFFFF, high >> 16});
    }
}

static void bin_points(const struct output *output, const struct ts_primitives *primitives,
                       const struct ts_mesh *mesh)
{
    for (int n = 0; n < primitives->survivor_count; n++) {
        int i = primitives->survivors[n], corner = (int)primitives->corners[0][i];
        int vertex = corner * output->pipeline->layout.slot_count;
        if (!(primitives->flags[i] & TS_NEEDS_CLIPPING))
            ts_bin_point(output->binner, mesh, vertex, vertex, false,
                         point_size(&output->view->point, &primitives->eye_depths[corner]));
    }
}

static void bin_unclipped(struct output *output, const struct ts_primitives *primitives,
                          const struct ts_mesh *mesh, int i)
{
    int slot_count = output->pipeline->layout.slot_count;
    if (primitives->corner_count == 2) {
        int from = (int)primitives->corners[0][i] * slot_count;
        int to = (int)primitives->corners[1][i] * slot_count;
        bin_line(output, mesh, from, to, output->view->provokes_first ? from : to, false);
        return;
    }
    struct polygon polygon;
    polygon.mesh = mesh;
    polygon.count = 3;
    polygon.edges = primitives->flags[i] & TS_ALL_EDGES;
    polygon.back = primitives->flags[i] & TS_BACK_FACING;
    for (int k = 0; k < 3; k++) {
        int corner = (int)primitives->corners[k ? k - 1 : 2][i];
        polygon.vertices[k] = corner * slot_count;
        polygon.eye_depths[k] = output->view->point.attenuated ? primitives->eye_depths[corner] : 0;
    }
    bin_polygon(output, &polygon);
}

/* Lines and outlines. Even one that is culled may restart the stipple. */
static void bin_strokes(struct output *output, const struct ts_primitives *primitives,
                        const struct ts_mesh *mesh)
{
    for (int i = 0; i < primitives->count; i++) {
        uint32_t flags = primitives->flags[i];
        if (flags & TS_STARTS)
            output->stipple_counter = 0;
        if (!(flags & TS_ALIVE))
            continue;
        if (flags & TS_NEEDS_CLIPPING)
            bin_clipped(output, primitives, i);
        else
            bin_unclipped(output, primitives, mesh, i);
    }
}

void ts_bin_draw(const struct ts_item *item, struct ts_binner *binner)
{
    const struct ts_draw *draw = (const struct ts_draw *)item;
    struct output output = {binner, draw->pipeline, draw->state.view, 0};
    struct ts_primitives *primitives = ts_borrow_primitives(draw);
    while (ts_next_primitives(primitives)) {
        if (!primitives->survivor_count) {
            output.stipple_counter = 0;
            continue;
        }
        struct ts_mesh *mesh = new_mesh(&output, primitives->vertex_count);
        if (!mesh)
            break;
        TS_CHOOSE_KERNEL(ts_fill_mesh)(primitives, mesh);
        if (primitives->filled)
            bin_filled(&output, primitives, mesh);
        else if (primitives->corner_count == 1)
            bin_points(&output, primitives, mesh);
        else
            bin_strokes(&output, primitives, mesh);
    }
    ts_give_back(primitives);
}
