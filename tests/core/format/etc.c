/* The values are the worked examples of the Khronos Data Format Specification's chapter on ETC2. */
#include "core/format/blocks.h"
#include "tests/support/test.h"

#define AT(value, low) ((uint64_t)(value) << (low))
#define RGB(red, green, blue) (0xFF000000U | (red) << 16 | (green) << 8 | (blue))

/* A texel's index is (x + y) % 4, so each subblock has all four. */
#define INDICES 0x936C5A5AU
#define DIFFERENTIAL AT(1, 33)
#define FLIP AT(1, 32)

static void put_word(uint64_t word, uint8_t *bytes)
{
    for (int i = 0; i < 8; i++)
        bytes[i] = (uint8_t)(word >> (56 - 8 * i));
}

/* `first` and `second` are the paints of each subblock, by index. */
static void expect_paints(void (*decode)(const uint8_t *, void *), uint64_t word,
                          const uint32_t first[4], const uint32_t second[4])
{
    uint8_t block[8];
    uint32_t texels[16];
    put_word(word | INDICES, block);
    decode(block, texels);
    for (int y = 0; y < 4; y++)
        for (int x = 0; x < 4; x++) {
            uint32_t paint = ((word & FLIP ? y : x) < 2 ? first : second)[(x + y) % 4];
            expect(texels[4 * y + x] == paint, "(%d, %d) is %08X, not %08X", x, y,
                   texels[4 * y + x], paint);
        }
}

TEST(individual_blocks_have_two_colors_side_by_side_or_flipped)
{
    uint64_t word = AT(4, 60) | AT(11, 52) | AT(9, 44) | AT(4, 37) | AT(14, 56) | AT(3, 48) |
                    AT(8, 40) | AT(0, 34);
    static const uint32_t first[] = {RGB(86, 205, 171), RGB(128, 247, 213), RGB(68 - 18, 169, 135),
                                     RGB(8, 127, 93)};
    static const uint32_t second[] = {RGB(240, 53, 138), RGB(246, 59, 144), RGB(236, 49, 134),
                                      RGB(230, 43, 128)};
    expect_paints(ts_decode_etc2_rgb, word, first, second);
    expect_paints(ts_decode_etc2_rgb, word | FLIP, first, second);
}

static const uint64_t differential_word = AT(29, 59) | AT(26, 51) | AT(8, 43) | AT(2, 37) |
                                          AT(-4 & 7, 56) | AT(-3 & 7, 48) | AT(3, 40) | AT(3, 34);

TEST(differential_blocks_derive_their_second_color_and_clamp)
{
    static const uint32_t first[] = {RGB(248, 223, 75), RGB(255, 243, 95), RGB(230, 205, 57),
                                     RGB(210, 185, 37)};
    static const uint32_t second[] = {RGB(219, 202, 103), RGB(248, 231, 132), RGB(193, 176, 77),
                                      RGB(164, 147, 48)};
    expect_paints(ts_decode_etc2_rgb, differential_word | DIFFERENTIAL, first, second);
    expect_paints(ts_decode_etc2_punchthrough, differential_word | DIFFERENTIAL, first, second);
}

TEST(a_block_that_is_not_opaque_trades_its_small_modifiers_for_a_hole)
{
    static const uint32_t first[] = {RGB(239, 214, 66), RGB(255, 243, 95), 0, RGB(210, 185, 37)};
    static const uint32_t second[] = {RGB(206, 189, 90), RGB(248, 231, 132), 0, RGB(164, 147, 48)};
    expect_paints(ts_decode_etc2_punchthrough, differential_word, first, second);
}

/* The T and H examples have the colours (13, 1, 8) and (4, 12, 13), and distance index 5. */

TEST(red_that_overflows_selects_the_t_mode)
{
    uint64_t word = AT(7, 61) | AT(3, 59) | AT(1, 56) | AT(1, 52) | AT(8, 48) | AT(4, 44) |
                    AT(12, 40) | AT(13, 36) | AT(2, 34) | AT(1, 32);
    uint32_t paints[] = {RGB(221, 17, 136), RGB(100, 236, 253), RGB(68, 204, 221),
                         RGB(36, 172, 189)};
    expect_paints(ts_decode_etc2_rgb, word | DIFFERENTIAL, paints, paints);
    paints[2] = 0;
    expect_paints(ts_decode_etc2_punchthrough, word, paints, paints);
}

TEST(green_that_overflows_selects_the_h_mode)
{
    uint64_t word = AT(13, 59) | AT(1, 52) | AT(1, 51) | AT(1, 50) | AT(4, 43) | AT(12, 39) |
                    AT(13, 35) | AT(1, 34);
    uint32_t paints[] = {RGB(253, 49, 168), RGB(189, 0, 104), RGB(100, 236, 253),
                         RGB(36, 172, 189)};
    expect_paints(ts_decode_etc2_rgb, word | DIFFERENTIAL, paints, paints);
    paints[2] = 0;
    expect_paints(ts_decode_etc2_punchthrough, word, paints, paints);

    /* With the colours the other way round, the distance index is 4. */
    word = AT(4, 59) | AT(6, 56) | AT(1, 51) | AT(1, 50) | AT(5, 47) | AT(13, 43) | AT(1, 39) |
           AT(8, 35) | AT(1, 34);
    static const uint32_t swapped[] = {RGB(91, 227, 244), RGB(45, 181, 198), RGB(244, 40, 159),
                                       RGB(198, 0, 113)};
    expect_paints(ts_decode_etc2_rgb, word | DIFFERENTIAL, swapped, swapped);
}

