/* Joins the shaders of one type: their globals, their functions and their layouts. */
#include "core/base/box.h"
#include "core/glsl/link/linker.h"

/* Globals */

static bool same_qualifiers(const struct ts_traits *a, const struct ts_traits *b)
{
    return a->interpolation == b->interpolation && a->centroid == b->centroid &&
           a->precision == b->precision;
}

/* Of the members of two types that match. */
static bool same_precisions_within(const struct ts_type *a, const struct ts_type *b)
{
    a = ts_without_array(a);
    b = ts_without_array(b);
    for (int i = 0; i < a->length; i++)
        if (a->fields[i].traits.precision != b->fields[i].traits.precision ||
            !same_precisions_within(a->fields[i].type, b->fields[i].type))
            return false;
    return true;
}

/* Either may be an array with no size. */
static bool may_match(const struct ts_type *a, const struct ts_type *b)
{
    if (a->base == b->base && (ts_is_unsized(a) || ts_is_unsized(b)))
        return ts_types_match(a->element, b->element);
    return ts_types_match(a, b);
}

void ts_match_blocks(struct ts_linker *k, const struct ts_type *a, const struct ts_type *b)
{
    bool same = a->length == b->length;
    ts_spend(k->c, a->words);
    for (int i = 0; same && i < a->length; i++) {
        const struct ts_field *x = &a->fields[i], *y = &b->fields[i];
        same = ts_spells(x->name, y->name->text) && may_match(x->type, y->type) &&
               same_qualifiers(&x->traits, &y->traits) &&
               x->traits.row_major == y->traits.row_major;
    }
    if (!same)
        ts_reject(k->c, "the block `%s` is declared with different members", a->name->text);
}

static void merge_traits(struct ts_linker *k, const char *name, const struct ts_type **type,
                         struct ts_traits *traits, const struct ts_type *other_type,
                         const struct ts_traits *other)
{
    traits->used |= other->used;
    traits->written |= other->written;
    traits->invariant |= other->invariant;
    traits->length_used = ts_max(traits->length_used, other->length_used);
    if ((*type)->base != TS_TYPE_ARRAY)
        return;
    if (!(*type)->length && other_type->length)
        *type = ts_array_type(k->c, (*type)->element, other_type->length);
    if ((*type)->length && traits->length_used > (*type)->length)
        ts_reject(k->c, "`%s` is indexed beyond the size that another shader gives it", name);
}

static void merge_blocks(struct ts_linker *k, struct ts_variable *first,
                         const struct ts_variable *second)
{
    const struct ts_type *a = ts_without_array(first->type), *b = ts_without_array(second->type);
    if (first->type->base != second->type->base ||
        (a != first->type && first->type->length && second->type->length &&
         first->type->length != second->type->length) ||
        first->has_instance_name != second->has_instance_name ||
        (first->storage == TS_STORAGE_UNIFORM ? first->block_layout != second->block_layout
                                              : !ts_spells(first->name, second->name->text)))
        ts_reject(k->c, "the block `%s` is declared in different ways", a->name->text);
    ts_match_blocks(k, a, b);
    for (int i = 0; i < a->length; i++)
        merge_traits(k, a->fields[i].name->text, &a->fields[i].type, &a->fields[i].traits,
                     b->fields[i].type, &b->fields[i].traits);
}

static void merge_initializers(struct ts_linker *k, struct ts_variable *first,
                               const struct ts_variable *second)
{
    if (!second->initialized)
        return;
    if (first->initialized &&
        (!first->value || !second->value ||
         memcmp(first->value, second->value, first->type->words * sizeof *first->value) != 0))
        ts_reject(k->c, "`%s` has different initializers", first->name->text);
    first->initialized = true;
    first->value = second->value;
}

void ts_merge_declarations(struct ts_linker *k, struct ts_variable *first,
                           const struct ts_variable *second)
{
    const char *name = ts_link_name(first);
    ts_spend(k->c, first->type->words);
    if (ts_is_block(first) && ts_is_block(second))
        merge_blocks(k, first, second);
    else if (!may_match(first->type, second->type))
        ts_reject(k->c, "`%s` is declared both as %s and as %s", name,
                  ts_type_name(k->c, first->type), ts_type_name(k->c, second->type));
    if (first->storage != second->storage)
        ts_reject(k->c, "`%s` is declared with different storage", name);

    /* ES 1.00 shaders often leave a uniform unused under another default precision. */
    bool counts = !k->es || k->version > 100 || (first->traits.used && second->traits.used);
    if (first->builtin && !first->redeclared) {
        first->traits.interpolation = second->traits.interpolation;
        first->redeclared = second->redeclared;
    } else if (counts && (!first->builtin || second->redeclared) &&
               (!same_qualifiers(&first->traits, &second->traits) ||
                (k->version == 300 && !same_precisions_within(first->type, second->type)) ||
                first->traits.invariant != second->traits.invariant)) {
        ts_reject(k->c, "`%s` is declared with different qualifiers or precisions", name);
    }
    if (second->location >= 0) {
        if (first->location >= 0 &&
            (first->location != second->location || first->index != second->index))
            ts_reject(k->c, "`%s` is declared with different locations", name);
        first->location = second->location;
        first->index = second->index;
    }
    merge_traits(k, name, &first->type, &first->traits, second->type, &second->traits);
    merge_initializers(k, first, second);
}

