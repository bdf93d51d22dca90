/* What a program tells of its shaders, attributes and uniforms (sections 2.15.3 and 6.1.14). */
#include "core/api/shader/object.h"

enum interface { ATTRIBUTES, UNIFORMS };

static struct ts_glsl_resources resources_of(const struct ts_program *program,
                                             enum interface interface)
{
    if (!program->executable)
        return (struct ts_glsl_resources){0};
    const struct ts_glsl_program *linked = program->executable->linked;
    return interface == ATTRIBUTES ? linked->attributes : linked->uniforms;
}

static const char *suffix_of(const struct ts_glsl_resource *resource)
{
    return resource->is_array ? "[0]" : "";
}

static GLint longest_name(struct ts_glsl_resources resources)
{
    GLint longest = 0;
    for (int i = 0; i < resources.count; i++)
        longest = ts_max(longest, ts_text_size(resources.at[i].name) +
                                      (GLint)strlen(suffix_of(&resources.at[i])));
    return longest;
}

bool ts_program_parameter(const struct ts_program *program, GLenum pname, GLint *value)
{
    switch (pname) {
    case GL_LINK_STATUS:
        *value = program->executable != NULL;
        return true;
    case GL_VALIDATE_STATUS:
        *value = program->validated;
        return true;
    case GL_ATTACHED_SHADERS:
        *value = program->shader_count;
        return true;
    case GL_ACTIVE_ATTRIBUTES:
        *value = resources_of(program, ATTRIBUTES).count;
        return true;
    case GL_ACTIVE_ATTRIBUTE_MAX_LENGTH:
        *value = longest_name(resources_of(program, ATTRIBUTES));
        return true;
    case GL_ACTIVE_UNIFORMS:
        *value = resources_of(program, UNIFORMS).count;
        return true;
    case GL_ACTIVE_UNIFORM_MAX_LENGTH:
        *value = longest_name(resources_of(program, UNIFORMS));
        return true;
    default:
        return false;
    }
}

void ts_GetAttachedShaders(struct ts_context *ctx, GLuint name, GLsizei maxCount, GLsizei *count,
                           GLuint *shaders)
{
    const struct ts_program *program =
        ts_check_room(ctx, maxCount) ? ts_lock_glsl_object(ctx, name, GL_PROGRAM) : NULL;
    if (!program)
        return;
    int given = ts_min(maxCount, program->shader_count);
    for (int i = 0; shaders && i < given; i++)
        shaders[i] = program->shaders[i]->object.name;
    if (count)
        *count = given;
    ts_unlock_shared(ctx);
}

void ts_GetAttachedObjectsARB(struct ts_context *ctx, GLhandleARB containerObj, GLsizei maxCount,
                              GLsizei *count, GLhandleARB *obj)
{
    ts_GetAttachedShaders(ctx, containerObj, maxCount, count, obj);
}

static void get_active(struct ts_context *ctx, GLuint program_name, enum interface interface,
                       GLuint index, GLint *size, GLenum *type, struct ts_text_reply name)
{
    const struct ts_program *program =
        ts_check_room(ctx, name.room) ? ts_lock_glsl_object(ctx, program_name, GL_PROGRAM) : NULL;
    if (!program)
        return;
    struct ts_glsl_resources resources = resources_of(program, interface);
    if (ts_check_index(ctx, index, resources.count)) {
        const struct ts_glsl_resource *resource = &resources.at[index];
        ts_reply_text(ctx, name, resource->name, suffix_of(resource));
        if (size)
            *size = resource->size;
        if (type)
            *type = resource->type;
    }
    ts_unlock_shared(ctx);
}

void ts_GetActiveAttrib(struct ts_context *ctx, GLuint program, GLuint index, GLsizei bufSize,
                        GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    get_active(ctx, program, ATTRIBUTES, index, size, type,
               (struct ts_text_reply){bufSize, length, name});
}

void ts_GetActiveUniform(struct ts_context *ctx, GLuint program, GLuint index, GLsizei bufSize,
                         GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    get_active(ctx, program, UNIFORMS, index, size, type,
               (struct ts_text_reply){bufSize, length, name});
}

static GLint get_location(struct ts_context *ctx, GLuint program_name, enum interface interface,
                          const GLchar *name)
{
    const struct ts_program *program = ts_lock_glsl_object(ctx, program_name, GL_PROGRAM);
    if (!program)
        return -1;
    struct ts_glsl_resources resources = resources_of(program, interface);
    int element;
    const struct ts_glsl_resource *found = name ? ts_glsl_find(&resources, name, &element) : NULL;
    GLint location = -1;
    if (found && found->location >= 0)
        location = found->location + element * (interface == ATTRIBUTES ? found->columns : 1);
    if (!program->executable)
        ts_error(ctx, GL_INVALID_OPERATION, "program %u is not linked", program_name);
    ts_unlock_shared(ctx);
    return location;
}

GLint ts_GetAttribLocation(struct ts_context *ctx, GLuint program, const GLchar *name)
{
    return get_location(ctx, program, ATTRIBUTES, name);
}

GLint ts_GetUniformLocation(struct ts_context *ctx, GLuint program, const GLchar *name)
{
    return get_location(ctx, program, UNIFORMS, name);
}
