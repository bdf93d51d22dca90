/* The device platform, and what EGL 1.5 adds to contexts and surfaces. */
#include "tests/support/egl.h"

#include <stdlib.h>
#include <string.h>

TEST(the_one_device_is_software_and_every_display_is_on_it)
{
    PFNEGLQUERYDEVICESEXTPROC query_devices = EGL_FUNCTION(eglQueryDevicesEXT);
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    EGLDeviceEXT devices[2];
    EGLAttrib owner;
    EGLint count;

    ck_assert(strstr(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "EGL_EXT_platform_device"));
    ck_assert(query_devices(0, NULL, &count) && count == 1);
    ck_assert(query_devices(2, devices, &count) && count == 1);
    ck_assert_str_eq(EGL_FUNCTION(eglQueryDeviceStringEXT)(devices[0], EGL_EXTENSIONS),
                     "EGL_MESA_device_software");
    ck_assert(eglInitialize(display, NULL, NULL));
    ck_assert(EGL_FUNCTION(eglQueryDisplayAttribEXT)(display, EGL_DEVICE_EXT, &owner));
    ck_assert(owner == (EGLAttrib)devices[0]);
}

TEST(bad_questions_about_devices_get_their_errors)
{
    PFNEGLQUERYDEVICESEXTPROC query_devices = EGL_FUNCTION(eglQueryDevicesEXT);
    PFNEGLQUERYDEVICEATTRIBEXTPROC query = EGL_FUNCTION(eglQueryDeviceAttribEXT);
    EGLDeviceEXT device;
    EGLAttrib value;
    EGLint count;

    expect_egl_error(query_devices(0, &device, &count), EGL_BAD_PARAMETER);
    expect_egl_error(query_devices(1, &device, NULL), EGL_BAD_PARAMETER);
    ck_assert(query_devices(1, &device, &count));
    expect_egl_error(query(&count, EGL_VENDOR, &value), EGL_BAD_DEVICE_EXT);
    expect_egl_error(query(device, EGL_VENDOR, &value), EGL_BAD_ATTRIBUTE);
    expect_egl_error(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, &count, NULL),
                     EGL_BAD_PARAMETER);
}

TEST(a_context_without_a_config_draws_with_each_surfaces_buffers)
{
    EGLDisplay display = device_display_open();
    EGLContext context = egl_new_current(display, EGL_NO_SURFACE);
    EGLint id;

    ck_assert(eglQueryContext(display, context, EGL_CONFIG_ID, &id) && id == 0);
    for (int bits = 0; bits <= 24; bits += 24) {
        EGLSurface surface = eglCreatePbufferSurface(
            display, egl_best_config(display, EGL_LIST(EGL_DEPTH_SIZE, bits)),
            EGL_LIST(EGL_WIDTH, 4, EGL_HEIGHT, 4));
        ck_assert(eglMakeCurrent(display, surface, surface, context));
        ck_assert_int_eq(get_integer(GL_DEPTH_BITS), bits);
        clear_to(GREEN + bits);
        ck_assert_uint_eq(read_at(3, 3), GREEN + bits);
    }
}

TEST(the_context_flags_of_egl_1_5_mean_what_the_extensions_do)
{
    EGLDisplay display = device_display_open();

    ck_assert(eglCreateContext(
        display, NULL, NULL,
        EGL_LIST(EGL_CONTEXT_OPENGL_DEBUG, EGL_TRUE, EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_FALSE)));
    expect_egl_error(eglCreateContext(display, NULL, NULL, EGL_LIST(EGL_CONTEXT_OPENGL_DEBUG, 7)),
                     EGL_BAD_ATTRIBUTE);
    expect_egl_error(eglCreateContext(display, NULL, NULL,
                                      EGL_LIST(EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, EGL_TRUE)),
                     EGL_BAD_MATCH);
}

TEST(a_variable_keeps_the_default_display_off_the_server)
{
    EGLint count;

    setenv("EGL_PLATFORM", "surfaceless", 1);
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    ck_assert(eglInitialize(display, NULL, NULL));
    ck_assert(
        eglChooseConfig(display, EGL_LIST(EGL_SURFACE_TYPE, EGL_WINDOW_BIT), NULL, 0, &count));
    ck_assert_int_eq(count, 0);
}

TEST_EACH(the_debug_attribute_turns_debug_output_on, 2)
{
    EGLDisplay display = device_display_open();
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT,
                                          EGL_LIST(EGL_CONTEXT_OPENGL_DEBUG, _i));
    ck_assert(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
    ck_assert_int_eq(glIsEnabled(GL_DEBUG_OUTPUT), _i);
}

/* Half of white is 0.735 on the sRGB curve. */
TEST_EACH(a_surface_has_the_colour_space_that_it_was_made_with, 2)
{
    EGLDisplay display = device_display_open();
    EGLConfig config = egl_best_config(display, EGL_LIST(EGL_SAMPLES, 2));
    EGLint space = _i ? EGL_GL_COLORSPACE_SRGB : EGL_GL_COLORSPACE_LINEAR, value;
    EGLSurface surface = eglCreatePbufferSurface(
        display, config, EGL_LIST(EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_GL_COLORSPACE, space));

    ck_assert(eglQuerySurface(display, surface, EGL_GL_COLORSPACE, &value) && value == space);
    egl_new_current(display, surface);
    ck_assert_int_eq(get_integer(GL_SAMPLES), 4);
    glEnable(GL_FRAMEBUFFER_SRGB);
    glColor3f(0.5F, 0.5F, 0.5F);
    glRecti(-1, -1, 1, 1);
    glDisable(GL_FRAMEBUFFER_SRGB);
    ck_assert(colors_near(read_at(1, 1), _i ? 0xBCBCBC : 0x808080, 1));
    expect_egl_error(eglCreatePbufferSurface(display, config, EGL_LIST(EGL_GL_COLORSPACE, 7)),
                     EGL_BAD_ATTRIBUTE);
}
