/* tessera-run, as its users meet it. */
#include "tests/support/window.h"

#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PROBE "tests/programs/probe"
#define PICTURE "tests/launcher.png"
/* The launcher's scratch files go to a directory that can be removed only if they are gone. */
#define TIDY(command) "export TMPDIR=$(mktemp -d); " command "; echo status $?; rmdir $TMPDIR"

enum { PROBE_WIDTH = 40, PROBE_HEIGHT = 30 };

#define expect_outcome(...) expect_outcome_at(HERE, __VA_ARGS__)

static void expect_outcome_at(struct place place, const struct outcome *outcome, int status,
                              const char *text)
{
    expect_at(place, outcome->status == status && strstr(outcome->output, text),
              "wanted status %d and '%s', but got %d and:\n%s", status, text, outcome->status,
              outcome->output);
}

/* Reads the screenshot, which has to be of that size, and removes it. */
static void take_picture(uint32_t *colors, unsigned width, unsigned height)
{
    png_image image = {.version = PNG_IMAGE_VERSION};

    expect(png_image_begin_read_from_file(&image, PICTURE), "%s", image.message);
    expect(image.width == width && image.height == height, "the picture is %ux%u", image.width,
           image.height);
    image.format = PNG_FORMAT_BGRA;
    expect(png_image_finish_read(&image, NULL, colors, 0, NULL), "%s", image.message);
    unlink(PICTURE);
}

static const char *const ways[] = {"", "--glvnd", "--headless", "--headless --glvnd"};

TEST_EACH(a_program_linked_with_the_systems_gl_runs_on_tessera, COUNT_OF(ways))
{
    expect_outcome(run_command("./tessera-run %s " PROBE " 2", ways[_i]), 0, "Tessera");
}

TEST(glvnd_leaves_the_systems_libgl_in_place)
{
    const char *loads_ours = "ldd " PROBE " | grep -c \"libGL.so.1 => $(pwd -P)/\"";

    expect_outcome(run_command("./tessera-run %s", loads_ours), 0, "1");
    expect_outcome(run_command("./tessera-run --glvnd %s", loads_ours), 1, "0");
}

/* Where the launcher becomes the program, and where it stays as the parent. */
static const char *const launchers[] = {"./tessera-run", "DISPLAY= ./tessera-run"};

TEST_EACH(the_exit_status_is_the_programs, COUNT_OF(launchers))
{
    expect_outcome(run_command("%s true", launchers[_i]), 0, "");
    expect_outcome(run_command("%s sh -c 'exit 42'", launchers[_i]), 42, "");
    expect_outcome(run_command("%s sh -c 'kill -HUP $$'", launchers[_i]), 128 + 1, "");
}

TEST_EACH(arguments_and_input_reach_the_program_unchanged, COUNT_OF(launchers))
{
    const struct outcome *outcome = run_command(
        "echo in | %s sh -c 'cat; printf [%%s] \"$@\"' sh --help 'a b' ''", launchers[_i]);

    ck_assert_str_eq(outcome->output, "in\n[--help][a b][]");
}

TEST(the_users_library_path_and_preloads_are_kept)
{
    expect_outcome(run_command("LD_LIBRARY_PATH=/mine ./tessera-run printenv LD_LIBRARY_PATH"), 0,
                   "/lib:/mine\n");
    expect_outcome(run_command("LD_PRELOAD=libm.so.6 ./tessera-run printenv LD_PRELOAD"), 0,
                   "libm.so.6:");
}

/* An empty entry would stand for the current directory. */
TEST(an_empty_library_path_adds_no_empty_entry)
{
    expect_outcome(run_command("LD_LIBRARY_PATH= ./tessera-run printenv LD_LIBRARY_PATH"), 0,
                   "/lib\n");
}

TEST(the_launcher_works_through_a_link_from_another_directory)
{
    expect_outcome(run_command("build=$PWD; cd $(mktemp -d) && ln -s \"$build/tessera-run\" run && "
                               "./run \"$build/" PROBE "\" 1; rm run && rmdir $PWD"),
                   0, "Tessera");
}

