/* Vectors of texels of any format: from memory, to floats or integers, and back. For kernels. */
#ifndef TS_FORMAT_TEXELS_H
#define TS_FORMAT_TEXELS_H

#include "core/base/simd/bytes.h"
#include "core/base/simd/transpose.h"
#include "core/format/color.h"
#include "core/format/format.h"
#include "core/format/numbers.h"

/* A texel in each lane, as it lies in memory. Bits past the format's size hold anything. */
struct ts_texels {
    u32v word[4];
};

/* A colour in each lane. Those of integer formats keep their integers' bits. */
struct ts_rgba {
    f32v channel[TS_CHANNELS];
};

TS_INLINE int ts_texel_words(const struct ts_format *format)
{
    return (format->size + 3) / 4;
}

/* The first `count` lanes, from texels that lie side by side. These touch no other byte. */
void TS_KERNEL(ts_load_texels)(const void *from, int size, int count, struct ts_texels *texels);
void TS_KERNEL(ts_store_texels)(void *to, int size, int count, const struct ts_texels *texels);

/* The texel at each lane's own address, from which 16 bytes must be readable. */
TS_INLINE void ts_gather_texels(const void *const addresses[TS_LANES], int size,
                                struct ts_texels *texels)
{
    if (size <= 4) {
        texels->word[0] = ts_load_scattered_words(addresses);
        return;
    }
    struct ts_vec4v v = ts_load_scattered(addresses);
    *texels = (struct ts_texels){{(u32v)v.x, (u32v)v.y, (u32v)v.z, (u32v)v.w}};
}

/* The same for the texels at these indices from `first`. */
TS_INLINE void ts_fetch_texels(const void *first, i32v index, int size, struct ts_texels *texels)
{
    struct ts_lanes lanes;
    const void *addresses[TS_LANES];
    ts_spill(&lanes, index);
#pragma GCC unroll 16
    for (int i = 0; i < TS_LANES; i++)
        addresses[i] = (const char *)first + (ptrdiff_t)lanes.at[i] * size;
    ts_gather_texels(addresses, size, texels);
}

/* An absent channel is that of (0, 0, 0, 1). With `linear`, colours of an sRGB format are taken
 * off its curve, or put on it. Encoding limits each value to what the format can hold. */
void TS_KERNEL(ts_decode)(const struct ts_format *format, bool linear,
                          const struct ts_texels *texels, struct ts_rgba *colors);
void TS_KERNEL(ts_encode)(const struct ts_format *format, bool linear, const struct ts_rgba *colors,
                          struct ts_texels *texels);

TS_INLINE f32v ts_one(const struct ts_format *format)
{
    return ts_is_integer(format) ? (f32v)ts_splat(1) : ts_splatf(1);
}

TS_INLINE f32v ts_decode_field(enum ts_encoding encoding, u32v field, int bits)
{
    switch (encoding) {
    case TS_SNORM:
        return ts_from_snorm(ts_extend_sign(field, bits), bits);
    case TS_REAL:
        return ts_from_real(field, bits);
    case TS_UINT:
        return (f32v)field;
    case TS_SINT:
        return (f32v)ts_extend_sign(field, bits);
    default:
        return ts_from_unorm(field, bits);
    }
}

TS_INLINE bool ts_is_curved(const struct ts_format *format, bool linear, int channel)
{
    return linear && format->encoding == TS_SRGB && channel != TS_ALPHA;
}

/* ts_decode, for a format that is a constant. */
TS_INLINE void ts_decode_known(const struct ts_format *format, bool linear,
                               const struct ts_texels *texels, struct ts_rgba *colors)
{
#pragma GCC unroll 4
    for (int i = 0; i < TS_CHANNELS; i++) {
        int bits = format->bits[i], offset = format->offset[i];
        u32v word = texels->word[offset / 32];
        if (!bits) {
            colors->channel[i] = i == TS_ALPHA ? ts_one(format) : ts_splatf(0);
        } else if (format->encoding == TS_SHARED_EXPONENT) {
            colors->channel[i] = ts_from_shared_exponent(word, i);
        } else {
            u32v field = word >> offset % 32 & ts_ones(bits);
            colors->channel[i] = ts_is_curved(format, linear, i)
                                     ? ts_from_srgb(field)
                                     : ts_decode_field(format->encoding, field, bits);
        }
    }
}

/* A channel, TS_ZERO or TS_ONE. */
TS_INLINE f32v ts_pick_channel(const struct ts_format *format, const struct ts_rgba *colors,
                               int channel)
{
    return channel < TS_CHANNELS ? colors->channel[channel]
           : channel == TS_ONE   ? ts_one(format)
                                 : ts_splatf(0);
}

TS_INLINE struct ts_rgba ts_splat_rgba(const float color[TS_CHANNELS])
{
    struct ts_rgba colors;
    for (int i = 0; i < TS_CHANNELS; i++) {
        int32_t bits; /* They may be an integer's. */
        memcpy(&bits, &color[i], sizeof bits);
        colors.channel[i] = (f32v)ts_splat(bits);
    }
    return colors;
}

/* Goes from a to b as `weight` goes from 0 to 1. The result takes the place of a. */
TS_INLINE void ts_mix_rgba(struct ts_rgba *a, const struct ts_rgba *b, f32v weight)
{
#pragma GCC unroll 4
    for (int i = 0; i < TS_CHANNELS; i++)
        a->channel[i] = ts_selectf(weight == 0, a->channel[i],
                                   a->channel[i] + (b->channel[i] - a->channel[i]) * weight);
}

/* Between 0xAARRGGBB and floats. */

/* `channel` is a constant. */
TS_INLINE f32v ts_widen_channel(u32v color, int channel)
{
    return ts_to_float(ts_byte_of(color, channel == TS_ALPHA ? 3 : 2 - channel)) * (1.0F / 255);
}

TS_INLINE struct ts_rgba ts_widen_color(u32v color)
{
    struct ts_rgba colors;
#pragma GCC unroll 4
    for (int i = 0; i < TS_CHANNELS; i++)
        colors.channel[i] = ts_widen_channel(color, i);
    return colors;
}

TS_INLINE u32v ts_narrow_color(const struct ts_rgba *colors)
{
    i32v bytes[TS_CHANNELS];
    /* A NaN passes the minimum, and then is either 0 or negative. */
#pragma GCC unroll 4
    for (int i = 0; i < TS_CHANNELS; i++)
        bytes[i] = ts_round(ts_vminf(ts_splatf(1), colors->channel[i]) * 255);
    return ts_narrow_to_bytes(bytes[TS_BLUE], bytes[TS_GREEN], bytes[TS_RED], bytes[TS_ALPHA]);
}

#endif
