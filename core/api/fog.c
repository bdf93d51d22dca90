/* Fog (section 3.10), and the colour sum (3.9), which shares its attribute group. */
#include "core/api/state_table.h"

void ts_Fogfv(struct ts_context *ctx, GLenum pname, const GLfloat *params)
{
    GLenum choice = ts_enum_from_float(params[0]);
    switch (pname) {
    case GL_FOG_MODE:
        if (choice == GL_LINEAR || choice == GL_EXP || choice == GL_EXP2)
            TS_UPDATE(ctx, fog.mode, choice, TS_DIRTY_FRAGMENT);
        else
            ts_bad_enum(ctx, "fog mode", choice);
        break;
    case GL_FOG_COORD_SRC:
        if (choice == GL_FOG_COORD || choice == GL_FRAGMENT_DEPTH)
            TS_UPDATE(ctx, fog.source, choice, TS_DIRTY_SETUP);
        else
            ts_bad_enum(ctx, "fog source", choice);
        break;
    case GL_FOG_DENSITY:
        ts_set_not_negative(ctx, &ctx->fog.density, params[0], TS_DIRTY_FRAGMENT);
        break;
    case GL_FOG_START:
        TS_UPDATE(ctx, fog.start, params[0], TS_DIRTY_FRAGMENT);
        break;
    case GL_FOG_END:
        TS_UPDATE(ctx, fog.end, params[0], TS_DIRTY_FRAGMENT);
        break;
    case GL_FOG_INDEX:
        TS_UPDATE(ctx, fog.index, params[0], TS_DIRTY_FRAGMENT);
        break;
    case GL_FOG_COLOR:
        for (int i = 0; i < 4; i++)
            TS_UPDATE(ctx, fog.color[i], params[i], TS_DIRTY_FRAGMENT);
        break;
    default:
        ts_bad_enum(ctx, "pname", pname);
    }
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_FOG_MODE, INT, 1, fog.mode, GL_FOG_BIT, TS_DIRTY_FRAGMENT),
    TS_STATE(GL_FOG_COORD_SRC, INT, 1, fog.source, GL_FOG_BIT, TS_DIRTY_SETUP),
    TS_STATE(GL_FOG_COLOR, FRAGMENT_COLOR, 4, fog.color, GL_FOG_BIT, TS_DIRTY_FRAGMENT),
    TS_STATE(GL_FOG_DENSITY, FLOAT, 1, fog.density, GL_FOG_BIT, TS_DIRTY_FRAGMENT),
    TS_STATE(GL_FOG_START, FLOAT, 1, fog.start, GL_FOG_BIT, TS_DIRTY_FRAGMENT),
    TS_STATE(GL_FOG_END, FLOAT, 1, fog.end, GL_FOG_BIT, TS_DIRTY_FRAGMENT),
    TS_STATE(GL_FOG_INDEX, FLOAT, 1, fog.index, GL_FOG_BIT, TS_DIRTY_FRAGMENT),
    TS_FLAG(GL_FOG, fog.enabled, GL_FOG_BIT, TS_DIRTY_FRAGMENT),
    TS_FLAG(GL_COLOR_SUM, fog.color_sum, GL_FOG_BIT, TS_DIRTY_FRAGMENT),
};

const struct ts_state_table ts_fog_table = {TS_ROWS(rows)};
