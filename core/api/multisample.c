/* Multisampling (sections 3.2.1 and 4.1.3). */
#include "core/api/state_table.h"

void ts_SampleCoverage(struct ts_context *ctx, GLfloat value, GLboolean invert)
{
    ctx->multisample.coverage = ts_clampf(value, 0, 1);
    ctx->multisample.invert = invert;
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_SAMPLE_COVERAGE_VALUE, FLOAT, 1, multisample.coverage, GL_MULTISAMPLE_BIT, 0),
    TS_STATE(GL_SAMPLE_COVERAGE_INVERT, BOOL, 1, multisample.invert, GL_MULTISAMPLE_BIT, 0),
    TS_FLAG(GL_MULTISAMPLE, multisample.enabled, GL_MULTISAMPLE_BIT, 0),
    TS_FLAG(GL_SAMPLE_ALPHA_TO_COVERAGE, multisample.alpha_to_coverage, GL_MULTISAMPLE_BIT, 0),
    TS_FLAG(GL_SAMPLE_ALPHA_TO_ONE, multisample.alpha_to_one, GL_MULTISAMPLE_BIT, 0),
    TS_FLAG(GL_SAMPLE_COVERAGE, multisample.sample_coverage, GL_MULTISAMPLE_BIT, 0),
    TS_CONSTANT(GL_SAMPLE_BUFFERS, 0),
    TS_CONSTANT(GL_SAMPLES, 0),
};

const struct ts_state_table ts_multisample_table = {TS_ROWS(rows)};
