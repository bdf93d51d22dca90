#include "core/geometry/clip.h"

#include "core/geometry/shading.h"

#include <math.h>

enum { NEAR_PLANE = 4, VOLUME_PLANES = 6 };

/* The planes of the view volume come in pairs for x, y and z. Each is where the coordinate is
 * `limit` times w. */
struct volume {
    double limit[VOLUME_PLANES];
};

static struct volume volume_of(const struct ts_primitives *primitives)
{
    const struct ts_view *view = primitives->plan.view;
    struct volume volume = {{-1, 1, -1, 1, view->near_plane, 1}};
    for (size_t axis = 0; axis < 2 && primitives->plan.draw->pipeline; axis++) {
        if (view->scale[axis] == 0)
            continue;
        double low = (TS_GUARD_MIN + 2.0 - view->offset[axis]) / view->scale[axis];
        double high = (TS_GUARD_MAX - 2.0 - view->offset[axis]) / view->scale[axis];
        volume.limit[2 * axis] = primitives->clips_to_sides && low < -1 ? -1 : low;
        volume.limit[2 * axis + 1] = primitives->clips_to_sides && high > 1 ? 1 : high;
    }
    return volume;
}

/* Below 0 outside. */
static double distance(const struct volume *volume, int plane, const struct ts_vertex *vertex)
{
    if (plane >= VOLUME_PLANES)
        return vertex->plane_distance[plane - VOLUME_PLANES];
    double above = vertex->clip[plane / 2] - volume->limit[plane] * vertex->clip[3];
    return plane % 2 ? -above : above;
}

/* Always goes from the inside outwards, so that the direction of the edge does not matter. */
static struct ts_vertex *cut(struct ts_clipped *clipped, const struct volume *volume, int plane,
                             const struct ts_vertex *inside, const struct ts_vertex *outside)
{
    double within = distance(volume, plane, inside), beyond = distance(volume, plane, outside);
    double t = within / (within - beyond), s = beyond / (beyond - within);
    struct ts_vertex *vertex = &clipped->store[clipped->stored++];
    for (int i = 0; i < 4; i++)
        vertex->clip[i] = s * inside->clip[i] + t * outside->clip[i];
    if (plane < VOLUME_PLANES) /* Rounding would lose the plane between huge coordinates. */
        vertex->clip[plane / 2] = volume->limit[plane] * vertex->clip[3];
    for (int i = 0; i < TS_MAX_CLIP_PLANES; i++)
        vertex->plane_distance[i] = s * inside->plane_distance[i] + t * outside->plane_distance[i];
    for (int i = 0; i < 3; i++)
        vertex->weights[i] = s * inside->weights[i] + t * outside->weights[i];
    /* From the nearer end, which keeps both constants and small values exact. */
    const struct ts_vertex *near = t < s ? inside : outside, *far = t < s ? outside : inside;
    float part = (float)(t < s ? t : s);
    for (int i = 0; i < clipped->varying_count; i++)
        vertex->varyings[i] = near->varyings[i] + (far->varyings[i] - near->varyings[i]) * part;
    return vertex;
}

/* `outside` has a bit for each vertex; some are set, and not all. */
static void clip_polygon(struct ts_clipped *clipped, const struct volume *volume, int plane,
                         unsigned outside)
{
    int count = clipped->count, kept = 0;
    unsigned next_outside = outside >> 1 | (outside & 1) << (count - 1), edges = 0;
    if (__builtin_popcount(outside ^ next_outside) > 2) {
        /* Only rounding crosses a plane four times, in a sliver that lies along it. */
        clipped->count = 0;
        return;
    }
    struct ts_vertex *result[TS_MAX_CLIPPED];
    for (int i = 0; i < count; i++) {
        struct ts_vertex *from = clipped->vertices[i], *to = clipped->vertices[(i + 1) % count];
        bool from_inside = !(outside >> i & 1), to_inside = !(next_outside >> i & 1);
        if (!from_inside && !to_inside)
            continue;
        edges |= (clipped->edges >> i & 1) << kept;
        result[kept++] = from_inside ? from : cut(clipped, volume, plane, to, from);
        if (!to_inside) {
            edges |= 1U << kept; /* The edge along the plane is on the boundary. */
            result[kept++] = cut(clipped, volume, plane, from, to);
        }
    }
    for (int i = 0; i < kept; i++)
        clipped->vertices[i] = result[i];
    clipped->count = kept;
    clipped->edges = edges;
}

static void clip_to_plane(struct ts_clipped *clipped, const struct volume *volume, int plane)
{
    struct ts_vertex **vertices = clipped->vertices;
    unsigned outside = 0;
    for (int i = 0; i < clipped->count; i++)
        outside |= (unsigned)(distance(volume, plane, vertices[i]) < 0) << i;
    if (!outside)
        return;
    if (outside == (1U << clipped->count) - 1) {
        clipped->count = 0;
    } else if (clipped->count == 2) {
        int end = outside == 2;
        vertices[end] = cut(clipped, volume, plane, vertices[!end], vertices[end]);
    } else {
        clip_polygon(clipped, volume, plane, outside);
    }
}

