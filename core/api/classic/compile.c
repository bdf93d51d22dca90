/* A node's format is the attributes that it has set. The others keep whatever value they have when
 * the list is played, so the first call for an attribute after some vertices starts a new node.
 *
 * A list may also hold vertices with no glBegin, which are runs of TS_NO_MODE, or end before its
 * glEnd. Such a node, like any that is played inside a primitive, is replayed call by call. */
#include "core/api/classic/compile.h"

#include "core/api/classic/immediate.h"
#include "core/api/vertex/mode.h"
#include "core/api/vertex/submit.h"
#include "core/object/edition.h"

struct vertex_node {
    struct ts_vertices vertices;
    int used_units;
    bool whole;      /* Each run has its glBegin, whole primitives and its glEnd. */
    bool unfinished; /* The last run has no glEnd. */
    /* For each attribute after the position. Then come sources, arrays and runs. */
    ts_vec4 final_values[];
};

/* Playing */

static void set_current(struct ts_context *ctx, int attribute, ts_vec4 value)
{
    if (!(ts_attribute_bit(attribute) & TS_ALL_MATERIALS))
        ctx->vertex.immediate.current[attribute] = value;
    else
        ts_set_materials(ctx, 1U << attribute, value);
}

/* The attributes of a node that shaders read as uniforms: materials, and a colour that they follow.
 */
static ts_attribute_set read_as_uniforms(const struct ts_context *ctx,
                                         const struct vertex_node *node)
{
    const uint64_t groups = 1ULL << TS_STATE_MATERIALS | 1ULL << TS_STATE_LIGHT_PRODUCTS;
    if (TS_LIKELY(!(ctx->shading.state_read & groups)))
        return 0;
    return node->vertices.input.attributes &
           (TS_ALL_MATERIALS | (ctx->vertex.tracked ? 1 << TS_COLOR : 0));
}

/* Gives those a vertex's values, before its primitive begins. */
static void set_uniforms(struct ts_context *ctx, const struct vertex_node *node, uint32_t number)
{
    for (ts_attribute_set left = read_as_uniforms(ctx, node); left;) {
        int attribute = ts_take_attribute(&left);
        set_current(ctx, attribute,
                    ts_read_attribute(ts_source_of(&node->vertices.input, attribute), number));
    }
}

static void replay_vertex(struct ts_context *ctx, const struct ts_vertex_input *input,
                          uint32_t number)
{
    const struct ts_source *source = &input->sources[1];
    for (ts_attribute_set others = input->attributes & ~ts_attribute_bit(TS_POSITION); others;)
        set_current(ctx, ts_take_attribute(&others), ts_read_attribute(source++, number));
    ts_add_vertex(ctx, ts_read_attribute(&input->sources[0], number));
}

static void replay(struct ts_context *ctx, const struct vertex_node *node)
{
    for (size_t i = 0; i < node->vertices.run_count; i++) {
        const struct ts_run *run = &node->vertices.runs[i];
        bool begins = run->mode != TS_NO_MODE;
        if (begins && run->count && !(ctx->mode & TS_MODE_IN_PRIMITIVE))
            set_uniforms(ctx, node, run->first);
        if (begins)
            ts_Begin(ctx, run->mode);
        for (uint32_t number = run->first; number < run->first + run->count; number++)
            replay_vertex(ctx, &node->vertices.input, number);
        if (begins && !(node->unfinished && i + 1 == node->vertices.run_count))
            ts_End(ctx);
    }
}

/* Cuts a run of separate primitives short, at the first whose materials differ. Several glBegins
 * may have been joined in it. */
static uint32_t count_alike(const struct ts_vertex_input *input, struct ts_run run)
{
    const struct ts_topology *topology = &ts_topologies[run.mode];
    ts_attribute_set varying = 0;
    for (ts_attribute_set left = input->attributes & TS_ALL_MATERIALS; left;) {
        int attribute = ts_take_attribute(&left);
        varying |= ts_source_of(input, attribute)->stride ? ts_attribute_bit(attribute) : 0;
    }
    for (uint32_t i = 0; varying && !topology->overlap && i < run.count; i += topology->multiple) {
        for (ts_attribute_set left = varying; left;) {
            const struct ts_source *source = ts_source_of(input, ts_take_attribute(&left));
            if (!ts_same_bits(ts_read_attribute(source, run.first),
                              ts_read_attribute(source, run.first + i)))
                return i;
        }
    }
    return run.count;
}

