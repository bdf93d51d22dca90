/* Tessera shares the program's connection: its locks, its socket, its errors and its grabs. */
#include "tests/support/glx.h"
#include "tests/support/server.h"

#include <X11/Xlib-xcb.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

enum { SIZE = 64, LARGE = 500, ROUNDS = 300 };

/* ---- Other threads. A deadlock is a time-out. */

static atomic_bool stop;
static atomic_int errors_made, errors_seen;

static void bind_own_context(const struct window *window)
{
    if (window->api == API_GLX) {
        GLXContext own = glXCreateContext(window->display, window->visual, NULL, True);
        expect(glXMakeCurrent(window->display, window->id, own), "cannot bind");
        return;
    }
    eglBindAPI(EGL_OPENGL_API);
    EGLContext own = eglCreateContext(window->egl.display, window->egl.config, NULL, NULL);
    expect(eglMakeCurrent(window->egl.display, window->egl.surface, window->egl.surface, own),
           "cannot bind");
}

static void use_every_path(const struct window *window, int round)
{
    if (round % 16 == 0)
        XResizeWindow(window->display, window->id, SIZE + round / 16 % 2, SIZE);
    glViewport(0, 0, SIZE - round % 3, SIZE);
    glDrawBuffer(round % 2 ? GL_BACK : GL_FRONT_AND_BACK);
    clear_to(round);
    glReadBuffer(GL_FRONT);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 4, 4, 0);
    glCopyPixels(0, 0, 4, 4, GL_COLOR);
    glFinish();
    window_swap(window);
}

static void *draw_under_the_lock(void *argument)
{
    const struct window *window = argument;

    bind_own_context(window);
    for (int round = 0; !stop; round++) {
        XLockDisplay(window->display);
        XNoOp(window->display);
        use_every_path(window, round);
        XUnlockDisplay(window->display);
        usleep(50); /* Xlib's lock is not fair. */
    }
    return NULL;
}

/* As Qt's main thread does. */
static void *use_xcb(void *argument)
{
    xcb_connection_t *xcb = XGetXCBConnection(((struct window *)argument)->display);

    while (!stop)
        free(xcb_get_input_focus_reply(xcb, xcb_get_input_focus(xcb), NULL));
    return NULL;
}

static void *make_errors(void *argument)
{
    const struct window *window = argument;

    for (; !stop; errors_made++) {
        XFreePixmap(window->display, window->id);
        XSync(window->display, False);
    }
    return NULL;
}

static int count_error(Display *display, XErrorEvent *error)
{
    (void)display;
    expect(error->request_code == X_FreePixmap, "request %d failed", error->request_code);
    errors_seen++;
    return 0;
}

TEST_EACH(no_other_thread_of_the_program_can_deadlock_with_drawing, 3 * WAYS)
{
    static void *(*const others[])(void *) = {draw_under_the_lock, use_xcb, make_errors};
    pthread_t thread;

    XInitThreads();
    XSetErrorHandler(count_error);
    struct window *window = window_open_way(_i % WAYS, SIZE, SIZE);
    ck_assert_int_eq(pthread_create(&thread, NULL, others[_i / WAYS], window), 0);
    for (int round = 0; round < ROUNDS / 3; round++)
        use_every_path(window, round);
    stop = true;
    pthread_join(thread, NULL);

    XResizeWindow(window->display, window->id, SIZE, SIZE);
    expect_frame_shows(window, SIZE, SIZE);
    ck_assert_int_eq(errors_seen, errors_made);
}

/* ---- Errors and events */

static void *await_message(void *display)
{
    XEvent event;

    XNextEvent(display, &event);
    ck_assert_int_eq(event.type, ClientMessage);
    return NULL;
}

/* That thread is the one to read Tessera's errors. One that reached the program would end it. */
TEST_EACH(a_thread_that_waits_for_events_gets_none_of_tesseras, WAYS)
{
    XInitThreads();
    struct window *window = window_open_way(_i, SIZE, SIZE);
    Window mailbox = window->id;
    pthread_t thread;

    ck_assert_int_eq(pthread_create(&thread, NULL, await_message, window->display), 0);
    for (int round = 0; round < ROUNDS / 10; round++) {
        window->id = window_create(window->display, window->visual, SIZE, SIZE);
        window_bind(window);
        clear_to(RED);
        XDestroyWindow(window->display, window->id);
        window_swap(window);
        use_every_path(window, 1);
    }
    wake_event_loop(mailbox);
    pthread_join(thread, NULL);
}

TEST_EACH(the_programs_errors_reach_it_from_among_tesseras, APIS)
{
    struct window *window = window_open_way(_i, SIZE, SIZE);

    XSetErrorHandler(count_error);
    for (int round = 1; round <= 3; round++) {
        clear_to(RED);
        if (round == 2)
            XDestroyWindow(window->display, window->id);
        XFreePixmap(window->display, window->id);
        window_swap(window);
        XFreePixmap(window->display, window->id);
        XSync(window->display, False);
        ck_assert_int_eq(errors_seen, 2 * round);
    }
}

TEST_EACH(nothing_is_left_to_wake_the_programs_poll, 2 * WAYS)
{
    setenv("TESSERA_SWAP_INTERVAL", _i / WAYS ? "1" : "0", 1);
    struct window *window = window_open_way(_i % WAYS, LARGE, LARGE);
    struct pollfd socket = {.fd = ConnectionNumber(window->display), .events = POLLIN};
    Display *other = display_open();

    for (int round = 0; round < 4; round++) {
        glDrawBuffer(round == 3 ? GL_FRONT : GL_BACK);
        fill(0, 0, 9, 9, round);
        if (round == 3)
            glFlush();
        else
            window_swap(window);
        XSync(other, False);
        ck_assert_int_eq(poll(&socket, 1, 5), 0);
    }
    XCloseDisplay(other);
}

/* ---- Without the observer */

/* The observer's connection is then ignored, whether or not it was made before. */
TEST_EACH(a_program_can_draw_while_it_has_grabbed_the_server, 2)
{
    Display *display = display_open();

    if (_i)
        XGrabServer(display);
    struct window *window =
        window_open_on(display, glXChooseVisual(display, 0, (int *)double_buffered), LARGE, LARGE);
    expect_frame_shows(window, LARGE, LARGE);
    XGrabServer(display);
    glXSwapIntervalMESA(1);
    for (int size = LARGE; size > LARGE - 2; size--) {
        XResizeWindow(display, window->id, size, size);
        expect_frame_shows(window, size, size);
        expect_frame_shows(window, size, size);
    }
    XUngrabServer(display);
    XResizeWindow(display, window->id, SIZE, SIZE);
    expect_frame_shows(window, SIZE, SIZE);
}

TEST_EACH(a_server_may_refuse_a_second_connection, APIS)
{
    relay_start(ONE_CLIENT);
    struct window *window = window_open_with(_i, SIZE, SIZE);

    expect_frame_shows(window, SIZE, SIZE);
    XResizeWindow(window->display, window->id, LARGE, LARGE);
    expect_frame_shows(window, LARGE, LARGE);
    XClearWindow(window->display, window->id);
    glXWaitX();
    eglWaitNative(EGL_CORE_NATIVE_ENGINE);
    ck_assert_uint_eq(read_pixel(GL_FRONT, 0, 0), 0);
    expect_no_events(window->display);
}
