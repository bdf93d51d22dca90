/* glXGetProcAddress, and the extension functions that are GLX 1.3's under older names. */
#include "glx/glx.h"
#include "glx/missing.h"

GLXFBConfigSGIX *glXChooseFBConfigSGIX(Display *dpy, int screen, int *list, int *count)
{
    return glXChooseFBConfig(dpy, screen, list, count);
}

int glXGetFBConfigAttribSGIX(Display *dpy, GLXFBConfigSGIX config, int attribute, int *value)
{
    return glXGetFBConfigAttrib(dpy, config, attribute, value);
}

XVisualInfo *glXGetVisualFromFBConfigSGIX(Display *dpy, GLXFBConfigSGIX config)
{
    return glXGetVisualFromFBConfig(dpy, config);
}

GLXContext glXCreateContextWithConfigSGIX(Display *dpy, GLXFBConfigSGIX config, int render_type,
                                          GLXContext share, Bool direct)
{
    return glXCreateNewContext(dpy, config, render_type, share, direct);
}

GLXPixmap glXCreateGLXPixmapWithConfigSGIX(Display *dpy, GLXFBConfigSGIX config, Pixmap pixmap)
{
    return glXCreatePixmap(dpy, config, pixmap, NULL);
}

void glXDestroyGLXPbufferSGIX(Display *dpy, GLXPbufferSGIX pbuffer)
{
    glXDestroyPbuffer(dpy, pbuffer);
}

void glXQueryGLXPbufferSGIX(Display *dpy, GLXPbufferSGIX pbuffer, int attribute, unsigned *value)
{
    glXQueryDrawable(dpy, pbuffer, attribute, value);
}

void glXSelectEventSGIX(Display *dpy, GLXDrawable drawable, unsigned long mask)
{
    glXSelectEvent(dpy, drawable, mask);
}

void glXGetSelectedEventSGIX(Display *dpy, GLXDrawable drawable, unsigned long *mask)
{
    glXGetSelectedEvent(dpy, drawable, mask);
}

Bool glXMakeCurrentReadSGI(Display *dpy, GLXDrawable draw, GLXDrawable read, GLXContext context)
{
    return glXMakeContextCurrent(dpy, draw, read, context);
}

GLXDrawable glXGetCurrentReadDrawableSGI(void)
{
    return glXGetCurrentReadDrawable();
}

Display *glXGetCurrentDisplayEXT(void)
{
    return glXGetCurrentDisplay();
}

static const struct ts_named_function functions[] = {
    TS_NAMED(glXBindTexImageEXT),
    TS_NAMED(glXChooseFBConfig),
    TS_NAMED(glXChooseFBConfigSGIX),
    TS_NAMED(glXChooseVisual),
    TS_NAMED(glXCopyContext),
    TS_NAMED(glXCopySubBufferMESA),
    TS_NAMED(glXCreateContext),
    TS_NAMED(glXCreateContextAttribsARB),
    TS_NAMED(glXCreateContextWithConfigSGIX),
    TS_NAMED(glXCreateGLXPbufferSGIX),
    TS_NAMED(glXCreateGLXPixmap),
    TS_NAMED(glXCreateGLXPixmapWithConfigSGIX),
    TS_NAMED(glXCreateNewContext),
    TS_NAMED(glXCreatePbuffer),
    TS_NAMED(glXCreatePixmap),
    TS_NAMED(glXCreateWindow),
    TS_NAMED(glXDestroyContext),
    TS_NAMED(glXDestroyGLXPbufferSGIX),
    TS_NAMED(glXDestroyGLXPixmap),
    TS_NAMED(glXDestroyPbuffer),
    TS_NAMED(glXDestroyPixmap),
    TS_NAMED(glXDestroyWindow),
    TS_NAMED(glXGetClientString),
    TS_NAMED(glXGetConfig),
    TS_NAMED(glXGetCurrentContext),
    TS_NAMED(glXGetCurrentDisplay),
    TS_NAMED(glXGetCurrentDisplayEXT),
    TS_NAMED(glXGetCurrentDrawable),
    TS_NAMED(glXGetCurrentReadDrawable),
    TS_NAMED(glXGetCurrentReadDrawableSGI),
    TS_NAMED(glXGetFBConfigAttrib),
    TS_NAMED(glXGetFBConfigAttribSGIX),
    TS_NAMED(glXGetFBConfigFromVisualSGIX),
    TS_NAMED(glXGetFBConfigs),
    TS_NAMED(glXGetProcAddress),
    TS_NAMED(glXGetProcAddressARB),
    TS_NAMED(glXGetSelectedEvent),
    TS_NAMED(glXGetSelectedEventSGIX),
    TS_NAMED(glXGetSwapIntervalMESA),
    TS_NAMED(glXGetVideoSyncSGI),
    TS_NAMED(glXGetVisualFromFBConfig),
    TS_NAMED(glXGetVisualFromFBConfigSGIX),
    TS_NAMED(glXIsDirect),
    TS_NAMED(glXMakeContextCurrent),
    TS_NAMED(glXMakeCurrent),
    TS_NAMED(glXMakeCurrentReadSGI),
    TS_NAMED(glXQueryContext),
    TS_NAMED(glXQueryCurrentRendererIntegerMESA),
    TS_NAMED(glXQueryCurrentRendererStringMESA),
    TS_NAMED(glXQueryDrawable),
    TS_NAMED(glXQueryExtension),
    TS_NAMED(glXQueryExtensionsString),
    TS_NAMED(glXQueryGLXPbufferSGIX),
    TS_NAMED(glXQueryRendererIntegerMESA),
    TS_NAMED(glXQueryRendererStringMESA),
    TS_NAMED(glXQueryServerString),
    TS_NAMED(glXQueryVersion),
    TS_NAMED(glXReleaseTexImageEXT),
    TS_NAMED(glXSelectEvent),
    TS_NAMED(glXSelectEventSGIX),
    TS_NAMED(glXSwapBuffers),
    TS_NAMED(glXSwapIntervalEXT),
    TS_NAMED(glXSwapIntervalMESA),
    TS_NAMED(glXSwapIntervalSGI),
    TS_NAMED(glXUseXFont),
    TS_NAMED(glXWaitGL),
    TS_NAMED(glXWaitVideoSyncSGI),
    TS_NAMED(glXWaitX),
    {0},
};

ts_function ts_glx_find_function(const char *name)
{
    ts_function function = ts_find_named(functions, name);
    return function ? function : ts_find_function(name);
}

__GLXextFuncPtr glXGetProcAddressARB(const GLubyte *name)
{
    if (!name)
        return NULL;

    ts_function function = ts_glx_find_function((const char *)name);
    return function ? function : ts_find_named(ts_glx_missing_functions, (const char *)name);
}

__GLXextFuncPtr glXGetProcAddress(const GLubyte *name)
{
    return glXGetProcAddressARB(name);
}
