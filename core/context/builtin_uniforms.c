#include "core/context/builtin_uniforms.h"

#include "core/context/fragment_snapshot.h"
#include "core/context/frame.h"

#include <float.h>
#include <math.h>

_Static_assert((int)TS_SHADER_MAX_TEXCOORDS == TS_MAX_TEXTURE_UNITS, "shaders see every unit");
_Static_assert((int)TS_SHADER_MAX_LIGHTS == TS_MAX_LIGHTS, "shaders see every light");

#define GROUP(group) (UINT64_C(1) << (group))
#define ALL_FORMS(group) ((GROUP(TS_MATRIX_FORMS) - 1) << (group))

/* Tells whether that changed it. */
TS_INLINE bool store(void *to, const void *from, size_t size)
{
    if (memcmp(to, from, size) == 0)
        return false;
    memcpy(to, from, size);
    return true;
}

TS_INLINE bool store_vector(float to[4], ts_vec4 vector)
{
    return store(to, &vector, sizeof vector);
}

/* Matrices */

static void derive_form(float to[16], const float plain[16], enum ts_matrix_form form)
{
    struct ts_matrix matrix;
    memcpy(&matrix, plain, sizeof matrix);
    if (form == TS_FORM_INVERSE || form == TS_FORM_INVERSE_TRANSPOSE)
        matrix = ts_matrix_inverse(&matrix);
    if (form == TS_FORM_TRANSPOSE || form == TS_FORM_INVERSE_TRANSPOSE)
        matrix = ts_matrix_transpose(&matrix);
    memcpy(to, &matrix, sizeof matrix);
}

/* `forms` has `count` matrices of each form. Those of one kind come from successive stacks. */
TS_INLINE uint64_t update_matrices(struct ts_builtin_cache *cache, uint64_t groups, int kind,
                                   void *forms, const struct ts_matrix *first, int count)
{
    float(*matrices)[16] = forms;
    for (int i = 0; i < count; i++)
        if (store(matrices[i], (const char *)first + i * sizeof(struct ts_matrix_stack),
                  sizeof *first))
            cache->derived &=
                ~(ALL_FORMS(kind) | (kind == TS_STATE_MODELVIEW ? GROUP(TS_STATE_NORMAL) : 0));

    uint64_t stale = groups & ALL_FORMS(kind) & ~cache->derived;
    for (int form = TS_FORM_PLAIN + 1; stale >> (kind + form); form++)
        for (int i = 0; stale & GROUP(kind + form) && i < count; i++)
            derive_form(matrices[form * count + i], matrices[i], form);
    cache->derived |= stale;
    return stale;
}

/* Section 2.11.3 */
static void derive_normal_matrix(struct ts_builtin_uniforms *to, const struct ts_matrix *modelview)
{
    struct ts_matrix matrix = ts_normal_matrix(modelview);
    for (size_t column = 0; column < 3; column++)
        memcpy(&to->normal_matrix[3 * column], &matrix.column[column], sizeof(float[3]));
    to->normal_scale = 1 / sqrtf(ts_dot3(matrix.column[2], matrix.column[2]));
}

static uint64_t update_all_matrices(struct ts_builtin_cache *cache, uint64_t groups,
                                    const struct ts_vertex_state *state)
{
    struct ts_builtin_uniforms *to = &cache->values;
    uint64_t changed = 0;
    if (groups & (ALL_FORMS(TS_STATE_MODELVIEW) | GROUP(TS_STATE_NORMAL)))
        changed |= update_matrices(cache, groups, TS_STATE_MODELVIEW, to->modelview,
                                   &state->modelview.top, 1);
    if (groups & GROUP(TS_STATE_NORMAL) & ~cache->derived) {
        derive_normal_matrix(to, &state->modelview.top);
        cache->derived |= GROUP(TS_STATE_NORMAL);
        changed |= GROUP(TS_STATE_NORMAL);
    }
    if (groups & ALL_FORMS(TS_STATE_PROJECTION))
        changed |= update_matrices(cache, groups, TS_STATE_PROJECTION, to->projection,
                                   &state->projection.top, 1);
    if (groups & ALL_FORMS(TS_STATE_MODELVIEW_PROJECTION)) {
        struct ts_matrix both = ts_matrix_product(&state->projection.top, &state->modelview.top);
        changed |= update_matrices(cache, groups, TS_STATE_MODELVIEW_PROJECTION,
                                   to->modelview_projection, &both, 1);
    }
    if (groups & ALL_FORMS(TS_STATE_TEXTURE_MATRICES))
        changed |= update_matrices(cache, groups, TS_STATE_TEXTURE_MATRICES, to->texture_matrices,
                                   &state->texture[0].top, TS_MAX_TEXTURE_UNITS);
    if (groups & ALL_FORMS(TS_STATE_PROGRAM_MATRICES))
        changed |= update_matrices(cache, groups, TS_STATE_PROGRAM_MATRICES, to->program_matrices,
                                   &state->program_matrices[0].top, TS_PROGRAM_MATRICES);
    return changed;
}

