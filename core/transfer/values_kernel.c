/* The general paths for pixels that are a single value: an index or a depth. */
#include "core/transfer/spans.h"

#include <math.h>

static void load_fields(const struct ts_pixels *pixels, struct ts_span span, union ts_words *words)
{
    int shift = pixels->type->shift[0];
    uint32_t mask = ts_field_mask(pixels->type, 0);
    TS_KERNEL(ts_load_words)(pixels, span, 0, words);
    bool has_other_bits = pixels->type->bits[0] < 8 * pixels->type->size;
    for (int i = 0; has_other_bits && i < ts_vectors_for(span.count); i++)
        words->vectors[i] = words->vectors[i] >> shift & mask;
}

static void store_fields(const struct ts_pixels *pixels, struct ts_span span, union ts_words *words)
{
    int shift = pixels->type->shift[0];
    uint32_t mask = ts_field_mask(pixels->type, 0) << shift;
    union ts_words old;
    if (pixels->shared)
        TS_KERNEL(ts_load_words)(pixels, span, 0, &old);
    for (int i = 0; i < ts_vectors_for(span.count); i++)
        words->vectors[i] = (words->vectors[i] << shift & mask) |
                            (pixels->shared ? old.vectors[i] & ~mask : (u32v){0});
    TS_KERNEL(ts_store_words)(pixels, span, 0, words);
}

/* Leaves the elements, or the fields, that are to be stored. */
typedef void transfer_span_fn(const struct ts_conversion *conversion, struct ts_span span,
                              union ts_words *words);

static void convert(const struct ts_conversion *conversion, const struct ts_patch *patch,
                    transfer_span_fn *transfer)
{
    struct ts_box box = patch->box;
    for (int y = box.y0; y < box.y1; y++) {
        uint8_t *from = ts_source_row(conversion, patch, y);
        uint8_t *to = patch->to + (y - box.y0) * patch->stride;
        for (int x = box.x0, count; x < box.x1; x += count) {
            union ts_words words;
            count = ts_min(box.x1 - x, TS_SPAN);
            transfer(conversion, (struct ts_span){from, x, count}, &words);
            store_fields(&conversion->to, (struct ts_span){to, x - box.x0, count}, &words);
        }
    }
}

/* Indices */

/* What to add to an index before its fraction is dropped. A colour index is rounded, for a map
 * (section 3.6.5) as for a buffer (4.1.9). Of a stencil index, only the integer part counts. */
static double rounding_of(const struct ts_conversion *conversion)
{
    return conversion->to.format->kind == TS_PIXELS_STENCIL ? 0 : 0.5;
}

static u32v shift_indices(enum ts_number number, u32v indices, int shift, double rounding)
{
    if (number == TS_HALF)
        indices = (u32v)ts_from_real(indices, 16);
    if (ts_is_real(number)) {
        /* A shift by more than this leaves nothing of any float. */
        double factor = ldexp(1, ts_clamp(shift, -256, 256));
        for (int lane = 0; lane < TS_LANES; lane++)
            indices[lane] = ts_index_from_double(((f32v)indices)[lane] * factor + rounding);
        return indices;
    }
    if (number == TS_SIGNED && shift < 0)
        return (u32v)((i32v)indices >> -ts_max(shift, -31));
    if (shift < -31 || shift > 31)
        return (u32v){0};
    return shift < 0 ? indices >> -shift : indices << shift;
}

void TS_KERNEL(ts_load_indices)(const struct ts_conversion *conversion, struct ts_span span,
                                union ts_words *indices)
{
    const struct ts_transfer *transfer = conversion->transfer;
    enum ts_number number = conversion->from.type->number;
    int shift = transfer ? transfer->index_shift : 0;
    uint32_t offset = transfer ? (uint32_t)transfer->index_offset : 0;

    load_fields(&conversion->from, span, indices);
    for (int i = 0; (shift || offset || ts_is_real(number)) && i < ts_vectors_for(span.count); i++)
        indices->vectors[i] =
            shift_indices(number, indices->vectors[i], shift, rounding_of(conversion)) + offset;
}

static const struct ts_pixel_map *find_index_map(const struct ts_conversion *conversion)
{
    const struct ts_transfer *transfer = conversion->transfer;
    if (!transfer)
        return NULL;
    if (conversion->to.format->kind == TS_PIXELS_STENCIL)
        return transfer->map_stencil ? &transfer->maps[TS_MAP_S_TO_S] : NULL;
    return transfer->map_color ? &transfer->maps[TS_MAP_I_TO_I] : NULL;
}

