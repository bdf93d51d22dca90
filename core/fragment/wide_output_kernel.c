/* Wide colours into buffers of any format: blending, logic ops and masks (sections 4.1.8 to 4.2.2).
 */
#include "core/fragment/samples.h"
#include "core/fragment/stages.h"

/* What is the same for all of a buffer's blocks. */
struct wide_output {
    const struct ts_fragment_snapshot *state;
    const struct ts_image *image;
    const struct ts_format *format;
    bool blends, has_logic_op;
    uint32_t masks[4];
    struct ts_rgba constant;
    struct ts_rgba second_source; /* This alone changes from block to block. */
};

/* A buffer of fixed point limits all that goes into its blending. */
static void limit(const struct ts_format *format, struct ts_rgba *colors)
{
    for (int c = 0; !ts_is_float(format) && c < TS_CHANNELS; c++)
        colors->channel[c] = format->encoding == TS_SNORM ? ts_vclamp_signed(colors->channel[c])
                                                          : ts_vclampf(colors->channel[c], 0, 1);
}

struct blend_terms {
    struct ts_rgba source, destination;
    const struct ts_rgba *constant, *second_source;
};

/* A term times its factor. An infinite term with a factor of GL_ZERO gives 0. */
TS_INLINE f32v weigh(f32v term, GLenum factor, const struct blend_terms *terms, int c)
{
    const f32v *source = terms->source.channel, *destination = terms->destination.channel;
    const f32v *constant = terms->constant->channel, *second = terms->second_source->channel;
    switch (factor) {
    case GL_ZERO:
        return ts_splatf(0);
    case GL_SRC_COLOR:
        return term * source[c];
    case GL_ONE_MINUS_SRC_COLOR:
        return term * (1 - source[c]);
    case GL_DST_COLOR:
        return term * destination[c];
    case GL_ONE_MINUS_DST_COLOR:
        return term * (1 - destination[c]);
    case GL_CONSTANT_COLOR:
        return term * constant[c];
    case GL_ONE_MINUS_CONSTANT_COLOR:
        return term * (1 - constant[c]);
    case GL_SRC_ALPHA:
        return term * source[TS_ALPHA];
    case GL_ONE_MINUS_SRC_ALPHA:
        return term * (1 - source[TS_ALPHA]);
    case GL_DST_ALPHA:
        return term * destination[TS_ALPHA];
    case GL_ONE_MINUS_DST_ALPHA:
        return term * (1 - destination[TS_ALPHA]);
    case GL_CONSTANT_ALPHA:
        return term * constant[TS_ALPHA];
    case GL_ONE_MINUS_CONSTANT_ALPHA:
        return term * (1 - constant[TS_ALPHA]);
    case GL_SRC1_COLOR:
        return term * second[c];
    case GL_ONE_MINUS_SRC1_COLOR:
        return term * (1 - second[c]);
    case GL_SRC1_ALPHA:
        return term * second[TS_ALPHA];
    case GL_ONE_MINUS_SRC1_ALPHA:
        return term * (1 - second[TS_ALPHA]);
    case GL_SRC_ALPHA_SATURATE:
        return c == TS_ALPHA ? term : term * ts_vminf(source[TS_ALPHA], 1 - destination[TS_ALPHA]);
    default:
        return term;
    }
}

static f32v blend_channel(const struct ts_blend_snapshot *blend, const struct blend_terms *terms,
                          int c)
{
    bool alpha = c == TS_ALPHA;
    GLenum equation = alpha ? blend->alpha_equation : blend->rgb_equation;
    f32v a = terms->source.channel[c], b = terms->destination.channel[c];
    if (equation == GL_MIN || equation == GL_MAX)
        return equation == GL_MIN ? ts_vminf(a, b) : ts_vmaxf(a, b);
    a = weigh(a, alpha ? blend->alpha_source : blend->rgb_source, terms, c);
    b = weigh(b, alpha ? blend->alpha_destination : blend->rgb_destination, terms, c);
    return equation == GL_FUNC_ADD ? a + b : equation == GL_FUNC_SUBTRACT ? a - b : b - a;
}

static void blend(const struct wide_output *output, const struct ts_rgba *source,
                  const struct ts_texels *stored, struct ts_rgba *result)
{
    const struct ts_format *format = output->format;
    struct blend_terms terms;
    terms.source = *source;
    terms.constant = &output->constant;
    terms.second_source = &output->second_source;
    limit(format, &terms.source);
    TS_KERNEL(ts_decode)(format, output->state->encodes_srgb, stored, &terms.destination);
    if (format->base == GL_INTENSITY)
        terms.destination.channel[TS_ALPHA] = terms.destination.channel[TS_RED];
    for (int c = 0; c < TS_CHANNELS; c++)
        if (format->bits[c])
            result->channel[c] = blend_channel(&output->state->blending, &terms, c);
}

/* Changes the lanes of `bits`. */
static void merge(const struct wide_output *output, const struct ts_rgba *source, unsigned bits,
                  struct ts_texels *stored)
{
    struct ts_rgba blended;
    struct ts_texels result;
    if (output->blends)
        blend(output, source, stored, &blended);
    TS_KERNEL(ts_encode)
    (output->format, output->state->encodes_srgb, output->blends ? &blended : source, &result);
    for (int i = 0; i < ts_texel_words(output->format); i++) {
        u32v old = stored->word[i], word = result.word[i];
        if (output->has_logic_op)
            word = ts_apply_logic_op(output->state->logic_op, word, old);
        stored->word[i] =
            ts_select_bits(bits, (word & output->masks[i]) | (old & ~output->masks[i]), old);
    }
}

