/* The exported GL functions, by name. The tables and the functions are generated. A function that
 * Tessera lacks is exported all the same, since many programs bind every name as they start. */
#ifndef TS_API_FUNCTIONS_H
#define TS_API_FUNCTIONS_H

#include "core/tessera.h"

#include <stdatomic.h>

struct ts_function_table {
    int count;
    const char *names;       /* Sorted, and without "gl". */
    const uint32_t *offsets; /* Of each name in `names`. */
    ts_function (*function_at)(int index);
};

extern const struct ts_function_table ts_implemented_functions, ts_missing_functions;

/* For each of ts_missing_functions, whether its line has been printed. */
extern atomic_bool ts_stub_reported[];

/* Returns 0, for those functions that have a result. */
intptr_t ts_call_missing(int index);

#define TS_EXPORT(name, function) \
    __attribute__((alias(#function), visibility("default"))) __typeof__(function) name

#define TS_STUB(name, index)           \
    static intptr_t stub_##name(void)  \
    {                                  \
        return ts_call_missing(index); \
    }                                  \
    TS_EXPORT(gl##name, stub_##name)

#endif
