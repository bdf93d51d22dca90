/* The program of tests that go the whole way, through an X server. */
#include "tests/support/window.h"

#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static void teardown(void)
{
    window_close_last();
    servers_stop();
}

/* This program is tests/x-tests in the build directory. Under a sanitizer, TESSERA_TEST_BUILD
 * names a plain build instead, whose library can be loaded into any program. */
static bool enter_build_directory(void)
{
    const char *other = getenv("TESSERA_TEST_BUILD");
    char path[PATH_MAX];

    if (other)
        return chdir(other) == 0;
    return realpath("/proc/self/exe", path) && chdir(dirname(dirname(path))) == 0;
}

int main(int argc, char **argv)
{
    static const char *const options[] = {"-screen", "0", "1280x1024x24", NULL};
    struct xvfb server;

    if (!enter_build_directory()) {
        perror("the build directory");
        return EXIT_FAILURE;
    }
    if (!xvfb_start(&server, options)) {
        fputs("Xvfb does not start. Is it installed (Debian: xvfb)?\n", stderr);
        return EXIT_FAILURE;
    }
    setenv("DISPLAY", server.display, 1);

    int status = test_main(argc, argv, teardown);
    xvfb_stop(&server);
    return status;
}
