/* Starting servers with the plugin, and the configs and visuals that they then have. */
#include "tests/server/fixture.h"
#include "tests/support/server.h"

#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* With only that variable, the server's libGL is the system's GLVND. */
TEST(a_server_whose_libgl_is_glvnd_draws_with_tessera)
{
    pid_t server = plugin_server_start_as("env LIBGL_DRIVERS_PATH=lib Xvfb", 24);

    expect_frame_shows(indirect_window_open(64, 48, NULL), 64, 48);
    ck_assert_int_gt(count_mappings(server, "libGLdispatch"), 0);
}

static const struct {
    const char *launcher, *renderer;
} direct_clients[] = {
    {"", "llvmpipe"},
    {"./tessera-run", "Tessera"},
    {"./tessera-run --glvnd", "Tessera"},
};

TEST_EACH(direct_clients_work_at_each_depth, 2 * COUNT_OF(direct_clients))
{
    plugin_server_start(_i % 2 ? 16 : 24);
    const struct outcome *outcome = run_command(
        "env -u LIBGL_ALWAYS_INDIRECT %s tests/programs/probe 2", direct_clients[_i / 2].launcher);

    /* The renderer and the version, and no complaint. */
    expect(outcome->status == 0 && strstr(outcome->output, direct_clients[_i / 2].renderer) &&
               !strchr(strchr(outcome->output, '\n') + 1, '\n')[1],
           "%s", outcome->output);
}

/* Many programs draw in a window that has its parent's visual. */
TEST_EACH(mesa_can_draw_directly_on_the_root_visual, 2)
{
    plugin_server_start(_i ? 16 : 24);
    unsetenv("LIBGL_ALWAYS_INDIRECT");
    Display *display = display_open();
    XVisualInfo root = {.visualid = DefaultVisual(display, 0)->visualid};
    XVisualInfo *visual = XGetVisualInfo(display, VisualIDMask, &root, &(int){0});
    GLXContext context = glXCreateContext(display, visual, NULL, True);

    ck_assert(context && glXIsDirect(display, context));
    ck_assert(glXMakeCurrent(display, window_create(display, visual, 8, 8), context));
    ck_assert_ptr_nonnull(strstr((const char *)glGetString(GL_RENDERER), "llvmpipe"));
    XFree(visual);
}

static const int buffers[][3] = {
    {GLX_DOUBLEBUFFER, GL_DOUBLEBUFFER, 1},      {GLX_ALPHA_SIZE, GL_ALPHA_BITS, 8},
    {GLX_DEPTH_SIZE, GL_DEPTH_BITS, 24},         {GLX_STENCIL_SIZE, GL_STENCIL_BITS, 8},
    {GLX_ACCUM_RED_SIZE, GL_ACCUM_RED_BITS, 16},
};

static XVisualInfo *find_visual(Display *display, int attribute, int wanted)
{
    XVisualInfo kind = {.class = TrueColor, .depth = 24};
    int count, value;
    XVisualInfo *all = XGetVisualInfo(display, VisualClassMask | VisualDepthMask, &kind, &count);

    for (int i = 0; i < count && !kind.visualid; i++)
        if (glXGetConfig(display, &all[i], attribute, &value) == Success && value == wanted)
            kind.visualid = all[i].visualid;
    XFree(all);
    return XGetVisualInfo(display, VisualIDMask, &kind, &count);
}

TEST(there_are_visuals_with_and_without_each_buffer)
{
    plugin_server_start(24);
    for (int i = 0; i < 2 * COUNT_OF(buffers); i++) {
        const int *buffer = buffers[i / 2];
        int wanted = i % 2 ? buffer[2] : 0, bits = -1;
        Display *display = display_open();
        struct window *window =
            window_open_on(display, find_visual(display, buffer[0], wanted), 8, 8);

        glGetIntegerv(buffer[1], &bits);
        expect(bits == wanted, "state 0x%X is %d, not %d", buffer[1], bits, wanted);
        window_close(window);
    }
}

/* Each reset cuts off a client that is still drawing. */
TEST(the_server_can_reset)
{
    pid_t server = plugin_xvfb_start(24);

    for (int generation = 0; generation < 2; generation++) {
        if (fork_client()) {
            struct window *victim = indirect_window_open(64, 48, NULL);
            struct pollfd closing = {ConnectionNumber(victim->display), POLLRDHUP, 0};

            fill(0, 0, 8, 8, 0xFF0000);
            glXWaitX();
            XSync(victim->display, False);
            kill(server, SIGHUP);
            _exit(poll(&closing, 1, -1) != 1);
        }
        expect_client_succeeds();
    }
    expect_frame_shows(indirect_window_open(64, 48, NULL), 64, 48);
}

TEST(the_headless_server_has_glx_and_stays_small)
{
    const struct outcome *outcome = run_command(
        "./tessera-run --headless sh -c 'read server rest </proc/$PPID/task/$PPID/children; "
        "env -u LD_LIBRARY_PATH -u LD_PRELOAD tests/programs/probe 2 && "
        "grep -cE \"LLVM|mesa|/dri/\" /proc/$server/maps; grep VmHWM /proc/$server/status'");
    const char *peak = strstr(outcome->output, ")\n0\nVmHWM:");

    expect(strncmp(outcome->output, "Tessera", 7) == 0 && peak, "%s", outcome->output);
    ck_assert_int_lt(strtol(strchr(peak, ':') + 1, NULL, 10), 30 * 1024);
}
