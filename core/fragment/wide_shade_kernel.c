/* A fragment's colour in floats: shading, texture environments, colour sum and fog (sections 3.8.13
 * to 3.10). */
#include "core/base/workspace.h"
#include "core/fragment/interpolate.h"
#include "core/fragment/stages.h"
#include "core/sampler/sample.h"

/* Of a few blocks. */
struct wide_texels {
    struct ts_rgba units[TS_MAX_TEXTURE_UNITS][TS_LOOKUP_VECTORS];
};

/* What a combiner can read, by enum ts_combiner_source. */
struct wide_sources {
    const struct ts_rgba *at[TS_SOURCE_TEXTURE0 + TS_MAX_TEXTURE_UNITS];
};

TS_INLINE void clamp_if(bool clamps, struct ts_rgba *color)
{
    for (int c = 0; clamps && c < TS_CHANNELS; c++)
        color->channel[c] = ts_vclampf(color->channel[c], 0, 1);
}

TS_INLINE f32v argument(const struct ts_combiner *combiner, int n,
                        const struct wide_sources *sources, int c)
{
    GLenum operand = combiner->operand[n];
    bool alpha = operand == GL_SRC_ALPHA || operand == GL_ONE_MINUS_SRC_ALPHA;
    f32v value = sources->at[combiner->source[n]]->channel[alpha ? TS_ALPHA : c];
    return operand == GL_SRC_COLOR || operand == GL_SRC_ALPHA ? value : 1 - value;
}

static f32v combine(const struct ts_combiner *combiner, const struct wide_sources *sources, int c)
{
    f32v a = argument(combiner, 0, sources, c), b = argument(combiner, 1, sources, c), sum = {0};
    switch (combiner->function) {
    case GL_REPLACE:
        return a;
    case GL_MODULATE:
        return a * b;
    case GL_ADD:
        return a + b;
    case GL_ADD_SIGNED:
        return a + b - 0.5F;
    case GL_SUBTRACT:
        return a - b;
    case GL_INTERPOLATE: {
        f32v weight = argument(combiner, 2, sources, c);
        return a * weight + b * (1 - weight);
    }
    default:
        for (int i = TS_RED; i <= TS_BLUE; i++)
            sum += (argument(combiner, 0, sources, i) - 0.5F) *
                   (argument(combiner, 1, sources, i) - 0.5F);
        return 4 * sum;
    }
}

/* Only results are clamped, so that an environment can scale float or signed texels into range. */
static void apply_environments(const struct ts_fragment_snapshot *state, struct wide_texels *texels,
                               int block, struct ts_rgba *color)
{
    struct ts_rgba primary = *color, constant, result;
    struct wide_sources sources = {{[TS_SOURCE_PREVIOUS] = color,
                                    [TS_SOURCE_PRIMARY] = &primary,
                                    [TS_SOURCE_CONSTANT] = &constant}};
    for (unsigned units = state->enabled_units; units;) {
        int unit = ts_take_member(&units);
        sources.at[TS_SOURCE_TEXTURE0 + unit] = &texels->units[unit][block];
    }
    for (unsigned units = state->enabled_units; units;) {
        const struct ts_unit_snapshot *unit = &state->units[ts_take_member(&units)];
        constant = ts_splat_rgba(unit->wide_constant);
        for (int c = 0; c < TS_CHANNELS; c++) {
            bool as_rgb = c != TS_ALPHA || unit->rgb.function == GL_DOT3_RGBA;
            const struct ts_combiner *combiner = as_rgb ? &unit->rgb : &unit->alpha;
            result.channel[c] = combine(combiner, &sources, c) * (float)(1 << combiner->shift);
        }
        clamp_if(state->clamps_colors, &result);
        *color = result;
    }
}

static void apply_textures(struct ts_batch *batch)
{
    struct wide_texels *texels = ts_borrow(sizeof *texels);
    for (int first = 0, count; first < batch->count; first += count) {
        count = ts_min(batch->count - first, TS_LOOKUP_VECTORS);
        for (unsigned units = batch->state->enabled_units; units;) {
            int unit = ts_take_member(&units);
            TS_KERNEL(ts_sample_blocks)(batch, unit, first, count, texels->units[unit]);
        }
        for (int i = 0; i < count; i++)
            apply_environments(batch->state, texels, i, &batch->wide_color[first + i]);
    }
    ts_give_back(texels);
}

static void find_primary_colors(struct ts_batch *batch)
{
    struct ts_supplied_words supplied = batch->supplied_colors;
    for (int c = 0; c < TS_CHANNELS; c++) {
        for (int i = 0; i < batch->count; i++) {
            const struct ts_block *block = &batch->blocks[i];
            f32v value = supplied.words
                             ? (f32v)ts_load_supplied(&supplied, block)
                             : ts_interpolate(ts_primitive_of(batch, block)->wide_colors[0][c],
                                              &batch->weights[i]);
            batch->wide_color[i].channel[c] =
                batch->state->clamps_colors ? ts_vclampf(value, 0, 1) : value;
        }
        if (supplied.words)
            supplied.words += supplied.plane;
    }
}

static void add_secondary_colors(struct ts_batch *batch)
{
    for (int i = 0; i < batch->count; i++) {
        const struct ts_primitive *primitive = ts_primitive_of(batch, &batch->blocks[i]);
        for (int c = TS_RED; c <= TS_BLUE; c++)
            batch->wide_color[i].channel[c] +=
                ts_interpolate(primitive->wide_colors[1][c], &batch->weights[i]);
        clamp_if(batch->state->clamps_colors, &batch->wide_color[i]);
    }
}

void TS_KERNEL(ts_shade_wide)(struct ts_batch *batch)
{
    find_primary_colors(batch);
    if (batch->state->enabled_units)
        apply_textures(batch);
    if (batch->state->color_sum)
        add_secondary_colors(batch);
}

void TS_KERNEL(ts_fog_wide)(struct ts_batch *batch)
{
    f32v factors[TS_BATCH_BLOCKS];
    TS_KERNEL(ts_find_fog_factors)(batch, factors);
    for (int i = 0; i < batch->count; i++) {
        f32v *color = batch->wide_color[i].channel;
        for (int c = TS_RED; c <= TS_BLUE; c++)
            color[c] = factors[i] * color[c] + (1 - factors[i]) * batch->state->fog.wide_color[c];
    }
}

void TS_KERNEL(ts_narrow_colors)(struct ts_batch *batch)
{
    for (int i = 0, count = batch->count; i < count; i++)
        batch->color[i] = ts_narrow_color(&batch->wide_color[i]);
}
