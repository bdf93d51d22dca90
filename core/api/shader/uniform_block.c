/* Uniform blocks, and the queries that came with them (OpenGL 3.3, section 2.11.4). */
#include "core/api/shader/object.h"

#include "core/api/state_table.h"

/* Uniforms by index */

void ts_GetUniformIndices(struct ts_context *ctx, GLuint name, GLsizei count,
                          const GLchar *const *names, GLuint *indices)
{
    const struct ts_program *program =
        ts_check_strings(ctx, count, names) ? ts_lock_glsl_object(ctx, name, GL_PROGRAM) : NULL;
    if (!program)
        return;
    const struct ts_glsl_resources *uniforms = &ts_linked(program)->uniforms;
    for (int i = 0; i < count; i++) {
        int element;
        const struct ts_glsl_resource *found = ts_glsl_find(uniforms, names[i], &element);
        indices[i] = found && element == 0 ? (GLuint)(found - uniforms->at) : GL_INVALID_INDEX;
    }
    ts_unlock_shared(ctx);
}

static GLint uniform_parameter(const struct ts_glsl_resource *uniform, GLenum pname)
{
    bool in_block = uniform->block >= 0;
    switch (pname) {
    case GL_UNIFORM_TYPE:
        return (GLint)uniform->type;
    case GL_UNIFORM_SIZE:
        return uniform->size;
    case GL_UNIFORM_NAME_LENGTH:
        return ts_name_size(uniform);
    case GL_UNIFORM_BLOCK_INDEX:
        return uniform->block;
    case GL_UNIFORM_OFFSET:
        return in_block ? uniform->offset : -1;
    case GL_UNIFORM_ARRAY_STRIDE:
        return in_block ? uniform->array_stride : -1;
    case GL_UNIFORM_MATRIX_STRIDE:
        return in_block ? uniform->matrix_stride : -1;
    default:
        return uniform->row_major;
    }
}

void ts_GetActiveUniformsiv(struct ts_context *ctx, GLuint name, GLsizei count,
                            const GLuint *indices, GLenum pname, GLint *params)
{
    const struct ts_program *program =
        ts_check_count(ctx, count) ? ts_lock_glsl_object(ctx, name, GL_PROGRAM) : NULL;
    if (!program)
        return;
    struct ts_glsl_resources uniforms = ts_linked(program)->uniforms;
    bool valid = ts_check_enum(ctx, pname >= GL_UNIFORM_TYPE && pname <= GL_UNIFORM_IS_ROW_MAJOR,
                               "pname", pname);
    for (int i = 0; valid && i < count; i++)
        valid = ts_check_index(ctx, indices[i], uniforms.count);
    for (int i = 0; valid && i < count; i++)
        params[i] = uniform_parameter(&uniforms.at[indices[i]], pname);
    ts_unlock_shared(ctx);
}

/* Blocks */

GLuint ts_GetUniformBlockIndex(struct ts_context *ctx, GLuint program_name, const GLchar *name)
{
    const struct ts_program *program = ts_lock_glsl_object(ctx, program_name, GL_PROGRAM);
    if (!program)
        return GL_INVALID_INDEX;
    const struct ts_glsl_program *linked = ts_linked(program);
    GLuint index = GL_INVALID_INDEX;
    for (int i = 0; name && i < linked->block_count; i++) {
        const char *own = linked->blocks[i].name;
        size_t length = strlen(name);
        if (strncmp(own, name, length) == 0 && (!own[length] || strcmp(own + length, "[0]") == 0))
            index = i;
    }
    ts_unlock_shared(ctx);
    return index;
}

/* As ts_lock_glsl_object, for a program that has that block. */
static struct ts_executable *lock_block(struct ts_context *ctx, GLuint name, GLuint index)
{
    const struct ts_program *program = ts_lock_glsl_object(ctx, name, GL_PROGRAM);
    if (!program)
        return NULL;
    if (ts_check_index(ctx, index, ts_linked(program)->block_count))
        return program->executable;
    ts_unlock_shared(ctx);
    return NULL;
}

