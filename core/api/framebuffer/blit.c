/* glBlitFramebuffer. Only the scissor test applies to it, so it moves pixels, not fragments. */
#include "core/transfer/blit.h"
#include "core/context/fragment_snapshot.h"
#include "core/context/frame.h"

enum { BUFFER_BITS = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT };

/* Returns the pixels that it wrote. */
static struct ts_box blit_frames(struct ts_context *ctx, const struct ts_frame frames[2],
                                 const struct ts_blit_axis axes[2], GLbitfield buffers, bool linear)
{
    const struct ts_target *from = &frames[TS_READ].target, *to = &frames[TS_DRAW].target;
    struct ts_blit blit;
    if (!ts_begin_blit(&blit, axes, from->width, from->height,
                       ts_scissor_box(ctx, &frames[TS_DRAW].shape),
                       linear && !ctx->config.index_mode)) {
        ts_out_of_memory(ctx);
        return (struct ts_box){0};
    }
    for (int i = 0; buffers & GL_COLOR_BUFFER_BIT && i < to->color_count; i++)
        ts_blit_colors(&blit, &from->color[0], &to->color[i], ctx->color.srgb);
    if (buffers & GL_DEPTH_BUFFER_BIT)
        ts_blit_bits(&blit, &from->depth, &to->depth, ts_depth_mask(frames[TS_DRAW].shape.depth));
    if (buffers & GL_STENCIL_BUFFER_BIT)
        ts_blit_bits(&blit, &from->stencil, &to->stencil, TS_STENCIL_MASK);
    return ts_end_blit(&blit);
}

/* Locks are taken in one order everywhere: the share group's, then surfaces by address. */
static enum ts_framebuffer_role first_to_lock(const struct ts_framebuffer_state *state)
{
    uintptr_t draw = state->bound[TS_DRAW] ? 0 : (uintptr_t)state->surfaces[TS_DRAW];
    uintptr_t read = state->bound[TS_READ] ? 0 : (uintptr_t)state->surfaces[TS_READ];
    return draw < read ? TS_DRAW : TS_READ;
}

static bool check_mask_and_filter(struct ts_context *ctx, GLbitfield mask, GLenum filter)
{
    if (mask & ~BUFFER_BITS)
        ts_error(ctx, GL_INVALID_VALUE, "mask 0x%X has unknown bits", mask);
    else if (filter != GL_NEAREST && filter != GL_LINEAR)
        ts_bad_enum(ctx, "filter", filter);
    else if (filter == GL_LINEAR && mask & ~GL_COLOR_BUFFER_BIT)
        ts_error(ctx, GL_INVALID_OPERATION, "depth and stencil cannot be filtered");
    else
        return true;
    return false;
}

static bool keeps_size(const struct ts_blit_axis *axis)
{
    return llabs((int64_t)axis->source[1] - axis->source[0]) ==
           llabs((int64_t)axis->destination[1] - axis->destination[0]);
}

/* NULL if nothing is wrong. */
static const char *find_mismatch(const struct ts_framebuffer_shape *from,
                                 const struct ts_framebuffer_shape *to,
                                 const struct ts_blit_axis axes[2], GLbitfield mask, GLenum filter)
{
    if ((from->config.samples || to->config.samples) &&
        !(keeps_size(&axes[0]) && keeps_size(&axes[1])))
        return "a multisampled rectangle cannot be stretched";
    if (mask & GL_DEPTH_BUFFER_BIT && from->config.depth_bits && to->config.depth_bits &&
        (from->config.depth_bits != to->config.depth_bits ||
         from->depth->encoding != to->depth->encoding))
        return "the formats of the depth buffers differ";
    for (int i = 0; mask & GL_COLOR_BUFFER_BIT && from->color_count && i < to->color_count; i++) {
        const struct ts_format *source = from->colors[0], *destination = to->colors[i];
        if ((ts_is_integer(source) || ts_is_integer(destination)) &&
            source->encoding != destination->encoding)
            return "integers are copied only to and from integers of the same kind";
        if (ts_is_integer(source) && filter == GL_LINEAR)
            return "integers cannot be filtered";
    }
    return NULL;
}

void ts_BlitFramebuffer(struct ts_context *ctx, GLint source_x0, GLint source_y0, GLint source_x1,
                        GLint source_y1, GLint x0, GLint y0, GLint x1, GLint y1, GLbitfield mask,
                        GLenum filter)
{
    const struct ts_blit_axis axes[2] = {{{source_x0, source_x1}, {x0, x1}},
                                         {{source_y0, source_y1}, {y0, y1}}};
    enum ts_framebuffer_role first = first_to_lock(&ctx->framebuffer), second = !first;
    struct ts_frame frames[2];
    struct ts_box written[2] = {0};
    if (!check_mask_and_filter(ctx, mask, filter) || ctx->query.condition_fails)
        return;
    ts_context_render(ctx);
    ts_prepare_frame(ctx, second, mask, second == TS_DRAW ? TS_DRAWING : TS_READING);
    if (!ts_lock_frame(ctx, first, mask, &frames[first]))
        return;
    if (ts_lock_frame(ctx, second, mask, &frames[second])) {
        const char *mismatch =
            find_mismatch(&frames[TS_READ].shape, &frames[TS_DRAW].shape, axes, mask, filter);
        if (mismatch)
            ts_error(ctx, GL_INVALID_OPERATION, "%s", mismatch);
        else
            written[TS_DRAW] = blit_frames(ctx, frames, axes, mask, filter == GL_LINEAR);
        ts_unlock_frame(&frames[second], written[second]);
    }
    ts_unlock_frame(&frames[first], written[first]);
}
