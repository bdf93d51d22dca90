/* Drawing from vertex arrays (section 2.8). While a list is being compiled, the same functions
 * record a copy of the vertices instead. */
#include "core/api/vertex/arrays.h"
#include "core/api/vertex/capture.h"
#include "core/api/vertex/copy.h"
#include "core/api/vertex/mode.h"
#include "core/api/vertex/restart.h"
#include "core/context/prepare.h"
#include "core/context/shader_snapshot.h"
#include "core/object/edition.h"

#include <stdlib.h>

struct draw_call {
    GLenum mode;
    GLint first;
    GLsizei count;
    GLenum type; /* Of the indices; GL_NONE if there are none. */
    const void *indices;
    GLint base_vertex;
    GLsizei instance_count;
};

static bool require(struct ts_context *ctx, bool condition, GLenum error, const char *reason)
{
    if (!condition)
        ts_reject_call(ctx, error, reason);
    return condition;
}

static bool check_mode(struct ts_context *ctx, GLenum mode)
{
    return require(ctx, ts_is_primitive_mode(ctx, mode), GL_INVALID_ENUM,
                   "mode is not a kind of primitive");
}

static bool check_type(struct ts_context *ctx, GLenum type)
{
    return require(ctx,
                   type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT || type == GL_UNSIGNED_INT,
                   GL_INVALID_ENUM, "type is not one of indices");
}

static bool check_signs(struct ts_context *ctx, const GLint *values, GLsizei count,
                        const char *reason)
{
    for (GLsizei i = 0; i < count; i++)
        if (!require(ctx, values[i] >= 0, GL_INVALID_VALUE, reason))
            return false;
    return true;
}

static void play_copy(struct ts_context *ctx, const void *payload)
{
    ts_draw_vertices(ctx, payload, &ctx->list.playing, 1);
}

static void play_nothing(struct ts_context *ctx, const void *payload)
{
    (void)ctx, (void)payload;
}

/* Even this is an error between glBegin and glEnd. */
static const struct ts_node_type empty_draw = {"glDrawArrays", play_nothing, NULL, false};

static void copy_to_list(struct ts_context *ctx, const struct ts_vertices *vertices)
{
    static const struct ts_node_type type = {"glDrawArrays", play_copy, NULL, false};
    struct ts_copy_plan plan = ts_plan_copy(vertices);
    void *memory = ts_list_append(ctx, &type, plan.size);
    if (memory)
        ts_copy_vertices(&plan, memory)->edition = ts_new_edition();
}

/* False if that would lose the numbers of the vertices. */
static bool copy_to_scene(struct ts_context *ctx, const struct ts_vertices *vertices)
{
    struct ts_copy_plan plan = ts_plan_copy(vertices);
    if (plan.expanded && ctx->vertex.derived.numbers_vertices)
        return false;
    if (plan.count > TS_SHADER_LANES)
        ts_add_position_code(ctx);
    struct ts_draw *draw = ts_open_draw(ctx, vertices->input.attributes);
    void *memory = draw ? ts_scene_memory(ctx, plan.size) : NULL;
    if (memory)
        ts_close_draw(ctx, draw, ts_copy_vertices(&plan, memory));
    return true;
}

/* Leaves out the vertices that the buffers lack. */
static uint32_t fit_range(struct ts_vertex_input *input, uint32_t first, uint32_t count)
{
    uint32_t number = first - input->first_index;
    if (number > input->last_vertex)
        return 0;
    if (count <= input->last_vertex - number)
        input->last_vertex = number + count - 1;
    return input->last_vertex - number + 1;
}

static bool is_in_buffers(const struct ts_context *ctx, const struct ts_vertex_input *input)
{
    return input->padded && (!input->indices || ctx->vertex.client.set.elements);
}

static void draw_in_place(struct ts_context *ctx, const struct ts_open_arrays *arrays,
                          const struct ts_vertices *vertices)
{
    bool stays = is_in_buffers(ctx, &arrays->input);
    if (stays && TS_UNLIKELY(arrays->streams))
        ts_note_runs(ctx, arrays, vertices->runs, vertices->run_count);
    ts_draw_vertices(ctx, vertices, arrays->stores, stays ? arrays->store_count : 0);
}

/* A copy is of one run, which starts at the first index. */
static void copy_runs_to_list(struct ts_context *ctx, const struct ts_vertices *vertices)
{
    for (size_t i = 0; i < vertices->run_count; i++) {
        const struct ts_run *run = &vertices->runs[i];
        struct ts_vertices one = {vertices->input, &(struct ts_run){run->mode, 0, run->count}, 1,
                                  .instance_count = 1};
        one.input.indices += (size_t)run->first * one.input.index_size;
        copy_to_list(ctx, &one);
    }
}

