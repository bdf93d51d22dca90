/* Tessera as a vendor of GLVND's libEGL, which finds it through tessera.json.
 *
 * libEGL finds the vendor for each function of EGL 1.5 itself. For most extensions it asks some
 * vendor for a stub that does so, and the stub then serves every vendor in the process. */
#include "egl/egl.h"

#pragma GCC visibility push(default)
#include <glvnd/libeglabi.h>
#pragma GCC visibility pop

/* Each row is: result, name, what tells the vendor, parameters, arguments. */
/* clang-format off */
#define STUBS(X)                                                                                  \
    X(EGLint, eglClientWaitSyncKHR, display, (EGLDisplay h, EGLSync s, EGLint f, EGLTime t),      \
      (h, s, f, t))                                                                               \
    X(EGLImage, eglCreateImageKHR, display,                                                       \
      (EGLDisplay h, EGLContext c, EGLenum t, EGLClientBuffer b, const EGLint *l), (h, c, t, b, l)) \
    X(EGLBoolean, eglDestroyImageKHR, display, (EGLDisplay h, EGLImage i), (h, i))                \
    X(EGLSync, eglCreateSyncKHR, display, (EGLDisplay h, EGLenum t, const EGLint *l), (h, t, l))  \
    X(EGLBoolean, eglDestroySyncKHR, display, (EGLDisplay h, EGLSync s), (h, s))                  \
    X(EGLBoolean, eglGetSyncAttribKHR, display, (EGLDisplay h, EGLSync s, EGLint a, EGLint *v),   \
      (h, s, a, v))                                                                               \
    X(EGLBoolean, eglQueryDeviceAttribEXT, device, (EGLDeviceEXT h, EGLint a, EGLAttrib *v),      \
      (h, a, v))                                                                                  \
    X(const char *, eglQueryDeviceStringEXT, device, (EGLDeviceEXT h, EGLint n), (h, n))          \
    X(EGLBoolean, eglSwapBuffersWithDamageEXT, display,                                           \
      (EGLDisplay h, EGLSurface s, const EGLint *r, EGLint n), (h, s, r, n))                      \
    X(EGLBoolean, eglSwapBuffersWithDamageKHR, display,                                           \
      (EGLDisplay h, EGLSurface s, const EGLint *r, EGLint n), (h, s, r, n))                      \
    X(EGLint, eglWaitSyncKHR, display, (EGLDisplay h, EGLSync s, EGLint f), (h, s, f))
/* clang-format on */

#define SLOT(result, name, by, parameters, arguments) SLOT_##name,
enum { STUBS(SLOT) STUB_COUNT };

static const __EGLapiExports *glvnd;
static int slots[STUB_COUNT]; /* In every vendor's dispatch table. */

static ts_function fetch(__EGLvendorInfo *vendor, int stub, EGLint error)
{
    ts_function function = vendor ? glvnd->fetchDispatchEntry(vendor, slots[stub]) : NULL;

    glvnd->threadInit();
    if (function)
        glvnd->setLastVendor(vendor); /* So that eglGetError asks it. */
    else
        glvnd->setEGLError(error);
    return function;
}

static ts_function fetch_by_display(EGLDisplay display, int stub)
{
    return fetch(glvnd->getVendorFromDisplay(display), stub, EGL_BAD_DISPLAY);
}

static ts_function fetch_by_device(EGLDeviceEXT device, int stub)
{
    return fetch(glvnd->getVendorFromDevice(device), stub, EGL_BAD_DEVICE_EXT);
}

#define DEFINE(result, name, by, parameters, arguments)                                 \
    static result stub_##name parameters                                                \
    {                                                                                   \
        __typeof__(name) *function = (__typeof__(name) *)fetch_by_##by(h, SLOT_##name); \
        return function ? function arguments : 0;                                       \
    }
STUBS(DEFINE)

#define LIST(result, name, by, parameters, arguments) {#name, (ts_function)stub_##name},
static const struct ts_named_function stubs[] = {STUBS(LIST){0}};

static EGLDisplay get_display(EGLenum platform, void *native, const EGLAttrib *list)
{
    return platform == EGL_NONE ? eglGetDisplay(native)
                                : eglGetPlatformDisplay(platform, native, list);
}

static const char *get_string(int name)
{
    return name == __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS ? TS_EGL_PLATFORMS : NULL;
}

static void *get_function(const char *name)
{
    return (void *)eglGetProcAddress(name);
}

static void *get_stub(const char *name)
{
    return (void *)ts_find_named(stubs, name);
}

static void set_slot(const char *name, int slot)
{
    for (int i = 0; i < STUB_COUNT; i++)
        if (strcmp(stubs[i].name, name) == 0)
            slots[i] = slot;
}

/* NOLINTNEXTLINE(bugprone-reserved-identifier): GLVND chose the name. */
EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports, __EGLvendorInfo *vendor,
                      __EGLapiImports *imports)
{
    (void)vendor;
    if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION)
        return EGL_FALSE;

    glvnd = exports;
    imports->getPlatformDisplay = get_display;
    imports->getSupportsAPI = ts_egl_has_api;
    imports->getVendorString = get_string;
    imports->getProcAddress = get_function;
    imports->getDispatchAddress = get_stub;
    imports->setDispatchIndex = set_slot;
    return EGL_TRUE;
}