/* The other groups. Each function tells whether its group has changed. */

static bool update_depth_range(struct ts_context *ctx, struct ts_builtin_uniforms *to)
{
    float near = (float)ctx->viewport.depth_range[0], far = (float)ctx->viewport.depth_range[1];
    return store(&to->depth_range, (float[]){near, far, far - near}, sizeof to->depth_range);
}

static bool update_clip_planes(struct ts_context *ctx, struct ts_builtin_uniforms *to)
{
    return store(to->clip_planes, ctx->vertex.transform.planes,
                 sizeof ctx->vertex.transform.planes);
}

static bool update_point(struct ts_context *ctx, struct ts_builtin_uniforms *to)
{
    const struct ts_point_state *point = &ctx->point;
    const float *k = point->attenuation;
    return store(&to->point,
                 (float[]){point->size, point->min_size, point->max_size, point->fade_threshold,
                           k[0], k[1], k[2]},
                 sizeof to->point);
}

static ts_vec4 material(const struct ts_context *ctx, int side, enum ts_material_part part)
{
    return ts_material_value(&ctx->vertex, TS_MATERIAL + side * TS_MATERIAL_PARTS + (int)part);
}

static bool update_materials(struct ts_context *ctx, struct ts_builtin_uniforms *to)
{
    bool changed = false;
    for (int side = 0; side < 2; side++) {
        changed |= store_vector(to->materials[side].emission, material(ctx, side, TS_EMISSION));
        changed |= store_vector(to->materials[side].ambient, material(ctx, side, TS_AMBIENT));
        changed |= store_vector(to->materials[side].diffuse, material(ctx, side, TS_DIFFUSE));
        changed |= store_vector(to->materials[side].specular, material(ctx, side, TS_SPECULAR));
        float shininess = material(ctx, side, TS_SHININESS)[0];
        changed |= store(&to->materials[side].shininess, &shininess, sizeof shininess);
    }
    return changed;
}

static void derive_light(struct ts_builtin_uniforms *uniforms, int i,
                         const struct ts_light_state *light)
{
    __typeof__(uniforms->lights[0]) *to = &uniforms->lights[i];
    store_vector(to->ambient, light->ambient);
    store_vector(to->diffuse, light->diffuse);
    store_vector(to->specular, light->specular);
    store_vector(to->position, light->position);
    ts_vec4 half_way = ts_normalize3(ts_normalize3(light->position) + (ts_vec4){0, 0, 1, 0});
    store_vector(to->half_vector, half_way + (ts_vec4){0, 0, 0, 1});
    memcpy(to->spot_direction, &light->direction, sizeof to->spot_direction);
    to->spot_exponent = light->spot_exponent;
    to->spot_cutoff = light->spot_cutoff;
    to->spot_cos_cutoff = ts_cos_cutoff(light);
    memcpy(to->attenuation, light->attenuation, sizeof to->attenuation);
}

static bool update_lights(struct ts_context *ctx, struct ts_builtin_uniforms *to)
{
    struct ts_builtin_cache *cache = &ctx->shading.builtins;
    const struct ts_lighting_state *lighting = &ctx->vertex.lighting;
    bool changed = store_vector(to->model_ambient, lighting->ambient);
    bool first_time = !(cache->derived & GROUP(TS_STATE_LIGHTS));
    cache->derived |= GROUP(TS_STATE_LIGHTS);
    for (int i = 0; i < TS_MAX_LIGHTS; i++) {
        if (store(&cache->lights[i], &lighting->lights[i], sizeof cache->lights[i]) || first_time) {
            derive_light(to, i, &lighting->lights[i]);
            changed = true;
        }
    }
    return changed;
}

TS_INLINE bool store_with_alpha(float to[4], ts_vec4 color, float alpha)
{
    color[3] = alpha;
    return store_vector(to, color);
}

