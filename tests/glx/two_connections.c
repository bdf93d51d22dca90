/* GLX drawables are resources of the server (GLX 1.4, section 2.1), so any connection names them.
 */
#include "tests/support/glx.h"
#include "tests/support/server.h"

#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 16 };

static GLXFBConfig config_of(Display *display)
{
    return best_config(display, LIST(GLX_DOUBLEBUFFER, True, GLX_RED_SIZE, 8));
}

/* The second connection has the same name for the server, another, or goes through a relay. */
TEST_EACH(drawables_and_configs_are_known_on_every_connection_to_their_server, 3)
{
    Display *first = display_open();
    char name[64];

    snprintf(name, sizeof name, "unix%s.0", XDisplayName(NULL));
    if (_i == 1)
        setenv("DISPLAY", name, 1);
    if (_i == 2)
        relay_start(MANY_CLIENTS);
    Display *second = display_open();
    GLXFBConfig config = config_of(first);
    Window window = window_for_config(first, config, SIZE, SIZE);
    GLXWindow drawable = glXCreateWindow(first, config, window, NULL);
    GLXPbuffer pbuffer = pbuffer_create(first, config, SIZE, SIZE);
    GLXContext context = context_create(second, config, NULL);

    ck_assert_int_eq(drawable_attribute(second, pbuffer, GLX_WIDTH), SIZE);
    ck_assert(glXMakeContextCurrent(first, drawable, pbuffer, context));
    expect_tessera();
    clear_to(GREEN);
    glXSwapBuffers(second, window);
    expect_shown(second, window, 0, 0, SIZE, SIZE, GREEN, 0);

    ck_assert(glXMakeCurrent(second, drawable, context));
    ck_assert_ptr_eq(glXGetCurrentDisplay(), second);
    XResizeWindow(second, window, 2 * SIZE, SIZE);
    clear_to(BLUE);
    glXSwapBuffers(second, drawable);
    expect_shown(first, window, 0, 0, 2 * SIZE, SIZE, BLUE, 0);
    glXDestroyPbuffer(second, pbuffer);
    XCloseDisplay(second);
    XCloseDisplay(first);
}

TEST(another_server_knows_nothing_of_them)
{
    server_start("-screen 0 64x64x24 -extension GLX");
    Display *first = display_open();
    server_start("-screen 0 64x64x24 -extension GLX");
    Display *second = display_open();
    GLXFBConfig config = config_of(first);
    GLXPbuffer pbuffer = pbuffer_create(first, config, SIZE, SIZE);

    record_x_errors();
    drawable_attribute(second, pbuffer, GLX_WIDTH);
    expect_glx_error(second, GLXBadDrawable);
    ck_assert(!pbuffer_create(second, config, SIZE, SIZE));
    expect_glx_error(second, GLXBadFBConfig);
    XCloseDisplay(second);
    XCloseDisplay(first);
}

TEST_EACH(a_window_keeps_its_back_buffer_when_a_connection_that_used_it_closes, 3)
{
    use_transport(_i);
    Display *maker = display_open(), *visitor = display_open();
    Window window = window_for_config(maker, config_of(maker), SIZE, SIZE);

    glXMakeCurrent(visitor, window, context_create(visitor, config_of(visitor), NULL));
    clear_to(RED);
    glXSwapBuffers(visitor, window);
    clear_to(GREEN);
    glXMakeCurrent(maker, window, context_create(maker, config_of(maker), NULL));
    XCloseDisplay(visitor);
    glXSwapBuffers(maker, window);
    expect_shown(maker, window, 0, 0, SIZE, SIZE, GREEN, 0);
    XCloseDisplay(maker);
}

/* GLVND has a table of drawables for each connection, so this one is also run through it. */
TEST(a_glx_window_is_swapped_through_the_connection_that_bound_it)
{
    Display *first = display_open(), *second = display_open();
    GLXFBConfig config = config_of(first);
    Window window = window_for_config(first, config, SIZE, SIZE);
    GLXWindow drawable = glXCreateWindow(first, config, window, NULL);

    ck_assert(glXMakeCurrent(second, drawable, context_create(second, config_of(second), NULL)));
    clear_to(BLUE);
    glXSwapBuffers(second, drawable);
    expect_shown(second, window, 0, 0, SIZE, SIZE, BLUE, 0);
    XCloseDisplay(second);
    XCloseDisplay(first);
}
