/* Windows, displays, threads and processes that change or end while Tessera is at work. */
#include "tests/support/server.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SIZE = 150, OTHER_WIDTH = 231, OTHER_HEIGHT = 77, EXIT_CODE = 42 };

static const char *const transports[] = {"descriptor", "sysv", "socket"};

static void draw_and_flush(void)
{
    for (int i = 0; i < 20; i++)
        fill(i, i, SIZE, SIZE, random_bits());
    glFlush();
}

TEST_EACH(a_viewport_after_a_resize_gets_the_new_size, 2)
{
    struct window *window = window_open(SIZE, SIZE, _i ? double_buffered : single_buffered);

    expect_frame_shows(window, SIZE, SIZE);
    XResizeWindow(window->display, window->id, OTHER_WIDTH, OTHER_HEIGHT);
    expect_frame_shows(window, OTHER_WIDTH, OTHER_HEIGHT);
}

/* As by a window manager. The program hears of it by an event, or in some other way. */
TEST_EACH(a_resize_by_another_client_is_seen_at_the_next_viewport, 2)
{
    struct window *window = window_open(SIZE, SIZE, double_buffered);
    Display *other = display_open();
    XEvent event;

    XSelectInput(window->display, window->id, _i ? StructureNotifyMask : 0);
    use_window_coordinates(SIZE, SIZE);
    fill(0, 0, SIZE, SIZE, 0xFFFFFF);
    window_swap(window);
    glFinish();
    if (_i)
        glViewport(0, 0, SIZE, SIZE);

    XResizeWindow(other, window->id, OTHER_WIDTH, OTHER_HEIGHT);
    XCloseDisplay(other);
    if (_i)
        XNextEvent(window->display, &event);
    expect_frame_shows(window, OTHER_WIDTH, OTHER_HEIGHT);
}

TEST(swaps_alone_bring_the_new_size)
{
    struct window *window = window_open(SIZE, SIZE, double_buffered);

    XResizeWindow(window->display, window->id, OTHER_WIDTH, OTHER_HEIGHT);
    glClearColor(0, 1, 0, 1);
    for (int frame = 0; frame < 3; frame++) {
        glClear(GL_COLOR_BUFFER_BIT);
        window_swap(window);
    }
    expect_shown(window->display, window->id, 0, 0, OTHER_WIDTH, OTHER_HEIGHT, 0x00FF00, 0);
}

TEST_EACH(a_resize_in_the_middle_of_a_frame_is_survived, COUNT_OF(transports))
{
    setenv("TESSERA_TRANSPORT", transports[_i], 1);
    struct window *window = window_open(SIZE, SIZE, NULL);

    glEnable(GL_DEPTH_TEST);
    for (int i = 0; i < 40; i++) {
        glDrawBuffer(random_bits() % 4 ? GL_BACK : GL_FRONT_AND_BACK);
        fill(0, 0, 400, 400, random_bits());
        XResizeWindow(window->display, window->id, random_int(1, 400), random_int(1, 400));
        if (random_bits() % 2)
            glViewport(0, 0, 400, 400);
        draw_and_flush();
        window_swap(window);
    }
    glDisable(GL_DEPTH_TEST);
    XResizeWindow(window->display, window->id, SIZE, SIZE);
    expect_frame_shows(window, SIZE, SIZE);
}

