/* Texture objects, for the files of this directory. A texture belongs to its share group, and all
 * that is declared here needs the group's lock unless it says otherwise. */
#ifndef TS_API_TEXTURE_TEXTURE_H
#define TS_API_TEXTURE_TEXTURE_H

#include "core/api/objects.h"
#include "core/object/texture_image.h"

enum {
    TS_MAX_LEVELS = 14,      /* Of an image of TS_MAX_IMAGE_SIZE. */
    TS_MAX_TEXELS = 1 << 27, /* Of a level without its border; only a volume can have more. */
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
    GLint base_level, max_level, generate_mipmap;
    float min_lod, max_lod, lod_bias, priority;
    float border_color[4];
};

struct ts_level_set;

struct ts_texture {
    struct ts_ref ref;
    GLuint name;
    atomic_bool deleted;
    enum ts_texture_target target;
    struct ts_texture_parameters parameters;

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

/* Needs no lock. */
static inline struct ts_texture_unit *ts_active_unit(struct ts_context *ctx)
{
    return &ctx->texture.units[ctx->texture.active_unit];
}

/* What `target`, as for glBindTexture, has bound in the active unit. NULL, with the error set, for
 * any other target. Needs no lock. */
struct ts_texture *ts_bound_texture(struct ts_context *ctx, GLenum target);

/* The image that a call names by target and level. */
struct ts_image_site {
    struct ts_texture *texture;
    int face, level;
    bool proxy;
};

static inline struct ts_texture_image *ts_site_image(const struct ts_image_site *site)
{
    return ts_texture_image(site->texture, site->face, site->level);
}

/* These three need no lock. `dimensions` is 0 for any. */

/* Decodes a target as for glTexImage, and leaves the error to the caller. */
bool ts_decode_image_target(GLenum name, enum ts_texture_target *target, int *face, bool *proxy);
bool ts_check_level(struct ts_context *ctx, enum ts_texture_target target, GLint level);
bool ts_find_image_site(struct ts_context *ctx, GLenum target, GLint level, int dimensions,
                        bool allow_proxy, struct ts_image_site *site);

struct ts_texture_parameters ts_initial_parameters(enum ts_texture_target target);
void ts_environment_init(struct ts_environment *environment);

/* Has every context take its snapshot again: this one at once, others when they bind it. */
void ts_texture_changed(struct ts_context *ctx, struct ts_texture *texture);

/* An image changes in three steps, so that a failure leaves it as it was: take a draft, write the
 * draft's texels, and commit or discard it. A draft that is not had has set the error. */
enum ts_draft_contents {
    TS_DRAFT_ZEROED,
    TS_DRAFT_OVERWRITTEN, /* The caller writes every texel. */
    TS_DRAFT_KEPT,        /* Zeroed, unless the shape is the image's own. */
};

/* `draft` comes with its shape. */
bool ts_draft_image(struct ts_context *ctx, const struct ts_image_site *site,
                    enum ts_draft_contents contents, struct ts_texture_image *draft);
void ts_commit_image(const struct ts_image_site *site, const struct ts_texture_image *draft);

/* The shape of the next smaller mipmap; false if there is none. */
bool ts_next_mipmap(struct ts_texture_image *shape);
/* The base level of every face is there, and they are alike. */
bool ts_has_base_level(struct ts_texture *texture);
/* Derives the levels that follow the site's. If that is `blank`, they are only zeroed. */
void ts_generate_mipmaps(struct ts_context *ctx, struct ts_image_site site, bool blank);

#endif
