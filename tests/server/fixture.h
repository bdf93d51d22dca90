/* The fixture of the plugin's tests. Their program is an indirect client of the system's libGL, so
 * whatever Tessera draws for it is drawn in the server. */
#ifndef TS_TESTS_SERVER_FIXTURE_H
#define TS_TESTS_SERVER_FIXTURE_H

#include "tests/support/window.h"

enum { SCREEN_WIDTH = 320, SCREEN_HEIGHT = 240 };

/* Starts a server with the plugin, points $DISPLAY at it, and returns its process. The end of the
 * test checks that it still lives, and has mapped nothing of Mesa or LLVM.
 *
 * TESSERA_TEST_SERVER may be Xvnc, and TESSERA_TEST_LAUNCHER replaces "./tessera-run --server". */
pid_t plugin_server_start(int depth);
/* Likewise, for what only Xvfb can do: reset, and have a depth of 15 or 30. */
pid_t plugin_xvfb_start(int depth);
/* Likewise, by a command of the test's own. */
pid_t plugin_server_start_as(const char *command, int depth);

/* As window_open, and checks that the context is indirect. */
struct window *indirect_window_open(int width, int height, const int *attributes);

/* Forks, and returns true in the child, which is to end by _exit(0). */
bool fork_client(void);
/* Waits for the child that was forked last. */
void expect_client_succeeds(void);

/* A line of /proc/PID/status, such as "VmRSS". */
long kibibytes_of(pid_t pid, const char *field);

#endif
