/* Flat and smooth shading (section 2.14.7), and ARB_provoking_vertex. */
#include "core/api/state_table.h"

void ts_ShadeModel(struct ts_context *ctx, GLenum mode)
{
    if (mode == GL_FLAT || mode == GL_SMOOTH)
        TS_UPDATE(ctx, shade_model, mode, TS_DIRTY_RASTER | TS_DIRTY_SETUP);
    else
        ts_bad_enum(ctx, "mode", mode);
}

void ts_ProvokingVertex(struct ts_context *ctx, GLenum mode)
{
    if (mode == GL_FIRST_VERTEX_CONVENTION || mode == GL_LAST_VERTEX_CONVENTION)
        TS_UPDATE(ctx, provoking_vertex, mode, TS_DIRTY_SETUP);
    else
        ts_bad_enum(ctx, "mode", mode);
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_SHADE_MODEL, INT, 1, shade_model, GL_LIGHTING_BIT,
             TS_DIRTY_RASTER | TS_DIRTY_SETUP),
    TS_STATE(GL_PROVOKING_VERTEX, INT, 1, provoking_vertex, GL_LIGHTING_BIT, TS_DIRTY_SETUP),
    TS_CONSTANT(GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION, GL_FALSE),
};

const struct ts_state_table ts_shade_model_table = {TS_ROWS(rows)};
