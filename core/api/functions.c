#include "core/api/functions.h"

#include "core/api/api.h"

#include <stdio.h>
#include <string.h>

static const char *name_at(const struct ts_function_table *table, int index)
{
    return table->names + table->offsets[index];
}

static ts_function find(const struct ts_function_table *table, const char *name)
{
    for (int low = 0, high = table->count; low < high;) {
        int middle = (low + high) / 2;
        int order = strcmp(name, name_at(table, middle));
        if (order == 0)
            return table->function_at(middle);
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return NULL;
}

ts_function ts_find_function(const char *name)
{
    if (strncmp(name, "gl", 2) != 0)
        return NULL;
    ts_function function = find(&ts_implemented_functions, name + 2);
    return function ? function : find(&ts_missing_functions, name + 2);
}

intptr_t ts_call_missing(int index)
{
    struct ts_context *ctx = ts_current;
    if (!ctx)
        return 0;
    char text[128];
    snprintf(text, sizeof text, "gl%s is not implemented", name_at(&ts_missing_functions, index));
    if (!atomic_exchange(&ts_stub_reported[index], true))
        ts_log("%s", text);
    ts_report_error(ctx, GL_INVALID_OPERATION, text);
    return 0;
}
