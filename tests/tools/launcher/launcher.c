/* tessera-run, as its users meet it. */
#include "tests/tools/launcher/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const ways[] = {"", "--glvnd", "--headless", "--headless --glvnd"};

TEST_EACH(a_program_linked_with_the_systems_gl_runs_on_tessera, COUNT_OF(ways))
{
    const struct outcome *outcome = run_command("./tessera-run %s " PROBE " 2", ways[_i]);

    expect_outcome(outcome, 0, "Tessera");
    expect(!strstr(outcome->output, "tessera-run:"), "%s", outcome->output);
}

TEST(glvnd_leaves_the_systems_libgl_in_place)
{
    const char *loads_ours = "ldd " PROBE " | grep -c \"libGL.so.1 => $(pwd -P)/\"";

    expect_outcome(run_command("./tessera-run %s", loads_ours), 0, "1");
    expect_outcome(run_command("./tessera-run --glvnd %s", loads_ours), 1, "0");
}

/* The probe has an RPATH, as all of conda's programs do. */
TEST(a_program_that_finds_its_own_glvnd_runs_on_tessera)
{
    const struct outcome *outcome = run_command(
        "home=$(mktemp -d) && mkdir $home/own-gl && cp " PROBE " $home && "
        "cp $(ldd " PROBE " | grep -o '/[^ ]*/libGL[^ ]*') $home/own-gl && "
        "./tessera-run sh -c \"ldd $home/probe | grep -c own-gl/libGL && $home/probe 1\"; "
        "rm -r $home");

    expect_outcome(outcome, 0, "3\nTessera");
    expect(!strstr(outcome->output, "another OpenGL"), "%s", outcome->output);
}

/* Where the launcher becomes the program, and where it stays. */
static const char *const launchers[] = {"./tessera-run", "./tessera-run --headless=8x8x8"};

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
    expect(!strstr(outcome->output, "ld.so") && !strstr(outcome->output, "another OpenGL"), "%s",
           outcome->output);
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
    {"./tessera-run --gl-version 1.6 true", 125, "not '1.6'"},
    {"./tessera-run --gl-version 2 true", 125, "such as 1.5"},
    {"./tessera-run --frame 3 true", 125, "--screenshot"},
    {"./tessera-run --screenshot " PICTURE " --frame 99999999999999999999 true", 125, "--frame"},
    {"./tessera-run --headless=640x480 true", 125, "WIDTHxHEIGHTxDEPTH"},
    {"./tessera-run --headless 640x480 true", 125, "WIDTHxHEIGHTxDEPTH"},
    {"./tessera-run --screenshot --headless true", 125, "needs a value before --headless"},
    {"./tessera-run --threads --fps true", 125, "needs a value before --fps"},
    {"./tessera-run --after 1 true", 125, "--after goes with --screenshot"},
    {"./tessera-run --screenshot " PICTURE " --after 1 --frame 2 true", 125, "either --frame or"},
    {"./tessera-run --screenshot " PICTURE " --after nan true", 125, "number of seconds"},
    {"./tessera-run --screenshot " PICTURE " --timeout 0 true", 125, "number of seconds"},
    {"./tessera-run --timeout 1 true", 125, "--timeout goes with"},
    {"./tessera-run --server --headless true", 125, "either --server or --headless"},
    {"PATH=/nowhere ./tessera-run --headless /bin/true", 125, "it is not installed"},
    {"ulimit -v 2000000; ./tessera-run --headless=32767x32767x24 true", 125, "Couldn't add screen"},
    {"./tessera-run no-such-program", 127, "no-such-program: no such program"},
    {"./tessera-run --headless=8x8x8 no-such-program", 127, "no such program"},
    {"./tessera-run ./Makefile", 126, "Permission denied"},
    {"echo '#!/nowhere' >tests/script; chmod +x tests/script; trap 'rm tests/script' EXIT; "
     "./tessera-run tests/script",
     126, "its interpreter is missing"},
    {"./tessera-run chage --help >/dev/null", 0, "chage is set-user-ID or set-group-ID"},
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

TEST(the_headless_screen_may_be_a_word_of_its_own)
{
    expect_outcome(run_command("./tessera-run --headless 80x60x16 sh -c "
                               "'for pid in $(cat /proc/$PPID/task/$PPID/children); do "
                               "tr \"\\\\0\" \" \" </proc/$pid/cmdline; done'"),
                   0, "-screen 0 80x60x16 ");
}

static const char *const bad_settings[] = {
    "TESSERA_DEBUG=yes",      "TESSERA_FPS=2",         "TESSERA_THREADS=0",
    "TESSERA_ISA=mmx",        "TESSERA_TRANSPORT=1",   "TESSERA_SWAP_INTERVAL=1001",
    "TESSERA_FAST_PATHS=off", "TESSERA_GL_VERSION=15",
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

TEST(gl_version_lowers_the_version)
{
    expect_outcome(run_command("./tessera-run --gl-version 1.3 " PROBE " 1"), 0, "1.3 Tessera");
}

/* The program goes on until its second report finds the pipe closed. */
TEST(fps_prints_the_frame_rate)
{
    expect_outcome(run_command("./tessera-run --fps " PROBE " 2>&1 | grep -m 1 frames/s"), 0,
                   "tessera: ");
}
