/* Lowers operators and constructors. Operands are evaluated from left to right. */
#include "core/glsl/builtin.h"
#include "core/glsl/lower/lower.h"

/* Scalars */

static ts_value less(struct ts_ir *ir, enum ts_base_type base, ts_value x, ts_value y)
{
    static const uint8_t operations[] = {TS_OP_LESS, TS_OP_INT_LESS, TS_OP_UINT_LESS};
    return ts_ir_formula(ir, operations[base], x, y, TS_NO_VALUE);
}

static ts_value less_or_equal(struct ts_ir *ir, enum ts_base_type base, ts_value x, ts_value y)
{
    return base == TS_TYPE_FLOAT ? TS_IR(ir, LESS_EQUAL, x, y)
                                 : TS_IR(ir, NOT, less(ir, base, y, x));
}

/* For a float, an int, and a uint or bool. */
static enum ts_operation operation_for(int token, enum ts_base_type base)
{
    static const uint8_t rows[][4] = {
        {'+', TS_OP_ADD, TS_OP_INT_ADD, TS_OP_INT_ADD},
        {'-', TS_OP_SUB, TS_OP_INT_SUB, TS_OP_INT_SUB},
        {'*', TS_OP_MUL, TS_OP_INT_MUL, TS_OP_INT_MUL},
        {'/', TS_OP_DIV, TS_OP_INT_DIV, TS_OP_UINT_DIV},
        {TS_TOKEN_EQUAL, TS_OP_EQUAL, TS_OP_INT_EQUAL, TS_OP_INT_EQUAL},
        {'&', 0, TS_OP_AND, TS_OP_AND},
        {'|', 0, TS_OP_OR, TS_OP_OR},
        {'^', 0, TS_OP_XOR, TS_OP_XOR},
        {TS_TOKEN_XOR, 0, 0, TS_OP_XOR},
        {TS_TOKEN_SHIFT_LEFT, 0, TS_OP_SHIFT_LEFT, TS_OP_SHIFT_LEFT},
        {TS_TOKEN_SHIFT_RIGHT, 0, TS_OP_INT_SHIFT_RIGHT, TS_OP_UINT_SHIFT_RIGHT},
    };
    int row = 0;
    while (rows[row][0] != token)
        row++;
    return rows[row][1 + (base == TS_TYPE_BOOL ? TS_TYPE_UINT : base)];
}

ts_value ts_lower_operator(struct ts_ir *ir, int operation, enum ts_base_type base, ts_value x,
                           ts_value y)
{
    switch (operation) {
    case '<':
        return less(ir, base, x, y);
    case '>':
        return less(ir, base, y, x);
    case TS_TOKEN_LESS_EQUAL:
        return less_or_equal(ir, base, x, y);
    case TS_TOKEN_GREATER_EQUAL:
        return less_or_equal(ir, base, y, x);
    case TS_TOKEN_NOT_EQUAL:
        return TS_IR(ir, NOT, ts_lower_operator(ir, TS_TOKEN_EQUAL, base, x, y));
    case '%':
        return TS_IR(ir, INT_SUB, x, TS_IR(ir, INT_MUL, ts_lower_operator(ir, '/', base, x, y), y));
    default:
        return ts_ir_formula(ir, operation_for(operation, base), x, y, TS_NO_VALUE);
    }
}

static ts_value convert(struct ts_ir *ir, ts_value x, enum ts_base_type from, enum ts_base_type to)
{
    if (from == to)
        return x;
    if (to == TS_TYPE_BOOL)
        return ts_lower_operator(ir, TS_TOKEN_NOT_EQUAL, from, x, TS_ZERO);
    if (from == TS_TYPE_BOOL)
        return TS_IR(ir, AND, x, to == TS_TYPE_FLOAT ? ts_ir_float(ir, 1) : ts_ir_word(ir, 1));
    if (to == TS_TYPE_FLOAT)
        return from == TS_TYPE_INT ? TS_IR(ir, FROM_INT, x) : TS_IR(ir, FROM_UINT, x);
    if (from == TS_TYPE_FLOAT)
        return to == TS_TYPE_INT ? TS_IR(ir, TO_INT, x) : TS_IR(ir, TO_UINT, x);
    return x;
}

const ts_value *ts_convert_values(struct ts_lowering *l, const ts_value *values,
                                  const struct ts_type *from, const struct ts_type *to)
{
    if (from->base == to->base)
        return values;
    ts_value *result = ts_new_values(l, from->words);
    for (int i = 0; i < from->words; i++)
        result[i] = convert(l->ir, values[i], from->base, to->base);
    return result;
}

/* Operators */

