/* Windows, pixmaps and pbuffers of indirect contexts. */
#include "tests/server/fixture.h"

#include <limits.h>
#include <unistd.h>

enum { RED = 0xFF0000, GREEN = 0x00FF00, BLUE = 0x0000FF, WHITE = 0xFFFFFF };

static void x_fill(Display *display, Drawable drawable, int x, int top, int size, long pixel)
{
    GC gc = XCreateGC(display, drawable, GCForeground, &(XGCValues){.foreground = pixel});

    XFillRectangle(display, drawable, gc, x, top, size, size);
    XFreeGC(display, gc);
}

static void clear_to(uint32_t color)
{
    glClearColor(color >> 16 & 1, color >> 8 & 1, color & 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

/* The window is larger than one band of the transport, and its rows need padding. */
static void expect_frames_and_front_at_depth(void)
{
    struct window *window = indirect_window_open(301, 203, NULL);

    expect_frame_shows(window, 301, 203);
    ck_assert_uint_eq(read_pixel(GL_FRONT, 1, 1), 0xFFFF00);
    x_fill(window->display, window->id, 0, 0, 3, window->visual->red_mask);
    glXWaitX();
    ck_assert_uint_eq(read_pixel(GL_FRONT, 2, 202), RED);
    ck_assert_uint_eq(read_pixel(GL_FRONT, 3, 202), BLUE);
}

TEST_EACH(frames_show_and_the_front_reads_back, 2)
{
    plugin_server_start(_i ? 16 : 24);
    expect_frames_and_front_at_depth();
}

TEST_EACH(they_do_at_the_depths_that_only_xvfb_has, 2)
{
    plugin_xvfb_start(_i ? 15 : 30);
    expect_frames_and_front_at_depth();
}

TEST(the_first_frame_after_a_resize_fills_the_window)
{
    plugin_server_start(24);
    struct window *window = indirect_window_open(40, 30, NULL);

    expect_frame_shows(window, 40, 30);
    XResizeWindow(window->display, window->id, 150, 100);
    expect_frame_shows(window, 150, 100);

    XResizeWindow(window->display, window->id, 201, 131);
    clear_to(GREEN); /* With no glViewport. */
    window_swap(window);
    expect_shown(window->display, window->id, 0, 0, 201, 131, GREEN, 0);

    XResizeWindow(window->display, window->id, 9, 7);
    expect_frame_shows(window, 9, 7);
}

TEST(x_and_gl_draw_in_turn_on_a_single_buffered_window)
{
    plugin_server_start(24);
    struct window *window = indirect_window_open(40, 30, single_buffered);

    clear_to(BLUE);
    glXWaitGL();
    x_fill(window->display, window->id, 10, 10, 10, RED);
    glXWaitX();
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    fill(15, 0, 25, 30, GREEN);
    glFlush();
    expect_shown(window->display, window->id, 0, 0, 10, 30, BLUE, 0);
    expect_shown(window->display, window->id, 10, 10, 5, 10, RED, 0);
    expect_shown(window->display, window->id, 15, 10, 5, 10, RED | GREEN, 0);
    expect_shown(window->display, window->id, 20, 0, 20, 30, BLUE | GREEN, 0);
}

TEST(the_front_buffer_keeps_the_alpha_that_the_window_lacks)
{
    plugin_server_start(24);
    indirect_window_open(8, 8, (const int[]){GLX_RGBA, GLX_ALPHA_SIZE, 8, None});
    uint32_t pixel = 0;

    glClearColor(1, 0, 0, 0.2F);
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
    glReadPixels(3, 3, 1, 1, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, &pixel);
    ck_assert_uint_eq(pixel, 0x33FF0000);
}

/* The server would read such pixels from outside its screen. */
TEST(the_front_buffer_keeps_what_is_hidden_or_off_the_screen)
{
    plugin_server_start(24);
    struct window *window = indirect_window_open(100, 100, single_buffered);
    static const int places[] = {-90, SCREEN_HEIGHT - 10, -20000, 20000};

    for (int i = 0; i < COUNT_OF(places); i++) {
        XMoveWindow(window->display, window->id, places[i], places[i]);
        clear_to(i % 2 ? RED : GREEN);
        glFinish();
        ck_assert_uint_eq(read_pixel(GL_FRONT, 0, 0), i % 2 ? RED : GREEN);
        ck_assert_uint_eq(read_pixel(GL_FRONT, 99, 99), i % 2 ? RED : GREEN);
    }
    XMoveWindow(window->display, window->id, 0, 0);
    clear_to(WHITE);
    glFinish();
    XUnmapWindow(window->display, window->id);
    ck_assert_uint_eq(read_pixel(GL_FRONT, 50, 50), WHITE);
}

TEST(copy_sub_buffer_shows_only_its_rectangle)
{
    plugin_server_start(24);
    struct window *window = indirect_window_open(40, 30, NULL);
    PFNGLXCOPYSUBBUFFERMESAPROC copy =
        (PFNGLXCOPYSUBBUFFERMESAPROC)glXGetProcAddress((const GLubyte *)"glXCopySubBufferMESA");

    clear_to(BLUE);
    window_swap(window);
    clear_to(RED);
    copy(window->display, window->id, 30, 5, INT_MAX, 10);
    copy(window->display, window->id, INT_MIN, INT_MIN, -1, -1);
    expect_shown(window->display, window->id, 30, 5, 10, 10, RED, 0);
    expect_shown(window->display, window->id, 0, 0, 30, 30, BLUE, 0);
    expect_shown(window->display, window->id, 30, 15, 10, 15, BLUE, 0);
}

TEST(a_pixmap_is_drawn_on_over_what_it_held)
{
    plugin_server_start(24);
    struct window *window = indirect_window_open(20, 20, NULL);
    Display *display = window->display;
    Pixmap pixmap = XCreatePixmap(display, window->id, 20, 20, 24);

    x_fill(display, pixmap, 0, 0, 20, RED);
    GLXPixmap target = glXCreateGLXPixmap(display, window->visual, pixmap);
    ck_assert(glXMakeCurrent(display, target, window->context));
    fill(0, 0, 20, 5, GREEN);
    glXWaitGL();
    XCopyArea(display, pixmap, window->id, DefaultGC(display, 0), 0, 0, 20, 20, 0, 0);
    expect_shown(display, window->id, 0, 0, 20, 5, GREEN, 0);
    expect_shown(display, window->id, 0, 5, 20, 15, RED, 0);
}

static GLXFBConfig config_of(const struct window *window)
{
    int count, id;
    GLXFBConfig *configs = glXGetFBConfigs(window->display, 0, &count);
    GLXFBConfig found = NULL;

    for (int i = 0; i < count; i++)
        if (glXGetFBConfigAttrib(window->display, configs[i], GLX_VISUAL_ID, &id) == Success &&
            (VisualID)id == window->visual->visualid)
            found = configs[i];
    XFree(configs);
    expect(found, "the visual has no config");
    return found;
}

static GLXPbuffer pbuffer_for(const struct window *window, int width, int height)
{
    return glXCreatePbuffer(
        window->display, config_of(window),
        (const int[]){GLX_PBUFFER_WIDTH, width, GLX_PBUFFER_HEIGHT, height, None});
}

TEST(a_pbuffer_is_drawn_on_and_copied_from)
{
    plugin_server_start(24);
    struct window *window = indirect_window_open(20, 20, NULL);
    GLXPbuffer pbuffer = pbuffer_for(window, 20, 20);

    ck_assert(glXMakeContextCurrent(window->display, pbuffer, pbuffer, window->context));
    clear_to(RED);
    fill(0, 0, 20, 5, GREEN);
    glFlush(); /* Mesa's client library would hold these commands back until after the switch. */
    ck_assert(glXMakeContextCurrent(window->display, window->id, pbuffer, window->context));
    glRasterPos2i(0, 0);
    glCopyPixels(0, 0, 20, 20, GL_COLOR);
    window_swap(window);
    expect_shown(window->display, window->id, 0, 0, 20, 5, GREEN, 0);
    expect_shown(window->display, window->id, 0, 5, 20, 15, RED, 0);
}

TEST(a_pixmap_becomes_a_texture_with_its_top_row_first)
{
    plugin_server_start(24);
    struct window *window = indirect_window_open(8, 8, NULL);
    PFNGLXBINDTEXIMAGEEXTPROC bind =
        (PFNGLXBINDTEXIMAGEEXTPROC)glXGetProcAddress((const GLubyte *)"glXBindTexImageEXT");
    Pixmap pixmap = XCreatePixmap(window->display, window->id, 2, 2, 24);
    uint32_t texels[4] = {0};

    x_fill(window->display, pixmap, 0, 0, 2, BLUE);
    x_fill(window->display, pixmap, 0, 0, 1, RED);
    bind(window->display,
         glXCreatePixmap(window->display, config_of(window), pixmap,
                         (const int[]){GLX_TEXTURE_FORMAT_EXT, GLX_TEXTURE_FORMAT_RGB_EXT, None}),
         GLX_FRONT_LEFT_EXT, NULL);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, texels);
    for (int i = 0; i < 4; i++)
        ck_assert_uint_eq(texels[i], 0xFF000000 | (i ? BLUE : RED));
}

static int errors;

static int count_error(Display *display, XErrorEvent *event)
{
    (void)display;
    (void)event;
    return ++errors;
}

TEST(wild_sizes_cost_only_their_client)
{
    plugin_server_start(24);
    if (fork_client()) {
        struct window *window = indirect_window_open(8, 8, NULL);
        Display *display = window->display;

        XResizeWindow(display, window->id, SHRT_MAX, SHRT_MAX);
        glViewport(0, 0, INT_MAX, INT_MAX);
        glEnable(GL_SCISSOR_TEST);
        clear_to(RED);
        window_swap(window);
        ck_assert_uint_eq(read_pixel(GL_BACK, 1, 1), RED);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1 << 15, 1 << 13, 0, GL_RGBA, GL_BYTE, NULL);
        ck_assert_uint_eq(glGetError(), GL_INVALID_VALUE);
        glCopyPixels(INT_MIN, INT_MAX, INT_MAX, INT_MAX, GL_COLOR);

        GLXPbuffer empty = pbuffer_for(window, 0, 0);
        ck_assert(glXMakeCurrent(display, empty, window->context));
        clear_to(RED);
        glFinish();

        XSetErrorHandler(count_error);
        pbuffer_for(window, INT_MAX, INT_MAX);
        XSync(display, False);
        ck_assert_int_eq(errors, 1);
        Pixmap bitmap = XCreatePixmap(display, window->id, 64, 64, 1);
        ck_assert(!glXMakeCurrent(display, glXCreateGLXPixmap(display, window->visual, bitmap),
                                  window->context));
        _exit(0);
    }
    expect_client_succeeds();
    expect_frame_shows(indirect_window_open(64, 48, NULL), 64, 48);
}
