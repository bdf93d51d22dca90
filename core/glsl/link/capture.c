/* Finds the varyings that transform feedback records (OpenGL 3.3, section 2.11.6). */
#include "core/glsl/link/linker.h"

/* A part of an output. */
struct output_part {
    const struct ts_type *type; /* NULL if the name is of none. */
    int offset;
};

static bool take_name(const char **text, const char *name)
{
    if (!ts_starts_with(*text, name))
        return false;
    const char *rest = *text + strlen(name);
    if (*rest && *rest != '.' && *rest != '[')
        return false;
    *text = rest;
    return true;
}

static struct output_part member_named(const char **text, struct output_part whole)
{
    for (int i = 0; whole.type->base == TS_TYPE_STRUCT && i < whole.type->length; i++) {
        const struct ts_field *field = &whole.type->fields[i];
        if (take_name(text, field->name->text))
            return (struct output_part){field->type, whole.offset + field->offset};
    }
    return (struct output_part){0};
}

/* name: (variable | block | member of a block with no instance) ("." member | "[" number "]")* */
static struct output_part part_named(const struct ts_variable *output, const char *text)
{
    struct output_part part = {output->type, 0};
    if (ts_is_block(output) && !output->has_instance_name)
        part = member_named(&text, part);
    else if (!take_name(&text, ts_link_name(output)))
        part.type = NULL;

    while (part.type && *text) {
        if (*text == '.') {
            text++;
            part = member_named(&text, part);
            continue;
        }
        int index = ts_read_subscript(&text);
        if (part.type->base != TS_TYPE_ARRAY || index < 0 || index >= part.type->length)
            return (struct output_part){0};
        part = (struct output_part){part.type->element,
                                    part.offset + index * part.type->element->words};
    }
    return part;
}

static struct ts_glsl_resource capture(struct ts_linker *k, const struct ts_module *last,
                                       const char *name)
{
    for (int i = 0; last && i < last->globals.count; i++) {
        struct ts_variable *output = last->globals.at[i];
        ts_spend(k->c, 1);
        struct output_part part =
            output->storage == TS_STORAGE_OUT ? part_named(output, name) : (struct output_part){0};
        if (!part.type || !ts_has_components(ts_without_array(part.type)))
            continue;
        if (!output->builtin)
            ts_give_varying_slots(k, output);
        struct ts_glsl_resource resource = ts_describe(name, part.type);
        resource.slot = (output->builtin ? output->traits.slot : output->slots[0]) + part.offset;
        return resource;
    }
    ts_reject(k->c, "there is no output `%s` for transform feedback", name);
}

void ts_link_captured(struct ts_linker *k, const struct ts_module *last, bool *wanted)
{
    const struct ts_glsl_link_request *request = k->request;
    if (request->captured_separately && request->captured_count > TS_GLSL_MAX_CAPTURED_SEPARATELY)
        ts_reject(k->c, "transform feedback has at most %d separate varyings",
                  TS_GLSL_MAX_CAPTURED_SEPARATELY);

    ts_resource_list list = {0};
    for (int i = 0, total = 0; i < request->captured_count; i++) {
        struct ts_glsl_resource resource = capture(k, last, request->captured[i]);
        int words = resource.size * resource.rows * resource.columns;
        total = (request->captured_separately ? 0 : total) + words;
        if (total > TS_GLSL_MAX_CAPTURED_WORDS)
            ts_reject(k->c, "transform feedback records at most %d components",
                      TS_GLSL_MAX_CAPTURED_WORDS);
        if (memchr(wanted + resource.slot, true, words))
            ts_reject(k->c, "transform feedback records `%s` twice", resource.name);
        memset(wanted + resource.slot, true, words);
        TS_PUSH(k->c, list, resource);
    }
    k->program->captured = ts_keep_resources(k, &list);
    k->program->captured_separately = request->captured_separately;
}