/* Gives the number of words that it has compared. */
static int compare_all(struct ts_ir *ir, const struct ts_type *type, const ts_value *x,
                       const ts_value *y, ts_value *equal)
{
    int done = 0;
    for (; ts_has_components(type) && done < type->words; done++)
        *equal = TS_IR(ir, AND, *equal,
                       ts_lower_operator(ir, TS_TOKEN_EQUAL, type->base, x[done], y[done]));
    for (int i = 0; i < type->length; i++)
        done += compare_all(ir, type->base == TS_TYPE_ARRAY ? type->element : type->fields[i].type,
                            x + done, y + done, equal);
    return done;
}

/* A vector is a row on the left, and a column on the right. */
static void multiply_matrices(struct ts_ir *ir, const struct ts_type *left, const ts_value *x,
                              const struct ts_type *right, const ts_value *y, ts_value *result)
{
    int rows = ts_is_matrix(left) ? left->rows : 1, inner = right->rows;
    for (int column = 0; column < right->columns; column++) {
        for (int row = 0; row < rows; row++) {
            ts_value across[4] = {0};
            for (int i = 0; i < inner; i++)
                across[i] = x[i * rows + row];
            *result++ = ts_ir_dot(ir, across, y + column * inner, inner);
        }
    }
}

/* For a binary operator or a compound assignment. */
__attribute__((noinline)) static const ts_value *
operate(struct ts_lowering *l, const struct ts_expr *expr, const ts_value *x, const ts_value *y)
{
    const struct ts_type *left = expr->operands[0]->type, *right = expr->operands[1]->type;
    int operation = expr->operation;
    ts_value *result = ts_new_values(l, expr->type->words);
    if (operation == TS_TOKEN_EQUAL || operation == TS_TOKEN_NOT_EQUAL) {
        *result = TS_TRUE;
        compare_all(l->ir, left, x, y, result);
        *result = operation == TS_TOKEN_EQUAL ? *result : TS_IR(l->ir, NOT, *result);
    } else if (operation == '*' && left->words > 1 && right->words > 1 &&
               (ts_is_matrix(left) || ts_is_matrix(right))) {
        multiply_matrices(l->ir, left, x, right, y, result);
    } else {
        for (int i = 0; i < expr->type->words; i++)
            result[i] = ts_lower_operator(l->ir, operation, left->base, x[left->words > 1 ? i : 0],
                                          y[right->words > 1 ? i : 0]);
    }
    return result;
}

/* The right side runs only in the lanes where it counts. */
static const ts_value *lower_logical(struct ts_lowering *l, const struct ts_expr *expr,
                                     const ts_value *left)
{
    bool both = expr->operation == TS_TOKEN_AND;
    ts_value undecided = both ? *left : TS_IR(l->ir, NOT, *left);
    if (undecided == TS_FALSE)
        return left;
    ts_begin_if(l->ir, undecided);
    ts_value right = *ts_lower(l, expr->operands[1]), *result = ts_new_values(l, 1);
    ts_end_if(l->ir);
    *result = both ? TS_IR(l->ir, AND, *left, right) : TS_IR(l->ir, OR, *left, right);
    return result;
}

/* A chain such as a + b + c may be long, so its left side is not lowered by recursion. */
__attribute__((noinline)) static const ts_value *lower_binary(struct ts_lowering *l,
                                                              const struct ts_expr *last)
{
    int count = 0;
    for (const struct ts_expr *link = last; link->kind == TS_EXPR_BINARY; link = link->operands[0])
        count++;
    const struct ts_expr **chain = TS_NEW(l->c, const struct ts_expr *, count), *first = last;
    for (int i = count - 1; i >= 0; i--, first = first->operands[0])
        chain[i] = first;

    const ts_value *values = ts_lower(l, first);
    for (const struct ts_expr **link = chain; link < chain + count; link++) {
        if ((*link)->operation == TS_TOKEN_AND || (*link)->operation == TS_TOKEN_OR)
            values = lower_logical(l, *link, values);
        else if ((*link)->operation == ',')
            values = ts_lower(l, (*link)->operands[1]);
        else
            values = operate(l, *link, values, ts_lower(l, (*link)->operands[1]));
    }
    return values;
}

__attribute__((noinline)) static const ts_value *lower_conditional(struct ts_lowering *l,
                                                                   const struct ts_expr *expr)
{
    ts_value condition = *ts_lower(l, expr->operands[0]);
    if (condition == TS_TRUE || condition == TS_FALSE)
        return ts_lower(l, expr->operands[condition == TS_TRUE ? 1 : 2]);
    ts_begin_if(l->ir, condition);
    const ts_value *yes = ts_lower(l, expr->operands[1]);
    ts_begin_else(l->ir);
    const ts_value *no = ts_lower(l, expr->operands[2]);
    ts_end_if(l->ir);
    ts_value *result = ts_new_values(l, expr->type->words);
    for (int i = 0; i < expr->type->words; i++)
        result[i] = TS_IR(l->ir, SELECT, condition, yes[i], no[i]);
    return result;
}

