/* The program objects of ARB_vertex_program and ARB_fragment_program. */
#include "core/api/shader/assembly.h"

#include "core/api/lifetime.h"
#include "core/api/state_table.h"
#include "core/context/shader_snapshot.h"

bool ts_assembly_init(struct ts_context *ctx)
{
    ctx->shading.error_position = -1;
    for (int type = 0; type < TS_SHADER_TYPES; type++) {
        struct ts_assembly_target *target = ts_assembly_target_of(&ctx->shading, type);
        if (!target)
            continue;
        target->unnamed = ts_assembly_create(type, 0);
        target->bound = ts_rebind(NULL, target->unnamed);
        if (!target->bound)
            return false;
    }
    return true;
}

void ts_assembly_destroy(struct ts_context *ctx)
{
    for (int type = 0; type < TS_SHADER_TYPES; type++) {
        const struct ts_assembly_target *target = ts_assembly_target_of(&ctx->shading, type);
        ts_rebind(ctx->shading.running[type].executable, NULL);
        if (target) {
            ts_rebind(target->bound, NULL);
            ts_rebind(target->unnamed, NULL);
        }
    }
}

/* Names and bindings */

void ts_GenProgramsARB(struct ts_context *ctx, GLsizei n, GLuint *programs)
{
    ts_generate_objects(ctx, &ctx->shared->assemblies, n, programs);
}

GLboolean ts_IsProgramARB(struct ts_context *ctx, GLuint program)
{
    return ts_is_object(ctx, &ctx->shared->assemblies, program);
}

static void bind(struct ts_context *ctx, struct ts_assembly *assembly)
{
    struct ts_assembly_target *target = ts_assembly_target_of(&ctx->shading, assembly->type);
    target->bound = ts_rebind(target->bound, assembly);
    ts_choose_shaders(ctx);
    /* Binding a program again is how a context picks up the parameters that another has set. */
    if (target->enabled && ctx->shared->contexts > 1)
        ts_uniforms_changed(ctx, 1U << assembly->type);
}

static void unbind(struct ts_context *ctx, void *object)
{
    const struct ts_assembly *assembly = object;
    const struct ts_assembly_target *target = ts_assembly_target_of(&ctx->shading, assembly->type);
    if (target->bound == assembly)
        bind(ctx, target->unnamed);
}

void ts_DeleteProgramsARB(struct ts_context *ctx, GLsizei n, const GLuint *programs)
{
    ts_delete_objects(ctx, &ctx->shared->assemblies, n, programs, unbind);
}

void ts_BindProgramARB(struct ts_context *ctx, GLenum target_name, GLuint name)
{
    const struct ts_assembly_target *target = ts_find_assembly_target(ctx, target_name);
    if (!target)
        return;
    struct ts_names *names = &ctx->shared->assemblies;
    enum ts_shader_type type = target->unnamed->type;
    ts_lock_shared(ctx);
    struct ts_assembly *assembly = name ? ts_names_find(names, name) : target->unnamed;
    if (!assembly)
        assembly = ts_name_object(ctx, names, name, ts_assembly_create(type, name));
    if (assembly && assembly->type != type)
        ts_error(ctx, GL_INVALID_OPERATION, "program %u belongs to the other target", name);
    else if (assembly)
        bind(ctx, assembly);
    ts_unlock_shared(ctx);
}

/* Texts */

/* False, with the program as it was, if there is no memory. */
static bool load(struct ts_context *ctx, struct ts_assembly *assembly,
                 const struct ts_arb_program *assembled, const char *text, GLsizei length)
{
    struct ts_executable *executable = ts_executable_from_arb(assembly->type, assembled);
    char *copy = executable ? malloc(length) : NULL;
    if (copy) {
        ts_lock_shared(ctx);
        free(assembly->text);
        assembly->text = memcpy(copy, text, length);
        assembly->length = length;
        assembly->executable = ts_rebind(assembly->executable, executable);
        ts_unlock_shared(ctx);
        ts_choose_shaders(ctx);
    }
    ts_rebind(executable, NULL);
    return copy;
}

void ts_ProgramStringARB(struct ts_context *ctx, GLenum target_name, GLenum format, GLsizei length,
                         const void *text)
{
    const struct ts_assembly_target *target = ts_find_assembly_target(ctx, target_name);
    if (!target || !ts_check_enum(ctx, format == GL_PROGRAM_FORMAT_ASCII_ARB, "format", format) ||
        !ts_check_count(ctx, length))
        return;
    struct ts_info_log *log = &ctx->shading.assembly_log;
    struct ts_arb_program assembled;
    enum ts_outcome outcome =
        ts_arb_compile(target->bound->type, text, text ? length : 0, &assembled, log);
    ctx->shading.error_position = assembled.error_position;
    if (outcome == TS_REJECTED)
        ts_error(ctx, GL_INVALID_OPERATION, "%.*s", (int)strcspn(log->text, "\n"), log->text);
    else if (outcome != TS_COMPILED || !load(ctx, target->bound, &assembled, text, length))
        ts_out_of_memory(ctx);
}

struct text_node {
    GLenum target, format;
    GLsizei length;
    char text[];
};

