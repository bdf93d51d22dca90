/* Buffer objects. A buffer belongs to the share group, whose lock guards all that changes. */
#ifndef TS_OBJECT_BUFFER_H
#define TS_OBJECT_BUFFER_H

#include "core/object/store.h"

#include <GL/gl.h>

struct ts_buffer_mapping {
    GLbitfield access; /* As glMapBufferRange takes it. All is 0 while the buffer is not mapped. */
    size_t offset, length;
};

struct ts_buffer {
    struct ts_ref ref;
    GLuint name;
    GLenum usage, access;
    struct ts_buffer_mapping mapping;
    atomic_bool deleted;    /* Its name is gone, so popping attributes does not bind it again. */
    struct ts_store *store; /* Never NULL. */
    atomic_uint writes;     /* Changes whenever the contents may have. */
};

/* An empty one. NULL if there is no memory. */
struct ts_buffer *ts_buffer_create(GLuint name);

/* Makes `*binding` refer to `buffer`. Either may be NULL. */
void ts_buffer_bind(struct ts_buffer **binding, struct ts_buffer *buffer);

/* The same for popping attributes, which does not bind a deleted buffer anew. */
static inline void ts_buffer_restore(struct ts_buffer **binding, struct ts_buffer *buffer)
{
    if (*binding != buffer)
        ts_buffer_bind(binding, buffer && !buffer->deleted ? buffer : NULL);
}

static inline GLuint ts_buffer_name(const struct ts_buffer *buffer)
{
    return buffer ? buffer->name : 0;
}

#endif
