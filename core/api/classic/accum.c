/* glAccum, and clearing the accumulation buffer. */
#include "core/transfer/accum.h"

#include "core/api/classic/accum.h"
#include "core/api/pixels/internal.h"
#include "core/context/fragment_snapshot.h"
#include "core/context/frame.h"
#include "core/format/samples.h"

/* Reads the colour buffer if `reads`, and otherwise leaves it alone. */
static void accumulate(struct ts_context *ctx, struct ts_accumulation job, bool reads)
{
    struct ts_frame frame;
    if (!ts_lock_frame(ctx, reads ? TS_READ : TS_DRAW,
                       GL_ACCUM_BUFFER_BIT | (reads ? GL_COLOR_BUFFER_BIT : 0), &frame))
        return;
    job.accum = frame.accum;
    if (reads)
        job.color = frame.target.color[0];
    job.opaque_bits = frame.shape.config.alpha_bits ? 0 : TS_ALPHA_MASK;
    ts_band_fn *work = !job.color.pixels ? TS_CHOOSE_KERNEL(ts_scale_accum)
                       : ts_has_color_words(job.color.format)
                           ? TS_CHOOSE_KERNEL(ts_accumulate)
                           : TS_CHOOSE_KERNEL(ts_accumulate_texels);
    if (job.accum.pixels && (!reads || job.color.pixels))
        ts_for_bands(ts_scissor_box(ctx, &frame.shape), work, &job);
    ts_unlock_frame(&frame, (struct ts_box){0});
}

static void return_colors(struct ts_context *ctx, float gain)
{
    struct ts_frame frame;
    if (!ts_lock_frame(ctx, TS_DRAW, GL_ACCUM_BUFFER_BIT | GL_COLOR_BUFFER_BIT, &frame))
        return;
    struct ts_accumulation job = {.accum = frame.accum, .gain = gain};
    struct ts_box box = ts_scissor_box(ctx, &frame.shape);
    for (int i = 0; job.accum.pixels && i < frame.target.color_count; i++) {
        job.color = frame.target.color[i];
        ts_channel_masks(job.color.format, ts_masked_channels(ts_write_mask(ctx, &frame.shape, i)),
                         job.write_masks);
        ts_for_bands(box,
                     ts_has_color_words(job.color.format) ? TS_CHOOSE_KERNEL(ts_return_accum)
                                                          : TS_CHOOSE_KERNEL(ts_return_texels),
                     &job);
        ts_spread_to_samples(&job.color, box, job.write_masks);
    }
    ts_unlock_frame(&frame, box);
}

static bool check_accum(struct ts_context *ctx)
{
    const struct ts_framebuffer_state *state = &ctx->framebuffer;
    struct ts_framebuffer_shape shape = ts_framebuffer_shape(ctx, TS_DRAW);
    if (!ts_check_framebuffer(ctx, &shape))
        return false;
    const char *problem = NULL;
    if (!shape.config.accum_bits || shape.config.index_mode)
        problem = "there is no accumulation buffer";
    else if (state->bound[TS_READ] || state->surfaces[TS_READ] != state->surfaces[TS_DRAW])
        problem = "the read and draw framebuffers differ";
    if (problem)
        ts_error(ctx, GL_INVALID_OPERATION, "%s", problem);
    return !problem;
}

void ts_Accum(struct ts_context *ctx, GLenum op, GLfloat value)
{
    if (op < GL_ACCUM || op > GL_ADD) {
        ts_bad_enum(ctx, "op", op);
        return;
    }
    if (!check_accum(ctx) || ctx->vertex.render_mode != GL_RENDER || ctx->query.discards)
        return;
    if (op == GL_RETURN)
        return_colors(ctx, value);
    else if (op == GL_MULT)
        accumulate(ctx, (struct ts_accumulation){.gain = value}, false);
    else if (op == GL_ADD)
        accumulate(ctx, (struct ts_accumulation){.gain = 1, .add = {value, value, value, value}},
                   false);
    else
        accumulate(ctx, (struct ts_accumulation){.keeps = op == GL_ACCUM, .gain = value}, true);
}

void ts_ClearAccum(struct ts_context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const GLfloat color[] = {red, green, blue, alpha};
    for (int i = 0; i < TS_CHANNELS; i++)
        ctx->pixel.accum_clear[i] = ts_clampf(color[i], -1, 1);
}

void ts_clear_accum(struct ts_context *ctx)
{
    const float *color = ctx->pixel.accum_clear;
    if (ts_framebuffer_shape(ctx, TS_DRAW).config.accum_bits)
        accumulate(ctx, (struct ts_accumulation){.add = {color[0], color[1], color[2], color[3]}},
                   false);
}
