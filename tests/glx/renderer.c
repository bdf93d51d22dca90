/* GLX_MESA_query_renderer */
#include "tests/support/glx.h"

#include <stdio.h>
#include <string.h>

TEST(the_renderer_is_described_before_a_context_as_a_context_describes_it)
{
    Display *display = display_open();
    unsigned api[3] = {0, 0, 7}, release[3];
    char version[64];

    ck_assert(
        !GLX_FUNCTION(glXQueryCurrentRendererIntegerMESA)(GLX_RENDERER_VERSION_MESA, release));
    const char *name =
        GLX_FUNCTION(glXQueryRendererStringMESA)(display, 0, 0, GLX_RENDERER_DEVICE_ID_MESA);
    ck_assert(GLX_FUNCTION(glXQueryRendererIntegerMESA)(
        display, 0, 0, GLX_RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA, api));
    ck_assert_uint_eq(api[2], 7);
    XCloseDisplay(display);

    window_open(8, 8, NULL);
    ck_assert(GLX_FUNCTION(glXQueryCurrentRendererIntegerMESA)(GLX_RENDERER_VERSION_MESA, release));
    snprintf(version, sizeof version, "%u.%u (Compatibility Profile) Tessera %u.%u.%u", api[0],
             api[1], release[0], release[1], release[2]);
    ck_assert_str_eq((const char *)glGetString(GL_VERSION), version);
    ck_assert_str_eq((const char *)glGetString(GL_RENDERER), name);
    ck_assert_str_eq(GLX_FUNCTION(glXQueryCurrentRendererStringMESA)(GLX_RENDERER_VENDOR_ID_MESA),
                     (const char *)glGetString(GL_VENDOR));
}

TEST(an_unknown_renderer_or_attribute_gets_no_answer_and_no_error)
{
    Display *display = display_open();
    PFNGLXQUERYRENDERERINTEGERMESAPROC query = GLX_FUNCTION(glXQueryRendererIntegerMESA);
    unsigned value = 7;

    ck_assert(!query(display, 0, 1, GLX_RENDERER_ACCELERATED_MESA, &value));
    ck_assert(!query(display, 9, 0, GLX_RENDERER_ACCELERATED_MESA, &value));
    ck_assert(!query(display, 0, 0, GLX_WIDTH, &value));
    ck_assert_uint_eq(value, 7);
    ck_assert(query(display, 0, 0, GLX_RENDERER_ACCELERATED_MESA, &value) && !value);
    XCloseDisplay(display);
}
