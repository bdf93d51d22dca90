/* One use of a query object. The tiles count samples, on any thread, while a scene retains it. */
#ifndef TS_OBJECT_QUERY_H
#define TS_OBJECT_QUERY_H

#include "core/base/ref.h"

#include <GL/gl.h>

struct ts_query {
    struct ts_ref ref;
    GLuint name;
    GLenum target;
    _Atomic uint64_t samples_passed;
    uint64_t primitives;
    uint64_t nanoseconds; /* A timer's result; while it is active, its start. */
};

#endif
