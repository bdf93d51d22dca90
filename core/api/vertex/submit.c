#include "core/api/vertex/submit.h"

#include "core/context/geometry_snapshot.h"
#include "core/context/prepare.h"
#include "core/geometry/primitives.h"

enum { ITEM_COST = 16 }; /* What a draw costs before its first vertex. */

static void *copy_to_scene(struct ts_context *ctx, const void *from, size_t size)
{
    void *copy = ts_scene_memory(ctx, size);
    return copy ? memcpy(copy, from, size) : NULL;
}

static bool take_snapshots(struct ts_context *ctx, const struct ts_pipeline *pipeline)
{
    struct ts_derived_geometry *derived = &ctx->vertex.derived;
    struct ts_geometry_snapshot state = ts_snapshot_geometry(ctx);
    if (!derived->scene_view)
        derived->scene_view = copy_to_scene(ctx, state.view, sizeof *state.view);
    if (state.lighting && !derived->scene_lighting)
        derived->scene_lighting =
            copy_to_scene(ctx, state.lighting, ts_lighting_size(state.lighting));
    if (state.mapping && !derived->scene_mapping)
        derived->scene_mapping = copy_to_scene(ctx, state.mapping, ts_mapping_size(state.mapping));
    if (!derived->scene_view || (state.lighting && !derived->scene_lighting) ||
        (state.mapping && !derived->scene_mapping))
        return false;
    derived->varyings = ts_pipeline_varyings(pipeline);
    derived->needed_attributes = ts_needed_attributes(&state, derived->varyings);
    ctx->dirty &= ~TS_DIRTY_VERTEX_PIPELINE;
    return true;
}

static unsigned reported_varyings(const struct ts_context *ctx)
{
    const struct ts_lighting_state *lighting = &ctx->vertex.lighting;
    if (ctx->vertex.render_mode == GL_SELECT)
        return 0;
    return 1 << TS_VARYING_COLOR | 1 << TS_VARYING_TEXCOORD |
           (lighting->enabled && lighting->two_sided ? 2 << TS_VARYING_COLOR : 0);
}

ts_attribute_set ts_prepare_vertices(struct ts_context *ctx)
{
    ts_close_item(ctx);
    if (TS_UNLIKELY(ctx->vertex.render_mode != GL_RENDER)) {
        struct ts_geometry_snapshot state = ts_snapshot_geometry(ctx);
        return ts_needed_attributes(&state, reported_varyings(ctx));
    }
    const struct ts_pipeline *pipeline = ts_prepare_draw(ctx);
    if (!pipeline || (ctx->dirty & (TS_DIRTY_GEOMETRY | TS_DIRTY_VERTEX_PIPELINE) &&
                      !take_snapshots(ctx, pipeline)))
        return 0;
    return ctx->vertex.derived.needed_attributes;
}

struct ts_draw *ts_open_draw(struct ts_context *ctx, ts_attribute_set supplied)
{
    const struct ts_derived_geometry *derived = &ctx->vertex.derived;
    ts_attribute_set constant = derived->needed_attributes & ~supplied;
    struct ts_draw *draw =
        ts_scene_memory(ctx, sizeof *draw + ts_count_members(constant) * sizeof(ts_vec4));
    if (!draw)
        return NULL;
    draw->item.bin = ts_bin_draw;
    draw->pipeline = ctx->draw.pipeline;
    draw->state = (struct ts_geometry_snapshot){ctx->vertex.modelview.top, derived->scene_view,
                                                derived->scene_lighting, derived->scene_mapping};
    draw->varyings = derived->varyings;
    draw->constant_attributes = constant;
    ts_vec4 *value = (ts_vec4 *)(draw + 1);
    draw->constants = value;
    while (constant)
        *value++ = ctx->vertex.immediate.current[ts_take_attribute(&constant)];
    ctx->dirty &= ~TS_DIRTY_MODELVIEW;
    return draw;
}

/* The primitives between two cursors. */
struct part {
    struct ts_cursor begin, end;
    size_t elements;
};

/* Takes a part of up to about `room` elements from the start of what remains. */
static struct part take_part(struct ts_cursor begin, struct ts_cursor end, size_t room)
{
    struct part part = {begin, begin, 0};
    while (!ts_cursor_is_at(part.end, end)) {
        size_t left = room - part.elements;
        uint32_t taken = ts_take_piece(&part.end, end, left < UINT32_MAX ? left : UINT32_MAX);
        if (!taken)
            break;
        part.elements += taken;
    }
    return part;
}

/* Indices mostly name a vertex several times. */
static size_t elements_per_cost(const struct ts_vertex_input *input)
{
    return input->indices ? 2 * TS_MAX_ELEMENTS / TS_CHUNK_COST : 1;
}

