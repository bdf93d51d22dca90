/* Creating, destroying and querying window, pixmap and pbuffer surfaces. */
#include "egl/egl.h"

struct surface_request {
    enum ts_drawable_type type;
    int width, height;
    bool largest, single_buffer, srgb;
    struct ts_texture_use texture;
};

struct ts_canvas *ts_egl_need_surface(const struct ts_egl_display *egl, EGLSurface handle)
{
    struct ts_canvas *canvas TS_HELD =
        egl ? ts_object_find(TS_OBJECT_CANVAS, egl, (uintptr_t)handle) : NULL;

    if (canvas && canvas == handle) /* And not found by its window's id. */
        return ts_object_hold(canvas);
    if (egl)
        ts_egl_fail(EGL_BAD_SURFACE, "no such surface");
    return NULL;
}

bool ts_egl_describe(const struct ts_egl_display *egl, XID id, enum ts_drawable_type type,
                     struct ts_native *native)
{
    if (ts_display_describe(egl->display, id, native) && native->type == type)
        return true;
    return ts_egl_fail(type == TS_WINDOW ? EGL_BAD_NATIVE_WINDOW : EGL_BAD_NATIVE_PIXMAP,
                       "no such window or pixmap");
}

/* For an attribute of which only the default is supported. */
static bool check_default(EGLAttrib value, EGLAttrib supported)
{
    return value == supported || ts_egl_fail(EGL_BAD_MATCH, "no config supports that attribute");
}

static bool parse_pbuffer_attribute(EGLAttrib name, EGLAttrib value,
                                    struct surface_request *request)
{
    switch (name) {
    case EGL_WIDTH:
    case EGL_HEIGHT:
        *(name == EGL_WIDTH ? &request->width : &request->height) = (int)value;
        return value >= 0 || ts_egl_fail(EGL_BAD_PARAMETER, "negative size");
    case EGL_LARGEST_PBUFFER:
        request->largest = value;
        return true;
    case EGL_TEXTURE_FORMAT:
    case EGL_TEXTURE_TARGET:
    case EGL_MIPMAP_TEXTURE:
        return ts_egl_parse_texture(name, value, &request->texture);
    default:
        return ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown attribute");
    }
}

static bool parse_attribute(EGLAttrib name, EGLAttrib value, struct surface_request *request)
{
    if (name == EGL_GL_COLORSPACE) {
        request->srgb = value == EGL_GL_COLORSPACE_SRGB;
        return request->srgb || value == EGL_GL_COLORSPACE_LINEAR ||
               ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown colour space");
    }
    if (name == EGL_VG_COLORSPACE)
        return check_default(value, EGL_VG_COLORSPACE_sRGB);
    if (name == EGL_VG_ALPHA_FORMAT)
        return check_default(value, EGL_VG_ALPHA_FORMAT_NONPRE);
    if (request->type == TS_PBUFFER)
        return parse_pbuffer_attribute(name, value, request);
    if (request->type != TS_WINDOW || name != EGL_RENDER_BUFFER ||
        (value != EGL_SINGLE_BUFFER && value != EGL_BACK_BUFFER))
        return ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown attribute or value");
    request->single_buffer = value == EGL_SINGLE_BUFFER;
    return true;
}

/* A window or pixmap is described already; a pbuffer is described here. */
static bool check_fit(const struct ts_egl_display *egl, struct ts_fbconfig *config,
                      const struct surface_request *request, struct ts_native *native)
{
    if (request->type == TS_PBUFFER)
        return ts_describe_pbuffer(request->width, request->height, request->largest, native) ||
               ts_egl_fail(EGL_BAD_ALLOC, "the size is past the limit");
    return ts_fit_config(egl->display, config, native) ||
           ts_egl_fail(EGL_BAD_MATCH, "the drawable does not fit the config");
}

