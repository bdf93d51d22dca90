#include "core/shader/compilation.h"

#include "core/base/compiler.h"
#include "core/base/float_mode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_BYTES = 32 * 1024, ALIGNMENT = 8, LINE_BYTES = 320 };

struct ts_compilation_block {
    struct ts_compilation_block *next;
    _Alignas(ALIGNMENT) char bytes[];
};

static enum ts_outcome attempt(struct ts_compilation *c,
                               void (*body)(struct ts_compilation *, void *), void *argument)
{
    switch (setjmp(c->escape)) {
    case 0:
        body(c, argument);
        return TS_COMPILED;
    case TS_REJECTED:
        return TS_REJECTED;
    default:
        return TS_COMPILER_OUT_OF_MEMORY;
    }
}

enum ts_outcome ts_run_compilation(struct ts_info_log *log,
                                   void (*body)(struct ts_compilation *, void *), void *argument)
{
    struct ts_compilation c = {.log = log};
    log->text[0] = '\0';
    ts_float_mode mode = ts_enter_float_mode();
    enum ts_outcome outcome = attempt(&c, body, argument);
    ts_leave_float_mode(mode);
    while (c.blocks) {
        struct ts_compilation_block *block = c.blocks;
        c.blocks = block->next;
        free(block);
    }
    return outcome;
}

/* The log */

static void add_line(struct ts_info_log *log, const char *prefix, const char *format,
                     va_list arguments)
{
    char *line = strchr(log->text, '\0');
    int length = snprintf(line, LINE_BYTES / 2, "%s", prefix);
    vsnprintf(line + length, LINE_BYTES - 1 - length, format, arguments);
    memcpy(strchr(line, '\0'), "\n", 2);
}

void ts_log_warning(struct ts_compilation *c, const char *prefix, const char *format,
                    va_list arguments)
{
    if (strlen(c->log->text) + 2 * (size_t)LINE_BYTES <= sizeof c->log->text)
        add_line(c->log, prefix, format, arguments);
}

void ts_log_error(struct ts_compilation *c, const char *prefix, const char *format,
                  va_list arguments)
{
    add_line(c->log, prefix, format, arguments);
    longjmp(c->escape, TS_REJECTED);
}

void ts_reject(struct ts_compilation *c, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    ts_log_error(c, "error: ", format, arguments);
}

void ts_spend(struct ts_compilation *c, size_t steps)
{
    c->work += steps;
    if (c->work > TS_MAX_COMPILATION_WORK)
        ts_reject(c, "the shader is too large, with its macros expanded and its calls inlined");
}

/* Memory */

void *ts_lasting(struct ts_compilation *c, size_t size)
{
    void *memory = calloc(1, size);
    if (!memory) {
        strcpy(c->log->text, "error: out of memory\n"); // NOLINT(*insecureAPI.strcpy): it fits.
        longjmp(c->escape, TS_COMPILER_OUT_OF_MEMORY);
    }
    return memory;
}

static char *add_block(struct ts_compilation *c, size_t size)
{
    if (size > TS_MAX_COMPILATION_BYTES - c->bytes)
        ts_reject(c, "the shader is too large: compiling it takes over %d MiB",
                  TS_MAX_COMPILATION_BYTES >> 20);
    struct ts_compilation_block *block = ts_lasting(c, sizeof *block + size);
    block->next = c->blocks;
    c->blocks = block;
    c->bytes += size;
    return block->bytes;
}

void *ts_temporary(struct ts_compilation *c, size_t size)
{
#ifdef TS_SANITIZES_ADDRESSES
    return add_block(c, size); /* So that each allocation has guards of its own. */
#endif
    if (size > BLOCK_BYTES / 4)
        return add_block(c, size);
    size = (size + ALIGNMENT - 1) & -(size_t)ALIGNMENT;
    if (size >= (size_t)(c->end - c->next)) {
        c->next = add_block(c, BLOCK_BYTES);
        c->end = c->next + BLOCK_BYTES;
    }
    c->next += size;
    return c->next - size;
}

char *ts_temporary_text(struct ts_compilation *c, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = ts_temporary(c, size);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void *ts_grow_array(struct ts_compilation *c, void *items, int *capacity, size_t item_size)
{
    size_t old = (size_t)*capacity;
    *capacity = old ? 2 * *capacity : 8;
    void *larger = ts_temporary(c, (size_t)*capacity * item_size);
    return old ? memcpy(larger, items, old * item_size) : larger;
}
