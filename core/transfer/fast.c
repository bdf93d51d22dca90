/* When each fast path applies, and what it works out beforehand. They are the rows of the table at
 * the end. */
#include "core/transfer/fast.h"

#include "core/transfer/bands.h"

#include <string.h>

/* A table of 256 results pays from about this many pixels. */
enum { LOOKUP_PIXELS = 1024, BYTE_VALUES = 256 };

static bool is_large(const struct ts_conversion *conversion)
{
    return (int64_t)conversion->width * conversion->height >= LOOKUP_PIXELS;
}

static bool writes_whole_words(const struct ts_conversion *conversion)
{
    return ts_pixel_size(&conversion->to) == 4 && !conversion->to.shared;
}

/* Shuffle: a byte for each component on both sides, and no transfer. */

static bool has_byte_components(const struct ts_pixels *pixels)
{
    return pixels->format->kind == TS_PIXELS_COLOR && !pixels->format->integer &&
           pixels->type->number == TS_UNSIGNED && pixels->type->bits[0] == 8;
}

static int byte_of(const struct ts_pixels *pixels, int component)
{
    if (!pixels->type->fields)
        return component;
    int byte = pixels->type->shift[component] / 8;
    return pixels->swap_bytes ? 3 - byte : byte;
}

/* Sets `bytes` to the component that each byte of the result is from, and `ones`. */
static bool route_components(struct ts_conversion *conversion)
{
    const struct ts_pixels *to = &conversion->to;
    if (conversion->from.format->kind != TS_PIXELS_COLOR || !has_byte_components(to))
        return false;
    memset(conversion->bytes, TS_ZERO, sizeof conversion->bytes);
    conversion->ones = 0;
    for (int i = 0; i < to->format->count; i++) {
        int channel = to->format->pack[i], byte = byte_of(to, i);
        if (channel == TS_SUM)
            return false;
        int source = channel < TS_CHANNELS ? conversion->from.format->unpack[channel] : channel;
        if (source == TS_ONE)
            conversion->ones |= 0xFFU << 8 * byte;
        else
            conversion->bytes[byte] = (uint8_t)source;
    }
    return true;
}

static bool route_bytes(struct ts_conversion *conversion)
{
    if (!has_byte_components(&conversion->from) || !route_components(conversion))
        return false;
    for (int i = 0; i < 4; i++)
        if (conversion->bytes[i] != TS_ZERO)
            conversion->bytes[i] = (uint8_t)byte_of(&conversion->from, conversion->bytes[i]);
    return true;
}

static bool plan_shuffle(struct ts_conversion *conversion)
{
    return !conversion->steps && route_bytes(conversion);
}

/* Copy: a shuffle that changes nothing. */

static bool plan_copy(struct ts_conversion *conversion)
{
    int size = ts_pixel_size(&conversion->to);
    return size == ts_pixel_size(&conversion->from) && plan_shuffle(conversion) &&
           memcmp(conversion->bytes, "\0\1\2\3", size) == 0;
}

/* The program's pixels lie just as the texels do, and have only values that those can hold. */
static bool lies_as_texels(const struct ts_pixels *pixels, const struct ts_format *format)
{
    const struct ts_pixel_type *type = pixels->type;
    bool integer = pixels->format->integer;
    enum ts_encoding encoding = type->number == TS_FLOAT      ? TS_REAL
                                : type->number == TS_UNSIGNED ? (integer ? TS_UINT : TS_UNORM)
                                                              : TS_SINT;
    if (pixels->format->kind != TS_PIXELS_COLOR || pixels->swap_bytes || type->fields ||
        type->number > TS_FLOAT || encoding != format->encoding ||
        ts_pixel_size(pixels) != format->size)
        return false;
    for (int i = 0; i < pixels->format->count; i++) {
        int channel = pixels->format->pack[i];
        if (channel >= TS_CHANNELS || format->bits[channel] != type->bits[0] ||
            format->offset[channel] != i * type->bits[0])
            return false;
    }
    return true;
}

static bool plan_copy_of_texels(struct ts_conversion *conversion)
{
    const struct ts_pixels *from = &conversion->from, *to = &conversion->to;
    if (conversion->steps)
        return false;
    if (to->type->number == TS_TEXELS)
        return lies_as_texels(from, to->texels);
    bool clamps = to->type->number == TS_FLOAT && conversion->transfer && !to->unclamped;
    return from->type->number == TS_TEXELS && !clamps && lies_as_texels(to, from->texels);
}

/* Palette: pixels of one byte, of any kind, under any transfer but convolution. */

static void convert_to_lookup(const void *data, struct ts_box box)
{
    const struct ts_conversion *conversion = data;
    conversion->run(conversion,
                    &(struct ts_patch){.box = box, .to = (uint8_t *)conversion->lookup});
}

/* Runs the general path on 256 pixels, the bytes of each all equal to its number. */
static void fill_lookup(struct ts_conversion *conversion)
{
    uint8_t ramp[4 * BYTE_VALUES];
    int size = ts_pixel_size(&conversion->from);
    for (ptrdiff_t i = 0; i < BYTE_VALUES; i++)
        memset(ramp + i * size, (int)i, 4);

    uint8_t *data = conversion->from.data;
    conversion->from.data = ramp;
    ts_as_one_band((struct ts_box){0, 0, BYTE_VALUES, 1}, convert_to_lookup, conversion);
    conversion->from.data = data;
}

