/* A program or script that was written against the last release keeps working. */
#include "tests/support/window.h"

#include <stdlib.h>
#include <string.h>

static bool has_word(const char *text, const char *word)
{
    for (const char *found = text; (found = strstr(found, word)); found++)
        if ((found == text || strchr(" \n", found[-1])) && strchr(" \n", found[strlen(word)]))
            return true;
    return false;
}

static void expect_kept(const char *kind, const char *offered)
{
    char *now = strdup(offered), *rest;
    char *released = strdup(
        run_command("sed -n 's/^%s //p' \"$(sed -n 's/^srcdir = //p' Makefile)/tests/release.txt\"",
                    kind)
            ->output);
    expect(*released, "release.txt has no line for `%s`", kind);
    for (char *name = strtok_r(released, " \n", &rest); name; name = strtok_r(NULL, " \n", &rest))
        expect(has_word(now, name), "%s %s is gone", kind, name);
    free(released);
    free(now);
}

static const char *const listings[][2] = {
    {"library", "cd lib && find -L * -type f"},
    {"option", "./tessera-run --help | grep -Eo -- '--[a-z-]+'"},
    {"variable", "strings -d lib/libtessera.so.0 | grep -Eo 'TESSERA_[A-Z_]+'"},
    /* All the names together would not fit in an outcome. */
    {"symbol",
     "nm -Dj --defined-only lib/libtessera.so.0 | grep -E '^(egl|glX|__)|(NV|QCOM|EXT)$'"},
};

TEST_EACH(the_names_of_the_last_release_are_still_there, COUNT_OF(listings))
{
    expect_kept(listings[_i][0], run_command("%s", listings[_i][1])->output);
}

TEST(the_extensions_of_the_last_release_are_still_offered_through_glx)
{
    struct window *window = window_open_with(API_GLX, 8, 8);
    expect_kept("gl", (const char *)glGetString(GL_EXTENSIONS));
    expect_kept("glx", glXQueryExtensionsString(window->display, 0));
}

TEST(the_extensions_of_the_last_release_are_still_offered_through_egl)
{
    struct window *window = window_open_with(API_EGL, 8, 8);
    expect_kept("gl", (const char *)glGetString(GL_EXTENSIONS));
    expect_kept("egl", eglQueryString(window->egl.display, EGL_EXTENSIONS));
    expect_kept("egl-client", eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS));
}
