/* Where a query's answer goes. Whoever answers gives values of the state's own type, and they are
 * converted to the type that was asked for, by the rules of section 6.1.2. */
#ifndef TS_API_REPLY_H
#define TS_API_REPLY_H

#include <GL/gl.h>
#include <stdint.h>

enum ts_reply_type {
    TS_REPLY_BOOLEAN,
    TS_REPLY_INT,
    TS_REPLY_UINT,
    TS_REPLY_INT64,
    TS_REPLY_FLOAT,
    TS_REPLY_DOUBLE
};

struct ts_reply {
    void *values; /* The program's. */
    enum ts_reply_type type;
};

/* The bytes of one value. */
static inline int ts_reply_size(struct ts_reply reply)
{
    return reply.type == TS_REPLY_BOOLEAN                                  ? 1
           : reply.type == TS_REPLY_INT64 || reply.type == TS_REPLY_DOUBLE ? 8
                                                                           : 4;
}

void ts_reply_ints(struct ts_reply reply, const GLint *values, int count);
void ts_reply_int64(struct ts_reply reply, int64_t value);
void ts_reply_floats(struct ts_reply reply, const GLfloat *values, int count);
/* For colours, normals and depths: as integers, -1 to 1 becomes the whole range. */
void ts_reply_colors(struct ts_reply reply, const GLfloat *values, int count);
void ts_reply_depths(struct ts_reply reply, const GLdouble *values, int count);

/* Also for an enumerant, a name or a truth value. */
static inline void ts_reply_int(struct ts_reply reply, GLint value)
{
    ts_reply_ints(reply, &value, 1);
}

static inline void ts_reply_float(struct ts_reply reply, GLfloat value)
{
    ts_reply_floats(reply, &value, 1);
}

#endif
