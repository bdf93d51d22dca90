/* What every part of the compiler shares: its memory, its info log, and its way of giving up.
 *
 * A compilation is one call of ts_run_compilation, on one thread. All of its memory is freed when
 * that returns. So the first error, or a failed allocation, simply jumps back there, and no code
 * in between has to check for either. */
#ifndef TS_SHADER_COMPILATION_H
#define TS_SHADER_COMPILATION_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

enum {
    TS_MAX_COMPILATION_BYTES = 256 << 20,
    /* Bounds the time where little is allocated, as for calls of empty functions. */
    TS_MAX_COMPILATION_WORK = 1 << 24,
};

enum ts_outcome { TS_COMPILED, TS_REJECTED, TS_COMPILER_OUT_OF_MEMORY };

/* Lines of text: any warnings, and then the error if there is one. */
struct ts_info_log {
    char text[1024];
};

struct ts_compilation {
    struct ts_info_log *log;
    jmp_buf escape;
    struct ts_compilation_block *blocks;
    char *next, *end;
    size_t bytes, work;
};

/* Calls `body` in the floating-point mode of drawing, so that constants fold as they would run. */
enum ts_outcome ts_run_compilation(struct ts_info_log *log,
                                   void (*body)(struct ts_compilation *, void *), void *argument);

/* Adds the prefix and the message to the log as one line, if that leaves room for an error. */
void ts_log_warning(struct ts_compilation *c, const char *prefix, const char *format,
                    va_list arguments);
_Noreturn void ts_log_error(struct ts_compilation *c, const char *prefix, const char *format,
                            va_list arguments);
/* For an error that has no one place in a source. */
__attribute__((format(printf, 2, 3))) _Noreturn void ts_reject(struct ts_compilation *c,
                                                               const char *format, ...);

/* Counts steps towards TS_MAX_COMPILATION_WORK. */
void ts_spend(struct ts_compilation *c, size_t steps);

/* Zeroed memory that lasts as long as the compilation. */
void *ts_temporary(struct ts_compilation *c, size_t size);
#define TS_NEW(c, type, count) ((type *)ts_temporary(c, sizeof(type) * (size_t)(count)))
__attribute__((format(printf, 2, 3))) char *ts_temporary_text(struct ts_compilation *c,
                                                              const char *format, ...);
/* Zeroed memory for a result. The caller frees it, even if the compilation fails later. */
void *ts_lasting(struct ts_compilation *c, size_t size);

/* An array that grows, and so moves. It starts out as zeros. */
#define TS_ARRAY(type)       \
    struct {                 \
        type *at;            \
        int count, capacity; \
    }

void *ts_grow_array(struct ts_compilation *c, void *items, int *capacity, size_t item_size);

/* The item must not itself be worked out by pushing on the same array. */
#define TS_PUSH(c, array, ...)                                                                    \
    do {                                                                                          \
        if ((array).count == (array).capacity)                                                    \
            (array).at =                                                                          \
                ts_grow_array(c, (array).at, &(array).capacity, sizeof(__typeof__(*(array).at))); \
        (array).at[(array).count] = (__VA_ARGS__);                                                \
        (array).count++;                                                                          \
    } while (0)

#endif
