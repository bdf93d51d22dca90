/* The lives of the launcher, its program and its headless server. */
#include "tests/tools/launcher/support.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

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

static const int fatal_signals[] = {SIGINT, SIGTERM, SIGSEGV, SIGABRT};

/* An exit status of 128 + the signal would not stop a shell's loop, nor make it report a crash. */
TEST_EACH(the_launcher_ends_by_the_programs_signal, COUNT_OF(fatal_signals))
{
    char command[80];

    snprintf(command, sizeof command, "exec ./tessera-run --headless=8x8x8 sh -c 'kill -%d $$'",
             fatal_signals[_i]);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    signal(SIGINT, SIG_DFL);

    int status = pclose(popen(command, "r"));
    expect(WIFSIGNALED(status) && WTERMSIG(status) == fatal_signals[_i], "status 0x%X", status);
}

/* Ends with the probe in the background, held up by a pipe until the launcher has ended. */
TEST(a_program_in_the_background_keeps_its_server_until_it_ends)
{
    expect_outcome(run_command("export TMPDIR=$(mktemp -d); mkfifo $TMPDIR/go; "
                               "./tessera-run --headless sh -c '(cat $TMPDIR/go; " PROBE
                               " 2) & exit 7'; "
                               "echo status $?; : >$TMPDIR/go; rm $TMPDIR/go; "
                               "until rmdir $TMPDIR 2>/dev/null; do sleep 0.05; done"),
                   0, "status 7\nTessera");
}

TEST(only_what_has_loaded_tessera_keeps_the_server_beyond_the_timeout)
{
    expect_outcome(
        run_command("export TMPDIR=$(mktemp -d); "
                    "set -- $(./tessera-run --headless --timeout 0.4 sh -c '"
                    "sleep 100 >/dev/null 2>&1 & echo $!; "
                    "{ " PROBE " 1 stay 2>&1 & echo $! >&2; } 2>&1 >tests/drawn; "
                    "until test -s tests/drawn; do sleep 0.05; done'); rm tests/drawn; "
                    "sleep 1; ls $TMPDIR/*; kill $2; "
                    "until rmdir $TMPDIR 2>/dev/null; do sleep 0.05; done; kill $1 && echo spared"),
        0, "authority\nspared");
}
