/* GLX_EXT_texture_from_pixmap. Binding copies the pixmap, top row first, as compositors expect. */
#include "glx/glx.h"

bool ts_glx_parse_texture(struct ts_glx_call call, const struct ts_fbconfig *config,
                          const struct ts_native *pixmap, const int *list,
                          struct ts_texture_use *use)
{
    static const int formats[][2] = {
        {GLX_TEXTURE_FORMAT_NONE_EXT, GL_NONE},
        {GLX_TEXTURE_FORMAT_RGB_EXT, GL_RGB},
        {GLX_TEXTURE_FORMAT_RGBA_EXT, GL_RGBA},
    };
    static const int targets[][2] = {
        {GLX_TEXTURE_1D_EXT, GL_TEXTURE_1D},
        {GLX_TEXTURE_2D_EXT, GL_TEXTURE_2D},
        {GLX_TEXTURE_RECTANGLE_EXT, GL_TEXTURE_RECTANGLE},
    };

    *use = (struct ts_texture_use){.target = GL_TEXTURE_2D};
    for (; list && *list != None; list += 2) {
        if ((list[0] == GLX_TEXTURE_FORMAT_EXT &&
             !ts_look_up(formats, TS_COUNT(formats), list[1], &use->format)) ||
            (list[0] == GLX_TEXTURE_TARGET_EXT &&
             !ts_look_up(targets, TS_COUNT(targets), list[1], &use->target)))
            return ts_glx_fail(call, BadValue, list[1], "unknown texture format or target");
        if (list[0] == GLX_MIPMAP_TEXTURE_EXT)
            use->mipmaps = list[1];
    }
    if (!use->format)
        return true;
    if (!ts_can_be_texture(&config->buffers, use->format == GL_RGBA))
        return ts_glx_fail(call, TS_GLX_ERROR + GLXBadFBConfig, None,
                           "the config cannot be a texture of that format");
    if (ts_max(pixmap->width, pixmap->height) > TS_MAX_IMAGE_SIZE ||
        (use->target == GL_TEXTURE_1D && pixmap->height > 1))
        return ts_glx_fail(call, BadValue, pixmap->id, "the size does not suit the target");
    return true;
}

bool ts_glx_query_texture(const struct ts_texture_use *use, int attribute, int *value)
{
    const int values[][2] = {
        {GLX_TEXTURE_FORMAT_EXT, use->format == GL_RGBA  ? GLX_TEXTURE_FORMAT_RGBA_EXT
                                 : use->format == GL_RGB ? GLX_TEXTURE_FORMAT_RGB_EXT
                                                         : GLX_TEXTURE_FORMAT_NONE_EXT},
        {GLX_TEXTURE_TARGET_EXT, use->target == GL_TEXTURE_1D          ? GLX_TEXTURE_1D_EXT
                                 : use->target == GL_TEXTURE_RECTANGLE ? GLX_TEXTURE_RECTANGLE_EXT
                                                                       : GLX_TEXTURE_2D_EXT},
        {GLX_MIPMAP_TEXTURE_EXT, use->mipmaps},
        {GLX_Y_INVERTED_EXT, True}, /* A config's attribute, but programs ask drawables too. */
    };
    return ts_look_up(values, TS_COUNT(values), attribute, value);
}

static bool check_buffer(struct ts_glx_call call, const struct ts_canvas *canvas, GLXDrawable id,
                         int buffer)
{
    if (!canvas || canvas->type != TS_PIXMAP)
        return ts_glx_fail(call, TS_GLX_ERROR + GLXBadPixmap, id, "no such GLXPixmap");
    if (buffer != GLX_FRONT_LEFT_EXT &&
        (buffer != GLX_BACK_LEFT_EXT || !canvas->config.buffers.double_buffered))
        return ts_glx_fail(call, BadValue, buffer, "the config has no such buffer");
    return canvas->texture.format ||
           ts_glx_fail(call, BadMatch, id, "the pixmap was not made to be a texture");
}

void glXBindTexImageEXT(Display *dpy, GLXDrawable id, int buffer, const int *list)
{
    struct ts_glx_call call = TS_GLX_CALL(dpy, X_GLXVendorPrivate);
    const struct ts_client *client = ts_bound(TS_GLX).client;
    struct ts_canvas *canvas TS_HELD = ts_glx_find_drawable(call.glx, id);

    (void)list;
    if (!client || !check_buffer(call, canvas, id, buffer))
        return;
    if (canvas == ts_bound(TS_GLX).draw)
        ts_context_flush(client->context, false);
    ts_drawable_wait_x(canvas->drawable, call.glx->link);
    ts_texture_from_surface(client->context, canvas->texture.target, canvas->texture.format,
                            ts_canvas_surface(canvas), true);
}

/* The texture keeps its copy: programs go on drawing with it, and the next bind reuses its memory.
 */
void glXReleaseTexImageEXT(Display *dpy, GLXDrawable id, int buffer)
{
    struct ts_glx_call call = TS_GLX_CALL(dpy, X_GLXVendorPrivate);
    const struct ts_canvas *canvas TS_HELD = ts_glx_find_drawable(call.glx, id);

    check_buffer(call, canvas, id, buffer);
}
