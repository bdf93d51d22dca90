/* EGL_EXT_buffer_age and EGL_KHR_swap_buffers_with_damage. */
#include "tests/support/glx.h"

#include <EGL/eglext.h>
#include <dlfcn.h>
#include <stdlib.h>

enum { SIZE = 500, SPOT = 20 };

static EGLint age_of(const struct window *window)
{
    EGLint age = -1;

    eglQuerySurface(window->egl.display, window->egl.surface, EGL_BUFFER_AGE_EXT, &age);
    return age;
}

static EGLBoolean swap_with_damage(const struct window *window, const EGLint *rectangles, int count)
{
    PFNEGLSWAPBUFFERSWITHDAMAGEKHRPROC function =
        (PFNEGLSWAPBUFFERSWITHDAMAGEKHRPROC)eglGetProcAddress("eglSwapBuffersWithDamageKHR");

    return function(window->egl.display, window->egl.surface, rectangles, count);
}

TEST(the_current_surface_is_one_frame_old_until_its_window_is_resized)
{
    struct window *window = window_open_with(API_EGL, SPOT, SPOT);

    ck_assert_int_eq(age_of(window), 0);
    expect_frame_shows(window, SPOT, SPOT);
    ck_assert_int_eq(age_of(window), 1);
    XResizeWindow(window->display, window->id, 2 * SPOT, SPOT);
    ck_assert_int_eq(age_of(window), 0);

    eglMakeCurrent(window->egl.display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    ck_assert_int_eq(age_of(window), -1);
    ck_assert_int_eq(eglGetError(), EGL_BAD_SURFACE);
}

/* Each frame is drawn whole. The first is all new, whatever its rectangles say. */
TEST_EACH(a_swap_with_damage_leaves_the_whole_frame_in_the_window, 3)
{
    if (_i == 1)
        setenv("TESSERA_TRANSPORT", "socket", 1);
    if (_i == 2)
        server_start("-screen 0 500x500x16 -extension GLX");
    struct window *window = window_open_with(API_EGL, SIZE, SIZE);

    for (int x = 0; x <= 3 * SPOT; x += SPOT) {
        const EGLint damage[] = {x - SPOT, SPOT, SPOT, SPOT, x, SPOT, INT32_MAX, SPOT};

        fill(0, 0, SIZE, SIZE, BLUE);
        fill(x, SPOT, SPOT, SPOT, GREEN);
        ck_assert(swap_with_damage(window, damage, 2));
    }
    expect_shown(window->display, window->id, 3 * SPOT, SPOT, SPOT, SPOT, GREEN, 0);
    expect_shown(window->display, window->id, 0, 0, 3 * SPOT, SIZE, BLUE, 0);
    expect_shown(window->display, window->id, 4 * SPOT, 0, SIZE - 4 * SPOT, SIZE, BLUE, 0);

    fill(0, 0, SIZE, SIZE, RED);
    ck_assert(swap_with_damage(window, NULL, 0));
    expect_shown(window->display, window->id, 0, 0, SIZE, SIZE, RED, 0);
}

TEST(damage_may_have_any_number_of_rectangles_but_a_negative_one)
{
    enum { COUNT = 100 };
    struct window *window = window_open_with(API_EGL, SIZE, SIZE);
    EGLint damage[COUNT][4];

    clear_to(BLUE);
    window_swap(window);
    for (int i = 0; i < COUNT; i++) {
        damage[i][0] = damage[i][1] = 2 * i;
        damage[i][2] = damage[i][3] = 1;
        fill(2 * i, 2 * i, 1, 1, GREEN);
    }
    ck_assert(swap_with_damage(window, damage[0], COUNT));
    for (int i = 0; i < COUNT; i++)
        ck_assert_uint_eq(shown_at(window->display, window->id, 2 * i, 2 * i), GREEN);

    ck_assert(!swap_with_damage(window, damage[0], -1));
    ck_assert_int_eq(eglGetError(), EGL_BAD_PARAMETER);
    ck_assert(!swap_with_damage(window, NULL, 1));
    ck_assert_int_eq(eglGetError(), EGL_BAD_PARAMETER);
}

TEST(glx_names_the_display_of_a_current_egl_context_for_glew)
{
    struct window *window = window_open_with(API_EGL, SPOT, SPOT);
    /* Under GLVND, the answer is libGLX's. */
    Dl_info glx, egl;
    ck_assert(dladdr((void *)glXGetCurrentDisplay, &glx) && dladdr((void *)eglMakeCurrent, &egl));
    ck_assert_ptr_eq(glXGetCurrentDisplay(),
                     glx.dli_fbase == egl.dli_fbase ? window->display : NULL);
    ck_assert_ptr_null(glXGetCurrentContext());
    eglMakeCurrent(window->egl.display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    ck_assert_ptr_null(glXGetCurrentDisplay());
}

TEST(a_config_with_alpha_draws_on_a_window_of_depth_32_as_qt_expects)
{
    struct window *window = window_open_with(API_EGL, SPOT, SPOT);
    Display *display = window->display;
    XVisualInfo info;
    ck_assert(XMatchVisualInfo(display, DefaultScreen(display), 32, TrueColor, &info));
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, window->id, info.visual, AllocNone)};
    Window deep = XCreateWindow(display, window->id, 0, 0, SPOT, SPOT, 0, 32, InputOutput,
                                info.visual, CWColormap | CWBorderPixel, &attributes);
    EGLConfig config;
    EGLint count, wanted[] = {EGL_ALPHA_SIZE, 8, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE};
    ck_assert(eglChooseConfig(window->egl.display, wanted, &config, 1, &count) && count);
    ck_assert(eglCreateWindowSurface(window->egl.display, config, deep, NULL));
}
