/* Hands a draw's surviving primitives to the binner, in order. */
#include "core/geometry/clip.h"
#include "core/geometry/shading.h"
#include "core/raster/shape.h"

#include <math.h>

struct output {
    struct ts_binner *binner;
    const struct ts_pipeline *pipeline;
    const struct ts_view *view;
    int stipple_counter;
    int layer; /* For new meshes. */
};

/* A convex polygon in a mesh. Its first vertex is the provoking one. */
struct polygon {
    const struct ts_mesh *mesh;
    int count;
    unsigned edges; /* As in struct ts_clipped. */
    bool back;
    int vertices[TS_MAX_CLIPPED];
    float sizes[TS_MAX_CLIPPED]; /* As in struct ts_primitives. */
};

/* Some of the survivors, by their places among them. */
struct span {
    int first, end;
};

static struct ts_mesh *new_mesh(const struct output *output, int vertex_count)
{
    struct ts_mesh *mesh =
        ts_binner_allocate(output->binner, ts_mesh_size(output->pipeline, vertex_count));
    if (mesh) {
        mesh->pipeline = output->pipeline;
        mesh->layer = output->layer;
    }
    return mesh;
}

static const struct ts_position *position_of(const struct polygon *polygon, int i)
{
    return &polygon->mesh->slots[polygon->vertices[i]].position;
}

/* Section 3.3. As for fog, the depth stands in for the distance from the eye. */
static float point_size(const struct ts_point_sizing *point, const float *measure)
{
    float size = point->from_shader ? *measure : point->size;
    if (point->attenuated) {
        const float *k = point->attenuation, d = *measure;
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
        struct ts_shape shape;
        ts_find_triangle(&shape, &corners, output->pipeline->raster.polygon_smooth);
        struct ts_box box = ts_box_intersect(shape.box, output->pipeline->polygon_bounds);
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
            ts_bin_point(output->binner,
                         ts_point_command(polygon->mesh, vertices[i], vertices[0], polygon->back,
                                          point_size(&output->view->point, &polygon->sizes[i])));
    }
}

static void set_id(const struct ts_primitives *primitives, int i, union ts_slot *vertex)
{
    memcpy((uint32_t *)vertex + primitives->id_word, &primitives->ids[i], sizeof(uint32_t));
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
        polygon.sizes[k] = vertex->varyings[TS_VARYING_DISTANCE][0];
        union ts_slot *slots = &mesh->slots[polygon.vertices[k]];
        ts_pack_vertex(output->pipeline, ts_window_position(output->view, vertex), vertex->varyings,
                       slots);
        if (primitives->shading && output->pipeline->fragment.shader)
            ts_pack_clipped_outputs(primitives, &clipped, vertex, slots);
        if (primitives->id_word)
            set_id(primitives, i, slots);
    }
    if (clipped.count == 2)
        bin_line(output, mesh, 0, polygon.vertices[1], polygon.vertices[1], false);
    else
        bin_polygon(output, &polygon);
}

