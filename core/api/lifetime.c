/* Making, binding and ending contexts (core/tessera.h). */
#include "core/api/api.h"

#include "core/api/lifetime.h"
#include "core/api/state_table.h"
#include "core/base/workspace.h"
#include "core/context/frame.h"

#include <stdlib.h>

struct ts_context *ts_context_create(const struct ts_config *config, struct ts_context *share)
{
    ts_settings_load();
    ts_index_state();

    struct ts_context *ctx = calloc(1, sizeof *ctx);
    if (!ctx)
        return NULL;
    ctx->shared = ts_join_share_group(share ? share->shared : NULL);
    if (!ctx->shared) {
        free(ctx);
        return NULL;
    }
    ctx->version = ts_offered_version(TS_API_COMPATIBILITY);
    if (config->index_mode) /* OpenGL 3.0 has no colour-index contexts. */
        ctx->version = ts_min(ctx->version, 21);
    ctx->reset_strategy = GL_NO_RESET_NOTIFICATION;
    ctx->config = *config;
    ctx->dirty = TS_DIRTY_ALL;
    ts_rasterization_init(ctx);
    ts_fragment_init(ctx);
    ts_hint_init(ctx);
    ts_pixel_init(ctx);
    ts_framebuffer_init(ctx, config);

    ctx->workspace = aligned_alloc(TS_WORKSPACE_ALIGNMENT, TS_WORKSPACE_BYTES);
    ctx->scene = ts_scene_create();
    if (!ctx->workspace || !ctx->scene || !ts_vertex_init(ctx) || !ts_texture_init(ctx) ||
        !ts_assembly_init(ctx)) {
        ts_context_destroy(ctx);
        return NULL;
    }
    ctx->arena = ts_scene_arena(ctx->scene);
    return ctx;
}

void ts_context_set_kind(struct ts_context *ctx, struct ts_context_kind kind)
{
    ctx->flags = (kind.debugs ? GL_CONTEXT_FLAG_DEBUG_BIT : 0) |
                 (kind.forward_compatible ? GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT : 0) |
                 (kind.robust ? GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT : 0);
    ctx->debug.output = kind.debugs;
    if (kind.notifies_reset)
        ctx->reset_strategy = GL_LOSE_CONTEXT_ON_RESET;
    if (kind.api == TS_API_COMPATIBILITY)
        return;
    ctx->api = kind.api;
    ctx->version = ts_offered_version(kind.api);
    ctx->mode |= TS_MODE_RESTRICTED;
    assert(ctx->version && !ctx->config.index_mode);
    if (kind.api == TS_API_ES)
        ts_es_init(ctx);
    else
        ts_core_profile_init(ctx);
}

void ts_context_destroy(struct ts_context *ctx)
{
    /* An abandoned context may have vertices under way, which this thread helps to finish. */
    void *workspace = ts_workspace;
    ts_workspace = ctx->workspace;
    ts_scene_destroy(ctx->scene);
    ts_workspace = workspace;
    ts_attribs_destroy(ctx);
    ts_list_destroy(ctx);
    ts_names_release_all(&ctx->query.names);
    ts_pixel_destroy(ctx);
    ts_vertex_destroy(ctx);
    ts_framebuffer_destroy(ctx);
    ts_texture_destroy(ctx);
    ts_buffer_destroy(ctx);
    ts_program_destroy(ctx);
    ts_assembly_destroy(ctx);
    ts_debug_destroy(ctx);
    ts_leave_share_group(ctx->shared);
    free(ctx->workspace);
    free(ctx);
}

void ts_make_current(struct ts_context *ctx, struct ts_surface *draw, struct ts_surface *read)
{
    if (ts_current) {
        ts_context_flush(ts_current, false);
        ts_bind_surfaces(ts_current, NULL, NULL);
    }
    ts_current = ctx;
    ts_workspace = ctx ? ctx->workspace : NULL;
    if (!ctx)
        return;
    ts_bind_surfaces(ctx, draw, read);
    if (draw && !ctx->has_had_surface) {
        ctx->has_had_surface = true;
        ctx->viewport.area = (struct ts_rectangle){0, 0, draw->width, draw->height};
        ctx->scissor.area = ctx->viewport.area;
    }
    ctx->dirty = TS_DIRTY_ALL;
}

void ts_abandon_current(void)
{
    ts_current = NULL;
    ts_workspace = NULL;
}

bool ts_context_dithers(const struct ts_context *ctx)
{
    return ctx->color.dither;
}

void ts_context_flush(struct ts_context *ctx, bool finish)
{
    ts_context_render(ctx);
    ts_flush_surface(ctx, finish, ctx->color.dither);
}
