/* Texture objects. A texture belongs to its share group, and all that is declared here needs the
 * group's lock, but for making one. */
#ifndef TS_OBJECT_TEXTURE_H
#define TS_OBJECT_TEXTURE_H

#include "core/object/buffer.h"
#include "core/object/sampler.h"
#include "core/object/texture_image.h"
#include "core/sampler/texture.h"

/* Those that can be enabled come first, in order of rising precedence (section 3.8.15). */
enum ts_texture_target {
    TS_TEXTURE_1D,
    TS_TEXTURE_2D,
    TS_TEXTURE_RECTANGLE,
    TS_TEXTURE_3D,
    TS_TEXTURE_CUBE_MAP,
    TS_FIXED_TARGETS,
    TS_TEXTURE_1D_ARRAY = TS_FIXED_TARGETS,
    TS_TEXTURE_2D_ARRAY,
    TS_FILTERED_TARGETS, /* The texels of the rest are only fetched, and come from no transfer. */
    TS_TEXTURE_BUFFER = TS_FILTERED_TARGETS,
    TS_TEXTURE_MULTISAMPLE,
    TS_TEXTURE_MULTISAMPLE_ARRAY,
    TS_TEXTURE_TARGETS,
};

enum {
    TS_MAX_LEVELS = 15,      /* Of an image of TS_MAX_IMAGE_SIZE. */
    TS_MAX_TEXELS = 1 << 28, /* Of a level without its border; only a volume can have more. */
    TS_MAX_LOD_BIAS = 16,
    TS_MAX_LAYERS = 2048,
    TS_MAX_BUFFER_TEXELS = 1 << 27,
};

struct ts_texture_target_info {
    GLenum name, proxy, binding;
    int dimensions; /* Of its images. */
    int layer_axis; /* As in those. */
    int faces, levels;
};

extern const struct ts_texture_target_info ts_texture_targets[TS_TEXTURE_TARGETS];

/* What glTexParameter sets. Every member is a word, so that two sets compare as bytes. */
struct ts_texture_parameters {
    struct ts_sampler_parameters sampler; /* Unless a sampler object is bound. */
    GLenum depth_mode, swizzle[TS_CHANNELS];
    GLint base_level, max_level, generate_mipmap;
    float priority;
};

/* The APIs differ in what a depth texture gives, and in when it is complete. */
enum ts_depth_rules { TS_CLASSIC_DEPTHS, TS_CORE_DEPTHS, TS_ES_DEPTHS };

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
    int immutable_levels;     /* From glTexStorage, or 0. */
    struct ts_buffer *buffer; /* From glTexBuffer, and retained. The first image has its format. */

    /* Derived when the texture is drawn with, from those parameters and rules. */
    struct ts_sampler_parameters checked_with;
    enum ts_depth_rules checked_by;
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

/* Finds whether a texture is complete (section 3.8.10), and if so how it is sampled. This is cheap
 * while nothing changes. False if there is no memory. */
bool ts_check_completeness(struct ts_texture *texture, const struct ts_sampler_parameters *sampler,
                           enum ts_depth_rules rules);

/* Changes a copy of a complete depth texture's description to the depth mode GL_LUMINANCE. */
void ts_describe_as_luminance(const struct ts_texture *texture, struct ts_sampled_texture *sampled);

/* For a buffer texture: how many texels it has, and how they are fetched from the present store. */
int ts_buffer_texels(const struct ts_texture *texture);
void ts_describe_buffer_texture(const struct ts_texture *texture, struct ts_texture_level *level,
                                struct ts_sampled_texture *sampled);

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
