/* Contexts on several threads. */
#include "tests/support/glx.h"

#include <pthread.h>

enum { THREADS = 4, FRAMES = 30, SIZE = 16 };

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
