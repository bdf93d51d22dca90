/* Windows, pixmaps and pbuffers: GLX 1.4, sections 3.3.4 to 3.3.6 and 3.3.10, and extensions. */
#include "tests/support/glx.h"
#include "tests/support/server.h"

#include <X11/Xlib-xcb.h>
#include <stdlib.h>
#include <unistd.h>

TEST(a_glx_window_and_its_x_window_are_one_drawable)
{
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_DOUBLEBUFFER, True));
    Window window = window_for_config(display, config, 12, 8);
    GLXWindow drawable = glXCreateWindow(display, config, window, NULL);

    ck_assert(glXMakeCurrent(display, drawable, context_create(display, config, NULL)));
    expect_tessera();
    ck_assert_uint_eq(glXGetCurrentDrawable(), drawable);
    clear_to(GREEN);
    glXSwapBuffers(display, window);
    expect_shown(display, window, 0, 0, 12, 8, GREEN, 0);

    XResizeWindow(display, window, 20, 30);
    ck_assert_int_eq(drawable_attribute(display, drawable, GLX_WIDTH), 20);
    ck_assert_int_eq(drawable_attribute(display, drawable, GLX_HEIGHT), 30);
    ck_assert_int_eq(drawable_attribute(display, drawable, GLX_FBCONFIG_ID),
                     config_attribute(display, config, GLX_FBCONFIG_ID));
    XCloseDisplay(display);
}

TEST(bad_arguments_for_a_new_drawable_get_their_errors)
{
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_RED_SIZE, 8));
    Window window = window_for_config(display, config, 8, 8);
    Pixmap bitmap = XCreatePixmap(display, window, 8, 8, 1);

    record_x_errors();
    ck_assert(!glXCreateWindow(display, config, bitmap, NULL));
    expect_x_error(display, BadWindow);
    ck_assert(!glXCreatePixmap(display, config, window, NULL));
    expect_x_error(display, BadPixmap);
    ck_assert(!glXCreatePixmap(display, config, bitmap, NULL));
    expect_x_error(display, BadMatch);
    ck_assert(!glXCreateWindow(display, (GLXFBConfig)((char *)config + 1), window, NULL));
    expect_glx_error(display, GLXBadFBConfig);
    ck_assert(glXCreateWindow(display, config, window, NULL));
    ck_assert(!glXCreateWindow(display, config, window, NULL));
    expect_x_error(display, BadAlloc);
    ck_assert(!pbuffer_create(display, config, -1, 8));
    expect_x_error(display, BadValue);
    XCloseDisplay(display);
}

TEST(a_drawable_is_destroyed_once_and_by_the_call_for_its_kind)
{
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_RED_SIZE, 8));
    GLXPbuffer pbuffer = pbuffer_create(display, config, 8, 8);
    Window window = window_for_config(display, config, 8, 8);
    GLXWindow drawable = glXCreateWindow(display, config, window, NULL);

    record_x_errors();
    glXDestroyPbuffer(display, pbuffer);
    expect_x_error(display, Success);
    glXDestroyPbuffer(display, pbuffer);
    expect_glx_error(display, GLXBadPbuffer);
    glXDestroyPixmap(display, window);
    expect_glx_error(display, GLXBadPixmap);
    XDestroyWindow(display, window);
    glXDestroyWindow(display, drawable);
    expect_glx_error(display, GLXBadWindow);
    XCloseDisplay(display);
}

TEST(a_pbuffer_past_the_limit_is_refused_or_cut_down)
{
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT));
    int limit = config_attribute(display, config, GLX_MAX_PBUFFER_WIDTH);

    record_x_errors();
    ck_assert(!pbuffer_create(display, config, limit + 1, 2));
    expect_x_error(display, BadAlloc);

    GLXPbuffer pbuffer =
        glXCreateGLXPbufferSGIX(display, config, -1U, 2, LIST(GLX_LARGEST_PBUFFER, True));
    ck_assert_int_eq(drawable_attribute(display, pbuffer, GLX_WIDTH), limit);
    ck_assert_int_eq(drawable_attribute(display, pbuffer, GLX_HEIGHT), 2);
    ck_assert_int_eq(drawable_attribute(display, pbuffer, GLX_LARGEST_PBUFFER), True);
    ck_assert_int_eq(drawable_attribute(display, pbuffer, GLX_PRESERVED_CONTENTS), True);

    unsigned long mask = 0;
    glXSelectEventSGIX(display, pbuffer, GLX_PBUFFER_CLOBBER_MASK);
    glXGetSelectedEvent(display, pbuffer, &mask);
    ck_assert_uint_eq(mask, GLX_PBUFFER_CLOBBER_MASK);
    XCloseDisplay(display);
}

