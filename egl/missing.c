/* The functions of libEGL that Tessera does not implement: those for OpenGL ES and OpenVG, and
 * the images of EGL 1.5. Each fails with the error for an argument that it cannot use. */
#include "egl/egl.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

static void refuse(EGLDisplay display, EGLint error, const char *reason)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    if (egl)
        ts_egl_fail(error, reason);
}

#define MISSING(type, name, error, ...)                      \
    type name(EGLDisplay display, __VA_ARGS__)               \
    {                                                        \
        TS_REPORT_MISSING();                                 \
        refuse(display, error, #name " is not implemented"); \
        return 0;                                            \
    }

/* NOLINTBEGIN(misc-unused-parameters) */
MISSING(EGLBoolean, eglBindTexImage, EGL_BAD_SURFACE, EGLSurface surface, EGLint buffer)
MISSING(EGLBoolean, eglReleaseTexImage, EGL_BAD_SURFACE, EGLSurface surface, EGLint buffer)
MISSING(EGLSurface, eglCreatePbufferFromClientBuffer, EGL_BAD_PARAMETER, EGLenum type,
        EGLClientBuffer buffer, EGLConfig config, const EGLint *list)
MISSING(EGLImage, eglCreateImage, EGL_BAD_PARAMETER, EGLContext context, EGLenum target,
        EGLClientBuffer buffer, const EGLAttrib *list)
MISSING(EGLBoolean, eglDestroyImage, EGL_BAD_PARAMETER, EGLImage image)
/* NOLINTEND(misc-unused-parameters) */
