/* The front buffer, and sharing a window or pixmap with Xlib. */
#include "tests/support/server.h"
#include "tests/support/window.h"

#include <stdlib.h>
#include <unistd.h>

enum { SIZE = 64, HALF = SIZE / 2 };

static void use_socket_if(bool socket)
{
    if (socket)
        setenv("TESSERA_TRANSPORT", "socket", 1);
}

static void xlib_fill(Display *display, Drawable drawable, int x, int width, unsigned long pixel)
{
    GC gc = XCreateGC(display, drawable, GCForeground, &(XGCValues){.foreground = pixel});

    XFillRectangle(display, drawable, gc, x, 0, width, SIZE);
    XFreeGC(display, gc);
}

static void add_color(uint32_t color)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    fill(0, 0, SIZE, SIZE, color);
    glDisable(GL_BLEND);
}

TEST_EACH(front_buffer_drawing_appears_at_a_flush, 4)
{
    use_socket_if(_i / 2);
    struct window *window = window_open(SIZE, SIZE, _i % 2 ? double_buffered : single_buffered);

    glDrawBuffer(GL_FRONT);
    fill(3, 5, 20, 10, 0x80FF40);
    glFlush();
    expect_shown(window->display, window->id, 3, 5, 20, 10, 0x80FF40, 0);
    expect_shown(window->display, window->id, 0, 15, SIZE, SIZE - 15, 0x000000, 0);
}

TEST_EACH(gl_blends_over_what_xlib_drew, 2)
{
    use_socket_if(_i);
    struct window *window = window_open(SIZE, SIZE, single_buffered);

    fill(0, 0, SIZE, SIZE, 0x100000);
    glXWaitGL();
    xlib_fill(window->display, window->id, HALF, HALF, 0x002000);
    glXWaitX();
    ck_assert_uint_eq(read_pixel(GL_FRONT, HALF, 0), 0x002000);
    add_color(0x000030);
    glFlush();
    expect_shown(window->display, window->id, 0, 0, HALF, SIZE, 0x100030, 0);
    expect_shown(window->display, window->id, HALF, 0, HALF, SIZE, 0x002030, 0);
}

/* With DAMAGE that holds on any transport. Without, it takes shared memory. */
TEST_EACH(xsync_serves_for_wait_x, 3)
{
    use_socket_if(_i == 1);
    if (_i == 2)
        server_start("-screen 0 128x128x24 -extension GLX -extension DAMAGE");
    struct window *window = window_open(SIZE, SIZE, single_buffered);

    fill(0, 0, SIZE, SIZE, 0x100000);
    glFinish();
    xlib_fill(window->display, window->id, HALF, HALF, 0x002000);
    XSync(window->display, False);
    ck_assert_uint_eq(read_pixel(GL_FRONT, HALF, 0), 0x002000);
}

TEST_EACH(a_pixmap_is_shared_with_xlib, 2)
{
    use_socket_if(_i);
    struct window *window = window_open(SIZE, SIZE, single_buffered);
    Display *display = window->display;
    Pixmap pixmap = XCreatePixmap(display, window->id, SIZE, SIZE, window->visual->depth);

    xlib_fill(display, pixmap, 0, SIZE, 0x100000);
    GLXPixmap drawable = glXCreateGLXPixmap(display, window->visual, pixmap);
    glXMakeCurrent(display, drawable, window->context);
    add_color(0x000001);
    glXWaitGL();
    xlib_fill(display, pixmap, HALF, HALF, 0x002000);
    glXWaitX();
    add_color(0x000030);
    glXWaitGL();

    XCopyArea(display, pixmap, window->id, DefaultGC(display, 0), 0, 0, SIZE, SIZE, 0, 0);
    expect_shown(display, window->id, 0, 0, HALF, SIZE, 0x100031, 0);
    expect_shown(display, window->id, HALF, 0, HALF, SIZE, 0x002030, 0);
}

TEST_EACH(covered_and_offscreen_pixels_keep_what_gl_drew, 2)
{
    use_socket_if(_i);
    struct window *window = window_open(SIZE, SIZE, single_buffered);

    XMoveWindow(window->display, window->id, -10, 0);
    window_create(window->display, window->visual, HALF, SIZE);
    fill(0, 0, SIZE, SIZE, 0x123456);
    glXWaitGL();
    glXWaitX();
    for (int x = 0; x < SIZE; x += 7)
        ck_assert_uint_eq(read_pixel(GL_FRONT, x, 1), 0x123456);
}

TEST(alpha_outlasts_wait_x)
{
    struct window *window = window_open(SIZE, SIZE, (int[]){GLX_RGBA, GLX_ALPHA_SIZE, 1, None});
    GLubyte alpha;

    glClearColor(1, 0, 0, 0.2F);
    glClear(GL_COLOR_BUFFER_BIT);
    glXWaitGL();
    xlib_fill(window->display, window->id, HALF, HALF, 0x002000);
    glXWaitX();
    glReadPixels(1, 1, 1, 1, GL_ALPHA, GL_UNSIGNED_BYTE, &alpha);
    ck_assert_int_eq(alpha, 51);
}

