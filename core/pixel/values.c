#include "core/pixel/values.h"

#include <math.h>
#include <string.h>

static uint32_t low_bits(int count)
{
    return ~0U >> (32 - count);
}

static float float_from_bits(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static uint32_t bits_of_float(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static void load_fields(const struct ts_pixels *pixels, struct ts_span span, uint32_t *values)
{
    ts_load_elements(pixels, span, 0, values);
    if (pixels->type->fields) {
        uint32_t shift = pixels->type->shift[0], mask = low_bits(pixels->type->bits[0]);
        for (int i = 0; i < span.count; i++)
            values[i] = values[i] >> shift & mask;
    }
}

static void store_fields(const struct ts_pixels *pixels, struct ts_span span, uint32_t *values)
{
    if (pixels->type->fields) {
        uint32_t shift = pixels->type->shift[0], mask = low_bits(pixels->type->bits[0]) << shift;
        uint32_t old[TS_SPAN] = {0};
        if (pixels->shared)
            ts_load_elements(pixels, span, 0, old);
        for (int i = 0; i < span.count; i++)
            values[i] = (values[i] << shift & mask) | (old[i] & ~mask);
    }
    ts_store_elements(pixels, span, 0, values);
}

/* Leaves the elements, or the fields, that are to be stored. */
typedef void transfer_span_fn(const struct ts_conversion *conversion, struct ts_span span,
                              uint32_t *values);

static void convert(const struct ts_conversion *conversion, const struct ts_patch *patch,
                    transfer_span_fn *transfer)
{
    struct ts_box box = patch->box;
    for (int y = box.y0; y < box.y1; y++) {
        uint8_t *from = ts_source_row(conversion, patch, y);
        uint8_t *to = patch->to + (y - box.y0) * patch->stride;
        for (int x = box.x0, count; x < box.x1; x += count) {
            uint32_t values[TS_SPAN];
            count = ts_min(box.x1 - x, TS_SPAN);
            transfer(conversion, (struct ts_span){from, x, count}, values);
            store_fields(&conversion->to, (struct ts_span){to, x - box.x0, count}, values);
        }
    }
}

/* Indices */

uint32_t ts_index_from_double(double value)
{
    value = floor(value);
    if (!(fabs(value) < 0x1p62))
        value = isfinite(value) ? fmod(value, 0x1p32) : 0;
    return (uint32_t)(int64_t)value;
}

static double index_value(const struct ts_pixel_type *type, uint32_t element)
{
    if (type->number == TS_FLOAT)
        return float_from_bits(element);
    return type->number == TS_SIGNED ? (double)(int32_t)element : (double)element;
}

void ts_load_indices(const struct ts_conversion *conversion, struct ts_span span, uint32_t *indices)
{
    const struct ts_pixel_type *type = conversion->from.type;
    const struct ts_transfer *transfer = conversion->transfer;
    int shift = transfer ? transfer->index_shift : 0;
    uint32_t offset = transfer ? (uint32_t)transfer->index_offset : 0;

    load_fields(&conversion->from, span, indices);
    if (shift != 0 || type->number == TS_FLOAT) {
        /* A double holds any index exactly, and a shift by more than this leaves nothing. */
        double factor = ldexp(1, ts_clamp(shift, -256, 256));
        for (int i = 0; i < span.count; i++)
            indices[i] = ts_index_from_double(index_value(type, indices[i]) * factor);
    }
    for (int i = 0; i < span.count; i++)
        indices[i] += offset;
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
                             uint32_t *indices)
{
    const struct ts_pixel_map *map = find_index_map(conversion);
    const struct ts_pixel_type *type = conversion->to.type;

    ts_load_indices(conversion, span, indices);
    for (int i = 0; map && i < span.count; i++)
        indices[i] = ts_index_from_double(ts_map_values(map)[indices[i] & (map->size - 1)]);

    /* Table 4.6. Unsigned types are masked as they are stored. */
    for (int i = 0; type->number == TS_FLOAT && i < span.count; i++)
        indices[i] = bits_of_float((float)(int32_t)indices[i]);
    for (int i = 0; type->number == TS_SIGNED && i < span.count; i++)
        indices[i] &= low_bits(type->bits[0] - 1);
}

void ts_convert_indices(const struct ts_conversion *conversion, const struct ts_patch *patch)
{
    convert(conversion, patch, transfer_indices);
}

/* Depths are doubles on the way, so that all 24 bits survive any type that can hold them. */

static double depth_from_element(enum ts_number number, double largest, uint32_t element)
{
    if (number == TS_FLOAT)
        return float_from_bits(element);
    return (number == TS_SIGNED ? 2.0 * (int32_t)element + 1 : (double)element) / largest;
}

static uint32_t element_from_depth(enum ts_number number, double largest, double depth)
{
    depth = depth > 0 ? depth : 0;
    depth = depth < 1 ? depth : 1;
    if (number == TS_FLOAT)
        return bits_of_float((float)depth);
    return (uint32_t)(number == TS_SIGNED ? depth * largest / 2 : depth * largest + 0.5);
}

static void transfer_depths(const struct ts_conversion *conversion, struct ts_span span,
                            uint32_t *depths)
{
    const struct ts_pixel_type from = *conversion->from.type, to = *conversion->to.type;
    double scale = conversion->transfer ? conversion->transfer->depth_scale : 1;
    double bias = conversion->transfer ? conversion->transfer->depth_bias : 0;

    load_fields(&conversion->from, span, depths);
    for (int i = 0; i < span.count; i++) {
        double depth = depth_from_element(from.number, low_bits(from.bits[0]), depths[i]);
        depths[i] = element_from_depth(to.number, low_bits(to.bits[0]), depth * scale + bias);
    }
}

void ts_convert_depths(const struct ts_conversion *conversion, const struct ts_patch *patch)
{
    convert(conversion, patch, transfer_depths);
}
