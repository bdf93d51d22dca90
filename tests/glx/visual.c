/* What an XVisualInfo means: GLX 1.4, section 3.4. A server with GLX has a visual for every config,
 * and one without has a visual for each kind. */
#include "tests/support/glx.h"

#include <stdlib.h>

static int visual_attribute(Display *display, XVisualInfo *visual, int attribute)
{
    int value;

    ck_assert_int_eq(glXGetConfig(display, visual, attribute, &value), Success);
    return value;
}

static Display *open_server(bool has_glx)
{
    if (!has_glx)
        server_start("-extension GLX");
    return display_open();
}

static XVisualInfo by_id(VisualID id)
{
    return (XVisualInfo){.visualid = id};
}

TEST(a_visual_is_single_buffered_colour_index_unless_the_list_says_otherwise)
{
    Display *display = display_open();
    XVisualInfo *visual = glXChooseVisual(display, 0, LIST(GLX_BUFFER_SIZE, 8));

    ck_assert_ptr_nonnull(visual);
    ck_assert_int_eq(visual_attribute(display, visual, GLX_RGBA), False);
    ck_assert_int_eq(visual_attribute(display, visual, GLX_DOUBLEBUFFER), False);
    ck_assert_int_eq(visual_attribute(display, visual, GLX_BUFFER_SIZE), 8);

    struct window *window = window_open_on(display, visual, 8, 8);
    int type;
    ck_assert_int_eq(glXQueryContext(display, window->context, GLX_RENDER_TYPE, &type), Success);
    ck_assert_int_eq(type, GLX_COLOR_INDEX_TYPE);
    ck_assert_int_eq(get_integer(GL_INDEX_MODE), GL_TRUE);
}

TEST(a_list_with_colour_sizes_gets_rgba_though_it_does_not_say_so)
{
    Display *display = display_open();

    window_open_on(display, glXChooseVisual(display, 0, LIST(GLX_GREEN_SIZE, 8)), 8, 8);
    ck_assert_int_eq(get_integer(GL_RGBA_MODE), GL_TRUE);
}

TEST_EACH(every_visual_that_supports_gl_is_described_by_the_first_config_with_its_id, 2)
{
    static const int attributes[] = {GLX_FBCONFIG_ID, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE};
    Display *display = open_server(_i);
    int visual_count, config_count;

    XFree(glXChooseVisual(display, 0, LIST(GLX_RGBA)));
    XVisualInfo *visuals = XGetVisualInfo(display, 0, &(XVisualInfo){0}, &visual_count);
    GLXFBConfig *configs = glXGetFBConfigs(display, 0, &config_count);
    for (XVisualInfo *visual = visuals; visual < visuals + visual_count; visual++) {
        int first = 0;
        ck_assert(visual_attribute(display, visual, GLX_USE_GL));
        while (config_attribute(display, configs[first], GLX_VISUAL_ID) != (int)visual->visualid)
            expect(++first < config_count, "visual 0x%lX has no config", visual->visualid);
        for (int i = 0; i < COUNT_OF(attributes); i++)
            ck_assert_int_eq(visual_attribute(display, visual, attributes[i]),
                             config_attribute(display, configs[first], attributes[i]));
    }
    XFree(configs);
    XFree(visuals);
    XCloseDisplay(display);
}

TEST_EACH(each_structure_keeps_its_config_however_many_are_given_out, 2)
{
    Display *display = open_server(_i);
    int count;
    GLXFBConfig *configs = glXGetFBConfigs(display, 0, &count);
    XVisualInfo **visuals = calloc(count, sizeof(XVisualInfo *));

    for (int i = 0; i < count; i++)
        visuals[i] = glXGetVisualFromFBConfig(display, configs[i]);
    for (int i = 0; i < count; i++) {
        ck_assert_ptr_eq(glXGetFBConfigFromVisualSGIX(display, visuals[i]), configs[i]);
        XFree(visuals[i]);
    }
    free(visuals);
    XFree(configs);
    XCloseDisplay(display);
}

