/* Uniform variables (section 2.15.3). Every form of glUniform comes to ts_Uniform, with the type
 * of uniform that it is made for: GL_FLOAT_VEC3 for glUniform3f, say. */
#include "core/api/shader/object.h"

#include "core/context/shader_snapshot.h"

/* The types that the forms of glUniform have. */
static const struct form {
    uint16_t type;
    uint8_t words;
    bool floats, is_matrix;
} forms[] = {
    {GL_FLOAT, 1, true, false},
    {GL_FLOAT_VEC2, 2, true, false},
    {GL_FLOAT_VEC3, 3, true, false},
    {GL_FLOAT_VEC4, 4, true, false},
    {GL_INT, 1, false, false},
    {GL_INT_VEC2, 2, false, false},
    {GL_INT_VEC3, 3, false, false},
    {GL_INT_VEC4, 4, false, false},
    {GL_UNSIGNED_INT, 1, false, false},
    {GL_UNSIGNED_INT_VEC2, 2, false, false},
    {GL_UNSIGNED_INT_VEC3, 3, false, false},
    {GL_UNSIGNED_INT_VEC4, 4, false, false},
    {GL_FLOAT_MAT2, 4, true, true},
    {GL_FLOAT_MAT2x3, 6, true, true},
    {GL_FLOAT_MAT2x4, 8, true, true},
    {GL_FLOAT_MAT3x2, 6, true, true},
    {GL_FLOAT_MAT3, 9, true, true},
    {GL_FLOAT_MAT3x4, 12, true, true},
    {GL_FLOAT_MAT4x2, 8, true, true},
    {GL_FLOAT_MAT4x3, 12, true, true},
    {GL_FLOAT_MAT4, 16, true, true},
};

static const struct form *form_of(GLenum type)
{
    const struct form *form = forms;
    while (form->type != type)
        form++;
    return form;
}

/* NULL, with the error set, if there is none. */
TS_INLINE const struct ts_glsl_resource *
find_uniform(struct ts_context *ctx, const struct ts_executable *executable, GLint location)
{
    const struct ts_glsl_program *linked = executable->linked;
    if (TS_LIKELY((unsigned)location < (unsigned)linked->location_count))
        return &linked->uniforms.at[linked->uniform_at_location[location]];
    ts_error(ctx, GL_INVALID_OPERATION, "the program has no location %d", location);
    return NULL;
}

static uint32_t *value_at(struct ts_executable *executable, const struct ts_glsl_resource *uniform,
                          GLint location)
{
    int element = location - uniform->location;
    return &executable->values[uniform->offset + element * uniform->rows * uniform->columns];
}

/* Setting. Each `store` tells whether it changed anything. */

TS_INLINE bool store_words(uint32_t *to, const void *from, int count)
{
    uint32_t changes = 0;
    for (int i = 0; i < count; i++) {
        uint32_t word;
        memcpy(&word, (const char *)from + i * sizeof word, sizeof word);
        changes |= to[i] ^ word;
        to[i] = word;
    }
    return changes;
}

static bool store_transposed(uint32_t *to, const GLfloat *from,
                             const struct ts_glsl_resource *uniform, int count)
{
    bool changed = false;
    int rows = uniform->rows, columns = uniform->columns;
    for (int matrix = 0; matrix < count; matrix++)
        for (int row = 0; row < rows; row++)
            for (int column = 0; column < columns; column++)
                changed |= store_words(&to[(matrix * columns + column) * rows + row], from++, 1);
    return changed;
}

static bool store_truths(uint32_t *to, const void *from, bool floats, int count)
{
    bool changed = false;
    for (int i = 0; i < count; i++) {
        uint32_t truth = floats ? ((const GLfloat *)from)[i] != 0 : ((const GLint *)from)[i] != 0;
        changed |= store_words(&to[i], &truth, 1);
    }
    return changed;
}

static bool check_units(struct ts_context *ctx, const GLint *units, int count)
{
    for (int i = 0; i < count; i++) {
        if (units[i] < 0 || units[i] >= TS_SHADER_MAX_TEXTURE_UNITS) {
            ts_error(ctx, GL_INVALID_VALUE, "there is no texture unit %d", units[i]);
            return false;
        }
    }
    return true;
}

