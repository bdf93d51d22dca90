#include "core/api/vertex/submit.h"

#include "core/api/vertex/bounds_cache.h"
#include "core/api/vertex/capture.h"
#include "core/api/vertex/mode.h"
#include "core/context/geometry_snapshot.h"
#include "core/context/prepare.h"
#include "core/context/shader_snapshot.h"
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
    struct ts_geometry_snapshot state;
    if (!ts_snapshot_geometry(ctx, &state))
        return false;
    const struct ts_geometry_shaders *shaders = state.shaders;
    derived->scene_shaders = shaders ? copy_to_scene(ctx, shaders, sizeof *shaders) : NULL;
    if (!derived->scene_view)
        derived->scene_view = copy_to_scene(ctx, state.view, ts_view_size(state.view));
    if (state.lighting && !derived->scene_lighting)
        derived->scene_lighting =
            copy_to_scene(ctx, state.lighting, ts_lighting_size(state.lighting));
    if (state.mapping && !derived->scene_mapping)
        derived->scene_mapping = copy_to_scene(ctx, state.mapping, ts_mapping_size(state.mapping));
    if (!derived->scene_view || (state.lighting && !derived->scene_lighting) ||
        (state.mapping && !derived->scene_mapping) || (shaders && !derived->scene_shaders))
        return false;
    derived->numbers_primitives = (shaders && shaders->geometry) || ts_primitive_id_word(pipeline);
    derived->numbers_vertices =
        shaders && ts_reads_slots(shaders->vertex->code, TS_SLOT_VERTEX_ID, 1);
    derived->varyings = ts_pipeline_varyings(pipeline);
    derived->needed_attributes = ts_needed_attributes(&state, derived->varyings);
    ctx->dirty &= ~TS_DIRTY_VERTEX_PIPELINE;
    return true;
}

static unsigned reported_varyings(const struct ts_context *ctx)
{
    if (ctx->vertex.render_mode == GL_SELECT)
        return 0;
    return 1 << TS_VARYING_COLOR | 1 << TS_VARYING_TEXCOORD |
           (ts_is_two_sided(ctx) ? 2 << TS_VARYING_COLOR : 0);
}

static bool prepare_in_place(struct ts_context *ctx)
{
    struct ts_geometry_snapshot state;
    if (!ts_snapshot_geometry(ctx, &state))
        return false;
    ctx->vertex.derived.needed_attributes = ts_needed_attributes(&state, reported_varyings(ctx));
    ctx->dirty |= TS_DIRTY_VERTEX_PIPELINE;
    return true;
}

/* After a ts_prepare_draw that gave no pipeline: whether that was only for want of pixels. */
static bool only_observes(const struct ts_context *ctx)
{
    const struct ts_framebuffer_shape *shape = ctx->draw.shape;
    return ts_observes_primitives(ctx) && shape->status == GL_FRAMEBUFFER_COMPLETE &&
           (ctx->query.discards || !shape->width || !shape->height);
}

bool ts_prepare_vertices(struct ts_context *ctx)
{
    ts_close_item(ctx);
    if (TS_UNLIKELY(ctx->vertex.render_mode != GL_RENDER))
        return prepare_in_place(ctx);
    const struct ts_pipeline *pipeline = ts_prepare_draw(ctx);
    if (TS_UNLIKELY(!pipeline))
        return only_observes(ctx) && prepare_in_place(ctx);
    return !(ctx->dirty & (TS_DIRTY_GEOMETRY | TS_DIRTY_VERTEX_PIPELINE)) ||
           take_snapshots(ctx, pipeline);
}

/* Workers may be reading the scene's present copy. */
void ts_add_position_code(struct ts_context *ctx)
{
    struct ts_derived_geometry *derived = &ctx->vertex.derived;
    if (!derived->scene_shaders || derived->scene_shaders->position)
        return;
    derived->shaders.position = ts_snapshot_position(ctx);
    struct ts_geometry_shaders *copy =
        derived->shaders.position ? ts_arena_allocate(ctx->arena, sizeof *copy) : NULL;
    if (copy)
        derived->scene_shaders = memcpy(copy, &derived->shaders, sizeof *copy);
}

static struct ts_geometry_snapshot state_in_scene(const struct ts_context *ctx)
{
    const struct ts_derived_geometry *derived = &ctx->vertex.derived;
    return (struct ts_geometry_snapshot){ctx->vertex.modelview.top, derived->scene_view,
                                         derived->scene_lighting, derived->scene_mapping,
                                         derived->scene_shaders};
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
    draw->state = state_in_scene(ctx);
    draw->stipple_counter = NULL;
    draw->varyings = derived->varyings;
    draw->constant_attributes = constant;
    ts_vec4 *value = (ts_vec4 *)(draw + 1);
    draw->constants = value;
    while (constant)
        *value++ = ctx->vertex.immediate.current[ts_take_attribute(&constant)];
    ctx->dirty &= ~TS_DIRTY_MODELVIEW;
    return draw;
}

