/* glGetFramebufferAttachmentParameteriv (OpenGL 3.0, section 6.1.3). */
#include "core/api/framebuffer/attachment.h"
#include "core/context/frame.h"

/* What is known of an attachment, or of one of a window's buffers. */
struct attached {
    struct ts_attachment attachment;
    const struct ts_format *format; /* May be NULL. */
    unsigned components;            /* Those that this point uses. */
};

static bool find_in_window(struct ts_context *ctx, enum ts_framebuffer_role role, GLenum buffer,
                           struct attached *found)
{
    const struct ts_surface *surface = ctx->framebuffer.surfaces[role];
    struct ts_framebuffer_shape shape = ts_framebuffer_shape(ctx, role);
    bool is_color =
        (buffer >= GL_FRONT_LEFT && buffer <= GL_BACK) || (buffer >= GL_AUX0 && buffer <= GL_AUX3);
    if (!ts_check_enum(ctx, is_color || buffer == GL_DEPTH || buffer == GL_STENCIL, "attachment",
                       buffer))
        return false;
    bool back = buffer == GL_BACK_LEFT || buffer == GL_BACK,
         front = buffer == GL_FRONT_LEFT || buffer == GL_FRONT;
    if (buffer == GL_DEPTH && shape.config.depth_bits)
        *found = (struct attached){.format = shape.depth, TS_HAS_DEPTH};
    else if (buffer == GL_STENCIL && shape.config.stencil_bits)
        *found = (struct attached){.format = &ts_formats[TS_FORMAT_STENCIL8], TS_HAS_STENCIL};
    else if (surface && (front || (back && shape.config.double_buffered)))
        *found = (struct attached){.format = ts_surface_color_format(surface), TS_HAS_COLOR};
    found->attachment.type = found->format ? GL_FRAMEBUFFER_DEFAULT : GL_NONE;
    return true;
}

static bool find_in_object(struct ts_context *ctx, GLenum target, GLenum name,
                           struct attached *found)
{
    struct ts_attachment_point point;
    if (!ts_find_attachment_point(ctx, target, name, &point))
        return false;
    ts_lock_shared(ctx);
    const struct ts_attachment *attachment = point.attachment;
    bool one_image = !point.with_stencil || attachment[0].object == attachment[1].object;
    *found = (struct attached){*attachment, attachment->image ? attachment->image->format : NULL,
                               name == GL_DEPTH_ATTACHMENT     ? TS_HAS_DEPTH
                               : name == GL_STENCIL_ATTACHMENT ? TS_HAS_STENCIL
                               : point.with_stencil            ? TS_HAS_DEPTH | TS_HAS_STENCIL
                                                               : TS_HAS_COLOR};
    ts_unlock_shared(ctx);
    if (!one_image)
        ts_error(ctx, GL_INVALID_OPERATION, "depth and stencil are different objects");
    return one_image;
}

static GLenum type_of_components(const struct attached *found)
{
    unsigned components =
        found->format ? ts_base_components(found->format->base) & found->components : 0;
    if (components == TS_HAS_STENCIL)
        return GL_INDEX;
    return components ? ts_component_type(found->format, components & -components) : GL_NONE;
}

/* Luminance and intensity count as red, which is what they are drawn from. */
static int size_of_component(const struct ts_format *format, GLenum pname)
{
    int channel = (int)(pname - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE);
    if (channel >= TS_CHANNELS)
        return ts_component_bits(format, channel == TS_CHANNELS ? TS_HAS_DEPTH : TS_HAS_STENCIL);
    return format && ts_base_components(format->base) & TS_HAS_COLOR ? format->bits[channel] : 0;
}

/* -1 for a name that does not apply. */
static GLint find_parameter(const struct attached *found, GLenum pname)
{
    const struct ts_attachment *attachment = &found->attachment;
    bool texture = attachment->type == GL_TEXTURE;
    if (pname >= GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE &&
        pname <= GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE)
        return size_of_component(found->format, pname);
    switch (pname) {
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL:
        return texture ? attachment->level : -1;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE:
        return texture ? (GLint)attachment->cube_face : -1;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER:
        return texture ? attachment->slice : -1;
    case GL_FRAMEBUFFER_ATTACHMENT_LAYERED:
        return texture ? attachment->layered_target != 0 : -1;
    case GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE:
        return (GLint)type_of_components(found);
    case GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING:
        return found->format && found->format->encoding == TS_SRGB ? GL_SRGB : GL_LINEAR;
    default:
        return -1;
    }
}

void ts_GetFramebufferAttachmentParameteriv(struct ts_context *ctx, GLenum target,
                                            GLenum attachment, GLenum pname, GLint *params)
{
    enum ts_framebuffer_role role;
    struct attached found = {0};
    if (!ts_find_role(ctx, target, &role) ||
        !(ctx->framebuffer.bound[role] ? find_in_object(ctx, target, attachment, &found)
                                       : find_in_window(ctx, role, attachment, &found)))
        return;
    GLenum type = found.attachment.type;
    GLint value = find_parameter(&found, pname);
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
        *params = (GLint)type;
    else if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME && type != GL_FRAMEBUFFER_DEFAULT)
        *params = (GLint)found.attachment.name;
    else if (type == GL_NONE)
        ts_error(ctx, GL_INVALID_OPERATION, "nothing is attached there");
    else if (pname == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE &&
             attachment == GL_DEPTH_STENCIL_ATTACHMENT)
        ts_error(ctx, GL_INVALID_OPERATION, "depth and stencil have different types");
    else if (ts_check_enum(ctx, value >= 0, "pname", pname))
        *params = value;
}
