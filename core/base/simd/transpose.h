/* Moves rows of four words, wherever they are, to and from four vectors with a row in each lane.
 * For kernels. */
#ifndef TS_BASE_SIMD_TRANSPOSE_H
#define TS_BASE_SIMD_TRANSPOSE_H

#include "core/base/simd/quad.h"

struct ts_vec4v {
    f32v x, y, z, w;
};

/* Transposes each 4x4 block that lies across the four vectors. */
TS_INLINE struct ts_vec4v ts_transpose_blocks(struct ts_vec4v v)
{
#ifdef TS_X86
    f32v a = TS_X86(unpacklo_ps)(v.x, v.y), b = TS_X86(unpacklo_ps)(v.z, v.w);
    f32v c = TS_X86(unpackhi_ps)(v.x, v.y), d = TS_X86(unpackhi_ps)(v.z, v.w);
    return (struct ts_vec4v){TS_X86(shuffle_ps)(a, b, 0x44), TS_X86(shuffle_ps)(a, b, 0xEE),
                             TS_X86(shuffle_ps)(c, d, 0x44), TS_X86(shuffle_ps)(c, d, 0xEE)};
#else
    return (struct ts_vec4v){{v.x[0], v.y[0], v.z[0], v.w[0]},
                             {v.x[1], v.y[1], v.z[1], v.w[1]},
                             {v.x[2], v.y[2], v.z[2], v.w[2]},
                             {v.x[3], v.y[3], v.z[3], v.w[3]}};
#endif
}

TS_INLINE f32v ts_load_every_fourth_row(const void *const *rows)
{
    i32x4 quads[TS_QUADS];
#pragma GCC unroll 4
    for (size_t i = 0; i < TS_QUADS; i++)
        memcpy(&quads[i], rows[4 * i], sizeof quads[i]);
    return (f32v)ts_join_quads(quads);
}

/* Lane i gets the 16 bytes at rows[i]. */
TS_INLINE struct ts_vec4v ts_load_scattered(const void *const rows[TS_LANES])
{
    return ts_transpose_blocks(
        (struct ts_vec4v){ts_load_every_fourth_row(rows), ts_load_every_fourth_row(rows + 1),
                          ts_load_every_fourth_row(rows + 2), ts_load_every_fourth_row(rows + 3)});
}

/* Lane i gets the 16 bytes at base + numbers[i] * stride. */
TS_INLINE struct ts_vec4v ts_load_transposed(const void *base, size_t stride,
                                             const uint32_t *numbers)
{
    const void *rows[TS_LANES];
#pragma GCC unroll 16
    for (int i = 0; i < TS_LANES; i++)
        rows[i] = (const char *)base + numbers[i] * stride;
    return ts_load_scattered(rows);
}

/* Lane i goes to base + i * stride, for all lanes. The stride is a multiple of 4. */
TS_INLINE void ts_store_transposed(void *base, size_t stride, struct ts_vec4v v)
{
    uint32_t *to = base;
    ptrdiff_t words = (ptrdiff_t)(stride / sizeof *to);
    v = ts_transpose_blocks(v);
    ts_store_rows(to, 4 * words, (u32v)v.x);
    ts_store_rows(to + words, 4 * words, (u32v)v.y);
    ts_store_rows(to + 2 * words, 4 * words, (u32v)v.z);
    ts_store_rows(to + 3 * words, 4 * words, (u32v)v.w);
}

/* Lane i of the two vectors makes the halves of to[i]. */
TS_INLINE void ts_store_pairs(uint64_t *to, u32v low, u32v high)
{
    typedef uint64_t pairs __attribute__((vector_size(8 * TS_LANES)));
    pairs joined = __builtin_convertvector(low, pairs) | __builtin_convertvector(high, pairs) << 32;
    memcpy(to, &joined, sizeof joined);
}

#endif
