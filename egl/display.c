/* EGL displays, on the X11, the surfaceless and the device platform. */
#include "egl/egl.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <unistd.h>

/* What an EGLDisplay points to. Never freed, as EGL requires. */
struct handle {
    struct handle *next;
    EGLenum platform;
    Display *native; /* NULL for the default. */
    int screen;      /* -1 for the default. */
};

static struct handle *_Atomic handles; /* Only ever grows, so it is read without a lock. */

static const char client_extensions[] =
    "EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration EGL_EXT_device_query "
    "EGL_EXT_platform_base EGL_KHR_client_get_all_proc_addresses " TS_EGL_PLATFORMS;
static const char display_extensions[] = "EGL_EXT_buffer_age "
                                         "EGL_EXT_create_context_robustness "
                                         "EGL_EXT_swap_buffers_with_damage "
                                         "EGL_KHR_create_context "
                                         "EGL_KHR_fence_sync "
                                         "EGL_KHR_get_all_proc_addresses "
                                         "EGL_KHR_gl_colorspace "
                                         "EGL_KHR_gl_renderbuffer_image "
                                         "EGL_KHR_gl_texture_2D_image "
                                         "EGL_KHR_gl_texture_3D_image "
                                         "EGL_KHR_gl_texture_cubemap_image "
                                         "EGL_KHR_image_base "
                                         "EGL_KHR_no_config_context "
                                         "EGL_KHR_surfaceless_context "
                                         "EGL_KHR_swap_buffers_with_damage "
                                         "EGL_KHR_wait_sync";

static struct handle *find_or_add(EGLenum platform, Display *native, int screen)
{
    ts_winsys_lock();
    struct handle *handle = handles;
    while (handle &&
           (handle->platform != platform || handle->native != native || handle->screen != screen))
        handle = handle->next;
    if (!handle && (handle = malloc(sizeof *handle))) {
        *handle = (struct handle){handles, platform, native, screen};
        handles = handle;
    }
    ts_winsys_unlock();
    return handle;
}