void ts_settle_sizes(struct ts_linker *k, struct ts_variable *variable)
{
    if (ts_is_block(variable)) {
        /* A block's type belongs to its one variable. */
        struct ts_type *block = (struct ts_type *)ts_without_array(variable->type);
        for (struct ts_field *field = block->fields; field < block->fields + block->length; field++)
            field->type = ts_settle_size(k->c, field->type, &field->traits);
        if (!ts_lay_out_struct(block))
            ts_reject(k->c, "the block `%s` is too large", block->name->text);
        if (variable->type != block)
            variable->type = ts_array_type(k->c, block, variable->type->length);
    }
    variable->type = ts_settle_size(k->c, variable->type, &variable->traits);
}

static void join_globals(struct ts_linker *k, struct ts_module *module, const struct ts_unit *unit,
                         struct ts_atoms *names)
{
    for (int i = 0; i < unit->globals.count; i++) {
        struct ts_variable *variable = unit->globals.at[i], *first = NULL;
        if (module->units.count > 1) {
            /* Blocks of each storage have names of their own. */
            struct ts_atom *name =
                ts_intern(names, ts_temporary_text(k->c, "%s%.0d", ts_link_name(variable),
                                                   ts_is_block(variable) ? -variable->storage : 0));
            first = name->meaning;
            name->meaning = first ? first : variable;
        }
        if (first) {
            ts_merge_declarations(k, first, variable);
            variable->in_module = first;
        } else {
            TS_PUSH(k->c, module->globals, variable);
        }
    }
}

/* Functions */

static bool same_parameters(struct ts_linker *k, const struct ts_function *a,
                            const struct ts_function *b)
{
    ts_spend(k->c, 1 + a->parameters.count);
    if (a->parameters.count != b->parameters.count)
        return false;
    for (int i = 0; i < a->parameters.count; i++) {
        const struct ts_type *x = a->parameters.at[i]->type, *y = b->parameters.at[i]->type;
        ts_spend(k->c, x->words);
        if (!ts_types_match(x, y))
            return false;
    }
    return true;
}

static struct ts_function *find_definition(struct ts_linker *k, struct ts_atoms *names,
                                           const struct ts_function *declared)
{
    struct ts_function *found = ts_intern(names, declared->name->text)->functions;
    while (found && !same_parameters(k, found, declared))
        found = found->linked_overload;
    return found;
}

static void join_functions(struct ts_linker *k, const struct ts_unit *unit, struct ts_atoms *names)
{
    for (int i = 0; i < unit->functions.count; i++) {
        struct ts_function *function = unit->functions.at[i];
        if (!function->defined)
            continue;
        if (find_definition(k, names, function))
            ts_reject(k->c, "the function `%s` is defined twice", function->name->text);
        struct ts_atom *name = ts_intern(names, function->name->text);
        function->linked_overload = name->functions;
        function->definition = name->functions = function;
    }
}

static void resolve_prototype(struct ts_linker *k, struct ts_atoms *names,
                              struct ts_function *declared)
{
    const struct ts_function *defined = declared->definition = find_definition(k, names, declared);
    bool same = !defined || ts_types_match(defined->result, declared->result);
    for (int i = 0; defined && i < defined->parameters.count; i++)
        same &= defined->parameters.at[i]->copied_in == declared->parameters.at[i]->copied_in &&
                defined->parameters.at[i]->copied_out == declared->parameters.at[i]->copied_out;
    if (!same)
        ts_reject(k->c, "the function `%s` is declared in different ways", declared->name->text);
}

/* Finds recursion, and adds up the sizes. If `reached`, it also marks the globals that are used. */
static void visit(struct ts_linker *k, struct ts_function *function, bool reached, int depth)
{
    enum { MOST_TOKENS = 1 << 24 };
    if (function->state == TS_VISITING)
        ts_reject_at(k->c, function->at, "`%s` calls itself, which GLSL does not allow",
                     function->name->text);
    if (function->state == TS_VISITED)
        return;
    if (depth > TS_GLSL_MAX_INLINED_NESTING)
        ts_reject_at(k->c, function->at, "calls are nested more than %d deep",
                     TS_GLSL_MAX_INLINED_NESTING);

    function->state = TS_VISITING;
    for (int i = 0; i < function->uses.count; i++) {
        const struct ts_use *use = &function->uses.at[i];
        struct ts_function *callee = use->function ? use->function->definition : NULL;
        if (callee) {
            visit(k, callee, reached, depth + 1);
            function->tokens = ts_min(function->tokens + callee->tokens, MOST_TOKENS);
        } else if (use->variable) {
            use->variable->in_module->reached |= reached;
        }
    }
    function->state = TS_VISITED;
}

