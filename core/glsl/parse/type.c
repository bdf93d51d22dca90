/* Types, and the members of structures and blocks. */
#include "core/glsl/parse/parser.h"

bool ts_starts_type(struct ts_parser *p, const struct ts_token *token)
{
    if (token->kind == TS_TOKEN_NAME) {
        const struct ts_symbol *symbol = ts_look_up_name(p, token);
        return symbol && symbol->type;
    }
    return token->kind == TS_TOKEN_TYPE || token->kind == TS_TOKEN_STRUCT;
}

/* array-suffix: ("[" constant? "]")? */
const struct ts_type *ts_parse_array_suffix(struct ts_parser *p, const struct ts_type *type)
{
    const struct ts_token *at = p->next;
    if (!ts_accept(p, '['))
        return type;
    int64_t length = 0;
    if (p->next->kind != ']') {
        length = ts_parse_constant_integer(p, "an array's size");
        if (length <= 0)
            ts_fail(p, at + 1, "an array's size must be above 0");
        if (length * type->words > TS_GLSL_MAX_TYPE_WORDS || length > TS_GLSL_MAX_TYPE_WORDS)
            ts_fail(p, at + 1, "this array has more than %d components", TS_GLSL_MAX_TYPE_WORDS);
    }
    ts_expect(p, ']');
    if (type->base == TS_TYPE_ARRAY || p->next->kind == '[')
        ts_fail(p, at, "there are no arrays of arrays");
    if (type->base == TS_TYPE_VOID)
        ts_fail(p, at, "there are no arrays of void");
    return ts_array_type(p->c, type, (int)length);
}

/* A member of a block takes what it does not say itself from the block. */
static void inherit_qualifiers(struct ts_parser *p, struct ts_qualifiers *q,
                               const struct ts_qualifiers *block)
{
    if (q->storage && q->storage != block->storage)
        ts_fail(p, q->at, "a member must have the storage of its block");
    q->storage = block->storage;
    q->traits.row_major = (q->row_major >= 0       ? q->row_major
                           : block->row_major >= 0 ? block->row_major
                                                   : p->row_major) &&
                          block->storage == TS_TOKEN_UNIFORM;
}

typedef TS_ARRAY(struct ts_field) fields;

/* members: qualifiers type name array-suffix ("," name array-suffix)* ";" */
static void parse_member_declaration(struct ts_parser *p, fields *list,
                                     const struct ts_qualifiers *block)
{
    struct ts_qualifiers *q = TS_NEW(p->c, struct ts_qualifiers, 1);
    ts_parse_qualifiers(p, q);
    if (block)
        inherit_qualifiers(p, q, block);
    else
        ts_allow_only_precision(p, q, "a member of a structure");
    if (p->next->kind == TS_TOKEN_STRUCT && p->unit->language.version != 110)
        ts_fail(p, p->next, "a structure cannot be defined here; define it before");
    const struct ts_type *base = ts_parse_type(p);

    do {
        const struct ts_token *name = ts_expect_name(p);
        struct ts_field field = {name->atom, ts_parse_array_suffix(p, base), .traits = q->traits};
        if (!block)
            ts_check_new_name(p, name);
        if (base->base == TS_TYPE_VOID)
            ts_fail(p, name, "a member cannot be void");
        if (ts_is_unsized(field.type) && (!block || ts_has(p, TS_HAS_ES)))
            ts_fail(p, name, "the array `%s` needs a size", name->atom->text);
        if (block)
            ts_check_qualifiers(p, q, field.type, true);
        field.traits.precision = ts_precision_for(p, q, field.type);
        TS_PUSH(p->c, *list, field);
    } while (ts_accept(p, ','));
    ts_expect(p, ';');
}

void ts_enter_members(struct ts_parser *p, const struct ts_token *at, const struct ts_type *type)
{
    for (struct ts_field *field = type->fields; field < type->fields + type->length; field++) {
        struct ts_atom *member = ts_intern_within(&p->atoms, type, (uintptr_t)field->name);
        if (member->meaning)
            ts_fail(p, at, "there are two members `%s`", field->name->text);
        member->meaning = field;
    }
}

/* "{" members+ "}" */
struct ts_type *ts_parse_members(struct ts_parser *p, const struct ts_atom *name,
                                 const struct ts_qualifiers *block)
{
    const struct ts_token *at = p->next;
    fields list = {0};
    ts_descend(p);
    ts_expect(p, '{');
    do
        parse_member_declaration(p, &list, block);
    while (!ts_accept(p, '}'));
    ts_ascend(p);

    struct ts_type *type = TS_NEW(p->c, struct ts_type, 1);
    *type = (struct ts_type){.base = TS_TYPE_STRUCT,
                             .is_block = block != NULL,
                             .length = list.count,
                             .fields = list.at,
                             .name = name};
    ts_enter_members(p, at, type);
    if (!ts_lay_out_struct(type))
        ts_fail(p, at, "this has more than %d components, or is nested too deeply",
                TS_GLSL_MAX_TYPE_WORDS);
    return type;
}

/* "struct" name? members */
static const struct ts_type *parse_struct(struct ts_parser *p)
{
    const struct ts_token *name = p->next->kind == '{' ? NULL : ts_expect_name(p);
    const struct ts_type *type = ts_parse_members(p, name ? name->atom : NULL, NULL);
    if (name && name->atom->functions && ts_at_global_scope(p))
        ts_fail(p, name, "`%s` is already a function", name->atom->text);
    if (name)
        ts_declare(p, name)->type = type;
    return type;
}

/* type: (keyword | name | struct) array-suffix */
const struct ts_type *ts_parse_type(struct ts_parser *p)
{
    if (!ts_starts_type(p, p->next))
        ts_fail_expecting(p, "a type");
    const struct ts_token *at = p->next++;
    const struct ts_type *type = at->kind == TS_TOKEN_STRUCT ? parse_struct(p)
                                 : at->kind == TS_TOKEN_TYPE ? at->atom->meaning
                                                             : at->atom->symbol->type;
    if (p->next->kind == '[' && !ts_has(p, TS_HAS_ES_100))
        ts_require(p, p->next, TS_HAS_ARRAY_VALUES, "a size after a type");
    return ts_parse_array_suffix(p, type);
}
