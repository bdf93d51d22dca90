/* Vectors of pixels that are 1 to 4 bytes each in memory, and one to a lane in a register, with
 * the first byte lowest. Nothing here touches a byte beyond those pixels. For kernels. */
#ifndef TS_BASE_SIMD_BYTES_H
#define TS_BASE_SIMD_BYTES_H

#include "core/base/simd/vector.h"

typedef uint8_t ts_lane_bytes __attribute__((vector_size(TS_LANES)));
typedef uint16_t ts_lane_shorts __attribute__((vector_size(2 * TS_LANES)));

/* Rearranges the bytes of each lane. */
struct ts_shuffle {
#if TS_LANES > 4 || defined(__aarch64__)
    u32v control;
#else
    uint32_t shift[4], mask[4];
#endif
};

/* Byte i of the result is to be byte from[i], or 0 if that is above 3. */
TS_INLINE struct ts_shuffle ts_make_shuffle(const uint8_t from[4])
{
    struct ts_shuffle shuffle;
#if TS_LANES > 4 || defined(__aarch64__)
    uint32_t control = 0;
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        control |= (from[i] < 4 ? from[i] : 0x80U) << 8 * i;
    shuffle.control = ((u32v)ts_lane_numbers() & 3) * 0x04040404 + control;
#else
    for (int i = 0; i < 4; i++) {
        shuffle.shift[i] = from[i] % 4 * 8U;
        shuffle.mask[i] = from[i] < 4 ? 0xFF : 0;
    }
#endif
    return shuffle;
}

TS_INLINE u32v ts_shuffle(u32v value, const struct ts_shuffle *shuffle)
{
#if TS_LANES > 4
    return (u32v)TS_X86(shuffle_epi8)((ts_native)value, (ts_native)shuffle->control);
#elif defined(__aarch64__)
    return (u32v)vqtbl1q_u8((uint8x16_t)value, (uint8x16_t)shuffle->control);
#else
    u32v result = {0};
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        result |= (value >> shuffle->shift[i] & shuffle->mask[i]) << 8 * i;
    return result;
#endif
}

/* `which` is a constant. */
TS_INLINE i32v ts_byte_of(u32v value, int which)
{
#if TS_LANES > 4
    struct ts_shuffle shuffle = ts_make_shuffle((const uint8_t[]){(uint8_t)which, 4, 4, 4});
    return (i32v)ts_shuffle(value, &shuffle);
#else
    return (i32v)(value >> 8 * which & 255);
#endif
}

/* The top byte of each lane is undefined. */
TS_INLINE u32v ts_load_triples(const uint8_t *from)
{
#if TS_LANES == 16
    __m512i words = _mm512_maskz_loadu_epi32(0xFFF, from);
    u32v quarters = {0, 1, 2, 0, 3, 4, 5, 0, 6, 7, 8, 0, 9, 10, 11, 0};
    u32v spread = ((u32v)ts_lane_numbers() & 3) * 0x03030303 + 0x03020100;
    return (u32v)_mm512_shuffle_epi8(_mm512_permutexvar_epi32((__m512i)quarters, words),
                                     (__m512i)spread);
#elif TS_LANES == 8
    __m256i halves = _mm256_loadu2_m128i((const void *)(from + 8), (const void *)from);
    u32v spread = (u32v){0, 3, 6, 9, 4, 7, 10, 13} * 0x01010101 + 0x03020100;
    return (u32v)_mm256_shuffle_epi8(halves, (__m256i)spread);
#else
    uint32_t words[4];
#pragma GCC unroll 4
    for (ptrdiff_t i = 0; i < 4; i++)
        memcpy(&words[i], from + (i < 3 ? 3 * i : 8), sizeof words[i]);
    return (u32v){words[0], words[1], words[2], words[3] >> 8};
#endif
}