static void resolve_calls(struct ts_linker *k, struct ts_module *module, struct ts_atoms *names)
{
    module->main = ts_intern(names, "main")->functions;
    if (!module->main)
        ts_reject(k->c, "the %s has no main()", ts_shader_name(module->type));
    struct ts_unit **units = module->units.at, **end = units + module->units.count;
    for (struct ts_unit **unit = units; unit != end; unit++)
        for (int i = 0; i < (*unit)->functions.count; i++)
            if (!(*unit)->functions.at[i]->defined)
                resolve_prototype(k, names, (*unit)->functions.at[i]);

    for (struct ts_unit **unit = units; unit != end; unit++)
        visit(k, &(*unit)->initializers, true, 0);
    visit(k, module->main, true, 0);
    for (struct ts_unit **unit = units; unit != end; unit++)
        for (int i = 0; i < (*unit)->functions.count; i++)
            visit(k, (*unit)->functions.at[i], false, 0);
}

/* Layouts */

static void agree(struct ts_linker *k, int *value, int given, const char *what)
{
    if (given >= 0 && *value >= 0 && given != *value)
        ts_reject(k->c, "the shaders disagree about %s", what);
    *value = ts_max(*value, given);
}

static void join_geometry_layouts(struct ts_linker *k, const struct ts_module *module)
{
    int input = -1, output = -1, max_vertices = -1;
    for (int i = 0; i < module->units.count; i++) {
        const struct ts_unit *unit = module->units.at[i];
        agree(k, &input, unit->input_primitive, "the input primitive");
        agree(k, &output, unit->output_primitive, "the output primitive");
        agree(k, &max_vertices, unit->max_vertices, "max_vertices");
    }
    if (input < 0 || output < 0 || max_vertices < 0)
        ts_reject(k->c, "the geometry shader needs a layout for its %s",
                  input < 0    ? "input primitive"
                  : output < 0 ? "output primitive"
                               : "max_vertices");
    k->program->geometry.input = input;
    k->program->geometry.output = output;
    k->program->geometry.max_vertices = max_vertices;

    int vertices = ts_vertices_of(input);
    for (int i = 0; i < module->globals.count; i++) {
        struct ts_variable *variable = module->globals.at[i];
        if (variable->storage != TS_STORAGE_IN || variable->type->base != TS_TYPE_ARRAY)
            continue;
        if (variable->type->length ? variable->type->length != vertices
                                   : variable->traits.length_used > vertices)
            ts_reject(k->c, "`%s` must have %d elements, one for each vertex", variable->name->text,
                      vertices);
        variable->type = ts_array_type(k->c, variable->type->element, vertices);
    }
}

/* If one shader gives gl_FragCoord a layout, all that name it must give it the same. */
static void join_fragment_layouts(struct ts_linker *k, const struct ts_module *module)
{
    int layout = -1;
    for (int i = 0; i < module->units.count; i++) {
        const struct ts_unit *unit = module->units.at[i];
        for (int j = 0; j < unit->globals.count; j++)
            if (unit->globals.at[j]->traits.slot == TS_SLOT_FRAG_COORD)
                agree(k, &layout,
                      unit->globals.at[j]->redeclared + unit->origin_upper_left +
                          2 * unit->pixel_center_integer,
                      "the layout of gl_FragCoord");
        k->program->origin_upper_left |= unit->origin_upper_left;
        k->program->pixel_center_integer |= unit->pixel_center_integer;
    }
}

/* If one shader declares gl_PerVertex again, so must all that name its members. */
static void check_vertex_blocks(struct ts_linker *k, const struct ts_module *module)
{
    for (int i = 0; module->vertex_outputs && i < module->units.count; i++)
        if (!module->units.at[i]->vertex_outputs && ts_named_vertex_output(module->units.at[i]))
            ts_reject(k->c, "only some of the shaders declare gl_PerVertex");
}

void ts_join_shaders(struct ts_linker *k, struct ts_module *module)
{
    struct ts_atoms names = {.c = k->c};
    for (int i = 0; i < module->units.count; i++) {
        const struct ts_unit *unit = module->units.at[i];
        join_globals(k, module, unit, &names);
        join_functions(k, unit, &names);
        if (unit->vertex_outputs && module->vertex_outputs)
            ts_match_blocks(k, unit->vertex_outputs, module->vertex_outputs);
        if (unit->vertex_outputs)
            module->vertex_outputs = unit->vertex_outputs;
    }
    check_vertex_blocks(k, module);
    resolve_calls(k, module, &names);
    if (module->type == TS_GEOMETRY_SHADER)
        join_geometry_layouts(k, module);
    if (module->type == TS_FRAGMENT_SHADER)
        join_fragment_layouts(k, module);
    for (int i = 0; i < module->globals.count; i++)
        if (module->globals.at[i]->storage != TS_STORAGE_UNIFORM)
            ts_settle_sizes(k, module->globals.at[i]);
}
