/* Tessera as a vendor of GLVND's libEGL, which finds it through tessera.json. Every function of
 * Tessera's is one that libEGL dispatches by itself, so there are no stubs. */
#include "egl/egl.h"

#pragma GCC visibility push(default)
#include <glvnd/libeglabi.h>
#pragma GCC visibility pop

static EGLDisplay get_display(EGLenum platform, void *native, const EGLAttrib *list)
{
    return platform == EGL_NONE ? eglGetDisplay(native)
                                : eglGetPlatformDisplay(platform, native, list);
}

static EGLBoolean supports_api(EGLenum api)
{
    return api == EGL_OPENGL_API;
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
    (void)name;
    return NULL;
}

static void set_slot(const char *name, int slot)
{
    (void)name;
    (void)slot;
}

/* NOLINTNEXTLINE(bugprone-reserved-identifier): GLVND chose the name. */
EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports, __EGLvendorInfo *vendor,
                      __EGLapiImports *imports)
{
    (void)exports;
    (void)vendor;
    if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION)
        return EGL_FALSE;

    imports->getPlatformDisplay = get_display;
    imports->getSupportsAPI = supports_api;
    imports->getVendorString = get_string;
    imports->getProcAddress = get_function;
    imports->getDispatchAddress = get_stub;
    imports->setDispatchIndex = set_slot;
    return EGL_TRUE;
}
