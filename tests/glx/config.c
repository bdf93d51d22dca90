/* Choosing and describing configs and visuals: GLX 1.4, sections 3.3.3 and 3.4. */
#include "tests/support/glx.h"

#include <string.h>

static const int buffers[] = {GLX_ALPHA_SIZE, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, GLX_STENCIL_SIZE,
                              GLX_ACCUM_RED_SIZE};

TEST(the_best_config_has_the_buffers_asked_for_and_no_others)
{
    Display *display = display_open();

    for (int set = 0; set < 1 << COUNT_OF(buffers); set++) {
        int list[2 * COUNT_OF(buffers) + 1] = {0};
        for (int i = 0, length = 0; i < COUNT_OF(buffers); i++) {
            if (set >> i & 1) {
                list[length++] = buffers[i];
                list[length++] = 1;
            }
        }
        GLXFBConfig config = best_config(display, list);
        for (int i = 0; i < COUNT_OF(buffers); i++)
            ck_assert_int_eq(config_attribute(display, config, buffers[i]) > 0, set >> i & 1);
        ck_assert_int_eq(config_attribute(display, config, GLX_X_VISUAL_TYPE), GLX_TRUE_COLOR);
    }
    XCloseDisplay(display);
}

TEST(configs_are_sorted_by_the_priorities_of_table_3_4)
{
    static const int priorities[] = {GLX_BUFFER_SIZE,  GLX_DOUBLEBUFFER, GLX_SAMPLES,
                                     GLX_DEPTH_SIZE,   GLX_STENCIL_SIZE, GLX_ACCUM_RED_SIZE,
                                     GLX_X_VISUAL_TYPE};
    Display *display = display_open();
    int count;
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, LIST(GLX_RED_SIZE, 1), &count);

    ck_assert_int_ge(count, 32);
    for (int i = 1; i < count; i++) {
        int order = 0;
        for (int key = 0; key < COUNT_OF(priorities) && order == 0; key++)
            order = config_attribute(display, configs[i], priorities[key]) -
                    config_attribute(display, configs[i - 1], priorities[key]);
        ck_assert_int_ge(order, 0);
    }
    XFree(configs);
    XCloseDisplay(display);
}

TEST(a_request_that_cannot_be_met_matches_nothing)
{
    static const int requests[][3] = {
        {GLX_STEREO, True},
        {GLX_LEVEL, 1},
        {GLX_SAMPLES, 5},
        {GLX_AUX_BUFFERS, 1},
        {GLX_DEPTH_SIZE, 33},
        {GLX_RED_SIZE, 9},
        {GLX_TRANSPARENT_TYPE, GLX_TRANSPARENT_RGB},
        {GLX_CONFIG_CAVEAT, GLX_SLOW_CONFIG},
        {0x7777, 0},
    };
    Display *display = display_open();

    for (int i = 0; i < COUNT_OF(requests); i++) {
        int count = -1;
        ck_assert_ptr_null(glXChooseFBConfig(display, 0, requests[i], &count));
        ck_assert_int_eq(count, 0);
    }
    ck_assert_ptr_null(glXChooseVisual(display, 7, LIST(GLX_RGBA)));
    XCloseDisplay(display);
}

TEST_EACH(a_window_has_the_samples_depth_or_srgb_of_its_visual_and_only_on_request, 2 * 3)
{
    static const struct {
        int attribute, asked;
        GLenum state;
        int plain, given;
    } features[] = {
        {GLX_SAMPLES, 2, GL_SAMPLES, 0, 4},
        {GLX_DEPTH_SIZE, 25, GL_DEPTH_BITS, 24, 32},
        {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, True, GL_FRAMEBUFFER_SRGB_CAPABLE_EXT, False, True},
    };

    if (_i & 1)
        server_start("-extension GLX");
    const struct window *window =
        window_open(8, 8,
                    LIST(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1, features[_i / 2].attribute,
                         features[_i / 2].asked));
    for (int i = 0; i < COUNT_OF(features); i++)
        ck_assert_int_eq(get_integer(features[i].state),
                         i == _i / 2 ? features[i].given : features[i].plain);
    expect_frame_shows(window, 8, 8);
}

TEST(a_window_shows_the_mean_of_its_samples)
{
    const struct window *window =
        window_open(8, 8, LIST(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_SAMPLE_BUFFERS, 1));

    glClear(GL_COLOR_BUFFER_BIT);
    glRectf(0, 0, 3.5F, 8);
    window_swap(window);
    expect_shown(window->display, window->id, 3, 0, 1, 8, 0x808080, 1);
}

TEST(a_config_id_overrides_every_other_attribute)
{
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_STENCIL_SIZE, 1));
    int id = config_attribute(display, config, GLX_FBCONFIG_ID);

    ck_assert_ptr_eq(best_config(display, LIST(GLX_STEREO, True, GLX_FBCONFIG_ID, id)), config);
    XCloseDisplay(display);
}

TEST(the_last_of_a_repeated_attribute_counts)
{
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_DEPTH_SIZE, 99, GLX_DEPTH_SIZE, 0));

    ck_assert_int_eq(config_attribute(display, config, GLX_DEPTH_SIZE), 0);
    XCloseDisplay(display);
}

TEST(colour_index_on_a_deep_screen_is_only_listed_on_request)
{
    Display *display = display_open();
    int count;
    GLXFBConfig *configs = glXGetFBConfigs(display, 0, &count);

    for (int i = 0; i < count; i++)
        ck_assert_int_eq(config_attribute(display, configs[i], GLX_RENDER_TYPE), GLX_RGBA_BIT);
    GLXFBConfig index = best_config(display, LIST(GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT));
    ck_assert_int_eq(config_attribute(display, index, GLX_X_VISUAL_TYPE), GLX_PSEUDO_COLOR);
    XFree(configs);
    XCloseDisplay(display);
}

TEST(glx_needs_no_extension_in_the_server)
{
    server_start("-extension GLX");
    struct window *window = window_open(8, 8, NULL);
    int major;
    int minor;
    char text[64];

    ck_assert(glXQueryVersion(window->display, &major, &minor));
    ck_assert(major == 1 && minor == 4);
    ck_assert(strstr(glXQueryExtensionsString(window->display, 0), "GLX_SGIX_pbuffer"));

    record_x_errors();
    glXSwapBuffers(window->display, 0xBAD);
    expect_glx_error(window->display, GLXBadDrawable);
    XGetErrorText(window->display, glx_error_base(window->display) + GLXBadDrawable, text,
                  sizeof text);
    ck_assert_str_eq(text, "GLXBadDrawable");
}
