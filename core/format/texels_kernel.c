#include "core/format/texels.h"

#include "core/base/simd/bytes.h"

void TS_KERNEL(ts_load_texels)(const void *from, int size, int count, struct ts_texels *texels)
{
    if (size <= 4) {
        texels->word[0] = ts_load_some(from, size, count);
        return;
    }
    /* A texel of 8 bytes is loaded as 16, so those too go through a copy with room to spare. */
    u32v copy[4];
    if (size == 8 || count < TS_LANES)
        from = memcpy(memset(copy, 0, sizeof copy), from, (size_t)size * count);
    ts_fetch_texels(from, ts_lane_numbers(), size, texels);
}

void TS_KERNEL(ts_store_texels)(void *to, int size, int count, const struct ts_texels *texels)
{
    const u32v *word = texels->word;
    if (size <= 4) {
        ts_store_some(to, word[0], size, count);
        return;
    }
    uint32_t rows[TS_LANES][4];
    bool direct = size == 16 && count == TS_LANES;
    ts_store_transposed(direct ? to : rows, sizeof rows[0],
                        (struct ts_vec4v){(f32v)word[0], (f32v)word[1], (f32v)word[size / 4 - 2],
                                          (f32v)word[size / 4 - 1]});
    if (size == 8)
        for (ptrdiff_t i = 0; i < count; i++)
            memcpy((char *)to + 8 * i, rows[i], 8);
    else if (!direct)
        memcpy(to, rows, count * sizeof rows[0]);
}

TS_INLINE u32v encode_field(enum ts_encoding encoding, f32v value, int bits)
{
    switch (encoding) {
    case TS_SNORM:
        return (u32v)ts_to_snorm(value, bits);
    case TS_REAL:
        return ts_to_real(value, bits);
    case TS_UINT:
    case TS_SINT:
        return ts_limit_integer((u32v)value, encoding == TS_SINT, bits, encoding == TS_SINT);
    default:
        return ts_to_unorm(value, bits);
    }
}

void TS_KERNEL(ts_decode)(const struct ts_format *format, bool linear,
                          const struct ts_texels *texels, struct ts_rgba *colors)
{
    ts_decode_known(format, linear, texels, colors);
}

void TS_KERNEL(ts_encode)(const struct ts_format *format, bool linear, const struct ts_rgba *colors,
                          struct ts_texels *texels)
{
    const f32v *channel = colors->channel;
    *texels = (struct ts_texels){0};
    if (format->encoding == TS_SHARED_EXPONENT) {
        texels->word[0] =
            ts_to_shared_exponent(channel[TS_RED], channel[TS_GREEN], channel[TS_BLUE]);
        return;
    }
    for (int i = 0; i < TS_CHANNELS; i++) {
        int bits = format->bits[i], offset = format->offset[i];
        if (!bits)
            continue;
        f32v value =
            ts_is_curved(format, linear, i) ? ts_to_srgb(ts_vclampf(channel[i], 0, 1)) : channel[i];
        texels->word[offset / 32] |= (encode_field(format->encoding, value, bits) & ts_ones(bits))
                                     << offset % 32;
    }
}
