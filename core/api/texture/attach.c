/* Attaching textures to framebuffer objects (OpenGL 3.3, section 4.4.2). */
#include "core/api/framebuffer/attachment.h"
#include "core/api/texture/texture.h"

/* What a call says of the texture's target. */
struct attach_call {
    enum { BY_TEXTARGET, ONE_LAYER, WHOLE_LEVEL } way;
    GLenum textarget;
    int dimensions;
};

static bool has_layers(enum ts_texture_target target)
{
    return target == TS_TEXTURE_3D || ts_texture_targets[target].layer_axis;
}

/* NULL, with the error set, unless the name is that of a texture which suits the call. */
static struct ts_texture *find_texture(struct ts_context *ctx, GLuint name,
                                       const struct attach_call *call, int *face)
{
    enum ts_texture_target kind = TS_TEXTURE_TARGETS;
    bool proxy;
    if (call->way == BY_TEXTARGET &&
        !ts_check_enum(ctx, ts_decode_image_target(call->textarget, &kind, face, &proxy) && !proxy,
                       "textarget", call->textarget))
        return NULL;
    struct ts_texture *texture = ts_names_find(&ctx->shared->textures, name);
    if (!texture) {
        ts_error(ctx, call->way == WHOLE_LEVEL ? GL_INVALID_VALUE : GL_INVALID_OPERATION,
                 "%u is not the name of a texture", name);
        return NULL;
    }
    const struct ts_texture_target_info *info = &ts_texture_targets[texture->target];
    bool suits =
        call->way == BY_TEXTARGET
            ? texture->target == kind && info->dimensions == call->dimensions && !info->layer_axis
            : call->way == WHOLE_LEVEL || has_layers(texture->target);
    if (suits && texture->target != TS_TEXTURE_BUFFER)
        return texture;
    ts_error(ctx, GL_INVALID_OPERATION, "a texture of target %s cannot be attached in this way",
             ts_enum_name(ctx, info->name));
    return NULL;
}

/* Completes an attachment that has its name, level and slice. */
static bool find_texture_image(struct ts_context *ctx, const struct attach_call *call,
                               struct ts_attachment *attachment)
{
    int face = 0;
    struct ts_texture *texture = find_texture(ctx, attachment->name, call, &face);
    if (!texture || !ts_check_level(ctx, texture->target, attachment->level))
        return false;
    const struct ts_texture_target_info *info = &ts_texture_targets[texture->target];
    if (attachment->slice < 0 ||
        attachment->slice >= (info->layer_axis ? TS_MAX_LAYERS : TS_MAX_IMAGE_SIZE)) {
        ts_error(ctx, GL_INVALID_VALUE, "layer %d is out of range", attachment->slice);
        return false;
    }
    bool cube = info->faces > 1;
    attachment->object = texture;
    attachment->image = ts_texture_image(texture, face, attachment->level);
    attachment->cube_face = cube ? call->textarget : 0;
    if (call->way == WHOLE_LEVEL && (cube || has_layers(texture->target)))
        attachment->layered_target = info->name;
    return true;
}

static void attach_texture(struct ts_context *ctx, GLenum target, GLenum point_name,
                           struct attach_call call, GLuint name, GLint level, GLint layer)
{
    struct ts_attachment attachment = {GL_TEXTURE, name, .level = level, .slice = layer};
    struct ts_attachment_point point;
    if (!ts_find_attachment_point(ctx, target, point_name, &point))
        return;
    ts_lock_shared(ctx);
    if (!name)
        ts_attach(ctx, point, (struct ts_attachment){0});
    else if (find_texture_image(ctx, &call, &attachment))
        ts_attach(ctx, point, attachment);
    ts_unlock_shared(ctx);
}

void ts_FramebufferTexture1D(struct ts_context *ctx, GLenum target, GLenum attachment,
                             GLenum textarget, GLuint texture, GLint level)
{
    attach_texture(ctx, target, attachment, (struct attach_call){BY_TEXTARGET, textarget, 1},
                   texture, level, 0);
}

void ts_FramebufferTexture2D(struct ts_context *ctx, GLenum target, GLenum attachment,
                             GLenum textarget, GLuint texture, GLint level)
{
    attach_texture(ctx, target, attachment, (struct attach_call){BY_TEXTARGET, textarget, 2},
                   texture, level, 0);
}

void ts_FramebufferTexture3D(struct ts_context *ctx, GLenum target, GLenum attachment,
                             GLenum textarget, GLuint texture, GLint level, GLint zoffset)
{
    attach_texture(ctx, target, attachment, (struct attach_call){BY_TEXTARGET, textarget, 3},
                   texture, level, zoffset);
}

void ts_FramebufferTextureLayer(struct ts_context *ctx, GLenum target, GLenum attachment,
                                GLuint texture, GLint level, GLint layer)
{
    attach_texture(ctx, target, attachment, (struct attach_call){.way = ONE_LAYER}, texture, level,
                   layer);
}

void ts_FramebufferTexture(struct ts_context *ctx, GLenum target, GLenum attachment, GLuint texture,
                           GLint level)
{
    attach_texture(ctx, target, attachment, (struct attach_call){.way = WHOLE_LEVEL}, texture,
                   level, 0);
}
