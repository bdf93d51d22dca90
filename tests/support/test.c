#include "tests/support/test.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

void fail_at(struct place place, const char *format, ...)
{
    char message[2048];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    _ck_assert_failed(place.file, place.line, "Failed", "%s", message);
    abort();
}

void expect_error_at(struct place place, GLenum error)
{
    GLenum first = glGetError();
    GLenum second = glGetError();

    expect_at(place, first == error, "the GL error is 0x%04X, not 0x%04X", first, error);
    expect_at(place, second == GL_NO_ERROR, "there is a second GL error, 0x%04X", second);
}

bool colors_near(uint32_t a, uint32_t b, int tolerance)
{
    for (int shift = 0; shift < 32; shift += 8)
        if (abs((int)(a >> shift & 0xFF) - (int)(b >> shift & 0xFF)) > tolerance)
            return false;
    return true;
}

void use_window_coordinates(int width, int height)
{
    glViewport(0, 0, width, height);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, width, 0, height, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

static _Thread_local uint64_t random_state;

void random_seed(uint64_t seed)
{
    random_state = seed;
}

/* SplitMix64, in which neighbouring seeds give unrelated sequences. */
uint32_t random_bits(void)
{
    uint64_t bits = random_state += 0x9E3779B97F4A7C15U;

    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return (uint32_t)(bits >> 32);
}

int random_int(int low, int high)
{
    return (int)(low + random_bits() % ((int64_t)high - low + 1));
}

float random_float(float low, float high)
{
    return low + (high - low) * ((float)(random_bits() >> 8) * 0x1p-24F);
}

void random_fill(void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        ((uint8_t *)bytes)[i] = (uint8_t)random_bits();
}

static int saved_stderr;

void capture_stderr(void)
{
    int memory = memfd_create("stderr", 0);

    saved_stderr = dup(STDERR_FILENO);
    expect(memory >= 0 && saved_stderr >= 0, "cannot capture stderr");
    dup2(memory, STDERR_FILENO);
    close(memory);
}

const char *captured_stderr(void)
{
    static char text[1 << 16];
    ssize_t length = pread(STDERR_FILENO, text, sizeof text - 1, 0);

    dup2(saved_stderr, STDERR_FILENO);
    close(saved_stderr);
    expect(length >= 0, "stderr was not captured");
    text[length] = '\0';
    return text;
}
