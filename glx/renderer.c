/* GLX_MESA_query_renderer. Each screen has one renderer, and all are the same. */
#include "glx/glx.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

static bool is_renderer(Display *dpy, int screen, int renderer)
{
    return dpy && screen >= 0 && screen < ScreenCount(dpy) && renderer == 0;
}

static unsigned megabytes_of_memory(void)
{
    return (uint64_t)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE) >> 20;
}

static unsigned release_number(int place)
{
    char *rest = TS_VERSION;
    unsigned number = strtoul(rest, &rest, 10);

    while (place-- > 0)
        number = *rest == '.' ? strtoul(rest + 1, &rest, 10) : 0;
    return number;
}

static bool query_integers(int attribute, unsigned *values)
{
    unsigned gl = ts_offered_version(TS_API_COMPATIBILITY), es = ts_offered_version(TS_API_ES);
    unsigned core = ts_offered_version(TS_API_CORE);
    const struct {
        int attribute, count;
        unsigned values[3];
    } answers[] = {
        {GLX_RENDERER_VENDOR_ID_MESA, 1, {UINT_MAX}}, /* It is no PCI device. */
        {GLX_RENDERER_DEVICE_ID_MESA, 1, {UINT_MAX}},
        {GLX_RENDERER_VERSION_MESA, 3, {release_number(0), release_number(1), release_number(2)}},
        {GLX_RENDERER_ACCELERATED_MESA, 1, {False}},
        {GLX_RENDERER_VIDEO_MEMORY_MESA, 1, {megabytes_of_memory()}},
        {GLX_RENDERER_UNIFIED_MEMORY_ARCHITECTURE_MESA, 1, {True}},
        {GLX_RENDERER_PREFERRED_PROFILE_MESA, 1, {GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB}},
        {GLX_RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA, 2, {gl / 10, gl % 10}},
        {GLX_RENDERER_OPENGL_CORE_PROFILE_VERSION_MESA, 2, {core / 10, core % 10}},
        {GLX_RENDERER_OPENGL_ES_PROFILE_VERSION_MESA, 2, {0, 0}},
        {GLX_RENDERER_OPENGL_ES2_PROFILE_VERSION_MESA, 2, {es / 10, es % 10}},
    };

    for (int i = 0; values && i < TS_COUNT(answers); i++) {
        if (answers[i].attribute == attribute) {
            memcpy(values, answers[i].values, answers[i].count * sizeof *values);
            return true;
        }
    }
    return false;
}

static const char *query_string(int attribute)
{
    if (attribute == GLX_RENDERER_VENDOR_ID_MESA)
        return glXGetClientString(NULL, GLX_VENDOR);
    return attribute == GLX_RENDERER_DEVICE_ID_MESA ? ts_renderer_name() : NULL;
}

Bool glXQueryRendererIntegerMESA(Display *dpy, int screen, int renderer, int attribute,
                                 unsigned *values)
{
    return is_renderer(dpy, screen, renderer) && query_integers(attribute, values);
}

Bool glXQueryCurrentRendererIntegerMESA(int attribute, unsigned *values)
{
    return glXGetCurrentContext() && query_integers(attribute, values);
}

const char *glXQueryRendererStringMESA(Display *dpy, int screen, int renderer, int attribute)
{
    return is_renderer(dpy, screen, renderer) ? query_string(attribute) : NULL;
}

const char *glXQueryCurrentRendererStringMESA(int attribute)
{
    return glXGetCurrentContext() ? query_string(attribute) : NULL;
}
