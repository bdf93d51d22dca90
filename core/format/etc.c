/* ETC2 and EAC (OpenGL ES 3.0, appendix C.1). Each half of a block is a big-endian word of 64 bits,
 * whose fields are named here by their highest and lowest bit, as in the specification's tables.
 * Its texels go column by column. */
#include "core/base/box.h"
#include "core/format/blocks.h"

#include <stdlib.h>

enum { WORD_BYTES = 8, TRANSPARENT_INDEX = 2 };

struct etc_color {
    int red, green, blue;
};

static uint64_t load_word(const uint8_t *bytes)
{
    return __builtin_bswap64(ts_load_little_endian(bytes, WORD_BYTES));
}

static int field(uint64_t word, int high, int low)
{
    return (int)(word >> low & ((1U << (high - low + 1)) - 1));
}

/* The place among the rows of the texel that is `i`th in a word. */
static int transposed(int i)
{
    return i % 4 * 4 + i / 4;
}

/* Colour */

/* From `bits` bits, which are 4 to 7, to 8. */
static int extend(int value, int bits)
{
    return value << (8 - bits) | value >> (2 * bits - 8);
}

static struct etc_color extend_all(int red, int green, int blue, int bits)
{
    return (struct etc_color){extend(red, bits), extend(green, bits), extend(blue, bits)};
}

static struct etc_color extend_676(int red, int green, int blue)
{
    return (struct etc_color){extend(red, 6), extend(green, 7), extend(blue, 6)};
}

static uint32_t paint(struct etc_color base, int modifier)
{
    return 0xFF000000U | ts_clamp(base.red + modifier, 0, 255) << 16 |
           ts_clamp(base.green + modifier, 0, 255) << 8 | ts_clamp(base.blue + modifier, 0, 255);
}

/* Gives each texel in the set `members` the paint that its index picks. */
static void apply_paints(uint64_t word, unsigned members, const uint32_t paints[4], bool opaque,
                         uint32_t *texels)
{
    for (int i = 0; i < TS_COMPRESSED_TEXELS; i++) {
        int index = field(word, 16 + i, 16 + i) << 1 | field(word, i, i);
        if (members >> i & 1)
            texels[transposed(i)] = opaque || index != TRANSPARENT_INDEX ? paints[index] : 0;
    }
}

/* The individual and differential modes. */
static void decode_subblocks(uint64_t word, struct etc_color first, struct etc_color second,
                             bool opaque, uint32_t *texels)
{
    static const uint8_t modifiers[8][2] = {{2, 8},   {5, 17},  {9, 29},   {13, 42},
                                            {18, 60}, {24, 80}, {33, 106}, {47, 183}};
    unsigned in_first = field(word, 32, 32) ? 0x3333 : 0x00FF; /* Two rows, or two columns. */
    for (int half = 0; half < 2; half++) {
        struct etc_color base = half ? second : first;
        const uint8_t *table = modifiers[half ? field(word, 36, 34) : field(word, 39, 37)];
        uint32_t paints[4] = {paint(base, opaque ? table[0] : 0), paint(base, table[1]),
                              paint(base, -table[0]), paint(base, -table[1])};
        apply_paints(word, half ? ~in_first : in_first, paints, opaque, texels);
    }
}

static const uint8_t distances[8] = {3, 6, 11, 16, 23, 32, 41, 64};

static void decode_t_mode(uint64_t word, bool opaque, uint32_t *texels)
{
    struct etc_color first = extend_all(field(word, 60, 59) << 2 | field(word, 57, 56),
                                        field(word, 55, 52), field(word, 51, 48), 4);
    struct etc_color second =
        extend_all(field(word, 47, 44), field(word, 43, 40), field(word, 39, 36), 4);
    int distance = distances[field(word, 35, 34) << 1 | field(word, 32, 32)];
    uint32_t paints[4] = {paint(first, 0), paint(second, distance), paint(second, 0),
                          paint(second, -distance)};
    apply_paints(word, ~0U, paints, opaque, texels);
}

static void decode_h_mode(uint64_t word, bool opaque, uint32_t *texels)
{
    struct etc_color first =
        extend_all(field(word, 62, 59), field(word, 58, 56) << 1 | field(word, 52, 52),
                   field(word, 51, 51) << 3 | field(word, 49, 47), 4);
    struct etc_color second =
        extend_all(field(word, 46, 43), field(word, 42, 39), field(word, 38, 35), 4);
    int distance = distances[field(word, 34, 34) << 2 | field(word, 32, 32) << 1 |
                             (paint(first, 0) >= paint(second, 0))];
    uint32_t paints[4] = {paint(first, distance), paint(first, -distance), paint(second, distance),
                          paint(second, -distance)};
    apply_paints(word, ~0U, paints, opaque, texels);
}

static int on_plane(int origin, int horizontal, int vertical, int x, int y)
{
    return (x * (horizontal - origin) + y * (vertical - origin) + 4 * origin + 2) >> 2;
}

