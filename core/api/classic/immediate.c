/* glBegin and glEnd (section 2.6). Vertices gather in the recorder for as long as the state stays
 * the same, and then become one item. */
#include "core/api/classic/immediate.h"

#include "core/api/classic/compile.h"
#include "core/api/dispatch.h"
#include "core/api/state_table.h"
#include "core/api/vertex/arrays.h"
#include "core/api/vertex/mode.h"
#include "core/api/vertex/submit.h"
#include "core/context/geometry_snapshot.h"
#include "core/context/prepare.h"

enum {
    ENDS_JOINING =
        TS_DIRTY_PIPELINE | TS_DIRTY_VERTEX_PIPELINE | TS_DIRTY_GEOMETRY | TS_DIRTY_MODELVIEW,
    /* After so few vertices, a material is cheaper in each vertex than in a new item. */
    FEW_VERTICES = 32,
    /* A longer run is drawn in parts, where that is possible, so that memory stays bounded. */
    LONG_RUN = 16 * TS_CHUNK_COST,
    LONGEST_TAIL = 12, /* No topology's step and overlap come to more. */
};

/* Takes the whole runs. A flush may call it in the middle of another run, which glEnd then draws.
 */
static void close_draw(struct ts_context *ctx)
{
    struct ts_recorder *recorder = &ctx->vertex.immediate;
    struct ts_draw *draw = ctx->vertex.open;
    ctx->vertex.open = NULL;
    if (!recorder->run_count)
        return;
    size_t size = sizeof(ts_vec4) * recorder->first * ts_recorder_stride(recorder);
    ts_vec4 *copy = ts_scene_memory(ctx, size);
    if (copy) {
        memcpy(copy, recorder->vertices, size);
        struct ts_source sources[TS_ATTRIBUTES];
        ts_close_draw(ctx, draw,
                      &(struct ts_vertices){ts_recorder_input(recorder, copy, sources),
                                            recorder->runs, recorder->run_count,
                                            .instance_count = 1});
    }
    recorder->run_count = 0;
}

/* Numbers start anew at each glBegin, so then runs are neither joined nor cut. */
static bool is_numbered(const struct ts_context *ctx)
{
    return ctx->vertex.derived.numbers_primitives || ctx->vertex.derived.numbers_vertices;
}

static void open_draw(struct ts_context *ctx)
{
    const struct ts_derived_geometry *derived = &ctx->vertex.derived;
    bool draws = ts_prepare_vertices(ctx);
    ts_attribute_set needed = draws ? derived->needed_attributes : 0;
    ts_recorder_restart(&ctx->vertex.immediate, (needed & ~TS_ALL_MATERIALS) | 1 << TS_POSITION);
    if (!draws || !ts_may_open_draw(ctx) || is_numbered(ctx))
        return;
    ctx->vertex.open = ts_open_draw(ctx, ctx->vertex.immediate.format);
    if (ctx->vertex.open)
        ctx->close_item = close_draw;
}

static bool join_draw(struct ts_context *ctx)
{
    struct ts_recorder *recorder = &ctx->vertex.immediate;
    if (ctx->vertex.open)
        ts_settle_pipeline(ctx);
    const struct ts_draw *draw = ctx->vertex.open;
    if (!draw || ctx->dirty & ENDS_JOINING)
        return false;
    unsigned changed =
        ctx->vertex.changed_materials & draw->constant_attributes & ~recorder->format;
    if (changed && recorder->first > FEW_VERTICES)
        return false;
    while (changed) {
        int attribute = ts_take_member(&changed);
        size_t place = ts_count_members(draw->constant_attributes & ((1U << attribute) - 1));
        if (!ts_recorder_widen(recorder, attribute, draw->constants[place]))
            return false;
    }
    return true;
}

