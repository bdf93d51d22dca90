/* glBlitFramebufferEXT. Only the scissor test applies to it, so it moves words, not fragments. */
#include "core/api/derive.h"
#include "core/api/texture/filter.h"
#include "core/api/texture/framebuffer.h"
#include "core/base/pool.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    BUFFER_BITS = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT,
    ROWS_PER_TASK = 32,
    MIN_PARALLEL_PIXELS = 1 << 16,
};

/* One axis of the two rectangles. Either may run backwards. */
struct axis {
    GLint source[2], destination[2];
};

/* The pixels that are written on one axis, from `start` to before `end`, and their sources. */
struct mapping {
    int start, end;
    struct ts_taps taps;
};

/* Where the centre of a destination pixel falls in the source. */
static double source_position(const struct axis *axis, int pixel)
{
    return axis->source[0] + (pixel + 0.5 - axis->destination[0]) *
                                 ((double)axis->source[1] - axis->source[0]) /
                                 ((double)axis->destination[1] - axis->destination[0]);
}

static void set_tap(const struct ts_taps *taps, int index, double position, int size, bool linear)
{
    int fixed = linear ? (int)floor((position - 0.5) * 256 + 0.5) : (int)position << 8;
    taps->near[index] = ts_max(fixed >> 8, 0);
    taps->far[index] = ts_min((fixed >> 8) + 1, size - 1);
    taps->weight[index] = fixed & 255;
}

/* Narrows the mapping to the destination's pixels whose source exists, and finds their taps. */
static void map_axis(struct mapping *mapping, const struct axis *axis, int source_size, bool linear)
{
    int start = ts_max(mapping->start, ts_min(axis->destination[0], axis->destination[1]));
    int end = ts_min(mapping->end, ts_max(axis->destination[0], axis->destination[1]));
    int count = 0;
    for (int pixel = start; pixel < end && axis->source[0] != axis->source[1]; pixel++) {
        double position = source_position(axis, pixel);
        if (position < 0 || position >= source_size)
            continue;
        if (!count)
            mapping->start = pixel;
        set_tap(&mapping->taps, count++, position, source_size, linear);
    }
    mapping->end = mapping->start + count;
}

struct blit {
    struct mapping x, y;
    bool linear;
    bool shifted; /* Each row is only moved. */
    const struct ts_image *from, *to;
    uint32_t mask, opaque_bits;
};

static void blit_row(const struct blit *blit, int row)
{
    const struct ts_taps *y = &blit->y.taps;
    const int32_t *columns = blit->x.taps.near;
    const uint32_t *rows[2] = {ts_image_at(blit->from, 0, y->near[row]),
                               ts_image_at(blit->from, 0, y->far[row])};
    uint32_t *to = ts_image_at(blit->to, blit->x.start, blit->y.start + row);
    int count = blit->x.end - blit->x.start;
    uint32_t mask = blit->mask, opaque_bits = blit->opaque_bits;

    if (blit->linear)
        TS_CHOOSE_KERNEL(ts_stretch)(to, rows, y->weight[row], &blit->x.taps, count, opaque_bits);
    else if (blit->shifted && mask == UINT32_MAX && !opaque_bits)
        memmove(to, rows[0] + columns[0], count * sizeof *to);
    else
        for (int i = 0; i < count; i++)
            to[i] = (to[i] & ~mask) | (rows[0][columns[i]] & mask) | opaque_bits;
}

static void blit_rows(void *data, int task)
{
    const struct blit *blit = data;
    int end = ts_min((task + 1) * ROWS_PER_TASK, blit->y.end - blit->y.start);
    for (int row = task * ROWS_PER_TASK; row < end; row++)
        blit_row(blit, row);
}