static EGLSurface create(EGLDisplay display, EGLConfig handle, enum ts_drawable_type type, XID id,
                         struct ts_egl_list list)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    struct surface_request request = {.type = type, .single_buffer = type == TS_PIXMAP};
    struct ts_native native;
    EGLAttrib name;
    EGLAttrib value;

    if (!egl)
        return EGL_NO_SURFACE;
    /* Without a server this error comes before the config's (EGL_MESA_platform_surfaceless). */
    bool is_native = type != TS_PBUFFER;
    if (is_native && !ts_display_link(egl->display) && !ts_egl_describe(egl, id, type, &native))
        return EGL_NO_SURFACE;
    const struct ts_fbconfig *config = ts_egl_need_config(egl, handle);
    if (!config || (is_native && !ts_egl_describe(egl, id, type, &native)))
        return EGL_NO_SURFACE;
    while (ts_egl_list_next(&list, &name, &value))
        if (!parse_attribute(name, value, &request))
            return EGL_NO_SURFACE;

    struct ts_fbconfig actual = *config;
    actual.buffers.double_buffered = !request.single_buffer;
    actual.buffers.srgb = request.srgb;
    if (!ts_egl_check_texture(config, &request.texture) ||
        !check_fit(egl, &actual, &request, &native))
        return EGL_NO_SURFACE;

    struct ts_canvas *canvas TS_HELD = ts_canvas_create(egl, 0, egl->display, &actual, &native);
    if (!canvas) {
        ts_egl_fail(EGL_BAD_ALLOC, "out of memory, or the window has a surface");
        return EGL_NO_SURFACE;
    }
    canvas->largest = request.largest;
    canvas->texture = request.texture;
    canvas->preserved = true;
    ts_egl_succeed();
    return canvas;
}

/* The platform calls take the address of an XID. */
static XID id_at(const void *native)
{
    return native ? *(const XID *)native : None;
}

EGLSurface eglCreateWindowSurface(EGLDisplay display, EGLConfig config, EGLNativeWindowType window,
                                  const EGLint *list)
{
    return create(display, config, TS_WINDOW, window, (struct ts_egl_list){.narrow = list});
}

EGLSurface eglCreatePlatformWindowSurface(EGLDisplay display, EGLConfig config, void *window,
                                          const EGLAttrib *list)
{
    return create(display, config, TS_WINDOW, id_at(window), (struct ts_egl_list){.wide = list});
}

EGLSurface eglCreatePlatformWindowSurfaceEXT(EGLDisplay display, EGLConfig config, void *window,
                                             const EGLint *list)
{
    return eglCreateWindowSurface(display, config, id_at(window), list);
}

EGLSurface eglCreatePixmapSurface(EGLDisplay display, EGLConfig config, EGLNativePixmapType pixmap,
                                  const EGLint *list)
{
    return create(display, config, TS_PIXMAP, pixmap, (struct ts_egl_list){.narrow = list});
}

EGLSurface eglCreatePlatformPixmapSurface(EGLDisplay display, EGLConfig config, void *pixmap,
                                          const EGLAttrib *list)
{
    return create(display, config, TS_PIXMAP, id_at(pixmap), (struct ts_egl_list){.wide = list});
}

EGLSurface eglCreatePlatformPixmapSurfaceEXT(EGLDisplay display, EGLConfig config, void *pixmap,
                                             const EGLint *list)
{
    return eglCreatePixmapSurface(display, config, id_at(pixmap), list);
}

EGLSurface eglCreatePbufferSurface(EGLDisplay display, EGLConfig config, const EGLint *list)
{
    return create(display, config, TS_PBUFFER, None, (struct ts_egl_list){.narrow = list});
}

EGLBoolean eglDestroySurface(EGLDisplay display, EGLSurface handle)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    return ts_egl_destroy(ts_egl_need_surface(egl, handle));
}

static EGLBoolean query_age(const struct ts_canvas *canvas, EGLint *value)
{
    if (canvas != ts_bound(TS_EGL).draw)
        return ts_egl_fail(EGL_BAD_SURFACE, "the surface is not current");

    const int age[][2] = {{EGL_BUFFER_AGE_EXT, ts_drawable_buffer_age(canvas->drawable, NULL)}};
    return ts_egl_answer(age, TS_COUNT(age), EGL_BUFFER_AGE_EXT, value);
}

