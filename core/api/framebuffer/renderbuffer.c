/* Renderbuffers (ARB_framebuffer_object), and what their formats allow (ARB_internalformat_query).
 */
#include "core/api/framebuffer/attachment.h"
#include "core/context/stores.h"
#include "core/format/samples.h"

static bool check_target(struct ts_context *ctx, GLenum target)
{
    if (target != GL_RENDERBUFFER)
        ts_bad_enum(ctx, "target", target);
    return target == GL_RENDERBUFFER;
}

static struct ts_renderbuffer *bound_renderbuffer(struct ts_context *ctx, GLenum target)
{
    if (!check_target(ctx, target))
        return NULL;
    if (!ctx->framebuffer.renderbuffer)
        ts_error(ctx, GL_INVALID_OPERATION, "no renderbuffer is bound");
    return ctx->framebuffer.renderbuffer;
}

void ts_replace_renderbuffer_image(struct ts_context *ctx, struct ts_renderbuffer *renderbuffer,
                                   const struct ts_texture_image *image)
{
    ts_lock_shared(ctx);
    ts_finish_drawing_to(ctx, renderbuffer);
    ts_store_release(renderbuffer->image.store);
    renderbuffer->image = *image;
    ts_unlock_shared(ctx);
}

void ts_BindRenderbuffer(struct ts_context *ctx, GLenum target, GLuint name)
{
    if (!check_target(ctx, target))
        return;
    ts_lock_shared(ctx);
    struct ts_names *names = &ctx->shared->renderbuffers;
    struct ts_renderbuffer *renderbuffer = ts_names_find(names, name);
    if (name && !renderbuffer)
        renderbuffer = ts_name_object(ctx, names, name, ts_renderbuffer_create(name));
    if (renderbuffer || !name)
        ctx->framebuffer.renderbuffer = ts_rebind(ctx->framebuffer.renderbuffer, renderbuffer);
    ts_unlock_shared(ctx);
}

void ts_GenRenderbuffers(struct ts_context *ctx, GLsizei n, GLuint *renderbuffers)
{
    ts_generate_objects(ctx, &ctx->shared->renderbuffers, n, renderbuffers);
}

static void unbind_renderbuffer(struct ts_context *ctx, void *renderbuffer)
{
    ts_detach_everywhere(ctx, renderbuffer);
    if (ctx->framebuffer.renderbuffer == renderbuffer)
        ctx->framebuffer.renderbuffer = ts_rebind(renderbuffer, NULL);
}

void ts_DeleteRenderbuffers(struct ts_context *ctx, GLsizei n, const GLuint *renderbuffers)
{
    ts_delete_objects(ctx, &ctx->shared->renderbuffers, n, renderbuffers, unbind_renderbuffer);
}

GLboolean ts_IsRenderbuffer(struct ts_context *ctx, GLuint renderbuffer)
{
    return ts_is_object(ctx, &ctx->shared->renderbuffers, renderbuffer);
}

void ts_RenderbufferStorageMultisample(struct ts_context *ctx, GLenum target, GLsizei samples,
                                       GLenum internalformat, GLsizei width, GLsizei height)
{
    struct ts_renderbuffer *renderbuffer = bound_renderbuffer(ctx, target);
    if (!renderbuffer)
        return;
    struct ts_texture_image image = {
        .format = ts_find_format(internalformat, TS_FOR_RENDERBUFFER),
        .size = {width, height, 1},
        .samples = samples ? TS_SAMPLES : 0,
    };
    if (!image.format) {
        ts_bad_enum(ctx, "internalformat", internalformat);
        return;
    }
    if (ts_min(width, height) < 0 || ts_max(width, height) > TS_MAX_IMAGE_SIZE) {
        ts_error(ctx, GL_INVALID_VALUE, "size %d by %d is out of range", width, height);
        return;
    }
    if (samples < 0 || samples > TS_SAMPLES) {
        /* ARB_internalformat_query has the second error for too many. */
        ts_error(ctx, samples < 0 ? GL_INVALID_VALUE : GL_INVALID_OPERATION,
                 "samples %d is not from 0 to %d", samples, TS_SAMPLES);
        return;
    }
    if (ts_allocate_texels(ctx, &image))
        ts_replace_renderbuffer_image(ctx, renderbuffer, &image);
}

void ts_RenderbufferStorage(struct ts_context *ctx, GLenum target, GLenum internalformat,
                            GLsizei width, GLsizei height)
{
    ts_RenderbufferStorageMultisample(ctx, target, 0, internalformat, width, height);
}

void ts_GetRenderbufferParameteriv(struct ts_context *ctx, GLenum target, GLenum pname,
                                   GLint *params)
{
    /* From GL_RENDERBUFFER_RED_SIZE on. */
    static const uint8_t components[] = {TS_HAS_RED,   TS_HAS_GREEN, TS_HAS_BLUE,
                                         TS_HAS_ALPHA, TS_HAS_DEPTH, TS_HAS_STENCIL};
    const struct ts_renderbuffer *renderbuffer = bound_renderbuffer(ctx, target);
    if (!renderbuffer)
        return;
    ts_lock_shared(ctx);
    struct ts_texture_image image = renderbuffer->image;
    ts_unlock_shared(ctx);

    if (pname == GL_RENDERBUFFER_WIDTH || pname == GL_RENDERBUFFER_HEIGHT)
        *params = image.size[pname - GL_RENDERBUFFER_WIDTH];
    else if (pname == GL_RENDERBUFFER_SAMPLES)
        *params = image.samples;
    else if (pname == GL_RENDERBUFFER_INTERNAL_FORMAT)
        *params = image.format ? image.format->name : GL_RGBA;
    else if (pname >= GL_RENDERBUFFER_RED_SIZE && pname <= GL_RENDERBUFFER_STENCIL_SIZE)
        *params = ts_component_bits(image.format, components[pname - GL_RENDERBUFFER_RED_SIZE]);
    else
        ts_bad_enum(ctx, "pname", pname);
}

void ts_GetInternalformativ(struct ts_context *ctx, GLenum target, GLenum internalformat,
                            GLenum pname, GLsizei count, GLint *params)
{
    bool texture = target == GL_TEXTURE_2D_MULTISAMPLE || target == GL_TEXTURE_2D_MULTISAMPLE_ARRAY;
    if (((texture && ctx->version >= 32) || check_target(ctx, target)) &&
        ts_check_enum(ctx, ts_find_format(internalformat, TS_FOR_RENDERBUFFER), "internalformat",
                      internalformat) &&
        ts_check_enum(ctx, pname == GL_SAMPLES || pname == GL_NUM_SAMPLE_COUNTS, "pname", pname) &&
        ts_check_count(ctx, count) && count > 0)
        *params = pname == GL_SAMPLES ? TS_SAMPLES : 1;
}
