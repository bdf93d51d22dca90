/* What a program tells of its shaders and variables (sections 2.15.3 and 6.1.14). */
#include "core/api/shader/object.h"

enum interface { ATTRIBUTES, UNIFORMS, FRAGMENT_OUTPUTS, CAPTURED };

const struct ts_glsl_program *ts_linked(const struct ts_program *program)
{
    static const struct ts_glsl_program empty;
    return program->executable ? program->executable->linked : &empty;
}

static struct ts_glsl_resources resources_of(const struct ts_program *program,
                                             enum interface interface)
{
    const struct ts_glsl_program *linked = ts_linked(program);
    return (struct ts_glsl_resources[]){linked->attributes, linked->uniforms,
                                        linked->fragment_outputs, linked->captured}[interface];
}

/* Only a uniform's name shows that it is an array. */
static const char *suffix_of(const struct ts_glsl_resource *resource, enum interface interface)
{
    return interface == UNIFORMS ? ts_name_suffix(resource) : "";
}

static GLint longest_name(const struct ts_program *program, enum interface interface)
{
    struct ts_glsl_resources resources = resources_of(program, interface);
    GLint longest = 0;
    for (int i = 0; i < resources.count; i++)
        longest = ts_max(longest, ts_text_size(resources.at[i].name) +
                                      (GLint)strlen(suffix_of(&resources.at[i], interface)));
    return longest;
}

static GLint longest_block_name(const struct ts_glsl_program *linked)
{
    GLint longest = 0;
    for (int i = 0; i < linked->block_count; i++)
        longest = ts_max(longest, ts_text_size(linked->blocks[i].name));
    return longest;
}

static void get_geometry_parameter(struct ts_context *ctx, const struct ts_glsl_program *linked,
                                   GLenum pname, GLint *value)
{
    if (!linked->code[TS_GEOMETRY_SHADER])
        ts_error(ctx, GL_INVALID_OPERATION, "the program is not linked with a geometry shader");
    else if (pname == GL_GEOMETRY_VERTICES_OUT)
        *value = linked->geometry.max_vertices;
    else
        *value = (GLint)(pname == GL_GEOMETRY_INPUT_TYPE ? linked->geometry.input
                                                         : linked->geometry.output);
}

bool ts_program_parameter(struct ts_context *ctx, const struct ts_program *program, GLenum pname,
                          GLint *value)
{
    const struct ts_glsl_program *linked = ts_linked(program);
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
        *value = linked->attributes.count;
        return true;
    case GL_ACTIVE_ATTRIBUTE_MAX_LENGTH:
        *value = longest_name(program, ATTRIBUTES);
        return true;
    case GL_ACTIVE_UNIFORMS:
        *value = linked->uniforms.count;
        return true;
    case GL_ACTIVE_UNIFORM_MAX_LENGTH:
        *value = longest_name(program, UNIFORMS);
        return true;
    case GL_ACTIVE_UNIFORM_BLOCKS:
        *value = linked->block_count;
        return true;
    case GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH:
        *value = longest_block_name(linked);
        return true;
    case GL_TRANSFORM_FEEDBACK_VARYINGS:
        *value = linked->captured.count;
        return true;
    case GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH:
        *value = longest_name(program, CAPTURED);
        return true;
    case GL_TRANSFORM_FEEDBACK_BUFFER_MODE:
        *value = program->captures_separately ? GL_SEPARATE_ATTRIBS : GL_INTERLEAVED_ATTRIBS;
        return true;
    case GL_PROGRAM_BINARY_RETRIEVABLE_HINT:
        *value = program->binary_hint;
        return true;
    case GL_PROGRAM_BINARY_LENGTH:
        *value = 0;
        return true;
    case GL_GEOMETRY_VERTICES_OUT:
    case GL_GEOMETRY_INPUT_TYPE:
    case GL_GEOMETRY_OUTPUT_TYPE:
        get_geometry_parameter(ctx, linked, pname, value);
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
        ts_reply_text(ctx, name, resource->name, suffix_of(resource, interface));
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

void ts_GetActiveUniformName(struct ts_context *ctx, GLuint program, GLuint index, GLsizei bufSize,
                             GLsizei *length, GLchar *name)
{
    get_active(ctx, program, UNIFORMS, index, NULL, NULL,
               (struct ts_text_reply){bufSize, length, name});
}

void ts_GetTransformFeedbackVarying(struct ts_context *ctx, GLuint program, GLuint index,
                                    GLsizei bufSize, GLsizei *length, GLsizei *size, GLenum *type,
                                    GLchar *name)
{
    get_active(ctx, program, CAPTURED, index, size, type,
               (struct ts_text_reply){bufSize, length, name});
}

/* Both are -1 if the name has no location. */
struct place {
    GLint location, index;
};

static struct place find_place(struct ts_context *ctx, GLuint program_name,
                               enum interface interface, const GLchar *name)
{
    struct place place = {-1, -1};
    const struct ts_program *program = ts_lock_glsl_object(ctx, program_name, GL_PROGRAM);
    if (!program)
        return place;
    struct ts_glsl_resources resources = resources_of(program, interface);
    int element;
    const struct ts_glsl_resource *found = name ? ts_glsl_find(&resources, name, &element) : NULL;
    if (found && found->location >= 0)
        place = (struct place){found->location +
                                   element * (interface == ATTRIBUTES ? found->columns : 1),
                               found->index};
    if (!program->executable)
        ts_error(ctx, GL_INVALID_OPERATION, "program %u is not linked", program_name);
    ts_unlock_shared(ctx);
    return place;
}

GLint ts_GetAttribLocation(struct ts_context *ctx, GLuint program, const GLchar *name)
{
    return find_place(ctx, program, ATTRIBUTES, name).location;
}

GLint ts_GetUniformLocation(struct ts_context *ctx, GLuint program, const GLchar *name)
{
    return find_place(ctx, program, UNIFORMS, name).location;
}

GLint ts_GetFragDataLocation(struct ts_context *ctx, GLuint program, const GLchar *name)
{
    return find_place(ctx, program, FRAGMENT_OUTPUTS, name).location;
}

GLint ts_GetFragDataIndex(struct ts_context *ctx, GLuint program, const GLchar *name)
{
    return find_place(ctx, program, FRAGMENT_OUTPUTS, name).index;
}
