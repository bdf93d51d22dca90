/* Drawing from vertex arrays (section 2.8). While a list is being compiled, the same functions
 * record a copy of the vertices instead. */
#include "core/api/vertex/arrays.h"
#include "core/api/vertex/copy.h"
#include "core/context/prepare.h"

struct draw_call {
    GLenum mode;
    GLint first;
    GLsizei count;
    GLenum type; /* Of the indices; GL_NONE if there are none. */
    const void *indices;
    GLint base_vertex;
};

static bool require(struct ts_context *ctx, bool condition, GLenum error, const char *reason)
{
    if (!condition)
        ts_reject_call(ctx, error, reason);
    return condition;
}

static bool check_mode(struct ts_context *ctx, GLenum mode)
{
    return require(ctx, mode <= GL_POLYGON, GL_INVALID_ENUM, "mode is not a kind of primitive");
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
        ts_copy_vertices(&plan, memory);
}

static void copy_to_scene(struct ts_context *ctx, const struct ts_vertices *vertices)
{
    struct ts_copy_plan plan = ts_plan_copy(vertices);
    struct ts_draw *draw = ts_open_draw(ctx, vertices->input.attributes);
    void *memory = draw ? ts_scene_memory(ctx, plan.size) : NULL;
    if (memory)
        ts_close_draw(ctx, draw, ts_copy_vertices(&plan, memory));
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
static void draw_runs(struct ts_context *ctx, const struct ts_open_arrays *arrays,
                      const struct ts_run *runs, size_t count)
{
    if (!ts_is_compiling(ctx)) {
        draw_in_place(ctx, arrays, &(struct ts_vertices){arrays->input, runs, count});
        return;
    }
    for (size_t i = 0; i < count; i++) {
        struct ts_vertices vertices = {arrays->input,
                                       &(struct ts_run){runs[i].mode, 0, runs[i].count}, 1};
        vertices.input.indices += (size_t)runs[i].first * arrays->input.index_size;
        copy_to_list(ctx, &vertices);
    }
}

/* Makes a run of the indices between each two restarts. False if there is none. */
__attribute__((noinline)) static bool draw_with_restarts(struct ts_context *ctx,
                                                         const struct ts_open_arrays *arrays,
                                                         GLenum mode, uint32_t count)
{
    struct ts_run runs[128];
    size_t run_count = 0;
    for (uint32_t first = 0, end = 0; first < count; first = ++end) {
        while (end < count && !ts_restarts_at(ctx, ts_read_index(&arrays->input, end)))
            end++;
        struct ts_run run = {mode, first, ts_usable_count(mode, end - first)};
        if (run.count && run_count == TS_COUNT(runs)) {
            draw_runs(ctx, arrays, runs, run_count);
            run_count = 0;
        }
        if (run.count)
            runs[run_count++] = run;
    }
    if (run_count)
        draw_runs(ctx, arrays, runs, run_count);
    return run_count;
}

/* False if there is nothing to draw. */
static bool draw_from(struct ts_context *ctx, struct ts_open_arrays *arrays,
                      const struct draw_call *request)
{
    uint32_t first = (uint32_t)request->first, count = (uint32_t)request->count;
    if (!count)
        return false;
    if (!request->type)
        count = fit_range(&arrays->input, first, count);
    else if (!ts_open_indices(ctx, arrays, request->indices, request->type, count,
                              request->base_vertex))
        return false;
    else if (TS_UNLIKELY(ctx->vertex.client.restarts))
        return draw_with_restarts(ctx, arrays, request->mode, count);
    struct ts_run run = {request->mode, first, ts_usable_count(request->mode, count)};
    if (!run.count)
        return false;
    struct ts_vertices vertices = {arrays->input, &run, 1};
    if (ts_is_compiling(ctx))
        copy_to_list(ctx, &vertices);
    else if (!is_in_buffers(ctx, &arrays->input) && run.count <= TS_SMALL_DRAW &&
             ctx->vertex.render_mode == GL_RENDER)
        copy_to_scene(ctx, &vertices);
    else
        draw_in_place(ctx, arrays, &vertices);
    return true;
}

static void draw(struct ts_context *ctx, struct draw_call request)
{
    ts_attribute_set wanted = ts_is_compiling(ctx) ? TS_ALL_ATTRIBUTES : ts_prepare_vertices(ctx);
    struct ts_open_arrays arrays;
    bool drawn = ts_open_arrays(ctx, wanted, &arrays) &&
                 arrays.input.attributes & 1 << TS_POSITION && draw_from(ctx, &arrays, &request);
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
            draw(ctx, (struct draw_call){.mode = mode, .first = first[i], .count = count[i]});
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
                                         basevertex ? basevertex[i] : 0});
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

/* The fixed stages cannot tell one instance from another. */
void ts_DrawElementsInstancedBaseVertex(struct ts_context *ctx, GLenum mode, GLsizei count,
                                        GLenum type, const void *indices, GLsizei instancecount,
                                        GLint basevertex)
{
    if (ts_is_compiling(ctx))
        ts_error(ctx, GL_INVALID_OPERATION, "a list cannot hold instances");
    else if (check_mode(ctx, mode) && check_type(ctx, type) &&
             check_signs(ctx, &count, 1, "count is negative") &&
             check_signs(ctx, &instancecount, 1, "instancecount is negative"))
        for (GLsizei i = 0; count && i < instancecount; i++)
            draw(ctx, (struct draw_call){mode, 0, count, type, indices, basevertex});
}