TEST(blue_that_overflows_selects_the_planar_mode_which_is_always_opaque)
{
    uint64_t word = AT(12, 57) | AT(1, 56) | AT(1, 48) | AT(7, 45) | AT(3, 43) | AT(6, 39) |
                    AT(25, 34) | AT(5, 25) | AT(37, 19) | AT(40, 13) | AT(112, 6) | 45;
    static const uint32_t expected[16] = {
        RGB(48, 129, 251),  RGB(87, 99, 226),   RGB(126, 70, 201),  RGB(164, 40, 175),
        RGB(77, 153, 234),  RGB(115, 123, 209), RGB(154, 94, 183),  RGB(193, 64, 158),
        RGB(105, 177, 217), RGB(144, 147, 191), RGB(183, 118, 166), RGB(221, 88, 141),
        RGB(134, 201, 199), RGB(172, 171, 174), RGB(211, 142, 149), RGB(250, 112, 124)};
    uint8_t block[8];
    uint32_t texels[16];
    put_word(word | DIFFERENTIAL, block);
    ts_decode_etc2_rgb(block, texels);
    ck_assert_mem_eq(texels, expected, sizeof expected);
    put_word(word, block);
    ts_decode_etc2_punchthrough(block, texels);
    ck_assert_mem_eq(texels, expected, sizeof expected);
}

/* Table 13 is -1, -2, -3, -10, 0, 1, 2 and 9. Texel b, which is (0, 1), has index 3; texel e,
 * which is (1, 0), has index 7; and the others have index 0. */
enum { TEXEL_A = 0, TEXEL_E = 1, TEXEL_B = 4 };

static void put_eac(int base, int multiplier, uint8_t *bytes)
{
    put_word(AT(base & 255, 56) | AT(multiplier, 52) | AT(13, 48) | AT(3, 42) | AT(7, 33), bytes);
}

TEST(eac_alpha_comes_before_the_color_and_clamps)
{
    static const struct {
        int base, multiplier;
        uint32_t a, b, e;
    } cases[] = {{103, 2, 101, 83, 121}, {103, 0, 103, 103, 103}, {130, 15, 115, 0, 255}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        uint8_t block[16] = {0};
        uint32_t texels[16];
        put_eac(cases[i].base, cases[i].multiplier, block);
        ts_decode_etc2_rgba(block, texels);
        ck_assert_uint_eq(texels[TEXEL_A], cases[i].a << 24 | 0x020202);
        ck_assert_uint_eq(texels[TEXEL_B], cases[i].b << 24 | 0x020202);
        ck_assert_uint_eq(texels[TEXEL_E], cases[i].e << 24 | 0x020202);
    }
}

TEST(unsigned_eac_has_eleven_bits_replicated_to_sixteen)
{
    uint8_t block[16];
    uint16_t texels[32];
    put_eac(103, 2, block);
    put_eac(103, 0, block + 8);
    ts_decode_eac_r11(block, texels);
    ck_assert_int_eq(texels[TEXEL_B], 21386);
    ts_decode_eac_rg11(block, texels);
    ck_assert_int_eq(texels[2 * TEXEL_B], 21386);
    ck_assert_int_eq(texels[2 * TEXEL_B + 1], (818 << 5) + (818 >> 6));
    put_eac(130, 15, block);
    ts_decode_eac_r11(block, texels);
    ck_assert_int_eq(texels[TEXEL_B], 0);
    ck_assert_int_eq(texels[TEXEL_E], 65535);
}

TEST(signed_eac_is_symmetric_about_zero)
{
    uint8_t block[16];
    int16_t texels[32];
    put_eac(60, 0, block);
    put_eac(60, 2, block + 8);
    ts_decode_eac_rg11_signed(block, texels);
    ck_assert_int_eq(texels[2 * TEXEL_B], 15054);
    ck_assert_int_eq(texels[2 * TEXEL_B + 1], (320 << 5) + (320 >> 5));
    put_eac(-128, 0, block); /* It counts as -127. */
    ts_decode_eac_r11_signed(block, texels);
    ck_assert_int_eq(texels[TEXEL_A], -((1017 << 5) + (1017 >> 5)));
    ck_assert_int_eq(texels[TEXEL_B], -32767);
    put_eac(127, 1, block);
    ts_decode_eac_r11_signed(block, texels);
    ck_assert_int_eq(texels[TEXEL_E], 32767);
}