/* False if there is nothing to draw. */
__attribute__((noinline)) static bool draw_with_restarts(struct ts_context *ctx,
                                                         const struct ts_open_arrays *arrays,
                                                         const struct draw_call *request)
{
    struct ts_vertices vertices = {arrays->input, .instance_count = request->instance_count};
    struct ts_run whole = {request->mode, 0, request->count}, *runs;
    if (!ts_split_at_restarts(ctx, &arrays->input, whole, &runs, &vertices.run_count))
        return false;
    vertices.runs = runs;
    if (ts_is_compiling(ctx))
        copy_runs_to_list(ctx, &vertices);
    else
        draw_in_place(ctx, arrays, &vertices);
    free(runs);
    return true;
}

static bool is_best_copied(const struct ts_context *ctx, const struct ts_vertices *vertices)
{
    return !is_in_buffers(ctx, &vertices->input) && ts_may_open_draw(ctx) &&
           (uint64_t)vertices->runs->count * vertices->instance_count <= TS_SMALL_DRAW;
}

/* False if there is nothing to draw. */
static bool draw_from(struct ts_context *ctx, struct ts_open_arrays *arrays,
                      const struct draw_call *request)
{
    uint32_t first = (uint32_t)request->first, count = (uint32_t)request->count;
    if (!count || !request->instance_count)
        return false;
    if (!request->type)
        count = fit_range(&arrays->input, first, count);
    else if (!ts_open_indices(ctx, arrays, request->indices, request->type, count,
                              request->base_vertex))
        return false;
    else if (TS_UNLIKELY(ts_has_restart(ctx, &arrays->input, count)))
        return draw_with_restarts(ctx, arrays, request);
    struct ts_run run = {request->mode, first, ts_usable_count(request->mode, count)};
    if (!run.count)
        return false;
    struct ts_vertices vertices = {arrays->input, &run, 1, request->instance_count,
                                   is_in_buffers(ctx, &arrays->input) ? arrays->edition : 0};
    if (ts_is_compiling(ctx))
        copy_to_list(ctx, &vertices);
    else if (!is_best_copied(ctx, &vertices) || !copy_to_scene(ctx, &vertices))
        draw_in_place(ctx, arrays, &vertices);
    return true;
}

/* Section 2.15.2 of OpenGL ES 3.0 */
static bool check_es_capture(struct ts_context *ctx, const struct draw_call *request)
{
    struct ts_run run = {request->mode, 0, ts_usable_count(request->mode, request->count)};
    struct ts_part whole = ts_whole_part(&run, run.count > 0, request->instance_count);
    uint64_t count = ts_count_primitives(&whole) * ts_topologies[run.mode].corner_count;
    return require(ctx, !request->type, GL_INVALID_OPERATION, "transform feedback is active") &&
           require(ctx, count <= ts_capture_room(ctx), GL_INVALID_OPERATION,
                   "the buffers of transform feedback are too small");
}

static bool check_shaders(struct ts_context *ctx, const struct draw_call *request)
{
    return ts_check_mode_fits(ctx, request->mode) &&
           (!ts_is_es(ctx) || !ts_is_capturing(&ctx->capture) || check_es_capture(ctx, request));
}

static void draw(struct ts_context *ctx, struct draw_call request)
{
    bool compiles = ts_is_compiling(ctx);
    if (!compiles && !check_shaders(ctx, &request))
        return;
    bool draws = compiles || ts_prepare_vertices(ctx);
    ts_attribute_set wanted = compiles ? TS_ALL_ATTRIBUTES
                              : draws  ? ctx->vertex.derived.needed_attributes
                                       : 0;
    /* A shader can do without any array. */
    bool needs_position = compiles || !ts_current_code(ctx, TS_VERTEX_SHADER);
    struct ts_open_arrays arrays;
    bool drawn = ts_open_arrays(ctx, wanted, ts_max(request.instance_count, 1), &arrays) && draws &&
                 (arrays.input.attributes & 1 << TS_POSITION || !needs_position) &&
                 draw_from(ctx, &arrays, &request);
    ts_close_arrays(&arrays);
    if (!drawn && ts_is_compiling(ctx))
        ts_list_append(ctx, &empty_draw, 0);
}

