/* The texture environments (section 3.8.13). */
#include "core/base/workspace.h"
#include "core/format/color.h"
#include "core/fragment/stages.h"

struct combining {
    const struct ts_batch *batch;
    int count;
    u32v previous[TS_BATCH_BLOCKS], rgb[TS_BATCH_BLOCKS], alpha[TS_BATCH_BLOCKS];
    u32v arguments[3][TS_BATCH_BLOCKS];
};

static const u32v *find_argument(struct combining *work, const struct ts_combiner *combiner, int n,
                                 uint32_t constant)
{
    int source = combiner->source[n], count = work->count;
    u32v *own = work->arguments[n];
    const u32v *values = source == TS_SOURCE_PREVIOUS   ? work->previous
                         : source == TS_SOURCE_CONSTANT ? own
                         : source == TS_SOURCE_PRIMARY
                             ? work->batch->color
                             : work->batch->texel[source - TS_SOURCE_TEXTURE0];
    for (int i = 0; source == TS_SOURCE_CONSTANT && i < count; i++)
        own[i] = ts_splat_color(constant);
    GLenum operand = combiner->operand[n];
    if (operand == GL_SRC_COLOR)
        return values;
    uint32_t flip = operand == GL_SRC_ALPHA ? 0 : UINT32_MAX;
    for (int i = 0; i < count; i++)
        own[i] =
            (operand == GL_ONE_MINUS_SRC_COLOR ? values[i] : ts_all_channels(ts_alpha(values[i]))) ^
            flip;
    return own;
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

/* The results are in `room`, or else they are an argument as it is. */
static const u32v *combine(struct combining *work, struct ts_combiner combiner, uint32_t constant,
                           u32v *restrict room)
{
    GLenum function = combiner.function;
    int count = work->count;
    const u32v *a = find_argument(work, &combiner, 0, constant);
    if (function == GL_REPLACE && !combiner.shift)
        return a == work->arguments[0] ? memcpy(room, a, count * sizeof *a) : a;
    const u32v *b = function == GL_REPLACE ? a : find_argument(work, &combiner, 1, constant);
    const u32v *c = function == GL_INTERPOLATE ? find_argument(work, &combiner, 2, constant) : a;
    if (function == GL_MODULATE && !combiner.shift) {
        for (int i = 0; i < count; i++)
            room[i] = ts_multiply_colors(a[i], b[i]);
    } else if (function == GL_ADD && !combiner.shift) {
        for (int i = 0; i < count; i++)
            room[i] = ts_add_bytes(a[i], b[i]);
    } else if (function == GL_DOT3_RGB || function == GL_DOT3_RGBA) {
        for (int i = 0; i < count; i++)
            room[i] = dot3(a[i], b[i], combiner.shift);
    } else {
        for (int i = 0; i < count; i++)
            room[i] =
                ts_join_channels(combine_channels(&combiner, ts_even_channels(a[i]),
                                                  ts_even_channels(b[i]), ts_even_channels(c[i])),
                                 combine_channels(&combiner, ts_odd_channels(a[i]),
                                                  ts_odd_channels(b[i]), ts_odd_channels(c[i])));
    }
    return room;
}

/* Only the alpha of its results counts, so an operand's alpha need not be spread. */
static struct ts_combiner for_alpha(struct ts_combiner combiner)
{
    for (int n = 0; n < 3; n++)
        combiner.operand[n] =
            combiner.operand[n] == GL_SRC_ALPHA ? GL_SRC_COLOR : GL_ONE_MINUS_SRC_COLOR;
    return combiner;
}

static void combine_any(struct ts_batch *batch)
{
    struct combining *work = ts_borrow(sizeof *work);
    int count = work->count = batch->count;
    work->batch = batch;
    memcpy(work->previous, batch->color, count * sizeof *batch->color);
    for (unsigned units = batch->state->enabled_units; units;) {
        const struct ts_unit_snapshot *unit = &batch->state->units[ts_take_member(&units)];
        const u32v *rgb = combine(work, unit->rgb, unit->constant, work->rgb);
        const u32v *alpha =
            unit->rgb.function == GL_DOT3_RGBA
                ? rgb
                : combine(work, for_alpha(unit->alpha), unit->constant, work->alpha);
        u32v *results = units ? work->previous : batch->color;
        for (int i = 0; i < count; i++)
            results[i] = ts_with_alpha_of(rgb[i], alpha[i]);
    }
    ts_give_back(work);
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
    uint32_t white = batch->white_channels;
    for (unsigned units = batch->state->enabled_units; units; white = 0) {
        int unit = ts_take_member(&units);
        uint32_t no_texel = channels_without(&batch->state->units[unit], unit, TEXEL);
        uint32_t no_previous = channels_without(&batch->state->units[unit], unit, PREVIOUS) | white;
        const u32v *texels = batch->texel[unit];
        u32v *colors = batch->color;
        if ((no_texel | no_previous) == UINT32_MAX) {
            for (int i = 0; i < count; i++)
                colors[i] = (texels[i] | no_texel) & (colors[i] | no_previous);
        } else {
            for (int i = 0; i < count; i++)
                colors[i] = ts_multiply_colors(texels[i] | no_texel, colors[i] | no_previous);
        }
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
