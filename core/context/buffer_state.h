/* The context's bindings of buffer objects, each of which holds a reference. They belong to the
 * context's thread. */
#ifndef TS_CONTEXT_BUFFER_STATE_H
#define TS_CONTEXT_BUFFER_STATE_H

#include "core/object/buffer.h"

enum { TS_MAX_UNIFORM_BUFFERS = 64, TS_MAX_FEEDBACK_BUFFERS = 4 };

/* What glBindBufferRange sets. */
struct ts_buffer_binding {
    struct ts_buffer *buffer;
    size_t offset, size; /* A size of 0 is all of the buffer, however it grows. */
};

/* The bytes of the range that its buffer has now. With the share group locked. */
static inline size_t ts_bound_size(const struct ts_buffer_binding *binding)
{
    size_t total = binding->buffer ? binding->buffer->store->size : 0;
    size_t rest = total > binding->offset ? total - binding->offset : 0;
    return binding->size && binding->size < rest ? binding->size : rest;
}

/* NULL for the name 0. The element array buffer's binding is the vertex array object's. */
struct ts_buffer_state {
    struct ts_buffer *array, *pixel_pack, *pixel_unpack, *copy_read, *copy_write, *texture;
    struct ts_buffer *uniform, *feedback;
    struct ts_buffer_binding uniform_ranges[TS_MAX_UNIFORM_BUFFERS];
    struct ts_buffer_binding feedback_ranges[TS_MAX_FEEDBACK_BUFFERS];
};

#endif
