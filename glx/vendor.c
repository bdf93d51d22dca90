/* Tessera as a vendor of GLVND's libGLX.
 *
 * libGLX finds the vendor for each function of GLX 1.4 itself. For an extension it asks some
 * vendor for a stub that does so, and the stub then serves every vendor in the process. */
#include "glx/glx.h"

#pragma GCC visibility push(default)
#include <glvnd/libglxabi.h>
#pragma GCC visibility pop

#include <dlfcn.h>

enum stub {
    CONFIG_FROM_VISUAL,
    CREATE_PIXMAP,
    CREATE_PBUFFER,
    BIND_TEXTURE,
    RELEASE_TEXTURE,
    RENDERER_INTEGER,
    RENDERER_STRING,
    CURRENT_RENDERER_INTEGER,
    CURRENT_RENDERER_STRING,
    COPY_SUB_BUFFER,
    INTERVAL_EXT,
    INTERVAL_SGI,
    INTERVAL_MESA,
    GET_INTERVAL_MESA,
    GET_VIDEO_SYNC,
    WAIT_VIDEO_SYNC,
    STUB_COUNT
};

static const __GLXapiExports *glvnd;
static int slots[STUB_COUNT]; /* In every vendor's dispatch table. */

/* Where an older name means a function of GLX 1.3, libGLX's own is the stub. */
static const char *const renamed[][2] = {
    {"glXChooseFBConfigSGIX", "glXChooseFBConfig"},
    {"glXCreateContextWithConfigSGIX", "glXCreateNewContext"},
    {"glXDestroyGLXPbufferSGIX", "glXDestroyPbuffer"},
    {"glXGetCurrentDisplayEXT", "glXGetCurrentDisplay"},
    {"glXGetCurrentReadDrawableSGI", "glXGetCurrentReadDrawable"},
    {"glXGetFBConfigAttribSGIX", "glXGetFBConfigAttrib"},
    {"glXGetSelectedEventSGIX", "glXGetSelectedEvent"},
    {"glXGetVisualFromFBConfigSGIX", "glXGetVisualFromFBConfig"},
    {"glXMakeCurrentReadSGI", "glXMakeContextCurrent"},
    {"glXQueryGLXPbufferSGIX", "glXQueryDrawable"},
    {"glXSelectEventSGIX", "glXSelectEvent"},
};

static ts_function fetch(__GLXvendorInfo *vendor, enum stub stub)
{
    return vendor ? glvnd->fetchDispatchEntry(vendor, slots[stub]) : NULL;
}

static GLXFBConfigSGIX config_from_visual(Display *dpy, XVisualInfo *visual)
{
    __GLXvendorInfo *vendor = visual ? glvnd->getDynDispatch(dpy, visual->screen) : NULL;
    PFNGLXGETFBCONFIGFROMVISUALSGIXPROC function =
        (PFNGLXGETFBCONFIGFROMVISUALSGIXPROC)fetch(vendor, CONFIG_FROM_VISUAL);
    GLXFBConfigSGIX config = function ? function(dpy, visual) : NULL;

    return config && glvnd->addVendorFBConfigMapping(dpy, config, vendor) == 0 ? config : NULL;
}

static GLXDrawable announce(Display *dpy, GLXDrawable drawable, __GLXvendorInfo *vendor)
{
    return glvnd->addVendorDrawableMapping(dpy, drawable, vendor) == 0 ? drawable : None;
}

void ts_glx_introduce_drawable(Display *dpy, GLXDrawable id, const struct ts_canvas *canvas)
{
    bool server_knows_it = canvas->object.alias == id;
    if (glvnd && !server_knows_it)
        announce(dpy, id, glvnd->getDynDispatch(dpy, canvas->config.visual.screen));
}

static GLXPixmap create_pixmap(Display *dpy, GLXFBConfigSGIX config, Pixmap pixmap)
{
    __GLXvendorInfo *vendor = glvnd->vendorFromFBConfig(dpy, config);
    PFNGLXCREATEGLXPIXMAPWITHCONFIGSGIXPROC function =
        (PFNGLXCREATEGLXPIXMAPWITHCONFIGSGIXPROC)fetch(vendor, CREATE_PIXMAP);

    return function ? announce(dpy, function(dpy, config, pixmap), vendor) : None;
}