TEST_EACH(the_launcher_works_from_a_path_with_a_space, 2)
{
    const struct outcome *outcome = run_command(
        "home=$(mktemp -d --suffix ' x') && cp tessera-run \"$home\" && cp -rL lib \"$home\" && "
        "\"$home/tessera-run\" %s " PROBE " 1; rm -r \"$home\"",
        ways[_i]);

    expect_outcome(outcome, 0, "Tessera");
    expect(!strstr(outcome->output, "ld.so"), "%s", outcome->output);
}

TEST(a_program_may_unload_xlib_and_load_it_again)
{
    expect_outcome(run_command("./tessera-run tests/programs/reload_xlib"), 0, "reloaded");
}

TEST(help_and_version_are_printed)
{
    expect_outcome(run_command("./tessera-run --help 2>/dev/null"), 0, "Usage: tessera-run");
    expect_outcome(run_command("./tessera-run --version 2>/dev/null"), 0, TS_VERSION "\n");
}

static const struct {
    const char *command;
    int status;
    const char *says;
} mistakes[] = {
    {"./tessera-run", 125, "name a program"},
    {"./tessera-run --nonsense true", 125, "--nonsense"},
    {"./tessera-run -xy true", 125, "-xy"},
    {"./tessera-run --head true", 125, "no option --head;"},
    {"./tessera-run --debug=1 true", 125, "--debug takes no value"},
    {"./tessera-run --screenshot= true", 125, "the name of a file"},
    {"./tessera-run --headless=8x32768x24 true", 125, "up to 32767"},
    {"./tessera-run --threads 65 true", 125, "from 1 to 64"},
    {"./tessera-run --threads", 125, "--threads needs a value"},
    {"./tessera-run --threads 0 true", 125, "from 1 to 64"},
    {"./tessera-run --threads 2x true", 125, "'2x'"},
    {"./tessera-run --frame 3 true", 125, "--screenshot"},
    {"./tessera-run --screenshot " PICTURE " --frame 99999999999999999999 true", 125, "--frame"},
    {"./tessera-run --headless=640x480 true", 125, "WIDTHxHEIGHTxDEPTH"},
    {"PATH=/nowhere ./tessera-run --headless /bin/true", 125, "Xvfb"},
    {"./tessera-run no-such-program", 127, "no-such-program: no such program"},
    {"DISPLAY= ./tessera-run no-such-program", 127, "no such program"},
    {"./tessera-run ./Makefile", 126, "Permission denied"},
    {"DISPLAY= ./tessera-run false", 1, "no display"},
    {"DISPLAY=nonsense ./tessera-run false", 1, "cannot open the display nonsense"},
    {"./tessera-run --screenshot " PICTURE " true", 125, "ended before frame 1"},
    {"./tessera-run --screenshot no/x.png " PROBE " >/dev/null", 125, "cannot write no/x.png"},
};

TEST_EACH(a_mistake_gets_one_clear_line, COUNT_OF(mistakes))
{
    const struct outcome *outcome = run_command("%s", mistakes[_i].command);

    expect_outcome(outcome, mistakes[_i].status, mistakes[_i].says);
    expect(strncmp(outcome->output, "tessera-run: ", 13) == 0 && !strchr(outcome->output, '\n')[1],
           "%s", outcome->output);
}

static const char *const bad_settings[] = {
    "TESSERA_DEBUG=yes",      "TESSERA_FPS=2",       "TESSERA_THREADS=0",
    "TESSERA_ISA=mmx",        "TESSERA_TRANSPORT=1", "TESSERA_SWAP_INTERVAL=1001",
    "TESSERA_FAST_PATHS=off",
};

TEST_EACH(a_bad_variable_gets_one_line_and_the_program_runs, COUNT_OF(bad_settings))
{
    const struct outcome *outcome =
        run_command("%s ./tessera-run " PROBE " 3 >/dev/null", bad_settings[_i]);

    expect_outcome(outcome, 0, bad_settings[_i]);
    expect(strncmp(outcome->output, "tessera: ", 9) == 0 && !strchr(outcome->output, '\n')[1], "%s",
           outcome->output);
}

/* The names that a command prints, with the manual page's escapes taken out. */
static char *names_in(const char *command, const char *pattern)
{
    return strdup(run_command("source=$(sed -n 's/^srcdir = //p' Makefile); %s | tr -d '\\\\' | "
                              "grep -Eo -- '%s' | grep -Ev 'cflags|libs|ipc' | sort -u",
                              command, pattern)
                      ->output);
}

