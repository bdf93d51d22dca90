/* The one way that texture images are specified, whole or in part, from the program's pixels or
 * from the framebuffer (sections 3.8.1 and 3.8.2). On the context's thread. */
#ifndef TS_API_TEXTURE_SPECIFY_H
#define TS_API_TEXTURE_SPECIFY_H

#include "core/api/pixels/client.h"
#include "core/object/texture.h"

/* The arguments of any such call, not yet checked. */
struct ts_image_call {
    GLenum target;
    GLint level;
    struct ts_pixel_request request; /* A copy has only the dimensions and the size. */
    bool compressed;    /* The request then has only the dimensions, the size and the pointer. */
    GLsizei byte_count; /* Of compressed data. */
    bool copies;
    GLint x, y; /* Of a copy. */
    bool partial;
    GLint offset[TS_AXES];  /* Of a partial image. */
    GLenum internal_format; /* Of a whole image, or of compressed data. */
    GLint border;           /* Of a whole image. */
};

void ts_specify_image(struct ts_context *ctx, const struct ts_image_call *call);

/* The call is sure to be refused for its size, under any convolution and for any image. */
bool ts_is_too_large(const struct ts_image_call *call);

/* The checks of a whole image. They fill in its shape, or give the error. With GL_NO_ERROR from the
 * second, it is within the limits of that level. */
bool ts_find_shape(struct ts_context *ctx, const struct ts_image_call *call, enum ts_format_use use,
                   enum ts_texture_target target, struct ts_texture_image *shape);
GLenum ts_check_limits(const struct ts_texture_image *shape, int level);

/* compressed.c */

/* The call's data has the format and the size for a part of this image. */
bool ts_check_blocks(struct ts_context *ctx, const struct ts_image_call *call,
                     const struct ts_texture_image *image);
/* Finds that data, or NULL if there is none. With the share group locked. */
bool ts_find_blocks(struct ts_context *ctx, const struct ts_image_call *call,
                    const uint8_t **blocks);
void ts_load_blocks(const uint8_t *blocks, const struct ts_texture_image *image,
                    struct ts_region region);

#endif
