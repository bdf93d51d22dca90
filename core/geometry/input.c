#include "core/geometry/input.h"

#include "core/base/compiler.h"
#include "core/base/normalize.h"

#include <math.h>

static float from_half(uint16_t half)
{
    int exponent = half >> 10 & 31, fraction = half & 1023;
    float size = exponent == 31 ? (fraction ? NAN : INFINITY)
                 : exponent     ? (float)(1024 + fraction) * 0x1p-25F * (float)(1 << exponent)
                                : (float)fraction * 0x1p-24F;
    return half >> 15 ? -size : size;
}

TS_INLINE float read_component(const char *from, GLenum type, bool normalized)
{
    union {
        GLbyte b;
        GLubyte ub;
        GLshort s;
        GLushort us;
        GLint i;
        GLuint ui;
        GLfloat f;
        GLdouble d;
    } c;
    memcpy(&c, from, ts_component_size(type));
    switch (type) {
    case GL_BYTE:
        return normalized ? ts_normalize_byte(c.b) : (float)c.b;
    case GL_UNSIGNED_BYTE:
        return normalized ? ts_normalize_ubyte(c.ub) : (float)c.ub;
    case GL_SHORT:
        return normalized ? ts_normalize_short(c.s) : (float)c.s;
    case GL_UNSIGNED_SHORT:
        return normalized ? ts_normalize_ushort(c.us) : (float)c.us;
    case GL_INT:
        return normalized ? ts_normalize_int(c.i) : (float)c.i;
    case GL_UNSIGNED_INT:
        return normalized ? ts_normalize_uint(c.ui) : (float)c.ui;
    case GL_FLOAT:
        return c.f;
    case GL_HALF_FLOAT:
        return from_half(c.us);
    case GL_FIXED:
        return (float)c.i * 0x1p-16F;
    default:
        return (float)c.d;
    }
}

TS_INLINE ts_vec4 read_as(GLenum type, const struct ts_source *source, uint32_t number)
{
    const char *from = source->data + (size_t)number * source->stride;
    size_t step = ts_component_size(type);
    bool normalized = source->normalized;
    return (ts_vec4){read_component(from, type, normalized),
                     source->size > 1 ? read_component(from + step, type, normalized) : 0,
                     source->size > 2 ? read_component(from + 2 * step, type, normalized) : 0,
                     source->size > 3 ? read_component(from + 3 * step, type, normalized) : 1};
}

__attribute__((noinline)) static ts_vec4 read_rare_type(const struct ts_source *source,
                                                        uint32_t number)
{
    if (source->type != TS_BGRA_BYTE)
        return read_as(source->type, source, number);
    ts_vec4 value = read_as(GL_UNSIGNED_BYTE, source, number);
    return (ts_vec4){value[2], value[1], value[0], value[3]};
}

ts_vec4 ts_read_attribute(const struct ts_source *source, uint32_t number)
{
    switch (source->type) {
    case GL_FLOAT:
        return read_as(GL_FLOAT, source, number);
    case GL_DOUBLE:
        return read_as(GL_DOUBLE, source, number);
    case GL_SHORT:
        return read_as(GL_SHORT, source, number);
    case GL_INT:
        return read_as(GL_INT, source, number);
    default:
        return read_rare_type(source, number);
    }
}
