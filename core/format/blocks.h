/* Compressed blocks of 4x4 texels. These functions keep no state, and run on any thread.
 *
 * `texels` are the block's 16, row by row and tightly packed. A block needs no alignment, and any
 * bytes are a valid one. Encoders use only integers, so their blocks are the same everywhere. */
#ifndef TS_FORMAT_BLOCKS_H
#define TS_FORMAT_BLOCKS_H

#include <stdint.h>

enum { TS_COMPRESSED_SIDE = 4, TS_COMPRESSED_TEXELS = 16 };

/* A texel is a uint32_t, 0xAARRGGBB. Blocks have 8 bytes, or 16 with DXT3, DXT5 and ETC2's RGBA. */

void ts_decode_dxt1_rgb(const uint8_t *block, void *texels);
void ts_decode_dxt1_rgba(const uint8_t *block, void *texels);
void ts_decode_dxt3(const uint8_t *block, void *texels);
void ts_decode_dxt5(const uint8_t *block, void *texels);

void ts_encode_dxt1_rgb(const void *texels, uint8_t *block);
void ts_encode_dxt1_rgba(const void *texels, uint8_t *block);
void ts_encode_dxt3(const void *texels, uint8_t *block);
void ts_encode_dxt5(const void *texels, uint8_t *block);

void ts_decode_etc2_rgb(const uint8_t *block, void *texels); /* Also ETC1, which is a subset. */
void ts_decode_etc2_punchthrough(const uint8_t *block, void *texels);
void ts_decode_etc2_rgba(const uint8_t *block, void *texels);

/* A texel is red, or red and green: each a uint16_t in which 65535 is 1, or, if signed, an int16_t
 * in which 32767 is 1 and -32767 is -1. Blocks have 8 bytes for each channel. */

void ts_decode_rgtc1(const uint8_t *block, void *texels);
void ts_decode_rgtc1_signed(const uint8_t *block, void *texels);
void ts_decode_rgtc2(const uint8_t *block, void *texels);
void ts_decode_rgtc2_signed(const uint8_t *block, void *texels);

void ts_encode_rgtc1(const void *texels, uint8_t *block);
void ts_encode_rgtc1_signed(const void *texels, uint8_t *block);
void ts_encode_rgtc2(const void *texels, uint8_t *block);
void ts_encode_rgtc2_signed(const void *texels, uint8_t *block);

void ts_decode_eac_r11(const uint8_t *block, void *texels);
void ts_decode_eac_r11_signed(const uint8_t *block, void *texels);
void ts_decode_eac_rg11(const uint8_t *block, void *texels);
void ts_decode_eac_rg11_signed(const uint8_t *block, void *texels);

/* What the codecs share. */

/* S3TC and RGTC number the two ends first, and then the steps between them. */
static inline int ts_code_of_step(int step, int steps)
{
    return step == 0 ? 0 : step == steps ? 1 : step + 1;
}

static inline uint64_t ts_load_little_endian(const uint8_t *bytes, int count)
{
    uint64_t value = 0;
    for (int i = 0; i < count; i++)
        value |= (uint64_t)bytes[i] << 8 * i;
    return value;
}

static inline void ts_store_little_endian(uint8_t *bytes, int count, uint64_t value)
{
    for (int i = 0; i < count; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

/* To the nearest integer, with halves away from 0. `divisor` is above 0. */
static inline int ts_divide_rounding(int dividend, int divisor)
{
    return (dividend + (dividend < 0 ? -divisor : divisor) / 2) / divisor;
}

#endif
