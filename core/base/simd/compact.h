/* Moving the lanes that matter next to each other, and back. For kernels. */
#ifndef TS_BASE_SIMD_COMPACT_H
#define TS_BASE_SIMD_COMPACT_H

#include "core/base/simd/bytes.h"
#include "core/base/simd/quad.h"

/* Lane i gets words[index[i]]. With four lanes any index will do; else it is below TS_LANES. */
TS_INLINE u32v ts_fetch_near(const uint32_t *words, i32v index)
{
#if TS_LANES > 4
    return ts_permute(ts_load(words), index);
#else
    return ts_fetch_words(words, index);
#endif
}

#if TS_LANES < 16
/* A table has a row for each set of lanes, with a byte for each lane. */
#define TS_RANK(bits, lane) __builtin_popcount((bits) & ((1U << (lane)) - 1))
#define TS_LISTED(bits, lane) (uint64_t)((bits) >> (lane)&1) * (lane) << 8 * TS_RANK(bits, lane)
#define TS_RANKED(bits, lane) (uint64_t) TS_RANK(bits, lane) << 8 * (lane)
#define TS_LANE_ROW(byte, n) \
    byte(n, 1) | byte(n, 2) | byte(n, 3) | byte(n, 4) | byte(n, 5) | byte(n, 6) | byte(n, 7)
#define TS_4_ROWS(byte, n)                                                        \
    TS_LANE_ROW(byte, n), TS_LANE_ROW(byte, (n) + 1), TS_LANE_ROW(byte, (n) + 2), \
        TS_LANE_ROW(byte, (n) + 3)
#define TS_16_ROWS(byte, n)                                                 \
    TS_4_ROWS(byte, n), TS_4_ROWS(byte, (n) + 4), TS_4_ROWS(byte, (n) + 8), \
        TS_4_ROWS(byte, (n) + 12)
#define TS_64_ROWS(byte, n)                                                      \
    TS_16_ROWS(byte, n), TS_16_ROWS(byte, (n) + 16), TS_16_ROWS(byte, (n) + 32), \
        TS_16_ROWS(byte, (n) + 48)
#if TS_LANES == 8
#define TS_LANE_TABLE(byte) \
    TS_64_ROWS(byte, 0), TS_64_ROWS(byte, 64), TS_64_ROWS(byte, 128), TS_64_ROWS(byte, 192)
#else
#define TS_LANE_TABLE(byte) TS_16_ROWS(byte, 0)
#endif
#endif

/* The numbers of the set bits, in order. The lanes after them hold any lane's number. */
TS_INLINE i32v ts_list_lanes(unsigned bits)
{
#if TS_LANES == 16
    return (i32v)_mm512_mask_compress_epi32((ts_native)ts_lane_numbers(), (__mmask16)bits,
                                            (ts_native)ts_lane_numbers());
#else
    static const uint64_t lists[] = {TS_LANE_TABLE(TS_LISTED)};
    return (i32v)ts_load_pixels((const uint8_t *)&lists[bits], 1);
#endif
}

/* For each set bit, how many are set below it. The other lanes hold any lane's number. */
TS_INLINE i32v ts_rank_lanes(unsigned bits)
{
#if TS_LANES == 16
    return (i32v)_mm512_mask_expand_epi32((ts_native)ts_lane_numbers(), (__mmask16)bits,
                                          (ts_native)ts_lane_numbers());
#else
    static const uint64_t ranks[] = {TS_LANE_TABLE(TS_RANKED)};
    return (i32v)ts_load_pixels((const uint8_t *)&ranks[bits], 1);
#endif
}

#endif
