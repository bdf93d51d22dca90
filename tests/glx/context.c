/* Contexts and making them current: GLX 1.4, section 3.3.7, and GLX_ARB_create_context. */
#include "tests/support/glx.h"

#include <string.h>

TEST(a_request_for_an_indirect_context_gets_a_working_one)
{
    struct window *window = window_open(8, 8, NULL);
    GLXContext context = glXCreateContext(window->display, window->visual, NULL, False);

    ck_assert(glXMakeCurrent(window->display, window->id, context));
    clear_to(GREEN);
    window_swap(window);
    expect_shown(window->display, window->id, 0, 0, 8, 8, GREEN, 0);
}

TEST(sharing_contexts_see_each_others_lists_and_others_do_not)
{
    struct window *window = window_open(8, 8, NULL);
    GLXContext sharing = glXCreateContext(window->display, window->visual, window->context, True);
    GLXContext apart = glXCreateContext(window->display, window->visual, NULL, True);

    glNewList(5, GL_COMPILE);
    glEndList();
    glXMakeCurrent(window->display, window->id, sharing);
    ck_assert(glIsList(5));
    glXMakeCurrent(window->display, window->id, apart);
    ck_assert(!glIsList(5));
}

TEST(a_destroyed_context_lasts_while_it_is_current)
{
    struct window *window = window_open(8, 8, NULL);
    GLXContext context = glXCreateContext(window->display, window->visual, NULL, True);

    glXMakeCurrent(window->display, window->id, context);
    glXDestroyContext(window->display, context);
    ck_assert_ptr_eq(glXGetCurrentContext(), context);
    ck_assert(glXMakeCurrent(window->display, window_create(window->display, window->visual, 4, 4),
                             context));
    clear_to(BLUE);
    ck_assert_uint_eq(read_at(1, 1), BLUE);

    glXMakeCurrent(window->display, None, NULL);
    record_x_errors();
    ck_assert(!glXMakeCurrent(window->display, window->id, context));
    expect_glx_error(window->display, GLXBadContext);
}

TEST(a_failed_make_current_leaves_the_binding_alone)
{
    struct window *window = window_open(8, 8, NULL);
    Display *display = window->display;
    Pixmap pixmap = XCreatePixmap(display, window->id, 8, 8, window->visual->depth);

    record_x_errors();
    ck_assert(!glXMakeCurrent(display, window->id, NULL));
    expect_x_error(display, BadMatch);
    ck_assert(!glXMakeContextCurrent(display, None, window->id, window->context));
    expect_x_error(display, BadMatch);
    ck_assert(!glXMakeCurrent(display, pixmap, window->context));
    expect_glx_error(display, GLXBadDrawable);
    ck_assert(!glXMakeContextCurrent(display, window->id, 0xBAD, window->context));
    expect_glx_error(display, GLXBadDrawable);
    ck_assert(!glXMakeCurrent(display, window->id, (GLXContext)window));
    expect_glx_error(display, GLXBadContext);

    ck_assert_ptr_eq(glXGetCurrentContext(), window->context);
    ck_assert_ptr_eq(glXGetCurrentDisplay(), display);
    ck_assert_uint_eq(glXGetCurrentDrawable(), window->id);
    expect_tessera();
}

TEST(a_context_does_not_bind_to_a_drawable_of_the_other_colour_model)
{
    struct window *window = window_open(8, 8, NULL);
    GLXFBConfig index = best_config(window->display, LIST(GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT));
    GLXPbuffer pbuffer = pbuffer_create(window->display, index, 8, 8);

    record_x_errors();
    ck_assert(!glXMakeCurrent(window->display, pbuffer, window->context));
    expect_x_error(window->display, BadMatch);
    ck_assert_ptr_null(glXCreateNewContext(window->display, index, GLX_RGBA_TYPE, NULL, True));
    expect_x_error(window->display, BadMatch);
}

