/* The types of operators (GLSL 3.30, sections 4.1.10 and 5.8 to 5.10). */
#include "core/base/box.h"
#include "core/glsl/lower/lower.h"
#include "core/glsl/parse/parser.h"

/* Nodes */

struct ts_expr *ts_new_expr(struct ts_parser *p, enum ts_expr_kind kind, const struct ts_token *at,
                            const struct ts_type *type, struct ts_expr *const *operands, int count)
{
    struct ts_expr *expr = ts_temporary(p->c, sizeof *expr + count * sizeof(struct ts_expr *));
    *expr = (struct ts_expr){.kind = kind,
                             .operation = at->kind,
                             .constant = true,
                             .count = count,
                             .type = type,
                             .at = at,
                             .operands = (struct ts_expr **)(expr + 1)};
    for (int i = 0; i < count; i++) {
        struct ts_expr *operand = expr->operands[i] = operands[i];
        if (ts_is_unsized(operand->type) && kind != TS_EXPR_INDEX)
            ts_fail(p, operand->at, "an array with no size can only be indexed");
        /* A chain such as a + b + c is lowered in a loop. */
        bool chained = i == 0 && kind == TS_EXPR_BINARY && operand->kind == TS_EXPR_BINARY;
        expr->depth = ts_max(expr->depth, operand->depth + !chained);
        expr->constant &= operand->constant;
    }
    if (expr->depth > TS_GLSL_MAX_NESTING)
        ts_fail(p, at, "this is nested more than %d deep", TS_GLSL_MAX_NESTING);
    return expr;
}

struct ts_expr *ts_make_literal(struct ts_parser *p, const struct ts_token *at,
                                enum ts_base_type base, uint32_t bits)
{
    struct ts_expr *expr = ts_new_expr(p, TS_EXPR_CONSTANT, at, ts_scalar_type(base), NULL, 0);
    expr->words = memcpy(TS_NEW(p->c, uint32_t, 1), &bits, sizeof bits);
    return expr;
}

struct ts_expr *ts_make_variable(struct ts_parser *p, const struct ts_token *at,
                                 struct ts_variable *variable)
{
    struct ts_expr *expr = ts_new_expr(p, TS_EXPR_VARIABLE, at, variable->type, NULL, 0);
    expr->variable = variable;
    expr->constant = variable->storage == TS_STORAGE_CONST;
    variable->traits.used = true;
    if (variable->storage != TS_STORAGE_LOCAL && !expr->constant)
        ts_note_use(p, (struct ts_use){.variable = variable});
    return expr;
}

/* The folder is the IR's own, so a constant has the bits that it would have at run time. */
const uint32_t *ts_fold_constant(struct ts_parser *p, struct ts_expr *expr)
{
    if (expr->kind != TS_EXPR_CONSTANT) {
        if (!p->constants)
            p->constants = ts_new_ir(p->c, true);
        expr->words = ts_lower_constant(p->constants, expr);
        expr->kind = TS_EXPR_CONSTANT;
        expr->count = expr->depth = 0;
    }
    return expr->words;
}

/* Conversions */

bool ts_converts(const struct ts_parser *p, const struct ts_type *from, const struct ts_type *to)
{
    return ts_has(p, TS_HAS_GLSL_120) && ts_is_integer(from) &&
           to == ts_vector_type(TS_TYPE_FLOAT, from->rows);
}

struct ts_expr *ts_convert(struct ts_parser *p, struct ts_expr *value, const struct ts_type *type,
                           const char *what)
{
    if (ts_same_type(value->type, type) && !ts_is_unsized(type))
        return value;
    if (!ts_converts(p, value->type, type))
        ts_fail(p, value->at, "%s must be of type %s, but is of type %s", what,
                ts_type_name(p->c, type), ts_type_name(p->c, value->type));
    return ts_new_expr(p, TS_EXPR_CONSTRUCT, value->at, type, &value, 1);
}

