/* ARB_invalidate_subdata, for textures and framebuffers. Their memory is the only copy, so there is
 * no transfer to save: these calls check their arguments, and the contents stay. */
#include "core/api/api.h"
#include "core/object/texture.h"

/* With the share group locked. NULL, with the error set, if there is no such level. */
static struct ts_texture *find_texture(struct ts_context *ctx, GLuint name, GLint level)
{
    struct ts_texture *texture = ts_names_find(&ctx->shared->textures, name);
    if (!texture)
        ts_error(ctx, GL_INVALID_VALUE, "%u is not the name of a texture", name);
    else if (level < 0 || level >= ts_texture_targets[texture->target].levels)
        ts_error(ctx, GL_INVALID_VALUE, "level %d is out of range", level);
    else
        return texture;
    return NULL;
}

void ts_InvalidateTexImage(struct ts_context *ctx, GLuint texture, GLint level)
{
    ts_lock_shared(ctx);
    find_texture(ctx, texture, level);
    ts_unlock_shared(ctx);
}

/* The faces of a cube map count as slices. */
static bool holds_region(struct ts_texture *texture, GLint level, const GLint offsets[TS_AXES],
                         const GLsizei sizes[TS_AXES])
{
    const struct ts_texture_target_info *target = &ts_texture_targets[texture->target];
    const struct ts_texture_image *image = ts_texture_image(texture, 0, level);
    for (int axis = 0; axis < TS_AXES; axis++) {
        int size = axis < target->dimensions ? image->size[axis] : axis == 2 ? target->faces : 1;
        int64_t start = (int64_t)offsets[axis] + image->border[axis];
        if (start < 0 || sizes[axis] < 0 || start + sizes[axis] > size)
            return false;
    }
    return true;
}

void ts_InvalidateTexSubImage(struct ts_context *ctx, GLuint texture, GLint level, GLint xoffset,
                              GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                              GLsizei depth)
{
    ts_lock_shared(ctx);
    struct ts_texture *object = find_texture(ctx, texture, level);
    if (object && !holds_region(object, level, (GLint[]){xoffset, yoffset, zoffset},
                                (GLsizei[]){width, height, depth}))
        ts_error(ctx, GL_INVALID_VALUE, "the region is not within the image");
    ts_unlock_shared(ctx);
}

static bool is_window_buffer(GLenum buffer)
{
    return (buffer >= GL_FRONT_LEFT && buffer <= GL_BACK_RIGHT) ||
           (buffer >= GL_AUX0 && buffer <= GL_AUX3) || buffer == GL_ACCUM || buffer == GL_COLOR ||
           buffer == GL_DEPTH || buffer == GL_STENCIL;
}

static bool check_attachment(struct ts_context *ctx, GLenum attachment)
{
    bool is_color = attachment >= GL_COLOR_ATTACHMENT0 && attachment <= GL_COLOR_ATTACHMENT31;
    if (is_color && attachment - GL_COLOR_ATTACHMENT0 >= TS_COLOR_ATTACHMENTS) {
        ts_error(ctx, GL_INVALID_OPERATION, "there is no %s", ts_enum_name(ctx, attachment));
        return false;
    }
    return ts_check_enum(ctx,
                         is_color || attachment == GL_DEPTH_ATTACHMENT ||
                             attachment == GL_STENCIL_ATTACHMENT ||
                             attachment == GL_DEPTH_STENCIL_ATTACHMENT,
                         "attachment", attachment);
}

void ts_InvalidateSubFramebuffer(struct ts_context *ctx, GLenum target, GLsizei numAttachments,
                                 const GLenum *attachments, GLint x, GLint y, GLsizei width,
                                 GLsizei height)
{
    (void)x, (void)y;
    bool reads = target == GL_READ_FRAMEBUFFER;
    if (!ts_check_enum(ctx, reads || target == GL_DRAW_FRAMEBUFFER || target == GL_FRAMEBUFFER,
                       "target", target))
        return;
    if (numAttachments < 0 || width < 0 || height < 0) {
        ts_error(ctx, GL_INVALID_VALUE, "a count or a size is negative");
        return;
    }
    bool is_object = ctx->framebuffer.bound[reads ? TS_READ : TS_DRAW], valid = true;
    for (int i = 0; valid && attachments && i < numAttachments; i++)
        valid = is_object ? check_attachment(ctx, attachments[i])
                          : ts_check_enum(ctx, is_window_buffer(attachments[i]), "attachment",
                                          attachments[i]);
}

void ts_InvalidateFramebuffer(struct ts_context *ctx, GLenum target, GLsizei numAttachments,
                              const GLenum *attachments)
{
    ts_InvalidateSubFramebuffer(ctx, target, numAttachments, attachments, 0, 0, TS_MAX_IMAGE_SIZE,
                                TS_MAX_IMAGE_SIZE);
}
