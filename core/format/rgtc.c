/* ARB_texture_compression_rgtc. A channel is two 8-bit ends, and for each texel a 3-bit code that
 * picks from a ramp between them. Ends in falling order make a ramp of seven steps. Others make one
 * of five, and leave two codes for the channel's least and greatest values. */
#include "core/base/box.h"
#include "core/format/blocks.h"

#include <stdlib.h>

enum { CHANNEL_BYTES = 8, CODES = 8, LEAST_CODE = 6, GREATEST_CODE = 7 };

/* What stands for the least value and for 1, in an end and in a texel. */
struct channel_range {
    int least_end, greatest_end;
    int least, greatest;
};

static const struct channel_range unsigned_range = {0, 255, 0, 65535};
static const struct channel_range signed_range = {-127, 127, -32767, 32767};

static void make_ramp(struct channel_range range, int first, int second, int ramp[CODES])
{
    int steps = first > second ? 7 : 5;
    first = ts_max(first, range.least_end);
    second = ts_max(second, range.least_end);
    ramp[LEAST_CODE] = range.least;
    ramp[GREATEST_CODE] = range.greatest;
    for (int step = 0; step <= steps; step++) {
        int sum = (steps - step) * first + step * second;
        ramp[ts_code_of_step(step, steps)] =
            ts_divide_rounding(sum * range.greatest, steps * range.greatest_end);
    }
}

static void decode(struct channel_range range, int channels, const uint8_t *block, uint16_t *texels)
{
    for (int channel = 0; channel < channels; channel++, block += CHANNEL_BYTES) {
        int ramp[CODES];
        if (range.least < 0)
            make_ramp(range, (int8_t)block[0], (int8_t)block[1], ramp);
        else
            make_ramp(range, block[0], block[1], ramp);
        uint64_t codes = ts_load_little_endian(block + 2, 6);
        for (int i = 0; i < TS_COMPRESSED_TEXELS; i++, codes >>= 3)
            texels[i * channels + channel] = (uint16_t)ramp[codes & 7];
    }
}

struct ramp_fit {
    uint64_t bits; /* The channel's eight bytes. */
    int64_t error; /* The sum of squares. */
};

/* Gives each value its nearest code. */
static struct ramp_fit fit_ramp(struct channel_range range, const int *values, int first,
                                int second)
{
    int ramp[CODES];
    make_ramp(range, first, second, ramp);
    struct ramp_fit fit = {.bits = (uint8_t)first | (uint8_t)second << 8};
    for (int i = 0; i < TS_COMPRESSED_TEXELS; i++) {
        /* With the code in the low bits, the least distance brings its code along. */
        int nearest = INT32_MAX;
        for (int code = 0; code < CODES; code++)
            nearest = ts_min(nearest, abs(values[i] - ramp[code]) * CODES + code);
        int64_t distance = nearest / CODES;
        fit.bits |= (uint64_t)(nearest % CODES) << (16 + 3 * i);
        fit.error += distance * distance;
    }
    return fit;
}

/* The long ramp spans all the values. The short one need not reach those that are extreme. */
static uint64_t encode_channel(struct channel_range range, const int *values)
{
    int low = range.greatest_end, high = range.least_end;
    int inner_low = low, inner_high = high;
    for (int i = 0; i < TS_COMPRESSED_TEXELS; i++) {
        int end = ts_divide_rounding(values[i] * range.greatest_end, range.greatest);
        low = ts_min(low, end);
        high = ts_max(high, end);
        if (end != range.least_end && end != range.greatest_end) {
            inner_low = ts_min(inner_low, end);
            inner_high = ts_max(inner_high, end);
        }
    }
    struct ramp_fit best = fit_ramp(range, values, high, low);
    if (best.error && inner_low <= inner_high) {
        struct ramp_fit other = fit_ramp(range, values, inner_low, inner_high);
        if (other.error < best.error)
            best = other;
    }
    return best.bits;
}

static void encode(struct channel_range range, int channels, const uint16_t *texels, uint8_t *block)
{
    for (int channel = 0; channel < channels; channel++, block += CHANNEL_BYTES) {
        int values[TS_COMPRESSED_TEXELS];
        for (int i = 0; i < TS_COMPRESSED_TEXELS; i++) {
            uint16_t texel = texels[i * channels + channel];
            values[i] = range.least < 0 ? ts_max((int16_t)texel, range.least) : texel;
        }
        ts_store_little_endian(block, CHANNEL_BYTES, encode_channel(range, values));
    }
}

void ts_decode_rgtc1(const uint8_t *block, void *texels)
{
    decode(unsigned_range, 1, block, texels);
}

void ts_decode_rgtc1_signed(const uint8_t *block, void *texels)
{
    decode(signed_range, 1, block, texels);
}

void ts_decode_rgtc2(const uint8_t *block, void *texels)
{
    decode(unsigned_range, 2, block, texels);
}

void ts_decode_rgtc2_signed(const uint8_t *block, void *texels)
{
    decode(signed_range, 2, block, texels);
}

void ts_encode_rgtc1(const void *texels, uint8_t *block)
{
    encode(unsigned_range, 1, texels, block);
}

void ts_encode_rgtc1_signed(const void *texels, uint8_t *block)
{
    encode(signed_range, 1, texels, block);
}

void ts_encode_rgtc2(const void *texels, uint8_t *block)
{
    encode(unsigned_range, 2, texels, block);
}

void ts_encode_rgtc2_signed(const void *texels, uint8_t *block)
{
    encode(signed_range, 2, texels, block);
}
