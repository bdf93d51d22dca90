/* OpenGL's comparison functions, on vectors. For kernels. */
#ifndef TS_BASE_SIMD_COMPARE_H
#define TS_BASE_SIMD_COMPARE_H

#include "core/base/simd/vector.h"

#include <GL/gl.h>

/* The lanes where `a function b` holds. The low bits of GL_NEVER to GL_ALWAYS stand for less,
 * equal and greater. */
TS_INLINE unsigned ts_compare(GLenum function, i32v a, i32v b)
{
    /* No value has more than 24 bits, so the sign of a difference tells. */
    unsigned less = ts_bits(a - b), greater = ts_bits(b - a);
    return (function & 1 ? less : 0) | (function & 2 ? TS_ALL_LANES & ~(less | greater) : 0) |
           (function & 4 ? greater : 0);
}

#endif
