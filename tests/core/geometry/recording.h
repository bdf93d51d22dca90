/* Shows the outputs of shaders through transform feedback. */
#ifndef TS_TESTS_CORE_GEOMETRY_RECORDING_H
#define TS_TESTS_CORE_GEOMETRY_RECORDING_H

#include "tests/core/geometry/probe.h"
#include "tests/support/program.h"

enum { RECORDED_WORDS = 1 << 17, RECORDING_BUFFER = 99 };

/* In the current context, whatever the library offers. */
void use_version_33(void);
/* Opens a canvas of OpenGL 3.3, with a buffer of RECORDED_WORDS at the first binding point. */
void open_recording(void);
/* Uses a program that captures the varying `result`. `geometry` may be NULL. */
GLuint use_recorder(const char *vertex, const char *geometry);

/* What was captured between the two calls. The second gives the count of primitives. */
extern union recorded_word {
    int32_t integer;
    float real;
} recorded[RECORDED_WORDS];
void start_recording(GLenum mode);
int finish_recording(void);

#define INTEGERS(...) ((const int[]){__VA_ARGS__})
#define expect_recorded(...) \
    expect_recorded_at(HERE, INTEGERS(__VA_ARGS__), COUNT_OF(INTEGERS(__VA_ARGS__)))
void expect_recorded_at(struct place place, const int *expected, int count);

#endif