/* The item gets its own copy of the sources and the runs. */
static bool add_part(struct ts_context *ctx, struct ts_draw *draw,
                     const struct ts_vertex_input *input, struct part part)
{
    size_t source_count = ts_count_members(input->attributes);
    size_t whole_runs = (size_t)(part.end.run - part.begin.run);
    size_t run_count = whole_runs + (part.end.done > 0);
    struct ts_source *sources =
        ts_scene_memory(ctx, source_count * sizeof *sources + run_count * sizeof(struct ts_run));
    if (!sources)
        return false;
    struct ts_run *runs = (struct ts_run *)(sources + source_count);
    memcpy(sources, input->sources, source_count * sizeof *sources);
    memcpy(runs, part.begin.run, run_count * sizeof *runs);
    draw->input = *input;
    draw->input.sources = sources;
    draw->begin = (struct ts_cursor){runs, part.begin.done};
    draw->end = (struct ts_cursor){runs + whole_runs, part.end.done};
    size_t cost = part.elements;
    ts_scene_add(ctx->scene, &draw->item,
                 cost < TS_CHUNK_COST ? (int)cost + ITEM_COST : TS_CHUNK_COST);
    return true;
}

static struct ts_cursor start_of(const struct ts_vertices *vertices)
{
    return (struct ts_cursor){vertices->runs, 0};
}

static struct ts_cursor end_of(const struct ts_vertices *vertices)
{
    return (struct ts_cursor){vertices->runs + vertices->run_count, 0};
}

void ts_close_draw(struct ts_context *ctx, struct ts_draw *draw, const struct ts_vertices *vertices)
{
    struct part whole = {start_of(vertices), end_of(vertices), vertices->input.last_vertex + 1};
    add_part(ctx, draw, &vertices->input, whole);
}

static bool retain_all(struct ts_context *ctx, struct ts_ref *const *owners, int count)
{
    for (int i = 0; i < count; i++) {
        if (!ts_scene_retain(ctx->scene, owners[i])) {
            ts_out_of_memory(ctx);
            return false;
        }
    }
    return true;
}

/* A stipple counter runs on from line to line, so then an item takes whole runs. */
static struct part next_part(const struct ts_context *ctx, const struct ts_vertices *vertices,
                             struct ts_cursor begin)
{
    struct part part =
        take_part(begin, end_of(vertices), TS_CHUNK_COST * elements_per_cost(&vertices->input));
    part.elements /= elements_per_cost(&vertices->input);
    if (part.end.done && ctx->line.stipple) {
        const struct ts_topology *topology = &ts_topologies[part.end.run->mode];
        if (ctx->vertex.derived.view.outlines || topology->first_flags)
            part.end = (struct ts_cursor){part.end.run + 1, 0};
    }
    return part;
}

static void rasterize(struct ts_context *ctx, const struct ts_vertices *vertices,
                      struct ts_ref *const *owners, int owner_count)
{
    struct ts_cursor cursor = start_of(vertices);
    while (!ts_cursor_is_at(cursor, end_of(vertices)) && ts_prepare_vertices(ctx) &&
           retain_all(ctx, owners, owner_count)) {
        struct ts_draw *draw = ts_open_draw(ctx, vertices->input.attributes);
        struct part part = next_part(ctx, vertices, cursor);
        if (!draw || !add_part(ctx, draw, &vertices->input, part))
            break;
        cursor = part.end;
    }
    if (!owner_count)
        ts_scene_finish_binning(ctx->scene);
}

struct ts_draw ts_draw_in_place(struct ts_context *ctx, const struct ts_vertices *vertices,
                                unsigned varyings)
{
    return (struct ts_draw){.state = ts_snapshot_geometry(ctx),
                            .input = vertices->input,
                            .begin = start_of(vertices),
                            .end = end_of(vertices),
                            .varyings = varyings,
                            .constant_attributes = TS_ALL_ATTRIBUTES,
                            .constants = ctx->vertex.immediate.current};
}

void ts_draw_vertices(struct ts_context *ctx, const struct ts_vertices *vertices,
                      struct ts_ref *const *owners, int owner_count)
{
    if (TS_LIKELY(ctx->vertex.render_mode == GL_RENDER)) {
        rasterize(ctx, vertices, owners, owner_count);
        return;
    }
    if (ctx->query.discards)
        return;
    struct ts_draw draw = ts_draw_in_place(ctx, vertices, reported_varyings(ctx));
    if (ctx->vertex.render_mode == GL_SELECT)
        ts_select_draw(&draw, &ctx->vertex.selection.hit);
    else
        ts_feed_draw(&draw, &ctx->vertex.feedback);
}
