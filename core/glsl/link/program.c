#include "core/glsl/link/linker.h"

#include <stdlib.h>

struct ts_glsl_allocation {
    struct ts_glsl_allocation *next;
    char bytes[];
};

static void destroy_program(struct ts_ref *ref)
{
    struct ts_glsl_program *program = (struct ts_glsl_program *)ref;
    for (int i = 0; i < TS_SHADER_TYPES; i++)
        if (program->code[i])
            ts_release(&program->code[i]->ref);
    if (program->position_code)
        ts_release(&program->position_code->ref);
    while (program->allocations) {
        struct ts_glsl_allocation *allocation = program->allocations;
        program->allocations = allocation->next;
        free(allocation);
    }
    free(program);
}

struct ts_glsl_program *ts_new_program(struct ts_compilation *c)
{
    struct ts_glsl_program *program = ts_lasting(c, sizeof *program);
    ts_ref_init(&program->ref, destroy_program);
    return program;
}

void *ts_keep(struct ts_linker *k, const void *bytes, size_t size)
{
    struct ts_glsl_allocation *allocation = ts_lasting(k->c, sizeof *allocation + size);
    allocation->next = k->program->allocations;
    k->program->allocations = allocation;
    return bytes ? memcpy(allocation->bytes, bytes, size) : allocation->bytes;
}

struct ts_glsl_resources ts_keep_resources(struct ts_linker *k, const ts_resource_list *list)
{
    size_t size = list->count * sizeof *list->at;
    for (int i = 0; i < list->count; i++)
        size += strlen(list->at[i].name) + 1;
    struct ts_glsl_resource *kept = ts_keep(k, NULL, size);
    char *names = (char *)(kept + list->count);
    for (int i = 0; i < list->count; i++) {
        kept[i] = list->at[i];
        kept[i].name = names;
        names = stpcpy(names, list->at[i].name) + 1;
    }
    return (struct ts_glsl_resources){kept, list->count};
}

struct ts_glsl_resource ts_describe(const char *name, const struct ts_type *type)
{
    static const uint16_t bases[] = {GL_FLOAT, GL_INT, GL_UNSIGNED_INT, GL_BOOL};
    const struct ts_type *element = ts_without_array(type);
    bool sampler = element->base == TS_TYPE_SAMPLER;
    return (struct ts_glsl_resource){.name = name,
                                     .type = ts_gl_type(element),
                                     .base = bases[sampler ? element->texel : element->base],
                                     .rows = sampler ? 1 : element->rows,
                                     .columns = sampler ? 1 : element->columns,
                                     .is_array = element != type,
                                     .size = element != type ? type->length : 1,
                                     .location = -1,
                                     .slot = -1,
                                     .block = -1,
                                     .is_sampler = sampler,
                                     .compares = element->compares,
                                     .target = element->target};
}

int ts_read_subscript(const char **text)
{
    const char *digits = *text + 1, *rest;
    if (**text != '[' || !ts_is_digit(*digits) || (*digits == '0' && digits[1] != ']'))
        return -1;
    uint64_t number = ts_read_integer(digits, &rest);
    if (*rest != ']' || number > INT32_MAX)
        return -1;
    *text = rest + 1;
    return (int)number;
}

const struct ts_glsl_resource *ts_glsl_find(const struct ts_glsl_resources *resources,
                                            const char *name, int *element)
{
    for (int i = 0; i < resources->count; i++) {
        const struct ts_glsl_resource *resource = &resources->at[i];
        if (!ts_starts_with(name, resource->name))
            continue;
        const char *rest = name + strlen(resource->name);
        *element = *rest && resource->is_array ? ts_read_subscript(&rest) : 0;
        if (!*rest && *element < resource->size)
            return resource;
    }
    return NULL;
}
