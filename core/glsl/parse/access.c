/* Parts of values: fields, swizzles and elements (GLSL 3.30, sections 5.5 to 5.7). */
#include "core/base/box.h"
#include "core/glsl/parse/parser.h"

/* Those of the variable or member that the expression names, if it does. */
static struct ts_traits *traits_of(const struct ts_expr *expr)
{
    if (expr->kind == TS_EXPR_FIELD)
        return &expr->operands[0]->type->fields[expr->field].traits;
    return expr->kind == TS_EXPR_VARIABLE ? &expr->variable->traits : NULL;
}

struct ts_expr *ts_make_field(struct ts_parser *p, const struct ts_token *at, struct ts_expr *whole,
                              int field)
{
    const struct ts_type *type = whole->type->fields[field].type;
    struct ts_expr *expr = ts_new_expr(p, TS_EXPR_FIELD, at, type, &whole, 1);
    expr->field = field;
    traits_of(expr)->used = true;
    return expr;
}

static struct ts_expr *make_swizzle(struct ts_parser *p, const struct ts_token *name,
                                    struct ts_expr *vector)
{
    static const char sets[][5] = {"xyzw", "rgba", "stpq"};
    const char *text = name->atom->text;
    int count = name->atom->length, set = 0;
    while (set < 2 && !strchr(sets[set], *text))
        set++;
    if (count > 4 || (int)strspn(text, sets[set]) != count)
        ts_fail(p, name, "`%s` is no swizzle: use up to four of xyzw, of rgba or of stpq", text);

    const struct ts_type *type = ts_vector_type(vector->type->base, count);
    struct ts_expr *expr = ts_new_expr(p, TS_EXPR_SWIZZLE, name, type, &vector, 1);
    for (int i = 0; i < count; i++) {
        expr->swizzle[i] = strchr(sets[set], text[i]) - sets[set];
        if (expr->swizzle[i] >= vector->type->rows)
            ts_fail(p, name, "a %s has no component `%c`", ts_type_name(p->c, vector->type),
                    text[i]);
    }
    return expr;
}

struct ts_expr *ts_make_selection(struct ts_parser *p, const struct ts_token *name,
                                  struct ts_expr *whole)
{
    const struct ts_type *type = whole->type;
    if (type->columns == 1 && type->rows > 1)
        return make_swizzle(p, name, whole);
    const struct ts_field *field =
        ts_intern_within(&p->atoms, type, (uintptr_t)name->atom)->meaning;
    if (field)
        return ts_make_field(p, name, whole, (int)(field - type->fields));
    ts_fail(p, name, "a %s has no member `%s`", ts_type_name(p->c, type), name->atom->text);
}

static void check_constant_index(struct ts_parser *p, const struct ts_expr *whole,
                                 struct ts_expr *index)
{
    struct ts_traits *traits = traits_of(whole);
    uint32_t value = *ts_fold_constant(p, index), count = ts_part_count(whole->type);
    if (!count)
        count = traits->most_length ? traits->most_length : TS_GLSL_MAX_TYPE_WORDS;
    if (value >= count)
        ts_fail(p, index->at, "the index %d is outside 0 to %u", (int32_t)value, count - 1);
    if (traits)
        traits->length_used = ts_max(traits->length_used, (int)value + 1);
}

static void check_variable_index(struct ts_parser *p, const struct ts_expr *whole,
                                 const struct ts_expr *index)
{
    const struct ts_type *type = whole->type, *element = ts_part_type(type);
    const struct ts_variable *variable = whole->kind == TS_EXPR_VARIABLE ? whole->variable : NULL;
    if (ts_is_unsized(type))
        ts_fail(p, index->at, "an array must have a size before a variable can index it");
    bool uniform_block = variable && element->is_block && variable->storage == TS_STORAGE_UNIFORM;
    bool es_fragment_output = variable && variable->storage == TS_STORAGE_OUT &&
                              p->unit->type == TS_FRAGMENT_SHADER && ts_has(p, TS_HAS_ES_300);
    if (uniform_block || es_fragment_output ||
        (element->base == TS_TYPE_SAMPLER && ts_has(p, TS_HAS_INTEGERS)))
        ts_fail(p, index->at, "this array can only be indexed by a constant");
    if (traits_of(whole))
        traits_of(whole)->length_used = ts_part_count(type);
}

struct ts_expr *ts_make_index(struct ts_parser *p, const struct ts_token *at, struct ts_expr *whole,
                              struct ts_expr *index)
{
    const struct ts_type *type = whole->type;
    if (type->base != TS_TYPE_ARRAY && (!ts_has_components(type) || type->words == 1))
        ts_fail(p, at, "a %s cannot be indexed", ts_type_name(p->c, type));
    if (!ts_is_scalar(index->type) || !ts_is_integer(index->type))
        ts_fail(p, index->at, "an index must be an integer, but this is of type %s",
                ts_type_name(p->c, index->type));
    if (index->constant)
        check_constant_index(p, whole, index);
    else
        check_variable_index(p, whole, index);
    return ts_new_expr(p, TS_EXPR_INDEX, at, ts_part_type(type), (struct ts_expr *[]){whole, index},
                       2);
}

struct ts_expr *ts_make_length(struct ts_parser *p, const struct ts_token *at,
                               struct ts_expr *array)
{
    ts_require(p, at, TS_HAS_ARRAY_VALUES, "length()");
    if (array->type->base != TS_TYPE_ARRAY || !array->type->length)
        ts_fail(p, at, "only an array with a size has a length()");
    struct ts_expr *length = ts_make_literal(p, at, TS_TYPE_INT, array->type->length);
    if (array->constant || traits_of(array))
        return length;
    /* As in f().length(), the array may have side effects. */
    struct ts_expr *both =
        ts_new_expr(p, TS_EXPR_BINARY, at, length->type, (struct ts_expr *[]){array, length}, 2);
    both->operation = ',';
    return both;
}

void ts_note_write(struct ts_parser *p, const struct ts_expr *target)
{
    const struct ts_expr *part = target;
    for (; part->kind != TS_EXPR_VARIABLE; part = part->operands[0]) {
        if (part->kind < TS_EXPR_FIELD || part->kind > TS_EXPR_SWIZZLE)
            ts_fail(p, target->at, "only a variable, or a part of one, can be assigned to");
        if (part->kind == TS_EXPR_FIELD)
            traits_of(part)->written = true;
        for (int i = 0; part->kind == TS_EXPR_SWIZZLE && i < part->type->rows; i++)
            if (memchr(part->swizzle, part->swizzle[i], i))
                ts_fail(p, part->at, "a swizzle that is assigned to cannot repeat a component");
    }

    struct ts_variable *variable = part->variable;
    if (variable->read_only)
        ts_fail(p, part->at, "`%s` can only be read", part->at->atom->text);
    if (part == target)
        variable->traits.length_used = variable->type->length;
    variable->traits.written = true;
    ts_note_use(p, (struct ts_use){.variable = variable, .writes = true});
}
