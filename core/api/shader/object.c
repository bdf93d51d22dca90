/* What shader and program objects have in common: names, deletion and queries (sections 2.15 and
 * 6.1.14). ARB_shader_objects has one function for both kinds, where OpenGL 2.0 has two. */
#include "core/api/shader/object.h"

GLuint ts_name_glsl_object(struct ts_context *ctx, void *object)
{
    struct ts_names *names = &ctx->shared->glsl_objects;
    ts_lock_shared(ctx);
    GLuint name = object ? ts_names_generate(names, 1) : 0;
    if (name) {
        ((struct ts_glsl_object *)object)->name = name;
        ts_names_set(names, name, object);
    }
    ts_unlock_shared(ctx);
    if (!name) {
        ts_rebind(object, NULL);
        ts_out_of_memory(ctx);
    }
    return name;
}

void *ts_find_glsl_object(struct ts_context *ctx, GLuint name, GLenum kind)
{
    struct ts_glsl_object *object = ts_names_find(&ctx->shared->glsl_objects, name);
    if (!object)
        ts_error(ctx, GL_INVALID_VALUE, "there is no shader or program %u", name);
    else if (kind && object->kind != kind)
        ts_error(ctx, GL_INVALID_OPERATION, "%u is not a %s", name,
                 kind == GL_SHADER ? "shader" : "program");
    else
        return object;
    return NULL;
}

void *ts_lock_glsl_object(struct ts_context *ctx, GLuint name, GLenum kind)
{
    ts_lock_shared(ctx);
    void *object = ts_find_glsl_object(ctx, name, kind);
    if (!object)
        ts_unlock_shared(ctx);
    return object;
}

static bool is_of_kind(struct ts_context *ctx, GLuint name, GLenum kind)
{
    ts_lock_shared(ctx);
    const struct ts_glsl_object *object = ts_names_find(&ctx->shared->glsl_objects, name);
    bool found = object && object->kind == kind;
    ts_unlock_shared(ctx);
    return found;
}

GLboolean ts_IsShader(struct ts_context *ctx, GLuint shader)
{
    return is_of_kind(ctx, shader, GL_SHADER);
}

GLboolean ts_IsProgram(struct ts_context *ctx, GLuint program)
{
    return is_of_kind(ctx, program, GL_PROGRAM);
}

void ts_report_outcome(struct ts_context *ctx, enum ts_outcome outcome,
                       const struct ts_info_log *log)
{
    static const struct ts_message_kind kind = {GL_DEBUG_SOURCE_SHADER_COMPILER,
                                                GL_DEBUG_TYPE_ERROR, GL_DEBUG_SEVERITY_HIGH, 0};
    if (outcome == TS_COMPILER_OUT_OF_MEMORY)
        ts_out_of_memory(ctx);
    if (outcome != TS_REJECTED)
        return;
    if (ts_settings.debug)
        ts_log("%s failed: %s", ctx->function, log->text);
    ts_deliver_message(ctx, kind, log->text, (GLsizei)strlen(log->text));
}

/* Deletion */

static void end_if_unused(struct ts_context *ctx, struct ts_glsl_object *object)
{
    if (!object->deleted || object->users)
        return;
    if (object->kind == GL_PROGRAM) {
        const struct ts_program *program = (struct ts_program *)object;
        for (int i = 0; i < program->shader_count; i++)
            ts_remove_user(ctx, &program->shaders[i]->object);
    }
    ts_release(ts_names_remove(&ctx->shared->glsl_objects, object->name));
}

void ts_remove_user(struct ts_context *ctx, struct ts_glsl_object *object)
{
    assert(object->users > 0);
    object->users--;
    end_if_unused(ctx, object);
}

static void delete_object(struct ts_context *ctx, GLuint name, GLenum kind)
{
    struct ts_glsl_object *object = name ? ts_lock_glsl_object(ctx, name, kind) : NULL;
    if (!object)
        return;
    object->deleted = true;
    end_if_unused(ctx, object);
    ts_unlock_shared(ctx);
}

void ts_DeleteShader(struct ts_context *ctx, GLuint shader)
{
    delete_object(ctx, shader, GL_SHADER);
}

void ts_DeleteProgram(struct ts_context *ctx, GLuint program)
{
    delete_object(ctx, program, GL_PROGRAM);
}

void ts_DeleteObjectARB(struct ts_context *ctx, GLhandleARB object)
{
    delete_object(ctx, object, 0);
}