static void decode_planar_mode(uint64_t word, uint32_t *texels)
{
    struct etc_color o =
        extend_676(field(word, 62, 57), field(word, 56, 56) << 6 | field(word, 54, 49),
                   field(word, 48, 48) << 5 | field(word, 44, 43) << 3 | field(word, 41, 39));
    struct etc_color h = extend_676(field(word, 38, 34) << 1 | field(word, 32, 32),
                                    field(word, 31, 25), field(word, 24, 19));
    struct etc_color v = extend_676(field(word, 18, 13), field(word, 12, 6), field(word, 5, 0));
    for (int y = 0; y < TS_COMPRESSED_SIDE; y++)
        for (int x = 0; x < TS_COMPRESSED_SIDE; x++)
            *texels++ = paint((struct etc_color){on_plane(o.red, h.red, v.red, x, y),
                                                 on_plane(o.green, h.green, v.green, x, y),
                                                 on_plane(o.blue, h.blue, v.blue, x, y)},
                              0);
}

/* The five bits from `high` down, plus the signed three that follow them. */
static int with_difference(uint64_t word, int high)
{
    return field(word, high, high - 4) + (field(word, high - 5, high - 7) ^ 4) - 4;
}

/* ETC2 hides its three new modes in the differential blocks that overflow. */
static void decode_by_overflow(uint64_t word, bool opaque, uint32_t *texels)
{
    int red = with_difference(word, 63), green = with_difference(word, 55),
        blue = with_difference(word, 47);
    if (red & ~31)
        decode_t_mode(word, opaque, texels);
    else if (green & ~31)
        decode_h_mode(word, opaque, texels);
    else if (blue & ~31)
        decode_planar_mode(word, texels);
    else
        decode_subblocks(
            word, extend_all(field(word, 63, 59), field(word, 55, 51), field(word, 47, 43), 5),
            extend_all(red, green, blue, 5), opaque, texels);
}

void ts_decode_etc2_rgb(const uint8_t *block, void *texels)
{
    uint64_t word = load_word(block);
    if (field(word, 33, 33))
        decode_by_overflow(word, true, texels);
    else
        decode_subblocks(
            word, extend_all(field(word, 63, 60), field(word, 55, 52), field(word, 47, 44), 4),
            extend_all(field(word, 59, 56), field(word, 51, 48), field(word, 43, 40), 4), true,
            texels);
}

/* There is no individual mode here, and its bit says whether the block is opaque. */
void ts_decode_etc2_punchthrough(const uint8_t *block, void *texels)
{
    uint64_t word = load_word(block);
    decode_by_overflow(word, field(word, 33, 33), texels);
}

/* EAC */

/* The modifier of the word's `i`th texel. */
static int eac_modifier(uint64_t word, int i)
{
    /* The second half of each of the specification's rows is the complement of its first. */
    static const int8_t tables[16][4] = {
        {-3, -6, -9, -15}, {-3, -7, -10, -13}, {-2, -5, -8, -13}, {-2, -4, -6, -13},
        {-3, -6, -8, -12}, {-3, -7, -9, -11},  {-4, -7, -8, -11}, {-3, -5, -8, -11},
        {-2, -6, -8, -10}, {-2, -5, -8, -10},  {-2, -4, -8, -10}, {-2, -5, -7, -10},
        {-3, -4, -7, -10}, {-1, -2, -3, -10},  {-4, -6, -8, -9},  {-3, -5, -7, -9},
    };
    int index = field(word, 47 - 3 * i, 45 - 3 * i);
    const int8_t *table = tables[field(word, 51, 48)];
    return index < 4 ? table[index] : ~table[index - 4];
}

void ts_decode_etc2_rgba(const uint8_t *block, void *texels)
{
    ts_decode_etc2_rgb(block + WORD_BYTES, texels);
    uint64_t word = load_word(block);
    for (int i = 0; i < TS_COMPRESSED_TEXELS; i++) {
        uint32_t *texel = (uint32_t *)texels + transposed(i);
        int alpha = field(word, 63, 56) + eac_modifier(word, i) * field(word, 55, 52);
        *texel = (*texel & 0xFFFFFF) | (uint32_t)ts_clamp(alpha, 0, 255) << 24;
    }
}

static uint16_t widen_unsigned(int base, int offset)
{
    int value = ts_clamp(base * 8 + 4 + offset, 0, 2047);
    return value << 5 | value >> 6;
}

static uint16_t widen_signed(int base, int offset)
{
    int value = ts_clamp(ts_max((int8_t)base, -127) * 8 + offset, -1023, 1023);
    int magnitude = abs(value) << 5 | abs(value) >> 5;
    return (uint16_t)(value < 0 ? -magnitude : magnitude);
}

static void decode_eac(bool is_signed, int channels, const uint8_t *block, uint16_t *texels)
{
    for (int channel = 0; channel < channels; channel++, block += WORD_BYTES) {
        uint64_t word = load_word(block);
        int base = field(word, 63, 56), multiplier = ts_max(field(word, 55, 52) * 8, 1);
        for (int i = 0; i < TS_COMPRESSED_TEXELS; i++) {
            int offset = eac_modifier(word, i) * multiplier;
            texels[transposed(i) * channels + channel] =
                is_signed ? widen_signed(base, offset) : widen_unsigned(base, offset);
        }
    }
}

void ts_decode_eac_r11(const uint8_t *block, void *texels)
{
    decode_eac(false, 1, block, texels);
}

void ts_decode_eac_r11_signed(const uint8_t *block, void *texels)
{
    decode_eac(true, 1, block, texels);
}

void ts_decode_eac_rg11(const uint8_t *block, void *texels)
{
    decode_eac(false, 2, block, texels);
}

void ts_decode_eac_rg11_signed(const uint8_t *block, void *texels)
{
    decode_eac(true, 2, block, texels);
}
