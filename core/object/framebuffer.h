/* Framebuffer objects, and the renderbuffers and textures that are attached to them. They belong to
 * the share group, and all that is declared here needs its lock unless it says otherwise. */
#ifndef TS_OBJECT_FRAMEBUFFER_H
#define TS_OBJECT_FRAMEBUFFER_H

#include "core/object/texture.h"

enum ts_framebuffer_role { TS_DRAW, TS_READ };

enum {
    TS_COLOR_ATTACHMENTS = 8,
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
    GLenum
        layered_target; /* The texture's, if all of its layers or faces are attached; or else 0. */
    int level, slice;
};

/* How many of the object's images an attachment has, and each of them. */

static inline int ts_attached_faces(const struct ts_attachment *attachment)
{
    return attachment->layered_target == GL_TEXTURE_CUBE_MAP ? TS_CUBE_FACES : 1;
}

static inline const struct ts_texture_image *
ts_attached_face(const struct ts_attachment *attachment, int face)
{
    return attachment->image + (ptrdiff_t)face * TS_MAX_LEVELS;
}

/* What glDrawBuffers and glReadBuffer have chosen. */
struct ts_buffer_choice {
    GLenum draw[TS_COLOR_ATTACHMENTS], read;
};

struct ts_framebuffer {
    struct ts_ref ref;
    GLuint name;
    struct ts_buffer_choice buffers;
    struct ts_attachment attachments[TS_ATTACHMENTS];
};

/* These two return NULL if there is no memory. They need no lock. */
struct ts_renderbuffer *ts_renderbuffer_create(GLuint name);
struct ts_framebuffer *ts_framebuffer_create(GLuint name);

/* For a context of that colour mode. */
GLenum ts_framebuffer_status(const struct ts_framebuffer *framebuffer, bool index_mode);
/* What that version of OpenGL ES makes of one that OpenGL finds complete. */
GLenum ts_es_framebuffer_status(const struct ts_framebuffer *framebuffer, int version);

/* `object` is a texture or a renderbuffer, and `framebuffer` may be NULL. */
bool ts_is_attached(const struct ts_framebuffer *framebuffer, const void *object);

#endif
