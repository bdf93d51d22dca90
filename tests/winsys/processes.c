/* exit and fork, while Tessera is at work on this thread or another. */
#include "tests/support/window.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SIZE = 150, EXIT_CODE = 42, SECONDS_OF_A_HANG = 60 };

static void draw_busy_frame(const struct window *window)
{
    glEnable(GL_BLEND);
    for (int i = 0; i < 20; i++)
        fill(i, i, SIZE, SIZE, random_bits());
    glDisable(GL_BLEND);
    window_swap(window);
}

/* True in the child, which a hang then ends. */
static bool in_child(void)
{
    pid_t child = fork();
    int status;

    if (child == 0) {
        signal(SIGALRM, SIG_DFL);
        alarm(SECONDS_OF_A_HANG);
        return true;
    }
    expect(waitpid(child, &status, 0) == child, "there is no child");
    expect(WIFEXITED(status) && WEXITSTATUS(status) == EXIT_CODE, "the status is 0x%X", status);
    return false;
}

static void *exit_process(void *unused)
{
    (void)unused;
    exit(EXIT_CODE);
}

TEST_EACH(any_thread_can_exit_while_another_draws, APIS)
{
    if (in_child()) {
        const struct window *window = window_open_with(_i, SIZE, SIZE);
        pthread_t thread;

        draw_busy_frame(window);
        pthread_create(&thread, NULL, exit_process, NULL);
        for (;;)
            draw_busy_frame(window);
    }
}

static void *exit_in_a_frame(void *api)
{
    draw_busy_frame(window_open_with(*(int *)api, SIZE, SIZE));
    for (int i = 0; i < 20000; i++)
        fill(i % SIZE, 0, 3, 3, i);
    return exit_process(NULL);
}

TEST_EACH(a_thread_can_exit_in_the_middle_of_its_frame_and_clean_up_on_the_way, APIS)
{
    if (in_child()) {
        atexit(window_close_last);
        run_thread(exit_in_a_frame, &_i);
    }
}

/* The child's frame starts with the same clear as the parent's last, in memory that is new. */
TEST_EACH(a_child_can_take_over_the_connection, APIS)
{
    enum { LARGE = 400 };

    if (in_child()) {
        const struct window *window = window_open_with(_i, LARGE, LARGE);

        expect_frame_shows(window, LARGE, LARGE);
        if (in_child())
            expect_frame_shows(window, LARGE, LARGE);
        _exit(EXIT_CODE);
    }
}

static int exit_on_lost_connection(Display *display)
{
    (void)display;
    _exit(EXIT_CODE);
}

/* That is how a window manager closes the window of a program that reads no events. */
TEST(a_swap_tells_xlib_of_a_lost_connection)
{
    if (in_child()) {
        const struct window *window = window_open(SIZE, SIZE, NULL);
        Display *manager = display_open();

        draw_busy_frame(window);
        XSetIOErrorHandler(exit_on_lost_connection);
        signal(SIGPIPE, SIG_IGN);
        XKillClient(manager, window->id);
        XSync(manager, False);
        for (int frame = 0; frame < 3; frame++)
            draw_busy_frame(window);
        _exit(EXIT_FAILURE);
    }
}

/* ---- Children that start threads, which ThreadSanitizer forbids if the parent had any */

#ifndef __SANITIZE_THREAD__

static _Noreturn void draw_in_own_window_and_exit(enum api api)
{
    struct window *own = window_open_with(api, SIZE, SIZE);

    draw_busy_frame(own);
    expect_frame_shows(own, SIZE, SIZE);
    XDestroyWindow(own->display, own->id);
    window_close(own);
    _exit(EXIT_CODE);
}

/* The child starts with the parent's context current, and with drawing still recorded in it. */
TEST_EACH(a_child_draws_on_its_own_connection_and_leaves_the_parents_alone, 3 * APIS)
{
    use_transport(_i / APIS);
    struct window *parent = window_open_with(_i % APIS, SIZE, SIZE);

    draw_busy_frame(parent);
    fill(0, 0, SIZE, SIZE, 0x00FF00);
    window_swap(parent);
    fill(0, 0, 1, 1, 0x00FF00);
    if (in_child()) {
        fill(0, 0, SIZE, SIZE, 0xFF0000);
        draw_in_own_window_and_exit(parent->api);
    }
    window_swap(parent);
    expect_shown(parent->display, parent->id, 0, 0, SIZE, SIZE, 0x00FF00, 0);
}

