/* What OpenGL ES refuses of texture images (ES 3.0.6, sections 3.8.3 to 3.8.6). Each function
 * makes ES's own checks, and leaves the rest to OpenGL's. */
#include "core/api/es/formats.h"
#include "core/api/subset.h"
#include "core/api/texture/texture.h"
#include "core/context/frame.h"

static bool check_border(struct ts_context *ctx, GLint border)
{
    if (border)
        ts_error(ctx, GL_INVALID_VALUE, "border %d is not 0", border);
    return !border;
}

/* False, with the error set, if there is no such level. Without an image, `format` is NULL. */
static bool find_image_format(struct ts_context *ctx, GLenum target, GLint level, int dimensions,
                              const struct ts_format **format)
{
    struct ts_image_site site;
    if (!ts_find_image_site(ctx, target, level, dimensions, TS_SITE_FILTERED, &site))
        return false;
    ts_lock_shared(ctx);
    *format = ts_site_image(&site)->format;
    ts_unlock_shared(ctx);
    return true;
}

static const struct ts_es_upload *need_upload(struct ts_context *ctx, struct ts_es_upload wanted)
{
    const struct ts_es_upload *upload = ts_find_es_upload(wanted);
    if (!upload)
        ts_error(ctx, GL_INVALID_OPERATION, "%s does not take format %s with type %s",
                 ts_enum_name(ctx, wanted.stored ? wanted.stored : wanted.internal_format),
                 ts_enum_name(ctx, wanted.format), ts_enum_name(ctx, wanted.type));
    return upload;
}

static bool is_internal_format(const struct ts_context *ctx, GLenum name)
{
    return name && ts_subset_has(ctx, name) &&
           ts_find_es_upload((struct ts_es_upload){.internal_format = name});
}

/* The format to store a whole image in; 0, with the error set, if there is none. */
static GLint choose_format(struct ts_context *ctx, GLint internal_format, GLint border,
                           GLenum format, GLenum type)
{
    if (!ts_check_es_pixels(ctx, format, type) || !check_border(ctx, border))
        return 0;
    if (!is_internal_format(ctx, internal_format)) {
        ts_error(ctx, GL_INVALID_VALUE, "%s is not a valid internalformat",
                 ts_enum_name(ctx, internal_format));
        return 0;
    }
    const struct ts_es_upload *upload =
        need_upload(ctx, (struct ts_es_upload){internal_format, format, type, 0});
    return upload ? (GLint)ts_stored_format(upload) : 0;
}

void ts_es_TexImage2D(struct ts_context *ctx, GLenum target, GLint level, GLint internalformat,
                      GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                      const void *pixels)
{
    GLint stored = choose_format(ctx, internalformat, border, format, type);
    if (stored)
        ts_TexImage2D(ctx, target, level, stored, width, height, 0, format, ts_plain_type(type),
                      pixels);
}

void ts_es_TexImage3D(struct ts_context *ctx, GLenum target, GLint level, GLint internalformat,
                      GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                      GLenum type, const void *pixels)
{
    GLint stored = choose_format(ctx, internalformat, border, format, type);
    if (stored)
        ts_TexImage3D(ctx, target, level, stored, width, height, depth, 0, format,
                      ts_plain_type(type), pixels);
}

/* An image that came from EGL or from OpenGL may have a format that ES has no name for. It takes
 * what its base format takes. */
static GLenum name_in_es(const struct ts_format *format)
{
    return ts_find_es_upload((struct ts_es_upload){.stored = format->name}) ? format->name
                                                                            : format->base;
}

static bool check_part(struct ts_context *ctx, GLenum target, GLint level, int dimensions,
                       GLenum format, GLenum type)
{
    const struct ts_format *stored;
    if (!ts_check_es_pixels(ctx, format, type) ||
        !find_image_format(ctx, target, level, dimensions, &stored))
        return false;
    /* Programs give GL_RGBA8 its pixels in either order, as EXT_texture_format_BGRA8888 stores
     * them alike. */
    if (stored && stored->name == GL_RGBA8 && format == GL_BGRA)
        format = GL_RGBA;
    return !stored || need_upload(ctx, (struct ts_es_upload){0, format, type, name_in_es(stored)});
}

void ts_es_TexSubImage2D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                         GLint yoffset, GLsizei width, GLsizei height, GLenum format, GLenum type,
                         const void *pixels)
{
    if (check_part(ctx, target, level, 2, format, type))
        ts_TexSubImage2D(ctx, target, level, xoffset, yoffset, width, height, format,
                         ts_plain_type(type), pixels);
}

void ts_es_TexSubImage3D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                         GLint yoffset, GLint zoffset, GLsizei width, GLsizei height, GLsizei depth,
                         GLenum format, GLenum type, const void *pixels)
{
    if (check_part(ctx, target, level, 3, format, type))
        ts_TexSubImage3D(ctx, target, level, xoffset, yoffset, zoffset, width, height, depth,
                         format, ts_plain_type(type), pixels);
}

