/* Pbuffers as textures: EGL 1.5, section 3.6. It is written for OpenGL ES, but programs use it with
 * OpenGL too. Binding copies the pbuffer, and the texture keeps the copy when it is released. */
#include "egl/egl.h"

bool ts_egl_parse_texture(EGLAttrib name, EGLAttrib value, struct ts_texture_use *use)
{
    static const int formats[][2] = {
        {EGL_NO_TEXTURE, 0}, {EGL_TEXTURE_RGB, GL_RGB}, {EGL_TEXTURE_RGBA, GL_RGBA}};
    static const int targets[][2] = {{EGL_NO_TEXTURE, 0}, {EGL_TEXTURE_2D, GL_TEXTURE_2D}};
    bool known = true;

    if (name == EGL_TEXTURE_FORMAT)
        known = ts_look_up(formats, TS_COUNT(formats), (int)value, &use->format);
    else if (name == EGL_TEXTURE_TARGET)
        known = ts_look_up(targets, TS_COUNT(targets), (int)value, &use->target);
    else
        use->mipmaps = value;
    return known || ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown texture format or target");
}

bool ts_egl_check_texture(const struct ts_fbconfig *config, const struct ts_texture_use *use)
{
    if (!use->format != !use->target)
        return ts_egl_fail(EGL_BAD_MATCH, "a texture format and a target go together");
    return !use->format || ts_can_be_texture(&config->buffers, use->format == GL_RGBA) ||
           ts_egl_fail(EGL_BAD_ATTRIBUTE, "the config cannot be a texture of that format");
}

static bool check_buffer(const struct ts_canvas *canvas, EGLint buffer)
{
    if (!canvas)
        return false;
    if (canvas->type != TS_PBUFFER)
        return ts_egl_fail(EGL_BAD_SURFACE, "the surface is not a pbuffer");
    if (buffer != EGL_BACK_BUFFER)
        return ts_egl_fail(EGL_BAD_PARAMETER, "only the back buffer can be a texture");
    return canvas->texture.format ? ts_egl_succeed()
                                  : ts_egl_fail(EGL_BAD_MATCH, "it was not made to be a texture");
}

EGLBoolean eglBindTexImage(EGLDisplay display, EGLSurface handle, EGLint buffer)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    const struct ts_canvas *canvas TS_HELD = ts_egl_need_surface(egl, handle);
    const struct ts_client *client = ts_bound(TS_EGL).client;

    if (!check_buffer(canvas, buffer))
        return EGL_FALSE;
    if (client) {
        ts_render_pending(canvas);
        ts_texture_from_surface(client->context, canvas->texture.target, canvas->texture.format,
                                ts_canvas_surface(canvas), false);
    }
    return EGL_TRUE;
}

EGLBoolean eglReleaseTexImage(EGLDisplay display, EGLSurface handle, EGLint buffer)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    const struct ts_canvas *canvas TS_HELD = ts_egl_need_surface(egl, handle);

    return check_buffer(canvas, buffer);
}

/* The only client buffers that EGL defines are OpenVG's. */
EGLSurface eglCreatePbufferFromClientBuffer(EGLDisplay display, EGLenum type,
                                            EGLClientBuffer buffer, EGLConfig config,
                                            const EGLint *list)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);

    (void)type;
    (void)buffer;
    (void)list;
    if (ts_egl_need_config(egl, config))
        ts_egl_fail(EGL_BAD_PARAMETER, "no such client buffer");
    return EGL_NO_SURFACE;
}
