/* What the launcher's tests share. */
#ifndef TS_TESTS_LAUNCHER_SUPPORT_H
#define TS_TESTS_LAUNCHER_SUPPORT_H

#include "tests/support/window.h"

#include <string.h>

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

#endif
