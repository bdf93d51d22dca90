/* GLSL programs for tests. A text that does not compile or link fails the test, with its log. */
#ifndef TS_TESTS_PROGRAM_H
#define TS_TESTS_PROGRAM_H

#include "tests/support/test.h"

/* Any text may be NULL. The program is not yet linked. */
GLuint new_program(const char *vertex, const char *geometry, const char *fragment);
void link_and_use(GLuint program);
/* Both at once. */
GLuint use_program(const char *vertex, const char *fragment);

/* In the current program, which must have it. */
GLint location_of(const char *name);

#endif