static void blit_image(struct blit *blit, const struct ts_image *from, const struct ts_image *to,
                       uint32_t mask, uint32_t opaque_bits)
{
    int width = blit->x.end - blit->x.start, height = blit->y.end - blit->y.start;
    if (!from->pixels || !to->pixels || !width || !height)
        return;
    blit->from = from;
    blit->to = to;
    blit->mask = mask;
    blit->opaque_bits = opaque_bits;
    /* Overlapping rectangles give an undefined picture, but it should be the same each time. */
    bool parallel = width * height >= MIN_PARALLEL_PIXELS && from->pixels != to->pixels;
    (parallel ? ts_parallel_for : ts_serial_for)((height + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
                                                 blit_rows, blit);
}

static bool is_unscaled(const struct axis *axis)
{
    return (int64_t)axis->source[1] - axis->source[0] ==
           (int64_t)axis->destination[1] - axis->destination[0];
}

/* Returns the pixels that it wrote. */
static struct ts_box blit_frames(struct ts_context *ctx, const struct ts_frame frames[2],
                                 const struct axis axes[2], GLbitfield buffers, bool linear)
{
    const struct ts_target *from = &frames[TS_READ].target, *to = &frames[TS_DRAW].target;
    struct ts_box bounds = ts_scissor_box(ctx, &frames[TS_DRAW].format);
    size_t room = ts_max(to->width, to->height) + TS_TAP_SLACK;
    int32_t *taps = calloc(6 * room, sizeof *taps);
    if (!taps) {
        ts_out_of_memory(ctx);
        return (struct ts_box){0};
    }
    struct blit blit = {
        .x = {bounds.x0, bounds.x1, {taps, taps + room, taps + 2 * room}},
        .y = {bounds.y0, bounds.y1, {taps + 3 * room, taps + 4 * room, taps + 5 * room}},
        .shifted = is_unscaled(&axes[0]),
    };
    blit.linear = linear && !ctx->config.index_mode && !(blit.shifted && is_unscaled(&axes[1]));
    map_axis(&blit.x, &axes[0], from->width, blit.linear);
    map_axis(&blit.y, &axes[1], from->height, blit.linear);

    bool adds_alpha =
        frames[TS_DRAW].format.config.alpha_bits > frames[TS_READ].format.config.alpha_bits;
    for (int i = 0; buffers & GL_COLOR_BUFFER_BIT && i < to->color_count; i++)
        blit_image(&blit, &from->color[0], &to->color[i], UINT32_MAX,
                   adds_alpha ? TS_ALPHA_MASK : 0);
    if (buffers & GL_DEPTH_BUFFER_BIT)
        blit_image(&blit, &from->depth, &to->depth, TS_DEPTH_MAX, 0);
    if (buffers & GL_STENCIL_BUFFER_BIT)
        blit_image(&blit, &from->stencil, &to->stencil, TS_STENCIL_MASK, 0);
    free(taps);
    return (struct ts_box){blit.x.start, blit.y.start, blit.x.end, blit.y.end};
}

/* Locks are taken in one order everywhere: the share group's, then surfaces by address. */
static enum ts_framebuffer_role first_to_lock(const struct ts_framebuffer_api *api)
{
    uintptr_t draw = api->bound[TS_DRAW] ? 0 : (uintptr_t)api->surfaces[TS_DRAW];
    uintptr_t read = api->bound[TS_READ] ? 0 : (uintptr_t)api->surfaces[TS_READ];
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

void ts_BlitFramebuffer(struct ts_context *ctx, GLint source_x0, GLint source_y0, GLint source_x1,
                        GLint source_y1, GLint x0, GLint y0, GLint x1, GLint y1, GLbitfield mask,
                        GLenum filter)
{
    const struct axis axes[2] = {{{source_x0, source_x1}, {x0, x1}},
                                 {{source_y0, source_y1}, {y0, y1}}};
    enum ts_framebuffer_role first = first_to_lock(&ctx->framebuffer), second = !first;
    struct ts_frame frames[2];
    struct ts_box written[2] = {0};
    if (!check_mask_and_filter(ctx, mask, filter) ||
        !ts_lock_frame(ctx, first, mask, &frames[first]))
        return;
    if (ts_lock_frame(ctx, second, mask, &frames[second])) {
        written[TS_DRAW] = blit_frames(ctx, frames, axes, mask, filter == GL_LINEAR);
        ts_unlock_frame(&frames[second], written[second]);
    }
    ts_unlock_frame(&frames[first], written[first]);
}
