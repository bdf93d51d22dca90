/* Matches one shader's outputs to the next one's inputs, and gives them slots. A shader works on
 * single words, so varyings need no packing: each takes the next free slots. */
#include "core/base/box.h"
#include "core/glsl/link/linker.h"

/* Slots */

static bool is_per_vertex(const struct ts_module *module, const struct ts_variable *variable)
{
    return module->type == TS_GEOMETRY_SHADER && variable->storage == TS_STORAGE_IN &&
           variable->type->base == TS_TYPE_ARRAY;
}

/* Its type for one vertex. */
static const struct ts_type *type_passed(const struct ts_module *module,
                                         const struct ts_variable *variable)
{
    return is_per_vertex(module, variable) ? variable->type->element : variable->type;
}

/* The first `words` slots are set, and those of the other vertices follow from them. */
static void repeat_for_vertices(struct ts_variable *variable, int words)
{
    for (int i = words; i < variable->type->words; i++)
        variable->slots[i] = variable->slots[i - words] + TS_SLOTS;
}

static void note_interpolation(struct ts_linker *k, const struct ts_variable *input)
{
    const struct ts_type *block = ts_is_block(input) ? ts_without_array(input->type) : NULL;
    for (int word = 0, field = 0; word < input->type->words; word++) {
        if (block && word % block->words == block->fields[(field + 1) % block->length].offset)
            field = (field + 1) % block->length;
        const struct ts_traits *traits = block ? &block->fields[field].traits : &input->traits;
        k->program->interpolation[input->slots[word]] =
            traits->interpolation + (traits->centroid ? TS_INTERPOLATE_CENTROID : 0);
    }
}

void ts_give_builtin_slots(struct ts_linker *k, const struct ts_module *module)
{
    for (int i = 0; i < module->globals.count; i++) {
        struct ts_variable *variable = module->globals.at[i];
        bool input = variable->storage == TS_STORAGE_IN;
        if (!variable->builtin || (!input && !variable->traits.written))
            continue;
        const struct ts_type *type = type_passed(module, variable);
        int *slots = variable->slots = TS_NEW(k->c, int, variable->type->words);
        /* Of an array, only the elements that the text names are written. */
        int words = !input && type->base == TS_TYPE_ARRAY
                        ? variable->traits.length_used * type->element->words
                        : type->words;
        for (int word = 0; word < type->words; word++)
            slots[word] = word < words ? variable->traits.slot + word : -1;
        for (int j = 0; type->is_block && j < type->length; j++)
            for (int word = 0; word < type->fields[j].type->words; word++)
                slots[type->fields[j].offset + word] = type->fields[j].traits.slot + word;
        repeat_for_vertices(variable, type->words);
        if (input && module->type == TS_FRAGMENT_SHADER)
            note_interpolation(k, variable);
    }
}

void ts_give_varying_slots(struct ts_linker *k, struct ts_variable *output)
{
    if (output->slots)
        return;
    if (k->varying_words + output->type->words > TS_SHADER_MAX_VARYING_WORDS)
        ts_reject(k->c, "the varyings have more than %d components", TS_SHADER_MAX_VARYING_WORDS);
    output->slots = TS_NEW(k->c, int, output->type->words);
    for (int i = 0; i < output->type->words; i++)
        output->slots[i] = TS_SLOT_VARYING + k->varying_words++;
    k->program->varying_words = ts_max(k->program->varying_words, k->varying_words);
    /* Even if nothing writes it, it has to hold something. */
    output->reached = true;
}

/* Matching */

static void match_block(struct ts_linker *k, const struct ts_variable *output,
                        const struct ts_type *wanted)
{
    const struct ts_type *given = output->type;
    if (!ts_types_match(given, wanted))
        ts_reject(k->c, "the block `%s` differs between two shaders", ts_link_name(output));
    ts_match_blocks(k, ts_without_array(given), ts_without_array(wanted));
}

static void match_variable(struct ts_linker *k, const struct ts_module *producer,
                           const struct ts_variable *output, const struct ts_variable *input,
                           const struct ts_type *wanted)
{
    const char *name = input->name->text;
    if (!ts_types_match(output->type, wanted))
        ts_reject(k->c, "`%s` is written as %s, but read as %s", name,
                  ts_type_name(k->c, output->type), ts_type_name(k->c, wanted));
    if (output->traits.interpolation != input->traits.interpolation)
        ts_reject(k->c, "`%s` has different interpolations in two shaders", name);
    bool all_invariant = producer->units.at[0]->language.all_invariant;
    if (output->traits.invariant != input->traits.invariant && !all_invariant &&
        (!k->es || k->version == 100))
        ts_reject(k->c, "`%s` is invariant in only one of two shaders", name);
    if (input->reached && !output->traits.written && !k->es && k->version <= 120)
        TS_PUSH(k->c, k->unwritten, input);
}