void ts_Begin(struct ts_context *ctx, GLenum mode)
{
    if (!ts_outside_primitive(ctx))
        return;
    if (!ts_check_enum(ctx, ts_is_primitive_mode(ctx, mode), "mode", mode) ||
        !ts_check_mode_fits(ctx, mode))
        return;
    if (!join_draw(ctx))
        open_draw(ctx);
    ctx->vertex.changed_materials = 0;
    ctx->vertex.immediate.mode = mode;
    ctx->mode |= TS_MODE_IN_PRIMITIVE;
}

static void draw_without_copying(struct ts_context *ctx)
{
    struct ts_recorder *recorder = &ctx->vertex.immediate;
    if (ctx->vertex.open) {
        ctx->vertex.open = NULL;
        ctx->close_item = NULL;
    }
    struct ts_source sources[TS_ATTRIBUTES];
    struct ts_vertices vertices = {ts_recorder_input(recorder, recorder->vertices, sources),
                                   recorder->runs, recorder->run_count, .instance_count = 1};
    if (recorder->run_count)
        ts_draw_vertices(ctx, &vertices, NULL, 0);
    ts_recorder_restart(recorder, recorder->format);
}

void ts_End(struct ts_context *ctx)
{
    struct ts_recorder *recorder = &ctx->vertex.immediate;
    if (!(ctx->mode & TS_MODE_IN_PRIMITIVE)) {
        ts_error(ctx, GL_INVALID_OPERATION, "there was no glBegin");
        return;
    }
    ctx->mode &= ~TS_MODE_IN_PRIMITIVE;
    if (!ts_recorder_end(recorder))
        ts_out_of_memory(ctx);
    if (!ctx->vertex.open || recorder->first > TS_SMALL_DRAW)
        draw_without_copying(ctx);
    else if (recorder->first >= TS_CHUNK_COST)
        ts_close_item(ctx);
}

void ts_PrimitiveRestartNV(struct ts_context *ctx)
{
    GLenum mode = ctx->vertex.immediate.mode;
    bool was_open = ctx->mode & TS_MODE_IN_PRIMITIVE;
    ts_End(ctx);
    if (was_open)
        ts_Begin(ctx, mode);
}

/* Draws the open run so far, and keeps only the vertices that the rest of it needs. False if it is
 * short, or if its start still matters: to a fan, a loop, a stipple or a feedback token. */
static bool draw_part_of_run(struct ts_context *ctx)
{
    struct ts_recorder *recorder = &ctx->vertex.immediate;
    GLenum mode = recorder->mode;
    const struct ts_topology *topology = &ts_topologies[mode];
    uint32_t count = ts_recorder_count(recorder) - recorder->first;
    if (count < LONG_RUN || topology->pivot || topology->closed || ctx->line.stipple ||
        ctx->vertex.render_mode != GL_RENDER || is_numbered(ctx))
        return false;

    size_t stride = ts_recorder_stride(recorder);
    size_t unused = (count - topology->overlap) % topology->step * stride;
    size_t kept = unused + topology->overlap * stride;
    ts_vec4 tail[LONGEST_TAIL * TS_ATTRIBUTES];
    memcpy(tail, recorder->next - kept, kept * sizeof *tail);
    recorder->next -= unused;
    ctx->function = "glVertex";
    if (!ts_recorder_end(recorder))
        ts_out_of_memory(ctx);
    draw_without_copying(ctx);
    memcpy(recorder->next, tail, kept * sizeof *tail);
    recorder->next += kept;
    recorder->mode = mode;
    return true;
}

/* True, with the error set, if the API has no call for that attribute. The entry points leave the
 * function unnamed, to save a store. */
static bool refuses(struct ts_context *ctx, int attribute)
{
    static const char *const functions[] = {
        [TS_POSITION] = "glVertex",    [TS_NORMAL] = "glNormal",
        [TS_COLOR] = "glColor",        [TS_SECONDARY_COLOR] = "glSecondaryColor",
        [TS_FOG_COORD] = "glFogCoord", [TS_COLOR_INDEX] = "glIndex",
        [TS_EDGE_FLAG] = "glEdgeFlag", [TS_TEXCOORD] = "glTexCoord",
    };
    if (TS_LIKELY(!(ctx->mode & TS_MODE_RESTRICTED)))
        return false;
    ctx->function = attribute < TS_COUNT(functions) ? functions[attribute] : "glMultiTexCoord";
    ts_refuse_call(ctx);
    return true;
}

