/* tessera-run --screenshot */
#include "tests/tools/launcher/support.h"

#include <png.h>
#include <pthread.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { PROBE_WIDTH = 40, PROBE_HEIGHT = 30 };

static void expect_probes_frame(uint32_t color, int tolerance)
{
    uint32_t colors[PROBE_WIDTH * PROBE_HEIGHT];

    take_picture(colors, PROBE_WIDTH, PROBE_HEIGHT);
    for (int i = 0; i < COUNT_OF(colors); i++)
        expect(colors_near(colors[i], i ? color : 0xFF0000FF, tolerance), "pixel %d is 0x%08X", i,
               colors[i]);
}

static const struct {
    const char *options, *arguments;
    uint32_t color;
    int tolerance;
} shots[] = {
    {"", "", 0xFF018000, 0},
    {"--frame 7", "", 0xFF078000, 0},
    {"--frame 7", "0 single", 0xFF078000, 0},
    {"--frame 7 --glvnd", "7", 0xFF078000, 0},
    {"--frame 200 --headless=64x64x16", "", 0xFFC88000, 8},
    {"--after 0.3", "1 stay", 0xFF018000, 0},
};

TEST_EACH(a_screenshot_is_the_chosen_frame_with_its_top_row_first, COUNT_OF(shots))
{
    expect_outcome(run_command(TIDY("./tessera-run --screenshot " PICTURE " %s " PROBE " %s"),
                               shots[_i].options, shots[_i].arguments),
                   0, PICTURE "\nstatus 0");
    expect_probes_frame(shots[_i].color, shots[_i].tolerance);
}

TEST(a_screenshot_is_cut_to_the_screen)
{
    uint32_t colors[32 * 16];

    run_command("./tessera-run --headless=32x16x24 --screenshot " PICTURE " " PROBE);
    take_picture(colors, 32, 16);
    ck_assert_uint_eq(colors[0], 0xFF0000FF);
}

TEST(a_screenshot_also_ends_a_program_that_a_script_has_started)
{
    const struct outcome *outcome =
        run_command("./tessera-run --screenshot " PICTURE " sh -c '(trap : TERM; " PROBE
                    " 1000; echo status $?) & wait'; rm " PICTURE);

    expect_outcome(outcome, 0, "status 143");
}

TEST(a_file_that_cannot_be_written_is_not_removed)
{
    expect_outcome(run_command("ln -sf /dev/full tests/full; "
                               "./tessera-run --screenshot tests/full " PROBE "; rm tests/full"),
                   0, "cannot write tests/full: No space left");
}

TEST(a_screenshot_kills_the_children_that_ignore_sigterm)
{
    expect_outcome(run_command("./tessera-run --screenshot " PICTURE " sh -c 'trap \"\" TERM; "
                               "(setsid sleep 100 >/dev/null 2>&1 & echo $! >tests/child); " PROBE
                               " >/dev/null; wait'; rm " PICTURE "; "
                               "test -e /proc/$(cat tests/child) || echo gone; rm tests/child"),
                   0, PICTURE "\ngone");
}

TEST(a_screenshot_spares_the_children_that_the_launcher_has_inherited)
{
    expect_outcome(run_command("sh -c 'sleep 100 >/dev/null 2>&1 & echo $! >tests/child; "
                               "exec ./tessera-run --screenshot " PICTURE " " PROBE "'; "
                               "pid=$(cat tests/child); rm tests/child " PICTURE "; "
                               "grep State /proc/$pid/status; kill $pid"),
                   0, "(sleeping)");
}

TEST(a_screenshot_follows_a_program_into_the_background)
{
    expect_outcome(run_command("./tessera-run --screenshot " PICTURE " --frame 2 "
                               "sh -c '(sleep 0.2; " PROBE ") &'"),
                   0, "saved frame 2");
    expect_probes_frame(0xFF028000, 0);
}

TEST(after_lets_a_program_that_keeps_drawing_run_for_that_long)
{
    struct timespec start, end;

    clock_gettime(CLOCK_MONOTONIC, &start);
    expect_outcome(run_command("./tessera-run --screenshot " PICTURE " --after 0.5 " PROBE), 0,
                   "saved frame");
    clock_gettime(CLOCK_MONOTONIC, &end);
    ck_assert_int_ge((end.tv_sec - start.tv_sec) * 1000 + (end.tv_nsec - start.tv_nsec) / 1000000,
                     499);
    ck_assert_int_eq(unlink(PICTURE), 0);
}

static const struct {
    const char *arguments, *says;
} waits[] = {
    {"--timeout 0.2 sleep 100", "sleep showed no frame in 0.2 s"},
    {"--timeout 0.1 --after 0.1 sleep 100", "sleep showed no frame in 0.1 s"},
    {"--timeout 2 --frame 4 " PROBE " 3 stay", "after frame 3; if it draws on demand, use --after"},
};

TEST_EACH(a_frame_that_does_not_come_is_given_up, COUNT_OF(waits))
{
    const struct outcome *outcome =
        run_command(TIDY("./tessera-run --screenshot " PICTURE " %s"), waits[_i].arguments);

    expect_outcome(outcome, 0, waits[_i].says);
    expect_outcome(outcome, 0, "status 125");
}

/* A slow window manager, which puts the first window in a frame, beneath a black one. */
static void *manage_one_window(void *connection)
{
    Display *display = connection;
    Window root = DefaultRootWindow(display);
    Window frame = XCreateSimpleWindow(display, root, 5, 5, 50, 50, 0, 0, 0);
    Window cover = XCreateSimpleWindow(display, root, 20, 20, 50, 50, 0, 0, 0);
    XEvent event;

    XChangeWindowAttributes(display, frame, CWOverrideRedirect,
                            &(XSetWindowAttributes){.override_redirect = True});
    do
        XNextEvent(display, &event);
    while (event.type != MapRequest);
    usleep(200 * 1000);
    XReparentWindow(display, event.xmaprequest.window, frame, 2, 8);
    XMapWindow(display, event.xmaprequest.window);
    XMapWindow(display, cover);
    XMapWindow(display, frame);
    XSync(display, False);
    return NULL;
}

static const struct {
    const char *extension, *arguments;
} managed[] = {
    {"+extension Composite", "0"},
    {"+extension Composite", "0 single"},
    {"-extension Composite", "0"},
};

TEST_EACH(the_first_frame_is_saved_whole_from_a_window_that_is_mapped_late_and_covered,
          COUNT_OF(managed))
{
    char options[80];
    pthread_t manager;

    snprintf(options, sizeof options, "-screen 0 99x99x24 -extension GLX %s",
             managed[_i].extension);
    server_start(options);
    Display *display = display_open();
    XSelectInput(display, DefaultRootWindow(display), SubstructureRedirectMask);
    XSync(display, False);
    ck_assert_int_eq(pthread_create(&manager, NULL, manage_one_window, display), 0);

    expect_outcome(
        run_command("./tessera-run --screenshot " PICTURE " " PROBE " %s", managed[_i].arguments),
        0, "saved frame 1 ");
    expect_probes_frame(0xFF018000, 0);
    pthread_join(manager, NULL);
    XCloseDisplay(display);
}