TEST(a_pbuffer_swaps_and_lasts_while_it_is_current)
{
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_DOUBLEBUFFER, True));
    GLXPbuffer pbuffer = pbuffer_create(display, config, 8, 8);

    glXMakeCurrent(display, pbuffer, context_create(display, config, NULL));
    clear_to(RED);
    glXSwapBuffers(display, pbuffer);
    glXDestroyPbuffer(display, pbuffer);
    clear_to(BLUE);
    ck_assert_uint_eq(read_at(7, 7), BLUE);
    glReadBuffer(GL_FRONT);
    ck_assert_uint_eq(read_at(7, 7), RED);
    XCloseDisplay(display);
}

TEST(gl_and_xlib_take_turns_on_a_pixmap)
{
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_DRAWABLE_TYPE, GLX_PIXMAP_BIT));
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 8, 8, 24);

    glXMakeCurrent(display, glXCreateGLXPixmapWithConfigSGIX(display, config, pixmap),
                   context_create(display, config, NULL));
    clear_to(RED);
    glXWaitGL();
    ck_assert_uint_eq(pixmap_pixel(display, pixmap), RED);

    XSetForeground(display, DefaultGC(display, 0), GREEN);
    XFillRectangle(display, pixmap, DefaultGC(display, 0), 0, 0, 4, 8);
    glXWaitX();
    ck_assert_uint_eq(read_at(0, 0), GREEN);
    ck_assert_uint_eq(read_at(7, 0), RED);
    XCloseDisplay(display);
}

TEST(a_pixmap_may_have_the_depth_of_the_colour_buffer)
{
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_ALPHA_SIZE, 8));
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 8, 8,
                                  config_attribute(display, config, GLX_BUFFER_SIZE));

    glXMakeCurrent(display, glXCreatePixmap(display, config, pixmap, NULL),
                   context_create(display, config, NULL));
    clear_to(BLUE);
    glXWaitGL();
    ck_assert_uint_eq(pixmap_pixel(display, pixmap), BLUE);
    XCloseDisplay(display);
}

TEST(the_root_window_can_be_drawn_on)
{
    server_start("-screen 0 64x48x24 -extension GLX");
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_DOUBLEBUFFER, True));
    Window root = DefaultRootWindow(display);

    ck_assert(glXMakeCurrent(display, root, context_create(display, config, NULL)));
    clear_to(BLUE);
    glXSwapBuffers(display, root);
    expect_shown(display, root, 0, 0, 64, 48, BLUE, 0);
    XCloseDisplay(display);
}

TEST(a_plain_window_has_the_buffers_of_each_context_that_binds_to_it)
{
    struct window *window = window_open(8, 8, LIST(GLX_RGBA, GLX_DOUBLEBUFFER));
    GLXFBConfig config = best_config(window->display, LIST(GLX_STENCIL_SIZE, 8));
    GLubyte stencil = 0;

    ck_assert_int_eq(get_integer(GL_STENCIL_BITS), 0);
    glXSwapIntervalEXT(window->display, window->id, 2);
    glXMakeCurrent(window->display, window->id, context_create(window->display, config, NULL));
    glClearStencil(0x5A);
    glClear(GL_STENCIL_BUFFER_BIT);
    glReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &stencil);
    ck_assert_int_eq(stencil, 0x5A);
    ck_assert_int_eq(glXGetSwapIntervalMESA(), 2);
}

TEST(each_window_keeps_its_back_buffer_while_another_is_current)
{
    struct window *window = window_open(8, 8, NULL);

    clear_to(RED);
    glXMakeCurrent(window->display, window_create(window->display, window->visual, 2, 2),
                   window->context);
    clear_to(GREEN);
    window_swap(window);
    expect_shown(window->display, window->id, 2, 0, 6, 8, RED, 0);
}

TEST(copying_a_sub_buffer_shows_that_rectangle_alone)
{
    struct window *window = window_open(8, 8, NULL);

    clear_to(RED);
    window_swap(window);
    clear_to(GREEN);
    glXCopySubBufferMESA(window->display, window->id, 4, -5, INT32_MAX, 7);
    expect_shown(window->display, window->id, 4, 0, 4, 2, GREEN, 0);
    expect_shown(window->display, window->id, 0, 0, 4, 8, RED, 0);
    expect_shown(window->display, window->id, 0, 2, 8, 6, RED, 0);
}

TEST(the_three_swap_controls_set_one_interval)
{
    struct window *window = window_open(8, 8, NULL);
    Display *display = window->display;

    ck_assert_int_eq(drawable_attribute(display, window->id, GLX_SWAP_INTERVAL_EXT), 0);
    ck_assert_int_eq(glXSwapIntervalSGI(2), Success);
    ck_assert_int_eq(glXSwapIntervalSGI(0), GLX_BAD_VALUE);
    ck_assert_int_eq(glXGetSwapIntervalMESA(), 2);
    ck_assert_int_eq(glXSwapIntervalMESA(3), Success);
    ck_assert_int_eq(drawable_attribute(display, window->id, GLX_SWAP_INTERVAL_EXT), 3);
    glXSwapIntervalEXT(display, window->id, INT32_MAX);
    ck_assert_int_eq(glXGetSwapIntervalMESA(),
                     drawable_attribute(display, window->id, GLX_MAX_SWAP_INTERVAL_EXT));

    record_x_errors();
    glXSwapIntervalEXT(display, window->id, -1);
    expect_x_error(display, BadValue);
    glXMakeCurrent(display, None, NULL);
    ck_assert_int_eq(glXSwapIntervalSGI(1), GLX_BAD_CONTEXT);
}

