/* What the rules of memory.c and text_memory.c share. A rule gives a call its memory, and tells
 * whether the call may be made. */
#ifndef TS_TESTS_FUZZ_MEMORY_H
#define TS_TESTS_FUZZ_MEMORY_H

#include "tests/fuzz/command.h"

/* Its index, or -1. */
int find_parameter(const struct call *call, const char *name);
int argument(const struct call *call, const char *name, int otherwise);
bool is_named(const struct call *call, const char *pattern);
/* Turns the seed into memory that lasts for the call. */
bool give_bytes(const struct parameter *parameter, union value *value, double bytes);

/* text_memory.c */
bool variable_names(struct call *call);
bool shader_source(struct call *call);
bool program_string(struct call *call);
bool read_program_string(struct call *call);

#endif
