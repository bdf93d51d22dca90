/* Where the framebuffers of OpenGL ES differ from OpenGL's (ES 3.0.6, chapter 4). The default
 * framebuffer has one colour buffer, which is called GL_BACK even if it is a pixmap. */
#include "core/api/es/formats.h"
#include "core/api/framebuffer/attachment.h"
#include "core/context/frame.h"

static bool refuse(struct ts_context *ctx, const char *reason)
{
    ts_error(ctx, GL_INVALID_OPERATION, "%s", reason);
    return false;
}

static bool is_color_attachment(GLenum name)
{
    return name >= GL_COLOR_ATTACHMENT0 && name <= GL_COLOR_ATTACHMENT31;
}

/* Renderbuffers */

static const struct ts_format *need_drawable_format(struct ts_context *ctx, GLenum name)
{
    const struct ts_format *format = ts_find_format(name, TS_FOR_RENDERBUFFER);
    bool valid = name == GL_STENCIL_INDEX8 ||
                 (format && ts_is_sized_es_format(ctx, name) && ts_es_draws_to(format));
    return ts_check_enum(ctx, valid, "internalformat", name) ? format : NULL;
}

static bool has_samples(const struct ts_format *format)
{
    return !ts_is_integer(format) || format->base == GL_STENCIL_INDEX;
}

void ts_es_RenderbufferStorageMultisample(struct ts_context *ctx, GLenum target, GLsizei samples,
                                          GLenum internalformat, GLsizei width, GLsizei height)
{
    const struct ts_format *format = need_drawable_format(ctx, internalformat);
    if (format && (samples <= 0 || has_samples(format) || refuse(ctx, "integers have no samples")))
        ts_RenderbufferStorageMultisample(ctx, target, samples, internalformat, width, height);
}

void ts_es_RenderbufferStorage(struct ts_context *ctx, GLenum target, GLenum internalformat,
                               GLsizei width, GLsizei height)
{
    ts_es_RenderbufferStorageMultisample(ctx, target, 0, internalformat, width, height);
}

void ts_es_GetRenderbufferParameteriv(struct ts_context *ctx, GLenum target, GLenum pname,
                                      GLint *params)
{
    GLint value = -1;
    ts_GetRenderbufferParameteriv(ctx, target, pname, &value);
    if (value >= 0) /* Without storage, OpenGL has GL_RGBA. */
        *params = pname == GL_RENDERBUFFER_INTERNAL_FORMAT && value == GL_RGBA ? GL_RGBA4 : value;
}

void ts_es_GetInternalformativ(struct ts_context *ctx, GLenum target, GLenum internalformat,
                               GLenum pname, GLsizei count, GLint *params)
{
    bool unsized = internalformat == GL_RGB || internalformat == GL_RGBA;
    const struct ts_format *format = need_drawable_format(ctx, unsized ? GL_RGBA8 : internalformat);
    GLint value = 0;
    if (!format || !ts_check_enum(ctx, target == GL_RENDERBUFFER, "target", target))
        return;
    ts_GetInternalformativ(ctx, target, internalformat, pname, ts_min(count, 1), &value);
    if (value && (has_samples(format) || pname == GL_NUM_SAMPLE_COUNTS))
        *params = has_samples(format) ? value : 0;
}

/* The choice of buffers */

static bool check_buffer_name(struct ts_context *ctx, GLenum buffer)
{
    return ts_check_enum(ctx, buffer == GL_NONE || buffer == GL_BACK || is_color_attachment(buffer),
                         "buffer", buffer);
}

void ts_es_DrawBuffers(struct ts_context *ctx, GLsizei n, const GLenum *bufs)
{
    bool is_object = ctx->framebuffer.bound[TS_DRAW];
    if (n < 0 || n > TS_MAX_DRAW_BUFFERS || (n && !bufs)) {
        ts_DrawBuffers(ctx, n, bufs); /* For its error. */
        return;
    }
    if (!is_object && n != 1) {
        refuse(ctx, "the default framebuffer has one draw buffer");
        return;
    }
    for (int i = 0; i < n; i++)
        if (!check_buffer_name(ctx, bufs[i]))
            return;
    for (int i = 0; i < n; i++) {
        if (bufs[i] != GL_NONE &&
            bufs[i] != (is_object ? GL_COLOR_ATTACHMENT0 + (GLenum)i : GL_BACK)) {
            ts_error(ctx, GL_INVALID_OPERATION, "%s cannot be draw buffer %d",
                     ts_enum_name(ctx, bufs[i]), i);
            return;
        }
    }
    if (is_object)
        ts_DrawBuffers(ctx, n, bufs);
    else
        ts_DrawBuffer(ctx, bufs[0]);
}

void ts_es_ReadBuffer(struct ts_context *ctx, GLenum buffer)
{
    if (check_buffer_name(ctx, buffer))
        ts_ReadBuffer(ctx, buffer);
}

/* Attachments */

