#include "core/format/format.h"

#include "core/base/compiler.h"

#include <string.h>

/* The generic compressed formats are stored plain. Those of sRGB have rows of their own. */
static const struct {
    uint16_t generic, plain;
} generic_formats[] = {
    {GL_COMPRESSED_ALPHA, GL_ALPHA},
    {GL_COMPRESSED_LUMINANCE, GL_LUMINANCE},
    {GL_COMPRESSED_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA},
    {GL_COMPRESSED_INTENSITY, GL_INTENSITY},
    {GL_COMPRESSED_RED, GL_RED},
    {GL_COMPRESSED_RG, GL_RG},
    {GL_COMPRESSED_RGB, GL_RGB},
    {GL_COMPRESSED_RGBA, GL_RGBA},
};

const struct ts_format *ts_find_format(GLenum name, enum ts_format_use use)
{
    for (int i = 0; use <= TS_FOR_COPY && i < TS_COUNT(generic_formats); i++)
        if (generic_formats[i].generic == name)
            name = generic_formats[i].plain;
    for (int i = 0; i < ts_format_count; i++)
        if (ts_formats[i].name == name && ts_formats[i].uses & use)
            return &ts_formats[i];
    return NULL;
}

GLenum ts_reported_name(const struct ts_format *format)
{
    bool generic =
        format->name >= GL_COMPRESSED_SRGB && format->name <= GL_COMPRESSED_SLUMINANCE_ALPHA;
    return generic ? format->base : format->name;
}

static const struct base_format {
    uint16_t name;
    uint8_t components, expansion[TS_CHANNELS];
} base_formats[] = {
    {GL_RGBA, TS_HAS_RGB | TS_HAS_ALPHA, {TS_RED, TS_GREEN, TS_BLUE, TS_ALPHA}},
    {GL_RGB, TS_HAS_RGB, {TS_RED, TS_GREEN, TS_BLUE, TS_ONE}},
    {GL_DEPTH_STENCIL, TS_HAS_DEPTH | TS_HAS_STENCIL, {TS_RED, TS_ZERO, TS_ZERO, TS_ONE}},
    {GL_DEPTH_COMPONENT, TS_HAS_DEPTH, {TS_RED, TS_ZERO, TS_ZERO, TS_ONE}},
    {GL_RG, TS_HAS_RED | TS_HAS_GREEN, {TS_RED, TS_GREEN, TS_ZERO, TS_ONE}},
    {GL_RED, TS_HAS_RED, {TS_RED, TS_ZERO, TS_ZERO, TS_ONE}},
    {GL_ALPHA, TS_HAS_ALPHA, {TS_ZERO, TS_ZERO, TS_ZERO, TS_ALPHA}},
    {GL_LUMINANCE, TS_HAS_LUMINANCE, {TS_RED, TS_RED, TS_RED, TS_ONE}},
    {GL_LUMINANCE_ALPHA, TS_HAS_LUMINANCE | TS_HAS_ALPHA, {TS_RED, TS_RED, TS_RED, TS_ALPHA}},
    {GL_INTENSITY, TS_HAS_INTENSITY, {TS_RED, TS_RED, TS_RED, TS_RED}},
    {GL_STENCIL_INDEX, TS_HAS_STENCIL, {TS_ZERO, TS_ZERO, TS_ZERO, TS_ONE}},
};

static const struct base_format *find_base_format(GLenum name)
{
    const struct base_format *base = base_formats;
    while (base->name != name && base->name != GL_STENCIL_INDEX)
        base++;
    return base;
}

unsigned ts_base_components(GLenum base_format)
{
    return find_base_format(base_format)->components;
}

const uint8_t *ts_base_expansion(GLenum base_format)
{
    return find_base_format(base_format)->expansion;
}

bool ts_es_draws_to(const struct ts_format *format)
{
    if (!(format->uses & TS_FOR_DRAWING) || format->encoding == TS_SNORM)
        return false;
    if (format->base == GL_RGB)
        return format->encoding == TS_UNORM || (format->encoding == TS_REAL && format->size <= 8);
    return ts_base_components(format->base) & (TS_HAS_RED | TS_HAS_DEPTH | TS_HAS_STENCIL);
}

int ts_component_bits(const struct ts_format *format, enum ts_component component)
{
    if (!format || !(ts_base_components(format->base) & component))
        return 0;
    if (component == TS_HAS_STENCIL)
        return TS_STENCIL_BITS;
    const struct ts_compression *blocks = format->compression;
    int kept = !blocks ? 0 : component == TS_HAS_ALPHA ? blocks->alpha_bits : blocks->color_bits;
    if (kept)
        return kept;
    return format->bits[component <= TS_HAS_ALPHA ? __builtin_ctz(component) : TS_RED];
}

GLenum ts_component_type(const struct ts_format *format, enum ts_component component)
{
    static const uint16_t types[] = {
        [TS_UNORM] = GL_UNSIGNED_NORMALIZED,
        [TS_SRGB] = GL_UNSIGNED_NORMALIZED,
        [TS_SNORM] = GL_SIGNED_NORMALIZED,
        [TS_REAL] = GL_FLOAT,
        [TS_SHARED_EXPONENT] = GL_FLOAT,
        [TS_UINT] = GL_UNSIGNED_INT,
        [TS_SINT] = GL_INT,
    };
    if (!ts_component_bits(format, component))
        return GL_NONE;
    return component == TS_HAS_STENCIL ? GL_UNSIGNED_INT : types[format->encoding];
}

void ts_channel_masks(const struct ts_format *format, unsigned channels, uint32_t masks[4])
{
    memset(masks, 0, 4 * sizeof *masks);
    for (int i = 0; i < TS_CHANNELS; i++)
        if (channels >> i & 1 && format->bits[i])
            masks[format->offset[i] / 32] |= UINT32_MAX >> (32 - format->bits[i])
                                                               << format->offset[i] % 32;
}

uint32_t ts_depth_word(const struct ts_format *format, double depth)
{
    if (format->encoding == TS_UNORM)
        return (uint32_t)(depth * ts_depth_mask(format) + 0.5);
    float value = (float)depth;
    uint32_t word;
    memcpy(&word, &value, sizeof word);
    return word & INT32_MAX;
}