static void draw_by_material(struct ts_context *ctx, const struct vertex_node *node)
{
    const struct ts_vertex_input *input = &node->vertices.input;
    for (size_t i = 0; i < node->vertices.run_count; i++) {
        for (struct ts_run rest = node->vertices.runs[i]; rest.count;) {
            struct ts_run run = {rest.mode, rest.first, count_alike(input, rest)};
            set_uniforms(ctx, node, run.first);
            ts_draw_vertices(ctx, &(struct ts_vertices){*input, &run, 1, 1, node->vertices.edition},
                             &ctx->list.playing, 1);
            rest = (struct ts_run){rest.mode, rest.first + run.count, rest.count - run.count};
        }
    }
}

static void play_vertices(struct ts_context *ctx, const void *payload)
{
    const struct vertex_node *node = payload;
    /* Another context may have compiled it. */
    if (TS_UNLIKELY(node->used_units > ctx->texture.used_units))
        ts_use_texture_units(ctx, node->used_units);
    if (!node->whole || ctx->mode & TS_MODE_IN_PRIMITIVE)
        replay(ctx, node);
    else if (read_as_uniforms(ctx, node))
        draw_by_material(ctx, node);
    else if (node->vertices.run_count)
        ts_draw_vertices(ctx, &node->vertices, &ctx->list.playing, 1);
    const ts_vec4 *value = node->final_values;
    for (ts_attribute_set others = node->vertices.input.attributes & ~ts_attribute_bit(TS_POSITION);
         others;)
        set_current(ctx, ts_take_attribute(&others), *value++);
}

static void play_end(struct ts_context *ctx, const void *payload)
{
    (void)payload;
    ts_End(ctx);
}

/* Making nodes */

/* The least that holds one attribute of the recorded vertices. It has no data yet. */
static void choose_source(const struct ts_recorder *recorder, size_t place,
                          struct ts_source *source)
{
    const ts_vec4 *first = recorder->vertices + place;
    size_t stride = ts_recorder_stride(recorder);
    typedef int32_t bits __attribute__((vector_size(16)));
    bits varies = {0}, needed = {0};
    for (size_t i = 0; i < recorder->first; i++) {
        varies |= (bits)first[i * stride] ^ (bits)*first;
        needed |= (bits)first[i * stride] ^ (bits)(ts_vec4){0, 0, 0, 1};
    }
    bool constant = !(varies[0] | varies[1] | varies[2] | varies[3]);
    int size = constant || needed[3] ? 4 : needed[2] ? 3 : 2;
    ts_set_float_source(source, NULL, constant ? 0 : size * sizeof(float), size);
}

static size_t array_size(const struct ts_source *source, size_t count)
{
    return source->stride || !count ? source->stride * count : sizeof(ts_vec4);
}

static void fill_array(const struct ts_recorder *recorder, size_t place,
                       const struct ts_source *source, char *to)
{
    size_t from = place;
    size_t size = ts_attribute_size(source), stride = ts_recorder_stride(recorder);
    /* Each store spills into what is written next. */
    for (const char *end = to + array_size(source, recorder->first); to < end;
         to += size, from += stride)
        memcpy(to, &recorder->vertices[from], sizeof(ts_vec4));
}

/* A node ends after any run that is not drawable, so only its last one need be asked. */
static bool is_drawable(const struct ts_run *run)
{
    return run->mode != TS_NO_MODE && run->count > 0 &&
           ts_usable_count(run->mode, run->count) == run->count;
}

/* Each attribute gets an array of its own, so that culled vertices cost only their positions. */
static void append_node(struct ts_context *ctx, const struct ts_recorder *recorder, bool unfinished)
{
    static const struct ts_node_type type = {"glBegin", play_vertices, NULL, true};
    struct ts_source chosen[TS_ATTRIBUTES];
    struct ts_vertex_input input = ts_recorder_input(recorder, recorder->vertices, chosen);
    size_t count = ts_recorder_stride(recorder),
           runs_size = recorder->run_count * sizeof(struct ts_run);
    size_t size = sizeof(struct vertex_node) + (count - 1) * sizeof(ts_vec4) + runs_size;
    for (size_t i = 0; i < count; i++) {
        choose_source(recorder, i, &chosen[i]);
        size += sizeof chosen[i] + array_size(&chosen[i], recorder->first);
    }
    struct vertex_node *node = ts_list_append(ctx, &type, size);
    if (!node)
        return;
    for (size_t i = 0; i + 1 < count; i++)
        node->final_values[i] = recorder->current[recorder->others[i]];
    struct ts_source *sources = (struct ts_source *)&node->final_values[count - 1];
    char *next = (char *)&sources[count];
    for (size_t i = 0; i < count; i++) {
        sources[i] = chosen[i];
        sources[i].data = next;
        fill_array(recorder, i, &sources[i], next);
        next += array_size(&sources[i], recorder->first);
    }
    input.sources = sources;
    node->vertices = (struct ts_vertices){input, (struct ts_run *)next, recorder->run_count, 1,
                                          ts_new_edition()};
    if (runs_size)
        memcpy(next, recorder->runs, runs_size);
    node->unfinished = unfinished;
    node->used_units = ctx->texture.used_units;
    node->whole =
        !unfinished && (!runs_size || is_drawable(&recorder->runs[recorder->run_count - 1]));
}

