/* Unpacking and packing colours, for any format and type. */
#include "core/transfer/colors.h"

/* Signed textures keep 0 exact, so signed pixels that come from them or go to them must too. */
static bool keeps_zero(const struct ts_conversion *conversion)
{
    const struct ts_format *from = conversion->from.texels, *to = conversion->to.texels;
    return (from && from->encoding == TS_SNORM) || (to && to->encoding == TS_SNORM);
}

/* Table 2.9. Integers stay as they are. */
static void to_floats(const struct ts_conversion *conversion, int component,
                      const union ts_words *words, int vectors, f32v *plane)
{
    const struct ts_pixels *from = &conversion->from;
    enum ts_number number = from->type->number;
    int shift = ts_field_shift(from, component);
    uint32_t mask = ts_field_mask(from->type, component);
    int bits = 32 - __builtin_clz(mask);
    bool integer = from->format->integer, exact_zero = keeps_zero(conversion);
    for (int i = 0; i < vectors; i++) {
        u32v word = words->vectors[i];
        if (number == TS_UNSIGNED)
            plane[i] =
                integer ? (f32v)(word >> shift & mask) : ts_from_unorm(word >> shift & mask, bits);
        else if (number == TS_FLOAT || integer)
            plane[i] = (f32v)word;
        else if (number == TS_HALF)
            plane[i] = ts_from_real(word, 16);
        else if (exact_zero)
            plane[i] = ts_from_snorm((i32v)word, bits);
        else
            plane[i] = (2 * ts_to_float((i32v)word) + 1) / (float)mask;
    }
}

static bool has_signed_integers(const struct ts_pixels *pixels)
{
    return pixels->texels ? pixels->texels->encoding == TS_SINT : pixels->type->number == TS_SIGNED;
}

/* What becomes of a component on its way into the program's pixels. */
struct packing {
    enum ts_number number;
    int bits;
    bool integer, from_signed, clamps, keeps_zero;
};

/* Table 4.7, to the nearest integer. */
TS_INLINE u32v to_element(struct packing packing, f32v value)
{
    int bits = packing.bits;
    if (packing.integer)
        return ts_limit_integer((u32v)value, packing.from_signed, bits,
                                packing.number == TS_SIGNED);
    if (packing.number == TS_UNSIGNED)
        return ts_to_unorm(value, bits);
    if (packing.clamps)
        value = ts_vclampf(value, 0, 1);
    if (ts_is_real(packing.number))
        return ts_to_real(value, bits);
    if (packing.keeps_zero || bits == 32)
        return (u32v)ts_to_snorm(value, bits);
    return (u32v)ts_floor(ts_vclamp_signed(value) * ((float)ts_ones(bits) / 2));
}

static void fill(f32v *plane, int vectors, int channel, bool integer)
{
    f32v value = integer ? (f32v)ts_splat(channel == TS_ONE) : ts_splatf(channel == TS_ONE ? 1 : 0);
    for (int i = 0; i < vectors; i++)
        plane[i] = value;
}

/* These two work on a vector of a span of TS_TEXELS. */

static uint8_t *texels_at(const struct ts_pixels *pixels, struct ts_span span, int vector)
{
    return span.row + (span.x + (ptrdiff_t)vector * TS_LANES) * pixels->texels->size;
}

static void swap_if_asked(const struct ts_pixels *pixels, struct ts_texels *texels)
{
    for (int lane = 0; pixels->swap_bytes && lane < TS_LANES; lane++)
        texels->word[0][lane] = __builtin_bswap32(texels->word[0][lane]);
}

static void unpack_texels(const struct ts_pixels *from, struct ts_span span,
                          struct ts_colors *colors)
{
    for (int i = 0; i < ts_vectors_for(span.count); i++) {
        struct ts_texels texels;
        struct ts_rgba color;
        int count = ts_min(span.count - i * TS_LANES, TS_LANES);
        TS_KERNEL(ts_load_texels)(texels_at(from, span, i), from->texels->size, count, &texels);
        swap_if_asked(from, &texels);
        TS_KERNEL(ts_decode)(from->texels, false, &texels, &color);
        for (int channel = 0; channel < TS_CHANNELS; channel++)
            colors->planes[channel][i] = color.channel[channel];
    }
}

static void pack_texels(const struct ts_conversion *conversion, struct ts_span span,
                        const struct ts_colors *colors, bool clamps)
{
    const struct ts_pixels *to = &conversion->to;
    for (int i = 0; i < ts_vectors_for(span.count); i++) {
        struct ts_texels texels;
        struct ts_rgba color;
        for (int channel = 0; channel < TS_CHANNELS; channel++) {
            f32v value = colors->planes[channel][i];
            if (to->format->integer)
                value = (f32v)ts_limit_integer((u32v)value, has_signed_integers(&conversion->from),
                                               32, has_signed_integers(to));
            color.channel[channel] = clamps ? ts_vclampf(value, 0, 1) : value;
        }
        TS_KERNEL(ts_encode)(to->texels, false, &color, &texels);
        swap_if_asked(to, &texels);
        int count = ts_min(span.count - i * TS_LANES, TS_LANES);
        TS_KERNEL(ts_store_texels)(texels_at(to, span, i), to->texels->size, count, &texels);
    }
}

