/* Attaching images to the framebuffer objects that a context has bound. All that is declared here
 * needs the share group's lock unless it says otherwise. */
#ifndef TS_API_FRAMEBUFFER_ATTACHMENT_H
#define TS_API_FRAMEBUFFER_ATTACHMENT_H

#include "core/api/objects.h"
#include "core/object/framebuffer.h"

/* An attachment point of a framebuffer that is bound. */
struct ts_attachment_point {
    struct ts_framebuffer *framebuffer;
    struct ts_attachment *attachment;
    bool with_stencil; /* GL_DEPTH_STENCIL_ATTACHMENT, which stands for the next one too. */
};

/* GL_FRAMEBUFFER stands for the draw framebuffer. False, with the error set, for a bad target. */
bool ts_find_role(struct ts_context *ctx, GLenum target, enum ts_framebuffer_role *role);
/* False, with the error set, if there is no such point. Needs no lock. */
bool ts_find_attachment_point(struct ts_context *ctx, GLenum target, GLenum attachment,
                              struct ts_attachment_point *point);
/* Retains the attachment's object. A zeroed attachment detaches. */
void ts_attach(struct ts_context *ctx, struct ts_attachment_point point,
               struct ts_attachment attachment);

/* Renders the scene if it is drawn to the object, whose images are about to be read or changed. */
void ts_finish_drawing_to(struct ts_context *ctx, const void *object);
/* Takes over the image's store. It locks the share group. */
void ts_replace_renderbuffer_image(struct ts_context *ctx, struct ts_renderbuffer *renderbuffer,
                                   const struct ts_texture_image *image);
/* Detaches the object from the framebuffers that are bound. */
void ts_detach_everywhere(struct ts_context *ctx, const void *object);

#endif
