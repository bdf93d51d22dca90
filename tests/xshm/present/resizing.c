/* The first frame that a program draws after it could know of a new size fills the window. */
#include "tests/support/glx.h"

#include <X11/Xlib-xcb.h>
#include <stdlib.h>

enum { SIZE = 100, WIDTH = 231, HEIGHT = 177 };

static struct window *open_and_draw(int way)
{
    struct window *window = window_open_way(way, SIZE, SIZE);

    expect_frame_shows(window, SIZE, SIZE);
    return window;
}

/* Nothing about it passes through the window's own connection. */
static void resize_behind_its_back(const struct window *window, int width, int height)
{
    Display *other = display_open();

    XResizeWindow(other, window->id, width, height);
    XCloseDisplay(other);
}

static void expect_green(const struct window *window, int width, int height)
{
    window_swap(window);
    expect_shown(window->display, window->id, 0, 0, width, height, GREEN, 0);
}

TEST_EACH(a_clear_needs_no_viewport, WAYS)
{
    struct window *window = open_and_draw(_i);

    resize_behind_its_back(window, WIDTH, HEIGHT);
    clear_to(GREEN);
    expect_green(window, WIDTH, HEIGHT);
}

TEST_EACH(a_request_that_is_still_in_xlibs_buffer_counts, WAYS)
{
    struct window *window = open_and_draw(_i);

    XResizeWindow(window->display, window->id, WIDTH, HEIGHT);
    expect_frame_shows(window, WIDTH, HEIGHT);
}

TEST_EACH(the_clear_may_come_before_the_viewport, APIS)
{
    struct window *window = open_and_draw(_i);

    resize_behind_its_back(window, WIDTH, HEIGHT);
    clear_to(GREEN);
    use_window_coordinates(WIDTH, HEIGHT);
    fill(0, 0, 1, 1, GREEN);
    expect_green(window, WIDTH, HEIGHT);
}

/* As Qt's QGLWidget does. */
TEST_EACH(the_viewport_may_come_before_the_resize, APIS)
{
    struct window *window = open_and_draw(_i);

    use_window_coordinates(WIDTH, HEIGHT);
    resize_behind_its_back(window, WIDTH, HEIGHT);
    fill(0, 0, WIDTH, HEIGHT, GREEN);
    expect_green(window, WIDTH, HEIGHT);
}

/* The program has drawn since the swap, and shown nothing. It then starts again in either way. */
TEST_EACH(a_frame_can_begin_without_a_swap_before_it, 2 * APIS)
{
    struct window *window = open_and_draw(_i % APIS);

    clear_to(RED);
    resize_behind_its_back(window, WIDTH, HEIGHT);
    if (_i / APIS) {
        clear_to(GREEN);
    } else {
        use_window_coordinates(WIDTH, HEIGHT);
        fill(0, 0, WIDTH, HEIGHT, GREEN);
    }
    expect_green(window, WIDTH, HEIGHT);
}

TEST(a_smaller_window_has_its_origin_at_the_new_bottom)
{
    struct window *window = open_and_draw(0);

    resize_behind_its_back(window, SIZE / 2, SIZE / 2);
    fill(0, 0, SIZE / 2, SIZE / 2, GREEN);
    expect_green(window, SIZE / 2, SIZE / 2);
}

TEST_EACH(a_flush_ends_a_frame_of_a_single_buffered_window, TRANSPORTS)
{
    use_transport(_i);
    struct window *window = window_open(SIZE, SIZE, single_buffered);

    use_window_coordinates(WIDTH, HEIGHT);
    fill(0, 0, WIDTH, HEIGHT, RED);
    glFlush();
    resize_behind_its_back(window, WIDTH, HEIGHT);
    fill(0, 0, WIDTH, HEIGHT, GREEN);
    glFlush();
    expect_shown(window->display, window->id, 0, 0, WIDTH, HEIGHT, GREEN, 0);
}

TEST(xcb_may_own_the_event_queue)
{
    Display *display = display_open();
    xcb_connection_t *xcb = XGetXCBConnection(display);

    XSetEventQueueOwner(display, XCBOwnsEventQueue);
    struct window *window =
        window_open_on(display, glXChooseVisual(display, 0, (int *)double_buffered), SIZE, SIZE);
    XSelectInput(display, window->id, StructureNotifyMask);
    expect_frame_shows(window, SIZE, SIZE);

    resize_behind_its_back(window, WIDTH, HEIGHT);
    xcb_generic_event_t *event = xcb_wait_for_event(xcb);
    ck_assert_int_eq(event->response_type, XCB_CONFIGURE_NOTIFY);
    free(event);
    clear_to(GREEN);
    expect_green(window, WIDTH, HEIGHT);
    ck_assert_ptr_null(xcb_poll_for_event(xcb));
}
