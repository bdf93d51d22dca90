/* Declarations of variables (GLSL 3.30, chapter 4). */
#include "core/glsl/parse/parser.h"

/* Declaring again */

static void check_new_size(struct ts_parser *p, const struct ts_token *name,
                           const struct ts_traits *traits, const struct ts_type *type)
{
    if (type->length && type->length < traits->length_used)
        ts_fail(p, name, "`%s` has already been indexed beyond this size", name->atom->text);
    if (traits->most_length && type->length > traits->most_length)
        ts_fail(p, name, "`%s` can have at most %d elements", name->atom->text,
                traits->most_length);
}

static void redeclare_frag_coord(struct ts_parser *p, const struct ts_qualifiers *q,
                                 const struct ts_variable *variable)
{
    struct ts_unit *unit = p->unit;
    ts_require(p, q->at, TS_HAS_COORD_CONVENTIONS, "declaring gl_FragCoord");
    if (q->storage != TS_TOKEN_IN && q->storage != TS_TOKEN_VARYING)
        ts_fail(p, q->at, "gl_FragCoord is an input");
    if (variable->traits.used && !variable->redeclared)
        ts_fail(p, q->at, "gl_FragCoord must be declared before it is used");
    if (variable->redeclared && (unit->origin_upper_left != q->origin_upper_left ||
                                 unit->pixel_center_integer != q->pixel_center_integer))
        ts_fail(p, q->at, "gl_FragCoord has already been declared with another layout");
    unit->origin_upper_left = q->origin_upper_left;
    unit->pixel_center_integer = q->pixel_center_integer;
}

/* An array may be given its size, a colour its interpolation, and gl_FragCoord its layout. */
static void redeclare(struct ts_parser *p, const struct ts_qualifiers *q,
                      const struct ts_token *name, const struct ts_type *type,
                      struct ts_variable *variable)
{
    const char *text = name->atom->text;
    int slot = variable->traits.slot;
    bool sizes = ts_is_unsized(variable->type) && type->base == TS_TYPE_ARRAY;
    if (!ts_same_type(sizes ? type->element : type,
                      sizes ? variable->type->element : variable->type))
        ts_fail(p, name, "`%s` is already declared, with another type", text);

    if (slot == TS_SLOT_FRAG_COORD) {
        redeclare_frag_coord(p, q, variable);
    } else if (variable->in_vertex_block) {
        ts_fail(p, name, "`%s` is already declared, in gl_PerVertex", text);
    } else if (ts_check_qualifiers(p, q, type, false) != variable->storage) {
        ts_fail(p, name, "`%s` is already declared, with another storage", text);
    } else if (sizes) {
        check_new_size(p, name, &variable->traits, type);
        variable->type = type;
        if (variable->storage == TS_STORAGE_IN && p->unit->type == TS_GEOMETRY_SHADER)
            ts_size_geometry_input(p, variable);
    } else if (slot < TS_SLOT_COLOR || slot >= TS_SLOT_TEXCOORD || !ts_has(p, TS_HAS_GLSL_130)) {
        ts_fail(p, name, "`%s` is already declared in this scope", text);
    }
    if (q->traits.interpolation_given) {
        variable->traits.interpolation = q->traits.interpolation;
        variable->traits.interpolation_given = true;
    }
    variable->traits.centroid |= q->traits.centroid;
    variable->traits.invariant |= q->traits.invariant;
    variable->redeclared = true;
}

/* The variable that a declaration of this name would be about, if any. */
static struct ts_variable *declared_before(struct ts_parser *p, const struct ts_token *name)
{
    const struct ts_symbol *symbol = ts_look_up_name(p, name);
    if (!symbol || !symbol->variable || symbol->field >= 0)
        return NULL;
    if (symbol->variable->builtin)
        return ts_at_global_scope(p) ? symbol->variable : NULL;
    return symbol->scope == p->scope->depth && ts_is_unsized(symbol->variable->type)
               ? symbol->variable
               : NULL;
}

/* "invariant" name ("," name)* ";" */
static void parse_invariant_names(struct ts_parser *p)
{
    if (!ts_at_global_scope(p))
        ts_fail(p, p->next, "`invariant` must be outside functions");
    do {
        const struct ts_token *name = ts_expect_name(p);
        const struct ts_symbol *symbol = ts_look_up_name(p, name);
        if (!symbol || !symbol->variable)
            ts_fail(p, name, "there is no variable `%s`", name->atom->text);
        struct ts_variable *variable = symbol->variable;
        struct ts_traits *traits =
            symbol->field >= 0 ? &variable->type->fields[symbol->field].traits : &variable->traits;

        bool fragment = p->unit->type == TS_FRAGMENT_SHADER;
        bool may = variable->storage == TS_STORAGE_IN
                       ? p->unit->type != TS_VERTEX_SHADER && !ts_has(p, TS_HAS_ES_300) &&
                             (traits->slot != TS_SLOT_FRONT_FACING || !ts_has(p, TS_HAS_ES))
                       : variable->storage == TS_STORAGE_OUT &&
                             (!fragment || ts_has(p, TS_HAS_GLSL_130) || ts_has(p, TS_HAS_ES));
        if (!may)
            ts_fail(p, name, "`%s` cannot be invariant", name->atom->text);
        if (traits->used)
            ts_fail(p, name, "`%s` must be made invariant before it is used", name->atom->text);
        traits->invariant = true;
    } while (ts_accept(p, ','));
    ts_expect(p, ';');
}

/* New variables */