TEST(the_help_and_both_manuals_name_the_same_options_and_variables)
{
    static const char *const sources[][2] = {
        {"./tessera-run --help", "--[a-z]+"},
        {"strings -d lib/libtessera.so.0", "TESSERA_[A-Z_]+"},
    };

    for (int i = 0; i < COUNT_OF(sources); i++) {
        char *real = names_in(sources[i][0], sources[i][1]);
        char *page = names_in("cat $source/docs/tessera-run.1", sources[i][1]);
        char *manual = names_in("cat $source/docs/using.md", sources[i][1]);

        ck_assert_uint_gt(strlen(real), 50);
        ck_assert_str_eq(page, real);
        ck_assert_str_eq(manual, real);
        free(real);
        free(page);
        free(manual);
    }
}

TEST(debug_prints_gl_errors)
{
    expect(!strstr(run_command("./tessera-run " PROBE " 1")->output, "glLineWidth"), "not quiet");
    expect_outcome(run_command("./tessera-run --debug " PROBE " 1"), 0, "glLineWidth");
}

TEST(threads_sets_the_thread_count)
{
    expect_outcome(run_command("./tessera-run --threads 3 " PROBE " 1"), 0, "3 threads");
}

/* The program goes on until its second report finds the pipe closed. */
TEST(fps_prints_the_frame_rate)
{
    expect_outcome(run_command("./tessera-run --fps " PROBE " 2>&1 | grep -m 1 frames/s"), 0,
                   "tessera: ");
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
};

TEST_EACH(a_screenshot_is_the_chosen_frame_with_its_top_row_first, COUNT_OF(shots))
{
    uint32_t colors[PROBE_WIDTH * PROBE_HEIGHT];

    expect_outcome(run_command(TIDY("./tessera-run --screenshot " PICTURE " %s " PROBE " %s"),
                               shots[_i].options, shots[_i].arguments),
                   0, PICTURE "\nstatus 0");
    take_picture(colors, PROBE_WIDTH, PROBE_HEIGHT);
    for (int i = 0; i < COUNT_OF(colors); i++)
        expect(colors_near(colors[i], i ? shots[_i].color : 0xFF0000FF, shots[_i].tolerance),
               "pixel %d is 0x%08X", i, colors[i]);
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
        run_command("./tessera-run --screenshot " PICTURE " sh -c '(" PROBE
                    " 1000; echo status $?) & wait'; rm " PICTURE);

    expect_outcome(outcome, 0, "status 143");
}

TEST(a_file_that_cannot_be_written_is_not_removed)
{
    expect_outcome(run_command("ln -sf /dev/full tests/full; "
                               "./tessera-run --screenshot tests/full " PROBE "; rm tests/full"),
                   0, "cannot write tests/full: No space left");
}

TEST(the_headless_server_admits_only_the_program)
{
    expect_outcome(run_command("./tessera-run --headless env XAUTHORITY=/dev/null " PROBE " 1"), 1,
                   "no display");
}

TEST(a_signal_reaches_the_program_and_the_headless_server_ends_with_it)
{
    expect_outcome(run_command(TIDY("./tessera-run --headless sh -c '"
                                    "cat /proc/$PPID/task/$PPID/children >tests/children; "
                                    "kill $PPID; exec sleep 100'")),
                   0, "status 143");
    expect_outcome(run_command("set -- $(cat tests/children); rm tests/children; "
                               "test ! -e /proc/$1 && test ! -e /proc/$2"),
                   0, "");
}

TEST(the_first_demo_shows_a_model_an_image_and_text)
{
    enum { WIDTH = 960, HEIGHT = 540 };
    static uint32_t colors[HEIGHT][WIDTH];
    int model = 0;
    int text = 0;

    run_command("./tessera-run --screenshot " PICTURE " demos/knot");
    take_picture(&colors[0][0], WIDTH, HEIGHT);
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH / 4; x++) {
            text += y > HEIGHT / 2 && colors[y][x] == 0xFFFFFFFF;
            model += colors[y][x + WIDTH / 2] != colors[0][0];
        }
    }
    ck_assert_int_gt(model, WIDTH * HEIGHT / 20);
    ck_assert_int_gt(text, 100);
    ck_assert_uint_ne(colors[30][30], colors[0][0]);
}
