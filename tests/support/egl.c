#include "tests/support/egl.h"

#include <stdlib.h>

EGLDisplay device_display_open(void)
{
    EGLDeviceEXT device;
    EGLint count;

    unsetenv("DISPLAY");
    ck_assert(EGL_FUNCTION(eglQueryDevicesEXT)(1, &device, &count));
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, NULL);
    ck_assert(eglInitialize(display, NULL, NULL));
    ck_assert(eglBindAPI(EGL_OPENGL_API));
    return display;
}

EGLConfig egl_best_config(EGLDisplay display, const EGLint *list)
{
    enum { MAX_LENGTH = 32 };
    EGLint whole[MAX_LENGTH] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT};
    EGLConfig config;
    EGLint count;

    for (int i = 2; (whole[i] = *list++) != EGL_NONE; i++)
        ck_assert_int_lt(i + 1, MAX_LENGTH);
    ck_assert(eglChooseConfig(display, whole, &config, 1, &count));
    expect(count == 1, "no config matches");
    return config;
}

EGLContext egl_new_current(EGLDisplay display, EGLSurface surface)
{
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);

    ck_assert(context && eglMakeCurrent(display, surface, surface, context));
    expect_tessera();
    return context;
}
