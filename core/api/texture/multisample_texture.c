/* Textures with several samples in each texel, and where those lie (ARB_texture_multisample). */
#include "core/api/state_table.h"
#include "core/api/texture/specify.h"
#include "core/api/texture/texture.h"
#include "core/context/frame.h"
#include "core/format/samples.h"

static GLenum find_excess(const struct ts_texture_image *shape, GLsizei samples)
{
    return samples > TS_SAMPLES ? GL_INVALID_OPERATION : ts_check_limits(shape, 0);
}

static void specify(struct ts_context *ctx, GLenum target, int dimensions, GLsizei samples,
                    GLenum internal_format, struct ts_texture_image shape)
{
    struct ts_image_site site;
    shape.format = ts_find_format(internal_format, TS_FOR_RENDERBUFFER);
    shape.samples = TS_SAMPLES;
    if (!ts_find_image_site(ctx, target, 0, dimensions, TS_SITE_FETCHED | TS_SITE_PROXY, &site) ||
        !ts_check_enum(ctx, shape.format, "internalformat", internal_format))
        return;
    if (samples < 1 || shape.size[0] < 0 || shape.size[1] < 0 || shape.size[2] < 0) {
        ts_error(ctx, GL_INVALID_VALUE, "there are no samples, or a size is negative");
        return;
    }
    GLenum error = find_excess(&shape, samples);
    ts_lock_shared(ctx);
    if (site.proxy)
        *ts_site_image(&site) = error ? (struct ts_texture_image){0} : shape;
    else if (error)
        ts_error(ctx, error, "%d by %d by %d with %d samples is too large", shape.size[0],
                 shape.size[1], shape.size[2], samples);
    else if (ts_draft_image(ctx, &site, TS_DRAFT_ZEROED, &shape))
        ts_commit_image(&site, &shape);
    ts_unlock_shared(ctx);
}

void ts_TexImage2DMultisample(struct ts_context *ctx, GLenum target, GLsizei samples,
                              GLenum internalformat, GLsizei width, GLsizei height,
                              GLboolean fixedsamplelocations)
{
    specify(ctx, target, 2, samples, internalformat,
            (struct ts_texture_image){.size = {width, height, 1},
                                      .free_locations = !fixedsamplelocations});
}

void ts_TexImage3DMultisample(struct ts_context *ctx, GLenum target, GLsizei samples,
                              GLenum internalformat, GLsizei width, GLsizei height, GLsizei depth,
                              GLboolean fixedsamplelocations)
{
    specify(ctx, target, 3, samples, internalformat,
            (struct ts_texture_image){.size = {width, height, depth},
                                      .layer_axis = 2,
                                      .free_locations = !fixedsamplelocations});
}

void ts_GetMultisamplefv(struct ts_context *ctx, GLenum pname, GLuint index, GLfloat *val)
{
    if (!ts_check_enum(ctx, pname == GL_SAMPLE_POSITION, "pname", pname) ||
        !ts_check_index(ctx, index, ts_framebuffer_shape(ctx, TS_DRAW).config.samples))
        return;
    val[0] = 0.5F + (float)ts_sample_x((int)index) / 8;
    val[1] = 0.5F + (float)ts_sample_y((int)index) / 8;
}

static const struct ts_state_row rows[] = {
    TS_CONSTANT(GL_MAX_COLOR_TEXTURE_SAMPLES, TS_SAMPLES),
    TS_CONSTANT(GL_MAX_DEPTH_TEXTURE_SAMPLES, TS_SAMPLES),
    TS_CONSTANT(GL_MAX_INTEGER_SAMPLES, TS_SAMPLES),
};

const struct ts_state_table ts_multisample_texture_table = {TS_ROWS(rows)};
