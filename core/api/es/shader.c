/* What OpenGL ES refuses of programs and their uniforms. */
#include "core/api/shader/object.h"

static bool has_other_of_type(const struct ts_program *program, const struct ts_shader *shader)
{
    for (int i = 0; i < program->shader_count; i++)
        if (program->shaders[i] != shader && program->shaders[i]->type == shader->type)
            return true;
    return false;
}

void ts_es_AttachShader(struct ts_context *ctx, GLuint program_name, GLuint shader_name)
{
    const struct ts_program *program = ts_lock_glsl_object(ctx, program_name, GL_PROGRAM);
    if (!program)
        return;
    const struct ts_shader *shader = ts_find_glsl_object(ctx, shader_name, GL_SHADER);
    bool is_second = shader && has_other_of_type(program, shader);
    ts_unlock_shared(ctx);
    if (is_second)
        ts_error(ctx, GL_INVALID_OPERATION, "a shader of that type is already attached");
    else if (shader)
        ts_AttachShader(ctx, program_name, shader_name);
}

void ts_es_Uniform(struct ts_context *ctx, GLint location, GLsizei count, GLenum type,
                   GLboolean transpose, const void *values)
{
    if (transpose && ctx->version < 30)
        ts_error(ctx, GL_INVALID_VALUE, "transpose is not GL_FALSE");
    else
        ts_Uniform(ctx, location, count, type, transpose, values);
}