static void draw_through_default_display(Display *native)
{
    EGLDisplay egl = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    struct window window = {.api = API_EGL, .display = native, .egl.display = egl};
    EGLint count;

    expect(eglInitialize(egl, NULL, NULL) && eglBindAPI(EGL_OPENGL_API) &&
               eglChooseConfig(egl, NULL, &window.egl.config, 1, &count),
           "EGL error 0x%X", eglGetError());
    window.egl.context = eglCreateContext(egl, window.egl.config, EGL_NO_CONTEXT, NULL);
    window.id = XCreateSimpleWindow(native, DefaultRootWindow(native), 0, 0, SIZE, SIZE, 0, 0, 0);
    XMapWindow(native, window.id);
    XSync(native, False);
    window_bind(&window);
    fill(-1, -1, 2, 2, 0x00FF00);
    window_swap(&window);
    glFinish();
    expect_shown(native, window.id, 0, 0, SIZE, SIZE, 0x00FF00, 0);
}

/* The program cannot open that connection for itself, nor leave it out of its clean-up. */
TEST_EACH(a_child_has_a_default_egl_display_of_its_own, 2)
{
    EGLDisplay egl = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    Display *native = display_open();

    draw_through_default_display(native);
    if (in_child()) {
        if (_i)
            draw_through_default_display(display_open());
        eglTerminate(egl);
        _exit(EXIT_CODE);
    }
    draw_through_default_display(native);
    eglTerminate(egl);
    XCloseDisplay(native);
}

/* AddressSanitizer has locks of its own, which a fork can catch. */
#ifndef __SANITIZE_ADDRESS__

static atomic_bool busy, stop;

/* Goes through every lock of the layers above the core. */
static void *keep_busy(void *shared)
{
    struct window window = *(const struct window *)shared;

    if (window.api == API_GLX) {
        GLXContext own = glXCreateContext(window.display, window.visual, window.context, True);
        expect(glXMakeCurrent(window.display, window.id, own), "cannot bind");
    } else {
        eglBindAPI(EGL_OPENGL_API);
        EGLContext own =
            eglCreateContext(window.egl.display, window.egl.config, window.egl.context, NULL);
        expect(eglMakeCurrent(window.egl.display, window.egl.surface, window.egl.surface, own),
               "cannot bind");
    }
    glEnable(GL_DEPTH_TEST);
    for (int frame = 0; !stop; frame++) {
        XResizeWindow(window.display, window.id, 2 * SIZE + frame % 2, 2 * SIZE);
        use_window_coordinates(SIZE, SIZE);
        glDrawBuffer(frame % 3 ? GL_BACK : GL_FRONT_AND_BACK);
        glClear(GL_DEPTH_BUFFER_BIT);
        draw_busy_frame(&window);
        expect_tessera();
        busy = true;
    }
    return NULL;
}

/* The child inherits a binding to the very drawable that the other thread is changing. Frames go
 * through the socket, since each request of an extension takes XCB's own global lock. */
TEST_EACH(a_fork_may_come_while_another_thread_holds_any_lock, APIS)
{
    enum { FORKS = 40 };

    setenv("TESSERA_TRANSPORT", "socket", 1);
    XInitThreads();
    struct window *window = window_open_with(_i, SIZE, SIZE);
    pthread_t thread;

    XMoveWindow(window->display, window->id, 2 * SIZE, 0);
    ck_assert_int_eq(pthread_create(&thread, NULL, keep_busy, window), 0);
    while (!busy)
        sched_yield();
    for (int i = 0; i < FORKS; i++) {
        if (in_child()) {
            glEnable(GL_DEPTH_TEST);
            fill(0, 0, SIZE, SIZE, 0xFF0000);
            draw_in_own_window_and_exit(_i);
        }
    }
    stop = true;
    pthread_join(thread, NULL);
}

#endif
#endif
