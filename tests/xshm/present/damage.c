/* A swap has the server copy only what changed, and yet leaves the whole frame in the window. */
#include "tests/support/glx.h"

#include <X11/Xlib-xcb.h>
#include <stdio.h>
#include <stdlib.h>
#include <xcb/damage.h>

enum { WIDTH = 640, HEIGHT = 480, SPOT = 20 };

static const char *const servers[] = {
    "-screen 0 640x480x24",
    "-screen 0 640x480x16",
    "-screen 0 640x480x30",
    "-screen 0 640x480x24 -extension DAMAGE",
    "-screen 0 640x480x24 -extension Composite",
    "-screen 0 640x480x24 -screen 1 640x480x24 +xinerama",
};

enum { SERVERS_WITH_ALL_EXTENSIONS = 3 };

static void draw_spot(const struct window *window, int x)
{
    clear_to(BLUE);
    fill(x, x, SPOT, SPOT, GREEN);
    window_swap(window);
}

/* With no background, nothing is drawn where it is exposed. */
static struct window *open_at_rest(int server)
{
    char options[128];

    snprintf(options, sizeof options, "%s -extension GLX", servers[server]);
    server_start(options);
    struct window *window = window_open(WIDTH, HEIGHT, double_buffered);
    XSetWindowBackgroundPixmap(window->display, window->id, None);
    for (int i = 0; i < 3; i++)
        draw_spot(window, 0);
    glFinish();
    return window;
}

static void expect_spot(const struct window *window, int x)
{
    expect_shown(window->display, window->id, x, x, SPOT, SPOT, GREEN, 0);
    expect_shown(window->display, window->id, 0, 0, x, HEIGHT, BLUE, 0);
    expect_shown(window->display, window->id, x + SPOT, 0, WIDTH - x - SPOT, HEIGHT, BLUE, 0);
}

/* On a busy machine a swap may not wait for its facts, and put all. One in many will not. */
TEST_EACH(a_frame_that_changes_little_is_little_work_for_the_server, SERVERS_WITH_ALL_EXTENSIONS)
{
    struct window *window = open_at_rest(_i);
    Display *other = display_open();
    xcb_connection_t *xcb = XGetXCBConnection(other);
    xcb_damage_damage_t damage = xcb_generate_id(xcb);
    int area = WIDTH * HEIGHT, frame = 0;

    XSetEventQueueOwner(other, XCBOwnsEventQueue);
    free(xcb_damage_query_version_reply(xcb, xcb_damage_query_version(xcb, 1, 1), NULL));
    xcb_damage_create(xcb, damage, window->id, XCB_DAMAGE_REPORT_LEVEL_RAW_RECTANGLES);
    for (; frame < 200 && area > WIDTH * HEIGHT / 20; frame++) {
        XSync(other, False);
        for (xcb_generic_event_t *event; (event = xcb_poll_for_event(xcb)); free(event)) {
            xcb_rectangle_t drawn = ((xcb_damage_notify_event_t *)event)->area;
            area = drawn.width * drawn.height;
        }
        draw_spot(window, 1 + frame % 2);
        glFinish();
    }
    ck_assert_int_le(area, WIDTH * HEIGHT / 20);
    expect_spot(window, 1 + (frame - 1) % 2);
    XCloseDisplay(other);
}

TEST_EACH(a_swap_repairs_what_another_client_drew_or_exposed, COUNT_OF(servers))
{
    struct window *window = open_at_rest(_i);
    Display *other = display_open();

    XFillRectangle(other, window->id, DefaultGC(other, 0), 300, 100, 50, 50);
    XSync(other, False);
    draw_spot(window, 1);
    expect_spot(window, 1);

    draw_spot(window, 1);
    glFinish();
    Window cover = XCreateSimpleWindow(other, DefaultRootWindow(other), 400, 200, 50, 50, 0, 0, 0);
    XMapWindow(other, cover);
    XDestroyWindow(other, cover);
    XSync(other, False);
    window_swap(window);
    expect_spot(window, 1);
    XCloseDisplay(other);
}

TEST(a_swap_repairs_an_exposure_that_is_still_in_xlibs_buffer)
{
    struct window *window = open_at_rest(0);

    clear_to(BLUE);
    fill(1, 1, SPOT, SPOT, GREEN);
    XUnmapWindow(window->display, window->id);
    XMapWindow(window->display, window->id);
    window_swap(window);
    expect_spot(window, 1);
}

TEST_EACH(a_swap_replaces_what_was_drawn_on_the_front_buffer, SERVERS_WITH_ALL_EXTENSIONS)
{
    struct window *window = open_at_rest(_i);

    glDrawBuffer(GL_FRONT);
    fill(300, 300, SPOT, SPOT, RED);
    glFlush();
    glDrawBuffer(GL_BACK);
    draw_spot(window, 1);
    expect_spot(window, 1);
    ck_assert_uint_eq(read_pixel(GL_FRONT, 300, 300), BLUE);
}