/* Through first use, use at each frame, and a long time without. */
TEST_EACH(the_front_buffer_holds_what_was_last_swapped, 2)
{
    use_socket_if(_i);
    struct window *window = window_open(SIZE, SIZE, double_buffered);

    for (uint32_t frame = 1; frame <= 100; frame++) {
        fill(0, 0, SIZE, SIZE, frame);
        window_swap(window);
        ck_assert_uint_eq(read_pixel(GL_BACK, 1, 1), frame);
        fill(0, 0, SIZE, SIZE, 0xFFFFFF);
        glFinish();
        if (frame < 4 || frame == 100)
            ck_assert_uint_eq(read_pixel(GL_FRONT, 1, 1), frame);
    }
}

TEST(an_unused_front_buffer_takes_no_memory)
{
    struct window *window = window_open(SIZE, SIZE, double_buffered);

    expect_frame_shows(window, SIZE, SIZE);
    expect_frame_shows(window, SIZE, SIZE);
    ck_assert_int_eq(count_segments(getpid()), 1);
}

TEST_EACH(copy_sub_buffer_changes_only_its_box, 2)
{
    use_socket_if(_i);
    struct window *window = window_open(SIZE, SIZE, double_buffered);

    fill(0, 0, SIZE, SIZE, 0xFF0000);
    window_swap(window);
    fill(0, 0, SIZE, SIZE, 0x00FF00);
    glXCopySubBufferMESA(window->display, window->id, -5, -5, 15, 25);
    expect_shown(window->display, window->id, 0, 0, 10, 20, 0x00FF00, 0);
    expect_shown(window->display, window->id, 10, 0, SIZE - 10, SIZE, 0xFF0000, 0);
    ck_assert_uint_eq(read_pixel(GL_FRONT, 9, 19), 0x00FF00);
    ck_assert_uint_eq(read_pixel(GL_FRONT, 9, 20), 0xFF0000);
}

TEST(a_flush_reads_back_only_what_xlib_drew)
{
    enum { WIDE = 800, FLUSHES = 20, BYTES_PER_FLUSH = 1000 };
    const struct traffic *traffic = relay_start(MANY_CLIENTS);
    struct window *window = window_open(WIDE, WIDE, single_buffered);

    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
    long start = traffic->to_client;
    for (int i = 0; i < FLUSHES; i++) {
        XStoreName(window->display, window->id, "a title");
        xlib_fill(window->display, window->id, i, 1, 0x002000);
        XSync(window->display, False);
        fill(0, 0, 10, 10, i);
        glFlush();
    }
    ck_assert_int_lt(traffic->to_client - start, FLUSHES * BYTES_PER_FLUSH);
    ck_assert_uint_eq(read_pixel(GL_FRONT, FLUSHES - 1, WIDE - 1), 0x002000);
}

enum hiding { UNMAPPED, COVERED, OFF_THE_SCREEN, HIDINGS };

TEST_EACH(the_front_buffer_of_a_hidden_window_outlasts_the_next_frame, 2 * HIDINGS)
{
    use_socket_if(_i / HIDINGS);
    struct window *window = window_open(SIZE, SIZE, double_buffered);

    if (_i % HIDINGS == UNMAPPED)
        XUnmapWindow(window->display, window->id);
    else if (_i % HIDINGS == COVERED)
        window_create(window->display, window->visual, HALF, SIZE);
    else
        XMoveWindow(window->display, window->id, -HALF, 0);
    for (uint32_t frame = 1; frame <= 3; frame++) {
        fill(0, 0, SIZE, SIZE, 0x123450 + frame);
        window_swap(window);
    }
    fill(0, 0, SIZE, SIZE, 0xFFFFFF);
    glFinish();
    for (int x = 0; x < SIZE; x += 7)
        ck_assert_uint_eq(read_pixel(GL_FRONT, x, 1), 0x123453);
}

/* A window that shows is read directly, and a large part of it through shared memory. */
TEST_EACH(a_window_that_was_read_before_may_be_covered_the_next_time, 2 * 3)
{
    enum { LARGE = 300 };

    use_transport(_i / 2);
    struct window *window = window_open(LARGE, LARGE, single_buffered);
    Display *display = window->display;
    Window parent = _i % 2 ? window->id : DefaultRootWindow(display);

    for (uint32_t round = 1; round <= 4; round++) {
        fill(0, 0, LARGE, LARGE, 0x100000);
        glXWaitGL();
        if (round == 4)
            XMapWindow(display,
                       XCreateSimpleWindow(display, parent, 10, 10, 10, 10, 0, 0, 0xFFFFFF));
        XSetWindowBackground(display, window->id, round);
        XClearArea(display, window->id, 1, 0, 0, 0, False);
        glXWaitX();
        ck_assert_uint_eq(read_pixel(GL_FRONT, 0, 0), 0x100000);
        ck_assert_uint_eq(read_pixel(GL_FRONT, LARGE - 1, 0), round);
        ck_assert_uint_eq(read_pixel(GL_FRONT, 15, LARGE - 15), round == 4 ? 0x100000 : round);
    }
}