void ts_UniformBlockBinding(struct ts_context *ctx, GLuint program, GLuint index, GLuint binding)
{
    struct ts_executable *executable = lock_block(ctx, program, index);
    if (!executable)
        return;
    if (ts_check_index(ctx, binding, TS_MAX_UNIFORM_BUFFERS))
        executable->block_bindings[index] = (uint8_t)binding;
    ts_unlock_shared(ctx);
}

void ts_GetActiveUniformBlockName(struct ts_context *ctx, GLuint program, GLuint index,
                                  GLsizei bufSize, GLsizei *length, GLchar *name)
{
    const struct ts_executable *executable = lock_block(ctx, program, index);
    if (!executable)
        return;
    ts_reply_text(ctx, (struct ts_text_reply){bufSize, length, name},
                  executable->linked->blocks[index].name, "");
    ts_unlock_shared(ctx);
}

void ts_GetActiveUniformBlockiv(struct ts_context *ctx, GLuint program, GLuint index, GLenum pname,
                                GLint *params)
{
    const struct ts_executable *executable = lock_block(ctx, program, index);
    if (!executable)
        return;
    const struct ts_glsl_block *block = &executable->linked->blocks[index];
    if (pname == GL_UNIFORM_BLOCK_BINDING)
        *params = executable->block_bindings[index];
    else if (pname == GL_UNIFORM_BLOCK_DATA_SIZE)
        *params = block->bytes;
    else if (pname == GL_UNIFORM_BLOCK_NAME_LENGTH)
        *params = ts_text_size(block->name);
    else if (pname == GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS)
        *params = block->uniform_count;
    else if (pname == GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES)
        for (int i = 0; i < block->uniform_count; i++)
            params[i] = block->first_uniform + i;
    else if (pname == GL_UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER)
        *params = block->readers >> TS_VERTEX_SHADER & 1;
    else if (pname == GL_UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER)
        *params = block->readers >> TS_GEOMETRY_SHADER & 1;
    else if (pname == GL_UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER)
        *params = block->readers >> TS_FRAGMENT_SHADER & 1;
    else
        ts_bad_enum(ctx, "pname", pname);
    ts_unlock_shared(ctx);
}

enum {
    COMBINED_WORDS =
        TS_SHADER_MAX_UNIFORM_WORDS + TS_SHADER_MAX_BLOCKS * TS_SHADER_MAX_BLOCK_BYTES / 4
};

static const struct ts_state_row rows[] = {
    TS_CONSTANT(GL_MAX_UNIFORM_BLOCK_SIZE, TS_SHADER_MAX_BLOCK_BYTES),
    TS_CONSTANT(GL_MAX_VERTEX_UNIFORM_BLOCKS, TS_SHADER_MAX_BLOCKS),
    TS_CONSTANT(GL_MAX_GEOMETRY_UNIFORM_BLOCKS, TS_SHADER_MAX_BLOCKS),
    TS_CONSTANT(GL_MAX_FRAGMENT_UNIFORM_BLOCKS, TS_SHADER_MAX_BLOCKS),
    TS_CONSTANT(GL_MAX_COMBINED_UNIFORM_BLOCKS, TS_UNIFORM_SOURCES - TS_UNIFORMS_BLOCK),
    TS_CONSTANT(GL_MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS, COMBINED_WORDS),
    TS_CONSTANT(GL_MAX_COMBINED_GEOMETRY_UNIFORM_COMPONENTS, COMBINED_WORDS),
    TS_CONSTANT(GL_MAX_COMBINED_FRAGMENT_UNIFORM_COMPONENTS, COMBINED_WORDS),
};

const struct ts_state_table ts_uniform_block_table = {TS_ROWS(rows)};
