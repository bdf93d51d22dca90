/* The alpha test (section 4.1.4). */
#include "core/api/state_table.h"

void ts_AlphaFunc(struct ts_context *ctx, GLenum function, GLfloat reference)
{
    if (!ts_check_comparison(ctx, function))
        return;
    TS_UPDATE(ctx, color.alpha_function, function, TS_DIRTY_FRAGMENT);
    TS_UPDATE(ctx, color.alpha_reference, reference, TS_DIRTY_FRAGMENT);
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_ALPHA_TEST_FUNC, INT, 1, color.alpha_function, GL_COLOR_BUFFER_BIT,
             TS_DIRTY_FRAGMENT),
    TS_STATE(GL_ALPHA_TEST_REF, FRAGMENT_COLOR, 1, color.alpha_reference, GL_COLOR_BUFFER_BIT,
             TS_DIRTY_FRAGMENT),
    TS_FLAG(GL_ALPHA_TEST, color.alpha_test, GL_COLOR_BUFFER_BIT, TS_DIRTY_FRAGMENT),
};

const struct ts_state_table ts_alpha_test_table = {TS_ROWS(rows)};