TEST(a_window_that_is_gone_swaps_quietly_but_cannot_be_bound_again)
{
    struct window *window = window_open(8, 8, NULL);

    record_x_errors();
    window_swap(window);
    clear_to(RED);
    XDestroyWindow(window->display, window->id);
    window_swap(window);
    window_swap(window);
    glXMakeCurrent(window->display, None, NULL);
    expect_x_error(window->display, Success);
    ck_assert(!glXMakeCurrent(window->display, window->id, window->context));
    expect_glx_error(window->display, GLXBadWindow);
}

/* Ids come round again, and those of another client at once, when it connects anew. */
TEST(a_new_window_may_have_the_id_of_one_that_is_gone)
{
    struct window *window = window_open(8, 8, NULL);
    Display *display = window->display;
    xcb_connection_t *xcb = XGetXCBConnection(display);

    XDestroyWindow(display, window->id);
    glXWaitX();
    glXMakeCurrent(display, None, NULL);
    xcb_create_window(xcb, CopyFromParent, window->id, DefaultRootWindow(display), 0, 0, 20, 20, 0,
                      InputOutput, CopyFromParent, 0, NULL);
    XMapWindow(display, window->id);
    window_bind(window);
    expect_frame_shows(window, 20, 20);
}

TEST(a_pbuffer_can_be_drawn_on_up_to_the_limit)
{
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT));
    int width = config_attribute(display, config, GLX_MAX_PBUFFER_WIDTH);
    int height = config_attribute(display, config, GLX_MAX_PBUFFER_HEIGHT);

    glXMakeCurrent(display, pbuffer_create(display, config, width, height),
                   context_create(display, config, NULL));
    use_window_coordinates(width, height);
    fill(width - 1, height - 1, 1, 1, GREEN);
    ck_assert_uint_eq(read_at(width - 1, height - 1), GREEN);
    ck_assert_uint_eq(read_at(width - 2, height - 1), 0);
    XCloseDisplay(display);
}

TEST(an_empty_pbuffer_takes_drawing_and_swaps)
{
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_DOUBLEBUFFER, True, GLX_DEPTH_SIZE, 1));
    GLXPbuffer pbuffer = glXCreatePbuffer(display, config, NULL);

    ck_assert(glXMakeCurrent(display, pbuffer, context_create(display, config, NULL)));
    clear_to(RED);
    fill(-1, -1, 2, 2, GREEN);
    glXSwapBuffers(display, pbuffer);
    expect_no_error();
    ck_assert_int_eq(drawable_attribute(display, pbuffer, GLX_WIDTH), 0);
    XCloseDisplay(display);
}

static bool server_takes_id_for_free(Display *display, XID id)
{
    xcb_connection_t *xcb = XGetXCBConnection(display);
    xcb_generic_error_t *error = xcb_request_check(
        xcb, xcb_create_pixmap_checked(xcb, 1, id, DefaultRootWindow(display), 1, 1));
    bool is_free = !error;

    free(error);
    return is_free;
}

/* XC-MISC hands out every id that the server does not know of. */
TEST(the_id_of_a_glx_drawable_is_in_use_until_it_is_destroyed)
{
    Display *display = display_open();
    GLXPbuffer pbuffer = pbuffer_create(display, best_config(display, LIST(GLX_RED_SIZE, 8)), 8, 8);

    ck_assert(!server_takes_id_for_free(display, pbuffer));
    glXDestroyPbuffer(display, pbuffer);
    ck_assert(server_takes_id_for_free(display, pbuffer));
    XCloseDisplay(display);
}

TEST(a_destroyed_window_gives_its_memory_back_with_no_further_call)
{
    struct window *window = window_open(8, 8, NULL);

    expect_frame_shows(window, 8, 8);
    glXMakeCurrent(window->display, None, NULL);
    ck_assert_int_eq(count_segments(getpid()), 1);
    XDestroyWindow(window->display, window->id);
    XFlush(window->display);
    while (count_segments(getpid()) > 0) /* Or the test times out. */
        usleep(1000);
}

TEST_EACH(a_new_window_costs_the_same_requests_however_many_there_are, 2)
{
    enum { WINDOWS = 30, EARLY = 4 };
    unsigned long cost[WINDOWS];

    if (_i)
        relay_start(ONE_CLIENT);
    struct window *window = window_open(8, 8, NULL);
    for (int i = 0; i < WINDOWS; i++) {
        window->id = window_create(window->display, window->visual, 8, 8);
        unsigned long start = XNextRequest(window->display);
        window_bind(window);
        cost[i] = XNextRequest(window->display) - start;
    }
    ck_assert_uint_le(cost[WINDOWS - 1], 2 * cost[EARLY]);
}
