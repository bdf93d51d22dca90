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

static void destroy_program(struct ts_ref *ref)
{
    struct ts_program *program = (struct ts_program *)ref;
    for (int i = 0; i < program->shader_count; i++)
        ts_release(&program->shaders[i]->object.ref);
    for (int i = 0; i < program->attribute_count; i++)
        free((char *)program->attributes[i].name);
    ts_rebind(program->executable, NULL);
    free(program->shaders);
    free(program->attributes);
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

bool ts_program_bind_attribute(struct ts_program *program, const char *name, int location)
{
    for (int i = 0; i < program->attribute_count; i++) {
        if (strcmp(program->attributes[i].name, name) == 0) {
            program->attributes[i].location = location;
            return true;
        }
    }
    struct ts_glsl_binding *bindings =
        realloc(program->attributes, (program->attribute_count + 1) * sizeof *bindings);
    if (!bindings)
        return false;
    program->attributes = bindings;
    const char *copy = strdup(name);
    if (copy)
        bindings[program->attribute_count++] = (struct ts_glsl_binding){copy, location, 0};
    return copy;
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
