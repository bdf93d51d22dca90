/* Multisampling (sections 3.2.1 and 4.1.3). */
#include "core/api/state_table.h"
#include "core/context/frame.h"
#include "core/format/samples.h"

void ts_SampleCoverage(struct ts_context *ctx, GLfloat value, GLboolean invert)
{
    TS_UPDATE(ctx, multisample.coverage, ts_clampf(value, 0, 1), TS_DIRTY_FRAGMENT);
    TS_UPDATE(ctx, multisample.invert, invert, TS_DIRTY_FRAGMENT);
}

void ts_SampleMaski(struct ts_context *ctx, GLuint index, GLbitfield mask)
{
    if (ts_check_index(ctx, index, 1))
        TS_UPDATE(ctx, multisample.mask, mask, TS_DIRTY_FRAGMENT);
}

static void get_samples(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    int samples = ts_framebuffer_shape(ctx, TS_DRAW).config.samples;
    ts_reply_int(reply, pname == GL_SAMPLES ? samples : samples > 0);
}

enum { GROUP = GL_MULTISAMPLE_BIT };

static const struct ts_state_row rows[] = {
    TS_STATE(GL_SAMPLE_COVERAGE_VALUE, FLOAT, 1, multisample.coverage, GROUP, TS_DIRTY_FRAGMENT),
    TS_STATE(GL_SAMPLE_COVERAGE_INVERT, BOOL, 1, multisample.invert, GROUP, TS_DIRTY_FRAGMENT),
    TS_FLAG(GL_MULTISAMPLE, multisample.enabled, GROUP, TS_DIRTY_RASTER | TS_DIRTY_FRAGMENT),
    TS_FLAG(GL_SAMPLE_ALPHA_TO_COVERAGE, multisample.alpha_to_coverage, GROUP, TS_DIRTY_FRAGMENT),
    TS_FLAG(GL_SAMPLE_ALPHA_TO_ONE, multisample.alpha_to_one, GROUP, TS_DIRTY_FRAGMENT),
    TS_FLAG(GL_SAMPLE_COVERAGE, multisample.sample_coverage, GROUP, TS_DIRTY_FRAGMENT),
    TS_FLAG(GL_SAMPLE_MASK, multisample.sample_mask, GROUP, TS_DIRTY_FRAGMENT),
    TS_SAVED(multisample.mask, GROUP, TS_DIRTY_FRAGMENT),
    TS_CONSTANT(GL_MAX_SAMPLE_MASK_WORDS, 1),
    TS_COMPUTED(GL_SAMPLE_BUFFERS, get_samples),
    TS_COMPUTED(GL_SAMPLES, get_samples),
    TS_CONSTANT(GL_MAX_SAMPLES, TS_SAMPLES),
};

const struct ts_state_table ts_multisample_table = {TS_ROWS(rows)};
