/* The one way that texture images are specified, whole or in part, from the program's pixels or
 * from the framebuffer (sections 3.8.1 and 3.8.2). On the context's thread. */
#ifndef TS_API_TEXTURE_SPECIFY_H
#define TS_API_TEXTURE_SPECIFY_H

#include "core/api/pixels/client.h"
#include "core/object/texture_image.h"

/* The arguments of any such call, not yet checked. */
struct ts_image_call {
    GLenum target;
    GLint level;
    struct ts_pixel_request request; /* A copy has only the dimensions and the size. */
    bool copies;
    GLint x, y; /* Of a copy. */
    bool partial;
    GLint offset[TS_AXES];  /* Of a partial image. */
    GLenum internal_format; /* Of a whole image, like the border. */
    GLint border;
};

void ts_specify_image(struct ts_context *ctx, const struct ts_image_call *call);

/* The call is sure to be refused for its size, under any convolution and for any image. */
bool ts_is_too_large(const struct ts_image_call *call);

#endif
