/* What a program is told for its next link: the locations of attributes and of fragment outputs,
 * and what transform feedback captures (OpenGL 3.3, sections 2.11.3, 2.11.6 and 3.9.2). */
#include "core/api/shader/object.h"

static void bind_location(struct ts_context *ctx, GLuint program_name, bool is_output,
                          struct ts_glsl_binding binding)
{
    struct ts_program *program =
        binding.name ? ts_lock_glsl_object(ctx, program_name, GL_PROGRAM) : NULL;
    if (!program)
        return;
    if (strncmp(binding.name, "gl_", 3) == 0)
        ts_error(ctx, GL_INVALID_OPERATION, "names that begin with gl_ are reserved");
    else if (!ts_bind_location(is_output ? &program->fragment_outputs : &program->attributes,
                               binding))
        ts_out_of_memory(ctx);
    ts_unlock_shared(ctx);
}

void ts_BindAttribLocation(struct ts_context *ctx, GLuint program, GLuint index, const GLchar *name)
{
    if (ts_check_index(ctx, index, TS_SHADER_MAX_ATTRIBUTES))
        bind_location(ctx, program, false, (struct ts_glsl_binding){name, (int)index, 0});
}

/* Only the first draw buffer has a second source. */
void ts_BindFragDataLocationIndexed(struct ts_context *ctx, GLuint program, GLuint colorNumber,
                                    GLuint index, const GLchar *name)
{
    if (ts_check_index(ctx, index, 2) &&
        ts_check_index(ctx, colorNumber, index ? 1 : TS_SHADER_MAX_DRAW_BUFFERS))
        bind_location(ctx, program, true,
                      (struct ts_glsl_binding){name, (int)colorNumber, (int)index});
}

void ts_BindFragDataLocation(struct ts_context *ctx, GLuint program, GLuint color,
                             const GLchar *name)
{
    ts_BindFragDataLocationIndexed(ctx, program, color, 0, name);
}

void ts_TransformFeedbackVaryings(struct ts_context *ctx, GLuint name, GLsizei count,
                                  const GLchar *const *varyings, GLenum bufferMode)
{
    bool separately = bufferMode == GL_SEPARATE_ATTRIBS;
    if (!ts_check_enum(ctx, separately || bufferMode == GL_INTERLEAVED_ATTRIBS, "mode", bufferMode))
        return;
    if (separately && count > TS_GLSL_MAX_CAPTURED_SEPARATELY) {
        ts_error(ctx, GL_INVALID_VALUE, "count %d is above %d", count,
                 TS_GLSL_MAX_CAPTURED_SEPARATELY);
        return;
    }
    struct ts_program *program =
        ts_check_strings(ctx, count, varyings) ? ts_lock_glsl_object(ctx, name, GL_PROGRAM) : NULL;
    if (!program)
        return;
    if (ts_program_capture(program, count, varyings))
        program->captures_separately = separately;
    else
        ts_out_of_memory(ctx);
    ts_unlock_shared(ctx);
}