TEST(with_visuals_enough_an_id_means_exactly_the_config_that_was_chosen)
{
    Display *display = display_open();
    XVisualInfo *plain = glXChooseVisual(display, 0, LIST(GLX_RGBA));
    XVisualInfo *deep = glXChooseVisual(display, 0, LIST(GLX_RGBA, GLX_DEPTH_SIZE, 1));
    XVisualInfo plain_id = by_id(plain->visualid), deep_id = by_id(deep->visualid);

    ck_assert_int_eq(visual_attribute(display, &plain_id, GLX_DEPTH_SIZE), 0);
    ck_assert_int_eq(visual_attribute(display, &deep_id, GLX_DEPTH_SIZE), 24);
    ck_assert_int_eq(visual_attribute(display, &deep_id, GLX_DOUBLEBUFFER), False);
    XFree(plain);
    XFree(deep);
    XCloseDisplay(display);
}

TEST_EACH(a_copy_has_the_buffers_asked_for_whatever_else_was_probed, 4)
{
    Display *display = open_server(_i & 1);
    bool probe_first = _i & 2;

    if (probe_first)
        XFree(glXChooseVisual(display, 0, LIST(GLX_RGBA)));
    XVisualInfo *chosen =
        glXChooseVisual(display, 0, LIST(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_STENCIL_SIZE, 1));
    XFree(glXChooseVisual(display, 0, LIST(GLX_RGBA)));
    XVisualInfo *copy = malloc(sizeof *copy);
    *copy = *chosen;
    XFree(chosen);

    window_open_on(display, copy, 8, 8);
    ck_assert_int_eq(get_integer(GL_DOUBLEBUFFER), GL_TRUE);
    ck_assert_int_eq(get_integer(GL_STENCIL_BITS), 8);
}

TEST_EACH(an_id_and_a_screen_make_a_context_with_one_buffer_if_that_was_chosen, 2)
{
    Display *display = open_server(_i);
    XVisualInfo *chosen = glXChooseVisual(display, 0, LIST(GLX_RGBA));
    XVisualInfo bare = by_id(chosen->visualid);
    Window window = window_create(display, chosen, 8, 8);

    ck_assert(glXMakeCurrent(display, window, glXCreateContext(display, &bare, NULL, True)));
    expect_tessera();
    clear_to(GREEN);
    glFinish();
    expect_shown(display, window, 0, 0, 8, 8, GREEN, 0);
    XFree(glXChooseVisual(display, 0, LIST(GLX_RGBA, GLX_DOUBLEBUFFER)));
    ck_assert_int_eq(visual_attribute(display, &bare, GLX_DOUBLEBUFFER), False);
    XFree(chosen);
    XCloseDisplay(display);
}

TEST_EACH(the_default_visual_has_every_buffer_and_keeps_them, 2)
{
    static const int buffers[] = {GLX_RGBA,       GLX_ALPHA_SIZE,   GLX_DOUBLEBUFFER,
                                  GLX_DEPTH_SIZE, GLX_STENCIL_SIZE, GLX_ACCUM_RED_SIZE};
    Display *display = open_server(_i);
    XVisualInfo visual = by_id(DefaultVisual(display, 0)->visualid);
    int value;

    for (int i = 0; i < COUNT_OF(buffers); i++) {
        ck_assert_int_gt(visual_attribute(display, &visual, buffers[i]), 0);
        XFree(glXChooseVisual(display, 0, LIST(GLX_RGBA)));
    }
    ck_assert_int_eq(glXGetConfig(display, &visual, 0x7777, &value), GLX_BAD_ATTRIBUTE);
    visual.visualid = 0xBAD0BAD;
    ck_assert_int_eq(glXGetConfig(display, &visual, GLX_RGBA, &value), GLX_BAD_VISUAL);
    XCloseDisplay(display);
}
