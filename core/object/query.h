/* A query object's counter. The tiles add to it, on any thread, while a scene retains it. */
#ifndef TS_OBJECT_QUERY_H
#define TS_OBJECT_QUERY_H

#include "core/base/ref.h"

struct ts_query {
    struct ts_ref ref;
    _Atomic uint64_t samples_passed;
};

#endif
