/* EGL displays, on the X11 and the surfaceless platform. */
#include "egl/egl.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <unistd.h>

static struct ts_egl_display *_Atomic displays; /* Only ever grows, so it is read without a lock. */

static const char client_extensions[] = "EGL_EXT_client_extensions EGL_EXT_platform_base "
                                        "EGL_KHR_client_get_all_proc_addresses " TS_EGL_PLATFORMS;
static const char display_extensions[] =
    "EGL_KHR_create_context EGL_KHR_get_all_proc_addresses EGL_KHR_surfaceless_context";

static struct ts_egl_display *find_or_add(EGLenum platform, Display *native, int screen)
{
    ts_winsys_lock();
    struct ts_egl_display *egl = displays;
    while (egl &&
           (egl->platform != platform || egl->native != native || egl->asked_screen != screen))
        egl = egl->next;
    if (!egl && (egl = malloc(sizeof *egl))) {
        *egl = (struct ts_egl_display){
            .next = displays, .platform = platform, .native = native, .asked_screen = screen};
        displays = egl;
    }
    ts_winsys_unlock();
    return egl;
}

static bool parse_platform(EGLenum platform, const Display *native, struct ts_egl_list list,
                           int *screen)
{
    bool x11 = platform == EGL_PLATFORM_X11_KHR;
    EGLAttrib name;
    EGLAttrib value;

    if (!x11 && (platform != EGL_PLATFORM_SURFACELESS_MESA || native))
        return ts_egl_fail(EGL_BAD_PARAMETER, "no such platform or native display");
    while (ts_egl_list_next(&list, &name, &value)) {
        if (!x11 || name != EGL_PLATFORM_X11_SCREEN_KHR)
            return ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown attribute");
        if (value < 0 || value >= (native ? ScreenCount(native) : INT32_MAX))
            return ts_egl_fail(EGL_BAD_ATTRIBUTE, "no such screen");
        *screen = (int)value;
    }
    return true;
}

static EGLDisplay get_display(EGLenum platform, Display *native, struct ts_egl_list list)
{
    int screen = -1;
    if (!parse_platform(platform, native, list, &screen))
        return EGL_NO_DISPLAY;

    struct ts_egl_display *egl = find_or_add(platform, native, screen);
    if (egl)
        ts_egl_succeed();
    else
        ts_egl_fail(EGL_BAD_ALLOC, "out of memory");
    return egl;
}

EGLDisplay eglGetPlatformDisplay(EGLenum platform, void *native, const EGLAttrib *list)
{
    return get_display(platform, native, (struct ts_egl_list){.wide = list});
}

EGLDisplay eglGetPlatformDisplayEXT(EGLenum platform, void *native, const EGLint *list)
{
    return get_display(platform, native, (struct ts_egl_list){.narrow = list});
}

/* Toolkits pass a wl_display or a gbm_device here too. Each starts with an address within its
 * library, where a Display starts with NULL or an address on the heap. */
static bool is_foreign(const void *native)
{
    Dl_info library;
    return native && dladdr(*(void *const *)native, &library);
}

/* With no X server to go to, the default display still has pbuffers. */
EGLDisplay eglGetDisplay(EGLNativeDisplayType native)
{
    if (is_foreign(native)) {
        ts_egl_succeed(); /* EGL has no error for a display that is not available. */
        return EGL_NO_DISPLAY;
    }

    bool has_server = native || *XDisplayName(NULL);
    return eglGetPlatformDisplay(has_server ? EGL_PLATFORM_X11_KHR : EGL_PLATFORM_SURFACELESS_MESA,
                                 native, NULL);
}

struct ts_egl_display *ts_egl_need_handle(EGLDisplay handle)
{
    struct ts_egl_display *egl = displays;
    while (egl && egl != handle)
        egl = egl->next;
    if (!egl)
        ts_egl_fail(EGL_BAD_DISPLAY, "no such display");
    return egl;
}

