#include "server/dispatch.h"

#include "core/tessera.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define VENDORS "__EGL_VENDOR_LIBRARY_FILENAMES"

/* By its bare name, a function would be Tessera's own. */
#define OF(library, name) ((__typeof__(name) *)dlsym(library, #name))

/* GLVND loads its vendors at the first call. It is shown only this library, so that no other gets
 * into the server. A server with raised privileges goes by the installed manifests. */
static EGLDisplay get_display(void *egl)
{
    static const char manifest[] = "{\"file_format_version\": \"1.0.0\","
                                   " \"ICD\": {\"library_path\": \"libtessera.so.0\"}}";
    const char *value = getenv(VENDORS);
    const char *usual = value ? strdupa(value) : NULL;
    int file = memfd_create("tessera.json", MFD_CLOEXEC);
    char path[32];

    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    if (write(file, manifest, strlen(manifest)) > 0 && access(path, R_OK) == 0)
        setenv(VENDORS, path, 1);

    EGLDisplay display = OF(egl, eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (usual)
        setenv(VENDORS, usual, 1);
    else
        unsetenv(VENDORS);
    close(file);
    return display;
}

/* The context stays current for GLVND, whose table then leads to Tessera's functions. They act on
 * whichever context the plugin binds later. */
static bool bind_through_glvnd(void)
{
    static const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                                    EGL_OPENGL_BIT, EGL_NONE};
    void *egl = dlopen("libEGL.so.1", RTLD_LAZY);
    EGLDisplay display = egl && OF(egl, eglGetPlatformDisplay) ? get_display(egl) : EGL_NO_DISPLAY;
    EGLConfig config;
    EGLint count;

    if (!display || !OF(egl, eglInitialize)(display, NULL, NULL) ||
        !OF(egl, eglBindAPI)(EGL_OPENGL_API) ||
        !OF(egl, eglChooseConfig)(display, wanted, &config, 1, &count) || count == 0)
        return false;

    EGLContext context = OF(egl, eglCreateContext)(display, config, EGL_NO_CONTEXT, NULL);
    return context && OF(egl, eglMakeCurrent)(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context);
}

static bool route(void)
{
    void *gl = dlopen("libGL.so.1", RTLD_LAZY | RTLD_NOLOAD);
    __typeof__(glGetString) *servers_get_string = gl ? OF(gl, glGetString) : NULL;

    if (servers_get_string == glGetString)
        return true;
    if (servers_get_string && bind_through_glvnd() && glGetString(GL_VENDOR) &&
        servers_get_string(GL_VENDOR) == glGetString(GL_VENDOR))
        return true;
    ts_log("indirect contexts need Tessera as the server's libGL, or else GLVND's libEGL; "
           "start the server with tessera-run --server");
    return false;
}

bool ts_plugin_route_gl(void)
{
    static enum { UNTRIED, ROUTED, FAILED } state;

    if (state == UNTRIED)
        state = route() ? ROUTED : FAILED;
    return state == ROUTED;
}
