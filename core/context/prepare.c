#include "core/context/prepare.h"

#include "core/context/fragment_snapshot.h"
#include "core/context/frame.h"
#include "core/context/shader_snapshot.h"

void ts_context_render(struct ts_context *ctx)
{
    ts_close_item(ctx);
    struct ts_render_result result = {0};
    /* With no target, it may still hold the vertex shader's snapshots. */
    if (ctx->draw.shape || ts_scene_is_full(ctx->scene)) {
        bool wanted = !ts_scene_is_empty(ctx->scene);
        const struct ts_target *target = wanted ? ts_lock_target(ctx) : NULL;
        result = ts_scene_render(ctx->scene, target);
        result.out_of_memory |= wanted && !target;
    }
    ts_close_target(ctx, result.written);
    if (result.out_of_memory)
        ts_out_of_memory(ctx);
    ctx->draw.shape = NULL;
    ctx->draw.pipeline = NULL;
    ts_forget_shader_snapshots(ctx);
    ctx->dirty = TS_DIRTY_ALL;
}

const struct ts_framebuffer_shape *ts_prepare_target(struct ts_context *ctx)
{
    if (ts_scene_is_full(ctx->scene))
        ts_context_render(ctx);
    if (!ctx->draw.shape) {
        ctx->draw.shape = ts_open_target(ctx);
        ts_scene_set_size(ctx->scene, ctx->draw.shape->width, ctx->draw.shape->height);
    }
    const struct ts_framebuffer_shape *shape = ctx->draw.shape;
    bool draws = ts_check_framebuffer(ctx, shape) && !ctx->query.discards;
    return draws && shape->width && shape->height ? shape : NULL;
}

/* False if there is no memory. */
static bool update_snapshots(struct ts_context *ctx, const struct ts_framebuffer_shape *shape)
{
    struct ts_snapshots *draw = &ctx->draw;
    if (ctx->dirty & TS_DIRTY_RASTER)
        ts_snapshot_raster(ctx, shape, &draw->raster);
    if (ctx->dirty & TS_DIRTY_FRAGMENT) {
        if (ctx->query.active && !ts_scene_retain(ctx->scene, &ctx->query.active->ref))
            return false;
        ts_snapshot_fragment(ctx, shape, &draw->fragment);
    }
    if (shape->config.index_mode || draw->fragment.shader)
        draw->fragment.enabled_units = 0;
    else if (ctx->dirty & TS_DIRTY_TEXTURE &&
             !ts_snapshot_textures(ctx, ctx->point.sprite, &draw->fragment))
        return false;
    ts_snapshot_shader_inputs(ctx, &draw->fragment);
    ts_choose_precision(ctx, shape, &draw->fragment);
    return true;
}

static bool same_bytes(const void *a, const void *b, size_t size)
{
    return memcmp(a, b, size) == 0;
}

/* Programs often change state and change it back between draws, which can then still be joined.
 * Padding that differs only costs a new pipeline. */
static bool is_up_to_date(const struct ts_snapshots *draw)
{
    const struct ts_pipeline *old = draw->pipeline;
    const struct ts_fragment_snapshot *fragment = &draw->fragment;
    if (!old ||
        !same_bytes(&old->fragment, fragment, offsetof(struct ts_fragment_snapshot, units)) ||
        !same_bytes(&old->raster, &draw->raster, sizeof draw->raster))
        return false;
    for (int i = 0; fragment->enabled_units >> i; i++)
        if ((fragment->enabled_units >> i & 1) &&
            !same_bytes(&old->fragment.units[i], &fragment->units[i], sizeof fragment->units[i]))
            return false;
    return true;
}

static bool add_pipeline(struct ts_context *ctx)
{
    struct ts_pipeline *pipeline =
        ts_arena_allocate(ctx->arena, ts_pipeline_size(&ctx->draw.fragment));
    if (!pipeline)
        return false;
    ts_pipeline_init(pipeline, &ctx->draw.raster, &ctx->draw.fragment);
    ctx->draw.pipeline = pipeline;
    ctx->dirty |= TS_DIRTY_VERTEX_PIPELINE | TS_DIRTY_PIXEL_PIPELINE;
    return true;
}

static bool check_second_source(struct ts_context *ctx, const struct ts_framebuffer_shape *shape)
{
    if (!shape->color_count || !shape->draw_buffers[shape->color_count - 1] ||
        !ts_blends_second_source(&ctx->color))
        return true;
    bool blends = false;
    for (int i = 0; i < shape->color_count; i++)
        blends |= ctx->color.blend[shape->draw_buffers[i]];
    if (blends)
        ts_error(ctx, GL_INVALID_OPERATION,
                 "a second source blends into the first draw buffer only");
    return !blends;
}

__attribute__((noinline)) static const struct ts_pipeline *update_pipeline(struct ts_context *ctx)
{
    const struct ts_framebuffer_shape *shape = ts_prepare_target(ctx);
    if (!shape || !check_second_source(ctx, shape))
        return NULL;
    if (ctx->dirty & TS_DIRTY_BUILTINS) {
        ts_watch_builtins(ctx);
        if (!(ctx->dirty & TS_DIRTY_PIPELINE))
            return ctx->draw.pipeline;
    }
    if (ctx->shading.is_active && !ts_snapshot_fragment_shader(ctx, &ctx->draw.fragment.shader))
        return NULL;
    if (!update_snapshots(ctx, shape) || (!is_up_to_date(&ctx->draw) && !add_pipeline(ctx))) {
        ts_out_of_memory(ctx);
        return NULL;
    }
    ctx->dirty &= ~TS_DIRTY_PIPELINE;
    return ctx->draw.pipeline;
}

const struct ts_pipeline *ts_prepare_draw(struct ts_context *ctx)
{
    if (ctx->dirty & (TS_DIRTY_PIPELINE | TS_DIRTY_BUILTINS) || ts_scene_is_full(ctx->scene))
        return update_pipeline(ctx);
    return ctx->draw.pipeline;
}