/* Parameters */

static bool find_parameter(struct ts_context *ctx, const struct ts_glsl_object *object,
                           GLenum pname, GLint *value)
{
    if (pname == GL_DELETE_STATUS)
        *value = object->deleted;
    else if (pname == GL_INFO_LOG_LENGTH)
        *value = ts_text_size(object->log.text);
    else if (object->kind == GL_SHADER)
        return ts_shader_parameter((const struct ts_shader *)object, pname, value);
    else
        return ts_program_parameter(ctx, (const struct ts_program *)object, pname, value);
    return true;
}

static void get_parameter(struct ts_context *ctx, GLuint name, GLenum kind, GLenum pname,
                          GLint *value)
{
    const struct ts_glsl_object *object = ts_lock_glsl_object(ctx, name, kind);
    if (!object)
        return;
    ts_check_enum(ctx, find_parameter(ctx, object, pname, value), "pname", pname);
    ts_unlock_shared(ctx);
}

void ts_GetShaderiv(struct ts_context *ctx, GLuint shader, GLenum pname, GLint *params)
{
    get_parameter(ctx, shader, GL_SHADER, pname, params);
}

void ts_GetProgramiv(struct ts_context *ctx, GLuint program, GLenum pname, GLint *params)
{
    get_parameter(ctx, program, GL_PROGRAM, pname, params);
}

void ts_GetObjectParameter(struct ts_context *ctx, GLhandleARB name, GLenum pname,
                           struct ts_reply reply)
{
    const struct ts_glsl_object *object = ts_lock_glsl_object(ctx, name, 0);
    if (!object)
        return;
    GLint value = object->kind == GL_SHADER ? GL_SHADER_OBJECT_ARB : GL_PROGRAM_OBJECT_ARB;
    if (pname == GL_OBJECT_TYPE_ARB || find_parameter(ctx, object, pname, &value))
        ts_reply_int(reply, value);
    else if (pname == GL_SHADER_TYPE ||
             (pname >= GL_DELETE_STATUS && pname <= GL_ACTIVE_ATTRIBUTE_MAX_LENGTH))
        ts_error(ctx, GL_INVALID_OPERATION, "%u has no %s", name, ts_enum_name(ctx, pname));
    else
        ts_bad_enum(ctx, "pname", pname);
    ts_unlock_shared(ctx);
}

/* Texts */

bool ts_check_room(struct ts_context *ctx, GLsizei room)
{
    if (room < 0)
        ts_error(ctx, GL_INVALID_VALUE, "bufSize %d is negative", room);
    return room >= 0;
}

void ts_reply_text(struct ts_context *ctx, struct ts_text_reply reply, const char *text,
                   const char *suffix)
{
    if (!ts_check_room(ctx, reply.room))
        return;
    size_t length = 0;
    if (reply.room && reply.text) {
        size_t first = strnlen(text, reply.room - 1);
        length = first + strnlen(suffix, reply.room - 1 - first);
        memcpy(reply.text, text, first);
        memcpy(reply.text + first, suffix, length - first);
        reply.text[length] = '\0';
    }
    if (reply.length)
        *reply.length = (GLsizei)length;
}

static void get_log(struct ts_context *ctx, GLuint name, GLenum kind, struct ts_text_reply reply)
{
    const struct ts_glsl_object *object = ts_lock_glsl_object(ctx, name, kind);
    if (!object)
        return;
    ts_reply_text(ctx, reply, object->log.text, "");
    ts_unlock_shared(ctx);
}

void ts_GetShaderInfoLog(struct ts_context *ctx, GLuint shader, GLsizei bufSize, GLsizei *length,
                         GLchar *infoLog)
{
    get_log(ctx, shader, GL_SHADER, (struct ts_text_reply){bufSize, length, infoLog});
}

void ts_GetProgramInfoLog(struct ts_context *ctx, GLuint program, GLsizei bufSize, GLsizei *length,
                          GLchar *infoLog)
{
    get_log(ctx, program, GL_PROGRAM, (struct ts_text_reply){bufSize, length, infoLog});
}

void ts_GetInfoLogARB(struct ts_context *ctx, GLhandleARB object, GLsizei maxLength,
                      GLsizei *length, GLcharARB *infoLog)
{
    get_log(ctx, object, 0, (struct ts_text_reply){maxLength, length, infoLog});
}
