/* The entry points of transform feedback (section 2.16 of OpenGL 3.3, ARB_transform_feedback2). */
#include "core/api/objects.h"
#include "core/api/state_table.h"
#include "core/api/vertex/capture.h"
#include "core/context/prepare.h"

_Static_assert((int)TS_GLSL_MAX_CAPTURED_WORDS == (int)TS_MAX_CAPTURED_WORDS &&
                   (int)TS_GLSL_MAX_CAPTURED_SEPARATELY == (int)TS_MAX_CAPTURE_BUFFERS,
               "whatever links can be captured");

static bool require(struct ts_context *ctx, bool condition, const char *reason)
{
    if (!condition)
        ts_error(ctx, GL_INVALID_OPERATION, "%s", reason);
    return condition;
}

/* Objects */

static void stop(struct ts_capture_object *object)
{
    if (object->executable)
        object->executable->captures--;
    object->executable = ts_rebind(object->executable, NULL);
    object->paused = false;
}

static void destroy_object(struct ts_ref *ref)
{
    struct ts_capture_object *object = (struct ts_capture_object *)ref;
    stop(object);
    for (int i = 0; i < TS_MAX_FEEDBACK_BUFFERS; i++)
        ts_buffer_bind(&object->ranges[i].buffer, NULL);
    free(object);
}

static void bind(struct ts_context *ctx, struct ts_capture_object *object)
{
    memcpy(ctx->capture.bound->ranges, ctx->buffer.feedback_ranges, sizeof object->ranges);
    memcpy(ctx->buffer.feedback_ranges, object->ranges, sizeof object->ranges);
    memset(object->ranges, 0, sizeof object->ranges);
    ctx->capture.bound = object;
}

void ts_capture_init(struct ts_context *ctx)
{
    ctx->capture.bound = &ctx->capture.unnamed;
}

/* The ranges of the unnamed object are left to ts_buffer_destroy. */
void ts_capture_destroy(struct ts_context *ctx)
{
    if (ctx->capture.bound)
        bind(ctx, &ctx->capture.unnamed);
    stop(&ctx->capture.unnamed);
    ts_names_release_all(&ctx->capture.names);
}

void ts_GenTransformFeedbacks(struct ts_context *ctx, GLsizei n, GLuint *ids)
{
    ts_generate_objects(ctx, &ctx->capture.names, n, ids);
}

static void unbind_object(struct ts_context *ctx, void *object)
{
    if (ctx->capture.bound == object)
        bind(ctx, &ctx->capture.unnamed);
}

void ts_DeleteTransformFeedbacks(struct ts_context *ctx, GLsizei n, const GLuint *ids)
{
    for (GLsizei i = 0; ids && i < n; i++) {
        const struct ts_capture_object *object = ts_names_find(&ctx->capture.names, ids[i]);
        if (!require(ctx, !object || !object->executable, "one of the objects is active"))
            return;
    }
    ts_delete_objects(ctx, &ctx->capture.names, n, ids, unbind_object);
}

GLboolean ts_IsTransformFeedback(struct ts_context *ctx, GLuint id)
{
    return ts_names_find(&ctx->capture.names, id) != NULL;
}

static struct ts_capture_object *find_object(struct ts_context *ctx, GLuint name)
{
    return name ? ts_names_find(&ctx->capture.names, name) : &ctx->capture.unnamed;
}

void ts_BindTransformFeedback(struct ts_context *ctx, GLenum target, GLuint id)
{
    struct ts_names *names = &ctx->capture.names;
    struct ts_capture_object *object = find_object(ctx, id);
    if (!ts_check_enum(ctx, target == GL_TRANSFORM_FEEDBACK, "target", target) ||
        !require(ctx, !ts_is_capturing(&ctx->capture),
                 "the bound object is active, and not paused") ||
        !require(ctx, object || ts_names_in_use(names, id),
                 "id is not from glGenTransformFeedbacks"))
        return;
    if (!object)
        object = ts_name_object(ctx, names, id, ts_create_counted(sizeof *object, destroy_object));
    if (object) {
        object->name = id;
        bind(ctx, object);
    }
}

