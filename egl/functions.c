/* eglGetProcAddress. */
#include "egl/egl.h"

static const struct ts_named_function functions[] = {
    TS_NAMED(eglBindAPI),
    TS_NAMED(eglBindTexImage),
    TS_NAMED(eglChooseConfig),
    TS_NAMED(eglClientWaitSync),
    TS_NAMED(eglClientWaitSyncKHR),
    TS_NAMED(eglCopyBuffers),
    TS_NAMED(eglCreateContext),
    TS_NAMED(eglCreateImage),
    TS_NAMED(eglCreateImageKHR),
    TS_NAMED(eglCreatePbufferFromClientBuffer),
    TS_NAMED(eglCreatePbufferSurface),
    TS_NAMED(eglCreatePixmapSurface),
    TS_NAMED(eglCreatePlatformPixmapSurface),
    TS_NAMED(eglCreatePlatformPixmapSurfaceEXT),
    TS_NAMED(eglCreatePlatformWindowSurface),
    TS_NAMED(eglCreatePlatformWindowSurfaceEXT),
    TS_NAMED(eglCreateSync),
    TS_NAMED(eglCreateSyncKHR),
    TS_NAMED(eglCreateWindowSurface),
    TS_NAMED(eglDestroyContext),
    TS_NAMED(eglDestroyImage),
    TS_NAMED(eglDestroyImageKHR),
    TS_NAMED(eglDestroySurface),
    TS_NAMED(eglDestroySync),
    TS_NAMED(eglDestroySyncKHR),
    TS_NAMED(eglGetConfigAttrib),
    TS_NAMED(eglGetConfigs),
    TS_NAMED(eglGetCurrentContext),
    TS_NAMED(eglGetCurrentDisplay),
    TS_NAMED(eglGetCurrentSurface),
    TS_NAMED(eglGetDisplay),
    TS_NAMED(eglGetError),
    TS_NAMED(eglGetPlatformDisplay),
    TS_NAMED(eglGetPlatformDisplayEXT),
    TS_NAMED(eglGetProcAddress),
    TS_NAMED(eglGetSyncAttrib),
    TS_NAMED(eglGetSyncAttribKHR),
    TS_NAMED(eglInitialize),
    TS_NAMED(eglMakeCurrent),
    TS_NAMED(eglQueryAPI),
    TS_NAMED(eglQueryContext),
    TS_NAMED(eglQueryDeviceAttribEXT),
    TS_NAMED(eglQueryDeviceStringEXT),
    TS_NAMED(eglQueryDevicesEXT),
    TS_NAMED(eglQueryDisplayAttribEXT),
    TS_NAMED(eglQueryString),
    TS_NAMED(eglQuerySurface),
    TS_NAMED(eglReleaseTexImage),
    TS_NAMED(eglReleaseThread),
    TS_NAMED(eglSurfaceAttrib),
    TS_NAMED(eglSwapBuffers),
    TS_NAMED(eglSwapBuffersWithDamageEXT),
    TS_NAMED(eglSwapBuffersWithDamageKHR),
    TS_NAMED(eglSwapInterval),
    TS_NAMED(eglTerminate),
    TS_NAMED(eglWaitClient),
    TS_NAMED(eglWaitGL),
    TS_NAMED(eglWaitNative),
    TS_NAMED(eglWaitSync),
    TS_NAMED(eglWaitSyncKHR),
    {0},
};

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char *name)
{
    ts_egl_succeed();
    if (!name)
        return NULL;

    ts_function function = ts_find_named(functions, name);
    return function ? function : ts_find_function(name);
}