/* A triangle starts at its last corner. */
static void load(const struct ts_primitives *primitives, int primitive, struct ts_clipped *clipped)
{
    const struct ts_vertex_plan *plan = &primitives->plan;
    int count = primitives->corner_count, provoking = count == 2 && !plan->view->provokes_first;
    for (int i = 0; i < count; i++)
        clipped->rows[i] = primitives->corners[count == 3 ? (i + 2) % 3 : i][primitive];
    clipped->provoking_row = clipped->rows[provoking];
    unsigned varyings = plan->draw->varyings;
    if (ts_point_size_varies(&plan->view->point))
        varyings |= 1 << TS_VARYING_DISTANCE;
    ts_load_vertices(primitives, clipped->rows, count, varyings, clipped->store);
    for (int i = 0; i < count; i++) {
        clipped->vertices[i] = &clipped->store[i];
        clipped->store[i].weights[i] = 1;
    }
    clipped->count = clipped->stored = count;
    clipped->varying_count = 32 - __builtin_clz(varyings | 1 << TS_VARYING_DISTANCE);
    clipped->edges = primitives->flags[primitive] & TS_ALL_EDGES;
    for (int i = 0; i < count && plan->view->flat; i++)
        for (int color = 0; color < TS_VARYING_FOG; color++)
            clipped->store[i].varyings[color] = clipped->store[provoking].varyings[color];
}

static bool can_be_projected(const struct ts_vertex *vertex)
{
    const double *clip = vertex->clip;
    return clip[3] > 0 && isfinite(clip[0] + clip[1] + clip[2] + clip[3]);
}

void ts_clip(const struct ts_primitives *primitives, int primitive, struct ts_clipped *clipped)
{
    const struct ts_view *view = primitives->plan.view;
    struct volume volume = volume_of(primitives);
    load(primitives, primitive, clipped);
    /* Even with no near plane, the sides leave nothing that is behind the eye. */
    for (int plane = 0; plane < VOLUME_PLANES + view->plane_count; plane++)
        if (view->clips_depth || plane < NEAR_PLANE || plane >= VOLUME_PLANES)
            clip_to_plane(clipped, &volume, plane);
    for (int i = 0; i < clipped->count; i++)
        if (!can_be_projected(clipped->vertices[i]))
            clipped->count = 0;
}

static int interpolation_of(const struct ts_pipeline *pipeline, int slot)
{
    const uint8_t *declared = pipeline->fragment.shader->interpolation;
    if (slot == TS_SLOT_LAYER || slot == TS_SLOT_PRIMITIVE_ID || slot == TS_NO_SLOT)
        return TS_INTERPOLATE_FLAT;
    if (slot >= TS_SLOT_BACK_COLOR && slot < TS_SLOT_TEXCOORD)
        slot -= TS_SLOT_BACK_COLOR - TS_SLOT_COLOR;
    int kind = declared                 ? declared[slot] & ~TS_INTERPOLATE_CENTROID
               : ts_is_color_slot(slot) ? TS_INTERPOLATE_BY_SHADE_MODEL
                                        : TS_INTERPOLATE_SMOOTH;
    if (kind == TS_INTERPOLATE_BY_SHADE_MODEL)
        return pipeline->raster.flat ? TS_INTERPOLATE_FLAT : TS_INTERPOLATE_SMOOTH;
    return kind;
}

/* A vertex with no weight is left out, since its value may be infinite. */
static float weigh(const struct ts_outputs *outputs, int slot, const uint32_t rows[3],
                   const double weights[3])
{
    double sum = 0;
    for (int i = 0; i < 3; i++)
        if (weights[i] != 0)
            sum += weights[i] * ts_output_float(outputs, slot, rows[i]);
    return (float)sum;
}

void ts_pack_clipped_outputs(const struct ts_primitives *primitives,
                             const struct ts_clipped *clipped, const struct ts_vertex *vertex,
                             union ts_slot *slots)
{
    const struct ts_pipeline *pipeline = primitives->plan.draw->pipeline;
    const struct ts_outputs *outputs = primitives->shading->outputs;
    double window_weights[3] = {0};
    for (int i = 0; i < primitives->corner_count; i++)
        window_weights[i] = vertex->weights[i] * clipped->store[i].clip[3] / vertex->clip[3];

    for (int word = 4; word < 4 * pipeline->layout.slot_count; word++) {
        int slot = primitives->shading->mesh_sources[word], kind = interpolation_of(pipeline, slot);
        float *to = &slots[word / 4].texcoord[word % 4];
        if (kind == TS_INTERPOLATE_FLAT)
            memcpy(to, ts_output(outputs, slot) + clipped->provoking_row, sizeof *to);
        else
            *to = weigh(outputs, slot, clipped->rows,
                        kind == TS_INTERPOLATE_SMOOTH ? vertex->weights : window_weights);
    }
}