void ts_add_vertex_slowly(struct ts_context *ctx, ts_vec4 position)
{
    struct ts_recorder *recorder = &ctx->vertex.immediate;
    if (refuses(ctx, TS_POSITION))
        return;
    if (ts_is_compiling(ctx))
        ts_compile_attribute(ctx, TS_POSITION, position);
    if (!ts_executes(ctx))
        return;
    if (!(ctx->mode & TS_MODE_IN_PRIMITIVE)) {
        /* For a vertex shader that is given no array of attribute 0. */
        recorder->current[TS_POSITION] = position;
    } else if (recorder->next < recorder->limit || draw_part_of_run(ctx) ||
               ts_recorder_grow(recorder)) {
        ts_record_vertex(recorder, position);
    } else {
        ctx->function = "glVertex";
        ts_out_of_memory(ctx);
    }
}

void ts_set_attribute_slowly(struct ts_context *ctx, int attribute, ts_vec4 value)
{
    if (refuses(ctx, attribute))
        return;
    ts_compile_attribute(ctx, attribute, value);
    if (ts_executes(ctx))
        ctx->vertex.immediate.current[attribute] = value;
}

/* Materials join the format only once they change among the vertices. */
__attribute__((noinline)) static bool widen_for_materials(struct ts_context *ctx,
                                                          unsigned materials)
{
    struct ts_recorder *recorder = &ctx->vertex.immediate;
    while (materials) {
        int attribute = ts_take_member(&materials);
        if (!ts_recorder_widen(recorder, attribute, recorder->current[attribute])) {
            ts_out_of_memory(ctx);
            return false;
        }
    }
    return true;
}

void ts_set_materials(struct ts_context *ctx, unsigned materials, ts_vec4 value)
{
    struct ts_vertex_state *state = &ctx->vertex;
    ts_vec4 *current = state->immediate.current;
    materials &= ~state->tracked;
    unsigned constant = materials & ~state->immediate.format, changed = 0;
    for (unsigned left = state->open ? constant & state->open->constant_attributes : constant;
         left;) {
        int attribute = ts_take_member(&left);
        changed |= (unsigned)!ts_same_bits(current[attribute], value) << attribute;
    }
    if (!(ctx->mode & TS_MODE_IN_PRIMITIVE))
        state->changed_materials |= changed;
    else if (changed && !widen_for_materials(ctx, changed))
        return;
    while (materials)
        current[ts_take_member(&materials)] = value;
}

void ts_set_new_tex_coord(struct ts_context *ctx, GLenum unit, ts_vec4 value)
{
    if (refuses(ctx, TS_TEXCOORD + 1))
        return;
    if (unit - GL_TEXTURE0 < TS_MAX_TEXTURE_UNITS) {
        ts_use_texture_units(ctx, (int)(unit - GL_TEXTURE0) + 1);
        ts_set_attribute(ctx, TS_TEXCOORD + (int)(unit - GL_TEXTURE0), value);
        return;
    }
    ctx->function = "glMultiTexCoord";
    if (ts_is_compiling(ctx))
        ts_list_append_error(ctx, GL_INVALID_ENUM, "target is not a texture unit");
    if (ts_executes(ctx))
        ts_bad_enum(ctx, "target", unit);
}

