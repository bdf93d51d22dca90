/* What the files of egl/ share. They turn EGL calls into those of winsys/ and xshm/. Any thread
 * may call any of it. A handle is the address of its object, and is looked up before it is used. */
#ifndef TS_EGL_EGL_H
#define TS_EGL_EGL_H

#include "winsys/binding.h"
#include "winsys/choose.h"
#include "winsys/functions.h"

/* Whatever these headers declare is exported once it is defined. */
#define EGL_EGLEXT_PROTOTYPES
#pragma GCC visibility push(default)
#include <EGL/egl.h>
#include <EGL/eglext.h>
#pragma GCC visibility pop

#include <GL/gl.h>

#define TS_EGL_PLATFORMS                                                 \
    "EGL_EXT_platform_device EGL_EXT_platform_x11 EGL_KHR_platform_x11 " \
    "EGL_MESA_platform_surfaceless"

/* A display from eglInitialize to eglTerminate, named by its EGLDisplay. It owns the contexts and
 * surfaces that were made through it. Each call holds it, so that another thread's eglTerminate
 * takes nothing away from under that call. */
struct ts_egl_display {
    struct ts_object object;
    struct ts_display *display;
    int screen;
    Display *opened; /* The connection that was opened for the default display. */
    pid_t opener;    /* The process that opened it. */
};

/* Set the thread's error, and return EGL_FALSE and EGL_TRUE. */
EGLBoolean ts_egl_fail(EGLint error, const char *reason);
EGLBoolean ts_egl_succeed(void);

/* Whether eglBindAPI takes it. */
EGLBoolean ts_egl_has_api(EGLenum api);

/* Whether that is a display, initialized or not. Sets the error if not. */
bool ts_egl_check_handle(EGLDisplay handle);

bool ts_egl_is_device(const void *handle);

/* These set the error and return NULL if they fail, and all but a config are references. A NULL
 * display, from an earlier failure, leaves that failure's error. */
struct ts_egl_display *ts_egl_need_display(EGLDisplay handle);
const struct ts_fbconfig *ts_egl_need_config(const struct ts_egl_display *egl, EGLConfig handle);
struct ts_client *ts_egl_need_context(const struct ts_egl_display *egl, EGLContext handle);
struct ts_canvas *ts_egl_need_surface(const struct ts_egl_display *egl, EGLSurface handle);

/* Asks the server about a window or pixmap. Sets the error if it is not of that type. */
bool ts_egl_describe(const struct ts_egl_display *egl, XID id, enum ts_drawable_type type,
                     struct ts_native *native);

/* Reads one of a pbuffer's three attributes about textures, and checks them all. */
bool ts_egl_parse_texture(EGLAttrib name, EGLAttrib value, struct ts_texture_use *use);
bool ts_egl_check_texture(const struct ts_fbconfig *config, const struct ts_texture_use *use);

/* Destroys a context or surface, and takes over the reference. NULL leaves the error as it is. */
EGLBoolean ts_egl_destroy(void *object);

/* Answers a query from pairs of an attribute and its value. */
EGLBoolean ts_egl_answer(const int (*pairs)[2], int count, EGLint attribute, EGLint *value);

/* An attribute list in either of its two types, or in neither if it is empty. */
struct ts_egl_list {
    const EGLint *narrow;
    const EGLAttrib *wide;
};

/* Takes the next pair. False at the end. */
bool ts_egl_list_next(struct ts_egl_list *list, EGLAttrib *name, EGLAttrib *value);

#endif