static bool parse_platform(EGLenum platform, const Display *native, struct ts_egl_list list,
                           int *screen)
{
    bool x11 = platform == EGL_PLATFORM_X11_KHR;
    EGLAttrib name;
    EGLAttrib value;

    if (!x11 && !(platform == EGL_PLATFORM_SURFACELESS_MESA && !native) &&
        !(platform == EGL_PLATFORM_DEVICE_EXT && ts_egl_is_device(native)))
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

    struct handle *handle =
        find_or_add(platform, platform == EGL_PLATFORM_X11_KHR ? native : NULL, screen);
    if (handle)
        ts_egl_succeed();
    else
        ts_egl_fail(EGL_BAD_ALLOC, "out of memory");
    return handle;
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

/* Scripts for machines without a screen set this variable of Mesa's, whatever DISPLAY says. */
static bool is_server_unwanted(void)
{
    const char *platform = getenv("EGL_PLATFORM");
    return platform && (strcmp(platform, "surfaceless") == 0 || strcmp(platform, "device") == 0);
}

/* With no X server to go to, the default display still has pbuffers. */
EGLDisplay eglGetDisplay(EGLNativeDisplayType native)
{
    if (is_foreign(native)) {
        ts_egl_succeed(); /* EGL has no error for a display that is not available. */
        return EGL_NO_DISPLAY;
    }

    bool has_server = native || (*XDisplayName(NULL) && !is_server_unwanted());
    return eglGetPlatformDisplay(has_server ? EGL_PLATFORM_X11_KHR : EGL_PLATFORM_SURFACELESS_MESA,
                                 native, NULL);
}

bool ts_egl_check_handle(EGLDisplay handle)
{
    const struct handle *known = handles;
    while (known && known != handle)
        known = known->next;
    return known || ts_egl_fail(EGL_BAD_DISPLAY, "no such display");
}

static struct ts_egl_display *find(const struct handle *handle)
{
    return ts_object_find(TS_OBJECT_DISPLAY, handle, (uintptr_t)handle);
}

struct ts_egl_display *ts_egl_need_display(EGLDisplay handle)
{
    if (!ts_egl_check_handle(handle))
        return NULL;

    struct ts_egl_display *egl = find(handle);
    if (!egl)
        ts_egl_fail(EGL_NOT_INITIALIZED, "the display is not initialized");
    return egl;
}

/* The connection was opened before a fork. It is the parent's, and closing it would end it. */
static bool is_inherited(const struct ts_egl_display *egl)
{
    return egl->opened && egl->opener != getpid();
}

/* What is current stays so until it is released (EGL 1.4, section 3.2). */
static void destroy(struct ts_object *object)
{
    const struct ts_egl_display *egl = (const struct ts_egl_display *)object;

    ts_object_disown_all(egl);
    if (egl->opened && !is_inherited(egl))
        XCloseDisplay(egl->opened);
}

static void closing(struct ts_display *display)
{
    for (const struct handle *handle = handles; handle; handle = handle->next) {
        struct ts_egl_display *egl TS_HELD = find(handle);
        if (egl && egl->display == display)
            ts_object_withdraw(&egl->object);
    }
}

static bool attach(struct ts_egl_display *egl, const struct handle *handle)
{
    Display *dpy = handle->native;

    if (!dpy && handle->platform == EGL_PLATFORM_X11_KHR) {
        dpy = egl->opened = XOpenDisplay(NULL);
        egl->opener = getpid();
        if (!dpy)
            return false;
    }
    egl->screen = dpy && handle->screen < 0 ? DefaultScreen(dpy) : ts_max(handle->screen, 0);
    egl->display = ts_display_get(dpy);
    if (!egl->display || ts_display_configs(egl->display, egl->screen).count == 0)
        return false;
    if (handle->native)
        ts_display_on_close(egl->display, closing);
    return true;
}

static bool initialize(const struct handle *handle)
{
    struct ts_egl_display *egl = malloc(sizeof *egl);
    if (!egl)
        return false;

    *egl = (struct ts_egl_display){.object = {.type = TS_OBJECT_DISPLAY,
                                              .destroy = destroy,
                                              .owner = handle,
                                              .name = (uintptr_t)handle}};
    if (!attach(egl, handle)) {
        destroy(&egl->object);
        free(egl);
        return false;
    }
    ts_object_publish(&egl->object); /* Another thread's may have come first. */
    ts_object_release(egl);
    return true;
}

EGLBoolean eglInitialize(EGLDisplay handle, EGLint *major, EGLint *minor)
{
    if (!ts_egl_check_handle(handle))
        return EGL_FALSE;

    struct ts_egl_display *egl TS_HELD = find(handle);
    bool inherited = egl && is_inherited(egl);
    if (inherited)
        ts_object_withdraw(&egl->object);
    if ((!egl || inherited) && !initialize(handle))
        return ts_egl_fail(EGL_NOT_INITIALIZED, "cannot use the X display");
    if (major)
        *major = 1;
    if (minor)
        *minor = 5;
    return ts_egl_succeed();
}

EGLBoolean eglTerminate(EGLDisplay handle)
{
    if (!ts_egl_check_handle(handle))
        return EGL_FALSE;

    struct ts_egl_display *egl TS_HELD = find(handle);
    if (egl)
        ts_object_withdraw(&egl->object);
    return ts_egl_succeed();
}

const char *eglQueryString(EGLDisplay handle, EGLint name)
{
    bool of_client = handle == EGL_NO_DISPLAY && (name == EGL_EXTENSIONS || name == EGL_VERSION);
    const struct ts_egl_display *egl TS_HELD = of_client ? NULL : ts_egl_need_display(handle);
    if (!of_client && !egl)
        return NULL;

    ts_egl_succeed();
    switch (name) {
    case EGL_CLIENT_APIS:
        return ts_egl_has_api(EGL_OPENGL_ES_API) ? "OpenGL OpenGL_ES" : "OpenGL";
    case EGL_EXTENSIONS:
        return of_client ? client_extensions : display_extensions;
    case EGL_VENDOR:
        return "Tessera";
    case EGL_VERSION:
        return "1.5 Tessera " TS_VERSION;
    default:
        ts_egl_fail(EGL_BAD_PARAMETER, "no such string");
        return NULL;
    }
}