TEST(pixels_are_read_from_the_read_drawable_and_written_to_the_draw_drawable)
{
    struct window *window = window_open(8, 8, NULL);
    Display *display = window->display;
    GLXPbuffer pbuffer =
        pbuffer_create(display, glXGetFBConfigFromVisualSGIX(display, window->visual), 8, 8);

    glXMakeCurrent(display, pbuffer, window->context);
    clear_to(RED);
    ck_assert(glXMakeCurrentReadSGI(display, window->id, pbuffer, window->context));
    ck_assert_uint_eq(glXGetCurrentReadDrawableSGI(), pbuffer);
    clear_to(BLUE);
    ck_assert_uint_eq(read_at(0, 0), RED);

    glRasterPos2i(0, 0);
    glCopyPixels(0, 0, 4, 8, GL_COLOR);
    window_swap(window);
    expect_shown(display, window->id, 0, 0, 4, 8, RED, 0);
    expect_shown(display, window->id, 4, 0, 4, 8, BLUE, 0);
}

TEST(copying_a_context_copies_the_groups_in_the_mask)
{
    struct window *window = window_open(8, 8, NULL);
    GLXContext copy = glXCreateContext(window->display, window->visual, NULL, True);

    glDepthFunc(GL_GREATER);
    glLineWidth(3);
    glXCopyContext(window->display, window->context, copy, GL_DEPTH_BUFFER_BIT);
    glXMakeCurrent(window->display, window->id, copy);
    ck_assert_int_eq(get_integer(GL_DEPTH_FUNC), GL_GREATER);
    ck_assert_int_eq(get_integer(GL_LINE_WIDTH), 1);

    record_x_errors();
    glXCopyContext(window->display, window->context, copy, GL_LINE_BIT);
    expect_x_error(window->display, BadAccess);
    ck_assert_int_eq(get_integer(GL_LINE_WIDTH), 1);
}

TEST_EACH(the_debug_flag_turns_debug_output_on, 2)
{
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_DOUBLEBUFFER, True));
    GLXContext context = glXCreateContextAttribsARB(
        display, config, NULL, True, LIST(GLX_CONTEXT_FLAGS_ARB, _i * GLX_CONTEXT_DEBUG_BIT_ARB));
    GLXPbuffer pbuffer = glXCreatePbuffer(display, config, LIST(GLX_PBUFFER_WIDTH, 1));
    ck_assert(glXMakeContextCurrent(display, pbuffer, pbuffer, context));
    ck_assert_int_eq(glIsEnabled(GL_DEBUG_OUTPUT), _i);
}

TEST(context_attributes_get_the_errors_of_the_extension)
{
    enum {
        MAJOR = GLX_CONTEXT_MAJOR_VERSION_ARB,
        MINOR = GLX_CONTEXT_MINOR_VERSION_ARB,
        PROFILE = GLX_CONTEXT_PROFILE_MASK_ARB,
    };
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_DOUBLEBUFFER, True));
    int base = glx_error_base(display);
    const struct {
        int list[5];
        int error;
    } cases[] = {
        {{MAJOR, 1, MINOR, 5}, Success},
        {{PROFILE, GLX_CONTEXT_CORE_PROFILE_BIT_ARB}, Success},
        {{GLX_CONTEXT_FLAGS_ARB, GLX_CONTEXT_DEBUG_BIT_ARB}, Success},
        {{MAJOR, 4, MINOR, 0}, base + GLXBadFBConfig},
        {{MAJOR, 4, MINOR, 6}, base + GLXBadFBConfig},
        {{MAJOR, 1, MINOR, 6}, BadMatch},
        {{MAJOR, 0}, BadMatch},
        {{GLX_CONTEXT_FLAGS_ARB, GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB}, BadMatch},
        {{GLX_RENDER_TYPE, GLX_COLOR_INDEX_TYPE}, BadMatch},
        {{GLX_RENDER_TYPE, GLX_RGBA_BIT}, BadValue},
        {{GLX_CONTEXT_FLAGS_ARB, 0x100}, BadValue},
        {{0x7777, 1}, BadValue},
        {{GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB, 1}, BadValue},
        {{PROFILE, 3}, base + GLXBadProfileARB},
    };

    record_x_errors();
    for (int i = 0; i < COUNT_OF(cases); i++) {
        GLXContext context = glXCreateContextAttribsARB(display, config, NULL, True, cases[i].list);
        ck_assert_int_eq(context != NULL, cases[i].error == Success);
        expect_x_error(display, cases[i].error);
    }
    ck_assert_ptr_null(glXCreateContextAttribsARB(display, (GLXFBConfig)cases, NULL, True, NULL));
    expect_glx_error(display, GLXBadFBConfig);
    XCloseDisplay(display);
}

