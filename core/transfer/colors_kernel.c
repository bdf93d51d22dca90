/* Unpacking and packing colours, for any format and type. */
#include "core/transfer/colors.h"

/* Table 2.9 */
static void to_floats(const struct ts_pixels *from, int component, const union ts_words *words,
                      int vectors, f32v *plane)
{
    enum ts_number number = from->type->number;
    int shift = ts_field_shift(from, component);
    uint32_t mask = ts_field_mask(from->type, component);
    for (int i = 0; i < vectors; i++) {
        u32v word = words->vectors[i];
        if (number == TS_UNSIGNED && mask != UINT32_MAX)
            plane[i] = ts_to_float((i32v)(word >> shift & mask)) / (float)mask;
        else if (number == TS_FLOAT)
            plane[i] = (f32v)word;
        else if (number == TS_SIGNED)
            plane[i] = (2 * ts_to_float((i32v)word) + 1) / (float)mask;
        else
            plane[i] = __builtin_convertvector(word, f32v) / (float)mask;
    }
}

/* Table 4.7, to the nearest integer. */
TS_INLINE u32v to_element(enum ts_number number, uint32_t mask, f32v value)
{
    value = ts_vclampf(value, 0, 1);
    if (number == TS_FLOAT)
        return (u32v)value;
    if (mask == UINT32_MAX) {
        /* A float cannot hold the largest integer, so 1 is a case of its own. */
        u32v half = (u32v)ts_truncate(ts_vminf(value, ts_splatf(0x1.fffffep-1F)) * 0x1p31F);
        u32v whole = half << 1 | (u32v)(value == 1);
        return number == TS_SIGNED ? whole >> 1 : whole;
    }
    return (u32v)(number == TS_SIGNED ? ts_truncate(value * ((float)mask / 2))
                                      : ts_round(value * (float)mask));
}

static void fill(f32v *plane, int vectors, float value)
{
    for (int i = 0; i < vectors; i++)
        plane[i] = ts_splatf(value);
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

    union ts_words words;
    int vectors = ts_vectors_for(span.count), loaded = -1;
    for (int channel = 0; channel < TS_CHANNELS; channel++) {
        int component = from->format->unpack[channel];
        int element = ts_fits_a_word(from) ? 0 : component;
        if (component >= TS_CHANNELS) {
            fill(colors->planes[channel], vectors, component == TS_ONE ? 1 : 0);
            continue;
        }
        if (element != loaded)
            TS_KERNEL(ts_load_words)(from, span, element, &words);
        loaded = element;
        to_floats(from, component, &words, vectors, colors->planes[channel]);
    }
}

/* The plane that a component is packed from. It is made in `spare` if the span has none. */
static const f32v *find_plane(const struct ts_conversion *conversion,
                              const struct ts_colors *colors, int channel, f32v *spare)
{
    int vectors = ts_vectors_for(colors->count);
    if (channel < TS_CHANNELS)
        return colors->planes[channel];
    if (channel == TS_SUM && !conversion->transfer)
        return colors->planes[TS_RED];
    fill(spare, vectors, channel == TS_ONE ? 1 : 0);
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
    enum ts_number number = to->type->number;
    bool as_it_is = number == TS_FLOAT && !conversion->transfer;
    int vectors = ts_vectors_for(colors->count);
    union ts_words words;

    for (int component = 0; component < to->format->count; component++) {
        f32v spare[TS_SPAN / TS_LANES];
        const f32v *plane = find_plane(conversion, colors, to->format->pack[component], spare);
        uint32_t mask = ts_field_mask(to->type, component);
        int shift = ts_field_shift(to, component);
        bool joins = ts_fits_a_word(to) && component > 0;
        for (int i = 0; i < vectors; i++) {
            u32v field = as_it_is ? (u32v)plane[i] : to_element(number, mask, plane[i]) << shift;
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
