/* A call's arguments by name, and the means to turn its seeds into pointers. Those that give
 * memory are false if it would be too much. */
#ifndef TS_TESTS_FUZZ_MEMORY_H
#define TS_TESTS_FUZZ_MEMORY_H

#include "tests/fuzz/command.h"

enum { MAX_BYTES = 1 << 19 }; /* Behind any one pointer. */

/* Its index, or -1. */
int find_parameter(const struct call *call, const char *name);
int argument(const struct call *call, const char *name, int otherwise);
union value *last_argument(struct call *call);
bool is_named(const struct call *call, const char *pattern);

/* Turns the seed into memory that lasts for the call. */
bool give_bytes(const struct parameter *parameter, union value *value, double bytes);
/* Gives each pointer the length that the registry states, or else `length` elements. */
bool give_elements(struct call *call, double length);
/* Likewise, but the memory lasts as long as the context. */
bool give_lasting_elements(struct call *call);
/* Leaves what the call writes out of the digest. */
void ignore_outputs(void);

/* Turns the seed into an offset in a buffer object: mostly a small one. */
bool make_offset(union value *value);
bool give_offsets(struct call *call);

#endif