static void play_text(struct ts_context *ctx, const void *payload)
{
    const struct text_node *node = payload;
    ts_ProgramStringARB(ctx, node->target, node->format, node->length, node->text);
}

void ts_save_ProgramStringARB(struct ts_context *ctx, GLenum target, GLenum format, GLsizei length,
                              const void *text)
{
    static const struct ts_node_type type = {"glProgramStringARB", .execute = play_text};
    length = text ? length : ts_min(length, 0);
    struct text_node *node = ts_list_append(ctx, &type, sizeof *node + ts_max(length, 0));
    if (!node)
        return;
    *node = (struct text_node){target, format, length};
    if (length > 0)
        memcpy(node->text, text, length);
}

void ts_GetProgramStringARB(struct ts_context *ctx, GLenum target_name, GLenum pname, void *text)
{
    const struct ts_assembly_target *target = ts_find_assembly_target(ctx, target_name);
    if (!target || !ts_check_enum(ctx, pname == GL_PROGRAM_STRING_ARB, "pname", pname))
        return;
    ts_lock_shared(ctx);
    if (target->bound->text)
        memcpy(text, target->bound->text, target->bound->length);
    ts_unlock_shared(ctx);
}

/* Queries */

/* Every program runs as it was written, so the native counts and limits are the plain ones. */
static bool find_count(const struct ts_arb_program *program, bool vertex, GLenum pname,
                       GLint *value)
{
    /* From GL_PROGRAM_INSTRUCTIONS_ARB on, each resource has four names: its count, its limit, its
     * native count and its native limit. */
    const GLint shared[][2] = {
        {program->instructions, TS_ARB_MAX_INSTRUCTIONS},
        {program->temporaries, TS_ARB_MAX_TEMPORARIES},
        {program->parameters, TS_ARB_MAX_PARAMETERS},
        {program->attributes, TS_SHADER_MAX_ATTRIBUTES},
        {program->address_registers, vertex ? TS_ARB_MAX_ADDRESS_REGISTERS : 0},
    };
    GLenum i = pname - GL_PROGRAM_INSTRUCTIONS_ARB;
    if (i < 4 * TS_COUNT(shared)) {
        *value = shared[i / 4][i % 2];
        return true;
    }
    /* From GL_PROGRAM_ALU_INSTRUCTIONS_ARB on come these, their native counts, and six limits. */
    const GLint counts[] = {program->instructions - program->texture_instructions,
                            program->texture_instructions, program->texture_indirections};
    i = pname - GL_PROGRAM_ALU_INSTRUCTIONS_ARB;
    if (vertex || i >= 4 * TS_COUNT(counts))
        return false;
    *value = i < 2 * TS_COUNT(counts) ? counts[i % TS_COUNT(counts)] : TS_ARB_MAX_INSTRUCTIONS;
    return true;
}

static bool find_parameter(const struct ts_assembly *assembly, GLenum pname, GLint *value)
{
    static const struct ts_arb_program empty;
    switch (pname) {
    case GL_PROGRAM_LENGTH_ARB:
        *value = assembly->length;
        return true;
    case GL_PROGRAM_FORMAT_ARB:
        *value = GL_PROGRAM_FORMAT_ASCII_ARB;
        return true;
    case GL_PROGRAM_BINDING_ARB:
        *value = (GLint)assembly->name;
        return true;
    case GL_PROGRAM_UNDER_NATIVE_LIMITS_ARB:
        *value = GL_TRUE;
        return true;
    case GL_MAX_PROGRAM_LOCAL_PARAMETERS_ARB:
        *value = TS_ARB_MAX_LOCAL_PARAMETERS;
        return true;
    case GL_MAX_PROGRAM_ENV_PARAMETERS_ARB:
        *value = TS_ARB_MAX_ENV_PARAMETERS;
        return true;
    default:
        return find_count(assembly->executable ? &assembly->executable->assembled : &empty,
                          assembly->type == TS_VERTEX_SHADER, pname, value);
    }
}

void ts_GetProgramivARB(struct ts_context *ctx, GLenum target_name, GLenum pname, GLint *params)
{
    const struct ts_assembly_target *target = ts_find_assembly_target(ctx, target_name);
    if (!target)
        return;
    ts_lock_shared(ctx);
    bool found = find_parameter(target->bound, pname, params);
    ts_unlock_shared(ctx);
    ts_check_enum(ctx, found, "pname", pname);
}

static void restore_enables(struct ts_context *ctx, const void *saved)
{
    (void)saved;
    ts_choose_shaders(ctx);
}

static const struct ts_state_row rows[] = {
    TS_FLAG(GL_VERTEX_PROGRAM_ARB, shading.vertex_assembly.enabled, 0, 0,
            .toggled = ts_choose_shaders),
    TS_FLAG(GL_FRAGMENT_PROGRAM_ARB, shading.fragment_assembly.enabled, 0, 0,
            .toggled = ts_choose_shaders),
    TS_STATE(GL_PROGRAM_ERROR_POSITION_ARB, INT, 1, shading.error_position, 0, 0),
};

static const struct ts_attrib_hook hooks[] = {{GL_ENABLE_BIT, .restore = restore_enables}};

const struct ts_state_table ts_assembly_table = {TS_ROWS(rows), TS_HOOKS(hooks)};
