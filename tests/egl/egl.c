/* EGL's displays, configs and surfaces, on X11 and without a server. */
#include "tests/support/egl.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static Display *native;
static EGLDisplay display;
static EGLConfig config;
static EGLContext context;

static void start(EGLDisplay chosen, EGLint surface_type)
{
    EGLint count;

    display = chosen;
    ck_assert(eglInitialize(display, NULL, NULL));
    ck_assert_str_eq(eglQueryString(display, EGL_VENDOR), "Tessera");
    ck_assert(eglBindAPI(EGL_OPENGL_API));
    ck_assert(eglChooseConfig(
        display, EGL_LIST(EGL_SURFACE_TYPE, surface_type, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT),
        &config, 1, &count));
    ck_assert_int_eq(count, 1);
    context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    ck_assert_ptr_nonnull(context);
}

static void start_on_x(void)
{
    native = display_open();
    start(eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, native, NULL), EGL_WINDOW_BIT);
}

static EGLint attribute_of(EGLConfig which, EGLint attribute)
{
    EGLint value;

    ck_assert(eglGetConfigAttrib(display, which, attribute, &value));
    return value;
}

static EGLint surface_attribute(EGLSurface surface, EGLint attribute)
{
    EGLint value = 0xBAD;

    ck_assert(eglQuerySurface(display, surface, attribute, &value));
    return value;
}

static Window new_window(void)
{
    int count;
    XVisualInfo wanted = {.visualid = attribute_of(config, EGL_NATIVE_VISUAL_ID)};
    XVisualInfo *visual = XGetVisualInfo(native, VisualIDMask, &wanted, &count);
    Window window = window_create(native, visual, 12, 8);

    XFree(visual);
    return window;
}

static EGLSurface new_pbuffer(void)
{
    return eglCreatePbufferSurface(display, config, EGL_LIST(EGL_WIDTH, 12, EGL_HEIGHT, 8));
}

static EGLSurface make_current(EGLSurface surface)
{
    ck_assert(eglMakeCurrent(display, surface, surface, context));
    expect_tessera();
    return surface;
}

TEST(a_window_surface_shows_each_swap_and_follows_the_window)
{
    start_on_x();
    Window window = new_window();
    EGLSurface surface =
        make_current(eglCreatePlatformWindowSurface(display, config, &window, NULL));

    clear_to(RED);
    ck_assert(eglSwapBuffers(display, surface));
    clear_to(GREEN);
    glFinish();
    expect_shown(native, window, 0, 0, 12, 8, RED, 0);

    XResizeWindow(native, window, 30, 20);
    ck_assert_int_eq(surface_attribute(surface, EGL_WIDTH), 30);
    clear_to(BLUE);
    ck_assert(eglSwapBuffers(display, surface));
    expect_shown(native, window, 0, 0, 30, 20, BLUE, 0);
}

TEST(the_default_display_has_a_connection_of_its_own)
{
    native = display_open();
    start(eglGetDisplay(EGL_DEFAULT_DISPLAY), EGL_WINDOW_BIT);
    Window window = new_window();
    EGLSurface surface = make_current(eglCreateWindowSurface(display, config, window, NULL));

    clear_to(GREEN);
    eglSwapBuffers(display, surface);
    eglWaitClient();
    expect_shown(native, window, 0, 0, 12, 8, GREEN, 0);
    ck_assert(eglTerminate(display));
}

TEST(a_single_buffered_window_shows_what_is_flushed)
{
    start_on_x();
    Window window = new_window();
    EGLSurface surface = make_current(eglCreateWindowSurface(
        display, config, window, EGL_LIST(EGL_RENDER_BUFFER, EGL_SINGLE_BUFFER)));
    EGLint buffer;

    ck_assert_int_eq(surface_attribute(surface, EGL_RENDER_BUFFER), EGL_SINGLE_BUFFER);
    eglQueryContext(display, context, EGL_RENDER_BUFFER, &buffer);
    ck_assert_int_eq(buffer, EGL_SINGLE_BUFFER);
    clear_to(BLUE);
    glFinish();
    expect_shown(native, window, 0, 0, 12, 8, BLUE, 0);
}

