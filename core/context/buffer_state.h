/* The context's bindings of buffer objects, each of which holds a reference. They belong to the
 * context's thread. */
#ifndef TS_CONTEXT_BUFFER_STATE_H
#define TS_CONTEXT_BUFFER_STATE_H

struct ts_buffer;

enum { TS_BUFFER_TARGETS = 4 };

struct ts_buffer_state {
    union { /* NULL for the name 0. */
        struct {
            struct ts_buffer *array, *element_array, *pixel_pack, *pixel_unpack;
        };
        struct ts_buffer *bound[TS_BUFFER_TARGETS];
    };
};

#endif