/* Copies */

/* NULL if nothing is wrong. Luminance lies in the red channel, as table 3.16 needs it. */
static const char *find_mismatch(const struct ts_format *from, const struct ts_format *to,
                                 bool compares_sizes)
{
    if (!(ts_base_components(to->base) & TS_HAS_COLOR) || to->compression)
        return "depths and blocks cannot be copied to";
    if (from->encoding != to->encoding)
        return "the framebuffer holds another kind of number";
    for (int c = 0; c < TS_CHANNELS; c++) {
        if (to->bits[c] && !from->bits[c])
            return "the framebuffer lacks a component";
        if (to->bits[c] && compares_sizes && to->bits[c] != from->bits[c])
            return "the framebuffer's components have other sizes";
    }
    return NULL;
}

/* Without either format, OpenGL's function has an error to give. */
static bool check_copy(struct ts_context *ctx, const struct ts_format *to, bool is_new)
{
    const struct ts_format *from = ts_framebuffer_shape(ctx, TS_READ).colors[0];
    if (!from || !to)
        return true;
    /* A format without a size takes the framebuffer's, of which it can have at most 8 bits. */
    bool compares_sizes = is_new && (to->uses & TS_FOR_STORAGE || from->bits[TS_RED] > 8);
    const char *mismatch = find_mismatch(from, to, compares_sizes);
    if (mismatch)
        ts_error(ctx, GL_INVALID_OPERATION, "%s", mismatch);
    return !mismatch;
}

void ts_es_CopyTexImage2D(struct ts_context *ctx, GLenum target, GLint level, GLenum internalformat,
                          GLint x, GLint y, GLsizei width, GLsizei height, GLint border)
{
    GLenum name = internalformat == GL_BGRA ? GL_RGBA : internalformat;
    if (ts_check_enum(ctx, is_internal_format(ctx, name), "internalformat", name) &&
        check_border(ctx, border) && check_copy(ctx, ts_find_format(name, TS_FOR_COPY), true))
        ts_CopyTexImage2D(ctx, target, level, name, x, y, width, height, 0);
}

void ts_es_CopyTexSubImage2D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                             GLint yoffset, GLint x, GLint y, GLsizei width, GLsizei height)
{
    const struct ts_format *stored;
    if (find_image_format(ctx, target, level, 2, &stored) && check_copy(ctx, stored, false))
        ts_CopyTexSubImage2D(ctx, target, level, xoffset, yoffset, x, y, width, height);
}

void ts_es_CopyTexSubImage3D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                             GLint yoffset, GLint zoffset, GLint x, GLint y, GLsizei width,
                             GLsizei height)
{
    const struct ts_format *stored;
    if (find_image_format(ctx, target, level, 3, &stored) && check_copy(ctx, stored, false))
        ts_CopyTexSubImage3D(ctx, target, level, xoffset, yoffset, zoffset, x, y, width, height);
}

/* Compressed images */

void ts_es_CompressedTexImage2D(struct ts_context *ctx, GLenum target, GLint level, GLenum format,
                                GLsizei width, GLsizei height, GLint border, GLsizei size,
                                const void *data)
{
    if (check_border(ctx, border))
        ts_CompressedTexImage2D(ctx, target, level, format, width, height, 0, size, data);
}

void ts_es_CompressedTexImage3D(struct ts_context *ctx, GLenum target, GLint level, GLenum format,
                                GLsizei width, GLsizei height, GLsizei depth, GLint border,
                                GLsizei size, const void *data)
{
    if (format == TS_ETC1_RGB8_OES)
        ts_error(ctx, GL_INVALID_OPERATION, "an image of ETC1 has two dimensions");
    else if (check_border(ctx, border))
        ts_CompressedTexImage3D(ctx, target, level, format, width, height, depth, 0, size, data);
}

void ts_es_CompressedTexSubImage2D(struct ts_context *ctx, GLenum target, GLint level,
                                   GLint xoffset, GLint yoffset, GLsizei width, GLsizei height,
                                   GLenum format, GLsizei size, const void *data)
{
    if (format == TS_ETC1_RGB8_OES)
        ts_error(ctx, GL_INVALID_OPERATION, "an image of ETC1 can only be replaced whole");
    else
        ts_CompressedTexSubImage2D(ctx, target, level, xoffset, yoffset, width, height, format,
                                   size, data);
}

void ts_es_CompressedTexSubImage3D(struct ts_context *ctx, GLenum target, GLint level,
                                   GLint xoffset, GLint yoffset, GLint zoffset, GLsizei width,
                                   GLsizei height, GLsizei depth, GLenum format, GLsizei size,
                                   const void *data)
{
    if (target == GL_TEXTURE_3D)
        ts_error(ctx, GL_INVALID_OPERATION, "target GL_TEXTURE_3D cannot hold blocks");
    else
        ts_CompressedTexSubImage3D(ctx, target, level, xoffset, yoffset, zoffset, width, height,
                                   depth, format, size, data);
}