TS_INLINE void ts_store_triples(uint8_t *to, u32v value)
{
#if TS_LANES > 4
    static const uint32_t squeeze[] = {0x04020100, 0x09080605, 0x0E0D0C0A, 0};
    static const uint32_t join[] = {0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0};
    __m128i control = _mm_loadu_si128((const void *)squeeze);
#endif
#if TS_LANES == 16
    __m512i quarters = _mm512_shuffle_epi8((__m512i)value, _mm512_broadcast_i32x4(control));
    _mm512_mask_storeu_epi32(to, 0xFFF, _mm512_permutexvar_epi32((__m512i)ts_load(join), quarters));
#elif TS_LANES == 8
    __m256i halves = _mm256_shuffle_epi8((__m256i)value, _mm256_broadcastsi128_si256(control));
    __m256i words = _mm256_permutevar8x32_epi32(halves, (__m256i)ts_load(join));
    _mm_storeu_si128((void *)to, _mm256_castsi256_si128(words));
    _mm_storel_epi64((void *)(to + 16), _mm256_extracti128_si256(words, 1));
#else
    value &= 0xFFFFFF;
    uint64_t first = value[0] | (uint64_t)value[1] << 24 | (uint64_t)value[2] << 48;
    uint32_t last = value[2] >> 16 | value[3] << 8;
    memcpy(to, &first, sizeof first);
    memcpy(to + 8, &last, sizeof last);
#endif
}

/* Pixels of 1 and 2 bytes are zero-extended. */
TS_INLINE u32v ts_load_pixels(const uint8_t *from, int size)
{
    if (size >= 3)
        return size == 3 ? ts_load_triples(from) : ts_load(from);
#if TS_LANES == 16
    return (u32v)(size == 1 ? _mm512_cvtepu8_epi32(_mm_loadu_si128((const void *)from))
                            : _mm512_cvtepu16_epi32(_mm256_loadu_si256((const void *)from)));
#elif TS_LANES == 8
    return (u32v)(size == 1 ? _mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)from))
                            : _mm256_cvtepu16_epi32(_mm_loadu_si128((const void *)from)));
#elif defined(TS_X86)
    __m128i zero = _mm_setzero_si128();
    __m128i shorts = size == 1 ? _mm_unpacklo_epi8(_mm_loadu_si32(from), zero)
                               : _mm_loadl_epi64((const void *)from);
    return (u32v)_mm_unpacklo_epi16(shorts, zero);
#else
    ts_lane_bytes bytes;
    ts_lane_shorts shorts;
    memcpy(size == 1 ? (void *)&bytes : (void *)&shorts, from, (size_t)size * TS_LANES);
    return size == 1 ? __builtin_convertvector(bytes, u32v) : __builtin_convertvector(shorts, u32v);
#endif
}

TS_INLINE void ts_store_pixels(uint8_t *to, u32v value, int size)
{
    if (size >= 3) {
        if (size == 3)
            ts_store_triples(to, value);
        else
            ts_store(to, value);
        return;
    }
#if TS_LANES == 16
    if (size == 1)
        _mm_storeu_si128((void *)to, _mm512_cvtepi32_epi8((ts_native)value));
    else
        _mm256_storeu_si256((void *)to, _mm512_cvtepi32_epi16((ts_native)value));
#elif defined(TS_X86)
    /* Sign-extended, the low half of a lane passes through a saturating pack unchanged. */
    ts_native low = (ts_native)(size == 1 ? (i32v)value & 0xFF : (i32v)(value << 16) >> 16);
#if TS_LANES == 8
    __m128i packed = _mm_packs_epi32(_mm256_castsi256_si128(low), _mm256_extracti128_si256(low, 1));
#else
    __m128i packed = _mm_packs_epi32(low, low);
#endif
    packed = size == 1 ? _mm_packus_epi16(packed, packed) : packed;
    if (size == 1)
        memcpy(to, &packed, sizeof(ts_lane_bytes));
    else
        memcpy(to, &packed, sizeof(ts_lane_shorts));
#else
    ts_lane_bytes bytes = __builtin_convertvector(value, ts_lane_bytes);
    ts_lane_shorts shorts = __builtin_convertvector(value, ts_lane_shorts);
    if (size == 1)
        memcpy(to, &bytes, sizeof bytes);
    else
        memcpy(to, &shorts, sizeof shorts);
#endif
}

/* Copies fewer bytes than a vector has, for the end of a row. */
TS_INLINE void ts_copy_tail(void *to, const void *from, int size)
{
#if TS_LANES == 16
    __mmask64 mask = _bzhi_u64(~0ULL, (unsigned)size);
    _mm512_mask_storeu_epi8(to, mask, _mm512_maskz_loadu_epi8(mask, from));
#else
    memcpy(to, from, (size_t)size);
#endif
}

