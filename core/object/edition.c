#include "core/object/edition.h"

#include <stdatomic.h>

uint64_t ts_new_edition(void)
{
    static _Atomic uint64_t editions;
    return atomic_fetch_add_explicit(&editions, 1, memory_order_relaxed) + 1;
}
