#include "core/object/program.h"

#include <limits.h>
#include <string.h>

static size_t length_of(const char *const *strings, const int *lengths, int i)
{
    return lengths && lengths[i] >= 0 ? (size_t)lengths[i] : strlen(strings[i]);
}

struct ts_shader_text *ts_shader_text_create(enum ts_shader_type type, int count,
                                             const char *const *strings, const int *lengths)
{
    /* GL tells its length as an int. */
    uint64_t size = sizeof(struct ts_shader_text) + 1;
    for (int i = 0; i < count; i++)
        size += sizeof *strings + sizeof *lengths + length_of(strings, lengths, i);
    struct ts_shader_text *text = size <= INT_MAX ? ts_create_counted(size, ts_free_counted) : NULL;
    if (!text)
        return NULL;

    const char **kept_strings = (const char **)(text + 1);
    int *kept_lengths = (int *)(kept_strings + count);
    char *next = (char *)(kept_lengths + count);
    text->source = (struct ts_glsl_source){type, count, kept_strings, kept_lengths};
    text->whole = next;
    for (int i = 0; i < count; i++) {
        kept_lengths[i] = (int)length_of(strings, lengths, i);
        kept_strings[i] = memcpy(next, strings[i], kept_lengths[i]);
        next += kept_lengths[i];
    }
    return text;
}

static void destroy_shader(struct ts_ref *ref)
{
    struct ts_shader *shader = (struct ts_shader *)ref;
    ts_rebind(shader->text, NULL);
    ts_rebind(shader->compiled, NULL);
    free(shader);
}

struct ts_shader *ts_shader_create(enum ts_shader_type type)
{
    struct ts_shader *shader = ts_create_counted(sizeof *shader, destroy_shader);
    if (shader) {
        shader->object.kind = GL_SHADER;
        shader->type = type;
    }
    return shader;
}

static void free_locations(struct ts_locations locations)
{
    for (int i = 0; i < locations.count; i++)
        free((char *)locations.at[i].name);
    free(locations.at);
}

static void destroy_program(struct ts_ref *ref)
{
    struct ts_program *program = (struct ts_program *)ref;
    for (int i = 0; i < program->shader_count; i++)
        ts_release(&program->shaders[i]->object.ref);
    ts_rebind(program->executable, NULL);
    free(program->shaders);
    free_locations(program->attributes);
    free_locations(program->fragment_outputs);
    free(program->captured);
    free(program);
}

struct ts_program *ts_program_create(void)
{
    struct ts_program *program = ts_create_counted(sizeof *program, destroy_program);
    if (program)
        program->object.kind = GL_PROGRAM;
    return program;
}

bool ts_program_add_shader(struct ts_program *program, struct ts_shader *shader)
{
    struct ts_shader **shaders =
        realloc(program->shaders, (program->shader_count + 1) * sizeof(struct ts_shader *));
    if (!shaders)
        return false;
    program->shaders = shaders;
    shaders[program->shader_count++] = ts_rebind(NULL, shader);
    return true;
}

bool ts_bind_location(struct ts_locations *locations, struct ts_glsl_binding binding)
{
    for (int i = 0; i < locations->count; i++) {
        struct ts_glsl_binding *old = &locations->at[i];
        if (strcmp(old->name, binding.name) == 0) {
            binding.name = old->name;
            *old = binding;
            return true;
        }
    }
    struct ts_glsl_binding *more = realloc(locations->at, (locations->count + 1) * sizeof *more);
    if (!more)
        return false;
    locations->at = more;
    binding.name = strdup(binding.name);
    if (binding.name)
        more[locations->count++] = binding;
    return binding.name;
}

bool ts_program_capture(struct ts_program *program, int count, const char *const *names)
{
    size_t size = 1;
    for (int i = 0; i < count; i++)
        size += sizeof *names + strlen(names[i]) + 1;
    const char **kept = malloc(size);
    if (!kept)
        return false;
    char *next = (char *)(kept + count);
    for (int i = 0; i < count; i++) {
        kept[i] = next;
        next = stpcpy(next, names[i]) + 1;
    }
    free(program->captured);
    program->captured = kept;
    program->captured_count = count;
    return true;
}

static void destroy_assembly(struct ts_ref *ref)
{
    struct ts_assembly *assembly = (struct ts_assembly *)ref;
    ts_rebind(assembly->executable, NULL);
    free(assembly->text);
    free(assembly);
}

struct ts_assembly *ts_assembly_create(enum ts_shader_type type, GLuint name)
{
    struct ts_assembly *assembly = ts_create_counted(sizeof *assembly, destroy_assembly);
    if (assembly) {
        assembly->name = name;
        assembly->type = type;
    }
    return assembly;
}
