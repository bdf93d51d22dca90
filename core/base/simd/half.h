/* Floats of 16 bits, where the processor can widen them. For kernels. */
#ifndef TS_BASE_SIMD_HALF_H
#define TS_BASE_SIMD_HALF_H

#include "core/base/simd/vector.h"

#if TS_LANES > 4
#define TS_WIDENS_HALVES

/* Takes the low half of each lane, and ignores the high one. */
TS_INLINE f32v ts_widen_halves(u32v words)
{
#if TS_LANES == 16
    return _mm512_cvtph_ps(_mm512_cvtepi32_epi16((ts_native)words));
#else
    __m256i low = (__m256i)(words & 0xFFFF);
    __m128i halves =
        _mm_packus_epi32(_mm256_castsi256_si128(low), _mm256_extracti128_si256(low, 1));
    f32v wide;
    __asm__("vcvtph2ps %1, %0" : "=x"(wide) : "x"(halves)); /* F16C, which ts_best_isa demands. */
    return wide;
#endif
}

#endif

#endif
