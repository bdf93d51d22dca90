/* Program objects: attaching, linking, using and validating (sections 2.15.2 to 2.15.4). */
#include "core/api/shader/object.h"

#include "core/api/extensions.h"
#include "core/api/lifetime.h"
#include "core/api/state_table.h"
#include "core/context/shader_snapshot.h"

#include <stdio.h>

GLuint ts_CreateProgram(struct ts_context *ctx)
{
    return ts_name_glsl_object(ctx, ts_program_create());
}

/* Attaching */

static int place_of(const struct ts_program *program, const struct ts_shader *shader)
{
    for (int i = 0; i < program->shader_count; i++)
        if (program->shaders[i] == shader)
            return i;
    return -1;
}

static void attach(struct ts_context *ctx, struct ts_program *program, struct ts_shader *shader)
{
    if (place_of(program, shader) >= 0)
        ts_error(ctx, GL_INVALID_OPERATION, "shader %u is already attached", shader->object.name);
    else if (ts_program_add_shader(program, shader))
        shader->object.users++;
    else
        ts_out_of_memory(ctx);
}

static void detach(struct ts_context *ctx, struct ts_program *program, struct ts_shader *shader)
{
    int place = place_of(program, shader);
    if (place < 0) {
        ts_error(ctx, GL_INVALID_OPERATION, "shader %u is not attached", shader->object.name);
        return;
    }
    program->shader_count--;
    for (int i = place; i < program->shader_count; i++)
        program->shaders[i] = program->shaders[i + 1];
    ts_remove_user(ctx, &shader->object);
    ts_release(&shader->object.ref);
}

static void change_attachment(struct ts_context *ctx, GLuint program_name, GLuint shader_name,
                              void (*change)(struct ts_context *, struct ts_program *,
                                             struct ts_shader *))
{
    struct ts_program *program = ts_lock_glsl_object(ctx, program_name, GL_PROGRAM);
    if (!program)
        return;
    struct ts_shader *shader = ts_find_glsl_object(ctx, shader_name, GL_SHADER);
    if (shader)
        change(ctx, program, shader);
    ts_unlock_shared(ctx);
}

void ts_AttachShader(struct ts_context *ctx, GLuint program, GLuint shader)
{
    change_attachment(ctx, program, shader, attach);
}

void ts_DetachShader(struct ts_context *ctx, GLuint program, GLuint shader)
{
    change_attachment(ctx, program, shader, detach);
}

/* Using */

static void install(struct ts_context *ctx, struct ts_executable *executable)
{
    if (ctx->shading.executable != executable) {
        ctx->shading.executable = ts_rebind(ctx->shading.executable, executable);
        ts_choose_shaders(ctx);
    } else if (executable && ctx->shared->contexts > 1) {
        /* Using a program again is how a context picks up the uniforms that another has set. */
        ts_forget_shader_snapshots(ctx);
    }
}

/* With the share group locked. */
static void use(struct ts_context *ctx, struct ts_program *program)
{
    struct ts_program *old = ctx->shading.program;
    if (program != old) {
        if (program)
            program->object.users++;
        ctx->shading.program = program;
        if (old)
            ts_remove_user(ctx, &old->object);
    }
    install(ctx, program ? program->executable : NULL);
}

void ts_UseProgram(struct ts_context *ctx, GLuint name)
{
    if (ts_is_capturing(&ctx->capture)) {
        ts_error(ctx, GL_INVALID_OPERATION, "transform feedback is active, and not paused");
        return;
    }
    ts_lock_shared(ctx);
    struct ts_program *program = name ? ts_find_glsl_object(ctx, name, GL_PROGRAM) : NULL;
    if (program && !program->executable)
        ts_error(ctx, GL_INVALID_OPERATION, "program %u is not linked", name);
    else if (program || !name)
        use(ctx, program);
    ts_unlock_shared(ctx);
}

GLhandleARB ts_GetHandleARB(struct ts_context *ctx, GLenum pname)
{
    bool valid = ts_check_enum(ctx, pname == GL_PROGRAM_OBJECT_ARB, "pname", pname);
    return valid && ctx->shading.program ? ctx->shading.program->object.name : 0;
}

void ts_program_destroy(struct ts_context *ctx)
{
    if (!ctx->shading.program)
        return;
    ts_lock_shared(ctx);
    use(ctx, NULL);
    ts_unlock_shared(ctx);
}

/* Linking */

