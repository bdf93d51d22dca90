/* What the tests of EGL share: a display without a server, and the errors that calls set. */
#ifndef TS_TESTS_EGL_H
#define TS_TESTS_EGL_H

#include "tests/support/glx.h"

#define EGL_EGLEXT_PROTOTYPES
#include <EGL/eglext.h>

#define EGL_LIST(...) ((const EGLint[]){__VA_ARGS__, EGL_NONE})
#define EGL_WIDE_LIST(...) ((const EGLAttrib[]){__VA_ARGS__, EGL_NONE})

/* The call fails, with that error. */
#define expect_egl_error(call, error)           \
    do {                                        \
        ck_assert(!(call));                     \
        ck_assert_int_eq(eglGetError(), error); \
    } while (0)

/* An extension's function, found as programs have to, so that under GLVND its stub is called. */
#define EGL_FUNCTION(name) ((__typeof__(name) *)eglGetProcAddress(#name))

/* Unsets $DISPLAY, initializes the display of the one device, and binds OpenGL. */
EGLDisplay device_display_open(void);
/* The best config for pbuffers that has what the list asks for. */
EGLConfig egl_best_config(EGLDisplay display, const EGLint *list);
/* Makes a new context without a config current on the surface, which may be EGL_NO_SURFACE. */
EGLContext egl_new_current(EGLDisplay display, EGLSurface surface);

#endif
