/* The initial values of tables 6.5 to 6.11 and 6.28 to 6.31. */
#include "core/api/classic/recorder.h"
#include "core/api/lifetime.h"
#include "core/api/vertex/arrays.h"
#include "core/api/vertex/bounds_cache.h"
#include "core/api/vertex/capture.h"

#include <stdlib.h>

static const ts_vec4 origin = {0, 0, 0, 1}, ones = {1, 1, 1, 1};

static void init_current(struct ts_vertex_state *state)
{
    ts_vec4 *current = state->immediate.current;
    for (int i = 0; i < TS_ATTRIBUTES; i++)
        current[i] = origin;
    current[TS_NORMAL][2] = current[TS_COLOR_INDEX][0] = current[TS_EDGE_FLAG][0] = 1;
    current[TS_COLOR] = ones;
    for (int material = TS_MATERIAL; material < TS_GENERIC; material += TS_MATERIAL_PARTS) {
        current[material + TS_AMBIENT] = (ts_vec4){0.2F, 0.2F, 0.2F, 1};
        current[material + TS_DIFFUSE] = (ts_vec4){0.8F, 0.8F, 0.8F, 1};
        current[material + TS_COLOR_INDEXES] = (ts_vec4){0, 1, 1, 1};
    }
    state->raster.valid = true;
    state->raster.window = origin;
    for (int i = 0; i < TS_VARYINGS; i++)
        state->raster.varyings[i] = i == TS_VARYING_COLOR ? ones : origin;
}

static void init_stack(struct ts_matrix_stack *stack)
{
    stack->top = ts_identity;
    stack->depth = 1;
}

static void init_transform(struct ts_vertex_state *state)
{
    state->transform.matrix_mode = GL_MODELVIEW;
    state->transform.clip_origin = GL_LOWER_LEFT;
    state->transform.clip_depth_mode = GL_NEGATIVE_ONE_TO_ONE;
    init_stack(&state->modelview);
    init_stack(&state->projection);
    init_stack(&state->color_matrix);
    for (int i = 0; i < TS_PROGRAM_MATRICES; i++)
        init_stack(&state->program_matrices[i]);
    for (int unit = 0; unit < TS_MAX_TEXTURE_UNITS; unit++) {
        init_stack(&state->texture[unit]);
        state->texgen[unit] = (struct ts_texgen_state){
            .object_plane = {{1, 0}, {0, 1}},
            .eye_plane = {{1, 0}, {0, 1}},
            .mode = {GL_EYE_LINEAR, GL_EYE_LINEAR, GL_EYE_LINEAR, GL_EYE_LINEAR}};
    }
}

static void init_lighting(struct ts_lighting_state *lighting)
{
    for (int i = 0; i < TS_MAX_LIGHTS; i++)
        lighting->lights[i] = (struct ts_light_state){.ambient = origin,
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

static void init_evaluators(struct ts_vertex_state *state)
{
    state->evaluator =
        (struct ts_evaluator_state){.segments = {1, 1, 1}, .domain = {{0, 1}, {0, 1}, {0, 1}}};
    for (int kind = 0; kind < TS_MAP_KINDS; kind++)
        state->maps[0][kind] = state->maps[1][kind] =
            (struct ts_map){.order = {1, 1}, .domain = {{0, 1}, {0, 1}}};
}

bool ts_vertex_init(struct ts_context *ctx)
{
    struct ts_vertex_state *state = &ctx->vertex;
    init_current(state);
    init_transform(state);
    init_lighting(&state->lighting);
    init_evaluators(state);
    ts_array_set_init(&state->client.set);
    ts_capture_init(ctx);
    state->render_mode = GL_RENDER;
    state->selection.hit = TS_NO_HIT;
    state->feedback = (struct ts_feedback){.type = GL_2D, .index_mode = ctx->config.index_mode};
    return ts_recorder_init(&state->immediate) && ts_recorder_init(&state->compiled);
}

void ts_vertex_destroy(struct ts_context *ctx)
{
    struct ts_vertex_state *state = &ctx->vertex;
    ts_recorder_destroy(&state->immediate);
    ts_recorder_destroy(&state->compiled);
    ts_arrays_destroy(ctx);
    ts_capture_destroy(ctx);
    ts_bounds_cache_destroy(state->bounds);
    for (int kind = 0; kind < TS_MAP_KINDS; kind++) {
        free(state->maps[0][kind].points);
        free(state->maps[1][kind].points);
    }
}
