/* Narrow colours into buffers of words: blending, logic ops and masks (sections 4.1.8 to 4.2.2). */
#include "core/format/color.h"
#include "core/fragment/samples.h"
#include "core/fragment/stages.h"

/* Gives the word that a fragment leaves in a pixel. */
typedef u32v merge_fn(const struct ts_fragment_snapshot *state, const struct ts_output *output,
                      u32v source, u32v stored);

TS_INLINE void output(struct ts_batch *batch, int width, merge_fn *merge)
{
    const struct ts_fragment_snapshot *state = batch->state;
    const struct ts_block *blocks = batch->blocks;
    int count = batch->count;
    for (int buffer = 0; buffer < batch->target->color_count; buffer++) {
        const struct ts_image image = batch->target->color[buffer];
        const struct ts_output *output = &state->outputs[buffer];
        const u32v *colors = ts_colors_of(batch, output->color);
        for (int i = 0; i < count; i += width) {
            uint32_t *words = ts_words_of(&image, &blocks[i]);
            if (width > 1 && ts_is_full_bar(&blocks[i])) {
#pragma GCC unroll 4
                for (int n = 0; n < width; n++, words += TS_BLOCK_WIDTH)
                    ts_store_rows(
                        words, image.stride,
                        merge(state, output, colors[i + n], ts_load_rows(words, image.stride)));
                continue;
            }
#pragma GCC unroll 4
            for (int n = 0; n < width; n++, words += TS_BLOCK_WIDTH) {
                u32v stored = ts_load_rows(words, image.stride);
                u32v merged = merge(state, output, colors[i + n], stored);
                ts_store_rows(words, image.stride,
                              ts_select_bits(blocks[i + n].bits, merged, stored));
            }
        }
    }
}

TS_INLINE u32v mean_color(const u32v samples[TS_SAMPLES])
{
    u16v even = (u16v){0} + TS_SAMPLES / 2, odd = even;
#pragma GCC unroll 4
    for (int i = 0; i < TS_SAMPLES; i++) {
        even += ts_even_channels(samples[i]);
        odd += ts_odd_channels(samples[i]);
    }
    return ts_join_channels(even / TS_SAMPLES, odd / TS_SAMPLES);
}

/* `replaces` says that the merge does not depend on what is stored. */
TS_INLINE void output_samples(struct ts_batch *batch, merge_fn *merge, bool replaces)
{
    const struct ts_fragment_snapshot *state = batch->state;
    for (int buffer = 0; buffer < batch->target->color_count; buffer++) {
        const struct ts_image image = batch->target->color[buffer];
        const u32v *colors = ts_colors_of(batch, state->outputs[buffer].color);
        const struct ts_output *output = &state->outputs[buffer];
        for (int i = 0, count = batch->count; i < count; i++) {
            const struct ts_block block = batch->blocks[i];
            const struct ts_block_cell cell = ts_find_cell(&image.samples, 1, &block);
            uint64_t covered = ts_coverage_of(batch, i);
            u32v stored = ts_load_block(&image, &block), color = colors[i];
            if (covered == ts_at_all_samples(block.bits) &&
                (replaces || !(cell.split & block.bits))) {
                ts_store_block(
                    &image, &block,
                    ts_select_bits(block.bits, merge(state, output, color, stored), stored));
                if (cell.split)
                    ts_set_split(&cell, cell.split & ~block.bits);
                continue;
            }
            u32v samples[TS_SAMPLES];
            ts_load_samples(&cell, 0, stored, samples);
#pragma GCC unroll 4
            for (int s = 0; s < TS_SAMPLES; s++)
                samples[s] = ts_select_bits(ts_sample_lanes(covered, s),
                                            merge(state, output, color, samples[s]), samples[s]);
            ts_put_samples(&image, &block, &cell, samples, mean_color(samples));
        }
    }
}

