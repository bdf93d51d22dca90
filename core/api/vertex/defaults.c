/* The initial values of tables 6.5 to 6.11 and 6.28 to 6.31. */
#include "core/api/classic/recorder.h"
#include "core/api/vertex/arrays.h"

#include <stdlib.h>

static const ts_vec4 origin = {0, 0, 0, 1}, ones = {1, 1, 1, 1};

static void init_current(struct ts_vertex_api *api)
{
    ts_vec4 *current = api->immediate.current;
    for (int i = 0; i < TS_ATTRIBUTES; i++)
        current[i] = origin;
    current[TS_NORMAL][2] = current[TS_COLOR_INDEX][0] = current[TS_EDGE_FLAG][0] = 1;
    current[TS_COLOR] = ones;
    for (int material = TS_MATERIAL; material < TS_ATTRIBUTES; material += TS_MATERIAL_PARTS) {
        current[material + TS_AMBIENT] = (ts_vec4){0.2F, 0.2F, 0.2F, 1};
        current[material + TS_DIFFUSE] = (ts_vec4){0.8F, 0.8F, 0.8F, 1};
        current[material + TS_COLOR_INDEXES] = (ts_vec4){0, 1, 1, 1};
    }
    api->raster.valid = true;
    api->raster.window = origin;
    for (int i = 0; i < TS_VARYINGS; i++)
        api->raster.varyings[i] = i == TS_VARYING_COLOR ? ones : origin;
}

static void init_stack(struct ts_matrix_stack *stack)
{
    stack->top = ts_identity;
    stack->depth = 1;
}

static void init_transform(struct ts_vertex_api *api)
{
    api->transform.matrix_mode = GL_MODELVIEW;
    init_stack(&api->modelview);
    init_stack(&api->projection);
    init_stack(&api->color_matrix);
    for (int unit = 0; unit < TS_MAX_TEXTURE_UNITS; unit++) {
        init_stack(&api->texture[unit]);
        api->texgen[unit] = (struct ts_texgen_api){
            .object_plane = {{1, 0}, {0, 1}},
            .eye_plane = {{1, 0}, {0, 1}},
            .mode = {GL_EYE_LINEAR, GL_EYE_LINEAR, GL_EYE_LINEAR, GL_EYE_LINEAR}};
    }
}

static void init_lighting(struct ts_lighting_api *lighting)
{
    for (int i = 0; i < TS_MAX_LIGHTS; i++)
        lighting->lights[i] = (struct ts_light_api){.ambient = origin,
                                                    .diffuse = i == 0 ? ones : origin,
                                                    .specular = i == 0 ? ones : origin,
                                                    .position = {0, 0, 1, 0},
                                                    .direction = {0, 0, -1},
                                                    .spot_cutoff = 180,
                                                    .attenuation = {1}};
    lighting->ambient = (ts_vec4){0.2F, 0.2F, 0.2F, 1};
    lighting->color_control = GL_SINGLE_COLOR;
    lighting->color_face = GL_FRONT_AND_BACK;
    lighting->color_mode = GL_AMBIENT_AND_DIFFUSE;
}

static void init_evaluators(struct ts_vertex_api *api)
{
    api->evaluator =
        (struct ts_evaluator_api){.segments = {1, 1, 1}, .domain = {{0, 1}, {0, 1}, {0, 1}}};
    for (int kind = 0; kind < TS_MAP_KINDS; kind++)
        api->maps[0][kind] = api->maps[1][kind] =
            (struct ts_map){.order = {1, 1}, .domain = {{0, 1}, {0, 1}}};
}

bool ts_vertex_init(struct ts_context *ctx)
{
    struct ts_vertex_api *api = &ctx->vertex;
    init_current(api);
    init_transform(api);
    init_lighting(&api->lighting);
    init_evaluators(api);
    ts_arrays_init(&api->client);
    api->render_mode = GL_RENDER;
    api->selection.hit = TS_NO_HIT;
    api->feedback = (struct ts_feedback){.type = GL_2D, .index_mode = ctx->config.index_mode};
    return ts_recorder_init(&api->immediate) && ts_recorder_init(&api->compiled);
}

void ts_vertex_destroy(struct ts_context *ctx)
{
    struct ts_vertex_api *api = &ctx->vertex;
    ts_recorder_destroy(&api->immediate);
    ts_recorder_destroy(&api->compiled);
    ts_arrays_destroy(&api->client);
    for (int kind = 0; kind < TS_MAP_KINDS; kind++) {
        free(api->maps[0][kind].points);
        free(api->maps[1][kind].points);
    }
}
