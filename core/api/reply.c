#include "core/api/reply.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static GLint saturate(double value)
{
    if (isnan(value))
        return 0;
    return value >= INT32_MAX ? INT32_MAX : value <= INT32_MIN ? INT32_MIN : (GLint)value;
}

static void put(struct ts_reply reply, int index, double value, bool normalized)
{
    switch (reply.type) {
    case TS_REPLY_BOOLEAN:
        ((GLboolean *)reply.values)[index] = value != 0;
        break;
    case TS_REPLY_INT:
        /* The inverse of table 2.9. Its half step is cut off, so that 0 stays 0. */
        ((GLint *)reply.values)[index] =
            saturate(normalized ? (UINT32_MAX * value - 1) / 2 : value + copysign(0.5, value));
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