/* The item gets its own copy of the sources and the runs. */
TS_INLINE bool add_part(struct ts_context *ctx, struct ts_draw *draw,
                        const struct ts_vertex_input *input, const struct ts_part *part,
                        size_t cost)
{
    size_t source_count = ts_count_members(input->attributes);
    size_t whole_runs = (size_t)(part->end.run - part->begin.run);
    size_t run_count = whole_runs + (part->end.done > 0);
    struct ts_source *sources =
        ts_scene_memory(ctx, source_count * sizeof *sources + run_count * sizeof(struct ts_run));
    if (!sources)
        return false;
    struct ts_run *runs = (struct ts_run *)(sources + source_count);
    memcpy(sources, input->sources, source_count * sizeof *sources);
    memcpy(runs, part->begin.run, run_count * sizeof *runs);
    draw->input = *input;
    draw->input.sources = sources;
    draw->part = *part;
    draw->part.begin.run = runs;
    draw->part.end.run = runs + whole_runs;
    ts_scene_add(ctx->scene, &draw->item,
                 cost < TS_CHUNK_COST ? (int)cost + ITEM_COST : TS_CHUNK_COST);
    return true;
}

static struct ts_part whole_of(const struct ts_vertices *vertices)
{
    return ts_whole_part(vertices->runs, vertices->run_count, vertices->instance_count);
}

