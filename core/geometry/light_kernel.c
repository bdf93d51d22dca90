/* The lighting equations of section 2.14.1, for a vector of vertices. */
#include "core/geometry/lanes.h"

/* What the lights cast on each vertex, before its material is applied. Nothing in it needs to be
 * worked out again when a material changes. */
struct illumination {
    struct ts_vec3v ambient, diffuse, specular;
};

/* What is the same for every light. */
struct surface {
    struct ts_vec3v position, normal, to_eye;
    f32v shininess;
    bool shiny, local_viewer;
};

/* A base below 0 counts as 0, and 0 to the power of 0 is 1. */
TS_INLINE f32v power(f32v base, f32v exponent)
{
    f32v result = ts_vexp2(ts_vlog2(base) * exponent);
    return ts_selectf(base > 0, result, ts_selectf(exponent == 0, ts_splatf(1), ts_splatf(0)));
}

TS_INLINE f32v spot_factor(const struct ts_light *light, struct ts_vec3v to_light)
{
    f32v cosine = -ts_vdot3(to_light, ts_splat3(&light->direction));
    return ts_selectf(cosine >= light->cos_cutoff, power(cosine, ts_splatf(light->spot_exponent)),
                      ts_splatf(0));
}

TS_INLINE void accumulate(struct ts_vec3v *sum, const ts_vec4 *color, f32v factor)
{
    *sum = ts_vadd3(*sum, ts_vscale3(ts_splat3(color), factor));
}

TS_INLINE void add_light(struct illumination *sum, const struct ts_light *light,
                         const struct surface *surface)
{
    struct ts_vec3v to_light = ts_splat3(&light->position);
    f32v strength = ts_splatf(1);
    bool positional = light->position[3] != 0;
    if (positional) {
        to_light = ts_vsubtract3(to_light, surface->position);
        f32v distance = ts_vlength3(to_light);
        to_light = ts_vscale3(to_light, 1 / distance);
        const float *k = light->attenuation;
        if (light->attenuated)
            strength = 1 / (k[0] + distance * (k[1] + distance * k[2]));
    }
    if (light->spot)
        strength *= spot_factor(light, to_light);
    accumulate(&sum->ambient, &light->ambient, strength);

    f32v incidence = ts_vdot3(surface->normal, to_light);
    i32v lit = incidence > 0;
    accumulate(&sum->diffuse, &light->diffuse, ts_selectf(lit, incidence * strength, ts_splatf(0)));
    if (!surface->shiny || !light->has_specular || !ts_bits(lit))
        return;

    struct ts_vec3v half_way = positional || surface->local_viewer
                                   ? ts_vnormalize3(ts_vadd3(to_light, surface->to_eye))
                                   : ts_splat3(&light->half_way);
    f32v highlight = power(ts_vdot3(surface->normal, half_way), surface->shininess);
    accumulate(&sum->specular, &light->specular,
               ts_selectf(lit, highlight * strength, ts_splatf(0)));
}

TS_INLINE struct ts_vec4v material(const struct ts_vertex_lanes *lanes, int side, int part)
{
    return ts_fetch(lanes->plan, TS_MATERIAL + side * TS_MATERIAL_PARTS + part, lanes->numbers);
}

TS_INLINE bool is_matt(const struct ts_vertex_plan *plan, int side)
{
    if (plan->view->index_mode)
        return false;
    const struct ts_source *source =
        &plan->sources[TS_MATERIAL + side * TS_MATERIAL_PARTS + TS_SPECULAR];
    const float *specular = (const float *)source->data;
    return source->stride == 0 && specular[0] == 0 && specular[1] == 0 && specular[2] == 0;
}

TS_INLINE struct illumination illuminate(const struct ts_vertex_lanes *lanes, int side)
{
    const struct ts_lighting *lighting = lanes->plan->draw->state.lighting;
    f32v zero = ts_splatf(0);
    struct surface surface = {.shininess = material(lanes, side, TS_SHININESS).x,
                              .position = {zero, zero, zero},
                              .normal = ts_vscale3(lanes->normal, ts_splatf(side ? -1 : 1)),
                              .to_eye = {zero, zero, ts_splatf(1)},
                              .shiny = !is_matt(lanes->plan, side),
                              .local_viewer = lighting->local_viewer};
    if (lighting->needs_eye) {
        /* A vertex at infinity counts as a very distant one. */
        f32v scale = ts_selectf(lanes->eye.w == 0, ts_splatf(0x1p32F), 1 / lanes->eye.w);
        surface.position = ts_vscale3(ts_xyz(lanes->eye), scale);
    }
    if (surface.local_viewer && surface.shiny)
        surface.to_eye = ts_vscale3(surface.position, -1 / ts_vlength3(surface.position));

    struct illumination sum = {
        ts_splat3(&lighting->ambient), {zero, zero, zero}, {zero, zero, zero}};
    for (int i = 0; i < lighting->light_count; i++)
        add_light(&sum, &lighting->lights[i], &surface);
    return sum;
}

/* Section 2.14.5 */
TS_INLINE f32v shade_index(const struct illumination *sum, struct ts_vec4v indexes)
{
    static const ts_vec4 luminance = {0.30F, 0.59F, 0.11F};
    f32v ambient = indexes.x, diffuse = indexes.y, specular = indexes.z;
    f32v d = ts_vdot3(sum->diffuse, ts_splat3(&luminance));
    f32v s = ts_vminf(ts_vdot3(sum->specular, ts_splat3(&luminance)), ts_splatf(1));
    return ts_vminf(ambient + d * (1 - s) * (diffuse - ambient) + s * (specular - ambient),
                    specular);
}

void TS_KERNEL(ts_light)(struct ts_vertex_lanes *lanes, int side)
{
    struct illumination sum = illuminate(lanes, side);
    struct ts_vec4v *primary = &lanes->varyings[TS_VARYING_COLOR + side];
    struct ts_vec4v *secondary = &lanes->varyings[TS_VARYING_SECONDARY + side];
    f32v zero = ts_splatf(0), one = ts_splatf(1);
    *secondary = (struct ts_vec4v){zero, zero, zero, one};
    if (lanes->plan->view->index_mode) {
        f32v index = shade_index(&sum, material(lanes, side, TS_COLOR_INDEXES));
        *primary = (struct ts_vec4v){index, zero, zero, one};
        return;
    }
    struct ts_vec3v color = ts_vmultiply3(sum.ambient, ts_xyz(material(lanes, side, TS_AMBIENT)));
    color = ts_vadd3(color, ts_xyz(material(lanes, side, TS_EMISSION)));
    struct ts_vec3v specular =
        ts_vmultiply3(sum.specular, ts_xyz(material(lanes, side, TS_SPECULAR)));
    if (lanes->plan->draw->state.lighting->separate_specular)
        *secondary = ts_vclamp_color(lanes, specular, one);
    else
        color = ts_vadd3(color, specular);
    struct ts_vec4v diffuse = material(lanes, side, TS_DIFFUSE);
    *primary = ts_vclamp_color(lanes, ts_vadd3(color, ts_vmultiply3(sum.diffuse, ts_xyz(diffuse))),
                               diffuse.w);
}
