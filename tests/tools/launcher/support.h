/* What the launcher's tests share. */
#ifndef TS_TESTS_LAUNCHER_SUPPORT_H
#define TS_TESTS_LAUNCHER_SUPPORT_H

#include "tests/support/window.h"

#include <png.h>
#include <string.h>
#include <unistd.h>

#define PROBE "tests/programs/probe"
#define PICTURE "tests/launcher.png"
/* The launcher's scratch files go to a directory that can be removed only if they are gone. */
#define TIDY(command) "export TMPDIR=$(mktemp -d); " command "; echo status $?; rmdir $TMPDIR"

/* expect_outcome(outcome, status, text): the output has to contain the text. */
#define expect_outcome(...) expect_outcome_at(HERE, __VA_ARGS__)

static inline void expect_outcome_at(struct place place, const struct outcome *outcome, int status,
                                     const char *text)
{
    expect_at(place, outcome->status == status && strstr(outcome->output, text),
              "wanted status %d and '%s', but got %d and:\n%s", status, text, outcome->status,
              outcome->output);
}

/* Reads the screenshot, which has to be of that size, and removes it. */
static inline void take_picture(uint32_t *colors, unsigned width, unsigned height)
{
    png_image image = {.version = PNG_IMAGE_VERSION};

    expect(png_image_begin_read_from_file(&image, PICTURE), "%s", image.message);
    expect(image.width == width && image.height == height, "the picture is %ux%u", image.width,
           image.height);
    image.format = PNG_FORMAT_BGRA;
    expect(png_image_finish_read(&image, NULL, colors, 0, NULL), "%s", image.message);
    unlink(PICTURE);
}

#endif
