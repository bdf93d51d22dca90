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
/* Lane i gets the number in nibble i. */
TS_INLINE i32v ts_spread_nibbles(uint32_t nibbles)
{
#if TS_LANES == 8
    return (i32v)(((u32v){0} + nibbles) >> (u32v)(4 * ts_lane_numbers()) & 15);
#else
    return (i32v){nibbles & 15, nibbles >> 4 & 15, nibbles >> 8 & 15, nibbles >> 12 & 15};
#endif
}
#endif

/* The numbers of the set bits, in order. The lanes after them hold any lane's number. */
TS_INLINE i32v ts_list_lanes(unsigned bits)
{
#if TS_LANES == 16
    return (i32v)_mm512_mask_compress_epi32((ts_native)ts_lane_numbers(), (__mmask16)bits,
                                            (ts_native)ts_lane_numbers());
#else
    static const uint16_t lists[16] = {0x0, 0x0,  0x1,  0x10,  0x2,  0x20,  0x21,  0x210,
                                       0x3, 0x30, 0x31, 0x310, 0x32, 0x320, 0x321, 0x3210};
    uint32_t upper = TS_LANES == 8 ? lists[bits >> 4] + 0x4444U : 0;
    return ts_spread_nibbles(lists[bits & 15] | upper << 4 * __builtin_popcount(bits & 15));
#endif
}

/* For each set bit, how many are set below it. The other lanes hold any lane's number. */
TS_INLINE i32v ts_rank_lanes(unsigned bits)
{
#if TS_LANES == 16
    return (i32v)_mm512_mask_expand_epi32((ts_native)ts_lane_numbers(), (__mmask16)bits,
                                          (ts_native)ts_lane_numbers());
#else
    static const uint16_t ranks[8] = {0x0000, 0x1110, 0x1100, 0x2210,
                                      0x1000, 0x2110, 0x2100, 0x3210};
    uint32_t upper = ranks[bits >> 4 & 7] + 0x1111U * __builtin_popcount(bits & 15);
    return ts_spread_nibbles(ranks[bits & 7] | upper << 16);
#endif
}

#endif