void ts_set_generic(struct ts_context *ctx, GLuint index, ts_vec4 value)
{
    if (ctx->mode & TS_MODE_RESTRICTED && index < TS_GENERIC_ATTRIBUTES) {
        ctx->vertex.immediate.current[index ? TS_GENERIC + index : TS_POSITION] = value;
    } else if (index == 0) {
        ts_add_vertex(ctx, value);
    } else if (TS_LIKELY(index < TS_GENERIC_ATTRIBUTES)) {
        ts_set_attribute(ctx, TS_GENERIC + (int)index, value);
    } else {
        ctx->function = "glVertexAttrib";
        if (ts_is_compiling(ctx))
            ts_list_append_error(ctx, GL_INVALID_VALUE, "index is not that of an attribute");
        if (ts_executes(ctx))
            ts_check_generic_index(ctx, index);
    }
}

bool ts_unpack_attribute(struct ts_context *ctx, const char *function, GLenum type, bool normalized,
                         int size, GLuint word, ts_vec4 *value)
{
    if (!ts_is_packed_type(type)) {
        ctx->function = function;
        if (ts_is_compiling(ctx))
            ts_list_append_error(ctx, GL_INVALID_ENUM, "type is not a packed one");
        if (ts_executes(ctx))
            ts_bad_enum(ctx, "type", type);
        return false;
    }
    struct ts_source source = {.data = (const char *)&word,
                               .type = ts_packed_source_type(type, false),
                               .size = 4,
                               .reading = normalized ? TS_NORMALIZED : TS_AS_FLOAT};
    *value = ts_read_attribute(&source, 0);
    for (int i = size; i < 4; i++)
        (*value)[i] = i == 3 ? 1 : 0;
    return true;
}

void ts_Rectf(struct ts_context *ctx, GLfloat x1, GLfloat y1, GLfloat x2, GLfloat y2)
{
    ts_Begin(ctx, GL_POLYGON);
    for (int corner = 0; corner < 4; corner++)
        ts_vertex(ctx, corner == 1 || corner == 2 ? x2 : x1, corner < 2 ? y1 : y2, 0, 1);
    ts_End(ctx);
}

static void get_edge_flag(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)pname;
    ts_reply_int(reply, ctx->vertex.immediate.current[TS_EDGE_FLAG][0] != 0);
}

#define CURRENT(name, kind, count, attribute, ...) \
    TS_STATE(name, kind, count, vertex.immediate.current[attribute], GL_CURRENT_BIT, 0, __VA_ARGS__)

static const struct ts_state_row rows[] = {
    CURRENT(GL_CURRENT_NORMAL, COLOR, 3, TS_NORMAL, ),
    CURRENT(GL_CURRENT_COLOR, COLOR, 4, TS_COLOR, ),
    CURRENT(GL_CURRENT_SECONDARY_COLOR, COLOR, 4, TS_SECONDARY_COLOR, ),
    CURRENT(GL_CURRENT_FOG_COORD, FLOAT, 1, TS_FOG_COORD, ),
    CURRENT(GL_CURRENT_INDEX, FLOAT, 1, TS_COLOR_INDEX, ),
    CURRENT(GL_CURRENT_TEXTURE_COORDS, FLOAT, 4, TS_TEXCOORD, .unit_stride = sizeof(ts_vec4)),
    TS_SAVED(vertex.immediate.current[TS_EDGE_FLAG], GL_CURRENT_BIT, 0),
    TS_COMPUTED(GL_EDGE_FLAG, get_edge_flag),
};

/* As one block, these cost the attribute stack less than rows would. */
enum { GENERIC_BYTES = TS_GENERIC_ATTRIBUTES * sizeof(ts_vec4) };

static void save_generics(const struct ts_context *ctx, void *saved)
{
    memcpy(saved, &ctx->vertex.immediate.current[TS_GENERIC], GENERIC_BYTES);
}

static void restore_generics(struct ts_context *ctx, const void *saved)
{
    memcpy(&ctx->vertex.immediate.current[TS_GENERIC], saved, GENERIC_BYTES);
}

static const struct ts_attrib_hook hooks[] = {
    {GL_CURRENT_BIT, GENERIC_BYTES, .save = save_generics, .restore = restore_generics},
};

const struct ts_state_table ts_current_table = {TS_ROWS(rows), TS_HOOKS(hooks)};