static bool plan_palette(struct ts_conversion *conversion)
{
    if (ts_pixel_size(&conversion->from) != 1 || !writes_whole_words(conversion) ||
        conversion->steps & 1 << TS_STEP_CONVOLVE || !is_large(conversion))
        return false;
    fill_lookup(conversion);
    return true;
}

/* Curves: a shuffle, then a lookup for each byte, where the steps keep the channels apart. */

static bool plan_curves(struct ts_conversion *conversion)
{
    if (conversion->steps & (1 << TS_STEP_CONVOLVE | 1 << TS_STEP_MATRIX) ||
        !writes_whole_words(conversion) || !is_large(conversion) || !route_bytes(conversion))
        return false;
    fill_lookup(conversion);
    return true;
}

/* Expand: the packed types of 16 bits, with no transfer. */

static bool plan_expand(struct ts_conversion *conversion)
{
    const struct ts_pixels *from = &conversion->from;
    return from->type->fields && from->type->number == TS_UNSIGNED && from->type->size == 2 &&
           !from->swap_bytes && !conversion->steps && writes_whole_words(conversion) &&
           route_components(conversion);
}

/* Narrow and widen: three or four floats to a pixel, and no transfer. Components are converted in
 * the order that they have in memory, and shuffled as bytes. */

static bool has_float_colors(const struct ts_pixels *pixels)
{
    return pixels->type->name == GL_FLOAT && pixels->format->count >= 3 && !pixels->swap_bytes;
}

static bool plan_narrow(struct ts_conversion *conversion)
{
    return !conversion->steps && has_float_colors(&conversion->from) &&
           writes_whole_words(conversion) && route_components(conversion);
}

static bool plan_widen(struct ts_conversion *conversion)
{
    if (!has_float_colors(&conversion->to) || ts_pixel_size(&conversion->from) != 4)
        return false;
    const struct ts_pixel_type *floats = conversion->to.type;
    conversion->to.type = ts_find_pixel_type(GL_UNSIGNED_BYTE);
    bool shuffles = plan_shuffle(conversion);
    conversion->to.type = floats;
    return shuffles;
}

/* Window: luminance in floats or shorts, as measurements come, under scale and bias at most. */

static bool plan_window(struct ts_conversion *conversion)
{
    const struct ts_pixels *from = &conversion->from, *to = &conversion->to;
    return from->format->name == GL_LUMINANCE && from->format->count == 1 && !from->swap_bytes &&
           (from->type->name == GL_FLOAT || from->type->name == GL_UNSIGNED_SHORT) &&
           conversion->transfer && !(conversion->steps & ~(1U << TS_STEP_SCALE)) &&
           to->format->name == GL_RGBA && to->texels && ts_has_color_words(to->texels);
}

/* Depths between floats and words, with no transfer. */

static bool moves_depths(const struct ts_conversion *conversion, const struct ts_pixels *floats,
                         const struct ts_pixels *words)
{
    const struct ts_transfer *transfer = conversion->transfer;
    return floats->format->kind == TS_PIXELS_DEPTH && floats->type->name == GL_FLOAT &&
           floats->format->count == 1 && !floats->swap_bytes &&
           words->type->bits[0] == TS_DEPTH_BITS && words->type->shift[0] == 0 &&
           !conversion->to.shared &&
           (!transfer || (transfer->depth_scale == 1 && transfer->depth_bias == 0));
}

static bool plan_depths_in(struct ts_conversion *conversion)
{
    return moves_depths(conversion, &conversion->from, &conversion->to);
}

static bool plan_depths_out(struct ts_conversion *conversion)
{
    return moves_depths(conversion, &conversion->to, &conversion->from);
}

static const struct {
    bool (*plan)(struct ts_conversion *conversion);
    enum ts_fast_loop loop;
} fast_paths[] = {
    {plan_copy, TS_FAST_COPY},
    {plan_copy_of_texels, TS_FAST_COPY},
    {plan_shuffle, TS_FAST_SHUFFLE},
    {plan_palette, TS_FAST_PALETTE},
    {plan_curves, TS_FAST_CURVES},
    {plan_expand, TS_FAST_EXPAND},
    {plan_narrow, TS_FAST_NARROW},
    {plan_widen, TS_FAST_WIDEN},
    {plan_window, TS_FAST_WINDOW},
    {plan_depths_in, TS_FAST_DEPTHS_IN},
    {plan_depths_out, TS_FAST_DEPTHS_OUT},
};

void ts_choose_fast_path(struct ts_conversion *conversion)
{
    for (int i = 0; i < TS_COUNT(fast_paths); i++) {
        if (fast_paths[i].plan(conversion)) {
            conversion->run = TS_CHOOSE_KERNEL(ts_fast_loops)->run[fast_paths[i].loop];
            return;
        }
    }
}
