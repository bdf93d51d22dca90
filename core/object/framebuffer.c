#include "core/object/framebuffer.h"

static void destroy_renderbuffer(struct ts_ref *ref)
{
    ts_store_release(((struct ts_renderbuffer *)ref)->image.store);
    free(ref);
}

struct ts_renderbuffer *ts_renderbuffer_create(GLuint name)
{
    struct ts_renderbuffer *renderbuffer =
        ts_create_counted(sizeof *renderbuffer, destroy_renderbuffer);
    if (renderbuffer)
        renderbuffer->name = name;
    return renderbuffer;
}

static void destroy_framebuffer(struct ts_ref *ref)
{
    struct ts_framebuffer *framebuffer = (struct ts_framebuffer *)ref;
    for (int i = 0; i < TS_ATTACHMENTS; i++)
        ts_rebind(framebuffer->attachments[i].object, NULL);
    free(framebuffer);
}

struct ts_framebuffer *ts_framebuffer_create(GLuint name)
{
    struct ts_framebuffer *framebuffer =
        ts_create_counted(sizeof *framebuffer, destroy_framebuffer);
    if (framebuffer) {
        framebuffer->name = name;
        framebuffer->buffers.draw[0] = framebuffer->buffers.read = GL_COLOR_ATTACHMENT0;
    }
    return framebuffer;
}

bool ts_is_attached(const struct ts_framebuffer *framebuffer, const void *object)
{
    for (int i = 0; framebuffer && i < TS_ATTACHMENTS; i++)
        if (framebuffer->attachments[i].object == object)
            return true;
    return false;
}

/* Completeness (section 4.4.4). As in ARB_ES2_compatibility, a draw or read buffer needs no
 * attachment: programs count on that for their shadow maps. */

static bool is_attachment_complete(const struct ts_attachment *attachment, int index)
{
    unsigned needed = index == TS_DEPTH_ATTACHMENT     ? TS_HAS_DEPTH
                      : index == TS_STENCIL_ATTACHMENT ? TS_HAS_STENCIL
                                                       : TS_HAS_COLOR;
    const struct ts_texture_image *image = attachment->image;
    for (int face = 1; face < ts_attached_faces(attachment); face++)
        if (!ts_same_shape(image, ts_attached_face(attachment, face)))
            return false;
    return image->store && attachment->slice < ts_layer_count(image) &&
           ts_image_components(image) & needed && image->format->uses & TS_FOR_DRAWING;
}

/* All attachments or none are layered, and those of colour have one target. */
static bool layers_agree(const struct ts_framebuffer *framebuffer)
{
    const struct ts_attachment *first = NULL;
    for (int i = 0; i < TS_ATTACHMENTS; i++) {
        const struct ts_attachment *attachment = &framebuffer->attachments[i];
        if (!attachment->image)
            continue;
        first = first ? first : attachment;
        if (i < TS_COLOR_ATTACHMENTS ? attachment->layered_target != first->layered_target
                                     : !attachment->layered_target != !first->layered_target)
            return false;
    }
    return true;
}

GLenum ts_framebuffer_status(const struct ts_framebuffer *framebuffer, bool index_mode)
{
    const struct ts_texture_image *first = NULL;
    bool supported = true, same_samples = true;
    for (int i = 0; i < TS_ATTACHMENTS; i++) {
        const struct ts_texture_image *image = framebuffer->attachments[i].image;
        if (!image)
            continue;
        if (!is_attachment_complete(&framebuffer->attachments[i], i))
            return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
        first = first ? first : image;
        same_samples &=
            image->samples == first->samples && image->free_locations == first->free_locations;
        /* A border can take the largest texture past the largest target. */
        supported &= ts_max(image->size[0], image->size[1]) <= TS_MAX_IMAGE_SIZE;
        supported &= !(index_mode && i < TS_COLOR_ATTACHMENTS);
    }
    if (!first)
        return GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
    if (!same_samples)
        return GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
    if (!layers_agree(framebuffer))
        return GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS;
    return supported ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_UNSUPPORTED;
}

GLenum ts_es_framebuffer_status(const struct ts_framebuffer *framebuffer, int version)
{
    const struct ts_texture_image *first = NULL;
    bool same_size = true;
    for (int i = 0; i < TS_ATTACHMENTS; i++) {
        const struct ts_texture_image *image = framebuffer->attachments[i].image;
        if (!image)
            continue;
        if (!ts_es_draws_to(image->format))
            return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
        first = first ? first : image;
        same_size &= image->size[0] == first->size[0] && image->size[1] == first->size[1];
    }
    if (version < 30)
        return same_size ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS_EXT;

    const struct ts_texture_image *depth = framebuffer->attachments[TS_DEPTH_ATTACHMENT].image,
                                  *stencil = framebuffer->attachments[TS_STENCIL_ATTACHMENT].image;
    return depth && stencil && depth != stencil ? GL_FRAMEBUFFER_UNSUPPORTED
                                                : GL_FRAMEBUFFER_COMPLETE;
}