bool ts_captured_count(struct ts_context *ctx, GLuint name, GLsizei *count)
{
    const struct ts_capture_object *object = find_object(ctx, name);
    if (!object) {
        ts_error(ctx, GL_INVALID_VALUE, "id %u is not a transform feedback object", name);
        return false;
    }
    *count = (GLsizei)object->final_count;
    return require(ctx, object->has_ended, "the object has never ended");
}

/* Beginning and ending */

static int buffers_used_by(const struct ts_glsl_program *program)
{
    return program->captured_separately ? program->captured.count : 1;
}

static void find_formats(struct ts_capture_object *object, const struct ts_glsl_program *program)
{
    object->buffer_count = buffers_used_by(program);
    memset(object->formats, 0, sizeof object->formats);
    for (int i = 0; i < program->captured.count; i++) {
        const struct ts_glsl_resource *varying = &program->captured.at[i];
        struct ts_capture_format *format = &object->formats[program->captured_separately ? i : 0];
        for (int word = 0; word < varying->size * varying->rows * varying->columns; word++)
            format->slots[format->word_count++] = (uint8_t)(varying->slot + word);
    }
}

static bool has_buffers(const struct ts_context *ctx, int count)
{
    while (count && ctx->buffer.feedback_ranges[count - 1].buffer)
        count--;
    return count == 0;
}

void ts_BeginTransformFeedback(struct ts_context *ctx, GLenum mode)
{
    struct ts_capture_object *object = ctx->capture.bound;
    struct ts_executable *executable = ctx->shading.executable;
    if (!ts_check_enum(ctx, mode == GL_POINTS || mode == GL_LINES || mode == GL_TRIANGLES,
                       "primitiveMode", mode) ||
        !require(ctx, !object->executable, "transform feedback is active already") ||
        !require(ctx, !ctx->config.index_mode, "no shader runs in colour-index mode") ||
        !require(ctx, executable && executable->linked->captured.count,
                 "no program with varyings to capture is in use") ||
        !require(ctx, has_buffers(ctx, buffers_used_by(executable->linked)),
                 "a binding point that the program needs has no buffer"))
        return;
    ts_close_item(ctx);
    object->executable = ts_rebind(NULL, executable);
    executable->captures++;
    object->mode = mode;
    object->count = 0;
    find_formats(object, executable->linked);
}

void ts_EndTransformFeedback(struct ts_context *ctx)
{
    struct ts_capture_object *object = ctx->capture.bound;
    if (!require(ctx, object->executable, "transform feedback is not active"))
        return;
    stop(object);
    object->has_ended = true;
    object->final_count = object->count;
}

void ts_PauseTransformFeedback(struct ts_context *ctx)
{
    if (require(ctx, ts_is_capturing(&ctx->capture), "transform feedback is paused, or not active"))
        ctx->capture.bound->paused = true;
}

void ts_ResumeTransformFeedback(struct ts_context *ctx)
{
    struct ts_capture_object *object = ctx->capture.bound;
    if (require(ctx, object->paused, "transform feedback is not paused") &&
        require(ctx, object->executable == ctx->shading.executable,
                "the program that it began with is not in use")) {
        ts_close_item(ctx);
        object->paused = false;
    }
}

static void get_state(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    const struct ts_capture_object *object = ctx->capture.bound;
    ts_reply_int(reply, pname == GL_TRANSFORM_FEEDBACK_BINDING  ? (GLint)object->name
                        : pname == GL_TRANSFORM_FEEDBACK_PAUSED ? object->paused
                                                                : object->executable != NULL);
}

static const struct ts_state_row rows[] = {
    TS_COMPUTED(GL_TRANSFORM_FEEDBACK_BINDING, get_state),
    TS_COMPUTED(GL_TRANSFORM_FEEDBACK_PAUSED, get_state),
    TS_COMPUTED(GL_TRANSFORM_FEEDBACK_ACTIVE, get_state),
    TS_CONSTANT(GL_MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS, TS_MAX_CAPTURED_WORDS),
    TS_CONSTANT(GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS, TS_MAX_CAPTURED_WORDS),
    TS_CONSTANT(GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS, TS_MAX_CAPTURE_BUFFERS),
};

const struct ts_state_table ts_capture_table = {TS_ROWS(rows)};
