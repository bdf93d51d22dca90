/* What the launcher's preloaded library says about a program. */
#include "tests/tools/launcher/support.h"

TEST(a_program_that_a_wrapper_sends_to_mesa_is_reported)
{
    expect_outcome(run_command("./tessera-run env LD_LIBRARY_PATH=/nowhere " PROBE " 1"), 0,
                   "tessera-run: probe has loaded another OpenGL than Tessera: /");
}

static const char *const other_libraries[] = {"libGL.so.1", "libEGL.so.1", "libGLX_other.so.0",
                                              "libEGL_other.so.0", "libOSMesa.so.8"};

/* Any library can play the part, since the name decides. */
TEST_EACH(a_gl_that_a_program_brings_along_is_reported, COUNT_OF(other_libraries))
{
    expect_outcome(run_command("other=$(mktemp -d)/%s; "
                               "cp $(ldd " PROBE " | grep -o '/[^ ]*/libXau[^ ]*') $other; "
                               "./tessera-run sh -c \"LD_PRELOAD=\\$LD_PRELOAD:$other env true\"; "
                               "rm -r ${other%%/*}",
                               other_libraries[_i]),
                   0, "env has loaded another OpenGL than Tessera");
}

TEST(a_glvnd_that_cannot_see_tesseras_egl_is_reported)
{
    const char *command = "sh -c \"LD_PRELOAD=\\$LD_PRELOAD:libEGL.so.1:$(ldd " PROBE
                          " | grep -o '/[^ ]*/libGLdispatch[^ ]*') env true\"";

    expect_outcome(run_command("./tessera-run %s", command), 0, "use --glvnd");
    ck_assert_str_eq(run_command("./tessera-run --glvnd %s", command)->output, "");
}

TEST(a_program_may_load_a_character_set_in_a_multibyte_locale)
{
    expect_outcome(run_command("printf '\\351' | LC_ALL=C.UTF-8 timeout -s KILL 20 "
                               "./tessera-run iconv -f ISO-8859-1 -t UTF-8"),
                   0, "\xC3\xA9");
}

TEST(a_program_that_fails_for_want_of_a_display_is_told_so)
{
    expect_outcome(run_command("DISPLAY= ./tessera-run " PROBE), 1, "there is no display");
    expect_outcome(run_command("DISPLAY=nonsense ./tessera-run " PROBE), 1,
                   "cannot open the display nonsense");
    expect_outcome(run_command("./tessera-run --headless env XAUTHORITY=/dev/null " PROBE), 1,
                   "cannot open the display :");
}

static const char *const displayless[] = {"false", "tests/programs/surfaceless"};

TEST_EACH(a_program_that_never_wanted_a_display_is_not_told_of_it, COUNT_OF(displayless))
{
    const struct outcome *outcome = run_command("DISPLAY= ./tessera-run %s", displayless[_i]);

    expect_outcome(outcome, 1, _i ? "Tessera" : "");
    expect(!strstr(outcome->output, "display"), "%s", outcome->output);
}
