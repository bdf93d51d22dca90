/* Windows, displays and threads that change or end while Tessera is at work. */
#include "tests/support/server.h"
#include "tests/support/window.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

enum { SIZE = 150, LIMIT = 16384 };

#ifdef __SANITIZE_ADDRESS__ /* Its frames are several times as large. */
enum { SMALL_STACK = 256 << 10 };
#else
enum { SMALL_STACK = 64 << 10 };
#endif

static void draw_and_flush(void)
{
    for (int i = 0; i < 20; i++)
        fill(i, i, SIZE, SIZE, random_bits());
    glFlush();
}

TEST_EACH(a_resize_in_the_middle_of_a_frame_is_survived, WAYS)
{
    struct window *window = window_open_way(_i, SIZE, SIZE);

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

/* The window is moved so that the screen shows where the limit falls. */
TEST_EACH(a_window_past_the_size_limit_is_drawn_in_its_top_left, 2 * WAYS)
{
    enum { HUGE = 32000, THIN = 4, SEEN = 20 };
    struct window *window = window_open_way(_i % WAYS, SIZE, SIZE);
    bool wide = _i / WAYS;

    XMoveResizeWindow(window->display, window->id, wide ? SEEN - LIMIT : 0, wide ? 0 : SEEN - LIMIT,
                      wide ? HUGE : THIN, wide ? THIN : HUGE);
    glViewport(0, 0, HUGE, HUGE);
    glClearColor(0, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    window_swap(window);
    for (int place = LIMIT - SEEN; place < LIMIT + SEEN; place++)
        expect_shown(window->display, window->id, wide ? place : 0, wide ? 0 : HUGE - 1 - place, 1,
                     1, place < LIMIT ? 0x00FF00 : 0x000000, 0);
}

/* An X error would end the test. */
TEST_EACH(a_window_destroyed_in_the_middle_of_a_frame_is_survived, 2 * WAYS)
{
    setenv("TESSERA_SWAP_INTERVAL", _i / WAYS ? "1" : "0", 1);
    struct window *window = window_open_way(_i % WAYS, SIZE, SIZE);

    expect_frame_shows(window, SIZE, SIZE);
    draw_and_flush();
    XDestroyWindow(window->display, window->id);
    for (int i = 0; i < 3; i++) {
        window_swap(window);
        glDrawBuffer(GL_FRONT_AND_BACK);
        glViewport(0, 0, SIZE, SIZE);
        draw_and_flush();
        glXWaitX();
        eglWaitNative(EGL_CORE_NATIVE_ENGINE);
    }

    window->id = window_create(window->display, window->visual, SIZE, SIZE);
    window_bind(window);
    expect_frame_shows(window, SIZE, SIZE);
    expect_no_events(window->display);
    window_close(window);
    ck_assert_int_eq(count_segments(getpid()), 0);
}

static void *resize_and_destroy(void *argument)
{
    const struct window *window = argument;
    Display *display = display_open();

    for (int i = 0; i < 10; i++) {
        XResizeWindow(display, window->id, random_int(1, 400), random_int(1, 400));
        XSync(display, False);
    }
    XDestroyWindow(display, window->id);
    XCloseDisplay(display);
    return NULL;
}

TEST_EACH(another_client_may_resize_and_destroy_the_window_at_any_moment, WAYS)
{
    struct window *window = window_open_way(_i, SIZE, SIZE);

    for (int round = 0; round < 8; round++) {
        pthread_t thread;

        glDrawBuffer(round % 2 ? GL_BACK : GL_FRONT_AND_BACK);
        ck_assert_int_eq(pthread_create(&thread, NULL, resize_and_destroy, window), 0);
        do {
            glViewport(0, 0, random_int(1, 400), random_int(1, 400));
            draw_and_flush();
            window_swap(window);
        } while (pthread_tryjoin_np(thread, NULL) != 0);

        window->id = window_create(window->display, window->visual, SIZE, SIZE);
        window_bind(window);
        expect_frame_shows(window, SIZE, SIZE);
    }
    expect_no_events(window->display);
}

TEST_EACH(a_display_can_close_with_a_context_current, WAYS)
{
    int descriptors = count_descriptors(getpid());
    struct window *window = window_open_way(_i, SIZE, SIZE);

    expect_frame_shows(window, SIZE, SIZE);
    fill(0, 0, 1, 1, 0xFFFFFF);
    window_abandon(window);
    glViewport(0, 0, SIZE, SIZE);
    draw_and_flush();
    glFinish();

    window = window_open_way(_i, SIZE, SIZE);
    expect_frame_shows(window, SIZE, SIZE);
    window_close(window);
    ck_assert_int_eq(count_segments(getpid()), 0);
    ck_assert_int_eq(count_descriptors(getpid()), descriptors);
}

static void *abandon(void *window)
{
    window_abandon(window);
    return NULL;
}

TEST_EACH(a_context_goes_on_drawing_while_another_thread_closes_its_display, WAYS)
{
    XInitThreads();
    struct window *window = window_open_way(_i, SIZE, SIZE);
    pthread_t thread;

    expect_frame_shows(window, SIZE, SIZE);
    glDrawBuffer(GL_FRONT_AND_BACK);
    ck_assert_int_eq(pthread_create(&thread, NULL, abandon, window), 0);
    do {
        glViewport(0, 0, SIZE, SIZE);
        draw_and_flush();
    } while (pthread_tryjoin_np(thread, NULL) != 0);

    ck_assert_ptr_null(glXGetCurrentDisplay());
    fill(0, 0, SIZE, SIZE, 0x00FF00);
    glXWaitX();
    ck_assert_uint_eq(read_pixel(GL_FRONT, 0, 0), 0x00FF00);

    window = window_open_way(_i, SIZE, SIZE);
    expect_frame_shows(window, SIZE, SIZE);
    window_close(window);
    ck_assert_int_eq(count_segments(getpid()), 0);
}

struct job {
    int way;
    struct window *window;
};

static void *open_and_draw(void *argument)
{
    struct job *job = argument;

    job->window = window_open_way(job->way, SIZE, SIZE);
    expect_frame_shows(job->window, SIZE, SIZE);
    return NULL;
}

TEST_EACH(a_thread_that_ends_gives_up_its_context_and_drawable, APIS)
{
    struct job job = {.way = _i};

    XInitThreads();
    run_thread(open_and_draw, &job);
    ck_assert_int_eq(count_segments(getpid()), 1);
    window_close(job.window);
    ck_assert_int_eq(count_segments(getpid()), 0);
}

static void *live_a_whole_life(void *argument)
{
    const struct job *job = argument;

    open_and_draw(argument);
    glXWaitX();
    eglWaitNative(EGL_CORE_NATIVE_ENGINE);
    glDrawBuffer(GL_FRONT);
    fill(0, 0, SIZE, SIZE, 0xFF0000);
    glFinish();
    expect_shown(job->window->display, job->window->id, 0, 0, SIZE, SIZE, 0xFF0000, 0);
    glXUseXFont(XLoadFont(job->window->display, "fixed"), 0, 128, 1);
    window_close(job->window);
    return NULL;
}

/* At depth 8, pixels take the longest way. */
TEST_EACH(a_thread_with_a_stack_of_64_kib_can_do_it_all, WAYS)
{
    struct job job = {.way = _i};
    pthread_attr_t small;
    pthread_t thread;

    server_start("-screen 0 160x160x8 -extension GLX");
    pthread_attr_init(&small);
    ck_assert_int_eq(pthread_attr_setstacksize(&small, SMALL_STACK), 0);
    ck_assert_int_eq(pthread_create(&thread, &small, live_a_whole_life, &job), 0);
    pthread_join(thread, NULL);
}
