/* The context's bindings of buffer objects, each of which holds a reference. They belong to the
 * context's thread. */
#ifndef TS_CONTEXT_BUFFER_STATE_H
#define TS_CONTEXT_BUFFER_STATE_H

struct ts_buffer;

/* NULL for the name 0. The element array buffer's binding is the vertex array object's. */
struct ts_buffer_state {
    struct ts_buffer *array, *pixel_pack, *pixel_unpack, *copy_read, *copy_write;
};

#endif