TEST(a_window_beyond_the_size_limit_is_drawn_up_to_it)
{
    struct window *window = window_open(32000, 4, double_buffered);

    glClearColor(0, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    window_swap(window);
    expect_shown(window->display, window->id, 0, 0, 100, 4, 0x00FF00, 0);
}

static int expect_glx_error(Display *display, XErrorEvent *error)
{
    (void)display;
    expect(error->error_code > BadImplementation, "X error %d got through", error->error_code);
    return 0;
}

TEST_EACH(a_window_destroyed_in_the_middle_of_a_frame_is_survived, 2 * COUNT_OF(transports))
{
    setenv("TESSERA_TRANSPORT", transports[_i / 2], 1);
    setenv("TESSERA_SWAP_INTERVAL", _i % 2 ? "1" : "0", 1);
    struct window *window = window_open(SIZE, SIZE, double_buffered);

    XSetErrorHandler(expect_glx_error);
    expect_frame_shows(window, SIZE, SIZE);
    draw_and_flush();
    XDestroyWindow(window->display, window->id);
    for (int i = 0; i < 3; i++) {
        window_swap(window);
        glDrawBuffer(GL_FRONT_AND_BACK);
        glViewport(0, 0, SIZE, SIZE);
        draw_and_flush();
        glXWaitX();
    }

    window->id = window_create(window->display, window->visual, SIZE, SIZE);
    glXMakeCurrent(window->display, window->id, window->context);
    expect_frame_shows(window, SIZE, SIZE);
    expect_no_events(window->display);
}

TEST(a_display_can_close_with_a_context_current)
{
    Display *display = display_open();
    XVisualInfo *visual = glXChooseVisual(display, 0, (int *)double_buffered);
    Window id = window_create(display, visual, SIZE, SIZE);

    glXMakeCurrent(display, id, glXCreateContext(display, visual, NULL, True));
    expect_tessera();
    XFree(visual);
    draw_and_flush();
    glXSwapBuffers(display, id);
    fill(0, 0, 1, 1, 0xFFFFFF);
    XCloseDisplay(display);
    glViewport(0, 0, SIZE, SIZE);
    draw_and_flush();
    glFinish();

    struct window *window = window_open(SIZE, SIZE, double_buffered);
    expect_frame_shows(window, SIZE, SIZE);
    window_close(window);
    ck_assert_int_eq(count_segments(getpid()), 0);
}

static void expect_exit_code(pid_t child)
{
    int status;

    ck_assert_int_eq(waitpid(child, &status, 0), child);
    expect(WIFEXITED(status) && WEXITSTATUS(status) == EXIT_CODE, "the status is 0x%X", status);
}

static void *exit_when_told(void *barrier)
{
    pthread_barrier_wait(barrier);
    exit(EXIT_CODE);
}

TEST(any_thread_can_exit_while_another_draws)
{
    pid_t child = fork();

    if (child == 0) {
        struct window *window = window_open(SIZE, SIZE, double_buffered);
        pthread_barrier_t barrier;
        pthread_t thread;

        pthread_barrier_init(&barrier, NULL, 2);
        pthread_create(&thread, NULL, exit_when_told, &barrier);
        for (int frame = 0;; frame++) {
            draw_and_flush();
            window_swap(window);
            if (frame == 3)
                pthread_barrier_wait(&barrier);
        }
    }
    expect_exit_code(child);
}

/* The child starts with the parent's context current, and with drawing still recorded in it. */
TEST_EACH(a_child_draws_on_its_own_connection_and_leaves_the_parents_alone, COUNT_OF(transports))
{
    setenv("TESSERA_TRANSPORT", transports[_i], 1);
    struct window *parent = window_open(SIZE, SIZE, double_buffered);

    expect_frame_shows(parent, SIZE, SIZE);
    fill(0, 0, SIZE, SIZE, 0x00FF00);
    window_swap(parent);
    fill(0, 0, 1, 1, 0x00FF00);

    pid_t child = fork();
    if (child == 0) {
        fill(0, 0, SIZE, SIZE, 0xFF0000);
        struct window *own = window_open(SIZE, SIZE, double_buffered);
        expect_frame_shows(own, SIZE, SIZE);
        XDestroyWindow(own->display, own->id);
        window_close(own);
        _exit(EXIT_CODE);
    }
    expect_exit_code(child);
    window_swap(parent);
    expect_shown(parent->display, parent->id, 0, 0, SIZE, SIZE, 0x00FF00, 0);
}

TEST(a_child_can_take_over_the_connection)
{
    pid_t child = fork();

    if (child == 0) {
        struct window *window = window_open(SIZE, SIZE, double_buffered);
        int status;

        draw_and_flush();
        window_swap(window);
        if (fork() == 0) {
            expect_frame_shows(window, SIZE, SIZE);
            _exit(EXIT_CODE);
        }
        wait(&status);
        _exit(WEXITSTATUS(status));
    }
    expect_exit_code(child);
}
