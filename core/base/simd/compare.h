/* OpenGL's comparison functions, on vectors. For kernels. */
#ifndef TS_BASE_SIMD_COMPARE_H
#define TS_BASE_SIMD_COMPARE_H

#include "core/base/simd/vector.h"

#include <GL/gl.h>

/* The lanes where `a function b` holds. The low bits of GL_NEVER to GL_ALWAYS stand for less,
 * equal and greater. */
TS_INLINE unsigned ts_compare(GLenum function, i32v a, i32v b)
{
    /* Neither is negative, so the sign of a difference tells. */
    unsigned less = ts_bits(a - b), greater = ts_bits(b - a);
    return (function & 1 ? less : 0) | (function & 2 ? TS_ALL_LANES & ~(less | greater) : 0) |
           (function & 4 ? greater : 0);
}

TS_INLINE unsigned ts_compare_unsigned(GLenum function, u32v a, u32v b)
{
    unsigned less = ts_bits(a < b), equal = ts_bits(a == b);
    return (function & 1 ? less : 0) | (function & 2 ? equal : 0) |
           (function & 4 ? TS_ALL_LANES & ~(less | equal) : 0);
}

TS_INLINE unsigned ts_compare_floats(GLenum function, f32v a, f32v b)
{
    return (function & 1 ? ts_bits(a < b) : 0) | (function & 2 ? ts_bits(a == b) : 0) |
           (function & 4 ? ts_bits(a > b) : 0);
}

#endif
