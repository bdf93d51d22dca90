/* What the entry points of textures share. A texture belongs to its share group, and all
 * that is declared here needs the group's lock unless it says otherwise. */
#ifndef TS_API_TEXTURE_TEXTURE_H
#define TS_API_TEXTURE_TEXTURE_H

#include "core/api/objects.h"
#include "core/object/texture.h"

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

/* The targets that a call allows. */
enum { TS_SITE_FILTERED = 1, TS_SITE_FETCHED = 2, TS_SITE_PROXY = 4 };

/* These three need no lock. `dimensions` is 0 for any. */

/* Decodes a target as for glTexImage, and leaves the error to the caller. */
bool ts_decode_image_target(GLenum name, enum ts_texture_target *target, int *face, bool *proxy);
bool ts_check_level(struct ts_context *ctx, enum ts_texture_target target, GLint level);
bool ts_find_image_site(struct ts_context *ctx, GLenum target, GLint level, int dimensions,
                        unsigned allowed, struct ts_image_site *site);

/* What is reported of an image that has not been specified. Needs no lock. */
static inline GLenum ts_initial_format(const struct ts_context *ctx,
                                       const struct ts_texture *texture)
{
    bool classic = ctx->api == TS_API_COMPATIBILITY;
    if (texture->target == TS_TEXTURE_BUFFER)
        return classic ? GL_LUMINANCE8 : GL_R8;
    return classic && ctx->version < 30 ? 1 : GL_RGBA;
}

void ts_environment_init(struct ts_environment *environment);

/* Gives GL_INVALID_OPERATION if glTexStorage has fixed the texture's images. */
bool ts_check_mutable(struct ts_context *ctx, const struct ts_texture *texture);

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

/* Derives the levels that follow the site's. If that is `blank`, they are only zeroed. */
void ts_generate_mipmaps(struct ts_context *ctx, struct ts_image_site site, bool blank);

#endif
