/* Framebuffer objects, and the renderbuffers and textures that are attached to them. They belong to
 * the share group, and all that is declared here needs its lock unless it says otherwise. */
#ifndef TS_API_FRAMEBUFFER_ATTACHMENT_H
#define TS_API_FRAMEBUFFER_ATTACHMENT_H

#include "core/api/objects.h"
#include "core/object/texture_image.h"

enum {
    TS_COLOR_ATTACHMENTS = 4,
    TS_DEPTH_ATTACHMENT = TS_COLOR_ATTACHMENTS,
    TS_STENCIL_ATTACHMENT,
    TS_ATTACHMENTS,
};

struct ts_renderbuffer {
    struct ts_ref ref;
    GLuint name;
    struct ts_texture_image image;
};

struct ts_attachment {
    GLenum type; /* GL_NONE, GL_RENDERBUFFER or GL_TEXTURE */
    GLuint name;
    void *object;                         /* Retained. */
    const struct ts_texture_image *image; /* Within the object. */
    GLenum cube_face;
    int level, slice;
};

struct ts_framebuffer {
    struct ts_ref ref;
    GLuint name;
    GLenum buffers[2]; /* glDrawBuffer and glReadBuffer, by enum ts_framebuffer_role. */
    struct ts_attachment attachments[TS_ATTACHMENTS];
};

GLenum ts_framebuffer_status(const struct ts_context *ctx,
                             const struct ts_framebuffer *framebuffer);

/* An attachment point of a framebuffer that is bound. */
struct ts_attachment_point {
    struct ts_framebuffer *framebuffer;
    struct ts_attachment *attachment;
};

/* False, with the error set, if there is no such point. Needs no lock. */
bool ts_find_attachment_point(struct ts_context *ctx, GLenum target, GLenum attachment,
                              struct ts_attachment_point *point);
/* Retains the attachment's object. A zeroed attachment detaches. */
void ts_attach(struct ts_context *ctx, struct ts_attachment_point point,
               struct ts_attachment attachment);

/* `object` is a texture or a renderbuffer, and `framebuffer` may be NULL. */
bool ts_is_attached(const struct ts_framebuffer *framebuffer, const void *object);
/* Renders the scene if it is drawn to the object, whose images are about to be read or changed. */
void ts_finish_drawing_to(struct ts_context *ctx, const void *object);
/* Detaches the object from the framebuffers that are bound. */
void ts_detach_everywhere(struct ts_context *ctx, const void *object);

#endif