/* Makes floats of one side's integers, if the other has floats and the language allows it. */
static void balance(struct ts_parser *p, struct ts_expr *sides[2])
{
    for (int i = 0; i < 2; i++)
        if (sides[!i]->type->base == TS_TYPE_FLOAT && ts_is_integer(sides[i]->type) &&
            ts_has(p, TS_HAS_GLSL_120))
            sides[i] = ts_convert(p, sides[i], ts_vector_type(TS_TYPE_FLOAT, sides[i]->type->rows),
                                  "an operand");
}

void ts_check_condition(struct ts_parser *p, const struct ts_expr *condition)
{
    if (condition->type != ts_scalar_type(TS_TYPE_BOOL))
        ts_fail(p, condition->at, "a condition must be a bool, but this is of type %s",
                ts_type_name(p->c, condition->type));
}

/* Operators */

struct ts_expr *ts_make_unary(struct ts_parser *p, const struct ts_token *at, struct ts_expr *x)
{
    if (at->kind == '~')
        ts_require(p, at, TS_HAS_INTEGERS, "`~`");
    bool fits = at->kind == '!'   ? x->type == ts_scalar_type(TS_TYPE_BOOL)
                : at->kind == '~' ? ts_is_integer(x->type)
                                  : x->type->base <= TS_TYPE_UINT;
    if (!fits)
        ts_fail(p, at, "`%s` does not apply to %s", at->atom->text, ts_type_name(p->c, x->type));
    return ts_new_expr(p, TS_EXPR_UNARY, at, x->type, &x, 1);
}

static const struct ts_type *arithmetic_type(int operation, const struct ts_type *x,
                                             const struct ts_type *y)
{
    if (x->base != y->base || x->base > TS_TYPE_UINT)
        return NULL;
    if (x->words == 1 || y->words == 1)
        return x->words == 1 ? y : x;
    if (operation != '*' || (!ts_is_matrix(x) && !ts_is_matrix(y)))
        return x == y ? x : NULL;
    if (!ts_is_matrix(x))
        return x->rows == y->rows ? ts_vector_type(TS_TYPE_FLOAT, y->columns) : NULL;
    return x->columns == y->rows ? ts_matrix_type(y->columns, x->rows) : NULL;
}

/* Whether a value of the type can be compared, chosen or assigned as a whole. */
static bool is_first_class(const struct ts_parser *p, const struct ts_type *type)
{
    bool array = ts_has(p, TS_HAS_ES) ? type->has_array : type->base == TS_TYPE_ARRAY;
    return !type->has_sampler && !ts_without_array(type)->is_block &&
           (!array || ts_has(p, TS_HAS_ARRAY_VALUES));
}

/* NULL if the operator does not apply. It may convert the operands. */
static const struct ts_type *binary_type(struct ts_parser *p, const struct ts_token *at,
                                         int operation, struct ts_expr *sides[2])
{
    const struct ts_type *boolean = ts_scalar_type(TS_TYPE_BOOL);
    balance(p, sides);
    const struct ts_type *x = sides[0]->type, *y = sides[1]->type;
    switch (operation) {
    case '+':
    case '-':
    case '*':
    case '/':
        return arithmetic_type(operation, x, y);
    case '<':
    case '>':
    case TS_TOKEN_LESS_EQUAL:
    case TS_TOKEN_GREATER_EQUAL:
        return x == y && ts_is_scalar(x) && x != boolean ? boolean : NULL;
    case TS_TOKEN_EQUAL:
    case TS_TOKEN_NOT_EQUAL:
        return ts_same_type(x, y) && x != &ts_void_type && is_first_class(p, x) ? boolean : NULL;
    case TS_TOKEN_AND:
    case TS_TOKEN_OR:
    case TS_TOKEN_XOR:
        return x == boolean && y == boolean ? boolean : NULL;
    default:
        if (!ts_has(p, TS_HAS_INTEGERS))
            ts_require(p, at, TS_HAS_INTEGERS, ts_temporary_text(p->c, "`%s`", at->atom->text));
        if (!ts_is_integer(x) || !ts_is_integer(y))
            return NULL;
        if (operation == TS_TOKEN_SHIFT_LEFT || operation == TS_TOKEN_SHIFT_RIGHT)
            return y->rows == 1 || y->rows == x->rows ? x : NULL;
        return arithmetic_type(operation, x, y);
    }
}

