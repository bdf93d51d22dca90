/* Texture objects. A texture belongs to its share group, and all that is declared here needs the
 * group's lock, but for making one. */
#ifndef TS_OBJECT_TEXTURE_H
#define TS_OBJECT_TEXTURE_H

#include "core/object/texture_image.h"
#include "core/sampler/texture.h"

/* In order of rising precedence (section 3.8.15). */
enum ts_texture_target {
    TS_TEXTURE_1D,
    TS_TEXTURE_2D,
    TS_TEXTURE_RECTANGLE,
    TS_TEXTURE_3D,
    TS_TEXTURE_CUBE_MAP,
    TS_TEXTURE_TARGETS,
};

enum {
    TS_MAX_LEVELS = 15,      /* Of an image of TS_MAX_IMAGE_SIZE. */
    TS_MAX_TEXELS = 1 << 28, /* Of a level without its border; only a volume can have more. */
    TS_MAX_LOD_BIAS = 16,
};

struct ts_texture_target_info {
    GLenum name, proxy, binding;
    int dimensions, faces, levels;
    bool holds_depth;
};

extern const struct ts_texture_target_info ts_texture_targets[TS_TEXTURE_TARGETS];

/* What glTexParameter sets. Every member is a word, so that two sets compare as bytes. */
struct ts_texture_parameters {
    GLenum min_filter, mag_filter, wrap[3];
    GLenum depth_mode, compare_mode, compare_function;
    GLenum swizzle[TS_CHANNELS], srgb_decode;
    GLint base_level, max_level, generate_mipmap;
    float min_lod, max_lod, lod_bias, priority, anisotropy;
    float border_color[4]; /* Not clamped. */
};

/* A texture's images at one moment. A scene retains this one object in place of each store. */
struct ts_level_set {
    struct ts_ref ref;
    int store_count;
    struct ts_store *stores[TS_CUBE_FACES * TS_MAX_LEVELS];
    struct ts_texture_level levels[]; /* In the order of the texture's images. */
};

struct ts_texture {
    struct ts_ref ref;
    GLuint name;
    atomic_bool deleted;
    enum ts_texture_target target;
    struct ts_texture_parameters parameters;
    int immutable_levels; /* From glTexStorage, or 0. */

    /* Derived when the texture is drawn with. */
    enum { TS_TEXTURE_UNCHECKED, TS_TEXTURE_INCOMPLETE, TS_TEXTURE_COMPLETE } completeness;
    unsigned components; /* enum ts_component, as the environment sees them. */
    struct ts_sampled_texture sampled;
    struct ts_level_set *level_set; /* What scenes retain; NULL after a change of any image. */

    struct ts_texture_image images[]; /* TS_MAX_LEVELS for each face. */
};

static inline struct ts_texture_image *ts_texture_image(struct ts_texture *texture, int face,
                                                        int level)
{
    return &texture->images[face * TS_MAX_LEVELS + level];
}

/* NULL if there is no memory. */
struct ts_texture *ts_texture_create(enum ts_texture_target target, GLuint name);

/* The shape of the next smaller mipmap; false if there is none. */
bool ts_next_mipmap(struct ts_texture_image *shape);

/* The base level of every face is there, and they are alike. */
bool ts_has_base_level(struct ts_texture *texture);

/* Finds whether an unchecked texture is complete (section 3.8.10), and if so how it is sampled.
 * False if there is no memory. */
bool ts_check_completeness(struct ts_texture *texture);

/* The base and the last level, as the parameters and glTexStorage limit them. */

static inline int ts_base_level(const struct ts_texture *texture)
{
    int level = texture->parameters.base_level;
    return texture->immutable_levels ? ts_min(level, texture->immutable_levels - 1) : level;
}

static inline int ts_max_level(const struct ts_texture *texture)
{
    int level = texture->parameters.max_level, count = texture->immutable_levels;
    return count ? ts_clamp(level, ts_base_level(texture), count - 1) : level;
}

#endif
