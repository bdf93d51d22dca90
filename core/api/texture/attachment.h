/* Framebuffer objects and renderbuffers, for the files of this directory. They belong to the share
 * group, and all that is declared here needs its lock. */
#ifndef TS_API_TEXTURE_ATTACHMENT_H
#define TS_API_TEXTURE_ATTACHMENT_H

#include "core/api/texture/image.h"
#include "core/api/texture/object.h"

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

/* `object` is a texture or a renderbuffer, and `framebuffer` may be NULL. */
bool ts_is_attached(const struct ts_framebuffer *framebuffer, const void *object);
/* Renders the scene if it is drawn to the object, whose images are about to be read or changed. */
void ts_finish_drawing_to(struct ts_context *ctx, const void *object);
/* Detaches the object from the framebuffers that are bound. */
void ts_detach_everywhere(struct ts_context *ctx, const void *object);

#endif