static void bin_filled(struct output *output, struct ts_primitives *primitives,
                       const struct ts_mesh *mesh, struct span span)
{
    struct ts_binner *binner = output->binner;
    int slot_count = output->pipeline->layout.slot_count;
    for (int n = span.first; n < span.end; n++) {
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

static void bin_points_of_one_size(const struct output *output,
                                   const struct ts_primitives *primitives,
                                   const struct ts_mesh *mesh, struct span span)
{
    struct ts_binner *binner = output->binner;
    struct ts_command point =
        ts_point_command(mesh, 0, 0, false, point_size(&output->view->point, primitives->sizes));
    const struct ts_box scissor = output->pipeline->raster.scissor;
    int reach = ts_point_reach(&point), slot_count = output->pipeline->layout.slot_count;
    for (int n = span.first; n < span.end; n++) {
        int i = primitives->survivors[n], vertex = (int)primitives->corners[0][i] * slot_count;
        struct ts_box box =
            ts_box_intersect(ts_box_of_point(&mesh->slots[vertex].position, reach), scissor);
        struct ts_command own = {
            .mesh = mesh, .arguments = {vertex, point.arguments[1], vertex}, .flags = point.flags};
        if (!(primitives->flags[i] & TS_NEEDS_CLIPPING) && !ts_box_is_empty(box))
            ts_bin(binner, own, box);
    }
}

static void bin_points(const struct output *output, const struct ts_primitives *primitives,
                       const struct ts_mesh *mesh, struct span span)
{
    for (int n = span.first; n < span.end; n++) {
        int i = primitives->survivors[n], corner = (int)primitives->corners[0][i];
        int vertex = corner * output->pipeline->layout.slot_count;
        if (!(primitives->flags[i] & TS_NEEDS_CLIPPING))
            ts_bin_point(output->binner, ts_point_command(mesh, vertex, vertex, false,
                                                          point_size(&output->view->point,
                                                                     &primitives->sizes[corner])));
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
        polygon.sizes[k] =
            ts_point_size_varies(&output->view->point) ? primitives->sizes[corner] : 0;
    }
    bin_polygon(output, &polygon);
}

/* Lines and outlines. Even one that is culled may restart the stipple. */
static void bin_strokes(struct output *output, const struct ts_primitives *primitives,
                        const struct ts_mesh *mesh, struct span span)
{
    int end =
        span.end < primitives->survivor_count ? primitives->survivors[span.end] : primitives->count;
    for (int i = span.first ? primitives->survivors[span.first] : 0; i < end; i++) {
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

static void bin_span(struct output *output, struct ts_primitives *primitives,
                     const struct ts_mesh *mesh, struct span span)
{
    if (primitives->filled)
        bin_filled(output, primitives, mesh, span);
    else if (primitives->corner_count == 1 && !ts_point_size_varies(&output->view->point))
        bin_points_of_one_size(output, primitives, mesh, span);
    else if (primitives->corner_count == 1)
        bin_points(output, primitives, mesh, span);
    else
        bin_strokes(output, primitives, mesh, span);
}

/* A mesh is for one layer, so a survivor in another gets a mesh with only its own vertices. */
static void bin_in_own_mesh(struct output *output, struct ts_primitives *primitives,
                            const struct ts_mesh *shared, int n)
{
    int i = primitives->survivors[n], count = primitives->corner_count;
    size_t slot_count = output->pipeline->layout.slot_count;
    if (primitives->flags[i] & TS_NEEDS_CLIPPING) {
        bin_span(output, primitives, shared, (struct span){n, n + 1});
        return;
    }
    struct ts_mesh *mesh = new_mesh(output, count);
    if (!mesh)
        return;
    float sizes[3], kept_sizes[3];
    memcpy(kept_sizes, primitives->sizes, sizeof kept_sizes);
    for (int k = 0; k < count; k++) {
        uint32_t *corner = &primitives->corners[k][i];
        memcpy(&mesh->slots[k * slot_count], &shared->slots[*corner * slot_count],
               slot_count * sizeof(union ts_slot));
        sizes[k] = primitives->sizes[*corner];
        *corner = (uint32_t)k;
    }
    memcpy(primitives->sizes, sizes, count * sizeof *sizes);
    bin_span(output, primitives, mesh, (struct span){n, n + 1});
    memcpy(primitives->sizes, kept_sizes, sizeof kept_sizes);
}

static void bin_layered(struct output *output, struct ts_primitives *primitives,
                        struct ts_mesh *mesh)
{
    const uint32_t *layers = ts_output(primitives->shading->outputs, TS_SLOT_LAYER);
    const uint32_t *provoking = primitives->corners[ts_provoking_corner(primitives)];
    mesh->layer = (int)layers[provoking[primitives->survivors[0]]];
    for (int n = 0; n < primitives->survivor_count; n++) {
        output->layer = (int)layers[provoking[primitives->survivors[n]]];
        if (output->layer == mesh->layer)
            bin_span(output, primitives, mesh, (struct span){n, n + 1});
        else
            bin_in_own_mesh(output, primitives, mesh, n);
    }
}

static void bin_survivors(struct output *output, struct ts_primitives *primitives,
                          struct ts_mesh *mesh)
{
    TS_CHOOSE_KERNEL(ts_fill_mesh)(primitives, mesh);
    for (int n = 0; primitives->id_word && n < primitives->survivor_count; n++) {
        int i = primitives->survivors[n];
        size_t vertex = primitives->corners[ts_provoking_corner(primitives)][i];
        set_id(primitives, i, &mesh->slots[vertex * output->pipeline->layout.slot_count]);
    }
    if (primitives->shading && ts_has_output(primitives->shading->outputs, TS_SLOT_LAYER))
        bin_layered(output, primitives, mesh);
    else
        bin_span(output, primitives, mesh, (struct span){0, primitives->survivor_count});
}

void ts_bin_draw(const struct ts_item *item, struct ts_binner *binner)
{
    const struct ts_draw *draw = (const struct ts_draw *)item;
    struct output output = {binner, draw->pipeline, draw->state.view,
                            draw->stipple_counter ? *draw->stipple_counter : 0, 0};
    struct ts_primitives *primitives = ts_begin_primitives(draw);
    if (!primitives) {
        binner->out_of_memory = true;
        return;
    }
    while (ts_next_primitives(primitives)) {
        if (!primitives->survivor_count) {
            for (int i = 0; output.stipple_counter && i < primitives->count; i++)
                if (primitives->flags[i] & TS_STARTS)
                    output.stipple_counter = 0;
            continue;
        }
        struct ts_mesh *mesh = new_mesh(&output, primitives->vertex_count);
        if (!mesh)
            break;
        bin_survivors(&output, primitives, mesh);
    }
    ts_end_primitives(primitives);
    if (draw->stipple_counter)
        *draw->stipple_counter = output.stipple_counter;
}
