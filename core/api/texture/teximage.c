/* The entry points that specify texture images, and their recording in display lists. */
#include "core/api/api.h"
#include "core/api/texture/specify.h"

static struct ts_image_call whole(GLenum target, GLint level, GLint internal_format, GLint border,
                                  struct ts_pixel_request request)
{
    return (struct ts_image_call){target, level, request, .internal_format = internal_format,
                                  .border = border};
}

static struct ts_image_call part(GLenum target, GLint level, GLint x, GLint y, GLint z,
                                 struct ts_pixel_request request)
{
    return (struct ts_image_call){target, level, request, .partial = true, .offset = {x, y, z}};
}

static struct ts_pixel_request block(int dimensions, GLsizei width, GLsizei height, GLsizei depth,
                                     GLenum format, GLenum type, const void *pixels)
{
    return (struct ts_pixel_request){dimensions, width, height,           depth,
                                     format,     type,  .pointer = pixels};
}

static void run(struct ts_context *ctx, struct ts_image_call call)
{
    ts_specify_image(ctx, &call);
}

static void execute_call(struct ts_context *ctx, const void *call)
{
    ts_specify_image(ctx, call);
}

static void destroy_call(void *call)
{
    ts_free_captured_pixels(&((struct ts_image_call *)call)->request);
}

/* By whether the call is partial, and by its dimensions. */
static const struct ts_node_type node_types[2][3] = {
    {{"glTexImage1D", execute_call, destroy_call, false},
     {"glTexImage2D", execute_call, destroy_call, false},
     {"glTexImage3D", execute_call, destroy_call, false}},
    {{"glTexSubImage1D", execute_call, destroy_call, false},
     {"glTexSubImage2D", execute_call, destroy_call, false},
     {"glTexSubImage3D", execute_call, destroy_call, false}},
};

static void save(struct ts_context *ctx, struct ts_image_call call)
{
    if (ts_is_too_large(&call))
        ts_forget_pixels(&call.request);
    if (!ts_capture_pixels(ctx, &call.request))
        return;
    const struct ts_node_type *type = &node_types[call.partial][call.request.dimensions - 1];
    struct ts_image_call *saved = ts_list_append(ctx, type, sizeof call);
    if (saved)
        *saved = call;
    else
        destroy_call(&call);
}

void ts_TexImage1D(struct ts_context *ctx, GLenum target, GLint level, GLint internalformat,
                   GLsizei width, GLint border, GLenum format, GLenum type, const void *pixels)
{
    run(ctx,
        whole(target, level, internalformat, border, block(1, width, 1, 1, format, type, pixels)));
}

void ts_save_TexImage1D(struct ts_context *ctx, GLenum target, GLint level, GLint internalformat,
                        GLsizei width, GLint border, GLenum format, GLenum type, const void *pixels)
{
    save(ctx,
         whole(target, level, internalformat, border, block(1, width, 1, 1, format, type, pixels)));
}

void ts_TexImage2D(struct ts_context *ctx, GLenum target, GLint level, GLint internalformat,
                   GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                   const void *pixels)
{
    run(ctx, whole(target, level, internalformat, border,
                   block(2, width, height, 1, format, type, pixels)));
}

void ts_save_TexImage2D(struct ts_context *ctx, GLenum target, GLint level, GLint internalformat,
                        GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                        const void *pixels)
{
    save(ctx, whole(target, level, internalformat, border,
                    block(2, width, height, 1, format, type, pixels)));
}

void ts_TexImage3D(struct ts_context *ctx, GLenum target, GLint level, GLint internalformat,
                   GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                   GLenum type, const void *pixels)
{
    run(ctx, whole(target, level, internalformat, border,
                   block(3, width, height, depth, format, type, pixels)));
}

void ts_save_TexImage3D(struct ts_context *ctx, GLenum target, GLint level, GLint internalformat,
                        GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                        GLenum type, const void *pixels)
{
    save(ctx, whole(target, level, internalformat, border,
                    block(3, width, height, depth, format, type, pixels)));
}

void ts_TexSubImage1D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                      GLsizei width, GLenum format, GLenum type, const void *pixels)
{
    run(ctx, part(target, level, xoffset, 0, 0, block(1, width, 1, 1, format, type, pixels)));
}

void ts_save_TexSubImage1D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                           GLsizei width, GLenum format, GLenum type, const void *pixels)
{
    save(ctx, part(target, level, xoffset, 0, 0, block(1, width, 1, 1, format, type, pixels)));
}

void ts_TexSubImage2D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                      GLint yoffset, GLsizei width, GLsizei height, GLenum format, GLenum type,
                      const void *pixels)
{
    run(ctx,
        part(target, level, xoffset, yoffset, 0, block(2, width, height, 1, format, type, pixels)));
}

void ts_save_TexSubImage2D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                           GLint yoffset, GLsizei width, GLsizei height, GLenum format, GLenum type,
                           const void *pixels)
{
    save(ctx, part(target, level, xoffset, yoffset, 0,
                   block(2, width, height, 1, format, type, pixels)));
}

void ts_TexSubImage3D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                      GLint yoffset, GLint zoffset, GLsizei width, GLsizei height, GLsizei depth,
                      GLenum format, GLenum type, const void *pixels)
{
    run(ctx, part(target, level, xoffset, yoffset, zoffset,
                  block(3, width, height, depth, format, type, pixels)));
}

void ts_save_TexSubImage3D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                           GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                           GLsizei depth, GLenum format, GLenum type, const void *pixels)
{
    save(ctx, part(target, level, xoffset, yoffset, zoffset,
                   block(3, width, height, depth, format, type, pixels)));
}

/* Copies */

static struct ts_pixel_request area(int dimensions, GLsizei width, GLsizei height)
{
    return block(dimensions, width, height, 1, 0, 0, NULL);
}

static void copy(struct ts_context *ctx, GLint x, GLint y, struct ts_image_call call)
{
    call.copies = true;
    call.x = x;
    call.y = y;
    ts_specify_image(ctx, &call);
}

void ts_CopyTexImage1D(struct ts_context *ctx, GLenum target, GLint level, GLenum internalformat,
                       GLint x, GLint y, GLsizei width, GLint border)
{
    copy(ctx, x, y, whole(target, level, (GLint)internalformat, border, area(1, width, 1)));
}

void ts_CopyTexImage2D(struct ts_context *ctx, GLenum target, GLint level, GLenum internalformat,
                       GLint x, GLint y, GLsizei width, GLsizei height, GLint border)
{
    copy(ctx, x, y, whole(target, level, (GLint)internalformat, border, area(2, width, height)));
}

void ts_CopyTexSubImage1D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                          GLint x, GLint y, GLsizei width)
{
    copy(ctx, x, y, part(target, level, xoffset, 0, 0, area(1, width, 1)));
}

void ts_CopyTexSubImage2D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                          GLint yoffset, GLint x, GLint y, GLsizei width, GLsizei height)
{
    copy(ctx, x, y, part(target, level, xoffset, yoffset, 0, area(2, width, height)));
}

void ts_CopyTexSubImage3D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                          GLint yoffset, GLint zoffset, GLint x, GLint y, GLsizei width,
                          GLsizei height)
{
    copy(ctx, x, y, part(target, level, xoffset, yoffset, zoffset, area(3, width, height)));
}