static GLXPbufferSGIX create_pbuffer(Display *dpy, GLXFBConfigSGIX config, unsigned width,
                                     unsigned height, int *list)
{
    __GLXvendorInfo *vendor = glvnd->vendorFromFBConfig(dpy, config);
    PFNGLXCREATEGLXPBUFFERSGIXPROC function =
        (PFNGLXCREATEGLXPBUFFERSGIXPROC)fetch(vendor, CREATE_PBUFFER);

    return function ? announce(dpy, function(dpy, config, width, height, list), vendor) : None;
}

static void bind_texture(Display *dpy, GLXDrawable drawable, int buffer, const int *list)
{
    PFNGLXBINDTEXIMAGEEXTPROC function =
        (PFNGLXBINDTEXIMAGEEXTPROC)fetch(glvnd->getCurrentDynDispatch(), BIND_TEXTURE);

    if (function)
        function(dpy, drawable, buffer, list);
}

static void release_texture(Display *dpy, GLXDrawable drawable, int buffer)
{
    PFNGLXRELEASETEXIMAGEEXTPROC function =
        (PFNGLXRELEASETEXIMAGEEXTPROC)fetch(glvnd->getCurrentDynDispatch(), RELEASE_TEXTURE);

    if (function)
        function(dpy, drawable, buffer);
}

static Bool renderer_integer(Display *dpy, int screen, int renderer, int attribute,
                             unsigned *values)
{
    PFNGLXQUERYRENDERERINTEGERMESAPROC function = (PFNGLXQUERYRENDERERINTEGERMESAPROC)fetch(
        dpy ? glvnd->getDynDispatch(dpy, screen) : NULL, RENDERER_INTEGER);
    return function && function(dpy, screen, renderer, attribute, values);
}

static const char *renderer_string(Display *dpy, int screen, int renderer, int attribute)
{
    PFNGLXQUERYRENDERERSTRINGMESAPROC function = (PFNGLXQUERYRENDERERSTRINGMESAPROC)fetch(
        dpy ? glvnd->getDynDispatch(dpy, screen) : NULL, RENDERER_STRING);
    return function ? function(dpy, screen, renderer, attribute) : NULL;
}

static Bool current_renderer_integer(int attribute, unsigned *values)
{
    PFNGLXQUERYCURRENTRENDERERINTEGERMESAPROC function =
        (PFNGLXQUERYCURRENTRENDERERINTEGERMESAPROC)fetch(glvnd->getCurrentDynDispatch(),
                                                         CURRENT_RENDERER_INTEGER);
    return function && function(attribute, values);
}

static const char *current_renderer_string(int attribute)
{
    PFNGLXQUERYCURRENTRENDERERSTRINGMESAPROC function =
        (PFNGLXQUERYCURRENTRENDERERSTRINGMESAPROC)fetch(glvnd->getCurrentDynDispatch(),
                                                        CURRENT_RENDERER_STRING);
    return function ? function(attribute) : NULL;
}

static void copy_sub_buffer(Display *dpy, GLXDrawable drawable, int x, int y, int width, int height)
{
    PFNGLXCOPYSUBBUFFERMESAPROC function = (PFNGLXCOPYSUBBUFFERMESAPROC)fetch(
        glvnd->vendorFromDrawable(dpy, drawable), COPY_SUB_BUFFER);

    if (function)
        function(dpy, drawable, x, y, width, height);
}

/* Returns an int for SDL 1.2, as Tessera's own function does. */
static int interval_ext(Display *dpy, GLXDrawable drawable, int interval)
{
    PFNGLXSWAPINTERVALEXTPROC function =
        (PFNGLXSWAPINTERVALEXTPROC)fetch(glvnd->vendorFromDrawable(dpy, drawable), INTERVAL_EXT);

    if (!function)
        return GLX_BAD_VALUE;
    function(dpy, drawable, interval);
    return Success;
}

static int interval_sgi(int interval)
{
    PFNGLXSWAPINTERVALSGIPROC function =
        (PFNGLXSWAPINTERVALSGIPROC)fetch(glvnd->getCurrentDynDispatch(), INTERVAL_SGI);
    return function ? function(interval) : GLX_BAD_CONTEXT;
}

static int interval_mesa(unsigned interval)
{
    PFNGLXSWAPINTERVALMESAPROC function =
        (PFNGLXSWAPINTERVALMESAPROC)fetch(glvnd->getCurrentDynDispatch(), INTERVAL_MESA);
    return function ? function(interval) : GLX_BAD_CONTEXT;
}

static int get_interval_mesa(void)
{
    PFNGLXGETSWAPINTERVALMESAPROC function =
        (PFNGLXGETSWAPINTERVALMESAPROC)fetch(glvnd->getCurrentDynDispatch(), GET_INTERVAL_MESA);
    return function ? function() : 0;
}

