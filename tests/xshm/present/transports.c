/* Frames reach the server over any connection, and as cheaply as that allows. */
#include "tests/support/server.h"
#include "tests/support/window.h"

#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/shm.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define SERVER "-screen 0 1280x720x24 -extension GLX"

enum { WIDTH = 203, HEIGHT = 101, WIDE = 1280, HIGH = 720 };

/* Draws both ways: a frame to the server, and the same back into the front buffer. */
static void expect_works_with(int descriptors, int system_v)
{
    struct window *window = window_open(WIDTH, HEIGHT, double_buffered);

    expect_frame_shows(window, WIDTH, HEIGHT);
    ck_assert_int_eq(count_mappings(getpid(), "memfd:tessera"), descriptors);
    ck_assert_int_eq(count_mappings(getpid(), "/SYSV"), system_v);
    fill(0, 0, WIDTH, HEIGHT, 0x000000);
    glFinish();
    ck_assert_uint_eq(read_pixel(GL_FRONT, 0, 0), 0xFFFF00);
    ck_assert_uint_eq(read_pixel(GL_FRONT, WIDTH - 1, HEIGHT - 1), 0x0000FF);
    expect_no_events(window->display);
}

TEST_EACH(each_transport_can_be_chosen, TRANSPORTS)
{
    use_transport(_i);
    expect_works_with(_i == 0, _i == 1);
}

TEST(a_bad_transport_gets_one_line_and_the_best)
{
    setenv("TESSERA_TRANSPORT", "pigeon", 1);
    capture_stderr();
    expect_works_with(1, 0);
    expect(strstr(captured_stderr(), "TESSERA_TRANSPORT=pigeon"), "there is no complaint");
}

TEST(a_server_without_shared_memory_gets_the_socket)
{
    server_start(SERVER " -extension MIT-SHM");
    expect_works_with(0, 0);
}

TEST(xinerama_works)
{
    server_start("+xinerama -screen 0 320x240x24 -screen 1 320x240x24 -extension GLX");
    expect_works_with(1, 0);
}

TEST(tcp_gets_the_socket_although_the_server_lists_shared_memory)
{
    relay_start(MANY_CLIENTS);
    expect_works_with(0, 0);
}

TEST_EACH(an_exhausted_limit_gives_the_next_transport, 2)
{
    int resource = _i ? RLIMIT_NOFILE : RLIMIT_FSIZE;
    struct window *window = window_open(WIDTH, HEIGHT, double_buffered);
    struct rlimit old;

    getrlimit(resource, &old);
    setrlimit(resource, &(struct rlimit){3, old.rlim_max});
    fill(0, 0, WIDTH, HEIGHT, 0x123456);
    window_swap(window);
    setrlimit(resource, &old);
    expect_shown(window->display, window->id, 0, 0, WIDTH, HEIGHT, 0x123456, 0);
    ck_assert_int_eq(count_mappings(getpid(), "/SYSV"), 1);
}

/* As `unshare -i` does. */
static bool enter_new_ipc_namespace(void)
{
    if (unshare(CLONE_NEWIPC) == 0)
        return true;
    fprintf(stderr, "skipped: an IPC namespace is not permitted: %m\n");
    return false;
}

TEST_EACH(another_ipc_namespace_works, 2)
{
    use_transport(_i);
    if (enter_new_ipc_namespace())
        expect_works_with(_i == 0, 0);
}

/* The first segment in each of two new namespaces has the same id. */
TEST(a_strangers_segment_with_our_id_is_left_alone)
{
    enum { SIZE = 1 << 20 };

    if (!enter_new_ipc_namespace())
        return;
    server_start(SERVER);
    char *stranger = shmat(shmget(IPC_PRIVATE, SIZE, IPC_CREAT | 0666), NULL, 0);
    memset(stranger, 'x', SIZE);
    enter_new_ipc_namespace();

    setenv("TESSERA_TRANSPORT", "sysv", 1);
    expect_works_with(0, 1); /* The one mapping is the stranger's. */
    for (int i = 0; i < SIZE; i++)
        expect(stranger[i] == 'x', "byte %d was written", i);
}

