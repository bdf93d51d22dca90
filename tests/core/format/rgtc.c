/* Values come from the appendix of ARB_texture_compression_rgtc. */
#include "core/format/blocks.h"
#include "tests/support/test.h"

#include <math.h>
#include <stdlib.h>

static const struct codec {
    void (*encode)(const void *, uint8_t *);
    void (*decode)(const uint8_t *, void *);
    int channels;
    bool is_signed;
} codecs[] = {{ts_encode_rgtc1, ts_decode_rgtc1, 1, false},
              {ts_encode_rgtc1_signed, ts_decode_rgtc1_signed, 1, true},
              {ts_encode_rgtc2, ts_decode_rgtc2, 2, false},
              {ts_encode_rgtc2_signed, ts_decode_rgtc2_signed, 2, true}};

static double specified_value(const uint8_t *block, bool is_signed, int texel)
{
    int red0 = is_signed ? (int8_t)block[0] : block[0];
    int red1 = is_signed ? (int8_t)block[1] : block[1];
    double first = fmax(red0 / (is_signed ? 127.0 : 255.0), -1);
    double second = fmax(red1 / (is_signed ? 127.0 : 255.0), -1);
    int code = 0;
    for (int bit = 0; bit < 3; bit++)
        code |= (block[2 + (3 * texel + bit) / 8] >> (3 * texel + bit) % 8 & 1) << bit;
    if (code < 2)
        return code ? second : first;
    if (red0 > red1)
        return ((8 - code) * first + (code - 1) * second) / 7;
    if (code < 6)
        return ((6 - code) * first + (code - 1) * second) / 5;
    return code == 7 ? 1 : is_signed ? -1 : 0;
}

static int value_of(const struct codec *codec, uint16_t texel)
{
    return codec->is_signed ? (int16_t)texel : texel;
}

TEST_EACH(every_pair_of_ends_decodes_to_the_nearest_value, COUNT_OF(codecs))
{
    const struct codec *codec = &codecs[_i];
    for (int ends = 0; ends < 65536; ends++) {
        uint8_t block[16];
        uint16_t texels[32];
        random_fill(block, sizeof block);
        block[0] = ends & 255;
        block[1] = ends >> 8;
        codec->decode(block, texels);
        for (int i = 0; i < 16 * codec->channels; i++) {
            double exact = specified_value(block + 8 * (i % codec->channels), codec->is_signed,
                                           i / codec->channels);
            exact *= codec->is_signed ? 32767 : 65535;
            expect(fabs(value_of(codec, texels[i]) - exact) <= 0.5001, "ends %04X: %d is not %g",
                   ends, value_of(codec, texels[i]), exact);
        }
    }
}

/* The greatest error of a round trip. */
static int worst_error(const struct codec *codec, const uint16_t *texels)
{
    uint8_t block[16];
    uint16_t result[32];
    codec->encode(texels, block);
    codec->decode(block, result);
    int worst = 0;
    for (int i = 0; i < 16 * codec->channels; i++) {
        int error = abs(value_of(codec, result[i]) - value_of(codec, texels[i]));
        worst = error > worst ? error : worst;
    }
    return worst;
}

/* The short ramp, with five steps, is chosen only where its error is the smaller. */
TEST_EACH(encoded_values_are_within_half_a_step_of_their_ramp, COUNT_OF(codecs))
{
    const struct codec *codec = &codecs[_i];
    int least = codec->is_signed ? -32768 : 0;
    for (int round = 0; round < 5000; round++) {
        int span = 65535 >> random_int(0, 16), low = least + random_int(0, 65535 - span);
        uint16_t texels[32];
        for (int i = 0; i < 32; i++)
            texels[i] = (uint16_t)random_int(low, low + span);
        int error = worst_error(codec, texels);
        expect(error <= (span + 258) / 10 + 130, "%d off in a span of %d", error, span);
    }
}

TEST_EACH(extreme_values_do_not_stretch_the_ramp, COUNT_OF(codecs))
{
    const struct codec *codec = &codecs[_i];
    uint16_t texels[32];
    for (int i = 0; i < 32; i++)
        texels[i] = random_int(20000, 21000);
    texels[0] = texels[1] = codec->is_signed ? (uint16_t)-32767 : 0;
    texels[2] = texels[3] = codec->is_signed ? 32767 : 65535;
    ck_assert_int_le(worst_error(codec, texels), 130);
}

TEST_EACH(two_values_that_ends_can_hold_are_encoded_exactly, COUNT_OF(codecs))
{
    const struct codec *codec = &codecs[_i];
    for (int round = 0; round < 2000; round++) {
        uint16_t pair[2], texels[32];
        for (int i = 0; i < 2; i++)
            pair[i] = codec->is_signed ? (uint16_t)lround(random_int(-127, 127) * 32767 / 127.0)
                                       : random_int(0, 255) * 257;
        for (int i = 0; i < 32; i++)
            texels[i] = random_pick(pair);
        expect(worst_error(codec, texels) == 0, "%u and %u changed", pair[0], pair[1]);
    }
}
