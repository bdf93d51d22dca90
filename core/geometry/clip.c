#include "core/geometry/clip.h"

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
    uint32_t numbers[3] = {0};
    for (int i = 0; i < count; i++) {
        int corner = count == 3 ? (i + 2) % 3 : i;
        numbers[i] = primitives->numbers[primitives->corners[corner][primitive]];
        clipped->vertices[i] = &clipped->store[i];
    }
    unsigned varyings = plan->draw->varyings;
    if (plan->view->point.attenuated)
        varyings |= 1 << TS_VARYING_DISTANCE;
    TS_CHOOSE_KERNEL(ts_process_vertices)(plan, numbers, count, varyings, clipped->store);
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