static void draw_page(const struct window *window, GLuint font, const char *line)
{
    glClearColor(0.2F, 0.4F, 0.6F, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glListBase(font);
    for (int y = 5; y < HIGH; y += 15) {
        glRasterPos2i(0, y);
        for (int i = 0; i < WIDE / 6 / 5; i++)
            glCallLists(5, GL_UNSIGNED_BYTE, y == 365 ? line : "text ");
    }
    window_swap(window);
    XSync(window->display, False);
}

TEST(one_changed_line_of_text_costs_under_five_percent_of_a_frame)
{
    server_start(SERVER);
    const struct traffic *traffic = relay_start(MANY_CLIENTS);
    struct window *window = window_open(WIDE, HIGH, double_buffered);
    GLuint font = glGenLists(128);

    glXUseXFont(XLoadFont(window->display, "fixed"), 0, 128, (int)font);
    draw_page(window, font, "     ");
    long first = traffic->to_server;
    ck_assert_int_ge(first, WIDE * HIGH * 4); /* Far more than one request can hold */
    expect_shown(window->display, window->id, 0, 363, WIDE, 12, 0x336699, 0);

    draw_page(window, font, "|||||");
    ck_assert_int_lt(traffic->to_server - first, WIDE * HIGH * 4 / 20);
    ck_assert_uint_eq(shown_at(window->display, window->id, 2, 368), 0xFFFFFF);
}

TEST(an_unchanged_frame_repairs_an_exposed_window)
{
    setenv("TESSERA_TRANSPORT", "socket", 1);
    struct window *window = window_open(WIDTH, HEIGHT, double_buffered);

    expect_frame_shows(window, WIDTH, HEIGHT);
    XDestroyWindow(window->display, window_create(window->display, window->visual, 50, 50));
    ck_assert_uint_eq(shown_at(window->display, window->id, 0, HEIGHT - 1), 0x000000);
    expect_frame_shows(window, WIDTH, HEIGHT);
}

TEST(a_frame_costs_the_same_replies_however_many_viewports_it_has)
{
    const struct traffic *traffic = relay_start(MANY_CLIENTS);
    struct window *window = window_open(WIDTH, HEIGHT, double_buffered);
    long cost[3];

    for (int frame = 0; frame < 3; frame++) {
        long start = traffic->to_client;

        glClear(GL_COLOR_BUFFER_BIT);
        for (int i = 0; frame == 2 && i < 100; i++) {
            glViewport(i, 0, WIDTH, HEIGHT);
            fill(0, 0, 1, 1, 0xFFFFFF);
        }
        window_swap(window);
        glFinish();
        cost[frame] = traffic->to_client - start;
    }
    ck_assert_int_eq(cost[2], cost[1]);
}

TEST(many_small_changes_all_arrive)
{
    setenv("TESSERA_TRANSPORT", "socket", 1);
    struct window *window = window_open(WIDE, HIGH, double_buffered);

    for (int x = 0; x < WIDE; x += 64)
        fill(x, 0, 4, HIGH, 0x00FF00);
    window_swap(window);
    for (int x = 0; x < WIDE; x += 64) {
        expect_shown(window->display, window->id, x, 0, 4, HIGH, 0x00FF00, 0);
        expect_shown(window->display, window->id, x + 4, 0, 1, HIGH, 0x000000, 0);
    }
}

TEST_EACH(resizing_leaks_nothing, TRANSPORTS)
{
    pid_t server = server_start(SERVER)->pid;

    use_transport(_i);
    struct window *window = window_open(WIDTH, HEIGHT, double_buffered);
    expect_frame_shows(window, WIDTH, HEIGHT);
    int ours = count_segments(getpid()) + count_descriptors(getpid());
    int servers = count_segments(server) + count_descriptors(server);

    for (int i = 0; i < 20; i++) {
        int width = random_int(3, 600), height = random_int(3, 90);
        XResizeWindow(window->display, window->id, width, height);
        expect_frame_shows(window, width, height);
    }
    ck_assert_int_eq(count_segments(getpid()) + count_descriptors(getpid()), ours);
    ck_assert_int_eq(count_segments(server) + count_descriptors(server), servers);
}

TEST_EACH(a_killed_process_leaves_no_segment, 2)
{
    pid_t server = server_start(SERVER)->pid;
    int before = count_segments(server);

    use_transport(_i);
    pid_t child = fork();
    if (child == 0) {
        expect_frame_shows(window_open(WIDTH, HEIGHT, double_buffered), WIDTH, HEIGHT);
        raise(SIGSTOP);
    }
    waitpid(child, NULL, WUNTRACED);
    int while_alive = count_segments(server);
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    XCloseDisplay(display_open()); /* By now the server has seen the other connection end. */

    ck_assert_int_eq(while_alive, before + 1);
    ck_assert_int_eq(count_segments(server), before);
    ck_assert_str_eq(run_command("awk '$5 == %d' /proc/sysvipc/shm", child)->output, "");
}

static double seconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Only the least time is checked, which no load on the machine can break. Xvfb refreshes at 60 Hz,
 * and has no Present under Xinerama. */
TEST_EACH(swaps_keep_to_the_interval, 2)
{
    enum { SWAPS = 5, INTERVAL = 2 };

    if (_i)
        server_start("+xinerama -screen 0 320x240x24 -screen 1 320x240x24 -extension GLX");
    setenv("TESSERA_SWAP_INTERVAL", "2", 1);
    struct window *window = window_open(WIDTH, HEIGHT, double_buffered);
    double start = seconds();

    for (int i = 0; i <= SWAPS; i++)
        expect_frame_shows(window, WIDTH, HEIGHT);
    ck_assert_double_ge(seconds() - start, (SWAPS * INTERVAL - 1) / 60.0);
    expect_no_events(window->display);
}