void ts_es_GetFramebufferAttachmentParameteriv(struct ts_context *ctx, GLenum target,
                                               GLenum attachment, GLenum pname, GLint *params)
{
    enum ts_framebuffer_role role;
    if (!ts_find_role(ctx, target, &role))
        return;
    bool is_object = ctx->framebuffer.bound[role];
    bool of_window = attachment == GL_BACK || attachment == GL_DEPTH || attachment == GL_STENCIL;
    bool of_object = is_color_attachment(attachment) || attachment == GL_DEPTH_ATTACHMENT ||
                     attachment == GL_STENCIL_ATTACHMENT ||
                     attachment == GL_DEPTH_STENCIL_ATTACHMENT;
    if (!ts_check_enum(ctx, of_object || (of_window && ctx->version >= 30), "attachment",
                       attachment) ||
        (is_object != of_object && !refuse(ctx, "the framebuffer has no such attachment")))
        return;

    if (ctx->version < 30 && pname != GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) {
        GLint type = -1;
        ts_GetFramebufferAttachmentParameteriv(ctx, target, attachment,
                                               GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, &type);
        if (type < 0 || !ts_check_enum(ctx, type != GL_NONE, "pname", pname))
            return;
    }
    ts_GetFramebufferAttachmentParameteriv(
        ctx, target, attachment == GL_BACK ? GL_FRONT : attachment, pname, params);
}

/* EXT_discard_framebuffer */
void ts_DiscardFramebufferEXT(struct ts_context *ctx, GLenum target, GLsizei numAttachments,
                              const GLenum *attachments)
{
    if (ts_check_enum(ctx, target == GL_FRAMEBUFFER, "target", target))
        ts_InvalidateFramebuffer(ctx, target, numAttachments, attachments);
}

/* Clears */

void ts_es_Clear(struct ts_context *ctx, GLbitfield mask)
{
    if (mask & GL_ACCUM_BUFFER_BIT)
        ts_error(ctx, GL_INVALID_VALUE, "OpenGL ES has no accumulation buffer");
    else
        ts_Clear(ctx, mask);
}

/* Blits */

/* A format without a size is that of any size that is stored as it is. */
static bool is_same_format(const struct ts_format *a, const struct ts_format *b)
{
    if (a->uses & b->uses & TS_FOR_STORAGE)
        return a == b;
    return a->base == b->base && a->encoding == b->encoding &&
           memcmp(a->bits, b->bits, sizeof a->bits) == 0;
}

static bool is_same_image(const struct ts_attachment *a, const struct ts_attachment *b)
{
    return a->image && a->image == b->image && a->slice == b->slice;
}

/* For two complete framebuffer objects, with the share group locked. NULL if nothing is wrong. */
static const char *compare_attachments(const struct ts_framebuffer *from,
                                       const struct ts_framebuffer *to, GLbitfield mask)
{
    static const char same[] = "the source and the destination are one image";
    for (int i = TS_DEPTH_ATTACHMENT; i <= TS_STENCIL_ATTACHMENT; i++) {
        const struct ts_attachment *source = &from->attachments[i], *target = &to->attachments[i];
        if (!(mask & (i == TS_DEPTH_ATTACHMENT ? GL_DEPTH_BUFFER_BIT : GL_STENCIL_BUFFER_BIT)) ||
            !source->image || !target->image)
            continue;
        if (is_same_image(source, target))
            return same;
        if (!is_same_format(source->image->format, target->image->format))
            return "the formats of depth and stencil differ";
    }
    GLenum read = mask & GL_COLOR_BUFFER_BIT ? from->buffers.read : GL_NONE;
    for (int i = 0; read && i < TS_COLOR_ATTACHMENTS; i++)
        if (to->buffers.draw[i] &&
            is_same_image(&from->attachments[read - GL_COLOR_ATTACHMENT0],
                          &to->attachments[to->buffers.draw[i] - GL_COLOR_ATTACHMENT0]))
            return same;
    return NULL;
}

static const char *find_blit_fault(struct ts_context *ctx, bool moves, GLbitfield mask)
{
    struct ts_framebuffer_shape from = ts_framebuffer_shape(ctx, TS_READ),
                                to = ts_framebuffer_shape(ctx, TS_DRAW);
    if (from.status != GL_FRAMEBUFFER_COMPLETE || to.status != GL_FRAMEBUFFER_COMPLETE)
        return NULL;
    if (to.config.samples)
        return "the draw framebuffer is multisampled";
    if (from.config.samples && moves)
        return "a multisampled rectangle cannot be moved";
    bool resolves = from.config.samples && from.color_count && mask & GL_COLOR_BUFFER_BIT;
    for (int i = 0; resolves && i < to.color_count; i++)
        if (!is_same_format(from.colors[0], to.colors[i]))
            return "a multisampled rectangle cannot change its format";

    struct ts_framebuffer *const *bound = ctx->framebuffer.bound;
    if (!bound[TS_READ] || !bound[TS_DRAW])
        return NULL;
    ts_lock_shared(ctx);
    const char *fault = compare_attachments(bound[TS_READ], bound[TS_DRAW], mask);
    ts_unlock_shared(ctx);
    return fault;
}

void ts_es_BlitFramebuffer(struct ts_context *ctx, GLint source_x0, GLint source_y0,
                           GLint source_x1, GLint source_y1, GLint x0, GLint y0, GLint x1, GLint y1,
                           GLbitfield mask, GLenum filter)
{
    bool moves = source_x0 != x0 || source_y0 != y0 || source_x1 != x1 || source_y1 != y1;
    const char *fault = find_blit_fault(ctx, moves, mask);
    if (!fault || refuse(ctx, fault))
        ts_BlitFramebuffer(ctx, source_x0, source_y0, source_x1, source_y1, x0, y0, x1, y1, mask,
                           filter);
}
