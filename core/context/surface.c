/* Surfaces, and their binding to a context. */
#include "core/context/context.h"
#include "core/context/frame.h"

void ts_surface_init(struct ts_surface *surface, const struct ts_surface_ops *ops,
                     const struct ts_config *config, int width, int height)
{
    *surface = (struct ts_surface){.ops = ops, .config = *config};
    pthread_mutexattr_t recursive;
    pthread_mutexattr_init(&recursive);
    pthread_mutexattr_settype(&recursive, PTHREAD_MUTEX_RECURSIVE);
    pthread_mutex_init(&surface->lock, &recursive);
    pthread_mutexattr_destroy(&recursive);
    ts_surface_resize(surface, width, height);
}

static void drop_buffers(struct ts_surface *surface)
{
    ts_image_destroy(&surface->depth);
    ts_image_destroy(&surface->stencil);
    ts_image_destroy(&surface->accum);
    for (int i = 0; i < TS_COUNT(surface->samples); i++)
        surface->samples[i] = ts_rebind(surface->samples[i], NULL);
}

void ts_surface_resize(struct ts_surface *surface, int width, int height)
{
    assert(width >= 0 && width <= TS_MAX_IMAGE_SIZE && height >= 0 && height <= TS_MAX_IMAGE_SIZE);
    if (width == surface->width && height == surface->height)
        return;
    drop_buffers(surface);
    surface->last_scene = 0;
    surface->width = width;
    surface->height = height;
}

void ts_surface_destroy(struct ts_surface *surface)
{
    drop_buffers(surface);
    pthread_mutex_destroy(&surface->lock);
}

void ts_bind_surfaces(struct ts_context *ctx, struct ts_surface *draw, struct ts_surface *read)
{
    ctx->framebuffer.surfaces[TS_DRAW] = draw;
    ctx->framebuffer.surfaces[TS_READ] = read;
}

static void refresh(struct ts_surface *surface, struct ts_rectangle area)
{
    /* The size is limited already, so limiting the corner keeps the sums in range. */
    int x = ts_min(area.x, TS_MAX_IMAGE_SIZE), y = ts_min(area.y, TS_MAX_IMAGE_SIZE);
    if (surface->ops->refresh)
        surface->ops->refresh(surface, (struct ts_box){x, y, x + area.width, y + area.height});
}

/* A scene is recorded for one size. */
static void end_scene_if_resized(struct ts_context *ctx)
{
    const struct ts_frame *open = &ctx->framebuffer.scene_frame;
    if (open->surface &&
        (open->surface->width != open->shape.width || open->surface->height != open->shape.height))
        ts_context_render(ctx);
}

void ts_refresh_surfaces(struct ts_context *ctx)
{
    const struct ts_framebuffer_state *state = &ctx->framebuffer;
    struct ts_surface *draw = state->surfaces[TS_DRAW], *read = state->surfaces[TS_READ];
    if (draw && !state->bound[TS_DRAW])
        refresh(draw, ctx->viewport.area);
    if (read && read != draw && !state->bound[TS_READ])
        refresh(read, ctx->viewport.area);
    end_scene_if_resized(ctx);
}

void ts_replace_surface_colors(struct ts_context *ctx)
{
    ts_prepare_frame(ctx, TS_DRAW, GL_COLOR_BUFFER_BIT, TS_REPLACING);
    end_scene_if_resized(ctx);
}

void ts_flush_surface(struct ts_context *ctx, bool finish, bool dither)
{
    struct ts_surface *surface = ctx->framebuffer.surfaces[TS_DRAW];
    assert(ts_locks_held == 0);
    if (surface)
        surface->ops->flush(surface, finish, dither);
}
