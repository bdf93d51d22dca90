#include "core/context/geometry_snapshot.h"

#include "core/context/frame.h"
#include "core/context/shader_snapshot.h"

#include <math.h>

static void derive_viewport(const struct ts_context *ctx, struct ts_view *view)
{
    struct ts_rectangle area = ctx->viewport.area;
    double near = ctx->viewport.depth_range[0], far = ctx->viewport.depth_range[1];
    view->scale = (ts_vec4){(float)area.width, (float)area.height, (float)(far - near)} / 2;
    view->offset = (ts_vec4){(float)area.x, (float)area.y, (float)near} + view->scale;
    view->near_plane = -1;
    if (ctx->vertex.transform.clip_depth_mode == GL_ZERO_TO_ONE) {
        view->scale[2] *= 2;
        view->offset[2] = (float)near;
        view->near_plane = 0;
    }
}

/* It is fragments that are clamped, so their vertices keep any depth that a plane can be made of.
 * Feedback and selection have only vertices. */
static void derive_depth_clamp(const struct ts_context *ctx, struct ts_view *view)
{
    view->clips_depth = !ctx->vertex.transform.depth_clamp;
    struct ts_depth_interval interval = {0, 1};
    if (!view->clips_depth)
        interval = ctx->vertex.render_mode == GL_RENDER
                       ? (struct ts_depth_interval){-0x1p40F, 0x1p40F}
                       : ts_depth_interval(&ctx->viewport);
    view->least_depth = interval.least;
    view->greatest_depth = interval.greatest;
}

static void derive_faces(const struct ts_polygon_state *polygon, struct ts_view *view)
{
    view->outlines = false;
    for (int back = 0; back < 2; back++) {
        bool culled = polygon->cull && polygon->cull_face != (back ? GL_FRONT : GL_BACK);
        GLenum mode = culled ? GL_NONE : polygon->mode[back];
        view->polygon_mode[back] = mode;
        view->outlines |= mode == GL_LINE || mode == GL_POINT;
        view->offset_outline[back] = mode == GL_LINE ? polygon->offset_line : polygon->offset_point;
    }
    view->clockwise_front = polygon->front_face == GL_CW;
    view->offset_factor = polygon->offset_factor;
    view->offset_units = polygon->offset_units;
}

/* A vertex shader turns attenuation off. ES has no other source of sizes. */
static struct ts_point_sizing derive_point(const struct ts_context *ctx)
{
    const struct ts_point_state *point = &ctx->point;
    const struct ts_shader_code *code = ts_current_code(ctx, TS_GEOMETRY_SHADER);
    const float *k = point->attenuation;
    code = code ? code : ts_current_code(ctx, TS_VERTEX_SHADER);
    return (struct ts_point_sizing){
        point->size,
        point->min_size,
        point->max_size,
        {k[0], k[1], k[2]},
        .attenuated = !code && (k[0] != 1 || k[1] != 0 || k[2] != 0),
        .from_shader = code && (ctx->vertex.transform.shader_point_size || ts_is_es(ctx)) &&
                       ts_writes_slots(code, TS_SLOT_POINT_SIZE, 1)};
}

static void derive_setup(struct ts_context *ctx, struct ts_view *view)
{
    derive_viewport(ctx, view);
    derive_depth_clamp(ctx, view);
    view->clamps_colors = ts_clamps_colors(ctx, ctx->color.clamp_vertices, TS_DRAW);
    derive_faces(&ctx->polygon, view);
    view->clockwise_front ^= ctx->vertex.transform.clip_origin == GL_UPPER_LEFT;
    view->point = derive_point(ctx);
    view->keeps_outliers = ts_is_es(ctx);
    view->flat = ctx->shade_model == GL_FLAT;
    view->provokes_first = (view->flat || ctx->shading.is_active) &&
                           ctx->provoking_vertex == GL_FIRST_VERTEX_CONVENTION;
    view->index_mode = ctx->config.index_mode;
    view->fog_from_coordinate = ctx->fog.source == GL_FOG_COORD;
}

/* An ARB program has no eye coordinates, so its positions meet the planes in clip coordinates. */
static void derive_planes(const struct ts_context *ctx, struct ts_view *view)
{
    const struct ts_transform_state *transform = &ctx->vertex.transform;
    const struct ts_executable *executable = ctx->shading.running[TS_VERTEX_SHADER].executable;
    view->plane_count = 0;
    view->enabled_planes = 0;
    for (int i = 0; i < TS_MAX_CLIP_PLANES; i++) {
        if (transform->plane_enabled[i]) {
            view->planes[view->plane_count++] = transform->planes[i];
            view->enabled_planes |= 1U << i;
        }
    }
    if (!view->plane_count || !executable || executable->linked)
        return;
    struct ts_matrix inverse = ts_matrix_inverse(&ctx->vertex.projection.top);
    for (int i = 0; i < view->plane_count; i++)
        view->planes[i] = ts_pull_back(view->planes[i], &inverse);
}

static void derive_transform(const struct ts_context *ctx, struct ts_view *view)
{
    const struct ts_transform_state *transform = &ctx->vertex.transform;
    view->projection = ctx->vertex.projection.top;
    view->y_sign = transform->clip_origin == GL_UPPER_LEFT ? -1 : 1;
    for (int i = 0; view->y_sign < 0 && i < 4; i++)
        view->projection.column[i][1] *= -1;
    derive_planes(ctx, view);
    view->normalize = transform->normalize;
    view->rescale_normal = transform->rescale_normal && !transform->normalize;
}

