#include "core/context/context.h"

_Thread_local struct ts_context *ts_current;

void ts_rasterization_init(struct ts_context *ctx)
{
    ctx->viewport.depth_range[1] = 1;
    ctx->point = (struct ts_point_state){.size = 1,
                                         .max_size = TS_MAX_POINT_SIZE,
                                         .fade_threshold = 1,
                                         .attenuation = {1, 0, 0},
                                         .sprite_origin = GL_UPPER_LEFT};
    ctx->line = (struct ts_line_state){.width = 1, .pattern = 0xFFFF, .factor = 1};
    ctx->polygon = (struct ts_polygon_state){
        .mode = {GL_FILL, GL_FILL}, .cull_face = GL_BACK, .front_face = GL_CCW};
    memset(ctx->polygon.pattern, 0xFF, sizeof ctx->polygon.pattern);
    ctx->shade_model = GL_SMOOTH;
    ctx->provoking_vertex = GL_LAST_VERTEX_CONVENTION;
    ctx->fog =
        (struct ts_fog_state){.mode = GL_EXP, .source = GL_FRAGMENT_DEPTH, .density = 1, .end = 1};
    ctx->multisample =
        (struct ts_multisample_state){.enabled = true, .coverage = 1, .mask = UINT32_MAX};
}

void ts_fragment_init(struct ts_context *ctx)
{
    struct ts_stencil_face face = {GL_ALWAYS, GL_KEEP, GL_KEEP, GL_KEEP, 0, ~0U, ~0U};
    ctx->stencil = (struct ts_stencil_state){.face = {face, face, face}, .active_face = GL_FRONT};
    ctx->depth = (struct ts_depth_state){.clear_value = 1, .function = GL_LESS, .write = true};
    ctx->color = (struct ts_color_state){
        .alpha_function = GL_ALWAYS,
        .rgb_equation = GL_FUNC_ADD,
        .rgb_source = GL_ONE,
        .alpha_equation = GL_FUNC_ADD,
        .alpha_source = GL_ONE,
        .logic_op = GL_COPY,
        .index_mask = ~0U,
        .clamp_vertices = GL_TRUE,
        .clamp_fragments = GL_FIXED_ONLY,
        .clamp_reading = GL_FIXED_ONLY,
        .dither = true,
    };
    memset(ctx->color.mask, true, sizeof ctx->color.mask);
}