static enum ts_outcome link_sources(const struct ts_context *ctx, struct ts_program *program,
                                    struct ts_glsl_source *sources)
{
    struct ts_info_log *log = &program->object.log;
    for (int i = 0; i < program->shader_count; i++) {
        const struct ts_shader *shader = program->shaders[i];
        if (!shader->compiled) {
            snprintf(log->text, sizeof log->text, "error: shader %u is not compiled\n",
                     shader->object.name);
            return TS_REJECTED;
        }
        sources[i] = shader->compiled->source;
    }
    struct ts_glsl_support support = ts_glsl_support_of(ctx);
    struct ts_glsl_link_request request = {.support = &support,
                                           .shaders = sources,
                                           .shader_count = program->shader_count,
                                           .attributes = program->attributes.at,
                                           .attribute_count = program->attributes.count,
                                           .fragment_outputs = program->fragment_outputs.at,
                                           .fragment_output_count = program->fragment_outputs.count,
                                           .captured = program->captured,
                                           .captured_count = program->captured_count,
                                           .captured_separately = program->captures_separately};
    struct ts_glsl_program *linked;
    enum ts_outcome outcome = ts_glsl_link(&request, &linked, log);
    if (outcome != TS_COMPILED)
        return outcome;
    program->executable = ts_executable_from_glsl(linked);
    return program->executable ? TS_COMPILED : TS_COMPILER_OUT_OF_MEMORY;
}

void ts_LinkProgram(struct ts_context *ctx, GLuint name)
{
    struct ts_program *program = ts_lock_glsl_object(ctx, name, GL_PROGRAM);
    if (!program)
        return;
    /* What runs is not the program's executable after a link that failed. */
    if ((program->executable && program->executable->captures) ||
        (program == ctx->shading.program && ts_is_capturing(&ctx->capture))) {
        ts_error(ctx, GL_INVALID_OPERATION, "transform feedback is active with program %u", name);
        ts_unlock_shared(ctx);
        return;
    }
    program->executable = ts_rebind(program->executable, NULL);
    program->validated = false;
    program->binary_hint = program->next_binary_hint;
    struct ts_glsl_source *sources = calloc(program->shader_count + 1, sizeof *sources);
    enum ts_outcome outcome =
        sources ? link_sources(ctx, program, sources) : TS_COMPILER_OUT_OF_MEMORY;
    free(sources);
    if (outcome == TS_COMPILED && program == ctx->shading.program)
        install(ctx, program->executable);
    ts_report_outcome(ctx, outcome, &program->object.log);
    ts_unlock_shared(ctx);
}

void ts_ValidateProgram(struct ts_context *ctx, GLuint name)
{
    struct ts_program *program = ts_lock_glsl_object(ctx, name, GL_PROGRAM);
    if (!program)
        return;
    struct ts_info_log *log = &program->object.log;
    int unit = program->executable ? ts_contested_unit(program->executable) : -1;
    program->validated = program->executable && unit < 0;
    /* After a link that failed, its log is the reason. */
    if (unit >= 0)
        snprintf(log->text, sizeof log->text, "error: samplers of different types use unit %d\n",
                 unit);
    else if (program->validated)
        log->text[0] = '\0';
    else if (!log->text[0])
        *log = (struct ts_info_log){"error: the program is not linked\n"};
    ts_unlock_shared(ctx);
}

/* ARB_get_program_binary, with no formats: linking is as quick as loading would be. */

void ts_ProgramParameteri(struct ts_context *ctx, GLuint name, GLenum pname, GLint value)
{
    struct ts_program *program = ts_lock_glsl_object(ctx, name, GL_PROGRAM);
    if (!program)
        return;
    if (pname != GL_PROGRAM_BINARY_RETRIEVABLE_HINT)
        ts_bad_enum(ctx, "pname", pname);
    else if (value != GL_FALSE && value != GL_TRUE)
        ts_error(ctx, GL_INVALID_VALUE, "value %d is neither true nor false", value);
    else
        program->next_binary_hint = value;
    ts_unlock_shared(ctx);
}

void ts_GetProgramBinary(struct ts_context *ctx, GLuint name, GLsizei bufSize, GLsizei *length,
                         GLenum *binaryFormat, void *binary)
{
    (void)binaryFormat, (void)binary;
    if (!ts_check_room(ctx, bufSize) || !ts_lock_glsl_object(ctx, name, GL_PROGRAM))
        return;
    ts_unlock_shared(ctx);
    if (length)
        *length = 0;
    ts_error(ctx, GL_INVALID_OPERATION, "there are no binary formats");
}

