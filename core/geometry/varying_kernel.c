/* Makes the varyings of a vector of vertices: colours, fog and texture coordinates. */
#include "core/geometry/lanes.h"

TS_INLINE struct ts_vec4v fetch(const struct ts_vertex_lanes *lanes, int attribute)
{
    return ts_fetch(lanes->plan, attribute, lanes->numbers);
}

TS_INLINE struct ts_vec4v from_scalar(f32v value)
{
    return (struct ts_vec4v){value, ts_splatf(0), ts_splatf(0), ts_splatf(1)};
}

TS_INLINE void find_normal(struct ts_vertex_lanes *lanes)
{
    const ts_vec4 *column = lanes->plan->normal_matrix.column;
    struct ts_vec4v n = fetch(lanes, TS_NORMAL);
    struct ts_vec3v normal = ts_vadd3(
        ts_vadd3(ts_vscale3(ts_splat3(&column[0]), n.x), ts_vscale3(ts_splat3(&column[1]), n.y)),
        ts_vscale3(ts_splat3(&column[2]), n.z));
    lanes->normal = lanes->plan->view->normalize ? ts_vnormalize3(normal) : normal;
}

TS_INLINE void pass_colors(struct ts_vertex_lanes *lanes, unsigned varyings)
{
    if (lanes->plan->view->index_mode) {
        lanes->varyings[TS_VARYING_COLOR] = fetch(lanes, TS_COLOR_INDEX);
    } else {
        struct ts_vec4v color = fetch(lanes, TS_COLOR);
        lanes->varyings[TS_VARYING_COLOR] = ts_vclamp_color(lanes, ts_xyz(color), color.w);
    }
    if (varyings & 1 << TS_VARYING_SECONDARY)
        lanes->varyings[TS_VARYING_SECONDARY] =
            ts_vclamp_color(lanes, ts_xyz(fetch(lanes, TS_SECONDARY_COLOR)), ts_splatf(1));
}

/* Section 2.11.4 */
static void generate(const struct ts_vertex_lanes *lanes, const struct ts_unit_mapping *unit,
                     bool reflecting, struct ts_vec4v *texcoord)
{
    f32v zero = ts_splatf(0), sphere_scale = zero;
    struct ts_vec3v n = {zero, zero, zero}, r = n;
    if (reflecting) {
        struct ts_vec3v u = ts_vnormalize3(ts_xyz(lanes->eye));
        n = lanes->normal;
        r = ts_vsubtract3(u, ts_vscale3(n, 2 * ts_vdot3(n, u)));
        sphere_scale = 0.5F / ts_vlength3((struct ts_vec3v){r.x, r.y, r.z + 1});
    }
    const f32v normal[] = {n.x, n.y, n.z, zero}, reflection[] = {r.x, r.y, r.z, zero};
    f32v *const coordinates[] = {&texcoord->x, &texcoord->y, &texcoord->z, &texcoord->w};
    for (int i = 0; i < 4; i++) {
        switch (unit->mode[i]) {
        case GL_OBJECT_LINEAR:
            *coordinates[i] = ts_vdot4(&unit->plane[i], lanes->object);
            break;
        case GL_EYE_LINEAR:
            *coordinates[i] = ts_vdot4(&unit->plane[i], lanes->eye);
            break;
        case GL_SPHERE_MAP:
            *coordinates[i] = reflection[i] * sphere_scale + 0.5F;
            break;
        case GL_REFLECTION_MAP:
            *coordinates[i] = reflection[i];
            break;
        case GL_NORMAL_MAP:
            *coordinates[i] = normal[i];
            break;
        default:
            break;
        }
    }
}

TS_INLINE void map_unit(struct ts_vertex_lanes *lanes, const struct ts_mapping *mapping, int unit)
{
    struct ts_vec4v *texcoord = &lanes->varyings[TS_VARYING_TEXCOORD + unit];
    *texcoord = fetch(lanes, TS_TEXCOORD + unit);
    if (!mapping)
        return;
    if (mapping->generated >> unit & 1)
        generate(lanes, &mapping->units[unit], mapping->reflecting >> unit & 1, texcoord);
    if (mapping->transformed >> unit & 1)
        *texcoord = ts_vtransform(&mapping->units[unit].matrix, *texcoord);
}

void TS_KERNEL(ts_shade)(struct ts_vertex_lanes *lanes, unsigned varyings)
{
    const struct ts_geometry_snapshot *state = &lanes->plan->draw->state;
    const struct ts_mapping *mapping = state->mapping;
    unsigned units = varyings >> TS_VARYING_TEXCOORD;
    bool lit = state->lighting && varyings & TS_FRONT_COLORS;
    if ((lit && state->lighting->needs_eye) || (mapping && units & mapping->generated) ||
        varyings & (1 << TS_VARYING_FOG | 1 << TS_VARYING_DISTANCE)) {
        lanes->object = fetch(lanes, TS_POSITION);
        lanes->eye = ts_vtransform(&state->modelview, lanes->object);
    }
    if (lit || (mapping && units & mapping->reflecting))
        find_normal(lanes);

    if (lit) {
        TS_KERNEL(ts_light)(lanes, 0);
        if (varyings & TS_BACK_COLORS)
            TS_KERNEL(ts_light)(lanes, 1);
    } else if (varyings & TS_FRONT_COLORS) {
        pass_colors(lanes, varyings);
    }
    if (varyings & 1 << TS_VARYING_FOG)
        lanes->varyings[TS_VARYING_FOG] = state->view->fog_from_coordinate
                                              ? fetch(lanes, TS_FOG_COORD)
                                              : from_scalar(ts_vabsf(lanes->eye.z));
    if (varyings & 1 << TS_VARYING_DISTANCE) {
        struct ts_vec3v eye = ts_xyz(lanes->eye);
        lanes->varyings[TS_VARYING_DISTANCE] = from_scalar(ts_vabsf(eye.z));
        lanes->varyings[TS_VARYING_DISTANCE].y = ts_vsqrt(ts_vdot3(eye, eye));
    }
    while (units)
        map_unit(lanes, mapping, ts_take_member(&units));
}

void TS_KERNEL(ts_process_vertices)(const struct ts_vertex_plan *plan, const uint32_t *numbers,
                                    int count, unsigned varyings, struct ts_vertex *vertices)
{
    uint32_t padded[TS_LANES];
    for (int i = 0; i < TS_LANES; i++)
        padded[i] = numbers[i < count ? i : 0];
    struct ts_vertex_lanes lanes;
    lanes.plan = plan;
    lanes.numbers = padded;
    TS_KERNEL(ts_shade)(&lanes, varyings);

    struct ts_vec4v object = fetch(&lanes, TS_POSITION);
    struct ts_vec4v clip = ts_vtransform(&plan->to_clip, object);
    for (int i = 0; i < count; i++)
        vertices[i] = (struct ts_vertex){.clip = {clip.x[i], clip.y[i], clip.z[i], clip.w[i]}};
    for (int plane = 0; plane < plan->view->plane_count; plane++) {
        f32v distance = ts_vdot4(&plan->planes[plane], object);
        for (int i = 0; i < count; i++)
            vertices[i].plane_distance[plane] = distance[i];
    }
    while (varyings) {
        int varying = ts_take_member(&varyings);
        const struct ts_vec4v *v = &lanes.varyings[varying];
        for (int i = 0; i < count; i++)
            vertices[i].varyings[varying] = (ts_vec4){v->x[i], v->y[i], v->z[i], v->w[i]};
    }
}