EGLBoolean eglQuerySurface(EGLDisplay display, EGLSurface handle, EGLint attribute, EGLint *value)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    struct ts_canvas *canvas TS_HELD = ts_egl_need_surface(egl, handle);
    if (!canvas)
        return EGL_FALSE;
    if (attribute == EGL_WIDTH || attribute == EGL_HEIGHT)
        ts_drawable_update(canvas->drawable, NULL);
    if (attribute == EGL_BUFFER_AGE_EXT)
        return query_age(canvas, value);

    const struct ts_surface *surface = ts_drawable_surface(canvas->drawable);
    const int of_pbuffers[][2] = {
        {EGL_LARGEST_PBUFFER, canvas->largest},
        {EGL_TEXTURE_FORMAT, !canvas->texture.format            ? EGL_NO_TEXTURE
                             : canvas->texture.format == GL_RGB ? EGL_TEXTURE_RGB
                                                                : EGL_TEXTURE_RGBA},
        {EGL_TEXTURE_TARGET, canvas->texture.target ? EGL_TEXTURE_2D : EGL_NO_TEXTURE},
        {EGL_MIPMAP_TEXTURE, canvas->texture.mipmaps},
        {EGL_MIPMAP_LEVEL, canvas->mipmap_level},
    };
    const int of_all[][2] = {
        {EGL_WIDTH, surface->width},
        {EGL_HEIGHT, surface->height},
        {EGL_CONFIG_ID, canvas->config.id},
        {EGL_RENDER_BUFFER, surface->config.double_buffered ? EGL_BACK_BUFFER : EGL_SINGLE_BUFFER},
        {EGL_SWAP_BEHAVIOR, canvas->preserved ? EGL_BUFFER_PRESERVED : EGL_BUFFER_DESTROYED},
        {EGL_GL_COLORSPACE,
         surface->config.srgb ? EGL_GL_COLORSPACE_SRGB : EGL_GL_COLORSPACE_LINEAR},
        {EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_DEFAULT},
        {EGL_HORIZONTAL_RESOLUTION, EGL_UNKNOWN},
        {EGL_VERTICAL_RESOLUTION, EGL_UNKNOWN},
        {EGL_PIXEL_ASPECT_RATIO, EGL_UNKNOWN},
        {EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_NONPRE},
        {EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_sRGB},
    };

    /* Asking another surface what only a pbuffer has is no error, and changes nothing. */
    EGLint unused;
    if (value && ts_look_up(of_pbuffers, TS_COUNT(of_pbuffers), attribute,
                            canvas->type == TS_PBUFFER ? value : &unused))
        return ts_egl_succeed();
    return ts_egl_answer(of_all, TS_COUNT(of_all), attribute, value);
}

EGLBoolean eglSurfaceAttrib(EGLDisplay display, EGLSurface handle, EGLint attribute, EGLint value)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    struct ts_canvas *canvas TS_HELD = ts_egl_need_surface(egl, handle);
    if (!canvas)
        return EGL_FALSE;

    switch (attribute) {
    case EGL_SWAP_BEHAVIOR:
        if (value != EGL_BUFFER_PRESERVED && value != EGL_BUFFER_DESTROYED)
            return ts_egl_fail(EGL_BAD_PARAMETER, "unknown swap behaviour");
        canvas->preserved = value == EGL_BUFFER_PRESERVED;
        return ts_egl_succeed();
    case EGL_MULTISAMPLE_RESOLVE:
        return check_default(value, EGL_MULTISAMPLE_RESOLVE_DEFAULT) && ts_egl_succeed();
    case EGL_MIPMAP_LEVEL:
        canvas->mipmap_level = value;
        return ts_egl_succeed();
    default:
        return ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown attribute");
    }
}