static void look_up_indices(const struct ts_conversion *conversion, struct ts_span span,
                            struct ts_colors *colors)
{
    union ts_words indices;
    TS_KERNEL(ts_load_indices)(conversion, span, &indices);
    for (int channel = 0; channel < TS_CHANNELS; channel++) {
        const struct ts_pixel_map *map = &conversion->transfer->maps[TS_MAP_I_TO_R + channel];
        const float *values = ts_map_values(map);
        uint32_t mask = (uint32_t)map->size - 1;
        float *plane = (float *)colors->planes[channel];
        colors->planes[channel][ts_vectors_for(span.count) - 1] = ts_splatf(0);
        for (int i = 0; i < span.count; i++)
            plane[i] = values[indices.values[i] & mask];
    }
}

void TS_KERNEL(ts_unpack_colors)(const struct ts_conversion *conversion, struct ts_span span,
                                 struct ts_colors *colors)
{
    const struct ts_pixels *from = &conversion->from;
    colors->count = span.count;
    if (from->format->kind == TS_PIXELS_INDEX) {
        look_up_indices(conversion, span, colors);
        return;
    }
    if (from->type->number == TS_TEXELS) {
        unpack_texels(from, span, colors);
        return;
    }

    union ts_words words;
    int vectors = ts_vectors_for(span.count), loaded = -1;
    for (int channel = 0; channel < TS_CHANNELS; channel++) {
        int component = from->format->unpack[channel];
        int element = ts_fits_a_word(from) ? 0 : component;
        if (component >= TS_CHANNELS) {
            fill(colors->planes[channel], vectors, component, from->format->integer);
            continue;
        }
        if (element != loaded)
            TS_KERNEL(ts_load_words)(from, span, element, &words);
        loaded = element;
        to_floats(conversion, component, &words, vectors, colors->planes[channel]);
    }
}

/* The plane that a component is packed from. It is made in `spare` if the span has none. */
static const f32v *find_plane(const struct ts_conversion *conversion,
                              const struct ts_colors *colors, int channel, f32v *spare)
{
    int vectors = ts_vectors_for(colors->count);
    if (channel < TS_CHANNELS)
        return colors->planes[channel];
    if (channel == TS_SUM && (!conversion->transfer || conversion->to.format->integer))
        return colors->planes[TS_RED];
    fill(spare, vectors, channel, conversion->to.format->integer);
    for (int term = TS_RED; channel == TS_SUM && term <= TS_BLUE; term++)
        for (int i = 0; i < vectors; i++)
            spare[i] += colors->planes[term][i];
    return spare;
}

struct destination {
    const struct ts_conversion *conversion;
    const struct ts_patch *patch;
};

static void pack(const void *data, int x, int y, struct ts_colors *colors)
{
    const struct ts_conversion *conversion = ((const struct destination *)data)->conversion;
    const struct ts_patch *patch = ((const struct destination *)data)->patch;
    const struct ts_pixels *to = &conversion->to;
    struct ts_span span = {patch->to + (y - patch->box.y0) * patch->stride, x - patch->box.x0,
                           colors->count};
    /* Tessera's own images take all that their format can hold. */
    bool own = to->texels && !to->type->name;
    bool clamps = conversion->transfer && !to->unclamped && !own && !to->format->integer;
    if (to->type->number == TS_TEXELS) {
        pack_texels(conversion, span, colors, clamps);
        return;
    }
    struct packing packing = {to->type->number,
                              0,
                              to->format->integer,
                              has_signed_integers(&conversion->from),
                              clamps,
                              keeps_zero(conversion)};
    int vectors = ts_vectors_for(colors->count);
    union ts_words words;

    for (int component = 0; component < to->format->count; component++) {
        f32v spare[TS_SPAN / TS_LANES];
        const f32v *plane = find_plane(conversion, colors, to->format->pack[component], spare);
        packing.bits = to->type->bits[to->type->fields ? component : 0];
        int shift = ts_field_shift(to, component);
        bool joins = ts_fits_a_word(to) && component > 0;
        for (int i = 0; i < vectors; i++) {
            u32v field = to_element(packing, plane[i]) << shift;
            words.vectors[i] = joins ? words.vectors[i] | field : field;
        }
        if (!ts_fits_a_word(to))
            TS_KERNEL(ts_store_words)(to, span, component, &words);
    }
    if (ts_fits_a_word(to))
        TS_KERNEL(ts_store_words)(to, span, 0, &words);
}

void TS_KERNEL(ts_transfer_colors)(const struct ts_conversion *conversion,
                                   const struct ts_patch *patch, ts_colors_fn *take,
                                   const void *data)
{
    if (conversion->steps & 1 << TS_STEP_CONVOLVE) {
        TS_KERNEL(ts_convolve_colors)(conversion, patch, take, data);
        return;
    }
    struct ts_colors colors;
    for (int y = patch->box.y0; y < patch->box.y1; y++) {
        for (int x = patch->box.x0; x < patch->box.x1; x += colors.count) {
            struct ts_span span = {ts_source_row(conversion, patch, y), x,
                                   ts_min(patch->box.x1 - x, TS_SPAN)};
            TS_KERNEL(ts_unpack_colors)(conversion, span, &colors);
            TS_KERNEL(ts_apply_steps)(conversion, TS_STEP_SCALE, TS_STEPS, &colors);
            take(data, x, y, &colors);
        }
    }
}

void TS_KERNEL(ts_convert_colors)(const struct ts_conversion *conversion,
                                  const struct ts_patch *patch)
{
    TS_KERNEL(ts_transfer_colors)
    (conversion, patch, pack, &(struct destination){conversion, patch});
}