static int get_video_sync(unsigned *count)
{
    PFNGLXGETVIDEOSYNCSGIPROC function =
        (PFNGLXGETVIDEOSYNCSGIPROC)fetch(glvnd->getCurrentDynDispatch(), GET_VIDEO_SYNC);
    return function ? function(count) : GLX_BAD_CONTEXT;
}

static int wait_video_sync(int divisor, int remainder, unsigned *count)
{
    PFNGLXWAITVIDEOSYNCSGIPROC function =
        (PFNGLXWAITVIDEOSYNCSGIPROC)fetch(glvnd->getCurrentDynDispatch(), WAIT_VIDEO_SYNC);
    return function ? function(divisor, remainder, count) : GLX_BAD_CONTEXT;
}

static const struct ts_named_function stubs[STUB_COUNT + 1] = {
    [CONFIG_FROM_VISUAL] = {"glXGetFBConfigFromVisualSGIX", (ts_function)config_from_visual},
    [CREATE_PIXMAP] = {"glXCreateGLXPixmapWithConfigSGIX", (ts_function)create_pixmap},
    [CREATE_PBUFFER] = {"glXCreateGLXPbufferSGIX", (ts_function)create_pbuffer},
    [BIND_TEXTURE] = {"glXBindTexImageEXT", (ts_function)bind_texture},
    [RELEASE_TEXTURE] = {"glXReleaseTexImageEXT", (ts_function)release_texture},
    [RENDERER_INTEGER] = {"glXQueryRendererIntegerMESA", (ts_function)renderer_integer},
    [RENDERER_STRING] = {"glXQueryRendererStringMESA", (ts_function)renderer_string},
    [CURRENT_RENDERER_INTEGER] = {"glXQueryCurrentRendererIntegerMESA",
                                  (ts_function)current_renderer_integer},
    [CURRENT_RENDERER_STRING] = {"glXQueryCurrentRendererStringMESA",
                                 (ts_function)current_renderer_string},
    [COPY_SUB_BUFFER] = {"glXCopySubBufferMESA", (ts_function)copy_sub_buffer},
    [INTERVAL_EXT] = {"glXSwapIntervalEXT", (ts_function)interval_ext},
    [INTERVAL_SGI] = {"glXSwapIntervalSGI", (ts_function)interval_sgi},
    [INTERVAL_MESA] = {"glXSwapIntervalMESA", (ts_function)interval_mesa},
    [GET_INTERVAL_MESA] = {"glXGetSwapIntervalMESA", (ts_function)get_interval_mesa},
    [GET_VIDEO_SYNC] = {"glXGetVideoSyncSGI", (ts_function)get_video_sync},
    [WAIT_VIDEO_SYNC] = {"glXWaitVideoSyncSGI", (ts_function)wait_video_sync},
};

static void *function_of_libglx(const char *name)
{
    void *library = dlopen("libGLX.so.0", RTLD_LAZY | RTLD_NOLOAD);
    if (!library)
        return NULL;

    void *function = dlsym(library, name);
    dlclose(library);
    return function;
}

static void *get_stub(const GLubyte *name)
{
    for (int i = 0; i < TS_COUNT(renamed); i++)
        if (strcmp(renamed[i][0], (const char *)name) == 0)
            return function_of_libglx(renamed[i][1]);
    return (void *)ts_find_named(stubs, (const char *)name);
}

static void set_slot(const GLubyte *name, int slot)
{
    for (int i = 0; i < STUB_COUNT; i++)
        if (strcmp(stubs[i].name, (const char *)name) == 0)
            slots[i] = slot;
}

static void *get_function(const GLubyte *name)
{
    return (void *)ts_glx_find_function((const char *)name);
}

static Bool supports_screen(Display *dpy, int screen)
{
    const struct ts_glx_display *glx = ts_glx_display(dpy);
    return glx && ts_display_configs(glx->display, screen).count > 0;
}

/* NOLINTNEXTLINE(bugprone-reserved-identifier): GLVND chose the name. */
Bool __glx_Main(uint32_t version, const __GLXapiExports *exports, __GLXvendorInfo *vendor,
                __GLXapiImports *imports)
{
    (void)vendor;
    if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION)
        return False;

    glvnd = exports;
    imports->isScreenSupported = supports_screen;
    imports->getProcAddress = get_function;
    imports->getDispatchAddress = get_stub;
    imports->setDispatchIndex = set_slot;
    return True;
}