static bool has_open_vertices(const struct ts_recorder *recorder)
{
    return ts_recorder_count(recorder) > recorder->first;
}

static void finish_node(struct ts_context *ctx, ts_attribute_set next_format)
{
    struct ts_recorder *recorder = &ctx->vertex.compiled;
    bool unfinished = recorder->mode != TS_NO_MODE;
    ctx->list.close_node = NULL;
    if ((unfinished || has_open_vertices(recorder)) && !ts_recorder_add_run(recorder))
        ts_out_of_memory(ctx);
    if (recorder->run_count || recorder->other_count)
        append_node(ctx, recorder, unfinished);
    ts_recorder_restart(recorder, next_format);
}

/* Any other call might change any attribute. */
static void close_node(struct ts_context *ctx)
{
    finish_node(ctx, 1 << TS_POSITION);
}

static struct ts_recorder *open_node(struct ts_context *ctx)
{
    ctx->list.close_node = close_node;
    return &ctx->vertex.compiled;
}

/* Recording */

static void add_to_format(struct ts_context *ctx, int attribute)
{
    struct ts_recorder *recorder = &ctx->vertex.compiled;
    ts_attribute_set format = recorder->format | ts_attribute_bit(attribute);
    if (recorder->run_count == 0 && !has_open_vertices(recorder)) {
        ts_recorder_restart(recorder, format);
        return;
    }
    /* A glBegin that has no vertex yet goes with the new node. */
    GLenum carried = TS_NO_MODE;
    if (!has_open_vertices(recorder)) {
        carried = recorder->mode;
        recorder->mode = TS_NO_MODE;
    }
    finish_node(ctx, format);
    open_node(ctx)->mode = carried;
}

void ts_compile_attribute(struct ts_context *ctx, int attribute, ts_vec4 value)
{
    struct ts_recorder *recorder = open_node(ctx);
    if (attribute != TS_POSITION) {
        if (!(recorder->format >> attribute & 1))
            add_to_format(ctx, attribute);
        recorder->current[attribute] = value;
    } else if (recorder->next < recorder->limit || ts_recorder_grow(recorder)) {
        ts_record_vertex(recorder, value);
    } else {
        ts_out_of_memory(ctx);
    }
}

void ts_save_Begin(struct ts_context *ctx, GLenum mode)
{
    if (!ts_is_primitive_mode(ctx, mode)) {
        ts_list_append_error(ctx, GL_INVALID_ENUM, "mode is not a kind of primitive");
        return;
    }
    struct ts_recorder *recorder = open_node(ctx);
    if (recorder->mode != TS_NO_MODE || has_open_vertices(recorder))
        finish_node(ctx, recorder->format);
    open_node(ctx)->mode = mode;
}

/* If a node is played inside a primitive, its first glBegin fails, and every vertex of that pair
 * goes to the outer primitive. So that pair is kept as it is, even if it is empty or incomplete. */
static bool end_run(struct ts_context *ctx, struct ts_recorder *recorder)
{
    struct ts_run run = {recorder->mode, 0, ts_recorder_count(recorder)};
    if (recorder->run_count || is_drawable(&run))
        return ts_recorder_end(recorder);
    bool added = ts_recorder_add_run(recorder);
    finish_node(ctx, recorder->format);
    return added;
}

void ts_save_End(struct ts_context *ctx)
{
    static const struct ts_node_type type = {"glEnd", play_end, NULL, true};
    struct ts_recorder *recorder = open_node(ctx);
    if (recorder->mode == TS_NO_MODE)
        ts_list_append(ctx, &type, 0);
    else if (!end_run(ctx, recorder))
        ts_out_of_memory(ctx);
}

static void play_restart(struct ts_context *ctx, const void *payload)
{
    (void)payload;
    ts_PrimitiveRestartNV(ctx);
}

/* Where this node lacks the glBegin, the mode is known only when the list is played. */
void ts_save_PrimitiveRestartNV(struct ts_context *ctx)
{
    static const struct ts_node_type type = {"glPrimitiveRestartNV", play_restart, NULL, true};
    GLenum mode = open_node(ctx)->mode;
    if (mode == TS_NO_MODE) {
        ts_list_append(ctx, &type, 0);
    } else {
        ts_save_End(ctx);
        ts_save_Begin(ctx, mode);
    }
}
