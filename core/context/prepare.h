/* The way from the context's state to its scene. A change of state only stores and marks dirty;
 * the next draw takes a snapshot of what changed. */
#ifndef TS_CONTEXT_PREPARE_H
#define TS_CONTEXT_PREPARE_H

#include "core/context/context.h"

/* Call before adding any item but the open one to the scene. */
static inline void ts_close_item(struct ts_context *ctx)
{
    void (*close)(struct ts_context *) = ctx->close_item;
    if (close) {
        ctx->close_item = NULL;
        close(ctx);
    }
}

/* Returns the current pipeline, which is in the scene, or NULL if nothing can be drawn; any error
 * has then been set. It may render the scene first, which closes the open item, ends all that is
 * in the arena and sets every dirty bit, so call it before looking at those.
 *
 * A call that joins the open item may skip it while no bit of TS_DIRTY_PIPELINE is set, nor
 * TS_DIRTY_BUILTINS. */
const struct ts_pipeline *ts_prepare_draw(struct ts_context *ctx);

/* For a call that would join the open item. If state was only changed and changed back, this
 * clears TS_DIRTY_PIPELINE and sets nothing else. Look at the item and the dirty bits after it. */
static inline void ts_settle_pipeline(struct ts_context *ctx)
{
    if (ctx->dirty & (TS_DIRTY_PIPELINE | TS_DIRTY_BUILTINS))
        ts_prepare_draw(ctx);
}

/* The part of ts_prepare_draw that a clear needs: room in the scene, and a target with pixels. */
const struct ts_framebuffer_shape *ts_prepare_target(struct ts_context *ctx);

/* Memory in the scene's arena; NULL, with the error set, if there is none. `size` is above 0. */
static inline void *ts_scene_memory(struct ts_context *ctx, size_t size)
{
    void *memory = ts_arena_allocate(ctx->arena, size);
    if (TS_UNLIKELY(!memory))
        ts_out_of_memory(ctx);
    return memory;
}

#endif
