/* Whether colours are clamped to 0 to 1 (ARB_color_buffer_float). */
#include "core/api/state_table.h"

enum {
    VERTICES_DIRTY = TS_DIRTY_SETUP | TS_DIRTY_FRAGMENT,
    FRAGMENTS_DIRTY = TS_DIRTY_FRAGMENT | TS_DIRTY_TEXTURE,
};

void ts_ClampColor(struct ts_context *ctx, GLenum target, GLenum clamp)
{
    if (clamp != GL_TRUE && clamp != GL_FALSE && clamp != GL_FIXED_ONLY)
        ts_bad_enum(ctx, "clamp", clamp);
    else if (target == GL_CLAMP_VERTEX_COLOR)
        TS_UPDATE(ctx, color.clamp_vertices, clamp, VERTICES_DIRTY);
    else if (target == GL_CLAMP_FRAGMENT_COLOR)
        TS_UPDATE(ctx, color.clamp_fragments, clamp, FRAGMENTS_DIRTY);
    else if (target == GL_CLAMP_READ_COLOR)
        ctx->color.clamp_reading = clamp;
    else
        ts_bad_enum(ctx, "target", target);
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_CLAMP_VERTEX_COLOR, INT, 1, color.clamp_vertices, GL_LIGHTING_BIT | GL_ENABLE_BIT,
             VERTICES_DIRTY),
    TS_STATE(GL_CLAMP_FRAGMENT_COLOR, INT, 1, color.clamp_fragments,
             GL_COLOR_BUFFER_BIT | GL_ENABLE_BIT, FRAGMENTS_DIRTY),
    TS_STATE(GL_CLAMP_READ_COLOR, INT, 1, color.clamp_reading, GL_COLOR_BUFFER_BIT | GL_ENABLE_BIT,
             0),
};

const struct ts_state_table ts_clamp_table = {TS_ROWS(rows)};
