/* Runs the programs of tests/toolkits/, which are built on the system's own toolkits. */
#include "tests/support/window.h"

#include <stdlib.h>
#include <string.h>

static const char *const programs[] = {
    "freeglut", "sdl1", "sdl2", "glfw", "glfw egl", "fltk", "glew", "epoxy",
};

static const char *run(const char *options, const char *program)
{
    /* The toolkits have leaks of their own. */
    const struct outcome *outcome =
        run_command("ASAN_OPTIONS=$ASAN_OPTIONS:detect_leaks=0 ./tessera-run %s tests/toolkits/%s",
                    options, program);

    expect(outcome->status == 0, "%s %s: %s", options, program, outcome->output);
    return outcome->output;
}

static void expect_all_to_draw(const char *options)
{
    for (int i = 0; i < COUNT_OF(programs); i++) {
        const char *output = run(options, programs[i]);
        expect(strstr(output, "drew 90x62\n") && strstr(output, "drew 150x110\n"), "%s: %s",
               programs[i], output);
    }
}

TEST(toolkits_draw_and_resize_without_glx_in_the_server)
{
    server_start("-screen 0 320x240x24 -extension GLX");
    expect_all_to_draw("");
}

TEST(toolkits_draw_and_resize_with_glx_in_the_server_also_through_glvnd)
{
    server_start("-screen 0 320x240x24 +extension GLX");
    expect_all_to_draw("");
    expect_all_to_draw("--glvnd");
}

TEST_EACH(a_thread_and_a_display_may_end_after_dlclose, APIS)
{
    ck_assert_str_eq(run("", _i == API_EGL ? "unload egl" : "unload"), "drew\ndrew\ndrew\n");
}

TEST_EACH(python_draws_with_no_x_server, 4)
{
    static const char *const ways[][2] = {
        {"", "headless osmesa"},
        {"", "headless egl"},
        {"", "headless pyglet"},
        {"--glvnd", "headless egl"},
    };

    unsetenv("DISPLAY");
    const char *output = run(ways[_i][0], ways[_i][1]);
    expect(strstr(output, "Tessera 00ff00ff ff0000ff\n"), "%s", output);
}
