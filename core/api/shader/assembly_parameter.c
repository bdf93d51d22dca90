/* The environment and local parameters of ARB programs. Every form that sets one comes to those of
 * EXT_gpu_program_parameters. */
#include "core/api/shader/assembly.h"

#include "core/context/shader_snapshot.h"

enum scope { ENVIRONMENT, LOCAL };

static const GLuint limits[] = {
    [ENVIRONMENT] = TS_ARB_MAX_ENV_PARAMETERS, [LOCAL] = TS_ARB_MAX_LOCAL_PARAMETERS};

struct parameter_range {
    enum scope scope;
    GLenum target;
    GLuint first;
    GLsizei count;
};

/* NULL, with the error set, unless they all exist. */
static float *find_parameters(struct ts_context *ctx, struct parameter_range range)
{
    struct ts_assembly_target *target = ts_find_assembly_target(ctx, range.target);
    if (!target || !ts_check_count(ctx, range.count))
        return NULL;
    if ((uint64_t)range.first + range.count > limits[range.scope]) {
        ts_error(ctx, GL_INVALID_VALUE, "there are only %u parameters", limits[range.scope]);
        return NULL;
    }
    return (float *)((range.scope == LOCAL ? target->bound->locals : target->environment) +
                     range.first);
}

static void set_parameters(struct ts_context *ctx, struct parameter_range range,
                           const GLfloat *values)
{
    void *to = find_parameters(ctx, range);
    size_t size = range.count * sizeof(float[4]);
    if (!to || !size || memcmp(to, values, size) == 0)
        return;
    memcpy(to, values, size);
    bool vertex = range.target == GL_VERTEX_PROGRAM_ARB;
    ts_uniforms_changed(ctx, 1U << (vertex ? TS_VERTEX_SHADER : TS_FRAGMENT_SHADER));
}

void ts_ProgramEnvParameters4fvEXT(struct ts_context *ctx, GLenum target, GLuint index,
                                   GLsizei count, const GLfloat *params)
{
    set_parameters(ctx, (struct parameter_range){ENVIRONMENT, target, index, count}, params);
}

void ts_ProgramLocalParameters4fvEXT(struct ts_context *ctx, GLenum target, GLuint index,
                                     GLsizei count, const GLfloat *params)
{
    set_parameters(ctx, (struct parameter_range){LOCAL, target, index, count}, params);
}

struct parameters_node {
    struct parameter_range range;
    GLfloat values[];
};

static void play_parameters(struct ts_context *ctx, const void *payload)
{
    const struct parameters_node *node = payload;
    set_parameters(ctx, node->range, node->values);
}

static void save_parameters(struct ts_context *ctx, struct parameter_range range,
                            const GLfloat *values)
{
    static const struct ts_node_type type = {"glProgramParameter", .execute = play_parameters};
    /* Any other count gives an error when it is played. */
    size_t size = (GLuint)range.count <= limits[range.scope] ? range.count * sizeof(float[4]) : 0;
    struct parameters_node *node = ts_list_append(ctx, &type, sizeof *node + size);
    if (!node)
        return;
    node->range = range;
    if (size)
        memcpy(node->values, values, size);
}

void ts_save_ProgramEnvParameters4fvEXT(struct ts_context *ctx, GLenum target, GLuint index,
                                        GLsizei count, const GLfloat *params)
{
    save_parameters(ctx, (struct parameter_range){ENVIRONMENT, target, index, count}, params);
}

void ts_save_ProgramLocalParameters4fvEXT(struct ts_context *ctx, GLenum target, GLuint index,
                                          GLsizei count, const GLfloat *params)
{
    save_parameters(ctx, (struct parameter_range){LOCAL, target, index, count}, params);
}

static void get_parameter(struct ts_context *ctx, struct parameter_range range,
                          struct ts_reply reply)
{
    const float *parameter = find_parameters(ctx, range);
    if (parameter)
        ts_reply_floats(reply, parameter, 4);
}

void ts_GetProgramEnvParameter(struct ts_context *ctx, GLenum target, GLuint index,
                               struct ts_reply reply)
{
    get_parameter(ctx, (struct parameter_range){ENVIRONMENT, target, index, 1}, reply);
}

void ts_GetProgramLocalParameter(struct ts_context *ctx, GLenum target, GLuint index,
                                 struct ts_reply reply)
{
    get_parameter(ctx, (struct parameter_range){LOCAL, target, index, 1}, reply);
}
