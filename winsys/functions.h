/* Finding GLX and EGL functions by name, and exporting those that are not implemented. */
#ifndef TS_WINSYS_FUNCTIONS_H
#define TS_WINSYS_FUNCTIONS_H

#include "core/tessera.h"

#include <stdatomic.h>
#include <string.h>

/* Tables end with a row that has no name. */
struct ts_named_function {
    const char *name;
    ts_function function;
};

#define TS_NAMED(function)                 \
    {                                      \
#function, (ts_function)(function) \
    }

static inline ts_function ts_find_named(const struct ts_named_function *table, const char *name)
{
    while (table->name && strcmp(table->name, name) != 0)
        table++;
    return table->function;
}

/* Says, the first time in each function, that it is not implemented. */
#define TS_REPORT_MISSING()                             \
    do {                                                \
        static atomic_flag reported = ATOMIC_FLAG_INIT; \
        if (!atomic_flag_test_and_set(&reported))       \
            ts_log("%s is not implemented", __func__);  \
    } while (0)

#endif
