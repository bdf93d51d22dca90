/* A texture in the form that look-ups read. A scene keeps a copy that never changes, and retains
 * the texels. */
#ifndef TS_SAMPLER_TEXTURE_H
#define TS_SAMPLER_TEXTURE_H

#include "core/format/image.h"

#include <GL/gl.h>
#include <GL/glext.h>

enum { TS_CUBE_FACES = 6 };

/* Texels are words as in core/format/image.h, already expanded as table 3.20 says: luminance to
 * (L, L, L, 1), alpha to (0, 0, 0, A), intensity to (I, I, I, I). Filtering loads neighbours in
 * pairs, so one word past the last texel must be readable. */
struct ts_texture_level {
    const uint32_t *texels;       /* Texel (0, 0, 0). A border lies at -1, and at the size. */
    int width, height, depth;     /* Without the border; 1 where the target has no such axis. */
    int row_stride, image_stride; /* In texels, and positive. A level has under 2^31 of them. */
};

/* A complete texture. The scene retains the levels; the rest is by value. */
struct ts_sampled_texture {
    GLenum target;
    /* For each face, an array that starts at the base level. */
    const struct ts_texture_level *levels[TS_CUBE_FACES];
    int last_level; /* Counted from the base level; 0 if the filter needs no mipmaps. */
    int border;     /* 0 or 1 */
    GLenum wrap[3], min_filter, mag_filter;
    float min_lod, max_lod, lod_bias; /* The bias is the texture's and the unit's together. */
    uint32_t border_texel;            /* The border colour as a texel of this format. */
    uint32_t opaque_bits;             /* ORed to each sample: TS_ALPHA_MASK if alpha is absent. */
    GLenum depth_mode;                /* GL_DEPTH_TEXTURE_MODE, or 0 for a colour texture. */
    GLenum compare_function;          /* 0 if depths are not compared. */
};

#endif
