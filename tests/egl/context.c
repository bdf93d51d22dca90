/* The kinds of context: EGL_KHR_create_context and EGL_EXT_create_context_robustness. */
#include "tests/support/egl.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAJOR = EGL_CONTEXT_MAJOR_VERSION,
    MINOR = EGL_CONTEXT_MINOR_VERSION,
    PROFILE = EGL_CONTEXT_OPENGL_PROFILE_MASK,
    RESET = EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT,
    END = EGL_NONE,
};

static const struct {
    EGLenum api;
    EGLint list[7];
    const char *version; /* How GL_VERSION begins. */
    int flags;
} granted[] = {
    {EGL_OPENGL_API, {END}, "3.3 (Compat", 0},
    {EGL_OPENGL_API, {MAJOR, 3, END}, "3.3 (Compat", 0},
    {EGL_OPENGL_API, {MAJOR, 3, MINOR, 1, END}, "3.3 (Core", 0},
    {EGL_OPENGL_API, {MAJOR, 3, MINOR, 2, END}, "3.3 (Core", 0},
    {EGL_OPENGL_API,
     {MAJOR, 3, MINOR, 3, PROFILE, EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT, END},
     "3.3 (Compat",
     0},
    {EGL_OPENGL_API,
     {MAJOR, 3, EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, EGL_TRUE, END},
     "3.3 (Core",
     GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT},
    {EGL_OPENGL_API,
     {EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_TRUE, END},
     "3.3 (Compat",
     GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT},
    {EGL_OPENGL_ES_API, {MAJOR, 2, END}, "OpenGL ES 3.0", 0},
    {EGL_OPENGL_ES_API, {MAJOR, 3, END}, "OpenGL ES 3.0", 0},
};

static void expect_version(const char *start)
{
    const char *version = (const char *)glGetString(GL_VERSION);
    expect(strncmp(version, start, strlen(start)) == 0 && strstr(version, "Tessera"), "%s",
           version);
}

static EGLContext make_current(EGLDisplay display, const EGLint *list)
{
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, list);
    ck_assert(context && eglMakeCurrent(display, NULL, NULL, context));
    return context;
}

TEST_EACH(a_request_gets_the_newest_version_that_can_stand_in_for_it, COUNT_OF(granted))
{
    EGLDisplay display = device_display_open();

    ck_assert(eglBindAPI(granted[_i].api));
    make_current(display, granted[_i].list);
    expect_version(granted[_i].version);
    if (granted[_i].api == EGL_OPENGL_API)
        ck_assert_int_eq(get_integer(GL_CONTEXT_FLAGS), granted[_i].flags);
}

static const struct {
    EGLenum api;
    EGLint list[7], error;
} refused[] = {
    {EGL_OPENGL_API, {MAJOR, 4, END}, EGL_BAD_MATCH},
    {EGL_OPENGL_API, {MAJOR, 3, MINOR, 4, END}, EGL_BAD_MATCH},
    {EGL_OPENGL_API, {MAJOR, 3, MINOR, 2, PROFILE, 3, END}, EGL_BAD_MATCH},
    {EGL_OPENGL_API, {RESET, 1, END}, EGL_BAD_ATTRIBUTE},
    {EGL_OPENGL_ES_API, {END}, EGL_BAD_MATCH},
    {EGL_OPENGL_ES_API, {MAJOR, 3, MINOR, 1, END}, EGL_BAD_MATCH},
    {EGL_OPENGL_ES_API, {MAJOR, 2, PROFILE, 1, END}, EGL_BAD_ATTRIBUTE},
};

TEST_EACH(other_requests_get_their_errors, COUNT_OF(refused))
{
    EGLDisplay display = device_display_open();

    ck_assert(eglBindAPI(refused[_i].api));
    expect_egl_error(eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, refused[_i].list),
                     refused[_i].error);
}

TEST(contexts_that_share_have_one_reset_strategy)
{
    const EGLint *list = EGL_LIST(MAJOR, 2, RESET, EGL_LOSE_CONTEXT_ON_RESET);
    EGLDisplay display = device_display_open();

    ck_assert(eglBindAPI(EGL_OPENGL_ES_API));
    EGLContext context = make_current(display, list);
    ck_assert_int_eq(get_integer(GL_RESET_NOTIFICATION_STRATEGY), GL_LOSE_CONTEXT_ON_RESET);
    ck_assert(eglCreateContext(display, EGL_NO_CONFIG_KHR, context, list));
    expect_egl_error(eglCreateContext(display, EGL_NO_CONFIG_KHR, context, EGL_LIST(MAJOR, 2)),
                     EGL_BAD_MATCH);
}

TEST(a_lower_version_of_opengl_lowers_that_of_es)
{
    setenv("TESSERA_GL_VERSION", "2.1", 1);
    EGLDisplay display = device_display_open();

    ck_assert(eglBindAPI(EGL_OPENGL_ES_API));
    expect_egl_error(eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, EGL_LIST(MAJOR, 3)),
                     EGL_BAD_MATCH);
    make_current(display, EGL_LIST(MAJOR, 2));
    expect_version("OpenGL ES 2.0");
}

TEST(an_attribute_of_a_few_values_takes_no_other)
{
    EGLDisplay display = device_display_open();
    EGLint count;

    expect_egl_error(eglChooseConfig(display, EGL_LIST(EGL_NATIVE_RENDERABLE, 4), NULL, 0, &count),
                     EGL_BAD_ATTRIBUTE);
}