/* Between a block and texels that lie side by side. */
TS_INLINE void copy_rows(const struct ts_image *image, const struct ts_block *block,
                         uint8_t *packed, ptrdiff_t size, bool stores)
{
#pragma GCC unroll 4
    for (int y = 0; y < TS_BLOCK_HEIGHT; y++) {
        uint8_t *row = ts_texel_at(image, block->column, block->row + y);
        uint8_t *copy = packed + y * size * TS_BLOCK_WIDTH;
        memcpy(stores ? row : copy, stores ? copy : row, size * TS_BLOCK_WIDTH);
    }
}

TS_INLINE void move_texels(const struct ts_image *image, const struct ts_block *block,
                           struct ts_texels *texels, bool stores)
{
    int size = image->format->size;
    u32v packed[4];
    if (size == 4) {
        if (stores)
            ts_store_block(image, block, texels->word[0]);
        else
            texels->word[0] = ts_load_block(image, block);
        return;
    }
    if (stores)
        TS_KERNEL(ts_store_texels)(packed, size, TS_LANES, texels);
    if (size == 16)
        copy_rows(image, block, (uint8_t *)packed, 16, stores);
    else if (size == 8)
        copy_rows(image, block, (uint8_t *)packed, 8, stores);
    else
        copy_rows(image, block, (uint8_t *)packed, size == 2 ? 2 : 1, stores);
    if (!stores)
        TS_KERNEL(ts_load_texels)(packed, size, TS_LANES, texels);
}

/* sRGB samples are averaged as light. Integers have no mean, so theirs is the first. */
static void resolve(const struct ts_format *format, const struct ts_texels samples[TS_SAMPLES],
                    unsigned split, struct ts_texels *resolved)
{
    *resolved = samples[0];
    if (!split || ts_is_integer(format))
        return;
    struct ts_rgba mean = {0}, color;
    for (int s = 0; s < TS_SAMPLES; s++) {
        TS_KERNEL(ts_decode)(format, true, &samples[s], &color);
        for (int c = 0; c < TS_CHANNELS; c++)
            mean.channel[c] += color.channel[c] / TS_SAMPLES;
    }
    struct ts_texels texels;
    TS_KERNEL(ts_encode)(format, true, &mean, &texels);
    for (int i = 0; i < ts_texel_words(format); i++)
        resolved->word[i] = ts_select_bits(split, texels.word[i], resolved->word[i]);
}

static void merge_samples(const struct wide_output *output, const struct ts_block *block,
                          const struct ts_rgba *source, uint64_t covered, struct ts_texels *stored)
{
    int words = ts_texel_words(output->format);
    struct ts_block_cell cell = ts_find_cell(&output->image->samples, words, block);
    if (covered == ts_at_all_samples(block->bits) && !(cell.split & block->bits)) {
        merge(output, source, block->bits, stored);
        return;
    }
    struct ts_texels samples[TS_SAMPLES] = {0};
    u32v word[TS_SAMPLES];
    unsigned split = 0;
    for (int i = 0; i < words; i++) {
        ts_load_samples(&cell, i, stored->word[i], word);
        for (int s = 0; s < TS_SAMPLES; s++)
            samples[s].word[i] = word[s];
    }
    for (int s = 0; s < TS_SAMPLES; s++)
        merge(output, source, ts_sample_lanes(covered, s), &samples[s]);
    for (int i = 0; i < words; i++) {
        for (int s = 0; s < TS_SAMPLES; s++)
            word[s] = samples[s].word[i];
        ts_store_samples(&cell, i, word);
        split |= ts_lanes_that_differ(word);
    }
    ts_set_split(&cell, split);
    resolve(output->format, samples, split, stored);
}

static struct wide_output prepare(const struct ts_batch *batch, int buffer)
{
    const struct ts_fragment_snapshot *state = batch->state;
    const struct ts_image *image = &batch->target->color[buffer];
    const struct ts_format *format = image->format;
    struct wide_output output = {state,
                                 image,
                                 format,
                                 state->outputs[buffer].blend,
                                 state->logic_op != GL_COPY && !ts_is_float(format),
                                 .constant = ts_splat_rgba(state->blending.wide_constant)};
    limit(format, &output.constant);
    ts_channel_masks(format, ts_masked_channels(state->outputs[buffer].write_mask), output.masks);
    return output;
}

void TS_KERNEL(ts_output_wide)(struct ts_batch *batch)
{
    for (int buffer = 0; buffer < batch->target->color_count; buffer++) {
        if (!batch->state->outputs[buffer].write_mask)
            continue;
        struct wide_output output = prepare(batch, buffer);
        const struct ts_rgba *colors =
            ts_wide_colors_of(batch, batch->state->outputs[buffer].color);
        for (int i = 0; i < batch->count; i++) {
            const struct ts_block *block = &batch->blocks[i];
            if (batch->state->has_second_source) {
                output.second_source = ts_wide_colors_of(batch, 1)[i];
                limit(output.format, &output.second_source);
            }
            struct ts_texels stored;
            move_texels(output.image, block, &stored, false);
            if (batch->state->has_samples)
                merge_samples(&output, block, &colors[i], ts_coverage_of(batch, i), &stored);
            else
                merge(&output, &colors[i], block->bits, &stored);
            move_texels(output.image, block, &stored, true);
        }
    }
}