/* For a uniform that has no form of glUniform of its own. */
__attribute__((noinline)) static void set_other_type(struct ts_context *ctx, uint32_t *to,
                                                     const struct ts_glsl_resource *uniform,
                                                     GLenum type, const void *values, int count)
{
    if (uniform->is_sampler && type == GL_INT) {
        /* Whether samplers of different types share a unit is a matter for all shaders. */
        if (check_units(ctx, values, count) && store_words(to, values, count))
            ts_samplers_changed(ctx, ctx->shading.executable->sampling_shaders);
    } else if (uniform->base == GL_BOOL && !form_of(type)->is_matrix &&
               form_of(type)->words == uniform->rows) {
        if (store_truths(to, values, form_of(type)->floats, count * uniform->rows))
            ts_uniforms_changed(ctx, uniform->readers);
    } else {
        ts_error(ctx, GL_INVALID_OPERATION, "`%.100s` is a %s", uniform->name,
                 ts_enum_name(ctx, uniform->type));
    }
}

void ts_Uniform(struct ts_context *ctx, GLint location, GLsizei count, GLenum type,
                GLboolean transpose, const void *values)
{
    struct ts_executable *executable = ctx->shading.executable;
    if (TS_UNLIKELY(!executable)) {
        ts_error(ctx, GL_INVALID_OPERATION, "no program is in use");
        return;
    }
    if (TS_UNLIKELY(count < 0)) {
        ts_error(ctx, GL_INVALID_VALUE, "count %d is negative", count);
        return;
    }
    const struct ts_glsl_resource *uniform =
        location == -1 ? NULL : find_uniform(ctx, executable, location);
    if (!uniform)
        return;
    if (TS_UNLIKELY(count > 1 && !uniform->is_array)) {
        ts_error(ctx, GL_INVALID_OPERATION, "`%.100s` is not an array", uniform->name);
        return;
    }

    count = ts_min(count, uniform->location + uniform->size - location);
    uint32_t *to = value_at(executable, uniform, location);
    if (type != uniform->type)
        set_other_type(ctx, to, uniform, type, values, count);
    else if (transpose ? store_transposed(to, values, uniform, count)
                       : store_words(to, values, count * uniform->rows * uniform->columns))
        ts_uniforms_changed(ctx, uniform->readers);
}

struct uniform_node {
    GLint location;
    GLsizei count;
    GLenum type;
    GLboolean transpose;
    uint32_t values[];
};

static void play_uniform(struct ts_context *ctx, const void *payload)
{
    const struct uniform_node *node = payload;
    ts_Uniform(ctx, node->location, node->count, node->type, node->transpose, node->values);
}

void ts_save_Uniform(struct ts_context *ctx, GLint location, GLsizei count, GLenum type,
                     GLboolean transpose, const void *values)
{
    static const struct ts_node_type kind = {"glUniform", .execute = play_uniform};
    /* No array is longer. */
    count = ts_min(count, TS_SHADER_MAX_UNIFORM_WORDS / form_of(type)->words);
    size_t size = sizeof(uint32_t) * ts_max(count, 0) * form_of(type)->words;
    struct uniform_node *node = ts_list_append(ctx, &kind, sizeof *node + size);
    if (!node)
        return;
    *node = (struct uniform_node){location, count, type, transpose};
    if (size)
        memcpy(node->values, values, size);
}

/* Getting */

static void reply_word(struct ts_reply reply, const struct ts_glsl_resource *uniform, uint32_t word)
{
    GLfloat real;
    memcpy(&real, &word, sizeof real);
    if (uniform->is_sampler || uniform->base == GL_INT)
        ts_reply_int(reply, (GLint)word);
    else if (uniform->base == GL_FLOAT)
        ts_reply_float(reply, real);
    else
        ts_reply_int64(reply, word);
}

void ts_GetUniform(struct ts_context *ctx, GLuint name, GLint location, struct ts_reply reply)
{
    const struct ts_program *program = ts_lock_glsl_object(ctx, name, GL_PROGRAM);
    if (!program)
        return;
    const struct ts_glsl_resource *uniform = NULL;
    if (program->executable)
        uniform = find_uniform(ctx, program->executable, location);
    else
        ts_error(ctx, GL_INVALID_OPERATION, "program %u is not linked", name);
    int count = uniform ? uniform->rows * uniform->columns : 0, size = ts_reply_size(reply);
    if (uniform && ts_check_answer(ctx, reply.values, (size_t)count * size)) {
        const uint32_t *words = value_at(program->executable, uniform, location);
        for (int i = 0; i < count; i++)
            reply_word((struct ts_reply){(char *)reply.values + i * size, reply.type}, uniform,
                       words[i]);
    }
    ts_unlock_shared(ctx);
}
