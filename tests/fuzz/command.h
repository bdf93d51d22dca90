/* The fuzzer's view of OpenGL: commands, described by tools/generate/fuzz.py, and calls of them.
 *
 * A call is all numbers, so that it can be printed and played again. What stands for a pointer is
 * a seed, from which the memory behind it is made. All of the fuzzer runs on one thread. */
#ifndef TS_TESTS_FUZZ_COMMAND_H
#define TS_TESTS_FUZZ_COMMAND_H

#include "tests/support/test.h"

enum { MAX_PARAMETERS = 11 };

/* Of a value, or of what a pointer leads to. */
enum kind { INTEGER, ENUM, BITS, BOOLEAN, REAL, BYTES };

struct enumerant {
    const char *name;
    GLenum value;
};

struct parameter {
    const char *name;
    enum kind kind;
    const struct enumerant *choices; /* Likely values: the registry's groups are not exact. */
    int choice_count;

    int element_size; /* 0 unless it is a pointer. */
    bool is_output;
    /* In elements, it is the product of those two that are given. */
    int length;
    const char *counted_by; /* Another parameter. */
};

union value {
    int64_t integer;
    double real;
    void *pointer;
};

struct command {
    const char *name;
    void (*invoke)(const union value *arguments);
    int parameter_count;
    const struct parameter *parameters;
};

struct call {
    const struct command *command;
    union value arguments[MAX_PARAMETERS];
};

/* Both are sorted by name. */
extern const struct command gl_commands[];
extern const int gl_command_count;
extern const struct enumerant *const enumerants;
extern const int enumerant_count;

static inline bool takes_real(const struct parameter *parameter)
{
    return parameter->kind == REAL && !parameter->element_size;
}

/* values.c: mostly plausible values, and now and then a hostile one. */

union value random_value(const struct parameter *parameter);
void fill_randomly(const struct parameter *parameter, void *memory, size_t size);

/* rules.c and memory.c */

/* Turns the call's seeds into pointers to just as much memory as the specification asks for.
 * False if the call would be the program's fault, or would rightly take long. */
bool make_call_safe(struct call *call);
/* Frees what only the last call needed, or else everything. */
void free_client_memory(bool everything);

/* programs.c: shaders that compile, for the current context's API. A text lasts until the next. */

const char *random_shader_text(GLenum type);
const char *random_assembly_text(GLenum target);
/* Of something in those shaders, mostly. */
const char *random_variable_name(void);
/* Makes a whole program from the seed, and uses it. */
void build_program(const union value *seed);

/* world.c: two contexts that share objects, their surfaces, and what a window system does. */

/* The first argument of `open` has a bit for each of colour indices, two buffers, alpha, depth,
 * stencil, accumulation, samples and sRGB. Then come these, the last times an enum ts_gl_api. */
enum { WORLD_FORWARD = 256, WORLD_API = 512, WORLD_KINDS = 3 * WORLD_API };

extern const struct command world_commands[];
extern const int world_command_count;

/* Invokes a safe call, and returns the error that it gave. */
GLenum invoke_in_world(const struct call *call);
void close_world(void);
/* Adds something that the program can see to the digest. */
void observe(const void *bytes, size_t size);
/* Of all errors, answers and pixels since this was last called. */
uint64_t take_digest(void);

#endif
