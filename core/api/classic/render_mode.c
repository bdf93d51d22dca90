/* Selection and feedback (sections 5.2 and 5.3). */
#include "core/api/classic/render_mode.h"
#include "core/api/state_table.h"
#include "core/context/prepare.h"

static void write_word(struct ts_selection_state *selection, GLuint word)
{
    if (selection->used < (size_t)selection->size)
        selection->buffer[selection->used] = word;
    selection->used++;
}

static void write_hit_record(struct ts_selection_state *selection)
{
    if (selection->hit.nearest > selection->hit.farthest)
        return;
    write_word(selection, (GLuint)selection->depth);
    write_word(selection, (GLuint)((double)selection->hit.nearest * UINT32_MAX + 0.5));
    write_word(selection, (GLuint)((double)selection->hit.farthest * UINT32_MAX + 0.5));
    for (int i = 0; i < selection->depth; i++)
        write_word(selection, selection->names[i]);
    selection->hit_count++;
    selection->hit = TS_NO_HIT;
}

/* What glRenderMode returns for the mode that it leaves. */
static GLint leave_mode(struct ts_vertex_state *state)
{
    struct ts_selection_state *selection = &state->selection;
    struct ts_feedback *feedback = &state->feedback;
    GLint result = 0;
    if (state->render_mode == GL_SELECT) {
        write_hit_record(selection);
        result = selection->used > (size_t)selection->size ? -1 : (GLint)selection->hit_count;
    } else if (state->render_mode == GL_FEEDBACK) {
        result = feedback->used > (size_t)feedback->size ? -1 : (GLint)feedback->used;
    }
    selection->used = selection->hit_count = feedback->used = 0;
    selection->depth = 0;
    return result;
}

GLint ts_RenderMode(struct ts_context *ctx, GLenum mode)
{
    struct ts_vertex_state *state = &ctx->vertex;
    if (mode != GL_RENDER && mode != GL_SELECT && mode != GL_FEEDBACK) {
        ts_bad_enum(ctx, "mode", mode);
        return 0;
    }
    if ((mode == GL_SELECT && !state->has_selection_buffer) ||
        (mode == GL_FEEDBACK && !state->has_feedback_buffer)) {
        ts_error(ctx, GL_INVALID_OPERATION, "no buffer has been given for that mode");
        return 0;
    }
    ts_close_item(ctx);
    GLint result = leave_mode(state);
    state->render_mode = mode;
    ctx->dirty |= TS_DIRTY_SETUP;
    return result;
}

static bool check_buffer(struct ts_context *ctx, GLenum mode, GLsizei size, const void *buffer)
{
    if (ctx->vertex.render_mode == mode)
        ts_error(ctx, GL_INVALID_OPERATION, "the buffer is in use");
    else if (size < 0)
        ts_error(ctx, GL_INVALID_VALUE, "size %d is negative", size);
    else if (size > 0 && !buffer)
        ts_error(ctx, GL_INVALID_VALUE, "buffer is null");
    else
        return true;
    return false;
}

void ts_SelectBuffer(struct ts_context *ctx, GLsizei size, GLuint *buffer)
{
    if (!check_buffer(ctx, GL_SELECT, size, buffer))
        return;
    ctx->vertex.selection.buffer = buffer;
    ctx->vertex.selection.size = size;
    ctx->vertex.has_selection_buffer = true;
}

/* Outside selection, the name stack's calls do nothing at all. */

void ts_InitNames(struct ts_context *ctx)
{
    if (ctx->vertex.render_mode != GL_SELECT)
        return;
    write_hit_record(&ctx->vertex.selection);
    ctx->vertex.selection.depth = 0;
}

void ts_PushName(struct ts_context *ctx, GLuint name)
{
    struct ts_selection_state *selection = &ctx->vertex.selection;
    if (ctx->vertex.render_mode != GL_SELECT)
        return;
    if (selection->depth == TS_MAX_NAME_DEPTH) {
        ts_error(ctx, GL_STACK_OVERFLOW, "the name stack is full, at %d", TS_MAX_NAME_DEPTH);
        return;
    }
    write_hit_record(selection);
    selection->names[selection->depth++] = name;
}

static bool pop_name(struct ts_context *ctx, GLenum error)
{
    struct ts_selection_state *selection = &ctx->vertex.selection;
    if (ctx->vertex.render_mode != GL_SELECT)
        return false;
    if (selection->depth == 0) {
        ts_error(ctx, error, "the name stack is empty");
        return false;
    }
    write_hit_record(selection);
    selection->depth--;
    return true;
}

void ts_PopName(struct ts_context *ctx)
{
    pop_name(ctx, GL_STACK_UNDERFLOW);
}

void ts_LoadName(struct ts_context *ctx, GLuint name)
{
    if (pop_name(ctx, GL_INVALID_OPERATION))
        ts_PushName(ctx, name);
}

void ts_FeedbackBuffer(struct ts_context *ctx, GLsizei size, GLenum type, GLfloat *buffer)
{
    if (type < GL_2D || type > GL_4D_COLOR_TEXTURE) {
        ts_bad_enum(ctx, "type", type);
    } else if (check_buffer(ctx, GL_FEEDBACK, size, buffer)) {
        ctx->vertex.feedback.buffer = buffer;
        ctx->vertex.feedback.size = size;
        ctx->vertex.feedback.type = type;
        ctx->vertex.has_feedback_buffer = true;
    }
}

void ts_PassThrough(struct ts_context *ctx, GLfloat token)
{
    if (ctx->vertex.render_mode != GL_FEEDBACK)
        return;
    ts_feed_value(&ctx->vertex.feedback, GL_PASS_THROUGH_TOKEN);
    ts_feed_value(&ctx->vertex.feedback, token);
}

void ts_report_raster_position(struct ts_context *ctx, GLenum token)
{
    const struct ts_raster_position *raster = &ctx->vertex.raster;
    if (ctx->vertex.render_mode != GL_FEEDBACK)
        return;
    ts_feed_value(&ctx->vertex.feedback, (float)token);
    ts_feed_vertex(&ctx->vertex.feedback, raster->window, raster->varyings[TS_VARYING_COLOR],
                   raster->varyings[TS_VARYING_TEXCOORD]);
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_RENDER_MODE, INT, 1, vertex.render_mode, 0, 0),
    TS_STATE(GL_NAME_STACK_DEPTH, INT, 1, vertex.selection.depth, 0, 0),
    TS_STATE(GL_SELECTION_BUFFER_SIZE, INT, 1, vertex.selection.size, 0, 0),
    TS_STATE(GL_FEEDBACK_BUFFER_SIZE, INT, 1, vertex.feedback.size, 0, 0),
    TS_STATE(GL_FEEDBACK_BUFFER_TYPE, INT, 1, vertex.feedback.type, 0, 0),
    TS_CONSTANT(GL_MAX_NAME_STACK_DEPTH, TS_MAX_NAME_DEPTH),
};

const struct ts_state_table ts_render_mode_table = {TS_ROWS(rows)};