static void transfer_indices(const struct ts_conversion *conversion, struct ts_span span,
                             union ts_words *indices)
{
    const struct ts_pixel_map *map = find_index_map(conversion);
    const struct ts_pixel_type *type = conversion->to.type;

    TS_KERNEL(ts_load_indices)(conversion, span, indices);
    for (int i = 0; map && i < span.count; i++)
        indices->values[i] = ts_index_from_double(
            ts_map_indices(map)[indices->values[i] & (map->size - 1)] + rounding_of(conversion));

    /* Table 4.6. Unsigned types are masked as they are stored. */
    for (int i = 0; ts_is_real(type->number) && i < ts_vectors_for(span.count); i++)
        indices->vectors[i] = ts_to_real(ts_to_float((i32v)indices->vectors[i]), type->bits[0]);
    for (int i = 0; type->number == TS_SIGNED && i < ts_vectors_for(span.count); i++)
        indices->vectors[i] &= ts_field_mask(type, 0) >> 1;
}

void TS_KERNEL(ts_convert_indices)(const struct ts_conversion *conversion,
                                   const struct ts_patch *patch)
{
    convert(conversion, patch, transfer_indices);
}

/* Depths are doubles on the way, so that all 32 bits survive any type that can hold them. */

enum { DOUBLES = TS_LANES / 2 };

typedef double f64v __attribute__((vector_size(8 * DOUBLES)));
typedef uint64_t u64v __attribute__((vector_size(8 * DOUBLES)));
typedef float f32half __attribute__((vector_size(4 * DOUBLES)));
typedef int32_t i32half __attribute__((vector_size(4 * DOUBLES)));

TS_INLINE f64v depths_from_elements(enum ts_number number, double largest, i32half elements)
{
    if (ts_is_real(number))
        return __builtin_convertvector((f32half)elements, f64v);
    if (number == TS_SIGNED)
        return (2 * __builtin_convertvector(elements, f64v) + 1) / largest;
    return (__builtin_convertvector(elements ^ INT32_MIN, f64v) + 0x1p31) / largest;
}

TS_INLINE i32half elements_from_depths(enum ts_number number, double largest, f64v depths)
{
    u64v above = (u64v)(depths > 1), within = (u64v)(depths > 0) & ~above;
    depths = (f64v)(((u64v)depths & within) | ((u64v)(1 - (f64v){0}) & above));
    if (ts_is_real(number))
        return (i32half) __builtin_convertvector(depths, f32half);
    /* This sum has the nearest integer in its low bits. */
    f64v scaled = number == TS_SIGNED ? (depths * largest - 1) / 2 : depths * largest;
    return __builtin_convertvector((u64v)(scaled + 0x1.8p52), i32half);
}

static void transfer_depths(const struct ts_conversion *conversion, struct ts_span span,
                            union ts_words *words)
{
    const struct ts_pixel_type from = *conversion->from.type, to = *conversion->to.type;
    double scale = conversion->transfer ? conversion->transfer->depth_scale : 1;
    double bias = conversion->transfer ? conversion->transfer->depth_bias : 0;

    load_fields(&conversion->from, span, words);
    if (from.fields && to.fields && from.bits[0] == to.bits[0] && scale == 1 && bias == 0)
        return;
    for (int i = 0; from.number == TS_HALF && i < ts_vectors_for(span.count); i++)
        words->vectors[i] = (u32v)ts_from_real(words->vectors[i], 16);
    for (int i = 0; i < span.count; i += DOUBLES) {
        i32half elements;
        memcpy(&elements, &words->values[i], sizeof elements);
        f64v depths = depths_from_elements(from.number, ts_field_mask(&from, 0), elements);
        elements = elements_from_depths(to.number, ts_field_mask(&to, 0), depths * scale + bias);
        memcpy(&words->values[i], &elements, sizeof elements);
    }
    for (int i = 0; to.number == TS_HALF && i < ts_vectors_for(span.count); i++)
        words->vectors[i] = ts_to_real((f32v)words->vectors[i], 16);
}

void TS_KERNEL(ts_convert_depths)(const struct ts_conversion *conversion,
                                  const struct ts_patch *patch)
{
    convert(conversion, patch, transfer_depths);
}