TS_INLINE u32v blend_factor(GLenum factor, u32v source, u32v destination, u32v constant)
{
    switch (factor) {
    case GL_ZERO:
        return ts_splat_color(0);
    case GL_SRC_COLOR:
        return source;
    case GL_ONE_MINUS_SRC_COLOR:
        return ~source;
    case GL_DST_COLOR:
        return destination;
    case GL_ONE_MINUS_DST_COLOR:
        return ~destination;
    case GL_CONSTANT_COLOR:
        return constant;
    case GL_ONE_MINUS_CONSTANT_COLOR:
        return ~constant;
    case GL_SRC_ALPHA:
        return ts_all_channels(ts_alpha(source));
    case GL_ONE_MINUS_SRC_ALPHA:
        return ts_all_channels(ts_alpha(~source));
    case GL_DST_ALPHA:
        return ts_all_channels(ts_alpha(destination));
    case GL_ONE_MINUS_DST_ALPHA:
        return ts_all_channels(ts_alpha(~destination));
    case GL_CONSTANT_ALPHA:
        return ts_all_channels(ts_alpha(constant));
    case GL_ONE_MINUS_CONSTANT_ALPHA:
        return ts_all_channels(ts_alpha(~constant));
    case GL_SRC_ALPHA_SATURATE:
        return ts_all_channels(ts_vmin(ts_alpha(source), ts_alpha(~destination))) | TS_ALPHA_MASK;
    default:
        return ts_splat_color(UINT32_MAX);
    }
}

static u32v blend_by(GLenum equation, GLenum source_factor, GLenum destination_factor, u32v source,
                     u32v destination, u32v constant)
{
    if (equation == GL_MIN)
        return source - ts_subtract_bytes(source, destination);
    if (equation == GL_MAX)
        return destination + ts_subtract_bytes(source, destination);
    u32v a = ts_multiply_colors(source, blend_factor(source_factor, source, destination, constant));
    u32v b = ts_multiply_colors(destination,
                                blend_factor(destination_factor, source, destination, constant));
    return equation == GL_FUNC_ADD        ? ts_add_bytes(a, b)
           : equation == GL_FUNC_SUBTRACT ? ts_subtract_bytes(a, b)
                                          : ts_subtract_bytes(b, a);
}

static bool blends_alpha_apart(const struct ts_fragment_snapshot *state,
                               const struct ts_output *output)
{
    const struct ts_blend_snapshot *blend = &state->blending;
    return output->has_alpha && (blend->alpha_equation != blend->rgb_equation ||
                                 blend->alpha_source != blend->rgb_source ||
                                 blend->alpha_destination != blend->rgb_destination);
}

TS_INLINE u32v blend_any(const struct ts_fragment_snapshot *state, const struct ts_output *output,
                         u32v source, u32v stored)
{
    const struct ts_blend_snapshot *blend = &state->blending;
    u32v destination = stored | (output->has_alpha ? 0 : TS_ALPHA_MASK);
    u32v constant = ts_splat_color(blend->constant);
    u32v rgb = blend_by(blend->rgb_equation, blend->rgb_source, blend->rgb_destination, source,
                        destination, constant);
    if (!blends_alpha_apart(state, output))
        return rgb;
    return ts_with_alpha_of(rgb, blend_by(blend->alpha_equation, blend->alpha_source,
                                          blend->alpha_destination, source, destination, constant));
}

TS_INLINE u32v merge_any(const struct ts_fragment_snapshot *state, const struct ts_output *output,
                         u32v source, u32v stored)
{
    u32v result = output->blend ? blend_any(state, output, source, stored)
                                : ts_apply_logic_op(state->logic_op, source, stored);
    return (result & output->write_mask) | (stored & ~output->write_mask);
}

static void output_any(struct ts_batch *batch)
{
    output(batch, 1, merge_any);
}

/* Four copies of the general merge would be large, and gain nothing. */
__attribute__((noinline)) static u32v merge_sample(const struct ts_fragment_snapshot *state,
                                                   const struct ts_output *output, u32v source,
                                                   u32v stored)
{
    return merge_any(state, output, source, stored);
}