void ts_MultiDrawArrays(struct ts_context *ctx, GLenum mode, const GLint *first,
                        const GLsizei *count, GLsizei drawcount)
{
    if (check_mode(ctx, mode) && check_signs(ctx, &drawcount, 1, "primcount is negative") &&
        check_signs(ctx, count, drawcount, "count is negative") &&
        check_signs(ctx, first, drawcount, "first is negative"))
        for (GLsizei i = 0; i < drawcount; i++)
            draw(ctx, (struct draw_call){
                          .mode = mode, .first = first[i], .count = count[i], .instance_count = 1});
}

/* `basevertex` may be NULL here. */
void ts_MultiDrawElementsBaseVertex(struct ts_context *ctx, GLenum mode, const GLsizei *count,
                                    GLenum type, const void *const *indices, GLsizei drawcount,
                                    const GLint *basevertex)
{
    if (check_mode(ctx, mode) && check_type(ctx, type) &&
        check_signs(ctx, &drawcount, 1, "primcount is negative") &&
        check_signs(ctx, count, drawcount, "count is negative"))
        for (GLsizei i = 0; i < drawcount; i++)
            draw(ctx, (struct draw_call){mode, 0, count[i], type, indices[i],
                                         basevertex ? basevertex[i] : 0, 1});
}

void ts_MultiDrawElements(struct ts_context *ctx, GLenum mode, const GLsizei *count, GLenum type,
                          const void *const *indices, GLsizei drawcount)
{
    ts_MultiDrawElementsBaseVertex(ctx, mode, count, type, indices, drawcount, NULL);
}

void ts_DrawArrays(struct ts_context *ctx, GLenum mode, GLint first, GLsizei count)
{
    ts_MultiDrawArrays(ctx, mode, &first, &count, 1);
}

void ts_DrawElementsBaseVertex(struct ts_context *ctx, GLenum mode, GLsizei count, GLenum type,
                               const void *indices, GLint basevertex)
{
    ts_MultiDrawElementsBaseVertex(ctx, mode, &count, type, &indices, 1, &basevertex);
}

void ts_DrawElements(struct ts_context *ctx, GLenum mode, GLsizei count, GLenum type,
                     const void *indices)
{
    ts_DrawElementsBaseVertex(ctx, mode, count, type, indices, 0);
}

/* Programs get the range wrong, so it is not relied on. */
void ts_DrawRangeElementsBaseVertex(struct ts_context *ctx, GLenum mode, GLuint start, GLuint end,
                                    GLsizei count, GLenum type, const void *indices,
                                    GLint basevertex)
{
    if (require(ctx, start <= end, GL_INVALID_VALUE, "end is less than start"))
        ts_DrawElementsBaseVertex(ctx, mode, count, type, indices, basevertex);
}

void ts_DrawRangeElements(struct ts_context *ctx, GLenum mode, GLuint start, GLuint end,
                          GLsizei count, GLenum type, const void *indices)
{
    ts_DrawRangeElementsBaseVertex(ctx, mode, start, end, count, type, indices, 0);
}

void ts_DrawTransformFeedback(struct ts_context *ctx, GLenum mode, GLuint id)
{
    GLsizei count;
    if (check_mode(ctx, mode) && ts_captured_count(ctx, id, &count))
        ts_DrawArrays(ctx, mode, 0, count);
}

/* Instances */

static bool check_instances(struct ts_context *ctx, GLsizei count, GLsizei instance_count)
{
    if (ts_is_compiling(ctx)) {
        ts_error(ctx, GL_INVALID_OPERATION, "a list cannot hold instances");
        return false;
    }
    return check_signs(ctx, &count, 1, "count is negative") &&
           check_signs(ctx, &instance_count, 1, "instancecount is negative");
}

void ts_DrawArraysInstanced(struct ts_context *ctx, GLenum mode, GLint first, GLsizei count,
                            GLsizei instancecount)
{
    if (check_instances(ctx, count, instancecount) && check_mode(ctx, mode) &&
        check_signs(ctx, &first, 1, "first is negative"))
        draw(ctx, (struct draw_call){mode, first, count, .instance_count = instancecount});
}

void ts_DrawElementsInstancedBaseVertex(struct ts_context *ctx, GLenum mode, GLsizei count,
                                        GLenum type, const void *indices, GLsizei instancecount,
                                        GLint basevertex)
{
    if (check_instances(ctx, count, instancecount) && check_mode(ctx, mode) &&
        check_type(ctx, type))
        draw(ctx, (struct draw_call){mode, 0, count, type, indices, basevertex, instancecount});
}

void ts_DrawElementsInstanced(struct ts_context *ctx, GLenum mode, GLsizei count, GLenum type,
                              const void *indices, GLsizei instancecount)
{
    ts_DrawElementsInstancedBaseVertex(ctx, mode, count, type, indices, instancecount, 0);
}