TEST_EACH(a_profile_gives_its_kind_of_context, 3)
{
    static const struct {
        int profile, minor;
        const char *version;
    } cases[] = {
        {GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB, 2, "3.3 (Compatibility Profile) Tessera"},
        {GLX_CONTEXT_CORE_PROFILE_BIT_ARB, 2, "3.3 (Core Profile) Tessera"},
        {GLX_CONTEXT_ES_PROFILE_BIT_EXT, 0, "OpenGL ES 3.0 Tessera"},
    };
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_DOUBLEBUFFER, True));
    GLXContext context = glXCreateContextAttribsARB(
        display, config, NULL, True,
        LIST(GLX_CONTEXT_MAJOR_VERSION_ARB, 3, GLX_CONTEXT_MINOR_VERSION_ARB, cases[_i].minor,
             GLX_CONTEXT_PROFILE_MASK_ARB, cases[_i].profile,
             GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB, GLX_LOSE_CONTEXT_ON_RESET_ARB));
    Window window = window_for_config(display, config, 8, 8);

    ck_assert(glXMakeCurrent(display, window, context));
    ck_assert_mem_eq(glGetString(GL_VERSION), cases[_i].version, strlen(cases[_i].version));
    ck_assert_int_eq(get_integer(GL_RESET_NOTIFICATION_STRATEGY), GL_LOSE_CONTEXT_ON_RESET);
    clear_to(GREEN);
    glXSwapBuffers(display, window);
    expect_shown(display, window, 0, 0, 8, 8, GREEN, 0);

    record_x_errors();
    ck_assert_ptr_null(glXCreateContextAttribsARB(display, config, context, True, NULL));
    expect_x_error(display, BadMatch);
    XCloseDisplay(display);
}

TEST(each_screen_has_its_own_configs_and_contexts)
{
    server_start("-screen 0 64x64x24 -screen 1 64x64x16 -extension GLX");
    Display *display = display_open();
    XVisualInfo *first = glXChooseVisual(display, 0, LIST(GLX_RGBA));
    GLXContext other = glXCreateContext(display, first, NULL, True);
    struct window *window =
        window_open_on(display, glXChooseVisual(display, 1, LIST(GLX_RGBA)), 8, 8);
    int screen;

    glXQueryContext(display, window->context, GLX_SCREEN, &screen);
    ck_assert_int_eq(screen, 1);
    clear_to(GREEN);
    glFinish();
    expect_shown(display, window->id, 0, 0, 8, 8, GREEN, 0);

    record_x_errors();
    ck_assert(!glXMakeCurrent(display, window->id, other));
    expect_x_error(display, BadMatch);
    ck_assert_ptr_null(glXCreateContext(display, first, window->context, True));
    expect_x_error(display, BadMatch);
    XFree(first);
}

TEST(a_context_binds_through_another_connection)
{
    struct window *window = window_open(8, 8, NULL);
    Display *second = display_open();

    ck_assert(glXMakeCurrent(second, window->id, window->context));
    ck_assert_ptr_eq(glXGetCurrentDisplay(), second);
    clear_to(RED);
    glXSwapBuffers(second, window->id);
    XSync(second, False);
    expect_shown(window->display, window->id, 0, 0, 8, 8, RED, 0);
    XCloseDisplay(second);
    ck_assert_ptr_null(glXGetCurrentContext());
}

TEST(a_context_of_opengl_3_can_be_current_with_no_drawable)
{
    struct window *window = window_open(8, 8, NULL);
    ck_assert(glXMakeContextCurrent(window->display, None, None, window->context));
    ck_assert(glXGetCurrentContext() == window->context && !glXGetCurrentDrawable());
    ck_assert_uint_eq(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_UNDEFINED);
    ck_assert(glXMakeCurrent(window->display, window->id, window->context));
    ck_assert_uint_eq(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
}