struct ts_egl_display *ts_egl_need_display(EGLDisplay handle)
{
    struct ts_egl_display *egl = ts_egl_need_handle(handle);
    if (egl && !egl->display) {
        ts_egl_fail(EGL_NOT_INITIALIZED, "the display is not initialized");
        return NULL;
    }
    return egl;
}

/* The connection was opened before a fork. It is the parent's, and closing it would end it. */
static bool is_inherited(const struct ts_egl_display *egl)
{
    return egl->opener != 0 && egl->opener != getpid();
}

/* What is current stays so until it is released (EGL 1.4, section 3.2). */
static void terminate(struct ts_egl_display *egl)
{
    ts_winsys_lock();
    Display *opened = is_inherited(egl) ? NULL : egl->opened;
    egl->opened = NULL;
    egl->opener = 0;
    egl->display = NULL;
    ts_winsys_unlock();

    struct ts_object *object = NULL;
    while ((object = ts_object_next(egl, object)))
        ts_object_withdraw(object);
    if (opened)
        XCloseDisplay(opened);
}

static void closing(struct ts_display *display)
{
    for (struct ts_egl_display *egl = displays; egl; egl = egl->next)
        if (egl->display == display)
            terminate(egl);
}

/* Returns whether `dpy`, or no server if that is NULL, is now the display's. */
static bool attach(struct ts_egl_display *egl, Display *dpy)
{
    struct ts_display *display = ts_display_get(dpy);
    int screen = dpy && egl->asked_screen < 0 ? DefaultScreen(dpy) : ts_max(egl->asked_screen, 0);

    if (!display || ts_display_configs(display, screen).count == 0)
        return false;
    if (egl->native)
        ts_display_on_close(display, closing);

    ts_winsys_lock();
    bool first = !egl->display;
    if (first) {
        egl->opened = egl->native ? NULL : dpy;
        egl->opener = egl->opened ? getpid() : 0;
        egl->screen = screen;
        egl->display = display;
    }
    ts_winsys_unlock();
    return first;
}

static void initialize(struct ts_egl_display *egl)
{
    if (egl->native || egl->platform != EGL_PLATFORM_X11_KHR) {
        attach(egl, egl->native);
        return;
    }
    Display *dpy = XOpenDisplay(NULL);
    if (dpy && !attach(egl, dpy))
        XCloseDisplay(dpy);
}

EGLBoolean eglInitialize(EGLDisplay handle, EGLint *major, EGLint *minor)
{
    struct ts_egl_display *egl = ts_egl_need_handle(handle);
    if (!egl)
        return EGL_FALSE;

    if (is_inherited(egl))
        terminate(egl);
    if (!egl->display)
        initialize(egl);
    if (!egl->display)
        return ts_egl_fail(EGL_NOT_INITIALIZED, "cannot use the X display");
    if (major)
        *major = 1;
    if (minor)
        *minor = 4;
    return ts_egl_succeed();
}

EGLBoolean eglTerminate(EGLDisplay handle)
{
    struct ts_egl_display *egl = ts_egl_need_handle(handle);
    if (!egl)
        return EGL_FALSE;

    terminate(egl);
    return ts_egl_succeed();
}

const char *eglQueryString(EGLDisplay handle, EGLint name)
{
    bool of_client = handle == EGL_NO_DISPLAY && (name == EGL_EXTENSIONS || name == EGL_VERSION);
    if (!of_client && !ts_egl_need_display(handle))
        return NULL;

    ts_egl_succeed();
    switch (name) {
    case EGL_CLIENT_APIS:
        return "OpenGL";
    case EGL_EXTENSIONS:
        return of_client ? client_extensions : display_extensions;
    case EGL_VENDOR:
        return "Tessera";
    case EGL_VERSION:
        return "1.4 Tessera " TS_VERSION;
    default:
        ts_egl_fail(EGL_BAD_PARAMETER, "no such string");
        return NULL;
    }
}