static void output_any_samples(struct ts_batch *batch)
{
    output_samples(batch, merge_sample, false);
}

#define FAST_OUTPUT(name, result)                                                         \
    TS_INLINE u32v merge_##name(const struct ts_fragment_snapshot *state,                 \
                                const struct ts_output *output, u32v source, u32v stored) \
    {                                                                                     \
        (void)state, (void)output, (void)stored;                                          \
        return result;                                                                    \
    }                                                                                     \
    static void output_##name(struct ts_batch *batch)                                     \
    {                                                                                     \
        TS_BY_BARS(output, batch, merge_##name);                                          \
    }                                                                                     \
    static void output_##name##_samples(struct ts_batch *batch)                           \
    {                                                                                     \
        output_samples(batch, merge_##name, merge_##name == merge_replace);               \
    }

FAST_OUTPUT(replace, source)
FAST_OUTPUT(over, ts_blend_over(source, stored))
FAST_OUTPUT(premultiplied, ts_add_bytes(source, ts_scale_color(stored, ts_alpha(~source))))
FAST_OUTPUT(glow, ts_add_bytes(ts_scale_color(source, ts_alpha(source)), stored))
FAST_OUTPUT(add, ts_add_bytes(source, stored))
FAST_OUTPUT(multiply, ts_multiply_colors(source, stored))
FAST_OUTPUT(multiply_twice,
            ts_add_bytes(ts_multiply_colors(source, stored), ts_multiply_colors(source, stored)))
FAST_OUTPUT(layer,
            merge_premultiplied(state, output,
                                ts_scale_color(source | TS_ALPHA_MASK, ts_alpha(source)), stored))

static const struct fast_blend {
    GLenum source, destination, alpha_source; /* Alpha has the same destination factor. */
    ts_stage_fn *stages[2];                   /* For one sample, and for several. */
} fast_paths[] = {
    {GL_ONE, GL_ZERO, GL_ONE, {output_replace, output_replace_samples}},
    {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_SRC_ALPHA, {output_over, output_over_samples}},
    {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, {output_layer, output_layer_samples}},
    {GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, {output_premultiplied, output_premultiplied_samples}},
    {GL_SRC_ALPHA, GL_ONE, GL_SRC_ALPHA, {output_glow, output_glow_samples}},
    {GL_ONE, GL_ONE, GL_ONE, {output_add, output_add_samples}},
    {GL_DST_COLOR, GL_ZERO, GL_DST_COLOR, {output_multiply, output_multiply_samples}},
    {GL_ZERO, GL_SRC_COLOR, GL_ZERO, {output_multiply, output_multiply_samples}},
    {GL_DST_COLOR,
     GL_SRC_COLOR,
     GL_DST_COLOR,
     {output_multiply_twice, output_multiply_twice_samples}},
};

static bool is_blend(const struct fast_blend *row, const struct ts_blend_snapshot *blend,
                     bool has_alpha)
{
    return blend->rgb_equation == GL_FUNC_ADD && blend->rgb_source == row->source &&
           blend->rgb_destination == row->destination &&
           (!has_alpha ||
            (blend->alpha_equation == GL_FUNC_ADD && blend->alpha_source == row->alpha_source &&
             blend->alpha_destination == row->destination));
}

ts_stage_fn *TS_KERNEL(ts_choose_output)(const struct ts_fragment_snapshot *state)
{
    ts_stage_fn *general = state->has_samples ? output_any_samples : output_any;
    if (!ts_settings.fast_paths || !state->writes_whole_pixels || !state->outputs_alike ||
        state->logic_op != GL_COPY)
        return general;
    if (!state->blend)
        return fast_paths[0].stages[state->has_samples];
    for (int i = 0; i < TS_COUNT(fast_paths); i++)
        if (is_blend(&fast_paths[i], &state->blending, state->outputs[0].has_alpha))
            return fast_paths[i].stages[state->has_samples];
    return general;
}
