/* Hints (section 5.6). They are kept and change nothing: Tessera always draws its nicest. */
#include "core/api/lifetime.h"
#include "core/api/state_table.h"

#define HINT(target, member) TS_STATE(target, INT, 1, hint.member, GL_HINT_BIT, 0)

static const struct ts_state_row rows[] = {
    HINT(GL_PERSPECTIVE_CORRECTION_HINT, perspective_correction),
    HINT(GL_POINT_SMOOTH_HINT, point_smooth),
    HINT(GL_LINE_SMOOTH_HINT, line_smooth),
    HINT(GL_POLYGON_SMOOTH_HINT, polygon_smooth),
    HINT(GL_FOG_HINT, fog),
    HINT(GL_GENERATE_MIPMAP_HINT, generate_mipmap),
    HINT(GL_TEXTURE_COMPRESSION_HINT, texture_compression),
    HINT(GL_FRAGMENT_SHADER_DERIVATIVE_HINT, derivative),
};

const struct ts_state_table ts_hint_table = {TS_ROWS(rows)};

static GLenum *hint_of(struct ts_context *ctx, const struct ts_state_row *row)
{
    return (GLenum *)((char *)ctx + row->offset);
}

void ts_hint_init(struct ts_context *ctx)
{
    for (int i = 0; i < TS_COUNT(rows); i++)
        *hint_of(ctx, &rows[i]) = GL_DONT_CARE;
}

void ts_Hint(struct ts_context *ctx, GLenum target, GLenum mode)
{
    const struct ts_state_row *row = ts_find_state(target);
    if (!row || row->groups != GL_HINT_BIT)
        ts_bad_enum(ctx, "target", target);
    else if (mode != GL_DONT_CARE && mode != GL_FASTEST && mode != GL_NICEST)
        ts_bad_enum(ctx, "mode", mode);
    else
        *hint_of(ctx, row) = mode;
}
