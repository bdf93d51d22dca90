/* Flat and smooth shading (section 2.14.7). */
#include "core/api/state_table.h"

void ts_ShadeModel(struct ts_context *ctx, GLenum mode)
{
    if (mode == GL_FLAT || mode == GL_SMOOTH)
        TS_UPDATE(ctx, shade_model, mode, TS_DIRTY_RASTER | TS_DIRTY_SETUP);
    else
        ts_bad_enum(ctx, "mode", mode);
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_SHADE_MODEL, INT, 1, shade_model, GL_LIGHTING_BIT,
             TS_DIRTY_RASTER | TS_DIRTY_SETUP),
};

const struct ts_state_table ts_shade_model_table = {TS_ROWS(rows)};