TEST(a_pixmap_is_drawn_on_directly_or_copied_to)
{
    start_on_x();
    Pixmap pixmap = XCreatePixmap(native, DefaultRootWindow(native), 12, 8, 24);
    Pixmap copy = XCreatePixmap(native, DefaultRootWindow(native), 12, 8, 24);

    make_current(eglCreatePixmapSurface(display, config, pixmap, NULL));
    clear_to(RED);
    ck_assert(eglWaitGL());
    ck_assert_uint_eq(pixmap_pixel(native, pixmap), RED);

    EGLSurface pbuffer = make_current(new_pbuffer());
    clear_to(GREEN);
    ck_assert(eglCopyBuffers(display, pbuffer, copy));
    ck_assert_uint_eq(pixmap_pixel(native, copy), GREEN);
    expect_egl_error(eglCopyBuffers(display, pbuffer, XCreatePixmap(native, copy, 12, 8, 1)),
                     EGL_BAD_MATCH);
}

TEST_EACH(pbuffers_need_no_server, 2)
{
    unsetenv("DISPLAY");
    start(_i ? eglGetDisplay(EGL_DEFAULT_DISPLAY)
             : eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL),
          EGL_PBUFFER_BIT);
    make_current(new_pbuffer());
    clear_to(GREEN);
    ck_assert_uint_eq(read_at(11, 7), GREEN);
    expect_egl_error(eglCreateWindowSurface(display, config, 1, NULL), EGL_BAD_NATIVE_WINDOW);
}

TEST(without_a_surface_only_framebuffer_objects_are_complete)
{
    start_on_x();
    make_current(EGL_NO_SURFACE);
    glClear(GL_COLOR_BUFFER_BIT);
    expect_error(GL_INVALID_FRAMEBUFFER_OPERATION);

    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferRenderbufferEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
    clear_to(BLUE);
    ck_assert_uint_eq(read_at(3, 3), BLUE);
}

TEST(configs_with_fewer_unasked_buffers_come_first)
{
    EGLConfig configs[64];
    EGLint count;

    start_on_x();
    ck_assert(eglChooseConfig(display, EGL_LIST(EGL_DEPTH_SIZE, 16), configs, 64, &count));
    ck_assert_int_ge(count, 4);
    ck_assert_int_eq(attribute_of(configs[0], EGL_BUFFER_SIZE), 24);
    ck_assert_int_eq(attribute_of(configs[0], EGL_DEPTH_SIZE), 24);
    ck_assert_int_eq(attribute_of(configs[0], EGL_STENCIL_SIZE), 0);
    ck_assert_int_eq(attribute_of(configs[count - 1], EGL_BUFFER_SIZE), 32);
    ck_assert_int_eq(attribute_of(configs[count - 1], EGL_STENCIL_SIZE), 8);

    ck_assert(
        eglChooseConfig(display, EGL_LIST(EGL_RENDERABLE_TYPE, EGL_OPENVG_BIT), NULL, 0, &count));
    ck_assert_int_eq(count, 0);
}

TEST(configs_with_the_same_buffers_come_in_the_order_of_their_ids)
{
    EGLConfig configs[3];
    EGLint count;

    start_on_x();
    ck_assert(eglChooseConfig(display, EGL_LIST(EGL_ALPHA_SIZE, 8), configs, 3, &count));
    ck_assert_int_eq(count, 3); /* TrueColor, DirectColor, and TrueColor with alpha */
    ck_assert_int_eq(attribute_of(configs[0], EGL_NATIVE_VISUAL_TYPE), TrueColor);
    for (int i = 1; i < count; i++)
        ck_assert_int_lt(attribute_of(configs[i - 1], EGL_CONFIG_ID),
                         attribute_of(configs[i], EGL_CONFIG_ID));
}

TEST(a_request_for_the_default_api_finds_the_configs_for_opengl)
{
    EGLConfig found;
    EGLint count;

    start_on_x();
    ck_assert(eglChooseConfig(display, EGL_LIST(EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT), &found, 1,
                              &count));
    ck_assert_int_eq(count, 1);
    ck_assert_int_eq(attribute_of(found, EGL_RENDERABLE_TYPE) &
                         (EGL_OPENGL_BIT | EGL_OPENGL_ES_BIT),
                     EGL_OPENGL_BIT);
}

