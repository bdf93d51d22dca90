/* Gives locations to attributes and to a fragment shader's outputs. A layout in the text comes
 * first, then a binding from the API, and what is left takes the first free run. */
#include "core/glsl/link/linker.h"

struct locating {
    struct ts_linker *k;
    const struct ts_module *module;
    enum ts_storage storage;
    const struct ts_glsl_binding *bindings;
    int binding_count;
    int limit;
    bool may_alias;
    unsigned taken[2]; /* For each index. */
};

static bool is_located(const struct locating *l, const struct ts_variable *variable)
{
    return variable->storage == l->storage && !variable->builtin && variable->reached;
}

static int locations_of(const struct ts_type *type)
{
    return type->words / ts_without_array(type)->rows;
}

static void apply_binding(const struct locating *l, struct ts_variable *variable)
{
    for (int i = 0; i < l->binding_count && variable->location < 0; i++) {
        const struct ts_glsl_binding *binding = &l->bindings[i];
        if (!ts_starts_with(binding->name, variable->name->text))
            continue;
        const char *rest = binding->name + variable->name->length;
        if (!*rest || (variable->type->base == TS_TYPE_ARRAY && strcmp(rest, "[0]") == 0)) {
            variable->location = binding->location;
            variable->index = binding->index;
        }
    }
}

static void mark_taken(struct locating *l, const struct ts_variable *variable)
{
    unsigned *taken = &l->taken[variable->index > 0];
    unsigned run = ((1U << locations_of(variable->type)) - 1) << variable->location;
    if (*taken & run && !l->may_alias)
        ts_reject(l->k->c, "`%s` shares its location with another", variable->name->text);
    *taken |= run;
}

static void take(struct locating *l, const struct ts_variable *variable)
{
    int limit = variable->index > 0 ? 1 : l->limit;
    if (variable->location > limit - locations_of(variable->type))
        ts_reject(l->k->c, "`%s` does not fit below location %d", variable->name->text, limit);
    mark_taken(l, variable);
}

static void take_first_free(struct locating *l, struct ts_variable *variable)
{
    int count = locations_of(variable->type);
    variable->location = 0;
    while (variable->location <= l->limit - count &&
           l->taken[0] >> variable->location & ((1U << count) - 1))
        variable->location++;
    take(l, variable);
}

/* Each location has four slots. */
static void give_slots(struct ts_linker *k, struct ts_variable *variable, int first)
{
    int rows = ts_without_array(variable->type)->rows;
    variable->slots = TS_NEW(k->c, int, variable->type->words);
    for (int i = 0; i < variable->type->words; i++)
        variable->slots[i] = first + 4 * (variable->location + i / rows) + i % rows;
}

static struct ts_glsl_resources locate(struct locating *l, int first_slot)
{
    struct ts_variable **globals = l->module->globals.at;
    int count = l->module->globals.count;
    for (int i = 0; i < count; i++) {
        if (is_located(l, globals[i]))
            apply_binding(l, globals[i]);
        if (is_located(l, globals[i]) && globals[i]->location >= 0)
            take(l, globals[i]);
    }
    /* Matrices and arrays go first, while there are long runs. */
    for (int singles = 0; singles < 2; singles++)
        for (int i = 0; i < count; i++)
            if (is_located(l, globals[i]) && globals[i]->location < 0 &&
                (locations_of(globals[i]->type) == 1) == singles)
                take_first_free(l, globals[i]);

    ts_resource_list list = {0};
    for (int i = 0; i < count; i++) {
        struct ts_variable *variable = globals[i];
        if (variable->storage != l->storage || !variable->reached)
            continue;
        struct ts_glsl_resource resource = ts_describe(variable->name->text, variable->type);
        resource.location = variable->location;
        resource.index = variable->index > 0;
        TS_PUSH(l->k->c, list, resource);
        if (!variable->builtin)
            give_slots(l->k, variable, resource.index ? TS_SLOT_SECOND_SOURCE : first_slot);
    }
    return ts_keep_resources(l->k, &list);
}

/* What counts is what is declared, used or not (GLSL ES 3.00, section 12.46). */
static void reject_aliases(struct locating l)
{
    for (int i = 0; i < l.module->globals.count; i++) {
        struct ts_variable *variable = l.module->globals.at[i];
        if (variable->storage != l.storage || variable->builtin)
            continue;
        apply_binding(&l, variable);
        if (variable->location >= 0 && variable->location < l.limit)
            mark_taken(&l, variable);
    }
}

void ts_locate_attributes(struct ts_linker *k)
{
    struct locating l = {k,
                         &k->modules[TS_VERTEX_SHADER],
                         TS_STORAGE_IN,
                         k->request->attributes,
                         k->request->attribute_count,
                         TS_SHADER_MAX_ATTRIBUTES,
                         .may_alias = !k->es || k->version == 100};
    if (!l.may_alias)
        reject_aliases(l);
    /* gl_Vertex is attribute 0. */
    for (int i = 0; i < l.module->globals.count; i++)
        l.taken[0] |= l.module->globals.at[i]->traits.slot == TS_SLOT_IN_VERTEX &&
                      l.module->globals.at[i]->reached;
    k->program->attributes = locate(&l, TS_SLOT_IN_GENERIC);
}

void ts_locate_fragment_outputs(struct ts_linker *k)
{
    struct locating l = {k,
                         &k->modules[TS_FRAGMENT_SHADER],
                         TS_STORAGE_OUT,
                         k->request->fragment_outputs,
                         k->request->fragment_output_count,
                         .limit = TS_SHADER_MAX_DRAW_BUFFERS};
    ts_check_fragment_outputs(k->c, l.module->globals.at, l.module->globals.count);
    int outputs = 0, unplaced = 0;
    for (int i = 0; i < l.module->globals.count; i++) {
        const struct ts_variable *variable = l.module->globals.at[i];
        outputs += variable->storage == TS_STORAGE_OUT && !variable->builtin;
        unplaced +=
            variable->storage == TS_STORAGE_OUT && !variable->builtin && variable->location < 0;
    }
    if (k->es && outputs > 1 && unplaced)
        ts_reject(k->c, "with more than one output, each needs a location");
    k->program->fragment_outputs = locate(&l, TS_SLOT_FRAG_DATA);
}
