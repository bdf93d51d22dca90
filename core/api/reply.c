#include "core/api/reply.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* To a signed integer of so many bits. */
static int64_t saturate(double value, int bits)
{
    int64_t most = INT64_MAX >> (64 - bits);
    double limit = (double)((uint64_t)most + 1);
    if (isnan(value))
        return 0;
    return value >= limit ? most : value <= -limit ? -most - 1 : (int64_t)value;
}

/* The inverse of table 2.9. Its half step is cut off, so that 0 stays 0. */
static double as_integer(double value, bool normalized)
{
    return normalized ? (UINT32_MAX * value - 1) / 2 : value + copysign(0.5, value);
}

static void put(struct ts_reply reply, int index, double value, bool normalized)
{
    switch (reply.type) {
    case TS_REPLY_BOOLEAN:
        ((GLboolean *)reply.values)[index] = value != 0;
        break;
    case TS_REPLY_INT:
        ((GLint *)reply.values)[index] = (GLint)saturate(as_integer(value, normalized), 32);
        break;
    case TS_REPLY_UINT:
        ((GLuint *)reply.values)[index] =
            value > 0 ? (GLuint)saturate(as_integer(value, normalized), 33) : 0;
        break;
    case TS_REPLY_INT64:
        ((int64_t *)reply.values)[index] = saturate(as_integer(value, normalized), 64);
        break;
    case TS_REPLY_FLOAT:
        ((GLfloat *)reply.values)[index] = (GLfloat)value;
        break;
    case TS_REPLY_DOUBLE:
        ((GLdouble *)reply.values)[index] = value;
        break;
    }
}

void ts_reply_ints(struct ts_reply reply, const GLint *values, int count)
{
    for (int i = 0; i < count; i++) {
        if (reply.type == TS_REPLY_INT)
            ((GLint *)reply.values)[i] = values[i];
        else
            put(reply, i, values[i], false);
    }
}

void ts_reply_int64(struct ts_reply reply, int64_t value)
{
    if (reply.type == TS_REPLY_INT64)
        *(int64_t *)reply.values = value;
    else
        put(reply, 0, (double)value, false);
}

void ts_reply_floats(struct ts_reply reply, const GLfloat *values, int count)
{
    if (reply.type == TS_REPLY_FLOAT) {
        memcpy(reply.values, values, count * sizeof *values);
        return;
    }
    for (int i = 0; i < count; i++)
        put(reply, i, values[i], false);
}

void ts_reply_colors(struct ts_reply reply, const GLfloat *values, int count)
{
    for (int i = 0; i < count; i++)
        put(reply, i, values[i], true);
}

void ts_reply_depths(struct ts_reply reply, const GLdouble *values, int count)
{
    for (int i = 0; i < count; i++)
        put(reply, i, values[i], true);
}
