/* A texture in the form that look-ups read. A scene keeps a copy that never changes, and retains
 * the texels. */
#ifndef TS_SAMPLER_TEXTURE_H
#define TS_SAMPLER_TEXTURE_H

#include "core/format/format.h"

enum { TS_CUBE_FACES = 6, TS_MAX_ANISOTROPY = 16 };

/* Texels are loaded in pairs and in strips, so 20 bytes from any of them must be readable, and from
 * any in the row after the last. */
struct ts_texture_level {
    const void *texels;           /* Texel (0, 0, 0). A border lies at -1, and at the size. */
    int width, height, depth;     /* Without the border, or 1. An array's layers are its depth. */
    int row_stride, image_stride; /* In texels, and positive. A level has under 2^31 bytes. */
};

/* A complete texture. The scene retains the levels; the rest is by value. */
struct ts_sampled_texture {
    const struct ts_format *format;
    /* For each face, an array that starts at the base level. */
    const struct ts_texture_level *levels[TS_CUBE_FACES];
    struct ts_samples samples; /* Of a multisample texture's first layer. */
    GLenum target;
    int last_level;         /* Counted from the base level; 0 if the filter needs no mipmaps. */
    int last_fetched_level; /* Programs expect texelFetch and textureSize to ignore the filter. */
    int border;             /* 0 or 1 */
    GLenum wrap[3], min_filter, mag_filter;
    GLenum compare_function;          /* 0 if depths are not compared. */
    float min_lod, max_lod, lod_bias; /* The bias is the texture's and the unit's together. */
    float anisotropy;                 /* The most taps for one look-up. */
    float border_color[TS_CHANNELS];  /* As a texel of this format would be decoded. */
    uint8_t swizzle[TS_CHANNELS];     /* The decoded channel that each of the result is from. */
    bool decodes_srgb, seamless;
    /* For a shader, under the depth mode GL_ALPHA: the same texture under GL_LUMINANCE. A look-up
     * that gives one float would otherwise always give 0. */
    const struct ts_sampled_texture *as_luminance;

    /* A narrow texture gives no more than 8 bits a channel. Its texels are filtered as they lie
     * in memory, a byte at a time, and the result is then rearranged into 0xAARRGGBB. */
    bool narrow, rearranges;
    uint8_t bytes[4];      /* The byte that each of the result is from, or TS_ZERO. */
    uint32_t ones;         /* ORed to the result. */
    uint32_t border_texel; /* The border colour, as a texel. */
};

static inline bool ts_is_array(const struct ts_sampled_texture *texture)
{
    return texture->target == GL_TEXTURE_1D_ARRAY || texture->target == GL_TEXTURE_2D_ARRAY ||
           texture->target == GL_TEXTURE_2D_MULTISAMPLE_ARRAY;
}

/* An array's layer is the coordinate after these. */
static inline bool ts_depends_on_slopes(const struct ts_sampled_texture *texture)
{
    return texture->last_level || texture->min_filter != texture->mag_filter ||
           texture->anisotropy > 1;
}

static inline int ts_texture_axes(const struct ts_sampled_texture *texture)
{
    GLenum target = texture->target;
    if (target == GL_TEXTURE_1D || target == GL_TEXTURE_1D_ARRAY || target == GL_TEXTURE_BUFFER)
        return 1;
    return target == GL_TEXTURE_3D ? 3 : 2;
}

#endif
