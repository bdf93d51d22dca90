/* Integers as colour components and normals: their whole range becomes 0 to 1 if they are
 * unsigned, and -1 to 1 if they are signed (table 2.9). */
#ifndef TS_BASE_NORMALIZE_H
#define TS_BASE_NORMALIZE_H

#include <GL/gl.h>

static inline float ts_normalize_ubyte(GLubyte value)
{
    return value / 255.0F;
}

static inline float ts_normalize_byte(GLbyte value)
{
    return (2 * value + 1) / 255.0F;
}

static inline float ts_normalize_ushort(GLushort value)
{
    return value / 65535.0F;
}

static inline float ts_normalize_short(GLshort value)
{
    return (2 * value + 1) / 65535.0F;
}

static inline float ts_normalize_uint(GLuint value)
{
    return (float)(value / 4294967295.0);
}

static inline float ts_normalize_int(GLint value)
{
    return (float)((2.0 * value + 1) / 4294967295.0);
}

/* An integer colour is kept where a float one would be. */
static inline float ts_float_with_bits(GLuint bits)
{
    union {
        GLuint bits;
        float value;
    } word = {bits};
    return word.value;
}

#endif
