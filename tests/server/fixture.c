#include "tests/server/fixture.h"

#include "tests/support/server.h"

#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_WORDS = 16 };

static struct xvfb server;
static pid_t client;

pid_t plugin_server_start_as(const char *command, int depth)
{
    const char *words[MAX_WORDS + 1] = {0};
    char *rest = strdupa(command);
    char size[32], bits[8], screen[40];

    for (int i = 0; i < MAX_WORDS; i++)
        words[i] = strtok_r(NULL, " ", &rest);
    snprintf(size, sizeof size, "%dx%d", SCREEN_WIDTH, SCREEN_HEIGHT);
    snprintf(bits, sizeof bits, "%d", depth);
    snprintf(screen, sizeof screen, "%sx%s", size, bits);

    const char *const of_xvfb[] = {"+iglx", "-screen", "0", screen, NULL};
    const char *const of_xvnc[] = {"+iglx", "-geometry", size, "-depth", bits, "-localhost", NULL};
    expect(xvfb_start_as(&server, words, strstr(command, "Xvnc") ? of_xvnc : of_xvfb),
           "%s does not start: %s", command, server.complaint);
    setenv("DISPLAY", server.display, 1);
    return server.pid;
}

static pid_t launch(const char *name, int depth)
{
    const char *launcher = getenv("TESSERA_TEST_LAUNCHER");
    char command[4 * PATH_MAX];

    snprintf(command, sizeof command, "%s %s", launcher ? launcher : "./tessera-run --server",
             name ? name : "Xvfb");
    return plugin_server_start_as(command, depth);
}

pid_t plugin_server_start(int depth)
{
    return launch(getenv("TESSERA_TEST_SERVER"), depth);
}

pid_t plugin_xvfb_start(int depth)
{
    return launch(NULL, depth);
}

struct window *indirect_window_open(int width, int height, const int *attributes)
{
    struct window *window = window_open(width, height, attributes);

    expect(!glXIsDirect(window->display, window->context), "the context is direct");
    return window;
}

bool fork_client(void)
{
    client = fork();
    expect(client >= 0, "cannot fork");
    return client == 0;
}

void expect_client_succeeds(void)
{
    int status = -1;

    expect(waitpid(client, &status, 0) == client && status == 0, "the client has failed");
}

long kibibytes_of(pid_t pid, const char *field)
{
    const struct outcome *outcome = run_command("grep ^%s: /proc/%d/status", field, pid);

    expect(outcome->status == 0, "%s", outcome->output);
    return strtol(outcome->output + strlen(field) + 1, NULL, 10);
}

static void teardown(void)
{
    static const char *const unwanted[] = {"LLVM", "mesa", "gallium", "libglapi", "/dri/"};

    window_close_last();
    if (!server.pid)
        return;
    XCloseDisplay(display_open());
    expect(count_mappings(server.pid, "libtessera.so") > 0, "the server has no Tessera");
    for (int i = 0; i < COUNT_OF(unwanted); i++)
        expect(count_mappings(server.pid, unwanted[i]) == 0, "the server has %s", unwanted[i]);
    xvfb_stop(&server);
}

/* This program is tests/server-tests in the build directory. */
int main(int argc, char **argv)
{
    char path[PATH_MAX];

    if (!realpath("/proc/self/exe", path) || chdir(dirname(dirname(path))) != 0) {
        perror("the build directory");
        return EXIT_FAILURE;
    }
    setenv("LIBGL_ALWAYS_INDIRECT", "1", 1);
    XInitThreads();
    return test_main(argc, argv, teardown);
}