static bool update_light_products(struct ts_context *ctx, struct ts_builtin_uniforms *to)
{
    const struct ts_lighting_state *lighting = &ctx->vertex.lighting;
    bool changed = false;
    for (int side = 0; side < 2; side++) {
        ts_vec4 ambient = material(ctx, side, TS_AMBIENT);
        ts_vec4 diffuse = material(ctx, side, TS_DIFFUSE);
        ts_vec4 specular = material(ctx, side, TS_SPECULAR);
        ts_vec4 scene = material(ctx, side, TS_EMISSION) + ambient * lighting->ambient;
        changed |= store_with_alpha(to->scene_colors[side], scene, diffuse[3]);
        for (int i = 0; i < TS_MAX_LIGHTS; i++) {
            const struct ts_light_state *light = &lighting->lights[i];
            __typeof__(to->light_products[0][0]) *product = &to->light_products[side][i];
            changed |= store_with_alpha(product->ambient, ambient * light->ambient, ambient[3]);
            changed |= store_with_alpha(product->diffuse, diffuse * light->diffuse, diffuse[3]);
            changed |= store_with_alpha(product->specular, specular * light->specular, specular[3]);
        }
    }
    return changed;
}

/* Few colours are out of range, and only they need a look at the framebuffer. */
static bool store_fragment_color(struct ts_context *ctx, float to[4], const float color[4])
{
    float clamped[4];
    ts_copy_color(clamped, color, true);
    bool differs = memcmp((const void *)clamped, (const void *)color, sizeof clamped) != 0;
    bool clamps = differs && ts_clamps_colors(ctx, ctx->color.clamp_fragments, TS_DRAW);
    return store(to, clamps ? clamped : color, sizeof clamped);
}

static bool update_environment_colors(struct ts_context *ctx, struct ts_builtin_uniforms *to)
{
    bool changed = false;
    for (int unit = 0; unit < ctx->texture.used_units; unit++)
        changed |= store_fragment_color(ctx, to->environment_colors[unit],
                                        ctx->texture.units[unit].environment.color);
    return changed;
}

static bool update_texgen(struct ts_context *ctx, struct ts_builtin_uniforms *to)
{
    bool changed = false;
    for (int unit = 0; unit < TS_MAX_TEXTURE_UNITS; unit++) {
        const struct ts_texgen_state *texgen = &ctx->vertex.texgen[unit];
        for (int i = 0; i < 4; i++) {
            changed |= store_vector(to->eye_planes[i][unit], texgen->eye_plane[i]);
            changed |= store_vector(to->object_planes[i][unit], texgen->object_plane[i]);
        }
    }
    return changed;
}

/* An empty range gets the largest scale that makes no NaN of a distance of 0. */
static bool update_fog(struct ts_context *ctx, struct ts_builtin_uniforms *to)
{
    const struct ts_fog_state *fog = &ctx->fog;
    float color[4] = {0}, scale = fog->end == fog->start ? FLT_MAX : 1 / (fog->end - fog->start);
    store_fragment_color(ctx, color, fog->color);
    return store(&to->fog,
                 (float[]){color[0], color[1], color[2], color[3], fog->density, fog->start,
                           fog->end, scale},
                 sizeof to->fog);
}

uint64_t ts_update_builtins(struct ts_context *ctx, uint64_t groups)
{
    enum { FIRST = TS_STATE_DEPTH_RANGE };
    static bool (*const updates[])(struct ts_context *, struct ts_builtin_uniforms *) = {
        [TS_STATE_DEPTH_RANGE - FIRST] = update_depth_range,
        [TS_STATE_CLIP_PLANES - FIRST] = update_clip_planes,
        [TS_STATE_POINT - FIRST] = update_point,
        [TS_STATE_MATERIALS - FIRST] = update_materials,
        [TS_STATE_LIGHTS - FIRST] = update_lights,
        [TS_STATE_LIGHT_PRODUCTS - FIRST] = update_light_products,
        [TS_STATE_ENVIRONMENT_COLORS - FIRST] = update_environment_colors,
        [TS_STATE_TEXGEN - FIRST] = update_texgen,
        [TS_STATE_FOG - FIRST] = update_fog,
    };
    struct ts_builtin_cache *cache = &ctx->shading.builtins;
    uint64_t changed = update_all_matrices(cache, groups, &ctx->vertex);
    for (unsigned others = (unsigned)(groups >> FIRST); others;) {
        int i = ts_take_member(&others);
        if (updates[i](ctx, &cache->values))
            changed |= GROUP(FIRST + i);
    }
    return changed;
}
