/* What every test uses: registration, seeded random numbers and GL errors.
 *
 * A file is a suite, and each test runs in a process of its own under Check. A test program runs
 * the suites and tests whose names match its arguments (shell patterns), or all of them. */
#ifndef TS_TESTS_TEST_H
#define TS_TESTS_TEST_H

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>
#include <check.h>
#include <stdbool.h>
#include <stdint.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* A test that runs once for each `_i` from 0 to count - 1, as for the rows of a table. */
#define TEST_EACH(name, count)                                       \
    static void name(int _i);                                        \
    __attribute__((constructor)) static void register_##name(void)   \
    {                                                                \
        static const TTest test = {#name, name, __FILE__, __LINE__}; \
        test_register(&test, count);                                 \
    }                                                                \
    static void name(__attribute__((unused)) int _i)

#define TEST(name) TEST_EACH(name, 1)

void test_register(const TTest *test, int count);

/* Runs the chosen tests and returns the exit status. `teardown` follows each test. */
int test_main(int argc, char **argv, void (*teardown)(void));

/* Like ck_assert_msg, but free when it holds, so that it suits loops over pixels. */
#define expect(condition, ...) expect_at(HERE, condition, __VA_ARGS__)

/* Helpers take the place of their caller, so that a failure names the line in the test. */
struct place {
    const char *file;
    int line;
};

#define HERE ((struct place){__FILE__, __LINE__})
#define expect_at(place, condition, ...) ((condition) ? (void)0 : fail_at(place, __VA_ARGS__))

__attribute__((format(printf, 2, 3), noreturn)) void fail_at(struct place place, const char *format,
                                                             ...);

/* glGetError gives `error`, and then no other. */
#define expect_error(error) expect_error_at(HERE, error)
#define expect_no_error() expect_error_at(HERE, GL_NO_ERROR)
#define expect_gives(error, call) ((void)(call), expect_error(error))
void expect_error_at(struct place place, GLenum error);

/* Whether each byte of two colours differs by at most `tolerance`. */
bool colors_near(uint32_t a, uint32_t b, int tolerance);

/* Sets the viewport and both matrices so that a vertex's x and y are window coordinates. As with
 * any glOrtho(…, -1, 1), z = 1 is the near plane. */
void use_window_coordinates(int width, int height);

/* One sequence for each thread, the same on every machine. Each test starts from seed 0. */
void random_seed(uint64_t seed);
uint32_t random_bits(void);
int random_int(int low, int high); /* Both included. */
float random_float(float low, float high);
void random_fill(void *bytes, size_t size);
#define random_pick(array) ((array)[random_int(0, COUNT_OF(array) - 1)])

/* Sends stderr to memory until `captured_stderr`, whose text lasts until the next capture. */
void capture_stderr(void);
const char *captured_stderr(void);

#endif
