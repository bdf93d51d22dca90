/* Contexts on several threads, and the ends of threads, connections and processes. */
#include "tests/x/glx_support.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { THREADS = 4, FRAMES = 30, SIZE = 16 };

static void *run_thread(void *(*function)(void *), void *argument)
{
    pthread_t thread;
    void *result;

    ck_assert_int_eq(pthread_create(&thread, NULL, function, argument), 0);
    pthread_join(thread, &result);
    return result;
}

static void *bind_window(void *argument)
{
    const struct window *window = argument;
    return glXMakeCurrent(window->display, window->id, window->context) ? argument : NULL;
}

TEST(a_context_is_current_on_one_thread_until_that_thread_ends)
{
    XInitThreads();
    struct window *window = window_open(8, 8, NULL);

    record_x_errors();
    ck_assert_ptr_null(run_thread(bind_window, window));
    expect_x_error(window->display, BadAccess);
    glXMakeCurrent(window->display, None, NULL);
    ck_assert_ptr_nonnull(run_thread(bind_window, window));
    ck_assert_ptr_nonnull(bind_window(window));
}

struct painter {
    struct window window;
    int column;
    pthread_t thread;
};

static void *paint_column(void *argument)
{
    struct painter *painter = argument;
    struct window *window = &painter->window;

    for (int frame = 0; frame < FRAMES; frame++) {
        GLXContext context =
            glXCreateContext(window->display, window->visual, window->context, True);
        expect(glXMakeCurrent(window->display, window->id, context), "cannot bind");
        glXDestroyContext(window->display, context);
        glEnable(GL_SCISSOR_TEST);
        glScissor(painter->column * SIZE, 0, SIZE, SIZE);
        clear_to(frame << 8 | painter->column);
        window_swap(window);
    }
    return NULL;
}

TEST(threads_with_contexts_of_their_own_draw_in_one_window)
{
    XInitThreads();
    struct window *window = window_open(THREADS * SIZE, SIZE, NULL);
    struct painter painters[THREADS];

    /* A new window, so that the threads also race to be the first on it. */
    window->id = window_create(window->display, window->visual, THREADS * SIZE, SIZE);
    for (int i = 0; i < THREADS; i++) {
        painters[i] = (struct painter){.window = *window, .column = i};
        ck_assert_int_eq(pthread_create(&painters[i].thread, NULL, paint_column, &painters[i]), 0);
    }
    for (int i = 0; i < THREADS; i++)
        pthread_join(painters[i].thread, NULL);
    for (int i = 0; i < THREADS; i++)
        expect_shown(window->display, window->id, i * SIZE, 0, SIZE, SIZE, (FRAMES - 1) << 8 | i,
                     0);
}

static void *close_display(void *display)
{
    XCloseDisplay(display);
    return NULL;
}

TEST(a_context_outlives_a_display_that_another_thread_closes)
{
    XInitThreads();
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_DOUBLEBUFFER, True));

    glXMakeCurrent(display, window_for_config(display, config, 8, 8),
                   context_create(display, config, NULL));
    clear_to(RED);
    run_thread(close_display, display);
    ck_assert_ptr_null(glXGetCurrentDisplay());
    clear_to(GREEN);
    ck_assert_uint_eq(read_at(0, 0), GREEN);
    glXWaitX();
    glXWaitGL();

    struct window *window = window_open(8, 8, NULL);
    clear_to(BLUE);
    window_swap(window);
    expect_shown(window->display, window->id, 0, 0, 8, 8, BLUE, 0);
}

static void draw_a_busy_frame(const struct window *window, uint32_t color)
{
    glColor3ub(color >> 16, color >> 8 & 0xFF, color & 0xFF);
    glEnable(GL_BLEND);
    for (int i = 0; i < 20; i++)
        glRecti(0, 0, 256, 256);
    window_swap(window);
}

static void expect_child_to_exit_with(pid_t child, int expected)
{
    int status;

    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert(WIFEXITED(status));
    ck_assert_int_eq(WEXITSTATUS(status), expected);
}

static void *exit_process(void *unused)
{
    (void)unused;
    exit(7);
}

TEST(any_thread_may_exit_while_another_draws)
{
    pid_t child = fork();
    if (child == 0) {
        const struct window *window = window_open(256, 256, NULL);
        pthread_t thread;

        draw_a_busy_frame(window, RED);
        pthread_create(&thread, NULL, exit_process, NULL);
        for (;;)
            draw_a_busy_frame(window, GREEN);
    }
    expect_child_to_exit_with(child, 7);
}

TEST(after_a_fork_the_child_draws_on_a_connection_of_its_own)
{
    const struct window *window = window_open(256, 256, NULL);

    draw_a_busy_frame(window, RED);
    pid_t child = fork();
    if (child == 0) {
        const struct window *own = window_open(256, 256, NULL);
        draw_a_busy_frame(own, GREEN);
        _exit(shown_at(own->display, own->id, 200, 200) == GREEN ? 7 : 1);
    }
    expect_child_to_exit_with(child, 7);
    XRaiseWindow(window->display, window->id);
    draw_a_busy_frame(window, BLUE);
    expect_shown(window->display, window->id, 0, 0, 256, 256, BLUE, 0);
}
