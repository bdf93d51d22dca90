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
    bool normalized = source->reading != TS_AS_FLOAT;
    return (ts_vec4){read_component(from, type, normalized),
                     source->size > 1 ? read_component(from + step, type, normalized) : 0,
                     source->size > 2 ? read_component(from + 2 * step, type, normalized) : 0,
                     source->size > 3 ? read_component(from + 3 * step, type, normalized) : 1};
}

static float convert_field(uint32_t word, int shift, int bits, bool is_signed, int reading)
{
    uint32_t top = word << (32 - shift - bits);
    int64_t value = is_signed ? (int32_t)top >> (32 - bits) : (int64_t)(top >> (32 - bits));
    float most = (float)((1ULL << bits) - 1), result;
    if (reading == TS_AS_INTEGER) {
        word = (uint32_t)value;
        memcpy(&result, &word, sizeof result);
        return result;
    }
    if (reading == TS_AS_FLOAT)
        return (float)value;
    if (!is_signed)
        return (float)value / most;
    if (reading == TS_NORMALIZED)
        return (float)(2 * value + 1) / most;
    result = (float)value / (float)((1ULL << (bits - 1)) - 1);
    return result < -1 ? -1 : result;
}

static ts_vec4 read_integers(const struct ts_source *source, uint32_t number)
{
    const char *from = source->data + (size_t)number * source->stride;
    size_t step = ts_component_size(source->type);
    ts_vec4 value = {0, 0, 0, convert_field(1, 0, 1, false, source->reading)};
    for (size_t i = 0; i < source->size; i++) {
        uint32_t word = 0;
        memcpy(&word, from + i * step, step);
        value[i] =
            convert_field(word, 0, 8 * (int)step, ts_is_signed(source->type), source->reading);
    }
    return value;
}

static ts_vec4 read_packed(const struct ts_source *source, uint32_t number)
{
    uint32_t word;
    memcpy(&word, source->data + (size_t)number * source->stride, sizeof word);
    ts_vec4 value;
    for (int i = 0; i < 4; i++)
        value[i] = convert_field(word, 10 * i, i < 3 ? 10 : 2, ts_is_signed(source->type),
                                 source->reading);
    return value;
}

__attribute__((noinline)) static ts_vec4 read_rare_type(const struct ts_source *source,
                                                        uint32_t number)
{
    if (source->type < GL_FLOAT && source->reading > TS_NORMALIZED)
        return read_integers(source, number);
    if (source->type < TS_BGRA_BYTE)
        return read_as(source->type, source, number);
    ts_vec4 value = source->type == TS_BGRA_BYTE ? read_as(GL_UNSIGNED_BYTE, source, number)
                                                 : read_packed(source, number);
    return ts_is_bgra(source->type) ? (ts_vec4){value[2], value[1], value[0], value[3]} : value;
}

ts_vec4 ts_read_attribute(const struct ts_source *source, uint32_t number)
{
    switch (source->reading > TS_NORMALIZED ? GL_NONE : source->type) {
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
