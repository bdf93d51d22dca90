/* Constructors (GLSL 3.30, section 5.4). */
#include "core/glsl/parse/parser.h"

static void check_components(struct ts_parser *p, const struct ts_token *at,
                             const struct ts_type *type, struct ts_expr *const *arguments,
                             int count)
{
    int given = 0;
    for (int i = 0; i < count; i++) {
        const struct ts_expr *argument = arguments[i];
        if (!ts_has_components(argument->type))
            ts_fail(p, argument->at, "a %s cannot be made from a %s", ts_type_name(p->c, type),
                    ts_type_name(p->c, argument->type));
        if (ts_is_matrix(type) && ts_is_matrix(argument->type)) {
            if (!ts_has(p, TS_HAS_ES))
                ts_require(p, at, TS_HAS_GLSL_120, "making a matrix from a matrix");
            if (count > 1)
                ts_fail(p, at, "a matrix that is made from a matrix takes no other argument");
            return;
        }
        if (given >= type->words)
            ts_fail(p, argument->at, "this is more than a %s needs", ts_type_name(p->c, type));
        given += argument->type->words;
    }
    if (given != 1 && given < type->words)
        ts_fail(p, at, "a %s needs %d components, but has %d", ts_type_name(p->c, type),
                type->words, given);
}

struct ts_expr *ts_make_constructor(struct ts_parser *p, const struct ts_token *at,
                                    const struct ts_type *type, struct ts_expr **arguments,
                                    int count)
{
    if (type->has_sampler || type->base == TS_TYPE_VOID)
        ts_fail(p, at, "a %s cannot be constructed", ts_type_name(p->c, type));
    if (!count)
        ts_fail(p, at, "a constructor needs arguments");
    if (ts_has_components(type)) {
        check_components(p, at, type, arguments, count);
        return ts_new_expr(p, TS_EXPR_CONSTRUCT, at, type, arguments, count);
    }

    bool array = type->base == TS_TYPE_ARRAY;
    if (array)
        ts_require(p, at, TS_HAS_ARRAY_VALUES, "an array's constructor");
    if (ts_is_unsized(type))
        type = ts_array_type(p->c, type->element, count);
    if (count != type->length)
        ts_fail(p, at, "a %s needs %d arguments, but has %d", ts_type_name(p->c, type),
                type->length, count);
    for (int i = 0; i < count; i++)
        arguments[i] = ts_convert(p, arguments[i], array ? type->element : type->fields[i].type,
                                  "the argument");
    return ts_new_expr(p, TS_EXPR_CONSTRUCT, at, type, arguments, count);
}