_Noreturn static void fail_operands(struct ts_parser *p, const struct ts_token *at,
                                    const struct ts_expr *x, const struct ts_expr *y)
{
    ts_fail(p, at, "`%s` does not apply to %s and %s", at->atom->text, ts_type_name(p->c, x->type),
            ts_type_name(p->c, y->type));
}

struct ts_expr *ts_make_binary(struct ts_parser *p, const struct ts_token *at, struct ts_expr *x,
                               struct ts_expr *y)
{
    struct ts_expr *sides[] = {x, y};
    const struct ts_type *type = at->kind == ',' ? y->type : binary_type(p, at, at->kind, sides);
    if (!type)
        fail_operands(p, at, x, y);
    struct ts_expr *expr = ts_new_expr(p, TS_EXPR_BINARY, at, type, sides, 2);
    if (at->kind == ',' && p->unit->language.version > 110)
        expr->constant = false;
    return expr;
}

struct ts_expr *ts_make_conditional(struct ts_parser *p, const struct ts_token *at,
                                    struct ts_expr *condition, struct ts_expr *x, struct ts_expr *y)
{
    struct ts_expr *operands[] = {condition, x, y};
    ts_check_condition(p, condition);
    balance(p, operands + 1);
    const struct ts_type *type = operands[1]->type;
    if (!ts_same_type(type, operands[2]->type) || !is_first_class(p, type))
        fail_operands(p, at, x, y);
    return ts_new_expr(p, TS_EXPR_CONDITIONAL, at, type, operands, 3);
}

/* Assignments */

static struct ts_expr *assign(struct ts_parser *p, const struct ts_token *at, int operation,
                              struct ts_expr *target, struct ts_expr *value)
{
    struct ts_expr *sides[] = {target, value};
    ts_note_write(p, target);
    if (!is_first_class(p, target->type))
        ts_fail(p, at, "a %s cannot be assigned in this version", ts_type_name(p->c, target->type));
    if (operation == '=')
        sides[1] = ts_convert(p, value, target->type, "the value that is assigned");
    else if (binary_type(p, at, operation, sides) != target->type)
        fail_operands(p, at, target, value);
    struct ts_expr *expr = ts_new_expr(p, TS_EXPR_ASSIGN, at, target->type, sides, 2);
    expr->operation = operation;
    return expr;
}

struct ts_expr *ts_make_assignment(struct ts_parser *p, const struct ts_token *at,
                                   struct ts_expr *target, struct ts_expr *value)
{
    static const uint8_t operations[] = {
        TS_TOKEN_SHIFT_LEFT, TS_TOKEN_SHIFT_RIGHT, '+', '-', '*', '/', '%', '&', '|', '^'};
    return assign(p, at, at->kind == '=' ? '=' : operations[at->kind - TS_TOKEN_SHIFT_LEFT_ASSIGN],
                  target, value);
}

struct ts_expr *ts_make_increment(struct ts_parser *p, const struct ts_token *at,
                                  struct ts_expr *target, bool gives_old_value)
{
    enum { FLOAT_ONE = 0x3F800000 };
    enum ts_base_type base = target->type->base;
    if (base > TS_TYPE_UINT)
        ts_fail(p, at, "`%s` does not apply to %s", at->atom->text,
                ts_type_name(p->c, target->type));
    struct ts_expr *one = ts_make_literal(p, at, base, base == TS_TYPE_FLOAT ? FLOAT_ONE : 1);
    struct ts_expr *expr = assign(p, at, at->kind == TS_TOKEN_INCREMENT ? '+' : '-', target, one);
    if (gives_old_value)
        expr->kind = TS_EXPR_POST_ASSIGN;
    return expr;
}