__attribute__((noinline)) static const ts_value *lower_assignment(struct ts_lowering *l,
                                                                  const struct ts_expr *expr)
{
    const struct ts_place *place = ts_place_of(l, expr->operands[0]);
    const ts_value *values = ts_lower(l, expr->operands[1]), *old = NULL;
    if (expr->operation != '=') {
        old = ts_read_place(l, place);
        values = operate(l, expr, old, values);
    }
    ts_write_place(l, place, values);
    return expr->kind == TS_EXPR_POST_ASSIGN ? old : values;
}

/* What needs all of its operands first */

static void apply_unary(struct ts_ir *ir, const struct ts_expr *expr, const ts_value *x,
                        ts_value *result)
{
    for (int i = 0; i < expr->type->words; i++)
        result[i] = expr->operation == '+'              ? x[i]
                    : expr->operation != '-'            ? TS_IR(ir, NOT, x[i])
                    : expr->type->base == TS_TYPE_FLOAT ? ts_ir_negate(ir, x[i])
                                                        : TS_IR(ir, INT_SUB, TS_ZERO, x[i]);
}

/* From one scalar, or from another matrix. */
static void construct_matrix(struct ts_ir *ir, const struct ts_type *type,
                             const struct ts_type *from, const ts_value *x, ts_value *result)
{
    ts_value diagonal =
        ts_is_matrix(from) ? ts_ir_float(ir, 1) : convert(ir, *x, from->base, TS_TYPE_FLOAT);
    for (int column = 0; column < type->columns; column++)
        for (int row = 0; row < type->rows; row++)
            *result++ = ts_is_matrix(from) && column < from->columns && row < from->rows
                            ? x[column * from->rows + row]
                        : row == column ? diagonal
                                        : TS_ZERO;
}

static void construct(struct ts_ir *ir, const struct ts_expr *expr, const ts_value *const *operands,
                      ts_value *result)
{
    const struct ts_type *type = expr->type, *first = expr->operands[0]->type;
    if (ts_is_matrix(type) && expr->count == 1 && (first->words == 1 || ts_is_matrix(first))) {
        construct_matrix(ir, type, first, operands[0], result);
        return;
    }
    int done = 0;
    for (int i = 0; i < expr->count; i++) {
        const struct ts_type *from = expr->operands[i]->type;
        for (int word = 0; word < from->words && done < type->words; word++)
            result[done++] = ts_has_components(type)
                                 ? convert(ir, operands[i][word], from->base, type->base)
                                 : operands[i][word];
    }
    while (done < type->words)
        result[done++] = result[0];
}

__attribute__((noinline)) static const ts_value *
apply(struct ts_lowering *l, const struct ts_expr *expr, const ts_value *const *operands)
{
    ts_value *result = ts_new_values(l, expr->type->words);
    if (expr->kind == TS_EXPR_UNARY)
        apply_unary(l->ir, expr, operands[0], result);
    else if (expr->kind == TS_EXPR_CONSTRUCT)
        construct(l->ir, expr, operands, result);
    else if (expr->kind == TS_EXPR_BUILTIN)
        ts_lower_builtin(l, expr, operands, result);
    else if (expr->kind == TS_EXPR_LOOKUP)
        ts_lower_lookup(l, expr, operands, result);
    for (int i = 0; expr->kind == TS_EXPR_CONSTANT && i < expr->type->words; i++)
        result[i] = ts_ir_word(l->ir, expr->words[i]);
    return result;
}

static const ts_value *lower_application(struct ts_lowering *l, const struct ts_expr *expr)
{
    /* The second argument of modf is a place, which is for ts_lower_builtin to evaluate. */
    bool has_output = expr->kind == TS_EXPR_BUILTIN && expr->operation == TS_BUILTIN_MODF;
    const ts_value **operands = TS_NEW(l->c, const ts_value *, expr->count);
    for (int i = 0; i < expr->count - has_output; i++)
        operands[i] = ts_lower(l, expr->operands[i]);
    return apply(l, expr, operands);
}

const ts_value *ts_lower(struct ts_lowering *l, const struct ts_expr *expr)
{
    if (expr->kind >= TS_EXPR_VARIABLE && expr->kind <= TS_EXPR_SWIZZLE)
        return ts_read_place(l, ts_place_of(l, expr));

    ts_nest_lowering(l, expr->at);
    const ts_value *values;
    if (expr->kind == TS_EXPR_BINARY)
        values = lower_binary(l, expr);
    else if (expr->kind == TS_EXPR_CONDITIONAL)
        values = lower_conditional(l, expr);
    else if (expr->kind == TS_EXPR_ASSIGN || expr->kind == TS_EXPR_POST_ASSIGN)
        values = lower_assignment(l, expr);
    else if (expr->kind == TS_EXPR_CALL)
        values = ts_lower_call(l, expr);
    else
        values = lower_application(l, expr);
    l->depth--;
    return values;
}
