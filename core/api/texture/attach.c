/* Attaching textures to framebuffer objects (ARB_framebuffer_object). */
#include "core/api/framebuffer/attachment.h"
#include "core/api/texture/texture.h"

/* Completes an attachment that has its name, level and slice. */
static bool find_texture_image(struct ts_context *ctx, GLenum textarget, int dimensions,
                               struct ts_attachment *attachment)
{
    enum ts_texture_target kind;
    int face;
    bool proxy;
    if (!ts_decode_image_target(textarget, &kind, &face, &proxy) || proxy ||
        ts_texture_targets[kind].dimensions != dimensions) {
        ts_bad_enum(ctx, "textarget", textarget);
        return false;
    }
    struct ts_texture *texture = ts_names_find(&ctx->shared->textures, attachment->name);
    if (!texture || texture->target != kind) {
        ts_error(ctx, GL_INVALID_OPERATION, "%u is not the name of a texture of target %s",
                 attachment->name, ts_enum_name(ctx, textarget));
        return false;
    }
    if (!ts_check_level(ctx, kind, attachment->level))
        return false;
    if (attachment->slice < 0 || attachment->slice >= TS_MAX_IMAGE_SIZE) {
        ts_error(ctx, GL_INVALID_VALUE, "zoffset %d is out of range", attachment->slice);
        return false;
    }
    attachment->object = texture;
    attachment->image = ts_texture_image(texture, face, attachment->level);
    attachment->cube_face = kind == TS_TEXTURE_CUBE_MAP ? textarget : 0;
    return true;
}

static void attach_texture(struct ts_context *ctx, GLenum target, GLenum point_name,
                           GLenum textarget, int dimensions, struct ts_attachment attachment)
{
    struct ts_attachment_point point;
    if (!ts_find_attachment_point(ctx, target, point_name, &point))
        return;
    ts_lock_shared(ctx);
    if (!attachment.name)
        ts_attach(ctx, point, (struct ts_attachment){0});
    else if (find_texture_image(ctx, textarget, dimensions, &attachment))
        ts_attach(ctx, point, attachment);
    ts_unlock_shared(ctx);
}

void ts_FramebufferTexture1D(struct ts_context *ctx, GLenum target, GLenum attachment,
                             GLenum textarget, GLuint texture, GLint level)
{
    attach_texture(ctx, target, attachment, textarget, 1,
                   (struct ts_attachment){GL_TEXTURE, texture, .level = level});
}

void ts_FramebufferTexture2D(struct ts_context *ctx, GLenum target, GLenum attachment,
                             GLenum textarget, GLuint texture, GLint level)
{
    attach_texture(ctx, target, attachment, textarget, 2,
                   (struct ts_attachment){GL_TEXTURE, texture, .level = level});
}

void ts_FramebufferTexture3D(struct ts_context *ctx, GLenum target, GLenum attachment,
                             GLenum textarget, GLuint texture, GLint level, GLint zoffset)
{
    attach_texture(ctx, target, attachment, textarget, 3,
                   (struct ts_attachment){GL_TEXTURE, texture, .level = level, .slice = zoffset});
}

void ts_FramebufferTextureLayer(struct ts_context *ctx, GLenum target, GLenum attachment,
                                GLuint texture, GLint level, GLint layer)
{
    ts_FramebufferTexture3D(ctx, target, attachment, GL_TEXTURE_3D, texture, level, layer);
}