static void derive_light(const struct ts_light_state *state, struct ts_light *light)
{
    const float *k = state->attenuation;
    *light = (struct ts_light){.ambient = state->ambient,
                               .diffuse = state->diffuse,
                               .specular = state->specular,
                               .spot_exponent = state->spot_exponent,
                               .attenuation = {k[0], k[1], k[2]},
                               .spot = state->spot_cutoff != 180,
                               .attenuated = k[0] != 1 || k[1] != 0 || k[2] != 0,
                               .has_specular = ts_dot3(state->specular, state->specular) != 0};
    if (state->position[3] != 0) {
        light->position = state->position / state->position[3];
    } else {
        light->position = ts_normalize3(state->position);
        light->half_way = ts_normalize3(light->position + (ts_vec4){0, 0, 1, 0});
    }
    if (light->spot) {
        light->direction = ts_normalize3(state->direction);
        light->cos_cutoff = ts_cos_cutoff(state);
    }
}

static void derive_lighting(const struct ts_vertex_state *vertex, struct ts_lighting *lighting)
{
    const struct ts_lighting_state *state = &vertex->lighting;
    lighting->ambient = state->ambient;
    lighting->tracked = vertex->tracked;
    lighting->local_viewer = lighting->needs_eye = state->local_viewer;
    lighting->separate_specular = state->color_control == GL_SEPARATE_SPECULAR_COLOR;
    lighting->light_count = 0;
    for (int i = 0; i < TS_MAX_LIGHTS; i++) {
        if (!state->light_enabled[i])
            continue;
        derive_light(&state->lights[i], &lighting->lights[lighting->light_count++]);
        lighting->needs_eye |= state->lights[i].position[3] != 0;
    }
}

static void derive_unit(const struct ts_vertex_state *state, int unit, struct ts_mapping *mapping)
{
    const struct ts_texgen_state *texgen = &state->texgen[unit];
    struct ts_unit_mapping *result = &mapping->units[unit];
    for (int i = 0; i < 4; i++) {
        GLenum mode = result->mode[i] = texgen->enabled[i] ? texgen->mode[i] : GL_NONE;
        if (mode == GL_NONE)
            continue;
        result->plane[i] = mode == GL_EYE_LINEAR ? texgen->eye_plane[i] : texgen->object_plane[i];
        mapping->generated |= 1U << unit;
        if (mode != GL_EYE_LINEAR && mode != GL_OBJECT_LINEAR)
            mapping->reflecting |= 1U << unit;
    }
    if (!ts_matrix_is_identity(&state->texture[unit].top)) {
        result->matrix = state->texture[unit].top;
        mapping->transformed |= 1U << unit;
    }
}

static bool derive_mapping(const struct ts_context *ctx, struct ts_mapping *mapping)
{
    mapping->generated = mapping->reflecting = mapping->transformed = 0;
    for (int unit = 0; unit < ctx->texture.used_units; unit++)
        derive_unit(&ctx->vertex, unit, mapping);
    return mapping->generated | mapping->transformed;
}

void ts_derive_geometry(struct ts_context *ctx)
{
    struct ts_derived_geometry *derived = &ctx->vertex.derived;
    unsigned dirty = ctx->dirty;
    if (!(dirty & TS_DIRTY_GEOMETRY))
        return;
    if (dirty & TS_DIRTY_SETUP)
        derive_setup(ctx, &derived->view);
    if (dirty & TS_DIRTY_TRANSFORM)
        derive_transform(ctx, &derived->view);
    if (dirty & (TS_DIRTY_SETUP | TS_DIRTY_TRANSFORM))
        derived->scene_view = NULL;
    if (dirty & TS_DIRTY_LIGHTING) {
        if (ctx->vertex.lighting.enabled)
            derive_lighting(&ctx->vertex, &derived->lighting);
        derived->scene_lighting = NULL;
    }
    if (dirty & TS_DIRTY_TEXGEN) {
        derived->maps = derive_mapping(ctx, &derived->mapping);
        derived->scene_mapping = NULL;
    }
    /* The next draw must look again at all that goes with its pipeline. */
    ctx->dirty = (dirty & ~TS_DIRTY_GEOMETRY) | TS_DIRTY_VERTEX_PIPELINE;
}

static bool snapshot_shaders(struct ts_context *ctx, struct ts_geometry_shaders *shaders)
{
    if (!ts_snapshot_vertex_shader(ctx, &shaders->vertex) ||
        !ts_snapshot_geometry_shader(ctx, &shaders->geometry))
        return false;
    shaders->position = NULL;
    if (shaders->geometry) {
        const struct ts_glsl_program *program = ctx->shading.executable->linked;
        shaders->emitted_corners = ts_topologies[program->geometry.output].corner_count;
        shaders->max_emitted = program->geometry.max_vertices;
    }
    return true;
}

bool ts_snapshot_geometry(struct ts_context *ctx, struct ts_geometry_snapshot *state)
{
    struct ts_derived_geometry *derived = &ctx->vertex.derived;
    if (ctx->shading.is_active && !snapshot_shaders(ctx, &derived->shaders))
        return false;
    ts_derive_geometry(ctx);
    *state = (struct ts_geometry_snapshot){.modelview = ctx->vertex.modelview.top,
                                           .view = &derived->view};
    if (ts_current_code(ctx, TS_VERTEX_SHADER)) {
        state->shaders = &derived->shaders;
    } else {
        state->lighting = ctx->vertex.lighting.enabled ? &derived->lighting : NULL;
        state->mapping = derived->maps ? &derived->mapping : NULL;
    }
    return true;
}