void ts_close_draw(struct ts_context *ctx, struct ts_draw *draw, const struct ts_vertices *vertices)
{
    struct ts_part whole = whole_of(vertices);
    add_part(ctx, draw, &vertices->input, &whole,
             (size_t)(vertices->input.last_vertex + 1) * vertices->instance_count);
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

/* The elements that fill a chunk. Indices mostly name a vertex several times, and a geometry shader
 * may make many of each. */
static uint32_t elements_in_chunk(const struct ts_geometry_shaders *shaders,
                                  const struct ts_vertex_input *input)
{
    if (shaders && shaders->geometry)
        return (uint32_t)ts_max(TS_CHUNK_COST / (1 + shaders->max_emitted / 2), TS_LEAST_PART);
    return input->indices ? 2 * TS_MAX_ELEMENTS : TS_CHUNK_COST;
}

/* Whether the stipple's counter runs on across a cut. */
static bool cuts_stipple(const struct ts_context *ctx, struct ts_cursor cut)
{
    return ctx->line.stipple && cut.done &&
           (ctx->vertex.derived.view.outlines || ts_topologies[cut.run->mode].first_flags);
}

/* As from ts_recall_bounds, where the state lets parts be dropped by them. */
static const struct ts_bounds *usable_bounds(struct ts_context *ctx,
                                             const struct ts_geometry_snapshot *state,
                                             const struct ts_vertices *vertices,
                                             const struct ts_splitter *splitter)
{
    if (ctx->line.stipple || (state->view->keeps_outliers && vertices->runs->mode <= GL_LINE_STRIP))
        return NULL;
    return ts_recall_bounds(ctx, vertices, ts_placing_attribute(state->shaders), splitter);
}

static bool add_item(struct ts_context *ctx, const struct ts_vertices *vertices,
                     const struct ts_splitter *splitter, int *stipple_counter)
{
    const struct ts_part *part = &splitter->part;
    struct ts_draw *draw = ts_open_draw(ctx, vertices->input.attributes);
    if (!draw)
        return false;
    bool in_turn = cuts_stipple(ctx, part->begin) || cuts_stipple(ctx, part->end);
    draw->stipple_counter = in_turn ? stipple_counter : NULL;
    if (!add_part(ctx, draw, &vertices->input, part,
                  splitter->elements * TS_CHUNK_COST / splitter->room))
        return false;
    if (in_turn)
        ts_scene_finish_binning(ctx->scene);
    return true;
}

/* Most draws are, and then need no splitter. */
static bool is_one_small_part(const struct ts_context *ctx, const struct ts_vertices *vertices)
{
    return vertices->run_count == 1 && vertices->instance_count == 1 &&
           vertices->runs->count <= TS_SHADER_LANES && !ctx->vertex.derived.numbers_primitives;
}

static void add_parts(struct ts_context *ctx, const struct ts_vertices *vertices,
                      struct ts_ref *const *owners, int owner_count)
{
    const struct ts_derived_geometry *derived = &ctx->vertex.derived;
    struct ts_splitter splitter = {.whole = whole_of(vertices),
                                   .room =
                                       elements_in_chunk(derived->scene_shaders, &vertices->input),
                                   .numbers_primitives = derived->numbers_primitives};
    struct ts_geometry_snapshot state;
    const struct ts_bounds *bounds = NULL;
    if (ts_is_worth_bounding(vertices)) {
        ts_add_position_code(ctx);
        state = state_in_scene(ctx);
        bounds = usable_bounds(ctx, &state, vertices, &splitter);
    }
    int stipple_counter = 0;
    for (size_t i = 0; ts_next_part(&splitter); i++) {
        if (i > 0 && !ts_prepare_vertices(ctx))
            break;
        if (bounds || splitter.elements > TS_SHADER_LANES)
            ts_add_position_code(ctx);
        if (bounds) {
            state = state_in_scene(ctx);
            if (ts_is_out_of_view(&state, &bounds[i]))
                continue;
        }
        if (!retain_all(ctx, owners, owner_count) ||
            !add_item(ctx, vertices, &splitter, &stipple_counter))
            break;
    }
}

static void rasterize(struct ts_context *ctx, const struct ts_vertices *vertices,
                      struct ts_ref *const *owners, int owner_count)
{
    if (!is_one_small_part(ctx, vertices)) {
        add_parts(ctx, vertices, owners, owner_count);
    } else if (retain_all(ctx, owners, owner_count)) {
        struct ts_draw *draw = ts_open_draw(ctx, vertices->input.attributes);
        struct ts_part whole = whole_of(vertices);
        if (draw)
            add_part(ctx, draw, &vertices->input, &whole, vertices->runs->count);
    }
    if (!owner_count)
        ts_scene_finish_binning(ctx->scene);
}

bool ts_draw_in_place(struct ts_context *ctx, const struct ts_vertices *vertices, unsigned varyings,
                      struct ts_draw *draw)
{
    /* The snapshots of shaders take room in it. */
    if (ctx->shading.is_active && ts_scene_is_full(ctx->scene))
        ts_context_render(ctx);
    *draw = (struct ts_draw){.input = vertices->input,
                             .part = whole_of(vertices),
                             .varyings = varyings,
                             .constant_attributes = TS_ALL_ATTRIBUTES,
                             .constants = ctx->vertex.immediate.current};
    return ts_snapshot_geometry(ctx, &draw->state);
}

static bool select_parts(struct ts_context *ctx, const struct ts_vertices *vertices,
                         struct ts_draw *draw)
{
    struct ts_splitter splitter = {.whole = draw->part,
                                   .room = elements_in_chunk(draw->state.shaders, &draw->input),
                                   .numbers_primitives = draw->state.shaders != NULL};
    if (draw->state.shaders)
        ctx->vertex.derived.shaders.position = ts_snapshot_position(ctx);
    const struct ts_bounds *bounds = ts_is_worth_bounding(vertices)
                                         ? usable_bounds(ctx, &draw->state, vertices, &splitter)
                                         : NULL;
    for (size_t i = 0; ts_next_part(&splitter); i++) {
        draw->part = splitter.part;
        if (!(bounds && ts_is_out_of_view(&draw->state, &bounds[i])) &&
            !ts_select_draw(draw, &ctx->vertex.selection.hit))
            return false;
    }
    return true;
}

static void report(struct ts_context *ctx, const struct ts_vertices *vertices)
{
    struct ts_draw draw;
    if (ts_draw_in_place(ctx, vertices, reported_varyings(ctx), &draw) &&
        !(ctx->vertex.render_mode == GL_SELECT ? select_parts(ctx, vertices, &draw)
                                               : ts_feed_draw(&draw, &ctx->vertex.feedback)))
        ts_out_of_memory(ctx);
}

static bool check_modes(struct ts_context *ctx, const struct ts_vertices *vertices)
{
    for (size_t i = 0; i < vertices->run_count; i++)
        if ((i == 0 || vertices->runs[i].mode != vertices->runs[i - 1].mode) &&
            !ts_check_mode_with_shaders(ctx, vertices->runs[i].mode))
            return false;
    return true;
}

/* Rasterization runs the shaders again, on the workers. False if it is not to follow. */
static bool observe(struct ts_context *ctx, const struct ts_vertices *vertices)
{
    return !ctx->query.condition_fails && ts_capture_vertices(ctx, vertices) &&
           (ctx->vertex.render_mode != GL_RENDER ||
            (ts_prepare_draw(ctx) && ts_prepare_vertices(ctx)));
}

void ts_draw_vertices(struct ts_context *ctx, const struct ts_vertices *vertices,
                      struct ts_ref *const *owners, int owner_count)
{
    if ((ctx->shading.is_active && !check_modes(ctx, vertices)) || !ts_prepare_vertices(ctx) ||
        (TS_UNLIKELY(ts_observes_primitives(ctx)) && !observe(ctx, vertices)))
        return;
    if (TS_LIKELY(ctx->vertex.render_mode == GL_RENDER))
        rasterize(ctx, vertices, owners, owner_count);
    else if (!ctx->query.discards)
        report(ctx, vertices);
}
