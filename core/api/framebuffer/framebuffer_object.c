/* Framebuffer objects and their attachments (ARB_framebuffer_object). */
#include "core/api/framebuffer/attachment.h"
#include "core/context/frame.h"

/* Names and bindings */

bool ts_find_role(struct ts_context *ctx, GLenum target, enum ts_framebuffer_role *role)
{
    *role = target == GL_READ_FRAMEBUFFER ? TS_READ : TS_DRAW;
    if (target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER || target == GL_READ_FRAMEBUFFER)
        return true;
    ts_bad_enum(ctx, "target", target);
    return false;
}

static void bind(struct ts_context *ctx, enum ts_framebuffer_role role,
                 struct ts_framebuffer *framebuffer)
{
    struct ts_framebuffer **binding = &ctx->framebuffer.bound[role];
    /* Binding a framebuffer again is how a context picks up the changes of another. */
    if (role == TS_DRAW && (*binding != framebuffer || (framebuffer && ctx->shared->contexts > 1)))
        ts_context_render(ctx);
    *binding = ts_rebind(*binding, framebuffer);
}

void ts_BindFramebuffer(struct ts_context *ctx, GLenum target, GLuint name)
{
    enum ts_framebuffer_role role;
    if (!ts_find_role(ctx, target, &role))
        return;
    ts_lock_shared(ctx);
    struct ts_names *names = &ctx->shared->framebuffers;
    struct ts_framebuffer *framebuffer = ts_names_find(names, name);
    if (name && !framebuffer)
        framebuffer = ts_name_object(ctx, names, name, ts_framebuffer_create(name));
    if (framebuffer || !name) {
        bind(ctx, role, framebuffer);
        if (target == GL_FRAMEBUFFER)
            bind(ctx, TS_READ, framebuffer);
    }
    ts_unlock_shared(ctx);
}

void ts_GenFramebuffers(struct ts_context *ctx, GLsizei n, GLuint *framebuffers)
{
    ts_generate_objects(ctx, &ctx->shared->framebuffers, n, framebuffers);
}

static void unbind_framebuffer(struct ts_context *ctx, void *framebuffer)
{
    for (int role = TS_DRAW; role <= TS_READ; role++)
        if (ctx->framebuffer.bound[role] == framebuffer)
            bind(ctx, role, NULL);
}

void ts_DeleteFramebuffers(struct ts_context *ctx, GLsizei n, const GLuint *framebuffers)
{
    ts_delete_objects(ctx, &ctx->shared->framebuffers, n, framebuffers, unbind_framebuffer);
}

GLboolean ts_IsFramebuffer(struct ts_context *ctx, GLuint framebuffer)
{
    return ts_is_object(ctx, &ctx->shared->framebuffers, framebuffer);
}

/* Attachments */

/* Any object may then be among them. */
static bool draws_to_siblings(const struct ts_framebuffer *framebuffer)
{
    for (int i = 0; framebuffer && i < TS_ATTACHMENTS; i++) {
        const struct ts_texture_image *image = framebuffer->attachments[i].image;
        if (image && image->store && ts_store_has_siblings(image->store))
            return true;
    }
    return false;
}

void ts_finish_drawing_to(struct ts_context *ctx, const void *object)
{
    const struct ts_framebuffer *framebuffer = ctx->framebuffer.bound[TS_DRAW];
    if (ts_is_attached(framebuffer, object) || draws_to_siblings(framebuffer))
        ts_context_render(ctx);
}

void ts_attach(struct ts_context *ctx, struct ts_attachment_point point,
               struct ts_attachment attachment)
{
    if (point.framebuffer == ctx->framebuffer.bound[TS_DRAW])
        ts_context_render(ctx);
    for (int i = 0; i <= point.with_stencil; i++) {
        ts_rebind(point.attachment[i].object, attachment.object);
        point.attachment[i] = attachment;
    }
}

void ts_detach_everywhere(struct ts_context *ctx, const void *object)
{
    for (int role = TS_DRAW; role <= TS_READ; role++) {
        struct ts_framebuffer *framebuffer = ctx->framebuffer.bound[role];
        for (int i = 0; framebuffer && i < TS_ATTACHMENTS; i++)
            if (framebuffer->attachments[i].object == object)
                ts_attach(
                    ctx,
                    (struct ts_attachment_point){framebuffer, &framebuffer->attachments[i], false},
                    (struct ts_attachment){0});
    }
}

bool ts_find_attachment_point(struct ts_context *ctx, GLenum target, GLenum attachment,
                              struct ts_attachment_point *point)
{
    enum ts_framebuffer_role role;
    if (!ts_find_role(ctx, target, &role))
        return false;
    point->framebuffer = ctx->framebuffer.bound[role];
    if (!point->framebuffer) {
        ts_error(ctx, GL_INVALID_OPERATION, "no framebuffer object is bound");
        return false;
    }
    GLenum index = attachment - GL_COLOR_ATTACHMENT0;
    point->with_stencil = attachment == GL_DEPTH_STENCIL_ATTACHMENT;
    if (attachment == GL_DEPTH_ATTACHMENT || point->with_stencil) {
        index = TS_DEPTH_ATTACHMENT;
    } else if (attachment == GL_STENCIL_ATTACHMENT) {
        index = TS_STENCIL_ATTACHMENT;
    } else if (index >= TS_COLOR_ATTACHMENTS) {
        if (index <= GL_COLOR_ATTACHMENT31 - GL_COLOR_ATTACHMENT0)
            ts_error(ctx, GL_INVALID_OPERATION, "there is no %s", ts_enum_name(ctx, attachment));
        else
            ts_bad_enum(ctx, "attachment", attachment);
        return false;
    }
    point->attachment = &point->framebuffer->attachments[index];
    return true;
}

void ts_FramebufferRenderbuffer(struct ts_context *ctx, GLenum target, GLenum attachment,
                                GLenum renderbuffertarget, GLuint name)
{
    struct ts_attachment_point point;
    if (!ts_find_attachment_point(ctx, target, attachment, &point))
        return;
    if (name && renderbuffertarget != GL_RENDERBUFFER) {
        ts_bad_enum(ctx, "renderbuffertarget", renderbuffertarget);
        return;
    }
    ts_lock_shared(ctx);
    struct ts_renderbuffer *renderbuffer = ts_names_find(&ctx->shared->renderbuffers, name);
    if (renderbuffer)
        ts_attach(ctx, point,
                  (struct ts_attachment){GL_RENDERBUFFER, name, renderbuffer,
                                         .image = &renderbuffer->image});
    else if (!name)
        ts_attach(ctx, point, (struct ts_attachment){0});
    else
        ts_error(ctx, GL_INVALID_OPERATION, "%u is not the name of a renderbuffer", name);
    ts_unlock_shared(ctx);
}

GLenum ts_CheckFramebufferStatus(struct ts_context *ctx, GLenum target)
{
    enum ts_framebuffer_role role;
    return ts_find_role(ctx, target, &role) ? ts_framebuffer_shape(ctx, role).status : 0;
}
