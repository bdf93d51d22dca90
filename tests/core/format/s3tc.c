/* Values come from the appendix of EXT_texture_compression_s3tc. */
#include "core/format/blocks.h"
#include "tests/support/test.h"

#include <math.h>
#include <string.h>

/* Codes 0, 1, 2 and 3 along the first row, then rows of 1, 2 and 3. */
#define CODES 0xE4, 0x55, 0xAA, 0xFF
#define RED_END 0x00, 0xF8
#define BLUE_END 0x1F, 0x00

static void expect_codes(const uint32_t *texels, const uint32_t colors[4], uint32_t mask)
{
    for (int i = 0; i < 16; i++)
        ck_assert_uint_eq(texels[i] & mask, colors[i < 4 ? i : i / 4] & mask);
}

TEST(dxt1_with_falling_ends_has_two_colors_between_them)
{
    static const uint8_t block[8] = {RED_END, BLUE_END, CODES};
    static const uint32_t colors[4] = {0xFFFF0000, 0xFF0000FF, 0xFFAA0055, 0xFF5500AA};
    uint32_t texels[16];
    ts_decode_dxt1_rgb(block, texels);
    expect_codes(texels, colors, ~0U);
    ts_decode_dxt1_rgba(block, texels);
    expect_codes(texels, colors, ~0U);
}

TEST(dxt1_with_other_ends_has_their_mean_and_black)
{
    static const uint8_t block[8] = {BLUE_END, RED_END, CODES};
    static const uint8_t equal[8] = {0x00, 0x04, 0x00, 0x04, CODES}; /* Green is 32 of 63. */
    uint32_t texels[16];
    ts_decode_dxt1_rgb(block, texels);
    expect_codes(texels, (uint32_t[]){0xFF0000FF, 0xFFFF0000, 0xFF800080, 0xFF000000}, ~0U);
    ts_decode_dxt1_rgba(block, texels);
    expect_codes(texels, (uint32_t[]){0xFF0000FF, 0xFFFF0000, 0xFF800080, 0}, ~0U);
    ts_decode_dxt1_rgba(equal, texels);
    expect_codes(texels, (uint32_t[]){0xFF008200, 0xFF008200, 0xFF008200, 0}, ~0U);
}

static const uint32_t blue_to_red[4] = {0x0000FF, 0xFF0000, 0x5500AA, 0xAA0055};

TEST(dxt3_has_four_bits_of_alpha_and_always_four_colors)
{
    static const uint8_t block[16] = {0x10, 0x32, 0x54,     0x76,    0x98, 0xBA,
                                      0xDC, 0xFE, BLUE_END, RED_END, CODES};
    uint32_t texels[16];
    ts_decode_dxt3(block, texels);
    expect_codes(texels, blue_to_red, 0xFFFFFF);
    for (int i = 0; i < 16; i++)
        ck_assert_uint_eq(texels[i] >> 24, i * 255 / 15);
}

TEST(dxt5_has_a_ramp_of_alpha_and_always_four_colors)
{
    /* The codes of alpha count from 0 to 7, twice. */
    uint8_t block[16] = {200, 100, 0x88, 0xC6, 0xFA, 0x88, 0xC6, 0xFA, BLUE_END, RED_END, CODES};
    static const uint8_t falling[8] = {200, 100, 186, 171, 157, 143, 129, 114};
    static const uint8_t rising[8] = {50, 100, 60, 70, 80, 90, 0, 255};
    uint32_t texels[16];
    ts_decode_dxt5(block, texels);
    expect_codes(texels, blue_to_red, 0xFFFFFF);
    for (int i = 0; i < 16; i++)
        ck_assert_uint_eq(texels[i] >> 24, falling[i % 8]);
    block[0] = 50;
    ts_decode_dxt5(block, texels);
    for (int i = 0; i < 16; i++)
        ck_assert_uint_eq(texels[i] >> 24, rising[i % 8]);
}

static const struct {
    void (*encode)(const void *, uint8_t *);
    void (*decode)(const uint8_t *, void *);
} codecs[] = {{ts_encode_dxt1_rgb, ts_decode_dxt1_rgb},
              {ts_encode_dxt1_rgba, ts_decode_dxt1_rgba},
              {ts_encode_dxt3, ts_decode_dxt3},
              {ts_encode_dxt5, ts_decode_dxt5}};

enum { DXT1_RGB, DXT1_RGBA, DXT3, DXT5 };