/* The first `count` lanes, from 1 to all of them. The others load as 0. */
TS_INLINE u32v ts_load_some(const void *from, int size, int count)
{
    if (count == TS_LANES)
        return ts_load_pixels(from, size);
#if TS_LANES == 16
    u32v bytes = (u32v)_mm512_maskz_loadu_epi8(_bzhi_u64(~0ULL, (unsigned)(size * count)), from);
#else
#if TS_LANES == 8
    if (size == 4)
        return (u32v)_mm256_maskload_epi32(from, (ts_native)(ts_lane_numbers() < count));
#endif
    u32v bytes = {0};
    ts_copy_tail(&bytes, from, size * count);
#endif
    return ts_load_pixels((const uint8_t *)&bytes, size);
}

TS_INLINE void ts_store_some(void *to, u32v value, int size, int count)
{
    if (count == TS_LANES) {
        ts_store_pixels(to, value, size);
        return;
    }
#if TS_LANES == 16
    if (size == 4) {
        _mm512_mask_storeu_epi32(to, (__mmask16)_bzhi_u32(~0U, (unsigned)count), (ts_native)value);
        return;
    }
#endif
    u32v bytes = {0};
    ts_store_pixels((uint8_t *)&bytes, value, size);
    ts_copy_tail(to, &bytes, size * count);
}

/* Whether ts_permute is one instruction. */
#if TS_LANES > 4 || defined(__aarch64__)
enum { TS_PERMUTES_QUICKLY = true };
#else
enum { TS_PERMUTES_QUICKLY = false };
#endif

/* Lane i of the result is lane from[i]. */
TS_INLINE u32v ts_permute(u32v value, i32v from)
{
#if TS_LANES == 16
    return (u32v)_mm512_permutexvar_epi32((ts_native)from, (ts_native)value);
#elif TS_LANES == 8
    return (u32v)_mm256_permutevar8x32_epi32((ts_native)value, (ts_native)from);
#elif defined(__aarch64__)
    return (u32v)vqtbl1q_u8((uint8x16_t)value, (uint8x16_t)((u32v)from * 0x04040404 + 0x03020100));
#else
    return (u32v){value[from[0]], value[from[1]], value[from[2]], value[from[3]]};
#endif
}

/* Half a vector of bytes, each in a 16-bit lane. */
TS_INLINE u16v ts_load_bytes_wide(const void *from)
{
#if TS_LANES == 16
    return (u16v)_mm512_cvtepu8_epi16(_mm256_loadu_si256(from));
#elif TS_LANES == 8
    return (u16v)_mm256_cvtepu8_epi16(_mm_loadu_si128(from));
#elif defined(TS_X86)
    return (u16v)_mm_unpacklo_epi8(_mm_loadl_epi64(from), _mm_setzero_si128());
#else
    uint8_t __attribute__((vector_size(2 * TS_LANES))) bytes;
    memcpy(&bytes, from, sizeof bytes);
    return __builtin_convertvector(bytes, u16v);
#endif
}

/* Saturates. */
TS_INLINE u16v ts_add_shorts(u16v a, u16v b)
{
#ifdef TS_X86
    return (u16v)TS_X86(adds_epu16)((ts_native)a, (ts_native)b);
#else
    return (a + b) | (u16v)(a + b < a);
#endif
}

/* Sets word i of eight to `value` where bit i is set. It may rewrite the others as they are. */
TS_INLINE void ts_stamp_eight(uint32_t *to, uint32_t value, uint32_t bits)
{
#if TS_LANES == 16
    __m256i old = _mm256_loadu_si256((const void *)to);
    _mm256_storeu_si256((void *)to, _mm256_mask_set1_epi32(old, (__mmask8)bits, (int)value));
#elif TS_LANES == 8
    __m256 mask = (__m256)((u32v)ts_splat((int32_t)bits) << (31 - (u32v)ts_lane_numbers()));
    ts_store(to, (u32v)_mm256_blendv_ps((__m256)ts_load(to), (__m256)ts_splat((int)value), mask));
#else
    u32v all = (u32v)ts_splat((int32_t)bits), color = (u32v)ts_splat((int32_t)value);
    ts_store(to, ts_select((all & (u32v){1, 2, 4, 8}) == 0, ts_load(to), color));
    ts_store(to + 4, ts_select((all & (u32v){16, 32, 64, 128}) == 0, ts_load(to + 4), color));
#endif
}

#endif