/* initializer: "=" assignment. An array with no size takes the initializer's. */
static struct ts_expr *parse_initializer(struct ts_parser *p, enum ts_storage storage,
                                         const struct ts_type **type)
{
    const struct ts_token *at = p->next - 1;
    if (storage >= TS_STORAGE_IN || (*type)->has_sampler)
        ts_fail(p, at, "inputs, outputs and samplers cannot have an initializer");
    if (storage == TS_STORAGE_UNIFORM)
        ts_require(p, at, TS_HAS_GLSL_120, "an initializer for a uniform");
    if ((*type)->base == TS_TYPE_ARRAY)
        ts_require(p, at, TS_HAS_ARRAY_VALUES, "an initializer for an array");

    struct ts_expr *value = ts_parse_assignment(p);
    if (ts_is_unsized(*type) && value->type->base == TS_TYPE_ARRAY && value->type->length)
        *type = ts_array_type(p->c, (*type)->element, value->type->length);
    value = ts_convert(p, value, *type, "the initializer");
    /* On the desktop, programs initialize globals from uniforms, though the language forbids it. */
    bool needs_constant = storage == TS_STORAGE_CONST || storage == TS_STORAGE_UNIFORM ||
                          (storage == TS_STORAGE_GLOBAL && ts_has(p, TS_HAS_ES));
    if (needs_constant && !value->constant)
        ts_fail(p, value->at, "this initializer must be a constant expression");
    return value;
}

/* declarator: name array-suffix initializer? */
struct ts_stmt *ts_parse_declarator(struct ts_parser *p, const struct ts_qualifiers *q,
                                    const struct ts_type *type)
{
    const struct ts_token *name = ts_expect_name(p);
    type = ts_parse_array_suffix(p, type);
    if (type->base == TS_TYPE_VOID)
        ts_fail(p, name, "the variable `%s` cannot be void", name->atom->text);
    struct ts_variable *variable = declared_before(p, name);
    if (variable && p->next->kind != '=') {
        redeclare(p, q, name, type, variable);
        return NULL;
    }

    enum ts_storage storage = ts_check_qualifiers(p, q, type, false);
    struct ts_expr *value = ts_accept(p, '=') ? parse_initializer(p, storage, &type) : NULL;
    if (!value && storage == TS_STORAGE_CONST)
        ts_fail(p, name, "the constant `%s` needs an initializer", name->atom->text);
    if (ts_is_unsized(type) && ts_has(p, TS_HAS_ES))
        ts_fail(p, name, "the array `%s` needs a size", name->atom->text);

    /* Only now is the name in scope, so an initializer can use an outer one. */
    if (variable) {
        redeclare(p, q, name, type, variable);
    } else {
        variable = ts_declare(p, name)->variable = ts_new_variable(p, name, type, storage);
        variable->traits = q->traits;
        variable->traits.precision = ts_precision_for(p, q, type);
        variable->location = q->location;
        variable->index = q->index;
    }
    variable->initialized = value != NULL;
    if (value && value->constant && storage != TS_STORAGE_LOCAL)
        variable->value = ts_fold_constant(p, value);
    if (storage == TS_STORAGE_IN && p->unit->type == TS_GEOMETRY_SHADER)
        ts_size_geometry_input(p, variable);

    if (storage != TS_STORAGE_LOCAL && (!value || variable->value))
        return NULL;
    if (storage == TS_STORAGE_GLOBAL)
        ts_note_write(p, ts_make_variable(p, name, variable));
    struct ts_stmt *stmt = ts_new_stmt(p, TS_STMT_DECLARATION, name);
    stmt->variable = variable;
    stmt->expr = value;
    return stmt;
}

/* The forms that have no type. Tells whether it was one of them. */
static bool parse_untyped_declaration(struct ts_parser *p, struct ts_qualifiers *q)
{
    if (ts_accept(p, TS_TOKEN_PRECISION)) {
        ts_parse_default_precision(p);
        return true;
    }
    ts_parse_qualifiers(p, q);
    if (p->next == q->at || ts_starts_type(p, p->next))
        return false;
    if (q->has_layout && ts_accept(p, ';'))
        ts_apply_default_layout(p, q);
    else if (q->storage && p->next->kind == TS_TOKEN_NAME && p->next[1].kind == '{')
        ts_parse_block(p, q);
    else if (q->traits.invariant && p->next == q->at + 1)
        parse_invariant_names(p);
    else
        return false;
    return true;
}

/* declaration: default-precision | default-layout | block | invariant-names
 *            | qualifiers type (function | (declarator ("," declarator)*)? ";") */
struct ts_stmt *ts_parse_declaration(struct ts_parser *p)
{
    struct ts_qualifiers *q = TS_NEW(p->c, struct ts_qualifiers, 1);
    if (parse_untyped_declaration(p, q))
        return NULL;
    const struct ts_type *type = ts_parse_type(p);
    if (p->next->kind == TS_TOKEN_NAME && p->next[1].kind == '(') {
        ts_parse_function(p, q, type);
        return NULL;
    }
    if (p->next->kind == ';') {
        if (q->traits.precision)
            ts_precision_for(p, q, type);
        if (ts_is_unsized(type) && ts_has(p, TS_HAS_ES))
            ts_fail(p, p->next, "this array needs a size");
        p->next++;
        return NULL;
    }

    struct ts_stmt *first = NULL, **last = &first;
    do {
        *last = ts_parse_declarator(p, q, type);
        if (*last)
            last = &(*last)->next;
    } while (ts_accept(p, ','));
    ts_expect(p, ';');
    return first;
}
