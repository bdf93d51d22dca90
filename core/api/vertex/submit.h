/* The way from vertices to the scene, or in the other render modes to the program's buffer. On the
 * context's thread. These functions set any error themselves. */
#ifndef TS_API_VERTEX_SUBMIT_H
#define TS_API_VERTEX_SUBMIT_H

#include "core/api/api.h"

/* A draw of up to so many elements is best made as one item, with a copy of its vertices. */
enum { TS_SMALL_DRAW = 2 * TS_CHUNK_COST };

struct ts_vertices {
    struct ts_vertex_input input;
    const struct ts_run *runs;
    size_t run_count;
    uint32_t instance_count; /* Above 0. */
    uint64_t edition;        /* Of the vertices, the indices and all runs but the first; or 0. */
};

/* Sets the derived `needed_attributes` to those that a draw would read now. False if nothing can be
 * drawn. It may render the scene. */
bool ts_prepare_vertices(struct ts_context *ctx);

/* Whether the primitives of a draw are captured or counted. */
static inline bool ts_observes_primitives(const struct ts_context *ctx)
{
    return ts_is_capturing(&ctx->capture) || ctx->query.generated;
}

/* After ts_prepare_vertices: whether a draw may be opened and closed as one item. It may not if its
 * results are wanted at once, or may be much larger than it is. */
static inline bool ts_may_open_draw(const struct ts_context *ctx)
{
    const struct ts_derived_geometry *derived = &ctx->vertex.derived;
    return ctx->vertex.render_mode == GL_RENDER && !ts_observes_primitives(ctx) &&
           !(derived->scene_shaders && derived->scene_shaders->geometry);
}

/* After ts_prepare_vertices, for a large draw: lets a vertex shader find the positions first. */
void ts_add_position_code(struct ts_context *ctx);

/* Draws any number of vertices, in any render mode. The scene retains the owners of the vertices
 * and the indices. With no owners, this returns only when they have been read. */
void ts_draw_vertices(struct ts_context *ctx, const struct ts_vertices *vertices,
                      struct ts_ref *const *owners, int owner_count);

/* One item in two steps. The first follows ts_prepare_vertices, and takes the state
 * and the current value of each attribute that is not `supplied`; it may give NULL. For the second,
 * the vertices and the indices are in the scene. */
struct ts_draw *ts_open_draw(struct ts_context *ctx, ts_attribute_set supplied);
void ts_close_draw(struct ts_context *ctx, struct ts_draw *draw,
                   const struct ts_vertices *vertices);

/* Makes a draw with the current state and values, to be processed at once. It may render the
 * scene. */
bool ts_draw_in_place(struct ts_context *ctx, const struct ts_vertices *vertices, unsigned varyings,
                      struct ts_draw *draw);

#endif