/* Programs look at the link status to learn that they have to compile their sources. */
void ts_ProgramBinary(struct ts_context *ctx, GLuint name, GLenum binaryFormat, const void *binary,
                      GLsizei length)
{
    (void)binary;
    struct ts_program *program =
        ts_check_count(ctx, length) ? ts_lock_glsl_object(ctx, name, GL_PROGRAM) : NULL;
    if (!program)
        return;
    program->executable = ts_rebind(program->executable, NULL);
    program->object.log = (struct ts_info_log){"error: there are no binary formats\n"};
    ts_unlock_shared(ctx);
    ts_bad_enum(ctx, "binary format", binaryFormat);
}

static void get_current_program(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)pname;
    ts_reply_int(reply, (GLint)ts_GetHandleARB(ctx, GL_PROGRAM_OBJECT_ARB));
}

static void get_binary_formats(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)ctx, (void)pname, (void)reply; /* The list is empty. */
}

static const struct ts_state_row rows[] = {
    TS_COMPUTED(GL_CURRENT_PROGRAM, get_current_program),
    TS_CONSTANT(GL_MAX_VERTEX_UNIFORM_COMPONENTS, TS_SHADER_MAX_UNIFORM_WORDS),
    TS_CONSTANT(GL_MAX_VERTEX_UNIFORM_VECTORS, TS_SHADER_MAX_UNIFORM_WORDS / 4),
    TS_CONSTANT(GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, TS_SHADER_MAX_UNIFORM_WORDS),
    TS_CONSTANT(GL_MAX_FRAGMENT_UNIFORM_VECTORS, TS_SHADER_MAX_UNIFORM_WORDS / 4),
    TS_CONSTANT(GL_MAX_VARYING_FLOATS, TS_SHADER_MAX_VARYING_WORDS),
    TS_CONSTANT(GL_MAX_VARYING_VECTORS, TS_SHADER_MAX_VARYING_WORDS / 4),
    TS_CONSTANT(GL_MAX_TEXTURE_COORDS, TS_SHADER_MAX_TEXCOORDS),
    TS_CONSTANT(GL_MAX_TEXTURE_IMAGE_UNITS, TS_SHADER_MAX_SAMPLERS),
    TS_CONSTANT(GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS, TS_SHADER_MAX_SAMPLERS),
    TS_CONSTANT(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, TS_SHADER_MAX_TEXTURE_UNITS),
    TS_CONSTANT(GL_MAX_GEOMETRY_TEXTURE_IMAGE_UNITS, TS_SHADER_MAX_SAMPLERS),
    TS_CONSTANT(GL_MAX_GEOMETRY_UNIFORM_COMPONENTS, TS_SHADER_MAX_UNIFORM_WORDS),
    TS_CONSTANT(GL_MAX_GEOMETRY_OUTPUT_VERTICES, TS_SHADER_MAX_EMITTED_VERTICES),
    TS_CONSTANT(GL_MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS, TS_SHADER_MAX_EMITTED_WORDS),
    TS_CONSTANT(GL_MAX_VERTEX_OUTPUT_COMPONENTS, TS_SHADER_MAX_VARYING_WORDS),
    TS_CONSTANT(GL_MAX_GEOMETRY_INPUT_COMPONENTS, TS_SHADER_MAX_VARYING_WORDS),
    TS_CONSTANT(GL_MAX_GEOMETRY_OUTPUT_COMPONENTS, TS_SHADER_MAX_VARYING_WORDS),
    TS_CONSTANT(GL_MAX_FRAGMENT_INPUT_COMPONENTS, TS_SHADER_MAX_VARYING_WORDS),
    TS_CONSTANT(GL_MIN_PROGRAM_TEXEL_OFFSET, TS_SHADER_MIN_TEXEL_OFFSET),
    TS_CONSTANT(GL_MAX_PROGRAM_TEXEL_OFFSET, TS_SHADER_MAX_TEXEL_OFFSET),
    TS_CONSTANT(GL_SHADER_COMPILER, GL_TRUE),
    TS_CONSTANT(GL_NUM_SHADER_BINARY_FORMATS, 0),
    TS_COMPUTED(GL_SHADER_BINARY_FORMATS, get_binary_formats),
    TS_CONSTANT(GL_NUM_PROGRAM_BINARY_FORMATS, 0),
    TS_COMPUTED(GL_PROGRAM_BINARY_FORMATS, get_binary_formats),
};

const struct ts_state_table ts_program_table = {TS_ROWS(rows)};