static void link_input(struct ts_linker *k, const struct ts_module *producer,
                       const struct ts_module *consumer, struct ts_variable *output,
                       struct ts_variable *input)
{
    const struct ts_type *wanted = type_passed(consumer, input);
    if (!output || !producer) {
        if (input->reached && producer)
            ts_reject(k->c, "the %s reads `%s`, but the %s has no such output",
                      ts_shader_name(consumer->type), ts_link_name(input),
                      ts_shader_name(producer->type));
        return;
    }
    ts_spend(k->c, wanted->words);
    if (ts_is_block(input))
        match_block(k, output, wanted);
    else
        match_variable(k, producer, output, input, wanted);
    if (!input->reached)
        return;

    ts_give_varying_slots(k, output);
    input->slots = TS_NEW(k->c, int, input->type->words);
    memcpy(input->slots, output->slots, wanted->words * sizeof *input->slots);
    repeat_for_vertices(input, wanted->words);
    if (consumer->type == TS_FRAGMENT_SHADER)
        note_interpolation(k, input);
}

/* A colour is interpolated as both of its sides are written. */
static void match_color(struct ts_linker *k, const struct ts_module *producer,
                        const struct ts_variable *input)
{
    for (int back = 0; back < 2 && input->traits.used; back++) {
        const struct ts_variable *side = ts_written_builtin(
            producer, input->traits.slot + back * (TS_SLOT_BACK_COLOR - TS_SLOT_COLOR));
        if (side && side->traits.interpolation != input->traits.interpolation)
            ts_reject(k->c, "`%s` and `%s` have different interpolations", side->name->text,
                      input->name->text);
    }
}

/* Where an ES 1.00 fragment shader makes a built-in input invariant, so must the vertex shader. */
static void match_builtin(struct ts_linker *k, const struct ts_module *producer,
                          const struct ts_variable *input)
{
    int slot = input->traits.slot;
    if (ts_is_block(input) && producer->vertex_outputs)
        ts_match_blocks(k, producer->vertex_outputs, input->type->element);
    if (slot == TS_SLOT_COLOR || slot == TS_SLOT_SECONDARY_COLOR)
        match_color(k, producer, input);
    if (!k->es || !input->traits.invariant || producer->units.at[0]->language.all_invariant)
        return;
    int source = slot == TS_SLOT_FRAG_COORD ? TS_SLOT_POSITION : TS_SLOT_POINT_SIZE;
    for (int i = 0; i < producer->globals.count; i++)
        if (producer->globals.at[i]->traits.slot == source &&
            producer->globals.at[i]->traits.invariant)
            return;
    ts_reject(k->c, "`%s` is invariant, but what it comes from is not", input->name->text);
}

static struct ts_atom *name_of(struct ts_atoms *names, const struct ts_variable *variable)
{
    const char *name = ts_link_name(variable);
    return ts_intern(names,
                     ts_is_block(variable) ? ts_temporary_text(names->c, "%s{}", name) : name);
}

void ts_link_varyings(struct ts_linker *k, struct ts_module *producer, struct ts_module *consumer)
{
    struct ts_atoms names = {.c = k->c};
    for (int i = 0; producer && i < producer->globals.count; i++) {
        struct ts_variable *output = producer->globals.at[i];
        if (output->storage == TS_STORAGE_OUT && !output->builtin)
            name_of(&names, output)->meaning = output;
    }
    for (int i = 0; i < consumer->globals.count; i++) {
        struct ts_variable *input = consumer->globals.at[i];
        if (input->storage == TS_STORAGE_IN && !input->builtin)
            link_input(k, producer, consumer, name_of(&names, input)->meaning, input);
        else if (input->storage == TS_STORAGE_IN && producer)
            match_builtin(k, producer, input);
    }
    /* A geometry shader's outputs start again from the first slot. */
    if (consumer->type == TS_GEOMETRY_SHADER)
        k->varying_words = 0;
}

/* Programs have dead code that names such a varying, so only what the code reads counts. */
void ts_check_unwritten_varyings(struct ts_linker *k)
{
    for (int i = 0; i < k->unwritten.count; i++) {
        const struct ts_variable *input = k->unwritten.at[i];
        if (ts_reads_slots(k->program->code[TS_FRAGMENT_SHADER], input->slots[0],
                           input->type->words))
            ts_reject(k->c, "the vertex shader does not write `%s`", input->name->text);
    }
}
