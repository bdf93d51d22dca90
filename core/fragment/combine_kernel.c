/* The texture environments (section 3.8.13). */
#include "core/format/color.h"
#include "core/fragment/stages.h"

struct inputs {
    const struct ts_batch *batch;
    int block;
    u32v previous, constant;
};

TS_INLINE u32v argument(const struct ts_combiner *combiner, int n, const struct inputs *inputs)
{
    int source = combiner->source[n];
    u32v value = source == TS_SOURCE_PREVIOUS   ? inputs->previous
                 : source == TS_SOURCE_CONSTANT ? inputs->constant
                 : source == TS_SOURCE_PRIMARY
                     ? inputs->batch->color[inputs->block]
                     : inputs->batch->texel[source - TS_SOURCE_TEXTURE0][inputs->block];
    GLenum operand = combiner->operand[n];
    if (operand == GL_SRC_ALPHA || operand == GL_ONE_MINUS_SRC_ALPHA)
        value = ts_all_channels(ts_alpha(value));
    return operand == GL_ONE_MINUS_SRC_COLOR || operand == GL_ONE_MINUS_SRC_ALPHA ? ~value : value;
}

TS_INLINE f32v signed_channel(u32v color, int shift)
{
    return ts_to_float((i32v)(color >> shift & 255)) - 127.5F;
}

TS_INLINE u32v dot3(u32v a, u32v b, int shift)
{
    f32v sum = signed_channel(a, 0) * signed_channel(b, 0) +
               signed_channel(a, 8) * signed_channel(b, 8) +
               signed_channel(a, 16) * signed_channel(b, 16);
    return ts_all_channels(ts_round(ts_vclampf(sum * ((float)(4 << shift) / 255), 0, 255)));
}

/* Works in quarters of a channel's step, so that a scale of 4 magnifies no rounding. */
TS_INLINE u16v combine_channels(const struct ts_combiner *combiner, u16v a, u16v b, u16v c)
{
    const u16v quarters_of_product = (u16v){0} + 1029; /* 4 * 65536 / 255, rounded up */
    i16v quarters;
    switch (combiner->function) {
    case GL_MODULATE:
        quarters = (i16v)ts_multiply_high_unsigned(a * b, quarters_of_product);
        break;
    case GL_INTERPOLATE:
        quarters = (i16v)ts_multiply_high_unsigned(a * c + b * (255 - c), quarters_of_product);
        break;
    case GL_ADD:
        quarters = (i16v)(a + b) * 4;
        break;
    case GL_ADD_SIGNED:
        quarters = (i16v)(a + b) * 4 - 510;
        break;
    case GL_SUBTRACT:
        quarters = (i16v)(a - b) * 4;
        break;
    default:
        quarters = (i16v)a * 4;
    }
    i16v scaled = (i16v)(((u16v)ts_vmax16(quarters, (i16v){0}) << combiner->shift) + 2) >> 2;
    return (u16v)ts_vmin16(scaled, (i16v){0} + 255);
}

static u32v combine(const struct ts_combiner *combiner, const struct inputs *inputs)
{
    GLenum function = combiner->function;
    u32v a = argument(combiner, 0, inputs);
    if (function == GL_REPLACE && !combiner->shift)
        return a;
    u32v b = argument(combiner, 1, inputs);
    if (function == GL_MODULATE && !combiner->shift)
        return ts_multiply_colors(a, b);
    if (function == GL_DOT3_RGB || function == GL_DOT3_RGBA)
        return dot3(a, b, combiner->shift);
    u32v c = function == GL_INTERPOLATE ? argument(combiner, 2, inputs) : a;
    return ts_join_channels(
        combine_channels(combiner, ts_even_channels(a), ts_even_channels(b), ts_even_channels(c)),
        combine_channels(combiner, ts_odd_channels(a), ts_odd_channels(b), ts_odd_channels(c)));
}

static void combine_any(struct ts_batch *batch)
{
    for (int i = 0; i < batch->count; i++) {
        struct inputs inputs = {.batch = batch, .block = i, .previous = batch->color[i]};
        for (unsigned units = batch->state->enabled_units; units;) {
            const struct ts_unit_snapshot *unit = &batch->state->units[ts_take_member(&units)];
            inputs.constant = ts_splat_color(unit->constant);
            u32v rgb = combine(&unit->rgb, &inputs);
            inputs.previous = unit->rgb.function == GL_DOT3_RGBA
                                  ? rgb
                                  : ts_with_alpha_of(rgb, combine(&unit->alpha, &inputs));
        }
        batch->color[i] = inputs.previous;
    }
}

/* Most environments are a product of the texel and the previous colour, or just one of them. */
enum factors { NOT_A_PRODUCT = 0, TEXEL = 1, PREVIOUS = 2 };

static unsigned factor_of(const struct ts_combiner *combiner, int n, int unit, GLenum plain_operand)
{
    if (combiner->operand[n] != plain_operand || combiner->shift)
        return NOT_A_PRODUCT;
    if (combiner->source[n] == TS_SOURCE_PREVIOUS)
        return PREVIOUS;
    return combiner->source[n] == TS_SOURCE_TEXTURE0 + unit ? TEXEL : NOT_A_PRODUCT;
}

static unsigned factors_of(const struct ts_combiner *combiner, int unit, GLenum plain_operand)
{
    unsigned first = factor_of(combiner, 0, unit, plain_operand);
    if (combiner->function == GL_REPLACE)
        return first;
    unsigned both = first | factor_of(combiner, 1, unit, plain_operand);
    return combiner->function == GL_MODULATE && both == (TEXEL | PREVIOUS) ? both : NOT_A_PRODUCT;
}

/* The channels in which a factor is absent, and so is to count as 1. */
static uint32_t channels_without(const struct ts_unit_snapshot *snapshot, int unit, unsigned factor)
{
    return (factors_of(&snapshot->rgb, unit, GL_SRC_COLOR) & factor ? 0 : ~TS_ALPHA_MASK) |
           (factors_of(&snapshot->alpha, unit, GL_SRC_ALPHA) & factor ? 0 : TS_ALPHA_MASK);
}

static void combine_products(struct ts_batch *batch)
{
    int count = batch->count;
    for (unsigned units = batch->state->enabled_units; units;) {
        int unit = ts_take_member(&units);
        uint32_t no_texel = channels_without(&batch->state->units[unit], unit, TEXEL);
        uint32_t no_previous = channels_without(&batch->state->units[unit], unit, PREVIOUS);
        for (int i = 0; i < count; i++)
            batch->color[i] =
                ts_multiply_colors(batch->texel[unit][i] | no_texel, batch->color[i] | no_previous);
    }
}

ts_stage_fn *TS_KERNEL(ts_choose_combiner)(const struct ts_fragment_snapshot *state)
{
    for (unsigned units = state->enabled_units; units;) {
        int unit = ts_take_member(&units);
        if (!factors_of(&state->units[unit].rgb, unit, GL_SRC_COLOR) ||
            !factors_of(&state->units[unit].alpha, unit, GL_SRC_ALPHA))
            return combine_any;
    }
    return ts_settings.fast_paths ? combine_products : combine_any;
}