static void round_trip(int codec, const uint32_t *texels, uint32_t *result)
{
    uint8_t block[16];
    codecs[codec].encode(texels, block);
    codecs[codec].decode(block, result);
}

/* A third of a step of five bits is 2.74, so the nearest is within 1.37. */
TEST_EACH(one_color_is_encoded_to_a_third_of_a_step, COUNT_OF(codecs))
{
    for (int round = 0; round < 2000; round++) {
        uint32_t color = random_bits() | 0xFF000000, texels[16], result[16];
        for (int i = 0; i < 16; i++)
            texels[i] = color;
        round_trip(_i, texels, result);
        for (int i = 0; i < 16; i++)
            expect(colors_near(result[i], color, 1), "%08X became %08X", color, result[i]);
    }
}

TEST_EACH(what_a_block_can_hold_is_encoded_exactly, COUNT_OF(codecs))
{
    for (int round = 0; round < 2000; round++) {
        uint8_t block[8];
        uint32_t texels[16], result[16];
        random_fill(block, sizeof block);
        block[1] |= 0x80; /* The ends fall, */
        block[3] &= 0x3F;
        block[4] = 0xE4; /* and both are used. */
        ts_decode_dxt1_rgb(block, texels);
        round_trip(_i, texels, result);
        expect(memcmp(texels, result, sizeof texels) == 0, "round %d differs", round);
    }
}

static double squared_distance(uint32_t a, uint32_t b)
{
    double sum = 0;
    for (int shift = 0; shift < 24; shift += 8)
        sum += pow((double)(a >> shift & 255) - (b >> shift & 255), 2);
    return sum;
}

/* Four points on a line through 16 evenly spread ones leave sqrt(15 / 12) of their spacing.
 * Ends at the extremes would leave a quarter more. */
TEST(gradients_in_any_direction_are_encoded_nearly_as_well_as_they_can_be)
{
    enum { ROUNDS = 1000 };
    double error = 0, best = 0;
    for (int round = 0; round < ROUNDS; round++) {
        int slopes[3] = {random_int(-8, 8), random_int(-8, 8), random_int(-8, 8)};
        uint32_t texels[16] = {0}, result[16];
        for (int c = 0; c < 3; c++) {
            int middle = random_int(64, 191);
            for (int i = 0; i < 16; i++)
                texels[i] |= (middle + slopes[c] * (i - 8)) << 8 * c;
            best += 16 * slopes[c] * slopes[c] * 15 / 12.0;
        }
        round_trip(DXT1_RGB, texels, result);
        for (int i = 0; i < 16; i++)
            error += squared_distance(texels[i], result[i]);
    }
    ck_assert_double_lt(sqrt(error / best), 1.15);
}

TEST(encoded_alpha_is_as_near_as_each_format_allows)
{
    for (int round = 0; round < 2000; round++) {
        uint32_t texels[16], results[COUNT_OF(codecs)][16];
        random_fill(texels, sizeof texels);
        for (int i = 0; round == 0 && i < 16; i++)
            texels[i] &= 0x7FFFFFFF; /* Nothing is left for DXT1 to fit. */
        for (int codec = 0; codec < COUNT_OF(codecs); codec++)
            round_trip(codec, texels, results[codec]);
        for (int i = 0; i < 16; i++) {
            uint32_t alpha = texels[i] >> 24, punched = results[DXT1_RGBA][i];
            expect(results[DXT1_RGB][i] >> 24 == 255, "RGB is not opaque");
            expect(alpha < 128 ? punched == 0 : punched >> 24 == 255, "%08X", punched);
            expect(colors_near(results[DXT3][i] >> 24, alpha, 8), "DXT3 lost %u", alpha);
            expect(colors_near(results[DXT5][i] >> 24, alpha, 26), "DXT5 lost %u", alpha);
        }
    }
}

TEST(transparent_texels_do_not_pull_the_colors_of_dxt1)
{
    static const uint32_t colors[4] = {0xFFFF0000, 0xFF0000FF, 0xFF800080, 0x0000FF00};
    uint32_t texels[16], result[16];
    for (int i = 0; i < 16; i++)
        texels[i] = colors[i % 4];
    round_trip(DXT1_RGBA, texels, result);
    for (int i = 0; i < 16; i++)
        ck_assert_uint_eq(result[i], i % 4 == 3 ? 0 : texels[i]);
}
