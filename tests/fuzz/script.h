/* Calls as text, one to a line: a command's name, and its arguments as numbers or enumerants.
 *
 *     open 62 40 30 0 1 0
 *     glTexImage2D GL_TEXTURE_2D 0 ? 4 4
 *     glColor*
 *
 * An argument that is `?` or missing is random, and is tried again until the call gives no error.
 * A name that ends in `*` stands for any command that starts so. The first call is `open`. */
#ifndef TS_TESTS_FUZZ_SCRIPT_H
#define TS_TESTS_FUZZ_SCRIPT_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* If not NULL, a file that receives each call, with nothing left random, before it is made. */
extern FILE *trace;

struct command;

/* If not NULL, it is told of each call that was executed without an error. */
extern void (*on_success)(const struct command *command);

__attribute__((format(printf, 1, 2))) void play(const char *format, ...);

struct ts_settings;

/* recipes.c: opens a world, makes the calls that the bytes choose, and closes it. Returns a digest
 * of what the program saw. If `settings` is NULL, the bytes choose them too, and allocations fail.
 */
uint64_t play_bytes(const uint8_t *bytes, size_t size, const struct ts_settings *settings);
/* The same, but it leaves the world open. */
void begin_with_bytes(const uint8_t *bytes, size_t size, const struct ts_settings *settings);

#endif