TEST(bad_arguments_get_their_errors)
{
    EGLint value;

    start_on_x();
    Window window = new_window();
    EGLSurface surface = eglCreateWindowSurface(display, config, window, NULL);

    expect_egl_error(eglInitialize(&value, NULL, NULL), EGL_BAD_DISPLAY);
    expect_egl_error(eglBindAPI(EGL_OPENVG_API), EGL_BAD_PARAMETER);
    expect_egl_error(eglChooseConfig(display, EGL_LIST(0x7777, 0), NULL, 0, &value),
                     EGL_BAD_ATTRIBUTE);
    expect_egl_error(eglGetConfigs(display, NULL, 0, NULL), EGL_BAD_PARAMETER);
    expect_egl_error(eglGetConfigAttrib(display, &value, EGL_RED_SIZE, &value), EGL_BAD_CONFIG);
    expect_egl_error(eglCreateContext(display, config, surface, NULL), EGL_BAD_CONTEXT);
    expect_egl_error(
        eglCreateContext(display, config, NULL, EGL_LIST(EGL_CONTEXT_MAJOR_VERSION_KHR, 4)),
        EGL_BAD_MATCH);
    expect_egl_error(eglCreateWindowSurface(display, config, window, NULL), EGL_BAD_ALLOC);
    expect_egl_error(eglCreatePixmapSurface(display, config, window, NULL), EGL_BAD_NATIVE_PIXMAP);
    expect_egl_error(eglCreatePbufferSurface(display, config, EGL_LIST(EGL_WIDTH, -1)),
                     EGL_BAD_PARAMETER);
    expect_egl_error(eglCreatePbufferSurface(display, config, EGL_LIST(EGL_WIDTH, INT32_MAX)),
                     EGL_BAD_ALLOC);
    expect_egl_error(eglQuerySurface(display, context, EGL_WIDTH, &value), EGL_BAD_SURFACE);
    expect_egl_error(eglQuerySurface(display, surface, EGL_RED_SIZE, &value), EGL_BAD_ATTRIBUTE);
    expect_egl_error(eglMakeCurrent(display, surface, NULL, context), EGL_BAD_MATCH);
    expect_egl_error(eglSwapBuffers(display, surface), EGL_BAD_SURFACE);
    ck_assert_int_eq(eglGetError(), EGL_SUCCESS);
}

TEST(a_pbuffer_past_the_limit_is_cut_down_on_request)
{
    start_on_x();
    int limit = attribute_of(config, EGL_MAX_PBUFFER_HEIGHT);

    expect_egl_error(eglCreatePbufferSurface(display, config, EGL_LIST(EGL_HEIGHT, limit + 1)),
                     EGL_BAD_ALLOC);
    EGLSurface surface = make_current(eglCreatePbufferSurface(
        display, config, EGL_LIST(EGL_WIDTH, 2, EGL_HEIGHT, INT32_MAX, EGL_LARGEST_PBUFFER, 1)));
    ck_assert_int_eq(surface_attribute(surface, EGL_HEIGHT), limit);
    clear_to(GREEN);
    ck_assert_uint_eq(read_at(1, limit - 1), GREEN);
}

/* Toolkits fall back on eglGetDisplay when their platform is refused. A wl_display starts with the
 * address of its interface, and a gbm_device with that of a function. */
TEST(the_display_of_another_platform_is_not_taken_for_xlibs)
{
    static const char interface[] = "wl_display";
    const void *foreign[4] = {interface};

    ck_assert(!eglInitialize(eglGetDisplay(foreign), NULL, NULL));
}

TEST(a_swap_reports_a_window_that_is_gone)
{
    start_on_x();
    Window window = new_window();
    EGLSurface surface = make_current(eglCreateWindowSurface(display, config, window, NULL));

    XDestroyWindow(native, window);
    eglWaitNative(EGL_CORE_NATIVE_ENGINE);
    expect_egl_error(eglSwapBuffers(display, surface), EGL_BAD_NATIVE_WINDOW);
    ck_assert(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT));
    expect_egl_error(eglMakeCurrent(display, surface, surface, context), EGL_BAD_NATIVE_WINDOW);
    ck_assert(eglDestroySurface(display, surface));
}

