/* The way of primitives up to culling: assembly for each instance, and the shaders. */
#include "core/geometry/emitter.h"
#include "core/geometry/shading.h"

enum { OUTER_NEIGHBORS = 2 }; /* Assembly may list so many vertices beyond its room. */

static int room_in_mesh(const struct ts_pipeline *pipeline)
{
    int slot_count = pipeline ? pipeline->layout.slot_count : 1;
    return slot_count * TS_MAX_ELEMENTS <= TS_MAX_MESH_SLOTS ? TS_MAX_ELEMENTS
                                                             : TS_MAX_MESH_SLOTS / slot_count;
}

struct ts_primitives *ts_begin_primitives(const struct ts_draw *draw)
{
    _Static_assert(sizeof(struct ts_primitives) <= TS_WORKSPACE_BYTES / 4,
                   "two shaders and their outputs need the rest");
    struct ts_primitives *primitives = ts_borrow(sizeof *primitives);
    bool emits = draw->state.shaders && draw->state.shaders->geometry;
    ts_plan_vertices(&primitives->plan, draw);
    primitives->topologies = emits                              ? ts_adjacency_topologies
                             : draw->state.view->provokes_first ? ts_first_vertex_topologies
                                                                : ts_topologies;
    primitives->cursor = draw->part.begin;
    primitives->next_id = draw->part.first_primitive;
    primitives->id_word = draw->pipeline && !emits ? ts_primitive_id_word(draw->pipeline) : 0;
    primitives->room = room_in_mesh(draw->pipeline);
    primitives->shading = NULL;
    if (draw->state.shaders && !ts_begin_shading(primitives)) {
        ts_end_primitives(primitives);
        return NULL;
    }
    if (emits)
        primitives->room -= OUTER_NEIGHBORS;
    if (primitives->id_word)
        primitives->room /= 2;
    return primitives;
}

void ts_end_primitives(struct ts_primitives *primitives)
{
    if (primitives->shading)
        ts_end_shading(primitives->shading);
    ts_give_back(primitives);
}

static void pad(uint32_t *values, int count)
{
    for (int i = 0; i < TS_VERTEX_GROUP; i++)
        values[count + i] = values[count - 1];
}

void ts_pad_corners(struct ts_primitives *primitives)
{
    for (int k = 0; k < primitives->corner_count; k++)
        pad(primitives->corners[k], primitives->count);
}

/* The triangles of a quad or a polygon have one number. */
static void number_primitives(struct ts_primitives *primitives)
{
    for (int i = 0; i < primitives->count; i++) {
        primitives->next_id += primitives->corner_count != 3 || primitives->flags[i] & TS_STARTS;
        primitives->ids[i] = primitives->next_id - 1;
    }
}

/* Gives each primitive a provoking vertex that no other shares, to carry its number. */
static void separate_provoking(struct ts_primitives *primitives)
{
    uint32_t *corners = primitives->corners[ts_provoking_corner(primitives)];
    for (int i = 0; i < primitives->count; i++) {
        primitives->numbers[primitives->vertex_count] = primitives->numbers[corners[i]];
        corners[i] = (uint32_t)primitives->vertex_count++;
    }
    pad(primitives->numbers, primitives->vertex_count);
}

/* Each value after the first `count` is `step` more than the one `count` before it. What is there
 * doubles with each round, which may write a few words past the end. */
static void repeat(uint32_t *values, int count, int times, uint32_t step)
{
    typedef uint32_t four __attribute__((vector_size(16), aligned(4), may_alias));
    for (int done = count, total = count * times; done < total; done *= 2, step *= 2)
        for (int i = 0; i < done && done + i < total; i += 4)
            *(four *)&values[done + i] = *(four *)&values[i] + step;
}

/* Lets a shader have full batches though the instances are small. */
static void repeat_for_instances(struct ts_primitives *primitives, uint32_t instances_left)
{
    int vertex_count = primitives->vertex_count, count = primitives->count;
    uint32_t fitting = (uint32_t)(primitives->room / ts_max(vertex_count, count));
    int times = (int)(fitting < instances_left ? fitting : instances_left);
    if (times < 2)
        return;
    for (int i = 0; i < vertex_count; i++)
        primitives->instances[i] = primitives->plan.instance;
    repeat(primitives->instances, vertex_count, times, 1);
    repeat(primitives->numbers, vertex_count, times, 0);
    for (int k = 0; k < primitives->corner_count; k++)
        repeat(primitives->corners[k], count, times, (uint32_t)vertex_count);
    repeat(primitives->flags, count, times, 0);
    if (primitives->id_word || primitives->shading->emitter)
        repeat(primitives->ids, count, times, 0);
    primitives->instance_count = (uint32_t)times;
    primitives->vertex_count *= times;
    primitives->count *= times;
    ts_pad_corners(primitives);
}

static bool assemble(struct ts_primitives *primitives)
{
    struct ts_vertex_plan *plan = &primitives->plan;
    const struct ts_part *part = &plan->draw->part;
    uint32_t end_instance = part->first_instance + part->instance_count;
    if (ts_cursor_is_at(primitives->cursor, part->end)) {
        if (plan->instance + primitives->instance_count == end_instance)
            return false;
        ts_plan_instance(plan, plan->instance + primitives->instance_count);
        primitives->cursor = part->begin;
        primitives->next_id = part->first_primitive;
    }
    bool from_start = ts_cursor_is_at(primitives->cursor, part->begin);
    TS_CHOOSE_KERNEL(ts_assemble)(primitives);
    primitives->instance_count = 1;
    if (primitives->id_word || (primitives->shading && primitives->shading->emitter))
        number_primitives(primitives);
    if (primitives->id_word)
        separate_provoking(primitives);
    if (primitives->shading && end_instance - plan->instance > 1 && from_start &&
        ts_cursor_is_at(primitives->cursor, part->end))
        repeat_for_instances(primitives, end_instance - plan->instance);
    return true;
}

bool ts_produce_primitives(struct ts_primitives *primitives, bool culls)
{
    struct ts_shading *shading = primitives->shading;
    if (!shading)
        return assemble(primitives);
    struct ts_emitter *emitter = shading->emitter;
    while (!emitter || !ts_emit_primitives(emitter, &shading->vertex_outputs, primitives)) {
        if (!assemble(primitives))
            return false;
        ts_shade_vertices(primitives, culls && !emitter);
        if (!emitter)
            break;
        ts_feed_emitter(emitter, primitives);
    }
    return true;
}
