/* Uniform variables (section 2.15.3). Every form of glUniform comes to ts_Uniform, with the type
 * of uniform that it is made for: GL_FLOAT_VEC3 for glUniform3f, say. */
#include "core/api/shader/object.h"

#include "core/context/shader_snapshot.h"

enum { MAX_ELEMENT_WORDS = 16 };

/* Of one value of a type that a form of glUniform has. */
static int words_of(GLenum type)
{
    static const uint8_t words[] = {
        [0] = 2, 3, 4, 2, 3, 4,
        [GL_FLOAT_MAT2 - GL_FLOAT_VEC2] = 2 * 2, 3 * 3, 4 * 4,
        [GL_FLOAT_MAT2x3 - GL_FLOAT_VEC2] = 2 * 3, 2 * 4, 3 * 2, 3 * 4, 4 * 2, 4 * 3};
    return type == GL_FLOAT || type == GL_INT ? 1 : words[type - GL_FLOAT_VEC2];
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
    } else if (uniform->base == GL_BOOL && type <= GL_INT_VEC4 && words_of(type) == uniform->rows) {
        bool floats = type != GL_INT && type < GL_INT_VEC2;
        if (store_truths(to, values, floats, count * uniform->rows))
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
    count = ts_min(count, TS_SHADER_MAX_UNIFORM_WORDS / words_of(type));
    size_t size = sizeof(uint32_t) * ts_max(count, 0) * words_of(type);
    struct uniform_node *node = ts_list_append(ctx, &kind, sizeof *node + size);
    if (!node)
        return;
    *node = (struct uniform_node){location, count, type, transpose};
    if (size)
        memcpy(node->values, values, size);
}

/* Getting */

static void reply_value(struct ts_reply reply, const struct ts_glsl_resource *uniform,
                        const uint32_t *value)
{
    union {
        GLfloat floats[MAX_ELEMENT_WORDS];
        GLint ints[MAX_ELEMENT_WORDS];
    } copy;
    int count = uniform->rows * uniform->columns;
    memcpy(&copy, value, count * sizeof *value);
    if (uniform->base == GL_FLOAT && !uniform->is_sampler)
        ts_reply_floats(reply, copy.floats, count);
    else
        ts_reply_ints(reply, copy.ints, count);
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
    if (uniform)
        reply_value(reply, uniform, value_at(program->executable, uniform, location));
    ts_unlock_shared(ctx);
}