TEST(what_is_current_outlasts_termination_until_it_is_released)
{
    start_on_x();
    EGLSurface surface = make_current(new_pbuffer());

    ck_assert(eglTerminate(display));
    clear_to(RED);
    ck_assert_uint_eq(read_at(0, 0), RED);
    ck_assert_ptr_eq(eglGetCurrentDisplay(), display);
    expect_egl_error(eglDestroySurface(display, surface), EGL_NOT_INITIALIZED);
    ck_assert(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT));
    ck_assert_ptr_null(eglGetCurrentContext());

    ck_assert(eglInitialize(display, NULL, NULL));
    expect_egl_error(eglDestroySurface(display, surface), EGL_BAD_SURFACE);
}

/* Initializes, draws and terminates. Returns the error of the call that failed, if one did. */
static EGLint live_once(Window window)
{
    EGLConfig chosen;
    EGLContext own;
    EGLSurface surface;
    EGLint count;

    bool current = eglInitialize(display, NULL, NULL) &&
                   eglChooseConfig(display, NULL, &chosen, 1, &count) &&
                   (own = eglCreateContext(display, chosen, EGL_NO_CONTEXT, NULL)) &&
                   (surface = eglCreateWindowSurface(display, chosen, window, NULL)) &&
                   eglMakeCurrent(display, surface, surface, own);
    if (current) {
        expect_tessera();
        clear_to(GREEN);
        ck_assert_uint_eq(read_at(0, 0), GREEN);
        eglSwapBuffers(display, surface);
    }
    EGLint error = eglGetError();

    ck_assert(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT));
    ck_assert(eglTerminate(display));
    return error;
}

static void *live_many_times(void *window)
{
    eglBindAPI(EGL_OPENGL_API);
    for (int i = 0; i < 200; i++) {
        EGLint error = live_once(*(const Window *)window);
        bool stale_handle = error == EGL_BAD_CONFIG || error == EGL_BAD_CONTEXT ||
                            error == EGL_BAD_SURFACE || error == EGL_BAD_ACCESS;
        ck_assert_msg(error == EGL_SUCCESS || error == EGL_NOT_INITIALIZED || stale_handle,
                      "error 0x%X", error);
    }
    return NULL;
}

TEST_EACH(a_display_can_be_terminated_while_other_threads_use_it, 2)
{
    enum { THREADS = 3 };
    pthread_t threads[THREADS];
    Window windows[THREADS];

    native = display_open();
    start(eglGetDisplay(_i ? native : EGL_DEFAULT_DISPLAY), EGL_WINDOW_BIT);
    for (int i = 0; i < THREADS; i++)
        windows[i] = new_window();
    for (int i = 0; i < THREADS; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, live_many_times, &windows[i]), 0);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    ck_assert_int_eq(live_once(windows[0]), EGL_SUCCESS);
}

TEST(closing_the_native_display_terminates_egl)
{
    start_on_x();
    EGLSurface surface = make_current(eglCreateWindowSurface(display, config, new_window(), NULL));

    XCloseDisplay(native);
    clear_to(RED);
    glFinish();
    expect_egl_error(eglSwapBuffers(display, surface), EGL_NOT_INITIALIZED);
    ck_assert(eglReleaseThread());
}

TEST(a_thread_has_a_context_of_one_api_at_a_time)
{
    start_on_x();
    const struct window *window = window_open(8, 8, NULL);
    EGLSurface surface = new_pbuffer();

    ck_assert_ptr_null(eglGetCurrentContext());
    expect_egl_error(eglMakeCurrent(display, surface, surface, context), EGL_BAD_ACCESS);
    ck_assert_ptr_eq(glXGetCurrentContext(), window->context);

    glXMakeCurrent(window->display, None, NULL);
    make_current(surface);
    ck_assert_ptr_null(glXGetCurrentContext());
    ck_assert_ptr_eq(eglGetCurrentSurface(EGL_READ), surface);
}
